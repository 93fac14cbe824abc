"""STEP files: named, coloured and instanced, the same bytes every time, and read back."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_Reader, STEPControl_Writer
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorGen, XCAFDoc_DocumentTool
from scipy.spatial import cKDTree

from loadpath.base.errors import SystemFailure
from loadpath.base.vectors import Array
from loadpath.measure.features import surfaces
from loadpath.measure.mass import of_solid
from loadpath.model.assembly import Model
from loadpath.model.part import Instance, Part, matrix_of
from loadpath.release.step_text import repeatable

MANY_FACES = 300  # past which a volume takes a second to get back
READ_BACK_ERROR = 0.005  # mm, in the centre and in the size
# A sound file needs none of the reader's repairs, and these take most of its time.
SLOW_REPAIRS = (
    "SelfIntersection", "IntersectingWires", "LoopWires", "SplitFace", "SmallAreaWire",
    "NotchedEdges", "Lacking", "Small", "Tail", "SameParameter", "EdgeSameParameter",
    "VertexTolerance", "VertexPosition", "Orientation", "ShellOrientation", "FaceOrientation",
    "Reorder", "Connected", "Reversed2d", "RemovePCurve",
)  # fmt: skip
ALL_REPAIRS = ("FreeShell", "Solid", "FreeFace", "FreeWire", "SameParameter")

Measure = Callable[[cq.Shape], tuple[float, Array]]  # a length for its size, and its centre


def write_part(path: Path, part: Part) -> None:
    document = _Document()
    document.add_part(part)
    document.write(path)
    _require_same(path, [part.unplaced], thorough=len(surfaces(part)) < MANY_FACES)


def write_assembly(path: Path, name: str, model: Model) -> None:
    document = _Document()
    groups = {"": document.add_group(name)}

    def group(folder: str) -> TDF_Label:
        if folder not in groups:
            parent, _, own_name = folder.rpartition("/")
            groups[folder] = document.add_group(folder.replace("/", "."))
            document.place(group(parent), groups[folder], own_name, TopLoc_Location())
        return groups[folder]

    labels = {part: document.add_part(part) for part in dict.fromkeys(i.part for i in model)}
    for instance in model:
        folder, _, own_name = instance.path.rpartition("/")
        document.place(group(folder), labels[instance.part], own_name, instance.location.wrapped)
    document.write(path)
    _require_same(path, list(model), thorough=False)


class _Document:
    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())

    def add_group(self, name: str) -> TDF_Label:
        return _named(self.shapes.NewShape(), name)

    def add_part(self, part: Part) -> TDF_Label:
        label = self.add_group(part.name)
        # A solid that carries a location would be written as an assembly of its own.
        placed = not part.solid.wrapped.Location().IsIdentity()
        solid = part.solid.transformShape(cq.Matrix()) if placed else part.solid
        self.shapes.SetShape(label, solid.wrapped)
        self.colours.SetColor(label, cq.Color(*part.rgb).wrapped, XCAFDoc_ColorGen)
        return label

    def place(self, parent: TDF_Label, child: TDF_Label, name: str, at: TopLoc_Location) -> None:
        _named(self.shapes.AddComponent(parent, child, at), name)

    def write(self, path: Path) -> None:
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        self.shapes.UpdateAssemblies()
        STEPControl_Writer()  # registers the settings below, which are process-wide
        Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
        writer = STEPCAFControl_Writer()
        if not writer.Transfer(self.document) or writer.Write(str(path)) != IFSelect_RetDone:
            raise SystemFailure(f"cannot write {path.name} in {path.parent.parent}")
        path.write_bytes(repeatable(path.read_bytes()))


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


def _require_same(path: Path, expected: Sequence[Instance], thorough: bool) -> None:
    """Every solid in the file must match one in the model, in size and place.

    The quick reading leaves out the reader's repairs, which take most of its time, and which a
    sound file does not need. Unless `thorough`, it compares the edges and not the volume.
    """
    quick = (SLOW_REPAIRS, _volume) if thorough else (ALL_REPAIRS, _edges)
    for skipped, measure in (quick, ((), _volume)):
        wanted = _placed(((item.part.solid, item.matrix) for item in expected), measure)
        solids = _read(path, skipped).Solids()
        found = _placed(
            ((s.located(cq.Location()), matrix_of(s.location())) for s in solids), measure
        )
        if len(found) == len(wanted) and cKDTree(found).query(wanted)[0].max() < READ_BACK_ERROR:
            return
    raise SystemFailure(f"{path.name} does not read back as the solids it was written from")


def repairs_without(skipped: Sequence[str]) -> Resource_DataMapOfAsciiStringAsciiString:
    repairs = Resource_DataMapOfAsciiStringAsciiString()
    for name in skipped:
        key = TCollection_AsciiString(f"FixShape.Fix{name}Mode")
        repairs.Bind(key, TCollection_AsciiString("0"))
    return repairs


def _read(path: Path, skipped: Sequence[str]) -> cq.Shape:
    reader = STEPControl_Reader()
    readable = reader.ReadFile(str(path)) == IFSelect_RetDone
    if skipped:
        reader.SetShapeFixParameters(repairs_without(skipped))
    if not (readable and reader.TransferRoots()):
        raise SystemFailure(f"{path.name} cannot be read back")
    return cq.Shape.cast(reader.OneShape())


def _placed(solids: Iterable[tuple[cq.Shape, Array]], measure: Measure) -> list[list[float]]:
    once = cache(measure)
    return [[once(solid)[0], *matrix[:3] @ [*once(solid)[1], 1]] for solid, matrix in solids]


def _volume(solid: cq.Shape) -> tuple[float, Array]:
    own = of_solid(solid, 1)
    return float(np.cbrt(own.volume)), own.centre


def _edges(solid: cq.Shape) -> tuple[float, Array]:
    properties = GProp_GProps()
    BRepGProp.LinearProperties_s(solid.wrapped, properties, True)
    return properties.Mass() ** 0.5, np.array(properties.CentreOfMass().Coord())

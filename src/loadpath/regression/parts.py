"""The figures of each part, from a model or from the STEP file of a release."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool as Shapes

from loadpath.base.errors import InputError
from loadpath.base.groups import grouped
from loadpath.base.names import file_stem
from loadpath.base.sheet import read_sheet
from loadpath.catalog.materials import Material
from loadpath.measure.features import bores, exact_bounds
from loadpath.measure.mass import mass_properties
from loadpath.model.part import Instance, Part
from loadpath.release import manifest, step
from loadpath.stock.step_file import silent_kernel


def parts_of_model(model: Iterable[Instance]) -> dict[str, dict[str, Any]]:
    groups = grouped((instance.part, instance) for instance in model)
    return {part.name: _figures(part, instances) for part, instances in groups.items()}


def parts_of_release(folder: Path, machine: str) -> dict[str, dict[str, Any]]:
    """The solids that were really shipped, with the materials and masses of their BOM."""
    assembly, bom = folder / f"{file_stem(machine)}.step", folder / "bom.csv"
    intact = manifest.verify(folder).intact
    for path in (assembly, bom):
        if path.name not in intact:
            raise InputError(f"{path} is missing, or was changed after its release")
    lines = {r["part"]: r for r in read_sheet(bom, ("part", "material", "mass_kg"), ()).values()}
    parts: dict[str, Part] = {}
    instances = []
    for name, solid, location in _read(assembly):
        if name not in parts:
            parts[name] = Part(name, solid, Material(lines[name]["material"], density=1))
        instances.append(Instance(name, parts[name], location))
    return {
        name: figures | {"mass_kg": float(lines[name]["mass_kg"])}
        for name, figures in parts_of_model(instances).items()
    }


def _figures(part: Part, instances: list[Instance]) -> dict[str, Any]:
    """In the part's own coordinates, but for `places`: its centre, x and z in the machine."""
    own = mass_properties(part)
    low, high = exact_bounds(part.solid)
    inertia = (own.inertia / part.material.density)[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)]
    holes = bores(part.unplaced)
    return {
        "material": part.material.name,
        "mass_kg": float(f"{own.mass:.5g}"),
        "volume_mm3": float(f"{own.volume:.9g}"),
        "centre_mm": _rounded(own.centre, 6),
        "inertia_mm5": _rounded(inertia, 8 - int(np.log10(max(inertia.max(), 1e-9)))),
        "size_mm": _rounded(high - low, 3),
        "holes": sorted(_rounded([*hole.centre, hole.diameter], 3) for hole in holes),
        "places": sorted(
            _rounded(item.to_world(own.centre), 3) + _rounded(item.axes[::2].ravel(), 4)
            for item in instances
        ),
    }


def _rounded(values: Iterable[float], decimals: int) -> list[float]:
    return [round(float(value), decimals) + 0.0 for value in values]


def _read(path: Path) -> Iterator[tuple[str, cq.Shape, cq.Location]]:
    reader = STEPCAFControl_Reader()
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)  # metres
    with silent_kernel():
        readable = reader.ReadFile(str(path)) == IFSelect_RetDone
        reader.SetShapeFixParameters(step.repairs_without(step.SLOW_REPAIRS))
        if not (readable and reader.Transfer(document)):
            raise InputError(f"cannot read {path}")
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    for root in roots:
        yield from _leaves(root, cq.Location())


def _leaves(label: TDF_Label, location: cq.Location) -> Iterator[tuple[str, cq.Shape, cq.Location]]:
    components = TDF_LabelSequence()
    if not Shapes.GetComponents_s(label, components):
        name = TDataStd_Name()
        label.FindAttribute(TDataStd_Name.GetID_s(), name)
        yield name.Get().ToExtString(), cq.Shape.cast(Shapes.GetShape_s(label)), location
    for component in components:
        child = TDF_Label()
        Shapes.GetReferredShape_s(component, child)
        yield from _leaves(child, location * cq.Location(Shapes.GetLocation_s(component)))

"""The solids in a STEP file from any CAD system, in millimetres."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.STEPControl import STEPControl_Reader

from loadpath.base.errors import InputError
from loadpath.stock.step_entities import read_step_text

WIDEST_GAP = 0.1  # mm between faces; the kernel calls a solid valid whatever it had to bridge


@dataclass(frozen=True)
class StepFile:
    solids: list[cq.Solid]
    units: list[float]  # its length units, in mm
    loose_faces: int  # in no solid


def read_step(path: Path) -> StepFile:
    """The kernel makes what it can of a damaged file; here that is refused, as are surfaces."""
    step = read_step_text(path)
    reader, data = STEPControl_Reader(), io.BytesIO(step.text.encode())
    with silent_kernel():
        if reader.ReadStream("file", data) != IFSelect_RetDone or _has_faults(reader):
            raise InputError(f"{path} is damaged: some entities are missing or malformed")
        reader.SetSystemLengthUnit(1.0)
        shape = cq.Shape.cast(reader.OneShape()) if reader.TransferRoots() else None
    solids, faces = (shape.Solids(), len(shape.Faces())) if shape else ([], 0)
    if not solids:
        holds = "only surfaces" if faces else "no faces"
        raise InputError(f"{path} has no solid: it holds {holds}; export it as a solid body")
    for number, solid in enumerate(solids, start=1):
        gap = ShapeAnalysis_ShapeTolerance().Tolerance(solid.wrapped, 1)
        if not (solid.isValid() and solid.Volume() > 0 and gap <= WIDEST_GAP):
            raise InputError(f"{path}: body {number} is no valid solid; heal it and export again")
    return StepFile(solids, step.units, faces - len(cq.Compound.makeCompound(solids).Faces()))


@contextmanager
def silent_kernel() -> Iterator[None]:
    """Its readers print their complaints on standard output."""
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)


def _has_faults(reader: STEPControl_Reader) -> bool:
    return not reader.WS().ModelCheckList(False).IsEmpty(True)

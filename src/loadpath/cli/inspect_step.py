"""The inspect command: size, mass and sections of the solids in a STEP file."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError
from loadpath.base.vectors import Array
from loadpath.catalog.materials import Material
from loadpath.measure.features import exact_bounds
from loadpath.measure.mass import mass_properties
from loadpath.measure.sections import section
from loadpath.model.part import Instance, Part
from loadpath.report import terminal
from loadpath.report.numbers import figure
from loadpath.stock.imported import AXES
from loadpath.stock.step_file import read_step

Line = tuple[str, str]


def inspect_step(path: Path, material: Material, cuts: Sequence[tuple[str, float]]) -> int:
    found = read_step(path)
    bodies = [
        Part(str(number), solid, material).unplaced
        for number, solid in enumerate(found.solids, start=1)
    ]
    whole = mass_properties(bodies)
    low, high = exact_bounds(cq.Compound.makeCompound(found.solids))
    lines = [
        ("Length unit", " and ".join(f"{size:g} mm" for size in found.units)),
        ("Solids", str(len(bodies))),
        ("Size", f"{_lengths(high - low, ' x ')} mm"),
        ("Extent", f"({_lengths(low)}) to ({_lengths(high)}) mm"),
        ("Volume", f"{_figures([whole.volume])} mm3"),
        ("Mass", f"{_figures([whole.mass])} kg, taken as {material.name}"),
        ("Centre of mass", f"({_lengths(whole.centre)}) mm"),
        ("Inertia xx, yy, zz", f"{_figures(whole.inertia.diagonal())} kg mm2, about the centre"),
    ]
    if found.loose_faces:
        lines.append(("Loose faces", f"{found.loose_faces}, left out"))
    blocks = {str(path): lines}
    if len(bodies) > 1:
        blocks["Bodies"] = list(map(_body, bodies))
    middle, longest = (low + high) / 2, int(np.argmax((high - low).round(3)))
    for axis, at in cuts or [("xyz"[longest], middle[longest])]:
        title = f"Section at {axis} = {_lengths([at])} mm"
        try:
            blocks[title] = _section(bodies, middle, axis, at)
        except CheckError as error:
            if cuts:
                why = re.sub(r" through \(.*?\)", "", str(error))
                raise InputError(f"--section {axis}={at:g}: {why}") from None
            blocks[title] = [("None", "choose another plane with --section")]
    text = "\n\n".join(
        "\n".join([title, *(f"  {label:20}{value}" for label, value in block)])
        for title, block in blocks.items()
    )
    terminal.say(text)
    return 0


def _body(body: Instance) -> Line:
    own, (low, high) = mass_properties(body), exact_bounds(body.solid)
    size, centre = _lengths(high - low, " x "), _lengths(own.centre)
    return body.path, f"{size} mm, {_figures([own.mass])} kg, centre ({centre})"


def _section(bodies: list[Instance], middle: Array, axis: str, at: float) -> list[Line]:
    index = "xyz".index(axis)
    origin, across = middle.copy(), [(index + 1) % 3, (index + 2) % 3]
    origin[index] = at
    cut = section(bodies, origin.round(6).tolist(), *AXES[axis])
    u, v = ("xyz"[i] for i in across)
    turn = f"the larger {_lengths([cut.principal_angle])} deg from {u} towards {v}"
    return [
        ("Pieces", str(cut.pieces)),
        ("Area", f"{_figures([cut.area])} mm2"),
        (f"Centroid {u}, {v}", f"{_lengths(origin[across] + cut.centroid)} mm"),
        (f"Shear centre {u}, {v}", f"{_lengths((origin[across] + cut.shear_centre).round(1))} mm"),
        (f"I about {u}, {v}", f"{_figures([cut.i_y, cut.i_z])} mm4"),
        (f"W about {u}, {v}", f"{_figures([cut.w_y, cut.w_z])} mm3"),
        ("Principal I", f"{_figures(cut.principal_moments)} mm4, {turn}"),
        ("Torsion constant", f"{cut.torsion_constant:.3g} mm4"),
    ]


def _lengths(values: Iterable[float], between: str = ", ") -> str:
    return between.join(f"{round(value, 3) + 0.0:.10g}" for value in values)


def _figures(values: Iterable[float]) -> str:
    return ", ".join(figure(value, 5) for value in values)

"""A part that was drawn in another CAD system."""

from pathlib import Path
from typing import Literal

import cadquery as cq

from loadpath.base.errors import InputError, require_known
from loadpath.catalog import materials
from loadpath.model.part import Part, place
from loadpath.runtime.run import project_folder
from loadpath.stock.step_file import read_step

# For each axis of the file, its direction and that of the axis which then becomes z.
AXES = {"x": ((1, 0, 0), (0, 0, 1)), "y": ((0, 1, 0), (1, 0, 0)), "z": ((0, 0, 1), (0, 1, 0))}


def from_step(
    name: str,
    path: str | Path,
    material: str,
    *,
    body: int | None = None,
    along: Literal["x", "y", "z"] = "x",
    member: str = "",
    colour: str = Part.colour,
) -> Part:
    """The solid in a STEP file, in mm. A relative `path` starts at the project's folder.

    `body` picks one of several, as `loadpath inspect` numbers them. The file's axis `along`
    becomes the part's x, which a member must lie along.
    """
    require_known("axis", AXES, along)
    file = project_folder() / Path(path).expanduser()
    found = read_step(file)
    count = len(found.solids)
    if body is None and (count > 1 or found.loose_faces):
        holds = f"{count} solids" if count > 1 else "faces outside its solid"
        raise InputError(f"{file} holds {holds}; name one with body=, see `loadpath inspect`")
    if body is not None and body not in range(1, count + 1):
        raise InputError(f"{file} has no body {body}; it holds {count}, counted from 1")
    solid = found.solids[(body or 1) - 1].moved(place((0, 0, 0), *AXES[along]).inverse)
    return Part(
        name,
        solid.transformShape(cq.Matrix()),  # the location goes into the geometry
        materials.material(material),
        description=f"From {file.name}",
        member=member,
        colour=colour,
    )

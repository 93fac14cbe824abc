"""STL for each part and GLB for the machine, from the meshes that the geometry checks used."""

from pathlib import Path
from typing import Any

import numpy as np
import trimesh

from loadpath.base.errors import SystemFailure
from loadpath.base.vectors import triangle_normals
from loadpath.measure.mass import mass_properties
from loadpath.measure.mesh import CHORD_ERROR, STL_RECORD, VOLUME_ERROR, mesh_of
from loadpath.model.assembly import Model
from loadpath.model.part import Part

Y_UP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]])


def write_stl(path: Path, part: Part) -> None:
    """Binary, and read back: it must be closed, and have the solid's volume and extent."""
    mesh = mesh_of(part)
    path.write_bytes(_stl(mesh.vertices[mesh.triangles]))
    back, volume = trimesh.load_mesh(path), mass_properties(part).volume
    if not (
        len(back.faces) == len(mesh.triangles)
        and not (np.bincount(back.edges_unique_inverse) % 2).any()
        and abs(back.volume - volume) < 1.1 * VOLUME_ERROR * volume
        and np.abs(back.bounds - mesh.bounds).max() < CHORD_ERROR
    ):
        raise SystemFailure(f"{path.name} does not read back as the solid it was written from")


def _stl(corners: np.ndarray) -> bytes:
    normals = triangle_normals(corners)
    records = np.zeros(len(corners), STL_RECORD)
    records["corners"] = corners
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    header = b"loadpath, millimetres".ljust(80) + len(records).to_bytes(4, "little")
    return header + records.tobytes()


def glb(name: str, model: Model) -> bytes:
    """In metres and with y up, as glTF has it. With no normals, viewers keep the edges sharp."""
    scene, parts = trimesh.Scene(), {item.part.name: item.part for item in model}
    for part in parts.values():
        mesh = mesh_of(part)
        scene.geometry[part.name] = trimesh.Trimesh(
            mesh.vertices / 1000, mesh.triangles, process=False
        )
    scene.graph.update("/", matrix=Y_UP)  # the slash keeps users' names apart from trimesh's own
    for item in model:
        matrix = item.matrix.copy()
        matrix[:3, 3] /= 1000
        scene.graph.update(f"/{item.path}", "/", matrix=matrix, geometry=item.part.name)

    def finish(tree: dict[str, Any]) -> None:
        for node in tree["nodes"]:
            node["name"] = node["name"].removeprefix("/") or name
        tree["materials"] = [_material(parts[mesh["name"]]) for mesh in tree["meshes"]]
        for number, mesh in enumerate(tree["meshes"]):
            mesh["primitives"][0]["material"] = number

    return trimesh.exchange.gltf.export_glb(scene, False, tree_postprocessor=finish)


def _material(part: Part) -> dict[str, Any]:
    """glTF's colours are linear, not sRGB."""
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in part.rgb]
    surface = {"baseColorFactor": [*linear, 1], "metallicFactor": 0.2, "roughnessFactor": 0.6}
    return {"name": part.material.name, "pbrMetallicRoughness": surface}

"""Curved tetrahedra from netgen, with every Jacobian positive and the volume verified."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import ngsolve
import numpy as np
from netgen import meshing, occ
from numpy.typing import NDArray
from scipy.spatial import KDTree

from loadpath.base.errors import CheckError, within_method
from loadpath.base.vectors import Array, Index
from loadpath.fe.solver.problem import Geometry
from loadpath.fe.solver.sizing import GRADING, Sizing
from loadpath.fe.solver.tetrahedra import edge_lengths, signed_volumes
from loadpath.fe.solver.untangling import untangle

VOLUME_ERROR = 0.005
FEW_ELEMENTS = 2500  # a mesh this small is cubic throughout
RETRIES = (1.0, 0.7, 0.45)  # factors on every size


@dataclass(frozen=True, eq=False)
class VolumeMesh:
    native: Any
    nodes: Array  # by element: four corners and six mid-edge points
    corners: Index
    bodies: Index
    flattened: Array  # how far each element had to be straightened off its face, over its size
    cubic: NDArray[np.bool_]  # the elements where stress matters; the others are quadratic
    triangles: Index  # corners of the outer surface's triangles, anticlockwise from outside
    faces: Index  # the face that each lies on

    @property
    def edge_lengths(self) -> Array:
        return edge_lengths(self.nodes)

    @property
    def centres(self) -> Array:
        return self.nodes[:, :4].mean(axis=1)

    @cached_property
    def on_held_line(self) -> NDArray[np.bool_]:
        lines = self.native.BBoundaries(r"\d+").Elements()
        return (
            np.isin(self.corners, [v.nr for line in lines for v in line.vertices]).sum(axis=1) > 0
        )

    @property
    def volumes(self) -> Array:
        return np.abs(signed_volumes(self.nodes))


class Mesher:
    """Makes each mesh afresh, finer wherever its `sizing` asks."""

    def __init__(self, geometry: Geometry, folder: Path) -> None:
        self.geometry = geometry
        path = folder / "shape.brep"
        path.write_bytes(geometry.brep)
        self.shape = occ.OCCGeometry(str(path)).shape
        self.sizing = Sizing()
        self._scales = list(RETRIES)
        for shapes, marks, power in (
            (self.shape.solids, geometry.solid_marks, 3),
            (self.shape.faces, geometry.face_marks, 2),
            (self.shape.edges, geometry.edge_marks, 1),
        ):
            if len(marks):
                known = KDTree(np.column_stack([marks[:, :3], marks[:, 3] ** (1 / power)]))
                for shape in shapes:
                    miss, number = known.query([*shape.center, abs(shape.mass) ** (1 / power)])
                    shape.name = str(number) if miss < 1e-4 * geometry.diagonal else "other"

    def mesh(self) -> VolumeMesh:
        self.sizing.commit()
        while True:
            try:
                return self._attempt(self._scales[0])
            except (meshing.NgException, CheckError) as error:
                self._scales.pop(0)
                if not self._scales:
                    raise CheckError(f"the solid cannot be meshed: {error}") from error

    def _attempt(self, scale: float) -> VolumeMesh:
        for face in self.shape.faces:
            face.maxh = scale * self.geometry.face_sizes[int(face.name)]
        # A held line is as stiff as its elements are large, so they are kept even.
        for edge in self.shape.edges if len(self.geometry.edge_marks) else ():
            if edge.name != "other":
                edge.maxh = scale * self.geometry.size / 4
        settings = meshing.MeshingParameters(
            maxh=scale * self.geometry.size,
            curvaturesafety=0.3 / scale,
            segmentsperedge=0.5,
            grading=GRADING,
            optsteps3d=3,
            filldist=0,  # without inner points near the faces, slivers form there
            parallel_meshing=False,
        )
        for x, y, z, size in self.sizing.asked:
            settings.RestrictH(x, y, z, size)
        netgen = occ.OCCGeometry(self.shape).GenerateMesh(settings, closeedgefac=None)
        if not netgen.ne:
            raise CheckError("it gave no elements")
        netgen.SecondOrder()
        elements = netgen.Elements3D().NumPy()
        numbers = elements["nodes"][:, :10].astype(np.intp) - 1
        surface = netgen.Elements2D().NumPy()
        on_faces = np.unique(surface["nodes"][:, :6]).astype(np.intp) - 1
        flattened = untangle(netgen.Coordinates(), numbers, on_faces)
        nodes = np.array(netgen.Coordinates())[numbers]
        native = ngsolve.Mesh(netgen)
        volume = self.geometry.solid_marks[:, 3].sum()
        within_method(
            abs(ngsolve.Integrate(1, native, order=3) - volume) < VOLUME_ERROR * volume,
            "its mesh does not have its volume",
        )

        outer = np.array([0 in (f.domin, f.domout) for f in netgen.FaceDescriptors()])
        surface = surface[outer[surface["index"] - 1]]
        inward = np.array([f.domin == 0 for f in netgen.FaceDescriptors()])[surface["index"] - 1]
        triangles = surface["nodes"][:, :3].astype(np.intp) - 1
        return VolumeMesh(
            native,
            nodes,
            numbers[:, :4],
            np.array(native.GetMaterials(), dtype=np.intp)[elements["index"] - 1],
            flattened,
            self.sizing.refined(nodes[:, :4]) | (len(nodes) <= FEW_ELEMENTS),
            np.where(inward[:, None], triangles[:, ::-1], triangles),
            np.array(native.GetBoundaries(), dtype=np.intp)[surface["index"] - 1],
        )

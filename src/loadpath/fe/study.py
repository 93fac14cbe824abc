"""A linear-elastic study of one part, or of parts bonded where they touch."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Future
from functools import partial

import cadquery as cq
import numpy as np

from loadpath.base.errors import CheckError, InputError, SystemFailure, require_known
from loadpath.base.vectors import Array, Vector, describe, vector
from loadpath.fe import problem_setup
from loadpath.fe.bonded import Bonded
from loadpath.fe.conditions import Gravity, Hardware, SolidLoad, SolidSupport, Symmetry
from loadpath.fe.regions import placed
from loadpath.fe.solver import solve
from loadpath.fe.solver.problem import Problem
from loadpath.fe.some_cases import SomeCases
from loadpath.model.fe_result import Peak, Result
from loadpath.model.features import TOUCH
from loadpath.model.part import Instance, Part
from loadpath.runtime.cache import submitted
from loadpath.runtime.run import current

UNKNOWNS_PER_SQUARE = 25  # at the least, for each square of surface as large as an element
MOST_MODES = 30


class Study:
    """A linear-elastic study of one part, or of parts that are bonded where they touch.

    Starts solving at once, beside any others. Reading a result waits for it. `loads` is one case,
    or cases by name. A result that has not converged cannot be read: it raises CheckError.
    """

    def __init__(
        self,
        parts: Part | Instance | Iterable[Instance],
        supports: Iterable[SolidSupport] = (),
        loads: Iterable[SolidLoad] | Mapping[str, Iterable[SolidLoad]] = (),
        *,
        name: str = "",
        probes: Mapping[str, Vector] = {},
        modes: int = 0,
        tolerance: float = 0.02,
        max_unknowns: int = 400_000,
        time_limit: float = 300,
    ) -> None:
        self.instances = [placed(item) for item in _listed(parts, Part | Instance, "parts")]
        self.supports: list[SolidSupport] = _listed(supports, SolidSupport, "supports")
        given = loads if isinstance(loads, Mapping) else {"load": loads}
        self.loads = {case: _listed(items, SolidLoad, "loads") for case, items in given.items()}
        if not isinstance(loads, Mapping) and not self.loads["load"]:
            self.loads = {}
        self.cases = list(self.loads)
        self.selection = loads if isinstance(loads, SomeCases) else None
        if not self.instances or not (self.cases or modes):
            raise InputError("a study needs a part, and loads or modes")
        if not (0.002 <= tolerance <= 0.05 and 0 <= modes <= MOST_MODES and time_limit > 0):
            raise InputError(
                f"a study takes a tolerance of 0.002 to 0.05, 0 to {MOST_MODES} modes and some time"
            )
        self.name = name or self.instances[0].path.rpartition("/")[2]
        self.tolerance = tolerance
        self._probes = {label: vector(point) for label, point in probes.items()}
        try:
            problem = self._problem(modes, max_unknowns)
            self._future = submitted(
                "study", (problem, time_limit), partial(solve, problem), time_limit
            )
        except CheckError as error:  # kept for the reader, so that other checks go on
            self._future = Future()
            self._future.set_exception(error)

    @property
    def peak(self) -> Peak:
        """The judged von Mises stress, with its error, its place, its case and its verdict."""
        if (peak := self._result.peak) is None:
            raise CheckError(f"the study of {self.name} has no loads")
        return peak

    @property
    def frequencies(self) -> Array:
        """In Hz, the lowest first."""
        return self._result.frequencies

    def reactions(self, support: SolidSupport) -> Array:
        """For each case: force, and moment about the origin."""
        return self._result.reactions[:, self.supports.index(support)]

    def stress(self, probe: str) -> Array:
        """For each case: xx, yy, zz, xy, yz, zx."""
        return self._result.probe_stresses[:, self._probe(probe)]

    def displacement(self, probe: str) -> Array:
        """For each case: x, y, z."""
        return self._result.probe_displacements[:, self._probe(probe)]

    @property
    def _result(self) -> Result:
        current().spare_work()
        try:
            return self._future.result()
        except CheckError as error:
            raise CheckError(f"solid FE of {self.name}: {error}") from error
        except OSError as error:
            raise SystemFailure(f"cannot run the FE solver: {error}") from error

    def _probe(self, name: str) -> int:
        require_known("probe", self._probes, name)
        return list(self._probes).index(name)

    def _problem(self, modes: int, max_unknowns: int) -> Problem:
        conditions = [*self.supports, *(load for loads in self.loads.values() for load in loads)]
        shape = Bonded(
            self.instances, [c.on for c in conditions if not isinstance(c, Gravity | Hardware)]
        )
        for label, point in self._probes.items():
            if min(s.distance(cq.Vertex.makeVertex(*point)) for s in shape.solids) > TOUCH:
                raise InputError(f"probe {label} at {describe(point)} is not in the parts studied")
        bodies = problem_setup.bodies_of(self.instances)
        holds = {support: problem_setup.hold_of(shape, support) for support in self.supports}
        halved = any(isinstance(support, Symmetry) for support in self.supports)
        cases = tuple(
            problem_setup.case_of(shape, name, loads, list(holds.values()), halved)
            for name, loads in self.loads.items()
        )
        geometry = shape.geometry()
        least = UNKNOWNS_PER_SQUARE * (geometry.face_marks[:, 3] / geometry.face_sizes**2).sum()
        if least > max_unknowns:
            raise CheckError(
                f"its mesh needs over {least:.0f} unknowns, past the limit of {max_unknowns}"
            )
        return Problem(
            geometry,
            bodies,
            tuple(holds[support] for support in self.supports),
            cases,
            problem_setup.edges_of(shape, bodies, holds, cases),
            np.reshape(list(self._probes.values()), (-1, 3)),
            modes,
            self.tolerance,
            max_unknowns,
        )


def _listed(given: object, kind: object, role: str) -> list:
    items = list(given) if isinstance(given, Iterable) else [given]
    for item in items:
        if not isinstance(item, kind):  # type: ignore[arg-type]
            raise InputError(f"a {type(item).__name__} cannot be among a study's {role}")
    return items

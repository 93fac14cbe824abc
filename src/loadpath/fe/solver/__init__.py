"""Meshing, solving and refining. This runs in a process of its own and never imports CadQuery."""

from loadpath.fe.solver.problem import Problem
from loadpath.model.fe_result import Result


def solve(problem: Problem) -> Result:
    """The job of a worker, which alone loads the solver."""
    import ngsolve

    from loadpath.fe.solver.refinement import refined

    ngsolve.SetNumThreads(1)  # threads would change the last digits, and with them the next mesh
    return refined(problem)

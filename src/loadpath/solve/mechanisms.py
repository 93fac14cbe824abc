"""Finding free motion from geometry alone, so that stiffness and units cannot hide or fake it."""

import numpy as np

from loadpath.base.errors import CheckError
from loadpath.base.groups import linked
from loadpath.base.vectors import both, rigid_arm
from loadpath.solve.frame import Frame

LEAST_RESTRAINT = 1e-6  # supports this nearly in line, as a share of the frame's size, hold nothing


def require_stable(frame: Frame) -> None:
    """Treat whatever is rigidly joined as one body, and see if the other links hold them all."""
    rigid = [link.nodes for link in frame.links if len(link.nodes) == 2 and all(link.stiffness)]
    bodies = linked([*(beam.nodes for beam in frame.beams), *rigid], frame.nodes)
    roots = dict.fromkeys(bodies[node] for node in frame.nodes)
    column = {root: 6 * i for i, root in enumerate(roots)}

    size, rows = frame.size, [np.zeros((6 * len(column),) * 2)]
    for link in frame.links:
        if len(link.nodes) == 2 and bodies.connected(*link.nodes):
            continue
        row = np.zeros((6, 6 * len(column)))
        for sign, root in zip((1, -1), (bodies[node] for node in link.nodes), strict=False):
            arm = rigid_arm((link.point - root.point) / size)
            row[:, column[root] : column[root] + 6] = sign * both(link.axes) @ arm
        rows.append(row[np.array(link.stiffness) > 0])
    _, restraint, motions = np.linalg.svd(np.vstack(rows), full_matrices=False)
    free = np.abs(motions[restraint < LEAST_RESTRAINT]).sum(axis=0)
    moving = [root.owner for root, i in column.items() if free[i : i + 6].max() > 1e-3]
    if moving:
        raise CheckError(f"the frame is a mechanism: nothing holds {', '.join(moving[:4])}")

"""A solid FE result as one figure: the part, its judged place, and the convergence."""

import io

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from loadpath.base.vectors import Array, Index, axes_along, triangle_normals
from loadpath.measure.raster import lighting, nearest_triangles, outlines
from loadpath.model.fe_result import Peak, Surface

SIZE = 420  # pixels
ZOOM = 5
CUT = (0.72, 0.74, 0.76)


def stress_figure(peak: Peak, allowed: float) -> bytes:
    """A PNG. Colours end at the judged stress; anything higher is singular, and magenta."""
    figure = Figure((10.8, 3.68), dpi=125)
    colours = ScalarMappable(
        Normalize(0, 1.001 * peak.stress), colormaps["turbo"].with_extremes(over="magenta")
    )
    view, corners, stress, cut = _prepared(peak.surface, peak.at)
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    width, mark = 1.06 * (high - low)[:2].max(), view @ peak.at
    for left, title, centre, span in (
        (0.0, "Cut open" if cut else "Whole", (low + high) / 2, width),
        (0.315, f"The judged place, enlarged {ZOOM} times", mark, width / ZOOM),
    ):
        origin = np.append(centre[:2] - span / 2, low[2] - 1)
        panel = figure.add_axes((left, 0.01, 0.311, 0.913), title=title)
        panel.imshow(_drawn((corners - origin) * SIZE / span, stress, colours))
        panel.plot(
            *((mark - origin)[:2] * SIZE / span), "o", ms=16, mfc="none", mec="black", mew=1.5
        )
        panel.set_axis_off()
    bar = figure.add_axes((0.635, 0.14, 0.012, 0.76))
    figure.colorbar(
        colours,
        bar,
        label="von Mises stress, MPa",
        extend="max" if peak.singularities else "neither",
    )
    _convergence(figure.add_axes((0.775, 0.14, 0.215, 0.76)), peak, allowed)
    file = io.BytesIO()
    figure.savefig(file, format="png", metadata={"Software": None})
    return file.getvalue()


def _prepared(surface: Surface, at: Array) -> tuple[Array, Array, Array, bool]:
    """The camera's axes, and the triangles in them, less whatever would hide the judged place."""
    corners = surface.points[surface.triangles]
    normals = triangle_normals(corners)
    nearest = np.argsort(np.linalg.norm(corners.mean(axis=1) - at, axis=1), kind="stable")[:12]
    normal = (normals[nearest] / np.linalg.norm(normals[nearest], axis=1, keepdims=True)).sum(
        axis=0
    )
    axis, signs = np.argmax(np.abs(normal)), np.where(normal < -0.1, -1, 1)
    facing = np.eye(3)[axis] * signs
    toward, right, up = axes_along(facing + 0.3 * signs * (1 - np.abs(facing)))
    view = np.array([right, -up, toward])
    ahead, size = (corners - at) @ facing, np.ptp(surface.points, axis=0).max()
    kept, depth = np.ones(len(corners), dtype=bool), np.inf
    if len(hiding := _in_front((corners - at) @ view.T, 0.02 * size)):
        depth = ahead[hiding].min() / 2
        kept = ahead.min(axis=1) < depth
        corners = corners - np.maximum(ahead - depth, 0)[..., None] * facing
    return view, corners[kept] @ view.T, surface.stress[surface.triangles[kept]], depth < np.inf


def _in_front(corners: Array, beyond: float) -> Index:
    """The triangles over the camera's origin."""
    after = np.roll(corners, 1, axis=1)
    turns = corners[..., 0] * after[..., 1] - corners[..., 1] * after[..., 0]
    over = (turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)
    return np.flatnonzero(over & (corners[..., 2].min(axis=1) > beyond))


def _drawn(corners: Array, stress: Array, colours: ScalarMappable) -> Array:
    normals = -triangle_normals(corners)
    shown = np.abs(normals[:, 2]) > 1e-6
    corners, stress, normals = corners[shown], stress[shown], normals[shown]
    inside = normals[:, 2] < 0  # seen only through a cut, and drawn as its face
    normals *= np.where(inside, -1, 1)[:, None] / np.linalg.norm(normals, axis=1, keepdims=True)
    seen = nearest_triangles(corners, normals, SIZE, SIZE)
    y, x = np.nonzero(seen >= 0)
    own = seen[y, x]
    plane = np.linalg.solve(
        np.dstack([corners[..., :2], np.ones(stress.shape)]), stress[..., None]
    )[..., 0]
    values = plane[own, 0] * x + plane[own, 1] * y + plane[own, 2]
    values = values.clip(stress.min(axis=1)[own], stress.max(axis=1)[own])
    shade = (0.35 + 0.65 * lighting(normals)).clip(max=1)
    pixels = np.ones((SIZE, SIZE, 3))
    pixels[y, x] = np.where(
        inside[own, None], CUT, colours.to_rgba(values)[:, :3] * shade[own, None]
    )
    normals[inside] = 0, 0, 1
    pixels[outlines(seen, inside, normals)] /= 3
    return pixels


def _convergence(panel: Axes, peak: Peak, allowed: float) -> None:
    steps = np.arange(len(peak.history))
    judged, highest = np.array([(step.judged, step.peak) for step in peak.history]).T
    if (highest > 1.02 * judged).any():
        panel.plot(steps, highest, "s--", color="#c2185b", label="highest anywhere")
    panel.plot(steps, judged, "o-", color="#1d4f7c", label="judged")
    panel.axhline(allowed, color="#555555", linewidth=1, label="allowed")
    panel.set_xticks(steps, [f"{step.unknowns / 1000:.0f}" for step in peak.history])
    top = 1.1 * max(highest.max(), judged.max(), allowed)
    panel.set(
        title=peak.verdict.capitalize(),
        xlabel="Meshes, by 1000 unknowns",
        ylabel="MPa",
        ylim=(0, top),
    )
    panel.legend(loc="best", fontsize=9, framealpha=0.7)
    panel.grid(alpha=0.3)

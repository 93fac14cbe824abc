import math
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np

import loadpath as lp
from loadpath import measure, stock


@dataclass(frozen=True, eq=False)
class Riveted(lp.Joint):
    """Three or more rivets through two plates, at points `at` in the face between them."""

    at: list
    axis: tuple  # from the first plate to the second
    diameter: float

    points, directions = ("at",), ("axis",)
    holders = lp.Holders("the rivets")

    def fit(self, instances):
        fitting, r, axis = lp.Fitting(), self.diameter / 2, measure.axes_along(self.axis)[0]
        first, second = (instances[path] for path in self.parts)
        a = round(measure.material_along(first, self.at[0], axis)[0][0], 6)
        b = round(measure.material_along(second, self.at[0], axis)[0][1], 6)
        heads = [(a - r, 0), (a - r, 1.6 * r), (a, 1.6 * r), (a, r)]
        outline = heads + [(a + b - x, y) for x, y in reversed(heads)]
        name = f"rivet_{self.diameter:g}x{b - a:g}"
        rivet = lp.Part(name, stock.revolved(outline), lp.material("S235"), "Rivet", source="buy")
        for number, point in enumerate(self.at):
            ends = point + (a - 1) * axis, point + (b + 1) * axis
            fitting.drillings.extend(lp.Drilling(p, *ends, self.diameter) for p in self.parts)
            fitting.hardware.append((f"rivet_{number}", rivet, lp.place(point, axis)))
        return fitting

    def measure(self, model):
        def hole(path, point):
            return min(measure.bores(model[path]), key=lambda h: math.dist(h.centre, point))

        axes, held = measure.axes_along(self.axis), (True, True, True, False, False, False)
        links = [lp.Connection(*self.parts, point, axes, held) for point in self.at]
        holes = {link: {path: hole(path, link.point) for path in self.parts} for link in links}
        return SimpleNamespace(connections=links, footprint=np.array(self.at), holes=holes)

    def checks(self, frame, geometry, safety):
        judge, forces = lp.JointJudge(frame, self, safety), frame.joint_forces(self)
        shear = lp.solved("F_v", np.hypot(forces[..., 1], forces[..., 2]), "N")
        pull = lp.solved("F_t", np.abs(forces[..., 0]), "N")
        holes = [hole for pair in geometry.holes.values() for hole in pair.values()]
        d = lp.measured("d_0", min(hole.diameter for hole in holes), "mm")
        capacity = 0.6 * lp.catalogue("f_ur", 400, "MPa") * math.pi * d**2 / 4 / 1.25
        yield judge.load("rivet", "Shear and tension", shear + pull, capacity, "EN 1993-1-8")
        yield lp.Note("not checked", "Bearing of the rivets on the plates, and edge distances.")

    def load_patches(self, geometry, connection):
        return [lp.Band(path, hole) for path, hole in geometry.holes[connection].items()]

    def finishes(self, model):
        for pair in self.measure(model).holes.values():
            yield from (lp.Finish(path, hole, remark="RIVET") for path, hole in pair.items())

    def work(self, model):
        return {"drilling": len(self.at)}  # reamed through both plates at assembly

"""A tube welded to a foot, which is bolted to a wall plate. It uses catalogues of its own."""

import loadpath as lp


class Hanger(lp.Parameters):
    load: float = lp.number(100, "kg", 1, 5000, "Hung from the tip")
    arm: str = lp.choice("RHS 120x80x6", lp.profile_names("hollow"), "Profile of the arm")


def build(p):
    from loadpath import stock

    def upright(x):
        return lp.place((x, 0, 0), x=(0, 1, 0), up=(1, 0, 0))

    whole, outline = lp.Assembly(), stock.rectangle(200, 240)
    whole.add("wall", stock.plate("wall", outline, 20, "Yard steel"), upright(-36))
    whole.add("foot", stock.plate("foot", outline, 16, "S355"), upright(-16))
    whole.add("arm", stock.bar("arm", p.arm, 600, "S355"))
    whole.join(lp.Welded("root", ("foot", "arm"), throat=5))
    bolts = [(0, y, z) for y in (-70, 70) for z in (-90, 90)]
    whole.join(lp.Bolted("wall", ("wall", "foot"), bolts, axis=(1, 0, 0), size="M12"))
    return whole


def check(model, p):
    from loadpath import measure, rules

    tip = measure.bounds(model["arm"])[1][0], 0, 0
    wall = lp.Support("wall", "wall", (-36, 0, 0), "x y z rx ry rz")
    hung = lp.PointLoad("arm", tip, (0, 0, -p.load * lp.GRAVITY))
    frame = lp.FrameSolution(model, [lp.LoadCase("hung", [wall], [hung])])
    yield from rules.strength(frame, safety=1.5)
    yield from rules.deflection(frame, "arm", lp.measured("L", tip[0], "mm") / 200)
    area = lp.measured("A", measure.section(model["arm"], (100, 0, 0)).area, "mm2")
    yield lp.judge("arm.pull", "Tension", lp.assumed("F", 20_000, "N") / area, 355, "MPa")


machine = lp.Machine("hanger", Hanger, build, check)

if __name__ == "__main__":
    lp.run(machine)

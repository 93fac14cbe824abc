"""The posts between their two plates, and what they carry."""

from assemblies.lift_layout.guides import add_guide
from assemblies.lift_layout.layout import (
    BASE,
    BASE_BOTTOM,
    LOWEST_ARM,
    POST_X,
    SCREW_X,
    SCREW_Y,
    SIDES,
    TOP,
    UP,
    post_top,
)
from assemblies.lift_layout.lift_drive import add_motor, add_screw
from assemblies.lift_layout.parameters import Lift
from assemblies.lift_layout.sled import ROLLERS, sled
from loadpath import Assembly, Rolling, Sliding, Welded, place
from parts.lift import steelwork
from parts.lift.steelwork import MAST, POST_WEB

BASE_MARGIN = 15  # beyond each post, to weld around
BEARING_SEAT = 42  # in the top plate, for each screw's bearing
ROLLER_RATING, ROLLER_SIDE_RATING = 33_900.0, 10_200.0  # N


def add_mast(carriage: Assembly, p: Lift) -> None:
    floor, top = BASE_BOTTOM + BASE, post_top(p)
    base = steelwork.base_plate(POST_X + POST_WEB + BASE_MARGIN, BASE)
    carriage.add("base_plate", base, place((0, 0, BASE_BOTTOM)))
    holes = (-SCREW_X, SCREW_Y, BEARING_SEAT), (SCREW_X, SCREW_Y, BEARING_SEAT)
    lid = steelwork.plate(
        "top_plate",
        xs=(-340, 340),
        ys=(-105, 195),
        thickness=TOP,
        colour=MAST,
        holes=holes,
        beam=True,
    )
    carriage.add("top_plate", lid, place((0, 0, top)))
    carriage.add("sled", sled(p), place((0, 0, LOWEST_ARM)))
    carriage.allow(Sliding("lift", "sled", UP, (0, p.lift_stroke)))
    post = steelwork.post(top - floor)
    for side, way in SIDES.items():
        name = f"{side}_post"
        carriage.add(name, post, place((way * POST_X, 0, floor), UP, up=(0, -way, 0)))
        carriage.join(Welded("post_foot", ("base_plate", name), throat=7))
        carriage.join(Welded("post_head", ("top_plate", name), throat=5))
        for level in ROLLERS:
            # Each post's side rollers can only push, so the left ones stand for both ways.
            roller, sideways = f"sled/{side}_{level}_roller", ROLLER_SIDE_RATING * (way < 0)
            carriage.join(Rolling("guide_roller", (name, roller), ROLLER_RATING, sideways))
        add_screw(carriage, p, side, way * SCREW_X)
        add_guide(carriage, side, way * POST_X, top + TOP)
    add_motor(carriage, p)

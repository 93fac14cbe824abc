import math
import re

import cadquery as cq
import pytest
from pytest import approx

import loadpath as lp
from loadpath import measure, stock
from loadpath.release.step import write_part
from tests.small import box, cantilever, drill, steel, strength

BLOCK = box((0, 8), (0, 4), (0, 2)).cut(drill(1, (2, 2, -1), (0, 0, 1)))
VOLUME = 64 - math.pi / 2
MILLIMETRE = re.compile(r"\( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(\.MILLI\.,\.METRE\.\) \);")


def si(prefix):
    return f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.));"


def converted(name, amount, base, at=9000):
    """A unit as ISO 10303-41 defines one by another."""
    return f"""(CONVERSION_BASED_UNIT('{name}',#{at + 1}) LENGTH_UNIT() NAMED_UNIT(#{at + 2}));
        #{at + 1} = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({amount}), #{at + 3});
        #{at + 2} = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.); #{at + 3} = {base}"""


@pytest.fixture
def saved(own_project):
    def save(shape=BLOCK, edit=lambda text: text, encoding="utf-8"):
        path = own_project / "pièce.step"
        shape.exportStep(str(own_project / "plain.step"))
        path.write_bytes(edit((own_project / "plain.step").read_text()).encode(encoding))
        return path

    return save


@pytest.mark.parametrize(
    ("unit", "millimetres"),
    [
        (si(".MILLI."), 1),
        (si(".CENTI."), 10),
        (si("$"), 1000),
        (converted("INCH", "25.4", si(".MILLI.")), 25.4),
        (converted("zoll", "2.54E-2", si("$")), 25.4),
        (converted("FOOT", "12.", converted("INCH", "2.54", si(".CENTI."), 9100)), 304.8),
    ],
    ids=["mm", "cm", "m", "inch", "inch by metre", "foot by inch"],
)
def test_any_length_unit_becomes_millimetres(saved, unit, millimetres):
    path = saved(edit=lambda text: MILLIMETRE.sub(unit, text))
    own = measure.mass_properties(stock.from_step("block", path.name, "S355"))
    assert own.volume == approx(VOLUME * millimetres**3)
    assert own.centre[2] == approx(millimetres)


def test_reading_inches_leaves_later_exports_in_millimetres(saved, tmp_path):
    write_part(tmp_path / "before.step", steel("block", BLOCK))
    inch = converted("INCH", "25.4", si(".MILLI."))
    stock.from_step("block", saved(edit=lambda text: MILLIMETRE.sub(inch, text)), "S355")
    write_part(tmp_path / "after.step", steel("block", BLOCK))
    assert (tmp_path / "after.step").read_bytes() == (tmp_path / "before.step").read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_names_and_comments_in_any_encoding_are_not_taken_for_geometry(saved, encoding):
    def edit(text):
        named = text.replace("PRODUCT('", "PRODUCT('Väinö''s #99999; /* ")
        return named.replace("DATA;", "DATA; /* it's #88888; */").replace("\n", "\r\n")

    part = stock.from_step("block", saved(edit=edit, encoding=encoding), "S355")
    assert part.solid.Volume() == approx(VOLUME)


@pytest.mark.parametrize("splines", [False, True])
def test_an_imported_member_is_judged_on_its_net_section(saved, splines):
    """A flat of 40 by 10 along z, whose hole of 16 leaves 240 mm2."""
    flat = box((-20, 20), (-5, 5), (0, 400)).cut(drill(16, (0, -10, 137), (0, 1, 0)))
    path = saved(flat.toNURBS() if splines else flat)
    part = stock.from_step("beam", path, "S355", along="z", member="beam")
    check = strength(cantilever(part, (400, 0, 0), (24_000, 0, 0)))["beam.stress"]
    assert check.demand == approx(100, rel=0.01)


def test_one_of_several_bodies_must_be_named(saved):
    path = saved(cq.Compound.makeCompound([BLOCK, box((10, 11), (0, 2), (0, 3))]))
    assert stock.from_step("small", path, "S355", body=2).solid.Volume() == approx(6)
    with pytest.raises(lp.InputError, match="holds 2 solids"):
        stock.from_step("both", path, "S355")
    with pytest.raises(lp.InputError, match="no body 0"):
        stock.from_step("none", path, "S355", body=0)


def test_surfaces_beside_a_solid_are_never_dropped_silently(saved, command):
    path = saved(cq.Compound.makeCompound([BLOCK, cq.Face.makePlane(5, 5, (20, 0, 0))]))
    with pytest.raises(lp.InputError, match="faces outside its solid"):
        stock.from_step("block", path, "S355")
    assert "Loose faces         1, left out" in command("inspect", path)[1]


@pytest.mark.parametrize(
    ("shape", "edit", "says"),
    [
        (BLOCK, lambda text: "", "is empty"),
        (BLOCK, lambda text: text[: len(text) // 2], "is cut short"),
        (BLOCK, lambda text: re.sub(r"(?s)DATA;.*ENDSEC;", "DATA;ENDSEC;", text), "no geometry"),
        (BLOCK, lambda text: "solid block\nendsolid", "is not a STEP file"),
        (BLOCK, lambda text: re.sub(r"#23 = .*\n", "", text), "entity #23 is missing"),
        (BLOCK, lambda text: text.replace("(8.,4.,2.)", "(8.,4.,2.", 1), "is damaged"),
        (BLOCK, lambda text: text.replace(".METRE.", ".GRAM."), "no length unit"),
        (BLOCK, lambda text: text + " " * 50_000_000, "limit of 50 MB"),
        (cq.Shell.makeShell(BLOCK.Faces()[1:]), str, "only surfaces"),
        (cq.Edge.makeLine((0, 0, 0), (1, 1, 1)), str, "no faces"),
    ],
)
def test_a_file_with_no_sound_solid_is_status_2_and_says_why(saved, command, shape, edit, says):
    status, output = command("inspect", saved(shape, edit))
    assert (status, output.count("\n")) == (2, 1)
    assert "pièce.step" in output and says in output


def test_inspect_gives_the_closed_forms_of_a_bar(saved, command):
    path = saved(box((0, 30), (0, 200), (10, 70)))
    status, output = command("inspect", path, "--material", "cusn12")
    lines = {" ".join(line.split()) for line in output.splitlines()}
    assert status == 0
    assert {
        "Size 30 x 200 x 60 mm",
        f"Mass {0.36e-3 * 8770:.5g} kg, taken as CuSn12",
        "Centre of mass (15, 100, 40) mm",
        "Section at y = 100 mm",
        "Centroid z, x 40, 15 mm",
        "I about z, x 135 000, 540 000 mm4",
        "W about z, x 9000, 18 000 mm3",
    } <= lines
    assert "12 000 mm2" in command("inspect", path, "--section", "X=2 cm")[1]
    assert command("inspect", path, "--section", "x=31") == (
        2,
        "error: --section x=31: the plane cuts no material\n",
    )

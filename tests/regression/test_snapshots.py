import json
from dataclasses import replace

import pytest

import loadpath as lp
from loadpath.regression.diff import differences
from loadpath.regression.record import record_of, snapshot_text
from loadpath.release.publish import publish
from tests.small import box, cut, drill, model_of, steel, tube, verdict_of

FAILED = pytest.fail.Exception


def rail(*tools, lug=(0, 0, 0), demand=1):
    """So long that a small hole barely moves its centre."""
    beam = cut(tube(6000), drill(6, (100, 0, 0), (0, 0, 1)), *tools)
    block = steel("Väinö's lug", box((200, 240), (-10, 10), (75, 95)))
    model = model_of(beam=beam, lug=(block, lp.place(lug)))
    return verdict_of(model, lambda model, p: [lp.judge("own", "", demand, 2, "N")])


def hole(x, diameter=6):
    return drill(diameter, (x, 0, 0), (0, 0, 1))


def changes(old, new):
    return [line.strip() for line in differences(record_of(old), record_of(new))]


@pytest.fixture
def snapshot(own_project, regression_snapshot, monkeypatch, request):
    def compare(subject, update=False):
        monkeypatch.setattr(request.config.option, "update_snapshots", update)
        regression_snapshot(subject, "rail")
        return own_project / "tests" / "regression" / "rail.json"

    return compare


def test_moving_one_hole_by_1_mm_fails_and_names_the_part_until_it_is_accepted(snapshot):
    with pytest.raises(FAILED, match="no regression snapshot"):
        snapshot(rail(hole(3000)))
    path = snapshot(rail(hole(3000)), update=True)
    recorded = path.read_bytes()
    snapshot(rail(hole(3000)))
    with pytest.raises(FAILED, match=r"beam: hole of 6 moved 1 mm from \(3000, 0, 71\) to \(3001,"):
        snapshot(rail(hole(3001)))
    assert snapshot(rail(hole(3000 + 1e-5)), update=True).read_bytes() == recorded
    snapshot(rail(hole(3001)), update=True)
    snapshot(rail(hole(3001)))


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "<<<<<<< a merge",
        lambda text: text.replace('"format": 1', '"format": 2'),
        lambda text: text.replace('"parts"', '"pieces"'),
        lambda text: text.replace('"holes"', '"bores"'),
        lambda text: text.replace('"utilisation": 0.5', '"utilisation": NaN'),
    ],
)
def test_a_damaged_snapshot_never_passes(snapshot, damage):
    path = snapshot(verdict := rail(), update=True)
    path.write_text(damage(path.read_text()))
    with pytest.raises(FAILED, match=r"rail\.json"):
        snapshot(verdict)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ([], [hole(500)], "beam: hole of 6 at (500, 0, 71) added"),
        ([hole(500)], [], "beam: hole of 6 at (500, 0, 71) removed"),
        ([hole(500)], [hole(500, 7)], "beam: hole of 6 at (500, 0, 71) is now of 7"),
        ([hole(2900), hole(3100)], [hole(2899), hole(3101)], "beam: hole of 6 moved 1 mm"),
        (
            [box((50, 70), (0, 20), (0, 99))],
            [box((51, 71), (0, 20), (0, 99))],
            "beam: centre moved",
        ),
        ([], [box((5990, 6000), (-99, 99), (-99, 99))], "beam: size 6000 x 100 x 150 -> 5990 x"),
    ],
)
def test_the_account_says_what_was_cut(old, new, says):
    assert any(line.startswith(says) for line in changes(rail(*old), rail(*new)))


def test_a_part_that_only_moves_and_a_check_that_now_fails():
    assert changes(rail(), rail(lug=(3, 0, 0), demand=2.5)) == [
        "Machine",
        "passed -> REFUSED",
        "Parts",
        "Väinö_s_lug: moved 3 mm from (220, 0, 85) to (223, 0, 85) in the machine",
        "Checks",
        "own: 0.500 pass -> 1.250 FAIL",
    ]


def test_a_part_that_only_turns_about_its_centre():
    old, new = (
        verdict_of(model_of(beam=(tube(), lp.place((0, 0, 0), up=up))), lambda model, p: ())
        for up in ((0, 0, 1), (0, 1, 0))
    )
    assert changes(old, new)[1] == (
        "beam: turned at (1000, 0, 0) in the machine: "
        "x along (1, 0, 0) and z along (0, 0, 1) -> x along (1, 0, 0) and z along (0, 1, 0)"
    )


def test_noise_in_a_utilisation_is_let_be_unless_it_crosses_the_limit():
    assert changes(rail(demand=1), rail(demand=1.002)) == []
    assert "own: 0.500 pass -> 0.505 pass" in changes(rail(demand=1), rail(demand=1.01))
    assert "own: 1.000 pass -> 1.000 FAIL" in changes(rail(demand=2), rail(demand=2.00001))


def test_a_part_of_another_steel_or_name():
    def plain(**changed):
        model = model_of(beam=replace(tube(), **changed))
        return verdict_of(model, lambda model, p: ())

    assert "beam: material S355 -> S235" in changes(plain(), plain(material=lp.material("S235")))
    renamed = changes(plain(), plain(name="rail"))
    assert [line.partition(" (")[0] for line in renamed] == [
        "Parts",
        "beam: removed",
        "rail: added",
    ]


def test_a_release_gives_the_record_of_its_verdict(tmp_path):
    verdict = rail(hole(500), lug=(3, 0, 0))
    stored = json.loads(snapshot_text(record_of(verdict)))
    assert differences(stored, record_of(publish(verdict, tmp_path))) == []


def test_diff_gives_the_same_account_for_two_releases(tmp_path, command):
    old, new, refused = rail(hole(500)), rail(hole(501)), rail(demand=3)
    a, b, c = (publish(v, tmp_path / str(i)) for i, v in enumerate((old, new, refused)))
    status, output = command("diff", a, b)
    assert status == 1
    assert set(changes(old, new)) < {line.strip() for line in output.splitlines()}
    assert command("diff", a, a)[0] == 0

    status, output = command("diff", a, c)
    assert status == 1
    assert "own: 0.500 pass -> 1.500 FAIL" in output and "holds no parts" in output

    (b / "test.step").write_text("edited")
    (c / "results.json").write_text('{"format": 1}')
    for folder, says in ((b, "changed after its release"), (c, "does not hold the results")):
        status, output = command("diff", a, folder)
        assert (status, says in output) == (2, True)

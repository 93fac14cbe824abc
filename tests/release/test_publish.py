import csv
import json
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import trimesh

import loadpath as lp
from loadpath import measure
from loadpath.base.errors import SystemFailure
from loadpath.release import step
from loadpath.release.manifest import verify
from loadpath.release.meshes import write_stl
from loadpath.release.publish import publish
from tests.small import box, bracket, contents, cut, drill, model_of, steel, tube, verdict_of


@pytest.fixture(scope="module")
def passed():
    return lp.evaluate(bracket())


@pytest.fixture(scope="module")
def refused():
    return lp.evaluate(bracket(), overrides={"load": "4 t"})


@pytest.mark.slow
def test_export_then_finite_elements_then_export_gives_the_same_bytes(passed, tmp_path):
    first = contents(publish(passed, tmp_path / "a"))
    measure.section(tube(), (5, 0, 0))
    tube().solid.exportStep(str(tmp_path / "inches.step"), unit="INCH")
    assert contents(publish(passed, tmp_path / "b")) == first
    assert b"SI_UNIT(.MILLI.,.METRE.)" in first["bracket.step"]
    assert b"INCH" not in first["bracket.step"]


def test_the_assembly_is_named_coloured_and_instanced(passed, tmp_path):
    path = publish(passed, tmp_path) / "bracket.step"
    leaves = list(cq.Assembly.importStep(str(path)))
    assert len(leaves) == len(passed.model.instances)
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 6
    for shape, name, location, colour in leaves:
        instance = passed.model[name.removeprefix("bracket/")]
        assert shape.moved(location).Center().toTuple() == pytest.approx(
            measure.mass_properties(instance).centre, abs=1e-3
        )
        assert colour.toTuple()[:3] == pytest.approx(instance.part.rgb, abs=1e-3)


def test_a_part_whose_solid_was_moved_is_written_where_it_is(tmp_path):
    part = steel("cube", box((0, 10), (0, 10), (0, 10)).moved(lp.place((50, 0, 0), (0, 1, 0))))
    folder = publish(
        verdict_of(model_of(a=part), lambda m, p: [lp.judge("a", "", 1, 2, "")]), tmp_path
    )
    assert cq.importers.importStep(
        str(folder / "parts/cube.step")
    ).val().Center().x == pytest.approx(45)
    assert [name for _, name, *_ in cq.Assembly.importStep(str(folder / "test.step"))] == ["test/a"]


@pytest.mark.slow
def test_a_refusal_leaves_the_release_and_a_pass_clears_the_refusal(passed, refused, tmp_path):
    before = contents(publish(passed, tmp_path))
    publish(refused, tmp_path)
    assert contents(tmp_path / "bracket") == before
    publish(passed, tmp_path)
    assert not (tmp_path / "bracket.refused").exists()


@pytest.mark.slow
def test_users_files_are_never_deleted(passed, refused, tmp_path):
    released = publish(passed, tmp_path)
    (publish(refused, tmp_path) / "why.txt").write_text("mine")
    (released / "parts" / "quote.txt").write_text("mine")
    for text in ("first edit", "second edit"):
        (released / "bom.csv").write_text(text)
        publish(passed, tmp_path)
    found = verify(released)
    assert (found.changed, found.missing) == ([], [])
    assert {name: (released / name).read_text() for name in found.foreign} == {
        "parts/quote.txt": "mine",
        "kept-1/bom.csv": "first edit",
        "kept-2/bom.csv": "second edit",
    }
    assert contents(tmp_path / "bracket.refused") == {"why.txt": b"mine"}


def test_a_step_file_that_reads_back_wrong_stops_the_release(passed, tmp_path, monkeypatch):
    before = contents(publish(passed, tmp_path))
    monkeypatch.setattr(step, "repeatable", lambda text: text.replace(b".MILLI.", b".CENTI."))
    with pytest.raises(SystemFailure, match="does not read back"):
        publish(passed, tmp_path)
    assert contents(tmp_path / "bracket") == before


def test_a_cross_drilled_tube_is_a_closed_stl(tmp_path):
    part = cut(
        lp.stock.round_bar("tube", 60, 200, "S355", bore=50), drill(25, (100, -99, 0), (0, 1, 0))
    )
    write_stl(tmp_path / "tube.stl", part)
    mesh = trimesh.load_mesh(tmp_path / "tube.stl")
    assert set(np.unique(mesh.edges_sorted, axis=0, return_counts=True)[1]) == {2}
    assert mesh.area_faces.min() > 1e-6
    assert mesh.volume == pytest.approx(part.solid.Volume(), rel=0.006)


def test_users_text_stays_text(tmp_path):
    text = '=1+1 <script>"ä"</script>, it\'s'
    part = replace(steel(f"../{text}", box((0, 9), (0, 9), (0, 9))), description=text)
    findings = [lp.judge(text, text, 1, 2, text, where=text), lp.Note("requirement", text, ("ä'",))]
    folder = publish(verdict_of(model_of(**{"ä'": part}), lambda m, p: findings), tmp_path)
    assert "<script>" not in (folder / "report.html").read_text("utf-8")
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    assert row["description"] == row["notes"] == f"'{text}"
    assert (folder / "parts" / f"{row['part']}.step").is_file()
    assert json.loads((folder / "results.json").read_text())["checks"][0]["id"] == text
    assert [name for _, name, *_ in cq.Assembly.importStep(str(folder / "test.step"))] == [
        "test/ä'"
    ]

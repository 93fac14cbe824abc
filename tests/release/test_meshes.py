import json
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from pytest import approx

import loadpath as lp
from loadpath.base.errors import SystemFailure
from loadpath.release import meshes
from loadpath.release.publish import publish
from tests.small import box, contents, model_of, steel, verdict_of

BLOCK = replace(steel("block", box((0, 100), (0, 40), (0, 20))), colour="#ff8000")


def released(model, folder):
    return publish(verdict_of(model, lambda m, p: [lp.judge("any", "", 1, 2, "")]), folder)


def test_the_glb_has_names_colours_and_true_scale(tmp_path):
    inner = lp.Assembly()
    inner.add('kansi "ä"', BLOCK, lp.place((0, 0, 20), (0, 1, 0)))
    path = released(model_of(world=BLOCK, top=(inner, lp.place((40, 0, 0)))), tmp_path) / "test.glb"
    content = path.read_bytes()
    tree = json.loads(content[20 : 20 + int.from_bytes(content[12:16], "little")])
    assert {node["name"] for node in tree["nodes"]} >= {"test", "world", 'top/kansi "ä"'}
    assert [mesh["name"] for mesh in tree["meshes"]] == ["block"]
    colour = tree["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"]
    assert colour == approx([1, 0.2159, 0, 1], abs=1e-4)  # sRGB's 128 in linear light
    # In metres, with the machine's z as y and its y as -z.
    whole = trimesh.load_scene(path).to_mesh()
    assert whole.bounds == approx(np.array([[0, 0, -0.1], [0.1, 0.04, 0]]), abs=1e-6)
    assert whole.volume == approx(2 * 80e-6, rel=1e-5)


@pytest.mark.parametrize(
    "damage",
    [lambda c: c[1:], lambda c: c[:, ::-1], lambda c: c / 25.4, lambda c: c + 1],
    ids=["a hole", "inside out", "inches", "moved"],
)
def test_an_stl_that_reads_back_otherwise_leaves_the_earlier_release(damage, tmp_path, monkeypatch):
    before, right = contents(released(model_of(block=BLOCK), tmp_path)), meshes._stl
    monkeypatch.setattr(meshes, "_stl", lambda corners: right(damage(corners)))
    with pytest.raises(SystemFailure, match=r"block\.stl does not read back"):
        released(model_of(block=BLOCK), tmp_path)
    assert contents(tmp_path / "test") == before

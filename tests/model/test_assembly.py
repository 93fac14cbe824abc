from dataclasses import replace

import cadquery as cq
import pytest
from pytest import approx

import loadpath as lp
from loadpath import measure
from loadpath.base.names import file_stem
from tests.small import box, model_of, steel

CUBE = steel("cube", box((0, 10), (0, 10), (0, 10)))


def test_a_mirrored_bracket_is_another_part():
    left = steel("bracket", box((0, 50), (10, 40), (0, 5)).fuse(box((0, 5), (10, 20), (0, 30))))
    model = model_of(left=left, right=replace(left, solid=left.solid.mirror("XZ")))
    a, b = (measure.mass_properties(instance) for instance in model)
    assert a.volume == approx(b.volume) == 8750
    assert a.centre == approx(b.centre * (1, -1, 1))
    assert [instance.part.name for instance in model] == ["bracket", "bracket_2"]


def test_names_that_differ_only_in_case_get_files_of_their_own():
    model = model_of(a=CUBE, b=replace(CUBE, name="CUBE"), c=CUBE)
    assert [instance.part.name for instance in model] == ["cube", "CUBE_2", "cube"]


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("../../x", "x"),
        ("=a <b>", "a_b"),
        ("päätylevy", "päätylevy"),
        ("CON", "_CON"),
        ("?", "unnamed"),
    ],
)
def test_any_name_makes_a_safe_file_name(name, stem):
    assert file_stem(name) == stem


def test_a_part_is_one_solid():
    with pytest.raises(lp.InputError, match="part cube must be one solid, not 2"):
        replace(CUBE, solid=CUBE.solid.cut(box((4, 6), (-1, 11), (-1, 11))))
    assert steel("plain", cq.Workplane().box(1, 2, 3)).solid.Volume() == approx(6)


def test_a_name_is_used_once():
    assembly = lp.Assembly()
    assembly.add("a", CUBE)
    with pytest.raises(lp.InputError, match="already taken"):
        assembly.add("a", CUBE)


def test_a_joint_names_the_part_it_cannot_find():
    with pytest.raises(lp.InputError, match="joint seam: unknown part 'c'"):
        model_of(lp.Welded("seam", ("a", "c"), 4), a=CUBE, b=CUBE)

import os
import time
from dataclasses import dataclass, replace

import numpy as np
import pytest

import loadpath as lp
from loadpath import fe, measure
from loadpath.runtime import worker
from loadpath.runtime.cache import cached
from loadpath.runtime.digest import digest
from loadpath.runtime.run import command_run
from loadpath.runtime.store import Store
from tests.small import box, cut, drill, flat, steel


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("LOADPATH_CACHE", str(tmp_path))
    with command_run(True) as found:
        yield found.store


def test_the_least_recently_used_go_first_and_other_files_stay(tmp_path):
    store = Store(tmp_path, 2500, "")
    (tmp_path / "mine.txt").write_bytes(bytes(9000))
    for key in "abc":
        store.put(key, bytes(1000))
    for path in tmp_path.iterdir():
        os.utime(path, (1, 1))
    assert store.get("a") and store.get("c")
    store.put("too large", bytes(3000))
    store.trim()
    assert [key for key in ("a", "b", "c", "too large") if store.get(key)] == ["a", "c"]
    assert (tmp_path / "mine.txt").exists()


def test_an_entry_serves_only_its_own_key_and_versions(tmp_path):
    store = Store(tmp_path, 2500, "1.0")
    store.put("a", b"first")
    store.put("b", b"second")
    assert (store.get("a"), replace(store, salt="1.1").get("a")) == (b"first", None)
    one, other = tmp_path.iterdir()
    contents = one.read_bytes(), other.read_bytes()
    one.write_bytes(contents[1]), other.write_bytes(contents[0])
    assert (store.get("a"), store.get("b")) == (None, None)


def test_a_folder_that_cannot_be_written_is_no_error(tmp_path):
    (tmp_path / "file").touch()
    store = Store(tmp_path / "file" / "cache", 2500, "")
    store.put("a", b"first")
    store.trim()
    assert store.get("a") is None


@pytest.mark.skipif(os.name != "posix", reason="other systems have no such modes")
@pytest.mark.parametrize(("mode", "used"), [(0o755, True), (0o775, False), (0o1777, False)])
def test_a_folder_that_others_can_write_to_is_refused(mode, used, tmp_path, monkeypatch, capsys):
    tmp_path.chmod(mode)
    monkeypatch.setenv("LOADPATH_CACHE", str(tmp_path))
    with command_run(True):
        assert cached("kind", lambda: 1, lambda: "done") == "done"
    assert bool(os.listdir(tmp_path)) == used
    assert ("others can write to it" in capsys.readouterr().err) != used


@pytest.mark.skipif(os.name != "posix", reason="other systems have no such owners")
def test_another_users_folder_and_entries_are_refused(store, monkeypatch):
    store.put("a", b"first")
    monkeypatch.setattr(os, "geteuid", lambda: store.folder.stat().st_uid + 1)
    with command_run(True) as run:
        assert (run.store, store.get("a")) == (None, None)


@pytest.mark.skipif(os.name != "posix", reason="other systems have no such modes")
def test_an_entry_is_private_and_is_ignored_once_others_can_write_to_it(tmp_path):
    store = Store(tmp_path, 2500, "")
    store.put("a", b"first")
    (entry,) = tmp_path.iterdir()
    assert (entry.stat().st_mode & 0o077, store.get("a")) == (0, b"first")
    entry.chmod(0o666)
    assert store.get("a") is None


def test_a_limit_that_is_no_number_is_named(monkeypatch):
    monkeypatch.setenv("LOADPATH_CACHE_MB", "plenty")
    with pytest.raises(lp.InputError, match="LOADPATH_CACHE_MB"), command_run(True):
        pass


def test_digests_tell_apart_what_differs_and_no_more():
    def drilled(x):
        return cut(flat(100, 30, 20), drill(8, (x, 0, -50), (0, 0, 1)))

    values = [1, 1.0, True, "1", [1], [[1], 2], [1, [2]], {"a": 1}, np.ones(2), np.ones((2, 1))]
    values += [drilled(40), drilled(40.001), replace(drilled(40), material=lp.material("S235"))]
    values += [lp.place((0, 0, 0)), lp.place((0, 0, 1e-9))]
    assert len(set(map(digest, values))) == len(values)
    assert digest(drilled(40)) == digest(drilled(40))


def test_work_on_a_users_own_class_is_never_recalled(store):
    @dataclass
    class Own:
        size: int

    assert [cached("kind", lambda: 1, lambda n=n: n) for n in (1, 2)] == [1, 1]
    assert [cached("kind", lambda: Own(1), lambda n=n: n) for n in (1, 2)] == [1, 2]


def test_a_section_is_recalled_only_for_the_same_solid_and_plane(store):
    wedge = cut(flat(100, 30, 20), box((60, 100), (0, 15), (-10, 10)))
    areas = [
        measure.section(part, (x, 0, 0)).area
        for part in (wedge, flat(100, 30, 20))
        for x in (10, 80, 10)
    ]
    assert areas == pytest.approx([600, 300, 600, 600, 600, 600])


def test_a_study_is_solved_again_only_when_its_problem_changes(store, monkeypatch):
    def peak(force):
        bar = steel("bar", box((0, 100), (0, 20), (0, 20)))
        held = [fe.Symmetry(fe.faces(bar, f"<{axis}")) for axis in "XYZ"]
        return fe.Study(bar, held, [fe.Force(fe.faces(bar, ">X"), (force, 0, 0))]).peak.stress

    put = Store.put
    monkeypatch.setattr(Store, "put", lambda *entry: time.sleep(0.5) or put(*entry))  # a slow disk
    assert peak(4000) == pytest.approx(10)
    monkeypatch.setattr(worker, "COMMAND", ["false"])
    assert peak(4000) == pytest.approx(10)
    with pytest.raises(lp.CheckError, match="crashed"):
        peak(4001)

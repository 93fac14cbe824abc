import gc
import os
import sys
from types import SimpleNamespace

# As the command has it, and before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)

import pytest
from hypothesis import settings

from loadpath import fe, rules
from loadpath.cli.main import main

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")

# Releases fill the cache for the variants, and short tests keep both cores busy at the end.
FIRST = """test_trailer_release test_gearbox test_lift test_coil_rollers test_swivel
    test_singularities test_any_design test_trailer_checks test_tutorial test_handover"""


@pytest.fixture(scope="session", autouse=True)
def cache_of_the_tests(tmp_path_factory):
    """A new one, which all of pytest's processes share. The user's is left alone."""
    own = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patch:
        shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
        patch.setenv("LOADPATH_CACHE", str(shared / "cache"))
        yield


def pytest_addoption(parser):
    parser.addoption("--designs", type=int, default=3, help="random designs of each machine")


def pytest_collection_modifyitems(items):
    ranks = {name: rank for rank, name in enumerate(FIRST.split())}
    items.sort(key=lambda item: ranks.get(item.path.stem, len(ranks)))


@pytest.fixture
def without_fe(monkeypatch):
    monkeypatch.setattr(fe, "Study", lambda *arguments, **options: None)
    monkeypatch.setattr(rules, "solid_stress", lambda *arguments: ())
    monkeypatch.setattr("checks.coil_rollers.solids.findings", lambda *arguments: ())


@pytest.fixture
def own_project(tmp_path, monkeypatch):
    """An empty project, in place of this repository."""
    monkeypatch.setitem(
        sys.modules, "assemblies", SimpleNamespace(__path__=[tmp_path / "assemblies"])
    )
    return tmp_path


@pytest.fixture
def command(capsys):
    """Runs a command that builds nothing in this process. Gives its status and all its output."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return stop.value.code, "".join(capsys.readouterr())

    return run

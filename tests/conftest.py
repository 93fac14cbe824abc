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


@pytest.fixture(scope="session", autouse=True)
def cache_of_the_tests(tmp_path_factory):
    """The commands that the tests run share one, and leave the user's alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LOADPATH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


def pytest_addoption(parser):
    parser.addoption("--designs", type=int, default=3, help="random designs of each machine")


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

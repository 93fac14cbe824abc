import importlib
import sys

import pytest

from loadpath.base.errors import SystemFailure
from loadpath.runtime.versions import require_current_code
from tests.small import outdate


@pytest.fixture
def source(tmp_path, monkeypatch):
    (folder := tmp_path / "cad-packages").mkdir()
    monkeypatch.syspath_prepend(folder)
    yield folder / "own_limits.py"
    del sys.modules["own_limits"]


def test_outdated_bytecode_is_noticed_after_a_reload_too(source):
    source.write_text("LIMIT = 30")
    module = importlib.import_module("own_limits")
    require_current_code()
    outdate(source)
    assert importlib.reload(module).LIMIT == 2
    with pytest.raises(SystemFailure, match=r"old copy of .*own_limits"):
        require_current_code()


def test_a_constant_that_equals_nothing_is_not_taken_for_an_edit(source):
    source.write_text("UNKNOWN = 1e999 - 1e999")
    assert str(importlib.import_module("own_limits").UNKNOWN) == "nan"
    require_current_code()

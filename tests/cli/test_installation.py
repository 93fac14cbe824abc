import os
import zipfile

import pytest

from tests.small import ROOT, python

pytestmark = pytest.mark.slow


def test_the_wheel_carries_the_machines_under_one_import_name(tmp_path):
    assert python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path).returncode == 0
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert [path.name for path in site.iterdir() if path.suffix != ".dist-info"] == ["loadpath"]
    installed = os.environ | {"PYTHONPATH": str(site)}
    # This value is refused only once the trailer's own parts have been imported.
    for start in (["-m", "loadpath", "build", "trailer"], [ROOT / "assemblies" / "trailer.py"]):
        result = python(*start, "--set", "rocker_pin=160", cwd=tmp_path, env=installed)
        assert (result.returncode, "rocker_pin" in result.stderr) == (2, True)

import os

import pytest

from loadpath.explore.project_digest import project_digest


def write(path, text="1"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("site_loads.py", True),
        ("data/loads.json", True),
        (".env", True),
        ("exports/other/parts/hub.step", True),
        ("exports/tie.sweep/sweep.csv", False),
        ("exports/.tie.sweep.lock", False),
        ("parts/__pycache__/tie.pyc", False),
        (".git/index", False),
        ("venv/pyvenv.cfg", False),
    ],
)
def test_which_new_files_count(name, counts, tmp_path):
    write(tmp_path / "assemblies" / "tie.py")
    before = project_digest(tmp_path)
    write(tmp_path / name)
    assert (project_digest(tmp_path) != before) == counts


def test_a_project_that_is_its_own_virtual_environment_still_counts(tmp_path):
    write(tmp_path / "pyvenv.cfg")
    before = project_digest(tmp_path)
    write(tmp_path / "lib" / "site-packages" / "numpy.py")
    assert project_digest(tmp_path) == before
    write(tmp_path / "assemblies" / "tie.py")
    assert project_digest(tmp_path) != before


def test_content_counts_and_dates_do_not_even_behind_a_link(tmp_path):
    project, path = tmp_path / "project", tmp_path / "shared" / "loads.txt"
    write(path, "500")
    project.mkdir()
    (project / "shared").symlink_to(path.parent)
    (project / "loop").symlink_to(project)
    before = project_digest(project)
    os.utime(path, (1, 1))
    assert project_digest(project) == before
    write(path, "900")
    os.utime(path, (1, 1))
    assert project_digest(project) != before

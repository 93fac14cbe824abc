"""What a project is: a folder whose `assemblies/` holds machines."""

import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path

DESIGN_FOLDERS = ("assemblies", "parts", "checks")
CATALOGUES = "catalogues"


def script_project() -> Path | None:
    """The project that the running script is a machine of, if it is one."""
    script = getattr(sys.modules["__main__"], "__file__", None)
    folder = Path(script).resolve().parent if script else Path()
    return folder.parent if folder.name == "assemblies" else None


def make_importable(project: Path) -> None:
    if str(project) not in sys.path:
        sys.path.insert(0, str(project))
    # A folder with no __init__.py would lose to a package of its name anywhere on the path.
    for name in DESIGN_FOLDERS:
        spec = PathFinder.find_spec(name, [str(project)])
        if spec and not spec.origin and name not in sys.modules:
            spec.submodule_search_locations = [str(project / name)]
            sys.modules[name] = module_from_spec(spec)

"""Build a machine as solids, check it, and release shop files only when every check passes.

Names load on first use, so that commands which need no solids never import CadQuery.
"""

from lazy_loader import attach_stub

from loadpath.base import project as _project

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)

# A machine that is run as a script imports from its project before it can call `run`.
if _root := _project.script_project():
    _project.make_importable(_root)

"""Build a machine as solids, check it, and release shop files only when every check passes.

Names load on first use, so that commands which need no solids never import CadQuery.
"""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)

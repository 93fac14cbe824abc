"""Solid finite elements: state the supports and loads, and get a stress that has converged.

Names load on first use, so that the solver's own process never imports CadQuery.
"""

from lazy_loader import attach_stub

__getattr__, __dir__, __all__ = attach_stub(__name__, __file__)

"""Pickles of an Algebraic name this module, so it stays."""

from ._results.algebraic import _restore

__all__ = ["_restore"]

"""Pickles of a Root name this module, so it stays."""

from ._results.root import Source, _restore, _restore_with_value

__all__ = ["Source", "_restore", "_restore_with_value"]

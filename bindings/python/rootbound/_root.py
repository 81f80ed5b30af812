"""Pickles of a Root or a ComplexRoot name this module, so it stays."""

from ._results.complex_root import ComplexSource, _restore_complex
from ._results.root import Source, _restore, _restore_with_value

__all__ = ["ComplexSource", "Source", "_restore", "_restore_complex", "_restore_with_value"]

"""This adapter's row in the table of hosts: see `_read.hosts.Adapter`."""

from ._input import decimal, listed, number, parts, read
from ._output import convert

__all__ = ["convert", "decimal", "listed", "number", "parts", "read"]

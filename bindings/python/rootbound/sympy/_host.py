"""This adapter's row in the table of hosts: see `_read.hosts.Adapter`."""

from ._input import decimal, parts, read
from ._output import convert

__all__ = ["convert", "decimal", "parts", "read"]

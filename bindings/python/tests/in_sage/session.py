"""The names that a session of Sage starts with, upstream or in the modular distribution."""

from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec

MODULAR = find_spec("passagemath_flint") is not None
PARTS = ["modules", "pari", "flint", "symbolics"]

NAMES = {}
for module in [f"passagemath_{part}" for part in PARTS] if MODULAR else ["sage.all"]:
    NAMES |= {k: v for k, v in vars(import_module(module)).items() if not k.startswith("__")}
NAMES["x"] = NAMES["SR"].var("x")
globals().update(NAMES)


def entries(result):
    """What `real_roots` gives, as (lo, hi, multiplicity) in Fractions."""
    return [(*(Fraction(*map(int, end.as_integer_ratio())) for end in i), m) for i, m in result]

"""Running the real giac, and reading what it prints."""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
GIAC = (str(ROOT / "build/rootbound-giac"),)
FAST = (*GIAC, "--accelerate")
STOCK = ("giac",)

sys.set_int_max_str_digits(0)


def environment(home: str, extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """The caller's environment, but for their Xcas settings and ours."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("GIAC_", "XCAS_"))}
    for ours in ("ROOTBOUND_METHOD", "ROOTBOUND_ACCELERATE"):
        kept.pop(ours, None)
    return kept | {
        "HOME": home,
        "XCAS_HOME": home,
        "GIAC_HOME": home,
        "LC_ALL": "C.UTF-8",
        **(extra or {}),
    }


def run(
    statements: Sequence[str], command: Sequence[str] = GIAC, env: Mapping[str, str] | None = None
) -> tuple[list[str], str]:
    """Each statement's value as text, or "ERROR " and its message; and giac's stderr."""
    # On two threads, stock giac's VAS now and then corrupts its own heap.
    lines = ["threads:=1:;", 'out_:=fopen("results"):;']
    for statement in statements:
        lines.append(
            f'r_:="ERROR uncaught":; try {{ r_:=string(({statement})); }} catch(e_) {{ r_:="ERROR "+e_; }}:;'
        )
        lines.append('fprint(out_,Unquoted,r_,"@@"):;')
    lines.append("fclose(out_):;")
    with tempfile.TemporaryDirectory() as home:
        Path(home, "input.xcas").write_text("\n".join(lines))
        done = subprocess.run(
            [*command, "input.xcas"],
            cwd=home,
            env=environment(home, env),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            timeout=120,
            check=False,
        )
        written = Path(home, "results")
        results = written.read_text().split("@@")[:-1] if written.exists() else []
    if done.returncode != 0 or len(results) != len(statements):
        raise RuntimeError(
            f"giac ended with {done.returncode}:\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}"
        )
    return results, done.stderr


def texts(*statements: str, command: Sequence[str] = GIAC) -> list[str]:
    return run(statements, command)[0]


def parse(text: str) -> Any:
    """Nested lists of Fractions."""

    def fractions(x: Any) -> Any:
        return [fractions(y) for y in x] if isinstance(x, list) else Fraction(x)

    if not re.fullmatch(r"(list|matrix|[-+0-9e./,\[\]])+", text):
        raise ValueError(f"not numbers: {text[:300]}")
    return fractions(
        json.loads(re.sub(r"[-+0-9e./]+", r'"\g<0>"', re.sub("list|matrix", "", text)))
    )


def values(*statements: str, command: Sequence[str] = GIAC) -> list[Any]:
    return [parse(text) for text in texts(*statements, command=command)]


def poly(coefficients: Sequence[object]) -> str:
    """A polynomial given constant term first, as Xcas's list."""
    return f"poly1[{','.join(map(str, reversed(coefficients)))}]"

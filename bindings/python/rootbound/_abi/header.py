"""Finds the files of the library, and reads the declarations of rootbound.h."""

import re
from pathlib import Path


def find(name: str, folder: str, advice: str) -> Path:
    """The wheel's own file of that name, else the one in that folder of the checkout."""
    package = Path(__file__).resolve().parents[1]
    places = [package]
    if package.parent.parts[-2:] == ("bindings", "python"):
        places.append(package.parents[2] / folder)
    for place in places:
        if (path := place / name).exists():
            return path
    raise ImportError(f"{name} was not found: install the package with pip, {advice}")


_TEXT = find("rootbound.h", "include", "or import it from a whole checkout").read_text("utf-8")
_FUNCTIONS = {
    name: (result, parameters)
    for result, name, parameters in re.findall(
        r"\n(\w[\w ]* \**)rootbound_(\w+)\(([^)]*)\);", _TEXT
    )
}
CONSTANTS = {name: int(n) for name, n in re.findall(r"#define ROOTBOUND_(\w+) (\d+)\n", _TEXT)}


def declaration(name: str) -> tuple[str, list[str]]:
    """The C types of the result and of the parameters of rootbound_NAME."""
    result, parameters = _FUNCTIONS[name]
    return result.strip(), [kind.strip() for kind in re.findall(r"(\w[^,]*[ *])\w+", parameters)]


def __getattr__(name: str) -> int:
    """Each ROOTBOUND_ constant can be imported from here, without that prefix."""
    if name not in CONSTANTS:
        raise AttributeError(name)
    return CONSTANTS[name]

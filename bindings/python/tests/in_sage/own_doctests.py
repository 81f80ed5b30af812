"""Usage: own_doctests.py stock|accelerated FILE. Runs Sage's doctests of the file, with Sage's
parser and checker, and prints what each example gave as JSON.

`sage -t` passes over whole files that name a part of Sage that is not installed. This runs every
example but the long ones, so one that needs such a part fails alike in both modes.
"""

import contextlib
import io
import json
import sys
import traceback
from doctest import ELLIPSIS, NORMALIZE_WHITESPACE, Example
from importlib.resources import files

from session import NAMES  # isort: skip
from sage.cpython._py2_random import Random
from sage.doctest.parsing import SageDocTestParser, SageOutputChecker
from sage.misc import randstate
from sage.repl import user_globals
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_doctest import BackendDoctest

import rootbound.sage


def run(example, names):
    """The output, and whether it is the documented one."""
    checker, flags = SageOutputChecker(), ELLIPSIS | NORMALIZE_WHITESPACE
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(out):
        try:
            exec(compile(example.source, "<example>", "single"), names)  # noqa: S102
        except Exception as error:  # noqa: BLE001 - it is the example's result
            got = traceback.format_exception_only(error)[-1]
            return got, bool(example.exc_msg) and checker.check_output(example.exc_msg, got, flags)
    return out.getvalue(), checker.check_output(example.want, out.getvalue(), flags)


def main(mode, name):
    randstate.DEFAULT_PYTHON_RANDOM = Random  # as `sage -t` has it
    get_display_manager().switch_backend(BackendDoctest())
    sys.displayhook = get_display_manager().displayhook
    active = rootbound.sage.accelerate() if mode == "accelerated" else None
    parser, results = SageDocTestParser(optional_tags=True), []
    for docstring in (files("sage.rings") / name).read_text().split('"""')[1::2]:
        names = {**NAMES, "__name__": "__main__"}
        user_globals.set_globals(names)
        randstate.set_random_seed(0)
        for example in parser.parse(docstring):
            if isinstance(example, Example):
                results.append((example.sage_source.strip(), *run(example, names)))
    json.dump({"calls": active and active.calls, "results": results}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The package's imports go down its floors, and form no circle."""

import ast
import pickle
import pickletools
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import rootbound

PACKAGE = Path(rootbound.__file__).parent
# From the bottom. What is not listed, the adapters above all, is on the top floor.
FLOORS = "_abi", "_read", "_results", "_functions"
ADAPTERS = {"numpy", "sage", "sympy"}
FILES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
}


def imports(module):
    """The package's modules that it names, in a function or by `import_module` too."""
    names = []
    for node in ast.walk(ast.parse(FILES[module].read_text())):
        if isinstance(node, ast.ImportFrom):
            source = "." * node.level + (node.module or "")
            names += [source, *(source + "." * bool(node.module) + a.name for a in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.Call) and ast.unparse(node.func) == "import_module":
            names += [a.value for a in node.args[:1] if isinstance(a, ast.Constant)]
    return {resolve_name(name, module.rpartition(".")[0]) for name in names} & FILES.keys()


def floor(module):
    folder = module.split(".")[1]
    return FLOORS.index(folder) if folder in FLOORS else len(FLOORS)


def test_imports_go_down_and_form_no_circle():
    graph = {module: imports(module) for module in FILES}
    assert "rootbound._abi.call" in graph["rootbound._functions.bounds"]
    assert [(a, b) for a in graph for b in graph[a] if floor(b) > floor(a)] == []
    TopologicalSorter(graph).prepare()


def test_no_host_is_imported_unasked():
    program = f"import sys, rootbound; print(*sys.modules.keys() & {ADAPTERS})"
    assert subprocess.check_output([sys.executable, "-c", program]).split() == []


def test_nothing_needs_typing_extensions():
    program = "import sys; sys.modules['typing_extensions'] = None; import rootbound.numpy"
    assert subprocess.call([sys.executable, "-c", program]) == 0


def test_pickles_name_no_floor():
    roots = rootbound.isolate([-2, 0, 1])
    data = pickle.dumps([roots, roots[0].value, rootbound.sign_chart([[1, 1]])], 2)
    modules = {text.split()[0] for op, text, _ in pickletools.genops(data) if op.name == "GLOBAL"}
    assert modules == {"fractions", "rootbound", "rootbound._root", "rootbound._value"}

# SPDX-License-Identifier: GPL-3.0-or-later
"""Times giac's own calls, stock and on rootbound; writes the tables in docs/xcas.md."""

import random
import re
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from cases import families
from session import ROOT, parse, poly, texts

CASES = (
    *(
        f"{family}-{n}"
        for family in ("laguerre", "chebyshev", "wilkinson", "mignotte")
        for n in (100, 500)
    ),
    *(f"random-{n}-100" for n in (10, 100, 1000)),
)
# Each is the bound, whether accelerated, and a call on the polynomial `{}`.
Way = tuple[str, bool, str]
VAS_WAYS: tuple[Way, ...] = (
    ("off", False, "VAS({})"),
    ("lq", False, "VAS({})"),
    ("lmq+lq", False, "VAS({})"),
    ("off", True, "VAS({})"),
    ("off", False, "rootbound_VAS({})"),
)
CALLS = {
    "VAS(P)": "VAS({})",
    "VAS_positive(P)": "VAS_positive({})",
    "realroot(P)": "realroot({})",
    "realroot(P,1e-12)": "realroot({},1e-12)",
    "sturmab(P,x,0,2)": "[sturmab({},x,0,2)]",
    "fsolve(P,x)": "flatten([fsolve({},x)])",
    "solve(P)": "solve({})",
}
# Enough that the branch predictor cannot learn one.
CUBICS = 200

# Xcas's CPU clock ticks every 10 ms.
LEAST_SECONDS = 0.3


def figure(x: float) -> str:
    return f"{x:.0f}" if x >= 99.95 else f"{x:#.3g}"


def measure(inputs: Sequence[str], ways: Sequence[Way]) -> list[float]:
    """CPU seconds a polynomial, each way."""
    # A name for each, since Xcas evaluates the whole of a list to take one entry.
    names = [f"p{i}" for i in range(len(inputs))]
    statements = [f"size([{','.join(f'({name}:={p})' for name, p in zip(names, inputs))}])"]
    for method, accelerated, call in ways:
        job = f"(n:=[{','.join(f'size({call.format(name)})' for name in names)}])"
        statements += [
            f'[rootbound_swap("{method}"),rootbound_accelerate({int(accelerated)})]',
            f"k:=ceil({LEAST_SECONDS}/(t:=time({job})[0]))",
            f"when(k==1,t,time(seq({job},j,1,k))[0]/k)",
            "n",
        ]
    results = texts(*statements)[1:]
    if len(set(results[3::4])) != 1:
        raise SystemExit(f"{ways}: the numbers of roots differ: {results[3::4]}")
    return [float(parse(seconds)) / len(inputs) for seconds in results[2::4]]


def row(*cells: str) -> str:
    line = f"| {' | '.join(cells)} |"
    print(line, flush=True)
    return line


def vas_table() -> list[str]:
    lines = [
        row(
            "case",
            "stock `VAS`, ms",
            "swap to LQ",
            "swap to LMQ+LQ",
            "accelerated",
            "`rootbound_VAS`",
        ),
        "|---|--:|--:|--:|--:|--:|",
    ]
    large = []
    for name in CASES:
        instances = families.instances(name)
        stock, *others = measure([poly(p) for p in instances], VAS_WAYS)
        ratios = [stock / t for t in others]
        lines.append(row(name, figure(1000 * stock), *(f"{figure(r)}×" for r in ratios)))
        if len(instances[0]) > 100:
            large.append(ratios)
    means = (f"{figure(geometric_mean(column))}×" for column in zip(*large))
    return [*lines, row("geometric mean from degree 100", "", *means)]


def calls_table() -> list[str]:
    draw = random.Random(0).randint
    cubics = [
        [draw(-999, 999), draw(-999, 999), draw(-999, 999), draw(1, 999)] for _ in range(CUBICS)
    ]
    columns = (cubics, [families.laguerre(100)])
    lines = [
        row("call", "cubics: stock, µs", "accelerated", "laguerre-100: stock, ms", "accelerated"),
        "|---|--:|--:|--:|--:|",
    ]
    for name, call in CALLS.items():
        cells = []
        for polynomials, unit in zip(columns, (1e6, 1e3)):
            inputs = [f"normal(poly2symb({poly(p)},x))" for p in polynomials]
            stock, ours = measure(inputs, [("off", on, call) for on in (False, True)])
            cells += [figure(unit * stock), f"{figure(stock / ours)}×"]
        lines.append(row(f"`{name}`", *cells))
    return lines


def main() -> None:
    lines = [*vas_table(), "", *calls_table()]
    version = texts("version()")[0].strip('"').partition(",")[0]
    cpu = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [
        "an unnamed processor"
    ]
    lines += ["", f"{version} on {cpu[0]}.", ""]

    page = ROOT / "docs/xcas.md"
    before, _, after = re.split(
        r"(?<=<!-- bench-xcas:begin -->\n)|(?=<!-- bench-xcas:end -->)", page.read_text()
    )
    page.write_text(before + "\n".join(lines) + after)


if __name__ == "__main__":
    main()

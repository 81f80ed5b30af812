# SPDX-License-Identifier: GPL-3.0-or-later
"""Times giac's own calls, stock and on rootbound, and prints the tables."""

import random
from collections.abc import Sequence
from statistics import geometric_mean

from cases import families
from reports.tables import number, table, times
from session import parse, poly, texts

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


def vas_table() -> str:
    rows, large = [], []
    for name in CASES:
        instances = families.instances(name)
        stock, *others = measure([poly(p) for p in instances], VAS_WAYS)
        ratios = [stock / t for t in others]
        rows.append((name, number(1000 * stock), *map(times, ratios)))
        if len(instances[0]) > 100:
            large.append(ratios)
    means = (times(geometric_mean(column)) for column in zip(*large))
    ways = ("swap to LQ", "swap to LMQ+LQ", "accelerated", "`rootbound_VAS`")
    last = ("geometric mean from degree 100", "", *means)
    return table(("case", "stock `VAS`, ms", *ways), [*rows, last])


def calls_table() -> str:
    draw = random.Random(0).randint
    cubics = [
        [draw(-999, 999), draw(-999, 999), draw(-999, 999), draw(1, 999)] for _ in range(CUBICS)
    ]
    rows = []
    for name, call in CALLS.items():
        cells = [f"`{name}`"]
        for polynomials, unit in ((cubics, 1e6), ([families.laguerre(100)], 1e3)):
            inputs = [f"normal(poly2symb({poly(p)},x))" for p in polynomials]
            stock, ours = measure(inputs, [("off", on, call) for on in (False, True)])
            cells += [number(unit * stock), times(stock / ours)]
        rows.append(cells)
    header = ("call", "cubics: stock, µs", "accelerated", "laguerre-100: stock, ms", "accelerated")
    return table(header, rows)


def main() -> None:
    print(vas_table(), end="", flush=True)
    print(calls_table(), end="")
    print(texts("version()")[0].strip('"').partition(",")[0])


if __name__ == "__main__":
    main()

# SPDX-License-Identifier: GPL-3.0-or-later
"""Times giac's VAS on its own bound and on ours, and our isolator; writes the table in docs/xcas.md."""

import re
from pathlib import Path

import families
from session import ROOT, parse, poly, texts

CASES = (
    *(
        f"{family}-{n}"
        for family in ("laguerre", "chebyshev", "wilkinson", "mignotte")
        for n in (100, 500)
    ),
    *(f"random-{n}-100" for n in (10, 100, 1000)),
)
WAYS = (("off", "VAS"), ("lq", "VAS"), ("lmq+lq", "VAS"), ("off", "rootbound_VAS"))


def figure(x: float) -> str:
    return f"{x:.0f}" if x >= 99.95 else f"{x:#.3g}"


def measure(name: str) -> list[float]:
    """Seconds a polynomial, each way. `time` repeats a quick command, and gives [CPU, wall]."""
    instances = families.instances(name)
    setup = ("threads:=1", f"size(ps:=[{','.join(map(poly, instances))}])")
    rounds: list[list[float]] = []
    while not rounds or (len(rounds) < 3 and rounds[0][0] < 0.1):
        statements = [
            statement
            for method, command in WAYS
            for statement in (
                f'rootbound_swap("{method}")',
                f"time((n:=[{','.join(f'size({command}(ps[{i}]))' for i in range(len(instances)))}]))[1]",
                "n",
            )
        ]
        results = texts(*setup, *statements)[len(setup) :]
        if len(set(results[2::3])) != 1:
            raise SystemExit(f"{name}: the numbers of roots differ: {results[2::3]}")
        rounds.append([float(parse(seconds)) / len(instances) for seconds in results[1::3]])
    return [min(times) for times in zip(*rounds)]


def main() -> None:
    lines = [
        "| case | stock `VAS`, ms | swap to LQ | swap to LMQ+LQ | `rootbound_VAS` |",
        "|---|--:|--:|--:|--:|",
    ]
    for name in CASES:
        stock, *others = measure(name)
        lines.append(
            f"| {name} | {figure(1000 * stock)} | {' | '.join(f'{figure(stock / t)}×' for t in others)} |"
        )
        print(lines[-1], flush=True)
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

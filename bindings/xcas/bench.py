# SPDX-License-Identifier: GPL-3.0-or-later
"""Times giac's VAS on its own bound and on ours, and our isolator; writes the table in docs/xcas.md."""

import re
from pathlib import Path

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
WAYS = (("off", "VAS"), ("lq", "VAS"), ("lmq+lq", "VAS"), ("off", "rootbound_VAS"))


def figure(x: float) -> str:
    return f"{x:.0f}" if x >= 99.95 else f"{x:#.3g}"


def measure(name: str) -> list[float]:
    """CPU seconds a polynomial, each way."""
    instances = families.instances(name)
    statements = ["threads:=1", f"size(ps:=[{','.join(map(poly, instances))}])"]
    for method, command in WAYS:
        job = f"(n:=[{','.join(f'size({command}(ps[{i}]))' for i in range(len(instances)))}])"
        statements += [
            f'rootbound_swap("{method}")',
            # Xcas's CPU clock ticks every 10 ms, so a short job is timed again, many times over.
            f"k:=ceil(0.4/(t:=time({job})[0]))",
            f"when(k==1,t,time(seq({job},j,1,k))[0]/k)",
            "n",
        ]
    results = texts(*statements)[2:]
    if len(set(results[3::4])) != 1:
        raise SystemExit(f"{name}: the numbers of roots differ: {results[3::4]}")
    return [float(parse(seconds)) / len(instances) for seconds in results[2::4]]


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

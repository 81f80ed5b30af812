"""Fills the marked blocks of docs/paper.md, prints the timings, and draws docs/plots/paper-*.png."""

import re
from pathlib import Path

import rootbound
from reports.tables import replace_block

from . import plots, printed, timings, values

DOCS = Path(__file__).resolve().parents[2] / "docs"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else "an unnamed processor"
    return f"Measured on one core of {processor}, with the {rootbound.kernel_name()} kernels."


def main() -> None:
    blocks = {"machine": machine()}
    print("Tables 1-4", flush=True)
    blocks["table-1"] = values.ratios(printed.TABLE_1)
    blocks["table-2"] = values.ratios(printed.TABLE_2)
    blocks["table-3"] = values.bounds(printed.TABLE_3)
    blocks["table-4"] = values.bounds(printed.TABLE_4)
    tightness = values.tightness()

    theirs = printed.TABLE_5 | printed.TABLE_6 | printed.TABLE_7
    costs = {}
    for name in theirs:
        print(f"VAS-CF on {name}", flush=True)
        costs[name] = timings.vas_cost(name)
    blocks["summary"] = timings.vas_summary(theirs, costs)
    for table in (printed.TABLE_5, printed.TABLE_6, printed.TABLE_7):
        print("Each cell is LMQ / LQ / LMQ+LQ.", timings.vas_table(table, costs), sep="\n")
    print("Koprowski's table, in milliseconds for 10 polynomials", flush=True)
    print(timings.koprowski())

    page = (DOCS / "paper.md").read_text(encoding="utf-8")
    for name, text in blocks.items():
        page = replace_block(page, name, text)
    (DOCS / "plots").mkdir(exist_ok=True)
    plots.tightness(tightness, DOCS / "plots/paper-tightness.png")
    plots.vas(theirs, costs, DOCS / "plots/paper-vas.png")
    (DOCS / "paper.md").write_text(page, encoding="utf-8")
    print("Wrote docs/paper.md and docs/plots/paper-*.png")


if __name__ == "__main__":
    main()

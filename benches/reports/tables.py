"""Markdown for figures, and the marked blocks of a page."""

import math
import re
from collections.abc import Iterable, Sequence

from harness.measure import Result


def number(x: float) -> str:
    """Three significant digits, with no exponent."""
    if not math.isfinite(x):
        return "–"
    rounded = float(f"{x:.3g}")
    return f"{rounded:,.{max(0, 2 - math.floor(math.log10(rounded or 100)))}f}"


def times(x: float) -> str:
    return f"{number(x)}×" if math.isfinite(x) else "–"


def duration(result: Result, unit: float = 1e-3) -> str:
    if math.isinf(result.seconds):
        return "failed"
    return ("" if result.finished else "> ") + number(result.seconds / unit)


def mebibytes(result: Result) -> str:
    return f"{result.memory / 2**20:,.1f}" if result.finished else "–"


def ratio(above: Result, below: Result) -> float:
    """Of times. Above the line a stopped run counts as its limit; below it, it gives NaN."""
    known = below.finished and math.isfinite(above.seconds)
    return above.seconds / below.seconds if known else math.nan


def geometric_mean(ratios: Iterable[float]) -> float:
    logs = [math.log(x) for x in ratios]
    return math.exp(sum(logs) / len(logs))


def least(ratios: dict[str, float]) -> tuple[str, float]:
    """The worst case; one with no ratio is the worst of all."""
    return min(ratios.items(), key=lambda item: (not math.isnan(item[1]), item[1]))


def headline(ratios: dict[str, float]) -> str:
    name, worst = least(ratios)
    return (
        f"Over these {len(ratios)} cases the ratio is **{times(geometric_mean(ratios.values()))}** "
        f"as a geometric mean. The least is {times(worst)} ({name}).\n\n"
    )


def table(header: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> str:
    """The first `left` columns are text, the rest figures. No rows, no table."""
    rule = ["---"] * left + ["--:"] * (len(header) - left)
    lines = ["| " + " | ".join(row) + " |\n" for row in (header, rule, *rows)]
    return "".join(lines) + "\n" if len(lines) > 2 else ""


#: (what is aimed at, what was measured, whether it is met)
Target = tuple[str, str, bool]


def verdicts(targets: list[Target]) -> None:
    """Prints them. They steer the work, and add nothing to the page."""
    rows = [(aim, figure, "met" if met else "**not met**") for aim, figure, met in targets]
    print(table(("target", "measured", "verdict"), rows, left=3), end="", flush=True)


def replace_block(page: str, name: str, text: str) -> str:
    begin, end = f"<!-- {name}:begin -->", f"<!-- {name}:end -->"
    block = f"{begin}\n{text.strip()}\n{end}"
    page, found = re.subn(f"{begin}.*?{end}", lambda _: block, page, flags=re.DOTALL)
    if found != 1:
        raise ValueError(f"the page needs exactly one {name} block")
    return page

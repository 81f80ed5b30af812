"""The section on the complex roots of rows as programs make them, beside random rows."""

from ctypes import c_size_t, c_void_p
from functools import partial

from cases.complex_families import ComplexPoly
from cases.families import Poly
from harness import check_complex
from harness.measure import Call
from harness.run import Run
from peers import numbers, ours
from reports.tables import duration, least, ratio, table, times, verdicts

from sections.rows import COEFFICIENTS, best

CHECKED = 100  # rows


def batch(polys: list[Poly]) -> Call:
    import numpy

    rows = numpy.array(polys, dtype=float)
    out = numpy.empty((len(rows), rows.shape[1] - 1), dtype=complex)
    source, target = rows.ctypes.data_as(c_void_p), out.ctypes.data_as(c_void_p)
    arguments = source, *map(c_size_t, rows.shape), False, None, target, None

    def run(turns: int) -> None:
        for _ in range(turns):
            ours.ok(ours.library().rootbound_complex_doubles_many(*arguments))

    return Call(run, lambda: [row[~numpy.isnan(row)].tolist() for row in out[:CHECKED]])


def complex_rows(run: Run) -> str:
    from cases.rows import FAMILIES, integers, normal, without_padding
    from numpy.random import default_rng

    over_random, gains, cells = {}, {}, []
    for name in run.cases(FAMILIES):
        rng = default_rng(1)
        length = FAMILIES[name](rng, 1).shape[1]
        count = COEFFICIENTS // length // 4
        rows = FAMILIES[name](rng, count)
        we, random, they = best(
            run,
            {
                "ours": (batch, rows.tolist()),
                "random": (batch, normal(rng, count, length).tolist()),
                "NumPy": (partial(numbers.batch, who="NumPy"), without_padding(rows).tolist()),
            },
        )
        polys: list[ComplexPoly] = [[*integers(row)] for row in rows[:CHECKED]]
        for found in we.answers:
            fault = next(filter(None, map(check_complex.roots, polys, found)), None)
            run.require(not fault, f"ours: {fault}")
        over_random[name], gains[name] = -ratio(we, random), ratio(they, we)
        figures = duration(we, 1e-9 * count), times(-over_random[name]), times(gains[name])
        cells.append([name, str(length - 1), *figures])
    if not cells:
        return ""
    (weakest, gain), (slowest, share) = least(gains), least(over_random)
    verdicts(
        [
            ("against NumPy's `eigvals`: at least 3×", f"{times(gain)} ({weakest})", gain >= 3),
            ("at most 10× random rows", f"{times(-share)} ({slowest})", -share <= 10),
        ]
    )
    print(table(["family", "degree", "ns a row", "over random rows", "`eigvals` over ours"], cells))
    return (
        f"For their complex roots, the {len(cells)} families are at least {times(gain)} as fast as "
        f"`eigvals` ({weakest}), and take at most {times(-share)} as long as random rows ({slowest}).\n"
    )


SECTIONS = {"complex-rows": complex_rows}

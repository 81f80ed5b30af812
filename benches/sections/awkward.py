"""The section on awkward inputs, each beside a plain neighbour."""

from collections.abc import Callable
from ctypes import byref, c_bool, c_double, c_size_t, c_void_p
from dataclasses import dataclass
from functools import partial

from cases.families import Poly, dense, hermite, laguerre, substitute, wilkinson
from flint import fmpz_poly
from harness.measure import Call, Job, Result
from harness.run import Run
from peers import ours
from peers.native import load
from reports.tables import Target, duration, mebibytes, ratio, table, times, verdicts

from sections.scaling import RESOLUTION

X = fmpz_poly([0, 1])
DEGREE = 10**5 - 2
FAR = 2**1000  # beyond every root of a case that is given a range


def ask(
    p: Poly, largest: bool = False, bits: int = 0, exact: bool = False, ranged: bool = False
) -> Call:
    """Answers with the number of distinct roots. A range turns deflation by 2 off."""
    lib, roots, options = ours.library(), c_void_p(), ours.options(bits=bits)
    ours.ok(lib.rootbound_options_set_exact_rationals(options, c_bool(exact)))
    if ranged:
        ours.ok(lib.rootbound_options_set_range(options, load(lib, [-FAR, 1]), None))
    function = lib.rootbound_largest if largest else lib.rootbound_isolate
    arguments = load(lib, p), c_size_t(len(p)), options, byref(roots)

    def run(turns: int) -> None:
        for _ in range(turns):
            lib.rootbound_roots_free(roots)
            ours.ok(function(*arguments))

    return Call(run, lambda: lib.rootbound_roots_len(roots))


def modulus(p: Poly) -> Call:
    """To a tolerance of 10^-6."""
    lib, bound, options = ours.library(), ours.Value(), ours.options()
    ours.ok(lib.rootbound_options_set_tolerance(options, c_double(1e-6)))
    arguments = load(lib, p), None, c_size_t(len(p)), 0, options, byref(bound)

    def run(turns: int) -> None:
        for _ in range(turns):
            ours.ok(lib.rootbound_modulus_bound(*arguments))

    return Call(run, lambda: round(float(bound), 5))


def random(degree: int = DEGREE) -> fmpz_poly:
    return fmpz_poly(dense(degree, 20, 0))


def pair(top: int, bottom: int) -> fmpz_poly:
    """A root at top/bottom, and another 2^-80 above it."""
    line = bottom * X - top
    return line * (2**80 * line - bottom)


def cluster() -> fmpz_poly:
    return X**400 - 2 * (3 * 2**300 * X**2 - 1) ** 3


def periodic() -> fmpz_poly:
    return X**24000 - 2 * (2**3000 * X**2000 - 1) ** 2


def steep() -> fmpz_poly:
    return fmpz_poly([1] * 15999 + [-3 * 2**300, 1])


def rational() -> fmpz_poly:
    return (X**20001 - 2) * (3**9000 * X - 2**14000)


def integers() -> fmpz_poly:
    return (X**20001 - 2) * fmpz_poly(wilkinson(40))


def moved() -> fmpz_poly:
    return fmpz_poly(substitute(dense(300, 10, 5), 1, -1000))


@dataclass(frozen=True)
class Case:
    label: str
    make: Callable[[], fmpz_poly]
    job: Job = ask


@dataclass(frozen=True)
class Row:
    awkward: Case
    plain: Case
    #: The awkward case's answer, from that of its neighbour, or for `SMALLER` of `RANDOM`.
    answer: Callable[[float], float] = lambda plain: plain


RANDOM = Case("without them", random)
SMALLER = Case("at degree 10⁴", lambda: random(DEGREE // 10) * (3 * X - 2) ** 2)
TO_20000_BITS = partial(ask, bits=20_000)
ROWS = {
    "close-pair": Row(
        Case("random, degree 10⁵, two roots 2⁻⁸⁰ apart at 2/3", lambda: random() * pair(2, 3)),
        RANDOM,
        lambda plain: plain + 2,
    ),
    "close-pair-at-1": Row(
        Case("the same at 1, among the complex roots", lambda: random() * pair(1, 1)),
        RANDOM,
        lambda plain: plain + 2,
    ),
    "double-root": Row(
        Case("random, degree 10⁵, times (3x − 2)²", lambda: random() * (3 * X - 2) ** 2),
        SMALLER,
        lambda plain: plain + 1,
    ),
    "square": Row(
        Case("Laguerre(300)²", lambda: fmpz_poly(laguerre(300)) ** 2),
        Case("its factor", lambda: fmpz_poly(laguerre(300))),
    ),
    "random-square": Row(
        Case("(random, degree 1000)²", lambda: random(1000) ** 2),
        Case("its factor", lambda: random(1000)),
    ),
    "deflation": Row(
        Case("x⁴⁰⁰ − 2(3·2³⁰⁰x² − 1)³, to 20,000 bits", cluster, TO_20000_BITS),
        Case("not deflated", cluster, partial(TO_20000_BITS, ranged=True)),
    ),
    "period-in-range": Row(
        Case("x²⁴⁰⁰⁰ − 2(2³⁰⁰⁰x²⁰⁰⁰ − 1)², in a range", periodic, partial(ask, ranged=True)),
        Case("with no range", periodic),
    ),
    "recentring": Row(
        Case("random, degree 300, moved by 1000", moved),
        Case("not recentred, for one far root more", lambda: moved() * (X + 10**5)),
        lambda plain: plain - 1,
    ),
    "precision-hint": Row(
        Case(
            "largest root of x¹⁶⁰⁰⁰ − 3·2³⁰⁰x¹⁵⁹⁹⁹ + … + 1, to 53 bits",
            steep,
            partial(ask, largest=True, bits=53),
        ),
        Case("only isolated", steep, partial(ask, largest=True)),
    ),
    "flat": Row(
        Case("(x − 1)¹⁰⁰(x²⁰⁰⁰¹ − 2) + 1", lambda: (X - 1) ** 100 * (X**20001 - 2) + 1),
        Case("without the + 1", lambda: (X - 1) ** 100 * (X**20001 - 2)),
        lambda _: 1,
    ),
    "near-integers": Row(
        Case("(x²⁰⁰⁰¹ − 2)·Wilkinson(40) + 1", lambda: integers() + 1),
        Case("without the + 1", integers),
    ),
    "exact-rationals": Row(
        Case("(x²⁰⁰⁰¹ − 2)(3⁹⁰⁰⁰x − 2¹⁴⁰⁰⁰), exact rationals", rational, partial(ask, exact=True)),
        Case("only isolated", rational),
    ),
    "near-real-pairs": Row(
        Case("Hermite(200)² + 1", lambda: fmpz_poly(hermite(200)) ** 2 + 1),
        Case("Hermite(400)", lambda: fmpz_poly(hermite(400))),
        lambda _: 0,
    ),
    "modulus": Row(
        Case("modulus bound of x²⁰⁰¹ − x − 1, to 10⁻⁶", lambda: X**2001 - X - 1, modulus),
        Case("of a random polynomial", lambda: random(2001), modulus),
        lambda _: 1.00035,
    ),
}


def measured(run: Run, label: str, case: Case) -> Result:
    return run.own(label, case.job, [[int(c) for c in case.make().coeffs()]])


def awkward(run: Run) -> str:
    targets: list[Target] = []
    cells = []
    for name in run.cases(ROWS):
        row = ROWS[name]
        hard, plain = measured(run, "awkward", row.awkward), measured(run, "plain", row.plain)
        counted = measured(run, "count", RANDOM) if row.plain is SMALLER else plain
        if hard.finished and counted.finished:
            run.require(hard.answers == [row.answer(counted.answers[0])], "a wrong answer")
        factor = ratio(hard, plain)
        if row.plain is SMALLER:
            linear = hard.memory <= 15 * max(plain.memory, RESOLUTION)
            figure = f"{mebibytes(plain)} to {mebibytes(hard)} MiB"
            targets.append((f"{name}: memory grows at most 15×", figure, linear))
        figures = [duration(hard), mebibytes(hard), duration(plain), times(factor)]
        cells.append([row.awkward.label, row.plain.label, *figures])
    header = ("input", "neighbour", "ms", "MiB", "neighbour, ms", "ratio")
    verdicts(targets)
    return table(header, cells, left=2)


SECTIONS = {"awkward": awkward}

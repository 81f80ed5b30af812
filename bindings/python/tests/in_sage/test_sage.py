import pickle
import re
import sys
from itertools import pairwise
from pathlib import Path

import pytest
import session as sage
from cases import families
from checks import CASES, assert_same_roots, run_page
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from features import assert_every_feature
from sage.repl.preparse import preparse
from sage.rings.polynomial import real_roots as host
from session import (
    AA,
    CDF,
    GF,
    QQ,
    RDF,
    RIF,
    RR,
    ZZ,
    ComplexField,
    PolynomialRing,
    RealField,
    entries,
)
from terminal import assert_interruptible

import rootbound
from rootbound._abi import gmp
from rootbound.sage import real_roots, swap, unswap

STOCK = host.root_bounds
R = PolynomialRing(ZZ, "x")
x = R.gen()


def test_integers_are_read_in_place(monkeypatch):
    p = R(families.laguerre(60))
    expected = rootbound.isolate(families.laguerre(60))
    with monkeypatch.context() as patch:
        patch.delattr(gmp, "pack")
        assert rootbound.isolate(p) == rootbound.isolate(p.list()) == expected
        assert rootbound.count(p / 7) == 60
    # A Sage whose layout fails the check is served by copying.
    monkeypatch.setattr(gmp, "mpz_offset", lambda kind: None)
    assert rootbound.isolate(p) == expected


def test_a_wrong_layout_is_noticed():
    offset = gmp.mpz_offset(type(ZZ(1)))
    assert [n for n in range(0, 128, 8) if gmp.holds_mpz(type(ZZ(1)), n)] == [offset]


@pytest.mark.parametrize(
    "job",
    [
        host.real_roots,
        lambda p: host.real_roots(p / 3),
        lambda p: p.roots(RIF),
        lambda p: p.roots(AA),
        lambda p: p.real_root_intervals(),
    ],
)
def test_the_swap_is_reached_and_undone(job):
    p = x**5 - 4 * x + 2
    with swap("lq") as active:
        assert len(job(p)) == 3
    assert (calls := active.calls) > 0
    assert host.root_bounds is STOCK
    assert len(job(p)) == 3
    assert active.calls == calls


@pytest.mark.parametrize("method", rootbound.METHODS)
def test_sage_gets_the_chosen_bound_exactly(method):
    swap(method)
    try:
        for p in (R(families.chebyshev(9)), x**2 - 2 * 10**700, 10**700 * x**2 - 2, x, x**2 + 1):
            bounds = host.root_bounds(p)
            assert all(bound.parent() is RR for bound in bounds)
            assert [b.exact_rational() for b in bounds] == [
                QQ(b) for b in rootbound.real_bounds(p, method)
            ]
            assert_same_roots(rootbound.isolate(p), entries(host.real_roots(p)))
        inexact = RR["x"]([-2, 0, 1])
        assert host.root_bounds(inexact) == STOCK(inexact)
    finally:
        unswap()
    assert host.root_bounds is STOCK


@pytest.mark.parametrize("scale", [QQ(1), QQ(10) ** 45, QQ(10) ** -45, QQ(-3) ** -701, QQ(-7)])
def test_roots_on_one_side_of_zero(scale):
    for p in (x - 1, (x - 5) * (x - 6), x * (x - 1), x**2 - x + 1, R(families.laguerre(7))):
        p = p(x / scale)
        with swap():
            assert 0 not in host.root_bounds(p)
            assert_same_roots(rootbound.isolate(p), entries(host.real_roots(p)))


@pytest.mark.parametrize("name", CASES)
def test_sage_finds_the_same_roots(name):
    p, ours = R(CASES[name]), rootbound.isolate(CASES[name])
    assert_same_roots(ours, entries(host.real_roots(p)))
    for method in ("lmq+lq", "lq"):
        with swap(method):
            assert_same_roots(ours, entries(host.real_roots(p)))
    result = real_roots(p)
    assert_same_roots(ours, entries(result))
    assert all(a[1] < b[0] for (a, _), (b, _) in pairwise(result))
    assert all(end.parent() is QQ for ends, _ in result for end in ends)


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("ring", [ZZ, QQ])
def test_the_shapes_of_real_roots(ring, sparse):
    p = (x**2 - 2) * (3 * x - 1) ** 2 * x * (x**2 - 2 * 10**40 * x + 10**80 - 3)
    p = PolynomialRing(ring, "t", sparse=sparse)(p.list()) * (ring(1) if ring is ZZ else QQ(-2) / 9)
    algebraic = real_roots(p, retval="algebraic_real")
    assert algebraic == host.real_roots(QQ["x"](p.list()), retval="algebraic_real")
    for diameter in (None, 1, QQ(1) / 10**100, RR(1e-20)):
        result = real_roots(p, retval="interval", max_diameter=diameter)
        for (interval, m), (root, n) in zip(result, algebraic, strict=True):
            assert m == n
            assert interval.lower().exact_rational() <= root <= interval.upper().exact_rational()
            assert diameter is None or interval.diameter() <= diameter
        assert all(a < b for (a, _), (b, _) in pairwise(result))
    third = QQ(1) / 3
    assert real_roots(p, (ZZ(0), third)) == [((0, 0), 1), ((third, third), 2)]
    assert len(real_roots(p, (-sage.Infinity, RR(1.5)), positive=True)) == 2
    assert real_roots(p.parent()(5)) == []


def test_every_feature():
    def polynomial(coeffs):
        coeffs = sage.Sequence([RR(c) if isinstance(c, float) else c for c in coeffs])
        return PolynomialRing(coeffs.universe(), "x")(list(coeffs))

    assert_every_feature(
        polynomial, lambda n, d: QQ(n) / d if d > 1 else ZZ(n), sage.QuadraticField(-1).gen()
    )


def test_sage_numbers_as_coefficients():
    for field in (QQ, RR, RDF, RealField(200)):
        assert rootbound.isolate([field(-3) / 4, ZZ(1)], exact_rationals=True) == [(0.75, 0.75, 1)]
    assert 5 <= rootbound.modulus_bound([ComplexField(80)(3, 4), CDF(0, 1)]) <= 5.05
    data = pickle.dumps(rootbound.largest_root(x**2 - 2))
    assert b"sage" not in data
    assert float(pickle.loads(data)) == 2**0.5


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: real_roots(R(0)), ValueError),
        (lambda: real_roots(GF(7)["x"]([1, 1])), ValueError),
        (lambda: real_roots(sum(ZZ["x, y"].gens())), TypeError),
        (lambda: real_roots([1, 2]), TypeError),
        (lambda: real_roots(x, (1, 0)), ValueError),
        (lambda: real_roots(x, retval="float"), ValueError),
        (lambda: real_roots(x, max_diameter=0), ValueError),
        (lambda: rootbound.count(GF(7)["x"]([1, 1])), TypeError),
        (lambda: rootbound.count([GF(7)(1), GF(7)(1)]), TypeError),
        (lambda: rootbound.count([RR("NaN"), 1]), ValueError),
        (lambda: rootbound.count(PolynomialRing(ZZ, "x", sparse=True)({10**12: 1})), ValueError),
    ],
)
def test_bad_input(call, error):
    with pytest.raises(error):
        call()


def test_sages_alarm_stops_a_call():
    p = R(families.laguerre(1500))
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(0.2)
            real_roots(p, algorithm="vas-cf")
    finally:
        cancel_alarm()
    with pytest.raises(TimeoutError):
        real_roots(p, algorithm="vas-cf", time_limit=RR(0.05), threads=ZZ(2))
    assert len(real_roots(x**2 - 2)) == 2


def test_ctrl_c_gives_sages_prompt_back(tmp_path):
    command = [str(Path(sys.executable).with_name("sage")), "-q", "--simple-prompt"]
    setup = ["from passagemath_flint import *"] * sage.MODULAR
    setup += ["import rootbound.sage", "p = ZZ['x'](c)"]
    calls = [
        "rootbound.sage.real_roots(p, algorithm='vas-cf')",
        "rootbound.count(p, algorithm='vas-cf', threads=2)",
    ]
    assert_interruptible(command, "sage: ", setup, calls, tmp_path)


def test_the_manual():
    def translate(text):
        return re.sub(r"(?m)^(sage|\.\.\.\.): (.*)", prompt, text)

    def prompt(match):
        return (">>> " if match[1] == "sage" else "... ") + preparse(match[2])

    run_page("sage.md", sage.NAMES, translate)
    assert host.root_bounds is STOCK

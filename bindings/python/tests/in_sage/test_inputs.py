"""Polynomials and numbers as Sage's users hold them, and roots back in Sage's fields."""

import math
import pickle
import random
from fractions import Fraction

import pytest
from session import (
    AA,
    CC,
    CDF,
    CIF,
    GF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    CyclotomicField,
    I,
    NumberField,
    QQbar,
    QuadraticField,
    RealField,
    RealIntervalField,
    cos,
    e,
    oo,
    pi,
    sin,
    sqrt,
    x,
)

import rootbound
from rootbound.sage import real_roots

SQRT2 = AA(2).sqrt()
t = QQ["t"].gen()
CUBE = NumberField(t**3 - 2, "a", embedding=RR(1.26))
ZETA = CyclotomicField(8).gen()

# The square root of 2, in each exact form.
FORMS = [SQRT2, QQbar(2).sqrt(), QuadraticField(2).gen(), ZETA + ~ZETA, sqrt(SR(2))]


def over(ring, coeffs):
    return ring["t"](coeffs)


@pytest.mark.parametrize(
    ("p", "expected"),
    [
        (over(AA, [5, SQRT2, 0, 1]), [-1.4370544931657693]),
        (
            over(RDF, [-64, -147, 28, 126]),
            [-0.89177176937390603, -0.49084949408013506, 1.1603990412318189],
        ),
        (over(RR, [-0.1, 1]), [0.1]),
        (over(RealField(200), [-2, 0, 1]), [-math.sqrt(2), math.sqrt(2)]),
        (over(CC, [-4, 0, 1]), [-2, 2]),
        (over(RIF, [1, 2, 3]), []),
        (over(RBF, [1, 2, 3]), []),
        (over(RIF, [1, -2, 1]), [1, 1]),
        (over(AA, [QQ(1) / 9, QQ(-2) / 3, 1]), [1 / 3, 1 / 3]),
        (over(CUBE, [-CUBE.gen(), 1]), [1.2599210498948732]),
        (over(QuadraticField(2, embedding=RR(-1.4)), [0, 1]) - 1, [1]),
        (over(SR, [1, -pi, 0, 1]), [-1.9141615887915819, 0.32971988344742903, 1.5844417053441529]),
        (QQ["u, v"]("v^2 - 4"), [-2, 2]),
        (x**2 - 2, [-math.sqrt(2), math.sqrt(2)]),
        (x**2 == 2 * x, [0, 2]),
        ((x**2 - 4).function(x), [-2, 2]),
        (SR(3), []),
        (x**5 + x - sqrt(2), [0.88161656658986574]),
        ((x - sqrt(2)) ** 2 * (x + 1), [-1, math.sqrt(2), math.sqrt(2)]),
        ((x - pi) ** 2 * (x - e) * (x - 1), [1, math.e, math.pi, math.pi]),
        # Expanded in floats, this would have no root, or two.
        ((x - 0.1) ** 3 * (x**2 + sqrt(2)), [0.1, 0.1, 0.1]),
        # The leading coefficient is 0, though not plainly.
        ((sqrt(3 + 2 * sqrt(2)) - sqrt(2) - 1) * x**2 + x - 1, [1]),
        ((sin(1) ** 2 + cos(1) ** 2 - 1) * x**3 + x**2 - 2, [-math.sqrt(2), math.sqrt(2)]),
    ],
    ids=str,
)
def test_every_function_takes_it(p, expected):
    assert rootbound.real_roots(p) == expected
    distinct = sorted(set(expected))
    multiplicities = [expected.count(r) for r in distinct]
    assert [float(r) for r in rootbound.isolate(p)] == distinct
    assert rootbound.count(p) == len(distinct)
    assert rootbound.has_root(p) == bool(distinct)
    assert len(rootbound.sign_chart([p])) == 2 * len(distinct) + 1
    found = real_roots(p, retval="interval", max_diameter=2**-70)
    assert [(float(a.center()), m) for a, m in found] == list(zip(distinct, multiplicities))
    assert [m for _, m in real_roots(p)] == multiplicities
    if distinct:
        assert float(rootbound.smallest_root(p)) == distinct[0]
        assert float(rootbound.largest_root(p)) == distinct[-1]
        assert rootbound.continued_fraction(p, 0, 1) == [math.floor(distinct[0])]
        assert rootbound.largest_root(p).value.sign_of(p) == 0
        lo, hi = rootbound.real_bounds(p)
        assert lo <= distinct[0] and distinct[-1] <= min(hi, rootbound.modulus_bound(p))


@pytest.mark.parametrize("root", FORMS, ids=lambda root: str(root.parent())[:20])
def test_each_form_of_an_algebraic_number(root):
    u = root.parent()["u"].gen()
    p = (u - root) ** 2 * (u + 1) * (u**2 + root)
    assert real_roots(p, retval="algebraic_real") == [(-1, 1), (SQRT2, 2)]
    assert [AA(r) for r in rootbound.isolate(p)] == [-1, SQRT2]
    assert rootbound.real_roots([-root, Fraction(1, 2)]) == [2 * math.sqrt(2)]
    assert rootbound.count(t**2 - 2, interval=(root, pi)) == 1
    assert rootbound.count(p, interval=(-oo, root)) == 2
    assert real_roots(t**2 - 2, (0, root), retval="algebraic_real") == [(SQRT2, 1)]
    value = rootbound.largest_root(t**2 - 2).value
    assert value == rootbound.largest_root(p).value
    assert (value.sign_of(u - root), value.sign_of(u**2 - root)) == (0, 1)
    assert value.evaluate(root * u / 3) == 2 / 3


def test_the_embedding_decides():
    for embedding in (1, -1):
        field = QuadraticField(2, embedding=RR(embedding))
        assert rootbound.real_roots(over(field, [-field.gen(), 1])) == [embedding * math.sqrt(2)]


def test_transcendental_ends():
    assert rootbound.count(x**2 - pi**2, interval=(pi, 4)) == 1
    assert rootbound.count(t**2 - 10, interval=(e, pi)) == 0


@pytest.mark.parametrize("seed", range(8))
def test_algebraic_coefficients_against_sage(seed):
    rng = random.Random(seed)
    basis = [AA(1), SQRT2, AA(3).sqrt() if seed % 2 else AA(0)]

    def factor(degree):
        return over(AA, [sum(rng.randint(-9, 9) * b for b in basis) for _ in range(degree)] + [1])

    p = factor(3) * factor(1) ** (1 + seed % 3)
    ours, theirs = real_roots(p, retval="algebraic_real"), p.roots()
    assert [(a.n(200), m) for a, m in ours] == [(a.n(200), m) for a, m in theirs]
    assert rootbound.real_roots(p) == [a.real_exact(RR) for a, m in theirs for _ in range(m)]


@pytest.mark.parametrize("ring", [RIF, RBF])
def test_intervals_hold_for_every_polynomial_in_them(ring):
    width = QQ(1) / 1000
    p = over(ring, [RIF(-2 - width, -2 + width), 0, 1])
    (low, _), (high, m) = real_roots(p, retval="interval")
    assert m == 1 and low < 0 < high
    narrow = RIF(rootbound.largest_root(p))
    assert narrow.diameter() < width
    for a in (high, narrow):
        assert a.lower() ** 2 <= 2 - width and 2 + width <= a.upper() ** 2
    assert rootbound.count(p) == 2
    assert QQ(rootbound.upper_bound(p)) ** 2 >= 2 + width
    assert len(rootbound.isolate_approximate(p)[0]) == 2
    assert rootbound.count([p[0], SQRT2, pi]) == 2

    # Some of these have a double root, some none and some two.
    doubtful = over(ring, [RIF(1 - width, 1 + width), -2, 1])
    roots, ((lo, hi),) = rootbound.isolate_approximate(doubtful)
    assert not roots and lo < 1 < hi
    for call in (
        lambda: real_roots(doubtful),
        lambda: rootbound.count(doubtful),
        lambda: real_roots(p, max_diameter=width**2),
        lambda: real_roots(p, retval="algebraic_real"),
        lambda: RR(rootbound.largest_root(p)),
    ):
        with pytest.raises(ValueError):
            call()


@pytest.mark.parametrize("view", [lambda root: root, lambda root: root.value])
def test_back_to_sage(view):
    p = (t**2 - 2) ** 2 * (3 * t - 1) * (4 * t + 5) * (t**2 - 2 - QQ(2) ** -300)
    theirs = p.roots(AA, multiplicities=False)
    roots = rootbound.isolate(p)
    for ours, a in zip(
        map(view, roots + pickle.loads(pickle.dumps(roots))), 2 * theirs, strict=True
    ):
        assert AA(ours) == a and AA(ours).parent() is AA
        assert QQbar(ours) == a and QQbar(ours).parent() is QQbar
        for field in (RR, RealField(2), RealField(400, rnd="RNDD"), RealField(30, rnd="RNDZ")):
            assert field(ours) == a.real_exact(field)
        assert RDF(ours) == a.real_exact(RR) and RDF(ours).parent() is RDF
        for field in (RIF, RealIntervalField(500), RBF):
            assert field(ours).parent() is field
            enclosure = RealIntervalField(600)(field(ours))
            assert enclosure.lower().exact_rational() <= a <= enclosure.upper().exact_rational()
            assert enclosure.diameter() < 2.0 ** (3 - field.precision())


def test_a_transcendental_root_is_a_float_but_not_in_aa():
    root = rootbound.largest_root(x**2 - pi)
    assert RealField(200)(root) == RealField(200)(RealField(400).pi().sqrt())
    assert RIF(root).overlaps(RIF.pi().sqrt())
    for call in (lambda: AA(root), lambda: real_roots(x - pi, retval="algebraic_real")):
        with pytest.raises(ValueError, match="not known to be algebraic"):
            call()


def test_symbolic_and_rational_roots():
    third, root = rootbound.isolate((3 * t - 1) * (t**2 - 2), positive=True)
    for view in (lambda r: r, lambda r: r.value):
        assert QQ(view(third)) == QQ(1) / 3
        assert SR(view(third)).pyobject().parent() is QQ
        assert AA(SR(view(root))) == SQRT2
        with pytest.raises(TypeError, match="not known to be rational"):
            QQ(view(root))


def test_floats_as_decimals():
    for ring in (RR, RDF, RealField(200), CC):
        p = over(ring, ["0.49", "-1.4", "1"])
        assert rootbound.real_roots(p, floats="decimal") == [0.7, 0.7]
    assert rootbound.real_roots(x**2 - RR(1.4) * x + RDF(0.49), floats="decimal") == [0.7, 0.7]
    assert rootbound.real_roots(x**2 - RR(1.4) * x + RDF(0.49)) == []


def test_complex_coefficients_have_a_modulus_bound():
    for p in (x - 3 - 4 * I, over(CDF, [CDF(3, 4), 1])):
        assert 5 <= rootbound.modulus_bound(p) <= 5.05


@pytest.mark.parametrize("function", [real_roots, rootbound.real_roots, rootbound.upper_bound])
@pytest.mark.parametrize(
    ("p", "message"),
    [
        (x**2 + sin(x), r"sin\(x\) is not a polynomial in x: .*find_root"),
        (x + 1 / x, "1/x is not a polynomial in x: take the numerator"),
        (sqrt(x) - 1, r"sqrt\(x\) - 1 is not a polynomial"),
        (x * SR.var("y") - 1, "one variable, not in x and y: substitute"),
        (QQ["u, v"]("u - v"), "one variable, not in u and v: substitute"),
        (over(SR, [x, 1]), "x is not a constant: substitute"),
        (over(QQ["u"], [QQ["u"].gen(), 1]), "coefficient u, .* is not a real number"),
        (x**2 > 2, "is an inequality: .*sign_chart"),
        (x - 3 * I, r"coefficient -3\*I is not real: "),
        (x - sqrt(1 - pi), r"cannot show -sqrt\(-pi \+ 1\) to be real"),
        (x - SR(-8) ** (QQ(1) / 3), "is not real"),
        (over(CC, [CC(1, 1), 1]), "is not real"),
        (over(CIF, [CIF(1, RIF(-1, 1)), 1]), "is not real"),
        (over(QuadraticField(-1), [QuadraticField(-1).gen(), 1]), "coefficient a is not real"),
        (NumberField(t**3 - 2, "b")["u"]("u - b"), r"no embedding: .*embeddings\(AA\)"),
    ],
    ids=str,
)
def test_a_refusal_names_the_term_and_the_remedy(function, p, message):
    with pytest.raises(TypeError, match=message):
        function(p)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: real_roots(SR(0)), ValueError),
        (lambda: real_roots(over(AA, [])), ValueError),
        (lambda: real_roots(over(RR, [RR("NaN"), 1])), ValueError),
        (lambda: real_roots(over(RR, [RR(1) << 2**40, 1])), ValueError),
        (lambda: real_roots(over(RIF, [RIF(1, oo), 1])), ValueError),
        (lambda: real_roots((x + 1) ** 10**9), ValueError),
        (lambda: real_roots(over(GF(7), [1, 1])), ValueError),
        (lambda: real_roots(t, (RIF(0, 1), 2)), TypeError),
        (lambda: real_roots(t, (I, 2)), TypeError),
        (lambda: rootbound.count([SQRT2, GF(7)(1)]), TypeError),
    ],
)
def test_bad_input(call, error):
    with pytest.raises(error):
        call()

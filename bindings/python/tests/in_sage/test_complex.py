"""Complex roots: Sage's own calls with acceleration on, and its polynomials in direct calls."""

import math
import pickle
from itertools import combinations

import pytest
from cases import families
from session import (
    CC,
    CDF,
    CIF,
    QQ,
    ZZ,
    ComplexIntervalField,
    CyclotomicField,
    I,
    QQbar,
    QuadraticField,
    pi,
    x,
)

import rootbound
from rootbound.sage import accelerate

t = QQ["t"].gen()
GAUSSIAN = QuadraticField(-1)
u, i = GAUSSIAN["u"].gen(), GAUSSIAN.gen()


def both(job):
    with accelerate() as active:
        ours = job()
    assert active.calls > 0
    return job(), ours


@pytest.mark.parametrize("field", [CIF, ComplexIntervalField(300)], ids=["53", "300"])
@pytest.mark.parametrize(
    "p",
    [
        ZZ["t"](families.dense(30, 3, 0)),
        (t**2 + t + 1) ** 2 * (t**3 - 2) * t / 7,
        (t**2 + 2) * (t**2 + 2 + QQ(2) ** -100),
        t**12 - 1,
        (u**5 - u + i) * (u - i / 3) ** 2,
    ],
    ids=range(5),
)
def test_boxes_are_in_the_order_of_sage(p, field):
    stock, ours = both(lambda: p.roots(field))
    for (a, m), (b, n) in zip(stock, ours, strict=True):
        assert a.overlaps(b) and m == n and b.prec() >= field.prec()
        assert b.imag().is_zero() or not a.imag().is_zero()
    assert not any(a.overlaps(b) for (a, _), (b, _) in combinations(ours, 2))


@pytest.mark.parametrize("ring", [CIF, QQbar])
def test_gaussian_integers_are_exact(ring):
    stock, ours = both(lambda: ((t**4 - 1) * (t**2 - 2 * t + 5) ** 2 * t).roots(ring))
    assert repr(ours) == repr(stock) and ours == stock


def test_binary_fractions_are_exact():
    p = (2 * t - 1) * (t**2 + t + 1) * (t - 2**45 - 1) * (1024 * t + 3)
    stock, ours = both(lambda: [z.real() for z, _ in p.roots(CIF)])
    assert ours == [-3 / QQ(1024), 1 / QQ(2), 2**45 + 1, -1 / QQ(2), -1 / QQ(2)]
    assert all(a.overlaps(b) for a, b in zip(stock, ours, strict=True))


@pytest.mark.parametrize("root", [2**70, 10**20, 1 + QQ(2) ** -52, QQ(2**52 + 1) / 2**300])
def test_whatever_the_field_holds_is_exact(root):
    stock, ours = both(lambda: ((t - root) * (t**2 + t + 3)).roots(CIF)[0][0])
    assert ours == root and ours.overlaps(stock)


def test_elements_of_qqbar_outlive_it():
    for p in (t**5 - t - 1) * (t**2 + 3) ** 2, u**3 - i * u + 2:
        stock, ours = both(lambda p=p: p.roots(QQbar))
        data = pickle.dumps(ours)
        assert b"rootbound" not in data
        for roots in ours, pickle.loads(data):
            assert [a.n(500) for a, _ in roots] == [a.n(500) for a, _ in stock]
            assert [a.minpoly() for a, _ in roots] == [a.minpoly() for a, _ in stock]


@pytest.mark.parametrize("ring", [GAUSSIAN, CC, CDF, CIF, QQbar, CyclotomicField(4), I.parent()])
def test_direct_calls_take_gaussian_polynomials(ring):
    v, unit = (
        ring["v"].gen(),
        ring(GAUSSIAN.gen()) if ring is not CyclotomicField(4) else ring.gen(),
    )
    for p in (v - 3 - 4 * unit) * (2 * v + 1), (x - 3 - 4 * I) * (x + 0.5):
        assert rootbound.complex_roots(p) == [-0.5, 3 + 4j]
        assert rootbound.count_half_plane(p) == (1, 0, 1)
        assert rootbound.count_disc(p, radius=ZZ(5)) == (1, 1, 0)
        assert len(rootbound.isolate_complex(p)) == 2


def test_direct_calls_take_constants():
    assert rootbound.complex_roots(t**2 + 1) == [-1j, 1j]
    assert rootbound.complex_roots(x - pi - 2 * I) == [complex(math.pi, 2)]
    eighth = CyclotomicField(8).gen()
    assert rootbound.complex_roots([-2 * eighth, 1]) == [complex(2**0.5, 2**0.5)]

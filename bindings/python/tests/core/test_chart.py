import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from cases import families
from checks import sign, with_known_roots

import rootbound
from rootbound import Algebraic, sign_chart


@pytest.mark.parametrize("seed", range(20))
def test_against_known_roots(seed):
    rng = random.Random(seed)
    parts = [with_known_roots(rng.randrange(8)) for _ in range(4)]
    polys = [coeffs for coeffs, _ in parts]
    cells = sign_chart(iter(polys))
    roots = sorted({x for _, known in parts for x, _ in known})
    assert [cell.sample for cell in cells[1::2]] == roots
    assert cells[0].lo is None and cells[-1].hi is None and len(cells) == 2 * len(roots) + 1
    assert all(a.hi == b.lo for a, b in pairwise(cells))
    for cell, x in zip(cells[1::2], roots):
        assert type(cell.sample) is Algebraic and cell.lo == cell.hi == x
        assert cell.signs == tuple(sign(p, x) for p in polys)
    for cell in cells[::2]:
        assert cell.sample == rootbound.rational_between(cell.lo, cell.hi)
        assert cell.signs == tuple(sign(p, cell.sample) for p in polys)


def test_ranges():
    root = rootbound.largest_root([-2, 0, 1]).value
    polys = [-2, 0, 1], [-1.0, 1.0]
    assert sign_chart(polys, interval=(0, root)) == [
        (0, 1, Fraction(1, 2), (-1, -1)),
        (1, 1, 1, (-1, 0)),
        (1, root, Fraction(4, 3), (-1, 1)),
        (root, root, root, (0, 1)),
    ]
    assert sign_chart(polys, interval=(root, 3))[1:] == [(root, 3, 2, (1, 1))]
    assert sign_chart(polys, interval=(5, 5)) == [(5, 5, 5, (1, 1))]


def test_nothing_and_constants():
    assert sign_chart([]) == [(None, None, 0, ())]
    assert sign_chart([[0], [0.0, 0.0], [-3], [Fraction(0)]]) == [(None, None, 0, (0, 0, -1, 0))]
    assert sign_chart(np.array([[0, 1], [0, -2]]))[0].signs == (-1, 1)


def test_bad_input_and_limits():
    for bad in ([-2, 0, 1], np.poly1d([1, 2]), 5):
        with pytest.raises(TypeError):
            sign_chart(bad)
    with pytest.raises(ValueError, match="coefficient"):
        sign_chart([[1], []])
    with pytest.raises(MemoryError):
        sign_chart([families.laguerre(300)], memory_limit=10_000)

import math
import pickle
import random
import threading
from fractions import Fraction
from itertools import pairwise
from pkgutil import resolve_name

import pytest
from cases import families
from checks import CASES, assert_same_roots
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from session import (
    AA,
    QQ,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    NumberField,
    QQbar,
    QuadraticField,
    RealField,
    RealIntervalField,
    entries,
    sage_eval,
    sage_input,
)

# isort: split
from sage.rings import qqbar
from sage.rings.polynomial import real_roots as host

import rootbound
from rootbound.sage import _accelerate, _qqbar, accelerate, swap, unaccelerate
from rootbound.sage._accelerate import _PATCHES

x = ZZ["x"].gen()
y = QQ["y"].gen()
SQRT2 = AA(2).sqrt()


def places():
    owners = ((ours.__name__, path) for ours, paths in _PATCHES.items() for path in paths)
    return [vars(resolve_name(path)).get(name) for name, path in owners]


STOCK = places()


@pytest.fixture
def active():
    with accelerate() as active:
        yield active
    assert places() == STOCK


def shape(value):
    """The types of a result, with no regard to an interval's precision."""
    if isinstance(value, (list, tuple)):
        return type(value), [shape(part) for part in value]
    return type(value)


def outcome(call):
    try:
        return call()
    except Exception as error:  # noqa: BLE001 - it is the result
        return type(error), str(error)


@pytest.mark.parametrize(
    "job",
    [
        lambda p: host.real_roots(p),
        lambda p: host.real_roots(
            p / 3, (-5, QQ(9) / 2), 7, True, False, 64, "interval", None, 1e-9
        ),
        lambda p: host.real_roots(p, strategy="warp", retval="algebraic_real"),
        lambda p: p.roots(RIF),
        lambda p: p.roots(AA, multiplicities=False),
        lambda p: p.real_root_intervals(),
        lambda p: (p / 2).real_root_intervals(),
        lambda p: ZZ["x"](p).change_ring(QQ).roots(RR),
        lambda p: (p / 2).roots(RDF),
        lambda p: (p / 2).real_roots(),
        lambda p: (p + SQRT2 / 9).roots(),
        lambda p: (p + SQRT2 / 9).roots(RIF),
        lambda p: (p + QuadraticField(2).gen() / 9).roots(AA),
        lambda p: SR(p).roots(ring=AA),
        lambda p: [
            f.im_gens()[0] for f in NumberField(p, f"a{random.getrandbits(40)}").embeddings(AA)
        ],
    ],
)
def test_a_call_is_reached_keeps_its_types_and_is_given_back(job):
    p = x**5 - 4 * x + 2
    with accelerate() as active:
        ours = job(p)
    assert (calls := active.calls) > 0
    assert places() == STOCK
    assert len(ours) == 3
    assert shape(ours) == shape(job(p))
    assert active.calls == calls


@pytest.mark.parametrize("name", CASES)
def test_the_roots_are_those_of_sage(name):
    p = ZZ["x"](CASES[name])
    exact, theirs = rootbound.isolate(p), host.real_roots(p)
    assert_same_roots(exact, entries(theirs))
    with accelerate():
        pairs, intervals, numbers = p.real_root_intervals(), p.roots(RIF), p.roots(AA)
    assert all(a[1] < b[0] for (a, _), (b, _) in pairwise(pairs))
    assert all(a < b for (a, _), (b, _) in pairwise(intervals))
    assert all(a.diameter() <= 2**-53 for a, _ in intervals)
    assert_same_roots(exact, entries(pairs))
    # These are refined by Sage's own code, from what we left it.
    refined = [(a.interval(RealIntervalField(100)), m) for a, m in numbers]
    for found in (intervals, refined):
        for root, (a, m) in zip(exact, found, strict=True):
            lo, hi = (Fraction(*map(int, end.as_integer_ratio())) for end in a.endpoints())
            assert lo <= root.value <= hi and m == root.multiplicity


def test_elements_of_aa_outlive_it():
    p = (x**2 - 2) ** 2 * (x**3 - 7 * x + 7) * (3 * x - 1) * x
    theirs = p.roots(AA)
    with accelerate():
        fresh, refined = p.roots(AA), p.roots(AA)
        assert [a.n(500) for a, _ in refined] == [a.n(500) for a, _ in theirs]
        data = pickle.dumps(refined)
    assert b"rootbound" not in data
    assert repr(fresh) == repr(theirs)
    for roots in (fresh, refined, pickle.loads(data), sage_eval(sage_input(fresh))):
        assert [a.n(2000) for a, _ in roots] == [a.n(2000) for a, _ in theirs]
        assert roots == theirs
        assert [a.minpoly() for a, _ in roots] == [a.minpoly() for a, _ in theirs]


def test_elements_made_by_sage_are_refined_too():
    root = AA.polynomial_root(y**13 - y - 1, RIF(1, 2))
    digits = rootbound.largest_root(y**13 - y - 1).refine(5000)
    with accelerate() as active:
        fine = root.interval(RealIntervalField(4000))
        assert active.calls > 0
        lo, hi = (end.exact_rational() for end in fine.endpoints())
        assert lo < QQ(digits.lo) < QQ(digits.hi) < hi
        # A description can be asked about another root of its polynomial.
        (minus, _), (plus, _) = (y**12 - 64).roots(AA)
        assert plus._descr.refine_interval(RIF(-2, -1), 64).overlaps(RIF(minus))
        assert AA.polynomial_root((y**6 - 8) ** 2, RIF(1, 2), 2) == plus
        assert QQbar(-2).sqrt() ** 2 == -2


def test_a_range_lets_no_other_root_in(active):
    third, near = QQ(1) / 3, QQ(1) / 3 + QQ(2) ** -200
    p = (y - third) * (y - near)
    for bounds, inside, outside in (((0, third), third, near), ((near, 1), near, third)):
        ((a, _),) = host.real_roots(p, bounds, retval="interval")
        assert a.lower().exact_rational() <= inside <= a.upper().exact_rational()
        assert not a.lower().exact_rational() <= outside <= a.upper().exact_rational()
        assert host.real_roots(p, bounds, retval="algebraic_real") == [(inside, 1)]


@pytest.mark.parametrize(("bits", "precision"), [(20, 53), (50, 53), (53, 106), (104, 106)])
def test_intervals_are_in_the_field_that_sage_would_choose(active, bits, precision):
    assert {a.prec() for a, _ in (x**2 - 2).roots(RealIntervalField(bits))} == {precision}


def test_places_have_every_bit(active):
    for degree in 2, 3, 17:
        field = NumberField(y**degree - 2, "a")
        image = field.places()[degree % 2 == 0](field.gen())
        assert abs(image.exact_rational() ** degree - 2) < degree * QQ(2) ** (6 - image.prec())
    field = NumberField(y**2 - 2, "b")
    assert field.embeddings(RIF)[1]((field.gen() - 1) ** 31) > 0


@pytest.mark.parametrize(
    "options",
    [{}, {"strategy": "warp"}, {"bounds": (ZZ(0), ZZ(3))}, {"max_diameter": QQ(1) / 10**9}],
    ids=str,
)
def test_a_root_is_a_point_only_where_it_is_in_sage(options):
    p = x * (x**2 - 2) * (x - 1) * (2**70 * x - 2**70 - 1) * (2 * x - 5) * (x - 3)
    theirs = host.real_roots(p, **options)
    with accelerate():
        ours = host.real_roots(p, **options)
    assert [a == b for (a, b), _ in ours] == [a == b for (a, b), _ in theirs]
    assert all(a == b or p(a) * p(b) < 0 for (a, b), _ in ours)
    assert all(a[1] < b[0] for (a, _), (b, _) in pairwise(ours))
    if diameter := options.get("max_diameter"):
        assert all(b - a <= diameter * (1 if a < 0 < b else abs(b)) for (a, b), _ in ours)


def test_repeated_factors_are_found_over_the_integers(active):
    roots = ((y - 1) ** 3 * (y**2 / 3 - 1)).roots(AA)
    assert roots[0][0]._descr._poly.poly() == y**2 - 3
    assert roots == [(-AA(3).sqrt(), 1), (1, 3), (AA(3).sqrt(), 1)]


def test_algebraic_coefficients(active):
    t = AA["t"].gen()
    p = AA(3).sqrt() * t * (t - 1) * (t - SQRT2) ** 2 * (t - 2) ** 3 * (t**2 + SQRT2)
    assert p.roots() == [(0, 1), (1, 1), (SQRT2, 2), (2, 3)]
    assert [m for _, m in p.roots(RIF)] == [1, 1, 2, 3]
    calls = active.calls
    assert (t**3 - SQRT2 * t).roots() == [(-SQRT2.sqrt(), 1), (0, 1), (SQRT2.sqrt(), 1)]
    assert active.calls > calls


@pytest.mark.parametrize("ring", [AA, QuadraticField(2)])
def test_floats_from_algebraic_coefficients(active, ring):
    t, root = ring["t"].gen(), ring(2).sqrt()
    p = (t - root) * ring["t"](families.wilkinson(30))
    calls = active.calls
    assert p.roots(RR) == [(1, 1), (RR(2).sqrt(), 1), *((k, 1) for k in range(2, 31))]
    assert active.calls > calls


def test_floats_are_correctly_rounded(active):
    assert QQ["y"](families.wilkinson(40)).real_roots() == list(range(1, 41))
    for rounding in ("RNDN", "RNDZ", "RNDU", "RNDD", "RNDA"):
        for field in (RealField(bits, rnd=rounding) for bits in (2, 53, 200)):
            points = [QQ(-7) / 3, QQ(0), QQ(5) / 4, QQ(10) ** 500]
            p = (y - points[0]) ** 2 * y * (y - points[2]) * (y - points[3])
            roots = p.roots(field)
            assert roots == [(field(r), m) for r, m in zip(points, (2, 1, 1, 1))]
            assert all(r.parent() is field for r, _ in roots)
    assert (10**400 * y - 1).roots(RR) == [(RR(QQ(10) ** -400), 1)]
    assert ((y - 1) * (y - 1 - QQ(2) ** -80)).roots(RDF) == [(1, 2)]


@pytest.mark.parametrize(
    "call",
    [
        lambda: host.real_roots(0 * x),
        lambda: host.real_roots(x**0),
        lambda: host.real_roots(x**2 - 2, retval="float"),
        lambda: host.real_roots(x**2 - 2, (ZZ(2), ZZ(-2))),
        lambda: host.real_roots(x**2 - 2, (0, 2), strategy="warp"),
        lambda: host.real_roots(AA["t"].gen(), (0, 2)),
        lambda: host.real_roots(RR["t"].gen()),
        lambda: repr(host.real_roots(x**2 - 2, do_logging=True)[0]),
        lambda: (y**2 - 4).roots(),
        lambda: (0 * y).roots(RDF),
        lambda: (y**2 - 2).roots(RR, algorithm="pari"),
        lambda: (y**2 - 2).roots(RR, colour="red"),
        lambda: (y**2 + 2).roots(RR.complex_field()),
        lambda: (y**20 - QuadraticField(-1).gen()).roots(RR),
        lambda: (y**20 - SQRT2).roots(RDF),
        lambda: AA.polynomial_root(y**12 - 2, RIF(3, 4)),
    ],
)
def test_the_rest_is_left_to_sage(call):
    theirs = outcome(call)
    with accelerate() as active:
        assert outcome(call) == theirs
    assert active.calls == 0


def test_it_nests_and_lives_beside_a_swap():
    p = x**3 - 7 * x + 7
    outer, bound, inner = accelerate(), swap(), accelerate()
    try:
        for active in (inner, outer, bound):
            assert len(p.roots(RIF)) == 3
            assert active.calls > 0
            active.undo()
        assert inner.calls == outer.calls == 1
        accelerate(), accelerate()
    finally:
        unaccelerate()
        bound.undo()
    assert places() == STOCK


def test_it_holds_in_every_thread(active):
    thread = threading.Thread(target=(x**2 - 2).real_root_intervals)
    thread.start()
    thread.join()
    assert active.calls == 1


def test_sages_alarm_stops_it(active):
    p = ZZ["x"](families.laguerre(600))
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(0.3)
            host.real_roots(p, max_diameter=QQ(2) ** -200000)
    finally:
        cancel_alarm()
    assert len((x**2 - 2).roots(AA)) == 2


@pytest.mark.parametrize("ours", _PATCHES, ids=lambda ours: ours.__name__)
def test_a_changed_function_loses_only_its_own_gain(monkeypatch, ours):
    name, owner = ours.__name__, resolve_name(_PATCHES[ours][0])
    monkeypatch.setattr(owner, name, changed := lambda *new: None, raising=False)
    before = places()
    with pytest.warns(RuntimeWarning, match=f"Sage's {name} as it is") as warned:
        active = accelerate()
    with active:
        assert vars(owner)[name] is changed
        replaced = sum(a is not b for a, b in zip(places(), before))
    assert len(warned) == 1
    assert replaced == sum(len(paths) for other, paths in _PATCHES.items() if other is not ours)


@pytest.mark.filterwarnings("error")
def test_a_warning_that_is_raised_leaves_nothing_to_undo(monkeypatch):
    first, *others = _PATCHES
    monkeypatch.setattr(_accelerate._patches, "_places", {f: _PATCHES[f] for f in (*others, first)})
    with monkeypatch.context() as patch, pytest.raises(RuntimeWarning):
        patch.setattr(host, first.__name__, lambda *new: None)
        accelerate()
    unaccelerate()
    assert places() == STOCK


def test_roots_are_made_by_sage_if_it_describes_them_otherwise(monkeypatch, active):
    def with_another_member(self, *arguments, init=qqbar.ANRoot.__init__):
        init(self, *arguments)
        self._new = None

    monkeypatch.setattr(qqbar.ANRoot, "__init__", with_another_member)
    monkeypatch.setattr(_qqbar, "_KNOWN", _qqbar._is_known())
    assert [root._descr._new for root, _ in (x**3 - 7 * x + 7).roots(AA)] == [None] * 3
    assert active.calls == 1


@pytest.mark.parametrize("double", [0, 1, SQRT2])
def test_exact_arithmetic_is_never_asked_for(monkeypatch, double):
    t = AA["t"].gen()
    p = (t - double) ** 2 * math.prod(t - AA(k).sqrt() for k in (2, 3, 5, 7, 11, 13))
    theirs = p.roots(RR)
    monkeypatch.delattr(qqbar.AlgebraicNumber_base, "exactify")
    with accelerate():
        ours = p.roots(RR)
    assert ours == theirs or [m for _, m in ours] == [2] + [1] * 6

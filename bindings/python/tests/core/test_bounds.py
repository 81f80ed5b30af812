import math
import re
from ctypes import c_bool, c_char_p, c_double, c_size_t, c_void_p
from fractions import Fraction

import pytest
from checks import CHECKOUT, with_known_roots

import rootbound
from rootbound._abi.header import CONSTANTS, ERROR_EMPTY, declaration
from rootbound._abi.library import _TYPES, quick


def signature(name):
    return getattr(quick, name).restype, list(getattr(quick, name).argtypes)


def test_types_are_read_from_the_header():
    assert signature("version") == (c_char_p, [])
    assert signature("poly_free") == (None, [c_void_p])
    assert signature("poly_coeffs") == (c_void_p, [c_void_p])
    assert signature("complex_roots_double") == (c_double, [c_void_p, c_size_t, c_bool])
    assert declaration("version") == ("const char *", [])
    assert declaration("poly_free") == ("void", ["rootbound_poly *"])
    assert declaration("options_new") == ("rootbound_status", ["rootbound_options **"])
    assert declaration("box_set")[1] == ["rootbound_box *", "size_t", "mpq_srcptr", "mpq_srcptr"]


def test_every_type_that_is_not_listed_is_a_pointer():
    names = re.findall(r"rootbound_(\w+)\(", (CHECKOUT / "include/rootbound.h").read_text())
    kinds = {kind for result, given in map(declaration, names) for kind in (result, *given)}
    functions = {
        f"rootbound_{f}" for f in ("ask", "callback", "enclose", "release", "signal_handler")
    }
    others = {kind for kind in kinds - _TYPES.keys() if not re.search(r"\*|_srcptr", kind)}
    assert others == functions


def test_names_and_constants_agree_with_the_crate():
    header = (CHECKOUT / "include/rootbound.h").read_text()
    defined = dict(re.findall(r"(?:#define )?ROOTBOUND_(\w+)(?: =)? (\d+)", header))
    assert len(CONSTANTS) > 5 and ERROR_EMPTY == 2
    assert CONSTANTS == {name: int(defined[name]) for name in CONSTANTS}
    assert f'\nversion = "{rootbound.__version__}"' in (CHECKOUT / "Cargo.toml").read_text()
    assert rootbound.kernel_name() in ("avx512", "avx2", "portable")
    assert " ".join(rootbound.METHODS) == (
        "lmq+lq lq lmq ll hong lmq-original kioustelidis lagrange-maclaurin rolle fl lm fl+lm"
    )


@pytest.mark.parametrize("method", rootbound.METHODS)
def test_bounds_are_strict(method):
    for seed in range(60):
        coeffs, roots = with_known_roots(seed)
        lower, upper = rootbound.lower_bound(coeffs, method), rootbound.upper_bound(coeffs, method)
        lo, hi = rootbound.real_bounds(coeffs, method)
        assert all(lower < r < upper for r, _ in roots if r > 0)
        assert all(lo < r < hi for r, _ in roots)


def test_the_method_is_passed_on():
    assert rootbound.upper_bound([-9, 0, 1], "kioustelidis") == pytest.approx(6)
    assert rootbound.upper_bound([-9, 0, 1], "lagrange-maclaurin") == pytest.approx(4)


def test_no_sign_variation():
    assert rootbound.upper_bound([1, 2, 3]) == Fraction(0)
    assert rootbound.lower_bound([1, 2, 3]) == math.inf


@pytest.mark.parametrize("exponent", [0, 40, 53, 1100, 10**6])
def test_bounds_beyond_floats_are_fractions_in_lowest_terms(exponent):
    for root in (Fraction(3 << exponent), Fraction(3, 1 << exponent)):
        coeffs = [-root.numerator, root.denominator]
        lower, upper = rootbound.lower_bound(coeffs), rootbound.upper_bound(coeffs)
        assert root / 3 < lower < root < upper < 3 * root
        assert all(b.denominator == 1 or b.numerator % 2 for b in (lower, upper))


@pytest.mark.parametrize("method", ["cauchy", "knuth"])
def test_modulus_bound(method):
    def bound(coeffs, **options):
        return rootbound.modulus_bound(coeffs, method=method, **options)

    circle = [25, -6, 1]  # 3 + 4i and 3 - 4i
    assert 5 <= bound(circle) <= 5.05
    assert 5 <= bound(circle, tolerance=1e-4) <= 5.0005
    assert 5 <= bound(circle, steps=8) < bound(circle, steps=2) < bound(circle, steps=0)
    for gaussian in (
        [-3 - 4j, 1],
        [-3 - 4j, 1, 0, 0j],
        [4 - 3j, 1j],
        [-0.75 - 1j, Fraction(1, 4)],
        [(-3 * 10**400, -4 * 10**400), 10**400],
        [(Fraction(3, 7), Fraction(4, 7)), (0, Fraction(1, 7))],
    ):
        assert 5 <= bound(gaussian) <= 5.05


@pytest.mark.parametrize(
    ("coeffs", "options", "message"),
    [
        ([1, 1], {"method": "lq"}, "choose from cauchy, knuth"),
        ([1, 1], {"steps": 2, "tolerance": 0.1}, "not both"),
        ([1, 1], {"steps": 2**32}, "steps"),
        ([1, 1], {"tolerance": math.nan}, "tolerance"),
        ([complex(1, math.inf), 1], {}, "finite"),
        ([0j, 0], {}, "zero"),
        ([], {}, "coefficient"),
    ],
)
def test_bad_modulus_input(coeffs, options, message):
    with pytest.raises(ValueError, match=message):
        rootbound.modulus_bound(coeffs, **options)

"""The types of the functions of rootbound.h, by their names without the prefix."""

from ctypes import CDLL, c_bool, c_char_p, c_double, c_int32, c_size_t, c_uint32, c_uint64
from ctypes import c_void_p as pointer
from typing import Any

Signatures = dict[str, list[Any]]

_ARRAY = _ENTRY = [pointer, c_size_t]
_BOX = [pointer, *_ARRAY]
_OPTIONS_OUT = [pointer, pointer]
_BATCH = [*_ARRAY, c_size_t, *_OPTIONS_OUT, pointer]
_BATCHES: Signatures = {
    **dict.fromkeys(("doubles_many", "doubles_many_int64s", "complex_doubles_many_int64s"), _BATCH),
    "complex_doubles_many": [*_ARRAY, c_size_t, c_bool, *_OPTIONS_OUT, pointer],
}
# What follows the polynomial, which is two arrays and their length, or two rootbound_hosted.
_COMPLEX: Signatures = {
    "complex_doubles": [pointer] * 3,
    "isolate_complex": _OPTIONS_OUT,
    "count_half_plane": [pointer] * 3,
    "count_disc": [pointer] * 5,
}
_SPLINE: list[Any] = [c_uint32, *_ARRAY, *_ARRAY, c_size_t, c_bool]
_PART: list[Any] = [*_ENTRY, c_bool]
_SEARCHES = "isolate", "isolate_descartes", "smallest", "largest", "count", "has_root", "variations"

# These may take long, and return a status.
_SLOW: Signatures = {
    **{name: _ARRAY + _OPTIONS_OUT for name in _SEARCHES},
    "upper_with": [*_ARRAY, c_uint32, *_OPTIONS_OUT],
    "lower_with": [*_ARRAY, c_uint32, *_OPTIONS_OUT],
    "real_bounds": [*_ARRAY, c_uint32, *_OPTIONS_OUT, pointer],
    "modulus_bound": [*_BOX, c_uint32, *_OPTIONS_OUT],
    "doubles": [*_ARRAY, *_OPTIONS_OUT, pointer],
    "roots_refine": [pointer, c_uint64, *_OPTIONS_OUT],
    "roots_double": _ENTRY + _OPTIONS_OUT,
    "roots_decimal": [*_ENTRY, c_size_t, *_OPTIONS_OUT, c_size_t],
    "roots_continued_fraction": [*_ENTRY, c_size_t, *_OPTIONS_OUT],
    "expansion_convergent": _ENTRY + _OPTIONS_OUT,
    "poly_from_rationals_with": _ARRAY + _OPTIONS_OUT,
    "poly_from_series": [c_uint32, *_ARRAY, pointer, pointer, *_OPTIONS_OUT],
    "poly_from_text": [c_char_p, c_size_t, c_bool, *[pointer] * 4],
    "spline_doubles": [*_SPLINE, *[pointer] * 4],
    "spline_numbers": [*_SPLINE, *[pointer] * 5],
    "options_set_range_numbers": [pointer, pointer, pointer],
    "hosted_numbers": [pointer] * 5,
    "hosted_chart": _ARRAY + _OPTIONS_OUT,
    "hosted_sign": [pointer] * 4,
    "hosted_evaluate": [pointer] * 4,
    "hosted_bound": [pointer, c_uint32, c_uint32, *_OPTIONS_OUT],
    "hosted_variations": [pointer, *_OPTIONS_OUT],
    "number_exact": [pointer, *_OPTIONS_OUT],
    "number_round_to": [pointer, pointer, c_uint32, *_OPTIONS_OUT],
    "number_new": [*_ARRAY, pointer, pointer, *_OPTIONS_OUT],
    "number_from_rational": [pointer, *_OPTIONS_OUT],
    "number_refine": [pointer, c_uint64, *_OPTIONS_OUT],
    "number_double": [pointer, *_OPTIONS_OUT],
    "number_decimal": [*_ENTRY, *_OPTIONS_OUT, c_size_t],
    "number_continued_fraction": _ENTRY + _OPTIONS_OUT,
    "number_round": [pointer, c_uint64, c_uint32, *_OPTIONS_OUT],
    "number_rational": [pointer, *_OPTIONS_OUT],
    "number_poly": [pointer, *_OPTIONS_OUT],
    "number_compare": [pointer, pointer, *_OPTIONS_OUT],
    "number_between": [pointer, pointer, *_OPTIONS_OUT],
    "number_sign_of": [pointer, *_ARRAY, *_OPTIONS_OUT],
    "number_evaluate": [pointer, *_ARRAY, pointer, *_OPTIONS_OUT],
    "sign_chart": [pointer, *_ARRAY, *_OPTIONS_OUT],
    "isolate_approximate": _BOX + _OPTIONS_OUT,
    **_BATCHES,
    **{name: _BOX + more for name, more in _COMPLEX.items()},
    **{"hosted_" + name: [pointer, pointer, *more] for name, more in _COMPLEX.items()},
    "complex_roots_refine": [pointer, c_uint64, *_OPTIONS_OUT],
    "complex_roots_decimal": [*_PART, c_size_t, *_OPTIONS_OUT, c_size_t],
    "complex_roots_compare": [*_PART, pointer, *_OPTIONS_OUT],
    "clusters": [*_BOX, c_bool, *[pointer] * 5],
}

# These take no time to speak of. The key is the type of the result.
_QUICK: dict[Any, Signatures] = {
    c_int32: {
        **_BATCHES,
        "complex_roots_select": [*_ENTRY, pointer],
        "gather": [*_ARRAY, c_bool, pointer],
        "poly_from_doubles": [*_ARRAY, pointer],
        "poly_from_int64s": [*_ARRAY, pointer],
        "roots_select": [*_ENTRY, pointer],
        "roots_number": _ENTRY + _OPTIONS_OUT,
        "number_copy": [pointer, pointer],
        "box_set": [*_ENTRY, pointer, pointer],
        "box_add": [pointer, pointer, c_size_t, c_size_t],
        "hosted_new": [pointer, pointer, *_ARRAY, c_uint64, pointer],
        "options_new": [pointer],
        "options_set_algorithm": [pointer, c_uint32],
        "options_set_bound": [pointer, c_uint32],
        "options_set_range": [pointer, pointer, pointer],
        "options_set_positive": [pointer, c_bool],
        "options_set_bits": [pointer, c_uint64],
        "options_set_exact_rationals": [pointer, c_bool],
        "options_set_threads": [pointer, c_uint32],
        "options_set_memory_limit": [pointer, c_size_t],
        "options_set_time_limit": [pointer, c_double],
        "options_set_callback": [pointer, pointer, pointer],
        "options_set_graeffe_steps": [pointer, c_uint32],
        "options_set_tolerance": [pointer, c_double],
    },
    c_char_p: {
        "version": [],
        "kernel_name": [],
        "status_message": [c_int32],
        "method_name": [c_uint32],
    },
    c_size_t: {
        **{f"{kind}_len": [pointer] for kind in ("poly", "roots", "expansion", "chart", "regions")},
        "complex_roots_len": [pointer],
        "roots_multiplicity": _ENTRY,
        "complex_roots_multiplicity": _ENTRY,
    },
    pointer: {
        **{name: [pointer] for name in ("poly_coeffs", "poly_scale", "number_lo", "number_hi")},
        **{
            f"{kind}_{end}": _ENTRY
            for kind in ("roots", "chart", "regions")
            for end in ("lo", "hi")
        },
        "number_data": [pointer],
        "complex_roots_lo": _PART,
        "complex_roots_hi": _PART,
        **dict.fromkeys(("expansion_quotient", "chart_sample", "chart_signs"), _ENTRY),
    },
    c_bool: {"number_is_enclosed": [pointer], "regions_is_decided": _ENTRY},
    c_double: {"complex_roots_double": _PART},
    c_uint64: {"roots_work": [pointer, c_uint32]},
}


def declare(slow: CDLL, quick: CDLL) -> None:
    groups = [(slow, c_int32, _SLOW), *((quick, *group) for group in _QUICK.items())]
    for library, result, functions in groups:
        for name, arguments in functions.items():
            function = getattr(library, "rootbound_" + name)
            function.restype, function.argtypes = result, arguments

/* Every error gives its own status, and leaves the output untouched. */
#include "untouched.h"
#include <limits.h>

static void bounds_give(rootbound_status status, const mpz_t *p, size_t len, uint32_t method) {
    GIVES(status, rootbound_upper(p, len, method, &out.value));
    GIVES(status, rootbound_lower(p, len, method, &out.value));
    GIVES(status, rootbound_upper_with(p, len, method, NULL, &out.value));
    GIVES(status, rootbound_lower_with(p, len, method, NULL, &out.value));
    GIVES(status, rootbound_real_bounds(p, len, method, NULL, &out.value, &out.value));
}

static void the_rest_give(rootbound_status status, const mpz_t *p, size_t len) {
    GIVES(status, rootbound_modulus_bound(p, NULL, len, 0, NULL, &out.value));
    GIVES(status, rootbound_isolate(p, len, NULL, &out.roots));
    GIVES(status, rootbound_isolate_descartes(p, len, NULL, &out.roots));
    GIVES(status, rootbound_smallest(p, len, NULL, &out.roots));
    GIVES(status, rootbound_largest(p, len, NULL, &out.roots));
    GIVES(status, rootbound_count(p, len, NULL, &out.size));
    GIVES(status, rootbound_has_root(p, len, NULL, &out.flag));
    GIVES(status, rootbound_variations(p, len, NULL, &out.size));
    GIVES(status, rootbound_doubles(p, len, NULL, &out.real, &out.size));
    GIVES(status, rootbound_numbers(p, len, NULL, &out.number, &out.size, &out.size));
}

static void all_give(rootbound_status status, const mpz_t *p, size_t len) {
    bounds_give(status, p, len, ROOTBOUND_LQ);
    the_rest_give(status, p, len);
}

/* `p` is far shorter than the lengths and sizes claimed for it: a refusal must read nothing. */
static void bad_polynomials(poly p) {
    poly zero = zeros(3);
    all_give(ROOTBOUND_ERROR_NULL_POINTER, NULL, 3);
    all_give(ROOTBOUND_ERROR_EMPTY, p.c, 0);
    all_give(ROOTBOUND_ERROR_EMPTY, NULL, 0);
    all_give(ROOTBOUND_ERROR_ZERO_POLYNOMIAL, zero.c, 3);
    all_give(ROOTBOUND_ERROR_DEGREE_LIMIT, p.c, SIZE_MAX);
    all_give(ROOTBOUND_ERROR_DEGREE_LIMIT, p.c, ROOTBOUND_MAX_BOUND_DEGREE + 2);
    the_rest_give(ROOTBOUND_ERROR_DEGREE_LIMIT, p.c, ROOTBOUND_MAX_DEGREE + 2);
    bounds_give(ROOTBOUND_ERROR_UNKNOWN_METHOD, p.c, p.len, 12);
    bounds_give(ROOTBOUND_ERROR_UNKNOWN_METHOD, p.c, p.len, UINT32_MAX);
    FAILS(UNKNOWN_METHOD, rootbound_modulus_bound(p.c, NULL, p.len, 2, NULL, &out.value));
    FAILS(ZERO_POLYNOMIAL, rootbound_modulus_bound(zero.c, zero.c, 3, 0, NULL, &out.value));
    clear(zero);

    mp_limb_t limbs[2] = {1, 0};
    int too_many = ROOTBOUND_MAX_COEFFICIENT_BITS / GMP_LIMB_BITS + 1;
    mpz_t no_limbs = {{1, 1, NULL}}, zero_on_top = {{2, -2, limbs}};
    mpz_t too_long = {{2, too_many, limbs}}, no_magnitude = {{2, INT_MIN, limbs}};
    all_give(ROOTBOUND_ERROR_MALFORMED_INTEGER, &no_limbs, 1);
    all_give(ROOTBOUND_ERROR_MALFORMED_INTEGER, &zero_on_top, 1);
    all_give(ROOTBOUND_ERROR_COEFFICIENT_LIMIT, &no_magnitude, 1);
    the_rest_give(ROOTBOUND_ERROR_COEFFICIENT_LIMIT, &too_long, 1);
    FAILS(MALFORMED_INTEGER, rootbound_modulus_bound(p.c, &no_limbs, 1, 0, NULL, &out.value));

    mpq_t long_end = {{too_long[0], p.c[2][0]}}, bad_end = {{p.c[2][0], no_limbs[0]}};
    rootbound_options *options = new_options();
    FAILS(COEFFICIENT_LIMIT, rootbound_options_set_range(options, long_end, NULL));
    FAILS(MALFORMED_INTEGER, rootbound_options_set_range(options, NULL, bad_end));
    FAILS(COEFFICIENT_LIMIT, rootbound_poly_from_rationals(&long_end, 1, &out.poly));
    FAILS(MALFORMED_INTEGER, rootbound_poly_from_rationals(&bad_end, 1, &out.poly));
    rootbound_options_free(options);
}

static void null_outputs(poly p, const rootbound_roots *roots,
                         const rootbound_expansion *expansion) {
    FAILS(NULL_POINTER, rootbound_method_from_name("lq", NULL));
    FAILS(NULL_POINTER, rootbound_options_new(NULL));
    FAILS(NULL_POINTER, rootbound_gather((mpz_srcptr[]){p.c[0]}, 1, false, NULL));
    FAILS(NULL_POINTER, rootbound_poly_from_rationals((mpq_t *)p.c, 1, NULL));
    FAILS(NULL_POINTER, rootbound_poly_from_doubles((double[]){1}, 1, NULL));
    FAILS(NULL_POINTER, rootbound_poly_from_int64s((int64_t[]){1}, 1, NULL));
    FAILS(NULL_POINTER, rootbound_upper(p.c, p.len, 0, NULL));
    FAILS(NULL_POINTER, rootbound_lower(p.c, p.len, 0, NULL));
    FAILS(NULL_POINTER, rootbound_real_bounds(p.c, p.len, 0, NULL, NULL, &out.value));
    FAILS(NULL_POINTER, rootbound_real_bounds(p.c, p.len, 0, NULL, &out.value, NULL));
    FAILS(NULL_POINTER, rootbound_modulus_bound(p.c, NULL, p.len, 0, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_isolate(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_isolate_descartes(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_smallest(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_largest(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_count(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_has_root(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_variations(p.c, p.len, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_roots_select(roots, 0, NULL));
    FAILS(NULL_POINTER, rootbound_roots_refine(roots, 10, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_roots_double(roots, 0, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_roots_decimal(roots, 0, 5, NULL, NULL, 64));
    FAILS(NULL_POINTER, rootbound_roots_continued_fraction(roots, 0, 5, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_expansion_convergent(expansion, 0, NULL, NULL));
}

static void bad_conversions(poly p) {
    const size_t too_long = ROOTBOUND_MAX_BOUND_DEGREE + 2;
    const mpz_srcptr pointers[2] = {p.c[0], NULL};
    FAILS(NULL_POINTER, rootbound_gather(NULL, 1, false, out.views));
    FAILS(NULL_POINTER, rootbound_gather(pointers, 2, false, out.views));
    FAILS(EMPTY, rootbound_gather(pointers, 0, true, out.views));
    FAILS(DEGREE_LIMIT, rootbound_gather(pointers, too_long, true, out.views));

    poly fractions = POLY(0, 1, 1, 0);
    const mpq_t *q = (mpq_t *)fractions.c;
    FAILS(NULL_POINTER, rootbound_poly_from_rationals(NULL, 1, &out.poly));
    FAILS(EMPTY, rootbound_poly_from_rationals(q, 0, &out.poly));
    FAILS(ZERO_POLYNOMIAL, rootbound_poly_from_rationals(q, 1, &out.poly));
    FAILS(ZERO_DENOMINATOR, rootbound_poly_from_rationals(q, 2, &out.poly));
    FAILS(DEGREE_LIMIT, rootbound_poly_from_rationals(q, too_long, &out.poly));
    clear(fractions);

    FAILS(NULL_POINTER, rootbound_poly_from_doubles(NULL, 1, &out.poly));
    FAILS(EMPTY, rootbound_poly_from_doubles((double[]){1}, 0, &out.poly));
    FAILS(ZERO_POLYNOMIAL, rootbound_poly_from_doubles((double[]){0, -0.0}, 2, &out.poly));
    FAILS(NOT_FINITE, rootbound_poly_from_doubles((double[]){1, NAN}, 2, &out.poly));
    FAILS(NOT_FINITE, rootbound_poly_from_doubles((double[]){-INFINITY, 1}, 2, &out.poly));
    FAILS(DEGREE_LIMIT, rootbound_poly_from_doubles((double[]){1}, too_long, &out.poly));

    FAILS(NULL_POINTER, rootbound_poly_from_int64s(NULL, 1, &out.poly));
    FAILS(EMPTY, rootbound_poly_from_int64s((int64_t[]){1}, 0, &out.poly));
    FAILS(ZERO_POLYNOMIAL, rootbound_poly_from_int64s((int64_t[]){0}, 1, &out.poly));
    FAILS(DEGREE_LIMIT, rootbound_poly_from_int64s((int64_t[]){1}, too_long, &out.poly));

    FAILS(NULL_POINTER, rootbound_method_from_name(NULL, &out.method));
    FAILS(UNKNOWN_METHOD, rootbound_method_from_name("LQ\xff", &out.method));
    CHECK(rootbound_method_name(12) == NULL);
    CHECK(rootbound_poly_len(NULL) == 0 && rootbound_poly_coeffs(NULL) == NULL);
    rootbound_poly_free(NULL);
}

static void bad_options(poly p) {
    FAILS(NULL_POINTER, rootbound_options_set_algorithm(NULL, 0));
    FAILS(NULL_POINTER, rootbound_options_set_bound(NULL, 0));
    FAILS(NULL_POINTER, rootbound_options_set_range(NULL, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_options_set_positive(NULL, true));
    FAILS(NULL_POINTER, rootbound_options_set_bits(NULL, 1));
    FAILS(NULL_POINTER, rootbound_options_set_exact_rationals(NULL, true));
    FAILS(NULL_POINTER, rootbound_options_set_threads(NULL, 1));
    FAILS(NULL_POINTER, rootbound_options_set_memory_limit(NULL, 1));
    FAILS(NULL_POINTER, rootbound_options_set_time_limit(NULL, 1));
    FAILS(NULL_POINTER, rootbound_options_set_callback(NULL, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_options_set_graeffe_steps(NULL, 1));
    FAILS(NULL_POINTER, rootbound_options_set_tolerance(NULL, 1));
    rootbound_options_free(NULL);

    rootbound_options *options = new_options();
    poly fractions = POLY(1, 2, -1, -3, 1, 0);
    const mpq_t *q = (mpq_t *)fractions.c;
    FAILS(REVERSED_RANGE, rootbound_options_set_range(options, q[0], q[1]));
    FAILS(ZERO_DENOMINATOR, rootbound_options_set_range(options, q[0], q[2]));
    clear(fractions);
    FAILS(UNKNOWN_ALGORITHM, rootbound_options_set_algorithm(options, 2));
    FAILS(UNKNOWN_METHOD, rootbound_options_set_bound(options, 12));
    FAILS(PRECISION_LIMIT, rootbound_options_set_bits(options, ROOTBOUND_MAX_PRECISION_BITS + 1));
    FAILS(INVALID_ARGUMENT, rootbound_options_set_threads(options, 0));
    FAILS(THREADS_LIMIT, rootbound_options_set_threads(options, ROOTBOUND_MAX_THREADS + 1));
    FAILS(NOT_FINITE, rootbound_options_set_time_limit(options, NAN));
    FAILS(INVALID_ARGUMENT, rootbound_options_set_time_limit(options, -1));
    FAILS(STEPS_LIMIT,
          rootbound_options_set_graeffe_steps(options, ROOTBOUND_MAX_GRAEFFE_STEPS + 1));
    FAILS(NOT_FINITE, rootbound_options_set_tolerance(options, INFINITY));
    FAILS(INVALID_ARGUMENT, rootbound_options_set_tolerance(options, 0));

    rootbound_roots *after = isolated(p, options), *plain = isolated(p, NULL);
    CHECK(same_roots(after, plain));
    rootbound_roots_free(after), rootbound_roots_free(plain);

    OK(rootbound_options_set_tolerance(options, 1e-300));
    FAILS(STEPS_LIMIT, rootbound_modulus_bound(p.c, NULL, p.len, 1, options, &out.value));
    rootbound_options_free(options);
}

static void no_such_entry(rootbound_status status, const rootbound_roots *roots,
                          const rootbound_expansion *expansion, size_t i) {
    CHECK(!rootbound_roots_lo(roots, i) && !rootbound_roots_hi(roots, i));
    CHECK(rootbound_roots_multiplicity(roots, i) == 0);
    CHECK(!rootbound_expansion_quotient(expansion, i));
    GIVES(status, rootbound_roots_select(roots, i, &out.roots));
    GIVES(status, rootbound_roots_double(roots, i, NULL, &out.real));
    GIVES(status, rootbound_roots_decimal(roots, i, 5, NULL, out.text, 64));
    GIVES(status, rootbound_roots_continued_fraction(roots, i, 5, NULL, &out.expansion));
    GIVES(status, rootbound_expansion_convergent(expansion, i, NULL, &out.rational));
}

/* There are two roots and two terms. */
static void bad_questions(const rootbound_roots *roots, const rootbound_expansion *expansion) {
    no_such_entry(ROOTBOUND_ERROR_NULL_POINTER, NULL, NULL, 0);
    no_such_entry(ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE, roots, expansion, 2);
    no_such_entry(ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE, roots, expansion, SIZE_MAX);
    CHECK(rootbound_roots_len(NULL) == 0 && rootbound_expansion_len(NULL) == 0);
    CHECK(rootbound_roots_work(NULL, 0) == 0 && rootbound_roots_work(roots, 3) == 0);
    CHECK(!rootbound_expansion_is_complete(NULL));
    rootbound_roots_free(NULL), rootbound_expansion_free(NULL);

    const uint64_t bits = ROOTBOUND_MAX_PRECISION_BITS + 1;
    const size_t digits = ROOTBOUND_MAX_DIGITS + 1, terms = ROOTBOUND_MAX_TERMS + 1;
    FAILS(NULL_POINTER, rootbound_roots_refine(NULL, 10, NULL, &out.roots));
    FAILS(PRECISION_LIMIT, rootbound_roots_refine(roots, bits, NULL, &out.roots));
    FAILS(INVALID_ARGUMENT, rootbound_roots_decimal(roots, 0, 0, NULL, out.text, 64));
    FAILS(BUFFER_TOO_SMALL, rootbound_roots_decimal(roots, 0, 33, NULL, out.text, 64));
    FAILS(PRECISION_LIMIT, rootbound_roots_decimal(roots, 0, digits, NULL, out.text, 64));
    FAILS(PRECISION_LIMIT, rootbound_roots_decimal(roots, 0, SIZE_MAX, NULL, out.text, 64));
    FAILS(TERMS_LIMIT, rootbound_roots_continued_fraction(roots, 0, terms, NULL, &out.expansion));
}

static int cancel(double progress, void *data) { return (void)progress, (void)data, 1; }

static void stopped(void) {
    poly p = laguerre(1500);
    for (uint32_t variant = 0; variant < 4; variant++) {
        rootbound_options *options = new_options();
        OK(rootbound_options_set_algorithm(options, variant % 2));
        OK(rootbound_options_set_threads(options, 1 + variant / 2));
        OK(rootbound_options_set_bits(options, 100000));
        OK(rootbound_options_set_callback(options, cancel, NULL));
        FAILS(CANCELLED, rootbound_isolate(p.c, p.len, options, &out.roots));
        OK(rootbound_options_set_callback(options, NULL, NULL));
        OK(rootbound_options_set_time_limit(options, 0.05));
        FAILS(TIME_LIMIT, rootbound_isolate(p.c, p.len, options, &out.roots));
        OK(rootbound_options_set_time_limit(options, INFINITY));
        OK(rootbound_options_set_memory_limit(options, 10000));
        FAILS(MEMORY_LIMIT, rootbound_isolate(p.c, p.len, options, &out.roots));
        rootbound_options_free(options);
    }
    clear(p);
}

static void names(rootbound_status status, long limit) {
    char number[32];
    snprintf(number, sizeof number, "%ld", limit);
    const char *found = strstr(rootbound_status_message(status), number);
    CHECK(found && found[strlen(number)] != '0');
}

static void messages(void) {
    for (rootbound_status a = ROOTBOUND_OK; a <= ROOTBOUND_ERROR_COUNT_LIMIT; a++)
        for (rootbound_status b = -1; b < a; b++)
            CHECK(strcmp(rootbound_status_message(a), rootbound_status_message(b)) != 0);
    names(ROOTBOUND_ERROR_BUFFER_TOO_SMALL, ROOTBOUND_DECIMAL_EXTRA);
    names(ROOTBOUND_ERROR_DEGREE_LIMIT, ROOTBOUND_MAX_DEGREE);
    names(ROOTBOUND_ERROR_DEGREE_LIMIT, ROOTBOUND_MAX_BOUND_DEGREE);
    names(ROOTBOUND_ERROR_COEFFICIENT_LIMIT, ROOTBOUND_MAX_COEFFICIENT_BITS);
    names(ROOTBOUND_ERROR_PRECISION_LIMIT, ROOTBOUND_MAX_PRECISION_BITS);
    names(ROOTBOUND_ERROR_PRECISION_LIMIT, ROOTBOUND_MAX_DIGITS);
    names(ROOTBOUND_ERROR_STEPS_LIMIT, ROOTBOUND_MAX_GRAEFFE_STEPS);
    names(ROOTBOUND_ERROR_TERMS_LIMIT, ROOTBOUND_MAX_TERMS);
    names(ROOTBOUND_ERROR_THREADS_LIMIT, ROOTBOUND_MAX_THREADS);
    names(ROOTBOUND_ERROR_COUNT_LIMIT, ROOTBOUND_MAX_COUNT);
}

int main(void) {
    mark_output();
    poly p = POLY(-2, 0, 1);
    rootbound_roots *roots = isolated(p, NULL);
    rootbound_expansion *expansion;
    OK(rootbound_roots_continued_fraction(roots, 0, 2, NULL, &expansion));

    bad_polynomials(p);
    null_outputs(p, roots, expansion);
    bad_conversions(p);
    bad_options(p);
    bad_questions(roots, expansion);
    stopped();
    messages();

    check_output_untouched();
    rootbound_expansion_free(expansion);
    rootbound_roots_free(roots);
    clear(p);
}

/* The errors of the functions on numbers, charts, boxes and series. No output is touched. */
#include "number_host.h"
#include "untouched.h"

/* 1/2, 3/1, 0/1, and 1/0. */
static const mpq_t *q;

static void questions_give(rootbound_status status, const rootbound_number *x, void *result) {
    const mpz_t *p = (const mpz_t *)q;
    GIVES(status, rootbound_number_copy(x, result));
    GIVES(status, rootbound_number_refine(x, 9, NULL, result));
    GIVES(status, rootbound_number_double(x, NULL, result));
    GIVES(status, rootbound_number_decimal(x, 9, NULL, result, 64));
    GIVES(status, rootbound_number_rational(x, NULL, result));
    GIVES(status, rootbound_number_poly(x, NULL, result));
    GIVES(status, rootbound_number_round(x, 9, 0, NULL, result));
    GIVES(status, rootbound_number_round_to(x, NULL, 0, NULL, result));
    GIVES(status, rootbound_number_exact(x, NULL, result));
    GIVES(status, rootbound_number_continued_fraction(x, 9, NULL, result));
    GIVES(status, rootbound_number_compare(x, x, NULL, result));
    GIVES(status, rootbound_number_compare_rational(x, q[0], NULL, result));
    GIVES(status, rootbound_number_sort((rootbound_number *const *)&x, 1, NULL, result, &out.size));
    GIVES(status, rootbound_number_sign_of(x, p, 2, NULL, result));
    GIVES(status, rootbound_number_evaluate(x, p, 2, NULL, NULL, result));
}

static void null_pointers(poly p, const rootbound_number *x) {
    questions_give(ROOTBOUND_ERROR_NULL_POINTER, NULL, &out);
    questions_give(ROOTBOUND_ERROR_NULL_POINTER, x, NULL);
    FAILS(NULL_POINTER, rootbound_number_compare(x, NULL, NULL, &out.sign));
    FAILS(NULL_POINTER, rootbound_number_between(x, NULL, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_number_sort(NULL, 1, NULL, &out.size, NULL));
    FAILS(NULL_POINTER, rootbound_numbers(p.c, p.len, NULL, NULL, NULL, &out.size));
    FAILS(NULL_POINTER, rootbound_numbers(p.c, p.len, NULL, &out.number, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_roots_number(NULL, 0, NULL, &out.number));
    FAILS(NULL_POINTER, rootbound_options_set_range_numbers(NULL, x, x));
    FAILS(NULL_POINTER, rootbound_sign_chart(NULL, &p.len, 1, NULL, &out.chart));
    FAILS(NULL_POINTER, rootbound_sign_chart((const mpz_t *[]){p.c}, NULL, 1, NULL, &out.chart));
    FAILS(NULL_POINTER, rootbound_sign_chart(NULL, NULL, 0, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_isolate_approximate(q, q, 1, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_box_set(NULL, 0, q[0], q[0]));

    CHECK(!rootbound_number_lo(NULL) && !rootbound_number_hi(NULL) && !rootbound_poly_scale(NULL));
    CHECK(!rootbound_number_is_enclosed(NULL) && !rootbound_regions_is_decided(NULL, 0));
    CHECK(!rootbound_chart_len(NULL) && !rootbound_chart_lo(NULL, 0) && !rootbound_chart_hi(NULL,
                                                                                            0));
    CHECK(!rootbound_chart_sample(NULL, 0) && !rootbound_chart_signs(NULL, 0));
    CHECK(!rootbound_regions_len(NULL) && !rootbound_regions_lo(NULL, 0));
    CHECK(!rootbound_regions_hi(NULL, 0));
    rootbound_number_free(NULL), rootbound_chart_free(NULL), rootbound_regions_free(NULL);
}

static void polynomial_gives(rootbound_status status, const mpz_t *p, size_t len,
                             const rootbound_number *x) {
    GIVES(status, rootbound_number_new(p, len, q[0], q[1], NULL, &out.number));
    GIVES(status, rootbound_number_sign_of(x, p, len, NULL, &out.sign));
    GIVES(status, rootbound_number_evaluate(x, p, len, NULL, NULL, &out.real));
    GIVES(status, rootbound_isolate_dyadic(p, len, NULL, NULL, &out.roots));
    GIVES(status, rootbound_sign_chart(&p, &len, 1, NULL, &out.chart));
}

static void rationals_give(rootbound_status status, const mpq_t *c, size_t len) {
    GIVES(status, rootbound_isolate_approximate(c, c, len, NULL, &out.regions));
    GIVES(status, rootbound_bound_approximate(c, c, len, 0, 0, NULL, &out.value));
    GIVES(status, rootbound_variations_approximate(c, c, len, NULL, &out.size));
    GIVES(status, rootbound_poly_from_series(0, c, len, NULL, NULL, NULL, &out.poly));
}

static void bad_input(poly p, const rootbound_number *x) {
    mpz_t no_limbs = {{1, 1, NULL}};
    polynomial_gives(ROOTBOUND_ERROR_NULL_POINTER, NULL, 3, x);
    polynomial_gives(ROOTBOUND_ERROR_EMPTY, p.c, 0, x);
    polynomial_gives(ROOTBOUND_ERROR_DEGREE_LIMIT, p.c, ROOTBOUND_MAX_DEGREE + 2, x);
    polynomial_gives(ROOTBOUND_ERROR_DEGREE_LIMIT, p.c, SIZE_MAX, x);
    polynomial_gives(ROOTBOUND_ERROR_MALFORMED_INTEGER, &no_limbs, 1, x);
    rationals_give(ROOTBOUND_ERROR_NULL_POINTER, NULL, 1);
    rationals_give(ROOTBOUND_ERROR_EMPTY, q, 0);
    rationals_give(ROOTBOUND_ERROR_DEGREE_LIMIT, q, ROOTBOUND_MAX_DEGREE + 2);
    rationals_give(ROOTBOUND_ERROR_ZERO_POLYNOMIAL, q + 2, 1);
    rationals_give(ROOTBOUND_ERROR_ZERO_DENOMINATOR, q, 4);
    for (int missing = 0; missing < 2; missing++) {
        rootbound_status status =
            missing ? ROOTBOUND_ERROR_NULL_POINTER : ROOTBOUND_ERROR_ZERO_DENOMINATOR;
        mpq_srcptr bad = missing ? NULL : q[3];
        GIVES(status, rootbound_number_from_rational(bad, NULL, &out.number));
        GIVES(status, rootbound_number_compare_rational(x, bad, NULL, &out.sign));
        GIVES(status, rootbound_number_new(p.c, p.len, q[0], bad, NULL, &out.number));
    }
    FAILS(ZERO_DENOMINATOR, rootbound_number_evaluate(x, p.c, p.len, q[3], NULL, &out.real));
    FAILS(REVERSED_RANGE, rootbound_number_new(p.c, p.len, q[1], q[0], NULL, &out.number));
    FAILS(NOT_ISOLATING, rootbound_number_new(p.c, p.len, q[2], q[0], NULL, &out.number));
    FAILS(NOTHING_BETWEEN, rootbound_number_between(x, x, NULL, &out.number));
    FAILS(BAD_ENCLOSURE, rootbound_isolate_approximate(q + 1, q, 1, NULL, &out.regions));
    FAILS(UNDECIDED, rootbound_bound_approximate(q + 2, q, 1, 0, 0, NULL, &out.value));
    FAILS(UNDECIDED, rootbound_variations_approximate(q + 2, q, 1, NULL, &out.size));
    FAILS(UNKNOWN_METHOD, rootbound_bound_approximate(q, q, 2, 5, 0, NULL, &out.value));
    FAILS(UNKNOWN_METHOD, rootbound_bound_approximate(q, q, 2, 0, 12, NULL, &out.value));
    FAILS(UNKNOWN_METHOD, rootbound_bound_approximate(q, q, 2, 4, 2, NULL, &out.value));
    FAILS(UNKNOWN_BASIS, rootbound_poly_from_series(7, q, 2, NULL, NULL, NULL, &out.poly));
    const mpq_t same[] = {{q[0][0]}, {q[0][0]}};
    FAILS(INVALID_ARGUMENT, rootbound_poly_from_series(0, q, 2, same, NULL, NULL, &out.poly));
    FAILS(INVALID_ARGUMENT, rootbound_poly_from_series(0, q, 2, NULL, same, NULL, &out.poly));

    const uint64_t bits = ROOTBOUND_MAX_PRECISION_BITS + 1;
    const size_t count = ROOTBOUND_MAX_COUNT + 1;
    FAILS(PRECISION_LIMIT, rootbound_number_refine(x, bits, NULL, &out.number));
    FAILS(PRECISION_LIMIT, rootbound_number_round(x, bits, 0, NULL, &out.number));
    FAILS(INVALID_ARGUMENT, rootbound_number_round(x, 0, 0, NULL, &out.number));
    FAILS(INVALID_ARGUMENT, rootbound_number_round_to(x, q[2], 0, NULL, &out.number));
    FAILS(INVALID_ARGUMENT, rootbound_isolate_dyadic(p.c, p.len, q[2], NULL, &out.roots));
    FAILS(UNKNOWN_ROUNDING, rootbound_number_round(x, 9, 5, NULL, &out.number));
    FAILS(BUFFER_TOO_SMALL, rootbound_number_decimal(x, 33, NULL, out.text, 64));
    FAILS(TERMS_LIMIT, rootbound_number_continued_fraction(x, SIZE_MAX, NULL, &out.expansion));
    FAILS(COUNT_LIMIT, rootbound_number_sort(&out.number, count, NULL, &out.size, NULL));
    FAILS(COUNT_LIMIT, rootbound_sign_chart((const mpz_t *[]){p.c}, &p.len, count, NULL,
                                            &out.chart));

    rootbound_options *options = new_options();
    rootbound_number *less = largest_number(POLY(-1, 1));
    FAILS(REVERSED_RANGE, rootbound_options_set_range_numbers(options, x, less));
    size_t roots;
    OK(rootbound_count(p.c, p.len, options, &roots));
    CHECK(roots == 2);
    rootbound_number_free(less);
    rootbound_options_free(options);
}

/* Goes wrong in the way that has the status it is given. */
static int faulty(uint64_t bits, rootbound_box *box, void *data) {
    (void)bits;
    rootbound_status wanted = *(rootbound_status *)data;
    OK(rootbound_box_set(box, 0, q[0], q[1]));
    if (wanted == ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE)
        GIVES(wanted, rootbound_box_set(box, 2, q[0], q[1]));
    if (wanted == ROOTBOUND_ERROR_NULL_POINTER)
        GIVES(wanted, rootbound_box_set(box, 1, q[0], NULL));
    if (wanted == ROOTBOUND_ERROR_UNDECIDED) OK(rootbound_box_set(box, 1, q[2], q[1]));
    return wanted == ROOTBOUND_ERROR_CANCELLED;
}

static rootbound_status ask(rootbound_enclose enclose, void *data, size_t len, uint64_t limit) {
    return rootbound_numbers_enclosed(enclose, data, len, limit, NULL, &out.number, &out.size,
                                      &out.size);
}

static void bad_enclosures(poly p, const rootbound_number *x) {
    rootbound_status faults[] = {ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE, ROOTBOUND_ERROR_NULL_POINTER,
                                 ROOTBOUND_ERROR_UNDECIDED, ROOTBOUND_ERROR_CANCELLED,
                                 ROOTBOUND_ERROR_BAD_ENCLOSURE};
    for (size_t k = 0; k < COUNT(faults); k++) GIVES(faults[k], ask(faulty, &faults[k], 2, 0));
    poly square = POLY(1, -2, 1), zero = POLY(0, 0);
    FAILS(UNDECIDED, ask(disguise, &square, 3, 0));
    FAILS(ZERO_POLYNOMIAL, ask(disguise, &zero, 2, 0));
    FAILS(NULL_POINTER, ask(NULL, &p, 3, 0));
    FAILS(EMPTY, ask(disguise, &p, 0, 0));
    FAILS(DEGREE_LIMIT, ask(disguise, &p, SIZE_MAX, 0));
    FAILS(PRECISION_LIMIT, ask(disguise, &p, 3, ROOTBOUND_MAX_PRECISION_BITS + 1));
    clear(square), clear(zero);

    rootbound_number *roots[2];
    size_t count;
    OK(rootbound_numbers_enclosed(disguise, &p, p.len, 500, NULL, roots, NULL, &count));
    FAILS(NOT_EXACT, rootbound_number_rational(roots[1], NULL, &out.rational));
    FAILS(NOT_EXACT, rootbound_number_poly(roots[1], NULL, &out.poly));
    FAILS(UNDECIDED, rootbound_number_compare(roots[1], x, NULL, &out.sign));
    FAILS(UNDECIDED, rootbound_number_sign_of(roots[1], p.c, p.len, NULL, &out.sign));
    rootbound_number_free(roots[0]), rootbound_number_free(roots[1]);
}

static void hosted_gives(rootbound_status status, rootbound_hosted *p, const rootbound_number *x) {
    GIVES(status, rootbound_hosted_numbers(p, NULL, &out.number, NULL, &out.size));
    GIVES(status, rootbound_hosted_chart(&p, 1, NULL, &out.chart));
    GIVES(status, rootbound_hosted_sign(p, x, NULL, &out.sign));
    GIVES(status, rootbound_hosted_evaluate(p, x, NULL, &out.real));
}

/* Goes wrong, once it is asked for factors, in the way that has this status. */
static rootbound_status fault;

static int faulty_host(const rootbound_question *question) {
    if (question->kind != ROOTBOUND_ASK_FACTORS) return tell_secret(question);
    secret *factor = ((secret *)question->data)->factor;
    if (fault == ROOTBOUND_ERROR_UNDECIDED) return 0;
    OK(add_secret(question->box, factor, 2));
    if (fault == ROOTBOUND_ERROR_INVALID_ARGUMENT) GIVES(fault, add_secret(question->box, factor, 0));
    if (fault == ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE)
        GIVES(fault, rootbound_box_set(question->box, 0, q[0], q[0]));
    if (fault == ROOTBOUND_ERROR_EMPTY) {
        factor->held++;
        GIVES(fault, rootbound_box_add(question->box, factor, 0, 1));
    }
    if (fault == ROOTBOUND_ERROR_BAD_ENCLOSURE) OK(add_secret(question->box, factor, SIZE_MAX));
    return fault == ROOTBOUND_ERROR_CANCELLED;
}

static void bad_hosts(poly p, const rootbound_number *x) {
    hosted_gives(ROOTBOUND_ERROR_NULL_POINTER, NULL, x);
    FAILS(NULL_POINTER, rootbound_hosted_bound(NULL, 0, 0, NULL, &out.value));
    FAILS(NULL_POINTER, rootbound_hosted_variations(NULL, NULL, &out.size));
    FAILS(NULL_POINTER, rootbound_box_add(NULL, NULL, 1, 1));
    CHECK(!rootbound_number_data(NULL));
    rootbound_hosted_free(NULL);

    secret factor = {.p = p}, square = {.p = POLY(4, 0, -4, 0, 1), .factor = &factor, .held = 5};
    rootbound_hosted *made, **nowhere = (void *)&out;
    FAILS(NULL_POINTER, rootbound_hosted_new(NULL, release_secret, &square, 5, 0, nowhere));
    FAILS(NULL_POINTER, rootbound_hosted_new(tell_secret, release_secret, &square, 5, 0, NULL));
    FAILS(EMPTY, rootbound_hosted_new(tell_secret, release_secret, &square, 0, 0, nowhere));
    FAILS(DEGREE_LIMIT, rootbound_hosted_new(tell_secret, release_secret, &square, -1, 0, nowhere));
    FAILS(PRECISION_LIMIT, rootbound_hosted_new(tell_secret, release_secret, &square, 5, -1, nowhere));
    CHECK(!square.held);

    const rootbound_status faults[] = {ROOTBOUND_ERROR_UNDECIDED, ROOTBOUND_ERROR_INVALID_ARGUMENT,
                                       ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE, ROOTBOUND_ERROR_EMPTY,
                                       ROOTBOUND_ERROR_BAD_ENCLOSURE, ROOTBOUND_ERROR_CANCELLED};
    for (size_t k = 0; k < COUNT(faults); k++) {
        fault = faults[k], square.held++;
        OK(rootbound_hosted_new(faulty_host, release_secret, &square, 5, 600, &made));
        hosted_gives(fault, made, x);
        rootbound_hosted_free(made);
        CHECK(!square.held && !factor.held);
    }
    clear(square.p);
}

int main(void) {
    mark_output();
    poly p = POLY(-2, 0, 1), fractions = POLY(1, 2, 3, 1, 0, 1, 1, 0);
    q = (const mpq_t *)fractions.c;
    rootbound_number *x = largest_number(POLY(-2, 0, 1));
    null_pointers(p, x);
    bad_input(p, x);
    bad_enclosures(p, x);
    bad_hosts(p, x);
    check_output_untouched();
    rootbound_number_free(x);
    clear(p), clear(fractions);
}

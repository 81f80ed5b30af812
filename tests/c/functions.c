/* Conversions, isolation and the questions about one root, on input whose answer is known. */
#include "check.h"

static void library(void) {
    CHECK(strcmp(rootbound_version(), ROOTBOUND_VERSION) == 0);
    CHECK(strcmp(rootbound_version(), CARGO_VERSION) == 0);
    const char *kernel = rootbound_kernel_name();
    CHECK(!strcmp(kernel, "avx512") || !strcmp(kernel, "avx2") || !strcmp(kernel, "portable"));

    const struct { uint32_t method; const char *name; } names[] = {
        {ROOTBOUND_LMQ_LQ, "lmq+lq"}, {ROOTBOUND_LQ, "lq"}, {ROOTBOUND_LMQ, "lmq"},
        {ROOTBOUND_LL, "ll"}, {ROOTBOUND_HONG, "hong"}, {ROOTBOUND_LMQ_ORIGINAL, "lmq-original"},
        {ROOTBOUND_KIOUSTELIDIS, "kioustelidis"},
        {ROOTBOUND_LAGRANGE_MACLAURIN, "lagrange-maclaurin"}, {ROOTBOUND_ROLLE, "rolle"},
        {ROOTBOUND_FIRST_LAMBDA, "fl"}, {ROOTBOUND_LOCAL_MAX, "lm"}, {ROOTBOUND_FL_LM, "fl+lm"},
    };
    for (uint32_t i = 0, method; i < COUNT(names); i++) {
        OK(rootbound_method_from_name(names[i].name, &method));
        CHECK(method == i && names[i].method == i);
        CHECK(strcmp(rootbound_method_name(i), names[i].name) == 0);
    }
}

static void check_poly(rootbound_poly *made, poly expected) {
    CHECK(rootbound_poly_len(made) == expected.len);
    for (size_t k = 0; k < expected.len; k++)
        CHECK(mpz_cmp(rootbound_poly_coeffs(made)[k], expected.c[k]) == 0);
    rootbound_poly_free(made);
    clear(expected);
}

static void coefficients(void) {
    poly p = POLY(7, 0, -3);
    mpz_t views[3];
    const mpz_srcptr pointers[3] = {p.c[0], p.c[1], p.c[2]};
    for (int descending = 0; descending < 2; descending++) {
        OK(rootbound_gather(pointers, 3, descending, views));
        for (size_t k = 0; k < 3; k++) CHECK(mpz_cmp(views[k], p.c[descending ? 2 - k : k]) == 0);
    }
    CHECK(mpz_limbs_read(views[0]) == mpz_limbs_read(p.c[2]));
    clear(p);

    rootbound_poly *made;
    poly fractions = POLY(0, 5, 2, -4, 10, 6, 0, 1); /* numerator, denominator, ... */
    OK(rootbound_poly_from_rationals((mpq_t *)fractions.c, 4, &made));
    check_poly(made, POLY(0, -3, 10, 0));
    OK(rootbound_poly_from_rationals_with((mpq_t *)fractions.c, 2, NULL, &made));
    check_poly(made, POLY(0, -1));
    clear(fractions);
    OK(rootbound_poly_from_doubles((double[]){-0.0, 0.1, -1}, 3, &made));
    check_poly(made, POLY(0, 3602879701896397, -(1L << 55)));
    OK(rootbound_poly_from_int64s((int64_t[]){INT64_MIN, 0, INT64_MAX}, 3, &made));
    check_poly(made, POLY(INT64_MIN, 0, INT64_MAX));
}

static void isolation(uint32_t algorithm) {
    poly p = sample();
    rootbound_options *options = new_options();
    OK(rootbound_options_set_algorithm(options, algorithm));
    OK(rootbound_options_set_bound(options, ROOTBOUND_LQ));
    OK(rootbound_options_set_threads(options, 2));
    OK(rootbound_options_set_memory_limit(options, 0));
    OK(rootbound_options_set_time_limit(options, INFINITY));
    OK(rootbound_options_set_callback(options, NULL, NULL));
    OK(rootbound_options_set_bits(options, 40));
    OK(rootbound_options_set_exact_rationals(options, true));

    rootbound_roots *roots = isolated(p, options);
    const double expected[] = {-sqrt(2), 0, 1.0 / 3, sqrt(2)};
    CHECK(rootbound_roots_len(roots) == 4);
    for (size_t i = 0; i < 4; i++) {
        CHECK(fabs(mpq_get_d(rootbound_roots_lo(roots, i)) - expected[i]) < 2e-12);
        CHECK(fabs(mpq_get_d(rootbound_roots_hi(roots, i)) - expected[i]) < 2e-12);
        CHECK(rootbound_roots_multiplicity(roots, i) == (i == 2 ? 2 : 1));
    }
    CHECK(equals(rootbound_roots_lo(roots, 2), 1, 3) && equals(rootbound_roots_hi(roots, 2), 1, 3));
    rootbound_roots_free(roots);

    OK(rootbound_smallest(p.c, p.len, options, &roots));
    CHECK(rootbound_roots_len(roots) == 1 && holds(roots, 0, -sqrt(2)));
    rootbound_roots_free(roots);
    OK(rootbound_largest(p.c, p.len, options, &roots));
    CHECK(rootbound_roots_len(roots) == 1 && holds(roots, 0, sqrt(2)));
    rootbound_roots_free(roots);
    rootbound_options_free(options);
    clear(p);
}

static void work(void) {
    poly p = laguerre(20);
    rootbound_options *options = new_options();
    OK(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
    rootbound_roots *roots = isolated(p, options);
    CHECK(rootbound_roots_work(roots, ROOTBOUND_WORK_NODES) >= 10);
    CHECK(rootbound_roots_work(roots, ROOTBOUND_WORK_TAYLOR_SHIFTS) >= 10);
    CHECK(rootbound_roots_work(roots, ROOTBOUND_WORK_BOUND_CALLS) >= 10);
    rootbound_roots_free(roots);
    rootbound_options_free(options);
    clear(p);
}

static void ranges(void) {
    /* Ends as numerator and denominator; a denominator of 0 here stands for NULL. */
    const struct { long lo[2], hi[2]; bool positive; size_t roots, variations; } cases[] = {
        {{0, 0}, {0, 0}, true, 2, 3},    {{0, 1}, {0, 0}, false, 3, 3},
        {{0, 0}, {0, 1}, false, 2, 1},   {{0, 0}, {0, 1}, true, 0, 0},
        {{-2, -6}, {1, 3}, false, 1, 0}, {{-2, 1}, {1, 1}, true, 1, 2},
        {{-2, 1}, {-1, 1}, true, 0, 0},  {{1, 2}, {1, 1}, false, 0, 0},
    };
    poly p = sample();
    rootbound_options *options = new_options();
    for (size_t i = 0; i < COUNT(cases); i++) {
        poly lo = from_longs(cases[i].lo, 2), hi = from_longs(cases[i].hi, 2);
        OK(rootbound_options_set_range(options, cases[i].lo[1] ? (mpq_srcptr)lo.c : NULL,
                                       cases[i].hi[1] ? (mpq_srcptr)hi.c : NULL));
        clear(lo), clear(hi);
        OK(rootbound_options_set_positive(options, cases[i].positive));
        size_t count, variations;
        bool any;
        OK(rootbound_count(p.c, p.len, options, &count));
        OK(rootbound_has_root(p.c, p.len, options, &any));
        OK(rootbound_variations(p.c, p.len, options, &variations));
        CHECK(count == cases[i].roots && any == (count > 0) && variations == cases[i].variations);
    }
    rootbound_options_free(options);
    clear(p);
}

/* Each result outlives what it was made from. */
static void one_root(void) {
    poly p = sample();
    rootbound_roots *all = isolated(p, NULL), *last, *fine;
    rootbound_expansion *third, *root_two;
    clear(p);
    OK(rootbound_roots_continued_fraction(all, 2, 50, NULL, &third));
    OK(rootbound_roots_select(all, 3, &last));
    rootbound_roots_free(all);
    OK(rootbound_roots_refine(last, 200, NULL, &fine));
    rootbound_roots_free(last);

    mpq_t width;
    mpq_init(width);
    mpq_sub(width, rootbound_roots_hi(fine, 0), rootbound_roots_lo(fine, 0));
    CHECK(rootbound_roots_len(fine) == 1 && mpq_get_d(width) <= ldexp(sqrt(2), -200));
    mpq_clear(width);

    double x;
    char text[20 + ROOTBOUND_DECIMAL_EXTRA];
    OK(rootbound_roots_double(fine, 0, NULL, &x));
    OK(rootbound_roots_decimal(fine, 0, 20, NULL, text, sizeof text));
    CHECK(x == sqrt(2) && strcmp(text, "1.4142135623730950488e+0") == 0);
    OK(rootbound_roots_continued_fraction(fine, 0, 6, NULL, &root_two));
    rootbound_roots_free(fine);

    CHECK(rootbound_expansion_len(third) == 2 && rootbound_expansion_is_complete(third));
    CHECK(rootbound_expansion_len(root_two) == 6 && !rootbound_expansion_is_complete(root_two));
    const long numerators[] = {1, 3, 7, 17, 41, 99}, denominators[] = {1, 2, 5, 12, 29, 70};
    mpq_srcptr early, convergent;
    OK(rootbound_expansion_convergent(root_two, 4, NULL, &early));
    for (size_t i = 0; i < 6; i++) {
        CHECK(mpz_cmp_si(rootbound_expansion_quotient(root_two, i), i ? 2 : 1) == 0);
        OK(rootbound_expansion_convergent(root_two, i, NULL, &convergent));
        CHECK(equals(convergent, numerators[i], denominators[i]));
    }
    CHECK(equals(early, 41, 29));
    rootbound_expansion_free(third);
    rootbound_expansion_free(root_two);
}

/* Two complex roots lie so near the real one that an ordinary entry has three variations. */
static void one_variation(void) {
    poly p = product(POLY(-4, 3), POLY(16000001, -24000000, 9000000));
    rootbound_options *options = new_options();
    rootbound_roots *roots;
    size_t changes;
    OK(rootbound_isolate_descartes(p.c, p.len, NULL, &roots));
    OK(rootbound_options_set_range(options, rootbound_roots_lo(roots, 0), rootbound_roots_hi(roots,
                                                                                             0)));
    OK(rootbound_variations(p.c, p.len, options, &changes));
    CHECK(rootbound_roots_len(roots) == 1 && holds(roots, 0, 4.0 / 3));
    CHECK(changes == !mpq_equal(rootbound_roots_lo(roots, 0), rootbound_roots_hi(roots, 0)));
    rootbound_roots_free(roots);
    rootbound_options_free(options);
    clear(p);
}

static int passed_on;

static void note_signal(int signal, void *info, void *context) {
    (void)info, (void)context;
    passed_on = signal;
}

static void signal_counter(void) {
    rootbound_signal_handler handler = rootbound_signal_counter(NULL);
    handler(1, NULL, NULL);
    CHECK(rootbound_signal_count() == 1 && passed_on == 0);
    rootbound_signal_counter(rootbound_signal_counter(note_signal))(2, NULL, NULL);
    CHECK(rootbound_signal_count() == 2 && passed_on == 2);
}

int main(void) {
    library();
    coefficients();
    isolation(ROOTBOUND_ALGORITHM_AUTO);
    isolation(ROOTBOUND_ALGORITHM_VAS_CF);
    work();
    ranges();
    one_root();
    one_variation();
    signal_counter();
}

/* Text, Bernstein's basis and splines: results, errors, memory, cancelling and the stack. With an
 * argument it leaves out the long cases, for valgrind. */
#include "check.h"
#include "heap.h"
#include "stack.h"

static rootbound_status read_text(const char *text, const rootbound_options *options,
                                  rootbound_text_error *error) {
    rootbound_poly *p = NULL;
    rootbound_status status =
        rootbound_poly_from_text(text, strlen(text), false, options, &p, NULL, error);
    CHECK((p != NULL) == (status == ROOTBOUND_OK));
    rootbound_poly_free(p);
    return status;
}

/* Frees it. */
static bool has_coefficients(rootbound_poly *p, poly expected) {
    bool same = rootbound_poly_len(p) == expected.len;
    for (size_t k = 0; same && k < expected.len; k++)
        same = mpz_cmp(rootbound_poly_coeffs(p)[k], expected.c[k]) == 0;
    rootbound_poly_free(p);
    clear(expected);
    return same;
}

static void texts(void) {
    rootbound_poly *p;
    bool is_complex = true;
    rootbound_text_error error = {7, 7, "as it was"};
    OK(rootbound_poly_from_text("x^2 = 0.25 and more", 10, false, NULL, &p, &is_complex, &error));
    CHECK(!is_complex && error.line == 7 && equals(rootbound_poly_scale(p), 1, 4));
    CHECK(has_coefficients(p, POLY(-1, 0, 4)));
    OK(rootbound_poly_from_text("0, 1, 2-3i", 10, true, NULL, &p, &is_complex, NULL));
    CHECK(is_complex && has_coefficients(p, POLY(2, 1, -3, 0)));

    FAILS(SYNTAX, read_text("x^2 +\n  y", NULL, &error));
    CHECK(error.line == 2 && error.column == 3);
    CHECK(strstr(error.message, "line 2, column 3: a second name") == error.message);
    FAILS(SYNTAX, read_text("x - i", NULL, &error));
    CHECK(error.line == 0 && strstr(error.message, "not real"));
    FAILS(ZERO_POLYNOMIAL, read_text("x = x", NULL, &error));
    CHECK(!strcmp(error.message, rootbound_status_message(ROOTBOUND_ERROR_ZERO_POLYNOMIAL)));
    FAILS(ZERO_DENOMINATOR, read_text("x/0", NULL, NULL));
    FAILS(DEGREE_LIMIT, read_text("x^10^10", NULL, NULL));
    FAILS(COEFFICIENT_LIMIT, read_text("x - 10^10^10", NULL, NULL));
    FAILS(TEXT_LIMIT, read_text("(x + 1)^100000", NULL, NULL));
    FAILS(SYNTAX, rootbound_poly_from_text(NULL, 0, false, NULL, &p, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_poly_from_text(NULL, 1, false, NULL, &p, NULL, NULL));
    FAILS(NULL_POINTER, rootbound_poly_from_text("x", 1, false, NULL, NULL, NULL, &error));
    CHECK(strstr(error.message, "null"));
}

static void bernstein(void) {
    mpq_t c[3];
    for (int k = 0; k < 3; k++) mpq_init(c[k]);
    rootbound_poly *p;
    const uint32_t basis = ROOTBOUND_BASIS_BERNSTEIN;
    FAILS(ZERO_POLYNOMIAL, rootbound_poly_from_series(basis, c, 3, NULL, NULL, NULL, &p));
    mpq_set_si(c[0], 1, 1);
    OK(rootbound_poly_from_series(basis, c, 3, NULL, NULL, NULL, &p));
    CHECK(has_coefficients(p, POLY(1, -2, 1)));
    for (int k = 0; k < 3; k++) mpq_clear(c[k]);
}

/* A line through the values at 0, 1, 2 and 3. */
static rootbound_status zigzag(const double *values, bool extrapolate, const rootbound_options *options,
                               double *roots, size_t *count, size_t *bad) {
    const double knots[] = {0, 0, 1, 2, 3, 3};
    return rootbound_spline_doubles(ROOTBOUND_SPLINE_B, knots, 6, values, 4, 1, extrapolate, options,
                                    roots, count, bad);
}

static void splines(void) {
    const double values[] = {1, 0, 2, -1}, far[] = {1, 2, 2, 1}, flat[] = {1, 0, 0, 1};
    double roots[12];
    size_t count, bad = 99;
    OK(zigzag(values, false, NULL, roots, &count, &bad));
    CHECK(count == 2 && roots[0] == 1 && roots[1] == 8.0 / 3 && bad == 99);
    OK(zigzag(far, true, NULL, roots, &count, NULL));
    CHECK(count == 2 && roots[0] == -1 && roots[1] == 4);
    FAILS(ZERO_PIECE, zigzag(flat, false, NULL, roots, &count, &bad));
    CHECK(bad == 2 && count == 2 && roots[0] == -1);
    FAILS(NOT_FINITE, zigzag((double[]){1, NAN, 1, 1}, false, NULL, roots, &count, NULL));
    FAILS(NULL_POINTER, zigzag(NULL, false, NULL, roots, &count, NULL));
    FAILS(BAD_SPLINE, rootbound_spline_doubles(3, far, 2, far, 2, 1, false, NULL, roots, &count, NULL));
    FAILS(DEGREE_LIMIT, rootbound_spline_doubles(0, far, 2, far, 2, SIZE_MAX, false, NULL, roots, &count, NULL));

    rootbound_number *numbers[12];
    size_t times[12];
    const double knots[] = {0, 1, 2}, rows[] = {1, -6, 9, -1, 0, 0};
    OK(rootbound_spline_numbers(ROOTBOUND_SPLINE_POWER, knots, 3, rows, 6, 2, false, NULL, numbers, times,
                                &count, NULL));
    CHECK(count == 2 && times[0] == 2 && times[1] == 1 && equals(rootbound_number_lo(numbers[1]), 1, 1));
    rootbound_number_free(numbers[0]), rootbound_number_free(numbers[1]);

    rootbound_options *options = new_options();
    rootbound_number *end = largest_number(POLY(-2, 0, 1));
    OK(rootbound_options_set_range_numbers(options, end, NULL));
    OK(zigzag(values, false, options, roots, &count, NULL));
    CHECK(count == 1 && roots[0] == 8.0 / 3);
    rootbound_number_free(end);
    rootbound_options_free(options);
}

static char *repeated(const char *head, const char *middle, const char *tail, size_t times) {
    char *text = malloc(times * (strlen(head) + strlen(tail)) + strlen(middle) + 1), *at = text;
    for (size_t i = 0; i < times; i++) at = stpcpy(at, head);
    at = stpcpy(at, middle);
    for (size_t i = 0; i < times; i++) at = stpcpy(at, tail);
    return text;
}

static int cancel(double progress, void *calls) { return ++*(int *)calls + (progress > 1); }

enum { PIECES = 2000000 };
static double knots[PIECES], values[PIECES], found[2 * PIECES];

/* A long text, or with NULL a long spline. */
static rootbound_status run(const char *text, const rootbound_options *options) {
    size_t count;
    if (text) return read_text(text, options, NULL);
    return rootbound_spline_doubles(ROOTBOUND_SPLINE_B, knots, PIECES, values, PIECES, 1, false,
                                    options, found, &count, NULL);
}

/* Says whether it was cancelled: a fast machine may finish before the first callback is due. */
static bool stops(const char *text) {
    rootbound_options *tight = new_options(), *hurried = new_options(), *watched = new_options();
    int calls = 0;
    const long limit = 2 << 20;
    OK(rootbound_options_set_memory_limit(tight, limit));
    OK(rootbound_options_set_time_limit(hurried, 0));
    OK(rootbound_options_set_callback(watched, cancel, &calls));
    long before = heap_peak = heap_live;
    FAILS(MEMORY_LIMIT, run(text, tight));
    CHECK(heap_peak - before <= 2 * limit + (1 << 20));
    FAILS(TIME_LIMIT, run(text, hurried));
    rootbound_status status = run(text, watched);
    CHECK(status == (calls ? ROOTBOUND_ERROR_CANCELLED : ROOTBOUND_OK));
    CHECK(calls <= 1 && heap_live == before);
    rootbound_options_free(tight), rootbound_options_free(hurried), rootbound_options_free(watched);
    return calls;
}

static void *read_deep(void *text) {
    OK(read_text(text, NULL, NULL));
    return NULL;
}

int main(int argc, char **argv) {
    (void)argv;
    texts(), bernstein(), splines();
    if (argc > 1) return 0;

    char *deep = repeated("1+x*(", "1", ")", 100000), *list = repeated("0.125 ", "1", "", 999999);
    CHECK(stops("(x + 1/3)^10000") && stops("(x + 1 + i)^5000 (x - 2)^5000") && stops(list));
    stops(deep);
    for (int i = 0; i < PIECES; i++) knots[i] = i, values[i] = i % 2 - 0.3;
    CHECK(stops(NULL));
    char *brackets = repeated("(1+", "x", ")", 100000);
    CHECK(stack_used_by(read_deep, brackets) < SMALL_STACK / 4);
    free(deep), free(list), free(brackets);
}

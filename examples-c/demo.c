/* Prints the real roots, their isolating intervals, and each bound on the positive ones.
 *
 *   demo              for three sample polynomials
 *   demo -2 0 1/3     for these coefficients, constant term first
 */
#include <math.h>
#include <rootbound.h>
#include <stdio.h>
#include <stdlib.h>

enum { DIGITS = 10, MANY_DIGITS = 40 };

/* What to print of a polynomial. */
typedef enum { LONG_ROOTS, INTERVALS, EVERYTHING } detail;

static void check(rootbound_status status) {
    if (status == ROOTBOUND_OK) return;
    fprintf(stderr, "demo: %s\n", rootbound_status_message(status));
    exit(1);
}

/* A bound can be far outside the range of a double, so it goes through GMP. */
static void print_value(rootbound_value value) {
    mpf_t x;
    mpf_init_set_d(x, value.mantissa);
    if (value.exponent >= 0) mpf_mul_2exp(x, x, (mp_bitcnt_t)value.exponent);
    else mpf_div_2exp(x, x, (mp_bitcnt_t)-value.exponent);
    gmp_printf("%17.7Fg", x);
    mpf_clear(x);
}

static void print_root(const rootbound_roots *roots, size_t i, int digits) {
    char text[MANY_DIGITS + ROOTBOUND_DECIMAL_EXTRA];
    check(rootbound_roots_decimal(roots, i, (size_t)digits, NULL, text, sizeof text));
    printf("%*s", digits + 7, text);
}

static void print_bounds(const mpz_t *p, size_t len, const rootbound_roots *roots) {
    size_t first = 0, count = rootbound_roots_len(roots);
    while (first < count && mpq_sgn(rootbound_roots_hi(roots, first)) <= 0) first++;

    printf("  %-20s%17s%17s\n", "bound", "lower", "upper");
    for (uint32_t method = 0; rootbound_method_name(method); method++) {
        rootbound_value lower, upper;
        check(rootbound_lower(p, len, method, &lower));
        check(rootbound_upper(p, len, method, &upper));
        if (isinf(lower.mantissa)) {
            puts("  (no sign variation)");
            break;
        }
        printf("  %-20s", rootbound_method_name(method));
        print_value(lower);
        print_value(upper);
        putchar('\n');
    }
    if (first == count) {
        puts("  no positive root");
        return;
    }
    printf("  %-20s", "least, largest root");
    print_root(roots, first, DIGITS);
    print_root(roots, count - 1, DIGITS);
    putchar('\n');
}

static void print_roots(const rootbound_roots *roots, detail level) {
    for (size_t i = 0; i < rootbound_roots_len(roots); i++) {
        mpq_srcptr lo = rootbound_roots_lo(roots, i), hi = rootbound_roots_hi(roots, i);
        print_root(roots, i, level == LONG_ROOTS ? MANY_DIGITS : DIGITS);
        if (mpq_equal(lo, hi)) gmp_printf("  is %Qd", lo);
        else if (level != LONG_ROOTS) gmp_printf("  in (%Qd, %Qd)", lo, hi);
        size_t multiplicity = rootbound_roots_multiplicity(roots, i);
        if (multiplicity > 1) printf(", multiplicity %zu", multiplicity);
        putchar('\n');
    }
}

static void print_vas_work(const mpz_t *p, size_t len) {
    const uint32_t methods[] = {ROOTBOUND_LMQ, ROOTBOUND_LQ, ROOTBOUND_LMQ_LQ};
    rootbound_options *options;
    check(rootbound_options_new(&options));
    check(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
    printf("  Taylor shifts in VAS-CF:");
    for (size_t k = 0; k < 3; k++) {
        rootbound_roots *roots;
        check(rootbound_options_set_bound(options, methods[k]));
        check(rootbound_isolate(p, len, options, &roots));
        unsigned long long shifts = rootbound_roots_work(roots, ROOTBOUND_WORK_TAYLOR_SHIFTS);
        printf(" %llu with %s%c", shifts, rootbound_method_name(methods[k]), k < 2 ? ',' : '\n');
        rootbound_roots_free(roots);
    }
    rootbound_options_free(options);
}

/* `words` are integers or fractions; NULL is 0. */
static void show(const char *title, char *const *words, size_t len, detail level) {
    mpq_t *given = malloc(len * sizeof *given);
    if (!given) check(ROOTBOUND_ERROR_MEMORY_LIMIT);
    for (size_t k = 0; k < len; k++) {
        mpq_init(given[k]);
        if (words[k] && mpq_set_str(given[k], words[k], 10) != 0) {
            fprintf(stderr, "demo: \"%s\" is not an integer or a fraction\n", words[k]);
            fputs("usage: demo [coefficients, constant term first]\n", stderr);
            exit(2);
        }
    }
    rootbound_poly *poly;
    check(rootbound_poly_from_rationals((const mpq_t *)given, len, &poly));
    for (size_t k = 0; k < len; k++) mpq_clear(given[k]);
    free(given);

    const mpz_t *p = rootbound_poly_coeffs(poly);
    rootbound_roots *roots;
    check(rootbound_isolate(p, len, NULL, &roots));
    printf("\n%s, distinct real roots: %zu\n", title, rootbound_roots_len(roots));
    print_roots(roots, level);
    if (level == EVERYTHING) {
        print_bounds(p, len, roots);
        print_vas_work(p, len);
    }
    rootbound_roots_free(roots);
    rootbound_poly_free(poly);
}

int main(int argc, char **argv) {
    printf("rootbound %s, %s kernels\n", rootbound_version(), rootbound_kernel_name());
    if (argc > 1) {
        show("Your polynomial", argv + 1, (size_t)argc - 1, EVERYTHING);
        return 0;
    }
    show("x^3 - 7x + 7", (char *[]){"7", "-7", "0", "1"}, 4, INTERVALS);
    show("x^100 - 2 (5x - 1)^2", (char *[101]){"-2", "20", "-50", [100] = "1"}, 101, LONG_ROOTS);
    show("x^100 - x - 1", (char *[101]){"-1", "-1", [100] = "1"}, 101, EVERYTHING);
}

/* Assertions and polynomials for the C tests. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h> /* before gmp.h, which then declares its stream functions */

#include <math.h>
#include <rootbound.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define CHECK(condition) check_at(condition, #condition, __FILE__, __LINE__)
#define OK(call) status_at(call, ROOTBOUND_OK, #call, __FILE__, __LINE__)
#define FAILS(error, call) status_at(call, ROOTBOUND_ERROR_##error, #call, __FILE__, __LINE__)
#define GIVES(status, call) status_at(call, status, #call, __FILE__, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define POLY(...) from_longs((const long[]){__VA_ARGS__}, COUNT(((const long[]){__VA_ARGS__})))

static inline void check_at(bool holds, const char *text, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
    exit(1);
}

static inline void status_at(rootbound_status got, rootbound_status expected, const char *text,
                             const char *file, int line) {
    if (got != expected) fprintf(stderr, "got: %s\n", rootbound_status_message(got));
    check_at(got == expected, text, file, line);
}

/* Waits for a forked child, and says whether it exited with 0. */
static inline bool succeeded(pid_t child) {
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    if (WIFSIGNALED(status)) fprintf(stderr, "child died of signal %d\n", WTERMSIG(status));
    return status == 0;
}

/* The figure after `key` in /proc/self/status. */
static inline long process_status(const char *key) {
    FILE *file = fopen("/proc/self/status", "r");
    CHECK(file);
    long value = -1;
    for (char line[256]; fgets(line, sizeof line, file);)
        if (strncmp(line, key, strlen(key)) == 0) value = atol(line + strlen(key));
    fclose(file);
    CHECK(value >= 0);
    return value;
}

static inline rootbound_options *new_options(void) {
    rootbound_options *options;
    OK(rootbound_options_new(&options));
    return options;
}

static inline bool equals(mpq_srcptr x, long numerator, unsigned long denominator) {
    return mpq_cmp_si(x, numerator, denominator) == 0;
}

/* An entry can be narrower than the error in x. */
static inline bool holds(const rootbound_roots *roots, size_t i, double x) {
    return mpq_get_d(rootbound_roots_lo(roots, i)) <= nextafter(x, INFINITY) &&
           nextafter(x, -INFINITY) <= mpq_get_d(rootbound_roots_hi(roots, i));
}

static inline bool same_roots(const rootbound_roots *a, const rootbound_roots *b) {
    bool same = rootbound_roots_len(a) == rootbound_roots_len(b);
    for (size_t i = 0; same && i < rootbound_roots_len(a); i++)
        same = mpq_equal(rootbound_roots_lo(a, i), rootbound_roots_lo(b, i)) &&
               mpq_equal(rootbound_roots_hi(a, i), rootbound_roots_hi(b, i)) &&
               rootbound_roots_multiplicity(a, i) == rootbound_roots_multiplicity(b, i);
    return same;
}

typedef struct {
    mpz_t *c;
    size_t len;
} poly;

static inline poly zeros(size_t len) {
    poly p = {malloc(len * sizeof(mpz_t)), len};
    CHECK(p.c);
    for (size_t k = 0; k < len; k++) mpz_init(p.c[k]);
    return p;
}

static inline void clear(poly p) {
    for (size_t k = 0; k < p.len; k++) mpz_clear(p.c[k]);
    free(p.c);
}

static inline poly from_longs(const long *coeffs, size_t len) {
    poly p = zeros(len);
    for (size_t k = 0; k < len; k++) mpz_set_si(p.c[k], coeffs[k]);
    return p;
}

/* Seeded by its size. Each coefficient has exactly `bits` bits. */
static inline poly dense(size_t degree, unsigned long bits) {
    gmp_randstate_t random;
    gmp_randinit_default(random);
    gmp_randseed_ui(random, degree + bits);
    poly p = zeros(degree + 1);
    for (size_t k = 0; k <= degree; k++) {
        mpz_urandomb(p.c[k], random, bits);
        mpz_setbit(p.c[k], bits - 1);
        if (gmp_urandomb_ui(random, 1)) mpz_neg(p.c[k], p.c[k]);
    }
    gmp_randclear(random);
    return p;
}

/* It has `degree` positive roots. */
static inline poly laguerre(long degree) {
    poly p = zeros(degree + 1);
    mpz_set_ui(p.c[degree], 1);
    for (long k = degree; k > 0; k--) {
        mpz_mul_si(p.c[k - 1], p.c[k], -k * k);
        mpz_divexact_ui(p.c[k - 1], p.c[k - 1], degree - k + 1);
    }
    return p;
}

/* x^degree - 2 (5x - 1)^2, with two very close roots. */
static inline poly mignotte(size_t degree) {
    poly p = zeros(degree + 1);
    mpz_set_si(p.c[0], -2), mpz_set_si(p.c[1], 20), mpz_set_si(p.c[2], -50);
    mpz_set_si(p.c[degree], 1);
    return p;
}

/* Frees both factors. */
static inline poly product(poly a, poly b) {
    poly p = zeros(a.len + b.len - 1);
    for (size_t i = 0; i < a.len; i++)
        for (size_t j = 0; j < b.len; j++) mpz_addmul(p.c[i + j], a.c[i], b.c[j]);
    clear(a), clear(b);
    return p;
}

/* x (x^2 - 2) (3x - 1)^2, negated, with a leading zero. */
static inline poly sample(void) {
    return product(product(POLY(0, 2, 0, -1, 0), POLY(-1, 3)), POLY(-1, 3));
}

static inline rootbound_roots *isolated(poly p, const rootbound_options *options) {
    rootbound_roots *roots;
    OK(rootbound_isolate(p.c, p.len, options, &roots));
    return roots;
}

/* A rootbound_enclose for a `poly`, which does not let on that its coefficients are integers: those
 * that are not 0 are given to within 2^-bits. */
static inline int disguise(uint64_t bits, rootbound_box *box, void *data) {
    const poly *p = data;
    mpq_t ends[2];
    mpq_inits(ends[0], ends[1], NULL);
    rootbound_status status = ROOTBOUND_OK;
    for (size_t k = 0; k < p->len && !status; k++) {
        for (int side = 0; side < 2; side++) {
            mpz_set_ui(mpq_denref(ends[side]), 0), mpz_setbit(mpq_denref(ends[side]), bits);
            mpz_set_si(mpq_numref(ends[side]), mpz_sgn(p->c[k]) ? 2 * side - 1 : 0);
            mpz_addmul(mpq_numref(ends[side]), p->c[k], mpq_denref(ends[side]));
        }
        status = rootbound_box_set(box, k, ends[0], ends[1]);
    }
    mpq_clears(ends[0], ends[1], NULL);
    return status;
}

/* The largest root. It frees the polynomial. */
static inline rootbound_number *largest_number(poly p) {
    rootbound_roots *roots = isolated(p, NULL);
    rootbound_number *x;
    OK(rootbound_roots_number(roots, rootbound_roots_len(roots) - 1, NULL, &x));
    rootbound_roots_free(roots);
    clear(p);
    return x;
}

#endif

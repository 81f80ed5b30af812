/* A plain VAS-CF on the system's GMP, as an isolator of your own might look. It isolates the
 * positive roots of a Laguerre polynomial. Compiled with -DUSE_ROOTBOUND, it takes its lower bound
 * from rootbound: that block is the whole change.
 */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

enum { DEGREE = 40 };

/* lower_bound gives e such that 2^e is below every positive root. p[0] is not 0, and p has a sign
 * variation. */
#ifdef USE_ROOTBOUND
#include <rootbound.h>

static long lower_bound(mpz_t *p, size_t len) {
    rootbound_value bound;
    if (rootbound_lower(p, len, ROOTBOUND_LMQ_LQ, &bound) != ROOTBOUND_OK) exit(1);
    return bound.exponent - 1;
}
#else
/* Kioustelidis's bound on the reversed polynomial, from the lengths of the coefficients. */
static long lower_bound(mpz_t *p, size_t len) {
    long largest = LONG_MIN;
    for (long k = 1; k < (long)len; k++) {
        if (mpz_sgn(p[k]) != -mpz_sgn(p[0])) continue;
        long bits = (long)mpz_sizeinbase(p[k], 2) - (long)mpz_sizeinbase(p[0], 2) + 1;
        long radical = bits > 0 ? (bits + k - 1) / k : bits / k;
        if (radical > largest) largest = radical;
    }
    return -largest - 1;
}
#endif

/* The positive roots x of p are the roots (a x + b) / (c x + d) of the input. */
typedef struct {
    mpz_t p[DEGREE + 1], a, b, c, d;
    size_t len;
} node;

static unsigned long roots, shifts;

static node *new_node(void) {
    node *n = malloc(sizeof *n);
    if (!n) exit(1);
    for (size_t k = 0; k <= DEGREE; k++) mpz_init(n->p[k]);
    mpz_inits(n->a, n->b, n->c, n->d, NULL);
    return n;
}

static void free_node(node *n) {
    for (size_t k = 0; k <= DEGREE; k++) mpz_clear(n->p[k]);
    mpz_clears(n->a, n->b, n->c, n->d, NULL);
    free(n);
}

/* x -> 1 / x */
static node *reciprocal(const node *n) {
    node *r = new_node();
    r->len = n->len;
    for (size_t k = 0; k < n->len; k++) mpz_set(r->p[k], n->p[n->len - 1 - k]);
    mpz_set(r->a, n->b), mpz_set(r->b, n->a), mpz_set(r->c, n->d), mpz_set(r->d, n->c);
    return r;
}

/* x -> 2^e x */
static void scale(node *n, mp_bitcnt_t e) {
    for (size_t k = 1; k < n->len; k++) mpz_mul_2exp(n->p[k], n->p[k], k * e);
    mpz_mul_2exp(n->a, n->a, e), mpz_mul_2exp(n->c, n->c, e);
}

/* x -> x + 1. Returns whether 1 was a root, and divides it out. */
static int shift(node *n) {
    shifts++;
    for (size_t i = 1; i < n->len; i++)
        for (size_t k = n->len - 1; k >= i; k--) mpz_add(n->p[k - 1], n->p[k - 1], n->p[k]);
    mpz_add(n->b, n->b, n->a), mpz_add(n->d, n->d, n->c);
    if (mpz_sgn(n->p[0]) != 0) return 0;
    n->len--;
    for (size_t k = 0; k < n->len; k++) mpz_swap(n->p[k], n->p[k + 1]);
    return 1;
}

static int variations(const node *n) {
    int count = 0, last = mpz_sgn(n->p[0]);
    for (size_t k = 1; k < n->len; k++)
        if (mpz_sgn(n->p[k]) == -last) count++, last = -last;
    return count;
}

static void isolate(node *n) {
    while (variations(n) > 1) {
        long e = lower_bound(n->p, n->len);
        if (e >= 0) { /* No root is this small: move past the gap. */
            scale(n, (mp_bitcnt_t)e);
            shift(n);
            if (variations(n) <= 1) break;
        }
        node *below_one = reciprocal(n);
        shift(below_one);
        isolate(below_one);
        if (shift(n)) roots++, gmp_printf("at %Zd/%Zd\n", n->b, n->d);
    }
    if (variations(n) == 1) /* A denominator of 0 is infinity. */
        roots++, gmp_printf("between %Zd/%Zd and %Zd/%Zd\n", n->b, n->d, n->a, n->c);
    free_node(n);
}

int main(void) {
    node *n = new_node();
    n->len = DEGREE + 1;
    mpz_set_ui(n->a, 1), mpz_set_ui(n->d, 1), mpz_set_ui(n->p[DEGREE], 1);
    for (long k = DEGREE; k > 0; k--) {
        mpz_mul_si(n->p[k - 1], n->p[k], -k * k);
        mpz_divexact_ui(n->p[k - 1], n->p[k - 1], DEGREE - k + 1);
    }
    isolate(n);
    printf("%lu roots, %lu Taylor shifts\n", roots, shifts);
}

/* A timing loop around FLINT. Its wheel has no headers, so the few names used are declared here. */
#include <stdbool.h>
#include <stdlib.h>

typedef long fmpz;
typedef struct { fmpz numerator, denominator; } fmpq;
typedef struct { fmpz *coeffs; long alloc, length; } fmpz_poly;
typedef struct { fmpz content; fmpz_poly *factors; long *powers, count, alloc; } fmpz_poly_factor;

int fmpz_set_str(fmpz *, const char *, int base);
void _fmpz_vec_clear(fmpz *, long);
fmpq *_fmpq_vec_init(long);
void _fmpq_vec_clear(fmpq *, long);
void fmpz_poly_clear(fmpz_poly *);
void fmpz_poly_squarefree_part(fmpz_poly *, const fmpz_poly *);
void fmpz_poly_isolate_real_roots(fmpq *exact, long *n_exact, fmpz *c, long *k, long *n_open, const fmpz_poly *);
void fmpz_poly_factor_init(fmpz_poly_factor *);
void fmpz_poly_factor_clear(fmpz_poly_factor *);
void fmpz_poly_factor_squarefree(fmpz_poly_factor *, const fmpz_poly *);
void *_arb_vec_init(long);
void _arb_vec_clear(void *, long);
long arb_fmpz_poly_real_roots(void *roots, const fmpz_poly *, int flags, long precision);

fmpz_poly *load(char **hex, long len) {
    fmpz_poly *p = malloc(sizeof *p);
    *p = (fmpz_poly){calloc(len, sizeof(fmpz)), len, len};
    for (long i = 0; i < len; i++) fmpz_set_str(p->coeffs + i, hex[i], 16);
    return p;
}

/* Returns the number of roots. */
long isolate(long turns, const fmpz_poly *p, bool squarefree) {
    long n = p->length, n_exact = 0, n_open = 0;
    while (turns--) {
        fmpz_poly part = {NULL, 0, 0};
        if (!squarefree) fmpz_poly_squarefree_part(&part, p);
        fmpq *exact = _fmpq_vec_init(n);
        fmpz *c = calloc(n, sizeof *c);
        long *k = malloc(n * sizeof *k);
        fmpz_poly_isolate_real_roots(exact, &n_exact, c, k, &n_open, squarefree ? p : &part);
        free(k);
        _fmpz_vec_clear(c, n);
        _fmpq_vec_clear(exact, n);
        fmpz_poly_clear(&part);
    }
    return n_exact + n_open;
}

/* The loops below take `count` polynomials of one length, and return the number of distinct roots. */

long isolate_each(long turns, const fmpz_poly **polys, long count, bool squarefree) {
    long total = 0;
    while (turns--) {
        total = 0;
        for (long i = 0; i < count; i++) total += isolate(1, polys[i], squarefree);
    }
    return total;
}

long numbers(long turns, const fmpz_poly **polys, long count, bool squarefree, long bits) {
    long total = 0, n = polys[0]->length;
    void *roots = _arb_vec_init(n);
    while (turns--) {
        total = 0;
        for (long i = 0; i < count; i++) {
            if (squarefree) {
                total += arb_fmpz_poly_real_roots(roots, polys[i], 0, bits);
                continue;
            }
            fmpz_poly_factor split;
            fmpz_poly_factor_init(&split);
            fmpz_poly_factor_squarefree(&split, polys[i]);
            for (long k = 0; k < split.count; k++) total += arb_fmpz_poly_real_roots(roots, split.factors + k, 0, bits);
            fmpz_poly_factor_clear(&split);
        }
    }
    _arb_vec_clear(roots, n);
    return total;
}

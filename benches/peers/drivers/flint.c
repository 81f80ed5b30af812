/* A timing loop around FLINT. Its wheel has no headers, so the few names used are declared here. */
#include <stdbool.h>
#include <stdlib.h>

typedef long fmpz;
typedef struct { fmpz numerator, denominator; } fmpq;
typedef struct { fmpz *coeffs; long alloc, length; } fmpz_poly;

int fmpz_set_str(fmpz *, const char *, int base);
void _fmpz_vec_clear(fmpz *, long);
fmpq *_fmpq_vec_init(long);
void _fmpq_vec_clear(fmpq *, long);
void fmpz_poly_clear(fmpz_poly *);
void fmpz_poly_squarefree_part(fmpz_poly *, const fmpz_poly *);
void fmpz_poly_isolate_real_roots(fmpq *exact, long *n_exact, fmpz *c, long *k, long *n_open, const fmpz_poly *);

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

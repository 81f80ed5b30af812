/* A timing loop around MPSolve's library. A solve uses up its context, so the clock is read here. */
#include <mps/mps.h>
#include <stdlib.h>
#include <time.h>

const char *version(void) { return mps_get_version(); }

mpq_t *load(char **hex, size_t len) {
    mpq_t *p = malloc(len * sizeof *p);
    for (size_t i = 0; i < len; i++) {
        mpq_init(p[i]);
        mpq_set_str(p[i], hex[i], 16);
    }
    return p;
}

/* With MPS_JOBS=1 all the work is on the calling thread. */
static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* The seconds spent in mps_mpsolve, or -1 on an error. It leaves the roots at 0 unwritten. */
double solve(long turns, mpq_t *re, mpq_t *im, size_t len, int secular, cplx_t *roots) {
    double seconds = 0;
    while (turns--) {
        mps_context *context = mps_context_new();
        mps_monomial_poly *p = mps_monomial_poly_new(context, len - 1);
        for (size_t i = 0; i < len; i++) mps_monomial_poly_set_coefficient_q(context, p, i, re[i], im[i]);
        mps_context_set_input_poly(context, MPS_POLYNOMIAL(p));
        mps_context_select_algorithm(context,
                                     secular ? MPS_ALGORITHM_SECULAR_GA : MPS_ALGORITHM_STANDARD_MPSOLVE);
        mps_context_set_output_goal(context, MPS_OUTPUT_GOAL_APPROXIMATE);
        mps_context_set_output_prec(context, 54);
        const double start = now();
        mps_mpsolve(context);
        seconds += now() - start;
        if (mps_context_has_errors(context)) return -1;
        mps_context_get_roots_d(context, &roots, NULL);
        mps_polynomial_free(context, MPS_POLYNOMIAL(p));
        mps_context_free(context);
    }
    return seconds;
}

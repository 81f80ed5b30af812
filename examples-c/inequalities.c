/* Decides a system of polynomial inequalities in x from its sign chart, and prints where it holds.
 *
 *   inequalities '-2 0 1 >' '-3 0 1 <'      x^2 - 2 > 0 and x^2 - 3 < 0
 *
 * Each argument is integer coefficients, constant term first, then one of < <= = != >= >.
 */
#include <stdio.h> /* before gmp.h, for gmp_printf */

#include <math.h>
#include <rootbound.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 64 }; /* inequalities, and coefficients in one */

static mpz_t coeffs[MOST][MOST];
static const mpz_t *polys[MOST];
static size_t lens[MOST];
static const char *relations[MOST];

static void check(rootbound_status status) {
    if (status == ROOTBOUND_OK) return;
    fprintf(stderr, "inequalities: %s\n", rootbound_status_message(status));
    exit(1);
}

static bool parse(char *text, size_t k) {
    static const char *const known[] = {"<", "<=", "=", "!=", ">=", ">"};
    polys[k] = (const mpz_t *)coeffs[k];
    for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
        for (size_t i = 0; i < sizeof known / sizeof *known; i++)
            if (strcmp(word, known[i]) == 0) relations[k] = known[i];
        if (relations[k]) return !strtok(NULL, " ");
        if (lens[k] == MOST || mpz_init_set_str(coeffs[k][lens[k]++], word, 10)) return false;
    }
    return false;
}

/* Whether a value of this sign stands in that relation to 0. */
static bool satisfies(int sign, const char *relation) {
    if (relation[0] == '!') return sign != 0;
    return strchr(relation, "<=>"[sign + 1]) != NULL;
}

/* Every polynomial keeps its sign on a cell, so the system holds on all of a cell or on none. */
static bool holds(const rootbound_chart *chart, size_t cell, size_t count) {
    const int8_t *signs = rootbound_chart_signs(chart, cell);
    for (size_t k = 0; signs && k < count; k++)
        if (!satisfies(signs[k], relations[k])) return false;
    return signs != NULL;
}

static double approximately(const rootbound_number *end, double infinity) {
    if (end) check(rootbound_number_double(end, NULL, &infinity));
    return infinity;
}

/* Only an open cell has a sample, and open cells alternate with points. */
static void print_cells(const rootbound_chart *chart, size_t first, size_t last) {
    mpq_srcptr at_first = rootbound_chart_sample(chart, first);
    double lo = approximately(rootbound_chart_lo(chart, first), -INFINITY);
    double hi = approximately(rootbound_chart_hi(chart, last), INFINITY);
    if (first == last && !at_first) printf("holds at %g\n", lo);
    else
        gmp_printf("holds on %c%g, %g%c, for example at %Qd\n", at_first ? '(' : '[', lo, hi,
                   rootbound_chart_sample(chart, last) ? ')' : ']',
                   at_first ? at_first : rootbound_chart_sample(chart, first + 1));
}

int main(int argc, char **argv) {
    /* x^2 <= 2 and (x + 1)(x^2 - 2)^2 <= 0 and x != -1. */
    char *sample[] = {(char[]){"-2 0 1 <="}, (char[]){"4 4 -4 -4 1 1 <="}, (char[]){"1 1 !="}};
    char **system = argc > 1 ? argv + 1 : sample;
    size_t count = argc > 1 ? (size_t)argc - 1 : 3;
    for (size_t k = 0; k < count; k++)
        if (k == MOST || !parse(system[k], k)) {
            fprintf(stderr, "usage: inequalities ['A0 A1 ... RELATION']...\n");
            return 2;
        }

    rootbound_chart *chart;
    check(rootbound_sign_chart(polys, lens, count, NULL, &chart));
    bool solved = false;
    for (size_t cell = 0; cell < rootbound_chart_len(chart); cell++) {
        if (!holds(chart, cell, count)) continue;
        size_t first = cell;
        while (holds(chart, cell + 1, count)) cell++;
        print_cells(chart, first, cell);
        solved = true;
    }
    if (!solved) puts("no solution");

    rootbound_chart_free(chart);
    for (size_t k = 0; k < count; k++)
        for (size_t i = 0; i < lens[k]; i++) mpz_clear(coeffs[k][i]);
    return 0;
}

/* Times the roots of many polynomials, sorted, and signs at them, by rootbound or by Z3.
 *
 *   algebraic rootbound|z3|chart < polynomials      one a line: its length, then its coefficients
 *
 * Prints a line for each step: its name, the least processor seconds of some turns, and its answers.
 * Input is converted beforehand. Each turn starts from the polynomials, since both sides remember
 * how far they have narrowed a root.
 */
#include <stdio.h>

#include <math.h>
#include <rootbound.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <z3.h>

/* At each root, signs are taken of the polynomials STRIDE, 2 STRIDE, ... places after its own. */
enum { MOST = 10000, OTHERS = 4, STRIDE = 10, TURNS = 25 };
/* No turn starts after this many seconds. */
static const double ENOUGH = 1;

static mpz_t *polys[MOST];
static size_t lens[MOST], count, room;

/* The roots by polynomial: whose each is, their order, and the signs at each. */
static size_t found, *owner, *order;
static int *signs;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return t.tv_sec + t.tv_nsec * 1e-9;
}

static void check(rootbound_status status) {
    if (status == ROOTBOUND_OK) return;
    fprintf(stderr, "%s\n", rootbound_status_message(status));
    exit(1);
}

static size_t other(size_t sign) {
    return (owner[sign / OTHERS] + STRIDE * (1 + sign % OTHERS)) % count;
}

static rootbound_number **numbers;

static void our_roots(void) {
    for (size_t k = 0, more; k < count; k++) {
        check(rootbound_numbers(polys[k], lens[k], NULL, numbers + found, NULL, &more));
        while (more--) owner[found++] = k;
    }
    check(rootbound_number_sort(numbers, found, NULL, order, NULL));
}

static void our_signs(void) {
    for (size_t i = 0; i < OTHERS * found; i++) {
        size_t k = other(i);
        check(rootbound_number_sign_of(numbers[i / OTHERS], polys[k], lens[k], NULL, &signs[i]));
    }
}

static void our_end(void) {
    while (found) rootbound_number_free(numbers[--found]);
}

static Z3_context z3;
static Z3_ast expressions[MOST], *values;

static Z3_ast kept(Z3_ast ast) { return Z3_inc_ref(z3, ast), ast; }

static void z3_start(void) {
    Z3_config config = Z3_mk_config();
    z3 = Z3_mk_context_rc(config);
    Z3_sort real = Z3_mk_real_sort(z3);
    kept(Z3_sort_to_ast(z3, real));
    Z3_ast x = kept(Z3_mk_bound(z3, 0, real));
    for (size_t k = 0; k < count; k++) {
        Z3_ast terms[lens[k]];
        for (size_t i = 0; i < lens[k]; i++) {
            terms[i] = kept(Z3_mk_numeral(z3, mpz_get_str(NULL, 10, polys[k][i]), real));
            if (i == 0) continue;
            Z3_ast power = kept(Z3_mk_power(z3, x, kept(Z3_mk_int(z3, i, real))));
            terms[i] = kept(Z3_mk_mul(z3, 2, (Z3_ast[]){terms[i], power}));
        }
        expressions[k] = kept(Z3_mk_add(z3, lens[k], terms));
    }
}

/* A merge sort, which is stable and asks one question a comparison. */
static void z3_sort(size_t *items, size_t len) {
    if (len < 2) return;
    size_t half = len / 2, left[half];
    z3_sort(items, half), z3_sort(items + half, len - half);
    memcpy(left, items, sizeof left);
    for (size_t i = 0, j = half, to = 0; i < half; to++)
        items[to] = j < len && Z3_algebraic_lt(z3, values[items[j]], values[left[i]]) ? items[j++] : left[i++];
}

static void z3_roots(void) {
    for (size_t k = 0; k < count; k++) {
        Z3_ast_vector roots = Z3_algebraic_roots(z3, expressions[k], 0, NULL);
        Z3_ast_vector_inc_ref(z3, roots);
        for (unsigned i = 0; i < Z3_ast_vector_size(z3, roots); i++, found++)
            values[found] = kept(Z3_ast_vector_get(z3, roots, i)), owner[found] = k, order[found] = found;
        Z3_ast_vector_dec_ref(z3, roots);
    }
    z3_sort(order, found);
}

static void z3_signs(void) {
    for (size_t i = 0; i < OTHERS * found; i++)
        signs[i] = Z3_algebraic_eval(z3, expressions[other(i)], 1, &values[i / OTHERS]);
}

static void z3_end(void) {
    while (found) Z3_dec_ref(z3, values[--found]);
}

static double timed(void (*step)(void)) {
    double start = now();
    step();
    return now() - start;
}

/* A line is printed after each step of each turn, so that a run that is stopped still tells. */
static void race(void (*roots)(void), void (*at_roots)(void), void (*end)(void)) {
    double start = now(), best[2] = {INFINITY, INFINITY};
    for (int turn = 0; turn < TURNS && now() - start < ENOUGH; turn++) {
        printf("sort %g", best[0] = fmin(best[0], timed(roots)));
        for (size_t i = 0; i < found; i++) printf(" %zu", order[i]);
        puts(""), fflush(stdout);
        printf("signs %g", best[1] = fmin(best[1], timed(at_roots)));
        for (size_t i = 0; i < OTHERS * found; i++) printf(" %d", signs[i]);
        puts(""), fflush(stdout);
        end();
    }
}

static void our_chart(void) {
    rootbound_chart *chart;
    check(rootbound_sign_chart((const mpz_t *const *)polys, lens, count, NULL, &chart));
    found = rootbound_chart_len(chart);
    rootbound_chart_free(chart);
}

int main(int argc, char **argv) {
    for (; count < MOST && scanf("%zu", &lens[count]) == 1; room += lens[count++]) {
        polys[count] = malloc(lens[count] * sizeof(mpz_t));
        for (size_t i = 0; i < lens[count]; i++) mpz_init(polys[count][i]), gmp_scanf("%Zd", polys[count][i]);
    }
    owner = calloc(room, sizeof *owner), order = calloc(room, sizeof *order);
    numbers = calloc(room, sizeof *numbers), values = calloc(room, sizeof *values);
    signs = calloc(OTHERS * room, sizeof *signs);
    const char *side = argc == 2 ? argv[1] : "";
    if (strcmp(side, "rootbound") == 0) race(our_roots, our_signs, our_end);
    else if (strcmp(side, "z3") == 0) z3_start(), race(z3_roots, z3_signs, z3_end);
    else if (strcmp(side, "chart") == 0) {
        double start = now(), best = INFINITY;
        for (int turn = 0; turn < TURNS && now() - start < ENOUGH; turn++) best = fmin(best, timed(our_chart));
        printf("chart %g %zu\n", best, found);
    } else return 2;
}

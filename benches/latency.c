/* How soon a cancellation is seen: the longest time between two callbacks in each long operation,
 * in processor time, so that other load does not count. Prints a Markdown table.
 *
 *   latency [SECONDS [PART OF A NAME]]    each operation runs for at most SECONDS
 */
#include "../tests/c/operations.h"
#include "../tests/c/stack.h"
#include <time.h>

static input longest_coefficients(void) {
    return (input){.p = dense(11, ROOTBOUND_MAX_COEFFICIENT_BITS)};
}

static input million_bits(void) { return split_square(dense(5, 500000), dense(5, 500000)); }

static input longest_pair(void) {
    const unsigned long bits = ROOTBOUND_MAX_COEFFICIENT_BITS / 2 - 1;
    return split_square(dense(1, bits), dense(1, bits));
}

static rootbound_status refine_fully(input in, rootbound_options *options) {
    return refine_to(ROOTBOUND_MAX_PRECISION_BITS, in, options);
}

static rootbound_status all_digits(input in, rootbound_options *options) {
    static char text[ROOTBOUND_MAX_DIGITS + ROOTBOUND_DECIMAL_EXTRA];
    return rootbound_roots_decimal(in.roots, 0, ROOTBOUND_MAX_DIGITS, options, text, sizeof text);
}

/* Here one operation of GMP, which nothing can interrupt, is at its longest. */
static const operation on_huge_integers[] = {
    {"isolate, close pairs, 10^6-bit coefficients", million_bits, isolate},
    {"VAS-CF, close pairs, 10^6-bit coefficients", million_bits, vas_cf},
    {"isolate, a close pair, 2^22-bit coefficients", longest_pair, isolate},
    {"VAS-CF, a close pair, 2^22-bit coefficients", longest_pair, vas_cf},
    {"refine a cube root to 2^22 bits", cube_root, refine_fully},
    {"1,000,000 digits of a cube root", cube_root, all_digits},
    {"6 rational coefficients of 2^22 bits", longest_coefficients, from_rationals},
};

typedef struct {
    const operation *op;
    input in;
    double seconds, start, last, gap;
    rootbound_status status;
} trial;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
    return t.tv_sec + t.tv_nsec * 1e-9;
}

static int note(double progress, void *data) {
    (void)progress;
    trial *t = data;
    double time = now();
    t->gap = fmax(t->gap, time - t->last);
    t->last = time;
    return time - t->start > t->seconds;
}

static void *run(void *data) {
    trial *t = data;
    rootbound_options *options = new_options();
    OK(rootbound_options_set_callback(options, note, t));
    t->start = t->last = now();
    t->status = t->op->run(t->in, options);
    note(1, t);
    rootbound_options_free(options);
    return NULL;
}

static void measure(const operation *op, double seconds, const char *wanted) {
    if (!strstr(op->name, wanted)) return;
    trial t = {op, op->make(), .seconds = seconds};
    size_t stack = stack_used_by(run, &t);
    const char *end = t.status == ROOTBOUND_OK                ? "finished"
                      : t.status == ROOTBOUND_ERROR_CANCELLED ? "cancelled"
                                                              : rootbound_status_message(t.status);
    printf("| %s | %.0f | %zu | %s at %.1f s |\n", op->name, t.gap * 1e3, stack / 1024, end,
           t.last - t.start);
    fflush(stdout);
    free_input(t.in);
}

int main(int argc, char **argv) {
    double seconds = argc > 1 ? atof(argv[1]) : 1;
    const char *wanted = argc > 2 ? argv[2] : "";
    puts("| operation | longest gap, ms | stack, kB | run |\n|---|--:|--:|---|");
    for (size_t i = 0; i < COUNT(operations); i++) measure(&operations[i], seconds, wanted);
    for (size_t i = 0; i < COUNT(on_huge_integers); i++)
        measure(&on_huge_integers[i], seconds, wanted);
}

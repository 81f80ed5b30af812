/* Under a memory limit, or a cap on the process, work ends in a status and frees all it took. */
#include "heap.h"
#include "operations.h"
#include "stack.h"
#include <sys/resource.h>

enum { MIB = 1 << 20 };

static const operation *op;
static input in;

static bool is_orderly(rootbound_status status) {
    return status == ROOTBOUND_OK || status == ROOTBOUND_ERROR_MEMORY_LIMIT ||
           status == ROOTBOUND_ERROR_TIME_LIMIT;
}

static void still_works(void) {
    poly p = laguerre(10);
    size_t roots;
    OK(rootbound_count(p.c, p.len, NULL, &roots));
    CHECK(roots == 10);
    clear(p);
}

static rootbound_status within_limit(long limit) {
    long before = heap_peak = heap_live;
    rootbound_options *options = new_options();
    OK(rootbound_options_set_memory_limit(options, limit));
    OK(rootbound_options_set_time_limit(options, 0.25));
    rootbound_status status = op->run(in, options);
    rootbound_options_free(options);
    CHECK(is_orderly(status));
    if (op < operations + BASIC_OPERATIONS) {
        /* A convergent stays with its expansion. */
        CHECK(heap_live == before || (status == ROOTBOUND_OK && op->run == convergent));
    } else {
        /* What a handle has learnt stays with it, and `main` checks that it goes with it too. */
        CHECK(heap_live == before || (in.roots && heap_live - before <= limit));
    }
    if (heap_peak - before > 2 * limit + MIB) {
        fprintf(stderr, "held %ld bytes under a limit of %ld\n", heap_peak - before, limit);
        exit(1);
    }
    return status;
}

/* As `ulimit -v` or `ulimit -d` would, leaving `spare` bytes. The library is told nothing. */
static void cap_process(int resource, long spare) {
    rlim_t cap = process_status(resource == RLIMIT_AS ? "VmSize:" : "VmData:") * 1024 + spare;
    CHECK(setrlimit(resource, &(struct rlimit){cap, cap}) == 0);
}

static void *run_orderly(void *unused) {
    rootbound_options *options = new_options();
    OK(rootbound_options_set_threads(options, 4));
    OK(rootbound_options_set_time_limit(options, 0.25));
    CHECK(is_orderly(op->run(in, options)));
    still_works();
    return unused;
}

/* A new thread has no room for a heap of its own, and then malloc maps a page for every block. */
static void survives_cap(int resource, bool on_new_thread) {
    pid_t child = fork();
    if (child == 0) {
        cap_process(resource, 16 * MIB);
        if (on_new_thread) stack_used_by(run_orderly, NULL);
        else run_orderly(NULL);
        _exit(0);
    }
    CHECK(succeeded(child));
}

/* The largest input within the limits. Its coefficients share their limbs: a copy takes 50 GB. */
static void largest_input(void) {
    poly shared = dense(6, ROOTBOUND_MAX_COEFFICIENT_BITS);
    static mpz_srcptr pointers[ROOTBOUND_MAX_DEGREE + 1];
    static mpz_t views[COUNT(pointers)];
    for (size_t k = 0; k < COUNT(pointers); k++) pointers[k] = shared.c[k % shared.len];
    OK(rootbound_gather(pointers, COUNT(pointers), false, views));

    cap_process(RLIMIT_AS, 256 * MIB);
    in = (input){.p = {views, COUNT(views)}};
    rootbound_value bound;
    OK(rootbound_upper(views, COUNT(views), ROOTBOUND_LQ, &bound));
    rootbound_status (*const runs[])(input, rootbound_options *) = {
        modulus, isolate, count, variations, vas_cf, from_rationals, complex_doubles, complex_boxes};
    for (size_t i = 0; i < COUNT(runs); i++) {
        rootbound_options *options = new_options();
        OK(rootbound_options_set_time_limit(options, 0.5));
        CHECK(is_orderly(runs[i](in, options)));
        rootbound_options_free(options);
    }
    still_works();
}

int main(void) {
    still_works();
    for (op = operations; op < operations + COUNT(operations); op++) {
        fprintf(stderr, "%s\n", op->name);
        long before = heap_live;
        in = op->make();
        survives_cap(RLIMIT_AS, false);
        survives_cap(RLIMIT_AS, true);
        survives_cap(RLIMIT_DATA, false);
        /* A batch of short rows holds next to nothing. */
        CHECK(within_limit(50000) == ROOTBOUND_ERROR_MEMORY_LIMIT || op->run == many_doubles ||
              op->run == many_complex);
        within_limit(2 * MIB);
        within_limit(24 * MIB);
        still_works();
        free_input(in);
        CHECK(heap_live == before);
    }
    largest_input();
}

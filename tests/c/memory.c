/* Under a memory limit, or a cap on the process, work ends in a status and frees all it took. */
#include "heap.h"
#include "operations.h"
#include <sys/resource.h>

enum { MIB = 1 << 20 };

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

static rootbound_status within_limit(const operation *op, input in, long limit) {
    long before = heap_peak = heap_live;
    rootbound_options *options = new_options();
    OK(rootbound_options_set_memory_limit(options, limit));
    OK(rootbound_options_set_time_limit(options, 0.25));
    rootbound_status status = op->run(in, options);
    rootbound_options_free(options);
    CHECK(is_orderly(status));
    /* A convergent stays with its expansion. */
    CHECK(heap_live == before || (status == ROOTBOUND_OK && op->run == convergent));
    if (heap_peak - before > 2 * limit + MIB) {
        fprintf(stderr, "held %ld bytes under a limit of %ld\n", heap_peak - before, limit);
        exit(1);
    }
    return status;
}

/* As `ulimit -v` would, leaving `spare` bytes. The library is told nothing. */
static void cap_process(long spare) {
    rlim_t cap = process_status("VmSize:") * 1024 + spare;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}) == 0);
}

static void survives_cap(const operation *op, input in, long spare) {
    pid_t child = fork();
    if (child == 0) {
        rootbound_options *options = new_options();
        OK(rootbound_options_set_threads(options, 4));
        OK(rootbound_options_set_time_limit(options, 0.25));
        cap_process(spare);
        CHECK(is_orderly(op->run(in, options)));
        still_works();
        _exit(0);
    }
    CHECK(succeeded(child));
}

/* The largest input within the limits. Its coefficients share their limbs: a copy takes 200 GB. */
static void largest_input(void) {
    poly shared = dense(6, ROOTBOUND_MAX_COEFFICIENT_BITS);
    static mpz_srcptr pointers[ROOTBOUND_MAX_DEGREE + 1];
    static mpz_t views[COUNT(pointers)];
    for (size_t k = 0; k < COUNT(pointers); k++) pointers[k] = shared.c[k % shared.len];
    OK(rootbound_gather(pointers, COUNT(pointers), false, views));

    cap_process(256 * MIB);
    input in = {.p = {views, COUNT(views)}};
    rootbound_value bound;
    OK(rootbound_upper(views, COUNT(views), ROOTBOUND_LQ, &bound));
    rootbound_status (*const runs[])(input, rootbound_options *) = {
        modulus, isolate, count, variations, vas_cf, from_rationals};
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
    for (const operation *op = operations; op < operations + COUNT(operations); op++) {
        fprintf(stderr, "%s\n", op->name);
        input in = op->make();
        survives_cap(op, in, 16 * MIB);
        FAILS(MEMORY_LIMIT, within_limit(op, in, 50000));
        within_limit(op, in, 2 * MIB);
        within_limit(op, in, 24 * MIB);
        still_works();
        free_input(in);
    }
    largest_input();
}

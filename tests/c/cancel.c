/* The callback and the time limit stop every long operation. benches/latency.c says how soon. */
#include "operations.h"
#include <pthread.h>
#include <signal.h>

typedef struct {
    pthread_t caller;
    int calls, cancel_at;
    double progress;
} watch;

static int observe(double progress, void *data) {
    watch *seen = data;
    CHECK(pthread_equal(pthread_self(), seen->caller));
    CHECK(seen->progress <= progress && progress <= 1);
    seen->progress = progress;
    return ++seen->calls >= seen->cancel_at;
}

/* The kernel lists a thread for a moment after it has been joined. */
static bool is_only_thread(void) {
    for (int tries = 0; tries < 5000 && process_status("Threads:") > 1; tries++) usleep(1000);
    return process_status("Threads:") == 1;
}

static bool stops(const operation *op) {
    input in = op->make();
    rootbound_options *hurried = new_options();
    OK(rootbound_options_set_time_limit(hurried, 0));
    FAILS(TIME_LIMIT, op->run(in, hurried));
    rootbound_options_free(hurried);

    bool cancelled = true;
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        rootbound_options *options = new_options();
        watch seen = {pthread_self(), .cancel_at = 1};
        OK(rootbound_options_set_threads(options, threads));
        OK(rootbound_options_set_callback(options, observe, &seen));
        /* A fast machine may finish before the first callback is due; `main` counts those. */
        rootbound_status status = op->run(in, options);
        CHECK(status == (seen.calls ? ROOTBOUND_ERROR_CANCELLED : ROOTBOUND_OK));
        CHECK(seen.calls <= 1 && is_only_thread());
        cancelled &= seen.calls == 1;
        rootbound_options_free(options);
    }
    free_input(in);
    return cancelled;
}

static void a_short_call_is_not_reported(void) {
    poly p = POLY(-2, 0, 1);
    rootbound_options *options = new_options();
    watch seen = {pthread_self(), .cancel_at = 1};
    OK(rootbound_options_set_callback(options, observe, &seen));
    OK(isolate((input){.p = p}, options));
    CHECK(seen.calls == 0);
    rootbound_options_free(options);
    clear(p);
}

static int reenter(double progress, void *data) {
    poly p = laguerre(12);
    rootbound_roots *roots = isolated(p, NULL);
    CHECK(rootbound_roots_len(roots) == 12);
    rootbound_roots_free(roots);
    clear(p);
    return observe(progress, data);
}

static void progress_rises_and_the_callback_may_call_the_library(void) {
    poly p = laguerre(300);
    rootbound_options *options = new_options();
    OK(rootbound_options_set_bits(options, 5000));
    rootbound_roots *quiet = isolated(p, options);

    watch seen = {pthread_self(), .cancel_at = INT32_MAX};
    OK(rootbound_options_set_threads(options, 2));
    OK(rootbound_options_set_callback(options, reenter, &seen));
    rootbound_roots *watched = isolated(p, options);
    CHECK(seen.calls > 0 && seen.progress > 0 && same_roots(quiet, watched));
    rootbound_roots_free(quiet), rootbound_roots_free(watched);
    rootbound_options_free(options);
    clear(p);
}

/* With the signal blocked on this thread, only a helper could take it, and it would kill us. */
static int signal_while_helped(double progress, void *data) {
    (void)progress, (void)data;
    if (process_status("Threads:") < 2) return 0;
    sigset_t set;
    sigemptyset(&set), sigaddset(&set, SIGUSR1);
    CHECK(pthread_sigmask(SIG_BLOCK, &set, NULL) == 0 && kill(getpid(), SIGUSR1) == 0);
    usleep(20000);
    int taken;
    CHECK(sigwait(&set, &taken) == 0 && pthread_sigmask(SIG_UNBLOCK, &set, NULL) == 0);
    return 1;
}

static void helpers_take_no_signal(void) {
    input in = with_roots(laguerre(100));
    rootbound_options *options = new_options();
    OK(rootbound_options_set_threads(options, 2));
    OK(rootbound_options_set_callback(options, signal_while_helped, NULL));
    FAILS(CANCELLED, refine(in, options));
    rootbound_options_free(options);
    free_input(in);
}

int main(void) {
    size_t cancelled = 0;
    for (size_t i = 0; i < COUNT(operations); i++) {
        fprintf(stderr, "%s\n", operations[i].name);
        cancelled += stops(&operations[i]);
        if (i + 1 == BASIC_OPERATIONS) CHECK(cancelled + 4 >= BASIC_OPERATIONS);
    }
    CHECK(4 * cancelled >= 3 * COUNT(operations));
    a_short_call_is_not_reported();
    progress_rises_and_the_callback_may_call_the_library();
    helpers_take_no_signal();
}

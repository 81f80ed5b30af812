/* Whatever state the host is in, the results are the same and the state is left as found. */
#define _GNU_SOURCE
#include "check.h"
#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#elif defined __aarch64__
#include <fpu_control.h>
#endif

static poly samples[6];
static uint64_t expected;

static void mix(uint64_t *hash, const void *data, size_t size) {
    for (const unsigned char *byte = data; size--; byte++) *hash = (*hash ^ *byte) * 0x100000001b3;
}

static void mix_integer(uint64_t *hash, mpz_srcptr n) {
    mix(hash, mpz_limbs_read(n), mpz_size(n) * sizeof(mp_limb_t));
}

/* A digest of the library's answers on the samples. It does no floating-point arithmetic itself,
 * and allocates nothing through GMP. */
static uint64_t answers(uint32_t threads) {
    uint64_t hash = 1;
    rootbound_options *options = new_options();
    OK(rootbound_options_set_threads(options, threads));
    OK(rootbound_options_set_time_limit(options, 1000.1));
    OK(rootbound_options_set_bits(options, 100));
    for (const poly *p = samples; p < samples + COUNT(samples); p++) {
        rootbound_value value[2];
        for (uint32_t method = 0; rootbound_method_name(method); method++) {
            OK(rootbound_real_bounds(p->c, p->len, method, NULL, &value[0], &value[1]));
            mix(&hash, value, sizeof value);
        }
        OK(rootbound_modulus_bound(p->c, NULL, p->len, ROOTBOUND_MODULUS_CAUCHY, NULL, value));
        mix(&hash, value, sizeof *value);
        for (uint32_t algorithm = 0; algorithm < 2; algorithm++) {
            OK(rootbound_options_set_algorithm(options, algorithm));
            rootbound_roots *roots = isolated(*p, options);
            for (size_t i = 0; i < rootbound_roots_len(roots); i++) {
                double x;
                OK(rootbound_roots_double(roots, i, NULL, &x));
                mix(&hash, &x, sizeof x);
                mix_integer(&hash, mpq_numref(rootbound_roots_lo(roots, i)));
                mix_integer(&hash, mpq_numref(rootbound_roots_hi(roots, i)));
            }
            rootbound_roots_free(roots);
        }
    }
    rootbound_poly *subnormal;
    OK(rootbound_poly_from_doubles((double[]){-1e-320, 3}, 2, &subnormal));
    mix_integer(&hash, rootbound_poly_coeffs(subnormal)[0]);
    rootbound_poly_free(subnormal);
    FAILS(NOT_FINITE, rootbound_options_set_tolerance(options, NAN));
    OK(rootbound_options_set_tolerance(options, 1e-320));
    rootbound_options_free(options);
    return hash;
}

static uint64_t float_state(void) {
    uint64_t state = fegetround() | fetestexcept(FE_ALL_EXCEPT) << 16 | fegetexcept() << 24;
#ifdef __x86_64__
    state |= (uint64_t)_mm_getcsr() << 32;
#elif defined __aarch64__
    fpu_control_t control;
    _FPU_GETCW(control);
    state |= (uint64_t)control << 32;
#endif
    return state;
}

static int sees_the_hosts_state(double progress, void *state) {
    (void)progress;
    CHECK(float_state() == *(uint64_t *)state && errno == EDOM);
    return 1;
}

static void unaffected_by_float_state(void) {
    poly slow = laguerre(2000);
    rootbound_options *options = new_options();
    uint64_t state = float_state();
    errno = EDOM;
    CHECK(answers(1) == expected && answers(2) == expected);

    rootbound_roots *roots;
    OK(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
    OK(rootbound_options_set_callback(options, sees_the_hosts_state, &state));
    FAILS(CANCELLED, rootbound_isolate(slow.c, slow.len, options, &roots));
    CHECK(float_state() == state && errno == EDOM);
    fesetenv(FE_DFL_ENV);
    rootbound_options_free(options);
    clear(slow);
}

static void floating_point(void) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < COUNT(modes); i++) {
        fesetround(modes[i]);
        unaffected_by_float_state();
    }
    feraiseexcept(FE_DIVBYZERO);
    unaffected_by_float_state();
    feenableexcept(FE_ALL_EXCEPT);
    unaffected_by_float_state();
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040); /* flush to zero, denormals are zero */
    unaffected_by_float_state();
#elif defined __aarch64__
    _FPU_SETCW(3 << 24); /* flush to zero, default NaN */
    unaffected_by_float_state();
#endif
}

static void *no_allocate(size_t size) { (void)size, abort(); }
static void no_free(void *block, size_t size) { (void)block, (void)size, abort(); }

static void *no_reallocate(void *block, size_t old, size_t size) {
    (void)block, (void)old, (void)size, abort();
}

static void the_hosts_gmp_is_not_used(void) {
    mp_set_memory_functions(no_allocate, no_reallocate, no_free);
    CHECK(answers(2) == expected);
    void *(*allocate)(size_t);
    mp_get_memory_functions(&allocate, NULL, NULL);
    CHECK(allocate == no_allocate);
    mp_set_memory_functions(NULL, NULL, NULL);
}

/* Moves p to read-only pages, with its last limb just before one that cannot be read. */
static poly read_only(poly p) {
    size_t page = sysconf(_SC_PAGESIZE), size = p.len * sizeof(mpz_t);
    for (size_t k = 0; k < p.len; k++) size += mpz_size(p.c[k]) * sizeof(mp_limb_t);
    size_t mapped = (size / page + 1) * page;
    char *start = mmap(NULL, mapped + page, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(start != MAP_FAILED);
    mpz_t *headers = (mpz_t *)(start + mapped - size);
    mp_limb_t *limbs = (mp_limb_t *)(headers + p.len);
    for (size_t k = 0; k < p.len; limbs += mpz_size(p.c[k++])) {
        memcpy(limbs, mpz_limbs_read(p.c[k]), mpz_size(p.c[k]) * sizeof *limbs);
        headers[k][0] = (__mpz_struct){p.c[k]->_mp_alloc, p.c[k]->_mp_size, limbs};
    }
    CHECK(mprotect(start, mapped, PROT_READ) == 0);
    CHECK(mprotect(start + mapped, page, PROT_NONE) == 0);
    clear(p);
    return (poly){headers, p.len};
}

static void *agree(void *threads) {
    CHECK(answers((uintptr_t)threads) == expected);
    return NULL;
}

static void many_small_threads(bool with_a_fork) {
    pthread_attr_t small;
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 128 * 1024) == 0);
    pthread_t threads[8];
    for (uintptr_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], &small, agree, (void *)(1 + i % 3)) == 0);
    if (with_a_fork) {
        pid_t child = fork();
        if (child == 0) _exit(answers(2) != expected);
        CHECK(succeeded(child));
    }
    for (size_t i = 0; i < COUNT(threads); i++) CHECK(pthread_join(threads[i], NULL) == 0);
    pthread_attr_destroy(&small);
}

/* The cancellation is pending throughout, and must wait until the library has returned. */
static void *agree_though_cancelled(void *agreed) {
    pthread_cancel(pthread_self());
    *(bool *)agreed = answers(2) == expected;
    pthread_testcancel();
    return NULL;
}

static void a_cancelled_thread_finishes_its_call(void) {
    pthread_t thread;
    bool agreed = false;
    void *result;
    CHECK(pthread_create(&thread, NULL, agree_though_cancelled, &agreed) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && agreed);
}

static uint64_t signal_state(void) {
    uint64_t hash = 1;
    sigset_t mask;
    CHECK(pthread_sigmask(SIG_SETMASK, NULL, &mask) == 0);
    for (int number = 1; number <= SIGRTMAX; number++) {
        struct sigaction action = {0};
        int blocked = sigismember(&mask, number);
        sigaction(number, NULL, &action);
        mix(&hash, &action.sa_handler, sizeof action.sa_handler);
        mix(&hash, &blocked, sizeof blocked);
    }
    return hash;
}

int main(void) {
    /* qemu 7.2 itself aborts when the child of a threaded process starts a thread. */
    bool emulated = getenv("ROOTBOUND_EMULATED");
    uint64_t signals = signal_state();
    samples[0] = dense(300, 40);
    samples[1] = dense(7, 100000);
    samples[2] = laguerre(60);
    samples[3] = mignotte(50);
    samples[4] = product(laguerre(9), product(dense(9, 30), laguerre(9)));
    samples[5] = POLY(-1, 0, 3); /* to have roots that round to subnormals */
    mpz_mul_2exp(samples[5].c[2], samples[5].c[2], 2100);
    expected = answers(1);

    for (size_t i = 0; i < COUNT(samples); i++) samples[i] = read_only(samples[i]);
    floating_point();
    the_hosts_gmp_is_not_used();
    many_small_threads(!emulated);
    a_cancelled_thread_finishes_its_call();
    CHECK(signal_state() == signals);
}

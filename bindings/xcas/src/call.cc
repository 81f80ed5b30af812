// SPDX-License-Identifier: GPL-3.0-or-later
// Calling the library from a thread that giac may cancel.
//
// giac evaluates on a thread of its own, with asynchronous cancellation on. STOP in the window
// sets giac::ctrl_c and waits. Ctrl-C at the command line clears that flag again at once, marks the
// evaluation as over and cancels the thread, which would unwind through the library. So
// cancellation is held off during a call, the library is stopped through its callback, and the
// cancellation takes effect once it has returned and freed its memory.
#include "glue.h"

#include <exception>
#include <pthread.h>

namespace glue {
namespace {

// Whether `evaluates` held when this thread's call began.
thread_local bool was_evaluating = false;

thread_local const context *innermost = nullptr;

// Why a callback cancelled.
thread_local std::exception_ptr pending;

bool evaluates(const context *ctx) {
    return giac::thread_eval_status(ctx) > 0 &&
           pthread_equal(giac::thread_param_ptr(ctx)->eval_thread, pthread_self());
}

bool interrupted(const context *ctx) {
    return giac::ctrl_c || giac::interrupted || (was_evaluating && !evaluates(ctx));
}

int poll(double, void *ctx) { return interrupted(static_cast<const context *>(ctx)); }

} // namespace

void check(rootbound_status status) {
    if (status != ROOTBOUND_OK && pending)
        std::rethrow_exception(std::exchange(pending, nullptr));
    if (status != ROOTBOUND_OK)
        throw Failure{rootbound_status_message(status), status};
}

void check_interrupt() {
    if (interrupted(innermost))
        check(ROOTBOUND_ERROR_CANCELLED);
}

const context *current_context() { return innermost; }

int caught(const std::function<void()> &work) noexcept {
    try {
        work();
        return 0;
    } catch (...) {
        pending = std::current_exception();
        return 1;
    }
}

gen stopped() {
    // The window's STOP button waits for this answer.
    giac::interrupted = true;
    giac::ctrl_c = false;
    return giac::gensizeerr("Stopped by user interruption.");
}

void shield(const context *ctx, const std::function<void(Options)> &work) {
    int type, state;
    pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &type);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    std::exception_ptr failure;
    try {
        // Inside a callback, a Ctrl-C that has already come must not be forgotten.
        const Setting evaluating(was_evaluating, was_evaluating || evaluates(ctx));
        const Setting inner(innermost, ctx);
        const auto options = ask(rootbound_options_new);
        check(rootbound_options_set_callback(options, poll, const_cast<context *>(ctx)));
        work(options);
    } catch (...) {
        failure = std::current_exception();
    }
    // A pending cancellation unwinds from here, so this cannot be left to a destructor.
    pthread_setcancelstate(state, nullptr);
    pthread_setcanceltype(type, nullptr);
    if (failure)
        std::rethrow_exception(failure);
}

gen report(const Failure &failure, const context *ctx) {
    if (failure.status == ROOTBOUND_ERROR_CANCELLED)
        return stopped();
    // Xcas's `catch` parses the message as a string literal, and is skipped if that fails.
    std::string message = failure.message;
    std::replace(message.begin(), message.end(), '"', '\'');
    std::replace(message.begin(), message.end(), '\\', '/');
    const char *const name = giac::last_evaled_function_name(ctx);
    return giac::gensizeerr(std::string(name ? name : "rootbound") + ": " + message + ".");
}

gen reported(const context *ctx, const std::function<gen(Options)> &work) {
    Failure failure;
    try {
        return shielded(ctx, work);
    } catch (const Failure &thrown) {
        failure = thrown;
    }
    return report(failure, ctx);
}

} // namespace glue

// SPDX-License-Identifier: GPL-3.0-or-later
// What the parts of the Xcas glue share.
#pragma once

// giac is built with this, but its installed headers do not say so.
#define GIAC_GENERIC_CONSTANTS

#include <giac/config.h>
#include <giac/giac.h>
#include <rootbound.h>

#include <atomic>
#include <functional>
#include <gmpxx.h>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace glue {

using giac::context;
using giac::gen;
using giac::vecteur;

// Frees an object of the library's with the last copy, and is passed as the plain pointer.
template <class T> struct Owned : std::shared_ptr<T> {
    using std::shared_ptr<T>::shared_ptr;
    operator T *() const { return this->get(); }
};

using Options = rootbound_options *;
using Roots = Owned<rootbound_roots>;
using Number = Owned<rootbound_number>;
using Hosted = Owned<rootbound_hosted>;
using Search = decltype(&rootbound_isolate);

template <class T> T own(T value) { return value; }
inline Owned<rootbound_options> own(Options x) { return {x, rootbound_options_free}; }
inline Owned<rootbound_poly> own(rootbound_poly *x) { return {x, rootbound_poly_free}; }
inline Roots own(rootbound_roots *x) { return {x, rootbound_roots_free}; }
inline Number own(rootbound_number *x) { return {x, rootbound_number_free}; }
inline Hosted own(rootbound_hosted *x) { return {x, rootbound_hosted_free}; }
inline Owned<rootbound_expansion> own(rootbound_expansion *x) { return {x, rootbound_expansion_free}; }
inline Owned<rootbound_chart> own(rootbound_chart *x) { return {x, rootbound_chart_free}; }
inline Owned<rootbound_regions> own(rootbound_regions *x) { return {x, rootbound_regions_free}; }
inline Owned<rootbound_complex_roots> own(rootbound_complex_roots *x) {
    return {x, rootbound_complex_roots_free};
}

// A function as giac calls it.
using Entry = gen(const gen &, const context *);

// Thrown inside the glue; a command turns it into an Xcas error.
struct Failure {
    std::string message;
    rootbound_status status = ROOTBOUND_ERROR_INVALID_ARGUMENT;
};

// Gives a variable another value for as long as this lives.
template <class T> class Setting {
  public:
    Setting(T &place, T value) : place_(place), before_(std::exchange(place, value)) {}
    ~Setting() { place_ = before_; }

  private:
    T &place_;
    const T before_;
};

// ---- call.cc

void check(rootbound_status status);

// Calls a function of the library. If its last argument is left off, this is what it gives there.
template <class... Parameters, class... Inputs>
auto ask(rootbound_status (*function)(Parameters...), const Inputs &...inputs) {
    if constexpr (sizeof...(Inputs) == sizeof...(Parameters)) {
        check(function(inputs...));
    } else {
        std::remove_pointer_t<std::tuple_element_t<sizeof...(Inputs), std::tuple<Parameters...>>> out;
        check(function(inputs..., &out));
        return own(out);
    }
}

// Runs `work` with options that stop the library on Ctrl-C or STOP. Every long call goes here.
void shield(const context *ctx, const std::function<void(Options)> &work);

template <class Work> auto shielded(const context *ctx, const Work &work) {
    decltype(work(Options())) result{};
    shield(ctx, [&](Options options) { result = work(options); });
    return result;
}

// Throws if the user has asked to stop: for loops of calls too short for the library to ask.
void check_interrupt();

// That of the innermost `shielded` on this thread.
const context *current_context();

// For a callback: runs `work`, and gives 1 if it throws. `check` then throws that for the cancelled
// call.
int caught(const std::function<void()> &work) noexcept;

// The answer that giac expects after Ctrl-C or STOP.
gen stopped();

// `work`, shielded, with a failure as an Xcas error.
gen reported(const context *ctx, const std::function<gen(Options)> &work);
gen report(const Failure &failure, const context *ctx);

// ---- convert.cc

bool is_error(const gen &x);

bool is_exact_real(const gen &x);
bool all_integers(const vecteur &entries);
bool all_rational(const vecteur &entries);

// `x` with each float in it replaced by the rational that it equals.
gen exactly(const gen &x);

// `x` must pass is_exact_real.
mpq_class to_mpq(const gen &x);

gen boolean(bool truth);
gen to_gen(double x);
gen to_gen(mpz_srcptr n);
gen to_gen(mpq_srcptr q);
gen to_gen(rootbound_value value);
gen ceiling(rootbound_value value);
gen power_of_two_below(rootbound_value value);

// A number if the ends are equal, and otherwise [lo,hi].
gen place(mpq_srcptr lo, mpq_srcptr hi);

gen list(size_t size, const std::function<gen(size_t)> &entry);

// An integer multiple of `descending`, constant term first. It borrows the limbs of `descending`,
// whose entries must pass is_exact_real.
class Coefficients {
  public:
    Coefficients(const vecteur &descending, const rootbound_options *options);
    const mpz_t *data() const;
    size_t size() const { return size_; }

  private:
    size_t size_;
    std::vector<mp_limb_t> limbs_;
    std::vector<__mpz_struct> headers_;
    Owned<rootbound_poly> scaled_;
};

// `ask`, of a function that starts with these coefficients, and has its options after `rest`.
template <class Function, class... Rest>
auto ask_of(const vecteur &descending, Function function, Options options, const Rest &...rest) {
    const Coefficients p(descending, options);
    return ask(function, p.data(), p.size(), rest..., options);
}

// ---- expression.cc

// The numerator and denominator of `f`, as lists of coefficients in `x` with the leading one first.
std::pair<vecteur, vecteur> quotient(const gen &f, const gen &x, const context *ctx);

// ---- swap.cc

constexpr uint32_t OFF = UINT32_MAX;

// The method of giac's VAS, and how many bounds it has given. Above degree 63, two threads ask.
inline std::atomic<uint32_t> swapped{OFF};
inline std::atomic<uint64_t> upper_calls{0}, lower_calls{0};

// Tries it: a giac that binds or inlines its own functions, or was loaded first, never calls ours.
bool swap_is_reached();

// ---- accelerate.cc

inline std::atomic<bool> accelerated{false};
inline std::atomic<uint64_t> accelerated_calls{0};

// Whether this thread is in a call that is left to giac whole, bounds included.
inline thread_local bool handed_back = false;

// Whether giac calls any of the replacements. Each works without the others.
bool acceleration_is_reached();

// ---- settings.cc

std::string method_names();

// Finds out what this giac can take, and turns on what the environment asks for.
void start();

Entry swap, accelerate, calls;

// ---- commands.cc

void register_commands();

} // namespace glue

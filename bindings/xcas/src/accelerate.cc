// SPDX-License-Identifier: GPL-3.0-or-later
// The functions under giac's VAS, VAS_positive, realroot and sturmab, and so under solve and fsolve.
// Preloaded, these stand in for giac's, to which they hand whatever they do not answer.
#include "stock.h"

#include <atomic>
#include <utility>

namespace glue {
namespace {

// Below two sign changes, VAS_positive needs at most a bound. With so few coefficients, giac has that
// before we have set up a call.
constexpr size_t SHORT = 4;

std::atomic<bool> accelerated{false};
std::atomic<uint64_t> answers{0};

// Whether this thread is in a realroot that gives intervals, and not their midpoints as floats.
thread_local bool wants_intervals = false;

class Wanting {
  public:
    explicit Wanting(bool intervals) : before_(std::exchange(wants_intervals, intervals)) {}
    ~Wanting() { wants_intervals = before_; }

  private:
    const bool before_;
};

using Isolate = gen(const giac::modpoly &, const context *);
using Refine = bool(const giac::modpoly &, const gen &, const gen &, double, vecteur &, bool,
                    const context *);

// What `work` gives, or nothing where giac's own function must answer.
std::optional<gen> ours(const context *ctx, const std::function<gen(rootbound_options *)> &work) {
    try {
        gen result;
        shielded(ctx, [&](rootbound_options *options) { result = work(options); });
        answers++;
        return result;
    } catch (const Failure &failure) {
        if (failure.status != ROOTBOUND_ERROR_CANCELLED)
            return std::nullopt;
    }
    return stopped();
}

std::optional<gen> places(const vecteur &p, bool positive, const context *ctx) {
    if (!accelerated || p.size() < 2 || !all_rational(p))
        return std::nullopt;
    return ours(ctx, [&](rootbound_options *options) {
        check(rootbound_options_set_positive(options, positive));
        const Roots roots = search(rootbound_isolate, Coefficients(p, options), options);
        return list(rootbound_roots_len(roots.get()), ctx, [&](size_t i) { return place(roots, i); });
    });
}

gen isolate(const gen &input, bool positive, Entry *stock, const context *ctx) {
    if (!accelerated || is_error(input))
        return stock(input, ctx);
    const bool listed = input.type == giac::_VECT && input.subtype != giac::_SEQ__VECT;
    const gen p = listed ? input : gen(giac::symb2poly_num(input, ctx));
    const vecteur &c = *p._VECTptr;
    const bool at_once = positive && c.size() <= SHORT && giac::variations(c, ctx) < 2;
    const auto found = at_once ? std::nullopt : places(c, positive, ctx);
    return found ? *found : stock(p, ctx);
}

std::optional<gen> narrow_places(vecteur p, const gen &a, const gen &b, double width,
                                 const context *ctx) {
    // giac reads a float here as a simple fraction nearby.
    for (gen &c : p)
        c = c.type == giac::_DOUBLE_ || c.type == giac::_REAL ? giac::exact(c, ctx) : c;
    if (!all_rational(p) || !(width > 0))
        return std::nullopt;
    return ours(ctx, [&](rootbound_options *options) {
        if (a != b)
            set_range(options, exactly(a), exactly(b));
        return stock_realroot(p, width, wants_intervals, options, ctx);
    });
}

// Whether f shows another name or a radical. This allocates nothing, so giac's own cases lose no time.
bool looks_irrational(const gen &f, const gen &x) {
    if (f.type == giac::_VECT)
        return std::any_of(f._VECTptr->begin(), f._VECTptr->end(),
                           [&](const gen &part) { return looks_irrational(part, x); });
    if (f.type != giac::_SYMB)
        return f.type == giac::_IDNT && f != x;
    const gen &parts = f._SYMBptr->feuille;
    const bool radical = f.is_symb_of_sommet(giac::at_pow) && parts.type == giac::_VECT &&
                         parts._VECTptr->back().type == giac::_FRAC;
    return radical || looks_irrational(parts, x);
}

std::optional<gen> count_changes(const gen &f, const gen &x, gen a, gen b, const context *ctx) {
    if (f.type == giac::_VECT || x.type != giac::_IDNT || looks_irrational(f, x) ||
        giac::lvar(f) != vecteur(1, x))
        return std::nullopt;
    a = giac::exact(a, ctx);
    b = giac::exact(b, ctx);
    if (!is_exact_real(a) || !(is_exact_real(b) || b == giac::plus_inf) || a == b)
        return std::nullopt;
    if (giac::is_strictly_greater(a, b, ctx))
        std::swap(a, b);
    const auto [top, bottom] = quotient(giac::exact(f, ctx), x, ctx);
    if (!all_rational(top) || !all_rational(bottom))
        return std::nullopt;
    return ours(ctx, [&, &top = top, &bottom = bottom](rootbound_options *options) {
        return stock_sturmab(top, bottom, a, b, options, ctx);
    });
}

} // namespace

void set_accelerated(bool on) { accelerated = on; }
bool is_accelerated() { return accelerated; }
uint64_t accelerated_calls() { return answers; }

bool acceleration_is_reached() {
    if (!stock<Entry, giac::_VAS>() || !stock<Entry, giac::_VAS_positive>() ||
        !stock<Entry, giac::_realroot>() || !stock<Isolate, giac::vas>() ||
        !stock<Refine, giac::vas>() || !stock<decltype(giac::sturmab), giac::sturmab>())
        return false;
    const gen p = giac::makevecteur(1, 0, -7, 7), x = giac::identificateur("x");
    const std::pair<const giac::unary_function_ptr *, gen> probes[] = {
        {giac::at_VAS, p},
        {giac::at_VAS_positive, p},
        {giac::at_realroot, giac::makesequence(p, 0.5)},
        {giac::at_sturmab, giac::makesequence(x, x, -1, 1)},
    };
    accelerated = true;
    for (const auto &[command, input] : probes)
        (*command)(input, nullptr);
    accelerated = false;
    return answers.exchange(0) == std::size(probes);
}

} // namespace glue

using namespace glue;

// These two are taken whole, since giac's squarefree factorization costs more than our isolation.
gen giac::_VAS(const gen &input, const context *ctx) {
    return isolate(input, false, stock<Entry, _VAS>(), ctx);
}

gen giac::_VAS_positive(const gen &input, const context *ctx) {
    return isolate(input, true, stock<Entry, _VAS_positive>(), ctx);
}

gen giac::_realroot(const gen &input, const context *ctx) {
    const bool floats =
        input.type == _VECT && !input._VECTptr->empty() && input._VECTptr->back() == at_evalf;
    const Wanting wanting(!floats);
    return stock<Entry, _realroot>()(input, ctx);
}

// realroot comes here when the function below leaves the refining to giac.
gen giac::vas(const modpoly &p, const context *ctx) {
    const auto found = places(p, false, ctx);
    return found ? *found : stock<Isolate, vas>()(p, ctx);
}

bool giac::vas(const modpoly &p, const gen &a, const gen &b, double width, vecteur &roots,
               bool with_multiplicities, const context *ctx) {
    // Up to degree 2, giac gives formulas.
    const bool wanted = accelerated && with_multiplicities && p.size() > 3;
    const auto found = wanted ? narrow_places(p, a, b, width, ctx) : std::nullopt;
    if (!found)
        return stock<Refine, vas>()(p, a, b, width, roots, with_multiplicities, ctx);
    roots = mergevecteur(roots, gen2vecteur(*found));
    return true;
}

int giac::sturmab(const gen &f, const gen &x, const gen &a, const gen &b, const context *ctx) {
    const auto found = accelerated ? count_changes(f, x, a, b, ctx) : std::nullopt;
    return found ? found->val : stock<decltype(sturmab), sturmab>()(f, x, a, b, ctx);
}

// SPDX-License-Identifier: GPL-3.0-or-later
// The functions under giac's VAS, VAS_positive, realroot, sturmab, solve and fsolve. Preloaded, these
// stand in for giac's, to which they hand whatever they do not answer.
#include "stock.h"

namespace glue {
namespace {

// Whether giac calls our _realroot, without which we cannot tell who wants floats.
bool sees_realroot = false;

// Whether this thread is in a realroot that gives intervals, and not their midpoints as floats.
thread_local bool wants_intervals = false;

// Whether it is in the user's own solve of one equation.
thread_local bool is_solving = false;

using Refine = bool(const giac::modpoly &, const gen &, const gen &, double, vecteur &, bool,
                    const context *);
using Solve = vecteur(const gen &, const giac::identificateur &, int, const context *);

bool is_on() { return accelerated && !handed_back; }

// What `work` gives, or nothing where giac's own function must answer.
std::optional<gen> ours(const context *ctx, const std::function<gen(Options)> &work) {
    try {
        const gen result = shielded(ctx, work);
        accelerated_calls++;
        return result;
    } catch (const Failure &failure) {
        if (failure.status != ROOTBOUND_ERROR_CANCELLED)
            return std::nullopt;
    }
    return stopped();
}

// giac gives a rational root as a number if its search lands on it, and else as an interval; a program
// may count on either. Only that search can tell, so it is run unless it would take long.
bool is_quick(const vecteur &p, size_t roots) {
    const auto is_small = [](const gen &c) {
        const mpq_class q = to_mpq(c);
        return mpz_size(q.get_num_mpz_t()) + mpz_size(q.get_den_mpz_t()) <= 3;
    };
    return roots <= 32 && p.size() <= 257 && all_rational(p) && std::all_of(p.begin(), p.end(), is_small);
}

// What giac's own search gives. On two threads, as from degree 64, it now and then corrupts its heap.
template <class Search> auto giacs(const vecteur &p, Search search) {
    const Setting stock_only(handed_back, true);
    std::optional<Setting<int>> one_thread;
    if (p.size() >= 64)
        one_thread.emplace(giac::threads, 1);
    return search();
}

gen places(const vecteur &p, bool positive, bool &is_giacs, Options options) {
    check(rootbound_options_set_positive(options, positive));
    Roots roots = ask_of(p, rootbound_isolate, options);
    // giac's VAS_positive may not end on a repeated root, or with one at 0.
    bool giac_can = is_quick(p, rootbound_roots_len(roots)) && !(positive && p.back() == 0);
    check(rootbound_options_set_exact_rationals(options, true));
    roots = giac_can ? ask(rootbound_roots_refine, roots, 0, options) : roots;
    const gen found = list(rootbound_roots_len(roots), [&](size_t i) {
        const gen at = place(rootbound_roots_lo(roots, i), rootbound_roots_hi(roots, i));
        is_giacs |= at.type != giac::_VECT && at != 0;
        giac_can &= !positive || rootbound_roots_multiplicity(roots, i) == 1;
        return at;
    });
    if (is_giacs &= giac_can)
        throw Failure{"giac may or may not land on this root"};
    return found;
}

gen isolate(const gen &input, bool positive, Entry *stock, const context *ctx) {
    if (!is_on() || is_error(input))
        return stock(input, ctx);
    const bool listed = input.type == giac::_VECT && input.subtype != giac::_SEQ__VECT;
    const gen p = listed ? input : gen(giac::symb2poly_num(input, ctx));
    const vecteur &c = *p._VECTptr;
    // Below two sign changes, VAS_positive needs at most a bound: for a cubic, less than our call.
    bool is_giacs = positive && c.size() <= 4 && giac::variations(c, ctx) < 2;
    if (c.size() > 1 && !is_giacs && all_rational(c))
        if (const auto found = ours(ctx, [&](Options o) { return places(c, positive, is_giacs, o); }))
            return *found;
    return is_giacs && is_quick(c, 0) ? giacs(c, [&] { return stock(p, ctx); }) : stock(p, ctx);
}

std::optional<gen> narrow_places(vecteur p, const gen &a, const gen &b, double width,
                                 const context *ctx) {
    // giac reads a float here as a simple fraction nearby.
    for (gen &c : p)
        c = c.type == giac::_DOUBLE_ || c.type == giac::_REAL ? giac::exact(c, ctx) : c;
    if (!all_rational(p) || !(width > 0))
        return std::nullopt;
    std::optional<vecteur> theirs;
    const auto is_hit = [&](const gen &root, const Roots &all) {
        if (!wants_intervals || !is_quick(p, rootbound_roots_len(all)))
            return true;
        if (!theirs)
            giacs(p, [&] { stock<Refine, giac::vas>()(p, a, b, width, theirs.emplace(), false, ctx); });
        return std::any_of(theirs->begin(), theirs->end(),
                           [&](const gen &x) { return is_exact_real(x) && x == root; });
    };
    const Shape shape{width, wants_intervals, sees_realroot && !wants_intervals, is_hit};
    return ours(ctx, [&](Options options) { return stock_realroot(p, a, b, shape, options); });
}

// giac reads a float as a simple fraction within 1e-12, and so loses a root between close ends. A long
// float that is not that fraction to its last digits is taken as it is.
gen end_of_range(const gen &x, const context *ctx) {
    const gen simple = giac::exact(x, ctx);
    if (x.type != giac::_REAL || !is_exact_real(simple))
        return simple;
    const mpq_class value = to_mpq(exactly(x)), error = abs(to_mpq(simple) - value);
    return (error << mpfr_get_prec(x._REALptr->inf)) <= 16 * abs(value) ? simple : exactly(x);
}

std::optional<gen> count_changes(const gen &f, const gen &x, const gen &from, const gen &to,
                                 const context *ctx) {
    if (f.type == giac::_VECT || x.type != giac::_IDNT || giac::lvar(f) != vecteur(1, x))
        return std::nullopt;
    const auto parts = quotient(giac::exact(f, ctx), x, ctx);
    return ours(ctx, [&](Options options) {
        gen a = end_of_range(from, ctx), b = end_of_range(to, ctx);
        if (!is_exact_real(a) || !(is_exact_real(b) || b == giac::plus_inf) || a == b ||
            !all_rational(parts.first) || !all_rational(parts.second))
            throw Failure{"expected rational numbers"};
        if (giac::is_strictly_greater(a, b, ctx))
            std::swap(a, b);
        return stock_sturmab(parts.first, parts.second, a, b, options);
    });
}

// Other commands call _solve too, under their own names. Its arguments come unevaluated.
bool solves_one(const gen &input, const context *ctx) {
    const char *const name = giac::last_evaled_function_name(ctx);
    const bool several = input.type == giac::_VECT && input.subtype == giac::_SEQ__VECT;
    const gen &first = several && !input._VECTptr->empty() ? input._VECTptr->front() : input;
    if (!name || std::string(name) != "solve")
        return false;
    const gen given = first.type == giac::_IDNT ? first.eval(1, ctx) : first;
    return given.type != giac::_VECT && !giac::has_op(given, *giac::at_and);
}

} // namespace

bool acceleration_is_reached() {
    const gen p = giac::makevecteur(1, 0, -7, 7), x = giac::identificateur("x");
    accelerated = true;
    (*giac::at_VAS)(p, nullptr);
    (*giac::at_VAS_positive)(p, nullptr);
    (*giac::at_realroot)(giac::makesequence(p, 0.5), nullptr);
    (*giac::at_sturmab)(giac::makesequence(x, x, -1, 1), nullptr);
    accelerated = false;
    return accelerated_calls.exchange(0) > 0;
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
    if (!sees_realroot) // as the library loads
        sees_realroot = true;
    const bool floats =
        input.type == _VECT && !input._VECTptr->empty() && input._VECTptr->back() == at_evalf;
    const Setting wanting(wants_intervals, !floats);
    return stock<Entry, _realroot>()(input, ctx);
}

bool giac::vas(const modpoly &p, const gen &a, const gen &b, double width, vecteur &roots,
               bool with_multiplicities, const context *ctx) {
    // Up to degree 2, giac gives formulas.
    const bool wanted = is_on() && with_multiplicities && p.size() > 3;
    const auto found = wanted ? narrow_places(p, a, b, width, ctx) : std::nullopt;
    if (found)
        roots = mergevecteur(roots, gen2vecteur(*found));
    return found || stock<Refine, vas>()(p, a, b, width, roots, with_multiplicities, ctx);
}

int giac::sturmab(const gen &f, const gen &x, const gen &a, const gen &b, const context *ctx) {
    const auto found = is_on() ? count_changes(f, x, a, b, ctx) : std::nullopt;
    return found ? found->val : stock<decltype(sturmab), sturmab>()(f, x, a, b, ctx);
}

gen giac::_solve(const gen &input, const context *ctx) {
    const Setting solving(is_solving, accelerated && solves_one(input, ctx));
    return stock<Entry, _solve>()(input, ctx);
}

// giac puts the roots that it finds, as floats, into an inequality, a system, a radical or a table of
// signs, where rounding decides. So only the roots that are themselves the answer are ours.
vecteur giac::solve(const gen &e, const identificateur &x, int mode, const context *ctx) {
    const bool is_plain = is_solving && lvar(remove_equal(e)) == vecteur(1, x);
    const Setting stock_only(handed_back, handed_back || (accelerated && !is_plain));
    return stock<Solve, solve>()(e, x, mode, ctx);
}

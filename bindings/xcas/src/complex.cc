// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on complex roots.
#include "numbers.h"

namespace glue {
namespace {

// The real and the imaginary parts of a polynomial. A range is real.
struct Parts {
    vecteur re, im;
    bool is_complex = false;

    explicit Parts(const Arguments &arguments) {
        for (const gen &c : arguments.coefficients()) {
            const bool range = c.type == giac::_VECT || c.is_symb_of_sommet(giac::at_interval);
            re.push_back(range ? c : giac::re(c, arguments.ctx));
            im.push_back(range ? 0 : giac::im(c, arguments.ctx));
            is_complex |= im.back() != 0;
        }
    }

    // Reversed, this is the library's layout. One conversion gives both parts the same multiplier.
    vecteur joined() const { return is_complex ? giac::mergevecteur(im, re) : re; }

    template <class Call, class... Rest> auto pass(Call call, Options options, Rest... rest) const {
        const vecteur all = joined();
        const Coefficients p(all, options);
        return ask(call, p.data(), is_complex ? p.data() + re.size() : nullptr, re.size(), rest...);
    }
};

Hosted unfactored(const vecteur &p) { return hosted({with_zeros(p, current_context()), true}); }

void finish_polynomial(const Arguments &arguments) {
    arguments.finish();
    if (!arguments.function().poles.empty())
        throw Failure{"expected a polynomial, but this divides by the variable; take its numer"};
}

// Asks whichever of the two takes the command's coefficients, with the arguments that follow them.
template <class Exact, class Inexact, class... Rest>
auto solve(const Arguments &arguments, Options options, Exact exact, Inexact inexact, Rest... rest) {
    finish_polynomial(arguments);
    const Parts p(arguments);
    if (all_rational(p.joined()))
        return p.pass(exact, options, rest...);
    return p.is_complex ? ask(inexact, unfactored(p.re), unfactored(p.im), rest...)
                        : ask(inexact, hosted(arguments.function().top), nullptr, rest...);
}

mpq_class rational(const gen &x) {
    if (!is_exact_real(exactly(x)))
        throw Failure{"expected an integer, a fraction or a float, but got " + x.print(current_context())};
    return to_mpq(exactly(x));
}

} // namespace

gen proot(Arguments &arguments, Options options) {
    std::vector<double> parts(2 * arguments.coefficients().size());
    const size_t count = solve(arguments, options, rootbound_complex_doubles,
                               rootbound_hosted_complex_doubles, options, parts.data());
    return list(count, [&](size_t i) { return gen(to_gen(parts[2 * i]), to_gen(parts[2 * i + 1])); });
}

gen complexroot(Arguments &arguments, Options options) {
    check(rootbound_options_set_bits(options, arguments.take_integer().value_or(0)));
    const auto roots =
        solve(arguments, options, rootbound_isolate_complex, rootbound_hosted_isolate_complex, options);
    return list(rootbound_complex_roots_len(roots), [&](size_t i) {
        const auto corner = [&](auto end) {
            return to_gen(end(roots, i, false)) + giac::cst_i * to_gen(end(roots, i, true));
        };
        const gen lo = corner(rootbound_complex_roots_lo), hi = corner(rootbound_complex_roots_hi);
        return giac::makevecteur(lo == hi ? lo : giac::makevecteur(lo, hi),
                                 int(rootbound_complex_roots_multiplicity(roots, i)));
    });
}

gen count_half_plane(Arguments &arguments, Options options) {
    const mpq_class at = rational(arguments.take_next_or(0));
    size_t counts[3];
    solve(arguments, options, rootbound_count_half_plane, rootbound_hosted_count_half_plane,
          at.get_mpq_t(), options, counts);
    return list(3, [&](size_t i) { return int(counts[i]); });
}

gen count_disc(Arguments &arguments, Options options) {
    const mpq_class radius = rational(arguments.take_next_or(1));
    const gen center = arguments.take_next_or(0);
    const mpq_class re = rational(giac::re(center, arguments.ctx));
    const mpq_class im = rational(giac::im(center, arguments.ctx));
    size_t counts[3];
    solve(arguments, options, rootbound_count_disc, rootbound_hosted_count_disc, radius.get_mpq_t(),
          re.get_mpq_t(), im.get_mpq_t(), options, counts);
    return list(3, [&](size_t i) { return int(counts[i]); });
}

gen clusters(Arguments &arguments, Options options) {
    const mpq_class tolerance = rational(arguments.take_next_or(0));
    finish_polynomial(arguments);
    const Parts p(arguments);
    // Constants are enclosed far more tightly than a disc of doubles can show.
    const Box box = enclose_all(p.joined(), 256, true);
    std::vector<double> discs(3 * p.re.size());
    std::vector<size_t> counts(p.re.size());
    const size_t found = ask(rootbound_clusters, array(box.lo), array(box.hi), p.re.size(), p.is_complex,
                             tolerance.get_mpq_t(), options, discs.data(), counts.data());
    return list(found, [&](size_t i) {
        return giac::makevecteur(gen(to_gen(discs[3 * i]), to_gen(discs[3 * i + 1])),
                                 to_gen(discs[3 * i + 2]), int(counts[i]));
    });
}

gen modulus(Arguments &arguments, Options options) {
    const bool knuth = !arguments.take_word("cauchy") && arguments.take_word("knuth");
    const uint32_t method = knuth ? ROOTBOUND_MODULUS_KNUTH : ROOTBOUND_MODULUS_CAUCHY;
    if (const auto steps = arguments.take_integer())
        check(rootbound_options_set_graeffe_steps(options, uint32_t(*steps)));
    else if (const auto tolerance = arguments.take_fraction()) // get_d rounds it down
        check(rootbound_options_set_tolerance(options, tolerance->get_d()));
    arguments.finish();
    const Parts p(arguments);
    if (all_rational(p.joined()))
        return to_gen(p.pass(rootbound_modulus_bound, options, method, options));
    // A hosted polynomial is real. So is p times its conjugate, whose roots have the same moduli.
    const auto square = [](const vecteur &q) { return giac::operator_times(q, q, nullptr); };
    const vecteur real = p.is_complex ? giac::operator_plus(square(p.re), square(p.im), nullptr) : p.re;
    return to_gen(ask(rootbound_hosted_bound, unfactored(real), ROOTBOUND_KIND_MODULUS, method, options));
}

} // namespace glue

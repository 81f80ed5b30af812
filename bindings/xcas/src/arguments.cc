// SPDX-License-Identifier: GPL-3.0-or-later
// Reading a command's arguments.
#include "input.h"

namespace glue {
namespace {

// As in fsolve, the variable may follow the expression: alone, or as x=a..b.
void drop_variable(vecteur &arguments) {
    const gen second = arguments[1];
    const gen name = giac::is_equal(second) ? second._SYMBptr->feuille[0] : second;
    if (name.type != giac::_IDNT || name == giac::cst_pi || name == giac::cst_euler_gamma ||
        !giac::equalposcomp(giac::lidnt(arguments[0]), name))
        return;
    if (second.type == giac::_IDNT)
        arguments.erase(arguments.begin() + 1);
    else if (second._SYMBptr->feuille[1].is_symb_of_sommet(giac::at_interval))
        arguments[1] = second._SYMBptr->feuille[1];
}

} // namespace

Arguments::Arguments(const gen &arguments, First first, bool to_split, const context *ctx) : ctx(ctx) {
    const bool several = arguments.type == giac::_VECT && arguments.subtype == giac::_SEQ__VECT;
    rest_ = several ? *arguments._VECTptr : vecteur(1, arguments);
    if (first != First::OTHER && rest_.size() > 1)
        drop_variable(rest_);
    if (first == First::POLYNOMIAL)
        functions_ = functions(vecteur(1, take_next("a polynomial")), to_split, ctx);
    if (first == First::POLYNOMIALS)
        functions_ = functions(giac::gen2vecteur(take_next("a list of polynomials")), to_split, ctx);
}

gen Arguments::take_next(const char *expected) {
    if (rest_.empty())
        throw Failure{std::string("expected ") + expected};
    const gen next = rest_.front();
    rest_.erase(rest_.begin());
    return next;
}

std::optional<gen> Arguments::take(const std::function<bool(const gen &)> &wanted) {
    const auto found = std::find_if(rest_.begin(), rest_.end(), wanted);
    if (found == rest_.end())
        return std::nullopt;
    const gen taken = *found;
    rest_.erase(found);
    return taken;
}

bool Arguments::take_word(const char *word) {
    return bool(take([&](const gen &x) { return x.type == giac::_STRNG && *x._STRNGptr == word; }));
}

std::optional<uint32_t> Arguments::take_method() {
    const auto name = take([](const gen &x) { return x.type == giac::_STRNG; });
    uint32_t method;
    if (name && rootbound_method_from_name(name->_STRNGptr->c_str(), &method) != ROOTBOUND_OK)
        throw Failure{"unknown option " + name->print(ctx) + "; the methods are " + method_names()};
    return name ? std::optional(method) : std::nullopt;
}

std::optional<uint64_t> Arguments::take_integer() {
    // Xcas stores its keywords and booleans as integers with a subtype.
    const auto n = take([](const gen &x) {
        return x.type == giac::_INT_ ? x.subtype == 0 && x.val >= 0
                                     : x.type == giac::_ZINT && mpz_sgn(*x._ZINTptr) >= 0;
    });
    // A long one is past every limit.
    return n ? std::optional<uint64_t>(n->type == giac::_INT_ ? n->val : UINT32_MAX) : std::nullopt;
}

std::optional<mpq_class> Arguments::take_fraction() {
    const auto q = take([](const gen &x) {
        const bool is_float = x.type == giac::_DOUBLE_ || x.type == giac::_REAL;
        return (is_float || (x.type == giac::_FRAC && is_exact_real(x))) && to_mpq(exactly(x)) > 0;
    });
    return q ? std::optional(to_mpq(exactly(*q))) : std::nullopt;
}

Range Arguments::finish_search(Options options) {
    Range range;
    if (const auto x = take([](const gen &x) { return x.is_symb_of_sommet(giac::at_interval); })) {
        const vecteur ends = giac::gen2vecteur(exactly(x->_SYMBptr->feuille));
        if (ends.size() != 2 || ends.front() == giac::plus_inf || ends.back() == giac::minus_inf)
            throw Failure{"a range may be -inf..b or a..inf, but not " + x->print(ctx)};
        range = {ends.front(), ends.back()};
    }
    range.positive = take_word("positive");
    if (const auto method = take_method()) {
        check(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
        check(rootbound_options_set_bound(options, *method));
    }
    finish();
    return range;
}

void Arguments::finish() const {
    if (!rest_.empty())
        throw Failure{"unexpected argument " + rest_.front().print(ctx)};
}

} // namespace glue

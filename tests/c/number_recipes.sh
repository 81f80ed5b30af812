#!/bin/bash
# Runs the recipes of docs/c-api.md for C++ and FLINT, and holds the examples to strict C99.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
scripts/packages.sh g++ libflint-dev

gcc -std=c99 -pedantic -Wall -Wextra -Werror -Iinclude -fsyntax-only examples-c/*.c

fence='```'
sed -n "/^${fence}cpp\$/,/^$fence\$/{/^$fence/!p}" docs/c-api.md >"$work/main.cc"
cat >>"$work/main.cc" <<'END'
int main() {
    // FLINT holds a short coefficient in a word, and a long one in an mpz_t.
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_str(f, "3  -1267650600228229401496703205376 0 1");
    const bool from_flint = real_roots(f) == std::vector<double>{-0x1p50, 0x1p50};
    fmpz_poly_clear(f);
    return !(from_flint && real_roots({0, 9, -6, 1}) == std::vector<double>{0, 3, 3});
}
END
g++ -std=c++17 -pedantic -Wall -Wextra -Werror -Iinclude -o "$work/main" "$work/main.cc" \
    -Lbuild -lrootbound -lflint -lgmpxx -lgmp
LD_LIBRARY_PATH=build "$work/main"

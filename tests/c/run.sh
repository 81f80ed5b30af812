#!/bin/bash
# Usage: run.sh [TEST...]
# The tests of the C ABI, the examples and the installation. `make test-c` builds their programs.
# shellcheck disable=SC2317  # The tests are called by name.
set -uo pipefail
cd "$(dirname "$0")/../.." || exit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Every program runs under a cap on time, so that a hang is a failure.
capped() { timeout 300 "$@"; }

checked() {
    capped valgrind --quiet --error-exitcode=99 --fair-sched=try --leak-check=full \
        --show-leak-kinds=all --errors-for-leak-kinds=all "$@"
}

# These programs print only on failure, and the library never does.
silent() {
    "$@" >"$work/output" 2>&1 && [[ ! -s $work/output ]] && return
    cat "$work/output"
    return 1
}

# Valgrind hides AVX-512, so each of these runs natively too.
both_ways() { silent capped "build/tests/$1" && silent checked "build/tests/$1"; }

test_functions() { both_ways functions; }
test_bounds() { both_ways bounds; }
test_doubles() { both_ways doubles; }
test_complex() { both_ways complex; }
test_numbers() { both_ways numbers; }
test_errors() { both_ways errors; }
test_number_errors() { both_ways number_errors; }
test_text() { silent capped build/tests/text && silent checked build/tests/text short; }
test_recipes() { tests/c/number_recipes.sh; }
test_unload() { both_ways unload; }

test_host_state() {
    for kernel in portable avx2 avx512; do
        ROOTBOUND_KERNEL=$kernel silent capped build/tests/host_state
    done
}

test_cancel() { capped build/tests/cancel; }
test_memory() { capped build/tests/memory; }
test_stack() { capped build/tests/stack; }

test_minimal_example() {
    checked build/examples/minimal >"$work/output"
    [[ $(grep -c '^-\?[13]\.[0-9]\{15,16\}$' "$work/output") == 3 ]]
}

test_demo() {
    checked build/examples/demo >"$work/output"
    # x^100 - x - 1: LMQ and the largest root, as in Table 4 of the 2018 paper.
    grep -E '^  lmq .* 1\.013959$' "$work/output"
    grep -E 'largest root .* 1\.006990686e\+0$' "$work/output"
    checked build/examples/demo 1/9 -2/3 1 | grep -E '3\.333333333e-1 .*multiplicity 2'
    build/examples/demo 5 | grep 'no positive root'
    (build/examples/demo 0 0 2>&1 >/dev/null || echo "exit $?") | grep -Pz 'is zero.*\nexit 1'
    (build/examples/demo 1 x 2>&1 >/dev/null || echo "exit $?") | grep -Pz 'usage.*\nexit 2'
}

test_inequalities_example() {
    checked build/examples/inequalities >"$work/output"
    diff - "$work/output" <<EOF
holds on [-1.41421, -1), for example at -4/3
holds at 1.41421
EOF
    build/examples/inequalities '-2 0 1 >' '-3 0 1 <' '0 1 >=' | grep -x 'holds on (1.41421, 1.73205), for example at 3/2'
    build/examples/inequalities '-2 0 1 =' '-4 0 0 0 1 !=' | grep -x 'no solution'
    (build/examples/inequalities '1 x <' 2>&1 >/dev/null || echo "exit $?") | grep -Pz 'usage.*\nexit 2'
}

test_swapped_bound() {
    checked build/examples/vas >"$work/own"
    checked build/examples/vas-swapped >"$work/ours"
    # The last line is "R roots, S Taylor shifts".
    read -ra own < <(tail -n 1 "$work/own")
    read -ra ours < <(tail -n 1 "$work/ours")
    ((own[0] == 40 && ours[0] == 40 && ours[2] < own[2]))
}

# Each page has one program, and then what it prints.
documented_program() {
    local fence='```'
    sed -n "/^${fence}c\$/,/^$fence\$/{/^$fence/!p}" "$1" >"$work/main.c"
    gcc -Wall -Wextra -Werror -Iinclude -o "$work/main" "$work/main.c" -Lbuild -lrootbound -lgmp
    LD_LIBRARY_PATH=build checked "$work/main" >"$work/output"
    [[ -s $work/output ]]
    ! grep -vxFf "$1" "$work/output"
}

test_documented_program() { documented_program docs/c-api.md; }
test_documented_numbers() { documented_program docs/algebraic.md; }

test_header_is_current() {
    scripts/header.sh | diff include/rootbound.h - || { echo "Run: make header" && false; }
}

test_abi() {
    tests/c/abi/check.sh include
    cmp <(grep -v '^#define ROOTBOUND_VERSION_' include/rootbound.h) \
        <(grep -v '^#define ROOTBOUND_VERSION_' tests/c/abi/rootbound.h) ||
        { echo "The header is compatible, but new. Run: make abi-freeze" && false; }
}

test_abi_check_sees_breaks() {
    for break in 's/ROOTBOUND_ROLLE 8/ROOTBOUND_ROLLE 12/' '/^void rootbound_poly_free/d' \
        's/uint64_t bits)/uint32_t bits)/' 's/double mantissa/float mantissa/'; do
        sed "$break" include/rootbound.h >"$work/rootbound.h"
        if tests/c/abi/check.sh "$work"; then return 1; fi
    done
}

test_needs_only_the_c_library() {
    objdump -p build/librootbound.so | awk '$1 == "NEEDED" { print $2 }' >"$work/output"
    [[ -s $work/output ]] && ! grep -vE '^(libc|libm|libgcc_s|ld-linux.*)\.so' "$work/output"
}

test_installed_copy() { tests/c/installed.sh; }

(($#)) || mapfile -t all < <(compgen -A function test_)
passed=0 failed=0
for name in "${@/#/test_}" "${all[@]}"; do
    SECONDS=0
    # Not the condition of an `if`, where bash would ignore -e.
    (set -e; "$name") >"$work/log" 2>&1
    status=$?
    if ((status == 0)); then
        echo "ok      ${name#test_} (${SECONDS} s)"
        ((++passed))
    else
        echo "FAILED  ${name#test_}"
        cat "$work/log"
        ((++failed))
    fi
done
echo "c: $passed passed, $failed failed"
((failed == 0))

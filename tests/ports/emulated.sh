#!/bin/bash
# Usage: emulated.sh BUILD EMULATOR...
# Runs the C tests in the folder BUILD under the emulator, and holds the examples' output against
# that of the native ones.
set -euo pipefail
cd "$(dirname "$0")/../.."
build=$1
shift
emulate=(env ROOTBOUND_EMULATED=1 timeout 900 "$@")

for source in tests/c/*.c; do
    name=$(basename "$source" .c)
    case $name in
    memory) continue ;; # qemu ignores a program's limits on its address space.
    cancel) continue ;; # It counts the process's threads, and qemu has some of its own.
    esac
    SECONDS=0
    "${emulate[@]}" "$build/tests/$name"
    echo "$name passed ($SECONDS s)"
done

for name in minimal vas-swapped; do
    "${emulate[@]}" "$build/examples/$name" | diff <("build/examples/$name") -
done

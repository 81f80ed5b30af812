#!/bin/bash
# Usage: run.sh [PORT...]
# Runs the scripts beside this one side by side, since much of building GMP uses one core.
set -euo pipefail
cd "$(dirname "$0")/../.."
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

scripts/packages.sh qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross llvm
(($#)) || set -- old-x86 arm-linux macos

jobs=()
for port; do
    ("tests/ports/$port.sh" && echo "ok      $port ($SECONDS s)") >"$logs/$port" 2>&1 &
    jobs+=($!)
done

passed=0 failed=0
for port; do
    if wait "${jobs[passed + failed]}"; then
        tail -n 1 "$logs/$port"
        ((++passed))
    else
        echo "FAILED  $port (exit code $?)"
        cat "$logs/$port"
        ((++failed))
    fi
done
echo "ports: $passed passed, $failed failed"
((failed == 0))

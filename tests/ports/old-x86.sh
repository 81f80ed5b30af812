#!/bin/bash
# The library of this machine, on a processor that has nothing newer than SSE3. Both our kernels
# and GMP's must then choose their plainest code: qemu traps any other instruction.
set -euo pipefail
cd "$(dirname "$0")/../.."

tests/ports/emulated.sh build qemu-x86_64 -cpu qemu64

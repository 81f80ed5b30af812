#!/bin/bash
# Builds the library and the C tests for 64-bit ARM Linux, and runs them under qemu.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=aarch64-unknown-linux-gnu
cross=$(scripts/cross-rust.sh)
gmp=$cross/usr/lib/aarch64-linux-gnu

export CC=aarch64-linux-gnu-gcc RUSTC=$cross/rustc RUSTFLAGS="-D warnings"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$CC
make CROSS=$target GMP_FLAGS="-I$cross/usr/include/aarch64-linux-gnu -L$gmp -lgmp" c-programs

tests/ports/emulated.sh build/$target \
    qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$gmp"

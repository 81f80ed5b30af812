#!/bin/bash
# Compiles, links and installs the library for macOS on ARM, and links the examples against it.
# Nothing here can run them, so the files are inspected instead.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=aarch64-apple-darwin
build=build/$target
cross=$(scripts/cross-rust.sh)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

export CC="zig cc -target aarch64-macos" CC_FOR_BUILD=gcc AR=llvm-ar NM=llvm-nm RANLIB=llvm-ranlib
export RUSTC=$cross/rustc RUSTFLAGS="-D warnings"
# Debian has no standard library for macOS, so Cargo builds one. Optimising it would take minutes,
# and stripping needs a tool that Debian leaves out.
export RUSTC_BOOTSTRAP=1
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_STRIP=none
make=(scripts/with-zig.sh make "CROSS=$target" "CARGO_RUSTC=cargo-zigbuild rustc -Zbuild-std=std")
"${make[@]}"

# The examples' GMP is a second copy of the one just built for the library.
gmp=$(dirname "$(find "target/cross-$target" -path '*/out/lib' -print -quit)")
"${make[@]}" GMP_FLAGS="-I$gmp/include $gmp/lib/libgmp.a" examples
"${make[@]}" INSTALL_NAME_TOOL="$(llvm-config --bindir)/llvm-install-name-tool" \
    DESTDIR="$stage" PREFIX=/opt/local install-library

set -x
inspect() { llvm-objdump --macho "$@"; }
library=$build/librootbound.dylib
[[ $(inspect --dylib-id $library) == *$'\n'@rpath/librootbound.0.dylib ]]
[[ $(inspect --dylibs-used $build/examples/minimal) == *@rpath/librootbound.0.dylib* ]]
[[ $(inspect --rpaths $build/examples/minimal) == *@loader_path/..* ]]
[[ $(inspect --dylib-id "$stage/opt/local/lib/librootbound.dylib") == *$'\n'/opt/local/lib/librootbound.0.dylib ]]
grep 'IMPORTED_LOCATION .*\.dylib' "$stage/opt/local/lib/cmake/rootbound/rootbound-config.cmake"

# The loader has a constructor to call, and nothing to load but the system's own libraries.
[[ $(inspect --private-headers $library) =~ S_MOD_INIT_FUNC_POINTERS|S_INIT_FUNC_OFFSETS ]]
[[ $(inspect --dylibs-used $library | tail -n +3 | grep -vc $'^\t/usr/lib/') == 0 ]]

# It exports every function that the Linux library does. Zig's linker, unlike Apple's, ignores the
# list by which Rust hides the rest.
diff <(nm -D --defined-only --format=just-symbols build/librootbound.so | sort) \
    <(inspect --exports-trie $library | grep -oP '^0x\w+ +_\Krootbound_\w+' | sort)

#!/bin/bash
# Uses the crate as a git dependency and from `cargo package`, and installs the command by
# `cargo install`, all outside the checkout and without its Cargo configuration. The builds are not
# optimised, and take GMP from the checkout's cache, so run `make` first.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset ROOTBOUND_CHECKOUT gmp_cv_func_alloca
export CARGO_TARGET_DIR=$work/target GMP_MPFR_SYS_CACHE=$work/gmp CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
cp -RL "$root/.cache/gmp" "$work/gmp"

# The tree as it stands, committed or not.
mkdir "$work/repository"
cd "$work/repository"
git -C "$root" ls-files -z -co --exclude-standard | tar -C "$root" --null --ignore-failed-read -T - -c | tar -x
git init -q
git add -A
git -c user.name=test -c user.email=test@example.invalid commit -qm 'Test the installation'
cargo package --quiet --locked --no-verify
cd "$work"
mkdir unpacked
tar -xzf target/package/rootbound-*.crate -C unpacked --strip-components 1

# Usage: dependent NAME SOURCE
dependent() {
    mkdir -p "$1/src/bin"
    cp "$root/tests/installs/dependent.rs" "$1/src/main.rs"
    echo 'use rootbound::poly::multiply; fn main() {}' >"$1/src/bin/inner.rs"
    cat >"$1/Cargo.toml" <<END
[package]
name = "$1"
edition = "2024"

[dependencies]
gmp-mpfr-sys = { version = "1.6", default-features = false }
rootbound = { $2 }
END
    # So that it takes the versions that the checkout has.
    cp "$root/Cargo.lock" "$1"
    (cd "$1" && cargo run --quiet --bin "$1") 2>&1 | tee log
    [[ ! -s log ]]
    (cd "$1" && ! cargo build --quiet --bin inner) 2>log
    grep -q 'module .poly. is private' log
    echo "ok      $1"
}

dependent from-git "git = \"file://$work/repository\""
dependent from-package 'path = "../unpacked"'

cargo install --quiet --locked --debug --root prefix --git "file://$work/repository" rootbound-cli
[[ $(prefix/bin/rootbound '2x^2 + 3 = 7x') == $'0.5\n3.0' ]]
echo "ok      cargo-install"

#!/bin/bash
# Usage: with-zig.sh COMMAND...
# Runs the command with two more tools on its PATH: zig, which links for systems whose libraries are
# not here, and cargo-zigbuild, which lets Cargo use it.
set -euo pipefail

venv=$("$(dirname "$0")/venv.sh" zig --only-binary :all: ziglang==0.15.2 cargo-zigbuild==0.24.1)
zig=("$venv"/lib/python3*/site-packages/ziglang)
export PATH=$venv/bin:${zig[0]}:$PATH
export ZIG_GLOBAL_CACHE_DIR=$venv-cache ZIG_LOCAL_CACHE_DIR=$venv-cache
export CARGO_ZIGBUILD_CACHE_DIR=$venv-cache/cargo-zigbuild
exec "$@"

#!/bin/bash
# Prints the header that cbindgen makes of src/ffi.
set -euo pipefail
cd "$(dirname "$0")/.."
cbindgen=$(scripts/tool.sh cbindgen 0.29.2)
"$cbindgen" --quiet --config src/ffi/cbindgen.toml src/ffi/mod.rs

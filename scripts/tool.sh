#!/bin/bash
# Usage: tool.sh CRATE VERSION
# Builds a tool from crates.io into the cache, once, and prints the path of its program.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
home=$(realpath -m "${ROOTBOUND_CACHE:-$root/.cache}")/$1-$2

# Unoptimised: these tools take far longer to build than to run.
[[ -x $home/bin/$1 ]] || cargo install --quiet --locked --debug --root "$home" "$1@$2" >&2
echo "$home/bin/$1"

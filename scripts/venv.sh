#!/bin/bash
# Usage: venv.sh NAME REQUIREMENT...
# Makes or updates the Python environment NAME in the cache, and prints its path.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=$(realpath -m "${ROOTBOUND_CACHE:-$root/.cache}")
venv=$cache/$1
shift

mkdir -p "$cache"
exec 9>"$venv.lock"
flock 9

{
    if ! "$venv/bin/python" -c 'import pip' 2>/dev/null; then
        python3 -c 'import ensurepip' 2>/dev/null || "$root/scripts/packages.sh" python3 python3-venv
        python3 -m venv --clear "$venv"
    fi
    # The record lists each set of requirements already met, so that pip runs only for a new one.
    if (($#)) && ! grep -qxF -- "$*" "$venv/installed" 2>/dev/null; then
        echo "Installing into $venv: $*"
        "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@"
        echo "$*" >>"$venv/installed"
    fi
} >&2

echo "$venv"

#!/bin/bash
# Usage: packages.sh PACKAGE...
# Installs the Debian packages that are missing, or names them and fails. Silent on stdout.
set -euo pipefail
exec >&2

if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system; going on as if the equivalents of these were installed: $*"
    exit 0
fi

missing=()
for package in "$@"; do
    state=$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null || true)
    grep -qx installed <<<"$state" || missing+=("$package")
done
((${#missing[@]})) || exit 0
echo "Missing system packages: ${missing[*]}"

give_up() {
    echo "Cannot install them. As root, run: apt-get install ${missing[*]}"
    exit 1
}

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
if ((EUID != 0)); then
    # sudo may ask for a password only where someone can answer.
    command -v sudo >/dev/null || give_up
    sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; } || give_up
    apt=(sudo "${apt[@]}")
fi

echo "Installing them with apt-get."
# One dead source fails the update, though the packages may well be in another.
"${apt[@]}" update || true
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null || give_up

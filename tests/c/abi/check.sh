#!/bin/bash
# Usage: check.sh DIRECTORY
# Fails unless DIRECTORY/rootbound.h and the built library keep all that the frozen header promises.
set -euo pipefail
cd "$(dirname "$0")/../../.."
frozen=tests/c/abi present=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The constants but the version, and the prototypes without the names of their parameters.
promises() {
    gcc -fsyntax-only -aux-info "$work/prototypes" -x c "$1/rootbound.h"
    {
        sed -n 's|^/\*.*\*/ \(.*rootbound_.*\)|\1|p' "$work/prototypes"
        gcc -E -dM -x c "$1/rootbound.h" | grep '^#define ROOTBOUND_' | grep -v '^#define ROOTBOUND_VERSION_'
    } | sort
}

promises $frozen >"$work/frozen"
promises "$present" >"$work/present"
if comm -23 "$work/frozen" "$work/present" | sed 's/^/removed or changed: /' | grep .; then
    exit 1
fi

# The library exports the functions of the header, and nothing else: none of its GMP above all.
diff <(grep -oP '\brootbound_\w+(?= \()' "$work/present" | grep -vx rootbound_status | sort) \
    <(nm -D --defined-only --format=just-symbols build/librootbound.so | sort)

for header in $frozen "$present"; do
    gcc -Wall -Wextra -Werror -I"$header" -o "$work/client" $frozen/client.c -Lbuild -lrootbound -lgmp
    LD_LIBRARY_PATH=build "$work/client"
done

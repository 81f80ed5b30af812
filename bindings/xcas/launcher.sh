#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Starts the Xcas window (as rootbound-xcas) or giac's command line (as rootbound-giac) with
# rootbound preloaded.
set -eu

name=${0##*/}
case $name in
    *giac) program=giac ;;
    *) program=xcas ;;
esac

fail() {
    echo "$name: $1" >&2
    exit "$2"
}

case ${1-} in
    -h | --help)
        echo "usage: $name [--bound METHOD] [arguments of $program]"
        echo "Runs $program with its VAS on METHOD: lmq+lq (the default), lq, ..., or off."
        exit
        ;;
    --bound)
        [ $# -ge 2 ] || fail "--bound needs a method, such as lq or lmq+lq" 2
        export ROOTBOUND_METHOD="$2"
        shift 2
        ;;
    --bound=*)
        export ROOTBOUND_METHOD="${1#*=}"
        shift
        ;;
esac

# The library's directory, relative to this script's. `make install` rewrites this line.
libdir=.
library=$(realpath -m "$(dirname "$(realpath "$0")")/$libdir/librootbound-xcas.so")
host=$(command -v "$program") || fail "$program is not on PATH (on Debian: apt-get install xcas)" 127
[ -f "$library" ] || fail "$library is missing: run \`make xcas\` or \`make install\`" 1
case $library in
    *[:\ ]*) fail "LD_PRELOAD cannot hold a path with a space or colon: $library" 1 ;;
esac

# The library checks giac's functions itself, but only once the loader has accepted it.
obstacle=
if ! ldd "$host" 2>/dev/null | grep -q libgiac; then
    obstacle="$host does not use the shared libgiac, so its bounds cannot be replaced"
elif missing=$(ldd -r "$library" 2>&1 | grep -m 1 -E 'not found|undefined symbol'); then
    obstacle="$library does not fit this giac ($missing), so rebuild it with \`make xcas\`"
fi

if [ -n "$obstacle" ]; then
    echo "rootbound: $obstacle. Nothing is changed." >&2
else
    export ROOTBOUND_SAVED_PRELOAD="${LD_PRELOAD-}"
    export LD_PRELOAD="$library${LD_PRELOAD:+:$LD_PRELOAD}"
fi
exec "$host" "$@"

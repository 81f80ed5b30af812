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

while :; do
    case ${1-} in
        -h | --help)
            echo "usage: $name [--accelerate] [--bound METHOD] [arguments of $program]"
            echo "Runs $program with the rootbound_ commands."
            echo "  --accelerate    put rootbound's isolator under VAS, realroot, sturmab, solve and fsolve"
            echo "  --bound METHOD  put giac's own VAS on lmq+lq (the default), lq, ..., or off"
            exit
            ;;
        --accelerate) export ROOTBOUND_ACCELERATE=1 ;;
        --bound)
            [ $# -ge 2 ] || fail "--bound needs a method, such as lq or lmq+lq" 2
            export ROOTBOUND_METHOD="$2"
            shift
            ;;
        --bound=*) export ROOTBOUND_METHOD="${1#*=}" ;;
        *) break ;;
    esac
    shift
done

if [ "$(uname -s)" = Darwin ]; then
    suffix=dylib preload=DYLD_INSERT_LIBRARIES saved=${DYLD_INSERT_LIBRARIES-} separators=:
    needed() { otool -L "$1"; }
    # dyld has no dry run.
    unresolved() { false; }
else
    suffix=so preload=LD_PRELOAD saved=${LD_PRELOAD-} separators=': '
    needed() { ldd "$1"; }
    unresolved() { ldd -r "$1" 2>&1 | grep -m 1 -E 'not found|undefined symbol'; }
fi

# The library's directory, relative to this script's. `make install` rewrites this line.
libdir=.
library=$(dirname "$(realpath "$0")")/$libdir/librootbound-xcas.$suffix
host=$(command -v "$program") || fail "$program is not on PATH (on Debian: apt-get install xcas)" 127
[ -f "$library" ] || fail "$library is missing: run \`make xcas\` or \`make install\`" 1
library=$(realpath "$library")
case $library in
    *["$separators"]*) fail "$preload cannot hold a path with any of '$separators': $library" 1 ;;
esac

# The library checks giac's functions itself, but only once the loader has accepted it.
obstacle=
if ! needed "$host" 2>/dev/null | grep -q libgiac; then
    obstacle="$host does not use the shared libgiac, so nothing can be added to it"
elif missing=$(unresolved "$library"); then
    obstacle="$library does not fit this giac ($missing), so rebuild it with \`make xcas\`"
fi

if [ -n "$obstacle" ]; then
    echo "rootbound: $obstacle. Nothing is changed." >&2
else
    export ROOTBOUND_SAVED_PRELOAD="$saved" "$preload=$library${saved:+:$saved}"
fi
exec "$host" "$@"

#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Usage: relative-path.sh FROM TO
# The way from one existing directory to another. Only GNU's realpath can give it.
set -eu

from=$(cd "$1" && pwd -P) to=$(cd "$2" && pwd -P) up=.
from=${from%/}/ to=${to%/}/
while [ "${to#"$from"}" = "$to" ]; do
    from=${from%/*/}/ up=$up/..
done
echo "$up/${to#"$from"}"

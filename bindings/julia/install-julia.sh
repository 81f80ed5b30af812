#!/bin/bash
# Print the path of a julia: the one on PATH, or else one installed into CACHE/julia.
#
# Debian 12 has no Julia, so this bootstraps Debian 11, installs its package there and keeps
# the /usr tree. The tree runs on this machine's glibc, which librootbound.so needs.
set -euo pipefail

if command -v julia; then exit; fi

cache=$(realpath -m "${1:?usage: install-julia.sh CACHE}")
home=$cache/julia
top=$(realpath "$(dirname "$0")/../..")
arch=$(uname -m)-linux-gnu

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo --preserve-env=http_proxy,https_proxy "$@"; fi
}

debian_mirror() {
    # shellcheck disable=SC2016  # $(REPO_URI) is apt's own syntax
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

install_julia() {
    local root=$cache/julia-bootstrap mirror proxy=
    "$top/scripts/packages.sh" debootstrap
    mirror=$(debian_mirror)
    if [ -z "$mirror" ]; then
        as_root apt-get update
        mirror=$(debian_mirror)
    fi
    if [ -z "$mirror" ]; then
        echo "apt knows no Debian mirror: put a julia (1.5 or later) on PATH instead"
        exit 1
    fi
    eval "$(apt-config shell proxy Acquire::http::Proxy)"
    if [ -n "$proxy" ]; then export http_proxy=$proxy; fi

    echo "installing Debian 11's Julia into $home (a few minutes; log: $root.log)"
    as_root rm -rf --one-file-system "$root" "$home"
    as_root debootstrap --variant=minbase bullseye "$root" "$mirror" >"$root.log"
    as_root chroot "$root" sh -c 'apt-get update &&
        DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends julia' >>"$root.log" 2>&1

    # debootstrap may or may not merge /lib into /usr/lib: take both, then drop glibc.
    mkdir -p "$home/usr/bin" "$home/usr/lib" "$home/usr/share"
    cp -a "$root/usr/bin/julia" "$home/usr/bin/"
    cp -a "$root/usr/share/julia" "$home/usr/share/"
    cp -a "$root/usr/lib/$arch" "$home/usr/lib/"
    if [ ! -L "$root/lib" ]; then cp -a "$root/lib/$arch" "$home/usr/lib/"; fi
    as_root chroot "$root" dpkg -L libc6 | grep -E "^/lib/$arch/.*\.so" | while read -r file; do
        rm -f "$home/usr$file"
    done
    as_root rm -rf --one-file-system "$root" "$root.log"

    cat >"$home/julia.new" <<WRAPPER
#!/bin/sh
usr=\$(dirname "\$(readlink -f "\$0")")/usr
LD_LIBRARY_PATH=\$usr/lib/$arch\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH} exec "\$usr/bin/julia" "\$@"
WRAPPER
    chmod +x "$home/julia.new"
    "$home/julia.new" --startup-file=no -e 'println("Julia ", VERSION, " runs")'
    mv "$home/julia.new" "$home/julia"
}

mkdir -p "$cache"
exec 9>"$cache/julia.lock"
flock 9
if [ ! -x "$home/julia" ]; then install_julia >&2; fi
echo "$home/julia"

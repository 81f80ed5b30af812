#!/bin/bash
# Unpacks into the cache, once, what builds for other machines, and prints that folder: Debian's
# Rust with its sources and its standard library for ARM Linux, and Debian's GMP for ARM Linux.
# Nothing of it is installed, so the system's Rust and its list of architectures stay as they are.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=$(realpath -m "${ROOTBOUND_CACHE:-$root/.cache}")
home=$cache/cross-rust

apt=(-qq -o APT::Architectures::=arm64 -o APT::Sandbox::User="$(id -un)"
    -o Dir::State::Lists="$home.new/lists" -o Dir::Cache="$home.new/lists")

# The dependency of package $1 whose name starts with $2. Such names carry a version.
# No pipe: a reader that stops at the first match would kill apt-cache while it still writes.
dependency() {
    [[ $(apt-cache "${apt[@]}" depends "$1") =~ $2[0-9][0-9.]* ]] || {
        echo "Debian's $1 is missing, or depends on no $2VERSION." >&2
        return 1
    }
    echo "${BASH_REMATCH[0]}"
}

unpack() {
    rm -rf "$home" "$home.new"
    mkdir -p "$home.new/lists/partial"
    cd "$home.new"
    # One dead source fails the update, though the packages may well be in another.
    apt-get "${apt[@]}" update || true
    local std llvm
    std=$(dependency libstd-rust-web-dev libstd-rust-web-)
    llvm=$(dependency "$std" libllvm)
    apt-get "${apt[@]}" download rustc-web rust-web-src "$llvm" libz3-4 \
        {libstd-rust-web-dev,"$std"}{,:arm64} libgmp10:arm64 libgmp-dev:arm64
    for package in *.deb; do dpkg-deb --extract "$package" .; done
    rm -r ./*.deb lists

    cat >rustc <<'WRAPPER'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu exec "$usr/bin/rustc" "$@"
WRAPPER
    chmod +x rustc
    ./rustc --version
    mv "$home.new" "$home"
}

if [[ $(dpkg --print-architecture 2>/dev/null) != amd64 ]]; then
    echo "The cross builds need Debian 12 on x86-64." >&2
    exit 1
fi
"$root/scripts/packages.sh" libedit2 libffi8 libxml2 libzstd1
mkdir -p "$cache"
exec 9>"$home.lock"
flock 9
[[ -x $home/rustc ]] || unpack >&2
echo "$home"

#!/bin/bash
# Installs the library, builds the README's example against that copy outside the checkout, with
# pkg-config and with CMake, and uninstalls it.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
prefix=$work/prefix
expected=$("$root/build/examples/minimal")

# Staged and then moved, as a package would be.
make -sC "$root" install DESTDIR="$work/stage" PREFIX="$prefix"
mv "stage$prefix" "$prefix"
[[ -z $(find stage ! -type d) ]]

[[ $("$prefix/bin/rootbound" 'x - 2') == 2.0 ]]

fence='```'
sed -n "/^${fence}c\$/,/^$fence\$/{/^$fence/!p}" "$root/README.md" >main.c
read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs rootbound)
for compiler in "gcc -std=c99" "g++ -x c++"; do
    $compiler -Wall -Wextra -Werror main.c "${flags[@]}" -o main
    [[ $(LD_LIBRARY_PATH=$prefix/lib ./main) == "$expected" ]]
    [[ $(objdump -p main) == *"NEEDED"*" librootbound.so.0"$'\n'* ]]
done

cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.13)
project(client C)
find_package(rootbound 0.1 REQUIRED)
add_executable(main main.c)
target_link_libraries(main rootbound::rootbound)
END
cmake -B cmake -DCMAKE_PREFIX_PATH="$prefix"
cmake --build cmake
[[ $(cmake/main) == "$expected" ]]

mv "$prefix" "stage$prefix"
make -sC "$root" uninstall DESTDIR="$work/stage" PREFIX="$prefix"
[[ -z $(find stage ! -type d) ]]

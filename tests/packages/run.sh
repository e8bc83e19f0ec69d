#!/bin/sh
# Builds and runs examples/hello.c outside the checkout, in each way that the library can be got: from C and
# C++, static and shared. Usage: run.sh TARBALL EXPECTED_OUTPUT
set -eu
unset MAKEFLAGS MAKELEVEL

tarball=$(realpath "$1")
expected=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
tar xzf "$tarball"
mv tilegen-* source
cp source/examples/hello.c hello.c
cp hello.c hello.cpp

# Usage: expect PROGRAM shared|static
expect() {
    [ "$("$1")" = "$expected" ] || { echo "$1 printed something else" >&2; exit 1; }
    if readelf -d "$1" | grep -q libtilegen; then linked=shared; else linked=static; fi
    [ "$linked" = "$2" ] || { echo "$1 is linked $linked" >&2; exit 1; }
}

make -s -C source CFLAGS=-O0 install amalgamation PREFIX="$work/prefix"
export PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"

mkdir -p one/tilegen
cp source/build/amalgamation/* one/tilegen
cc -fPIC -c one/tilegen/tilegen.c -o one/tilegen.o
cc -shared one/tilegen.o -pthread -o one/libtilegen.so
for compile in "cc hello.c" "c++ -std=c++20 hello.cpp"; do
    # shellcheck disable=SC2046
    $compile $(pkg-config --cflags --libs tilegen) -Wl,-rpath,"$work/prefix/lib" -o hello
    expect ./hello shared
    # shellcheck disable=SC2046
    $compile -static $(pkg-config --static --cflags --libs tilegen) -o hello
    expect ./hello static
    $compile -Ione one/tilegen.o -pthread -o hello
    expect ./hello static
    $compile -Ione -Lone -ltilegen -Wl,-rpath,"$work/one" -o hello
    expect ./hello shared
done

cat > CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.16)
project(hello C CXX)
set(CMAKE_CXX_STANDARD 20)
find_package(tilegen 1.0 REQUIRED)
foreach(language c cpp)
  foreach(target tilegen static)
    add_executable(${language}-${target} hello.${language})
    target_link_libraries(${language}-${target} tilegen::${target})
  endforeach()
endforeach()
END
cmake -S . -B cmake -DCMAKE_PREFIX_PATH="$work/prefix" > /dev/null
cmake --build cmake > /dev/null
for language in c cpp; do
    expect cmake/$language-tilegen shared
    expect cmake/$language-static static
done

make -s -C source uninstall PREFIX="$work/prefix"
[ -z "$(find prefix ! -type d)" ] || { echo "uninstall left files behind" >&2; exit 1; }

git -C source init -q
git -C source add -A
git -C source -c user.name=test -c user.email=test@example.invalid commit -qm "The tarball"
mkdir subprojects
printf '[wrap-git]\nurl = file://%s\nrevision = HEAD\n\n[provide]\ndependency_names = tilegen\n' "$work/source" > subprojects/tilegen.wrap
cat > meson.build <<'END'
project('hello', 'c', 'cpp', default_options: ['cpp_std=c++20'])
foreach language : ['c', 'cpp']
  executable('hello-' + language, 'hello.' + language, dependencies: dependency('tilegen'))
endforeach
END
for kind in shared static; do
    meson setup --buildtype=plain -Dtilegen:default_library=$kind $kind > /dev/null
    ninja --quiet -C $kind
    expect $kind/hello-c $kind
    expect $kind/hello-cpp $kind
done
echo "hello runs from the tarball, the amalgamation, pkg-config, CMake and Meson"

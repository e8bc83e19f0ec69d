#!/bin/sh
# Installs the Debian and npm packages that are missing for each named purpose, and does nothing if none is.
# Usage: deps.sh test|checks|bench|bindings|engines|playground|browser|cross...
set -eu

packages_for() {
    case $1 in
    test)
        echo libcmocka-dev libpng-dev libexpat1-dev libcjson-dev zlib1g-dev libzstd-dev libassimp-dev
        # Programs that read what tilegen writes, and pack what it reads.
        echo tiled zstd assimp-utils
        ;;
    checks)
        echo clang clang-format clang-tidy libclang-rt-dev lld g++ binutils meson ninja-build pkgconf cmake git python3
        echo qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross abigail-tools
        ;;
    bindings) echo clang lld mono-mcs mono-runtime python3-numpy python3-pip python3-setuptools python3-wheel python3-distributed python3-flake8 mypy ;;
    engines) echo pkgconf libsdl2-dev godot3-server libosmesa6 python3-numpy ;;
    playground) echo clang lld python3 ;;
    browser) echo chromium fonts-dejavu-core ;;
    cross)
        echo clang lld python3 qemu-user qemu-system-arm gcc-arm-none-eabi gcc-mingw-w64-x86-64-win32 wine wine64
        echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross
        echo gcc-s390x-linux-gnu libc6-dev-s390x-cross
        ;;
    bench) echo libstb-dev ;;
    *) echo "deps.sh: no packages are listed for \"$1\"" >&2 && exit 2 ;;
    esac
}

# These go into build/node_modules.
modules_for() {
    case $1 in
    test) echo gltf-validator@2.0.0-dev.3.10 ;;
    bindings) echo typescript@5.9.3 eslint@9.39.1 @eslint/js@9.39.1 globals@16.5.0 ;;
    playground) echo three@0.180.0 ;;
    browser) echo playwright-core@1.56.1 @types/three@0.180.0 ;;
    esac
}

install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. If the build fails, install its versions of: $*" >&2
        return
    fi
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    echo "Installing:$missing"
    $as_root apt-get update -qq
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
}

packages=$(command -v npm >/dev/null || echo npm)
modules=
for purpose in "$@"; do
    packages="$packages $(packages_for "$purpose")"
    for module in $(modules_for "$purpose"); do
        [ -d "build/node_modules/${module%@*}" ] || modules="$modules $module"
    done
done

# shellcheck disable=SC2086
install_packages $packages
# shellcheck disable=SC2086
[ -z "$modules" ] || npm install --silent --prefix build --save-exact --no-package-lock --ignore-scripts $modules

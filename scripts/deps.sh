#!/bin/sh
# Installs the Debian packages that are missing for each named purpose, and does nothing if none is.
# Usage: deps.sh test|checks|bench...
set -eu

packages_for() {
    case $1 in
    test)
        echo libcmocka-dev libpng-dev libexpat1-dev libcjson-dev zlib1g-dev libzstd-dev libassimp-dev
        # Programs that read what tilegen writes, and pack what it reads.
        echo tiled zstd assimp-utils
        command -v npm >/dev/null || echo npm
        ;;
    checks) echo clang clang-format clang-tidy g++ binutils meson ninja-build pkgconf ;;
    bench) echo libstb-dev ;;
    *) echo "deps.sh: no packages are listed for \"$1\"" >&2 && exit 2 ;;
    esac
}

wanted=
for purpose in "$@"; do
    wanted="$wanted $(packages_for "$purpose")"
done

if ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. If the build fails, install its versions of:$wanted" >&2
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing

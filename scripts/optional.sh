#!/bin/sh
# Prints the compiler's flags, and on a second line the linker's, for the optional libraries whose
# headers the given compiler finds.
compiler=$1
flags=
libraries=

probe() {
    if echo "#include <$2>" | $compiler -E -x c - >/dev/null 2>&1; then
        flags="$flags -DHAVE_$1=1"
        libraries="$libraries -l$3"
    fi
}

probe EXPAT expat.h expat
probe PNG png.h png
probe CJSON cjson/cJSON.h cjson
probe ZLIB zlib.h z
probe ZSTD zstd.h zstd
probe ASSIMP assimp/cimport.h assimp

echo "$flags"
echo "$libraries"

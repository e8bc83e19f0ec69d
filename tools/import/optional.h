// The libraries that read other people's formats. The build defines HAVE_* for those that it finds.
#ifndef TOOLS_IMPORT_OPTIONAL_H
#define TOOLS_IMPORT_OPTIONAL_H

#include "failure.h"

#ifndef HAVE_EXPAT
#define HAVE_EXPAT 0
#endif
#ifndef HAVE_CJSON
#define HAVE_CJSON 0
#endif
#ifndef HAVE_ZLIB
#define HAVE_ZLIB 0
#endif
#ifndef HAVE_ZSTD
#define HAVE_ZSTD 0
#endif
#ifndef HAVE_ASSIMP
#define HAVE_ASSIMP 0
#endif
#ifndef HAVE_PNG
#define HAVE_PNG 0
#endif

static inline void complain_of_missing_library(const char *path, const char *library,
                                               const char *package) {
    complain("reading %s needs %s, which this build lacks; install it (%s on Debian), and run make "
             "again",
             path, library, package);
}

#endif

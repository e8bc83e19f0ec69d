// The libraries that read other people's formats. The build defines HAVE_* for those that it finds.
#ifndef TOOLS_IMPORT_OPTIONAL_H
#define TOOLS_IMPORT_OPTIONAL_H

#include "failure.h"

#ifndef HAVE_EXPAT
#define HAVE_EXPAT 0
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

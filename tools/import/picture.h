#ifndef TOOLS_IMPORT_PICTURE_H
#define TOOLS_IMPORT_PICTURE_H

#include <stdbool.h>

#include "image.h"

// Reads a PNG of any kind, with libpng.
bool read_png(const char *path, image *picture);

#endif

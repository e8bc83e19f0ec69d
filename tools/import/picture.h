// PNG files of any kind, read with libpng.
#ifndef TOOLS_IMPORT_PICTURE_H
#define TOOLS_IMPORT_PICTURE_H

#include <stdbool.h>

#include "image.h"

bool read_png(const char *path, image *picture);

// For a picture that the work can go on without. It is left empty if it cannot be read.
void read_png_or_warn(const char *path, image *picture);

// From `bytes`, or from the file if that is NULL. A complaint starts with `lead` and `path`.
bool decode_png(const char *lead, const char *path, const char *bytes, size_t length,
                image *picture);

#endif

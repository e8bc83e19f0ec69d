#ifndef TOOLS_EXPORT_PNG_H
#define TOOLS_EXPORT_PNG_H

#include <stdbool.h>
#include <stdio.h>

#include "image.h"

// For write_file. `picture` is a const image *. It is stored as grey, RGB or RGBA, as it needs.
bool write_png(FILE *file, const void *picture);

#endif

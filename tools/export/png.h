#ifndef TOOLS_EXPORT_PNG_H
#define TOOLS_EXPORT_PNG_H

#include <stdbool.h>
#include <stdio.h>

#include "image.h"

// For write_file. `picture` is a const image *. It is stored as grey, RGB or RGBA, as it needs.
bool write_png(FILE *file, const void *picture);

// Grey, with 16 bits to a pixel.
void write_png_16(FILE *file, const uint16_t *levels, uint32_t width, uint32_t height);

#endif

// Textures of whole numbers, in the KTX 1 format of Khronos.
#ifndef TOOLS_EXPORT_KTX_H
#define TOOLS_EXPORT_KTX_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct ktx_texture {
    uint32_t width, height;
    uint32_t layers; // 0 unless it is an array.
    uint32_t bytes;  // Of a texel: 1 or 2.
    uint16_t *texels;
} ktx_texture;

// For write_file. `data` is a const ktx_texture *.
bool write_ktx(FILE *file, const void *data);

#endif

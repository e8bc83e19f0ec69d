#ifndef TOOLS_EXPORT_HEIGHTS_H
#define TOOLS_EXPORT_HEIGHTS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct height_map {
    uint32_t width, height;
    float *heights;
} height_map;

// For write_file: little-endian floats, row by row. `map` is a const height_map *.
bool write_f32(FILE *file, const void *map);

#endif

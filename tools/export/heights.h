// Height maps, row by row from the north-west.
#ifndef TOOLS_EXPORT_HEIGHTS_H
#define TOOLS_EXPORT_HEIGHTS_H

#include <stdbool.h>
#include <stdint.h>

#define HEIGHT_FORMATS ".16.png .r16 .raw .f32"

#define RANGE_OPTION(range)                                                    \
    {                                                                          \
        "--range", "LOW,HIGH", OPTION_TEXT, range,                             \
            "The heights of 0 and 65535 in 16 bits. Default: those there are." \
    }

typedef struct height_map {
    uint32_t width, height;
    float *heights;
} height_map;

// Complains of a picture or height map that would be too large.
bool check_sample_count(double width, double height);

// `range` is the text of that option, or NULL. Without it, the range that was used is printed.
bool write_heights(const char *path, const height_map *map, const char *range);

#endif

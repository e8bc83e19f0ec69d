#include "export/heights.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"

bool write_f32(FILE *file, const void *map) {
    const height_map *source = map;
    uint8_t *row = allocate(source->width, sizeof(float));
    for (size_t y = 0; y < source->height; y++) {
        for (size_t x = 0; x < source->width; x++) {
            uint32_t bits;
            memcpy(&bits, &source->heights[y * source->width + x], sizeof bits);
            for (size_t byte = 0; byte < sizeof bits; byte++)
                row[x * sizeof bits + byte] = (uint8_t)(bits >> 8 * byte);
        }
        fwrite(row, sizeof(float), source->width, file);
    }
    free(row);
    return true;
}

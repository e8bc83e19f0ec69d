#include "export/heights.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "export/png.h"
#include "failure.h"
#include "file.h"

typedef struct level_map {
    uint32_t width, height;
    uint16_t *levels;
} level_map;

static bool write_f32(FILE *file, const void *map) {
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

static bool write_r16(FILE *file, const void *map) {
    const level_map *source = map;
    for (size_t i = 0; i < (size_t)source->width * source->height; i++) {
        fputc(source->levels[i] & 255, file);
        fputc(source->levels[i] >> 8, file);
    }
    return true;
}

static bool write_grey(FILE *file, const void *map) {
    const level_map *source = map;
    write_png_16(file, source->levels, source->width, source->height);
    return true;
}

static bool choose_range(const height_map *map, const char *text, double *low, double *high) {
    if (text != NULL) {
        char *comma = NULL;
        char *end = NULL;
        *low = strtod(text, &comma);
        *high = comma > text && *comma == ',' ? strtod(comma + 1, &end) : *low;
        return (end != NULL && end > comma + 1 && *end == '\0' && *low < *high &&
                isfinite(*high - *low)) ||
               FAIL("--range takes a lower and a higher number, such as -1,2.5, not \"%s\"", text);
    }
    *low = *high = (double)map->heights[0];
    for (size_t i = 0; i < (size_t)map->width * map->height; i++) {
        *low = fmin(*low, (double)map->heights[i]);
        *high = fmax(*high, (double)map->heights[i]);
    }
    return true;
}

bool write_heights(const char *path, const height_map *map, const char *range) {
    if (has_extension(path, ".f32"))
        return write_file(path, write_f32, map);
    double low = 0;
    double high = 0;
    if (!choose_range(map, range, &low, &high))
        return false;
    size_t count = (size_t)map->width * map->height;
    level_map levels = {map->width, map->height, allocate(count, sizeof(uint16_t))};
    size_t clipped = 0;
    for (size_t i = 0; high > low && i < count; i++) {
        double level = round(((double)map->heights[i] - low) / (high - low) * UINT16_MAX);
        clipped += level < 0 || level > UINT16_MAX;
        levels.levels[i] = (uint16_t)fmin(fmax(level, 0), UINT16_MAX);
    }
    bool written = write_file(path, has_extension(path, ".png") ? write_grey : write_r16, &levels);
    if (written && range == NULL)
        printf("%s: %ux%u, heights from %g to %g\n", path, map->width, map->height, low, high);
    if (written && clipped > 0)
        complain("warning: %zu heights in %s lay outside --range, and were cut off", clipped, path);
    free(levels.levels);
    return written;
}

bool check_sample_count(double width, double height) {
    const int most = 1 << 28;
    return width * height <= most ||
           FAIL("%.0fx%.0f is more than %d samples; make it in pieces, with --size and --at", width,
                height, most);
}

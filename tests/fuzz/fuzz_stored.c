#include <string.h>
#include <zlib.h>

#include "fuzz/probe.h"

static void put_number(uint8_t *place, uint64_t number, int bytes) {
    for (int i = 0; i < bytes; i++)
        place[i] = (uint8_t)(number >> 8 * i);
}

// The length and checksum are put right, or little would get past them.
void fuzz(const char *bytes, size_t length) {
    static const char tiles[] = "tile a\nedges x\nrotate\ntile b\nedges x";
    uint8_t *data = memcpy(malloc(length + 1), bytes, length);
    if (length >= 28) {
        put_number(data + 16, length, 8);
        put_number(data + length - 4, crc32(0, data, (uInt)length - 4), 4);
    }
    tg_tileset *sets[2] = {NULL};
    tg_tiling *tiling = NULL;
    tg_population *population = NULL;
    tg_program *program = NULL;
    WORKS(tg_tileset_load, context, data, length, &sets[0]);
    WORKS(tg_tileset_parse, context, tiles, sizeof tiles - 1, &sets[1]);
    WORKS(tg_tiling_load, sets[1], data, length, &tiling);
    WORKS(tg_population_load, context, DESC(tg_population_desc, .count = 4), data, length,
          &population);
    WORKS(tg_population_program, population, 0, &program);
    probe_program(program);
    probe_tiling(tiling);
    probe_tileset(sets[0]);
    tg_tileset_release(sets[1]);
    tg_population_release(population);
    free(data);
}

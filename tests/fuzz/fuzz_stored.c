#include <string.h>
#include <zlib.h>

#include "fuzz/probe.h"

static void put_number(uint8_t *place, uint64_t number, int bytes) {
    for (int i = 0; i < bytes; i++)
        place[i] = (uint8_t)(number >> 8 * i);
}

// They are given the world's own fingerprint, which follows the header.
static void probe_edits(tg_tileset *set, uint8_t *data, size_t length) {
    uint8_t own[64];
    tg_chunk_world *world = NULL;
    tg_tiling *region = NULL;
    if (length < 40 || !WORKS(tg_chunk_world_create, set, NULL, &world))
        return;
    if (WORKS(tg_chunk_world_save_edits, world, own, sizeof own, &(size_t){0}))
        memcpy(data + 24, own + 24, 8);
    put_number(data + length - 4, crc32(0, data, (uInt)length - 4), 4);
    if (WORKS(tg_chunk_world_load_edits, world, data, length)) {
        WORKS(tg_chunk_world_edit, world,
              DESC(tg_edit_desc, .cells = &(tg_cell){0}, .cell_count = 1, .radius = 2), NULL);
        WORKS(tg_chunk_world_region, world, &(tg_rect){-8, -8, 16, 16}, &region);
    }
    probe_tiling(region);
    tg_chunk_world_release(world);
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
    probe_edits(sets[1], data, length);
    tg_tileset_release(sets[1]);
    tg_population_release(population);
    free(data);
}

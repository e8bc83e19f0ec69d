#include "support/worlds.h"

static void release_world(void *world) {
    tg_chunk_world_release(world);
}

tg_chunk_world *world_of(tg_tileset *set, tg_chunk_world_desc desc) {
    desc.size = sizeof desc;
    tg_chunk_world *world = NULL;
    OK(tg_chunk_world_create, set, &desc, &world);
    keep(world, release_world);
    return world;
}

tg_tiling *region_of(tg_chunk_world *world, tg_rect rect) {
    tg_tiling *tiling = NULL;
    OK(tg_chunk_world_region, world, &rect, &tiling);
    return keep_tiling(tiling);
}

tg_chunk_world_info world_info_of(const tg_chunk_world *world) {
    tg_chunk_world_info info = {.size = sizeof info};
    OK(tg_chunk_world_get_info, world, &info);
    return info;
}

static void release_program(void *program) {
    tg_program_release(program);
}

tg_guide_desc guide_of(const char *program, const char *zones) {
    const char **inks = scratch(strlen(zones), sizeof *inks);
    double *bounds = scratch(strlen(zones), sizeof *bounds);
    tg_guide_desc guide = {.size = sizeof guide, .inks = inks, .bounds = bounds};
    OK(tg_program_parse, context, program, strlen(program), NULL, &guide.program);
    keep(guide.program, release_program);
    char *words = memcpy(scratch(strlen(zones) + 1, 1), zones, strlen(zones) + 1);
    for (const char *word = strtok(words, ","); word != NULL; word = strtok(NULL, ",")) {
        if (guide.ink_count == guide.bound_count)
            inks[guide.ink_count++] = word;
        else
            bounds[guide.bound_count++] = strtod(word, NULL);
    }
    return guide;
}

uint64_t least_memory(tg_tileset *set, tg_chunk_world_desc desc) {
    desc.size = sizeof desc;
    desc.memory_limit = 1;
    tg_chunk_world *world = NULL;
    FAILS(TG_E_MEMORY, "this world needs ", tg_chunk_world_create, set, &desc, &world);
    return strtoull(strstr(last_error.message, "needs ") + strlen("needs "), NULL, 10);
}

void expect_part_of(const tg_tiling *part, const tg_tiling *whole) {
    tg_tiling_info info = tiling_info_of(part);
    for (int64_t i = 0; i < (int64_t)info.rect.width * info.rect.height * info.levels; i++) {
        int64_t x = info.rect.x + i % info.rect.width;
        int64_t y = info.rect.y + i / info.rect.width % info.rect.height;
        uint32_t level = (uint32_t)(i / info.rect.width / info.rect.height);
        if (tg_tiling_tile_3d(part, x, y, level) != tg_tiling_tile_3d(whole, x, y, level))
            fail_msg("cell (%lld, %lld) differs", (long long)x, (long long)y);
    }
}

#ifndef TESTS_SUPPORT_WORLDS_H
#define TESTS_SUPPORT_WORLDS_H

#include "support/samples.h"

// These last until the test ends.
tg_chunk_world *world_of(tg_tileset *set, tg_chunk_world_desc desc);
tg_tiling *region_of(tg_chunk_world *world, tg_rect rect);

tg_chunk_world_info world_info_of(const tg_chunk_world *world);

// A program's text, and zones such as "sea,0,field". It lasts until the test ends.
tg_guide_desc guide_of(const char *program, const char *zones);

// The least memory_limit that such a world accepts.
uint64_t least_memory(tg_tileset *set, tg_chunk_world_desc desc);

// Every cell of `part` is as in `whole`.
void expect_part_of(const tg_tiling *part, const tg_tiling *whole);

#endif

// A player's changes. They lie over the chunks, and no layer below knows of them.
#ifndef TG_WORLD_EDITS_H
#define TG_WORLD_EDITS_H

#include "world/world.h"

typedef struct tgi_edit {
    int64_t x, y;
    uint16_t level, tile;
    uint16_t original; // What it covers. It is known while its chunk is in the cache.
    bool placed;       // By the host, and not by a repair.
} tgi_edit;

// By row, column and level.
TG_INLINE int tgi_compare_edits(const tgi_edit *a, const tgi_edit *b) {
    return a->y != b->y   ? (a->y < b->y ? -1 : 1)
           : a->x != b->x ? (a->x < b->x ? -1 : 1)
                          : (a->level > b->level) - (a->level < b->level);
}

// NULL if the cell has none.
const tgi_edit *tgi_find_edit(const tg_chunk_world *world, tg_cell cell);

// Lays the edits over a chunk that has none yet, and counts its empty cells.
void tgi_apply_edits(const tg_chunk_world *world, tgi_page *chunk);

// In these the edits are in order, and a failure changes nothing.
tg_status tgi_add_edits(tg_chunk_world *world, const tgi_edit *edits, size_t count,
                        tg_error *error);
tg_status tgi_replace_edits(tg_chunk_world *world, const tgi_edit *edits, size_t count,
                            tg_error *error);

#endif

// A *block* is a rectangle of a page that is solved again, inside a ring of cells that stay.
#ifndef TG_WORLD_BLOCK_H
#define TG_WORLD_BLOCK_H

#include "world/world.h"

typedef enum tgi_block_order { TG_IN_LINES, TG_WINDING, TG_FROM_A_SEED } tgi_block_order;

// In the page's own coordinates. The solver decides `window`, and `kept` of that goes into the
// page.
typedef struct tgi_block_plan {
    tg_rect window, kept;
    tgi_layer_task task;
    tgi_block_order order;
    uint32_t direction; // One of the eight symmetries of a square.
    bool sparing;       // It changes only what it must to follow the guide.
    bool last;          // No block comes after it.
    uint64_t draw;      // For TG_FROM_A_SEED: the random bits that pick the first tile.
} tgi_block_plan;

tg_status tgi_workers_create(tg_chunk_world *world, tg_error *error);

// Solves the block with the worker's seed. A defeat means that some part was left as it was, or
// empty. Any other failure is in the worker's error.
tg_status tgi_work_on_block(tgi_worker *worker, tgi_page *page, const tgi_block_plan *plan);

uint32_t tgi_count_empty_cells(const tg_chunk_world *world, const tgi_page *page, tg_rect part);

// block_order.c

// Puts the cells that have roots in order. Returns how many are on the lowest level.
uint32_t tgi_order_block(tgi_worker *worker, const tgi_block_plan *plan);

// block_wishes.c

tg_status tgi_rate_plainness(tg_chunk_world *world, tg_error *error);

// Keeps the tiles of the biomes that have a share in a cell of the page.
void tgi_keep_to_biomes(const tgi_worker *worker, size_t share, uint64_t *root);

// The domains are settled, and stay so.
tg_status tgi_make_block_wishes(tgi_worker *worker, const tgi_block_plan *plan,
                                uint32_t lowest_cells);

// quilt.c

void tgi_add_quilt_layers(tg_chunk_world *world);
void tgi_plan_quilt_block(const tg_chunk_world *world, tgi_page_key key, tgi_random *random,
                          tgi_block_plan *plan);

#endif

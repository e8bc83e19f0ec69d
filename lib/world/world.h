// A world is a fixed stack of layers. Each cuts the plane into square *pages*, and a page is the
// layer below with one block of it solved again. So a page is a pure function of a few pages below
// it, and the top layer's pages are the chunks.
#ifndef TG_WORLD_WORLD_H
#define TG_WORLD_WORLD_H

#include "base/hash.h"
#include "solve/guide.h"
#include "solve/problem.h"
#include "tilegen/world.h"

enum { TG_MOST_LAYERS = 17 };

typedef enum tgi_layer_task {
    TG_REWORK, // Solves the tiles of a block of random extent again.
    TG_SETTLE, // Solves the empty cells of the middle, looking a little way beyond.
    TG_REPAIR, // If the middle has empty cells, solves nearly all of the page again.
    TG_PATCH,  // Grows nearly all of the page afresh, from a seed.
    TG_SEAM,   // Solves the tiles where patches meet again.
    TG_COPY    // Only cuts the layer below into chunks.
} tgi_layer_task;

// Page (i, j) starts at cell (offset_x + i * period, offset_y + j * period).
typedef struct tgi_world_layer {
    tgi_layer_task task;
    uint32_t period;
    int32_t offset_x, offset_y;
    uint32_t margin; // How far round itself a page needs the layer below.
} tgi_world_layer;

typedef struct tgi_page_key {
    int64_t i, j;
    uint32_t layer;
} tgi_page_key;

typedef struct tgi_page {
    tgi_page_key key;
    struct tgi_page *next_in_bucket, *next_planned;
    struct tgi_page *older, *newer; // Among the loaded chunks, or else among the cached pages.
    uint64_t plan;                  // The last plan that needed it.
    bool ready, loaded;
    bool edited; // Since its last event.
    uint32_t unsolved_cells;
    uint16_t cells[];
} tgi_page;

typedef struct tgi_page_list {
    tgi_page *oldest, *newest;
} tgi_page_list;

// Pins that lie near each other, and for Blocks the cells that join them to the background.
typedef struct tgi_pin_patch {
    tg_rect rect;
    uint32_t margin;
    uint16_t *pins; // By cell. TG_EMPTY_CELL where there is none.
    tg_tiling *solved;
} tgi_pin_patch;

typedef struct tgi_allowance {
    tg_rect rect;
    uint32_t level, levels; // Never 0.
    uint64_t *tiles;
} tgi_allowance;

// What one thread needs to solve blocks.
typedef struct tgi_worker {
    const struct tg_chunk_world *world;
    tgi_solver solver;
    const tgi_page *page; // In hand.
    float *shares;        // Of that page, by biome and then cell.
    uint32_t period;      // Of that page.
    float *weights;
    tgi_guide_reader *reader; // If there is a guide of either kind.
    uint8_t *spots;           // The inks of the solver's cells on the lowest level.
    uint8_t *biomes;          // Those that a guide picks, before they become shares.
    tg_chunk_world_info counts;
    tg_status status;
    tg_error error;
} tgi_worker;

struct tg_chunk_world {
    tgi_object object; // In an inner context, which holds it to its memory limit.
    tg_context *outer;
    tg_tileset *set;
    tg_chunk_world_desc desc; // With its defaults, and without what it pointed to.
    tgi_rules rules;
    // By level, row and column of a 2 by 2 square: the tiles that can lie there, far from any pin.
    uint64_t *first_tiles;

    uint32_t biome_count;  // 0 with TG_BIOMES_ONE.
    const float *weights;  // That biome's table, or the first of all the biomes'.
    uint64_t *biome_tiles; // By biome: those with weight.
    bool strict_biomes;    // A weight of 0 forbids a tile. Otherwise it makes it a last resort.
    tg_tiling **biome_noise;
    tgi_guide *guide, *biome_guide;
    double *plainness; // With a guide, by tile: the more that fits it, the greater.

    tg_tiling *background;
    tgi_pin_patch *patches;
    uint32_t patch_count;
    tgi_allowance *allowances;
    struct tgi_edit *edits; // In order.
    size_t edit_count, edit_room;

    tgi_world_layer layers[TG_MOST_LAYERS];
    uint32_t layer_count;
    uint32_t widest_period; // Of the layers that solve.
    tgi_worker *workers;
    uint32_t worker_count;

    tgi_page **buckets;
    size_t bucket_count;
    tgi_page_list cached, loaded;
    uint64_t plan;
    tgi_page *planned[TG_MOST_LAYERS];
    uint32_t chunks_per_plan;
    size_t cache_limit; // Below the memory limit, to leave the solvers room to grow.
    size_t spare_bytes; // Of the limit, once the solvers and one plan have their room.
    tg_chunk_world_info counts;
};

TG_INLINE tg_rect tgi_page_rect(const tg_chunk_world *world, tgi_page_key key) {
    const tgi_world_layer *layer = &world->layers[key.layer];
    return (tg_rect){layer->offset_x + key.i * layer->period,
                     layer->offset_y + key.j * layer->period, layer->period, layer->period};
}

TG_INLINE const uint64_t *tgi_first_tiles(const tg_chunk_world *world, int64_t x, int64_t y,
                                          uint32_t level) {
    return world->first_tiles +
           ((size_t)level * 4 + (size_t)((uint64_t)y % 2 * 2 + (uint64_t)x % 2)) *
               world->rules.words;
}

// world.c

void tgi_add_layer_of_pages(tg_chunk_world *world, tgi_layer_task task, uint32_t period,
                            int32_t offset_x, int32_t offset_y);

// As tg_chunk_world_region.
tg_status tgi_make_region(tg_chunk_world *world, const tg_rect *rect, bool with_progress,
                          tg_tiling **tiling, tg_error *error);

// cells.c

// The pages of the layer below that a page rests on, as a rectangle of page numbers.
tg_rect tgi_pages_under(const tg_chunk_world *world, uint32_t layer, tg_rect rect);

// The pages of a layer that overlap `rect`, as a rectangle of page numbers.
tg_rect tgi_pages_over(const tg_chunk_world *world, uint32_t layer, tg_rect rect);

TG_INLINE size_t tgi_index_in(tg_rect rect, int64_t x, int64_t y, uint32_t level) {
    return ((size_t)level * rect.height + (size_t)(y - rect.y)) * rect.width + (size_t)(x - rect.x);
}

TG_INLINE bool tgi_rect_has(tg_rect rect, int64_t x, int64_t y) {
    return (uint64_t)(x - rect.x) < rect.width && (uint64_t)(y - rect.y) < rect.height;
}

// Larger by `margin` on every side.
TG_INLINE tg_rect tgi_widen(tg_rect rect, int32_t margin) {
    return (tg_rect){rect.x - margin, rect.y - margin, rect.width + 2 * (uint32_t)margin,
                     rect.height + 2 * (uint32_t)margin};
}

tg_rect tgi_bounding_rect(tg_rect a, tg_rect b);

// The width is 0 if they do not overlap.
tg_rect tgi_overlap(tg_rect a, tg_rect b);

// Copies the cells that two arrays have in common, on every level.
void tgi_copy_cells(uint16_t *to, tg_rect to_rect, const uint16_t *from, tg_rect from_rect,
                    uint32_t levels);

// biomes.c

tg_status tgi_biomes_create(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                            tg_error *error);

// Writes each biome's share of each cell of `rect`, biome by biome. The worker lends its room.
tg_status tgi_biome_shares(const tg_chunk_world *world, tgi_worker *worker, tg_rect rect,
                           float *shares, tg_error *error);

// The weight of a tile under shares that are `stride` apart.
float tgi_blended_weight(const tg_chunk_world *world, const float *shares, size_t stride,
                         uint32_t tile);

// ground.c: what lies under the lowest layer.

// Finds the first tiles, the background and the pins' patches, and so decides the schedule.
tg_status tgi_ground_create(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                            tg_error *error);
void tgi_background_cells(const tg_chunk_world *world, tg_rect rect, uint16_t *cells);
void tgi_ground_cells(const tg_chunk_world *world, tg_rect rect, uint16_t *cells);

// A finite problem with the world's seed, levels and borders.
tg_solve_desc tgi_ground_problem(const tg_chunk_world_desc *desc, tg_rect rect);

// The same for a background, and its solution. That stays NULL if none is found.
tg_solve_desc tgi_torus_problem(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                tg_rect rect, uint64_t seed);
tg_status tgi_try_torus(const tg_chunk_world *world, const tg_solve_desc *problem,
                        tg_tiling **torus, tg_error *error);

// A `weigh` callback on the world: each tile's least weight in any biome if they are strict, and
// otherwise its greatest.
void tgi_weigh_for_all_biomes(void *user, int64_t x, int64_t y, uint32_t level, float *weights,
                              size_t count);

// survey.c

// Chooses Quilt's background, and leaves it NULL if none is found.
tg_status tgi_survey_backgrounds(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                 tg_error *error);

// Chooses the size of Quilt's patches unless the host has, and finds whether the world repeats.
tg_status tgi_size_blocks(tg_chunk_world *world, tg_error *error);

// pins.c

// Refuses a cell or tile that the world does not have, and a cell at its very rim.
tg_status tgi_check_given_cell(const tg_chunk_world *world, tg_cell pin, tg_error *error);

// Gives a cell's root only the tiles that its pin or allowances leave it, if it has any.
void tgi_keep_to_pins(const tg_chunk_world *world, tg_cell cell, uint64_t *root);

// Groups the pins, and checks that each group can be met.
tg_status tgi_pins_create(tg_chunk_world *world, const tg_chunk_world_desc *desc, tg_error *error);

// Undoes that, and the next.
void tgi_pins_forget(tg_chunk_world *world);

// Solves a margin round each group that joins it to the background.
tg_status tgi_pins_join_background(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                   tg_error *error);

// Notes which cells of the patches, as they now are, are pinned.
tg_status tgi_pins_finish(tg_chunk_world *world, const tg_chunk_world_desc *desc, tg_error *error);

// page.c

// The pages below it are ready. It reports to the worker's error.
tg_status tgi_make_page(tgi_worker *worker, tgi_page *page);

// cache.c

tg_status tgi_cache_create(tg_chunk_world *world, tg_error *error);
tgi_page *tgi_find_page(const tg_chunk_world *world, tgi_page_key key);

// Evicts pages until so many bytes more can be allocated.
tg_status tgi_make_room(tg_chunk_world *world, size_t bytes, tg_error *error);

// Whether the bytes fit under the limit as it is, if need be in the solvers' room.
bool tgi_has_room(const tg_chunk_world *world, size_t bytes);

// tgi_make_room for a new list of edits, which must leave room for a plan. A default limit grows.
tg_status tgi_make_room_for_edits(tg_chunk_world *world, uint64_t bytes, tg_error *error);

// After a solver has outgrown the room that was left for it: leaves it more, by evicting pages or
// raising a default limit. False if the world's limit is not to blame, or that does not help.
bool tgi_yield_to_solver(tg_chunk_world *world, const tgi_solver *solver);

// Finds the page or adds an unready one, and keeps it until the next plan.
tg_status tgi_claim_page(tg_chunk_world *world, tgi_page_key key, tgi_page **page, tg_error *error);

// A loaded chunk is never evicted.
void tgi_set_loaded(tg_chunk_world *world, tgi_page *page, bool loaded);

// plan.c

void tgi_plan_begin(tg_chunk_world *world);

// Adds what the chunk needs to the plan.
tg_status tgi_plan_chunk(tg_chunk_world *world, int64_t i, int64_t j, tgi_page **chunk,
                         tg_error *error);

// Makes the planned pages, lowest layer first, until the world's count of work reaches `until`.
tg_status tgi_plan_run(tg_chunk_world *world, uint64_t until, tg_error *error);

#endif

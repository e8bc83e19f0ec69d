// What answers the queries of a composed tiling. It is made further up, of programs.
//
// A *cached layer*, such as a world, has a composition too. It is an endless tiling with a set and
// a placement but no cells, which answers nothing and never reaches the host. Programs are compiled
// with it, and run with tilings that are cut from it.
#ifndef TG_TILES_COMPOSITION_H
#define TG_TILES_COMPOSITION_H

#include "base/abi.h"
#include "tilegen/query.h"
#include "tiles/sample.h"

// From `low` up to, but not at, `high`, in world units.
typedef struct tgi_range {
    double low, high;
} tgi_range;

TG_INLINE bool tgi_range_has(tgi_range range, double position) {
    return position >= range.low && position < range.high;
}

// A *frame* moves an inner scene: its position p lies at origin + p * tile_size.
#define TG_PLAIN_FRAME ((tg_placement){0, 0, 1})

TG_INLINE bool tgi_is_plain_frame(tg_placement frame) {
    return frame.origin_x == 0 && frame.origin_y == 0 && frame.tile_size == 1;
}

// Takes the points that a search finds.
typedef struct tgi_point_sink {
    tg_status (*take)(void *user, const tg_point *point, tg_error *error);
    void *user;
} tgi_point_sink;

typedef struct tgi_composition {
    // These are as tgi_sample and tgi_sample_grid. They fail with TG_E_MEMORY or TG_E_CALLBACK.
    tgi_sample_fn sample;
    tg_status (*sample_grid)(const tgi_question *question, const tg_grid *grid, tgi_answers answers,
                             size_t stride);
    tg_status (*find_points)(const tg_tiling *tiling, tgi_range across, tgi_range down,
                             const tgi_point_sink *sink, tg_error *error);
    void (*release)(const tg_tiling *tiling);
    // With these, a program that has the tiling as a layer compiles it in.
    tg_program *programs[TG_QUERY_KINDS];
    tg_placement frame;
    // A cached layer has only this and `release`. It makes a plain tiling of some of its cells.
    tg_status (*cut)(tg_tiling *layer, tg_rect rect, tg_tiling **cutout, tg_error *error);
} tgi_composition;

TG_INLINE bool tgi_is_cached(const tg_tiling *tiling) {
    return tiling->composition != NULL && tiling->composition->cut != NULL;
}

TG_INLINE bool tgi_is_composed(const tg_tiling *tiling) {
    return tiling->composition != NULL && tiling->composition->cut == NULL;
}

// Finds the points of any tiling that has some.
tg_status tgi_find_points(const tg_tiling *tiling, tgi_range across, tgi_range down,
                          const tgi_point_sink *sink, tg_error *error);

#endif

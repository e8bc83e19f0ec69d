// What answers the queries of a composed tiling. It is made further up, of programs.
#ifndef TG_TILES_COMPOSITION_H
#define TG_TILES_COMPOSITION_H

#include "base/abi.h"
#include "tilegen/query.h"
#include "tiles/sample.h"

// From `low` up to, but not at, `high`, in world units.
typedef struct tgi_range {
    double low, high;
} tgi_range;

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
    const tg_program *height; // For guides, which must know of values that are not finite.
} tgi_composition;

// Finds the points of any tiling that has some.
tg_status tgi_find_points(const tg_tiling *tiling, tgi_range across, tgi_range down,
                          const tgi_point_sink *sink, tg_error *error);

#endif

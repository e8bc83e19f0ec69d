// Answers a query for rows of a grid.
#ifndef TG_TILES_GRID_H
#define TG_TILES_GRID_H

#include "tilegen/query.h"
#include "tiles/sample.h"

TG_INLINE double tgi_grid_position(int64_t first, uint64_t index, double step) {
    return (double)(first + (int64_t)index) * step;
}

// Refuses a grid whose positions cannot be computed exactly. It does not look at any tiling.
tg_status tgi_check_grid(const tg_grid *grid, tg_error *error);

// Refuses a valid grid that reaches outside the tiling.
tg_status tgi_check_grid_within(const tg_tiling *tiling, const tg_grid *grid, tg_error *error);

// The grid lies within the tiling. Returns the status of a provider that fails.
tg_status tgi_sample_grid(const tgi_question *question, const tg_grid *grid, tgi_answers answers,
                          size_t stride);

// The same, by asking `sample` for a part of a row at a time.
tg_status tgi_sample_in_batches(tgi_sample_fn sample, const tgi_question *question,
                                const tg_grid *grid, tgi_answers answers, size_t stride);

#endif

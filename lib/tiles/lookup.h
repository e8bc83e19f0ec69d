// From world positions to cells and tiles, a batch at a time.
#ifndef TG_TILES_LOOKUP_H
#define TG_TILES_LOOKUP_H

#include "tiles/tiling.h"

enum { TG_BATCH = 256 };

// Positions along one axis. Cells are split into two words, which is what vectors can hash.
typedef struct tgi_places {
    uint32_t low[TG_BATCH], high[TG_BATCH];
    float fraction[TG_BATCH]; // A multiple of 2^-24 below 1.
} tgi_places;

TG_INLINE int64_t tgi_place_cell(const tgi_places *places, size_t index) {
    return (int64_t)((uint64_t)places->high[index] << 32 | places->low[index]);
}

// Whether every position is finite and lies on the axis.
bool tgi_axis_has_all(uint32_t simd, const tgi_axis *axis, const double *world, size_t count);

// Takes up to TG_BATCH valid positions.
void tgi_locate(uint32_t simd, const tgi_axis *axis, const double *world, size_t count,
                tgi_places *places);

// `tiles` has room for TG_BATCH.
void tgi_look_up(const tg_tiling *tiling, const tgi_places *x, const tgi_places *y, size_t count,
                 uint32_t *tiles);

// The height at one position, from a direct provider that has `height_at`.
tg_status tgi_direct_height(const tg_tiling *tiling, const tg_provider *provider, double x,
                            double y, float *height, tg_error *error);

#endif

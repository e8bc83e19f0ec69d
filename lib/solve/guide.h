// Reading a guide: from the places of spots to the numbers of inks.
#ifndef TG_SOLVE_GUIDE_H
#define TG_SOLVE_GUIDE_H

#include "solve/inks.h"
#include "tiles/tiling.h"

enum { TG_GUIDE_BATCH = 1024 };

// Once made, threads can share it.
typedef struct tgi_guide {
    tg_guide_desc desc; // With its own bounds, and without its words.
    uint32_t topology;
    tgi_spot origin, scale; // From columns and rows to the guide's X and Y.
    tgi_inks inks;          // For a guide of inks.
    uint8_t *biomes;        // For a guide of biomes: each ink's.
} tgi_guide;

// What one thread needs to read guides.
typedef struct tgi_guide_reader {
    double x[TG_GUIDE_BATCH], y[TG_GUIDE_BATCH], values[TG_GUIDE_BATCH];
    float heights[TG_GUIDE_BATCH];
    uint32_t targets[TG_GUIDE_BATCH];
    uint8_t inks[TG_GUIDE_BATCH];
} tgi_guide_reader;

// From 1, for the zone that the value lies in.
TG_INLINE uint8_t tgi_ink_of_value(const double *bounds, uint32_t bound_count, double value) {
    uint32_t ink = 1;
    for (uint32_t i = 0; i < bound_count; i++)
        ink += value >= bounds[i];
    return (uint8_t)ink;
}

// These leave `*guide` NULL for a NULL desc. It lives in the pool, and holds references until
// tgi_guide_release, also after a failure.
tg_status tgi_guide_create(const tg_guide_desc *desc, const tgi_rules *rules,
                           tg_placement placement, tgi_pool *pool, tgi_guide **guide,
                           tg_error *error);
tg_status tgi_biome_guide_create(const tg_guide_desc *desc, const tgi_rules *rules,
                                 tg_placement placement, tgi_pool *pool, tgi_guide **guide,
                                 tg_error *error);
void tgi_guide_release(const tgi_guide *guide);

// Writes the inks of the spots of each cell of `rect`, whose rows are `stride` cells apart.
tg_status tgi_read_guide(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                         uint8_t *spots, size_t stride, tg_error *error);

// Writes the biome of each cell, row by row.
tg_status tgi_read_biome_guide(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                               uint8_t *biomes, tg_error *error);

#endif

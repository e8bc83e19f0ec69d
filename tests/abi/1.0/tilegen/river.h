/// Rivers from west to east, with sections, barriers and trees, after Maung (2016). See
/// docs/levels.md.
#ifndef TILEGEN_RIVER_H
#define TILEGEN_RIVER_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The id of a river tile's component: a `uint32_t`, which is the `kind` of its section.
#define TG_COMPONENT_SECTION UINT32_C(0x74677363)

typedef struct tg_river_section {
    uint32_t kind; ///< The host's own meaning.
    float share;   ///< Of the river's length, over the sum of all shares. Above 0.
} tg_river_section;

/// Term k, from 1, moves the river south by cosine * cos(2 pi k x / width) + sine * sin(the same)
/// cells.
typedef struct tg_river_term {
    float cosine, sine;
} tg_river_term;

typedef struct tg_river_desc {
    uint32_t size;
    uint32_t width, height; ///< In cells, up to 4096. Defaults 24 and 12.
    float river_width;      ///< In tiles, from 0.01 to 0.9. Default 0.6.
    uint64_t seed;
    tg_placement placement;
    /// The rows in which it starts and ends, counted from 1. Default: the middle one.
    uint32_t first_row, last_row;
    /// How many rows it may cross in a column, or more if its ends need it. Default 2.
    uint32_t wander;
    /// Up to 64. With any, the river is their sum about `first_row`, and not of tiles.
    uint32_t term_count;
    const tg_river_term *terms;
    const tg_river_section *sections; ///< From the source on. Default: one, of kind 0.
    uint32_t section_count;           ///< Up to 256.
    float barrier_spacing; ///< Along the river, in tiles, from 0.01. Default: no barriers.
    uint32_t trees;        ///< Up to 2^22.
    /// The least distance between trees, in tiles. It is halved whenever 64 darts in a row miss.
    /// Default: what just fits them.
    float tree_distance;
} tg_river_desc;

/// As one sails down the river.
enum { TG_LANE_LEFT = 1, TG_LANE_CENTRE = 2, TG_LANE_RIGHT = 4 };

typedef struct tg_barrier {
    double x, y;   ///< In the middle of the river.
    double dx, dy; ///< The way that it flows there, of length 1.
    uint32_t type; ///< From 1 to 6, as in Maung's table.
    /// The TG_LANE_* bits that it blocks. It is never all, and one of them was open before.
    uint32_t lanes;
} tg_barrier;

/// The river is both path and water. Trees are points, and so is each lane that a barrier blocks.
TG_API tg_status tg_tiling_create_river(tg_context *context, const tg_river_desc *desc,
                                        tg_tiling **tiling, tg_error *error);

/// Lists the barriers of the river that the same desc makes, from its source on.
TG_API tg_status tg_river_barriers(tg_context *context, const tg_river_desc *desc,
                                   tg_barrier *barriers, size_t capacity, size_t *count,
                                   tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

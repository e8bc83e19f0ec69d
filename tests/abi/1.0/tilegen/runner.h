/// Endless side-scrollers, after Bond (2017): a wall every so many cells, with a gap to fly
/// through. A wall is a function of the desc and its number, so there is nothing to keep and
/// nothing to allocate.
#ifndef TILEGEN_RUNNER_H
#define TILEGEN_RUNNER_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// All lengths are in cells.
typedef struct tg_runner_desc {
    uint32_t size;
    uint32_t height; ///< Up to 4096. Default 24.
    uint64_t seed;
    uint32_t view;      ///< How many columns the screen shows. Default 64.
    uint32_t player;    ///< Its width and height. Default 2.
    uint32_t spacing;   ///< From one wall to the next. It leaves room for the player. Default 12.
    uint32_t thickness; ///< Of a wall. Default 2.
    /// How far the player can rise or fall between two walls. Default: `spacing` / 2.
    uint32_t climb;
    uint32_t ramp; ///< After so many walls the difficulty can reach 1. Default 50.
} tg_runner_desc;

typedef struct tg_runner_wall {
    int64_t number; ///< From 1.
    int64_t x;      ///< Its first column.
    /// Which of the host's pooled objects to use. No two walls in one view have the same, and it is
    /// below view / spacing + 2.
    uint32_t slot;
    uint32_t gap_top, gap_height; ///< The gap is never lower than the player.
    float difficulty; ///< From 0 to 1. It rises and falls by noise, and narrows the gap.
} tg_runner_wall;

/// Lists the walls that show when column `x` is the first on the screen.
TG_API tg_status tg_runner_walls(const tg_runner_desc *desc, int64_t x, tg_runner_wall *walls,
                                 size_t capacity, size_t *count, tg_error *error);

/// That view, as a tiling of the ground tiles of cave.h.
TG_API tg_status tg_tiling_create_runner(tg_context *context, const tg_runner_desc *desc, int64_t x,
                                         tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

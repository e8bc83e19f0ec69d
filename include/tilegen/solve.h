/// The constraint solver: finite tilings of any tile set, in which every pair of neighbours fits.
/// docs/solver.md explains the method.
#ifndef TILEGEN_SOLVE_H
#define TILEGEN_SOLVE_H

#include "guide.h"
#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Which cell is decided next. Cubes go level by level.
enum {
    TG_ORDER_AUTO = 0,     ///< TG_ORDER_ROWS in edition 1, and TG_ORDER_WINDING from edition 2.
    TG_ORDER_SCANLINE = 0, ///< Another name for TG_ORDER_AUTO.
    TG_ORDER_FEWEST = 1,   ///< The cell with the fewest choices first. It suits many pins.
    TG_ORDER_ROWS = 2,     ///< Row by row. It is the fastest, but leaves a diagonal grain.
    TG_ORDER_WINDING = 3   ///< Along a random curve that fills the map, and so without a grain.
};

/// How least counts and paths are met.
enum {
    TG_STEERING_AUTO = 0, ///< TG_STEERING_BLUNT in edition 1, and TG_STEERING_LIGHT from edition 2.
    /// A least count is placed first, on top of what comes by weight. Paths go anywhere.
    TG_STEERING_BLUNT = 1,
    /// A count is topped up only if it falls short. Paths keep near the cells that they join.
    /// If that finds no tiling with half of `budget`, or all of the default, blunt steering by rows
    /// gets as much again.
    TG_STEERING_LIGHT = 2
};

/// Limits some cells to some tiles.
typedef struct tg_allowance {
    tg_rect rect;    ///< It may reach outside the tiling.
    uint32_t level;  ///< The lowest level that it covers.
    uint32_t levels; ///< How many it covers. Default: all from there up.
    const uint32_t *tiles;
    size_t tile_count;
} tg_allowance;

/// What lies outside the tiling. A cell that lacks a neighbour on one of `sides` must meet each of
/// the three conditions that is given.
typedef struct tg_border {
    uint32_t sides; ///< Bit i for side i. Default: all but a cube's up and down.
    uint32_t tile_count;
    const uint32_t *tiles; ///< It fits one of these, as if that lay outside.
    const char *edge;      ///< Its edge has this colour, in which "?" stands for any property.
    const char *corner;    ///< Both corners of that side have this colour.
} tg_border;

/// How many cells hold one of some tiles.
typedef struct tg_quota {
    const uint32_t *tiles;
    size_t tile_count;
    uint32_t least;
    uint32_t most; ///< Default: no limit.
} tg_quota;

/// Cells that paths must join. A path crosses where both tiles have an open side, and all of a
/// tile's open sides join each other.
typedef struct tg_paths {
    /// The edge colours of open sides, between spaces. "?" stands for any property. If no
    /// edge has any, the words name tiles that are open all round, and the patterns that show them.
    const char *edges;
    /// Or else, for each prototype, bit i if its side i is open. They turn with the tile.
    const uint8_t *sides;
    size_t prototype_count; ///< Of `sides`.
    /// These all reach each other. Their `tile` is ignored.
    const tg_cell *cells;
    uint32_t cell_count;
    uint32_t one_network; ///< If non-zero, so does every cell whose tile has an open side.
} tg_paths;

/// A designer's drawing, stretched over a grid of squares (and over the lowest level of cubes).
/// An *ink* is a word. Where it is a corner colour, it sets the corners under it; else where it is
/// a part of an edge colour, the edges; and else the cells, to tiles whose names start with it.
/// What the tile set cannot draw is left out, and counted in `tg_solve_info`.
typedef struct tg_sketch {
    const uint8_t *pixels; ///< Row by row. 0 leaves the choice open, and i stands for inks[i - 1].
    const char *const *inks;
    uint32_t width, height;
    uint32_t ink_count;
    uint32_t reserved; ///< Must be 0.
} tg_sketch;

typedef struct tg_solve_desc {
    uint32_t size;
    uint32_t order; ///< A TG_ORDER_* value.
    uint64_t seed;

    /// These are as in `tg_stored_desc`. A rectangle of height 1 is a line of tiles.
    tg_rect rect;
    tg_placement placement;
    uint32_t wrap;
    uint32_t levels;
    const tg_link *links;
    /// For each cell of a graph, bit i if its tile has side i. Default: any tile that has the sides
    /// that the cell's links use.
    const uint8_t *cell_sides;
    uint32_t link_count;

    uint32_t pin_count;
    const tg_cell *pins; ///< Cells whose tiles are given. A pin may have a tile of weight 0.
    const tg_allowance *allowances;
    uint32_t allowance_count;
    uint32_t border_count;
    const tg_border *borders;
    const tg_quota *quotas;
    uint32_t quota_count; ///< Up to 64.
    uint32_t reserved;    ///< Must be 0.
    tg_paths paths;
    tg_sketch sketch;

    /// The most work, where a unit is one choice, one dead end, or one cell opened again.
    /// Default: 64 per cell, and a million more.
    uint64_t budget;
    const char *biome; ///< Whose weights to use. Default: the tiles' own.
    /// May change the weight of each tile for one cell. It is called more than once per cell, and
    /// must give the same answer each time.
    void (*weigh)(void *user, int64_t x, int64_t y, uint32_t level, float *weights, size_t count);
    tg_progress_fn progress;
    void *user; ///< For both callbacks.

    /// Which ink lies where, for any grid (and the lowest level of cubes). A sketch comes first.
    const tg_guide_desc *guide;
    /// Which biome's weights hold where, in place of `biome`.
    const tg_guide_desc *biome_guide;
    uint32_t steering; ///< A TG_STEERING_* value.
    /// If non-zero, the border may cut a large tile.
    uint32_t cut_large_tiles;
} tg_solve_desc;

/// What kept a cell from having a tile.
enum {
    TG_CAUSE_NONE = 0,
    TG_CAUSE_NEIGHBOURS = 1,
    TG_CAUSE_WEIGHTS = 2, ///< Or the shape of the cell.
    TG_CAUSE_PIN = 3,
    TG_CAUSE_ALLOWANCE = 4,
    TG_CAUSE_BORDER = 5,
    TG_CAUSE_QUOTA = 6,
    TG_CAUSE_PATHS = 7,
    TG_CAUSE_LARGE_TILE = 8 ///< The border would cut it.
};

typedef struct tg_solve_info {
    uint32_t size;
    uint32_t sketch_misses; ///< Corners, half edges and cells that do not follow the sketch.
    uint64_t work;
    uint64_t dead_ends;
    uint64_t repairs; ///< How often a patch of cells was opened again.
    /// The rest is set with TG_E_UNSOLVABLE and TG_E_BUDGET, and describes the last dead end.
    tg_cell cell;
    uint32_t cause; ///< A TG_CAUSE_* value.
    /// For neighbours, bit i if the one on side i is to blame. For a pin, allowance, border or
    /// quota, its index.
    uint32_t culprit;
    /// How many corners, half edges and cells the guide inks, and how many do not follow it. Those
    /// that cells share count once for each.
    uint64_t guide_spots, guide_misses;
    /// The order that was used. The winding one gives way to TG_ORDER_ROWS on a graph, and where
    /// it meets too many dead ends.
    uint32_t order;
    uint32_t reserved;
} tg_solve_info;

/// Makes a stored tiling that meets every rule. The same arguments always give the same tiling.
/// TG_E_UNSOLVABLE means that there is none, and TG_E_BUDGET that none was found in time; the
/// message says where and why. `info` is optional, and is also filled in with those two.
TG_API tg_status tg_tiling_create_solved(tg_tileset *tileset, const tg_solve_desc *desc,
                                         tg_tiling **tiling, tg_solve_info *info, tg_error *error);

/// Why a tile can never be placed.
enum {
    TG_UNPLACEABLE_WEIGHT = 1,       ///< Its weight is 0 in every biome. It can still be pinned.
    TG_UNPLACEABLE_NO_NEIGHBOUR = 2, ///< Nothing fits on `side`.
    TG_UNPLACEABLE_DEAD_END = 3,     ///< All that fits on `side` is unplaceable too.
    TG_UNPLACEABLE_NO_RING = 4       ///< Each side has a neighbour, but no ring of them closes.
};

typedef struct tg_unplaceable {
    uint32_t tile;
    uint32_t reason; ///< A TG_UNPLACEABLE_* value.
    uint32_t side;
} tg_unplaceable;

/// Lists the tiles that can never lie in the middle of a large tiling. Some of them may still lie
/// on its border. A cube's top and bottom are not asked to fit anything.
TG_API tg_status tg_tileset_unplaceable(tg_tileset *tileset, tg_unplaceable *tiles, size_t capacity,
                                        size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

/// Tilings: which tile lies in which cell, and where the cells are in the world.
///
/// Cell (x, y) covers the world from origin + (x, y) * tile_size up to the next cell;
/// docs/topologies.md has the other shapes. A tiling of cubes has levels, and whatever takes no
/// level works on the lowest.
/// A tiling is immutable, and safe from any thread.
#ifndef TILEGEN_TILING_H
#define TILEGEN_TILING_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Cells are valid from -TG_MAX_CELL to TG_MAX_CELL on each axis.
#define TG_MAX_CELL (INT64_C(1) << 40)

/// A rectangle of cells.
typedef struct tg_rect {
    int64_t x, y;
    uint32_t width, height;
} tg_rect;

/// Where cells lie in the world.
typedef struct tg_placement {
    double origin_x, origin_y; ///< The north-west corner of cell (0, 0).
    double tile_size; ///< In world units, from 1e-30 to 1e30. Default 1, or a mesh set's own.
} tg_placement;

enum { TG_WRAP_X = 1, TG_WRAP_Y = 2 };

/// Two cells of a host's own graph that touch, and the side of each that does. It holds both ways.
typedef struct tg_link {
    uint32_t cell, side;
    uint32_t neighbour, neighbour_side;
} tg_link;

typedef struct tg_stored_desc {
    uint32_t size;
    uint32_t wrap; ///< TG_WRAP_* bits: the axes along which the cells repeat for ever.
    tg_rect rect;
    tg_placement placement;
    /// A tile for each cell, row by row and then level by level. TG_NO_TILE leaves a cell empty.
    const uint32_t *tiles;
    /// If not NULL, the cells form this graph. `rect` is then {0, 0, cells, 1}, cell i is (i, 0),
    /// and nothing that takes a position works.
    const tg_link *links;
    uint32_t link_count;
    uint32_t levels; ///< Of cubes. Default 1.
} tg_stored_desc;

typedef struct tg_hashed_desc {
    uint32_t size;
    uint32_t reserved; ///< Must be 0.
    uint64_t seed;
    /// The tiling repeats after this many cells, as a texture needs. Default: it never does.
    uint32_t wrap_width, wrap_height;
    tg_placement placement;
    const char *biome; ///< Whose weights to use. Default: the tiles' own.
} tg_hashed_desc;

typedef struct tg_tiling_info {
    uint32_t size;
    uint32_t wrap; ///< TG_WRAP_* bits.
    /// The stored cells, or one period. A hashed tiling has size 0 on an axis that does not wrap.
    tg_rect rect;
    tg_placement placement;
    tg_tileset *tileset; ///< Borrowed: retain it to keep it longer than the tiling.
    uint32_t levels;
    uint32_t link_count; ///< Non-zero for a graph.
    uint32_t queries; ///< Its set's TG_HAS_* bits, and TG_HAS_POINTS if its generator places any.
    uint32_t reserved;
} tg_tiling_info;

/// A cell and its tile.
typedef struct tg_cell {
    int64_t x, y;
    uint32_t level;
    uint32_t tile;
} tg_cell;

/// A position as a tiling sees it.
typedef struct tg_location {
    tg_cell cell;
    /// From the north-west corner of the cell, or of the square round a hexagon or triangle, in
    /// tiles: at least 0 and below 1.
    float u, v;
} tg_location;

/// What lies on one side of a cell.
typedef struct tg_neighbour {
    tg_cell cell;
    uint32_t side;   ///< Of the cell that was asked about.
    uint32_t facing; ///< The neighbour's side that touches it.
} tg_neighbour;

/// Two neighbours that do not fit.
typedef struct tg_bad_pair {
    tg_cell cell;
    tg_neighbour neighbour;
} tg_bad_pair;

/// A finite tiling from the host's cells. They need not fit: `tg_tiling_check` tells.
TG_API tg_status tg_tiling_create_stored(tg_tileset *tileset, const tg_stored_desc *desc,
                                         tg_tiling **tiling, tg_error *error);

/// An endless tiling in which any cell costs the same, and all cells fit.
///
/// Each corner and edge draws its colour from the seed, as often as the tiles' weights suggest, and
/// each cell draws one of the tiles that have those colours. So the set must be *complete*: it
/// needs a tile for every choice of corner colours, with every edge colour that occurs between such
/// corners. Otherwise the result is TG_E_INCOMPLETE, and the message describes a missing tile.
/// A set with large tiles is never complete.
TG_API tg_status tg_tiling_create_hashed(tg_tileset *tileset, const tg_hashed_desc *desc,
                                         tg_tiling **tiling, tg_error *error);

/// The same tiling shown with another set. Each tile gives way to the one of the same name and
/// orientation (the name may drop a suffix such as "~2"), or else to the first with the same
/// colours. TG_E_INCOMPLETE if there is neither. A large tile needs one of the same footprint.
TG_API tg_status tg_tiling_with_tileset(tg_tiling *tiling, tg_tileset *tileset, tg_tiling **result,
                                        tg_error *error);

/// One level of a tiling of cubes, as a tiling of its own for the queries. It shares the cells.
TG_API tg_status tg_tiling_level(tg_tiling *tiling, uint32_t level, tg_tiling **result,
                                 tg_error *error);

TG_API void tg_tiling_retain(tg_tiling *tiling);
TG_API void tg_tiling_release(tg_tiling *tiling);

TG_API tg_status tg_tiling_get_info(const tg_tiling *tiling, tg_tiling_info *info, tg_error *error);

/// The tile in a cell. TG_NO_TILE if the cell is empty or outside the tiling.
TG_API uint32_t tg_tiling_tile(const tg_tiling *tiling, int64_t x, int64_t y);
TG_API uint32_t tg_tiling_tile_3d(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level);

/// Writes the tile of each cell of `rect`, in rows `stride` entries apart (0 for `rect->width`).
TG_API tg_status tg_tiling_tiles(const tg_tiling *tiling, const tg_rect *rect, uint32_t *tiles,
                                 size_t stride, tg_error *error);

/// Finds the cell and tile at a world position. Returns TG_E_RANGE outside the tiling.
TG_API tg_status tg_tiling_locate(const tg_tiling *tiling, double x, double y,
                                  tg_location *location, tg_error *error);

/// The same at a height above the floor of level 0. A level is one tile size high.
TG_API tg_status tg_tiling_locate_3d(const tg_tiling *tiling, double x, double y, double height,
                                     tg_location *location, tg_error *error);

/// The world position of the middle of a cell.
TG_API tg_status tg_tiling_cell_centre(const tg_tiling *tiling, int64_t x, int64_t y,
                                       double *world_x, double *world_y, tg_error *error);

/// Lists the cells beside a cell that hold a tile, in the order of the sides.
TG_API tg_status tg_tiling_neighbours(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level,
                                      tg_neighbour *neighbours, size_t capacity, size_t *count,
                                      tg_error *error);

/// Lists the cells and parts of the large tile that has `tile` in that cell, from the anchor on.
/// An ordinary tile gives that cell alone. Levels below 0 count down from UINT32_MAX.
TG_API tg_status tg_tileset_footprint(const tg_tileset *tileset, uint32_t tile, int64_t x,
                                      int64_t y, uint32_t level, tg_cell *cells, size_t capacity,
                                      size_t *count, tg_error *error);

/// Lists the pairs that do not fit, once each: of every cell of `rect`, on all levels, with its
/// neighbours to the east, to the south and above. A NULL `rect` is the tiling's own. The tiling is
/// valid if `*count` is 0.
TG_API tg_status tg_tiling_check(const tg_tiling *tiling, const tg_rect *rect, tg_bad_pair *pairs,
                                 size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

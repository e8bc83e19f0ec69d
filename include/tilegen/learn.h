/// Tile sets learned from an example, so that the solver makes more of the same.
#ifndef TILEGEN_LEARN_H
#define TILEGEN_LEARN_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A pattern shows its north-western tile, so none shows the last rows and columns of an example
/// that does not wrap. *Rim* patterns do: they hang over its side. They are a last resort, and fit
/// only along the same side of a finite tiling.
enum {
    /// TG_RIM_NONE in edition 1. From edition 2, TG_RIM_ALL if a tile would otherwise be lost.
    TG_RIM_AUTO = 0,
    TG_RIM_NONE = 1,
    TG_RIM_ALL = 2, ///< To the south and east.
    /// For a view from the side: to the south alone, even if the example wraps. The patterns of the
    /// last row have the colour "ground" there, for a `tg_border`.
    TG_RIM_GROUND = 3
};

typedef struct tg_learn_desc {
    uint32_t size;
    /// 1, the default, learns which tiles lie side by side. From 2 to 8, it learns the overlapping
    /// patterns of that many cells square, for square tiles only.
    uint32_t pattern_size;
    /// Bit i learns from the example in orientation i too. Default: as it is. For square tiles
    /// only, which must exist in the orientations that this needs, or look the same in them.
    uint32_t orientations;
    uint32_t reserved; ///< Must be 0.
    uint32_t rim;      ///< A TG_RIM_* value.
} tg_learn_desc;

/// Learns rules and weights from a stored tiling. It follows the example's wrap, and skips its
/// empty cells. A weight is how often the tile or pattern occurs.
///
/// With a pattern size of 1, the result has the tiles and providers of the example's set.
/// Otherwise it has one tile for each pattern, named after the pattern's north-western tile. Show a
/// tiling of those with the example's set, by `tg_tiling_with_tileset`: every square of that size
/// in it then occurs in the example.
TG_API tg_status tg_tileset_learn(const tg_tiling *example, const tg_learn_desc *desc,
                                  tg_tileset **tileset, tg_error *error);

/// Lists the tiles that have that name, in any orientation, and the patterns that show such a tile.
/// They suit an allowance or a quota. Returns TG_E_NOT_FOUND if there are none.
TG_API tg_status tg_tileset_showing(const tg_tileset *tileset, const char *name, uint32_t *tiles,
                                    size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

/// Tile sets learned from an example, so that the solver makes more of the same.
#ifndef TILEGEN_LEARN_H
#define TILEGEN_LEARN_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_learn_desc {
    uint32_t size;
    /// 1, the default, learns which tiles lie side by side. From 2 to 8, it learns the overlapping
    /// patterns of that many cells square, for square tiles only.
    uint32_t pattern_size;
    /// Bit i learns from the example in orientation i too. Default: as it is. For square tiles
    /// only, which must exist in the orientations that this needs, or look the same in them.
    uint32_t orientations;
    uint32_t reserved; ///< Must be 0.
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

#ifdef __cplusplus
}
#endif

#endif

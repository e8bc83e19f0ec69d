/// Where a walker can go on a stored tiling of squares. One can step between two cells if both have
/// path at the middle of the side that they share. The tiling's wrapping is not followed.
#ifndef TILEGEN_ROUTE_H
#define TILEGEN_ROUTE_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Lists the region of each cell, row by row: from 1 in the order of their first cells, or 0 if it
/// has no path at its middle or a side's. `*regions` gets how many there are; it may be NULL.
TG_API tg_status tg_tiling_regions(const tg_tiling *tiling, uint32_t *labels, size_t capacity,
                                   size_t *count, uint32_t *regions, tg_error *error);

/// Lists the cells of a shortest walk, with both ends. TG_E_UNSOLVABLE if there is none.
TG_API tg_status tg_tiling_route(const tg_tiling *tiling, const tg_cell *from, const tg_cell *to,
                                 tg_cell *cells, size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

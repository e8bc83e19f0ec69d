// Orders of the cells of a rectangle that favour no direction.
//
// A cell takes after the neighbours that were decided before it, so an order leaves its direction
// in the result as a grain. These orders keep turning. They also never enclose undecided cells,
// since what cannot end, such as a river, would have no way out of the hole.
#ifndef TG_SOLVE_WINDING_H
#define TG_SOLVE_WINDING_H

#include "base/hash.h"

// Cells in an array: the first, and how many there are and how far apart along each of two axes.
// A step backwards wraps round, as unsigned numbers do.
typedef struct tgi_sweep {
    uint32_t first;
    uint32_t length, step;         // The way that the sweep advances.
    uint32_t breadth, across_step; // Its front.
} tgi_sweep;

// The rectangle of `width` by `height` cells from `first`, in rows `stride` apart, under one of the
// eight symmetries of a square.
tgi_sweep tgi_sweep_over(uint32_t first, uint32_t width, uint32_t height, uint32_t stride,
                         uint32_t symmetry);

// These list the cells, and return the end of the list.

// Along a Hilbert curve with random cuts, from the first cell to the far end of its length.
uint32_t *tgi_list_winding(tgi_sweep sweep, tgi_random *random, uint32_t *cells);

// From the middle outwards, in winding strips `thickness` wide. It leaves no deeper pockets than
// that, so it suits sets in which two distant places may be hard to join.
uint32_t *tgi_list_outwards(tgi_sweep sweep, uint32_t thickness, tgi_random *random,
                            uint32_t *cells);

// For rows of hexagons, along Gosper's curve, which has their six directions.
uint32_t *tgi_list_hexagons(uint32_t width, uint32_t height, bool starts_odd, tgi_random *random,
                            uint32_t *cells);

#endif

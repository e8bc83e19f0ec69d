// The shapes of cells: their sides, their neighbours, and where they lie.
#ifndef TG_TILES_TOPOLOGY_H
#define TG_TILES_TOPOLOGY_H

#include "base/compiler.h"
#include "tilegen/tileset.h"
#include "tilegen/tiling.h"

// TG_SIDES is a square's.
enum { TG_SIDES = 4, TG_MOST_SIDES = 8 };

#define TG_HALF_ROOT_3 0.8660254037844386

// A position or an extent, in tiles.
typedef struct tgi_spot {
    double x, y;
} tgi_spot;

// As seen from above.
TG_INLINE bool tgi_is_square(uint32_t topology) {
    return topology <= TG_TOPOLOGY_CUBE;
}

// Without a cube's up and down.
TG_INLINE uint32_t tgi_sides_round(uint32_t topology) {
    return tgi_is_square(topology) ? 4 : topology == TG_TOPOLOGY_OCTAGON ? 8 : 6;
}

TG_INLINE uint32_t tgi_side_count(uint32_t topology) {
    return topology == TG_TOPOLOGY_CUBE ? 6 : tgi_sides_round(topology);
}

TG_INLINE uint32_t tgi_orientation_count(uint32_t topology) {
    return 2 * tgi_sides_round(topology);
}

TG_INLINE uint32_t tgi_opposite(uint32_t topology, uint32_t side) {
    uint32_t round = tgi_sides_round(topology);
    return side >= round ? side ^ 1 : side < round / 2 ? side + round / 2 : side - round / 2;
}

// Of two opposite sides, the one that faces east, due south or up leads: its tile comes first.
TG_INLINE bool tgi_side_leads(uint32_t topology, uint32_t side) {
    uint32_t round = tgi_sides_round(topology);
    return side == round || (side >= 1 && side <= round / 2);
}

// Which of its prototype's sides a tile has at `side`.
TG_INLINE uint32_t tgi_own_side(uint32_t topology, uint32_t orientation, uint32_t side) {
    uint32_t round = tgi_sides_round(topology);
    return side >= round ? side
                         : ((orientation >= round ? round - side : side) + orientation) % round;
}

// A bit for each side that the cell has.
TG_INLINE uint32_t tgi_cell_sides(uint32_t topology, int64_t x, int64_t y) {
    if (topology == TG_TOPOLOGY_TRIANGLE)
        return (x + y) % 2 == 0 ? 0x2a : 0x15;
    return (1U << tgi_side_count(topology)) - 1;
}

const char *tgi_topology_name(uint32_t topology);

// The cell on one side. Below level 0 is UINT32_MAX.
tg_cell tgi_step(uint32_t topology, tg_cell cell, uint32_t side);

// From one column or row to the next, and how far the last reaches beyond that.
tgi_spot tgi_cell_pitch(uint32_t topology);
tgi_spot tgi_cell_overhang(uint32_t topology);

// The north-west corner of the unit square that is centred on a cell.
tgi_spot tgi_frame_corner(uint32_t topology, int64_t x, int64_t y);

// For hexagons and triangles.
tg_cell tgi_cell_under(uint32_t topology, tgi_spot spot);

#endif

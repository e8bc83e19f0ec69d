// The tables of a hashed tiling. docs/tilings.md defines the draws that they serve.
#ifndef TG_TILES_HASHED_H
#define TG_TILES_HASHED_H

#include "tiles/tileset.h"

enum { TG_DRAW_BITS = 24 };

enum {
    TG_SALT_X,
    TG_SALT_Y,
    TG_SALT_CORNER,
    TG_SALT_WEST_EDGE,
    TG_SALT_NORTH_EDGE,
    TG_SALT_VARIANT,
    TG_SALTS
};

// A draw takes the first choice of a list whose `end` is above it.
typedef struct tgi_choice {
    uint32_t end, value;
} tgi_choice;

// How many of each a set has, if it is laid out as tiles/wang.h says.
typedef struct tgi_wang_counts {
    uint32_t corners, edges, variants;
} tgi_wang_counts;

// Colours are known by rank here: a corner's among the corner colours, and an edge's among those
// that its side has between the same two corners. A *span* is such a pair of corners, and a *slot*
// is one choice of all eight ranks.
typedef struct tgi_hashed {
    uint32_t weight_table; // Of the set: 0, or 1 plus the biome.
    uint32_t salts[TG_SALTS];
    uint32_t corner_count;
    tgi_choice *corners;
    uint32_t *socket_starts[TG_SIDES]; // By span. The differences count the edge colours.
    uint32_t *seam_starts[TG_AXES];    // By span, into `seams`.
    tgi_choice *seams[TG_AXES];        // Values: the first tile's rank | the second's << 16.
    uint32_t *first_slots;             // By the ranks of the four corners.
    uint32_t *candidate_starts;        // By slot, into `candidates`.
    tgi_choice *candidates;            // Values: tiles.
    uint32_t candidate_count;
    // Non-zero if every draw is even and tiles are numbered by slot, so that arithmetic can stand
    // in for the tables.
    tgi_wang_counts regular;
} tgi_hashed;

// The span of one side, from the ranks of a tile's corners.
TG_INLINE uint32_t tgi_span(const tgi_hashed *hashed, const uint32_t corners[TG_SIDES],
                            uint32_t side) {
    uint32_t start = corners[side];
    uint32_t end = corners[(side + 1) % TG_SIDES];
    return side == TG_NORTH || side == TG_EAST ? start * hashed->corner_count + end
                                               : end * hashed->corner_count + start;
}

TG_INLINE uint32_t tgi_edge_choices(const tgi_hashed *hashed, uint32_t side, uint32_t span) {
    return hashed->socket_starts[side][span + 1] - hashed->socket_starts[side][span];
}

// 64 bits hold the slots of any set, however incomplete, without wrapping round.
TG_INLINE uint64_t tgi_slot(const tgi_hashed *hashed, const uint32_t corners[TG_SIDES],
                            const uint32_t edges[TG_SIDES]) {
    uint32_t combination = 0;
    uint64_t slot = 0;
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        combination = combination * hashed->corner_count + corners[side];
        slot = slot * tgi_edge_choices(hashed, side, tgi_span(hashed, corners, side)) + edges[side];
    }
    return hashed->first_slots[combination] + slot;
}

#endif

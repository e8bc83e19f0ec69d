// What the words of a sketch or guide mean, after Maung's water sketches. Each cell has *spots* at
// which the drawing is read: its corners, the halves of its edges, and its middle.
#ifndef TG_SOLVE_INKS_H
#define TG_SOLVE_INKS_H

#include "solve/solver.h"

// A spot's place counts this many steps to a column or row. That is whole for every shape of cell,
// so cells that share a spot agree on where it is.
enum { TG_MOST_INKS = 255, TG_MOST_SPOTS = 19, TG_SPOT_STEPS = 24 };

typedef struct tgi_spot_place {
    uint8_t x, y;
} tgi_spot_place;

typedef struct tgi_inks {
    size_t words;
    uint32_t spot_count;
    uint32_t read_spots; // As bits: those that any ink governs.
    uint32_t *governed;  // By ink, the same. Ink 0 governs none.
    uint64_t *tiles;     // By ink and spot: those that show the ink there.
    uint64_t *filled;    // By ink: those that show it at all the spots that it governs.
} tgi_inks;

// Corners come first, and the middle last.
TG_INLINE uint32_t tgi_spot_count(uint32_t topology) {
    return 3 * tgi_sides_round(topology) + 1;
}

// From the cell's column and row. Returns the spots that the cell has, as bits.
uint32_t tgi_place_spots(uint32_t topology, int64_t x, int64_t y,
                         tgi_spot_place places[TG_MOST_SPOTS]);

// Word i becomes ink i + 1. In a guide, "?" governs nothing, and a name that ends in a digit does
// not start one that goes on with another, as tiles that are named by number need.
tg_status tgi_inks_create(tgi_inks *inks, tgi_pool *pool, const tgi_rules *rules,
                          const char *const *words, uint32_t count, bool of_guide, tg_error *error);

// The inks of a run of the solver's cells: `spot_count` for each.
typedef struct tgi_inking {
    const tgi_inks *inks;
    const uint8_t *spots;
} tgi_inking;

// For the first `count` cells of the solver's order: wishes for whole cells, and then for single
// spots of those that were refused.
tg_status tgi_wish_for_inks(tgi_solver *solver, tgi_inking inking, uint32_t count,
                            uint32_t *refused);

// After that: whether the cell was one of them.
bool tgi_misses_inks(tgi_solver *solver, tgi_inking inking, uint32_t cell);

// Wishes for the cell's spots one by one, and counts those that are refused.
uint32_t tgi_wish_for_spots(tgi_solver *solver, const tgi_inks *inks, const uint8_t *spots,
                            uint32_t cell);

typedef struct tgi_ink_count {
    uint64_t spots, misses;
} tgi_ink_count;

// Adds a cell's inked spots, and those that `tile` misses. TG_NO_TILE misses all.
void tgi_count_inks(const tgi_inks *inks, const uint8_t *spots, uint32_t tile,
                    tgi_ink_count *count);

#endif

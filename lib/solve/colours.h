// Propagation by colour, for large sets such as overlapping patterns.
//
// Their domains hardly ever come twice, so remembering what fits a domain does not pay. But in such
// a set, a side fits the tiles of one colour and no others. So when a cell loses some tiles, only
// their colours need a look: if the cell has no other tile of one, its neighbour loses that colour
// too. The work is then in proportion to what was lost, and not to what is left.
//
// It makes the same changes in the same order as tgi_propagate.
#ifndef TG_SOLVE_COLOURS_H
#define TG_SOLVE_COLOURS_H

#include "solve/solver.h"

// Rows of bits come in blocks of this many words, which is a whole number of any vectors.
enum { TG_BLOCK_WORDS = 8 };

// Leaves rules->colours NULL if the set is small, or does not fit by colour alone.
tg_status tgi_colours_build(tgi_rules *rules, tgi_pool *pool, tg_error *error);

// For a solver whose rules have colours.
tg_status tgi_colours_prepare(tgi_solver *solver, tg_error *error);
bool tgi_propagate_by_colour(tgi_solver *solver);

#endif

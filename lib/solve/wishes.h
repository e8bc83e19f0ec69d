// Wishes: what a cell should hold if it can, such as a guide's ink or a piece of a road.
//
// A wish that is granted narrows the cell's root, while its *limit* remembers what the rules alone
// allow. Wishes are granted one by one, unless that leads straight to a dead end. Where the search
// still keeps failing, its repairs give the cells their limits back. So a wish never makes a
// problem unsolvable.
#ifndef TG_SOLVE_WISHES_H
#define TG_SOLVE_WISHES_H

#include "solve/solver.h"

// Takes the present roots for the limits, unless it has since `wishful` was last false.
tg_status tgi_wishes_begin(tgi_solver *solver);

// The rest need settled domains, and leave them so.

// False if the wish is refused.
bool tgi_wish(tgi_solver *solver, uint32_t cell, const uint64_t *tiles);

// The tiles that a cell should hold, or NULL for any. It may write them to `room`.
typedef const uint64_t *(*tgi_wish_fn)(const void *user, uint32_t cell, uint64_t *room);

// The same as wishing for each of `cells` in turn, but faster. Returns how many were refused.
uint32_t tgi_wish_for_all(tgi_solver *solver, const uint32_t *cells, uint32_t count,
                          tgi_wish_fn wish_of, const void *user);

// Grants all that are not hopeless already, and adds those to `*refused`; or else none. If they
// hold together, each would also have been granted in its turn.
bool tgi_wish_together(tgi_solver *solver, const uint32_t *cells, uint32_t count,
                       tgi_wish_fn wish_of, const void *user, uint32_t *refused);

// Gives the cells their limits back as roots.
void tgi_drop_wishes(tgi_solver *solver, const uint32_t *cells, uint32_t count);

#endif

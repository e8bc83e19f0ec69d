// Takes away the tiles that have a side which no tile fits, and then those that this leaves so.
//
// The tiles that fit alike on a side are a *group*. Each group watches one living partner, and
// looks for the next only when that dies. So the work is linear, however long the chain of deaths.
#ifndef TG_SOLVE_DEAD_ENDS_H
#define TG_SOLVE_DEAD_ENDS_H

#include "solve/rules.h"
#include "tilegen/solve.h"

// Clears such tiles from `alive`, and gives each the verdict TG_UNPLACEABLE_DEAD_END.
tg_status tgi_condemn_dead_ends(const tgi_rules *rules, uint64_t *alive, tg_unplaceable *verdicts,
                                tg_error *error);

#endif

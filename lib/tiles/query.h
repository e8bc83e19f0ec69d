// The checks that every query makes.
#ifndef TG_TILES_QUERY_H
#define TG_TILES_QUERY_H

#include "tiles/tiling.h"

enum { TG_MOST_REACH = 8 };

tg_status tgi_check_reach(const tg_tiling *tiling, float reach, tg_error *error);

// Refuses a NULL tiling, or one that cannot answer.
tg_status tgi_check_query(const tg_tiling *tiling, tgi_query_kind kind, tg_error *error);

// Refuses NULL arrays, too many positions, and the first that is invalid.
tg_status tgi_check_positions(const tg_tiling *tiling, const double *x, const double *y,
                              size_t count, tg_error *error);

// Turns a provider's failure into TG_E_CALLBACK.
tg_status tgi_provider_outcome(tg_status status, tgi_query_kind kind, tg_error *error);

#endif

#ifndef TG_SOLVE_SKETCH_H
#define TG_SOLVE_SKETCH_H

#include "solve/inks.h"
#include "tiles/tiling.h"

// The inks of the cells of the tiling's lowest level. They live in the pool.
tg_status tgi_read_sketch(const tg_sketch *sketch, const tgi_rules *rules, const tg_tiling *tiling,
                          tgi_pool *pool, tgi_inking *inking, tg_error *error);

#endif

// Dart throwing: points in random order, each kept if no earlier one is too near.
#ifndef TG_POINTS_DARTS_H
#define TG_POINTS_DARTS_H

#include "base/hash.h"
#include "base/pool.h"

// Whole numbers make every distance test exact.
typedef struct tgi_dart {
    int32_t x, y;
} tgi_dart;

// From `low` up to, but not at, `high`.
typedef struct tgi_dart_box {
    tgi_dart low, high;
} tgi_dart_box;

typedef struct tgi_dart_board {
    tgi_dart_box box;
    int32_t distance;
    int32_t cell_size; // Small enough that a cell holds at most one dart.
    size_t columns, rows;
    tgi_dart *cells;
    tgi_dart *darts; // In the order in which they landed.
    uint32_t count;
} tgi_dart_board;

TG_INLINE bool tgi_dart_in(tgi_dart_box box, tgi_dart dart) {
    return dart.x >= box.low.x && dart.x < box.high.x && dart.y >= box.low.y && dart.y < box.high.y;
}

tg_status tgi_dart_board_make(tgi_dart_board *board, tgi_pool *pool, tgi_dart_box box,
                              int32_t distance, tg_error *error);

// Keeps the dart if it is on the board and at least the distance from every other.
void tgi_throw_dart(tgi_dart_board *board, tgi_dart dart);

// Throws one dart into each square of a fine grid over `box`, in random order, which leaves next
// to no room for another. `allowed` says where darts may land.
tg_status tgi_fill_with_darts(tgi_dart_board *board, tgi_pool *pool, tgi_dart_box box,
                              tgi_random *random, bool (*allowed)(const void *user, tgi_dart dart),
                              const void *user, tg_error *error);

#endif

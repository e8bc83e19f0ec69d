#include "points/darts.h"

// A dart can only be too near those within this many cells. The board has such a rim of empty ones.
enum { DART_REACH = 2, SQUARES_PER_DISTANCE = 6, NO_DART = -(1 << 28) };

tg_status tgi_dart_board_make(tgi_dart_board *board, tgi_pool *pool, tgi_dart_box box,
                              int32_t distance, tg_error *error) {
    *board = (tgi_dart_board){.box = box, .distance = distance, .cell_size = distance * 7 / 10};
    const size_t rim = 2 * (size_t)DART_REACH;
    board->columns = (size_t)((box.high.x - box.low.x) / board->cell_size) + 1 + rim;
    board->rows = (size_t)((box.high.y - box.low.y) / board->cell_size) + 1 + rim;
    size_t count = board->columns * board->rows;
    TG_ALLOC(pool, board->cells, count, error);
    TG_ALLOC(pool, board->darts, count, error);
    for (size_t i = 0; i < count; i++)
        board->cells[i] = (tgi_dart){NO_DART, NO_DART};
    return TG_OK;
}

void tgi_throw_dart(tgi_dart_board *board, tgi_dart dart) {
    if (!tgi_dart_in(board->box, dart))
        return;
    size_t column = (size_t)((dart.x - board->box.low.x) / board->cell_size);
    size_t row = (size_t)((dart.y - board->box.low.y) / board->cell_size);
    tgi_dart *near = board->cells + row * board->columns + column;
    tgi_dart *own = near + DART_REACH * board->columns + DART_REACH;
    if (own->x != NO_DART)
        return;
    for (int j = 0; j <= 2 * DART_REACH; j++, near += board->columns) {
        bool crowded = false;
        for (int i = 0; i <= 2 * DART_REACH; i++) {
            int64_t dx = near[i].x - dart.x;
            int64_t dy = near[i].y - dart.y;
            crowded |= dx * dx + dy * dy < (int64_t)board->distance * board->distance;
        }
        if (crowded)
            return;
    }
    *own = dart;
    board->darts[board->count++] = dart;
}

tg_status tgi_fill_with_darts(tgi_dart_board *board, tgi_pool *pool, tgi_dart_box box,
                              tgi_random *random, bool (*allowed)(const void *user, tgi_dart dart),
                              const void *user, tg_error *error) {
    uint32_t side = (uint32_t)board->distance / SQUARES_PER_DISTANCE;
    uint32_t columns = (uint32_t)(box.high.x - box.low.x) / side + 1;
    uint32_t count = columns * ((uint32_t)(box.high.y - box.low.y) / side + 1);
    uint32_t *squares;
    TG_ALLOC(pool, squares, count, error);
    for (uint32_t i = 0; i < count; i++)
        squares[i] = i;
    tgi_shuffle(random, squares, count);
    for (uint32_t i = 0; i < count; i++) {
        tgi_dart dart = box.low;
        dart.x += (int32_t)(squares[i] % columns * side + tgi_random_below(random, side));
        dart.y += (int32_t)(squares[i] / columns * side + tgi_random_below(random, side));
        if (tgi_dart_in(box, dart) && allowed(user, dart))
            tgi_throw_dart(board, dart);
    }
    tgi_free(pool, squares);
    return TG_OK;
}

// The handle of a board, and its cells.
#include "automata/board.h"

#include "automata/ground.h"
#include "base/abi.h"
#include "base/bits.h"
#include "base/hash.h"
#include "simd/names.h"
#include "tiles/tiling.h"

void tgi_fill_board(const tg_board *board, uint64_t seed, int64_t x, int64_t y, float fill) {
    uint32_t *frame = tgi_board_frame(board, 0);
    uint64_t limit = (uint64_t)((double)fill * 0x1p32);
    for (size_t row = 0; row < board->height; row++) {
        uint64_t key = tgi_hash(seed, (uint64_t)y + row);
        for (size_t column = 0; column < board->width; column++)
            tgi_set_board_cell(board, frame, column, row,
                               tgi_hash(key, (uint64_t)x + column) >> 32 < limit);
    }
}

tg_status tgi_board_end(tg_board **board, tg_status status) {
    if (status != TG_OK) {
        tg_board_release(*board);
        *board = NULL;
    }
    return status;
}

static tg_status lay_out_board(tg_board *board, tg_board_desc desc, tg_error *error) {
    TG_TRY(tgi_parse_cell_rule(tgi_text_of(desc.rule != NULL ? desc.rule : "B3/S23"), &board->rule,
                               error));
    TG_TRY(tgi_check_reserved(desc.reserved, error));
    TG_TRY(tgi_default_count(&desc.width, 64, INT32_MAX, "width", error));
    TG_TRY(tgi_default_count(&desc.height, 64, INT32_MAX, "height", error));
    TG_TRY(tgi_default_count(&desc.history, 0, 1 << 16, "history", error));
    TG_TRY(tgi_default_real(&desc.fill, 0, 0, 1, "fill", error));
    TG_TRY(tgi_check_area(board->object.pool.context, desc.width, desc.height, "the board", error));
    if (desc.outside > TG_OUTSIDE_WRAPS)
        return TG_FAIL(error, TG_E_ARGUMENT, "outside is %u; use a TG_OUTSIDE_* value",
                       desc.outside);
    board->width = desc.width;
    board->height = desc.height;
    board->outside = desc.outside;
    board->history = desc.history;
    board->frame_count = desc.history > 1 ? desc.history + 1 : 2;
    board->words = (desc.width + 31) / 32;
    // A kernel writes whole vectors.
    board->stride = (board->words + TG_MOST_LANES - 1) / TG_MOST_LANES * TG_MOST_LANES + 2;
    board->planes = 1;
    while (board->rule.states > 2 && (board->rule.states - 1) >> (board->planes - 1) != 0)
        board->planes++;
    uint64_t plane_size = (uint64_t)board->stride * (desc.height + 2 * board->rule.radius);
    TG_ALLOC(&board->object.pool, board->frames, plane_size * board->planes * board->frame_count,
             error);
    board->plane_size = (size_t)plane_size;
    if (desc.fill > 0)
        tgi_fill_board(board, desc.seed, 0, 0, desc.fill);
    return TG_OK;
}

tg_status tg_board_create(tg_context *context, const tg_board_desc *desc, tg_board **board,
                          tg_error *error) {
    TG_REQUIRE_OUT(board, error);
    TG_REQUIRE(context, error);
    tg_board_desc options;
    TG_TRY(TG_READ_DESC(tg_board_desc, &options, desc, error));
    *board = tgi_object_create(context, sizeof **board, error);
    return *board != NULL ? tgi_board_end(board, lay_out_board(*board, options, error))
                          : TG_E_MEMORY;
}

void tg_board_retain(tg_board *board) {
    if (board != NULL)
        tgi_object_retain(&board->object);
}

void tg_board_release(tg_board *board) {
    if (board != NULL && tgi_object_drop(&board->object))
        tgi_object_destroy(&board->object);
}

tg_status tg_board_get_info(const tg_board *board, tg_board_info *info, tg_error *error) {
    TG_REQUIRE(board, error);
    tg_board_info ours = {0, board->width, board->height,  board->rule.states, board->generation,
                          0, board->kept,  board->outside, board->rule.text};
    const uint32_t *row = tgi_board_frame(board, 0);
    for (uint32_t y = 0; y < board->height; y++, row += board->stride) {
        for (uint32_t i = 0; i < board->words; i++) {
            uint64_t bits = 0;
            for (uint32_t plane = 0; plane < board->planes; plane++)
                bits |= row[plane * board->plane_size + i];
            bits &= (UINT64_C(1) << tgi_min_size(32, board->width - 32 * i)) - 1;
            ours.population += tgi_bits_count(&bits, 1);
        }
    }
    return TG_WRITE_INFO(tg_board_info, info, &ours, error);
}

static tg_status check_board_history(const tg_board *board, uint32_t steps, tg_error *error) {
    TG_REQUIRE(board, error);
    if (steps > board->kept)
        return TG_FAIL(error, TG_E_RANGE,
                       "the board has kept %u steps, not %u; its desc's history is %u", board->kept,
                       steps, board->history);
    return TG_OK;
}

tg_status tg_board_rewind(tg_board *board, uint32_t steps, tg_error *error) {
    TG_TRY(check_board_history(board, steps, error));
    board->current = (board->current + board->frame_count - steps) % board->frame_count;
    board->kept -= steps;
    board->generation -= steps;
    return TG_OK;
}

static tg_status check_board_rect(const tg_board *board, const tg_rect *given,
                                  const uint8_t *states, tg_rect *rect, size_t *stride,
                                  tg_error *error) {
    TG_REQUIRE(board, error);
    TG_REQUIRE(states, error);
    *rect = given != NULL ? *given : (tg_rect){0, 0, board->width, board->height};
    TG_TRY(tgi_check_rect(board->object.pool.context, rect, error));
    if (rect->x < 0 || rect->y < 0 || rect->x + rect->width > board->width ||
        rect->y + rect->height > board->height)
        return TG_FAIL(error, TG_E_RANGE, "the rectangle reaches outside the board of %ux%u",
                       board->width, board->height);
    return tgi_check_stride(stride, rect->width, rect->height, error);
}

tg_status tg_board_cells(const tg_board *board, uint32_t steps_ago, const tg_rect *rect,
                         uint8_t *states, size_t stride, tg_error *error) {
    tg_rect area;
    TG_TRY(check_board_history(board, steps_ago, error));
    TG_TRY(check_board_rect(board, rect, states, &area, &stride, error));
    const uint32_t *frame = tgi_board_frame(board, steps_ago);
    for (size_t y = 0; y < area.height; y++) {
        for (size_t x = 0; x < area.width; x++)
            states[y * stride + x] =
                (uint8_t)tgi_board_cell(board, frame, (size_t)area.x + x, (size_t)area.y + y);
    }
    return TG_OK;
}

tg_status tg_board_set_cells(tg_board *board, const tg_rect *rect, const uint8_t *states,
                             size_t stride, tg_error *error) {
    tg_rect area;
    TG_TRY(check_board_rect(board, rect, states, &area, &stride, error));
    uint32_t *frame = tgi_board_frame(board, 0);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t y = 0; y < area.height; y++) {
            for (size_t x = 0; x < area.width; x++) {
                uint32_t state = states[y * stride + x];
                if (state >= board->rule.states)
                    return TG_FAIL(error, TG_E_ARGUMENT,
                                   "row %zu, column %zu has state %u, but the rule has %u states",
                                   y, x, state, board->rule.states);
                if (pass == 1)
                    tgi_set_board_cell(board, frame, (size_t)area.x + x, (size_t)area.y + y, state);
            }
        }
    }
    return TG_OK;
}

tg_status tg_board_tiling(const tg_board *board, const tg_placement *placement, tg_tiling **tiling,
                          tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(board, error);
    tg_stored_desc layout = {.wrap = board->outside == TG_OUTSIDE_WRAPS ? TG_WRAP_X | TG_WRAP_Y : 0,
                             .rect = {0, 0, board->width, board->height},
                             .placement = placement != NULL ? *placement : (tg_placement){0}};
    TG_TRY(tgi_begin_ground(board->object.pool.context, &layout, tiling, error));
    const uint32_t *frame = tgi_board_frame(board, 0);
    for (size_t i = 0; i < tgi_cell_count(*tiling); i++) {
        uint32_t state = tgi_board_cell(board, frame, i % board->width, i / board->width);
        (*tiling)->cells[i] = state == 0   ? TG_GROUND_FLOOR
                              : state == 1 ? TG_GROUND_ROCK
                                           : TG_GROUND_WALL;
    }
    return TG_OK;
}

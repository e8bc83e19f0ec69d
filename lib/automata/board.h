#ifndef TG_AUTOMATA_BOARD_H
#define TG_AUTOMATA_BOARD_H

#include "automata/rule.h"
#include "base/pool.h"
#include "tilegen/board.h"

// A frame is the board at one step, as planes of bits. The first says which cells are alive, and
// the others spell the states of dying ones. Cell x is bit x % 32 of word x / 32. A plane has a
// spare word before and after each row, and `radius` spare rows above and below, which show the
// outside.
struct tg_board {
    tgi_object object;
    tgi_cell_rule rule;
    uint32_t width, height, outside;
    uint32_t words; // Of a row.
    size_t stride, plane_size;
    uint32_t planes;
    uint32_t *frames; // A ring.
    uint32_t frame_count, current;
    uint32_t history, kept;
    uint64_t generation;
};

// The first word of the first row of the first plane.
TG_INLINE uint32_t *tgi_board_frame(const tg_board *board, uint32_t steps_ago) {
    size_t frame = (board->current + board->frame_count - steps_ago) % board->frame_count;
    return board->frames + frame * board->planes * board->plane_size +
           board->rule.radius * board->stride + 1;
}

TG_INLINE uint32_t tgi_board_cell(const tg_board *board, const uint32_t *frame, size_t x,
                                  size_t y) {
    const uint32_t *word = frame + y * board->stride + x / 32;
    uint32_t state = *word >> x % 32 & 1;
    for (uint32_t plane = 1; plane < board->planes; plane++)
        state |= (word[plane * board->plane_size] >> x % 32 & 1) << (plane - 1);
    return state;
}

TG_INLINE void tgi_set_board_cell(const tg_board *board, uint32_t *frame, size_t x, size_t y,
                                  uint32_t state) {
    uint32_t *word = frame + y * board->stride + x / 32;
    uint32_t bits = state == 1 ? 1 : state << 1;
    for (uint32_t plane = 0; plane < board->planes; plane++, word += board->plane_size)
        *word = (*word & ~(1U << x % 32)) | (bits >> plane & 1) << x % 32;
}

// Gives each cell its chance to be alive, by its place: cell (0, 0) is at (x, y).
void tgi_fill_board(const tg_board *board, uint64_t seed, int64_t x, int64_t y, float fill);

// Returns `status`. If that is a failure, releases and clears the board.
tg_status tgi_board_end(tg_board **board, tg_status status);

#endif

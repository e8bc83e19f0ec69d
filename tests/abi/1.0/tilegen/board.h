/// Cellular automata, and Wolski's (2019) composer of maps. docs/automata.md has the rules'
/// notation. A board takes one caller at a time.
#ifndef TILEGEN_BOARD_H
#define TILEGEN_BOARD_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_board tg_board;

/// What lies outside a board.
enum { TG_OUTSIDE_DEAD = 0, TG_OUTSIDE_ALIVE = 1, TG_OUTSIDE_WRAPS = 2 };

typedef struct tg_board_desc {
    uint32_t size;
    uint32_t width, height; ///< Default 64.
    uint32_t outside;       ///< A TG_OUTSIDE_* value.
    const char *rule;       ///< Default "B3/S23", which is Life.
    uint64_t seed;
    float fill;        ///< The chance that a cell starts alive.
    uint32_t history;  ///< How many earlier steps it keeps, up to 65,536.
    uint32_t margin;   ///< For `tg_board_parse`.
    uint32_t reserved; ///< Must be 0.
} tg_board_desc;

typedef struct tg_board_info {
    uint32_t size;
    uint32_t width, height;
    uint32_t states; ///< 0 is dead, 1 is alive, and any others are dying.
    uint64_t generation;
    uint64_t population; ///< Cells that are not dead.
    uint32_t history;    ///< How many steps it can go back now.
    uint32_t outside;
    const char *rule; ///< As Golly spells it.
} tg_board_info;

TG_API tg_status tg_board_create(tg_context *context, const tg_board_desc *desc, tg_board **board,
                                 tg_error *error);

/// Reads a pattern in RLE, and lays it in the middle. Where `desc` is silent, the text gives the
/// rule, and a size and outside if its rule ends in ":T64,64" or ":P64,64". Otherwise the board is
/// the pattern with `margin` cells all round.
TG_API tg_status tg_board_parse(tg_context *context, const char *text, size_t length,
                                const tg_board_desc *desc, tg_board **board, tg_error *error);

/// Lists the bytes of the board in RLE, with no NUL after them. RLE cannot say that the outside is
/// alive.
TG_API tg_status tg_board_print(const tg_board *board, char *text, size_t capacity, size_t *count,
                                tg_error *error);

TG_API void tg_board_retain(tg_board *board);
TG_API void tg_board_release(tg_board *board);
TG_API tg_status tg_board_get_info(const tg_board *board, tg_board_info *info, tg_error *error);

/// Neither of these allocates. Going back forgets the steps that it undoes.
TG_API tg_status tg_board_step(tg_board *board, uint32_t steps, tg_error *error);
TG_API tg_status tg_board_rewind(tg_board *board, uint32_t steps, tg_error *error);

/// Writes the states of `rect` as they were `steps_ago`, in rows `stride` apart (0 for its width).
/// A NULL `rect` is the whole board.
TG_API tg_status tg_board_cells(const tg_board *board, uint32_t steps_ago, const tg_rect *rect,
                                uint8_t *states, size_t stride, tg_error *error);
TG_API tg_status tg_board_set_cells(tg_board *board, const tg_rect *rect, const uint8_t *states,
                                    size_t stride, tg_error *error);

/// A copy as a tiling of the ground tiles of cave.h: floor where dead, rock where alive, and wall
/// where dying. `placement` may be NULL.
TG_API tg_status tg_board_tiling(const tg_board *board, const tg_placement *placement,
                                 tg_tiling **tiling, tg_error *error);

typedef struct tg_join_desc {
    uint32_t size;
    uint32_t columns, rows;
    /// How far to each side a seam is bent, in cells, up to 256. Default 4. With 1 it stays
    /// straight.
    uint32_t bend;
    /// Row by row, and all of one size. One may be there many times. NULL is a tile that is all
    /// alive.
    const tg_board *const *tiles;
    uint64_t seed;
    const char *rule; ///< Of the result, if it is stepped. Default "B5678/S45678", which smooths.
} tg_join_desc;

/// Lays tiles side by side as one board, whose outside is alive, and heals the seams between them.
TG_API tg_status tg_board_join(tg_context *context, const tg_join_desc *desc, tg_board **board,
                               tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

// Wolski's (2019) map of tiles. His seams stay straight, because a straight wall is stable under
// any smoothing rule. Here the ground near a seam is first bent by noise, and then smoothed.
#include "automata/board.h"
#include "base/abi.h"
#include "base/hash.h"
#include "base/maths.h"

enum { HEALING_STEPS = 2 };

typedef struct tile_mosaic {
    tg_join_desc desc;
    int64_t tile[2], whole[2]; // Widths and heights.
} tile_mosaic;

static tg_status measure_mosaic(tile_mosaic *mosaic, const tg_context *context, tg_error *error) {
    const tg_join_desc *desc = &mosaic->desc;
    TG_REQUIRE(desc->tiles, error);
    TG_TRY(tgi_check_area(context, desc->columns, desc->rows, "the grid of tiles", error));
    for (size_t i = 0; i < (size_t)desc->columns * desc->rows; i++) {
        const tg_board *tile = desc->tiles[i];
        if (tile == NULL)
            continue;
        if (mosaic->tile[0] != 0 &&
            (tile->width != mosaic->tile[0] || tile->height != mosaic->tile[1]))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "tiles[%zu] is %ux%u, but an earlier one is %lldx%lld", i, tile->width,
                           tile->height, (long long)mosaic->tile[0], (long long)mosaic->tile[1]);
        mosaic->tile[0] = tile->width;
        mosaic->tile[1] = tile->height;
    }
    if (mosaic->tile[0] == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "at least one of the tiles must be a board");
    mosaic->whole[0] = mosaic->tile[0] * desc->columns;
    mosaic->whole[1] = mosaic->tile[1] * desc->rows;
    return tgi_check_area(context, (uint64_t)mosaic->whole[0], (uint64_t)mosaic->whole[1],
                          "the map", error);
}

// How much the nearest seam across that axis counts at a place: 1 beside it, and 0 from twice the
// bend.
static double nearness_of_seam(const tile_mosaic *mosaic, size_t axis, int64_t place) {
    int64_t seam = (2 * place + mosaic->tile[axis]) / (2 * mosaic->tile[axis]) * mosaic->tile[axis];
    if (seam == 0 || seam == mosaic->whole[axis] || mosaic->desc.bend == 1)
        return 0;
    return tgi_clamp(2 - tgi_abs((double)(place - seam) + 0.5) / mosaic->desc.bend, 0, 1);
}

static uint32_t bent_cell(const tile_mosaic *mosaic, int64_t x, int64_t y) {
    int64_t at[2] = {x, y};
    int64_t bend = mosaic->desc.bend;
    for (size_t axis = 0; axis < 2; axis++) {
        double nearness = nearness_of_seam(mosaic, axis, at[axis]);
        if (nearness == 0)
            continue;
        // The noise varies along the seam alone, so that the ground is sheared and not folded.
        int64_t along = axis == 0 ? y : x;
        int64_t seam = (2 * at[axis] + mosaic->tile[axis]) / (2 * mosaic->tile[axis]);
        uint64_t seed = tgi_hash(tgi_hash(mosaic->desc.seed, axis), (uint64_t)seam);
        double wave = tgi_sine_of_turns((double)along / (4.0 * (double)bend) +
                                        1.5 * tgi_value_noise(seed, along, 0, 5 * bend));
        double shift = wave * (0.5 + 0.5 * tgi_value_noise(seed + 1, along, 0, 2 * bend)) *
                       (double)bend * nearness;
        at[axis] = tgi_clamp_int(at[axis] + tgi_floor(shift + 0.5), 0, mosaic->whole[axis] - 1);
    }
    const tg_board *tile =
        mosaic->desc
            .tiles[at[1] / mosaic->tile[1] * mosaic->desc.columns + at[0] / mosaic->tile[0]];
    return tile == NULL ||
           tgi_board_cell(tile, tgi_board_frame(tile, 0), (size_t)(at[0] % mosaic->tile[0]),
                          (size_t)(at[1] % mosaic->tile[1])) == 1;
}

// `smoothed` is a board of the same size.
static void heal_mosaic(const tile_mosaic *mosaic, tg_board *smoothed, const tg_board *board) {
    uint32_t *frame = tgi_board_frame(board, 0);
    for (size_t y = 0; y < board->height; y++) {
        for (size_t x = 0; x < board->width; x++) {
            uint32_t state = bent_cell(mosaic, (int64_t)x, (int64_t)y);
            tgi_set_board_cell(board, frame, x, y, state);
            tgi_set_board_cell(smoothed, tgi_board_frame(smoothed, 0), x, y, state);
        }
    }
    tg_board_step(smoothed, HEALING_STEPS, NULL);
    for (size_t y = 0; y < board->height; y++) {
        for (size_t x = 0; x < board->width; x++) {
            if (nearness_of_seam(mosaic, 0, (int64_t)x) == 1 ||
                nearness_of_seam(mosaic, 1, (int64_t)y) == 1)
                tgi_set_board_cell(board, frame, x, y,
                                   tgi_board_cell(smoothed, tgi_board_frame(smoothed, 0), x, y));
        }
    }
}

tg_status tg_board_join(tg_context *context, const tg_join_desc *desc, tg_board **board,
                        tg_error *error) {
    TG_REQUIRE_OUT(board, error);
    TG_REQUIRE(context, error);
    tile_mosaic mosaic = {0};
    TG_TRY(TG_READ_DESC(tg_join_desc, &mosaic.desc, desc, error));
    TG_TRY(tgi_default_count(&mosaic.desc.bend, 4, 256, "bend", error));
    TG_TRY(measure_mosaic(&mosaic, context, error));
    tg_board_desc whole = {.size = sizeof whole,
                           .width = (uint32_t)mosaic.whole[0],
                           .height = (uint32_t)mosaic.whole[1],
                           .outside = TG_OUTSIDE_ALIVE,
                           .rule = "B5678/S45678"};
    tg_board *smoothed = NULL;
    TG_TRY(tg_board_create(context, &whole, &smoothed, error));
    whole.rule = mosaic.desc.rule != NULL ? mosaic.desc.rule : whole.rule;
    tg_status status = tg_board_create(context, &whole, board, error);
    if (status == TG_OK)
        heal_mosaic(&mosaic, smoothed, *board);
    tg_board_release(smoothed);
    return status;
}

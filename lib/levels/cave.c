// A cave with an end is one piece. One without is square pieces, each of which joins its own floor
// and a gate on each side. Neighbours agree on their gate, so all floor joins, and no piece needs
// another.
#include "automata/board.h"
#include "automata/ground.h"
#include "base/abi.h"
#include "base/format.h"
#include "base/hash.h"
#include "levels/regions.h"
#include "tilegen/maze.h"
#include "tiles/tiling.h"

enum { CAVE_PIECE = 64, WIDEST_CAVE_MARGIN = 256, POOL_PERIOD = 11 };
enum { CAVE_FILL, CAVE_GATES_ACROSS, CAVE_GATES_DOWN, CAVE_POOLS };

// The cells of `rect`, and round them a rim of rock.
typedef struct cave_piece {
    const tg_cave_desc *desc;
    tg_rect rect;
    uint32_t width, height;
    uint8_t *sides;
    uint32_t *labels;
} cave_piece;

static const uint8_t open_cell =
    TG_WALKED | TG_OPEN_WEST | TG_OPEN_SOUTH | TG_OPEN_EAST | TG_OPEN_NORTH;

static tg_status grow_cave(const cave_piece *piece, tg_context *context, tg_error *error) {
    const tg_cave_desc *desc = piece->desc;
    uint32_t margin = desc->flags & TG_CAVE_ENDLESS ? desc->steps * desc->radius : 0;
    char rule[TG_RULE_TEXT_SIZE];
    tgi_format(rule, sizeof rule, "R%u,C0,M1,S%u..,B%u..,NM", desc->radius, desc->threshold,
               desc->threshold);
    tg_board *board = NULL;
    TG_TRY(tg_board_create(context,
                           &(tg_board_desc){.size = sizeof(tg_board_desc),
                                            .width = piece->rect.width + 2 * margin,
                                            .height = piece->rect.height + 2 * margin,
                                            .outside = TG_OUTSIDE_ALIVE,
                                            .rule = rule},
                           &board, error));
    tgi_fill_board(board, tgi_hash(desc->seed, CAVE_FILL), piece->rect.x - margin,
                   piece->rect.y - margin, desc->fill);
    tg_board_step(board, desc->steps, NULL);
    const uint32_t *frame = tgi_board_frame(board, 0);
    for (size_t y = 0; y < piece->rect.height; y++) {
        for (size_t x = 0; x < piece->rect.width; x++)
            piece->sides[(y + 1) * piece->width + x + 1] =
                tgi_board_cell(board, frame, x + margin, y + margin) == 0 ? open_cell : 0;
    }
    tg_board_release(board);
    return TG_OK;
}

static bool is_on_rim(const cave_piece *piece, uint32_t cell, uint32_t depth) {
    uint32_t x = cell % piece->width;
    uint32_t y = cell / piece->width;
    return x < depth || y < depth || x >= piece->width - depth || y >= piece->height - depth;
}

// A region that reaches the side of an endless cave's piece may go on, so it stays.
static tg_status fill_small_regions(const cave_piece *piece, tgi_pool *scratch, tg_error *error) {
    uint32_t cells = piece->width * piece->height;
    uint32_t *sizes;
    TG_ALLOC(scratch, sizes,
             tgi_label_regions(piece->sides, piece->width, piece->height, piece->labels) + 1,
             error);
    for (uint32_t cell = 0; cell < cells; cell++) {
        uint32_t *size = &sizes[piece->labels[cell]];
        *size = piece->desc->flags & TG_CAVE_ENDLESS && is_on_rim(piece, cell, 2)
                    ? piece->desc->least_region
                    : *size + 1;
    }
    for (uint32_t cell = 0; cell < cells; cell++)
        piece->sides[cell] =
            sizes[piece->labels[cell]] >= piece->desc->least_region ? piece->sides[cell] : 0;
    return TG_OK;
}

static void open_cave_gates(const cave_piece *piece) {
    for (uint32_t side = 0; side < 4; side++) {
        uint32_t down = side / 2;
        uint32_t far = side % 2 * CAVE_PIECE;
        uint64_t hash = tgi_hash(piece->desc->seed, down ? CAVE_GATES_DOWN : CAVE_GATES_ACROSS);
        hash = tgi_hash(tgi_hash(hash, (uint64_t)piece->rect.x + (down ? 0 : far)),
                        (uint64_t)piece->rect.y + (down ? far : 0));
        for (uint32_t along = 1 + (uint32_t)(hash % (CAVE_PIECE - 1)), end = along + 2; along < end;
             along++) {
            uint32_t across = far != 0 ? CAVE_PIECE : 1;
            piece->sides[down ? across * piece->width + along : along * piece->width + across] =
                open_cell;
        }
    }
}

// Tunnels are two cells wide.
static tg_status dig_tunnels(const cave_piece *piece, tgi_pool *scratch, tg_error *error) {
    tgi_survey survey = {.labels = piece->labels,
                         .width = piece->width,
                         .height = piece->height,
                         .region_count = tgi_label_regions(piece->sides, piece->width,
                                                           piece->height, piece->labels)};
    if (survey.region_count == 0)
        return TG_FAIL(error, TG_E_UNSOLVABLE,
                       "this cave has no region of %u cells; lower its fill or least_region, or "
                       "make it larger",
                       piece->desc->least_region);
    for (uint32_t cell = 0; cell < piece->width * piece->height; cell++)
        piece->labels[cell] = is_on_rim(piece, cell, 1) ? TG_BARRED : piece->labels[cell];
    TG_TRY(tgi_survey_regions(&survey, scratch, error));
    for (uint32_t i = 0; i < 2 * survey.meeting_count; i++) {
        for (uint32_t cell = survey.meetings[i / 2].cells[i % 2];
             survey.meetings[i / 2].needed && tgi_step_home(&survey, cell) != cell;
             cell = tgi_step_home(&survey, cell)) {
            for (uint32_t k = 0; k < 4; k++) {
                uint32_t dug = cell + k % 2 + k / 2 * piece->width;
                piece->sides[dug] = piece->labels[dug] != TG_BARRED ? open_cell : 0;
            }
        }
    }
    return TG_OK;
}

// Writes the part of the piece that lies in `area` to `ground`, which has that area's cells.
static tg_status make_cave_piece(const tg_cave_desc *desc, tg_rect rect, tgi_pool *scratch,
                                 tg_rect area, uint8_t *ground, tg_error *error) {
    cave_piece piece = {desc, rect, rect.width + 2, rect.height + 2, NULL, NULL};
    TG_ALLOC(scratch, piece.sides, (uint64_t)piece.width * piece.height, error);
    TG_ALLOC(scratch, piece.labels, (uint64_t)piece.width * piece.height, error);
    TG_TRY(grow_cave(&piece, scratch->context, error));
    TG_TRY(fill_small_regions(&piece, scratch, error));
    if (desc->flags == TG_CAVE_ENDLESS)
        open_cave_gates(&piece);
    if ((desc->flags & TG_CAVE_NO_TUNNELS) == 0)
        TG_TRY(dig_tunnels(&piece, scratch, error));
    uint64_t pools = tgi_hash(desc->seed, CAVE_POOLS);
    for (int64_t y = rect.y > area.y ? rect.y : area.y;
         y < rect.y + rect.height && y < area.y + area.height; y++) {
        for (int64_t x = rect.x > area.x ? rect.x : area.x;
             x < rect.x + rect.width && x < area.x + area.width; x++) {
            if (piece.sides[(y - rect.y + 1) * piece.width + x - rect.x + 1] != 0)
                ground[(y - area.y) * area.width + x - area.x] =
                    desc->water > 0 &&
                            tgi_value_noise(pools, x, y, POOL_PERIOD) < (double)desc->water
                        ? TG_GROUND_WATER
                        : TG_GROUND_FLOOR;
        }
    }
    return TG_OK;
}

static tg_status make_cave(const tg_cave_desc *desc, tgi_pool *scratch, tg_tiling **tiling,
                           tg_error *error) {
    const tg_rect *rect = &desc->rect;
    tg_rect area = {rect->x - 1, rect->y - 1, rect->width + 2, rect->height + 2};
    uint8_t *ground;
    TG_TRY(tgi_check_area(scratch->context, rect->width + UINT64_C(2), rect->height + UINT64_C(2),
                          "the cave with its rim", error));
    TG_ALLOC(scratch, ground, (uint64_t)area.width * area.height, error);
    tgi_memset(ground, TG_GROUND_ROCK, (size_t)area.width * area.height);
    if ((desc->flags & TG_CAVE_ENDLESS) == 0)
        TG_TRY(make_cave_piece(
            desc, (tg_rect){rect->x + 1, rect->y + 1, rect->width - 2, rect->height - 2}, scratch,
            area, ground, error));
    for (int64_t y = area.y - tgi_modulo(area.y, CAVE_PIECE);
         desc->flags & TG_CAVE_ENDLESS && y < area.y + area.height; y += CAVE_PIECE) {
        for (int64_t x = area.x - tgi_modulo(area.x, CAVE_PIECE); x < area.x + area.width;
             x += CAVE_PIECE) {
            tgi_pool own = {scratch->context, NULL};
            tg_status status = make_cave_piece(desc, (tg_rect){x, y, CAVE_PIECE, CAVE_PIECE}, &own,
                                               area, ground, error);
            tgi_pool_clear(&own);
            TG_TRY(status);
        }
    }
    return tgi_create_walled_ground(scratch->context,
                                    &(tg_stored_desc){.rect = *rect, .placement = desc->placement},
                                    ground + area.width + 1, area.width, tiling, error);
}

static tg_status check_cave_desc(const tg_context *context, tg_cave_desc *desc, tg_error *error) {
    TG_TRY(
        tgi_default_count(&desc->flags, 0, TG_CAVE_ENDLESS | TG_CAVE_NO_TUNNELS, "flags", error));
    TG_TRY(tgi_default_count(&desc->rect.width, 64, INT32_MAX, "the width", error));
    TG_TRY(tgi_default_count(&desc->rect.height, 64, INT32_MAX, "the height", error));
    TG_TRY(tgi_check_rect(context, &desc->rect, error));
    TG_TRY(tgi_default_real(&desc->fill, 0.5F, 0, 1, "fill", error));
    TG_TRY(tgi_default_real(&desc->water, 0, 0, 1, "water", error));
    TG_TRY(tgi_default_count(&desc->radius, 1, TG_WIDEST_RADIUS, "radius", error));
    TG_TRY(tgi_default_count(&desc->steps, 4, WIDEST_CAVE_MARGIN / desc->radius, "steps", error));
    uint32_t round = (2 * desc->radius + 1) * (2 * desc->radius + 1);
    TG_TRY(tgi_default_count(&desc->threshold, round / 2 + 1, round, "threshold", error));
    TG_TRY(tgi_default_count(&desc->least_region, 12, INT32_MAX, "least_region", error));
    if ((desc->flags & TG_CAVE_ENDLESS) == 0 && (desc->rect.width < 3 || desc->rect.height < 3))
        return TG_FAIL(error, TG_E_ARGUMENT, "a cave needs at least 3x3 cells, not %ux%u",
                       desc->rect.width, desc->rect.height);
    return TG_OK;
}

tg_status tg_tiling_create_cave(tg_context *context, const tg_cave_desc *desc, tg_tiling **tiling,
                                tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    tg_cave_desc options;
    TG_TRY(TG_READ_DESC(tg_cave_desc, &options, desc, error));
    TG_TRY(check_cave_desc(context, &options, error));
    tgi_pool scratch = {context, NULL};
    tg_status status = make_cave(&options, &scratch, tiling, error);
    tgi_pool_clear(&scratch);
    return status;
}

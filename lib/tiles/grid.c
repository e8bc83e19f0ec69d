#include "tiles/grid.h"

// With fewer samples than this along a tile, setting up a patch costs more than it saves.
enum { LEAST_PATCH_SAMPLES = 6 };

tg_status tgi_check_grid(const tg_grid *grid, tg_error *error) {
    TG_REQUIRE(grid, error);
    if (grid->width == 0 || grid->height == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "the grid is %u by %u; it must be at least 1 by 1",
                       grid->width, grid->height);
    if (!(grid->step > 0 && grid->step <= 1e100))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the grid's step is %g; it must be above 0 and at most 1e100", grid->step);
    const int64_t farthest = INT64_C(1) << 52;
    if (grid->x < -farthest || grid->x > farthest || grid->y < -farthest || grid->y > farthest)
        return TG_FAIL(error, TG_E_RANGE,
                       "the grid starts at sample (%lld, %lld), more than 2^52 from the origin",
                       (long long)grid->x, (long long)grid->y);
    return TG_OK;
}

tg_status tgi_check_grid_within(const tg_tiling *tiling, const tg_grid *grid, tg_error *error) {
    TG_TRY(tgi_check_position(tiling, tgi_grid_position(grid->x, 0, grid->step),
                              tgi_grid_position(grid->y, 0, grid->step), error));
    return tgi_check_position(tiling, tgi_grid_position(grid->x, grid->width - 1, grid->step),
                              tgi_grid_position(grid->y, grid->height - 1, grid->step), error);
}

static void list_positions(int64_t first, size_t count, double step, double *positions) {
    for (size_t i = 0; i < count; i++)
        positions[i] = tgi_grid_position(first, i, step);
}

TG_NOINLINE tg_status tgi_sample_in_batches(tgi_sample_fn sample, const tgi_question *question,
                                            const tg_grid *grid, tgi_answers answers,
                                            size_t stride) {
    double x[TG_BATCH];
    double y[TG_BATCH];
    for (size_t column = 0; column < grid->width; column += TG_BATCH) {
        size_t count = tgi_min_size(TG_BATCH, grid->width - column);
        list_positions(grid->x + (int64_t)column, count, grid->step, x);
        for (size_t row = 0; row < grid->height; row++) {
            for (size_t i = 0; i < count; i++)
                y[i] = tgi_grid_position(grid->y, row, grid->step);
            TG_TRY(sample(question, x, y, count,
                          tgi_answers_from(answers, question->kind, row * stride + column)));
        }
    }
    return TG_OK;
}

// Up to TG_PATCH_COLUMNS columns of a grid, as runs that each lie in one column of tiles.
typedef struct patch_columns {
    uint32_t count, run_count;
    struct {
        int64_t cell;
        uint32_t end;
    } runs[TG_PATCH_COLUMNS / LEAST_PATCH_SAMPLES + 2];
    float u[TG_PATCH_COLUMNS];
    uint32_t tiles[TG_PATCH_COLUMNS];
} patch_columns;

static void locate_samples(const tg_tiling *tiling, const tgi_axis *axis, int64_t first,
                           size_t count, double step, tgi_places *places) {
    double positions[TG_BATCH];
    list_positions(first, count, step, positions);
    tgi_locate(tgi_tiling_context(tiling)->simd, axis, positions, count, places);
}

static uint32_t padded_count(uint32_t count) {
    return (count + TG_PATCH_PADDING - 1) / TG_PATCH_PADDING * TG_PATCH_PADDING;
}

// Takes as many columns as fit, from `first` on.
static void locate_columns(const tg_tiling *tiling, const tg_grid *grid, uint32_t first,
                           patch_columns *columns, tgi_places *places) {
    uint32_t wanted = (uint32_t)tgi_min_size(TG_PATCH_COLUMNS, grid->width - first);
    uint32_t runs = 0;
    uint32_t count = 0;
    for (; count < wanted; count++) {
        uint32_t index = count % TG_BATCH;
        if (index == 0)
            locate_samples(tiling, &tiling->x, grid->x + first + count,
                           tgi_min_size(TG_BATCH, wanted - count), grid->step, places);
        if (index == 0 || places->low[index] != places->low[index - 1]) {
            int64_t cell = tgi_place_cell(places, index);
            if (runs == 0 || cell != columns->runs[runs - 1].cell) {
                if (runs == TG_COUNT_OF(columns->runs))
                    break;
                columns->runs[runs++].cell = cell;
            }
        }
        columns->runs[runs - 1].end = count + 1;
        columns->u[count] = places->fraction[index];
    }
    columns->count = count;
    columns->run_count = runs;
    columns->runs[runs - 1].end = padded_count(count);
    for (uint32_t i = count; i < padded_count(count); i++)
        columns->u[i] = columns->u[count - 1];
}

static void look_up_columns(const tg_tiling *tiling, int64_t row, patch_columns *columns) {
    for (uint32_t run = 0, column = 0; run < columns->run_count; run++) {
        uint32_t tile = tg_tiling_tile(tiling, columns->runs[run].cell, row);
        for (uint32_t end = columns->runs[run].end; column < end; column++)
            columns->tiles[column] = tile;
    }
}

static void fill_patch(const tgi_question *question, const tg_provider *provider, tgi_patch patch,
                       tgi_answers answers) {
    bool gradients = question->kind == TG_QUERY_GRADIENTS;
    for (int part = 0; part <= gradients; part++) {
        patch.derivative = !gradients ? TG_VALUE : part == 0 ? TG_BY_U : TG_BY_V;
        patch.out = part == 0 ? answers.first : answers.second;
        provider->patch(provider->slots.user, &patch);
        for (uint32_t row = 0; gradients && row < patch.rows; row++)
            tgi_scale_gradients(question->tiling, patch.out + row * patch.stride, patch.columns);
    }
}

TG_NOINLINE static void sample_by_patches(const tgi_question *question, const tg_provider *provider,
                                          const tg_grid *grid, tgi_answers answers, size_t stride) {
    const tg_tiling *tiling = question->tiling;
    patch_columns columns;
    tgi_places places;
    for (uint32_t column = 0; column < grid->width; column += columns.count) {
        locate_columns(tiling, grid, column, &columns, &places);
        tgi_patch patch = {.columns = columns.count,
                           .prototypes = columns.tiles,
                           .u = columns.u,
                           .stride = stride};
        int64_t looked_up = INT64_MIN;
        for (uint32_t row = 0; row < grid->height; row += patch.rows) {
            uint32_t index = row % TG_BATCH;
            uint32_t located = (uint32_t)tgi_min_size(TG_BATCH, grid->height - (row - index));
            if (index == 0)
                locate_samples(tiling, &tiling->y, grid->y + row, located, grid->step, &places);
            patch.v = places.fraction + index;
            patch.rows = 1;
            while (patch.rows < TG_PATCH_ROWS && index + patch.rows < located &&
                   places.low[index + patch.rows] == places.low[index])
                patch.rows++;
            if (tgi_place_cell(&places, index) != looked_up) {
                looked_up = tgi_place_cell(&places, index);
                look_up_columns(tiling, looked_up, &columns);
            }
            fill_patch(question, provider, patch,
                       tgi_answers_from(answers, question->kind, row * stride + column));
        }
    }
}

tg_status tgi_sample_grid(const tgi_question *question, const tg_grid *grid, tgi_answers answers,
                          size_t stride) {
    const tg_provider *provider = tgi_direct_provider(question->tiling, question->kind);
    if (provider == NULL || !(provider->patch_queries >> question->kind & 1) ||
        grid->step * LEAST_PATCH_SAMPLES > question->tiling->x.tile_size)
        return tgi_sample_in_batches(tgi_sample, question, grid, answers, stride);
    sample_by_patches(question, provider, grid, answers, stride);
    return TG_OK;
}

#include "scene/cutouts.h"

// Both ends are included.
typedef struct cell_run {
    int64_t first, last;
} cell_run;

typedef struct tgi_cutout {
    tg_tiling *layer;
    cell_run columns, rows;
    tg_tiling *cells;
} tgi_cutout;

// A cell to spare takes in borders. The frames of other shapes than squares overlap, and need more.
static cell_run cells_under(const tgi_axis *axis, tgi_interval interval, const tgi_read *read) {
    double margin = (tgi_is_square(read->tiling->tileset->topology) ? 1 : 4) +
                    (double)tgi_ceil((double)read->reach / axis->tile_size);
    double most = (double)TG_MAX_CELL;
    return (cell_run){
        tgi_floor(
            tgi_clamp(tgi_coordinate(axis, interval.low) / axis->pitch - margin, -most, most)),
        tgi_floor(
            tgi_clamp(tgi_coordinate(axis, interval.high) / axis->pitch + margin, -most, most))};
}

static tgi_cutout cutout_for(const tgi_read *read, tgi_interval x, tgi_interval y) {
    return (tgi_cutout){read->tiling, cells_under(&read->tiling->x, x, read),
                        cells_under(&read->tiling->y, y, read), NULL};
}

static uint64_t length_of_run(cell_run run) {
    return (uint64_t)(run.last - run.first) + 1;
}

static double area_of_cutout(const tgi_cutout *cutout) {
    return (double)length_of_run(cutout->columns) * (double)length_of_run(cutout->rows);
}

static cell_run run_over_both(cell_run a, cell_run b) {
    return (cell_run){a.first < b.first ? a.first : b.first, a.last > b.last ? a.last : b.last};
}

static bool run_holds(cell_run outer, cell_run inner) {
    return outer.first <= inner.first && outer.last >= inner.last;
}

// Reads near each other share a cutout. Those far apart, as at (X, Y) and (Y, X), get one each.
tg_status tgi_plan_cutout(tgi_cutouts *cutouts, const tgi_read *read, tgi_interval x,
                          tgi_interval y, tg_error *error) {
    if (!tgi_is_cached(read->tiling))
        return TG_OK;
    tgi_cutout wanted = cutout_for(read, x, y);
    for (uint32_t i = 0; i < cutouts->count; i++) {
        tgi_cutout *cutout = &cutouts->items[i];
        tgi_cutout both = {read->tiling, run_over_both(cutout->columns, wanted.columns),
                           run_over_both(cutout->rows, wanted.rows), NULL};
        if (cutout->layer == read->tiling &&
            area_of_cutout(&both) <= area_of_cutout(cutout) + area_of_cutout(&wanted)) {
            *cutout = both;
            return TG_OK;
        }
    }
    TG_GROW(&cutouts->scratch, cutouts->items, cutouts->count + 1, error);
    cutouts->items[cutouts->count++] = wanted;
    return TG_OK;
}

static tg_status find_program_intervals(tgi_cutouts *cutouts, const tg_program *program,
                                        tgi_interval **intervals, tg_error *error) {
    TG_ALLOC(&cutouts->scratch, *intervals, program->lowered_count, error);
    tgi_find_intervals(program, cutouts->x, cutouts->y, *intervals);
    return TG_OK;
}

tg_status tgi_plan_program(tgi_cutouts *cutouts, const tg_program *program, tg_error *error) {
    if (program == NULL || !tgi_reads_cached(program))
        return TG_OK;
    tgi_interval *intervals;
    TG_TRY(find_program_intervals(cutouts, program, &intervals, error));
    for (uint32_t i = 0; i < program->lowered_count; i++) {
        const tgi_node *node = &program->lowered[i];
        if (tgi_is_cached_read(program, node))
            TG_TRY(tgi_plan_cutout(cutouts, &program->reads[(size_t)node->value],
                                   intervals[node->operands[0]], intervals[node->operands[1]],
                                   error));
    }
    tgi_free(&cutouts->scratch, intervals);
    return TG_OK;
}

tg_status tgi_make_cutouts(tgi_cutouts *cutouts, tg_error *error) {
    for (uint32_t i = 0; i < cutouts->count; i++) {
        const tgi_cutout *cutout = &cutouts->items[i];
        TG_TRY(tgi_check_area(cutouts->scratch.context, length_of_run(cutout->columns),
                              length_of_run(cutout->rows),
                              "the part of a world that the region reads", error));
    }
    for (uint32_t i = 0; i < cutouts->count; i++) {
        tgi_cutout *cutout = &cutouts->items[i];
        tg_rect rect = {cutout->columns.first, cutout->rows.first,
                        (uint32_t)length_of_run(cutout->columns),
                        (uint32_t)length_of_run(cutout->rows)};
        TG_TRY(cutout->layer->composition->cut(cutout->layer, rect, &cutout->cells, error));
    }
    return TG_OK;
}

tg_tiling *tgi_find_cutout(const tgi_cutouts *cutouts, const tgi_read *read, tgi_interval x,
                           tgi_interval y) {
    tgi_cutout wanted = cutout_for(read, x, y);
    for (uint32_t i = 0; i < cutouts->count; i++) {
        const tgi_cutout *cutout = &cutouts->items[i];
        if (cutout->layer == read->tiling && run_holds(cutout->columns, wanted.columns) &&
            run_holds(cutout->rows, wanted.rows))
            return cutout->cells;
    }
    return read->tiling;
}

tg_status tgi_bind_program(tgi_cutouts *cutouts, tg_program *program, tg_program **bound,
                           tg_error *error) {
    if (program == NULL || !tgi_reads_cached(program)) {
        tg_program_retain(program);
        *bound = program;
        return TG_OK;
    }
    tgi_interval *intervals;
    tgi_read *reads;
    TG_TRY(find_program_intervals(cutouts, program, &intervals, error));
    TG_ALLOC(&cutouts->scratch, reads, program->read_count, error);
    tgi_memcpy(reads, program->reads, program->read_count * sizeof *reads);
    for (uint32_t i = 0; i < program->lowered_count; i++) {
        const tgi_node *node = &program->lowered[i];
        if (tgi_is_cached_read(program, node))
            reads[(size_t)node->value].tiling =
                tgi_find_cutout(cutouts, &program->reads[(size_t)node->value],
                                intervals[node->operands[0]], intervals[node->operands[1]]);
    }
    tgi_free(&cutouts->scratch, intervals);
    return tgi_program_with_reads(program, reads, bound, error);
}

void tgi_clear_cutouts(tgi_cutouts *cutouts) {
    for (uint32_t i = 0; i < cutouts->count; i++)
        tg_tiling_release(cutouts->items[i].cells);
    tgi_pool_clear(&cutouts->scratch);
}

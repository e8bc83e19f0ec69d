#include "scene/region.h"

#include "scene/composed.h"
#include "scene/cutouts.h"

static tgi_interval interval_of_points(tgi_interval positions, double origin, double size) {
    tgi_range range =
        tgi_range_before_frame((tgi_range){positions.low, positions.high}, origin, size);
    return (tgi_interval){range.low, range.high, false};
}

// Where in its own tiling the scatter's points come from.
static void locate_scatter(const tgi_cutouts *cutouts, const tgi_scatter *scatter,
                           tgi_interval at[2]) {
    at[0] = interval_of_points(cutouts->x, scatter->frame.origin_x, scatter->frame.tile_size);
    at[1] = interval_of_points(cutouts->y, scatter->frame.origin_y, scatter->frame.tile_size);
}

static tg_status plan_region(tgi_cutouts *cutouts, const tgi_composed *whole, tg_error *error) {
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        TG_TRY(tgi_plan_program(cutouts, whole->composition.programs[kind], error));
    for (uint32_t i = 0; i < whole->scatters.count; i++) {
        const tgi_scatter *scatter = &whole->scatters.items[i];
        tgi_interval at[2];
        locate_scatter(cutouts, scatter, at);
        TG_TRY(tgi_plan_program(cutouts, scatter->keep, error));
        TG_TRY(
            tgi_plan_cutout(cutouts, &(tgi_read){.tiling = scatter->tiling}, at[0], at[1], error));
    }
    return TG_OK;
}

static tg_status bind_scatters(tgi_cutouts *cutouts, const tgi_scatters *from, tg_tiling *region,
                               tgi_scatters *to, tg_error *error) {
    TG_ALLOC(&region->object.pool, to->items, from->count, error);
    for (; to->count < from->count; to->count++) {
        const tgi_scatter *scatter = &from->items[to->count];
        tgi_scatter *bound = &to->items[to->count];
        tgi_interval at[2];
        locate_scatter(cutouts, scatter, at);
        TG_TRY(tgi_bind_program(cutouts, scatter->keep, &bound->keep, error));
        bound->tiling =
            tgi_find_cutout(cutouts, &(tgi_read){.tiling = scatter->tiling}, at[0], at[1]);
        tg_tiling_retain(bound->tiling);
        bound->frame = scatter->frame;
        bound->across =
            tgi_shared_range((tgi_range){region->x.low, region->x.high}, scatter->across);
        bound->down = tgi_shared_range((tgi_range){region->y.low, region->y.high}, scatter->down);
    }
    return TG_OK;
}

static tg_status bind_region(tgi_cutouts *cutouts, tg_tiling *whole, tg_tiling *region,
                             tg_error *error) {
    const tgi_composed *source = tgi_composed_of(whole);
    tgi_composed *content;
    TG_TRY(tgi_begin_composed(region, TG_PLAIN_FRAME, &content, error));
    region->hashed = whole->hashed;
    content->whole = whole;
    tg_tiling_retain(whole);
    TG_TRY(plan_region(cutouts, source, error));
    TG_TRY(tgi_make_cutouts(cutouts, error));
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        TG_TRY(tgi_bind_program(cutouts, source->composition.programs[kind],
                                &content->composition.programs[kind], error));
    return bind_scatters(cutouts, &source->scatters, region, &content->scatters, error);
}

// Gradients look a little past the borders.
static tgi_interval interval_of_region(const tgi_axis *axis) {
    return (tgi_interval){axis->low - TG_DIFFERENCE_STEP, axis->high + TG_DIFFERENCE_STEP, false};
}

tg_status tgi_cut_composed(tg_tiling *whole, tg_rect rect, tg_tiling **region, tg_error *error) {
    TG_TRY(tgi_tiling_begin(whole->tileset, rect, 0, TG_PLAIN_FRAME, region, error));
    tgi_cutouts cutouts = {.scratch = {tgi_tiling_context(whole), NULL},
                           .x = interval_of_region(&(*region)->x),
                           .y = interval_of_region(&(*region)->y)};
    tg_status status = bind_region(&cutouts, whole, *region, error);
    tgi_clear_cutouts(&cutouts);
    return tgi_tiling_end(region, status);
}

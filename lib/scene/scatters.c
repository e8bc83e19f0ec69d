#include "scene/scatters.h"

#include "base/hash.h"
#include "program/program.h"

enum { FILTER_BATCH = 64 };

static uint32_t add_term(tgi_graph *graph, tgi_op op, uint32_t a, uint32_t b, uint32_t c) {
    return tgi_graph_add(graph, (tgi_node){op, {a, b, c}, 0});
}

// What layer `number` gives where `frame` puts it, as a chance: from 0 to 1, and 0 if not finite.
static uint32_t add_chance(tgi_graph *graph, uint32_t number, tg_placement frame) {
    uint32_t at[2];
    for (size_t axis = 0; axis < 2; axis++) {
        uint32_t position = add_term(graph, axis == 0 ? TG_OP_X : TG_OP_Y, 0, 0, 0);
        uint32_t origin = tgi_graph_number(graph, axis == 0 ? frame.origin_x : frame.origin_y);
        uint32_t offset = add_term(graph, TG_OP_MINUS, position, origin, 0);
        at[axis] = tgi_is_plain_frame(frame)
                       ? position
                       : add_term(graph, TG_OP_DIVIDE, offset,
                                  tgi_graph_number(graph, frame.tile_size), 0);
    }
    uint32_t value =
        tgi_graph_add(graph, (tgi_node){TG_OP_LAYER, {at[0], at[1]}, number * TG_LAYER_FIELDS});
    uint32_t zero = tgi_graph_number(graph, 0);
    uint32_t chance = add_term(graph, TG_OP_CLAMP, value, zero, tgi_graph_number(graph, 1));
    uint32_t finite =
        add_term(graph, TG_OP_EQUAL, add_term(graph, TG_OP_MINUS, value, value, 0), zero, 0);
    return add_term(graph, TG_OP_SELECT, finite, chance, zero);
}

// The chance that a point stays in an inner scene, and then in the outer. `outer` may be NULL.
static tg_status join_chances(tg_program *inner, tg_placement frame, tg_program *outer,
                              tg_program **joined, tg_error *error) {
    const tg_layer layers[2] = {{.name = "inner", .program = inner},
                                {.name = "outer", .program = outer}};
    tgi_pool scratch = {inner->object.pool.context, NULL};
    tgi_graph graph = {.pool = &scratch, .error = error};
    uint32_t chance = add_chance(&graph, 0, frame);
    if (outer != NULL)
        chance = add_term(&graph, TG_OP_MULTIPLY, chance, add_chance(&graph, 1, TG_PLAIN_FRAME), 0);
    tg_program_desc desc = {.layers = layers, .layer_count = outer != NULL ? 2 : 1};
    tg_status status =
        graph.status != TG_OK ? graph.status : tgi_program_create(&graph, chance, &desc, joined);
    tgi_pool_clear(&scratch);
    return status;
}

static tg_status append_scatter(tgi_scatters *scatters, tgi_pool *pool, tgi_scatter scatter,
                                tg_error *error) {
    if (scatters->count == TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT,
                       "a scene and the scenes in it have at most %d layers with points",
                       TG_MOST_PROGRAM_LAYERS);
    TG_GROW(pool, scatters->items, scatters->count + 1, error);
    scatters->items[scatters->count++] = scatter;
    tg_tiling_retain(scatter.tiling);
    tg_program_retain(scatter.keep);
    return TG_OK;
}

static tgi_range range_after_frame(tgi_range range, double origin, double size) {
    return (tgi_range){origin + range.low * size, origin + range.high * size};
}

static tg_status add_inner_scatter(tgi_scatters *scatters, tgi_pool *pool, tg_scatter outer,
                                   const tgi_scatter *inner, tg_error *error) {
    tg_placement frame = outer.tiling->composition->frame;
    double size = frame.tile_size;
    tg_program *joined = NULL;
    if (inner->keep != NULL)
        TG_TRY(join_chances(inner->keep, frame, outer.keep, &joined, error));
    tgi_scatter moved = {inner->tiling,
                         joined != NULL ? joined : outer.keep,
                         {frame.origin_x + inner->frame.origin_x * size,
                          frame.origin_y + inner->frame.origin_y * size,
                          inner->frame.tile_size * size},
                         range_after_frame(inner->across, frame.origin_x, size),
                         range_after_frame(inner->down, frame.origin_y, size)};
    tg_status status = append_scatter(scatters, pool, moved, error);
    tg_program_release(joined);
    return status;
}

tg_status tgi_add_scatter(tgi_scatters *scatters, tgi_pool *pool, tg_scatter scatter,
                          const tgi_scatters *inner, tg_error *error) {
    const tgi_range all = {-DBL_MAX, DBL_MAX};
    if (inner == NULL)
        return append_scatter(scatters, pool,
                              (tgi_scatter){scatter.tiling, scatter.keep, TG_PLAIN_FRAME, all, all},
                              error);
    for (uint32_t i = 0; i < inner->count; i++)
        TG_TRY(add_inner_scatter(scatters, pool, scatter, &inner->items[i], error));
    return TG_OK;
}

void tgi_release_scatters(const tgi_scatters *scatters) {
    for (uint32_t i = 0; i < scatters->count; i++) {
        tg_tiling_release(scatters->items[i].tiling);
        tg_program_release(scatters->items[i].keep);
    }
}

tgi_range tgi_range_before_frame(tgi_range range, double origin, double size) {
    if (origin == 0 && size == 1)
        return range;
    double rounding = (tgi_abs(range.low) + tgi_abs(range.high) + tgi_abs(origin)) * 0x1p-48;
    return (tgi_range){(range.low - origin - rounding) / size,
                       (range.high - origin + rounding) / size};
}

typedef struct point_filter {
    const tgi_scatter *scatter;
    tgi_range across, down;
    const tgi_point_sink *sink;
    tg_point waiting[FILTER_BATCH];
    size_t count;
} point_filter;

static tg_status pass_kept_points(point_filter *filter, tg_error *error) {
    double x[FILTER_BATCH] = {0};
    double y[FILTER_BATCH] = {0};
    double chances[FILTER_BATCH];
    size_t count = filter->count;
    filter->count = 0;
    for (size_t i = 0; i < count; i++) {
        x[i] = filter->waiting[i].x;
        y[i] = filter->waiting[i].y;
    }
    TG_TRY(tgi_run_on_array(filter->scatter->keep, x, y, count,
                            (tgi_delivery){TG_AS_DOUBLES, chances, 0}, NULL, error));
    for (size_t i = 0; i < count; i++) {
        // The id is hashed again, so that its bits are still even among the points that stay.
        if (tgi_share_of(tgi_hash(filter->waiting[i].id, 0)) < chances[i])
            TG_TRY(filter->sink->take(filter->sink->user, &filter->waiting[i], error));
    }
    return TG_OK;
}

static tg_status filter_point(void *user, const tg_point *found, tg_error *error) {
    point_filter *filter = user;
    tg_placement frame = filter->scatter->frame;
    tg_point point = *found;
    if (!tgi_is_plain_frame(frame)) {
        point.x = frame.origin_x + point.x * frame.tile_size;
        point.y = frame.origin_y + point.y * frame.tile_size;
        if (!tgi_range_has(filter->across, point.x) || !tgi_range_has(filter->down, point.y))
            return TG_OK;
    }
    if (filter->scatter->keep == NULL)
        return filter->sink->take(filter->sink->user, &point, error);
    filter->waiting[filter->count++] = point;
    return filter->count == FILTER_BATCH ? pass_kept_points(filter, error) : TG_OK;
}

tg_status tgi_find_scattered(const tgi_scatters *scatters, tgi_range across, tgi_range down,
                             const tgi_point_sink *sink, tg_error *error) {
    point_filter filter = {.sink = sink};
    for (uint32_t i = 0; i < scatters->count; i++) {
        const tgi_scatter *scatter = filter.scatter = &scatters->items[i];
        tg_placement frame = scatter->frame;
        filter.across = tgi_shared_range(across, scatter->across);
        filter.down = tgi_shared_range(down, scatter->down);
        if (filter.across.low >= filter.across.high || filter.down.low >= filter.down.high)
            continue;
        TG_TRY(tgi_find_points(
            scatter->tiling, tgi_range_before_frame(filter.across, frame.origin_x, frame.tile_size),
            tgi_range_before_frame(filter.down, frame.origin_y, frame.tile_size),
            &(tgi_point_sink){filter_point, &filter}, error));
        if (filter.count > 0)
            TG_TRY(pass_kept_points(&filter, error));
    }
    return TG_OK;
}

// A tiling that answers its queries by running programs.
#include "tilegen/scene.h"

#include "base/hash.h"
#include "program/program.h"
#include "tiles/composition.h"
#include "tiles/grid.h"
#include "tiles/query.h"

enum { FILTER_BATCH = 64, DIFFERENCE_BATCH = 64 };

typedef struct composed_content {
    tgi_composition composition;
    tg_program *programs[TG_QUERY_KINDS];
    tg_scatter *scatters;
    uint32_t scatter_count;
} composed_content;

static const composed_content *composed_content_of(const tg_tiling *tiling) {
    return (const void *)tiling->composition;
}

static tgi_delivery delivery_for(const tgi_question *question, tgi_answers answers, size_t stride) {
    return (tgi_delivery){tgi_answers_are_flags(question->kind) ? TG_AS_FLAGS : TG_AS_FLOATS,
                          answers.first, stride};
}

// Up to DIFFERENCE_BATCH derivatives along one axis.
static tg_status take_differences(const tg_tiling *tiling, const double *const at[2], size_t axis,
                                  size_t count, float *slopes) {
    double moved[2][DIFFERENCE_BATCH];
    double heights[2][DIFFERENCE_BATCH];
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < count; i++)
            moved[side][i] = at[axis][i] + tiling->x.tile_size * (side == 0 ? -0x1p-10 : 0x1p-10);
        TG_TRY(tgi_run_on_array(composed_content_of(tiling)->programs[TG_QUERY_HEIGHTS],
                                axis == 0 ? moved[side] : at[0], axis == 1 ? moved[side] : at[1],
                                count, (tgi_delivery){TG_AS_DOUBLES, heights[side], 0}, NULL,
                                NULL));
    }
    for (size_t i = 0; i < count; i++) {
        double slope = (heights[1][i] - heights[0][i]) / (moved[1][i] - moved[0][i]);
        slopes[i] = tgi_abs(slope) < (double)FLT_MAX ? (float)slope : 0;
    }
    return TG_OK;
}

static tg_status sample_composed(const tgi_question *question, const double *x, const double *y,
                                 size_t count, tgi_answers answers) {
    if (question->kind != TG_QUERY_GRADIENTS)
        return tgi_run_on_array(composed_content_of(question->tiling)->programs[question->kind], x,
                                y, count, delivery_for(question, answers, 0), NULL, NULL);
    for (size_t first = 0; first < count; first += DIFFERENCE_BATCH) {
        const double *const at[2] = {x + first, y + first};
        size_t some = tgi_min_size(DIFFERENCE_BATCH, count - first);
        TG_TRY(take_differences(question->tiling, at, 0, some, (float *)answers.first + first));
        TG_TRY(take_differences(question->tiling, at, 1, some, answers.second + first));
    }
    return TG_OK;
}

static tg_status sample_composed_grid(const tgi_question *question, const tg_grid *grid,
                                      tgi_answers answers, size_t stride) {
    if (question->kind == TG_QUERY_GRADIENTS)
        return tgi_sample_in_batches(sample_composed, question, grid, answers, stride);
    return tgi_run_on_grid(composed_content_of(question->tiling)->programs[question->kind], grid,
                           delivery_for(question, answers, stride), 1, NULL, NULL);
}

typedef struct point_filter {
    const tg_program *keep;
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
    TG_TRY(tgi_run_on_array(filter->keep, x, y, count, (tgi_delivery){TG_AS_DOUBLES, chances, 0},
                            NULL, error));
    for (size_t i = 0; i < count; i++) {
        // The id is hashed again, so that its bits are still even among the points that stay.
        if (tgi_share_of(tgi_hash(filter->waiting[i].id, 0)) < chances[i])
            TG_TRY(filter->sink->take(filter->sink->user, &filter->waiting[i], error));
    }
    return TG_OK;
}

static tg_status filter_point(void *user, const tg_point *point, tg_error *error) {
    point_filter *filter = user;
    filter->waiting[filter->count++] = *point;
    return filter->count == FILTER_BATCH ? pass_kept_points(filter, error) : TG_OK;
}

static tg_status find_composed_points(const tg_tiling *tiling, tgi_range across, tgi_range down,
                                      const tgi_point_sink *sink, tg_error *error) {
    const composed_content *content = composed_content_of(tiling);
    point_filter filter = {.sink = sink};
    const tgi_point_sink filtered = {filter_point, &filter};
    for (uint32_t i = 0; i < content->scatter_count; i++) {
        filter.keep = content->scatters[i].keep;
        TG_TRY(tgi_find_points(content->scatters[i].tiling, across, down,
                               filter.keep != NULL ? &filtered : sink, error));
        if (filter.count > 0)
            TG_TRY(pass_kept_points(&filter, error));
    }
    return TG_OK;
}

static void release_composed(const tg_tiling *tiling) {
    const composed_content *content = composed_content_of(tiling);
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        tg_program_release(content->programs[kind]);
    for (uint32_t i = 0; i < content->scatter_count; i++) {
        tg_tiling_release(content->scatters[i].tiling);
        tg_program_release(content->scatters[i].keep);
    }
}

static tg_status check_composed_desc(const tg_composed_desc *desc, tg_error *error) {
    if (desc->scatter_count > TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT, "scatter_count is %u; the most is %d",
                       desc->scatter_count, TG_MOST_PROGRAM_LAYERS);
    if (desc->scatter_count > 0)
        TG_REQUIRE(desc->scatters, error);
    else if (desc->height == NULL && desc->path == NULL && desc->water == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a scene needs a height, a path, water or points");
    for (uint32_t i = 0; i < desc->scatter_count; i++) {
        TG_TRY_AT(tgi_check_query(desc->scatters[i].tiling, TG_QUERY_POINTS, error), error,
                  "scatters[%u]", i);
        if (desc->scatters[i].tiling->composition != NULL)
            return TG_FAIL(error, TG_E_UNSUPPORTED,
                           "scatters[%u] is of a composed tiling; list that one's scatters", i);
    }
    return TG_OK;
}

static tg_status give_content(tg_tiling *tiling, const tg_composed_desc *desc, tg_error *error) {
    composed_content *content;
    TG_ALLOC(&tiling->object.pool, content, 1, error);
    TG_ALLOC(&tiling->object.pool, content->scatters, desc->scatter_count, error);
    // Not one literal: GCC would keep that among constants that every program links, and scenes
    // with it.
    tgi_composition *composition = &content->composition;
    composition->sample = sample_composed;
    composition->sample_grid = sample_composed_grid;
    composition->find_points = find_composed_points;
    composition->release = release_composed;
    composition->height = desc->height;
    content->programs[TG_QUERY_HEIGHTS] = content->programs[TG_QUERY_GRADIENTS] = desc->height;
    content->programs[TG_QUERY_PATHS] = desc->path;
    content->programs[TG_QUERY_WATER] = desc->water;
    // The set is this tiling's alone, and tells hosts what they can ask.
    tiling->tileset->queries = desc->scatter_count > 0 ? TG_HAS_POINTS : 0;
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++) {
        tg_program_retain(content->programs[kind]);
        tiling->tileset->queries |= (uint32_t)(content->programs[kind] != NULL) << kind;
    }
    for (; content->scatter_count < desc->scatter_count; content->scatter_count++) {
        tg_scatter scatter = content->scatters[content->scatter_count] =
            desc->scatters[content->scatter_count];
        tg_tiling_retain(scatter.tiling);
        tg_program_retain(scatter.keep);
    }
    tiling->composition = &content->composition;
    return TG_OK;
}

tg_status tg_tiling_create_composed(tg_context *context, const tg_composed_desc *desc,
                                    tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    tg_composed_desc options;
    TG_TRY(TG_READ_DESC(tg_composed_desc, &options, desc, error));
    TG_TRY(check_composed_desc(&options, error));
    tg_tileset *blank = NULL;
    TG_TRY(tg_tileset_create(context,
                             &(tg_tileset_desc){.size = sizeof(tg_tileset_desc),
                                                .prototype_count = 1,
                                                .prototypes = &(tg_prototype){.name = "scene"}},
                             &blank, error));
    tg_status status = tg_tiling_create_hashed(
        blank, &(tg_hashed_desc){.size = sizeof(tg_hashed_desc), .placement = options.placement},
        tiling, error);
    tg_tileset_release(blank);
    TG_TRY(status);
    return tgi_tiling_end(tiling, give_content(*tiling, &options, error));
}

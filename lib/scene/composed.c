// A tiling that answers its queries by running programs.
#include "scene/composed.h"

#include "program/program.h"
#include "tiles/grid.h"
#include "tiles/query.h"

enum { DIFFERENCE_BATCH = 64 };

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
            moved[side][i] = at[axis][i] + tiling->x.tile_size * (side == 0 ? -TG_DIFFERENCE_STEP
                                                                            : TG_DIFFERENCE_STEP);
        TG_TRY(tgi_run_on_array(tiling->composition->programs[TG_QUERY_HEIGHTS],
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
        return tgi_run_on_array(question->tiling->composition->programs[question->kind], x, y,
                                count, delivery_for(question, answers, 0), NULL, NULL);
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
    return tgi_run_on_grid(question->tiling->composition->programs[question->kind], grid,
                           delivery_for(question, answers, stride), 1, NULL, NULL);
}

static tg_status find_composed_points(const tg_tiling *tiling, tgi_range across, tgi_range down,
                                      const tgi_point_sink *sink, tg_error *error) {
    return tgi_find_scattered(&tgi_composed_of(tiling)->scatters, across, down, sink, error);
}

static void release_composed(const tg_tiling *tiling) {
    const tgi_composed *content = tgi_composed_of(tiling);
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        tg_program_release(content->composition.programs[kind]);
    tgi_release_scatters(&content->scatters);
    tg_tiling_release(content->whole);
}

static tg_status check_composed_desc(const tg_composed_desc *desc, tg_error *error) {
    if (desc->scatter_count > TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT, "scatter_count is %u; the most is %d",
                       desc->scatter_count, TG_MOST_PROGRAM_LAYERS);
    if (desc->scatter_count > 0)
        TG_REQUIRE(desc->scatters, error);
    else if (desc->height == NULL && desc->path == NULL && desc->water == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a scene needs a height, a path, water or points");
    for (uint32_t i = 0; i < desc->scatter_count; i++)
        TG_TRY_AT(tgi_check_query(desc->scatters[i].tiling, TG_QUERY_POINTS, error), error,
                  "scatters[%u]", i);
    return TG_OK;
}

tg_status tgi_begin_composed(tg_tiling *tiling, tg_placement frame, tgi_composed **content,
                             tg_error *error) {
    TG_ALLOC(&tiling->object.pool, *content, 1, error);
    // Not one literal: GCC would keep that among constants that every program links, and scenes
    // with it.
    tgi_composition *composition = &(*content)->composition;
    composition->sample = sample_composed;
    composition->sample_grid = sample_composed_grid;
    composition->find_points = find_composed_points;
    composition->release = release_composed;
    composition->frame = frame;
    tiling->composition = composition;
    return TG_OK;
}

static tg_status give_content(tg_tiling *tiling, const tg_composed_desc *desc, tg_program *distance,
                              tg_placement frame, tg_error *error) {
    tgi_composed *content;
    TG_TRY(tgi_begin_composed(tiling, frame, &content, error));
    tg_program **programs = content->composition.programs;
    programs[TG_QUERY_HEIGHTS] = programs[TG_QUERY_GRADIENTS] = desc->height;
    programs[TG_QUERY_PATHS] = desc->path;
    programs[TG_QUERY_PATH_DISTANCES] = distance;
    programs[TG_QUERY_WATER] = desc->water;
    // The set is this tiling's alone, and tells hosts what they can ask.
    tiling->tileset->queries = desc->scatter_count > 0 ? TG_HAS_POINTS : 0;
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++) {
        tg_program_retain(programs[kind]);
        tiling->tileset->queries |= (uint32_t)(programs[kind] != NULL) << kind;
    }
    for (uint32_t i = 0; i < desc->scatter_count; i++) {
        const tg_tiling *source = desc->scatters[i].tiling;
        TG_TRY(tgi_add_scatter(&content->scatters, &tiling->object.pool, desc->scatters[i],
                               tgi_is_composed(source) ? &tgi_composed_of(source)->scatters : NULL,
                               error));
    }
    return TG_OK;
}

tg_status tgi_create_composed(tg_context *context, const tg_composed_desc *desc,
                              tg_program *distance, tg_placement frame, tg_tiling **tiling,
                              tg_error *error) {
    TG_TRY(check_composed_desc(desc, error));
    tg_tileset *blank = NULL;
    TG_TRY(tg_tileset_create(context,
                             &(tg_tileset_desc){.size = sizeof(tg_tileset_desc),
                                                .prototype_count = 1,
                                                .prototypes = &(tg_prototype){.name = "scene"}},
                             &blank, error));
    tg_status status = tg_tiling_create_hashed(
        blank, &(tg_hashed_desc){.size = sizeof(tg_hashed_desc), .placement = desc->placement},
        tiling, error);
    tg_tileset_release(blank);
    TG_TRY(status);
    return tgi_tiling_end(tiling, give_content(*tiling, desc, distance, frame, error));
}

tg_status tg_tiling_create_composed(tg_context *context, const tg_composed_desc *desc,
                                    tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    tg_composed_desc options;
    TG_TRY(TG_READ_DESC(tg_composed_desc, &options, desc, error));
    return tgi_create_composed(context, &options, NULL, TG_PLAIN_FRAME, tiling, error);
}

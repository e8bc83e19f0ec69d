// The public queries that sample: their checks, and the sharing of work among threads.
#include "tiles/query.h"

#include "tiles/composition.h"
#include "tiles/grid.h"

// A task should outlast the waking of a thread, which takes tens of microseconds.
enum { GRID_TASK_SAMPLES = 1 << 18, ARRAY_TASK_SAMPLES = 1 << 14, TASKS_PER_THREAD = 8 };

static const char query_names[TG_QUERY_KINDS][16] = {"heights",        "gradients", "in_path",
                                                     "path_distances", "is_water",  "points"};

typedef struct query_job {
    tgi_question question;
    tgi_answers answers;
    const tg_grid *grid; // Or else the arrays.
    const double *x, *y;
    size_t stride;
    size_t count, share; // Rows or positions: in all, and for each task.
    tgi_atomic failure;
} query_job;

tg_status tgi_check_query(const tg_tiling *tiling, tgi_query_kind kind, tg_error *error) {
    TG_REQUIRE(tiling, error);
    TG_TRY(tgi_check_positioned(tiling, error));
    if (tgi_tiling_queries(tiling) >> kind & 1)
        return TG_OK;
    if (tiling->composition != NULL)
        return TG_FAIL(error, TG_E_NO_COMPONENT,
                       "the composed tiling has nothing to answer \"%s\" with", query_names[kind]);
    return TG_FAIL(error, TG_E_NO_COMPONENT,
                   "the tile set cannot answer \"%s\"; attach a provider that has it",
                   query_names[kind]);
}

tg_status tgi_check_positions(const tg_tiling *tiling, const double *x, const double *y,
                              size_t count, tg_error *error) {
    if (count == 0)
        return TG_OK;
    TG_REQUIRE(x, error);
    TG_REQUIRE(y, error);
    const tg_context *context = tgi_tiling_context(tiling);
    TG_TRY(tgi_check_area(context, count, 1, "the array", error));
    if (tgi_axis_has_all(context->simd, &tiling->x, x, count) &&
        tgi_axis_has_all(context->simd, &tiling->y, y, count))
        return TG_OK;
    for (size_t i = 0; i < count; i++)
        TG_TRY_AT(tgi_check_position(tiling, x[i], y[i], error), error, "at index %zu", i);
    return TG_OK;
}

tg_status tgi_provider_outcome(tg_status status, tgi_query_kind kind, tg_error *error) {
    if (status == TG_OK)
        return TG_OK;
    return TG_FAIL(error, TG_E_CALLBACK, "the provider's \"%s\" failed with %d (%s)",
                   query_names[kind], status, tg_status_name(status));
}

tg_status tgi_check_reach(const tg_tiling *tiling, float reach, tg_error *error) {
    double most = TG_MOST_REACH * tiling->x.tile_size;
    if (!(reach > 0 && reach <= (float)most))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "reach is %g; it must be above 0 and at most %g (%d tiles)", (double)reach,
                       most, TG_MOST_REACH);
    return TG_OK;
}

static tg_status check_question(const tgi_question *question, tgi_answers answers,
                                tg_error *error) {
    TG_TRY(tgi_check_query(question->tiling, question->kind, error));
    if (answers.first == NULL || (question->kind == TG_QUERY_GRADIENTS && answers.second == NULL))
        return TG_FAIL(error, TG_E_ARGUMENT, "the buffer for \"%s\" must not be NULL",
                       query_names[question->kind]);
    if (question->kind == TG_QUERY_PATH_DISTANCES &&
        !tgi_is_square(question->tiling->tileset->topology))
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "distances to paths need square tiles; ask for in_path");
    return question->kind == TG_QUERY_PATH_DISTANCES
               ? tgi_check_reach(question->tiling, question->reach, error)
               : TG_OK;
}

static tg_status answer_batch(const tgi_question *question, const double *x, const double *y,
                              size_t count, tgi_answers answers) {
    const tgi_composition *composition = question->tiling->composition;
    return (composition != NULL ? composition->sample : tgi_sample)(question, x, y, count, answers);
}

static tg_status outcome_of(const tgi_question *question, tg_status status, tg_error *error) {
    if (status == TG_OK || question->tiling->composition == NULL)
        return tgi_provider_outcome(status, question->kind, error);
    return TG_FAIL(error, status, "%s",
                   status == TG_E_MEMORY ? "the working memory for the layers was refused"
                                         : "the provider of one of the layers failed");
}

static tg_status answer_share(const query_job *job, size_t first, size_t count) {
    tgi_query_kind kind = job->question.kind;
    if (job->grid != NULL) {
        tg_grid rows = *job->grid;
        rows.y += (int64_t)first;
        rows.height = (uint32_t)count;
        const tgi_composition *composition = job->question.tiling->composition;
        return (composition != NULL ? composition->sample_grid : tgi_sample_grid)(
            &job->question, &rows, tgi_answers_from(job->answers, kind, first * job->stride),
            job->stride);
    }
    for (size_t i = first; i < first + count; i += TG_BATCH)
        TG_TRY(answer_batch(&job->question, job->x + i, job->y + i,
                            tgi_min_size(TG_BATCH, first + count - i),
                            tgi_answers_from(job->answers, kind, i)));
    return TG_OK;
}

static void run_query_task(void *data, uint32_t index) {
    query_job *job = data;
    size_t first = index * job->share;
    if (tgi_atomic_load(&job->failure) != 0)
        return;
    tg_status status = answer_share(job, first, tgi_min_size(job->share, job->count - first));
    if (status != TG_OK)
        tgi_atomic_swap(&job->failure, (uint32_t)status);
}

// Shares are at least `least_share`, and multiples of `grain`.
static tg_status run_query(query_job *job, size_t least_share, size_t grain, tg_error *error) {
    const tg_context *context = tgi_tiling_context(job->question.tiling);
    size_t tasks = context->threads == 1 ? 1 : (size_t)context->threads * TASKS_PER_THREAD;
    job->share = (tgi_max_size(job->count / tasks, least_share) / grain + 1) * grain;
    tgi_parallel_for(context, run_query_task, job,
                     (uint32_t)((job->count + job->share - 1) / job->share));
    return outcome_of(&job->question, (tg_status)(uint32_t)tgi_atomic_load(&job->failure), error);
}

static tg_status ask_grid(tgi_question question, const tg_grid *grid, tgi_answers answers,
                          size_t stride, tg_error *error) {
    const tg_tiling *tiling = question.tiling;
    TG_TRY(check_question(&question, answers, error));
    TG_TRY(tgi_check_grid(grid, error));
    TG_TRY(
        tgi_check_area(tgi_tiling_context(tiling), grid->width, grid->height, "the grid", error));
    TG_TRY(tgi_check_stride(&stride, grid->width, grid->height, error));
    TG_TRY(tgi_check_grid_within(tiling, grid, error));
    query_job job = {.question = question,
                     .answers = answers,
                     .grid = grid,
                     .stride = stride,
                     .count = grid->height};
    const tg_provider *direct = tgi_direct_provider(tiling, question.kind);
    if (direct != NULL && direct->patch_queries >> question.kind & 1)
        return run_query(&job, GRID_TASK_SAMPLES / grid->width, TG_PATCH_ROWS, error);
    return run_query(&job, ARRAY_TASK_SAMPLES / grid->width,
                     tiling->composition != NULL ? TG_PATCH_ROWS : 1, error);
}

static tg_status ask_array(tgi_question question, const double *x, const double *y, size_t count,
                           tgi_answers answers, tg_error *error) {
    if (count == 0)
        return tgi_check_query(question.tiling, question.kind, error);
    TG_TRY(check_question(&question, answers, error));
    TG_TRY(tgi_check_positions(question.tiling, x, y, count, error));
    query_job job = {.question = question, .answers = answers, .x = x, .y = y, .count = count};
    return run_query(&job, ARRAY_TASK_SAMPLES, TG_BATCH, error);
}

TG_NOINLINE static tg_status ask_at(tgi_question question, double x, double y, tgi_answers answers,
                                    tg_error *error) {
    TG_TRY(check_question(&question, answers, error));
    TG_TRY(tgi_check_position(question.tiling, x, y, error));
    return outcome_of(&question, answer_batch(&question, &x, &y, 1, answers), error);
}

tg_status tg_tiling_heights(const tg_tiling *tiling, const tg_grid *grid, float *heights,
                            size_t stride, tg_error *error) {
    return ask_grid((tgi_question){tiling, TG_QUERY_HEIGHTS, 0}, grid, (tgi_answers){heights, NULL},
                    stride, error);
}

tg_status tg_tiling_heights_array(const tg_tiling *tiling, const double *x, const double *y,
                                  size_t count, float *heights, tg_error *error) {
    return ask_array((tgi_question){tiling, TG_QUERY_HEIGHTS, 0}, x, y, count,
                     (tgi_answers){heights, NULL}, error);
}

// Games ask this one for every character in every frame, so it has a short cut.
tg_status tg_tiling_height_at(const tg_tiling *tiling, double x, double y, float *height,
                              tg_error *error) {
    const tg_provider *direct =
        tiling != NULL ? tgi_direct_provider(tiling, TG_QUERY_HEIGHTS) : NULL;
    if (direct != NULL && direct->height_at != NULL && height != NULL)
        return tgi_direct_height(tiling, direct, x, y, height, error);
    return ask_at((tgi_question){tiling, TG_QUERY_HEIGHTS, 0}, x, y, (tgi_answers){height, NULL},
                  error);
}

tg_status tg_tiling_gradients(const tg_tiling *tiling, const tg_grid *grid, float *dx, float *dy,
                              size_t stride, tg_error *error) {
    return ask_grid((tgi_question){tiling, TG_QUERY_GRADIENTS, 0}, grid, (tgi_answers){dx, dy},
                    stride, error);
}

tg_status tg_tiling_gradients_array(const tg_tiling *tiling, const double *x, const double *y,
                                    size_t count, float *dx, float *dy, tg_error *error) {
    return ask_array((tgi_question){tiling, TG_QUERY_GRADIENTS, 0}, x, y, count,
                     (tgi_answers){dx, dy}, error);
}

tg_status tg_tiling_gradient_at(const tg_tiling *tiling, double x, double y, float *dx, float *dy,
                                tg_error *error) {
    return ask_at((tgi_question){tiling, TG_QUERY_GRADIENTS, 0}, x, y, (tgi_answers){dx, dy},
                  error);
}

tg_status tg_tiling_in_path(const tg_tiling *tiling, const tg_grid *grid, uint8_t *flags,
                            size_t stride, tg_error *error) {
    return ask_grid((tgi_question){tiling, TG_QUERY_PATHS, 0}, grid, (tgi_answers){flags, NULL},
                    stride, error);
}

tg_status tg_tiling_in_path_array(const tg_tiling *tiling, const double *x, const double *y,
                                  size_t count, uint8_t *flags, tg_error *error) {
    return ask_array((tgi_question){tiling, TG_QUERY_PATHS, 0}, x, y, count,
                     (tgi_answers){flags, NULL}, error);
}

tg_status tg_tiling_in_path_at(const tg_tiling *tiling, double x, double y, uint8_t *flag,
                               tg_error *error) {
    return ask_at((tgi_question){tiling, TG_QUERY_PATHS, 0}, x, y, (tgi_answers){flag, NULL},
                  error);
}

tg_status tg_tiling_path_distances(const tg_tiling *tiling, const tg_grid *grid, float reach,
                                   float *distances, size_t stride, tg_error *error) {
    return ask_grid((tgi_question){tiling, TG_QUERY_PATH_DISTANCES, reach}, grid,
                    (tgi_answers){distances, NULL}, stride, error);
}

tg_status tg_tiling_path_distances_array(const tg_tiling *tiling, const double *x, const double *y,
                                         size_t count, float reach, float *distances,
                                         tg_error *error) {
    return ask_array((tgi_question){tiling, TG_QUERY_PATH_DISTANCES, reach}, x, y, count,
                     (tgi_answers){distances, NULL}, error);
}

tg_status tg_tiling_path_distance_at(const tg_tiling *tiling, double x, double y, float reach,
                                     float *distance, tg_error *error) {
    return ask_at((tgi_question){tiling, TG_QUERY_PATH_DISTANCES, reach}, x, y,
                  (tgi_answers){distance, NULL}, error);
}

tg_status tg_tiling_is_water(const tg_tiling *tiling, const tg_grid *grid, uint8_t *flags,
                             size_t stride, tg_error *error) {
    return ask_grid((tgi_question){tiling, TG_QUERY_WATER, 0}, grid, (tgi_answers){flags, NULL},
                    stride, error);
}

tg_status tg_tiling_is_water_array(const tg_tiling *tiling, const double *x, const double *y,
                                   size_t count, uint8_t *flags, tg_error *error) {
    return ask_array((tgi_question){tiling, TG_QUERY_WATER, 0}, x, y, count,
                     (tgi_answers){flags, NULL}, error);
}

tg_status tg_tiling_is_water_at(const tg_tiling *tiling, double x, double y, uint8_t *flag,
                                tg_error *error) {
    return ask_at((tgi_question){tiling, TG_QUERY_WATER, 0}, x, y, (tgi_answers){flag, NULL},
                  error);
}

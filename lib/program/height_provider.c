// A program as the heights of each tile.
#include "base/maths.h"
#include "program/program.h"
#include "tilegen/provider.h"

static tg_status program_heights(void *user, const tg_samples *samples, float *heights) {
    enum { PIECE = 64 };
    double x[PIECE];
    double y[PIECE];
    for (size_t first = 0; first < samples->count; first += PIECE) {
        size_t count = tgi_min_size(PIECE, samples->count - first);
        for (size_t i = 0; i < count; i++) {
            x[i] = (double)samples->u[first + i];
            y[i] = (double)samples->v[first + i];
        }
        TG_TRY(tgi_run_on_array(user, x, y, count, (tgi_delivery){TG_AS_FLOATS, heights + first, 0},
                                NULL, NULL));
    }
    return TG_OK;
}

static void release_provided_program(void *user) {
    tg_program_release(user);
}

tg_status tg_provider_create_program(tg_program *program, tg_provider **provider, tg_error *error) {
    TG_REQUIRE_OUT(provider, error);
    TG_REQUIRE(program, error);
    if (program->read_count > 0)
        return TG_FAIL(
            error, TG_E_UNSUPPORTED,
            "a program that reads tilings cannot be a provider; use tg_tiling_create_composed");
    tg_provider_desc desc = {.size = sizeof desc,
                             .user = program,
                             .release = release_provided_program,
                             .heights = program_heights};
    TG_TRY(tg_provider_create(program->object.pool.context, &desc, provider, error));
    tg_program_retain(program);
    return TG_OK;
}

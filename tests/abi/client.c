// A program as a user of 1.0 wrote it. It is built with the headers in 1.0/, and run on today's
// library.
#include <stdio.h>
#include <stdlib.h>

#include <tilegen/tilegen.h>

#define DESC(type, ...) (&(type){.size = sizeof(type), __VA_ARGS__})
#define EXPECT(truth) expect(truth, #truth)

static tg_error error;

static void expect(int truth, const char *text) {
    if (truth)
        return;
    fprintf(stderr, "a program of 1.0 breaks at %s: %s\n", text, error.message);
    exit(EXIT_FAILURE);
}

static tg_status slope(void *user, const tg_samples *samples, float *heights) {
    for (size_t i = 0; i < samples->count; i++)
        heights[i] = *(float *)user * samples->u[i];
    return TG_OK;
}

static void provide_and_store(tg_context *context) {
    float steepness = 8;
    float height = 0;
    char bytes[1024];
    size_t length = 0;
    tg_provider *provider = NULL;
    tg_tileset *sets[2] = {NULL};
    tg_tiling *tilings[2] = {NULL};
    EXPECT(!tg_tileset_create(context,
                              DESC(tg_tileset_desc, .prototype_count = 1,
                                   .prototypes = &(tg_prototype){.name = "a", .edges = "x"}),
                              &sets[0], &error));
    EXPECT(!tg_provider_create(
        context, DESC(tg_provider_desc, .user = &steepness, .heights = slope), &provider, &error));
    EXPECT(!tg_tileset_attach(sets[0], provider, &sets[1], &error));
    EXPECT(!tg_tiling_create_solved(sets[0], DESC(tg_solve_desc, .rect = {3, 4, 2, 2}), &tilings[0],
                                    NULL, &error));
    EXPECT(!tg_tiling_save(tilings[0], bytes, sizeof bytes, &length, &error));
    EXPECT(!tg_tiling_load(sets[1], bytes, length, &tilings[1], &error));
    EXPECT(!tg_tiling_height_at(tilings[1], 3.25, 4, &height, &error) && height == 2);
    struct {
        tg_tiling_info info;
        uint64_t after;
    } guarded = {{.size = sizeof(tg_tiling_info)}, 7};
    EXPECT(!tg_tiling_get_info(tilings[1], &guarded.info, &error));
    EXPECT(guarded.info.rect.y == 4 && guarded.info.queries == TG_HAS_HEIGHTS &&
           guarded.after == 7);
    tg_provider_release(provider);
    for (int i = 0; i < 2; i++) {
        tg_tileset_release(sets[i]);
        tg_tiling_release(tilings[i]);
    }
}

static void stream(tg_context *context) {
    tg_tileset *set = NULL;
    tg_chunk_world *world = NULL;
    tg_chunk_event events[4];
    size_t count = 0;
    EXPECT(!tg_tileset_create_edge_tiles(context, 0, &set, &error));
    EXPECT(!tg_chunk_world_create(set, DESC(tg_chunk_world_desc, .seed = 7, .chunk_size = 8),
                                  &world, &error));
    EXPECT(!tg_chunk_world_update(world, &(tg_focus){-4, 4, 1}, 1, 0, events, 4, &count, &error));
    EXPECT(count == 1 && events[0].kind == TG_CHUNK_LOADED && events[0].rect.x == -8);
    tg_chunk_world_release(world);
    tg_tileset_release(set);
}

static void compute(tg_context *context) {
    tg_program *program = NULL;
    double values[2];
    EXPECT(tg_program_parse(context, "\n?", 2, NULL, &program, &error) == TG_E_SYNTAX &&
           error.line == 2);
    EXPECT(
        !tg_program_parse(context, "X * Y", 5, DESC(tg_program_desc, .seed = 1), &program, &error));
    EXPECT(!tg_program_values(program, &(tg_grid){1, 3, 2, 1, 2}, values, 0, NULL, &error) &&
           values[1] == 24);
    tg_program_release(program);
}

int main(void) {
    tg_context *context = NULL;
    EXPECT(tg_version() >= TG_VERSION &&
           !tg_context_create(DESC(tg_context_desc, .threads = 2), &context, &error));
    provide_and_store(context);
    stream(context);
    compute(context);
    tg_context_release(context);
    return EXIT_SUCCESS;
}

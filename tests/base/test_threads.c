// `make check-threads` runs this under ThreadSanitizer.
#include <pthread.h>

#include "support/support.h"

enum { THREADS = 8, ROUNDS = 6, SIDE = 256 };

typedef struct visitor {
    tg_tiling *scene;
    tg_tileset *set;
    uint64_t hash;
    int failures;
} visitor;

// Each round takes references, makes handles of its own from the shared ones, and drops them.
static void *visit(void *data) {
    visitor *self = data;
    float *heights = malloc(sizeof(float) * SIDE * SIDE);
    for (int round = 0; round < ROUNDS; round++) {
        tg_chunk_world *world = NULL;
        tg_tiling *region = NULL;
        uint32_t tiles[40 * 40] = {0};
        size_t count = 0;
        const tg_grid grid = {round, 0, SIDE, SIDE, 0.01};
        const tg_rect rect = {round, 0, 40, 40};
        tg_tiling_retain(self->scene);
        self->failures += tg_tiling_heights(self->scene, &grid, heights, 0, NULL) ||
                          tg_tiling_points(self->scene, &grid, NULL, 0, &count, NULL) ||
                          tg_chunk_world_create(self->set, NULL, &world, NULL) ||
                          tg_chunk_world_region(world, &rect, &region, NULL) ||
                          tg_tiling_tiles(region, &rect, tiles, 0, NULL);
        self->hash = hash_words(hash_words(self->hash + count, heights, (size_t)SIDE * SIDE), tiles,
                                COUNT(tiles));
        tg_chunk_world_release(world);
        tg_tiling_release(region);
        tg_tiling_release(self->scene);
    }
    free(heights);
    tg_tiling_release(self->scene);
    tg_tileset_release(self->set);
    return NULL;
}

static visitor make_shared(tg_context *owner) {
    static const char scene[] =
        "layer a noise bands 3\nlayer b poisson distance 0.2\nheight = a * X\nb.keep = a > 0";
    static const char set[] = "tile a\nedges g\ntile b\nedges r r g g\nrotate";
    visitor first = {0};
    OK(tg_scene_parse, owner, scene, sizeof scene - 1, NULL, &first.scene);
    OK(tg_tileset_parse, owner, set, sizeof set - 1, &first.set);
    return first;
}

// Whichever thread ends last frees everything, down to the context and its pool.
static void expect_agreement(const tg_context_desc *desc) {
    visitor alone = make_shared(context);
    visit(&alone);
    tg_context *owner = NULL;
    OK(tg_context_create, desc, &owner);
    visitor shared = make_shared(owner);
    visitor visitors[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        visitors[i] = shared;
        tg_tiling_retain(shared.scene);
        tg_tileset_retain(shared.set);
        assert_int_equal(pthread_create(&threads[i], NULL, visit, &visitors[i]), 0);
    }
    tg_tiling_release(shared.scene);
    tg_tileset_release(shared.set);
    tg_context_release(owner);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(visitors[i].failures, 0);
        assert_int_equal(visitors[i].hash, alone.hash);
    }
}

static void threads_share_handles_and_a_pool(void **state) {
    (void)state;
    expect_agreement(DESC(tg_context_desc, .threads = 3));
}

static void threads_share_an_arena(void **state) {
    (void)state;
    tg_context_desc desc = {.size = sizeof desc};
    tg_arena_info info = {.size = sizeof info};
    OK(tg_arena_init, scratch(32, 1 << 20), 32 << 20, &desc.allocator);
    expect_agreement(&desc);
    OK(tg_arena_get_info, &desc.allocator, &info);
    assert_int_equal(info.used, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(threads_share_handles_and_a_pool),
        TEST(threads_share_an_arena),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

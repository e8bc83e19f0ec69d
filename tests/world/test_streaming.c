#include "support/worlds.h"

enum { CHUNK = 16, REACH = 64, EVENTS = 5 };

// What a host knows from the events alone.
typedef struct host {
    tg_chunk_world *world;
    bool loaded[2 * REACH][2 * REACH];
    uint32_t loaded_count;
} host;

static double distance_to(const tg_focus *focus, int i, int j) {
    return hypot(focus->x - fmin(fmax(focus->x, i * CHUNK), (i + 1) * CHUNK),
                 focus->y - fmin(fmax(focus->y, j * CHUNK), (j + 1) * CHUNK));
}

static size_t run_frame(host *game, const tg_focus *foci, uint32_t focus_count, uint64_t budget,
                        tg_chunk_event *events) {
    size_t count = 0;
    OK(tg_chunk_world_update, game->world, foci, focus_count, budget, events, EVENTS, &count);
    for (size_t i = 0; i < count; i++) {
        bool *loaded =
            &game->loaded[events[i].rect.y / CHUNK + REACH][events[i].rect.x / CHUNK + REACH];
        assert_true(*loaded == (events[i].kind == TG_CHUNK_UNLOADED) &&
                    events[i].rect.width == CHUNK);
        *loaded = !*loaded;
        game->loaded_count += *loaded ? 1 : UINT32_MAX;
    }
    assert_int_equal(world_info_of(game->world).loaded_chunks, game->loaded_count);
    return count;
}

static void expect_loaded_round(const host *game, const tg_focus *foci) {
    for (int n = 0; n < 4 * REACH * REACH; n++) {
        int i = n % (2 * REACH) - REACH;
        int j = n / (2 * REACH) - REACH;
        double beyond = fmin(distance_to(&foci[0], i, j) - foci[0].radius,
                             distance_to(&foci[1], i, j) - foci[1].radius);
        assert_true(game->loaded[j + REACH][i + REACH] ? beyond <= CHUNK : beyond > 0);
    }
}

static void chunks_follow_the_foci_within_the_budget_and_the_memory_limit(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    tg_chunk_world_desc desc = {.seed = 4};
    tg_tiling *whole = region_of(world_of(set, desc), (tg_rect){-128, -128, 768, 320});
    desc.memory_limit = least_memory(set, desc) + 100000;
    size_t others = context_ledger.live_bytes;
    static host game;
    game = (host){.world = world_of(set, desc)};
    context_ledger.peak_bytes = 0;
    tg_chunk_event events[EVENTS];
    uint64_t block = world_info_of(game.world).block_size;
    block = block != 0 ? block : CHUNK;
    int frames = 0;
    for (int step = 0; step < 25; step++) {
        const tg_focus foci[] = {{step * 21.3, 10.5, 40}, {300.2 - step * 9, step * 4.1, 25}};
        for (size_t count = 1; count > 0 || world_info_of(game.world).pending_chunks > 0;
             frames++) {
            uint64_t before = world_info_of(game.world).work;
            count = run_frame(&game, foci, 2, 300, events);
            uint64_t after = world_info_of(game.world).work;
            assert_true(after - before < 300 + 6 * block * block && frames < 20000);
            for (size_t i = 0; i < count; i++) {
                tg_tiling *chunk = NULL;
                if (events[i].kind != TG_CHUNK_LOADED)
                    continue;
                OK(tg_chunk_world_region, game.world, &events[i].rect, &chunk);
                expect_part_of(chunk, whole);
                tg_tiling_release(chunk);
            }
            assert_int_equal(world_info_of(game.world).work, after);
        }
        expect_loaded_round(&game, foci);
    }
    // The context of the world and one chunk's tiling are outside the limit.
    assert_true(context_ledger.peak_bytes - others <= desc.memory_limit + 2048);
    assert_true(frames > 200 && world_info_of(game.world).evictions > 100);
    while (run_frame(&game, NULL, 0, 1, events) > 0)
        continue;
    assert_int_equal(game.loaded_count, 0);
}

static void the_nearest_chunks_come_first_and_the_least_budget_makes_progress(void **state) {
    (void)state;
    static host game;
    game = (host){.world = world_of(
                      parsed_file(context_with(TG_SIMD_AUTO, 2), "examples/countryside.tileset"),
                      (tg_chunk_world_desc){.schedule = TG_SCHEDULE_HIERARCHY})};
    const tg_focus focus = {-3.5, 7.25, 50};
    tg_chunk_event events[EVENTS];
    double farthest = 0;
    int frames = 0;
    do {
        size_t count = run_frame(&game, &focus, 1, 1, events);
        for (size_t i = 0; i < count; i++) {
            double distance = distance_to(&focus, (int)(events[i].rect.x / CHUNK),
                                          (int)(events[i].rect.y / CHUNK));
            assert_true(distance >= farthest - 1e-4);
            farthest = distance;
        }
        assert_true(++frames < 5000);
    } while (world_info_of(game.world).pending_chunks > 0);
    expect_loaded_round(&game, (tg_focus[]){focus, focus});
}

static void bad_updates_are_refused_and_the_world_goes_on(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ntile b");
    tg_chunk_world *world = world_of(
        set, (tg_chunk_world_desc){.memory_limit = least_memory(set, (tg_chunk_world_desc){0})});
    static tg_chunk_event events[5000];
    size_t count = 0;
    FAILS(TG_E_ARGUMENT, "foci[0]", tg_chunk_world_update, world, &(tg_focus){NAN, 0, 1}, 1, 0,
          events, 9, &count);
    FAILS(TG_E_ARGUMENT, "radius -1", tg_chunk_world_update, world, &(tg_focus){0, 0, -1}, 1, 0,
          events, 9, &count);
    FAILS(TG_E_LIMIT, "511 chunks", tg_chunk_world_update, world, &(tg_focus){0, 0, INFINITY}, 1, 0,
          events, 9, &count);
    FAILS(TG_E_RANGE, "rim of the world", tg_chunk_world_update, world, &(tg_focus){1e15, 0, 1}, 1,
          0, events, 9, &count);
    FAILS(TG_E_ARGUMENT, "capacity is 0", tg_chunk_world_update, world, NULL, 0, 0, events, 0,
          &count);
    FAILS(TG_E_MEMORY, "focus on less", tg_chunk_world_update, world, &(tg_focus){0, 0, 500}, 1, 0,
          events, 5000, &count);
    assert_int_equal(count, world_info_of(world).loaded_chunks);
    OK(tg_chunk_world_update, world, &(tg_focus){9000, 0, 20}, 1, 0, events, 5000, &count);
    assert_true(world_info_of(world).pending_chunks == 0 &&
                world_info_of(world).loaded_chunks < 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(chunks_follow_the_foci_within_the_budget_and_the_memory_limit),
        TEST_2(chunks_follow_the_foci_within_the_budget_and_the_memory_limit),
        TEST(the_nearest_chunks_come_first_and_the_least_budget_makes_progress),
        TEST(bad_updates_are_refused_and_the_world_goes_on),
        TEST_2(bad_updates_are_refused_and_the_world_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

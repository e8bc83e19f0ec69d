#include "support/worlds.h"

enum { SIDE = 100 };
static const int64_t places[] = {-50, TG_MAX_CELL - SIDE + 1, -TG_MAX_CELL};

// Asks three worlds that differ in all that must not matter, in different orders.
static void expect_one_world(tg_tileset *set, tg_tileset *threaded, tg_chunk_world_desc desc,
                             int place) {
    tg_rect rect = {places[place % 3], places[(place + place / 3) % 3], SIDE, SIDE};
    tg_chunk_world *plain = world_of(set, desc);
    tg_tiling *whole = region_of(plain, rect);
    size_t empty = expect_valid(whole);
    tg_chunk_world_info info = world_info_of(plain);
    assert_true(info.schedule != TG_SCHEDULE_HIERARCHY
                    ? empty == 0 && info.unsolved_cells == 0
                    : empty <= info.unsolved_cells && empty < SIDE * SIDE / 20);
    expect_part_of(region_of(world_of(threaded, desc), rect), whole);

    desc.memory_limit = least_memory(set, desc);
    tg_chunk_world *small = world_of(set, desc);
    for (int i = 0; i < 6; i++) {
        expect_part_of(
            region_of(small, (tg_rect){rect.x + random_below(70), rect.y + random_below(70),
                                       1 + random_below(30), 1 + random_below(30)}),
            whole);
        if (i % 3 == 0)
            region_of(small, (tg_rect){5000, INT64_C(1000) * i,
                                       info.schedule != TG_SCHEDULE_HIERARCHY ? 700 : 1, 70});
    }
    info = world_info_of(small);
    assert_true(info.evictions > 0 && info.memory_used <= desc.memory_limit);
}

static void
chunks_are_the_same_in_any_order_on_any_threads_after_eviction_and_far_out(void **state) {
    (void)state;
    tg_context *threaded = context_with(TG_SIMD_SCALAR, 3);
    tg_tileset *sets[] = {parsed_file(context, "examples/highlands.tileset"),
                          parsed_file(threaded, "examples/highlands.tileset")};
    expect_one_world(sets[0], sets[1], (tg_chunk_world_desc){.seed = 1}, 0);
    expect_one_world(
        sets[0], sets[1],
        (tg_chunk_world_desc){
            .seed = 2, .chunk_size = 28, .biome_layout = TG_BIOMES_BLENDED, .biome_scale = 1},
        1);
    expect_one_world(sets[0], sets[1],
                     (tg_chunk_world_desc){.seed = 3,
                                           .chunk_size = 8,
                                           .schedule = TG_SCHEDULE_HIERARCHY,
                                           .biome_layout = TG_BIOMES_CHUNKS},
                     5);
    const char *files[] = {"examples/hexes.tileset", "examples/triangles.tileset"};
    for (int i = 0; i < 6; i++)
        expect_one_world(parsed_file(context, files[i / 3]), parsed_file(threaded, files[i / 3]),
                         (tg_chunk_world_desc){.schedule = 1 + (uint32_t)i % 3, .chunk_size = 12},
                         i);
}

static void so_are_those_of_the_shared_sets(void **state) {
    (void)state;
    tg_context *threaded = context_with(TG_SIMD_AUTO, 2);
    for (int i = 0; i < 2 * SHARED_SETS; i++) {
        tg_chunk_world_desc desc = {.seed = (uint64_t)i,
                                    .schedule = i % 2 ? TG_SCHEDULE_HIERARCHY : TG_SCHEDULE_AUTO,
                                    .chunk_size = i % 2 ? 8 : 0};
        expect_one_world(shared_set(context, i / 2), shared_set(threaded, i / 2), desc, i);
    }
}

static void random_sets_give_valid_worlds_or_a_reason(void **state) {
    (void)state;
    int worlds = 0;
    for (int round = 0; round < 60; round++) {
        tg_tileset *set = random_set(context, 4 + random_below(40), 2 + random_below(4), true);
        tg_chunk_world *world = NULL;
        tg_status status = tg_chunk_world_create(
            set, DESC(tg_chunk_world_desc, .seed = (uint64_t)round, .chunk_size = 8), &world,
            fresh_error());
        if (status != TG_OK) {
            expect_status(status, TG_E_UNSOLVABLE, "cannot cover the plane", __FILE__, __LINE__);
            continue;
        }
        size_t empty = expect_valid(region_of(world, (tg_rect){-20, -20, 40, 40}));
        assert_true(empty == 0 || world_info_of(world).schedule == TG_SCHEDULE_HIERARCHY);
        tg_chunk_world_release(world);
        worlds++;
    }
    assert_true(worlds > 45);
}

static void no_column_or_row_of_a_chunk_has_its_own_mix_and_few_blocks_are_kept(void **state) {
    (void)state;
    enum { WIDE = 768, PERIOD = 16 };
    for (int i = 0; i < SHARED_SETS; i++) {
        tg_chunk_world *world = world_of(shared_set(context, i), (tg_chunk_world_desc){0});
        size_t count = 0;
        const uint32_t *cells = cells_of(region_of(world, (tg_rect){0, 0, WIDE, WIDE}), &count);
        double(*excess)[40] = scratch((size_t)2 * PERIOD, sizeof *excess);
        double overall[40] = {0};
        for (size_t k = 0; k < count; k++) {
            overall[cells[k]]++;
            excess[k % PERIOD][cells[k]] += PERIOD;
            excess[PERIOD + k / WIDE % PERIOD][cells[k]] += PERIOD;
        }
        for (int line = 0; line < 2 * PERIOD; line++) {
            double variation = 0;
            for (int tile = 0; tile < 40; tile++)
                variation += fabs(excess[line][tile] - overall[tile]) / 2 / (double)count;
            assert_true(variation <= 0.10);
        }
        tg_chunk_world_info info = world_info_of(world);
        assert_true(info.schedule != TG_SCHEDULE_HIERARCHY && info.kept_blocks * 100 < info.blocks);
    }
}

// Tile k leads to tile k + 1 in the east, with a period of 11, which no background search tries.
static tg_tileset *long_period_set(void) {
    char text[512] = "";
    for (int k = 0; k < 11; k++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "tile t%d\nedges v e%d v e%d\n",
                 k, (k + 1) % 11, k);
    return parsed(text);
}

static void without_a_background_the_hierarchy_reports_what_it_cannot_solve(void **state) {
    (void)state;
    tg_tileset *set = long_period_set();
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.chunk_size = 8});
    size_t empty = expect_valid(region_of(world, (tg_rect){0, 0, 64, 64}));
    tg_chunk_world_info info = world_info_of(world);
    assert_int_equal(info.schedule, TG_SCHEDULE_HIERARCHY);
    assert_true(empty > 0 && empty < 64 * 64 / 16 && info.unsolved_cells == empty &&
                info.kept_blocks > 0);
    FAILS(TG_E_BUDGET, "no periodic background", tg_chunk_world_create, set,
          DESC(tg_chunk_world_desc, .schedule = TG_SCHEDULE_BLOCKS), &world);

    tg_tiling *background =
        solved(set, (tg_solve_desc){.rect = {3, 0, 11, 2}, .wrap = TG_WRAP_X | TG_WRAP_Y});
    tg_tiling *region = region_of(world_of(set, (tg_chunk_world_desc){.background = background}),
                                  (tg_rect){-30, -30, 64, 64});
    assert_int_equal(expect_valid(region), 0);
    expect_part_of(region, background);
    FAILS(TG_E_ARGUMENT, "wraps both ways", tg_chunk_world_create, set,
          DESC(tg_chunk_world_desc, .background = region), &world);
    OK(tg_tiling_create_stored, set,
       DESC(tg_stored_desc, .wrap = 3, .rect = {0, 0, 1, 1}, .tiles = &(uint32_t){0}), &background);
    FAILS(TG_E_ARGUMENT, "does not fit its east", tg_chunk_world_create, set,
          DESC(tg_chunk_world_desc, .background = keep_tiling(background)), &world);
}

static void a_hand_made_area_sits_inside_the_world(void **state) {
    (void)state;
    tg_tileset *sets[] = {parsed_file(context, "examples/highlands.tileset"),
                          parsed("tile keep\ncorners hill\nedges open\nweight 0")};
    tg_tileset *set = NULL;
    OK(tg_tileset_join, sets, 2, &set);
    tg_tiling *town =
        solved(keep_tileset(set),
               (tg_solve_desc){.seed = 9, .rect = {10, -8, 20, 20}, .biome = "farmland"});
    tg_cell pins[402] = {[400] = {45, 3, 0, tile_named(set, "keep", 0)},
                         {1000000, 7, 0, tile_named(set, "harbour", 1)}};
    for (int i = 0; i < 400; i++)
        pins[i] =
            (tg_cell){10 + i % 20, -8 + i / 20, 0, tg_tiling_tile(town, 10 + i % 20, -8 + i / 20)};
    for (uint32_t schedule = TG_SCHEDULE_BLOCKS; schedule <= TG_SCHEDULE_QUILT; schedule++) {
        tg_chunk_world *world = world_of(
            set, (tg_chunk_world_desc){.schedule = schedule, .pins = pins, .pin_count = 402});
        tg_tiling *near = region_of(world, (tg_rect){-20, -40, 100, 90});
        tg_tiling *far = region_of(world, (tg_rect){999980, -10, 40, 40});
        assert_true(expect_valid(near) + expect_valid(far) <=
                    (schedule == TG_SCHEDULE_HIERARCHY ? 20 : 0));
        expect_part_of(town, near);
        assert_true(count_named(near, "keep") == 1 &&
                    tg_tiling_tile(near, 45, 3) == pins[400].tile &&
                    tg_tiling_tile(far, 1000000, 7) == pins[401].tile);
    }
}

static void east_and_west(void *user, int64_t x, int64_t y, float *shares, size_t count) {
    assert_int_equal(count, 2);
    shares[x >= 0] = user != NULL && y == 40 ? NAN : 2;
}

static const char dry_and_wet[] =
    "tile sand\ncorners s\nbiome dry 1\ntile cactus\ncorners s\nbiome wet 0\ntile sea\ncorners "
    "w\nweight 9\nbiome dry 0\n"
    "tile a\ncorners w s s s\nrotate\nbiome dry 0\ntile b\ncorners w w s s\nrotate\nbiome dry "
    "0\ntile c\ncorners s w w w\nrotate\nbiome dry 0\n";

static void a_biome_never_has_a_tile_of_weight_0(void **state) {
    (void)state;
    tg_tileset *set = parsed(dry_and_wet);
    for (uint32_t layout = TG_BIOMES_CHUNKS; layout <= TG_BIOMES_CALLBACK; layout++) {
        tg_chunk_world *world =
            world_of(set, (tg_chunk_world_desc){
                              .biome_layout = layout,
                              .biome_scale = 24,
                              .biome_shares = layout == TG_BIOMES_CALLBACK ? east_and_west : NULL});
        tg_tiling *region = region_of(world, (tg_rect){-80, -80, 160, 160});
        int blended = 0;
        for (int i = 0; i < 160 * 160; i++) {
            int x = i % 160 - 80;
            int y = i / 160 - 80;
            float shares[2], corner[2];
            size_t count = 0;
            OK(tg_chunk_world_biomes, world, x, y, shares, 2, &count);
            OK(tg_chunk_world_biomes, world, x - i % 16, y - i / 160 % 16, corner, 2, &count);
            uint32_t tile = tg_tiling_tile(region, x, y);
            assert_true(tile == 0 || shares[tile > 1] > 0);
            assert_near((double)(shares[0] + shares[1]), 1, 1e-6);
            assert_true(layout == TG_BIOMES_BLENDED || shares[0] == corner[0]);
            blended += shares[0] > 0 && shares[1] > 0;
        }
        assert_int_equal(expect_valid(region), 0);
        assert_true(count_named(region, "cactus") > 3000 && count_named(region, "sea") > 2000);
        assert_true(layout == TG_BIOMES_BLENDED ? blended > 2000 && blended < 14000 : blended == 0);
    }
    assert_int_equal(count_named(region_of(world_of(set, (tg_chunk_world_desc){.biome = "dry"}),
                                           (tg_rect){0, 0, 50, 50}),
                                 "sea"),
                     0);
    tg_tiling *region = NULL;
    FAILS(TG_E_CALLBACK, ", 40) must be finite", tg_chunk_world_region,
          world_of(set, (tg_chunk_world_desc){.biome_layout = TG_BIOMES_CALLBACK,
                                              .biome_shares = east_and_west,
                                              .user = set}),
          &(tg_rect){0, 0, 50, 50}, &region);
}

static void biomes_with_no_tile_in_common_still_join(void **state) {
    (void)state;
    tg_tileset *set =
        parsed("tile sand\ncorners s\nbiome dry 1\nbiome wet 0\ntile sea\ncorners w\nbiome dry 0\n"
               "tile a\ncorners w s s s\nrotate\nweight 0.01\nbiome dry 0\ntile b\ncorners w w s "
               "s\nrotate\nweight 0.01\nbiome dry 0\n"
               "tile c\ncorners s w w w\nrotate\nweight 0.01\nbiome dry 0\n");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.biome_layout = TG_BIOMES_CALLBACK,
                                                                .biome_shares = east_and_west});
    assert_int_equal(expect_valid(region_of(world, (tg_rect){-60, 0, 120, 60})), 0);
    assert_true(count_named(region_of(world, (tg_rect){-60, 0, 50, 60}), "sand") > 1500);
    assert_true(count_named(region_of(world, (tg_rect){10, 0, 50, 60}), "sea") > 1500);
}

static void a_world_of_cubes_has_its_floor_and_sky(void **state) {
    (void)state;
    const tg_border borders[] = {{.sides = 1 << TG_DOWN, .edge = "earth"},
                                 {.sides = 1 << TG_UP, .edge = "air"}};
    for (uint32_t schedule = TG_SCHEDULE_BLOCKS; schedule <= TG_SCHEDULE_QUILT; schedule++) {
        tg_chunk_world_desc desc = {.schedule = schedule,
                                    .chunk_size = 8,
                                    .levels = 5,
                                    .borders = borders,
                                    .border_count = 2};
        tg_tiling *region =
            region_of(world_of(parsed_file(context, "examples/towers.tileset"), desc),
                      (tg_rect){-17, 900, 40, 40});
        assert_int_equal(expect_valid(region), 0);
        assert_int_equal(count_named(region, "grass") + count_named(region, "roof"), 1600);
        assert_true(count_named(region, "roof") > 20);
    }
}

static void a_region_answers_queries_in_the_worlds_coordinates(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.placement = {100, -100, 4}});
    tg_tiling *region = region_of(world, (tg_rect){1000, 2000, 60, 60});
    uint8_t water[3600], paths[3600];
    const tg_grid middles = {2051, 3951, 119, 119, 2};
    static uint8_t all[2][119 * 119];
    OK(tg_tiling_is_water, region, &middles, all[0], 0);
    OK(tg_tiling_in_path, region, &middles, all[1], 0);
    for (int i = 0; i < 3600; i++) {
        const char *name =
            tile_info_of(set, tg_tiling_tile(region, 1000 + i % 60, 2000 + i / 60)).name;
        water[i] = all[0][i / 60 * 238 + i % 60 * 2];
        paths[i] = all[1][i / 60 * 238 + i % 60 * 2];
        assert_true((strcmp(name, "sea") != 0 || water[i]) &&
                    (strcmp(name, "road") != 0 || paths[i]) &&
                    (strcmp(name, "wood") != 0 || !(water[i] || paths[i])));
    }
    assert_true(count_named(region, "sea") > 0 && count_named(region, "road") > 0);
    static tg_point points[2][600];
    size_t counts[2];
    const tg_grid shared = {1035, 1985, 10, 10, 4};
    OK(tg_tiling_points, region, &shared, points[0], 600, &counts[0]);
    OK(tg_tiling_points, region_of(world, (tg_rect){1005, 2003, 30, 30}), &shared, points[1], 600,
       &counts[1]);
    assert_true(counts[0] > 0 && counts[0] == counts[1]);
    assert_memory_equal(points[0], points[1], sizeof points[0]);
}

static int32_t cancel_at_once(void *user, double done) {
    return user == NULL && done >= 0;
}

static void impossible_and_bad_worlds_are_refused_with_the_reason(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile sea\nedges s\ntile land\nedges l\n");
    tg_chunk_world *world = NULL;
    const tg_cell pins[] = {{0, 0, 0, 0}, {2, 0, 0, 1}, {INT64_MAX, 0, 0, 0}};
#define REFUSES(status, words, ...) \
    FAILS(status, words, tg_chunk_world_create, set, DESC(tg_chunk_world_desc, __VA_ARGS__), &world)
    REFUSES(TG_E_UNSOLVABLE, "the pins cannot be met: no tiling exists: cell (", .pins = pins,
            .pin_count = 2);
    REFUSES(TG_E_RANGE, "pins[2]", .pins = pins, .pin_count = 3);
    REFUSES(TG_E_UNSOLVABLE, "cannot be joined to the background", .schedule = TG_SCHEDULE_BLOCKS,
            .pin_count = 2, .pins = (tg_cell[]){pins[0], {500, 0, 0, 1}});
    REFUSES(TG_E_ARGUMENT, "multiple of 4", .chunk_size = 18);
    REFUSES(TG_E_LIMIT, "chunk_size is 4000", .chunk_size = 4000);
    REFUSES(TG_E_ARGUMENT, "only cubes", .levels = 2);
    REFUSES(TG_E_ARGUMENT, "schedule is 4", .schedule = 4);
    REFUSES(TG_E_NOT_FOUND, "no biomes", .biome_layout = TG_BIOMES_CHUNKS);
    REFUSES(TG_E_ARGUMENT, "TG_BIOMES_CALLBACK", .biome_layout = TG_BIOMES_CALLBACK);
    REFUSES(TG_E_ARGUMENT, "only above and below", .borders = &(tg_border){.edge = "s"},
            .border_count = 1);
    REFUSES(TG_E_ARGUMENT, "tile_size", .placement.tile_size = -1);
    FAILS(TG_E_UNSOLVABLE, "cannot cover the plane: no tile fits east of \"cliff\" (edge \"rock\")",
          tg_chunk_world_create, parsed("tile cliff\nedges g rock g g"), NULL, &world);
    assert_null(world);
    tg_tiling *region = NULL;
    world = world_of(set, (tg_chunk_world_desc){.progress = cancel_at_once});
    FAILS(TG_E_CANCELLED, "cancelled", tg_chunk_world_region, world, &(tg_rect){0, 0, 9, 9},
          &region);
    FAILS(TG_E_RANGE, "2^40", tg_chunk_world_region, world, &(tg_rect){TG_MAX_CELL, 0, 2, 2},
          &region);
    FAILS(TG_E_ARGUMENT, "rect", tg_chunk_world_region, world, NULL, &region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(chunks_are_the_same_in_any_order_on_any_threads_after_eviction_and_far_out),
        TEST_2(chunks_are_the_same_in_any_order_on_any_threads_after_eviction_and_far_out),
        TEST(so_are_those_of_the_shared_sets),
        TEST_2(so_are_those_of_the_shared_sets),
        TEST(random_sets_give_valid_worlds_or_a_reason),
        TEST_2(random_sets_give_valid_worlds_or_a_reason),
        TEST(no_column_or_row_of_a_chunk_has_its_own_mix_and_few_blocks_are_kept),
        TEST_2(no_column_or_row_of_a_chunk_has_its_own_mix_and_few_blocks_are_kept),
        TEST(without_a_background_the_hierarchy_reports_what_it_cannot_solve),
        TEST_2(without_a_background_the_hierarchy_reports_what_it_cannot_solve),
        TEST(a_hand_made_area_sits_inside_the_world),
        TEST(a_biome_never_has_a_tile_of_weight_0),
        TEST_2(a_biome_never_has_a_tile_of_weight_0),
        TEST(biomes_with_no_tile_in_common_still_join),
        TEST_2(biomes_with_no_tile_in_common_still_join),
        TEST(a_world_of_cubes_has_its_floor_and_sky),
        TEST(a_region_answers_queries_in_the_worlds_coordinates),
        TEST_2(a_region_answers_queries_in_the_worlds_coordinates),
        TEST(impossible_and_bad_worlds_are_refused_with_the_reason),
        TEST_2(impossible_and_bad_worlds_are_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

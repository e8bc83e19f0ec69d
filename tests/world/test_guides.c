// Guides, in worlds and in the finite solver. What they should give is worked out here from the
// program's values and the text of the colours.
#include "support/worlds.h"

static const char *const zones = "sea,-0.05,field,0.17,hill";

static tg_tileset *highlands(tg_context *owner) {
    return parsed_file(owner, "examples/highlands.tileset");
}

static tg_guide_desc continents(const char *inks) {
    return guide_of(read_whole("examples/continents.program", NULL), inks);
}

static const char *ink_at(const tg_guide_desc *guide, double x, double y) {
    double value = 0;
    OK(tg_program_values_array, guide->program, &x, &y, 1, &value, NULL);
    uint32_t zone = 0;
    while (zone < guide->bound_count && value >= guide->bounds[zone])
        zone++;
    return guide->inks[zone];
}

// The share of the squares' north-western corners that are not as the guide has them.
static double corners_off(const tg_tiling *tiling, const tg_guide_desc *guide) {
    tg_tiling_info info = tiling_info_of(tiling);
    size_t count = 0;
    const uint32_t *cells = cells_of(tiling, &count);
    size_t off = 0;
    for (int64_t i = 0; i < (int64_t)count; i++) {
        int64_t x = info.rect.x + i % info.rect.width;
        int64_t y = info.rect.y + i / info.rect.width;
        const char *ink = ink_at(guide, (double)x, (double)y);
        off += *ink != '?' && strcmp(ink, tg_tileset_corner(info.tileset, cells[i], 0)) != 0;
    }
    assert_int_equal(expect_valid(tiling), 0);
    return (double)off / (double)count;
}

static void a_world_follows_a_smooth_guide_near_and_far(void **state) {
    (void)state;
    tg_tileset *set = highlands(context);
    tg_guide_desc guide = continents(zones);
    static const int64_t places[] = {-128, 1000000, -TG_MAX_CELL};
    for (uint64_t seed = 0; seed < 6; seed++) {
        tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.seed = seed, .guide = &guide});
        tg_tiling *region =
            region_of(world, (tg_rect){places[seed % 3], places[seed / 2], 256, 256});
        tg_chunk_world_info info = world_info_of(world);
        assert_true(corners_off(region, &guide) <= 0.005);
        assert_true(info.guide_spots == UINT64_C(4) * 256 * 256 &&
                    info.guide_misses <= info.guide_spots / 200);
        assert_true(count_named(region, "sea") > 5000 && count_named(region, "road") > 50 &&
                    count_named(region, "crag") > 100);
    }
}

static void so_do_the_other_schedules_and_the_finite_solver(void **state) {
    (void)state;
    tg_tileset *set = highlands(context);
    tg_guide_desc guide = continents(zones);
    const tg_rect rect = {1000000, -64, 192, 192};
    for (uint32_t schedule = TG_SCHEDULE_BLOCKS; schedule <= TG_SCHEDULE_HIERARCHY; schedule++) {
        tg_chunk_world *world =
            world_of(set, (tg_chunk_world_desc){.schedule = schedule, .guide = &guide});
        region_of(world, rect);
        assert_true(world_info_of(world).guide_misses <=
                    world_info_of(world).guide_spots / (schedule == TG_SCHEDULE_BLOCKS ? 10 : 200));
    }
    for (uint32_t order = TG_ORDER_AUTO; order <= TG_ORDER_ROWS; order++)
        assert_true(
            corners_off(solved(set, (tg_solve_desc){.order = order, .rect = rect, .guide = &guide}),
                        &guide) <= 0.005);
}

static void a_guide_gets_quilt_in_edition_1_too(void **state) {
    (void)state;
    tg_guide_desc guide = continents(zones);
    assert_int_equal(
        world_info_of(world_of(highlands(context), (tg_chunk_world_desc){.guide = &guide}))
            .schedule,
        TG_SCHEDULE_QUILT);
}

static void the_misses_of_a_guide_that_the_tiles_cannot_draw_are_counted(void **state) {
    (void)state;
    // No tile has both sea and hill.
    tg_tileset *set = highlands(context);
    tg_guide_desc guide = guide_of("fbm(X / 20, Y / 20, 2)", "sea,0,hill");
    const tg_rect rect = {0, 0, 160, 160};
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.guide = &guide});
    double off = corners_off(region_of(world, rect), &guide);
    tg_chunk_world_info info = world_info_of(world);
    assert_true(off > 0.02 && off < 0.2);
    assert_near((double)info.guide_misses / (double)info.guide_spots, off, 0.003);

    tg_tiling *tiling = NULL;
    tg_solve_info outcome = {.size = sizeof outcome};
    OK(tg_tiling_create_solved, set, DESC(tg_solve_desc, .rect = rect, .guide = &guide), &tiling,
       &outcome);
    assert_near((double)outcome.guide_misses / (double)outcome.guide_spots,
                corners_off(keep_tiling(tiling), &guide), 0.003);

    guide = guide_of("fbm(X / 20, Y / 20, 2)", "sea,-0.1,?,0.1,hill");
    assert_true(corners_off(region_of(world_of(set, (tg_chunk_world_desc){.guide = &guide}), rect),
                            &guide) < 0.002);
}

// Threads may not share the allocator of the test's own context.
static tg_guide_desc guide_in(tg_context *owner, const tg_guide_desc *guide) {
    char text[1024];
    size_t length = 0;
    tg_guide_desc copy = *guide;
    OK(tg_program_print, guide->program, text, sizeof text, &length);
    OK(tg_program_parse, owner, text, length, NULL, &copy.program);
    return copy;
}

static void
a_guided_world_is_the_same_in_any_order_on_any_threads_and_after_eviction(void **state) {
    (void)state;
    tg_guide_desc guide = guide_of("fbm(X / 20, Y / 20, 2)", "sea,0,hill");
    tg_guide_desc biomes = guide_of("sin(X / 9)", "farmland,0,uplands");
    tg_chunk_world_desc desc = {.seed = 8, .guide = &guide, .biome_guide = &biomes};
    const tg_rect rect = {-60, -60, 120, 120};
    tg_tileset *set = highlands(context);
    tg_tiling *whole = region_of(world_of(set, desc), rect);
    tg_context *threaded = context_with(TG_SIMD_SCALAR, 3);
    const tg_guide_desc theirs[] = {guide_in(threaded, &guide), guide_in(threaded, &biomes)};
    expect_part_of(
        region_of(world_of(highlands(threaded), (tg_chunk_world_desc){.seed = 8,
                                                                      .guide = &theirs[0],
                                                                      .biome_guide = &theirs[1]}),
                  rect),
        whole);
    tg_program_release(theirs[0].program);
    tg_program_release(theirs[1].program);
    desc.memory_limit = least_memory(set, desc);
    tg_chunk_world *small = world_of(set, desc);
    for (int i = 0; i < 10; i++)
        expect_part_of(region_of(small, (tg_rect){rect.x + random_below(100),
                                                  rect.y + random_below(100), 20, 20}),
                       whole);
    assert_true(world_info_of(small).evictions > 0);
}

// An island with a radius of 20. With `user`, it fails east of 100.
static tg_status draw_island(void *user, const double *x, const double *y, size_t count,
                             uint8_t *inks) {
    for (size_t i = 0; i < count; i++) {
        inks[i] = hypot(x[i], y[i]) < 20 ? 2 : 1;
        if (user != NULL && x[i] > 100)
            inks[i] = 3;
        if (user != NULL && x[i] < -100)
            return TG_E_NOT_FOUND;
    }
    return TG_OK;
}

static tg_guide_desc drawn_island(void *user) {
    static const char *const inks[] = {"sea", "field"};
    return (tg_guide_desc){.size = sizeof(tg_guide_desc),
                           .inks = inks,
                           .ink_count = 2,
                           .draw = draw_island,
                           .user = user};
}

static void a_program_a_scene_and_a_callback_of_one_map_give_one_world(void **state) {
    (void)state;
    static const char text[] = "height = X * X + Y * Y < 400";
    tg_tileset *set = highlands(context);
    tg_guide_desc guides[] = {guide_of(text, "sea,0.5,field"), guide_of(text, "sea,0.5,field"),
                              drawn_island(NULL)};
    guides[1].program = NULL;
    OK(tg_scene_parse, context, text, sizeof text - 1, NULL, &guides[1].tiling);
    keep_tiling(guides[1].tiling);
    const tg_rect rect = {-40, -40, 80, 80};
    tg_tiling *first = region_of(world_of(set, (tg_chunk_world_desc){.guide = guides}), rect);
    assert_true(corners_off(first, guides) == 0);
    for (int i = 1; i < 3; i++) {
        expect_part_of(region_of(world_of(set, (tg_chunk_world_desc){.guide = &guides[i]}), rect),
                       first);
        assert_true(corners_off(solved(set, (tg_solve_desc){.rect = rect, .guide = &guides[i]}),
                                guides) == 0);
    }

    // The same island, where cells are 4 units wide and start at 100, -8.
    tg_guide_desc placed =
        guide_of("(X - 100) * (X - 100) + (Y + 8) * (Y + 8) < 6400", "sea,0.5,field");
    placed.units = TG_GUIDE_WORLD;
    expect_part_of(
        region_of(world_of(set, (tg_chunk_world_desc){.guide = &placed, .placement = {100, -8, 4}}),
                  rect),
        first);
}

static void inks_may_be_edges_and_tiles(void **state) {
    (void)state;
    tg_tileset *set = highlands(context);
    tg_guide_desc road = guide_of("abs(Y - 5.5) < 0.4", "?,0.5,road");
    tg_tiling *row =
        region_of(world_of(set, (tg_chunk_world_desc){.guide = &road}), (tg_rect){-150, 5, 300, 1});
    for (int64_t x = -150; x < 150; x++)
        assert_string_equal(tg_tileset_edge(set, tg_tiling_tile(row, x, 5), TG_EAST), "road");

    tg_guide_desc woods = guide_of("X * X + Y * Y", "wood,900,?");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.guide = &woods});
    assert_int_equal(count_named(region_of(world, (tg_rect){-20, -20, 40, 40}), "wood"), 1600);
    assert_in_range(count_named(region_of(world, (tg_rect){100, 0, 100, 100}), "wood"), 500, 4000);
}

static void hexagons_follow_a_guide_too(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/hexes.tileset");
    tg_guide_desc guide = guide_of("fbm(X / 40, Y / 40, 2)", "lake,-0.1,meadow,0.15,heath");
    const tg_rect rect = {-1000000, 0, 128, 128};
    tg_tiling *tilings[] = {region_of(world_of(set, (tg_chunk_world_desc){.guide = &guide}), rect),
                            solved(set, (tg_solve_desc){.rect = rect, .guide = &guide})};
    for (int i = 0; i < 2; i++) {
        int inside = 0;
        int wrong = 0;
        assert_int_equal(expect_valid(tilings[i]), 0);
        for (int64_t n = 0; n < (int64_t)rect.width * rect.height; n++) {
            int64_t x = rect.x + n % rect.width;
            int64_t y = n / rect.width;
            const char *ink = ink_at(&guide, (double)x + 0.5, (double)y + 0.5);
            bool deep = true;
            for (int k = 0; k < 4; k++)
                deep &= ink == ink_at(&guide, (double)x + (k & 1 ? 2 : -1),
                                      (double)y + (k & 2 ? 2.5 : -1));
            inside += deep;
            wrong += deep &&
                     strcmp(ink, tg_tileset_corner(set, tg_tiling_tile(tilings[i], x, y), 0)) != 0;
        }
        assert_true(inside > 10000 && wrong < inside / 200);
    }
}

static void a_guide_picks_the_biome(void **state) {
    (void)state;
    tg_tileset *set =
        parsed("tile sand\nbiome dry 1\nbiome wet 0\nbiome both 1\ntile reed\nbiome dry 0\n");
    tg_guide_desc guide = guide_of("X", "dry,7,both,27,wet");
    const tg_rect rect = {-23, 0, 90, 50};
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.biome_guide = &guide});
    tg_tiling *tilings[] = {region_of(world, rect),
                            solved(set, (tg_solve_desc){.rect = rect, .biome_guide = &guide})};
    for (int i = 0; i < 2; i++) {
        for (int n = 0; n < 30 * 50; n++)
            assert_true(tg_tiling_tile(tilings[i], 6 - n % 30, n / 30) == 0 &&
                        tg_tiling_tile(tilings[i], 27 + n % 30, n / 30) == 1);
        assert_near((double)count_named(tilings[i], "sand"), 30 * 50 + 500, 60);
    }
    float shares[3];
    size_t count = 0;
    OK(tg_chunk_world_biomes, world, 27, 0, shares, 3, &count);
    assert_true(count == 3 && shares[0] == 0 && shares[1] == 1);
}

static void a_guide_that_fails_leaves_the_world_as_it_was(void **state) {
    (void)state;
    tg_tileset *set = highlands(context);
    const tg_rect home = {-20, -20, 40, 40};
    tg_guide_desc guides[] = {
        drawn_island(NULL), drawn_island(set),
        guide_of("(X * X + Y * Y < 400) * exp(1000 * (X > 100))", "sea,0.5,field")};
    tg_tiling *expected = region_of(world_of(set, (tg_chunk_world_desc){.guide = guides}), home);
    tg_chunk_world *drawn = world_of(set, (tg_chunk_world_desc){.guide = &guides[1]});
    tg_chunk_world *computed = world_of(set, (tg_chunk_world_desc){.guide = &guides[2]});
    tg_tiling *tiling = NULL;
    FAILS(TG_E_CALLBACK, "ink 3", tg_chunk_world_region, drawn, &(tg_rect){0, 0, 200, 9}, &tiling);
    FAILS(TG_E_CALLBACK, "draw", tg_chunk_world_region, drawn, &(tg_rect){-200, 0, 200, 9},
          &tiling);
    FAILS(TG_E_ARGUMENT, "must be finite", tg_chunk_world_region, computed,
          &(tg_rect){0, 0, 200, 9}, &tiling);
    FAILS(TG_E_ARGUMENT, "must be finite", tg_tiling_create_solved, set,
          DESC(tg_solve_desc, .rect = {0, 0, 200, 9}, .guide = &guides[2]), &tiling, NULL);
    expect_part_of(region_of(drawn, home), expected);
    expect_part_of(region_of(computed, home), expected);
}

static void expect_refusal(tg_status status, const char *words, tg_guide_desc guide,
                           bool of_biomes) {
    tg_tileset *set = highlands(context);
    const tg_guide_desc *inks = of_biomes ? NULL : &guide;
    const tg_guide_desc *biomes = of_biomes ? &guide : NULL;
    tg_chunk_world *world = NULL;
    tg_tiling *tiling = NULL;
    FAILS(status, words, tg_chunk_world_create, set,
          DESC(tg_chunk_world_desc, .guide = inks, .biome_guide = biomes), &world);
    FAILS(status, words, tg_tiling_create_solved, set,
          DESC(tg_solve_desc, .rect = {0, 0, 4, 4}, .guide = inks, .biome_guide = biomes), &tiling,
          NULL);
}

static void a_bad_guide_is_refused_with_the_reason(void **state) {
    (void)state;
    expect_refusal(TG_E_NOT_FOUND, "\"lava\"", guide_of("X", "sea,0,lava"), false);
    expect_refusal(TG_E_NOT_FOUND, "no biome", guide_of("X", "farmland,0,sea"), true);
    expect_refusal(TG_E_ARGUMENT, "out of order", guide_of("X", "sea,1,field,0,hill"), false);
    expect_refusal(TG_E_ARGUMENT, "finite", guide_of("X", "sea,nan,field"), false);
    expect_refusal(TG_E_ARGUMENT, "bound", guide_of("X", "sea,0"), false);
    tg_guide_desc guide = guide_of("X", "sea");
    guide.units = 2;
    expect_refusal(TG_E_ARGUMENT, "units is 2", guide, false);
    guide = guide_of("X", "sea");
    guide.draw = draw_island;
    expect_refusal(TG_E_ARGUMENT, "just one of", guide, false);
    guide = guide_of("X", "sea");
    guide.program = NULL;
    guide.tiling = hashed(parsed("tile a"), 0);
    expect_refusal(TG_E_NO_COMPONENT, "heights", guide, false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(a_world_follows_a_smooth_guide_near_and_far),
        TEST_2(so_do_the_other_schedules_and_the_finite_solver),
        TEST(a_guide_gets_quilt_in_edition_1_too),
        TEST_2(the_misses_of_a_guide_that_the_tiles_cannot_draw_are_counted),
        TEST_2(a_guided_world_is_the_same_in_any_order_on_any_threads_and_after_eviction),
        TEST_2(a_program_a_scene_and_a_callback_of_one_map_give_one_world),
        TEST_2(inks_may_be_edges_and_tiles),
        TEST_2(hexagons_follow_a_guide_too),
        TEST_2(a_guide_picks_the_biome),
        TEST_2(a_guide_that_fails_leaves_the_world_as_it_was),
        TEST_2(a_bad_guide_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "scene/scenes.h"

#define TOWN "layer town world highlands.tileset "

static const char *const small_sets[] = {
    "lanes.tileset",
    "tile a\nedges x\npath 0.1 0,0.5 1,0.5\ntile b\nedges x\npoints 3 0.5,0.5\nwater 0,0 1,0 1,1",
    "hexes.tileset",
    "topology hexagon\ntile a\nedges x\npoints 1 0.5,0.5\ntile b\nedges x\nwater 0,0 1,0 1,1 0,1",
    NULL};

// The statements on a stored tiling of the same world, which is far larger than they need.
static tg_tiling *over_plain_cells(tg_scene *scene, const char *statements, float reach,
                                   tg_rect cells) {
    tg_layer layer = {
        .name = "town", .tiling = region_of(world_in(scene, 0).world, cells), .reach = reach};
    tg_tiling *whole = NULL;
    OK(tg_scene_parse, context, statements, strlen(statements),
       DESC(tg_scene_desc, .layers = &layer, .layer_count = 1), &whole);
    return keep_tiling(whole);
}

static tg_scene *scene_with(const char *layers, const char *statements) {
    char text[1024];
    snprintf(text, sizeof text, "%s\n%s", layers, statements);
    return scene_in(context, text, (tg_scene_desc){.user = (void *)small_sets});
}

static void regions_answer_as_the_whole_world_does_near_and_far(void **state) {
    (void)state;
    const char *statements = "height = town.distance + noise(X, Y)\npath = town.path\n"
                             "water = town.water\ntown.keep = town.distance / 2";
    const int64_t places[] = {0, -1000003, INT64_C(300000000000)};
    size_t points = 0;
    for (size_t i = 0; i < 2 * COUNT(places); i++) {
        tg_scene *scene = scene_with(i % 2 == 0 ? TOWN "size 0.75 at 0.3,-7 reach 5"
                                                : "version 2\n" TOWN "size 0.75 reach 2.1",
                                     statements);
        int64_t at = places[i / 2];
        tg_tiling *whole = over_plain_cells(scene, statements, i % 2 == 0 ? 5 : 2.1F,
                                            (tg_rect){at * 4 / 3 - 40, -at * 4 / 3 - 40, 110, 110});
        for (int k = 0; k < 10; k++) {
            tg_rect rect = {at + random_below(20), -at + random_below(20), 1 + random_below(7),
                            1 + random_below(7)};
            points += expect_same_answers(whole, part_of(scene, rect), rect);
        }
    }
    assert_true(points > 100);
}

static void distances_see_paths_outside_the_region(void **state) {
    (void)state;
    tg_scene *scene = scene_with(TOWN "reach 8", "height = town.distance");
    tg_tiling *cells = region_of(world_in(scene, 0).world, (tg_rect){-16, -16, 96, 96});
    int far = 0;
    for (int i = 0; i < 300; i++) {
        tg_rect rect = {random_below(64), random_below(64), 1, 1};
        float wanted = 0;
        OK(tg_tiling_path_distance_at, cells, (double)rect.x + 0.5, (double)rect.y, 8, &wanted);
        assert_near(height_of(part_of(scene, rect), (double)rect.x + 0.5, (double)rect.y), wanted,
                    0);
        far += wanted > 2 && wanted < 8;
    }
    assert_true(far > 10);
}

static void a_world_is_read_truly_at_any_bounded_coordinates(void **state) {
    (void)state;
    static const char *const places[] = {
        "X + 3, Y",
        "Y, X",
        "X / 3 - 20, -Y",
        "4, 7",
        "X + 9 * fbm(X, Y), Y - 6 * sin(X * 5)",
        "X + clamp(40 * town.distance - 20, -11, 11), Y + 7 * town.water",
        "mod(X * 7, 13), floor(Y * 2)",
        "select(noise(X, Y), X - 15, Y + 15), abs(X - Y)",
        "X + min(max(1 / (X - X), -5), 5), Y + max(min((X - X) / (Y - Y), 9), -3)",
        "sqrt(X * X + Y * Y), Y + 8 * cellular(X, Y) - 5 * atan(X - Y) + 4 * white(X, Y)",
    };
    for (size_t i = 0; i < COUNT(places); i++) {
        char statements[256];
        snprintf(statements, sizeof statements, "height = town.distance(%s) - town.path",
                 places[i]);
        tg_scene *scene = scene_with("layer town world lanes.tileset reach 2", statements);
        tg_tiling *whole = over_plain_cells(scene, statements, 2, (tg_rect){-80, -80, 160, 160});
        for (int k = 0; k < 12; k++) {
            tg_rect rect = {(int64_t)random_below(50) - 25, (int64_t)random_below(50) - 25,
                            1 + random_below(3), 1 + random_below(3)};
            expect_same_answers(whole, part_of(scene, rect), rect);
        }
    }
}

static void reads_far_apart_do_not_solve_what_lies_between(void **state) {
    (void)state;
    tg_scene *scene =
        scene_with("layer town world lanes.tileset", "path = town.path + town.path(Y, X)");
    part_of(scene, (tg_rect){1000004, 4, 4, 4});
    assert_int_equal(world_info_of(world_in(scene, 0).world).chunks, 2);
    tg_scene *wild = scene_with("layer town world lanes.tileset", "path = town.path(X * X, Y * Y)");
    FAILS(TG_E_LIMIT, "part of a world", tg_scene_region, wild, &(tg_rect){100000, 100000, 9, 9},
          &(tg_tiling *){NULL});
}

static void worlds_of_hexagons_are_layers_too(void **state) {
    (void)state;
    const char *statements = "water = town.water";
    tg_scene *scene = scene_with("layer town world hexes.tileset size 0.6", statements);
    tg_tiling *whole = over_plain_cells(scene, statements, 0, (tg_rect){-60, -60, 120, 120});
    size_t points = 0;
    for (int k = 0; k < 20; k++) {
        tg_rect rect = {(int64_t)random_below(30) - 15, (int64_t)random_below(30) - 15, 2, 1};
        points += expect_same_answers(whole, part_of(scene, rect), rect);
    }
    assert_true(points > 20);
}

static void a_region_is_finite_and_outlives_its_scene(void **state) {
    (void)state;
    const char text[] = "layer dots poisson\n" TOWN "\nheight = town.distance";
    const tg_rect rect = {-3, 5, 6, 4};
    tg_scene *scene = NULL;
    OK(tg_scene_create, context, text, strlen(text), DESC(tg_scene_desc, .read = read_listed),
       &scene);
    tg_tiling *region = part_of(scene, rect);
    FAILS(TG_E_ARGUMENT, "at least 1", tg_scene_region, scene, &(tg_rect){0}, &(tg_tiling *){NULL});
    FAILS(TG_E_RANGE, "2^40", tg_scene_region, scene, &(tg_rect){TG_MAX_CELL, 0, 2, 1},
          &(tg_tiling *){NULL});
    const tg_rect corner = {TG_MAX_CELL - 2, -TG_MAX_CELL, 3, 3};
    expect_same_answers(part_of(scene, corner),
                        part_of(scene, (tg_rect){TG_MAX_CELL - 9, -TG_MAX_CELL, 10, 10}), corner);
    tg_scene_release(scene);
    size_t inside = expect_same_answers(
        region, part_of(scene_in(context, text, (tg_scene_desc){0}), (tg_rect){-9, 0, 20, 20}),
        rect);
    size_t all = 0;
    points_on(region, (tg_rect){-50, -50, 100, 100}, &all);
    assert_true(inside > 0 && all == inside);
    tg_rect own = tiling_info_of(region).rect;
    assert_memory_equal(&own, &rect, sizeof rect);
    assert_int_equal(tg_tiling_tile(region, -3, 5), 0);
    FAILS(TG_E_RANGE, "outside", tg_tiling_height_at, region, 3.01, 6, &(float){0});
}

static void a_walk_stays_under_the_cap_and_eviction_changes_nothing(void **state) {
    (void)state;
    const char text[] = TOWN "\nlayer farm world highlands.tileset size 2\n"
                             "height = town.distance + farm.water";
    const uint64_t cap = 4 << 20;
    tg_scene *scene = scene_in(context, text, (tg_scene_desc){.memory_limit = cap});
    const tg_rect home = {0, 0, 12, 12};
    tg_tiling *before = part_of(scene, home);
    size_t held = context_ledger.live_bytes;
    for (int64_t step = 1; step < 400; step++) {
        tg_tiling *region = NULL;
        OK(tg_scene_region, scene, &(tg_rect){step * 64, 0, 32, 32}, &region);
        tg_tiling_release(region);
        assert_true(context_ledger.live_bytes <= held + cap);
    }
    assert_true(world_info_of(world_in(scene, 0).world).evictions > 0);
    assert_int_equal(world_info_of(world_in(scene, 1).world).memory_limit, cap / 2);
    tg_scene_info info = {.size = sizeof info};
    OK(tg_scene_get_info, scene, &info);
    assert_true(info.world_count == 2 && info.memory_limit == cap && info.queries & TG_HAS_HEIGHTS);
    assert_in_range(info.memory_used, cap / 8, cap);
    FAILS(TG_E_ARGUMENT, "has 2", tg_scene_get_world, scene, 2,
          DESC(tg_scene_world_info, .name = NULL));
    expect_same_answers(before, part_of(scene, home), home);
    FAILS(TG_E_MEMORY, "1/2 of the scene's memory_limit", tg_scene_create, context, text,
          strlen(text), DESC(tg_scene_desc, .read = read_listed, .memory_limit = 1000), &scene);
}

static void a_host_world_is_a_layer_as_one_of_the_text_is(void **state) {
    (void)state;
    const char *statements = "height = town.distance\nwater = town.water";
    tg_world_layer own = {"town",
                          world_of(parsed_file(context, "examples/highlands.tileset"),
                                   (tg_chunk_world_desc){.seed = 5,
                                                         .placement = {1, 2, 1.5},
                                                         .chunk_size = 24,
                                                         .biome_layout = TG_BIOMES_BLENDED,
                                                         .biome_scale = 20}),
                          3, 0};
    tg_scene *scene =
        scene_in(context, statements, (tg_scene_desc){.worlds = &own, .world_count = 1});
    tg_scene *written = scene_with(
        TOWN "seed 5 at 1,2 size 1.5 reach 3 chunk 24 biomes blended biome-scale 20", statements);
    const tg_rect rect = {-20, 7, 30, 30};
    assert_true(expect_same_answers(part_of(scene, rect), part_of(written, rect), rect) > 0);
    assert_ptr_equal(world_in(scene, 0).world, own.world);
    FAILS(TG_E_UNSUPPORTED, "tg_scene_create", tg_scene_parse, context, "", 0,
          DESC(tg_scene_desc, .worlds = &own, .world_count = 1), &(tg_tiling *){NULL});
    own.world = NULL;
    FAILS(TG_E_ARGUMENT, "worlds[0]", tg_scene_create, context, "", 0,
          DESC(tg_scene_desc, .worlds = &own, .world_count = 1), &scene);
}

static void the_version_and_not_the_edition_says_what_a_text_means(void **state) {
    (void)state;
    tg_context *later = NULL;
    OK(tg_context_create, DESC(tg_context_desc, .edition = 2), &later);
    const tg_rect rect = {0, 0, 24, 24};
    for (int version = 1; version <= 2; version++) {
        char text[256];
        snprintf(text, sizeof text,
                 "version %d\n" TOWN "\nlayer isle solved highlands.tileset grid 24x24 seed 3\n"
                 "path = town.path\nwater = isle.water",
                 version);
        tg_scene *scene = scene_in(context, text, (tg_scene_desc){0});
        tg_tiling *region = part_of(scene, rect);
        expect_same_answers(region, part_of(scene_in(later, text, (tg_scene_desc){0}), rect), rect);
        assert_int_equal(world_info_of(world_in(scene, 0).world).schedule,
                         version == 1 ? TG_SCHEDULE_BLOCKS : TG_SCHEDULE_QUILT);
        tg_tiling *isle =
            solved(parsed_file(version == 1 ? context : later, "examples/highlands.tileset"),
                   (tg_solve_desc){.seed = 3, .rect = rect});
        uint8_t water[2][96 * 96];
        OK(tg_tiling_is_water, isle, &(tg_grid){0, 0, 96, 96, 0.25}, water[0], 0);
        OK(tg_tiling_is_water, region, &(tg_grid){0, 0, 96, 96, 0.25}, water[1], 0);
        assert_memory_equal(water[0], water[1], sizeof water[0]);
    }
    tg_context_release(later);
}

static void the_highlands_have_low_seas_and_gentle_roads(void **state) {
    (void)state;
    enum { SIDE = 32 * 12, SAMPLES = SIDE * SIDE };
    static float heights[SAMPLES], dx[SAMPLES], dy[SAMPLES];
    static uint8_t water[SAMPLES], path[SAMPLES];
    for (int64_t seed = 0; seed < 4; seed++) {
        tg_rect rect = {seed * 1000000000, -seed * 777, 32, 32};
        tg_grid grid = {rect.x * 16, rect.y * 16, SIDE, SIDE, 1.0 / 16};
        tg_tiling *region =
            part_of(scene_in(context, read_whole("examples/highlands.scene", &(size_t){0}),
                             (tg_scene_desc){.seed = (uint64_t)seed}),
                    rect);
        OK(tg_tiling_heights, region, &grid, heights, 0);
        OK(tg_tiling_gradients, region, &grid, dx, dy, 0);
        OK(tg_tiling_is_water, region, &grid, water, 0);
        OK(tg_tiling_in_path, region, &grid, path, 0);
        double deep = 0, deep_and_wet = 0, high = 0, high_and_wet = 0;
        double roads = 0, steepest_road = 0, steepest = 0;
        for (size_t i = 0; i < SAMPLES; i++) {
            deep += heights[i] < -0.02F;
            deep_and_wet += heights[i] < -0.02F && water[i];
            high += heights[i] > 0.4F;
            high_and_wet += heights[i] > 0.4F && water[i];
            roads += path[i];
            steepest = fmax(steepest, (double)hypotf(dx[i], dy[i]));
            steepest_road = fmax(steepest_road, path[i] * (double)hypotf(dx[i], dy[i]));
        }
        assert_true(deep > SAMPLES / 20.0 && deep_and_wet > 0.99 * deep);
        assert_true(high > SAMPLES / 200.0 && high_and_wet < 0.02 * high);
        assert_true(roads > 300 && steepest_road < 0.35 && steepest > 1.5);
    }
}

static int32_t cancel(void *user, double done) {
    (void)user;
    return done >= 0;
}

static void faults_of_worlds_are_named_with_their_place(void **state) {
    (void)state;
    static const scene_fault faults[] = {
        {TOWN "\nlayer h noise\npath = town.path(X + h, Y)", "clamp", TG_E_SYNTAX, 3, 1},
        {TOWN "\npath = town.path(1 / (X - 5), Y)", "clamp", TG_E_SYNTAX, 2, 1},
        {TOWN "\nheight = smooth(town.water)", "cannot take a world", TG_E_UNSUPPORTED, 2, 1},
        {TOWN "\nheight = town", "has no heights", TG_E_NO_COMPONENT, 2, 10},
        {TOWN "reach 9", "reach is 9", TG_E_SYNTAX, 1, 7},
        {TOWN "chunk 9", "chunk_size is 9", TG_E_SYNTAX, 1, 12},
        {TOWN "biome moon", "moon", TG_E_NOT_FOUND, 1, 12},
        {TOWN "biome isles biomes chunks", "only one of", TG_E_SYNTAX, 1, 12},
        {TOWN "grid 4x4", "guide biome-guide", TG_E_SYNTAX, 1, 36},
        {TOWN "guide a\na = X", "expected \"zones\"", TG_E_SYNTAX, 1, 43},
        {TOWN "guide b zones sea\na = X", "nothing is named \"b\"", TG_E_SYNTAX, 1, 42},
        {TOWN "guide a zones sea,1,field,0,hill", "rising order", TG_E_SYNTAX, 1, 62},
        {TOWN "guide a zones sea,field", "not \"field\"", TG_E_SYNTAX, 1, 54},
        {TOWN "guide a zones sea,1", "end with a number", TG_E_SYNTAX, 1, 54},
        {TOWN "guide a zones sea,1,", "the name of a zone", TG_E_SYNTAX, 1, 56},
        {TOWN "guide a zones sea\na = town.water", "guide itself", TG_E_SYNTAX, 1, 42},
        {TOWN "guide b.water zones sea\nlayer b world highlands.tileset guide town.water zones sea",
         "guide itself", TG_E_SYNTAX, 1, 42},
        {TOWN "\nversion 2", "before all layers", TG_E_SYNTAX, 2, 9},
    };
    expect_faults(faults, COUNT(faults), NULL);
    FAILS(TG_E_UNSUPPORTED, "tg_scene_region", tg_scene_parse, context, TOWN, strlen(TOWN),
          DESC(tg_scene_desc, .read = read_listed), &(tg_tiling *){NULL});
    assert_int_equal(last_error.line, 1);
    FAILS(TG_E_CANCELLED, "cancelled", tg_scene_region,
          scene_in(context, TOWN, (tg_scene_desc){.progress = cancel}), &(tg_rect){0, 0, 1, 1},
          &(tg_tiling *){NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(regions_answer_as_the_whole_world_does_near_and_far),
        TEST(distances_see_paths_outside_the_region),
        TEST(a_world_is_read_truly_at_any_bounded_coordinates),
        TEST(reads_far_apart_do_not_solve_what_lies_between),
        TEST(worlds_of_hexagons_are_layers_too),
        TEST(a_region_is_finite_and_outlives_its_scene),
        TEST(a_walk_stays_under_the_cap_and_eviction_changes_nothing),
        TEST(a_host_world_is_a_layer_as_one_of_the_text_is),
        TEST(the_version_and_not_the_edition_says_what_a_text_means),
        TEST(the_highlands_have_low_seas_and_gentle_roads),
        TEST(faults_of_worlds_are_named_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

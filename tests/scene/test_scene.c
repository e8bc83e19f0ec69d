#include "support/programs.h"

enum { WIDE = 300, HIGH = 70, SAMPLES = WIDE * HIGH };

static tg_tiling *scene_of(tg_context *owner, const char *text, tg_scene_desc desc) {
    tg_tiling *scene = NULL;
    desc.size = sizeof desc;
    OK(tg_scene_parse, owner, text, strlen(text), &desc, &scene);
    return keep_tiling(scene);
}

static void release_program(void *program) {
    tg_program_release(program);
}

static tg_program *over_layers(const char *text, const tg_layer *layers, uint32_t count) {
    tg_program *program = NULL;
    OK(tg_program_parse, context, text, strlen(text),
       DESC(tg_program_desc, .layers = layers, .layer_count = count), &program);
    keep(program, release_program);
    return program;
}

static tg_tiling *small_track(tg_context *owner) {
    tg_tiling *track = NULL;
    OK(tg_tiling_create_track, owner,
       DESC(tg_track_desc, .width = 2, .height = 2, .road_width = 0.2F), &track);
    return keep_tiling(track);
}

static tg_point *points_in(const tg_tiling *tiling, tg_grid grid, size_t *count) {
    OK(tg_tiling_points, tiling, &grid, NULL, 0, count);
    tg_point *points = scratch(*count + 1, sizeof *points);
    OK(tg_tiling_points, tiling, &grid, points, *count, count);
    return points;
}

static void a_scene_equals_its_layers_combined_by_hand_in_all_three_forms(void **state) {
    (void)state;
    static float grids[3][SAMPLES];
    static float arrays[3][SAMPLES];
    static uint8_t flags[2][SAMPLES];
    static double at[2][SAMPLES];
    const tg_grid grid = {-70, -9, WIDE, HIGH, 1.0 / 64};
    for (size_t i = 0; i < SAMPLES; i++) {
        at[0][i] = (double)(grid.x + (int64_t)(i % WIDE)) * grid.step;
        at[1][i] = (double)(grid.y + (int64_t)(i / WIDE)) * grid.step;
    }
    for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++) {
        tg_context *owner = context_with(simd, simd);
        if (owner == NULL)
            continue;
        const tg_layer layers[] = {
            {.name = "hills", .tiling = hashed(noise_set(owner, (tg_noise_desc){.bands = 2}), 3)},
            {.name = "track", .tiling = small_track(owner)}};
        tg_tiling *scene = scene_of(
            owner,
            "height = 3 * hills - hills(Y, X + 1) + hills(2, Y) * track.path\npath = track.path\n",
            (tg_scene_desc){.layers = layers, .layer_count = 2});
        OK(tg_tiling_heights, scene, &grid, grids[0], 0);
        OK(tg_tiling_heights_array, scene, at[0], at[1], SAMPLES, arrays[0]);
        OK(tg_tiling_gradients, scene, &grid, grids[1], grids[2], 0);
        OK(tg_tiling_gradients_array, scene, at[0], at[1], SAMPLES, arrays[1], arrays[2]);
        OK(tg_tiling_in_path, scene, &grid, flags[0], 0);
        OK(tg_tiling_in_path_array, scene, at[0], at[1], SAMPLES, flags[1]);
        assert_memory_equal(grids, arrays, sizeof grids);
        assert_memory_equal(flags[0], flags[1], SAMPLES);
        for (size_t i = 0; i < SAMPLES; i += 7) {
            float parts[4];
            uint8_t on_track = 0;
            OK(tg_tiling_height_at, layers[0].tiling, at[0][i], at[1][i], &parts[0]);
            OK(tg_tiling_height_at, layers[0].tiling, at[1][i], at[0][i] + 1, &parts[1]);
            OK(tg_tiling_height_at, layers[0].tiling, 2, at[1][i], &parts[2]);
            OK(tg_tiling_height_at, scene, at[0][i], at[1][i], &parts[3]);
            tg_tiling_in_path_at(layers[1].tiling, at[0][i], at[1][i], &on_track, NULL);
            assert_near(grids[0][i],
                        (float)(3.0 * parts[0] - parts[1] + (double)parts[2] * on_track), 0);
            assert_near(grids[0][i], parts[3], 0);
            assert_int_equal(flags[0][i], on_track);
        }
        FAILS(TG_E_NO_COMPONENT, "is_water", tg_tiling_is_water, scene, &grid, flags[0], 0);
    }
}

static void distances_go_on_outside_a_finite_layer_and_gradients_are_derivatives(void **state) {
    (void)state;
    // The only loop of 2x2 cells is a circle of radius 1/2 round (1, 1).
    tg_layer track = {.name = "track", .tiling = small_track(context), .reach = 1.5F};
    tg_program *program = over_layers("track.distance", &track, 1);
    const double *values = values_on(program, (tg_grid){-40, -40, 90, 90, 0.25});
    for (int i = 0; i < 90 * 90; i++) {
        int row = i / 90;
        double x = (i % 90 - 40) * 0.25;
        double y = (row - 40) * 0.25;
        assert_near(values[i], fmin(fabs(hypot(x - 1, y - 1) - 0.5) - 0.1, 1.5), 0.002);
        assert_near(values[i], value_at(program, x, y), 0);
    }
    float dx = 0;
    float dy = 0;
    OK(tg_tiling_gradient_at, scene_of(context, "height = X * X * sin(Y)", (tg_scene_desc){0}), 3,
       1, &dx, &dy);
    assert_near(dx, 6 * sin(1), 1e-5);
    assert_near(dy, 9 * cos(1), 1e-5);
}

static void a_program_as_a_layer_keeps_its_seed_maps_and_layers_and_prints_back(void **state) {
    (void)state;
    tg_layer layers[2] = {
        {.name = "hills", .tiling = hashed(noise_set(context, (tg_noise_desc){0}), 1)},
        {.name = "rough", .program = compiled(context, "fbm(X, Y) + smooth(X * Y)", 77)}};
    tg_layer inner = {.name = "inner", .program = over_layers("hills * rough(Y, X)", layers, 2)};
    tg_program *outer = over_layers("inner(X + 1, 2 * Y) + inner + smooth(X - Y) * 0", &inner, 1);
    double sum = 0;
    for (int i = 0; i < 2; i++) {
        float height = 0;
        OK(tg_tiling_height_at, layers[0].tiling, 1.3 + i, 0.7 * (1 + i), &height);
        sum += height * value_at(layers[1].program, 0.7 * (1 + i), 1.3 + i);
    }
    assert_near(value_at(outer, 1.3, 0.7), sum, 0);
    assert_near(value_at(over_layers(printed_program(outer), &inner, 1), 1.3, 0.7), sum, 0);
    FAILS(TG_E_UNSUPPORTED, "composed", tg_provider_create_program, outer, &(tg_provider *){NULL});
    FAILS(TG_E_UNSUPPORTED, "reads layers", tg_program_breed, context,
          DESC(tg_breed_desc, .parents = {outer}), &(tg_program *){NULL}, 1);
}

static void a_filter_keeps_its_share_of_the_points_whatever_the_window(void **state) {
    (void)state;
    const char *text = "layer dots poisson distance 0.05 seed 1\nlayer more poisson kind "
                       "7\ndots.keep = (X > 2) * 0.25\nmore.keep = X < 1";
    tg_tiling *scene = scene_of(context, text, (tg_scene_desc){0});
    size_t all = 0;
    size_t kept = 0;
    size_t by_cells = 0;
    points_in(
        scene_of(context, "layer dots poisson distance 0.05 seed 1", (tg_scene_desc){.seed = 9}),
        (tg_grid){2, 0, 4, 4, 1}, &all);
    const tg_point *points = points_in(scene, (tg_grid){0, 0, 6, 4, 1}, &kept);
    size_t dots = 0;
    for (size_t i = 0; i < kept; i++) {
        assert_true(points[i].kind == 7 ? points[i].x < 1 : points[i].x > 2);
        dots += points[i].kind == 0;
    }
    assert_near((double)dots / (double)all, 0.25, 0.03);
    for (int i = 0; i < 24; i++) {
        size_t count = 0;
        OK(tg_tiling_points_at, scene, i % 6 + 0.5, floor(i / 6.0) + 0.5, NULL, 0, &count);
        by_cells += count;
    }
    assert_int_equal(by_cells, kept);
}

static void a_sketch_is_inked_where_it_was_drawn(void **state) {
    (void)state;
    tg_tiling *scene = scene_of(
        context,
        "layer a sketch size 2 at 10, 0\n |#.é|  # closed\n | #\nheight = a\nwater = a.water",
        (tg_scene_desc){0});
    float heights[8];
    uint8_t water[8];
    OK(tg_tiling_heights_array, scene, (double[]){11, 13, 15, 11, 13, 15, 10, 50},
       (double[]){1, 1, 1, 3, 3, 3, 1, 1}, 8, heights);
    assert_memory_equal(heights, ((float[]){1, 0, 1, 0, 1, 0, 0.5F, 0}), sizeof heights);
    OK(tg_tiling_is_water, scene, &(tg_grid){9, 1, 8, 1, 1}, water, 0);
    assert_memory_equal(water, ((uint8_t[]){0, 0, 1, 0, 0, 0, 1, 0}), sizeof water);
}

static void the_race_track_is_level_dry_and_clear_with_no_cliff_at_its_edge(void **state) {
    (void)state;
    enum { ACROSS = 480, DOWN = 320, CELLS = ACROSS * DOWN };
    static float heights[CELLS];
    static uint8_t on_track[CELLS];
    static uint8_t in_water[CELLS];
    const tg_grid grid = {0, 0, ACROSS, DOWN, 1.0 / 40};
    for (uint64_t seed = 0; seed < 3; seed++) {
        tg_tiling *scene = scene_of(context, read_whole("examples/racetrack.scene", &(size_t){0}),
                                    (tg_scene_desc){.seed = seed});
        OK(tg_tiling_heights, scene, &grid, heights, 0);
        OK(tg_tiling_in_path, scene, &grid, on_track, 0);
        OK(tg_tiling_is_water, scene, &grid, in_water, 0);
        size_t track = 0;
        size_t water = 0;
        float highest = 0;
        for (size_t i = 0; i < CELLS; i++) {
            track += on_track[i];
            water += in_water[i];
            highest = fmaxf(highest, heights[i]);
            // Within three samples of the track, the ground rises by less than one in five.
            for (int k = 0; on_track[i] && k < 49; k++)
                assert_near(heights[(int)i + (k / 7 - 3) * ACROSS + k % 7 - 3], heights[i],
                            k == 24 ? 0 : 0.2 * 0.11);
            assert_true(!on_track[i] || (!in_water[i] && heights[i] == 0.1F));
        }
        size_t trees = 0;
        const tg_point *points = points_in(scene, grid, &trees);
        for (size_t i = 0; i < trees; i++) {
            uint8_t flags[2];
            OK(tg_tiling_in_path_at, scene, points[i].x, points[i].y, &flags[0]);
            OK(tg_tiling_is_water_at, scene, points[i].x, points[i].y, &flags[1]);
            assert_int_equal(flags[0] + flags[1], 0);
        }
        assert_true(track > CELLS / 50 && water > CELLS / 20 && trees > 1000 && highest > 0.6F);
    }
}

static tg_status fail_to_answer(void *user, const tg_samples *samples, float *heights) {
    (void)user;
    heights[samples->count - 1] = 0;
    return TG_E_MEMORY;
}

static void faults_are_named_with_their_place(void **state) {
    (void)state;
    static const struct {
        const char *text, *words;
        tg_status status;
        uint32_t line, column;
    } cases[] = {
        {"layer a noise\nheight = a.water", "did you mean \"a\"", TG_E_NO_COMPONENT, 2, 10},
        {"layer hills noise\nheight = hils", "did you mean \"hills\"", TG_E_SYNTAX, 2, 10},
        {"layer a noise\nheight = a(X)", "takes 2, not 1", TG_E_SYNTAX, 2, 10},
        {"layer a noise road 2", "it has: size at seed pattern", TG_E_SYNTAX, 1, 15},
        {"layer a hills", "one of: noise", TG_E_SYNTAX, 1, 9},
        {"layer a noise bands 99", "bands", TG_E_LIMIT, 1, 9},
        {"layer a track\nlayer a track", "two layers", TG_E_SYNTAX, 2, 7},
        {"layer a-b track", "cannot name a layer", TG_E_SYNTAX, 1, 7},
        {"layer a track reach 9", "reach is 9", TG_E_SYNTAX, 1, 7},
        {"layer a track grid 4", "such as 12x8", TG_E_SYNTAX, 1, 20},
        {"layer a sketch\nheight = a", "needs rows", TG_E_SYNTAX, 1, 9},
        {"layer a hashed x.tileset", "no `read`", TG_E_NOT_FOUND, 1, 9},
        {"layer a track\na.keep = 1", "with points", TG_E_SYNTAX, 2, 1},
        {"version 3", "version 3", TG_E_UNSUPPORTED, 1, 9},
        {"layer = 2\nheigth = layer\n", "needs a height", TG_E_SYNTAX, 3, 1},
    };
    tg_tiling *scene = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(cases[i].status, cases[i].words, tg_scene_parse, context, cases[i].text,
              strlen(cases[i].text), NULL, &scene);
        assert_int_equal(last_error.line * 100 + last_error.column,
                         cases[i].line * 100 + cases[i].column);
    }
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    OK(tg_provider_create, context, DESC(tg_provider_desc, .heights = fail_to_answer), &provider);
    OK(tg_tileset_attach, parsed("tile a"), provider, &set);
    tg_provider_release(provider);
    tg_layer layer = {.name = "a", .tiling = hashed(keep_tileset(set), 0)};
    layer.tiling = scene =
        scene_of(context, "height = a", (tg_scene_desc){.layers = &layer, .layer_count = 1});
    FAILS(TG_E_CALLBACK, "layers failed", tg_tiling_heights, scene, &(tg_grid){0, 0, 1, 1, 1},
          &(float){0}, 0);
    FAILS(TG_E_UNSUPPORTED, "cannot be saved", tg_tiling_save, scene, NULL, 0, &(size_t){0});
    scene = scene_of(context, "height = a", (tg_scene_desc){.layers = &layer, .layer_count = 1});
    FAILS(TG_E_CALLBACK, "layers failed", tg_tiling_height_at, scene, 0, 0, &(float){0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_scene_equals_its_layers_combined_by_hand_in_all_three_forms),
        TEST(distances_go_on_outside_a_finite_layer_and_gradients_are_derivatives),
        TEST(a_program_as_a_layer_keeps_its_seed_maps_and_layers_and_prints_back),
        TEST(a_filter_keeps_its_share_of_the_points_whatever_the_window),
        TEST(a_sketch_is_inked_where_it_was_drawn),
        TEST(the_race_track_is_level_dry_and_clear_with_no_cliff_at_its_edge),
        TEST(faults_are_named_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/support.h"

static tg_tileset *attached(tg_tileset *set, tg_provider *provider) {
    tg_tileset *result = NULL;
    OK(tg_tileset_attach, set, provider, &result);
    tg_provider_release(provider);
    return keep_tileset(result);
}

static tg_tileset *with_slots(tg_tileset *set, const tg_provider_desc *slots) {
    tg_provider *provider = NULL;
    OK(tg_provider_create, context, slots, &provider);
    return attached(set, provider);
}

static tg_status ramp_heights(void *user, const tg_samples *samples, float *heights) {
    (void)user;
    for (size_t i = 0; i < samples->count; i++) {
        assert_true(samples->u[i] >= 0 && samples->u[i] < 1 && samples->v[i] >= 0 &&
                    samples->v[i] < 1);
        heights[i] = samples->u[i] + 10 * samples->v[i] + 100 * (float)samples->prototypes[i];
    }
    return TG_OK;
}

static tg_status ramp_gradients(void *user, const tg_samples *samples, float *du, float *dv) {
    (void)user;
    for (size_t i = 0; i < samples->count; i++) {
        du[i] = 1;
        dv[i] = 10;
    }
    return TG_OK;
}

static tg_status one_point(void *user, uint32_t prototype, const tg_tile_point **points,
                           size_t *count) {
    *points = user;
    *count = prototype;
    return TG_OK;
}

static void content_turns_with_its_tile(void **state) {
    (void)state;
    static tg_tile_point point = {0.125F, 0.25F, 9};
    tg_tileset *set = with_slots(parsed("tile plain\ntile t\nrotate\nmirror"),
                                 DESC(tg_provider_desc, .user = &point, .heights = ramp_heights,
                                      .gradients = ramp_gradients, .points = one_point));
    for (uint32_t orientation = 0; orientation < 8; orientation++) {
        // Turn the point about the tile's middle. With y down, anticlockwise takes (x, y) to (y,
        // -x).
        double x = 0.125 - 0.5;
        double y = 0.25 - 0.5;
        for (uint32_t turn = 0; turn < orientation % 4; turn++) {
            double turned = y;
            y = -x;
            x = turned;
        }
        x = (orientation >= 4 ? -x : x) + 0.5;
        y += 0.5;
        tg_tiling *tiling = stored(set, 1, 1, &(uint32_t){1 + orientation});
        tg_point found;
        size_t count = 0;
        OK(tg_tiling_points_at, tiling, 0.5, 0.5, &found, 1, &count);
        assert_true(count == 1 && found.x == x && found.y == y && found.kind == 9 &&
                    found.tile == 1 + orientation);
        float heights[4];
        float dx = 0;
        float dy = 0;
        OK(tg_tiling_heights_array, tiling, (double[]){x, x + 0.0625, x, 0},
           (double[]){y, y, y + 0.0625, 1}, 4, heights);
        OK(tg_tiling_gradient_at, tiling, x, y, &dx, &dy);
        assert_true(heights[0] == 102.625F && (heights[1] - heights[0]) * 16 == dx &&
                    (heights[2] - heights[0]) * 16 == dy);
    }
}

static const void *odd_components(void *user, uint32_t prototype, uint32_t id) {
    return id % 2 == 1 && prototype == 1 ? user : NULL;
}

static const void *small_components(void *user, uint32_t prototype, uint32_t id) {
    return id < 3 && prototype == 1 ? user : NULL;
}

static void the_latest_provider_answers_what_it_can(void **state) {
    (void)state;
    static char first, second;
    tg_tileset *set = with_slots(parsed("tile a\nwater 0,0 1,0 1,1 0,1\ntile b"),
                                 DESC(tg_provider_desc, .user = &first, .heights = ramp_heights,
                                      .gradients = ramp_gradients, .component = odd_components));
    assert_int_equal(info_of(set).queries, TG_HAS_WATER | TG_HAS_HEIGHTS | TG_HAS_GRADIENTS);
    // The earlier gradients are not those of the new heights.
    set = with_slots(set, DESC(tg_provider_desc, .user = &second, .heights = ramp_heights,
                               .component = small_components));
    assert_int_equal(info_of(set).queries, TG_HAS_WATER | TG_HAS_HEIGHTS);
    const void *component = NULL;
    OK(tg_tileset_component, set, 1, 1, &component);
    assert_ptr_equal(component, &second);
    OK(tg_tileset_component, set, 1, 5, &component);
    assert_ptr_equal(component, &first);
    FAILS(TG_E_NO_COMPONENT, "tile \"a\" a component 1", tg_tileset_component, set, 0, 1,
          &component);
    float heights[2] = {7, 7};
    OK(tg_tiling_heights, stored(set, 2, 1, (uint32_t[]){TG_NO_TILE, 1}), &(tg_grid){0, 0, 2, 1, 1},
       heights, 0);
    assert_true(heights[0] == 0 && heights[1] == 100);
}

static void count_release(void *user) {
    ++*(int *)user;
}

static tg_status broken_flags(void *user, const tg_samples *samples, uint8_t *flags) {
    (void)user;
    memset(flags, 0, samples->count);
    return 1234;
}

static void a_provider_can_fail_and_is_released_once_by_its_last_user(void **state) {
    (void)state;
    int releases = 0;
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    tg_tiling *tiling = NULL;
    OK(tg_provider_create, context,
       DESC(tg_provider_desc, .user = &releases, .release = count_release,
            .is_water = broken_flags),
       &provider);
    OK(tg_tileset_attach, parsed("tile a"), provider, &set);
    OK(tg_tiling_create_hashed, set, NULL, &tiling);
    tg_provider_release(provider);
    tg_tileset_release(set);
    uint8_t flags[4];
    FAILS(TG_E_CALLBACK, "\"is_water\" failed with 1234", tg_tiling_is_water, tiling,
          &(tg_grid){0, 0, 2, 2, 1}, flags, 0);
    assert_int_equal(releases, 0);
    tg_tiling_release(tiling);
    assert_int_equal(releases, 1);
}

static void bitmaps_give_water_and_paths_by_pixel(void **state) {
    (void)state;
    const uint8_t water[] = {0, 0, 0, 0, 0, 0, 255, 0, 1, 0, 9, 0};
    const uint8_t paths[] = {1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    OK(tg_provider_create_bitmaps, context,
       DESC(tg_bitmaps_desc, .prototype_count = 2, .width = 3, .height = 2, .water = water,
            .paths = paths),
       &provider);
    FAILS(TG_E_ARGUMENT, "2 prototypes, but the set has 1", tg_tileset_attach, parsed("tile a"),
          provider, &set);
    tg_tiling *tiling = stored(attached(parsed("tile a\ntile b\norientations 0 2"), provider), 3, 1,
                               (uint32_t[]){0, 1, 2});
    for (int i = 0; i < 2000; i++) {
        double x = random_between(0, 3);
        double y = random_between(0, 1);
        int pixel = (int)(y * 2) * 3 + (int)(x * 3) % 3;
        int index = x < 1 ? pixel : x < 2 ? 6 + pixel : 11 - pixel;
        uint8_t flag = 2;
        OK(tg_tiling_is_water_at, tiling, x, y, &flag);
        assert_int_equal(flag, water[index] != 0);
        OK(tg_tiling_in_path_at, tiling, x, y, &flag);
        assert_int_equal(flag, paths[index]);
    }
}

static void shapes_cover_the_areas_that_geometry_gives(void **state) {
    (void)state;
    enum { SIDE = 500, SAMPLES = SIDE * SIDE };
    // A parabola's segment is two thirds of the triangle of its control points.
    tg_tiling *tiling = stored(parsed("tile a\nwater 0,0 1,0 ~0.5,0.6\nwater 0,1 0,0.6 0.2,0.9 "
                                      "0.4,0.6 0.4,1\npath 0.1 0.2,0.3 0.5,0.7"),
                               1, 1, &(uint32_t){0});
    uint8_t *flags = scratch(SAMPLES, 2);
    OK(tg_tiling_is_water, tiling, &(tg_grid){0, 0, SIDE, SIDE, 1.0 / SIDE}, flags, 0);
    OK(tg_tiling_in_path, tiling, &(tg_grid){0, 0, SIDE, SIDE, 1.0 / SIDE}, flags + SAMPLES, 0);
    double areas[2] = {0, 0};
    for (int i = 0; i < 2 * SAMPLES; i++)
        areas[i / SAMPLES] += flags[i] / (double)SAMPLES;
    assert_near(areas[0], 0.3 * 2 / 3 + (0.16 - 0.06), 0.003);
    assert_near(areas[1], 0.5 * 0.1 + acos(-1) * 0.05 * 0.05, 0.0005);
}

static void distances_reach_paths_in_other_tiles(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile empty\ntile road\nrotate 2\npath 0.1 0.25,0.2 0.25,0.8");
    uint32_t cells[49] = {[24] = 2};
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_stored, set,
       DESC(tg_stored_desc, .rect = {-3, -3, 7, 7}, .placement.tile_size = 10, .tiles = cells),
       &tiling);
    keep_tiling(tiling);
    // Turned, the road runs from (2, 7.5) to (8, 7.5), and is 1 wide.
    for (int i = 0; i < 5000; i++) {
        double x = i % 2 ? random_between(-30, 40) : random_between(0, 10);
        double y = i % 2 ? random_between(-30, 40) : random_between(6, 9);
        float distance = 0;
        uint8_t on_path = 0;
        OK(tg_tiling_path_distance_at, tiling, x, y, 25, &distance);
        OK(tg_tiling_in_path_at, tiling, x, y, &on_path);
        assert_near((double)distance, fmin(25, hypot(x - fmin(8, fmax(2, x)), y - 7.5) - 0.5),
                    1e-4);
        assert_int_equal(on_path, distance < 0);
    }
}

static void a_path_is_cut_off_at_its_tiles_border(void **state) {
    (void)state;
    tg_tiling *tiling =
        stored(parsed("tile empty\ntile road\npath 0.4 1,0 1,1"), 2, 1, (uint32_t[]){1, 0});
    float distance = 0;
    uint8_t on_path = 1;
    OK(tg_tiling_in_path_at, tiling, 1.1, 0.5, &on_path);
    OK(tg_tiling_path_distance_at, tiling, 1.1, 0.5, 1, &distance);
    assert_false(on_path);
    assert_near((double)distance, 0.1, 1e-6);
}

static void bad_providers_are_refused(void **state) {
    (void)state;
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    tg_shape shape = {
        .vertices = (float[]){0, NAN}, .vertex_count = 1, .prototype = 3, .kind = TG_SHAPE_PATH};
    tg_shapes_desc desc = {sizeof desc, 1, &shape};
    FAILS(TG_E_ARGUMENT, "needs heights", tg_provider_create, context,
          DESC(tg_provider_desc, .gradients = ramp_gradients), &provider);
    FAILS(TG_E_ARGUMENT, "at least one shape", tg_provider_create_shapes, context, NULL, &provider);
    FAILS(TG_E_ARGUMENT, "shapes[0]: a path's width", tg_provider_create_shapes, context, &desc,
          &provider);
    shape.width = 0.1F;
    FAILS(TG_E_ARGUMENT, "NaN", tg_provider_create_shapes, context, &desc, &provider);
    shape.vertices = (float[]){0, 0};
    OK(tg_provider_create_shapes, context, &desc, &provider);
    FAILS(TG_E_ARGUMENT, "4 prototypes", tg_tileset_attach, parsed("tile a"), provider, &set);
    tg_provider_release(provider);
    const uint8_t pixel = 0;
    FAILS(TG_E_ARGUMENT, "at least 1 by 1", tg_provider_create_bitmaps, context,
          DESC(tg_bitmaps_desc, .water = &pixel), &provider);
    FAILS(TG_E_LIMIT, "cell_limit", tg_provider_create_bitmaps, context,
          DESC(tg_bitmaps_desc, .prototype_count = 9999, .width = 9999, .height = 9999,
               .water = &pixel),
          &provider);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(content_turns_with_its_tile),
        TEST(the_latest_provider_answers_what_it_can),
        TEST(a_provider_can_fail_and_is_released_once_by_its_last_user),
        TEST(bitmaps_give_water_and_paths_by_pixel),
        TEST(shapes_cover_the_areas_that_geometry_gives),
        TEST(distances_reach_paths_in_other_tiles),
        TEST(a_path_is_cut_off_at_its_tiles_border),
        TEST(bad_providers_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

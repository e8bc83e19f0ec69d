#include "support/meshes.h"
#include "support/samples.h"

static const double level[4] = {0, 0, 0, 0};

// An anticlockwise turn brings each corner to the one before it. The mirror swaps west and east.
static double corner_of(const double corners[4], uint32_t orientation, uint32_t corner) {
    return corners[((orientation >= 4 ? corner ^ 1 : corner) + orientation) % 4];
}

static void sides_fit_where_their_heights_agree_whatever_the_triangles_and_the_noise(void **state) {
    (void)state;
    enum { MESHES = 60 };
    double corners[MESHES][4];
    tg_mesh meshes[MESHES];
    for (size_t i = 0; i < MESHES; i++) {
        for (size_t corner = 0; corner < 4; corner++)
            corners[i][corner] = (double[]){0, 0.004, 0.3, 0.9}[random_below(4)];
        meshes[i] = slope_mesh(corners[i], 1 + random_below(7), 2e-4, 0);
    }
    tg_match_desc desc = match_desc_of(meshes, MESHES);
    desc.flags = TG_MATCH_MIRRORS;
    tg_tileset *set = matched(context, desc);
    assert_int_equal(info_of(set).tile_count, 8 * MESHES);
    for (uint32_t a = 0; a < 8 * MESHES; a++) {
        for (uint32_t i = 0; i < 4 * 8 * MESHES; i++) {
            uint32_t b = i / 4;
            uint32_t side = i % 4;
            bool agree = corner_of(corners[a / 8], a % 8, side) ==
                             corner_of(corners[b / 8], b % 8, (side + 3) % 4) &&
                         corner_of(corners[a / 8], a % 8, (side + 1) % 4) ==
                             corner_of(corners[b / 8], b % 8, (side + 2) % 4);
            assert_int_equal(tg_tileset_fits(set, a, side, b), agree);
        }
    }
}

static void a_slanted_side_has_a_winding_and_a_level_one_has_none(void **state) {
    (void)state;
    tg_mesh ramp = slope_mesh((double[]){1, 1, 0, 0}, 2, 0, 0);
    tg_tileset *set = matched(context, match_desc_of(&ramp, 1));
    assert_string_equal(tg_tileset_edge(set, 0, TG_NORTH), "s1");
    assert_string_equal(tg_tileset_edge(set, 0, TG_EAST), "s2a/s2b");
    assert_string_equal(tg_tileset_edge(set, 0, TG_SOUTH), "s3");
    assert_string_equal(tg_tileset_edge(set, 0, TG_WEST), "s2b/s2a");
}

static void the_tolerance_decides_and_the_gap_is_measured(void **state) {
    (void)state;
    tg_mesh meshes[] = {slope_mesh(level, 1, 0, 0),
                        slope_mesh((double[]){0.01, 0.01, 0.01, 0.01}, 3, 0, 0)};
    tg_match_desc desc = match_desc_of(meshes, 2);
    tg_tileset *strict = matched(context, desc);
    desc.tolerance = 0.011F;
    assert_false(tg_tileset_fits(strict, 0, TG_EAST, 4));
    assert_true(tg_tileset_fits(matched(context, desc), 0, TG_EAST, 4));
    float gap = 0;
    OK(tg_tileset_outline_gap, strict, 0, TG_EAST, 5, &gap);
    assert_near(gap, 0.01, 1e-6);
}

static void material_and_facing_count_unless_they_are_waived(void **state) {
    (void)state;
    tg_mesh meshes[] = {slope_mesh(level, 1, 0, 1), slope_mesh(level, 2, 0, 2),
                        slope_mesh(level, 1, 0, 1)};
    meshes[2].indices = (uint32_t[]){0, 1, 2, 1, 3, 2};
    tg_match_desc desc = match_desc_of(meshes, 3);
    for (uint32_t i = 0; i < 4; i++) {
        desc.flags = (i & 1 ? TG_MATCH_ANY_MATERIAL : 0) | (i & 2 ? TG_MATCH_ANY_FACING : 0);
        tg_tileset *set = matched(context, desc);
        assert_int_equal(tg_tileset_fits(set, 0, TG_EAST, 4), i & 1);
        assert_int_equal(tg_tileset_fits(set, 0, TG_EAST, 8), i >> 1);
    }
}

static void cubes_stack_where_their_faces_agree(void **state) {
    (void)state;
    // Walls from floor to ceiling, off the middle, so that each turn leaves another line.
    const float wall[] = {-0.3F, 0, 0.2F, 0.1F, 0, 0.2F, 0.1F, 1, 0.2F, -0.3F, 1, 0.2F};
    tg_mesh meshes[] = {{.positions = wall,
                         .indices = (uint32_t[]){0, 1, 2, 0, 2, 3},
                         .vertex_count = 4,
                         .triangle_count = 2},
                        {0}};
    tg_match_desc desc = match_desc_of(meshes, 2);
    desc.flags = TG_MATCH_CUBES | TG_MATCH_MIRRORS;
    tg_tileset *set = matched(context, desc);
    for (uint32_t a = 0; a < 16; a++) {
        for (uint32_t b = 0; b < 16; b++) {
            assert_int_equal(tg_tileset_fits(set, a, TG_UP, b), a == b || (a >= 8 && b >= 8));
            assert_true(tg_tileset_fits(set, a, TG_EAST, b));
        }
    }
}

static void the_queries_read_the_top_surface(void **state) {
    (void)state;
    const double corners[4] = {0.5, 0.25, 0, 0.25};
    tg_mesh meshes[] = {slope_mesh(corners, 4, 0, 0), slope_mesh(level, 1, 0, 1),
                        slope_mesh(level, 1, 0, 2)};
    tg_tiling *row =
        stored(matched(context, match_desc_of(meshes, 3)), 4, 1, (uint32_t[]){0, 1, 4, 8});
    for (int i = 0; i < 400; i++) {
        double x = random_between(0, 4);
        double y = random_between(0, 1);
        float height = 0;
        uint8_t path = 0;
        uint8_t water = 0;
        OK(tg_tiling_height_at, row, x, y, &height);
        OK(tg_tiling_in_path_array, row, &x, &y, 1, &path);
        OK(tg_tiling_is_water_array, row, &x, &y, 1, &water);
        assert_near(height,
                    x < 1   ? slope_height(corners, x, y)
                    : x < 2 ? slope_height(corners, 1 - y, x - 1)
                            : 0,
                    1e-5);
        assert_int_equal(path, x >= 2 && x < 3);
        assert_int_equal(water, x >= 3);
    }
}

static void bad_meshes_are_refused_with_their_number(void **state) {
    (void)state;
    tg_mesh meshes[] = {slope_mesh(level, 1, 0, 0), slope_mesh(level, 1, 0, 3)};
    tg_match_desc desc = match_desc_of(meshes, 2);
    tg_tileset *set = NULL;
    FAILS(TG_E_ARGUMENT, "materials[0] is 3", tg_tileset_create_matched, context, &desc, &set);
    meshes[1].materials = NULL;
    meshes[1].indices = (uint32_t[]){0, 1, 2, 1, 2, 4};
    FAILS(TG_E_ARGUMENT, "indices[5] is 4", tg_tileset_create_matched, context, &desc, &set);
    meshes[1] = slope_mesh((double[]){0, NAN, 0, 0}, 1, 0, 0);
    FAILS(TG_E_ARGUMENT, "meshes[1]", tg_tileset_create_matched, context, &desc, &set);
    assert_null(set);
}

static void the_two_forms_of_a_kit_agree_up_to_their_half_turn(void **state) {
    (void)state;
    need_shared_data();
    tg_tileset *obj = imported(context, SHARED_DATA "meshes/kenney-nature/obj", NULL);
    tg_tileset *glb = imported(context, SHARED_DATA "meshes/kenney-nature/glb", NULL);
    uint32_t count = info_of(obj).tile_count;
    assert_int_equal(count, 4 * 34);
    assert_int_equal(info_of(glb).tile_count, count);
    for (uint32_t i = 0; i < 4 * count * count; i++)
        assert_int_equal(tg_tileset_fits(obj, i / 4 / count, i % 4, i / 4 % count),
                         tg_tileset_fits(glb, i / 4 / count ^ 2, i % 4, i / 4 % count ^ 2));
    uint32_t path = tile_named(obj, "ground_pathCross", 0);
    assert_true(tg_tileset_fits(obj, path, TG_NORTH, tile_named(obj, "ground_pathStraight", 0)));
    assert_false(tg_tileset_fits(obj, path, TG_NORTH, tile_named(obj, "ground_riverCross", 0)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(sides_fit_where_their_heights_agree_whatever_the_triangles_and_the_noise),
        TEST(a_slanted_side_has_a_winding_and_a_level_one_has_none),
        TEST(the_tolerance_decides_and_the_gap_is_measured),
        TEST(material_and_facing_count_unless_they_are_waived),
        TEST(cubes_stack_where_their_faces_agree),
        TEST(the_queries_read_the_top_surface),
        TEST(bad_meshes_are_refused_with_their_number),
        TEST(the_two_forms_of_a_kit_agree_up_to_their_half_turn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "scene/scenes.h"

static const char isle_text[] =
    "layer hills noise size 3\nlayer town world highlands.tileset reach 2\n"
    "layer trees poisson distance 0.2\nheight = hills + noise(X, Y) * town.distance\n"
    "path = town.path\nwater = height < 0\ntrees.keep = 2 * hills + 0.5\n"
    "distance = town.distance\n";

static const char *const files[] = {
    "isle.scene",
    isle_text,
    "wrap.scene",
    "layer a scene isle.scene seed 7 size 4 at 8,0\nheight = a",
    "odd.scene",
    "height = 1 / floor(X)\nwater = 0.25 / floor(X)",
    "dots.scene",
    "layer dots poisson distance 0.05 seed 1\ndots.keep = 0.5",
    "parts/a.scene",
    "layer b scene more/b.scene\nheight = b + 1",
    "parts/more/b.scene",
    "layer p program p.program\nlayer q program /q.program\nheight = p + q",
    "parts/more/p.program",
    "X * 2",
    "/q.program",
    "100",
    "ping.scene",
    "layer a scene pong.scene",
    "pong.scene",
    "\nlayer a scene ping.scene",
    "wrong.scene",
    "height = 1\npath = heigth",
    "chunk.scene",
    "\n\nlayer w world highlands.tileset chunk 9",
    NULL};

static tg_scene *scene_of(const char *text, uint64_t seed) {
    return scene_in(context, text, (tg_scene_desc){.seed = seed, .user = (void *)files});
}

static void an_inner_scene_answers_as_it_does_alone(void **state) {
    (void)state;
    const tg_rect rect = {999990, -6, 14, 12};
    tg_tiling *alone = part_of(scene_of(isle_text, 7), rect);
    tg_scene *outer =
        scene_of("layer a scene isle.scene seed 7\nheight = a\npath = a.path\nwater = a.water", 1);
    assert_true(expect_same_answers(alone, part_of(outer, rect), rect) > 100);
    assert_string_equal(world_in(outer, 0).name, "a.town");
    tg_tiling *twins = part_of(
        scene_of("layer a scene isle.scene\nlayer b scene isle.scene\nheight = a - b", 1), rect);
    assert_true(height_of(twins, 999993.3, 0.4) != 0);
}

static void size_and_at_move_heights_distances_and_points_through_two_scenes(void **state) {
    (void)state;
    tg_scene *isle = scene_of(isle_text, 7);
    const tg_rect own = {-4, 2, 6, 5};
    tg_tiling *alone = part_of(isle, own);
    // A position p of the isle lies at (8, 0) + 4 p in the next scene, and (3, -9) + half that
    // here.
    const tg_rect rect = {-1, -5, 12, 10};
    tg_scene *outer = scene_of("layer w scene wrap.scene size 0.5 at 3,-9\nheight = w", 0);
    tg_tiling *moved = part_of(outer, rect);
    assert_string_equal(world_in(outer, 0).name, "w.a.town");
    tg_tiling *distances = part_of(
        scene_of("layer a scene isle.scene seed 7 size 2 at 7,-9\nheight = a.distance", 0), rect);
    tg_tiling *cells = region_of(world_in(isle, 0).world, (tg_rect){-16, -16, 48, 48});
    for (int i = 0; i < 200; i++) {
        double x = -4 + random_below(6 * 64) / 64.0;
        double y = 2 + random_below(5 * 64) / 64.0;
        float distance = 0;
        OK(tg_tiling_path_distance_at, cells, x, y, 2, &distance);
        assert_near(height_of(moved, 7 + 2 * x, -9 + 2 * y), height_of(alone, x, y), 0);
        assert_near(height_of(distances, 7 + 2 * x, -9 + 2 * y), 2 * distance, 0);
    }
    size_t counts[2];
    const tg_point *wanted = points_on(alone, own, &counts[0]);
    const tg_point *points = points_on(moved, rect, &counts[1]);
    assert_true(counts[0] > 50 && counts[0] == counts[1]);
    for (size_t i = 0; i < counts[0]; i++) {
        assert_near(points[i].x, 7 + 2 * wanted[i].x, 0);
        assert_near(points[i].y, -9 + 2 * wanted[i].y, 0);
        assert_int_equal(points[i].id, wanted[i].id);
    }
    expect_same_answers(moved, part_of(outer, (tg_rect){2, -1, 3, 2}), (tg_rect){2, -1, 3, 2});
}

static void chances_multiply_and_what_is_not_finite_is_0(void **state) {
    (void)state;
    const tg_rect rect = {0, 0, 5, 5};
    size_t inner = 0;
    size_t outer = 0;
    const tg_point *all =
        points_on(part_of(scene_of("layer a scene dots.scene", 0), rect), rect, &inner);
    const tg_point *kept = points_on(
        part_of(scene_of("layer a scene dots.scene\na.keep = 0.5", 0), rect), rect, &outer);
    assert_near((double)outer / (double)inner, 0.5, 0.04);
    size_t matched = 0;
    for (size_t i = 0; i < inner; i++)
        matched += matched < outer && all[i].id == kept[matched].id;
    assert_int_equal(matched, outer);
    points_on(part_of(scene_of("layer a scene dots.scene\na.keep = 9", 0), rect), rect, &outer);
    assert_int_equal(outer, inner);
    tg_tiling *odd =
        part_of(scene_of("layer a scene odd.scene\nheight = 10 + a + 2 * a.water", 0), rect);
    assert_near(height_of(odd, 0.5, 0), 10, 0);
    assert_near(height_of(odd, 2.5, 0), 12.5, 0);
}

static void a_region_is_a_finite_layer_and_a_scatter_from_c(void **state) {
    (void)state;
    const tg_rect rect = {2, 3, 9, 7};
    tg_layer layer = {.name = "a", .tiling = part_of(scene_of(isle_text, 7), rect)};
    tg_program *height = NULL;
    tg_tiling *outer = NULL;
    OK(tg_program_parse, context, "a", 1, DESC(tg_program_desc, .layers = &layer, .layer_count = 1),
       &height);
    OK(tg_tiling_create_composed, context,
       DESC(tg_composed_desc, .height = height, .scatters = &(tg_scatter){layer.tiling, NULL},
            .scatter_count = 1),
       &outer);
    tg_program_release(height);
    expect_same_answers(keep_tiling(outer), layer.tiling, (tg_rect){3, 4, 7, 5});
    size_t counts[2];
    points_on(outer, (tg_rect){-20, -20, 50, 50}, &counts[0]);
    points_on(layer.tiling, rect, &counts[1]);
    assert_true(counts[0] > 0 && counts[0] == counts[1]);
    assert_near(height_of(outer, 11, 10), height_of(layer.tiling, 11, 10), 0);
    for (int side = 0; side < 4; side++)
        assert_near(height_of(outer, (double[]){1.9, 11.1, 5.3, 5.3}[side],
                              (double[]){5.3, 5.3, 2.9, 10.1}[side]),
                    0, 0);
    FAILS(TG_E_NO_COMPONENT, "is a scene", tg_program_parse, context, "a.distance", 10,
          DESC(tg_program_desc, .layers = &layer, .layer_count = 1), &height);
}

static void files_are_found_beside_the_scene_that_names_them(void **state) {
    (void)state;
    const char text[] = "layer a scene parts/a.scene\nheight = a";
    tg_tiling *whole = NULL;
    OK(tg_scene_parse, context, text, strlen(text),
       DESC(tg_scene_desc, .read = read_listed, .user = (void *)files), &whole);
    assert_near(height_of(keep_tiling(whole), 4, 0), 109, 0);
}

// A file whose name has n letters holds `user` scenes with n + 1, until the name is "xxxxxxxxx".
static tg_status read_chain(void *user, const char *name, const void **bytes, size_t *length) {
    static char text[256];
    *bytes = text;
    *length = 0;
    for (int i = 0; i < *(int *)user && strlen(name) < 9; i++)
        *length += (size_t)sprintf(text + *length, "layer a%d scene %sx\n", i, name);
    *length += (size_t)sprintf(text + *length, "height = %s", *length > 0 ? "a0 + 1" : "0");
    return TG_OK;
}

static void depth_and_breadth_have_limits(void **state) {
    (void)state;
    const char deepest[] = "layer a scene xx\nheight = a";
    const char deeper[] = "layer a scene x\nheight = a";
    tg_tiling *whole = NULL;
    OK(tg_scene_parse, context, deepest, strlen(deepest),
       DESC(tg_scene_desc, .read = read_chain, .user = &(int){1}), &whole);
    assert_near(height_of(keep_tiling(whole), 0, 0), 7, 0);
    FAILS(TG_E_LIMIT, "at most 8 deep", tg_scene_parse, context, deeper, strlen(deeper),
          DESC(tg_scene_desc, .read = read_chain, .user = &(int){1}), &whole);
    FAILS(TG_E_LIMIT, "at most 256 others", tg_scene_parse, context, deepest, strlen(deepest),
          DESC(tg_scene_desc, .read = read_chain, .user = &(int){5}), &whole);
}

static void faults_within_are_named_with_both_places(void **state) {
    (void)state;
    static const scene_fault faults[] = {
        {"\nlayer a scene ping.scene", "pong.scene:2:9: \"ping.scene\" would be a layer of itself",
         TG_E_SYNTAX, 2, 9},
        {"layer a scene wrong.scene", "wrong.scene:2:8: \"heigth\" is unknown", TG_E_SYNTAX, 1, 9},
        {"layer a scene chunk.scene", "chunk.scene:3:9: chunk_size", TG_E_SYNTAX, 1, 9},
        {"layer a scene none.scene", "\"none.scene\" could not be read", TG_E_CALLBACK, 1, 9},
        {"layer pi scene odd.scene", "has a value already", TG_E_SYNTAX, 1, 7},
        {"layer a scene odd.scene reach 1", "it has: size at seed", TG_E_SYNTAX, 1, 25},
        {"layer a scene odd.scene\nheight = a.distance", "distance = ", TG_E_NO_COMPONENT, 2, 10},
        {"layer a scene odd.scene\nheight = a.path", "has no paths", TG_E_NO_COMPONENT, 2, 10},
        {"layer a scene isle.scene\nheight = a(a, Y)", "clamp", TG_E_SYNTAX, 2, 1},
        {"layer r river terms 1,2,3", "in pairs", TG_E_SYNTAX, 1, 25},
        {"layer r river width 2", "river_width", TG_E_SYNTAX, 1, 9},
    };
    expect_faults(faults, COUNT(faults), (void *)files);
}

static void a_river_layer_is_the_river_that_its_options_describe(void **state) {
    (void)state;
    static const char *const options[] = {
        "", "grid 10x6 width 0.3 first-row 2 last-row 5 wander 1 barriers 2 trees 40 distance 0.3",
        "grid 12x8 terms 0, 1.5,0.5,-1 trees 9"};
    tg_river_desc descs[] = {{0},
                             {.width = 10,
                              .height = 6,
                              .river_width = 0.3F,
                              .first_row = 2,
                              .last_row = 5,
                              .wander = 1,
                              .barrier_spacing = 2,
                              .trees = 40,
                              .tree_distance = 0.3F},
                             {.width = 12,
                              .height = 8,
                              .term_count = 2,
                              .terms = (tg_river_term[]){{0, 1.5F}, {0.5F, -1}},
                              .trees = 9}};
    const char *statements = "height = r.distance\npath = r.path\nwater = r.water";
    const tg_rect rect = {0, 0, 28, 20};
    for (size_t i = 0; i < COUNT(descs); i++) {
        char text[256];
        snprintf(text, sizeof text, "layer r river seed 4 size 2 at 1,2 reach 3 %s\n%s", options[i],
                 statements);
        tg_layer layer = {.name = "r", .reach = 3};
        descs[i].size = sizeof descs[i];
        descs[i].seed = 4;
        descs[i].placement = (tg_placement){1, 2, 2};
        OK(tg_tiling_create_river, context, &descs[i], &layer.tiling);
        keep_tiling(layer.tiling);
        tg_scene *given =
            scene_in(context, statements, (tg_scene_desc){.layers = &layer, .layer_count = 1});
        size_t points =
            expect_same_answers(part_of(given, rect), part_of(scene_of(text, 0), rect), rect);
        assert_true(points >= descs[i].trees);
    }
}

static tg_status nest_and_cut(tg_context *owner, tg_error *error) {
    static const char inner[] = "layer w world s.tileset chunk 8 guide g zones a,0,b\n"
                                "layer v world s.tileset chunk 8 guide w.path zones b,0.5,a\n"
                                "g = sin(X)\nheight = w.distance(X + 40, Y)\nv.keep = w.path";
    static const char *const small[] = {
        "in/a.scene", inner, "in/s.tileset",
        "tile a\nedges x\npath 0.1 0,0.5 1,0.5\ntile b\nedges x\npoints 3 0.5,0.5", NULL};
    const char text[] = "layer r river grid 4x4 terms 0,1\nlayer a scene in/a.scene size 2\n"
                        "height = a\na.keep = r.path";
    tg_scene *scene = NULL;
    tg_tiling *region = NULL;
    tg_status status = tg_scene_create(
        owner, text, strlen(text), DESC(tg_scene_desc, .read = read_listed, .user = (void *)small),
        &scene, error);
    if (status == TG_OK)
        status = tg_scene_region(scene, &(tg_rect){6, 6, 2, 2}, &region, error);
    tg_scene_release(scene);
    tg_tiling_release(region);
    return status;
}

static void scenes_with_scenes_and_worlds_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(nest_and_cut);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(an_inner_scene_answers_as_it_does_alone),
        TEST(size_and_at_move_heights_distances_and_points_through_two_scenes),
        TEST(chances_multiply_and_what_is_not_finite_is_0),
        TEST(a_region_is_a_finite_layer_and_a_scatter_from_c),
        TEST(files_are_found_beside_the_scene_that_names_them),
        TEST(depth_and_breadth_have_limits),
        TEST(faults_within_are_named_with_both_places),
        TEST(a_river_layer_is_the_river_that_its_options_describe),
        TEST(scenes_with_scenes_and_worlds_survive_any_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

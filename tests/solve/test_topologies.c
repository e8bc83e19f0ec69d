#include "support/samples.h"

static void centre_of(const tg_tiling *tiling, tg_cell cell, double centre[2]) {
    OK(tg_tiling_cell_centre, tiling, cell.x, cell.y, &centre[0], &centre[1]);
}

// A neighbour lies in the direction of its side, twice the apothem away.
static void expect_geometry(const tg_tiling *tiling, double apothem, size_t neighbours) {
    for (int i = 0; i < 2000; i++) {
        double x = random_between(-20, 20);
        double y = random_between(-20, 20);
        tg_location at;
        tg_neighbour around[6];
        size_t count = 0;
        double centre[2];
        OK(tg_tiling_locate, tiling, x, y, &at);
        OK(tg_tiling_neighbours, tiling, at.cell.x, at.cell.y, 0, around, 6, &count);
        centre_of(tiling, at.cell, centre);
        assert_int_equal(count, neighbours);
        assert_near(centre[0] + ((double)at.u - 0.5) * 3, x, 1e-6);
        assert_near(centre[1] + ((double)at.v - 0.5) * 3, y, 1e-6);
        for (size_t k = 0; k < count; k++) {
            double other[2];
            double angle = around[k].side * acos(-1) / 3;
            centre_of(tiling, around[k].cell, other);
            assert_near(other[0] - centre[0], 2 * apothem * sin(angle), 1e-9);
            assert_near(other[1] - centre[1], -2 * apothem * cos(angle), 1e-9);
            assert_true(hypot(x - centre[0], y - centre[1]) <= hypot(x - other[0], y - other[1]));
        }
    }
}

// Content turns with its tile if it meets the middle of just those sides that have the colour.
static void expect_content_on_sides(const tg_tiling *tiling, double apothem, const char *colour,
                                    tg_status (*query)(const tg_tiling *, double, double, uint8_t *,
                                                       tg_error *)) {
    const tg_tileset *set = tiling_info_of(tiling).tileset;
    for (int i = 0; i < 400 * 6; i++) {
        tg_cell cell = {i / 6 % 20, i / 120, 0, 0};
        const char *edge =
            tg_tileset_edge(set, tg_tiling_tile(tiling, cell.x, cell.y), (uint32_t)i % 6);
        double centre[2];
        double angle = i % 6 * acos(-1) / 3;
        uint8_t flag = 0;
        centre_of(tiling, cell, centre);
        OK(query, tiling, centre[0] + 0.97 * apothem * sin(angle),
           centre[1] - 0.97 * apothem * cos(angle), &flag);
        assert_true(*edge == '-' || flag == (strcmp(edge, colour) == 0));
    }
}

static void hexagons_are_solved_located_and_queried(void **state) {
    (void)state;
    tg_tileset *sets[] = {
        parsed_file(context, "examples/hexes.tileset"),
        parsed("topology hexagon\ntile a\nedges lane lane x lane x x\nrotate\nmirror\npath 0.1 "
               "0.5,0 0.5,0.5 0.933,0.25\npath 0.1 0.5,0.5 0.5,1\ntile b\nedges x\ntile c\nedges "
               "lane x x x x x\nrotate\npath 0.1 0.5,0 0.5,0.5\n")};
    for (size_t i = 0; i < COUNT(sets); i++) {
        tg_tiling *tiling = solved(sets[i], (tg_solve_desc){.rect = {-3, 1, 20, 20},
                                                            .wrap = TG_WRAP_X | TG_WRAP_Y,
                                                            .placement = {1, 2, 3}});
        expect_geometry(tiling, 3 * sqrt(3) / 4, 6);
        expect_content_on_sides(tiling, 3 * sqrt(3) / 4, "lane", tg_tiling_in_path_at);
    }
    tg_tiling *tiling = solved(sets[0], (tg_solve_desc){.rect = {0, 0, 31, 17},
                                                        .borders = &(tg_border){.corner = "meadow"},
                                                        .border_count = 1});
    size_t points = 0;
    float distance = 0;
    OK(tg_tiling_points, tiling, &(tg_grid){-5, -5, 50, 50, 1}, NULL, 0, &points);
    assert_int_equal(points, 4 * count_named(tiling, "copse") + count_named(tiling, "farm") +
                                 count_named(tiling, "crossroads"));
    FAILS(TG_E_UNSUPPORTED, "square tiles", tg_tiling_path_distance_at, tiling, 3, 3, 1, &distance);
    FAILS(TG_E_ARGUMENT, "even width", tg_tiling_create_solved, sets[0],
          DESC(tg_solve_desc, .rect = {0, 0, 5, 4}, .wrap = TG_WRAP_X), &tiling, NULL);
    FAILS(TG_E_INCOMPLETE, "these are hexagons", tg_tiling_create_hashed, sets[0], NULL, &tiling);
}

static void triangles_are_solved_located_and_queried(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/triangles.tileset");
    tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {-3, 0, 22, 20},
                                                    .wrap = TG_WRAP_X | TG_WRAP_Y,
                                                    .placement = {1, 2, 3}});
    expect_geometry(tiling, 0.75, 3);
    expect_content_on_sides(tiling, 0.75, "canal", tg_tiling_is_water_at);
    // Six triangles meet at a corner, and all give it one colour.
    solved(parsed("topology triangle\ntile a\ncorners x y z\nrotate\nmirror\ntile b\ncorners x x "
                  "y\nrotate\n"),
           (tg_solve_desc){.rect = {0, 0, 30, 20}});
}

static void cubes_stack_between_their_floor_and_sky(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/towers.tileset");
    const tg_border borders[] = {{.sides = 1 << TG_DOWN, .edge = "earth"},
                                 {.sides = 1 << TG_UP, .edge = "air"}};
    tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {0, 0, 20, 20},
                                                    .levels = 6,
                                                    .placement.tile_size = 2,
                                                    .borders = borders,
                                                    .border_count = 2});
    assert_int_equal(count_named(tiling, "roof"), count_named(tiling, "footing"));
    assert_int_equal(count_named(tiling, "grass") + count_named(tiling, "footing"), 400);
    assert_true(count_named(tiling, "roof") > 5);
    tg_tiling *third = NULL;
    OK(tg_tiling_level, tiling, 3, &third);
    keep_tiling(third);
    for (int i = 0; i < 400; i++) {
        tg_location at;
        OK(tg_tiling_locate_3d, tiling, random_between(0, 40), random_between(0, 40), 7.5, &at);
        assert_true(at.cell.level == 3 &&
                    at.cell.tile == tg_tiling_tile(third, at.cell.x, at.cell.y));
    }
    tg_location at;
    FAILS(TG_E_RANGE, "from 0 to 12", tg_tiling_locate_3d, tiling, 1, 1, 12.5, &at);
    FAILS(TG_E_RANGE, "no level 6", tg_tiling_level, tiling, 6, &third);
}

static void a_cubes_top_turns_with_it(void **state) {
    (void)state;
    tg_tileset *set =
        parsed("topology cube\ntile stair\nedges x x x x n/e/s/w e/s/w/n\nrotate\nmirror\n");
    assert_string_equal(tg_tileset_edge(set, 1, TG_UP), "e/s/w/n");
    assert_string_equal(tg_tileset_edge(set, 4, TG_UP), "n/w/s/e");
    // Each step of a spiral stair is a quarter turn on from the last.
    tg_tiling *tiling = solved(
        set,
        (tg_solve_desc){.rect = {0, 0, 1, 1}, .levels = 9, .pins = &(tg_cell){0}, .pin_count = 1});
    for (uint32_t level = 0; level < 9; level++)
        assert_int_equal(tg_tiling_tile_3d(tiling, 0, 0, level), (12 - level) % 4);
}

static void a_line_of_dominoes_is_a_tiling(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\nedges n 2 s 1\ntile b\nedges n 3 s 2\ntile c\nedges n 1 s "
                             "3\ntile d\nedges n 2 s 2\n");
    tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {0, 0, 5000, 1}, .wrap = TG_WRAP_X});
    assert_int_equal(count_named(tiling, "a"), count_named(tiling, "c"));
    assert_true(count_named(tiling, "d") > 500);
}

static void a_hosts_graph_of_octagons_and_squares_is_solved(void **state) {
    (void)state;
    enum { SIDE = 12, OCTAGONS = SIDE * SIDE };
    tg_tileset *set = parsed(
        "topology octagon\ntile plaza\nedges g\ntile arc\nedges r g g r g g g g\nrotate\ntile "
        "avenue\nedges r g g g r g g g\nrotate 4\n"
        "tile lawn\nedges - g - g - g - g\ntile link\nedges - r - g - r - g\norientations 0 2\n");
    // A square lies to the south-east of each octagon, round a torus.
    static tg_link links[OCTAGONS * 6];
    static uint8_t shapes[2 * OCTAGONS];
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < OCTAGONS; cell++) {
        uint32_t east = cell / SIDE * SIDE + (cell + 1) % SIDE;
        uint32_t round_square[] = {east, (east + SIDE) % OCTAGONS, (cell + SIDE) % OCTAGONS, cell};
        links[count++] = (tg_link){cell, 2, east, 6};
        links[count++] = (tg_link){cell, 4, round_square[2], 0};
        for (uint32_t i = 0; i < 4; i++)
            links[count++] =
                (tg_link){OCTAGONS + cell, 2 * i + 1, round_square[i], (2 * i + 5) % 8};
        shapes[cell] = 0xff;
        shapes[OCTAGONS + cell] = 0xaa;
    }
    tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {0, 0, 2 * OCTAGONS, 1},
                                                    .links = links,
                                                    .link_count = count,
                                                    .cell_sides = shapes});
    for (uint32_t i = 0; i < count; i++)
        assert_string_equal(
            tg_tileset_edge(set, tg_tiling_tile(tiling, links[i].cell, 0), links[i].side),
            tg_tileset_edge(set, tg_tiling_tile(tiling, links[i].neighbour, 0),
                            links[i].neighbour_side));
    assert_int_equal(count_named(tiling, "l"), OCTAGONS);
    assert_true(count_named(tiling, "link") > 10 && count_named(tiling, "arc") > 10);
    tg_location at;
    FAILS(TG_E_UNSUPPORTED, "no positions", tg_tiling_locate, tiling, 0, 0, &at);
    FAILS(TG_E_ARGUMENT, "no grid of their own", tg_tiling_create_solved, set,
          DESC(tg_solve_desc, .rect = {0, 0, 2, 2}), &tiling, NULL);
}

static void any_sides_of_a_graph_may_touch(void **state) {
    (void)state;
    // The six faces of a die: the belt, and then the top and bottom.
    tg_link links[12];
    for (uint32_t i = 0; i < 4; i++) {
        links[i] = (tg_link){i, TG_EAST, (i + 1) % 4, TG_WEST};
        links[4 + i] = (tg_link){i, TG_NORTH, 4, (6 - i) % 4};
        links[8 + i] = (tg_link){i, TG_SOUTH, 5, i};
    }
    tg_tileset *set = parsed(
        "tile a\ncorners w l l l\nrotate\ntile b\ncorners w w l l\nrotate\ntile c\ncorners l\n");
    tg_stored_desc layout = {.size = sizeof layout,
                             .rect = {0, 0, 6, 1},
                             .links = links,
                             .link_count = 12,
                             .tiles = (uint32_t[]){0, 8, 8, 8, 8, 8}};
    for (uint64_t seed = 0; seed < 30; seed++) {
        tg_tiling *tiling = solved(
            set,
            (tg_solve_desc){.seed = seed, .rect = layout.rect, .links = links, .link_count = 12});
        assert_int_equal((count_named(tiling, "a") + 2 * count_named(tiling, "b")) % 3, 0);
    }
    tg_tiling *tiling = NULL;
    size_t bad = 0;
    OK(tg_tiling_create_stored, set, &layout, &tiling);
    OK(tg_tiling_check, keep_tiling(tiling), NULL, NULL, 0, &bad);
    assert_int_equal(bad, 2);
    links[11].neighbour_side = 0;
    FAILS(TG_E_ARGUMENT, "links[11]: side 0 of cell 5 is linked twice", tg_tiling_create_stored,
          set, &layout, &tiling);
    links[11].neighbour = 6;
    FAILS(TG_E_ARGUMENT, "of cell 6", tg_tiling_create_stored, set, &layout, &tiling);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(hexagons_are_solved_located_and_queried),
        TEST_2(hexagons_are_solved_located_and_queried),
        TEST(triangles_are_solved_located_and_queried),
        TEST_2(triangles_are_solved_located_and_queried),
        TEST(cubes_stack_between_their_floor_and_sky),
        TEST_2(cubes_stack_between_their_floor_and_sky),
        TEST(a_cubes_top_turns_with_it),
        TEST_2(a_cubes_top_turns_with_it),
        TEST(a_line_of_dominoes_is_a_tiling),
        TEST_2(a_line_of_dominoes_is_a_tiling),
        TEST(a_hosts_graph_of_octagons_and_squares_is_solved),
        TEST_2(a_hosts_graph_of_octagons_and_squares_is_solved),
        TEST(any_sides_of_a_graph_may_touch),
        TEST_2(any_sides_of_a_graph_may_touch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

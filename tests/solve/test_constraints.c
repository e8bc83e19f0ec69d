#include "support/samples.h"

static const char roads[] = "tile grass\nedges g\nweight 6\ntile end\nedges r g g "
                            "g\nrotate\nweight 0.2\ntile straight\nedges r g r g\nrotate 2\n"
                            "tile bend\nedges r r g g\norientations 0 2 4 6\nweight 0.5\ntile "
                            "fork\nedges r r r g\nrotate\nweight 0.1\n";

static void pins_allowances_and_borders_hold(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    const tg_cell pins[] = {{5, -3, 0, tile_named(set, "village", 0)},
                            {15, 4, 0, tile_named(set, "spring", 2)}};
    const uint32_t woods[] = {tile_named(set, "wood", 0), tile_named(set, "wood", 1)};
    const uint32_t sea = tile_named(set, "sea", 0);
    const tg_border borders[] = {{.corner = "sea"},
                                 {.sides = 1 << TG_WEST, .edge = "open"},
                                 {.sides = 1 << TG_NORTH, .tiles = &sea, .tile_count = 1}};
    for (uint64_t seed = 0; seed < 10; seed++) {
        tg_tiling *tiling =
            solved(set, (tg_solve_desc){.seed = seed,
                                        .order = seed % 2,
                                        .rect = {-4, -10, 30, 24},
                                        .pins = pins,
                                        .pin_count = 2,
                                        .borders = borders,
                                        .border_count = 3,
                                        .allowances = &(tg_allowance){{0, 4, 4, 3}, 0, 0, woods, 2},
                                        .allowance_count = 1});
        assert_int_equal(tg_tiling_tile(tiling, 5, -3), pins[0].tile);
        assert_int_equal(tg_tiling_tile(tiling, 15, 4), pins[1].tile);
        for (int i = 0; i < 24; i++) {
            assert_in_range(tg_tiling_tile(tiling, i % 4, 4 + i % 3), woods[0], woods[1]);
            assert_string_equal(
                tg_tileset_corner(set, tg_tiling_tile(tiling, 25, i - 10), TG_SOUTH_EAST), "sea");
            assert_string_equal(
                tg_tileset_corner(set, tg_tiling_tile(tiling, i - 4, 13), TG_SOUTH_WEST), "sea");
            assert_string_equal(tg_tileset_edge(set, tg_tiling_tile(tiling, -4, i - 10), TG_WEST),
                                "open");
            assert_string_equal(tg_tileset_edge(set, tg_tiling_tile(tiling, i - 4, -10), TG_NORTH),
                                "open");
        }
    }
}

static void counts_are_met_and_spread_over_the_map(void **state) {
    (void)state;
    tg_tileset *set = parsed(roads);
    const uint32_t ends[] = {1, 2, 3, 4};
    const uint32_t forks[] = {11, 12, 13, 14};
    const tg_quota quotas[] = {{ends, 4, 0, 40}, {forks, 4, 300, 310}};
    int northern[2] = {0, 0};
    for (uint64_t seed = 0; seed < 8; seed++) {
        tg_tiling *tiling = solved(set, (tg_solve_desc){.seed = seed,
                                                        .order = seed % 2,
                                                        .rect = {0, 0, 60, 60},
                                                        .quotas = quotas,
                                                        .quota_count = 2});
        assert_in_range(count_named(tiling, "end"), 20, 40);
        assert_in_range(count_named(tiling, "fork"), 300, 310);
        for (int i = 0; i < 1800; i++) {
            uint32_t tile = tg_tiling_tile(tiling, i % 60, i / 60);
            northern[0] += tile >= 1 && tile <= 4;
            northern[1] += tile >= 11;
        }
    }
    assert_in_range(northern[0], 100, 220);
    assert_in_range(northern[1], 1050, 1400);
}

// Floods along edges of colour "r", and returns how many cells that reaches.
static size_t flood(const tg_tiling *tiling, tg_cell start, bool *reached) {
    tg_tiling_info info = tiling_info_of(tiling);
    tg_cell *queue = scratch((size_t)info.rect.width * info.rect.height, sizeof *queue);
    size_t count = 1;
    queue[0] = start;
    reached[start.y * info.rect.width + start.x] = true;
    for (size_t next = 0; next < count; next++) {
        tg_neighbour around[8];
        size_t found = 0;
        OK(tg_tiling_neighbours, tiling, queue[next].x, queue[next].y, 0, around, 8, &found);
        for (size_t i = 0; i < found; i++) {
            around[i].cell.x = (around[i].cell.x + info.rect.width) % info.rect.width;
            bool *seen = &reached[around[i].cell.y * info.rect.width + around[i].cell.x];
            if (!*seen &&
                strcmp(tg_tileset_edge(info.tileset, around[i].cell.tile, around[i].facing), "r") ==
                    0) {
                *seen = true;
                queue[count++] = around[i].cell;
            }
        }
    }
    return count;
}

static void given_cells_reach_each_other_by_colour_or_by_sides(void **state) {
    (void)state;
    tg_tileset *set = parsed(roads);
    const tg_cell towns[] = {{2, 3, 0, 0}, {60, 5, 0, 0}, {30, 30, 0, 0}, {4, 45, 0, 0}};
    const uint8_t sides[] = {0, 1, 5, 3, 7};
    for (uint64_t seed = 0; seed < 12; seed++) {
        tg_paths paths = {
            seed % 3 ? "r" : NULL, seed % 3 ? NULL : sides, COUNT(sides), towns, 4, 0};
        bool *reached = scratch((size_t)64 * 48, sizeof *reached);
        flood(solved(set,
                     (tg_solve_desc){
                         .seed = seed, .order = seed % 2, .rect = {0, 0, 64, 48}, .paths = paths}),
              towns[0], reached);
        for (size_t i = 1; i < 4; i++)
            assert_true(reached[towns[i].y * 64 + towns[i].x]);
    }
}

static void one_network_has_every_path_in_it_and_fills_the_map(void **state) {
    (void)state;
    tg_tileset *set = parsed(roads);
    for (uint64_t seed = 0; seed < 8; seed++) {
        uint32_t side = seed == 0 ? 200 : 50;
        tg_tiling *tiling = solved(set, (tg_solve_desc){.seed = seed,
                                                        .order = seed % 2,
                                                        .wrap = seed == 3 ? TG_WRAP_X : 0,
                                                        .rect = {0, 0, side, side},
                                                        .paths = {.edges = "r", .one_network = 1}});
        size_t area = (size_t)side * side;
        size_t with_path = area - count_named(tiling, "grass");
        tg_cell start = {0};
        while (tg_tiling_tile(tiling, start.x, start.y) == 0)
            start = (tg_cell){(start.x + 1) % side, start.y + (start.x + 1) / side, 0, 0};
        assert_int_equal(flood(tiling, start, scratch(area, sizeof(bool))), with_path);
        assert_true(with_path > area / 10);
    }
}

static void cells_that_are_walled_apart_are_reported(void **state) {
    (void)state;
    const tg_cell towns[] = {{0, 0, 0, 0}, {8, 8, 0, 0}};
    tg_tiling *tiling = NULL;
    FAILS(TG_E_UNSOLVABLE, "is cut off", tg_tiling_create_solved, parsed(roads),
          DESC(tg_solve_desc, .rect = {0, 0, 9, 9},
               .paths = {.edges = "r", .cells = towns, .cell_count = 2}, .allowance_count = 1,
               .allowances = &(tg_allowance){{4, 0, 1, 9}, 0, 0, &(uint32_t){0}, 1}),
          &tiling, NULL);
}

enum { SKETCH_SIDE = 100 };

// A round lake, on land or on nothing.
static tg_sketch lake_sketch(const char *const *inks, uint8_t outside) {
    uint8_t *pixels = scratch((size_t)SKETCH_SIDE * SKETCH_SIDE, 1);
    for (int y = 0; y < SKETCH_SIDE; y++) {
        for (int x = 0; x < SKETCH_SIDE; x++)
            pixels[y * SKETCH_SIDE + x] = hypot(x - 40, y - 55) < 28 ? 1 : outside;
    }
    return (tg_sketch){pixels, inks, SKETCH_SIDE, SKETCH_SIDE, 2, 0};
}

static void a_drawn_lake_turns_into_water(void **state) {
    (void)state;
    const char *inks[] = {"water", "land"};
    // Maung's water tiles have edges that are half water.
    tg_tileset *sets[] = {
        parsed_file(context, "examples/countryside.tileset"),
        parsed("tile land\nedges land\ntile lake\nedges water\nwater 0,0 1,0 1,1 0,1\n"
               "tile shore\nedges water water/land land land/water\nrotate\nwater 0,0 1,0 1,0.5 "
               "0,0.5\n"
               "tile bay\nedges water/land land land land/water\nrotate\nwater 0,0 0.5,0 0,0.5\n"
               "tile cape\nedges land/water water water water/land\nrotate\nwater 0.5,0 1,0 1,1 "
               "0,1 0,0.5\n"),
    };
    for (size_t i = 0; i < COUNT(sets); i++) {
        tg_tiling *tiling = solved(sets[i], (tg_solve_desc){.rect = {0, 0, 20, 20},
                                                            .placement.tile_size = 5,
                                                            .sketch = lake_sketch(inks, 2)});
        for (int probe = 0; probe < 3000; probe++) {
            double x = random_between(0, 100);
            double y = random_between(0, 100);
            uint8_t water = 0;
            OK(tg_tiling_is_water_at, tiling, x, y, &water);
            assert_true(water ? hypot(x - 40.5, y - 55.5) < 28 + 5
                              : hypot(x - 40.5, y - 55.5) > 28 - 5);
        }
    }
}

static void a_sketch_that_the_tiles_cannot_draw_is_followed_as_far_as_they_can(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    // Fields must come between sea and hill.
    tg_solve_desc desc = {.size = sizeof desc,
                          .rect = {0, 0, 20, 20},
                          .sketch = lake_sketch((const char *[]){"sea", "hill"}, 2)};
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    OK(tg_tiling_create_solved, set, &desc, &tiling, &info);
    assert_int_equal(expect_valid(keep_tiling(tiling)), 0);
    assert_in_range(info.sketch_misses, 20, 300);
    assert_string_equal(tg_tileset_corner(set, tg_tiling_tile(tiling, 8, 11), 0), "sea");
    assert_string_equal(tg_tileset_corner(set, tg_tiling_tile(tiling, 18, 1), 0), "hill");
    desc.sketch = lake_sketch((const char *[]){"woo", "crag"}, 0);
    assert_string_equal(tile_info_of(set, tg_tiling_tile(solved(set, desc), 8, 11)).name, "wood");
    desc.sketch.inks = (const char *[]){"lava", "sea"};
    FAILS(TG_E_NOT_FOUND, "\"lava\"", tg_tiling_create_solved, set, &desc, &tiling, NULL);
    desc.sketch.ink_count = 0;
    FAILS(TG_E_ARGUMENT, "only 0 inks", tg_tiling_create_solved, set, &desc, &tiling, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(pins_allowances_and_borders_hold),
        TEST_2(pins_allowances_and_borders_hold),
        TEST(counts_are_met_and_spread_over_the_map),
        TEST_2(counts_are_met_and_spread_over_the_map),
        TEST(given_cells_reach_each_other_by_colour_or_by_sides),
        TEST_2(given_cells_reach_each_other_by_colour_or_by_sides),
        TEST(one_network_has_every_path_in_it_and_fills_the_map),
        TEST_2(one_network_has_every_path_in_it_and_fills_the_map),
        TEST(cells_that_are_walled_apart_are_reported),
        TEST_2(cells_that_are_walled_apart_are_reported),
        TEST(a_drawn_lake_turns_into_water),
        TEST_2(a_drawn_lake_turns_into_water),
        TEST(a_sketch_that_the_tiles_cannot_draw_is_followed_as_far_as_they_can),
        TEST_2(a_sketch_that_the_tiles_cannot_draw_is_followed_as_far_as_they_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// Least counts, roads and networks, as edition 2 meets them.
#include "support/samples.h"

static size_t count_with_least(tg_tileset *set, const char *name, uint32_t least, uint64_t seed) {
    uint32_t tiles[8];
    tg_quota quota = {.tiles = tiles, .least = least};
    OK(tg_tileset_showing, set, name, tiles, COUNT(tiles), &quota.tile_count);
    return count_named(solved(set, (tg_solve_desc){.seed = seed,
                                                   .rect = {0, 0, 64, 64},
                                                   .quotas = &quota,
                                                   .quota_count = least > 0}),
                       name);
}

static void
a_least_count_that_is_met_changes_little_and_one_that_is_not_is_met_narrowly(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"tests/cases/worlds/coast.tileset", "sea"},
                                           {"tests/cases/worlds/chests.tileset", "chest"},
                                           {"examples/highlands.tileset", "village"},
                                           {"examples/highlands.tileset", "sea"},
                                           {"examples/hexes.tileset", "lake"}};
    for (uint64_t i = 0; i < 6 * COUNT(cases); i++) {
        tg_tileset *set = parsed_file(context, cases[i % COUNT(cases)][0]);
        const char *name = cases[i % COUNT(cases)][1];
        uint32_t usual = (uint32_t)count_with_least(set, name, 0, i);
        uint32_t more = usual + usual / 3 + 40;
        assert_int_equal(count_with_least(set, name, usual * 2 / 3 + 1, i), usual);
        assert_in_range(count_with_least(set, name, more, i), more, more + more / 20 + 2);
    }
}

static void a_count_can_be_exact_or_fill_the_map(void **state) {
    (void)state;
    tg_tileset *coast = parsed_file(context, "tests/cases/worlds/coast.tileset");
    assert_int_equal(count_with_least(coast, "sea", 64 * 64, 0), 64 * 64);
    const uint32_t chest = 1;
    for (uint32_t count = 1; count < 4000; count *= 7)
        assert_int_equal(
            count_named(solved(parsed_file(context, "tests/cases/worlds/chests.tileset"),
                               (tg_solve_desc){.rect = {0, 0, 64, 64},
                                               .quotas = &(tg_quota){&chest, 1, count, count},
                                               .quota_count = 1}),
                        "chest"),
            count);
}

static void rules_that_light_steering_cannot_meet_are_met_bluntly(void **state) {
    (void)state;
    // Roads can neither fork nor end, so a network is a single line.
    tg_tileset *set =
        parsed("tile land\ncorners l\nedges g\nweight 3\ntile lake\ncorners w\nedges g\n"
               "tile bay\ncorners w l l l\nedges g\nrotate\ntile shore\ncorners w w l l\nedges "
               "g\nrotate\ntile cape\ncorners l w w w\nedges g\nrotate\n"
               "tile road\ncorners l\nedges r g r g\nrotate 2\ntile bend\ncorners l\nedges r r g "
               "g\nrotate\n");
    tg_solve_desc desc = {.size = sizeof desc,
                          .rect = {0, 0, 40, 30},
                          .budget = 200000,
                          .quotas = &(tg_quota){&(uint32_t){1}, 1, 400, 0},
                          .quota_count = 1,
                          .paths = {.edges = "r",
                                    .cells = (tg_cell[]){{.x = 1}, {.x = 18}},
                                    .cell_count = 2,
                                    .one_network = 1}};
    tg_solve_info info = {.size = sizeof info};
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_solved, set, &desc, &tiling, &info);
    assert_true(expect_valid(keep_tiling(tiling)) == 0 && count_named(tiling, "lake") >= 400);
    assert_true(info.order == TG_ORDER_ROWS && info.work > desc.budget / 2 &&
                info.work < desc.budget);
    desc.budget = 11;
    FAILS(TG_E_BUDGET, "budget of 11", tg_tiling_create_solved, set, &desc, &tiling, &info);
}

// The steps along edges of that colour from `start` to each cell, or -1.
static const int *steps_along(const tg_tiling *tiling, const char *colour, tg_cell start) {
    tg_tiling_info info = tiling_info_of(tiling);
    size_t count = (size_t)info.rect.width * info.rect.height;
    int *steps = memset(scratch(count, sizeof *steps), -1, count * sizeof *steps);
    tg_cell *queue = scratch(count, sizeof *queue);
    queue[0] = start;
    steps[start.y * info.rect.width + start.x] = 0;
    for (size_t next = 0, end = 1; next < end; next++) {
        tg_cell cell = queue[next];
        tg_neighbour around[8];
        size_t sides = 0;
        OK(tg_tiling_neighbours, tiling, cell.x, cell.y, 0, around, COUNT(around), &sides);
        for (size_t i = 0; i < sides; i++) {
            int *there = &steps[around[i].cell.y * info.rect.width + around[i].cell.x];
            if (*there >= 0 ||
                strcmp(tg_tileset_edge(info.tileset, around[i].cell.tile, around[i].facing),
                       colour) != 0)
                continue;
            *there = steps[cell.y * info.rect.width + cell.x] + 1;
            queue[end++] = around[i].cell;
        }
    }
    return steps;
}

static void a_road_is_at_most_twice_as_long_as_its_ends_are_apart(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"tests/cases/worlds/roads.tileset", "r"},
                                           {"examples/highlands.tileset", "road"},
                                           {"examples/hexes.tileset", "lane"}};
    for (uint64_t seed = 0; seed < 30; seed++) {
        const char *colour = cases[seed % 3][1];
        tg_cell ends[] = {{10, 10, 0, 0}, {117, 10, 0, 0}};
        for (int i = 0; seed >= 9 && i < 2; i++)
            ends[i] = (tg_cell){random_below(50) + 70 * i, random_below(128), 0, 0};
        tg_tiling *tiling =
            solved(parsed_file(context, cases[seed % 3][0]),
                   (tg_solve_desc){.seed = seed,
                                   .rect = {0, 0, 128, 128},
                                   .paths = {.edges = colour, .cells = ends, .cell_count = 2}});
        int steps = steps_along(tiling, colour, ends[0])[ends[1].y * 128 + ends[1].x];
        assert_true(steps > 0 && steps <= 2 * hypot((double)(ends[1].x - ends[0].x),
                                                    (double)(ends[1].y - ends[0].y)));
    }
}

static void a_network_is_one_piece_and_reaches_all_over_the_map(void **state) {
    (void)state;
    enum { SIDE = 200 };
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    for (uint64_t seed = 0; seed < 4; seed++) {
        tg_tiling *tiling =
            solved(set, (tg_solve_desc){.seed = seed,
                                        .rect = {0, 0, SIDE, SIDE},
                                        .paths = {.edges = "road", .one_network = 1}});
        const int *steps = NULL;
        int quarters[4] = {0};
        for (int i = 0; i < SIDE * SIDE; i++) {
            bool open = false;
            for (uint32_t side = 0; side < 4; side++)
                open |=
                    strcmp(tg_tileset_edge(set, tg_tiling_tile(tiling, i % SIDE, i / SIDE), side),
                           "road") == 0;
            if (open && steps == NULL)
                steps = steps_along(tiling, "road", (tg_cell){i % SIDE, i / SIDE, 0, 0});
            assert_true(!open || steps[i] >= 0);
            quarters[i % SIDE / (SIDE / 2) + i / (SIDE * SIDE / 2) * 2] += open;
        }
        for (int i = 0; i < 4; i++)
            assert_true(quarters[i] > 100);
    }
}

static const char halls[] =
    "version 2\ntile .\nedges g\nweight 9\ntile -\nedges g r g r\ntile end\nedges g r g "
    "g\norientations 0 2\n"
    "tile Hall\nfootprint 3x1\nedges g r g r\nweight 0\ntile Barn\nfootprint 2x1\nedges g\n";

static void rules_take_a_large_tile_whole(void **state) {
    (void)state;
    tg_tileset *set = parsed(halls);
    const tg_rect rect = {0, 0, 9, 1};
    const tg_cell hall = {3, 0, 0, tile_named(set, "Hall", 0)};
    tg_tiling *tiling =
        solved(set, (tg_solve_desc){.rect = rect,
                                    .pins = &hall,
                                    .pin_count = 1,
                                    .paths = {.edges = "r",
                                              .cells = (tg_cell[]){{.x = 0}, {.x = 8}},
                                              .cell_count = 2}});
    assert_int_equal(count_named(tiling, "Hall"), 3);

    uint32_t tiles[8];
    tg_allowance barns = {.rect = {0, 0, 8, 5}, .tiles = tiles};
    OK(tg_tileset_showing, set, "Barn", tiles, COUNT(tiles), &barns.tile_count);
    assert_int_equal(count_named(solved(set, (tg_solve_desc){.rect = barns.rect,
                                                             .allowances = &barns,
                                                             .allowance_count = 1}),
                                 "Barn"),
                     40);

    tg_solve_desc odd = {
        .size = sizeof odd, .rect = {0, 0, 7, 5}, .allowances = &barns, .allowance_count = 1};
    FAILS(TG_E_UNSOLVABLE, "no tiling exists", tg_tiling_create_solved, set, &odd, &tiling, NULL);
    odd.cut_large_tiles = 1;
    assert_int_equal(count_named(solved(set, odd), "Barn"), 35);

    const tg_sketch drawn = {(const uint8_t[]){1}, (const char *[]){"Barn"}, 1, 1, 1, 0};
    assert_int_equal(
        count_named(solved(set, (tg_solve_desc){.rect = barns.rect, .sketch = drawn}), "Barn"), 40);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(a_least_count_that_is_met_changes_little_and_one_that_is_not_is_met_narrowly),
        TEST_2(a_count_can_be_exact_or_fill_the_map),
        TEST_2(rules_that_light_steering_cannot_meet_are_met_bluntly),
        TEST_2(a_road_is_at_most_twice_as_long_as_its_ends_are_apart),
        TEST_2(a_network_is_one_piece_and_reaches_all_over_the_map),
        TEST_2(rules_take_a_large_tile_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/samples.h"

static void imported_sets_have_the_published_counts(void **state) {
    (void)state;
    static const uint32_t counts[][2] = {{40, 153}, {29, 170}, {9, 41},
                                         {8, 34},   {36, 340}, {28, 113}};
    for (int i = 0; i < (int)COUNT(counts); i++) {
        tg_tileset *set = shared_set(context, i);
        uint32_t tiles = info_of(set).tile_count;
        uint32_t pairs[2] = {0, 0};
        for (uint32_t pair = 0; pair < tiles * tiles; pair++) {
            pairs[0] += (uint32_t)tg_tileset_fits(set, pair / tiles, TG_EAST, pair % tiles);
            pairs[1] += (uint32_t)tg_tileset_fits(set, pair / tiles, TG_NORTH, pair % tiles);
        }
        assert_int_equal(tiles, counts[i][0]);
        assert_int_equal(pairs[0], counts[i][1]);
        assert_int_equal(pairs[1], counts[i][1]);
    }
}

static void every_shared_set_solves_256_squared_on_20_seeds(void **state) {
    (void)state;
    for (int i = 0; i < SHARED_SETS; i++) {
        tg_tileset *set = shared_set(context, i);
        for (uint64_t seed = 0; seed < 20; seed++)
            solved(set, (tg_solve_desc){.seed = seed, .rect = {0, 0, 256, 256}});
        solved(set, (tg_solve_desc){.order = TG_ORDER_FEWEST, .rect = {0, 0, 256, 256}});
        solved(set, (tg_solve_desc){.wrap = TG_WRAP_X | TG_WRAP_Y, .rect = {0, 0, 24, 18}});
    }
}

// A small problem, for the solver and for trying everything.
typedef struct puzzle {
    tg_tileset *set;
    uint32_t tile_count, width, height;
    tg_solve_desc desc;
    uint8_t fits[2][32][32]; // East, and south.
    uint8_t open[32];        // The sides with colour c0.
    uint32_t cells[16];
} puzzle;

// The neighbour of a cell on a side, or -1.
static int cell_beside(const puzzle *game, int cell, int side) {
    int width = (int)game->width;
    int height = (int)game->height;
    int x = cell % width + (side == TG_EAST) - (side == TG_WEST);
    int y = cell / width + (side == TG_SOUTH) - (side == TG_NORTH);
    x = game->desc.wrap & TG_WRAP_X ? (x + width) % width : x;
    y = game->desc.wrap & TG_WRAP_Y ? (y + height) % height : y;
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
}

static bool paths_are_joined(const puzzle *game) {
    const tg_paths *paths = &game->desc.paths;
    int count = (int)(game->width * game->height);
    uint32_t needed = 0;
    for (uint32_t i = 0; i < paths->cell_count; i++)
        needed |= 1U << (paths->cells[i].y * game->width + paths->cells[i].x);
    for (int cell = 0; cell < count; cell++) {
        if ((needed >> cell & 1) && game->open[game->cells[cell]] == 0)
            return false;
        needed |= (uint32_t)(paths->one_network && game->open[game->cells[cell]] != 0) << cell;
    }
    uint32_t reached = needed & (0 - needed);
    for (int step = 0; step < count * count * 4; step++) {
        int cell = step / 4 % count;
        int next = cell_beside(game, cell, step % 4);
        if ((reached >> cell & 1) && next >= 0 && (game->open[game->cells[cell]] >> step % 4 & 1) &&
            (game->open[game->cells[next]] >> (step + 2) % 4 & 1))
            reached |= 1U << next;
    }
    return (needed & ~reached) == 0;
}

static bool meets_global_rules(const puzzle *game) {
    const tg_quota *quota = game->desc.quotas;
    uint32_t counted = 0;
    for (uint32_t cell = 0; game->desc.quota_count > 0 && cell < game->width * game->height; cell++)
        counted += game->cells[cell] == quota->tiles[0] || game->cells[cell] == quota->tiles[1];
    return (game->desc.quota_count == 0 || (counted >= quota->least && counted <= quota->most)) &&
           paths_are_joined(game);
}

static bool fits_earlier_cells(const puzzle *game, int cell) {
    const tg_cell *pin = game->desc.pins;
    if (game->desc.pin_count > 0 && pin->y * game->width + pin->x == cell &&
        pin->tile != game->cells[cell])
        return false;
    for (int side = 0; side < 4; side++) {
        int other = cell_beside(game, cell, side);
        bool leads = side == TG_EAST || side == TG_SOUTH;
        if (other >= 0 && other <= cell &&
            !game->fits[side % 2 == 0][game->cells[leads ? cell : other]]
                       [game->cells[leads ? other : cell]])
            return false;
    }
    return true;
}

static bool has_solution(puzzle *game) {
    int last = (int)(game->width * game->height) - 1;
    game->cells[0] = UINT32_MAX;
    for (int cell = 0; cell >= 0;) {
        if (++game->cells[cell] == game->tile_count)
            cell--;
        else if (!fits_earlier_cells(game, cell))
            continue;
        else if (cell < last)
            game->cells[++cell] = UINT32_MAX;
        else if (meets_global_rules(game))
            return true;
    }
    return false;
}

static puzzle random_puzzle(void) {
    puzzle game = {.set = random_set(context, 3 + random_below(5), 2 + random_below(4), true),
                   .width = 1 + random_below(4),
                   .height = 1 + random_below(3)};
    game.tile_count = info_of(game.set).tile_count;
    game.desc = (tg_solve_desc){.size = sizeof game.desc,
                                .order = random_below(2),
                                .seed = random_below(1000),
                                .rect = {0, 0, game.width, game.height},
                                .wrap = random_below(4),
                                .budget = 1U << 30};
    uint32_t any_open = 0;
    for (uint32_t a = 0; a < game.tile_count; a++) {
        for (uint32_t b = 0; b < game.tile_count; b++) {
            game.fits[0][a][b] = tiles_agree(game.set, a, TG_EAST, b, TG_WEST);
            game.fits[1][a][b] = tiles_agree(game.set, a, TG_SOUTH, b, TG_NORTH);
        }
        for (uint32_t side = 0; side < 4; side++)
            any_open |= game.open[a] |=
                (uint8_t)((strcmp(tg_tileset_edge(game.set, a, side), "c0") == 0) << side);
    }
    tg_cell *cells = scratch(3, sizeof *cells);
    uint32_t *tiles = scratch(2, sizeof *tiles);
    for (int i = 0; i < 3; i++) {
        cells[i] = (tg_cell){random_below(game.width), random_below(game.height), 0,
                             random_below(game.tile_count)};
        tiles[i % 2] = random_below(game.tile_count);
    }
    tg_quota *quota = scratch(1, sizeof *quota);
    *quota = (tg_quota){tiles, 2, random_below(4), 0};
    quota->most = quota->least + (quota->least == 0) + random_below(2);
    game.desc.pins = cells;
    game.desc.pin_count = random_below(2);
    game.desc.quotas = quota;
    bool small = game.width * game.height <= 8;
    game.desc.quota_count = small && random_below(3) == 0;
    if (small && any_open != 0 && random_below(2) == 0)
        game.desc.paths = (tg_paths){"c0", NULL, 0, cells + 1, random_below(3), random_below(2)};
    return game;
}

static void small_grids_are_solved_exactly_when_brute_force_can(void **state) {
    (void)state;
    int outcomes[2] = {0, 0};
    int searched = 0;
    for (int round = 0; round < 4000; round++) {
        puzzle game = random_puzzle();
        bool exists = has_solution(&game);
        tg_tiling *tiling = NULL;
        tg_solve_info info = {.size = sizeof info};
        FAILS(exists ? TG_OK : TG_E_UNSOLVABLE, exists ? "" : "no tiling exists",
              tg_tiling_create_solved, game.set, &game.desc, &tiling, &info);
        outcomes[exists]++;
        searched += info.dead_ends > 0;
        if (!exists)
            continue;
        OK(tg_tiling_tiles, keep_tiling(tiling), &game.desc.rect, game.cells, 0);
        for (int cell = 0; cell < (int)(game.width * game.height); cell++)
            assert_true(fits_earlier_cells(&game, cell));
        assert_true(meets_global_rules(&game));
    }
    assert_true(outcomes[0] > 800 && outcomes[1] > 800 && searched > 200);
}

static void random_sets_of_any_size_give_valid_tilings(void **state) {
    (void)state;
    static const uint32_t sizes[][2] = {{12, 3}, {40, 5}, {70, 7}, {200, 10}, {1500, 20}};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        tg_tileset *set = random_set(context, sizes[i][0], sizes[i][1], true);
        for (uint32_t order = 0; order < 2; order++)
            solved(set, (tg_solve_desc){.order = order, .seed = i, .rect = {-9, 4, 37, 29}});
    }
}

static void hard_sets_finish_by_repair(void **state) {
    (void)state;
    // Deciding cells here and there encloses gaps that these terraces cannot fill.
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    OK(tg_tiling_create_solved, set,
       DESC(tg_solve_desc, .order = TG_ORDER_FEWEST, .wrap = TG_WRAP_X | TG_WRAP_Y,
            .rect = {0, 0, 120, 120}),
       &tiling, &info);
    assert_int_equal(expect_valid(keep_tiling(tiling)), 0);
    assert_true(info.repairs > 0 && info.dead_ends > info.repairs);
}

static void favour_the_east(void *user, int64_t x, int64_t y, uint32_t level, float *weights,
                            size_t count) {
    assert_true(count >= 2);
    weights[1] = y == 7 && level == 0 ? *(float *)user : x < 100 ? 0 : weights[1];
}

static void weights_set_the_mix_and_can_differ_by_cell(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ntile b\nweight 3\nbiome even 1\ntile never\nweight 0");
    tg_solve_desc desc = {.rect = {0, 10, 200, 100}};
    assert_near((double)count_named(solved(set, desc), "b"), 15000, 250);
    assert_int_equal(count_named(solved(set, desc), "never"), 0);
    desc.biome = "even";
    assert_near((double)count_named(solved(set, desc), "b"), 10000, 250);
    float bad = -1;
    desc.weigh = favour_the_east;
    desc.user = &bad;
    tg_tiling *tiling = solved(set, desc);
    assert_near((double)count_named(tiling, "b"), 5000, 200);
    for (int i = 0; i < 10000; i++)
        assert_int_equal(tg_tiling_tile(tiling, i % 100, 10 + i / 100), 0);
    FAILS(TG_E_CALLBACK, "weight of -1", tg_tiling_create_solved, set,
          DESC(tg_solve_desc, .rect = {0, 0, 9, 9}, .weigh = favour_the_east, .user = &bad),
          &tiling, NULL);
}

static int32_t cancel_half_way(void *user, double done) {
    assert_true(done >= *(double *)user && done <= 1);
    *(double *)user = done;
    return done > 0.5;
}

static void work_can_be_bounded_and_cancelled(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ntile b");
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    FAILS(TG_E_BUDGET, "budget of 50", tg_tiling_create_solved, set,
          DESC(tg_solve_desc, .rect = {0, 0, 9, 9}, .budget = 50), &tiling, &info);
    assert_int_equal(info.work, 50);
    for (uint32_t order = 0; order < 2; order++) {
        double done = 0;
        FAILS(TG_E_CANCELLED, "cancelled", tg_tiling_create_solved, set,
              DESC(tg_solve_desc, .order = order, .rect = {0, 0, 400, 400},
                   .progress = cancel_half_way, .user = &done),
              &tiling, NULL);
        assert_true(done > 0.5 && done < 0.7 && tiling == NULL);
    }
}

static void a_failure_names_the_cell_and_what_left_it_empty(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile sea\nedges s\ntile land\nedges l\n");
    const tg_cell pins[] = {{10, 20, 0, 0}, {12, 20, 0, 1}, {10, 20, 0, 1}};
    const uint32_t land = 1;
    tg_solve_desc desc = {
        .size = sizeof desc, .rect = {10, 20, 3, 1}, .pins = pins, .pin_count = 2};
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    FAILS(TG_E_UNSOLVABLE,
          "cell (11, 20) has no tile that fits \"land\" on its east side and \"sea\" on its west "
          "side",
          tg_tiling_create_solved, set, &desc, &tiling, &info);
    assert_true(info.cell.x == 11 && info.cause == TG_CAUSE_NEIGHBOURS &&
                info.culprit == (1 << TG_EAST | 1 << TG_WEST) && info.work == 0);
    desc.pin_count = 3;
    FAILS(TG_E_UNSOLVABLE, "another pin", tg_tiling_create_solved, set, &desc, &tiling, &info);
    desc.pin_count = 1;
    desc.allowances = &(tg_allowance){.rect = {0, 0, 11, 21}, .tiles = &land, .tile_count = 1};
    desc.allowance_count = 1;
    FAILS(TG_E_UNSOLVABLE, "cell (10, 20) can hold none of the tiles of allowance 0",
          tg_tiling_create_solved, set, &desc, &tiling, &info);
    desc.allowance_count = 0;
    desc.borders = &(tg_border){.edge = "l"};
    desc.border_count = 1;
    FAILS(TG_E_UNSOLVABLE, "suits border 0", tg_tiling_create_solved, set, &desc, &tiling, &info);
    desc.border_count = 0;
    desc.quotas = &(tg_quota){&land, 1, 1, 0};
    desc.quota_count = 1;
    FAILS(TG_E_UNSOLVABLE, "cannot meet quota 0", tg_tiling_create_solved, set, &desc, &tiling,
          &info);
    assert_int_equal(info.cause, TG_CAUSE_QUOTA);
    FAILS(TG_E_UNSOLVABLE, "weight above 0", tg_tiling_create_solved, parsed("tile a\nweight 0"),
          DESC(tg_solve_desc, .rect = {0, 0, 2, 2}), &tiling, NULL);
}

static void a_large_impossible_problem_ends_within_its_budget(void **state) {
    (void)state;
    // One road comes in, and roads can neither end nor fork.
    tg_tileset *set = parsed("tile g\nedges g\ntile s\nedges r g r g\nrotate 2\ntile b\nedges r r "
                             "g g\nrotate\ntile end\nedges r g g g\nweight 0");
    tg_solve_desc desc = {.size = sizeof desc,
                          .rect = {0, 0, 40, 40},
                          .pins = &(tg_cell){20, 20, 0, 7},
                          .pin_count = 1,
                          .borders = &(tg_border){.edge = "g"},
                          .border_count = 1};
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    FAILS(TG_E_BUDGET, "loosen the rules: cell (", tg_tiling_create_solved, set, &desc, &tiling,
          &info);
    assert_true(info.work <= 1000000 + 65 * 1600 && info.repairs > 0);
}

static void tiles_that_can_never_be_placed_are_reported_with_the_reason(void **state) {
    (void)state;
    tg_tileset *set =
        parsed("tile fine\nedges g\ntile off\nedges g\nweight 0\ntile lonely\nedges g x g y\ntile "
               "follower\nedges g y g g\n"
               "tile knot\nedges p q g g\ntile above\nedges g u p g\ntile beside\nedges v g g "
               "q\ntile cap\nedges g g g u\ntile lid\nedges g g v g\n");
    tg_unplaceable found[9];
    size_t count = 0;
    OK(tg_tileset_unplaceable, set, found, 9, &count);
    const tg_unplaceable expected[] = {{1, TG_UNPLACEABLE_WEIGHT, 0},
                                       {2, TG_UNPLACEABLE_NO_NEIGHBOUR, TG_EAST},
                                       {3, TG_UNPLACEABLE_DEAD_END, TG_EAST},
                                       {4, TG_UNPLACEABLE_NO_RING, 0}};
    assert_int_equal(count, 8);
    assert_memory_equal(found, expected, sizeof expected);
    OK(tg_tileset_unplaceable, parsed_file(context, "examples/highlands.tileset"), NULL, 0, &count);
    assert_int_equal(count, 0);
}

static void each_tile_of_a_chain_that_must_end_is_a_dead_end(void **state) {
    (void)state;
    enum { LINKS = 3001 };
    char *text = scratch(LINKS, 40);
    for (int i = 0, length = 0; i < LINKS; i++)
        length += sprintf(text + length, "tile t%d\nedges v e%d v e%d\n", i, i + 1, i);
    tg_unplaceable *found = scratch(LINKS, sizeof *found);
    size_t count = 0;
    OK(tg_tileset_unplaceable, parsed(text), found, LINKS, &count);
    assert_int_equal(count, LINKS);
    // Each is blamed on the nearer end.
    for (uint32_t i = 1; i + 1 < LINKS; i++)
        assert_true(found[i].reason == TG_UNPLACEABLE_DEAD_END &&
                    found[i].side == (i < LINKS / 2 ? TG_WEST : TG_EAST));
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\nedges x");
    tg_tiling *tiling = NULL;
    const tg_rect rect = {0, 0, 2, 2};
    const uint32_t tile = 5;
#define REFUSES(status, words, ...)                                                               \
    FAILS(status, words, tg_tiling_create_solved, set, DESC(tg_solve_desc, __VA_ARGS__), &tiling, \
          NULL)
    REFUSES(TG_E_ARGUMENT, "at least 1 by 1", .seed = 1);
    REFUSES(TG_E_LIMIT, "cell_limit", .rect = {0, 0, 1U << 31, 9});
    REFUSES(TG_E_ARGUMENT, "order is 7", .rect = rect, .order = 7);
    REFUSES(TG_E_ARGUMENT, "only cubes have levels", .rect = rect, .levels = 2);
    REFUSES(TG_E_ARGUMENT, "pins must not be NULL", .rect = rect, .pin_count = 1);
    REFUSES(TG_E_RANGE, "pins[0]: cell (2, 0) lies outside", .rect = rect, .pin_count = 1,
            .pins = &(tg_cell){.x = 2});
    REFUSES(TG_E_ARGUMENT, "pins[0]: there is no tile 5", .rect = rect, .pin_count = 1,
            .pins = &(tg_cell){.tile = 5});
    REFUSES(TG_E_ARGUMENT, "allowances[0]: there is no tile 5", .rect = rect, .allowance_count = 1,
            .allowances = &(tg_allowance){rect, 0, 0, &tile, 1});
    REFUSES(TG_E_ARGUMENT, "borders[0]: sides", .rect = rect, .border_count = 1,
            .borders = &(tg_border){.sides = 16});
    REFUSES(TG_E_ARGUMENT, "quotas[0]: least is 3", .rect = rect, .quota_count = 1,
            .quotas = &(tg_quota){NULL, 0, 3, 2});
    REFUSES(TG_E_ARGUMENT, "either edges or sides", .rect = rect, .paths.one_network = 1);
    REFUSES(TG_E_ARGUMENT, "edge colours \"road\"", .rect = rect,
            .paths = {.edges = "road", .one_network = 1});
    REFUSES(TG_E_NOT_FOUND, "no biome", .rect = rect, .biome = "x");
    assert_null(tiling);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(imported_sets_have_the_published_counts),
        TEST(every_shared_set_solves_256_squared_on_20_seeds),
        TEST_2(every_shared_set_solves_256_squared_on_20_seeds),
        TEST(small_grids_are_solved_exactly_when_brute_force_can),
        TEST_2(small_grids_are_solved_exactly_when_brute_force_can),
        TEST(random_sets_of_any_size_give_valid_tilings),
        TEST_2(random_sets_of_any_size_give_valid_tilings),
        TEST(hard_sets_finish_by_repair),
        TEST(weights_set_the_mix_and_can_differ_by_cell),
        TEST_2(weights_set_the_mix_and_can_differ_by_cell),
        TEST(work_can_be_bounded_and_cancelled),
        TEST_2(work_can_be_bounded_and_cancelled),
        TEST(a_failure_names_the_cell_and_what_left_it_empty),
        TEST_2(a_failure_names_the_cell_and_what_left_it_empty),
        TEST(a_large_impossible_problem_ends_within_its_budget),
        TEST_2(a_large_impossible_problem_ends_within_its_budget),
        TEST(tiles_that_can_never_be_placed_are_reported_with_the_reason),
        TEST(each_tile_of_a_chain_that_must_end_is_a_dead_end),
        TEST(bad_requests_are_refused),
        TEST_2(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// What a designer sees in a world of edition 2. test_world.c has what holds for every schedule.
#include "support/worlds.h"

static double *shares_of(const uint32_t *cells, size_t count, uint32_t tiles) {
    double *shares = scratch(tiles, sizeof *shares);
    for (size_t i = 0; i < count; i++)
        shares[cells[i]] += 1 / (double)count;
    return shares;
}

// The most that the share of a tile, in all its turns, differs at 512 squared from its mean.
static double spread_over_seeds(tg_tileset *set, tg_chunk_world_desc desc, uint32_t seeds) {
    enum { SIDE = 512 };
    uint32_t tiles = info_of(set).tile_count;
    uint32_t *cells = scratch((size_t)SIDE * SIDE, sizeof *cells);
    double **shares = scratch(seeds, sizeof *shares);
    double *means = scratch(tiles, sizeof *means);
    uint32_t *prototypes = scratch(tiles, sizeof *prototypes);
    for (uint32_t tile = 0; tile < tiles; tile++)
        prototypes[tile] = tile_info_of(set, tile).prototype;
    desc.size = sizeof desc;
    for (desc.seed = 0; desc.seed < seeds; desc.seed++) {
        tg_rect rect = {(int64_t)desc.seed * 1000003, -SIDE / 2, SIDE, SIDE};
        tg_chunk_world *world = NULL;
        tg_tiling *region = NULL;
        OK(tg_chunk_world_create, set, &desc, &world);
        OK(tg_chunk_world_region, world, &rect, &region);
        OK(tg_tiling_tiles, region, &rect, cells, 0);
        tg_tiling_release(region);
        tg_chunk_world_release(world);
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
            cells[i] = prototypes[cells[i]];
        shares[desc.seed] = shares_of(cells, (size_t)SIDE * SIDE, tiles);
        for (uint32_t tile = 0; tile < tiles; tile++)
            means[tile] += shares[desc.seed][tile] / seeds;
    }
    double spread = 0;
    for (uint32_t i = 0; i < seeds * tiles; i++)
        spread = fmax(spread, fabs(shares[i / tiles][i % tiles] - means[i % tiles]));
    return spread;
}

static void the_mix_does_not_depend_on_the_seed(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    assert_true(spread_over_seeds(set, (tg_chunk_world_desc){0}, 20) <= 0.03);
    assert_true(spread_over_seeds(set, (tg_chunk_world_desc){.schedule = TG_SCHEDULE_BLOCKS}, 6) >
                0.2);
    assert_true(spread_over_seeds(parsed_file(context, "examples/hexes.tileset"),
                                  (tg_chunk_world_desc){0}, 6) <= 0.03);
}

static void nor_does_it_on_the_shared_sets(void **state) {
    (void)state;
    for (int i = 0; i < SHARED_SETS; i++)
        assert_true(spread_over_seeds(shared_set(context, i), (tg_chunk_world_desc){0}, 20) <=
                    0.03);
}

static void the_weights_set_the_mix(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ntile b\nweight 3\ntile never\nweight 0");
    const tg_rect rect = {-100, -100, 200, 200};
    tg_tiling *region = region_of(world_of(set, (tg_chunk_world_desc){0}), rect);
    assert_near((double)count_named(region, "b"), 30000, 400);
    assert_int_equal(count_named(region, "never"), 0);

    set = parsed_file(context, "tests/cases/worlds/coast.tileset");
    size_t seas[3];
    for (int i = 0; i < 3; i++) {
        float weights[14] = {(float)(6 + 4 * i), 10};
        for (size_t k = 2; k < COUNT(weights); k++)
            weights[k] = 1;
        tg_tileset *weighed = NULL;
        OK(tg_tileset_with_weights, set, weights, COUNT(weights), &weighed);
        seas[i] = count_named(
            region_of(world_of(keep_tileset(weighed), (tg_chunk_world_desc){0}), rect), "sea");
        assert_near((double)seas[i],
                    (double)count_named(solved(weighed, (tg_solve_desc){.rect = rect}), "sea"),
                    0.05 * 40000);
    }
    assert_true(seas[0] + 2000 < seas[1] && seas[1] + 2000 < seas[2]);
}

// How much more often than by chance cells agree, at the worst shift from 24 to 128.
static double repetition_in(const tg_tiling *tiling) {
    tg_tiling_info info = tiling_info_of(tiling);
    size_t side = info.rect.width;
    size_t count = 0;
    const uint32_t *cells = cells_of(tiling, &count);
    const double *shares = shares_of(cells, count, info_of(info.tileset).tile_count);
    double chance = 0;
    for (uint32_t tile = 0; tile < info_of(info.tileset).tile_count; tile++)
        chance += shares[tile] * shares[tile];
    double most = 0;
    for (size_t shift = 24; shift <= 128; shift++) {
        size_t agree[2] = {0, 0};
        for (size_t line = 0; line < side; line++) {
            for (size_t i = 0; i + shift < side; i++) {
                agree[0] += cells[line * side + i] == cells[line * side + i + shift];
                agree[1] += cells[i * side + line] == cells[(i + shift) * side + line];
            }
        }
        most =
            fmax(most, fmax((double)agree[0], (double)agree[1]) / (double)(side * (side - shift)));
    }
    return most - chance;
}

static const tg_rect wide = {-77, 1000000, 320, 320};

static void expect_no_repeat(tg_tileset *set) {
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.seed = random_below(1000)});
    tg_tiling *region = region_of(world, wide);
    double repetition = repetition_in(region);
    assert_int_equal(expect_valid(region), 0);
    assert_true(repetition <= 0.08 ||
                repetition <= repetition_in(solved(set, (tg_solve_desc){.rect = wide})));
    assert_int_equal(world_info_of(world).repeat_width, 0);
}

static void nothing_repeats_even_with_large_structures(void **state) {
    (void)state;
    tg_tileset *big = parsed_file(context, "tests/cases/worlds/big12.tileset");
    tg_tileset *plain = parsed_file(context, "examples/highlands.tileset");
    expect_no_repeat(big);
    expect_no_repeat(plain);
    expect_no_repeat(learned_from_text("tests/cases/worlds/pond.txt", TG_WRAP_X | TG_WRAP_Y,
                                       (tg_learn_desc){.pattern_size = 4}));
    expect_no_repeat(parsed_file(context, "examples/hexes.tileset"));
    assert_true(repetition_in(region_of(
                    world_of(big, (tg_chunk_world_desc){.schedule = TG_SCHEDULE_BLOCKS}), wide)) >
                0.3);
    assert_true(world_info_of(world_of(big, (tg_chunk_world_desc){0})).block_size >
                world_info_of(world_of(plain, (tg_chunk_world_desc){0})).block_size);
}

static void nothing_repeats_on_the_shared_sets(void **state) {
    (void)state;
    for (int i = 0; i < SHARED_SETS; i++)
        expect_no_repeat(shared_set(context, i));
}

// The mix of a column that holds an endless wall is unlike the others', however far south one
// looks.
static void no_wall_or_ridge_runs_for_ever(void **state) {
    (void)state;
    enum { ACROSS = 60, ALONG = 3000 };
    need_shared_data();
    tg_tileset *set = imported(context, SHARED_DATA "meshes/kenney-city-roads/glb", NULL);
    uint32_t tiles = info_of(set).tile_count;
    for (uint32_t round = 0; round < 4; round++) {
        bool south = round % 2 == 0;
        size_t count = 0;
        const uint32_t *cells =
            cells_of(region_of(world_of(set, (tg_chunk_world_desc){.seed = round / 2}),
                               south ? (tg_rect){0, 100000, ACROSS, ALONG}
                                     : (tg_rect){100000, 0, ALONG, ACROSS}),
                     &count);
        const double *overall = shares_of(cells, count, tiles);
        double *lines = scratch((size_t)ACROSS * tiles, sizeof *lines);
        for (size_t i = 0; i < count; i++)
            lines[(south ? i % ACROSS : i / ALONG) * tiles + cells[i]] += 1.0 / ALONG;
        for (uint32_t i = 0; i < ACROSS * tiles; i++)
            assert_near(lines[i], overall[i % tiles], 0.1);
    }
}

static void a_set_that_allows_only_a_repeat_says_so(void **state) {
    (void)state;
    tg_chunk_world_info info =
        world_info_of(world_of(parsed("tile black\nedges n e s w\ntile white\nedges s w n e\n"),
                               (tg_chunk_world_desc){0}));
    assert_true(info.repeat_width == 2 && info.repeat_height == 2 && info.freedom == 0);
    info = world_info_of(world_of(parsed("tile a\ntile b\n"), (tg_chunk_world_desc){0}));
    assert_true(info.repeat_width == 0 && info.repeat_height == 0 && info.freedom == 1);
}

static void the_size_of_chunks_does_not_shape_the_world_but_that_of_blocks_does(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    const tg_rect rect = {-70, -70, 140, 140};
    tg_tiling *usual = region_of(world_of(set, (tg_chunk_world_desc){0}), rect);
    for (uint32_t size = 8; size <= 256; size += 62 * 2)
        expect_part_of(region_of(world_of(set, (tg_chunk_world_desc){.chunk_size = size}), rect),
                       usual);
    for (uint32_t size = 16; size <= 256; size += 60) {
        tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.block_size = size});
        assert_int_equal(expect_valid(region_of(world, rect)), 0);
        assert_int_equal(world_info_of(world).block_size, size);
    }
    tg_chunk_world *world = NULL;
    FAILS(TG_E_ARGUMENT, "block_size is 18", tg_chunk_world_create, set,
          DESC(tg_chunk_world_desc, .block_size = 18), &world);
}

static void an_edition_only_chooses_the_schedule(void **state) {
    (void)state;
    const tg_rect rect = {-20, -20, 60, 60};
    tg_tileset *sets[2];
    for (uint32_t i = 0; i < 2; i++) {
        tg_context *owner = NULL;
        OK(tg_context_create, DESC(tg_context_desc, .edition = i + 1), &owner);
        sets[i] = parsed_file(owner, "examples/highlands.tileset");
        tg_context_release(owner);
    }
    for (int i = 0; i < 2; i++)
        expect_part_of(
            region_of(world_of(sets[i], (tg_chunk_world_desc){0}), rect),
            region_of(world_of(sets[!i], (tg_chunk_world_desc){.schedule = i ? TG_SCHEDULE_QUILT
                                                                             : TG_SCHEDULE_BLOCKS}),
                      rect));
}

static void an_allowance_holds_its_cells_to_its_tiles(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/highlands.tileset");
    const uint32_t tiles[] = {tile_named(set, "hill", 0), tile_named(set, "crag", 0)};
    const tg_allowance allowance = {.rect = {-15, 5, 40, 30}, .tiles = tiles, .tile_count = 2};
    for (uint32_t schedule = TG_SCHEDULE_BLOCKS; schedule <= TG_SCHEDULE_QUILT; schedule++) {
        tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.schedule = schedule,
                                                                    .allowances = &allowance,
                                                                    .allowance_count = 1});
        tg_tiling *inside = region_of(world, allowance.rect);
        size_t crags = count_named(inside, "crag");
        assert_true(crags > 100 && crags + count_named(inside, "hill") == 1200);
        assert_true(expect_valid(region_of(world, (tg_rect){-50, -30, 110, 100})) <=
                    (schedule == TG_SCHEDULE_HIERARCHY ? 20 : 0));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(the_mix_does_not_depend_on_the_seed),
        TEST_2(nor_does_it_on_the_shared_sets),
        TEST_2(the_weights_set_the_mix),
        TEST_2(nothing_repeats_even_with_large_structures),
        TEST_2(nothing_repeats_on_the_shared_sets),
        TEST_2(no_wall_or_ridge_runs_for_ever),
        TEST_2(a_set_that_allows_only_a_repeat_says_so),
        TEST_2(the_size_of_chunks_does_not_shape_the_world_but_that_of_blocks_does),
        TEST_2(an_edition_only_chooses_the_schedule),
        TEST_2(an_allowance_holds_its_cells_to_its_tiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

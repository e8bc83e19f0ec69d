#include "support/support.h"

static const int64_t far_cells[] = {
    -10, 1000000000, 4294967296 - 10, -4294967296 - 10, -TG_MAX_CELL, TG_MAX_CELL - 20};

// Compares the colours as text, without the library's oracle. They are all symmetric.
static void expect_colours_agree(const tg_tileset *set, const tg_tiling *tiling, int64_t x,
                                 int64_t y) {
    uint32_t tile = tg_tiling_tile(tiling, x, y);
    uint32_t east = tg_tiling_tile(tiling, x + 1, y);
    uint32_t south = tg_tiling_tile(tiling, x, y + 1);
    assert_string_equal(tg_tileset_edge(set, tile, TG_EAST), tg_tileset_edge(set, east, TG_WEST));
    assert_string_equal(tg_tileset_edge(set, tile, TG_SOUTH),
                        tg_tileset_edge(set, south, TG_NORTH));
    assert_string_equal(tg_tileset_corner(set, tile, TG_NORTH_EAST),
                        tg_tileset_corner(set, east, TG_NORTH_WEST));
    assert_string_equal(tg_tileset_corner(set, tile, TG_SOUTH_EAST),
                        tg_tileset_corner(set, east, TG_SOUTH_WEST));
    assert_string_equal(tg_tileset_corner(set, tile, TG_SOUTH_WEST),
                        tg_tileset_corner(set, south, TG_NORTH_WEST));
    assert_string_equal(tg_tileset_corner(set, tile, TG_SOUTH_EAST),
                        tg_tileset_corner(set, south, TG_NORTH_EAST));
}

static void hashed_cells_fit_everywhere(void **state) {
    (void)state;
    tg_tileset *sets[] = {
        parsed_file(context, "examples/countryside.tileset"),
        noise_set(context, (tg_noise_desc){.edge_colours = 3}),
        noise_set(context, (tg_noise_desc){.corner_colours = 3, .variants = 2}),
        noise_set(context, (tg_noise_desc){.corner_colours = 2, .edge_colours = 2}),
    };
    for (size_t i = 0; i < COUNT(sets); i++) {
        tg_tiling *tiling = hashed(sets[i], i);
        for (size_t place = 0; place < COUNT(far_cells) * COUNT(far_cells); place++) {
            for (int cell = 0; cell < 400; cell++)
                expect_colours_agree(sets[i], tiling,
                                     far_cells[place % COUNT(far_cells)] + cell % 20,
                                     far_cells[place / COUNT(far_cells)] + cell / 20);
        }
        size_t bad = 1;
        OK(tg_tiling_check, tiling, &(tg_rect){-50, -50, 100, 100}, NULL, 0, &bad);
        assert_int_equal(bad, 0);
        assert_int_equal(tg_tiling_tile(tiling, TG_MAX_CELL + 1, 0), TG_NO_TILE);
    }
}

static double *shares_of(const tg_tiling *tiling, uint32_t tile_count) {
    double *shares = scratch(tile_count, sizeof *shares);
    for (int cell = 0; cell < 160000; cell++)
        shares[tg_tiling_tile(tiling, cell % 400, cell / 400)] += 1.0 / 160000;
    return shares;
}

static void weights_and_biomes_set_how_often_tiles_appear(void **state) {
    (void)state;
    tg_tileset *set =
        parsed("tile a\nbiome cold 0\ntile b\nweight 3\ntile never\nweight 0\nbiome cold 9\n");
    double *shares = shares_of(hashed(set, 1), 3);
    assert_near(shares[0], 0.25, 0.005);
    assert_true(shares[2] == 0);
    tg_tiling *cold = NULL;
    OK(tg_tiling_create_hashed, set, DESC(tg_hashed_desc, .biome = "cold"), &cold);
    shares = shares_of(keep_tiling(cold), 3);
    assert_near(shares[2], 0.75, 0.005);
    assert_true(shares[0] == 0);
    FAILS(TG_E_NOT_FOUND, "no biome \"hot\"", tg_tiling_create_hashed, set,
          DESC(tg_hashed_desc, .biome = "hot"), &cold);

    // Weights that are a product over the corners are met exactly: each is water 1 time in 4.
    set = parsed("tile 0\ncorners l\nweight 81\ntile 1\ncorners w l l l\nrotate\nweight 27\ntile "
                 "2\ncorners w w l l\nrotate\nweight 9\n"
                 "tile x\ncorners w l w l\nrotate 2\nweight 9\ntile 3\ncorners w w w "
                 "l\nrotate\nweight 3\ntile 4\ncorners w\n");
    shares = shares_of(hashed(set, 2), 16);
    for (uint32_t tile = 0; tile < 16; tile++) {
        float weight = 0;
        OK(tg_tileset_weight, set, tile, NULL, &weight);
        assert_near(shares[tile], (double)weight / 256, 0.006);
    }
}

static void seeds_and_distant_places_are_unrelated(void **state) {
    (void)state;
    tg_tileset *set = noise_set(context, (tg_noise_desc){.variants = 16});
    tg_tiling *tiling = hashed(set, 0);
    tg_tiling *other = hashed(set, 1);
    for (int shift = 0; shift < 40; shift++) {
        int64_t far = INT64_C(1) << shift;
        int same[4] = {0};
        for (int cell = 0; cell < 10000; cell++) {
            int64_t x = cell % 100;
            int64_t y = cell / 100;
            uint32_t tile = tg_tiling_tile(tiling, x, y);
            same[0] += tile == tg_tiling_tile(tiling, x + far, y);
            same[1] += tile == tg_tiling_tile(tiling, x, y + far);
            same[2] += tile == tg_tiling_tile(tiling, x + far, y - far);
            same[3] += tile == tg_tiling_tile(other, x + shift, y);
        }
        for (int i = 0; i < 4; i++)
            assert_in_range(same[i], 625 - 120, 625 + 120);
    }
}

static void a_hashed_tiling_obeys_listed_pairs(void **state) {
    (void)state;
    // Each side is black or white, and only unlike colours may touch.
    tg_tileset *set =
        parsed("oracle pairs\nallow b w\ntile 0\nedges b\ntile 1\nedges w b b b\nrotate\ntile "
               "2\nedges w w b b\nrotate\n"
               "tile x\nedges w b w b\nrotate 2\ntile 3\nedges w w w b\nrotate\ntile 4\nedges w\n");
    tg_tiling *tiling = hashed(set, 5);
    for (int cell = 0; cell < 900; cell++) {
        uint32_t tile = tg_tiling_tile(tiling, cell % 30, cell / 30);
        assert_string_not_equal(
            tg_tileset_edge(set, tile, TG_EAST),
            tg_tileset_edge(set, tg_tiling_tile(tiling, cell % 30 + 1, cell / 30), TG_WEST));
        assert_string_not_equal(
            tg_tileset_edge(set, tile, TG_SOUTH),
            tg_tileset_edge(set, tg_tiling_tile(tiling, cell % 30, cell / 30 + 1), TG_NORTH));
    }
}

static void an_incomplete_set_says_what_it_lacks(void **state) {
    (void)state;
    tg_tiling *tiling = NULL;
    FAILS(TG_E_INCOMPLETE, "no tile fits east of \"cliff\" (edge \"rock\")",
          tg_tiling_create_hashed, parsed("tile a\nedges g\ntile cliff\nedges g rock g g\n"), NULL,
          &tiling);
    FAILS(TG_E_INCOMPLETE, "add a tile with edges \"g g r r\"", tg_tiling_create_hashed,
          parsed("tile a\nedges g\ntile end\nedges r g g g\nrotate\n"), NULL, &tiling);
    FAILS(TG_E_INCOMPLETE, "add a tile with corners \"l l l w\"", tg_tiling_create_hashed,
          parsed("tile a\ncorners l\ntile b\ncorners w\n"), NULL, &tiling);
    FAILS(TG_E_INCOMPLETE, "weight 0", tg_tiling_create_hashed, parsed("tile a\nweight 0"), NULL,
          &tiling);
    assert_null(tiling);
}

static void a_wrapping_tiling_repeats_and_fits_round_its_border(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/countryside.tileset");
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_hashed, set, DESC(tg_hashed_desc, .wrap_width = 5, .wrap_height = 3),
       &tiling);
    keep_tiling(tiling);
    for (int y = -7; y < 7; y++) {
        for (int x = -7; x < 7; x++) {
            expect_colours_agree(set, tiling, x, y);
            assert_int_equal(tg_tiling_tile(tiling, x, y), tg_tiling_tile(tiling, x + 5000, y - 3));
        }
    }
}

static void a_stored_tiling_knows_its_cells_neighbours_and_bad_pairs(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\nedges a\ntile b\nedges b\n");
    const uint32_t cells[] = {0, 0, 1, 0, TG_NO_TILE, 1};
    tg_stored_desc desc = {
        .size = sizeof desc, .rect = {-1, 10, 3, 2}, .placement = {100, 0, 2}, .tiles = cells};
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_stored, set, &desc, &tiling);
    keep_tiling(tiling);

    uint32_t tiles[8] = {9, 9, 9, 9, 9, 9, 9, 9};
    OK(tg_tiling_tiles, tiling, &(tg_rect){0, 10, 3, 2}, tiles, 4);
    assert_memory_equal(tiles, ((uint32_t[]){0, 1, TG_NO_TILE, 9, TG_NO_TILE, 1, TG_NO_TILE, 9}),
                        sizeof tiles);

    tg_location at;
    OK(tg_tiling_locate, tiling, 99.5, 23, &at);
    assert_true(at.cell.x == -1 && at.cell.y == 11 && at.u == 0.75F && at.v == 0.5F &&
                at.cell.tile == 0);
    OK(tg_tiling_locate, tiling, 104, 24, &at);
    assert_true(at.cell.x == 1 && at.cell.y == 11 && at.u < 1 && at.u > 0.9999F);
    FAILS(TG_E_RANGE, "(-1, 10) to (1, 11)", tg_tiling_locate, tiling, 104.001, 24, &at);

    tg_neighbour around[4];
    size_t count = 0;
    OK(tg_tiling_neighbours, tiling, 0, 10, 0, around, 4, &count);
    assert_true(count == 2 && around[0].side == TG_EAST && around[0].cell.x == 1 &&
                around[0].cell.tile == 1 && around[1].side == TG_WEST);

    tg_bad_pair bad[4];
    OK(tg_tiling_check, tiling, NULL, bad, 4, &count);
    assert_true(count == 1 && bad[0].cell.x == 0 && bad[0].cell.y == 10 &&
                bad[0].neighbour.side == TG_EAST && bad[0].neighbour.cell.tile == 1);
    desc.wrap = TG_WRAP_X;
    OK(tg_tiling_create_stored, set, &desc, &tiling);
    OK(tg_tiling_check, keep_tiling(tiling), NULL, bad, 4, &count);
    assert_int_equal(count, 3);
    assert_int_equal(tg_tiling_tile(tiling, -2, 10), 1);

    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_get_info, tiling, &info);
    assert_true(info.wrap == TG_WRAP_X && info.rect.x == -1 && info.rect.height == 2 &&
                info.placement.tile_size == 2 && info.tileset == set);
}

static void positions_fall_in_the_cell_below_them(void **state) {
    (void)state;
    tg_tiling *tiling = hashed(parsed("tile a"), 0);
    for (int i = 0; i < 20000; i++) {
        double x = i < 2 ? -1e-300 * i : random_between(-1, 1) * exp2(random_between(-40, 40));
        tg_location at;
        OK(tg_tiling_locate, tiling, x, 0, &at);
        assert_true((double)at.cell.x == floor(x));
        assert_true((double)at.u * 0x1p24 == floor(x * 0x1p24) - floor(x) * 0x1p24);
    }
}

static void another_set_stands_in_by_name_or_by_colours(void **state) {
    (void)state;
    tg_tileset *first =
        parsed("tile end\nedges r g g g\nrotate\ntile field\nedges g\ntile unused\nedges z\n");
    tg_tileset *second = parsed("tile snow\nedges g\ntile end\nedges ice g g g\nrotate\n");
    tg_tiling *tiling = stored(first, 3, 1, (uint32_t[]){2, 4, TG_NO_TILE});
    tg_tiling *shown = NULL;
    OK(tg_tiling_with_tileset, tiling, second, &shown);
    keep_tiling(shown);
    assert_int_equal(tg_tiling_tile(shown, 0, 0), tile_named(second, "end", 2));
    assert_int_equal(tg_tiling_tile(shown, 1, 0), tile_named(second, "snow", 0));
    assert_int_equal(tg_tiling_tile(shown, 2, 0), TG_NO_TILE);
    tg_tiling *back = NULL;
    OK(tg_tiling_with_tileset, shown, first, &back);
    assert_int_equal(tg_tiling_tile(keep_tiling(back), 1, 0), 4);
    FAILS(TG_E_INCOMPLETE, "no \"end\" in orientation 2", tg_tiling_with_tileset, tiling,
          parsed("tile field\nedges g"), &shown);
}

static void bad_tilings_are_refused(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a");
    const uint32_t cells[] = {0, 7};
    tg_tiling *tiling = NULL;
    size_t count = 0;
    FAILS(TG_E_ARGUMENT, "at least 1 by 1", tg_tiling_create_stored, set, NULL, &tiling);
    FAILS(TG_E_ARGUMENT, "tiles must not be NULL", tg_tiling_create_stored, set,
          DESC(tg_stored_desc, .rect = {0, 0, 1, 1}), &tiling);
    FAILS(TG_E_ARGUMENT, "column 1: there is no tile 7", tg_tiling_create_stored, set,
          DESC(tg_stored_desc, .rect = {0, 0, 2, 1}, .tiles = cells), &tiling);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_create_stored, set,
          DESC(tg_stored_desc, .rect = {0, 0, UINT32_MAX, UINT32_MAX}, .tiles = cells), &tiling);
    FAILS(TG_E_RANGE, "2^40", tg_tiling_create_stored, set,
          DESC(tg_stored_desc, .rect = {INT64_MAX, 0, 1, 1}, .tiles = cells), &tiling);
    FAILS(TG_E_ARGUMENT, "tile_size is NaN", tg_tiling_create_hashed, set,
          DESC(tg_hashed_desc, .placement.tile_size = NAN), &tiling);
    FAILS(TG_E_ARGUMENT, "origin", tg_tiling_create_hashed, set,
          DESC(tg_hashed_desc, .placement.origin_y = INFINITY), &tiling);
    FAILS(TG_E_ARGUMENT, "tileset", tg_tiling_create_hashed, NULL, NULL, &tiling);
    FAILS(TG_E_ARGUMENT, "endless", tg_tiling_check, hashed(set, 0), NULL, NULL, 0, &count);
    FAILS(TG_E_RANGE, "outside", tg_tiling_neighbours, hashed(set, 0), INT64_MIN, 0, 0, NULL, 0,
          &count);
    assert_int_equal(tg_tiling_tile(NULL, 0, 0), TG_NO_TILE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(hashed_cells_fit_everywhere),
        TEST(weights_and_biomes_set_how_often_tiles_appear),
        TEST(seeds_and_distant_places_are_unrelated),
        TEST(a_hashed_tiling_obeys_listed_pairs),
        TEST(an_incomplete_set_says_what_it_lacks),
        TEST(a_wrapping_tiling_repeats_and_fits_round_its_border),
        TEST(a_stored_tiling_knows_its_cells_neighbours_and_bad_pairs),
        TEST(positions_fall_in_the_cell_below_them),
        TEST(another_set_stands_in_by_name_or_by_colours),
        TEST(bad_tilings_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/samples.h"

static const char *const rooms[] = {"........", ".####...", ".#oo#...", ".#oo####",
                                    ".#oo#oo#", ".#######", "........", "........"};

static tg_tiling *drawn_example(uint32_t wrap) {
    uint32_t cells[64];
    for (int i = 0; i < 64; i++)
        cells[i] = rooms[i / 8][i % 8] == '.' ? 0 : rooms[i / 8][i % 8] == '#' ? 1 : 2;
    tg_tiling *example = NULL;
    OK(tg_tiling_create_stored, parsed("tile out\ntile wall\ntile in\ntile unused"),
       DESC(tg_stored_desc, .wrap = wrap, .rect = {0, 0, 8, 8}, .tiles = cells), &example);
    return keep_tiling(example);
}

static tg_tileset *learned(const tg_tiling *example, uint32_t size, uint32_t orientations) {
    tg_tileset *set = NULL;
    OK(tg_tileset_learn, example,
       DESC(tg_learn_desc, .pattern_size = size, .orientations = orientations), &set);
    return keep_tileset(set);
}

static void neighbours_and_weights_are_those_of_the_example(void **state) {
    (void)state;
    tg_tileset *source = parsed_file(context, "examples/highlands.tileset");
    tg_tiling *example = solved(source, (tg_solve_desc){.rect = {0, 0, 30, 30}});
    tg_tileset *set = learned(example, 0, 0);
    bool(*seen)[132][132] = scratch(2, sizeof *seen);
    float counts[132] = {0};
    for (int i = 0; i < 900; i++) {
        uint32_t tile = tg_tiling_tile(example, i % 30, i / 30);
        counts[tile]++;
        if (i % 30 < 29)
            seen[0][tile][tg_tiling_tile(example, i % 30 + 1, i / 30)] = true;
        if (i / 30 < 29)
            seen[1][tile][tg_tiling_tile(example, i % 30, i / 30 + 1)] = true;
    }
    for (uint32_t a = 0; a < 132; a++) {
        float weight = 0;
        OK(tg_tileset_weight, set, a, NULL, &weight);
        assert_true(weight == counts[a]);
        for (uint32_t b = 0; b < 132; b++)
            assert_true(tg_tileset_fits(set, a, TG_EAST, b) == seen[0][a][b] &&
                        tg_tileset_fits(set, b, TG_NORTH, a) == seen[1][a][b]);
    }
    assert_int_equal(info_of(set).queries, info_of(source).queries);
    solved(set, (tg_solve_desc){.rect = {0, 0, 50, 50}});
}

static void learning_from_every_orientation_keeps_turned_tiles_fitting(void **state) {
    (void)state;
    tg_tileset *source = parsed("tile a\nedges g\ntile b\nedges r g r g\nrotate 2\ntile c\nedges r "
                                "r g g\nrotate\ntile d\nedges r x/y g y/x\nrotate\nmirror\n");
    tg_tiling *example = solved(source, (tg_solve_desc){.rect = {0, 0, 12, 12}});
    for (uint32_t size = 1; size <= 2; size++) {
        tg_tiling *shown = NULL;
        OK(tg_tiling_with_tileset,
           solved(learned(example, size, TG_ORIENT_ALL), (tg_solve_desc){.rect = {0, 0, 20, 20}}),
           source, &shown);
        assert_int_equal(expect_valid(keep_tiling(shown)), 0);
    }
    tg_tileset *set = NULL;
    FAILS(TG_E_INCOMPLETE, "let it rotate", tg_tileset_learn,
          stored(parsed("tile a\nedges n e n e"), 2, 1, (uint32_t[]){0, 0}),
          DESC(tg_learn_desc, .orientations = TG_ORIENT_TURNS), &set);
}

static bool occurs_in(const tg_tiling *example, const tg_tiling *result, int x, int y,
                      int symmetries) {
    for (int place = 0; place < 64 * symmetries; place++) {
        int symmetry = place / 64;
        bool same = true;
        for (int i = 0; same && i < 9; i++) {
            int u = symmetry & 4 ? i / 3 : i % 3;
            int v = symmetry & 4 ? i % 3 : i / 3;
            same = tg_tiling_tile(result, x + i % 3, y + i / 3) ==
                   tg_tiling_tile(example, place % 8 + (symmetry & 1 ? -u : u),
                                  place / 8 % 8 + (symmetry & 2 ? -v : v));
        }
        if (same)
            return true;
    }
    return false;
}

static void every_square_of_the_result_occurs_in_the_example(void **state) {
    (void)state;
    tg_tiling *example = drawn_example(TG_WRAP_X | TG_WRAP_Y);
    for (int symmetries = 1; symmetries <= 8; symmetries += 7) {
        tg_tileset *set = learned(example, 3, symmetries == 1 ? 0 : TG_ORIENT_ALL);
        float total = 0;
        for (uint32_t tile = 0; tile < info_of(set).tile_count; tile++) {
            float weight = 0;
            OK(tg_tileset_weight, set, tile, NULL, &weight);
            total += weight;
        }
        assert_true(total == (float)(64 * symmetries));
        tg_tiling *shown = NULL;
        OK(tg_tiling_with_tileset, solved(set, (tg_solve_desc){.rect = {0, 0, 40, 40}}),
           tiling_info_of(example).tileset, &shown);
        assert_true(count_named(keep_tiling(shown), "wall") > 100);
        for (int i = 0; i < 38 * 38; i++)
            assert_true(occurs_in(example, shown, i % 38, i / 38, symmetries));
    }
}

static void bad_examples_are_refused(void **state) {
    (void)state;
    tg_tileset *set = NULL;
    FAILS(TG_E_LIMIT, "pattern_size is 9", tg_tileset_learn, drawn_example(0),
          DESC(tg_learn_desc, .pattern_size = 9), &set);
    FAILS(TG_E_ARGUMENT, "too small", tg_tileset_learn,
          stored(parsed("tile a"), 2, 1, (uint32_t[]){0, 0}),
          DESC(tg_learn_desc, .pattern_size = 2), &set);
    FAILS(TG_E_ARGUMENT, "stored grid", tg_tileset_learn, hashed(parsed("tile a"), 0), NULL, &set);
    assert_null(set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(neighbours_and_weights_are_those_of_the_example),
        TEST_2(neighbours_and_weights_are_those_of_the_example),
        TEST(learning_from_every_orientation_keeps_turned_tiles_fitting),
        TEST_2(learning_from_every_orientation_keeps_turned_tiles_fitting),
        TEST(every_square_of_the_result_occurs_in_the_example),
        TEST_2(every_square_of_the_result_occurs_in_the_example),
        TEST(bad_examples_are_refused),
        TEST_2(bad_examples_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

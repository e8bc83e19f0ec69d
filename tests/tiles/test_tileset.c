#include "support/support.h"

static tg_tileset *created(tg_tileset_desc desc) {
    desc.size = sizeof desc;
    tg_tileset *set = NULL;
    OK(tg_tileset_create, context, &desc, &set);
    return keep_tileset(set);
}

static const char *outline_of(const tg_tileset *set, uint32_t tile,
                              const char *(*colour)(const tg_tileset *, uint32_t, uint32_t)) {
    char *text = scratch(128, 1);
    snprintf(text, 128, "%s %s %s %s", colour(set, tile, 0), colour(set, tile, 1),
             colour(set, tile, 2), colour(set, tile, 3));
    return text;
}

static void orientations_turn_anticlockwise_and_then_mirror(void **state) {
    (void)state;
    tg_tileset *set = created(
        (tg_tileset_desc){.prototype_count = 1,
                          .prototypes = &(tg_prototype){"t", "n e s a/b,x/y/z", "nw ne se sw",
                                                        TG_ORIENT_ALL, 0xff102030}});
    const char *expected[8][2] = {
        {"n e s a/b,x/y/z", "nw ne se sw"}, {"e s a/b,x/y/z n", "ne se sw nw"},
        {"s a/b,x/y/z n e", "se sw nw ne"}, {"a/b,x/y/z n e s", "sw nw ne se"},
        {"n b/a,z/y/x s e", "ne nw sw se"}, {"e n b/a,z/y/x s", "se ne nw sw"},
        {"s e n b/a,z/y/x", "sw se ne nw"}, {"b/a,z/y/x s e n", "nw sw se ne"},
    };
    for (uint32_t tile = 0; tile < 8; tile++) {
        assert_int_equal(tile_named(set, "t", tile), tile);
        assert_int_equal(tile_info_of(set, tile).preview, 0xff102030);
        assert_string_equal(outline_of(set, tile, tg_tileset_edge), expected[tile][0]);
        assert_string_equal(outline_of(set, tile, tg_tileset_corner), expected[tile][1]);
    }
    assert_int_equal(info_of(set).edge_colours, 4);
    assert_null(tg_tileset_edge(set, 8, 0));
    assert_null(tg_tileset_corner(set, 0, 4));
}

static void an_asymmetric_edge_fits_its_reverse_alone(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile shore\nedges water water/land land land/water\nrotate\n");
    // Water to the north continues only into water to the north.
    for (uint32_t tile = 0; tile < 4; tile++) {
        assert_int_equal(tg_tileset_fits(set, 0, TG_EAST, tile), tile == 0);
        assert_int_equal(tg_tileset_fits(set, 0, TG_WEST, tile), tile == 0);
        assert_int_equal(tg_tileset_fits(set, 0, TG_NORTH, tile), tile == 2);
    }
}

static void neighbours_must_agree_on_both_corners(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ncorners w g g g\nrotate\ntile b\ncorners w w g g\nrotate\n");
    for (uint32_t a = 0; a < 8; a++) {
        for (uint32_t b = 0; b < 8; b++) {
            const char *p = outline_of(set, a, tg_tileset_corner);
            const char *q = outline_of(set, b, tg_tileset_corner);
            assert_int_equal(tg_tileset_fits(set, a, TG_EAST, b), p[2] == q[0] && p[4] == q[6]);
            assert_int_equal(tg_tileset_fits(set, a, TG_SOUTH, b), p[6] == q[0] && p[4] == q[2]);
            assert_int_equal(tg_tileset_fits(set, b, TG_NORTH, a),
                             tg_tileset_fits(set, a, TG_SOUTH, b));
        }
    }
}

static int32_t comes_before(void *user, const char *first, const char *second) {
    ++*(int *)user;
    return strcmp(first, second) < 0;
}

static void each_axis_has_its_own_oracle(void **state) {
    (void)state;
    const tg_prototype tiles[] = {
        {.name = "a", .edges = "1"}, {.name = "b", .edges = "2"}, {.name = "c", .edges = "3"}};
    const tg_colour_pair pair = {"3", "1"};
    int asked = 0;
    tg_tileset *set = created((tg_tileset_desc){
        .prototype_count = 3,
        .prototypes = tiles,
        .horizontal = {.kind = TG_ORACLE_CALLBACK, .fits = comes_before, .user = &asked},
        .vertical = {.kind = TG_ORACLE_PAIRS, .pair_count = 1, .pairs = &pair}});
    tg_tileset *extended = created((tg_tileset_desc){
        .prototype_count = 3, .prototypes = tiles, .vertical = {.pair_count = 1, .pairs = &pair}});
    for (uint32_t a = 0; a < 3; a++) {
        for (uint32_t b = 0; b < 3; b++) {
            assert_int_equal(tg_tileset_fits(set, a, TG_EAST, b), a < b);
            assert_int_equal(tg_tileset_fits(set, a, TG_WEST, b), a > b);
            assert_int_equal(tg_tileset_fits(set, a, TG_SOUTH, b), a == 2 && b == 0);
            assert_int_equal(tg_tileset_fits(extended, a, TG_SOUTH, b),
                             a == b || (a == 2 && b == 0));
            assert_int_equal(tg_tileset_fits(extended, a, TG_EAST, b), a == b);
        }
    }
    assert_int_equal(asked, 9);
}

static void tiles_are_found_by_their_colours(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile end\nedges road,dry grass,dry grass,wet grass,dry\nrotate\ntile "
                             "plain\nedges grass,dry\n");
    uint32_t tiles[5];
    size_t count = 0;
    OK(tg_tileset_match, set, "? road,? ? ?", NULL, tiles, 5, &count);
    assert_true(count == 1 && tiles[0] == tile_named(set, "end", 3));
    OK(tg_tileset_match, set, "?,dry", NULL, tiles, 5, &count);
    assert_true(count == 1 && tiles[0] == 4);
    OK(tg_tileset_match, set, "grass ? ? ?", NULL, tiles, 5, &count);
    assert_int_equal(count, 0);
    OK(tg_tileset_match, set, NULL, NULL, NULL, 0, &count);
    assert_int_equal(count, 5);
    tiles[2] = 77;
    FAILS(TG_E_CAPACITY, "room for 4", tg_tileset_match, set, "grass,? ? ? ?", NULL, tiles, 2,
          &count);
    assert_true(count == 4 && tiles[0] == 1 && tiles[1] == 2 && tiles[2] == 77);
    FAILS(TG_E_ARGUMENT, "has 2 colours", tg_tileset_match, set, "a b", NULL, tiles, 5, &count);
    FAILS(TG_E_NOT_FOUND, "no tile \"x\"", tg_tileset_find, set, "x", 0, tiles);
    FAILS(TG_E_NOT_FOUND, "no orientation 1", tg_tileset_find, set, "plain", 1, tiles);
}

static float weight_in(const tg_tileset *set, uint32_t tile, const char *biome) {
    float weight = -1;
    OK(tg_tileset_weight, set, tile, biome, &weight);
    return weight;
}

static void joined_sets_keep_their_tiles_rules_weights_and_content(void **state) {
    (void)state;
    tg_tileset *sets[] = {
        parsed("oracle pairs\nallow black white\ntile a\nedges black\nbiome cold 5\ntile b\nedges "
               "white\n"),
        parsed("tile a\nedges grass\nweight 3\nbiome hot 0\nwater 0,0 1,0 1,1 0,1\ntile c\nedges "
               "white\nbiome cold 7\n"),
    };
    tg_tileset *set = NULL;
    OK(tg_tileset_join, sets, 2, &set);
    keep_tileset(set);
    assert_int_equal(tile_named(set, "a~2", 0), 2);
    assert_true(tg_tileset_fits(set, 0, TG_EAST, 3) && tg_tileset_fits(set, 2, TG_EAST, 2));
    assert_false(tg_tileset_fits(set, 0, TG_EAST, 0) || tg_tileset_fits(set, 0, TG_EAST, 2));
    assert_true(weight_in(set, 0, "cold") == 5 && weight_in(set, 2, "cold") == 3 &&
                weight_in(set, 3, "cold") == 7);
    assert_true(weight_in(set, 0, "hot") == 1 && weight_in(set, 2, "hot") == 0 &&
                weight_in(set, 2, NULL) == 3);
    assert_string_equal(tg_tileset_biome(set, 1), "hot");
    assert_null(tg_tileset_biome(set, 2));
    uint8_t water[4];
    OK(tg_tiling_is_water, stored(set, 4, 1, (uint32_t[]){0, 1, 2, 3}), &(tg_grid){0, 0, 4, 1, 1},
       water, 0);
    assert_memory_equal(water, "\0\0\1\0", 4);
    FAILS(TG_E_ARGUMENT, "count is 0", tg_tileset_join, sets, 0, &set);
    FAILS(TG_E_ARGUMENT, "tilesets[1]", tg_tileset_join, (tg_tileset *[]){sets[0], NULL}, 2, &set);
}

static void refuses(tg_status status, const char *words, tg_tileset_desc desc) {
    desc.size = sizeof desc;
    desc.prototype_count += desc.prototype_count == 0;
    tg_tileset *set = NULL;
    FAILS(status, words, tg_tileset_create, context, &desc, &set);
    assert_null(set);
}

static void bad_descriptions_name_the_field(void **state) {
    (void)state;
    const tg_prototype plain[] = {{.name = "a", .edges = "x"}, {.name = "a"}};
    refuses(TG_E_ARGUMENT, "prototypes must not be NULL", (tg_tileset_desc){0});
    refuses(TG_E_LIMIT, "the most is 65535",
            (tg_tileset_desc){.prototypes = plain, .prototype_count = UINT32_MAX});
    refuses(TG_E_ARGUMENT, "prototypes[1]: there are two tiles named \"a\"",
            (tg_tileset_desc){.prototypes = plain, .prototype_count = 2});
    refuses(TG_E_ARGUMENT, "needs a name", (tg_tileset_desc){.prototypes = &(tg_prototype){0}});
    refuses(TG_E_ARGUMENT, "edges has 3 colours",
            (tg_tileset_desc){.prototypes = &(tg_prototype){.name = "a", .edges = "a b c"}});
    refuses(TG_E_ARGUMENT, "only an edge",
            (tg_tileset_desc){.prototypes = &(tg_prototype){.name = "a", .corners = "a/b"}});
    refuses(TG_E_ARGUMENT, "orientations",
            (tg_tileset_desc){.prototypes = &(tg_prototype){.name = "a", .orientations = 256}});
    refuses(TG_E_ARGUMENT, "NaN", (tg_tileset_desc){.prototypes = plain, .weights = &(float){NAN}});
    refuses(TG_E_ARGUMENT, "biomes[0]: a weight",
            (tg_tileset_desc){.prototypes = plain,
                              .biome_count = 1,
                              .biomes = &(tg_biome){"b", &(float){-1}, 1}});
    refuses(TG_E_ARGUMENT, "weight_count is 2",
            (tg_tileset_desc){.prototypes = plain,
                              .biome_count = 1,
                              .biomes = &(tg_biome){"b", (float[]){1, 1}, 2}});
    refuses(TG_E_ARGUMENT, "vertical: pairs[0]: no tile has the colour \"y\"",
            (tg_tileset_desc){.prototypes = plain,
                              .vertical = {.pair_count = 1, .pairs = &(tg_colour_pair){"x", "y"}}});
    refuses(TG_E_ARGUMENT, "fits must not be NULL",
            (tg_tileset_desc){.prototypes = plain, .horizontal.kind = TG_ORACLE_CALLBACK});
    tg_tileset *set = NULL;
    FAILS(TG_E_ARGUMENT, "at least one tile", tg_tileset_create, context, NULL, &set);
    FAILS(TG_E_ARGUMENT, "context", tg_tileset_create, NULL, NULL, &set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(orientations_turn_anticlockwise_and_then_mirror),
        TEST(an_asymmetric_edge_fits_its_reverse_alone),
        TEST(neighbours_must_agree_on_both_corners),
        TEST(each_axis_has_its_own_oracle),
        TEST(tiles_are_found_by_their_colours),
        TEST(joined_sets_keep_their_tiles_rules_weights_and_content),
        TEST(bad_descriptions_name_the_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

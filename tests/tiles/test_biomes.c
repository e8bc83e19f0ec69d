#include "import/weights.h"
#include "support/command.h"
#include "support/meshes.h"
#include "support/samples.h"

static float weight_of(const tg_tileset *set, uint32_t tile, const char *biome) {
    float weight = -1;
    OK(tg_tileset_weight, set, tile, biome, &weight);
    return weight;
}

static tg_tileset *with_biome(tg_tileset *set, const char *name, const float *weights) {
    tg_tileset *result = NULL;
    OK(tg_tileset_with_biome, set, name, weights, info_of(set).tile_count, &result);
    return keep_tileset(result);
}

static tg_tileset *learned_from_drawing(uint32_t pattern_size) {
    tg_tileset *set = NULL;
    OK(tg_tileset_learn,
       stored(parsed("tile .\ntile *\ntile ~\n"), 4, 3,
              (uint32_t[]){0, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0}),
       DESC(tg_learn_desc, .pattern_size = pattern_size), &set);
    return keep_tileset(set);
}

static void any_set_takes_a_biome_and_keeps_it_when_saved(void **state) {
    (void)state;
    tg_tileset *sets[] = {slope_set(context, 0), learned_from_drawing(1), learned_from_drawing(2),
                          parsed_file(context, "examples/countryside.tileset")};
    for (size_t i = 0; i < COUNT(sets); i++) {
        tg_tileset_info before = info_of(sets[i]);
        float *weights = scratch(before.tile_count, sizeof *weights);
        for (uint32_t tile = 0; tile < before.tile_count; tile++)
            weights[tile] = (float)random_below(9);
        size_t length = 0;
        const uint8_t *bytes = saved(with_biome(sets[i], "added", weights), NULL, &length);
        tg_tileset *loaded = NULL;
        OK(tg_tileset_load, context, bytes, length, &loaded);
        keep_tileset(loaded);
        assert_int_equal(info_of(loaded).biome_count, before.biome_count + 1);
        assert_int_equal(info_of(loaded).queries, before.queries);
        const char *older = tg_tileset_biome(sets[i], 0);
        for (uint32_t tile = 0; tile < before.tile_count; tile++) {
            assert_true(weight_of(loaded, tile, "added") == weights[tile]);
            assert_true(weight_of(loaded, tile, older) == weight_of(sets[i], tile, older));
        }
    }
}

static void a_biome_of_the_same_name_is_replaced(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\nbiome wet 5\ntile b\nrotate 2\n");
    tg_tileset *once = with_biome(set, "wet", (float[]){0, 0, 3});
    tg_tileset *twice = with_biome(once, "wet", (float[]){4, 0, 0});
    size_t lengths[2];
    saved(once, NULL, &lengths[0]);
    saved(twice, NULL, &lengths[1]);
    assert_int_equal(lengths[0], lengths[1]);
    tg_solve_desc desc = {.rect = {0, 0, 6, 6}, .biome = "wet"};
    assert_int_equal(count_named(solved(once, desc), "b"), 36);
    assert_int_equal(count_named(solved(twice, desc), "a"), 36);
    tg_tileset *none = set;
    FAILS(TG_E_ARGUMENT, "has 3 tiles", tg_tileset_with_biome, set, "x", (float[2]){0}, 2, &none);
    FAILS(TG_E_ARGUMENT, "a name", tg_tileset_with_biome, set, "", (float[3]){0}, 3, &none);
    FAILS(TG_E_ARGUMENT, "name", tg_tileset_with_biome, set, NULL, (float[3]){0}, 3, &none);
    FAILS(TG_E_ARGUMENT, "weights[1]", tg_tileset_with_biome, set, "x", (float[3]){1, -1}, 3,
          &none);
    assert_null(none);
}

static void a_learned_biome_scales_the_counts_of_the_shown_tile(void **state) {
    (void)state;
    static const text_list texts = {{"b:*=3", "b:.=0.5", "b:~=0"}, 3};
    for (uint32_t size = 1; size <= 2; size++) {
        tile_kit rules = {0};
        tg_tileset *set = learned_from_drawing(size);
        tg_tileset_retain(set);
        kit_adopt(&rules, set);
        assert_true(apply_learned_biome_weights(&rules, &texts));
        for (uint32_t tile = 0; tile < rules.info.tile_count; tile++) {
            char shown = tile_info_of(set, tile).name[0];
            assert_near(weight_of(rules.set, tile, "b"),
                        weight_of(set, tile, NULL) * (shown == '*'   ? 3
                                                      : shown == '.' ? 0.5
                                                                     : 0),
                        0);
        }
        kit_free(&rules);
    }
}

static void the_command_line_gives_biomes(void **state) {
    (void)state;
    write_text("s.tileset", "tile ash\nedges g\ntile aspen\nedges g\nbiome old 7\n"
                            "tile birch\nedges g\ntile alien\nedges x\nbiome old 9\n");
    RUNS(0, "bbbb\nbbbb\n",
         "tilegen tileset s.tileset --family ash --biome-weight 'bare:a*=0' --biome-weight "
         "'lush:a*=4' --biome-weight old:birch=2 -o s.tgset > list.txt && tilegen solve s.tgset "
         "--biome bare --size 4x2 -o a.txt && cat a.txt");
    RUNS(0, "g g g g  in old 7  in bare 0  in lush 4\n", "grep aspen list.txt");
    RUNS(0, "g g g g  in old 2\n", "grep birch list.txt");
    RUNS(0, "weight 0       edges x x x x\n", "grep alien list.txt");
    RUNS(0, "\"alien\" can never meet",
         "tilegen tileset s.tileset --family ash --biome-weight b:alien=1");
    RUNS(1, "no tile \"oak\"", "tilegen tileset s.tileset --biome-weight b:oak=1");
    RUNS(1, "such as desert:cactus", "tilegen tileset s.tileset --biome-weight ash=1");
    RUNS(1, "such as desert:cactus", "tilegen tileset s.tileset --biome-weight b:ash");
    RUNS(1, "must be 0, or", "tilegen tileset s.tileset --biome-weight b:ash=-1");
    write_text("e.txt", "ab\nba\n");
    RUNS(1, "is an example", "tilegen tileset e.txt --biome-weight b:a=1");
}

static tg_status add_a_biome(tg_context *owner, tg_error *error) {
    tg_tileset *sets[2] = {NULL, NULL};
    tg_status status = tg_tileset_parse(owner, "tile a", 6, &sets[0], error);
    if (status == TG_OK)
        status = tg_tileset_with_biome(sets[0], "b", (float[]){2}, 1, &sets[1], error);
    tg_tileset_release(sets[0]);
    tg_tileset_release(sets[1]);
    return status;
}

static void refused_memory_leaves_nothing_behind(void **state) {
    (void)state;
    refuse_each_allocation(add_a_biome);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(any_set_takes_a_biome_and_keeps_it_when_saved),
        TEST(a_biome_of_the_same_name_is_replaced),
        TEST(a_learned_biome_scales_the_counts_of_the_shown_tile),
        COMMAND_TEST(the_command_line_gives_biomes),
        TEST(refused_memory_leaves_nothing_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

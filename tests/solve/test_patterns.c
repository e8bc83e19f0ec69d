// Steering sets of overlapping patterns by the tiles that they show, and propagation by colour.
#include "support/worlds.h"

#define CASES "tests/cases/worlds/"

static tg_tiling *shown_with(tg_tiling *tiling, const tg_tiling *example) {
    tg_tiling *shown = NULL;
    OK(tg_tiling_with_tileset, tiling, tiling_info_of(example).tileset, &shown);
    return keep_tiling(shown);
}

static char letter_at(const tg_tiling *tiling, int64_t x, int64_t y) {
    return *tile_info_of(tiling_info_of(tiling).tileset, tg_tiling_tile(tiling, x, y)).name;
}

static bool example_has_square(const tg_tiling *example, const tg_tiling *shown, int x, int y) {
    tg_tiling_info info = tiling_info_of(example);
    uint32_t width = info.rect.width - (info.wrap & TG_WRAP_X ? 0 : 2);
    uint32_t height = info.rect.height - (info.wrap & TG_WRAP_Y ? 0 : 2);
    for (uint32_t i = 0; i < width * height; i++) {
        int same = 0;
        while (same < 9 && tg_tiling_tile(shown, x + same % 3, y + same / 3) ==
                               tg_tiling_tile(example, i % width + (uint32_t)same % 3,
                                              i / width + (uint32_t)same / 3))
            same++;
        if (same == 9)
            return true;
    }
    return false;
}

// Every 3 by 3 square of the result is in the example.
static tg_tiling *expect_like(tg_tiling *tiling, const tg_tiling *example) {
    tg_tiling *shown = shown_with(tiling, example);
    tg_rect rect = tiling_info_of(shown).rect;
    for (int y = 0; y + 2 < (int)rect.height; y++) {
        for (int x = 0; x + 2 < (int)rect.width; x++)
            assert_true(example_has_square(example, shown, x, y));
    }
    return shown;
}

static tg_allowance showing(const tg_tileset *set, const char *name, tg_rect rect) {
    uint32_t *tiles = scratch(info_of(set).tile_count, sizeof *tiles);
    tg_allowance allowance = {.rect = rect, .tiles = tiles};
    OK(tg_tileset_showing, set, name, tiles, info_of(set).tile_count, &allowance.tile_count);
    return allowance;
}

static void a_cell_can_be_held_to_any_pattern_that_shows_a_tile(void **state) {
    (void)state;
    tg_tiling *example = example_from_text(CASES "isle.txt", 0);
    tg_tileset *set = learned_from_text(CASES "isle.txt", 0, (tg_learn_desc){.pattern_size = 3});
    const tg_allowance peak = showing(set, "#", (tg_rect){3, 3, 2, 1});
    for (uint64_t seed = 0; seed < 10; seed++) {
        const tg_rect rect = {0, 0, 8 + (uint32_t)seed, 8};
        tg_tiling *tilings[] = {
            solved(set,
                   (tg_solve_desc){
                       .seed = seed, .rect = rect, .allowances = &peak, .allowance_count = 1}),
            region_of(world_of(set, (tg_chunk_world_desc){.seed = seed,
                                                          .allowances = &peak,
                                                          .allowance_count = 1}),
                      rect)};
        for (int i = 0; i < 2; i++) {
            tg_tiling *shown = expect_like(tilings[i], example);
            assert_true(letter_at(shown, 3, 3) == '#' && letter_at(shown, 4, 3) == '#');
        }
    }
    FAILS(TG_E_NOT_FOUND, "\"x\"", tg_tileset_showing, set, "x", NULL, 0, &(size_t){0});
}

static void a_side_view_stands_on_its_ground(void **state) {
    (void)state;
    const tg_rect rect = {0, 0, 40, 10};
    for (uint32_t round = 0; round < 9; round++) {
        uint32_t wrap = round % 3 == 2 ? TG_WRAP_X | TG_WRAP_Y : 0;
        tg_tileset *set = learned_from_text(
            CASES "side.txt", wrap,
            (tg_learn_desc){.pattern_size = 3, .rim = round % 3 ? TG_RIM_GROUND : TG_RIM_AUTO});
        const tg_allowance floor = showing(set, "#", (tg_rect){0, 9, 40, 1});
        tg_solve_desc desc = {.seed = round,
                              .rect = rect,
                              .allowances = &floor,
                              .allowance_count = round % 3 == 0,
                              .borders = &(tg_border){.sides = 1 << TG_SOUTH, .edge = "ground"},
                              .border_count = round % 3 != 0};
        tg_tiling *shown =
            expect_like(solved(set, desc), example_from_text(CASES "side.txt", wrap));
        for (int x = 0; x < 40; x++)
            assert_true(letter_at(shown, x, 9) == '#' && letter_at(shown, x, 0) != '#');
        assert_true(count_named(shown, "#") <= 80);
    }
    tg_tileset *plain = learned_from_text(CASES "side.txt", 0,
                                          (tg_learn_desc){.pattern_size = 3, .rim = TG_RIM_NONE});
    FAILS(TG_E_NOT_FOUND, "\"#\"", tg_tileset_showing, plain, "#", NULL, 0, &(size_t){0});
}

enum { WIDTH = 40, HEIGHT = 24 };

static size_t flood_peaks(const tg_tiling *shown, int start) {
    bool seen[WIDTH * HEIGHT] = {false};
    int queue[WIDTH * HEIGHT] = {start};
    size_t end = 1;
    seen[start] = true;
    for (size_t i = 0; i < 4 * end; i++) {
        int x = queue[i / 4] % WIDTH + (i % 4 == 0) - (i % 4 == 1);
        int y = queue[i / 4] / WIDTH + (i % 4 == 2) - (i % 4 == 3);
        if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT || seen[y * WIDTH + x] ||
            letter_at(shown, x, y) != '#')
            continue;
        seen[y * WIDTH + x] = true;
        queue[end++] = y * WIDTH + x;
    }
    return end;
}

static void paths_go_by_the_shown_tile(void **state) {
    (void)state;
    tg_tiling *example = example_from_text(CASES "isle.txt", 0);
    tg_tileset *set = learned_from_text(CASES "isle.txt", 0, (tg_learn_desc){.pattern_size = 3});
    for (uint64_t seed = 0; seed < 10; seed++) {
        tg_tiling *shown =
            expect_like(solved(set, (tg_solve_desc){.seed = seed,
                                                    .rect = {0, 0, WIDTH, HEIGHT},
                                                    .paths = {.edges = "#",
                                                              .cells = &(tg_cell){20, 12, 0, 0},
                                                              .cell_count = 1,
                                                              .one_network = 1}}),
                        example);
        assert_int_equal(flood_peaks(shown, 12 * WIDTH + 20), count_named(shown, "#"));
    }
}

// The same tiles, and one of weight 0 that fits them all, so that the set does not fit by colour.
static tg_tileset *without_colours(const tg_tileset *set) {
    uint32_t count = info_of(set).tile_count;
    tg_prototype *prototypes = scratch(count + 1, sizeof *prototypes);
    float *weights = scratch(count + 1, sizeof *weights);
    tg_tile_pair *pairs = scratch((size_t)200 * count, sizeof *pairs);
    size_t pair_count = 0;
    char(*names)[12] = scratch(count + 1, sizeof *names);
    for (uint32_t tile = 0; tile <= count; tile++) {
        snprintf(names[tile], sizeof *names, "%u", tile);
        prototypes[tile].name = names[tile];
    }
    for (uint32_t tile = 0; tile < count; tile++) {
        OK(tg_tileset_weight, set, tile, NULL, &weights[tile]);
        for (uint32_t i = 0; i < 4 * (count + 1); i++) {
            assert_true(pair_count < (size_t)200 * count);
            if (i / 4 == count || (i % 4 < 2 && tg_tileset_fits(set, tile, i % 4, i / 4)))
                pairs[pair_count++] = (tg_tile_pair){tile, i % 4, i / 4};
        }
    }
    tg_tileset *twin = NULL;
    OK(tg_tileset_create, context,
       DESC(tg_tileset_desc, .prototypes = prototypes, .prototype_count = count + 1,
            .weights = weights, .tile_pairs = pairs, .tile_pair_count = pair_count),
       &twin);
    return keep_tileset(twin);
}

static void propagation_by_colour_gives_the_same_tilings_as_by_tile(void **state) {
    (void)state;
    tg_tileset *sets[] = {learned_from_text(CASES "terrain48.txt", TG_WRAP_X | TG_WRAP_Y,
                                            (tg_learn_desc){.pattern_size = 3}),
                          learned_from_text(CASES "pond.txt", TG_WRAP_X | TG_WRAP_Y,
                                            (tg_learn_desc){.pattern_size = 6}),
                          random_set(context, 400, 18, false),
                          random_set(context, 1500, 34, false)};
    for (size_t i = 0; i < COUNT(sets); i++) {
        tg_tileset *twin = without_colours(sets[i]);
        assert_true(info_of(sets[i]).tile_count > 192);
        for (uint32_t order = TG_ORDER_FEWEST; order <= TG_ORDER_WINDING; order++) {
            const tg_solve_desc desc = {.seed = i, .order = order, .rect = {0, 0, 20, 14}};
            size_t count = 0;
            const uint32_t *cells = cells_of(solved(sets[i], desc), &count);
            assert_memory_equal(cells, cells_of(solved(twin, desc), &count), count * sizeof *cells);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(a_cell_can_be_held_to_any_pattern_that_shows_a_tile),
        TEST_2(a_side_view_stands_on_its_ground),
        TEST_2(paths_go_by_the_shown_tile),
        TEST_2(propagation_by_colour_gives_the_same_tilings_as_by_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

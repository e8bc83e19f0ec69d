// The order of the solver's choices, and what it leaves in the result.
#include "solve/winding.h"
#include "support/samples.h"

static void expect_each_cell_once(const uint32_t *cells, const uint32_t *end, uint32_t count) {
    bool *seen = calloc(count, sizeof *seen);
    assert_int_equal(end - cells, count);
    for (uint32_t i = 0; i < count; i++) {
        assert_true(cells[i] < count && !seen[cells[i]]);
        seen[cells[i]] = true;
    }
    free(seen);
}

static void the_curves_pass_through_each_cell_of_any_rectangle_once(void **state) {
    (void)state;
    static const uint32_t sides[] = {1, 2, 3, 4, 5, 7, 8, 13, 31, 64, 97, 250};
    uint32_t *cells = scratch((size_t)250 * 250, sizeof *cells);
    tgi_random random = {1};
    for (uint32_t i = 0; i < COUNT(sides) * COUNT(sides) * 8; i++) {
        uint32_t width = sides[i / 8 % COUNT(sides)];
        uint32_t height = sides[i / 8 / COUNT(sides)];
        tgi_sweep sweep = tgi_sweep_over(0, width, height, width, i % 8);
        expect_each_cell_once(cells, tgi_list_winding(sweep, &random, cells), width * height);
        expect_each_cell_once(cells, tgi_list_outwards(sweep, 1 + random_below(6), &random, cells),
                              width * height);
        expect_each_cell_once(cells, tgi_list_hexagons(width, height, i % 2, &random, cells),
                              width * height);
    }
}

// The most that the count of one turn of the tile differs from their mean, as a share of that.
static double grain_of(tg_tileset *set, const char *name, uint32_t turns, tg_solve_desc desc) {
    desc.rect = (tg_rect){0, 0, 256, 256};
    size_t count = 0;
    const uint32_t *cells = cells_of(solved(set, desc), &count);
    const uint32_t first = tile_named(set, name, 0);
    double counts[6] = {0};
    double mean = 0;
    for (size_t i = 0; i < count; i++) {
        if (cells[i] >= first && cells[i] < first + turns) {
            counts[cells[i] - first]++;
            mean += 1.0 / turns;
        }
    }
    double grain = 0;
    for (uint32_t turn = 0; turn < turns; turn++)
        grain = fmax(grain, fabs(counts[turn] / mean - 1));
    assert_true(mean > 300);
    return grain;
}

static void the_default_leaves_no_grain_where_rows_do(void **state) {
    (void)state;
    tg_tileset *coast = parsed_file(context, "tests/cases/worlds/coast.tileset");
    tg_tileset *highlands = parsed_file(context, "examples/highlands.tileset");
    tg_tileset *hexes =
        parsed("topology hexagon\ntile a\nedges g\ntile b\nedges r g r g g g\nrotate");
    for (uint64_t seed = 0; seed < 8; seed++) {
        const tg_solve_desc desc = {.seed = seed};
        assert_true(grain_of(coast, "cape", 4, desc) <= 0.1);
        assert_true(grain_of(coast, "shore", 4, desc) <= 0.1);
        assert_true(grain_of(coast, "bay", 4, desc) <= 0.1);
        assert_true(grain_of(highlands, "coast", 4, desc) <= 0.1);
        assert_true(grain_of(hexes, "b", 6, desc) <= 0.1);
    }
    assert_true(grain_of(coast, "cape", 4, (tg_solve_desc){.order = TG_ORDER_ROWS}) > 0.2);
}

static void the_default_follows_the_weights_all_over_the_map(void **state) {
    (void)state;
    // Sea and land weigh the same, and so each has half of the corners.
    tg_tileset *set = parsed_file(context, "tests/cases/worlds/coast.tileset");
    tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {0, 0, 512, 512}});
    double seas[16] = {0};
    for (int i = 0; i < 512 * 512; i++)
        seas[i % 512 / 128 + i / 512 / 128 * 4] +=
            *tg_tileset_corner(set, tg_tiling_tile(tiling, i % 512, i / 512), 0) == 's';
    for (int i = 0; i < 16; i++)
        assert_near(seas[i] / (128 * 128), 0.5, 0.08);
}

static void an_edition_only_chooses_among_named_options(void **state) {
    (void)state;
    tg_tileset *sets[] = {parsed_file(context, "examples/highlands.tileset"), NULL};
    tg_context *latest = NULL;
    OK(tg_context_create, DESC(tg_context_desc, .edition = 2), &latest);
    sets[1] = parsed_file(latest, "examples/highlands.tileset");
    tg_context_release(latest);
    const uint32_t village = tile_named(sets[0], "village", 0);
    for (int i = 0; i < 2; i++) {
        tg_solve_desc desc = {
            .rect = {0, 0, 40, 40}, .quotas = &(tg_quota){&village, 1, 20, 0}, .quota_count = 1};
        size_t count = 0;
        const uint32_t *by_default = cells_of(solved(sets[i], desc), &count);
        desc.order = i ? TG_ORDER_WINDING : TG_ORDER_ROWS;
        desc.steering = i ? TG_STEERING_LIGHT : TG_STEERING_BLUNT;
        assert_memory_equal(by_default, cells_of(solved(sets[!i], desc), &count),
                            count * sizeof *by_default);
    }
    FAILS(TG_E_UNSUPPORTED, "edition is 3", tg_context_create, DESC(tg_context_desc, .edition = 3),
          &latest);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(the_curves_pass_through_each_cell_of_any_rectangle_once),
        TEST_2(the_default_leaves_no_grain_where_rows_do),
        TEST_2(the_default_follows_the_weights_all_over_the_map),
        TEST(an_edition_only_chooses_among_named_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/samples.h"

// Drives along the road from its first cell, and must be back there after every cell of road.
static uint64_t expect_one_loop(tg_track_desc desc) {
    static const int steps[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    tg_tiling *track = NULL;
    desc.size = sizeof desc;
    OK(tg_tiling_create_track, context, &desc, &track);
    const tg_tileset *set = tiling_info_of(track).tileset;
    size_t count = 0;
    const uint32_t *cells = cells_of(track, &count);
    size_t start = 0;
    while (cells[start] == 0)
        start++;
    int64_t x = (int64_t)(start % desc.width);
    int64_t y = (int64_t)(start / desc.width);
    size_t driven = 0;
    uint32_t heading = TG_NORTH;
    do {
        uint32_t tile = tg_tiling_tile(track, x, y);
        assert_int_not_equal(tile, TG_NO_TILE);
        assert_string_equal(tg_tileset_edge(set, tile, (heading + 2) % 4), "road");
        for (heading = (heading + 3) % 4; strcmp(tg_tileset_edge(set, tile, heading), "road") != 0;)
            heading = (heading + 1) % 4;
        uint8_t on_road = 0;
        OK(tg_tiling_in_path_at, track, (double)x + 0.5 + 0.49 * steps[heading][0],
           (double)y + 0.5 + 0.49 * steps[heading][1], &on_road);
        assert_true(on_road);
        x += steps[heading][0];
        y += steps[heading][1];
        assert_true(++driven <= count);
    } while (y * desc.width + x != (int64_t)start);
    assert_int_equal(driven, count - count_named(track, "field"));
    tg_tiling_release(track);
    return hash_words(0, cells, count);
}

static void the_counts_are_those_of_cycles_in_grid_graphs(void **state) {
    (void)state;
    static const uint32_t cases[][3] = {{2, 2, 1},  {3, 3, 13}, {4, 4, 213}, {5, 5, 9349},
                                        {3, 4, 40}, {9, 2, 36}, {2, 9, 36}};
    uint64_t count = 0;
    for (size_t i = 0; i < COUNT(cases); i++) {
        OK(tg_track_count, cases[i][0], cases[i][1], &count);
        assert_int_equal(count, cases[i][2]);
    }
    FAILS(TG_E_LIMIT, "cannot be counted", tg_track_count, 7, 7, &count);
}

static void each_number_gives_another_loop_and_seeds_reach_them_all(void **state) {
    (void)state;
    uint64_t loops[213];
    bool drawn[213] = {false};
    for (uint32_t i = 0; i < 213; i++) {
        loops[i] = expect_one_loop((tg_track_desc){.width = 4, .height = 4, .number = i + 1});
        for (uint32_t other = 0; other < i; other++)
            assert_int_not_equal(loops[i], loops[other]);
    }
    for (uint32_t seed = 0; seed < 2500; seed++) {
        uint64_t loop = expect_one_loop((tg_track_desc){.width = 4, .height = 4, .seed = seed});
        for (size_t i = 0; i < 213; i++)
            drawn[i] |= loops[i] == loop;
    }
    assert_null(memchr(drawn, false, sizeof drawn));
}

static void a_random_track_is_one_loop_at_any_size(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 200; seed++)
        expect_one_loop((tg_track_desc){
            .width = 2 + random_below(20), .height = 2 + random_below(20), .seed = seed});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_counts_are_those_of_cycles_in_grid_graphs),
        TEST(each_number_gives_another_loop_and_seeds_reach_them_all),
        TEST(a_random_track_is_one_loop_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/meshes.h"
#include "support/samples.h"

enum { SAMPLE_SETS = 7 };

static const char meadow[] =
    "tile a\nedges x\nbiome cold 2\npath 0.1 0,0 ~0,1 1,1\nwater 0,0 1,0 0,1\n"
    "tile b\nedges y x x x\nrotate\nweight 3\npoints 2 0.5,0.25\nallow x y\n";

static tg_tileset *sample_set(int number) {
    tg_tileset *set = NULL;
    tg_provider *provider = NULL;
    switch (number) {
    case 0:
        return parsed(meadow);
    case 1:
        return noise_set(context, (tg_noise_desc){.seed = 3, .bands = 2, .corner_colours = 2});
    case 2:
        OK(tg_tileset_create_poisson, context,
           DESC(tg_poisson_desc, .seed = 4, .distance = 0.25F, .edge_colours = 2), &set);
        return keep_tileset(set);
    case 3:
        return slope_set(context, 0);
    case 4:
        OK(tg_provider_create_bitmaps, context,
           DESC(tg_bitmaps_desc, .prototype_count = 2, .width = 2, .height = 1,
                .water = (uint8_t[]){1, 0, 0, 1}),
           &provider);
        OK(tg_tileset_attach, parsed(meadow), provider, &set);
        tg_provider_release(provider);
        return keep_tileset(set);
    case 5:
        OK(tg_tileset_learn, stored(parsed(meadow), 3, 3, (uint32_t[]){0, 1, 0, 2, 0, 0, 0, 4, 1}),
           DESC(tg_learn_desc, .pattern_size = 2), &set);
        return keep_tileset(set);
    default:
        OK(tg_tileset_join,
           ((tg_tileset *[]){parsed(meadow), noise_set(context, (tg_noise_desc){.seed = 3})}), 2,
           &set);
        return keep_tileset(set);
    }
}

static tg_tileset *loaded(const void *bytes, size_t length) {
    tg_tileset *set = NULL;
    OK(tg_tileset_load, context, bytes, length, &set);
    return keep_tileset(set);
}

static tg_tiling *loaded_tiling(tg_tileset *set, const void *bytes, size_t length) {
    tg_tiling *tiling = NULL;
    OK(tg_tiling_load, set, bytes, length, &tiling);
    return keep_tiling(tiling);
}

// Of all that the queries say about one tile.
static uint64_t hash_of_content(tg_tileset *set, uint32_t tile) {
    tg_tiling *alone = stored(set, 1, 1, &tile);
    tg_grid grid = {0, 0, 16, 16, 1.0 / 16};
    float heights[256] = {0};
    uint32_t flags[2][64] = {{0}};
    tg_point points[64] = {{0}};
    size_t count = 0;
    tg_tiling_heights(alone, &grid, heights, 0, NULL);
    tg_tiling_in_path(alone, &grid, (uint8_t *)flags[0], 0, NULL);
    tg_tiling_is_water(alone, &grid, (uint8_t *)flags[1], 0, NULL);
    tg_tiling_points_at(alone, 0.5, 0.5, points, 64, &count, NULL);
    return hash_words(hash_words(hash_words(0, heights, 256), flags, 128), points,
                      sizeof points / 4);
}

static void expect_same_sets(tg_tileset *a, tg_tileset *b) {
    tg_tileset_info infos[] = {info_of(a), info_of(b)};
    assert_memory_equal(&infos[0], &infos[1], sizeof infos[0]);
    for (uint32_t tile = 0; tile < infos[0].tile_count; tile++) {
        assert_string_equal(tile_info_of(a, tile).name, tile_info_of(b, tile).name);
        assert_int_equal(hash_of_content(a, tile), hash_of_content(b, tile));
        for (uint32_t i = 0; i < 4 * infos[0].tile_count; i++)
            assert_int_equal(tg_tileset_fits(a, tile, i % 4, i / 4),
                             tg_tileset_fits(b, tile, i % 4, i / 4));
        for (uint32_t biome = 0; biome <= infos[0].biome_count; biome++) {
            float weights[2];
            OK(tg_tileset_weight, a, tile, tg_tileset_biome(a, biome), &weights[0]);
            OK(tg_tileset_weight, b, tile, tg_tileset_biome(a, biome), &weights[1]);
            assert_near(weights[0], weights[1], 0);
        }
    }
}

static void expect_same_cells(const tg_tiling *a, const tg_tiling *b) {
    tg_tiling_info infos[] = {tiling_info_of(a), tiling_info_of(b)};
    infos[0].tileset = infos[1].tileset;
    assert_memory_equal(&infos[0], &infos[1], sizeof infos[0]);
    for (int64_t i = 0; i < 400; i++)
        assert_int_equal(tg_tiling_tile(a, i % 20 - 10, i / 20 - 10),
                         tg_tiling_tile(b, i % 20 - 10, i / 20 - 10));
}

static tg_tiling *sample_tiling(bool endless) {
    tg_tiling *tiling = NULL;
    if (endless)
        return hashed(sample_set(1), 77);
    OK(tg_tiling_create_stored, sample_set(0),
       DESC(tg_stored_desc, .wrap = TG_WRAP_X, .rect = {-2, 3, 3, 2}, .placement = {0.5, -7, 2},
            .tiles = (uint32_t[]){0, 4, TG_NO_TILE, 2, 0, 1}),
       &tiling);
    return keep_tiling(tiling);
}

static void a_loaded_set_is_the_one_that_was_saved(void **state) {
    (void)state;
    for (int i = 0; i < SAMPLE_SETS; i++) {
        tg_tileset *set = sample_set(i);
        size_t lengths[2];
        const uint8_t *bytes = saved(set, NULL, &lengths[0]);
        tg_tileset *again = loaded(bytes, lengths[0]);
        expect_same_sets(set, again);
        assert_memory_equal(bytes, saved(again, NULL, &lengths[1]), lengths[0]);
    }
}

static void files_of_format_1_still_load(void **state) {
    (void)state;
    char path[64];
    size_t length = 0;
    for (int i = 0; i < SAMPLE_SETS; i++) {
        snprintf(path, sizeof path, "tests/store/format-1/sample%d.tgset", i);
        tg_tileset *set = sample_set(i);
        const char *bytes = read_whole(path, &length);
        expect_same_sets(set, loaded(bytes, length));
    }
    for (int i = 0; i < 2; i++) {
        snprintf(path, sizeof path, "tests/store/format-1/sample%d.tgmap", i);
        const char *bytes = read_whole(path, &length);
        expect_same_cells(sample_tiling(i), loaded_tiling(sample_set(i), bytes, length));
    }
}

static void a_loaded_tiling_is_the_one_that_was_saved(void **state) {
    (void)state;
    tg_tiling *graph = NULL;
    OK(tg_tiling_create_stored, sample_set(0),
       DESC(tg_stored_desc, .rect = {0, 0, 2, 1}, .tiles = (uint32_t[]){0, 1},
            .links = &(tg_link){0, 1, 1, 2}, .link_count = 1),
       &graph);
    tg_tiling *tilings[] = {
        sample_tiling(false), sample_tiling(true), keep_tiling(graph),
        solved(slope_set(context, TG_MATCH_CUBES), (tg_solve_desc){.rect = {0, 0, 3, 3}})};
    for (size_t i = 0; i < COUNT(tilings); i++) {
        size_t length = 0;
        const uint8_t *bytes = saved(NULL, tilings[i], &length);
        expect_same_cells(tilings[i],
                          loaded_tiling(tiling_info_of(tilings[i]).tileset, bytes, length));
    }
}

static void a_tiling_finds_its_tiles_by_name_or_says_which_is_missing(void **state) {
    (void)state;
    size_t length = 0;
    const uint8_t *bytes = saved(NULL, sample_tiling(false), &length);
    tg_tileset *grown = parsed("tile new\nedges x\ntile b\nedges x\nrotate\ntile a\nedges x\n");
    assert_int_equal(tg_tiling_tile(loaded_tiling(grown, bytes, length), -1, 3),
                     tile_named(grown, "b", 3));
    tg_tiling *tiling = NULL;
    FAILS(TG_E_NOT_FOUND, "\"b\"", tg_tiling_load, parsed("tile a\nedges x\n"), bytes, length,
          &tiling);
    bytes = saved(NULL, sample_tiling(true), &length);
    FAILS(TG_E_NOT_FOUND, "other tiles", tg_tiling_load, grown, bytes, length, &tiling);
    FAILS(TG_E_DATA, "not a saved tile set", tg_tileset_load, context, bytes, length, &grown);
}

static void a_hosts_provider_is_never_dropped_in_silence(void **state) {
    (void)state;
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    size_t lengths[2];
    OK(tg_provider_create, context, DESC(tg_provider_desc, .user = NULL), &provider);
    OK(tg_tileset_attach, sample_set(0), provider, &set);
    tg_provider_release(provider);
    FAILS(TG_E_UNSUPPORTED, "provider", tg_tileset_save, keep_tileset(set), 0, NULL, 0,
          &lengths[0]);
    OK(tg_tileset_save, set, TG_SAVE_SKIP_HOST_PROVIDERS, NULL, 0, &lengths[0]);
    saved(sample_set(0), NULL, &lengths[1]);
    assert_int_equal(lengths[0], lengths[1]);
}

// Loads a tiling of `set`, or a set if that is NULL.
static tg_status try_loading(tg_tileset *set, const uint8_t *bytes, size_t length) {
    uint8_t *exact = malloc(length + 1);
    memcpy(exact + 1, bytes, length);
    tg_tileset *result = NULL;
    tg_tiling *tiling = NULL;
    tg_status status = set != NULL ? tg_tiling_load(set, exact + 1, length, &tiling, NULL)
                                   : tg_tileset_load(context, exact + 1, length, &result, NULL);
    assert_true((status == TG_OK) == (result != NULL || tiling != NULL));
    tg_tileset_release(result);
    tg_tiling_release(tiling);
    free(exact);
    return status;
}

// CRC-32 bit by bit, as the format's description has it.
static void renew_checksum(uint8_t *bytes, size_t length) {
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < 8 * (length - 4); i++)
        sum = sum >> 1 ^ ((sum ^ (uint32_t)bytes[i / 8] >> i % 8) & 1 ? 0xedb88320U : 0);
    for (size_t i = 0; i < 4; i++)
        bytes[length - 4 + i] = (uint8_t)(~sum >> 8 * i);
}

static void data_that_is_cut_short_or_altered_is_refused(void **state) {
    (void)state;
    for (int i = 0; i < 2; i++) {
        size_t length = 0;
        tg_tileset *set = sample_set(0);
        uint8_t *bytes = saved(i == 0 ? set : NULL, sample_tiling(false), &length);
        set = i == 0 ? NULL : set;
        for (size_t at = 0; at < 8 * length; at++) {
            assert_int_equal(try_loading(set, bytes, at / 8), TG_E_DATA);
            bytes[at / 8] ^= (uint8_t)(1 << at % 8);
            assert_int_equal(try_loading(set, bytes, length), TG_E_DATA);
            bytes[at / 8] ^= (uint8_t)(1 << at % 8);
        }
        renew_checksum(bytes, length);
        assert_int_equal(try_loading(set, bytes, length), TG_OK);
        bytes[12] = i == 0 ? 3 : 2;
        renew_checksum(bytes, length);
        assert_int_equal(try_loading(set, bytes, length), TG_E_UNSUPPORTED);
    }
}

static void nonsense_under_a_good_checksum_does_no_harm(void **state) {
    (void)state;
    for (int i = 0; i < SAMPLE_SETS + 2; i++) {
        size_t length = 0;
        tg_tileset *set = sample_set(i % SAMPLE_SETS);
        uint8_t *bytes = i < SAMPLE_SETS ? saved(set, NULL, &length)
                                         : saved(NULL, sample_tiling(i % SAMPLE_SETS), &length);
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            uint8_t *place = bytes + 24 + random_below((uint32_t)length - 28);
            uint8_t old = *place;
            *place = (uint8_t)(round % 2 ? random_below(256) : old + 1U);
            renew_checksum(bytes, length);
            refused += try_loading(i < SAMPLE_SETS ? NULL : set, bytes, length) != TG_OK;
            *place = old;
        }
        assert_true(refused > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_loaded_set_is_the_one_that_was_saved),
        TEST(files_of_format_1_still_load),
        TEST(a_loaded_tiling_is_the_one_that_was_saved),
        TEST(a_tiling_finds_its_tiles_by_name_or_says_which_is_missing),
        TEST(a_hosts_provider_is_never_dropped_in_silence),
        TEST(data_that_is_cut_short_or_altered_is_refused),
        TEST(nonsense_under_a_good_checksum_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

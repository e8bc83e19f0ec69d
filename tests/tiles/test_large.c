// Where a part belongs is worked out here from the axes of its anchor's instance, which know
// nothing of footprints.
#include "support/meshes.h"
#include "support/samples.h"
#include "support/worlds.h"

typedef struct place {
    double x, y, level;
} place;

static const tg_part ell[] = {{1, 5, 3, 0}, {2, 5, 4, 0}, {3, 6, 4, 0}, {4, 7, 4, 0}};
static const tg_part ring[] = {{1, -1, 0, 0}, {2, -2, 1, 0}, {3, 0, 1, 0},
                               {4, -2, 2, 0}, {5, -1, 2, 0}, {6, 0, 2, 0}};
static const tg_part stairs[] = {{1, 0, 0, 1}, {2, 0, 0, 0}, {3, 1, 0, 0}, {4, 1, 1, 0}};
static const struct sample {
    uint32_t topology;
    tg_large_tile large;
} samples[] = {{TG_TOPOLOGY_SQUARE, {ell, 4}},
               {TG_TOPOLOGY_HEXAGON, {ring, 6}},
               {TG_TOPOLOGY_HEXAGON, {ell, 4}},
               {TG_TOPOLOGY_CUBE, {stairs, 4}}};

enum { BY_EQUALITY, BY_PAIRS, BY_CALLBACK, BY_LIST, RULE_KINDS };

static int32_t grass_fits(void *user, const char *first, const char *second) {
    (void)user;
    assert_string_equal(first, "g");
    assert_string_equal(second, "g");
    return 1;
}

static tg_tileset *grouped(tg_tileset *set, tg_large_tile large) {
    tg_tileset *result = NULL;
    OK(tg_tileset_with_large_tiles, set, &large, 1, &result);
    return keep_tileset(result);
}

// Prototype 0 is grass. Before the others become one tile, anything fits anything.
static tg_tileset *sample_set(const struct sample *sample, int rules) {
    static const char *const names[] = {"grass", "a", "b", "c", "d", "e", "f"};
    uint32_t orientations = sample->topology == TG_TOPOLOGY_HEXAGON ? 12 : 8;
    uint32_t sides = sample->topology == TG_TOPOLOGY_SQUARE ? 4 : 6;
    uint32_t count = 1 + (uint32_t)sample->large.part_count;
    uint32_t tiles = 1 + (count - 1) * orientations;
    tg_prototype prototypes[7];
    for (uint32_t i = 0; i < count; i++)
        prototypes[i] =
            (tg_prototype){names[i], "g", NULL, i == 0 ? 1 : (1U << orientations) - 1, 0};
    tg_tile_pair *pairs = scratch((size_t)tiles * tiles * sides, sizeof *pairs);
    for (uint32_t i = 0; i < tiles * tiles * sides; i++)
        pairs[i] = (tg_tile_pair){i / sides / tiles, i % sides, i / sides % tiles};
    tg_oracle oracle = {0};
    tg_colour_pair pair = {"g", "g"};
    if (rules == BY_PAIRS)
        oracle = (tg_oracle){.kind = TG_ORACLE_PAIRS, .pair_count = 1, .pairs = &pair};
    if (rules == BY_CALLBACK)
        oracle = (tg_oracle){.kind = TG_ORACLE_CALLBACK, .fits = grass_fits};
    tg_tileset *set = NULL;
    OK(tg_tileset_create, context,
       DESC(tg_tileset_desc, .topology = sample->topology, .prototype_count = count,
            .prototypes = prototypes, .weights = (float[]){1, 0.05F, 9, 0, 9, 9, 9},
            .horizontal = oracle, .vertical = oracle, .stacked = oracle,
            .tile_pairs = rules == BY_LIST ? pairs : NULL,
            .tile_pair_count = rules == BY_LIST ? tiles * tiles * sides : 0),
       &set);
    return grouped(keep_tileset(set), sample->large);
}

static place middle_of(uint32_t topology, int64_t x, int64_t y, double level) {
    if (topology != TG_TOPOLOGY_HEXAGON)
        return (place){(double)x, (double)y, level};
    return (place){0.75 * (double)x, sqrt(0.75) * ((double)y + (x % 2 != 0) / 2.0), level};
}

static tg_instance instance_of(tg_tileset *set, uint32_t anchor) {
    tg_instance instance;
    size_t count = 0;
    OK(tg_tiling_instances, stored(set, 1, 1, &anchor), &(tg_rect){0, 0, 1, 1}, &instance, 1,
       &count);
    assert_int_equal(count, 1);
    return instance;
}

static place turned(const tg_instance *instance, place own) {
    return (place){own.x * instance->x_axis[0] + own.y * instance->z_axis[0],
                   own.x * instance->x_axis[2] + own.y * instance->z_axis[2], own.level};
}

static place minus(place a, place b) {
    return (place){a.x - b.x, a.y - b.y, a.level - b.level};
}

static bool coincide(place a, place b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.level - b.level) < 1e-3;
}

// From the anchor, for each tile. Grass has none.
static place *places_of_parts(const struct sample *sample, tg_tileset *set) {
    place *places = scratch(info_of(set).tile_count, sizeof *places);
    const tg_part *parts = sample->large.parts;
    for (uint32_t tile = 1; tile < info_of(set).tile_count; tile++) {
        tg_tile_info info = tile_info_of(set, tile);
        tg_instance instance = instance_of(set, tile_named(set, "a", info.orientation));
        const tg_part *part = &parts[info.prototype - 1];
        places[tile] =
            turned(&instance, minus(middle_of(sample->topology, part->x, part->y, part->level),
                                    middle_of(sample->topology, parts->x, parts->y, parts->level)));
    }
    return places;
}

static place step_of(uint32_t topology, uint32_t side) {
    if (topology == TG_TOPOLOGY_CUBE && side >= TG_UP)
        return (place){0, 0, side == TG_UP ? 1 : -1};
    bool hexagon = topology == TG_TOPOLOGY_HEXAGON;
    double angle = acos(-1) * side / (hexagon ? 3 : 2);
    double length = hexagon ? sqrt(0.75) : 1;
    return (place){length * sin(angle), -length * cos(angle), 0};
}

static uint32_t part_at(const tg_tileset *set, const place *places, uint32_t tile, place apart) {
    for (uint32_t other = 1; tile > 0 && other < info_of(set).tile_count; other++) {
        if (tile_info_of(set, other).orientation == tile_info_of(set, tile).orientation &&
            coincide(minus(places[other], places[tile]), apart))
            return other;
    }
    return TG_NO_TILE;
}

static void expect_parts_to_fit_only_each_other(const struct sample *sample, tg_tileset *set) {
    const place *places = places_of_parts(sample, set);
    tg_tileset_info info = info_of(set);
    assert_int_equal(info.large_tile_count, 1);
    assert_int_equal(info.edge_colours, 1);
    for (uint32_t side = 0; side < info.side_count; side++) {
        place step = step_of(sample->topology, side);
        uint32_t behind[73];
        for (uint32_t tile = 0; tile < info.tile_count; tile++)
            behind[tile] = part_at(set, places, tile, minus((place){0}, step));
        for (uint32_t tile = 0; tile < info.tile_count; tile++) {
            uint32_t next = part_at(set, places, tile, step);
            assert_int_equal(tile_info_of(set, tile).inner_sides >> side & 1, next != TG_NO_TILE);
            for (uint32_t other = 0; other < info.tile_count; other++)
                assert_int_equal(tg_tileset_fits(set, tile, side, other),
                                 next != TG_NO_TILE ? other == next : behind[other] == TG_NO_TILE);
        }
    }
}

static tg_tileset *reloaded(const tg_tileset *set) {
    size_t length = 0;
    const uint8_t *bytes = saved(set, NULL, &length);
    tg_tileset *loaded = NULL;
    OK(tg_tileset_load, context, bytes, length, &loaded);
    return keep_tileset(loaded);
}

static void a_part_fits_only_the_rest_of_its_tile_whatever_the_rules(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(samples) * RULE_KINDS; i++) {
        const struct sample *sample = &samples[i / RULE_KINDS];
        tg_tileset *set = sample_set(sample, (int)(i % RULE_KINDS));
        expect_parts_to_fit_only_each_other(sample, set);
        tg_provider *provider = NULL;
        tg_tileset *changed[2];
        OK(tg_provider_create_shapes, context,
           DESC(tg_shapes_desc, .shape_count = 1,
                .shapes = &(tg_shape){(float[]){0, 0}, 1, 2, TG_SHAPE_POINTS, 0, 0, 0}),
           &provider);
        OK(tg_tileset_attach, set, provider, &changed[0]);
        tg_provider_release(provider);
        OK(tg_tileset_with_weights, keep_tileset(changed[0]), (float[73]){1},
           info_of(set).tile_count, &changed[1]);
        expect_parts_to_fit_only_each_other(sample, reloaded(keep_tileset(changed[1])));
    }
}

static void a_footprint_is_found_from_any_part_in_any_column(void **state) {
    (void)state;
    for (const struct sample *sample = samples; sample < samples + COUNT(samples); sample++) {
        tg_tileset *set = sample_set(sample, BY_EQUALITY);
        const place *places = places_of_parts(sample, set);
        for (uint32_t i = 4; i < 4 * info_of(set).tile_count; i++) {
            uint32_t tile = i / 4;
            int64_t x = (int64_t)(i % 4) - 2;
            tg_tile_info info = tile_info_of(set, tile);
            tg_cell cells[6];
            size_t count = 0;
            OK(tg_tileset_footprint, set, tile, x, -7, 3, cells, 6, &count);
            assert_true(count == sample->large.part_count && count == info.part_count);
            assert_true(cells[0].tile == info.anchor && cells[info.part].tile == tile);
            for (const tg_cell *cell = cells; cell < cells + count; cell++)
                assert_int_equal(cell->tile, part_at(set, places, tile,
                                                     minus(middle_of(sample->topology, cell->x,
                                                                     cell->y, cell->level),
                                                           middle_of(sample->topology, x, -7, 3))));
        }
        size_t count = 0;
        OK(tg_tileset_footprint, set, 0, 0, 0, 0, NULL, 0, &count);
        assert_int_equal(count, 1);
        FAILS(TG_E_RANGE, "2^40", tg_tileset_footprint, set, 1, INT64_MAX, 0, 0, NULL, 0, &count);
        FAILS(TG_E_ARGUMENT, "no tile 99", tg_tileset_footprint, set, 99, 0, 0, 0, NULL, 0, &count);
    }
}

// Returns how many large tiles have their anchor in `rect`. All that reach into it must be whole.
static size_t expect_whole(const tg_tiling *tiling, tg_rect rect) {
    tg_tiling_info info = tiling_info_of(tiling);
    size_t anchors = 0;
    for (int64_t i = 0; i < (int64_t)rect.width * rect.height; i++) {
        int64_t x = rect.x + i % rect.width;
        int64_t y = rect.y + i / rect.width;
        uint32_t tile = tg_tiling_tile(tiling, x, y);
        tg_cell cells[16];
        size_t count = 0;
        OK(tg_tileset_footprint, info.tileset, tile, x, y, 0, cells, 16, &count);
        for (size_t k = 0; k < count; k++)
            assert_int_equal(tg_tiling_tile(tiling, cells[k].x, cells[k].y), cells[k].tile);
        anchors += count > 1 && cells[0].tile == tile;
    }
    return anchors;
}

static tg_tiling *solved_torus(tg_tileset *set, uint32_t side, uint32_t order) {
    return solved(
        set,
        (tg_solve_desc){.rect = {0, 0, side, side}, .wrap = TG_WRAP_X | TG_WRAP_Y, .order = order});
}

static void the_solver_and_worlds_never_cut_one(void **state) {
    (void)state;
    for (size_t i = 0; i < (size_t)3 * RULE_KINDS; i++) {
        tg_tileset *set = sample_set(&samples[i / RULE_KINDS], (int)(i % RULE_KINDS));
        assert_true(expect_whole(solved_torus(set, 20, 0), (tg_rect){0, 0, 20, 20}) > 5);
        tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.seed = i});
        assert_true(expect_whole(region_of(world, (tg_rect){-44, -44, 88, 88}),
                                 (tg_rect){-40, -40, 80, 80}) > 100);
    }
    tg_tiling *none = NULL;
    FAILS(TG_E_INCOMPLETE, "\"a\" is larger than a cell", tg_tiling_create_hashed,
          sample_set(samples, BY_EQUALITY), NULL, &none);
}

static void neighbouring_regions_list_each_instance_once(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/village.tileset");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){.seed = 3});
    static uint8_t covered[80][80];
    size_t large = 0;
    for (int64_t i = 0; i < 100; i++) {
        tg_rect rect = {4 + i % 10 * 7, 4 + i / 10 * 7, 7, 7};
        tg_instance instances[49];
        size_t count = 0;
        OK(tg_tiling_instances, region_of(world, rect), &rect, instances, 49, &count);
        for (const tg_instance *at = instances; at < instances + count; at++) {
            tg_cell cells[16];
            size_t parts = 0;
            OK(tg_tileset_footprint, set, at->cell.tile, at->cell.x, at->cell.y, 0, cells, 16,
               &parts);
            large += parts > 1;
            while (parts-- > 0)
                covered[cells[parts].y][cells[parts].x]++;
        }
    }
    assert_true(large > 50);
    for (size_t i = 0; i < (size_t)64 * 64; i++)
        assert_int_equal(covered[7 + i / 64][7 + i % 64], 1);
}

// The large tile has room nearly everywhere, and each count has a deviation of about 4%.
static void a_weight_counts_tiles_in_any_order(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile grass\nweight 500\ntile well\ntile hall\nfootprint x.. xxx\n");
    for (uint32_t order = TG_ORDER_FEWEST; order <= TG_ORDER_WINDING; order++) {
        tg_tiling *tiling = solved(set, (tg_solve_desc){.rect = {0, 0, 600, 600}, .order = order});
        assert_near((double)count_named(tiling, "hall@2") / (double)count_named(tiling, "well"), 1,
                    0.2);
    }
}

static void all_parts_take_the_anchors_weights(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile barn\nfootprint 2x1\nrotate 2\nweight 3\nbiome town 7\n");
    tg_tileset *changed = NULL;
    OK(tg_tileset_with_weights, set, (float[]){0, 5, 1, 1}, 4, &changed);
    keep_tileset(changed);
    for (uint32_t tile = 0; tile < 4; tile++) {
        float weights[3];
        OK(tg_tileset_weight, set, tile, NULL, &weights[0]);
        OK(tg_tileset_weight, changed, tile, "town", &weights[1]);
        OK(tg_tileset_weight, changed, tile, NULL, &weights[2]);
        assert_memory_equal(weights, ((float[]){3, 7, (float)(tile % 2 * 5)}), sizeof weights);
    }
}

static void joined_sets_keep_their_large_tiles_apart(void **state) {
    (void)state;
    tg_tileset *sets[] = {sample_set(samples, BY_EQUALITY), sample_set(samples, BY_PAIRS)};
    tg_tileset *joined = NULL;
    OK(tg_tileset_join, sets, 2, &joined);
    tg_tiling *tiling = solved_torus(keep_tileset(joined), 24, 0);
    assert_int_equal(info_of(joined).large_tile_count, 2);
    assert_true(count_named(tiling, "a~2") > 5 &&
                count_named(tiling, "a") > count_named(tiling, "a~2"));
    tg_tiling *shown = NULL;
    OK(tg_tiling_with_tileset, tiling, sets[0], &shown);
    assert_int_equal(expect_whole(keep_tiling(shown), (tg_rect){0, 0, 24, 24}),
                     expect_whole(tiling, (tg_rect){0, 0, 24, 24}));
}

static void another_set_shows_a_large_tile_only_with_the_same_footprint(void **state) {
    (void)state;
    tg_tiling *tiling = stored(parsed("tile barn\nfootprint 2x1\nedges g\nside 1,0 east r\n"), 2, 1,
                               (uint32_t[]){0, 1});
    tg_tiling *shown = NULL;
    OK(tg_tiling_with_tileset, tiling,
       parsed("tile hut\nfootprint 2x1\nedges g\ntile shed\nfootprint 2x1\nedges g r g g\n"),
       &shown);
    assert_true(tg_tiling_tile(keep_tiling(shown), 0, 0) == 2 && tg_tiling_tile(shown, 1, 0) == 3);
    FAILS(TG_E_INCOMPLETE, "\"barn\" with its footprint", tg_tiling_with_tileset, tiling,
          parsed("tile barn\nfootprint 1x2\nedges g\n"), &shown);
    FAILS(TG_E_INCOMPLETE, "\"barn\" with its footprint", tg_tiling_with_tileset, tiling,
          parsed("tile barn\nedges g\n"), &shown);
}

static void what_is_learned_keeps_them_whole(void **state) {
    (void)state;
    tg_tileset *set = sample_set(samples, BY_EQUALITY);
    tg_tiling *example = solved_torus(set, 12, 0);
    for (uint32_t size = 1; size <= 2; size++) {
        tg_tileset *learned = NULL;
        tg_tiling *shown = NULL;
        OK(tg_tileset_learn, example,
           DESC(tg_learn_desc, .pattern_size = size, .orientations = TG_ORIENT_ALL), &learned);
        OK(tg_tiling_with_tileset,
           solved(keep_tileset(learned), (tg_solve_desc){.rect = {0, 0, 30, 30}}), set, &shown);
        assert_true(expect_whole(keep_tiling(shown), (tg_rect){3, 3, 24, 24}) > 3);
    }
}

static void a_merged_mesh_has_each_large_tile_whole_or_not_at_all(void **state) {
    (void)state;
    tg_mesh meshes[] = {slope_mesh((double[]){0, 1, 1, 0}, 1, 0, 0),
                        slope_mesh((double[]){1, 0, 0, 1}, 2, 0, 0)};
    tg_tileset *apart = matched(context, match_desc_of(meshes, 2));
    tg_tileset *set = grouped(apart, (tg_large_tile){(tg_part[]){{1, 1, 0, 0}, {0, 0, 0, 0}}, 2});
    // A quarter turn anticlockwise takes the anchor from the east to the north.
    uint32_t cells[] = {tile_named(set, "1", 1), tile_named(set, "0", 1)};
    tg_mesh_buffers buffers[] = {room_for_mesh(99, 99), room_for_mesh(99, 99)};
    OK(tg_tiling_merge_meshes, stored(apart, 1, 2, cells), &(tg_rect){0, 0, 1, 2}, &buffers[0]);
    OK(tg_tiling_merge_meshes, stored(set, 1, 1, cells), &(tg_rect){0, 0, 1, 1}, &buffers[1]);
    assert_int_equal(buffers[1].triangle_count, 10);
    assert_memory_equal(buffers[0].positions, buffers[1].positions, 99 * sizeof(float[3]));
    OK(tg_tiling_merge_meshes, stored(set, 1, 2, cells), &(tg_rect){0, 1, 1, 1}, &buffers[1]);
    assert_int_equal(buffers[1].triangle_count, 0);
}

static void parts_that_make_no_tile_are_refused(void **state) {
    (void)state;
    static const struct {
        tg_part second;
        const char *words;
    } cases[] = {
        {{9, 1, 0, 0}, "no prototype 9"},     {{0, 1, 0, 0}, "already a part"},
        {{1, 0, 0, 0}, "in the same cell"},   {{1, 1, 1, 0}, "\"b\" is cut off"},
        {{1, INT32_MIN, 0, 0}, "is cut off"}, {{1, 0, 0, 1}, "only cubes"},
        {{2, 1, 0, 0}, "same orientations"},  {{3, 1, 0, 0}, "share a corner"},
    };
    tg_tileset *set = parsed("tile a\ncorners x\ntile b\ncorners x\ntile c\ncorners x\nrotate\n"
                             "tile d\ncorners x x x y\n");
    tg_tileset *none = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        tg_large_tile large = {(tg_part[]){{0}, cases[i].second}, 2};
        FAILS(TG_E_ARGUMENT, cases[i].words, tg_tileset_with_large_tiles, set, &large, 1, &none);
        assert_null(none);
    }
    FAILS(TG_E_ARGUMENT, "needs parts", tg_tileset_with_large_tiles, set, &(tg_large_tile){0}, 1,
          &none);
    FAILS(TG_E_LIMIT, "1024", tg_tileset_with_large_tiles, set, &(tg_large_tile){ell, 1025}, 1,
          &none);
    FAILS(TG_E_UNSUPPORTED, "not of triangles", tg_tileset_with_large_tiles,
          parsed("topology triangle\ntile a\n"), &samples->large, 1, &none);
}

static tg_status make_large_tiles(tg_context *owner, tg_error *error) {
    static const char text[] = "oracle pairs\nallow g g\ntile a\nfootprint x. xx\nedges g\nrotate\n"
                               "side 0,0 north r\npath 0.1 0,0 2,2\nwater 0,0 2,2 0,2\n"
                               "points 0 1.5,1.5\ntile b\nedges g\ntile c\nedges g\n";
    static uint8_t bytes[4096];
    size_t length = 0;
    tg_tileset *sets[3] = {NULL};
    tg_status status = tg_tileset_parse(owner, text, sizeof text - 1, &sets[0], error);
    if (status == TG_OK)
        status = tg_tileset_with_large_tiles(
            sets[0], &(tg_large_tile){(tg_part[]){{3, 0, 0, 0}, {4, 1, 0, 0}}, 2}, 1, &sets[1],
            error);
    if (status == TG_OK)
        status = tg_tileset_save(sets[1], 0, bytes, sizeof bytes, &length, error);
    if (status == TG_OK)
        status = tg_tileset_load(owner, bytes, length, &sets[2], error);
    for (size_t i = 0; i < COUNT(sets); i++)
        tg_tileset_release(sets[i]);
    return status;
}

static void refused_memory_leaves_nothing_behind(void **state) {
    (void)state;
    refuse_each_allocation(make_large_tiles);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_part_fits_only_the_rest_of_its_tile_whatever_the_rules),
        TEST(a_footprint_is_found_from_any_part_in_any_column),
        TEST(the_solver_and_worlds_never_cut_one),
        TEST(neighbouring_regions_list_each_instance_once),
        TEST(a_weight_counts_tiles_in_any_order),
        TEST(all_parts_take_the_anchors_weights),
        TEST(joined_sets_keep_their_large_tiles_apart),
        TEST(another_set_shows_a_large_tile_only_with_the_same_footprint),
        TEST(what_is_learned_keeps_them_whole),
        TEST(a_merged_mesh_has_each_large_tile_whole_or_not_at_all),
        TEST(parts_that_make_no_tile_are_refused),
        TEST(refused_memory_leaves_nothing_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/worlds.h"

enum { SIDE = 96, MOST_SAVED = 1 << 16 };
static const tg_rect view = {-SIDE / 2, -SIDE / 2, SIDE, SIDE};

static tg_tileset *highlands(void) {
    return parsed_file(context, "examples/highlands.tileset");
}

static tg_edit_info edited(tg_chunk_world *world, tg_cell cell, uint32_t radius) {
    tg_edit_info info = {.size = sizeof info};
    OK(tg_chunk_world_edit, world,
       DESC(tg_edit_desc, .cells = &cell, .cell_count = 1, .radius = radius), &info);
    return info;
}

static uint8_t *saved_edits(tg_chunk_world *world, size_t *length) {
    uint8_t *bytes = scratch(MOST_SAVED, 1);
    OK(tg_chunk_world_save_edits, world, bytes, MOST_SAVED, length);
    return bytes;
}

// Returns how many cells differ, and fails if any of them is out of the edit's reach.
static uint32_t changes_within(const tg_tiling *before, const tg_tiling *after, tg_cell at,
                               uint32_t radius) {
    tg_tiling_info info = tiling_info_of(before);
    size_t count = 0;
    const uint32_t *old = cells_of(before, &count);
    const uint32_t *now = cells_of(after, &count);
    uint32_t changes = 0;
    for (int64_t i = 0; i < (int64_t)count; i++) {
        if (old[i] == now[i])
            continue;
        changes++;
        assert_true(llabs(info.rect.x + i % info.rect.width - at.x) <= radius);
        assert_true(llabs(info.rect.y + i / info.rect.width % info.rect.height - at.y) <= radius);
        assert_true(llabs(i / info.rect.width / info.rect.height - at.level) <= radius);
    }
    return changes;
}

// Returns how many of the edits could be made.
static int edit_at_random(tg_tileset *set, tg_chunk_world_desc desc, uint32_t widest, int rounds) {
    tg_chunk_world *world = world_of(set, desc);
    const tg_rect rect = {-30, -30, 60, 60};
    tg_tiling *before = region_of(world, rect);
    int made = 0;
    for (int round = 0; round < rounds; round++) {
        tg_cell cell = {(int64_t)random_below(40) - 20, (int64_t)random_below(40) - 20,
                        random_below(desc.levels), random_below(info_of(set).tile_count)};
        uint32_t radius = random_below(widest + 1);
        tg_edit_info info = {.size = sizeof info};
        tg_status status = tg_chunk_world_edit(
            world, DESC(tg_edit_desc, .cells = &cell, .cell_count = 1, .radius = radius), &info,
            NULL);
        tg_tiling *after = region_of(world, rect);
        assert_int_equal(changes_within(before, after, cell, radius), info.changed_cells);
        assert_true(status == TG_OK
                        ? tg_tiling_tile_3d(after, cell.x, cell.y, cell.level) == cell.tile
                        : (status == TG_E_UNSOLVABLE || status == TG_E_BUDGET) &&
                              info.changed_cells == 0);
        assert_int_equal(expect_valid(after), 0);
        made += status == TG_OK;
        before = after;
    }
    return made;
}

static void
an_edit_sets_its_tile_keeps_the_world_valid_and_changes_nothing_out_of_reach(void **state) {
    (void)state;
    assert_in_range(edit_at_random(highlands(), (tg_chunk_world_desc){.seed = 1}, 6, 150), 90, 149);
    assert_in_range(edit_at_random(highlands(),
                                   (tg_chunk_world_desc){.schedule = TG_SCHEDULE_BLOCKS,
                                                         .biome_layout = TG_BIOMES_BLENDED},
                                   6, 50),
                    25, 49);
    assert_in_range(edit_at_random(parsed_file(context, "examples/hexes.tileset"),
                                   (tg_chunk_world_desc){0}, 6, 60),
                    25, 59);
    assert_in_range(edit_at_random(parsed_file(context, "examples/triangles.tileset"),
                                   (tg_chunk_world_desc){0}, 6, 60),
                    10, 59);
    const tg_border borders[] = {{.sides = 1 << TG_DOWN, .edge = "earth"},
                                 {.sides = 1 << TG_UP, .edge = "air"}};
    assert_in_range(
        edit_at_random(parsed_file(context, "examples/towers.tileset"),
                       (tg_chunk_world_desc){.levels = 4, .borders = borders, .border_count = 2}, 4,
                       40),
        5, 39);
}

static void a_repair_changes_no_more_than_it_must(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "tests/cases/worlds/coast.tileset");
    float only_sea[14] = {1};
    for (size_t i = 2; i < COUNT(only_sea); i++)
        only_sea[i] = 1e-9F;
    OK(tg_tileset_with_weights, set, only_sea, COUNT(only_sea), &set);
    tg_chunk_world *world = world_of(keep_tileset(set), (tg_chunk_world_desc){0});
    assert_int_equal(count_named(region_of(world, view), "sea"), SIDE * SIDE);
    // Its four corners are land, which its eight neighbours share. Its weight of 0 does not matter.
    tg_edit_info info = edited(world, (tg_cell){-1, 16, 0, tile_named(set, "land", 0)}, 20);
    assert_int_equal(info.changed_cells, 9);
    assert_memory_equal(&info.rect, (&(tg_rect){-2, 15, 3, 3}), sizeof info.rect);
    assert_int_equal(world_info_of(world).edited_cells, 9);
    assert_int_equal(
        edited(world, (tg_cell){-1, 16, 0, tile_named(set, "land", 0)}, 0).changed_cells, 0);
}

static void a_repair_spares_pins_and_what_earlier_edits_placed(void **state) {
    (void)state;
    tg_tileset *set = highlands();
    for (uint64_t seed = 0; seed < 10; seed++) {
        const tg_cell pin = {0, 4, 0, tile_named(set, "village", 0)};
        const tg_cell farm = {3, 0, 0, tile_named(set, "farm", 3)};
        tg_chunk_world *world =
            world_of(set, (tg_chunk_world_desc){.seed = seed, .pins = &pin, .pin_count = 1});
        edited(world, farm, 8);
        edited(world, (tg_cell){0, 0, 0, tile_named(set, "sea", 0)}, 12);
        tg_tiling *after = region_of(world, view);
        assert_int_equal(tg_tiling_tile(after, 3, 0), farm.tile);
        assert_int_equal(tg_tiling_tile(after, 0, 4), pin.tile);
    }
}

static void an_edit_sets_all_of_a_large_tile_and_clears_all_of_one(void **state) {
    (void)state;
    tg_tileset *set = parsed_file(context, "examples/village.tileset");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){0});
    edited(world, (tg_cell){15, 15, 0, tile_named(set, "manor", 0)}, 8);
    assert_int_equal(count_named(region_of(world, (tg_rect){15, 15, 3, 2}), "manor"), 6);
    assert_int_equal(expect_valid(region_of(world, view)), 0);
    edited(world, (tg_cell){17, 15, 0, tile_named(set, "meadow", 0)}, 8);
    assert_int_equal(count_named(region_of(world, (tg_rect){17, 15, 1, 1}), "meadow"), 1);
    assert_int_equal(expect_valid(region_of(world, view)), 0);
}

static void build_on(tg_chunk_world *world, tg_tileset *set, int64_t x, int64_t y) {
    static const char *const names[] = {"village", "sea", "crag", "bridge"};
    for (int i = 0; i < 12; i++)
        edited(world,
               (tg_cell){x - 33 + INT64_C(6) * i, y - 30 + i % 3 * INT64_C(30), 0,
                         tile_named(set, names[i % 4], 0)},
               10);
}

static void edits_survive_eviction(void **state) {
    (void)state;
    tg_tileset *set = highlands();
    for (uint32_t schedule = TG_SCHEDULE_BLOCKS; schedule <= TG_SCHEDULE_QUILT; schedule++) {
        tg_chunk_world_desc desc = {.schedule = schedule};
        tg_chunk_world *roomy = world_of(set, desc);
        desc.memory_limit = least_memory(set, desc) + 20000;
        tg_chunk_world *tight = world_of(set, desc);
        build_on(roomy, set, 0, 0);
        build_on(tight, set, 0, 0);
        region_of(tight, (tg_rect){9000, 0, 700, 100});
        uint64_t chunks = world_info_of(tight).chunks;
        expect_part_of(region_of(tight, view), region_of(roomy, view));
        assert_true(world_info_of(tight).chunks >= chunks + 36);
        assert_true(world_info_of(tight).memory_used <= desc.memory_limit);
    }
}

static void an_edit_comes_as_an_event_for_each_loaded_chunk_that_it_changed(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\ntile b\nweight 0");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){0});
    const tg_focus focus = {0, 0, 20};
    tg_chunk_event events[64];
    size_t count = 0;
    OK(tg_chunk_world_update, world, &focus, 1, 0, events, COUNT(events), &count);
    const tg_cell cells[] = {
        {-1, 0, 0, 1}, {0, 0, 0, 1}, {1, 0, 0, 1}, {3, -3, 0, 0}, {200, 0, 0, 1}};
    OK(tg_chunk_world_edit, world, DESC(tg_edit_desc, .cells = cells, .cell_count = COUNT(cells)),
       NULL);
    int64_t sum = 0;
    for (int i = 0; i < 2; i++) {
        OK(tg_chunk_world_update, world, &focus, 1, 0, events, 1, &count);
        assert_true(count == 1 && events->kind == TG_CHUNK_EDITED && events->rect.y == 0);
        sum += events->rect.x;
    }
    assert_int_equal(sum, -16);
    OK(tg_chunk_world_update, world, &focus, 1, 0, events, COUNT(events), &count);
    assert_int_equal(count, 0);

    size_t length = 0;
    const uint8_t *none = saved_edits(world_of(set, (tg_chunk_world_desc){0}), &length);
    OK(tg_chunk_world_load_edits, world, none, length);
    OK(tg_chunk_world_update, world, &focus, 1, 0, events, COUNT(events), &count);
    assert_true(count == 2 && events[1].kind == TG_CHUNK_EDITED);
}

static void saved_edits_are_small_and_replace_a_worlds_own(void **state) {
    (void)state;
    tg_tileset *set = highlands();
    const tg_rect far = {TG_MAX_CELL - 5000, -TG_MAX_CELL + 5000, SIDE, SIDE};
    tg_chunk_world *played = world_of(set, (tg_chunk_world_desc){.seed = 3});
    tg_tiling *untouched = region_of(played, (tg_rect){452, -48, SIDE, SIDE});
    build_on(played, set, 0, 0);
    build_on(played, set, far.x + SIDE / 2, far.y + SIDE / 2);
    size_t length = 0;
    const uint8_t *bytes = saved_edits(played, &length);
    assert_true(length < 64 + 5 * world_info_of(played).edited_cells);

    // None of these shapes a world.
    tg_chunk_world *resumed =
        world_of(parsed_file(context_with(TG_SIMD_SCALAR, 2), "examples/highlands.tileset"),
                 (tg_chunk_world_desc){.seed = 3, .chunk_size = 32, .memory_limit = 8 << 20});
    region_of(resumed, view);
    build_on(resumed, set, 500, 0);
    OK(tg_chunk_world_load_edits, resumed, bytes, length);
    expect_part_of(region_of(resumed, view), region_of(played, view));
    expect_part_of(region_of(resumed, far), region_of(played, far));
    expect_part_of(region_of(resumed, tiling_info_of(untouched).rect), untouched);
    size_t again = 0;
    assert_memory_equal(saved_edits(resumed, &again), bytes, length);
    assert_int_equal(again, length);
}

static void the_edits_of_format_1_still_load(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile a\nedges x\nrotate\ntile b\nedges x");
    const tg_chunk_world_desc desc = {.seed = 1};
    const tg_cell cells[] = {{-3, -70, 0, 4}, {2, 1, 0, 1}, {3, 1, 0, 4}};
    tg_chunk_world *worlds[] = {world_of(set, desc), world_of(set, desc)};
    size_t lengths[2];
    OK(tg_chunk_world_edit, worlds[0], DESC(tg_edit_desc, .cells = cells, .cell_count = 3), NULL);
    const uint8_t *bytes = saved_edits(worlds[0], &lengths[0]);
    // After the header and the fingerprint, as the format's description has it.
    static const uint8_t body[] = {3, 0, 0, 0, 5, 139, 1, 1, 4, 10, 142, 1, 1, 1, 2, 0, 1, 4};
    assert_int_equal(lengths[0], 32 + sizeof body + 4);
    assert_memory_equal(bytes + 32, body, sizeof body);
    const char *kept = read_whole("tests/store/format-2/sample.tgedits", &lengths[1]);
    OK(tg_chunk_world_load_edits, worlds[1], kept, lengths[1]);
    for (size_t i = 0; i < COUNT(cells); i++)
        assert_int_equal(
            tg_tiling_tile(region_of(worlds[1], (tg_rect){cells[i].x, cells[i].y, 1, 1}),
                           cells[i].x, cells[i].y),
            cells[i].tile);
}

static void edits_of_another_world_are_refused(void **state) {
    (void)state;
    tg_tileset *set = highlands();
    tg_guide_desc guide = guide_of("fbm(X / 50, Y / 50, 2)", "sea,-0.1,field");
    tg_guide_desc moved = guide_of("fbm(X / 50, Y / 50, 2)", "sea,-0.11,field");
    tg_guide_desc other = guide_of("fbm(X / 51, Y / 50, 2)", "sea,-0.1,field");
    tg_chunk_world *played = world_of(set, (tg_chunk_world_desc){.guide = &guide});
    build_on(played, set, 0, 0);
    size_t length = 0;
    const uint8_t *bytes = saved_edits(played, &length);
    const tg_chunk_world_desc others[] = {
        {.seed = 1, .guide = &guide},
        {.schedule = TG_SCHEDULE_BLOCKS, .guide = &guide},
        {.block_size = 64, .guide = &guide},
        {.biome = "farmland", .guide = &guide},
        {.biome_layout = TG_BIOMES_BLENDED, .guide = &guide},
        {.pins = &(tg_cell){900, 0, 0, 1}, .pin_count = 1, .guide = &guide},
        {.guide = &moved},
        {.guide = &other},
        {.guide = NULL}};
    for (size_t i = 0; i < COUNT(others); i++) {
        tg_chunk_world *world = world_of(set, others[i]);
        FAILS(TG_E_NOT_FOUND, "made in another world", tg_chunk_world_load_edits, world, bytes,
              length);
        assert_int_equal(world_info_of(world).edited_cells, 0);
    }
    FAILS(TG_E_NOT_FOUND, "made in another world", tg_chunk_world_load_edits,
          world_of(parsed("tile a"), (tg_chunk_world_desc){0}), bytes, length);
    OK(tg_chunk_world_load_edits, world_of(set, (tg_chunk_world_desc){.guide = &guide}), bytes,
       length);
}

static void damaged_edits_are_refused_and_leave_the_world_as_it_was(void **state) {
    (void)state;
    tg_tileset *set = highlands();
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){0});
    edited(world, (tg_cell){0, 0, 0, tile_named(set, "village", 0)}, 8);
    size_t length = 0;
    uint8_t *bytes = saved_edits(world, &length);
    build_on(world, set, 0, 0);
    tg_tiling *before = region_of(world, view);
    for (size_t i = 0; i < length; i++) {
        assert_int_not_equal(tg_chunk_world_load_edits(world, bytes, i, NULL), TG_OK);
        bytes[i] ^= 4;
        assert_int_not_equal(tg_chunk_world_load_edits(world, bytes, length, NULL), TG_OK);
        bytes[i] ^= 4;
    }
    bytes[length / 2] ^= 1;
    FAILS(TG_E_DATA, "checksum is wrong", tg_chunk_world_load_edits, world, bytes, length);
    OK(tg_tiling_save, before, bytes, MOST_SAVED, &length);
    FAILS(TG_E_DATA, "not", tg_chunk_world_load_edits, world, bytes, length);
    expect_part_of(region_of(world, view), before);
}

static void edits_count_towards_a_given_memory_limit_and_raise_a_default_one(void **state) {
    (void)state;
    enum { WIDE = 1000, ROWS = 100 };
    tg_tileset *set = parsed("tile a\ntile b");
    tg_cell *cells = scratch((size_t)WIDE * ROWS, sizeof *cells);
    tg_edit_desc desc = {.size = sizeof desc, .cells = cells, .cell_count = WIDE * ROWS};
    tg_chunk_world *roomy = world_of(set, (tg_chunk_world_desc){0});
    for (int round = 0; round < 16; round++) {
        for (int i = 0; i < WIDE * ROWS; i++)
            cells[i] = (tg_cell){i % WIDE, round * ROWS + i / WIDE, 0, 1};
        OK(tg_chunk_world_edit, roomy, &desc, NULL);
    }
    assert_int_equal(count_named(region_of(roomy, (tg_rect){0, 0, 10, 16 * ROWS}), "a"), 0);
    tg_chunk_world *tight = world_of(set, (tg_chunk_world_desc){.memory_limit = 2 << 20});
    FAILS(TG_E_MEMORY, "100000 edited cells", tg_chunk_world_edit, tight, &desc, NULL);
    assert_true(count_named(region_of(tight, (tg_rect){0, cells->y, 10, 10}), "a") > 0);
}

static void a_bad_edit_is_refused_with_the_reason(void **state) {
    (void)state;
    tg_tileset *set = parsed("tile sea\nedges s\ntile land\nedges l\nweight 0\ntile reef\nedges s");
    tg_chunk_world *world = world_of(set, (tg_chunk_world_desc){0});
#define REFUSES(status, words, ...) \
    FAILS(status, words, tg_chunk_world_edit, world, DESC(tg_edit_desc, __VA_ARGS__), NULL)
    REFUSES(TG_E_UNSOLVABLE, "cannot fit within a radius of 3", .cells = &(tg_cell){.tile = 1},
            .cell_count = 1, .radius = 3);
    REFUSES(TG_E_ARGUMENT, "at least one cell", .radius = 3);
    REFUSES(TG_E_LIMIT, "radius is 65", .cells = &(tg_cell){0}, .cell_count = 1, .radius = 65);
    REFUSES(TG_E_ARGUMENT, "no tile 3", .cells = &(tg_cell){.tile = 3}, .cell_count = 1);
    REFUSES(TG_E_RANGE, "cells[0]", .cells = &(tg_cell){.x = INT64_MIN}, .cell_count = 1);
    REFUSES(TG_E_RANGE, "cells[0]", .cells = &(tg_cell){.level = 1}, .cell_count = 1);
    REFUSES(TG_E_ARGUMENT, "two tiles", .cells = ((tg_cell[]){{.tile = 0}, {.tile = 2}}),
            .cell_count = 2);
    REFUSES(TG_E_LIMIT, "split it up",
            .cells = ((tg_cell[]){{.x = -TG_MAX_CELL / 2}, {.x = TG_MAX_CELL / 2}}),
            .cell_count = 2);
    assert_int_equal(world_info_of(world).edited_cells, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST_2(an_edit_sets_its_tile_keeps_the_world_valid_and_changes_nothing_out_of_reach),
        TEST_2(a_repair_changes_no_more_than_it_must),
        TEST_2(a_repair_spares_pins_and_what_earlier_edits_placed),
        TEST_2(an_edit_sets_all_of_a_large_tile_and_clears_all_of_one),
        TEST_2(edits_survive_eviction),
        TEST_2(an_edit_comes_as_an_event_for_each_loaded_chunk_that_it_changed),
        TEST_2(saved_edits_are_small_and_replace_a_worlds_own),
        TEST_2(the_edits_of_format_1_still_load),
        TEST_2(edits_of_another_world_are_refused),
        TEST_2(damaged_edits_are_refused_and_leave_the_world_as_it_was),
        TEST_2(edits_count_towards_a_given_memory_limit_and_raise_a_default_one),
        TEST_2(a_bad_edit_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

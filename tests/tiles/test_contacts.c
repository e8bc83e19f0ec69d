#include "support/command.h"
#include "support/meshes.h"
#include "support/samples.h"

// Passes the lowest number from tile to tile until nothing changes.
static uint32_t *families_by_brute_force(const tg_tileset *set) {
    tg_tileset_info info = info_of(set);
    uint32_t *families = scratch(info.tile_count, sizeof *families);
    for (uint32_t tile = 0; tile < info.tile_count; tile++)
        families[tile] = tile;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < info.tile_count * info.tile_count * info.side_count; i++) {
            uint32_t tile = i / info.side_count / info.tile_count;
            uint32_t other = i / info.side_count % info.tile_count;
            if (families[other] < families[tile] &&
                tg_tileset_fits(set, tile, i % info.side_count, other)) {
                families[tile] = families[other];
                changed = true;
            }
        }
    }
    return families;
}

static void expect_contacts(const tg_tileset *set) {
    size_t count = info_of(set).tile_count;
    tg_contacts *contacts = scratch(count, sizeof *contacts);
    OK(tg_tileset_contacts, set, contacts, count, &count);
    const uint32_t *families = families_by_brute_force(set);
    for (uint32_t tile = 0; tile < info_of(set).tile_count; tile++) {
        assert_int_equal(contacts[tile].family, families[tile]);
        for (uint32_t side = 0; side < 8; side++) {
            uint32_t partners = 0;
            for (uint32_t other = 0; other < count; other++)
                partners += (uint32_t)tg_tileset_fits(set, tile, side, other);
            assert_int_equal(contacts[tile].partners[side], partners);
        }
    }
}

static void contacts_are_what_asking_about_every_pair_gives(void **state) {
    (void)state;
    static const char *const files[] = {"examples/hexes.tileset", "examples/towers.tileset",
                                        "examples/triangles.tileset", "examples/village.tileset"};
    for (size_t i = 0; i < COUNT(files); i++)
        expect_contacts(parsed_file(context, files[i]));
    for (uint32_t colours = 2; colours < 600; colours *= 3)
        expect_contacts(random_set(context, 40, colours, colours % 4 == 0 || colours > 50));
    expect_contacts(random_set(context, 600, 900, false));
    expect_contacts(parsed("allow a a\nallow horizontal a b\ntile x\nedges a\ntile y\nedges b\n"));
    expect_contacts(parsed("oracle pairs\ntile x\nedges a\ntile y\nedges a\n"));
    expect_contacts(parsed("topology octagon\ntile x\nedges g\ntile y\nedges - g - g - g - g\n"));
    tg_tileset *listed = NULL;
    OK(tg_tileset_learn, stored(parsed("tile a\ntile b\ntile c\n"), 3, 1, (uint32_t[]){2, 1, 1}),
       NULL, &listed);
    expect_contacts(keep_tileset(listed));
}

static void the_report_counts_pairs_and_names_the_nearest_miss(void **state) {
    (void)state;
    write_text("s.tileset", "tile a\nedges g grass g g\ntile b\nedges g g g glass\n"
                            "tile c\nedges g g g grasp\ntile d\nedges x\n");
    RUNS(0, "3 left-right pairs, 10 top-bottom pairs", "tilegen tileset s.tileset");
    assert_non_null(
        strstr(printed, "a:0 east (grass) matches nothing; nearest is b:0 west (glass)"));
    assert_non_null(
        strstr(printed, "c:0 west (grasp) matches nothing; nearest is a:0 east (grass)"));
}

static tg_status count_contacts(tg_context *owner, tg_error *error) {
    tg_tileset *set = NULL;
    tg_status status = tg_tileset_parse(owner, "tile a", 6, &set, error);
    if (status == TG_OK)
        status = tg_tileset_contacts(set, &(tg_contacts){0}, 1, &(size_t){0}, error);
    tg_tileset_release(set);
    return status;
}

static void refused_memory_leaves_nothing_behind(void **state) {
    (void)state;
    refuse_each_allocation(count_contacts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(contacts_are_what_asking_about_every_pair_gives),
        COMMAND_TEST(the_report_counts_pairs_and_names_the_nearest_miss),
        TEST(refused_memory_leaves_nothing_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

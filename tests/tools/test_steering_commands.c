// Steering `solve` and `world` from the command line.
#include "support/command.h"
#include "support/samples.h"

#define CASE(name) " \"$ROOT/tests/cases/worlds/" name "\" "
#define HIGHLANDS " \"$ROOT/examples/highlands.tileset\" "
#define CONTINENTS " --guide \"$ROOT/examples/continents.program\" "

// The name in a cell of a CSV file, up to any turn.
static const char *name_in(const char *file, int x, int y) {
    char *text = read_whole(in_folder(file), NULL);
    for (int i = 0; i < y; i++)
        text = strchr(text, '\n') + 1;
    for (int i = 0; i < x; i++)
        text = strchr(text, ',') + 1;
    text[strcspn(text, ",:\r\n")] = '\0';
    return text;
}

static int count_in(const char *file, const char *word) {
    int count = 0;
    for (const char *text = read_whole(in_folder(file), NULL); (text = strstr(text, word)) != NULL;
         text++)
        count++;
    return count;
}

static void a_program_or_a_scene_guides_a_world_and_a_finite_map(void **state) {
    (void)state;
    write_text("g.program", "X - Y");
    write_text("g.scene", "layer n noise\nheight = X - Y + 0 * n\n");
    static const char *const commands[] = {"world --guide g.program", "world --guide g.scene",
                                           "solve --guide g.program", "solve --guide g.scene"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        char command[256];
        snprintf(command, sizeof command,
                 "tilegen %s" HIGHLANDS "--zones 'sea, -10, wood, 10, crag' --size 60x60 -o m.csv",
                 commands[i]);
        RUNS(0, "", command);
        for (int k = 0; k < 40; k++) {
            assert_string_equal(name_in("m.csv", k + 18, k), "crag");
            assert_string_equal(name_in("m.csv", k, k), "wood");
            assert_true(strstr("sea lane lane-bend", name_in("m.csv", k, k + 18)) != NULL);
        }
    }
    RUNS(0, "guide misses: 0 of",
         "tilegen world" HIGHLANDS CONTINENTS "--zones sea,-0.05,field,0.17,hill --stats -o w.png");
}

static void imported_sets_follow_a_guide(void **state) {
    (void)state;
    need_shared_data();
    write_text("g.program", "abs(X - 24)");
    RUNS(0, "",
         "tilegen world \"$ROOT/" SHARED_DATA "simple-tiled/Summer.xml\" --guide g.program --zones "
         "'water_,8,?,14,grass' --size 48x20 -o s.csv");
    RUNS(0, "",
         "tilegen world \"$ROOT/" SHARED_DATA "meshes/kenney-nature/glb\" --guide g.program "
         "--zones 'ground_grass,8,?' --size 48x20 -o m.csv");
    // The terrains of a Tiled set are corner colours.
    RUNS(0, "guide misses: 0 of",
         "tilegen world \"$ROOT/" SHARED_DATA "tiled/grass/grass_biome.tsx\" --guide g.program "
         "--zones Water,5,Grass,15,Forest --size 48x20 --stats -o t.tmx");
    for (int y = 0; y < 20; y++) {
        assert_memory_equal(name_in("s.csv", 24, y), "water_", 6);
        assert_string_equal(name_in("s.csv", 2, y), "grass");
        assert_string_equal(name_in("m.csv", 24, y), "ground_grass");
    }
}

static void a_guide_picks_biomes_that_the_options_give(void **state) {
    (void)state;
    write_text("g.program", "Y");
    RUNS(0, "",
         "tilegen world" CASE(
             "chests.tileset") "--biome-weight poor:chest=0 --biome-weight rich:plain=0 --guide "
                               "g.program --biome-zones poor,7,rich --size 30x20 -o m.csv");
    assert_int_equal(count_in("m.csv", "chest"), 30 * 13);
    assert_string_equal(name_in("m.csv", 0, 6), "plain");
    RUNS(
        0, "",
        "tilegen solve" CASE("chests.tileset") "--biome-weight rich:plain=0 --guide g.program "
                                               "--biome-zones '?,90,rich' --size 100x100 -o m.csv");
    assert_in_range(count_in("m.csv", "chest"), 1000 + 50, 1000 + 130);
}

static void a_bad_guide_is_refused_with_the_way_out(void **state) {
    (void)state;
    write_text("bad.program", "exp(1000) - exp(1000 + X)");
#define WORLD "tilegen world" HIGHLANDS "-o w.png "
    RUNS(1, "its corner colours are: sea, field, hill", WORLD CONTINENTS "--zones sea,0,lava");
    RUNS(2, "\"field\" would run from 0.2 to 0.1",
         WORLD CONTINENTS "--zones sea,0.2,field,0.1,hill");
    RUNS(2, "needs a number after \"sea\"", WORLD CONTINENTS "--zones sea,field");
    RUNS(2, "a word before and after each bound", WORLD CONTINENTS "--zones sea,0");
    RUNS(2, "give both", WORLD CONTINENTS);
    RUNS(2, "give both", WORLD "--zones sea");
    RUNS(1, "must be finite", WORLD "--guide bad.program --zones sea,0,field");
    RUNS(1, "has a world in it",
         WORLD "--guide \"$ROOT/examples/highlands.scene\" --zones sea,0,field");
    RUNS(1, "--sketch", WORLD "--guide" CASE("isle.txt") "--zones sea,0,field");
    RUNS(1, "", "test -e w.png");
    RUNS(0, "warning: the tiles miss",
         "echo 'sin(X) * sin(Y)' > rough.program; " WORLD
         "--guide rough.program --zones sea,0,hill");
}

static void a_world_that_can_only_repeat_comes_with_a_warning(void **state) {
    (void)state;
    write_text("chess.txt", "#.#.\n.#.#\n#.#.\n.#.#\n");
    RUNS(0, "warning: this world repeats every 2x2 cells",
         "tilegen world chess.txt --pattern 2 -o w.txt");
    RUNS(0, "", "tilegen world" CASE("pond.txt") "--pattern 4 --wrap-example -o w.txt");
    assert_null(strstr(printed, "repeats"));
}

static void a_useless_result_or_option_is_not_silent(void **state) {
    (void)state;
    write_text("whole.program", "fbm(X, Y)");
    RUNS(0, "noise is 0 at whole numbers", WORLD "--guide whole.program --zones sea,-0.05,field");
    RUNS(0, "no room for \"field\", \"hill\"", WORLD CONTINENTS "--zones sea,50,field,120,hill");
    RUNS(0, "warning: 100% of the map is \"plain\"",
         "tilegen solve" CASE("chests.tileset") "--weight chest=0 -o m.csv");
    RUNS(0, "most of this world repeats 30 cells to the east",
         "tilegen world" CASE("big12.tileset") "--size 192x96 --edition 1 -o m.csv");
    RUNS(0, "--biome-weight has no effect", WORLD "--biome-weight a:wood=30");
    RUNS(0, "--block has no effect", WORLD "--block 32 --schedule blocks");
    RUNS(1, "all tiles that show the ink \"chest\" have weight 0",
         "tilegen world" CASE("chests.tileset") CONTINENTS
         "--zones chest --weight chest=0 -o m.csv");
    RUNS(1, "whose least is above the most of quota 1",
         "tilegen solve" HIGHLANDS "--least village=5 --most village,farm=2 -o m.csv");
    RUNS(1, "quota 1 is --least village=5000",
         "tilegen solve" HIGHLANDS "--least sea=1 --least village=5000 -o m.csv");
    static const char *const fine[] = {HIGHLANDS,
                                       HIGHLANDS CONTINENTS "--zones sea,0,field",
                                       CASE("chests.tileset"),
                                       CASE("big12.tileset") "--size 192x96",
                                       CASE("coast.tileset"),
                                       " \"$ROOT/examples/hexes.tileset\"",
                                       " \"$ROOT/examples/triangles.tileset\"",
                                       " \"$ROOT/examples/village.tileset\""};
    for (size_t i = 0; i < COUNT(fine); i++) {
        char command[256];
        snprintf(command, sizeof command, "tilegen world %s -o m.csv", fine[i]);
        RUNS(0, "", command);
        assert_null(strstr(printed, "warning"));
    }
}

static void rules_on_learned_patterns_go_by_the_shown_tile(void **state) {
    (void)state;
    for (int i = 0; i < 4; i++) {
        char command[256];
        snprintf(command, sizeof command,
                 "tilegen %s" CASE("isle.txt") "--edition %d --pattern 3 --size 8x8 --pin '3,3=#' "
                                               "--pin '4,3=#' -o m.txt",
                 i % 2 ? "world" : "solve", 1 + i / 2);
        RUNS(0, "", command);
        assert_memory_equal(read_whole(in_folder("m.txt"), NULL) + 30, "##", 2);
    }
    static const char *const grounds[] = {"--allow '0,9,40x1=#'",
                                          "--allow '0,9,40x1=#' --edition 1", "--ground",
                                          "--ground --wrap-example"};
    for (size_t i = 0; i < COUNT(grounds); i++) {
        char command[256];
        snprintf(command, sizeof command,
                 "tilegen solve" CASE("side.txt") "--pattern 3 --size 40x10 %s -o m.txt",
                 grounds[i]);
        RUNS(0, "", command);
        assert_int_equal(strspn(read_whole(in_folder("m.txt"), NULL) + (size_t)9 * 41, "#"), 40);
        assert_true(count_in("m.txt", "#") <= 80);
    }
    RUNS(0, "", "tilegen solve" CASE("isle.txt") "--pattern 3 --path '#' --network -o m.txt");
}

// The figures are those that release 1.0 gave.
static void edition_1_gives_the_results_of_the_first_release(void **state) {
    (void)state;
    RUNS(0, "",
         "tilegen solve" CASE(
             "chests.tileset") "--size 64x64 --least chest=20 --edition 1 -o 1.csv && "
                               "tilegen solve" CASE(
                                   "chests.tileset") "--size 64x64 --least chest=20 --order "
                                                     "scanline --steering blunt -o 2.csv && cmp "
                                                     "1.csv 2.csv");
    assert_int_equal(count_in("1.csv", "chest"), 77);
    RUNS(0, "",
         "tilegen world" HIGHLANDS "--size 256x256 --seed 4 --edition 1 -o 1.csv && "
         "tilegen world" HIGHLANDS
         "--size 256x256 --seed 4 --schedule blocks -o 2.csv && cmp 1.csv 2.csv && "
         "tilegen world" HIGHLANDS "--size 256x256 --seed 4 -o 2.csv");
    assert_int_equal(count_in("1.csv", "sea"), 130);
    assert_in_range(count_in("2.csv", "sea"), 8000, 16000);
    RUNS(2, "--edition", "tilegen world" HIGHLANDS "--edition 3 -o 1.csv");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_program_or_a_scene_guides_a_world_and_a_finite_map),
        COMMAND_TEST(imported_sets_follow_a_guide),
        COMMAND_TEST(a_guide_picks_biomes_that_the_options_give),
        COMMAND_TEST(a_bad_guide_is_refused_with_the_way_out),
        COMMAND_TEST(a_world_that_can_only_repeat_comes_with_a_warning),
        COMMAND_TEST(a_useless_result_or_option_is_not_silent),
        COMMAND_TEST(rules_on_learned_patterns_go_by_the_shown_tile),
        COMMAND_TEST(edition_1_gives_the_results_of_the_first_release),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

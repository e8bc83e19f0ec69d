#include "support/command.h"

static void the_example_in_each_levels_help_makes_a_picture(void **state) {
    (void)state;
    RUNS(0, "9",
         "for level in cave maze dungeon river runner life compose flock rock; do "
         "tilegen $level $(tilegen $level --help | sed -n \"s/^example: tilegen $level//p\") "
         "$(case $level in flock) echo --steps 3;; rock) ;; *) echo --pixels 3;; esac) || exit 1; "
         "done; ls *.png | wc -l");
    picture cave = read_picture("cave.png");
    assert_true(cave.width == 288 && cave.pixels[0][0] < 128);
}

static void life_prints_its_population_last_and_its_rle_runs_on(void **state) {
    (void)state;
    write_text("r.rle", "x = 3, y = 3\nb2o$2o$bo!\n");
    RUNS(0, "population 121\n", "tilegen life r.rle --steps 100");
    RUNS(0, "population 121\n",
         "tilegen life r.rle --steps 60 --size 120 -o later.rle >first && tilegen life later.rle "
         "--steps 40");
    RUNS(0, ".##\n##.\n.#.\n", "tilegen life r.rle --size 3 --steps 0 -o r.txt && cat r.txt");
    RUNS(1, "\"B3\" is not a rule", "tilegen life r.rle --rule B3");
}

static void levels_are_written_as_text_and_with_their_points(void **state) {
    (void)state;
    RUNS(0, "#####\n#...#\n#####\n",
         "tilegen cave --size 5x3 --fill 0 --threshold 9 --least-region 1 -o a.txt && cat a.txt");
    RUNS(0, "{\"x\": 1.7500, \"y\": 0.5000, \"kind\": 257, \"name\": \"exit\"}",
         "tilegen maze --size 2x1 -o a.txt -o a.json && grep -qx 55 a.txt && cat a.json");
    RUNS(0, "\"loop\": false", "tilegen dungeon --rooms 4 --list -o a.txt");
    RUNS(0, "bend~2",
         "tilegen river --section 1 --section 1 --from 1 --to 12 -o a.csv && cat a.csv");
    write_text("a.scene", "layer maze stored edges a.tgmap\npath = maze.path\n");
    RUNS(0, "", "tilegen maze --chests 1 -o a.tgmap && tilegen scene a.scene --pixels 4 -o a.png");
    RUNS(2, "--do takes", "tilegen rock --do melt -o a.obj");
    RUNS(1, "--kind b=", "tilegen compose --layout ab --kind a=0.5:2 -o a.png");
}

static void a_cave_comes_out_in_a_tiled_sets_art(void **state) {
    (void)state;
    need("test -d $ROOT/../shared/data/tiled");
    RUNS(0, "",
         "tilegen cave --size 24x16 --tiles $ROOT/examples/countryside.tileset --terrain "
         "floor=land --terrain wall,rock=water --pixels 4 -o a.png");
    assert_int_equal(read_picture("a.png").width, 100);
    RUNS(1, "no colour \"Lava\"",
         "tilegen cave --tiles $ROOT/../shared/data/tiled/grass/grass_biome.tsx --terrain "
         "floor=Grass --terrain wall,rock=Lava -o a.tmx");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_example_in_each_levels_help_makes_a_picture),
        COMMAND_TEST(life_prints_its_population_last_and_its_rle_runs_on),
        COMMAND_TEST(levels_are_written_as_text_and_with_their_points),
        COMMAND_TEST(a_cave_comes_out_in_a_tiled_sets_art),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

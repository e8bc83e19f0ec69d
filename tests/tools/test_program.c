#include "support/command.h"

static void a_program_is_drawn_measured_and_printed(void **state) {
    (void)state;
    write_text("slope.program", "half = X / 2\nheight = half + Y * 0\n");
    RUNS(0, "",
         "tilegen program slope.program --size 3 --colour 0=#000000 --colour 5=#ff0000 "
         "-o a.png -o b.program");
    picture drawn = read_picture("a.png");
    assert_int_equal(drawn.pixels[0][0] + drawn.pixels[2][1], 0);
    assert_true(drawn.pixels[1][0] > 100 && drawn.pixels[2][0] > 200);
    RUNS(0, "plus(divide(X, 2), multiply(Y, 0))", "cat b.program");
    RUNS(0, "heights from 2 to 3",
         "tilegen program slope.program --result half --size 3 --at 4,0 --step 1 -o a.r16");
    RUNS(0, "",
         "tilegen program $ROOT/examples/ranges.program --size 64 -o a.f32 && iconv -f utf-8 -t "
         "utf-16 <$ROOT/examples/ranges.program >wide && tilegen program wide --size 64 -o b.f32 "
         "&& cmp a.f32 b.f32");
}

static void a_search_resumes_and_breeding_offers_twelve(void **state) {
    (void)state;
    RUNS(0, "generation 3", "tilegen evolve --population 12 --generations 3 -o a.program -o a.png");
    RUNS(0, "generation 1",
         "tilegen evolve --population 12 --generations 1 --checkpoint run -o b.program");
    RUNS(0, "generation 3",
         "tilegen evolve --population 12 --generations 3 --checkpoint run -o b.program && cmp "
         "a.program b.program");
    assert_null(strstr(printed, "generation 0"));
    RUNS(1, "other settings",
         "tilegen evolve --population 12 --slope 18 --checkpoint run -o b.program");
    RUNS(0, "12",
         "tilegen breed -o first.png && tilegen breed --parent first-3.program -o second.png && "
         "cmp first-3.program second-1.program && cat second-*.program | wc -l");
}

static void faults_in_a_program_are_named(void **state) {
    (void)state;
    write_text("bad.program", "a = 1\nsinn(a)");
    RUNS(1, "bad.program:2:1: \"sinn\" is unknown; did you mean \"sin\"?",
         "tilegen program bad.program -o a.png");
    RUNS(2, "--colour takes", "tilegen program bad.program --colour red -o a.png");
    write_text("pole.program", "1 / X");
    RUNS(0, "4 of 16 values are not finite", "tilegen program pole.program --size 4 -o a.f32");
}

static void a_score_counts_cells_and_compares_obstacles(void **state) {
    (void)state;
    // With 11 samples, the steep columns are 8 to 10, and 6 to 10.
    write_text("a.program", "max(X - 8, 0)");
    write_text("b.program", "max(X - 6, 0)");
    RUNS(0, "\"accessible_cells\": 88, \"edge_cells\": 11,",
         "tilegen score a.program --samples 11 --slope 18 --against b.program");
    assert_non_null(strstr(printed, "\"overlap\": 0.6}"));
    RUNS(2, "unknown option -o", "tilegen score a.program -o a.json");
}

static void a_scene_reads_files_beside_it_and_its_height_maps_join(void **state) {
    (void)state;
    RUNS(0, "",
         "mkdir in && cp $ROOT/examples/countryside.tileset $ROOT/examples/island.txt in && "
         "tilegen solve in/countryside.tileset --size 4 -o in/town.tgmap");
    write_text("in/tilt.program", "X + 10 * Y");
    write_text("in/a.scene",
               "layer tilt program tilt.program\nlayer town stored countryside.tileset town.tgmap\n"
               "layer isle solved island.txt grid 3x3\nheight = tilt\npath = town.path\n");
    RUNS(0, "heights from 32 to 44",
         "tilegen scene in/a.scene --at 2,3 --size 2x1 -o a.r16 -o a.glb -o a.png --pixels 8");
    assert_int_equal(read_picture("a.png").width, 16);
    write_text("in/tilt.program", "X +\n sinn(Y)");
    RUNS(1, "in/a.scene:1:12: tilt.program:2:2: \"sinn\"", "tilegen scene in/a.scene -o b.png");
    RUNS(1, "a.scene:1:12: \"tilt.program\" could not be read",
         "rm in/tilt.program; tilegen scene in/a.scene -o b.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_program_is_drawn_measured_and_printed),
        COMMAND_TEST(a_search_resumes_and_breeding_offers_twelve),
        COMMAND_TEST(faults_in_a_program_are_named),
        COMMAND_TEST(a_score_counts_cells_and_compares_obstacles),
        COMMAND_TEST(a_scene_reads_files_beside_it_and_its_height_maps_join),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "support/command.h"

static void shards_of_a_scene_with_a_world_are_the_parts_of_the_whole(void **state) {
    (void)state;
    RUNS(0, "",
         "tilegen scene $ROOT/examples/highlands.scene --at 4000,-8 --size 16x8 --pixels 3 -o "
         "all.f32");
    RUNS(0, "",
         "for k in 2 1; do tilegen scene $ROOT/examples/highlands.scene --at 4000,-8 --size 16x8 "
         "--pixels 3 --memory 8 --shard $k/2 -o part.f32; done; cat part*.f32 > parts");
    size_t lengths[2];
    const float *all = (const void *)read_whole(in_folder("all.f32"), &lengths[0]);
    const float *parts = (const void *)read_whole(in_folder("parts"), &lengths[1]);
    assert_int_equal(lengths[0], sizeof(float) * 49 * 25);
    assert_int_equal(lengths[1], sizeof(float) * 2 * 25 * 25);
    for (size_t row = 0; row < 50; row++)
        assert_memory_equal(parts + row * 25, all + row % 25 * 49 + row / 25 * 24,
                            25 * sizeof(float));
}

static void inner_scenes_find_their_files_and_missed_guides_are_reported(void **state) {
    (void)state;
    RUNS(0, "", "mkdir parts && cp $ROOT/examples/highlands.tileset parts");
    write_text("parts/isle.scene",
               "version 2\nlayer maze solved edges\n"
               "layer town world highlands.tileset guide odd zones sea,0.5,hill\n"
               "odd = white(X, Y)\nwater = town.water");
    write_text("all.scene", "layer isle scene parts/isle.scene\nwater = isle.water");
    RUNS(0, "layer isle.town is off its guide", "tilegen scene all.scene --pixels 4 -o all.png");
    assert_int_equal(read_picture("all.png").width, 48);
    write_text("parts/isle.scene", "layer all scene ../all.scene");
    RUNS(1, "a layer of itself",
         "tilegen scene all.scene -o no.png; code=$?; test ! -e no.png && exit $code");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(shards_of_a_scene_with_a_world_are_the_parts_of_the_whole),
        COMMAND_TEST(inner_scenes_find_their_files_and_missed_guides_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

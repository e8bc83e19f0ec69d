#include "support/command.h"

static void noise_files_hold_the_librarys_heights(void **state) {
    (void)state;
    enum { WIDTH = 333, HEIGHT = 257, SAMPLES = WIDTH * HEIGHT };
    RUNS(0, "",
         "tilegen noise --seed 'high lands' --bands 6 --size 333x257 --at=-70,900 --step 1/32 "
         "--threads 2 -o 'a b.f32' -o A.PNG");
    static float heights[SAMPLES];
    uint64_t seed = tg_seed("high lands");
    OK(tg_tiling_heights,
       hashed(noise_set(context, (tg_noise_desc){.seed = seed, .bands = 6}), seed),
       &(tg_grid){-70, 900, WIDTH, HEIGHT, 1.0 / 128}, heights, 0);
    size_t length = 0;
    const uint8_t *bytes = (const uint8_t *)read_whole(in_folder("a b.f32"), &length);
    picture grey = read_picture("A.PNG");
    assert_true(length == sizeof heights && grey.width == WIDTH && grey.height == HEIGHT);
    for (size_t i = 0; i < SAMPLES; i++, bytes += 4) {
        uint32_t bits = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                        (uint32_t)bytes[3] << 24;
        assert_memory_equal(&bits, &heights[i], 4);
        assert_near(grey.pixels[i][1], ((double)heights[i] + 1) * 127.5, 0.501);
    }
    RUNS(0, "",
         "tilegen noise --seed 'high lands' --bands 6 --size 333x257 --at -70,900 --step 0.03125 "
         "--simd scalar -o b.f32 && cmp 'a b.f32' b.f32");
}

static void a_wrapped_texture_repeats(void **state) {
    (void)state;
    RUNS(0, "",
         "tilegen noise --wrap --pattern marble --size 256x128 --step 1/16 -o a.png && "
         "tilegen noise --wrap --pattern marble --size 256x128 --step 1/16 --at 256,-128 -o b.png "
         "&& cmp a.png b.png");
    RUNS(2, "a tile is 256 samples", "tilegen noise --wrap --size 300x256 -o c.png");
}

static void a_tile_set_is_summarised_and_drawn(void **state) {
    (void)state;
    write_text("two.tileset", "tile dry\npreview #102030\ntile \"we,t\\\"\nweight 0\nwater 0,0 1,0 "
                              "1,1 0,1\nbiome sea 1e9\n");
    RUNS(0, "2 prototypes, 2 oriented tiles", "tilegen tileset two.tileset -o sheet.png");
    assert_non_null(strstr(printed, "4 left-right pairs"));
    assert_true(read_picture("sheet.png").width > 200);
    RUNS(0, "\"x\": -4",
         "tilegen tileset two.tileset --size 70x3 --at -4,5 --pixels 9 -o map.png -o map.json && "
         "cat map.json");
    assert_non_null(strstr(printed, "{\"name\": \"we,t\\u005c\", \"orientation\": 0}"));
    picture map = read_picture("map.png");
    assert_true(map.width == 630 && map.height == 27);
    for (size_t i = 0; i < (size_t)map.width * map.height; i++)
        assert_memory_equal(map.pixels[i], "\x10\x20\x30\xff", 4);
    RUNS(0, "1,1,1",
         "tilegen tileset two.tileset --size 3x1 --biome sea -o map.json && cat map.json");
    RUNS(0, "endless by hashing: yes", "tilegen tileset \"$ROOT/examples/countryside.tileset\"");
}

static void wrong_usage_exits_with_2(void **state) {
    (void)state;
    RUNS(2, "usage: tilegen COMMAND", "tilegen");
    RUNS(2, "unknown command \"nois\"", "tilegen nois");
    RUNS(2, "needs an output", "tilegen noise");
    RUNS(2, "unknown option --band", "tilegen noise --band 3 -o a.png");
    RUNS(2, "--bands needs a value", "tilegen noise -o a.png --bands");
    RUNS(2, "not \"0\"", "tilegen noise --bands 0 -o a.png");
    RUNS(2, "not \"0x5\"", "tilegen noise --size 0x5 -o a.png");
    RUNS(2, "not \"nan\"", "tilegen noise --step nan -o a.png");
    RUNS(2, "not \"0,5\"", "tilegen noise --gain 0,5 -o a.png");
    RUNS(2, "fractal|turbulence", "tilegen noise --pattern oak -o a.png");
    RUNS(2, "its formats are .png .glb", "tilegen noise -o a.png -o a.jpg");
    RUNS(2, "needs a SET", "tilegen tileset");
    RUNS(0, "", "test ! -e a.png");
    RUNS(0, "example: tilegen noise", "tilegen noise --help");
    RUNS(0, "example: tilegen tileset", "tilegen tileset --help");
}

static void failures_exit_with_1_and_name_the_cause(void **state) {
    (void)state;
    write_text("bad.tileset", "tile a\n  weight heavy\n");
    RUNS(1, "bad.tileset:2:10: expected a weight", "tilegen tileset bad.tileset");
    RUNS(1, "cannot read missing.tileset", "tilegen tileset missing.tileset");
    RUNS(1, "bands is 99", "tilegen noise --bands 99 -o a.png");
    RUNS(1, "in pieces", "tilegen noise --size 2000000x2000000 -o a.png");
    RUNS(1, "cannot write nowhere/a.png", "tilegen noise -o nowhere/a.png");
}

static void a_failed_write_leaves_the_old_file(void **state) {
    (void)state;
    write_text("old.f32", "precious");
    RUNS(1, "cannot write old.f32", "ulimit -f 8; tilegen noise -o old.f32");
    RUNS(0, "", "test \"$(ls)\" = old.f32 && test \"$(cat old.f32)\" = precious");
}

static void the_examples_run(void **state) {
    (void)state;
    RUNS(0, "the height at", "\"$BUILD/examples/hello\"");
    RUNS(0, "instruction set: ", "\"$BUILD/examples/host\"");
    assert_true(strstr(printed, "~~~") && strstr(printed, "===") && strstr(printed, "^^") &&
                strchr(printed, 'T'));
    RUNS(0, "", "tilegen scene \"$ROOT/examples/valleys.scene\" --pixels 32 -o demo.png");
    picture demo = read_picture("demo.png");
    size_t count = (size_t)demo.width * demo.height;
    size_t blue = 0;
    size_t green = 0;
    for (size_t i = 0; i < count; i++) {
        blue += demo.pixels[i][2] > demo.pixels[i][1];
        green += demo.pixels[i][1] > demo.pixels[i][0] && demo.pixels[i][1] > demo.pixels[i][2];
    }
    assert_true(blue > count / 50 && green > count / 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(noise_files_hold_the_librarys_heights),
        COMMAND_TEST(a_wrapped_texture_repeats),
        COMMAND_TEST(a_tile_set_is_summarised_and_drawn),
        COMMAND_TEST(wrong_usage_exits_with_2),
        COMMAND_TEST(failures_exit_with_1_and_name_the_cause),
        COMMAND_TEST(a_failed_write_leaves_the_old_file),
        COMMAND_TEST(the_examples_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

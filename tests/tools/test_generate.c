#include "support/command.h"
#include "support/worlds.h"

static const char two_roads[] =
    "tile .\nedges g\nweight 4\ntile |\nedges r g r g\ntile -\nedges g r g r\ntile +\nedges r r g "
    "g\nrotate\ntile o\nedges r g g g\nrotate\n";

static void a_worlds_json_has_the_librarys_cells(void **state) {
    (void)state;
#define WORLD                                                                                     \
    "tilegen world \"$ROOT/examples/highlands.tileset\" --seed 5 --at -7,1000000000 --size 20x9 " \
    "--biomes chunks --stats --threads 2 "
    RUNS(0, "schedule: blocks", WORLD "--edition 1 -o 1.json");
    RUNS(0, "schedule: quilt", WORLD "-o 2.json");
    for (int i = 0; i < 2; i++) {
        tg_chunk_world *world =
            world_of(parsed_file(context, "examples/highlands.tileset"),
                     (tg_chunk_world_desc){.seed = 5,
                                           .biome_layout = TG_BIOMES_CHUNKS,
                                           .schedule = i ? TG_SCHEDULE_QUILT : TG_SCHEDULE_AUTO});
        size_t count = 0;
        const uint32_t *cells =
            cells_of(region_of(world, (tg_rect){-7, 1000000000, 20, 9}), &count);
        char *next =
            strchr(strstr(read_whole(in_folder(i ? "2.json" : "1.json"), NULL), "\"cells\""), '[');
        for (size_t k = 0; k < count; k++)
            assert_int_equal(strtol(next + 1, &next, 10), cells[k]);
    }
}

static void the_rules_on_the_command_line_hold(void **state) {
    (void)state;
    write_text("r.tileset", two_roads);
    RUNS(0, "",
         "tilegen solve r.tileset --size 12x6 --border g --pin 0,0=+:3 --allow 8,0,4x6=. --least "
         "o=2 --most o=2 --path r --network --order fewest -o a.txt && cat a.txt");
    size_t ends = 0;
    for (size_t i = 0; i < (size_t)13 * 6; i++) {
        ends += printed[i] == 'o';
        assert_true(i % 13 < 8 || printed[i] == (i % 13 == 12 ? '\n' : '.'));
    }
    assert_true(ends == 2 && printed[0] == '+');
    RUNS(0, "o--o",
         "tilegen solve r.tileset --size 4x1 --border g --path r --connect 0,0 --connect 3,0 -o "
         "a.txt && cat a.txt");
    RUNS(1, "r.tileset: no tiling exists: cell (",
         "tilegen solve r.tileset --pin 0,0=- --pin 1,0=. -o a.txt");
    RUNS(2, "there is no tile \"x\"", "tilegen solve r.tileset --pin 0,0=x -o a.txt");
    RUNS(2, "--pin takes", "tilegen world r.tileset --pin 0=o -o a.txt");
    RUNS(2, "give both", "tilegen solve r.tileset --network -o a.txt");
    RUNS(1, "for an example", "tilegen solve r.tileset --pattern 3 -o a.txt");
    RUNS(0, "o--o", "cat a.txt");
}

static void sketches_and_examples_are_read_from_text_and_pictures(void **state) {
    (void)state;
    write_text("r.tileset", "tile sea\npreview #0000ff\ntile land\npreview #00ff00\n");
    write_text("sketch.txt", "\xef\xbb\xbf\xe2\x89\x88\xe2\x89\x88#\r\n#\xe2\x89\x88#\r\n");
    RUNS(0, "ssl\nlsl\n",
         "tilegen solve r.tileset --size 3x2 --sketch sketch.txt --ink '\xe2\x89\x88=sea' --ink "
         "'#=land' --pixels 5 -o a.txt -o a.png && cat a.txt");
    RUNS(0, "ssssll\nllssll\n",
         "tilegen solve r.tileset --size 6x2 --sketch a.png --ink '#1010F0=sea' --ink "
         "'#00ff00=land' -o b.txt && cat b.txt");
    RUNS(1, "has no \"#ff0000\"",
         "tilegen solve r.tileset --sketch a.png --ink '#ff0000=sea' -o b.txt");
    write_text("stripes.txt", "abc\nbca\ncab\n");
    RUNS(0, "bcabcab\ncabcabc\n",
         "tilegen solve stripes.txt --pattern 2 --wrap-example --size 7x2 --pin 0,0=b -o c.txt && "
         "cat c.txt");
    RUNS(0, "", "tilegen world a.png --pattern 2 --symmetry all --size 30x30 --pixels 1 -o d.png");
    picture learned = read_picture("d.png");
    for (size_t i = 0; i < 900; i++)
        assert_true(learned.pixels[i][0] == 0 &&
                    learned.pixels[i][1] + learned.pixels[i][2] == 255);
}

static void simple_tiled_pictures_turn_with_their_tiles(void **state) {
    (void)state;
    // A red pipe from the north to the east, on black: the format's L shape.
    write_text("pipe.tileset", "tile p\npreview #000\npath 0.3 0.5,0 0.5,0.5 1,0.5\n");
    write_text("set.xml", "<set><tiles><tile name='bend' symmetry='L' weight='2'/><tile "
                          "name='other'/></tiles><neighbors>"
                          "<neighbor left='bend' right='bend 1'/><neighbor left='bend' right='bend "
                          "2'/><neighbor left='bend 1' right='bend'/>"
                          "<neighbor left='bend 2' right='bend'/></neighbors><subsets><subset "
                          "name='Pipes'><tile name='bend'/></subset></subsets></set>");
    RUNS(0, "",
         "mkdir set && tilegen tileset pipe.tileset --size 1x1 --pixels 9 -o set/bend.png && "
         "tilegen solve set.xml --subset Pipes --size 12x12 -o a.png");
    picture map = read_picture("a.png");
    assert_int_equal(map.width, 108);
    int crossings = 0;
    for (size_t i = 0; i < (size_t)12 * 11; i++) {
        size_t along = i % 12 * 9 + 4;
        size_t border = (i / 12 + 1) * 9;
        assert_memory_equal(map.pixels[along * 108 + border], map.pixels[along * 108 + border - 1],
                            4);
        assert_memory_equal(map.pixels[border * 108 + along],
                            map.pixels[(border - 1) * 108 + along], 4);
        crossings += map.pixels[border * 108 + along][0] > 0;
    }
    assert_in_range(crossings, 50, 82);
    RUNS(0, "warning: 1 of the 5 tiles", "tilegen tileset set.xml -o sheet.png");
    assert_non_null(strstr(printed, "other:0: nothing fits its north side"));
    RUNS(1, "the file has Pipes", "tilegen tileset set.xml --subset pipes");
    write_text("bad.xml", "<set>\n <tiles><tile name='a' symmetry='Q'/></tiles></set>");
    RUNS(1, "bad.xml:2:9: a symmetry is", "tilegen tileset bad.xml");
    write_text("bad.xml", "<set><tiles>\n</set>");
    RUNS(1, "bad.xml:2:3: this is not valid XML", "tilegen tileset bad.xml");
}

static void every_shape_of_tile_is_drawn(void **state) {
    (void)state;
    static const char *const commands[] = {
        "tilegen world \"$ROOT/examples/hexes.tileset\" --size 20x12 --pixels 16 -o a.png",
        "tilegen solve \"$ROOT/examples/triangles.tileset\" --size 20x12 --pixels 16 -o a.png",
        "tilegen world \"$ROOT/examples/towers.tileset\" --levels 4 --border down=earth --border "
        "up=air --size 20x12 --pixels 16 -o a.png",
    };
    // The areas of 240 hexagons and triangles that are 16 across, and of the floor alone in
    // isometry.
    const double areas[] = {240 * 256 * 3 * sqrt(3) / 8, 240 * 256 * 3 * sqrt(3) / 16,
                            240 * 64 + 32 * 64};
    for (size_t i = 0; i < COUNT(commands); i++) {
        RUNS(0, "", commands[i]);
        picture map = read_picture("a.png");
        double covered = 0;
        for (size_t k = 0; k < (size_t)map.width * map.height; k++)
            covered += map.pixels[k][3] == 255;
        assert_near(covered / areas[i], i < 2 ? 1 : 1.05, i < 2 ? 0.01 : 0.06);
    }
    RUNS(0, "0 tiles can never",
         "for set in hexes triangles towers; do tilegen tileset \"$ROOT/examples/$set.tileset\" -o "
         "$set.png || exit; done");
}

static void tracks_are_counted_and_written(void **state) {
    (void)state;
    RUNS(0, "213", "tilegen track --size 4 --count");
    RUNS(0, "bbf\nbbf\n", "tilegen track --size 3x2 --number 1 -o t.txt -o t.png && cat t.txt");
    RUNS(1, "3 loops", "tilegen track --size 3x2 --number 4 -o t.txt");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_worlds_json_has_the_librarys_cells),
        COMMAND_TEST(the_rules_on_the_command_line_hold),
        COMMAND_TEST(sketches_and_examples_are_read_from_text_and_pictures),
        COMMAND_TEST(simple_tiled_pictures_turn_with_their_tiles),
        COMMAND_TEST(every_shape_of_tile_is_drawn),
        COMMAND_TEST(tracks_are_counted_and_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

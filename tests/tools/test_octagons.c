#include "support/command.h"

static const char plazas[] = "topology octagon\ntile plaza\nedges g\npreview #c0c0c0\n"
                             "tile lawn\nedges - g - g - g - g\npreview #00c000\n";

// Every octagon and square of two colours, each named for its sides.
static void write_two_colours(void) {
    char *text = scratch(300, 64);
    sprintf(text, "topology octagon\n");
    for (int i = 0; i < 256 + 16; i++) {
        char sides[9] = {0};
        for (int side = 0; side < 8; side++)
            sides[side] = (char)(i < 256         ? 'a' + (i >> side & 1)
                                 : side % 2 == 0 ? '-'
                                                 : 'a' + (i >> side / 2 & 1));
        sprintf(text + strlen(text), "tile t%s\nedges", sides);
        for (int side = 0; side < 8; side++)
            sprintf(text + strlen(text), " %c", sides[side]);
        sprintf(text + strlen(text), "\n");
    }
    write_text("two.tileset", text);
}

// In the table, a neighbour across a straight side is two fields away, and across a slanted side
// one.
static void every_side_meets_the_one_that_faces_it(void **state) {
    (void)state;
    static const int steps[8][2] = {{0, -2}, {1, -1}, {2, 0},  {1, 1},
                                    {0, 2},  {-1, 1}, {-2, 0}, {-1, -1}};
    write_two_colours();
    for (int wraps = 0; wraps < 2; wraps++) {
        RUNS(0, "",
             wraps ? "tilegen solve two.tileset --size 7x5 --wrap both -o a.csv && cat a.csv"
                   : "tilegen solve two.tileset --size 7x5 -o a.csv && cat a.csv");
        int width = 13 + wraps;
        int height = 9 + wraps;
        const char *fields[10][14];
        const char *next = printed;
        for (int i = 0; i < width * height; i++) {
            fields[i / width][i % width] = next;
            assert_int_equal(*next == 't', (i / width + i % width) % 2 == 0);
            next += strcspn(next, ",\n") + 1;
        }
        assert_int_equal(*next, '\0');
        for (int i = 0; i < width * height * 8; i++) {
            int side = i % 8;
            const char *ours = fields[i / 8 / width][i / 8 % width];
            int x = i / 8 % width + steps[side][0];
            int y = i / 8 / width + steps[side][1];
            if (*ours == 't' && ours[1 + side] != '-' &&
                (wraps || (x >= 0 && y >= 0 && x < width && y < height)))
                assert_int_equal(
                    ours[1 + side],
                    fields[(y + height) % height][(x + width) % width][1 + (side + 4) % 8]);
        }
    }
}

static void the_picture_has_squares_where_four_octagons_meet(void **state) {
    (void)state;
    write_text("o.tileset", plazas);
    RUNS(0, "p p p\n l l \np p p\n",
         "tilegen solve o.tileset --size 3x2 --pixels 41 -o a.png -o a.txt -o a.tgmap -o a.json && "
         "tilegen tileset o.tileset --map a.tgmap --pixels 41 -o b.png && cat a.txt");
    expect_same_pictures("a.png", "b.png");
    picture drawn = read_picture("a.png");
    assert_true(drawn.width == 123 && drawn.height == 82);
    assert_memory_equal(drawn.pixels[20 * 123 + 61], "\xc0\xc0\xc0\xff", 4);
    assert_memory_equal(drawn.pixels[41 * 123 + 82], "\x00\xc0\x00\xff", 4);
    assert_int_equal(drawn.pixels[(size_t)41 * 123][3], 0);
    RUNS(0, "[0, 0, 0, 0, 0, 0] [1, 1] 2",
         "python3 -c \"import json; m = json.load(open('a.json')); "
         "print(m['cells'], m['squares'], m['squares_width'])\"");
    RUNS(0, "", "tilegen solve o.tileset --size 1x1 --wrap both --pixels 41 -o a.png");
    drawn = read_picture("a.png");
    for (size_t i = 0; i < (size_t)41 * 41; i++)
        assert_int_equal(drawn.pixels[i][3], 255);
}

static void pins_and_allowances_count_octagons(void **state) {
    (void)state;
    write_text("o.tileset", "topology octagon\ntile p\nedges g\ntile Q\nedges g\nweight 1e-9\n"
                            "tile l\nedges - g - g - g - g\n"
                            "tile M\nedges g - g - g - g -\nrotate 2\nweight 1e-9\n");
    RUNS(0, "p Q p\n l M \np Q Q\n M l \np Q Q\n",
         "tilegen solve o.tileset --size 3x3 --at 10,20 --pin 11,20=Q --pin 11,20=M --allow "
         "11,21,9x9=Q --allow 0,21,11x1=M -o a.txt && cat a.txt");
    RUNS(1, "no square south-east of octagon 2,0",
         "tilegen solve o.tileset --size 3x3 --pin 2,0=l -o a.txt");
    RUNS(1, "is octagon 1,2",
         "tilegen solve o.tileset --size 3x3 --pin 1,2=p --allow 1,2,1x1=Q -o a.txt");
}

static void other_sets_and_outputs_get_a_way_out(void **state) {
    (void)state;
    write_text("o.tileset", plazas);
    RUNS(1, "use .png, .json", "tilegen solve o.tileset -o a.png -o a.tmx");
    RUNS(1, "", "test -e a.png");
    RUNS(1, "\"tilegen solve\" makes", "tilegen world o.tileset -o a.png");
    RUNS(1, "from 2", "tilegen solve o.tileset --size 1x1 -o a.png");
    write_text("o.tileset", "topology octagon\ntile plaza\nedges g\n");
    RUNS(0, "would fill them\nppp\nppp\n",
         "tilegen solve o.tileset --size 3x2 -o a.txt && cat a.txt");
    write_text("o.tileset", "topology octagon\ntile lawn\nedges - g - g - g - g\n");
    RUNS(1, "topology square", "tilegen solve o.tileset -o a.png");
    write_text("o.tileset", "topology octagon\ntile a\nedges g\ntile b\nedges g - g - g - g -\n");
    RUNS(1, "\"b\" is an upright square", "tilegen solve o.tileset -o a.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(every_side_meets_the_one_that_faces_it),
        COMMAND_TEST(the_picture_has_squares_where_four_octagons_meet),
        COMMAND_TEST(pins_and_allowances_count_octagons),
        COMMAND_TEST(other_sets_and_outputs_get_a_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

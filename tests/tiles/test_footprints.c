// Large tiles as `.tileset` text gives them, as they are saved, and on the command line.
#include "support/command.h"
#include "support/meshes.h"
#include "support/samples.h"

static const double road[][2] = {{0.2, -0.3}, {0.4, 1.3}, {2.4, 0.6}, {2.2, 2.4}, {0.3, 0.5}};
static const double lake[][2] = {{-0.5, 0.2}, {2.9, 2.1}, {2.6, 0.1}, {0.3, 2.7}, {1.2, 1.1}};
static const double trees[][2] = {{0.5, 0.5}, {2, 1.5}, {1, 1}, {2.1, 2.1}};
static const double road_width = 0.3;

static void append_vertices(char *text, const char *start, const double (*vertices)[2],
                            size_t count) {
    sprintf(text + strlen(text), "%s", start);
    for (size_t i = 0; i < count; i++)
        sprintf(text + strlen(text), " %g,%g", vertices[i][0], vertices[i][1]);
}

static double distance_to_road(double x, double y) {
    double least = INFINITY;
    for (size_t i = 1; i < COUNT(road); i++) {
        const double *a = road[i - 1];
        double dx = road[i][0] - a[0];
        double dy = road[i][1] - a[1];
        double t = fmin(1, fmax(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
        least = fmin(least, hypot(x - a[0] - t * dx, y - a[1] - t * dy));
    }
    return least - road_width / 2;
}

// By the angles that its sides sweep.
static bool in_lake(double x, double y) {
    double angle = 0;
    for (size_t i = 0; i < COUNT(lake); i++) {
        const double *a = lake[i];
        const double *b = lake[(i + 1) % COUNT(lake)];
        angle += atan2((a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x),
                       (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y));
    }
    return lround(angle / (2 * acos(-1))) % 2 != 0;
}

// The large tile among empty cells.
static tg_tiling *lay_out(tg_tileset *set, uint32_t anchor, int64_t column, tg_instance *instance) {
    uint32_t tiles[12 * 12];
    tg_cell cells[9];
    size_t count = 0;
    memset(tiles, 0xff, sizeof tiles);
    OK(tg_tileset_footprint, set, anchor, column, 6, 0, cells, 9, &count);
    for (size_t i = 0; i < count; i++)
        tiles[cells[i].y * 12 + cells[i].x] = cells[i].tile;
    tg_tiling *tiling = stored(set, 12, 12, tiles);
    OK(tg_tiling_check, tiling, NULL, NULL, 0, &count);
    assert_int_equal(count, 0);
    OK(tg_tiling_instances, tiling, &(tg_rect){0, 0, 12, 12}, instance, 1, &count);
    return tiling;
}

static void to_world(const tg_instance *at, const double own[2], double world[2]) {
    for (size_t i = 0; i < 2; i++)
        world[i] = at->position[2 * i] + (own[0] - 0.5) * at->x_axis[2 * i] +
                   (own[1] - 0.5) * at->z_axis[2 * i];
}

static void expect_shapes(const tg_tiling *tiling, const tg_instance *instance, bool squares) {
    size_t asked = 0;
    for (int i = 0; i < 2000; i++) {
        double own[] = {random_between(0, 3), random_between(0, 3)};
        double at[2];
        to_world(instance, own, at);
        tg_location where;
        OK(tg_tiling_locate, tiling, at[0], at[1], &where);
        double wanted = distance_to_road(own[0], own[1]);
        if (where.cell.tile == TG_NO_TILE || fabs(wanted) < 1e-4)
            continue;
        uint8_t flags[2];
        OK(tg_tiling_in_path_at, tiling, at[0], at[1], &flags[0]);
        OK(tg_tiling_is_water_at, tiling, at[0], at[1], &flags[1]);
        assert_int_equal(flags[0], wanted < 0);
        assert_int_equal(flags[1], in_lake(own[0], own[1]));
        float distance = 0;
        if (squares) {
            OK(tg_tiling_path_distance_at, tiling, at[0], at[1], 2, &distance);
            assert_near(distance, wanted, 1e-4);
        }
        asked++;
    }
    assert_true(asked > 1000);
}

static void expect_trees(const tg_tiling *tiling, const tg_instance *instance) {
    tg_point points[COUNT(trees)];
    size_t count = 0;
    OK(tg_tiling_points, tiling, &(tg_grid){0, 0, 12, 12, 1}, points, COUNT(trees), &count);
    assert_int_equal(count, COUNT(trees));
    for (size_t i = 0; i < count; i++) {
        double at[2];
        size_t found = 0;
        to_world(instance, trees[i], at);
        for (size_t k = 0; k < count; k++)
            found += hypot(points[k].x - at[0], points[k].y - at[1]) < 1e-5;
        assert_int_equal(found, 1);
    }
}

static void shapes_lie_over_the_whole_footprint_in_every_orientation(void **state) {
    (void)state;
    for (int hexagons = 0; hexagons < 2; hexagons++) {
        char text[400];
        sprintf(text, "topology %s\ntile a\nfootprint 3x3\nrotate\nmirror",
                hexagons ? "hexagon" : "square");
        append_vertices(text, "\npath 0.3", road, COUNT(road));
        append_vertices(text, "\nwater", lake, COUNT(lake));
        append_vertices(text, "\npoints 4", trees, COUNT(trees));
        tg_tileset *set = parsed(text);
        for (uint32_t i = 0; i < (hexagons ? 24 : 8); i++) {
            tg_instance instance;
            tg_tiling *tiling = lay_out(set, tile_named(set, "a", i % 12), 5 + i / 12, &instance);
            expect_shapes(tiling, &instance, !hexagons);
            expect_trees(tiling, &instance);
        }
    }
}

// With "=" for an inner side.
static const char *colours_of(const tg_tileset *set, const char *name, uint32_t orientation,
                              const char *(*colour)(const tg_tileset *, uint32_t, uint32_t)) {
    char *text = scratch(100, 1);
    const char *word;
    for (uint32_t i = 0; (word = colour(set, tile_named(set, name, orientation), i)) != NULL; i++)
        sprintf(text + strlen(text), "%s%s", i > 0 ? " " : "", word[0] == '?' ? "=" : word);
    return text;
}

static void colours_go_along_the_outline(void **state) {
    (void)state;
    tg_tileset *set = parsed("version 2\ntile inn\nFOOTPRINT .X xx\nside 0,1 North a/b\n"
                             "corner 1,1 north-west wet\nedges n e s w\ncorners dry\nmirror\n");
    assert_string_equal(colours_of(set, "inn", 0, tg_tileset_edge), "n e = w");
    assert_string_equal(colours_of(set, "inn@1", 0, tg_tileset_edge), "a/b = s w");
    assert_string_equal(colours_of(set, "inn@1", 4, tg_tileset_edge), "b/a w s =");
    assert_string_equal(colours_of(set, "inn@2", 0, tg_tileset_edge), "= e s =");
    assert_string_equal(colours_of(set, "inn", 0, tg_tileset_corner), "dry dry dry wet");
    assert_string_equal(colours_of(set, "inn@1", 0, tg_tileset_corner), "dry wet dry dry");
    assert_string_equal(colours_of(set, "inn@2", 0, tg_tileset_corner), "wet dry dry dry");
    set = parsed("topology hexagon\ntile wall\nfootprint .x. x.x xxx\nedges g\ncorners o\n"
                 "side 1,0 south gate\ncorner 1,0 south-east i\n");
    assert_string_equal(colours_of(set, "wall", 0, tg_tileset_edge), "g g = gate = g");
    assert_string_equal(colours_of(set, "wall@2", 0, tg_tileset_corner), "o o o o o i");
    set = parsed("topology cube\ntile tower\nfootprint xx / x\nedges a\nside 1,0,0 up roof\n");
    assert_string_equal(colours_of(set, "tower", 0, tg_tileset_edge), "a = a a = a");
    assert_string_equal(colours_of(set, "tower@1", 0, tg_tileset_edge), "a a a = roof a");
    assert_string_equal(colours_of(set, "tower@2", 0, tg_tileset_edge), "a a a a a =");
    assert_int_equal(info_of(parsed("topology cube\ntile a\nfootprint 2X3X4")).tile_count, 24);
    assert_int_equal(info_of(parsed("tile a\nfootprint 1x1")).large_tile_count, 0);
}

static void a_malformed_footprint_gets_line_column_and_cause(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t line, column;
        const char *words;
    } cases[] = {
        {"tile a\nfootprint ## #.", 2, 10, "\"x\" for a cell"},
        {"tile a\nfootprint xx xo", 2, 14, "such as 3x2"},
        {"tile a\nfootprint 0x2", 2, 11, "such as 3x2"},
        {"tile a\nfootprint 2 2", 2, 11, "such as 3x2"},
        {"tile a\nfootprint 2x2x2", 2, 11, "only cubes"},
        {"tile a\nfootprint x. .x\ntile b", 1, 6, "\"a@1\" is cut off"},
        {"tile a\nfootprint 2x1\nfootprint 2x1", 3, 1, "already has"},
        {"tile a\npath 0.1 0,0\nfootprint 2x1", 3, 1, "must come before"},
        {"tile a\nside 0,0 north r", 2, 1, "put \"footprint\" before"},
        {"tile a\nfootprint 2x1\nside north r", 3, 6, "column,row"},
        {"tile a\nfootprint 2x1\nside 2,0 north r", 3, 6, "no cell 2,0"},
        {"tile a\nfootprint 2x1\nside 0,0 up r", 3, 10, "north east south west, not \"up\""},
        {"tile a\nfootprint 2x1\nside 0,0 east r", 3, 10, "within the footprint"},
        {"tile a\nfootprint 2x1\nside 0,0 west -", 3, 15, "expected a colour"},
        {"tile a\nfootprint 2x1\nside 0,0 west r\n", 3, 1, "\"edges\", but it has none"},
        {"tile a\nfootprint 2x1\ncorners a b c d", 1, 6, "one colour"},
        {"tile a\nfootprint 2x1\ncorner 0,0 north-west a/b", 3, 23, "only an edge"},
        {"tile a\nfootprint 2x1\npath 0.1 0,0 3.5,0", 3, 14, "from 0,0 to 2,1"},
        {"tile a\nfootprint x. xx\npoints 0 1.5,0.5", 3, 10, "outside the footprint"},
        {"tile a\nfootprint 2x1\nwater 0,0 2,1", 3, 11, "at least 3"},
        {"tile a\nfootprint 2x1\ntile a@1", 3, 6, "two tiles named"},
    };
    tg_tileset *set = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_tileset_parse, context, cases[i].text,
              strlen(cases[i].text), &set);
        if (last_error.line != cases[i].line || last_error.column != cases[i].column)
            fail_msg("\"%s\" is at %u:%u", cases[i].words, last_error.line, last_error.column);
    }
    static const char huge[] = "tile a\nfootprint 99999x99999";
    FAILS(TG_E_LIMIT, "1024 cells", tg_tileset_parse, context, huge, sizeof huge - 1, &set);
    static const char triangles[] = "topology triangle\ntile a\nfootprint 2x1";
    FAILS(TG_E_UNSUPPORTED, "hexagons", tg_tileset_parse, context, triangles, sizeof triangles - 1,
          &set);
}

static void only_large_tiles_need_format_2(void **state) {
    (void)state;
    size_t lengths[2];
    assert_int_equal(saved(parsed("version 2\ntile a\n"), NULL, &lengths[0])[12], 1);
    char *text = read_whole("tests/store/format-2/fort.tileset", NULL);
    const uint8_t *bytes = saved(parsed(text), NULL, &lengths[0]);
    const char *kept = read_whole("tests/store/format-2/fort.tgset", &lengths[1]);
    assert_int_equal(lengths[0], lengths[1]);
    assert_memory_equal(bytes, kept, lengths[0]);
    // One large tile of three parts, as the format's description has it.
    static const int32_t tail[] = {1, 3, 1, 0, 0, 0, 2, -1, 0, 0, 3, 0, 1, 0};
    assert_int_equal(bytes[12], 2);
    for (size_t i = 0; i < sizeof tail; i++)
        assert_int_equal(bytes[lengths[0] - 4 - sizeof tail + i],
                         (uint32_t)tail[i / 4] >> 8 * (i % 4) & 255);
    tg_tileset *loaded = NULL;
    OK(tg_tileset_load, context, kept, lengths[1], &loaded);
    assert_memory_equal(saved(keep_tileset(loaded), NULL, &lengths[0]), kept, lengths[1]);
    assert_string_equal(colours_of(loaded, "fort@1", 0, tg_tileset_edge), "g = = gate g g");
}

static bool is_plain(picture drawn, uint32_t x, uint32_t y) {
    return memcmp(drawn.pixels[y * drawn.width + x], "\x80\x40\x20", 3) == 0;
}

static void pictures_and_json_show_one_thing(void **state) {
    (void)state;
    write_text("s.tileset", "tile barn\nfootprint 2x1\npreview #804020\n");
    RUNS(
        0, "[(1, 0), (3, 0)] barn@1",
        "tilegen solve s.tileset --size 4x1 --wrap x --pin 1,0=barn --pixels 40 -o a.png -o a.json "
        "&& python3 -c \"import json; m = json.load(open('a.json')); print([(t['x'], t['tile']) "
        "for t in m['large_tiles']], m['tiles'][m['cells'][0]]['name'])\"");
    picture drawn = read_picture("a.png");
    for (uint32_t x = 0; x < 160; x += 40)
        assert_true(is_plain(drawn, x, 20) == (x % 80 == 0) && !is_plain(drawn, x + 20, 0));
    RUNS(0, "hashing: no; \"barn\" is larger", "tilegen tileset s.tileset -o sheet.png");
    drawn = read_picture("sheet.png");
    size_t plain = 0;
    size_t runs = 0;
    for (uint32_t x = 1; x < drawn.width; x++) {
        plain += is_plain(drawn, x, 60);
        runs += is_plain(drawn, x, 60) && !is_plain(drawn, x - 1, 60);
    }
    assert_true(runs == 1 && plain > 160);
}

static void a_glb_has_one_node_for_a_large_tile(void **state) {
    (void)state;
    tg_mesh meshes[] = {slope_mesh((double[]){0, 1, 1, 0}, 1, 0, 0),
                        slope_mesh((double[]){1, 0, 0, 1}, 2, 0, 0)};
    tg_large_tile roof = {(tg_part[]){{0, 0, 0, 0}, {1, 1, 0, 0}}, 2};
    tg_tileset *set = NULL;
    OK(tg_tileset_with_large_tiles, matched(context, match_desc_of(meshes, 2)), &roof, 1, &set);
    size_t length = 0;
    const uint8_t *bytes = saved(keep_tileset(set), NULL, &length);
    FILE *file = fopen(in_folder("roof.tgset"), "wb");
    assert_true(fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    RUNS(
        0, "20\n2 [[-0.5, 0, -0.5], [1.5, 1, 0.5]]",
        "tilegen solve roof.tgset --size 4x1 --pin 0,0=0:0 --pin 2,0=0:0 -o a.glb -o a.obj && grep "
        "-c '^f ' a.obj && python3 -c \"import json; b = open('a.glb', 'rb').read(); "
        "g = json.loads(b[20:20 + int.from_bytes(b[12:16], 'little')]); "
        "a = g['accessors'][g['meshes'][0]['primitives'][0]['attributes']['POSITION']]; "
        "print(sum('mesh' in n for n in g['nodes']), [a['min'], a['max']])\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(shapes_lie_over_the_whole_footprint_in_every_orientation),
        TEST(colours_go_along_the_outline),
        TEST(a_malformed_footprint_gets_line_column_and_cause),
        TEST(only_large_tiles_need_format_2),
        COMMAND_TEST(pictures_and_json_show_one_thing),
        COMMAND_TEST(a_glb_has_one_node_for_a_large_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

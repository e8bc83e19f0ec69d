#include "support/command.h"
#include "support/samples.h"

#define TILED "QT_QPA_PLATFORM=offscreen XDG_CONFIG_HOME=. "
#define DATA "$ROOT/" SHARED_DATA "tiled/"

// Three tiles of 8 pixels in a row, with a margin of 2 and a spacing of 1. None is symmetric.
static void write_shore_set(const char *transformations) {
    char text[2048];
    snprintf(text, sizeof text,
             "<tileset name='shore' tilewidth='8' tileheight='8' margin='2' spacing='1' "
             "tilecount='3' columns='3'>\n"
             "<image source='my art.png' width='30' height='12'/><transformations %s/><tile id='1' "
             "probability='3'/>\n"
             "<wangsets><wangset name='Shore' type='corner' tile='-1'>\n"
             "<wangcolor name='dry land' color='#00ff00' tile='-1' probability='1'/>\n"
             "<wangcolor name='sjø' color='#0000ff' tile='-1' probability='0.5'/>\n"
             "<wangtile tileid='0' wangid='0,1,0,1,0,1,0,1'/><wangtile tileid='1' "
             "wangid='0,2,0,1,0,1,0,1'/>\n"
             "<wangtile tileid='2' wangid='0,2,0,2,0,1,0,1'/></wangset></wangsets></tileset>\n",
             transformations);
    RUNS(
        0, "",
        "mkdir -p 'my sets' out && tilegen noise --size 30x12 --step 0.37 -o 'my sets/my art.png'");
    write_text("my sets/shore.tsx", text);
}

static void a_wang_set_gives_colours_weights_and_orientations(void **state) {
    (void)state;
    write_shore_set("");
    RUNS(0, "1                  0  weight 1.5     corners dry_land sjø dry_land dry_land",
         "tilegen tileset 'my sets/shore.tsx'");
    static const char *const cases[][2] = {{"hflip='1'", "6 oriented"},
                                           {"hflip='1' vflip='1'", "12 oriented"},
                                           {"rotate='1'", "12 oriented"},
                                           {"rotate='1' vflip='1'", "24 oriented"},
                                           {"rotate='1' preferuntransformed='1'", "9 oriented"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_shore_set(cases[i][0]);
        RUNS(0, cases[i][1], "tilegen tileset 'my sets/shore.tsx'");
    }
}

static void older_and_json_forms_give_the_same_set(void **state) {
    (void)state;
    static const char *const forms[][2] = {
        {"a.tsx",
         "<?xml version='1.0' encoding='UTF-8'?><tileset tilewidth='8' "
         "tileheight='8'><terraintypes><terrain name='a'/><terrain "
         "name='b'/></terraintypes><tile id='5' terrain='0,1,,0' probability='2'/></tileset>"},
        {"b.tsx",
         "<tileset tilewidth='8' tileheight='8'><tile id='5' "
         "probability='2'/><wangsets><wangset><wangcornercolor name='a'/><wangcornercolor "
         "name='b'/><wangtile tileid='5' wangid='0x10001020'/></wangset></wangsets></tileset>"},
        {"c.tsj", "{\"tilewidth\":8,\"tileheight\":8,\"terrains\":[{\"name\":\"a\"},{\"name\":"
                  "\"b\"}],\"tiles\":{\"5\":{\"terrain\":[0,1,-1,0],\"probability\":2}}}"},
        {"d.tsj",
         "\xef\xbb\xbf{\"tilewidth\":8,\r\n\t\"tileheight\":8,\"tiles\":[{\"id\":5,\"probability\":"
         "2}],\"wangsets\":[{\"type\":\"corner\",\"colors\":[{\"name\":\"a\"},{\"name\":\"b\"}],"
         "\"wangtiles\":[{\"tileid\":5,\"wangid\":[0,2,0,1,0,0,0,1]}]}]}"},
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        char command[160];
        write_text(forms[i][0], forms[i][1]);
        snprintf(command, sizeof command,
                 "iconv -f utf-8 -t utf-16 <%s >wide%s; tilegen tileset %s --family 5", forms[i][0],
                 forms[i][0], forms[i][0]);
        RUNS(0, "5                  0  weight 2       corners a b a none", command);
    }
    RUNS(0, "corners a b a none", "tilegen tileset widea.tsx");
    RUNS(0, "corners a b a none", "tilegen tileset widec.tsj");
    write_text(
        "e.tsx",
        "<tileset><wangsets><wangset name='x' type='edge'><wangcolor name='r'/><wangtile "
        "tileid='0' wangid='1,0,0,0,0,0,1,0'/></wangset><wangset name='y'/></wangsets></tileset>");
    RUNS(0, "edges r none none r", "tilegen tileset e.tsx --subset x");
    RUNS(1, "choose a Wang set with --subset: \"x\", \"y\"", "tilegen tileset e.tsx");
}

static void tiled_draws_our_maps_as_we_do(void **state) {
    (void)state;
    need("command -v tmxrasterizer");
    write_shore_set("rotate='1' hflip='1'");
    RUNS(0, "8",
         "tilegen world 'my sets/shore.tsx' -o out/w.tmx -o out/w.tmj -o w.png -o w.csv && tr "
         "',\\r' '\\n\\n' <w.csv | grep '^1' | sort -u | wc -l");
    RUNS(0, "source=\"../my sets/shore.tsx\"", "grep source out/w.tmx");
    RUNS(0, "", TILED "tmxrasterizer out/w.tmx x.png && " TILED "tmxrasterizer out/w.tmj j.png");
    expect_same_pictures("w.png", "x.png");
    expect_same_pictures("w.png", "j.png");
    write_text("odd.tileset", "tile \"<a&b>\"\nedges x\ntile =1,2\nedges y x x x\nrotate\n");
    RUNS(0, "",
         "tilegen world odd.tileset --size 9x5 -o o.tmx -o o.tmj -o o.png && " TILED
         "tmxrasterizer o.tmx x.png && " TILED "tmxrasterizer o.tmj j.png");
    expect_same_pictures("o.png", "x.png");
    expect_same_pictures("o.png", "j.png");
    need_shared_data();
    RUNS(0, "",
         "tilegen world " DATA "grass/grass_biome.tsx -o g.tmx -o g.png && " TILED
         "tmxrasterizer g.tmx x.png");
    expect_same_pictures("g.png", "x.png");
}

// The cells are tile 0, tile 1 mirrored, nothing, and tile 2 turned clockwise.
#define CELLS "printf '\\1\\0\\0\\0\\2\\0\\0\\200\\0\\0\\0\\0\\3\\0\\0\\240'"
#define MAP                                                               \
    "<map tilewidth='8' tileheight='8'><tileset firstgid='1' source='my " \
    "sets/shore.tsx'/><group><layer name='L' width='4' height='1'>"
#define END "</layer></group></map>"

static void expect_example(const char *file) {
    char command[160];
    snprintf(command, sizeof command,
             "tilegen solve %s --size 4x1 --pattern 1 --wrap-example --pin 0,0=0:0 -o m.csv && cat "
             "m.csv",
             file);
    RUNS(0, "0,1:4,empty,2:3\r\n", command);
}

static void every_encoding_of_a_layer_is_read(void **state) {
    (void)state;
    need("command -v zstd");
    write_shore_set("");
    static const char *const layers[] = {
        "<data encoding='csv'>\n1, 2147483650,\n0,2684354563\n</data>",
        "<data><tile gid='1'/><tile gid='2147483650'/><tile/><tile gid='2684354563'/></data>",
        "<data encoding='base64'>$(" CELLS " | base64)</data>",
        "<data encoding='base64' compression='gzip'>$(" CELLS " | gzip | base64)</data>",
        "<data encoding='base64' compression='zstd'>$(" CELLS " | zstd | base64)</data>",
        "<data encoding='base64' compression='zlib'>eJxjZGBgYGJgaABSDMwMDAsABWQBJw==</data>",
        "<data encoding='csv'><chunk x='0' y='-2' width='2' "
        "height='2'>0,0,0,2684354563</chunk><chunk x='-2' y='-2' width='2' "
        "height='2'>0,0,1,2147483650</chunk></data>",
    };
    for (size_t i = 0; i < COUNT(layers); i++) {
        char command[512];
        snprintf(command, sizeof command, "echo \"" MAP "%s" END "\" >m.tmx", layers[i]);
        RUNS(0, "", command);
        expect_example("m.tmx");
    }
    write_text("m.tmj", "{\"layers\":[{\"type\":\"group\",\"layers\":[{\"type\":\"tilelayer\","
                        "\"width\":4,\"height\":1,\"data\":[1,2147483650,0,2684354563]}]}]}");
    expect_example("m.tmj");
    write_text("m.tmj", "{\"layers\":[{\"type\":\"tilelayer\",\"encoding\":\"base64\","
                        "\"compression\":\"zlib\",\"chunks\":[{\"x\":16,\"y\":0,\"width\":4,"
                        "\"height\":1,\"data\":\"eJxjZGBgYGJgaABSDMwMDAsABWQBJw==\"}]}]}");
    expect_example("m.tmj");
}

static void a_map_that_was_learned_from_keeps_its_art(void **state) {
    (void)state;
    need_shared_data();
    need("command -v tmxrasterizer");
    RUNS(1, "\"Ground\", \"Ponds\"", "tilegen solve " DATA "roguelike/world.tmx -o m.tmx");
    RUNS(0, "",
         "tilegen solve " DATA
         "roguelike/world.tmx --subset Paths --size 20 -o m.tmx -o m.png && " TILED
         "tmxrasterizer m.tmx x.png");
    expect_same_pictures("m.png", "x.png");
}

static void faults_in_tiled_files_are_named(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {MAP "<data encoding='csv'>1,2,3</data>" END, "4 cells, but it holds fewer"},
        {MAP "<data encoding='csv'>1,2,3,1,2</data>" END, "holds more"},
        {MAP "<data encoding='csv'>1,x,3,1</data>" END, "expected a tile's number"},
        {MAP "<data encoding='base64' compression='zlib'>AAAA</data>" END, "zlib data is damaged"},
        {"<map orientation='hexagonal'/>", "this is hexagonal"},
        {"<tileset/>", "no tile has a terrain or Wang colour"},
        {"<tileset>\n<tile id='0' terrain='0,0,0,0'/></tileset>",
         "bad.tmx:2:1: tile 0 has a colour that the set does not list"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("bad.tmx", cases[i][0]);
        RUNS(1, cases[i][1], "tilegen solve bad.tmx -o m.csv");
    }
    write_text("bad.tsj", "{\n \"a\": }");
    RUNS(1, "bad.tsj:2:7: this is not valid JSON", "tilegen tileset bad.tsj");
    write_shore_set("");
    RUNS(0, "warning: cannot read the picture my sets/my art.png",
         "rm my*/*.png && tilegen world 'my sets/shore.tsx' -o w.png && test -s w.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_wang_set_gives_colours_weights_and_orientations),
        COMMAND_TEST(older_and_json_forms_give_the_same_set),
        COMMAND_TEST(tiled_draws_our_maps_as_we_do),
        COMMAND_TEST(every_encoding_of_a_layer_is_read),
        COMMAND_TEST(a_map_that_was_learned_from_keeps_its_art),
        COMMAND_TEST(faults_in_tiled_files_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <png.h>

#include "support/command.h"
#include "support/samples.h"

#define KITS "$ROOT/" SHARED_DATA "meshes/"
#define VALIDATOR "$ROOT/build/node_modules/gltf-validator"

// Cells of 2 by 2 in a row, with a long one among them. The ramp rises to 1 in the east.
static void write_kit(void) {
    RUNS(0, "", "mkdir -p 'my kit' && tilegen noise --size 8 -o 'my kit/ground.png'");
    write_text("my kit/all.mtl",
               "newmtl grass\nKd 0 1 0\nnewmtl \"sto<ne\nKd 1 1 1\nmap_Kd ground.png\n");
    write_text(
        "my kit/all.obj",
        "mtllib all.mtl\nvt 0 0\nvt 0 1\nvt 1 1\nvt 1 0\n"
        "o =flat,\"1\"\nusemtl grass\nv 0 0 0\nv 0 0 2\nv 2 0 2\nv 2 0 0\nf -4/1 -3/2 -2/3 -1/4\n"
        "o ramp\nusemtl grass\nv 5 0 0\nv 5 0 2\nv 7 1 2\nv 7 1 0\nf -4/1 -3/2 -2/3 -1/4\n"
        "o long\nusemtl grass\nv 10 0 0\nv 10 0 2\nv 14 0 2\nv 14 0 0\nf -4/1 -3/2 -2/3 -1/4\n"
        "o slab\nusemtl \"sto<ne\nv 20 0 0\nv 20 0 2\nv 22 0 2\nv 22 0 0\nf -4/1 -3/2 -2/3 -1/4\n");
}

#define KIT "'my kit/all.obj'"

static void one_file_gives_a_tile_for_each_object_in_every_format(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "skipped long: it is 4 by 2, and a cell is 2", "tilegen tileset " KIT " -o sheet.png");
    assert_non_null(strstr(printed, "3 prototypes, 12 oriented tiles"));
    assert_non_null(strstr(printed, "slab:0 north (s4) matches only its own tile; nearest is "
                                    "=flat,\"1\":0 south (s1), of another material"));
    RUNS(1, "no mesh in my kit/all.obj fills a square cell",
         "tilegen tileset " KIT " --tile-size 3");
    RUNS(1, "saved as UTF-16", "iconv -t utf-16 <" KIT " >wide.obj && tilegen tileset wide.obj");
    RUNS(0, "4 prototypes, 32 oriented tiles, cubes", "tilegen tileset " KIT " --cubes --mirrors");
    write_text(
        "ramp.fbx",
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n"
        "Geometry: 1, \"Geometry::\", \"Mesh\" {\nVertices: *12 {\na: "
        "0,0,0,0,0,200,200,100,200,200,100,0\n}\nPolygonVertexIndex: *4 {\na: 0,1,2,-4\n}\n}\n"
        "Model: 2, \"Model::ramp\", \"Mesh\" {\nVersion: 232\n}\n}\nConnections: {\nC: "
        "\"OO\",2,0\nC: \"OO\",1,2\n}\n");
    RUNS(0, "ramp               0  weight 1       edges s1a/s1b s2 s1b/s1a s3",
         "tilegen tileset ramp.fbx");
    need("command -v assimp");
    RUNS(0, "",
         "cd my* && tilegen tileset all.obj | grep 'pairs\\|ramp  ' >../obj.txt && for format in "
         "gltf glb; do assimp export all.obj all.$format && "
         "tilegen tileset all.$format | grep 'pairs\\|ramp  ' | cmp - ../obj.txt || exit 1; done");
    RUNS(1, "holds \"all\" in two formats", "tilegen tileset 'my kit'");
}

static void a_saved_set_and_map_give_the_same_world(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "",
         "tilegen tileset " KIT " --any-material -o 'my kit/k.tgset' && tilegen world " KIT
         " --any-material --size 9 -o a.glb -o a.tgmap && "
         "tilegen world 'my kit/k.tgset' --size 9 -o b.glb && tilegen tileset 'my kit/k.tgset' "
         "--map a.tgmap -o c.glb && cmp a.glb b.glb && cmp a.glb c.glb");
    RUNS(1, "cut short", "head -c 100 my*/k.tgset >cut.tgset && tilegen tileset cut.tgset");
    RUNS(0, "warning: cannot read the picture",
         "rm my*/ground.png && tilegen world " KIT " -o a.glb -o a.png");
}

#define VALID(files)                                                                            \
    "node -e 'for (const file of process.argv.slice(2)) "                                       \
    "require(process.argv[1]).validateBytes(new Uint8Array(fs.readFileSync(file)))"             \
    ".then(({issues}) => { console.log(file, issues.messages.filter(m => m.severity < 2)); if " \
    "(issues.numErrors + issues.numWarnings > 0) process.exit(1); })' " VALIDATOR " " files

static void the_validator_of_khronos_finds_no_fault(void **state) {
    (void)state;
    need("test -d " VALIDATOR);
    write_kit();
    RUNS(0, "c.glb []",
         "tilegen world " KIT " --any-material --mirrors -o a.glb && tilegen world " KIT
         " --any-material --mirrors --merge -o b.glb && tilegen noise --size 33 -o c.glb && " VALID(
             "a.glb b.glb c.glb"));
    need_shared_data();
    RUNS(0, "b.glb []",
         "tilegen world " KITS "kenney-nature/obj -o a.glb && tilegen world " KITS
         "kenney-city-roads/glb -o b.glb && " VALID("a.glb b.glb"));
}

// Read again as one large tile, an export shows whether everything stands where it should.
static void each_export_holds_the_world_that_the_picture_shows(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "",
         "mkdir a b c && tilegen solve " KIT
         " --any-material --mirrors --weight '*=1' --size 4 --pin 0,0=slab:5 --pin 3,3=ramp:1 "
         "--pixels 16 -o 'a/my w.obj' -o b/w.glb -o w.png -o w.tgmap && "
         "tilegen tileset " KIT " --any-material --mirrors --map w.tgmap --merge -o c/w.glb");
    picture wanted = read_picture("w.png");
    for (const char *folder = "abc"; *folder != '\0'; folder++) {
        char command[160];
        snprintf(command, sizeof command,
                 "tilegen solve %c --size 1 --pixels 64 --pin '0,0=%s:0' -o x.png", *folder,
                 *folder == 'a' ? "my w" : "w");
        RUNS(0, "", command);
        picture got = read_picture("x.png");
        // Height darkens a little, by a share of the tile's size.
        for (size_t i = 0; i < (size_t)64 * 64; i++) {
            for (size_t channel = 0; channel < 4; channel++)
                assert_near(got.pixels[i][channel], wanted.pixels[i][channel],
                            0.25 * got.pixels[i][channel] + 1);
        }
    }
}

static void height_maps_hold_the_surface_in_16_bits(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "h.r16: 5x5, heights from 0 to 1",
         "tilegen solve " KIT
         " --size 1 --pixels 4 --pin 0,0=ramp:0 -o h.r16 -o h.raw -o h.16.png && cmp h.r16 h.raw");
    size_t length = 0;
    const uint8_t *raw = (const uint8_t *)read_whole(in_folder("h.r16"), &length);
    uint16_t levels[25];
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, in_folder("h.16.png")));
    assert_int_equal(png.format, PNG_FORMAT_LINEAR_Y);
    assert_true(png_image_finish_read(&png, NULL, levels, 0, NULL));
    assert_int_equal(length, 50);
    for (size_t i = 0; i < 25; i++) {
        assert_near(levels[i], (double)(i % 5) / 4 * 65535, 1);
        assert_int_equal(raw[2 * i] | raw[2 * i + 1] << 8, levels[i]);
    }
    RUNS(0, "10 heights in h.r16 lay outside --range",
         "tilegen solve " KIT " --size 1 --pixels 4 --pin 0,0=ramp:0 --range -1,0.6 -o h.r16");
    RUNS(1, "--range takes", "tilegen noise --range 1,1 -o h.r16");
}

static void odd_names_stay_text(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "\"'=flat,\"\"1\"\":2\"\r\n",
         "tilegen solve " KIT
         " --size 1 --pin '0,0==flat,\"1\":2' -o m.csv -o m.tmx -o m.json && cat m.csv");
    RUNS(0, "type=\"=flat,&#34;1&#34;\"", "cat m.tmx");
    RUNS(0, "\"=flat,\\u00221\\u0022\"", "cat m.json");
}

static void a_failed_export_leaves_the_old_files(void **state) {
    (void)state;
    write_kit();
    RUNS(0, "", "for name in w.obj w.mtl w.glb w.tmx w.tiles.png; do echo old >$name; done");
    // Under `make coverage`, the limit would cut the counts short too.
    RUNS(0, "cannot write w.obj",
         "export GCOV_PREFIX=counts GCOV_ERROR_FILE=/dev/null; ulimit -f 4; for name in w.obj "
         "w.glb w.tmx; do ! tilegen world " KIT " --size 64 -o $name || exit 1; done");
    RUNS(1, "no meshes", "tilegen world $ROOT/examples/highlands.tileset -o w.glb");
    RUNS(0, "old old old old old", "echo $(cat w.*)");
}

static void a_side_that_matches_nothing_is_named_with_its_nearest_miss(void **state) {
    (void)state;
    write_text(
        "typo.tileset",
        "tile a\nedges grass grass sand/water grass\ntile b\nedges water/snad grass grass grass\n");
    RUNS(0, "a:0 south (sand/water) matches nothing; nearest is b:0 north (water/snad)",
         "tilegen tileset typo.tileset");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(one_file_gives_a_tile_for_each_object_in_every_format),
        COMMAND_TEST(a_saved_set_and_map_give_the_same_world),
        COMMAND_TEST(the_validator_of_khronos_finds_no_fault),
        COMMAND_TEST(each_export_holds_the_world_that_the_picture_shows),
        COMMAND_TEST(height_maps_hold_the_surface_in_16_bits),
        COMMAND_TEST(odd_names_stay_text),
        COMMAND_TEST(a_failed_export_leaves_the_old_files),
        COMMAND_TEST(a_side_that_matches_nothing_is_named_with_its_nearest_miss),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

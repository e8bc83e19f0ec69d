// The golden worlds of edition 2, whose options are named here, and of guides, edits and large
// tiles.
#include "golden/golden.h"

static const char country[] =
    "version 2\ntile land\ncorners l\nedges g\nweight 3\nbiome dry 9\nbiome wet 1\n"
    "tile lake\ncorners w\nedges g\nbiome wet 7\nwater 0,0 1,0 1,1 0,1\n"
    "tile bay\ncorners w l l l\nedges g\nrotate\nweight 0.3\n"
    "tile shore\ncorners w w l l\nedges g\nrotate\ntile cape\ncorners l w w w\nedges g\nrotate\n"
    "tile road\ncorners l\nedges r g r g\nrotate 2\npath 0.2 0.5,0 0.5,1\n"
    "tile bend\ncorners l\nedges r r g g\nrotate\n"
    "tile fork\ncorners l\nedges r r r g\nrotate\nweight 0.2\n"
    "tile inn\nfootprint x. xx\ncorners l\nedges g\nside 0,1 south r\nrotate\nweight 0.1\n";

static const char hexagons[] =
    "topology hexagon\ntile a\nedges g\ntile b\nedges r g r g g g\nrotate";

static tg_tileset *set_of(tg_context *owner, const char *text) {
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, length_of(text), &set);
    return keep_tileset(set);
}

static uint64_t hash_region(uint64_t hash, tg_chunk_world *world) {
    tg_tiling *region = NULL;
    OK(tg_chunk_world_region, world, &(tg_rect){-20, -1000020, 50, 40}, &region);
    return hash_cells(hash, keep_tiling(region));
}

static uint64_t hash_world(uint64_t hash, tg_tileset *set, tg_chunk_world_desc desc) {
    tg_chunk_world *world = NULL;
    desc.size = sizeof desc;
    desc.seed = 7;
    desc.schedule = TG_SCHEDULE_QUILT;
    OK(tg_chunk_world_create, set, &desc, &world);
    hash = hash_region(hash, world);
    tg_chunk_world_release(world);
    return hash;
}

uint64_t hash_of_windings(tg_context *owner) {
    tg_tileset *set = set_of(owner, country);
    tg_solve_desc desc = {.seed = 7,
                          .rect = {0, 0, 40, 30},
                          .order = TG_ORDER_WINDING,
                          .steering = TG_STEERING_LIGHT};
    uint64_t hash = hash_cells(0, solved(set, desc));
    hash = hash_cells(hash, solved(set_of(owner, hexagons), desc));
    desc.quotas = &(tg_quota){&(uint32_t){1}, 1, 300, 0};
    desc.quota_count = 1;
    hash = hash_cells(hash, solved(set, desc));
    desc.quota_count = 0;
    desc.paths = (tg_paths){
        .edges = "r", .cells = (tg_cell[]){{3, 4, 0, 0}, {33, 20, 0, 0}}, .cell_count = 2};
    hash = hash_cells(hash, solved(set, desc));
    desc.paths.one_network = 1;
    return hash_cells(hash, solved(set, desc));
}

uint64_t hash_of_patterns(tg_context *owner) {
    tg_solve_desc desc = {.seed = 7, .rect = {0, 0, 18, 18}, .order = TG_ORDER_WINDING};
    tg_tileset *set = NULL;
    OK(tg_tileset_learn, solved(set_of(owner, country), desc),
       DESC(tg_learn_desc, .pattern_size = 2, .rim = TG_RIM_ALL), &set);
    desc.rect = (tg_rect){0, 0, 12, 10};
    return hash_cells(0, solved(keep_tileset(set), desc));
}

uint64_t hash_of_quilts(tg_context *owner) {
    tg_tileset *set = set_of(owner, country);
    uint64_t hash = hash_world(
        0, set, (tg_chunk_world_desc){.pins = &(tg_cell){3, -1000000, 0, 1}, .pin_count = 1});
    hash = hash_world(hash, set,
                      (tg_chunk_world_desc){.biome_layout = TG_BIOMES_BLENDED, .block_size = 16});
    return hash_world(hash, set_of(owner, hexagons), (tg_chunk_world_desc){0});
}

uint64_t hash_of_guides(tg_context *owner) {
    static const char text[] = "fbm(X / 9, Y / 9, 2)";
    tg_guide_desc inks = {.size = sizeof inks,
                          .inks = (const char *[]){"w", "?", "l"},
                          .bounds = (double[]){-0.1, 0},
                          .ink_count = 3,
                          .bound_count = 2};
    OK(tg_program_parse, owner, text, sizeof text - 1, NULL, &inks.program);
    tg_guide_desc biomes = inks;
    biomes.inks = (const char *[]){"wet", "wet", "dry"};
    tg_tileset *set = set_of(owner, country);
    uint64_t hash =
        hash_world(0, set, (tg_chunk_world_desc){.guide = &inks, .biome_guide = &biomes});
    hash = hash_cells(hash, solved(set, (tg_solve_desc){.seed = 7,
                                                        .rect = {-9, 0, 30, 20},
                                                        .order = TG_ORDER_WINDING,
                                                        .guide = &inks,
                                                        .biome_guide = &biomes}));
    inks.inks = (const char *[]){"a", "?", "b"};
    hash = hash_world(hash, set_of(owner, hexagons), (tg_chunk_world_desc){.guide = &inks});
    tg_program_release(inks.program);
    return hash;
}

uint64_t hash_of_edits(tg_context *owner) {
    static uint8_t bytes[2048];
    const tg_cell cells[] = {{0, -1000000, 0, 1}, {9, -1000003, 0, 24}};
    tg_chunk_world *world = NULL;
    size_t length = 0;
    OK(tg_chunk_world_create, set_of(owner, country),
       DESC(tg_chunk_world_desc, .seed = 7, .schedule = TG_SCHEDULE_QUILT), &world);
    OK(tg_chunk_world_edit, world, DESC(tg_edit_desc, .cells = cells, .cell_count = 2, .radius = 7),
       NULL);
    OK(tg_chunk_world_save_edits, world, bytes, sizeof bytes, &length);
    uint64_t hash = hash_region(hash_bytes(0, bytes, length), world);
    tg_chunk_world_release(world);
    return hash;
}

static tg_status read_country(void *user, const char *name, const void **bytes, size_t *length) {
    (void)user;
    (void)name;
    *bytes = country;
    *length = sizeof country - 1;
    return TG_OK;
}

uint64_t hash_of_countries(tg_context *owner) {
    static const char text[] =
        "version 2\nlayer town world country.tileset size 0.5 guide land zones w,0,l\n"
        "land = fbm(X / 5, Y / 5, 2)\nheight = land * town.distance - town.water\n";
    static float heights[48 * 48];
    tg_scene *scene = NULL;
    tg_tiling *region = NULL;
    OK(tg_scene_create, owner, text, sizeof text - 1,
       DESC(tg_scene_desc, .seed = 7, .read = read_country), &scene);
    OK(tg_scene_region, scene, &(tg_rect){-6, 0, 12, 12}, &region);
    OK(tg_tiling_heights, keep_tiling(region), &(tg_grid){-24, 0, 48, 48, 0.25}, heights, 0);
    tg_scene_release(scene);
    return hash_words(0, heights, COUNT(heights));
}

// The golden worlds of tile sets.
#include "golden/golden.h"

enum { SIDE = 96, SAMPLES = SIDE * SIDE };
static const tg_grid grid = {-40, 1000003, SIDE, SIDE, 0.037};

uint64_t hash_of_noise(tg_context *owner) {
    static float values[3][SAMPLES];
    uint64_t hash = 0;
    for (uint32_t pattern = 0; pattern <= TG_NOISE_WOOD; pattern++) {
        tg_noise_desc desc = {.pattern = pattern,
                              .seed = tg_seed("golden"),
                              .bands = pattern == 0 ? 9 : 0,
                              .edge_colours = pattern % 3};
        tg_tiling *tiling = hashed(noise_set(owner, desc), 7);
        OK(tg_tiling_heights, tiling, &grid, values[0], 0);
        OK(tg_tiling_gradients, tiling, &grid, values[1], values[2], 0);
        hash = hash_words(hash, values, (size_t)3 * SAMPLES);
    }
    return hash;
}

uint64_t hash_of_shapes(tg_context *owner) {
    static const char text[] =
        "tile none\nedges g\nweight 5\nwater 0.2,0.2 ~0.9,0.1 ~0.6,0.9\ntile end\nedges g r g "
        "g\norientations 0 2\n"
        "path 0.1 1,0.5 ~0.6,0.5 0.3,0.2\ntile through\nedges g r g r\npath 0.1 0,0.5 1,0.5\n";
    static float distances[SAMPLES];
    static uint32_t tiles[SAMPLES];
    static uint8_t water[SAMPLES];
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, sizeof text - 1, &set);
    tg_tiling *tiling = hashed(keep_tileset(set), 7);
    OK(tg_tiling_tiles, tiling, &(tg_rect){TG_MAX_CELL - SIDE, -9, SIDE, SIDE}, tiles, 0);
    OK(tg_tiling_path_distances, tiling, &grid, 1.5F, distances, 0);
    OK(tg_tiling_is_water, tiling, &grid, water, 0);
    for (size_t i = 0; i < SAMPLES; i++)
        tiles[i] = tiles[i] * 2 + water[i];
    return hash_words(hash_words(0, tiles, SAMPLES), distances, SAMPLES);
}

uint64_t hash_of_points(tg_context *owner) {
    static tg_point points[2000];
    size_t count = 0;
    tg_tileset *set = NULL;
    OK(tg_tileset_create_poisson, owner,
       DESC(tg_poisson_desc, .distance = 0.1F, .seed = 5, .corner_colours = 2), &set);
    OK(tg_tiling_points, hashed(keep_tileset(set), 7), &grid, points, COUNT(points), &count);
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++)
        hash = hash_words(hash,
                          (uint32_t[]){(uint32_t)(int64_t)(points[i].x * 65536),
                                       (uint32_t)(int64_t)(points[i].y * 65536),
                                       (uint32_t)points[i].id},
                          3);
    return hash;
}

// Roads cannot end, so dead ends and repairs come into it.
static tg_tileset *golden_set(tg_context *owner) {
    static const char text[] =
        "tile land\ncorners l\nedges g\nweight 3\nbiome dry 9\nbiome wet 1\ntile lake\ncorners "
        "w\nedges g\nbiome wet 7\n"
        "tile bay\ncorners w l l l\nedges g\nrotate\nweight 0.3\ntile shore\ncorners w w l "
        "l\nedges g\nrotate\n"
        "tile cape\ncorners l w w w\nedges g\nrotate\ntile road\ncorners l\nedges r g r g\nrotate "
        "2\ntile bend\ncorners l\nedges r r g g\nrotate\n";
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, sizeof text - 1, &set);
    return keep_tileset(set);
}

uint64_t hash_of_solutions(tg_context *owner) {
    tg_tileset *set = golden_set(owner);
    tg_solve_desc desc = {.seed = 7, .rect = {0, 0, 40, 30}, .wrap = TG_WRAP_X | TG_WRAP_Y};
    uint64_t hash = hash_cells(0, solved(set, desc));
    desc.order = TG_ORDER_FEWEST;
    desc.quotas = &(tg_quota){&(uint32_t){1}, 1, 30, 60};
    desc.quota_count = 1;
    hash = hash_cells(hash, solved(set, desc));
    return hash_cells(hash,
                      solved(set, (tg_solve_desc){.seed = 7,
                                                  .rect = {0, 0, 20, 20},
                                                  .paths = {.edges = "r", .one_network = 1}}));
}

uint64_t hash_of_topologies(tg_context *owner) {
    static const char cubes[] =
        "topology cube\ntile a\nedges g\ntile b\nedges r g g g r g\nrotate\n"
        "tile c\nedges r g g g g r\nrotate";
    static const char *const texts[] = {
        "topology hexagon\ntile a\nedges g\ntile b\nedges r g r g g g\nrotate",
        "topology triangle\ntile a\nedges g\nrotate 2\ntile b\nedges r g r\nrotate", cubes};
    uint64_t hash = 0;
    for (uint32_t i = 0; i < COUNT(texts); i++) {
        tg_tileset *set = NULL;
        OK(tg_tileset_parse, owner, texts[i], length_of(texts[i]), &set);
        tg_tiling *tiling =
            solved(keep_tileset(set),
                   (tg_solve_desc){.seed = 7, .rect = {-3, -2, 9, 8}, .levels = i == 2 ? 3 : 1});
        uint32_t tiles[40];
        for (uint32_t k = 0; k < COUNT(tiles); k++) {
            tg_location at = {0};
            OK(tg_tiling_locate_3d, tiling, 0.03 * k, 0.1 + 0.05 * k, i == 2 ? 0.07 * k : 0, &at);
            tiles[k] = at.cell.tile << 24 | (uint32_t)(at.u * 4096) << 12 | (uint32_t)(at.v * 4096);
        }
        hash = hash_words(hash_cells(hash, tiling), tiles, COUNT(tiles));
    }
    return hash;
}

uint64_t hash_of_sketches(tg_context *owner) {
    const tg_sketch sketch = {
        (const uint8_t[]){1, 0, 2, 0, 1, 1, 2, 2, 0}, (const char *[]){"w", "l"}, 3, 3, 2, 0};
    return hash_cells(
        0, solved(golden_set(owner), (tg_solve_desc){.seed = 7,
                                                     .rect = {0, 0, 18, 15},
                                                     .sketch = sketch,
                                                     .biome = "wet",
                                                     .borders = &(tg_border){.edge = "g"},
                                                     .border_count = 1}));
}

uint64_t hash_of_chunks(tg_context *owner) {
    tg_tileset *set = golden_set(owner);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < 3; i++) {
        tg_chunk_world_desc desc = {.seed = 7,
                                    .schedule = i,
                                    .chunk_size = 8 * i,
                                    .biome_layout = i,
                                    .pins = &(tg_cell){3, -1000000, 0, 1},
                                    .pin_count = 1};
        tg_chunk_world *world = NULL;
        tg_tiling *region = NULL;
        desc.size = sizeof desc;
        OK(tg_chunk_world_create, set, &desc, &world);
        OK(tg_chunk_world_region, world, &(tg_rect){-20, -1000020, 70, 50}, &region);
        tg_chunk_world_release(world);
        hash = hash_cells(hash, keep_tiling(region));
    }
    return hash;
}

uint64_t hash_of_meshes(tg_context *owner) {
    static const float corners[] = {-0.5F, 0,    -0.5F, -0.5F, 0, 0.5F,
                                    0.5F,  0.3F, 0.5F,  0.5F,  0, -0.5F};
    static float positions[3 * 41 * 41];
    static float normals[3 * 41 * 41];
    static uint32_t indices[6 * 40 * 40];
    const tg_mesh mesh = {.positions = corners,
                          .indices = (uint32_t[]){0, 1, 2, 0, 2, 3},
                          .vertex_count = 4,
                          .triangle_count = 2};
    tg_solve_desc desc = {.seed = 7, .rect = {0, 0, 6, 6}};
    tg_tileset *set = NULL;
    OK(tg_tileset_create_matched, owner,
       DESC(tg_match_desc, .prototype_count = 1, .meshes = &mesh, .names = (const char *[]){"0"}),
       &set);
    tg_tiling *land = solved(keep_tileset(set), desc);
    tg_mesh_buffers buffers = {.size = sizeof buffers,
                               .positions = positions,
                               .normals = normals,
                               .indices = indices,
                               .vertex_capacity = 41 * 41,
                               .triangle_capacity = 2 * 40 * 40};
    uint64_t hash = 0;
    for (int i = 0; i < 3; i++) {
        if (i == 0)
            OK(tg_tiling_merge_meshes, land, &desc.rect, &buffers);
        else if (i == 1)
            OK(tg_tiling_height_mesh, land,
               DESC(tg_height_mesh_desc, .grid = {0, 0, 41, 41, 0.13}, .neighbours = {2}),
               &buffers);
        else
            OK(tg_rock_mesh, owner, DESC(tg_rock_desc, .seed = 7), &buffers);
        hash = hash_words(hash, positions, 3 * (size_t)buffers.vertex_count);
        hash = hash_words(hash, normals, 3 * (size_t)buffers.vertex_count);
        hash = hash_words(hash, indices, 3 * (size_t)buffers.triangle_count);
    }
    return hash;
}

uint64_t hash_of_storage(tg_context *owner) {
    static uint8_t bytes[1 << 14];
    tg_tileset *sets[2] = {NULL, NULL};
    tg_tiling *tiling = NULL;
    size_t length = 0;
    OK(tg_tileset_learn,
       solved(golden_set(owner), (tg_solve_desc){.seed = 7, .rect = {0, 0, 6, 5}}),
       DESC(tg_learn_desc, .pattern_size = 2), &sets[0]);
    OK(tg_tileset_save, keep_tileset(sets[0]), 0, bytes, sizeof bytes, &length);
    OK(tg_tileset_load, owner, bytes, length, &sets[1]);
    uint64_t hash = hash_bytes(0, bytes, length);
    OK(tg_tiling_save,
       solved(keep_tileset(sets[1]), (tg_solve_desc){.seed = 7, .rect = {-1, -2, 3, 3}}), bytes,
       sizeof bytes, &length);
    OK(tg_tiling_load, sets[0], bytes, length, &tiling);
    return hash_cells(hash_bytes(hash, bytes, length), keep_tiling(tiling));
}

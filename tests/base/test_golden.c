// A seed keeps its world. These hashes only show that nothing changed; other tests show that the
// results are right.
#include "support/meshes.h"
#include "support/programs.h"
#include "support/worlds.h"

enum { SIDE = 96, SAMPLES = SIDE * SIDE };
static const tg_grid grid = {-40, 1000003, SIDE, SIDE, 0.037};

static uint64_t hash_of_noise(tg_context *owner) {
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

static uint64_t hash_of_shapes(tg_context *owner) {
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

static uint64_t hash_of_points(tg_context *owner) {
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

static uint64_t hash_cells(uint64_t hash, const tg_tiling *tiling) {
    size_t count = 0;
    const uint32_t *cells = cells_of(tiling, &count);
    return hash_words(hash, cells, count);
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

static uint64_t hash_of_solutions(tg_context *owner) {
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

static uint64_t hash_of_chunks(tg_context *owner) {
    tg_tileset *set = golden_set(owner);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < 3; i++) {
        tg_world_desc desc = {.seed = 7,
                              .schedule = i,
                              .chunk_size = 8 * i,
                              .biome_layout = i,
                              .pins = &(tg_cell){3, -1000000, 0, 1},
                              .pin_count = 1};
        hash = hash_cells(hash, region_of(world_of(set, desc), (tg_rect){-20, -1000020, 70, 50}));
    }
    return hash;
}

static uint64_t hash_of_meshes(tg_context *owner) {
    static const float positions[] = {-0.5F, 0,    -0.5F, -0.5F, 0, 0.5F,
                                      0.5F,  0.3F, 0.5F,  0.5F,  0, -0.5F};
    const tg_mesh mesh = {.positions = positions,
                          .indices = (uint32_t[]){0, 1, 2, 0, 2, 3},
                          .vertex_count = 4,
                          .triangle_count = 2};
    tg_solve_desc desc = {.seed = 7, .rect = {0, 0, 6, 6}};
    tg_tiling *land = solved(matched(owner, match_desc_of(&mesh, 1)), desc);
    tg_mesh_buffers buffers = room_for_mesh(41 * 41, 2 * 40 * 40);
    uint64_t hash = 0;
    for (int i = 0; i < 2; i++) {
        if (i == 0)
            OK(tg_tiling_merge_meshes, land, &desc.rect, &buffers);
        else
            OK(tg_tiling_height_mesh, land,
               DESC(tg_height_mesh_desc, .grid = {0, 0, 41, 41, 0.13}, .neighbours = {2}),
               &buffers);
        hash = hash_words(hash, buffers.positions, 3 * (size_t)buffers.vertex_count);
        hash = hash_words(hash, buffers.normals, 3 * (size_t)buffers.vertex_count);
        hash = hash_words(hash, buffers.indices, 3 * (size_t)buffers.triangle_count);
    }
    return hash;
}

static uint64_t hash_of_programs(tg_context *owner) {
    static const char text[] = "a = fbm(X, Y) + ridged(Y, X) * cellular(X, Y) - white(X, Y)\n"
                               "sin(exp(X * 9)) + cos(a * 40) * tan(X * Y) + atan(Y / a) * log(a) "
                               "+ sqrt(X) ^ a + smoothstep(0, 1, X % a)";
    const double *values = values_on(compiled(owner, text, 7), (tg_grid){-40, -40, 90, 70, 0.11});
    uint64_t hash = 0;
    for (size_t i = 0; i < (size_t)90 * 70; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        hash = hash_words(hash, (uint32_t[]){(uint32_t)bits, (uint32_t)(bits >> 32)}, 2);
    }
    return hash;
}

static uint64_t hash_of_breeding(tg_context *owner) {
    tg_program *programs[2][6];
    uint64_t hash = 0;
    OK(tg_program_breed, owner, DESC(tg_breed_desc, .seed = 7), programs[0], 6);
    OK(tg_program_breed, owner,
       DESC(tg_breed_desc, .seed = 8, .parents = {programs[0][1], programs[0][4]}), programs[1], 6);
    for (size_t i = 0; i < 12; i++) {
        float height = (float)fmax(-1e30, fmin(1e30, value_at(programs[i / 6][i % 6], 4.4, 5.3)));
        hash = hash_words(hash, &height, 1);
        tg_program_release(programs[i / 6][i % 6]);
    }
    return hash;
}

static uint64_t hash_of_tracks(tg_context *owner) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < 2; i++) {
        tg_tiling *track = NULL;
        OK(tg_tiling_create_track, owner,
           DESC(tg_track_desc, .width = 5, .height = 9 - 5 * i, .seed = 7,
                .number = 700 * (uint64_t)i),
           &track);
        hash = hash_cells(hash, keep_tiling(track));
    }
    return hash;
}

static uint64_t hash_of_scenes(tg_context *owner) {
    static const char text[] =
        "layer a noise bands 3\nlayer b track grid 3x3\nlayer c sketch\n|#.\n|.#\n"
        "layer d poisson distance 0.2\nheight = a * b.distance + c(Y, X + a)\nd.keep = height";
    static float heights[SAMPLES];
    const tg_grid near = {-9, -9, SIDE, SIDE, 0.037};
    tg_tiling *scene = NULL;
    size_t count = 0;
    OK(tg_scene_parse, owner, text, sizeof text - 1, DESC(tg_scene_desc, .seed = 7), &scene);
    OK(tg_tiling_heights, keep_tiling(scene), &near, heights, 0);
    OK(tg_tiling_points, scene, &near, NULL, 0, &count);
    return hash_words(count, heights, SAMPLES);
}

static uint64_t hash_of_searches(tg_context *owner) {
    static uint32_t checkpoint[2048];
    tg_population *population = NULL;
    size_t length = 0;
    OK(tg_population_create, owner, DESC(tg_population_desc, .count = 4, .seed = 7), &population);
    OK(tg_population_step, population);
    OK(tg_population_save, population, checkpoint, sizeof checkpoint, &length);
    tg_population_release(population);
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash_words(hash, &(uint32_t){((const uint8_t *)checkpoint)[i]}, 1);
    return hash;
}

static uint64_t hash_of_pictures(tg_context *owner) {
    static const char rules[] =
        "stage 3\nS := [abc]\nstage\naS := ?a ; rotate\n[bc]S := ?[bc] ; rotate weight 1.5";
    static const char expression[] = "(a*||[bc]|a*|)*- & (a*--?-a*-)*|";
    tg_grammar *grammar = NULL;
    tg_derivation *derivation = NULL;
    tg_regex *regex = NULL;
    tg_tiling *pictures[2];
    OK(tg_grammar_parse, owner, rules, sizeof rules - 1, &grammar);
    OK(tg_derivation_create, grammar, DESC(tg_derivation_desc, .seed = 7), &derivation);
    OK(tg_derivation_run, derivation, 0);
    OK(tg_derivation_picture, derivation, &pictures[0]);
    OK(tg_regex_parse, owner, expression, sizeof expression - 1, &regex);
    OK(tg_regex_generate, regex, DESC(tg_pictures_desc, .seed = 7), &pictures[1]);
    tg_regex_release(regex);
    tg_derivation_release(derivation);
    tg_grammar_release(grammar);
    return hash_cells(hash_cells(0, keep_tiling(pictures[0])), keep_tiling(pictures[1]));
}

static void worlds_keep_their_bits_on_every_instruction_set_and_thread_count(void **state) {
    (void)state;
    static const struct {
        const char *name;
        uint64_t (*compute)(tg_context *owner);
        uint64_t hash;
    } worlds[] = {
        {"noise", hash_of_noise, 0x54991d2e3d873017},
        {"shapes", hash_of_shapes, 0x4d44011c5098d0a3},
        {"points", hash_of_points, 0x2e380c35c535423b},
        {"solutions", hash_of_solutions, 0xa695d22faf97dbe3},
        {"chunks", hash_of_chunks, 0x8ba0816f6d4d06e0},
        {"meshes", hash_of_meshes, 0xcc1eb77be78a9913},
        {"programs", hash_of_programs, 0xe714dc9495a76c0f},
        {"tracks", hash_of_tracks, 0x960b7318f89453d1},
        {"breeding", hash_of_breeding, 0x0d170589e5a7135f},
        {"searches", hash_of_searches, 0xa92b50acc747b90f},
        {"scenes", hash_of_scenes, 0x896ecd623682765f},
        {"pictures", hash_of_pictures, 0x60b4cc57c38fac70},
    };
    int changed = 0;
    for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++) {
        tg_context *owner = context_with(simd, simd);
        for (size_t i = 0; owner != NULL && i < COUNT(worlds); i++) {
            uint64_t hash = worlds[i].compute(owner);
            if (hash != worlds[i].hash)
                print_error("%s on %s is 0x%016llx\n", worlds[i].name, tg_simd_name(simd),
                            (unsigned long long)hash);
            changed += hash != worlds[i].hash;
        }
    }
    assert_int_equal(changed, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(worlds_keep_their_bits_on_every_instruction_set_and_thread_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

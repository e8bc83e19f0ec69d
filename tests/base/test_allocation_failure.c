// Every function that allocates belongs in one of these scenarios.
#include "support/meshes.h"

#define STEP(function, ...) (status = status == TG_OK ? function(__VA_ARGS__, error) : status)

static tg_status make_noise(tg_context *owner, tg_error *error) {
    tg_status status = TG_OK;
    tg_tileset *sets[2] = {NULL, NULL};
    tg_tiling *tiling = NULL;
    tg_tiling *shown = NULL;
    STEP(tg_tileset_create_noise, owner, DESC(tg_noise_desc, .bands = 2, .edge_colours = 2),
         &sets[0]);
    STEP(tg_tileset_create_poisson, owner,
         DESC(tg_poisson_desc, .distance = 0.25F, .edge_colours = 2), &sets[1]);
    STEP(tg_tiling_create_track, owner, NULL, &tiling);
    tg_tiling_release(tiling);
    tiling = NULL;
    STEP(tg_tiling_create_hashed, sets[0], NULL, &tiling);
    STEP(tg_tiling_with_tileset, tiling, sets[1], &shown);
    assert_true((status == TG_OK) == (shown != NULL));
    tg_tileset_release(sets[0]);
    tg_tileset_release(sets[1]);
    tg_tiling_release(tiling);
    tg_tiling_release(shown);
    return status;
}

static int32_t anything_fits(void *user, const char *first, const char *second) {
    return user == NULL && first != NULL && second != NULL;
}

static tg_status make_designed(tg_context *owner, tg_error *error) {
    static const char text[] =
        "tile a\nedges x\nbiome cold 2\npath 0.1 0,0 ~0,1 1,1\nwater 0,0 1,0 0,1\n"
        "tile b\nedges y\nrotate\npoints 0 0.5,0.5\nallow x y\n";
    tg_tileset_desc desc = {
        .size = sizeof desc,
        .prototype_count = 2,
        .prototypes =
            (tg_prototype[]){{.name = "a", .edges = "p/q"}, {.name = "c", .corners = "k"}},
        .biomes = &(tg_biome){"hot", (float[]){1, 2}, 2},
        .biome_count = 1,
        .horizontal = {.kind = TG_ORACLE_CALLBACK, .fits = anything_fits},
    };
    const uint8_t pixels[4] = {0, 1, 0, 1};
    tg_status status = TG_OK;
    tg_tileset *sets[5] = {NULL};
    tg_provider *providers[2] = {NULL};
    tg_tiling *tiling = NULL;
    STEP(tg_tileset_parse, owner, text, sizeof text - 1, &sets[0]);
    STEP(tg_tileset_create, owner, &desc, &sets[1]);
    STEP(tg_tileset_join, sets, 2, &sets[2]);
    STEP(tg_provider_create, owner, DESC(tg_provider_desc, .user = NULL), &providers[0]);
    STEP(tg_provider_create_bitmaps, owner,
         DESC(tg_bitmaps_desc, .prototype_count = 4, .width = 1, .height = 1, .water = pixels,
              .paths = pixels),
         &providers[1]);
    STEP(tg_tileset_attach, sets[2], providers[0], &sets[3]);
    STEP(tg_tileset_attach, sets[3], providers[1], &sets[4]);
    STEP(tg_tiling_create_stored, sets[4],
         DESC(tg_stored_desc, .rect = {0, 0, 2, 1}, .tiles = (uint32_t[]){0, 1}), &tiling);
    assert_true((status == TG_OK) == (tiling != NULL));
    for (size_t i = 0; i < COUNT(sets); i++)
        tg_tileset_release(sets[i]);
    tg_provider_release(providers[0]);
    tg_provider_release(providers[1]);
    tg_tiling_release(tiling);
    return status;
}

static tg_status match_and_store(tg_context *owner, tg_error *error) {
    static uint8_t bytes[2][8192];
    tg_mesh meshes[] = {slope_mesh((double[]){0, 0, 1, 0}, 1, 0, 1),
                        slope_mesh((double[4]){0}, 2, 0, 0)};
    tg_match_desc desc = match_desc_of(meshes, 2);
    desc.flags = TG_MATCH_CUBES;
    tg_status status = TG_OK;
    tg_tileset *sets[5] = {NULL};
    tg_tiling *tilings[3] = {NULL};
    size_t lengths[2] = {0};
    tg_mesh_buffers buffers = room_for_mesh(9, 8);
    STEP(tg_tileset_create_matched, owner, &desc, &sets[0]);
    STEP(tg_tileset_outline_gap, sets[0], 0, TG_EAST, 4, &(float){0});
    STEP(tg_tileset_with_weights, sets[0], (float[8]){1, 2}, info_of(sets[0]).tile_count, &sets[1]);
    STEP(tg_tileset_save, sets[1], 0, bytes[0], sizeof bytes[0], &lengths[0]);
    STEP(tg_tileset_load, owner, bytes[0], lengths[0], &sets[2]);
    STEP(tg_tiling_create_stored, sets[0],
         DESC(tg_stored_desc, .rect = {0, 0, 2, 1}, .tiles = (uint32_t[]){0, 5}), &tilings[0]);
    STEP(tg_tiling_save, tilings[0], bytes[1], sizeof bytes[1], &lengths[1]);
    STEP(tg_tiling_load, sets[2], bytes[1], lengths[1], &tilings[1]);
    STEP(tg_tileset_create_noise, owner, DESC(tg_noise_desc, .variants = 2), &sets[3]);
    STEP(tg_tileset_save, sets[3], 0, bytes[0], sizeof bytes[0], &lengths[0]);
    STEP(tg_tileset_load, owner, bytes[0], lengths[0], &sets[4]);
    STEP(tg_tiling_create_hashed, sets[4], NULL, &tilings[2]);
    STEP(tg_tiling_height_mesh, tilings[2], DESC(tg_height_mesh_desc, .grid = {0, 0, 3, 3, 0.5}),
         &buffers);
    for (size_t i = 0; i < COUNT(sets); i++)
        tg_tileset_release(sets[i]);
    for (size_t i = 0; i < COUNT(tilings); i++)
        tg_tiling_release(tilings[i]);
    return status;
}

static tg_status run_program(tg_context *owner, tg_error *error) {
    static const char text[] = "a = fbm(X, sin(Y), 12)\na * a + 2";
    tg_status status = TG_OK;
    tg_program *program = NULL;
    tg_provider *provider = NULL;
    double values[4];
    STEP(tg_program_parse, owner, text, sizeof text - 1, NULL, &program);
    STEP(tg_program_print, program, NULL, 0, &(size_t){0});
    STEP(tg_program_values, program, (&(tg_grid){0, 0, 2, 2, 1}), values, 0, NULL);
    STEP(tg_metrics_measure, owner, &(tg_grid){0, 0, 2, 2, 1}, values, NULL,
         DESC(tg_metrics, .fitness = 0), NULL, NULL);
    STEP(tg_provider_create_program, program, &provider);
    tg_provider_release(provider);
    tg_program_release(program);
    return status;
}

static tg_status search_and_breed(tg_context *owner, tg_error *error) {
    static uint8_t bytes[4096];
    tg_population_desc desc = {.size = sizeof desc, .count = 2};
    tg_status status = TG_OK;
    tg_population *populations[2] = {NULL};
    tg_program *programs[4] = {NULL};
    size_t length = 0;
    STEP(tg_population_create, owner, &desc, &populations[0]);
    STEP(tg_population_step, populations[0]);
    STEP(tg_population_save, populations[0], bytes, sizeof bytes, &length);
    STEP(tg_population_load, owner, &desc, bytes, length, &populations[1]);
    STEP(tg_population_program, populations[1], 0, &programs[0]);
    STEP(tg_program_parse, owner, "gradientX(X * Y)", 16, NULL, &programs[1]);
    STEP(tg_program_breed, owner, DESC(tg_breed_desc, .parents = {programs[1], programs[0]}),
         programs + 2, 2);
    for (size_t i = 0; i < COUNT(programs); i++)
        tg_program_release(programs[i]);
    tg_population_release(populations[0]);
    tg_population_release(populations[1]);
    return status;
}

static const char lakes[] =
    "tile land\ncorners l\nedges g\nbiome dry 5\nbiome wet 1\ntile lake\ncorners w\nedges g\ntile "
    "bay\ncorners w l l l\nedges g\nrotate\n"
    "tile shore\ncorners w w l l\nedges g\nrotate\ntile road\ncorners l\nedges r g r g\nrotate "
    "2\ntile bend\ncorners l\nedges r r g g\nrotate\n";

static tg_status solve_and_learn(tg_context *owner, tg_error *error) {
    const uint32_t lake = 1;
    tg_solve_desc desc = {.size = sizeof desc,
                          .order = TG_ORDER_FEWEST,
                          .rect = {0, 0, 40, 40},
                          .wrap = TG_WRAP_X | TG_WRAP_Y,
                          .quotas = &(tg_quota){&lake, 1, 2, 9},
                          .quota_count = 1,
                          .paths = {.edges = "r", .one_network = 1},
                          .sketch = {(uint8_t[]){0, 0, 0, 1}, &(const char *){"l"}, 2, 2, 1, 0}};
    tg_status status = TG_OK;
    tg_tileset *sets[3] = {NULL};
    tg_tiling *tilings[3] = {NULL};
    size_t count = 0;
    STEP(tg_text_decode, owner, lakes, 9, NULL, 0, &count);
    STEP(tg_tileset_parse, owner, lakes, sizeof lakes - 1, &sets[0]);
    STEP(tg_tileset_unplaceable, sets[0], NULL, 0, &count);
    STEP(tg_tiling_create_solved, sets[0], &desc, &tilings[0], NULL);
    STEP(tg_tiling_level, tilings[0], 0, &tilings[1]);
    STEP(tg_tileset_learn, tilings[0], NULL, &sets[1]);
    STEP(tg_tileset_learn, tilings[0], DESC(tg_learn_desc, .pattern_size = 2), &sets[2]);
    STEP(
        tg_tiling_create_solved, sets[0],
        DESC(tg_solve_desc, .rect = {0, 0, 2, 1}, .links = &(tg_link){0, 1, 1, 1}, .link_count = 1),
        &tilings[2], NULL);
    for (int i = 0; i < 3; i++) {
        tg_tileset_release(sets[i]);
        tg_tiling_release(tilings[i]);
    }
    return status;
}

static tg_status stream_worlds(tg_context *owner, tg_error *error) {
    tg_status status = TG_OK;
    tg_tileset *set = NULL;
    STEP(tg_tileset_parse, owner, lakes, sizeof lakes - 1, &set);
    for (uint32_t schedule = TG_SCHEDULE_AUTO; schedule <= TG_SCHEDULE_HIERARCHY; schedule += 2) {
        tg_chunk_world *world = NULL;
        tg_tiling *region = NULL;
        tg_chunk_event events[4];
        size_t count = 0;
        STEP(tg_chunk_world_create, set,
             DESC(tg_chunk_world_desc, .schedule = schedule, .chunk_size = 8,
                  .pins = &(tg_cell){.tile = 1}, .pin_count = 1,
                  .biome_layout = schedule == TG_SCHEDULE_AUTO ? TG_BIOMES_BLENDED : TG_BIOMES_ONE),
             &world);
        STEP(tg_chunk_world_region, world, &(tg_rect){0, 0, 4, 4}, &region);
        STEP(tg_chunk_world_update, world, &(tg_focus){9, 1, 0}, 1, 0, events, 4, &count);
        tg_chunk_world_release(world);
        tg_tiling_release(region);
    }
    tg_tileset_release(set);
    return status;
}

static void the_solver_survives_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(solve_and_learn);
}

static tg_status steer_and_edit(tg_context *owner, tg_error *error) {
    static uint8_t bytes[1024];
    const uint32_t lake = 1;
    tg_guide_desc guide = {.size = sizeof guide,
                           .inks = (const char *[]){"w", "l"},
                           .ink_count = 2,
                           .bounds = &(double){0},
                           .bound_count = 1};
    tg_status status = TG_OK;
    tg_tileset *sets[2] = {NULL};
    tg_tiling *tilings[3] = {NULL};
    tg_chunk_world *world = NULL;
    size_t length = 0;
    STEP(tg_tileset_parse, owner, lakes, sizeof lakes - 1, &sets[0]);
    STEP(tg_program_parse, owner, "sin(X) + sin(Y)", 15, NULL, &guide.program);
    STEP(tg_tiling_create_solved, sets[0],
         DESC(tg_solve_desc, .rect = {0, 0, 12, 12}, .guide = &guide), &tilings[0], NULL);
    STEP(tg_tiling_create_solved, sets[0],
         DESC(tg_solve_desc, .rect = {0, 0, 20, 20}, .quotas = &(tg_quota){&lake, 1, 150, 0},
              .quota_count = 1,
              .paths = {.edges = "r", .cells = (tg_cell[]){{.x = 1}, {.x = 18}}, .cell_count = 2}),
         &tilings[1], NULL);
    STEP(tg_tileset_learn, tilings[1], DESC(tg_learn_desc, .pattern_size = 4), &sets[1]);
    STEP(tg_tiling_create_solved, sets[1], DESC(tg_solve_desc, .rect = {0, 0, 4, 4}), &tilings[2],
         NULL);
    STEP(tg_chunk_world_create, sets[0],
         DESC(tg_chunk_world_desc, .guide = &guide, .allowance_count = 1,
              .allowances = &(tg_allowance){{0, 0, 1, 1}, 0, 0, &lake, 1}),
         &world);
    STEP(tg_chunk_world_edit, world,
         DESC(tg_edit_desc, .cells = &(tg_cell){8, 8, 0, lake}, .cell_count = 1, .radius = 5),
         NULL);
    STEP(tg_chunk_world_save_edits, world, bytes, sizeof bytes, &length);
    STEP(tg_chunk_world_load_edits, world, bytes, length);
    tg_chunk_world_release(world);
    tg_program_release(guide.program);
    tg_tileset_release(sets[0]);
    tg_tileset_release(sets[1]);
    for (size_t i = 0; i < COUNT(tilings); i++)
        tg_tiling_release(tilings[i]);
    return status;
}

static void guides_and_edits_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(steer_and_edit);
}

static void worlds_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(stream_worlds);
}

static void generated_tile_sets_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(make_noise);
}

static void designed_tile_sets_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(make_designed);
    refuse_each_allocation(search_and_breed);
    refuse_each_allocation(run_program);
    refuse_each_allocation(match_and_store);
}

static tg_status read_program_file(void *user, const char *name, const void **bytes,
                                   size_t *length) {
    (void)user;
    *bytes = name;
    *length = strlen(name);
    return TG_OK;
}

static tg_status compose_scene(tg_context *owner, tg_error *error) {
    static const char text[] =
        "layer a sketch\n|#\nlayer b program \"X * Y\"\nlayer c hashed \"tile t\"\n"
        "height = gradientX(a) + b\nwater = a.water";
    tg_status status = TG_OK;
    tg_tiling *scene = NULL;
    STEP(tg_scene_parse, owner, text, sizeof text - 1,
         DESC(tg_scene_desc, .read = read_program_file), &scene);
    STEP(tg_tiling_heights, scene, &(tg_grid){0, 0, 1, 1, 1}, &(float){0}, 0);
    tg_tiling_release(scene);
    return status;
}

static void scenes_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(compose_scene);
}

static double score_nothing(void *user, const tg_tiling *picture) {
    return user == picture;
}

static tg_status speak_picture_languages(tg_context *owner, tg_error *error) {
    static const char rules[] = "start a\naS := aa ; rotate\nstage\na := b";
    static const char expression[] = "A = a|b + b|a\nA*- & ?*-*|";
    const tg_pictures_desc desc = {.size = sizeof desc, .width = 2, .height = 2};
    tg_status status = TG_OK;
    tg_grammar *grammar = NULL;
    tg_derivation *derivation = NULL;
    tg_regex *regex = NULL;
    tg_tiling *pictures[3] = {NULL};
    STEP(tg_grammar_parse, owner, rules, sizeof rules - 1, &grammar);
    STEP(tg_derivation_create, grammar, NULL, &derivation);
    STEP(tg_derivation_run, derivation, 0);
    STEP(tg_derivation_tiling, derivation, &pictures[0]);
    STEP(tg_regex_parse, owner, expression, sizeof expression - 1, &regex);
    STEP(tg_regex_generate, regex, &desc, &pictures[1]);
    STEP(tg_regex_best, regex, &desc, score_nothing, &pictures[2]);
    STEP(tg_regex_count, regex, &desc, &(tg_picture_count){0});
    STEP(tg_regex_accepts, regex, &desc, "ab", &(int32_t){0});
    for (size_t i = 0; i < COUNT(pictures); i++)
        tg_tiling_release(pictures[i]);
    tg_regex_release(regex);
    tg_derivation_release(derivation);
    tg_grammar_release(grammar);
    return status;
}

static void picture_languages_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(speak_picture_languages);
}

static tg_status make_levels(tg_context *owner, tg_error *error) {
    static const char set[] = "tile a\ncorners x";
    static const char pattern[] = "x=1,y=1,rule=B/S\no!";
    const tg_dungeon_desc dungeon = {.size = sizeof dungeon, .rooms = 4};
    const tg_river_desc river = {
        .size = sizeof river, .width = 2, .barrier_spacing = 1, .trees = 2};
    float positions[3 * 42];
    tg_status status = TG_OK;
    tg_tiling *tilings[8] = {NULL};
    tg_board *boards[2] = {NULL};
    tg_tileset *art = NULL;
    tg_flock *flock = NULL;
    size_t count = 0;
    STEP(tg_board_parse, owner, pattern, sizeof pattern - 1, NULL, &boards[0]);
    STEP(tg_board_join, owner,
         DESC(tg_join_desc, .columns = 1, .rows = 1, .tiles = (const tg_board *const *)boards),
         &boards[1]);
    STEP(tg_board_tiling, boards[1], NULL, &tilings[0]);
    STEP(tg_tiling_create_cave, owner, DESC(tg_cave_desc, .rect = {0, 0, 16, 16}, .fill = 0.3F),
         &tilings[1]);
    STEP(tg_tiling_create_maze, owner,
         DESC(tg_maze_desc, .kind = TG_MAZE_FOREST, .width = 2, .height = 2), &tilings[2]);
    STEP(tg_tiling_route, tilings[2], &(tg_cell){0}, &(tg_cell){.x = 1}, NULL, 0, &count);
    STEP(tg_tiling_regions, tilings[2], NULL, 0, &(size_t){0}, &(uint32_t){0});
    STEP(tg_tiling_create_dungeon, owner, &dungeon, &tilings[3]);
    STEP(tg_dungeon_rooms, owner, &dungeon, NULL, 0, &count);
    STEP(tg_dungeon_corridors, owner, &dungeon, NULL, 0, &count);
    STEP(tg_tileset_parse, owner, set, sizeof set - 1, &art);
    STEP(tg_tiling_dress, tilings[3], art,
         DESC(tg_dress_desc, .terrain_count = 1,
              .terrains = &(tg_terrain){"floor wall rock door corridor", "x", NULL}),
         &tilings[4]);
    STEP(tg_tiling_create_river, owner, &river, &tilings[5]);
    STEP(tg_tiling_create_river, owner,
         DESC(tg_river_desc, .width = 1, .terms = &(tg_river_term){0}, .term_count = 1),
         &tilings[6]);
    STEP(tg_river_barriers, owner, &river, NULL, 0, &count);
    STEP(tg_tiling_create_runner, owner, NULL, 0, &tilings[7]);
    STEP(tg_flock_create, owner, NULL, &flock);
    STEP(tg_rock_mesh, owner, DESC(tg_rock_desc, .step_count = 1, .steps = &(tg_rock_step){0}),
         DESC(tg_mesh_buffers, .positions = positions, .vertex_capacity = 42));
    for (size_t i = 0; i < COUNT(tilings); i++)
        tg_tiling_release(tilings[i]);
    tg_board_release(boards[0]);
    tg_board_release(boards[1]);
    tg_tileset_release(art);
    tg_flock_release(flock);
    return status;
}

static int32_t see_no_more(void *user, tg_tiling *picture) {
    return user == NULL && picture != NULL;
}

static tg_status make_parts(tg_context *owner, tg_error *error) {
    const tg_shape disc = {
        .vertices = (float[]){0.5F, 0.5F}, .vertex_count = 1, .kind = TG_SHAPE_PATH, .width = 1};
    const tg_grid grid = {0, 0, 2, 2, 1};
    float numbers[2][4];
    uint8_t flags[4];
    tg_status status = TG_OK;
    tg_board *board = NULL;
    tg_provider *provider = NULL;
    tg_tileset *sets[2] = {NULL};
    tg_regex *regex = NULL;
    tg_program *program = NULL;
    tg_tiling *scene = NULL;
    STEP(tg_board_create, owner,
         DESC(tg_board_desc, .history = 2, .rule = "R2,C3,M0,S1..3,B2..2,NM"), &board);
    STEP(tg_provider_create_shapes, owner, DESC(tg_shapes_desc, .shape_count = 1, .shapes = &disc),
         &provider);
    STEP(tg_tileset_create_edge_tiles, owner, 0, &sets[0]);
    STEP(tg_tileset_create_ground, owner, &sets[1]);
    STEP(tg_regex_parse, owner, "a", 1, &regex);
    STEP(tg_regex_enumerate, regex, DESC(tg_pictures_desc, .width = 1, .height = 1), see_no_more);
    STEP(tg_program_parse, owner, "X", 1, NULL, &program);
    STEP(tg_tiling_create_composed, owner,
         DESC(tg_composed_desc, .height = program, .path = program, .water = program), &scene);
    STEP(tg_tiling_gradients, scene, &grid, numbers[0], numbers[1], 0);
    STEP(tg_tiling_in_path, scene, &grid, flags, 0);
    STEP(tg_tiling_is_water, scene, &grid, flags, 0);
    tg_board_release(board);
    tg_provider_release(provider);
    tg_tileset_release(sets[0]);
    tg_tileset_release(sets[1]);
    tg_regex_release(regex);
    tg_program_release(program);
    tg_tiling_release(scene);
    return status;
}

static void single_parts_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(make_parts);
}

static void levels_survive_any_refusal(void **state) {
    (void)state;
    refuse_each_allocation(make_levels);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_solver_survives_any_refusal),
        TEST(worlds_survive_any_refusal),
        TEST_2(the_solver_survives_any_refusal),
        TEST_2(worlds_survive_any_refusal),
        TEST_2(guides_and_edits_survive_any_refusal),
        TEST(generated_tile_sets_survive_any_refusal),
        TEST(designed_tile_sets_survive_any_refusal),
        TEST(scenes_survive_any_refusal),
        TEST(picture_languages_survive_any_refusal),
        TEST(single_parts_survive_any_refusal),
        TEST(levels_survive_any_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

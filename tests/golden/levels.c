// The golden worlds of automata and levels.
#include "golden/golden.h"

uint64_t hash_of_tracks(tg_context *owner) {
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

uint64_t hash_of_boards(tg_context *owner) {
    static const char *const rules[] = {"B3/S23", "B2/S345/C4", "B2/S013V",
                                        "R3,C0,M1,S24..,B26..,NM"};
    tg_board *boards[5] = {NULL};
    tg_tiling *tiling = NULL;
    for (uint32_t i = 0; i < 4; i++) {
        OK(tg_board_create, owner,
           DESC(tg_board_desc, .width = 45, .height = 20, .outside = i % 3, .rule = rules[i],
                .seed = 7, .fill = 0.5F),
           &boards[i]);
        OK(tg_board_step, boards[i], 5);
    }
    OK(tg_board_join, owner,
       DESC(tg_join_desc, .columns = 2, .rows = 2, .tiles = (const tg_board *const *)boards,
            .seed = 7),
       &boards[4]);
    OK(tg_board_tiling, boards[4], NULL, &tiling);
    for (size_t i = 0; i < COUNT(boards); i++)
        tg_board_release(boards[i]);
    return hash_cells(0, keep_tiling(tiling));
}

static uint64_t hash_level(uint64_t hash, tg_tiling *level) {
    static tg_point points[512];
    size_t count = 0;
    OK(tg_tiling_points, keep_tiling(level), &(tg_grid){-1, -1, 2, 2, 1000}, points, COUNT(points),
       &count);
    for (size_t i = 0; i < count && i < COUNT(points); i++)
        hash = hash_doubles(
            hash,
            (double[]){points[i].x, points[i].y, points[i].kind, (double)(points[i].id >> 11)}, 4);
    return hash_cells(hash, level);
}

uint64_t hash_of_caves(tg_context *owner) {
    static const char art[] = "tile a\ncorners 0\ntile b\ncorners 0\nweight 3\ntile c\ncorners "
                              "1\ntile d\ncorners 1 0 0 0\nrotate\n"
                              "tile e\ncorners 1 1 0 0\nrotate\ntile f\ncorners 1 0 1 "
                              "0\nrotate\ntile g\ncorners 0 1 1 1\nrotate";
    const tg_terrain terrains[] = {{"floor water", "0", NULL}, {"wall rock", "1", NULL}};
    tg_tiling *caves[3] = {NULL};
    tg_tileset *set = NULL;
    for (uint32_t i = 0; i < 2; i++)
        OK(tg_tiling_create_cave, owner,
           DESC(tg_cave_desc, .flags = i, .seed = 7, .rect = {-20, -1000000, 70, 40},
                .water = 0.3F),
           &caves[i]);
    OK(tg_tileset_parse, owner, art, sizeof art - 1, &set);
    OK(tg_tiling_dress, caves[0], keep_tileset(set),
       DESC(tg_dress_desc, .terrain_count = 2, .terrains = terrains, .seed = 7), &caves[2]);
    return hash_cells(hash_cells(hash_cells(0, keep_tiling(caves[0])), keep_tiling(caves[1])),
                      keep_tiling(caves[2]));
}

uint64_t hash_of_levels(tg_context *owner) {
    tg_tiling *levels[6] = {NULL};
    uint64_t hash = 0;
    for (uint32_t i = 0; i < 2; i++) {
        OK(tg_tiling_create_maze, owner,
           DESC(tg_maze_desc, .kind = i, .seed = 7, .hazards = 0.3F, .chests = 0.2F), &levels[i]);
        OK(tg_tiling_create_river, owner,
           DESC(tg_river_desc, .seed = 7, .terms = (tg_river_term[]){{1, 2}, {0.5F, -1}},
                .term_count = 2 * i, .barrier_spacing = 1, .trees = 99),
           &levels[2 + i]);
    }
    OK(tg_tiling_create_dungeon, owner, DESC(tg_dungeon_desc, .seed = 7), &levels[4]);
    OK(tg_tiling_create_runner, owner, DESC(tg_runner_desc, .seed = 7, .view = 200), 5000000000,
       &levels[5]);
    for (size_t i = 0; i < COUNT(levels); i++)
        hash = hash_level(hash, levels[i]);
    return hash;
}

uint64_t hash_of_flocks(tg_context *owner) {
    static tg_boid boids[200];
    tg_flock *flock = NULL;
    uint64_t hash = 0;
    OK(tg_flock_create, owner, DESC(tg_flock_desc, .seed = 7), &flock);
    for (int i = 0; i < 20; i++)
        OK(tg_flock_step, flock, 0.05);
    OK(tg_flock_boids, flock, boids, COUNT(boids), &(size_t){0});
    tg_flock_release(flock);
    for (size_t i = 0; i < COUNT(boids); i++)
        hash = hash_doubles(hash, (double[]){boids[i].x, boids[i].y}, 2);
    return hash;
}

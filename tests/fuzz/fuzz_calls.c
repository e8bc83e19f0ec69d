#include <math.h>

#include "fuzz/probe.h"

enum { SLOTS = 4, MOST_CALLS = 12 };

static const uint8_t *next, *end;
static tg_tileset *sets[SLOTS];
static tg_tiling *tilings[SLOTS];

static uint32_t byte(void) {
    return next < end ? *next++ : 0;
}

// Mostly small, and sometimes at an edge.
static uint32_t whole(void) {
    static const uint32_t edges[] = {255, 256, 257, 65535, 65537, INT32_MAX, 1U << 31, UINT32_MAX};
    uint32_t value = byte();
    return value < 248 ? value % 18 : edges[value - 248];
}

static double real(void) {
    static const double edges[] = {-1,         1e-38, 1e-30, 1e9, 1e30, 3e38, (double)INFINITY,
                                   (double)NAN};
    uint32_t value = byte();
    return value < 248 ? value / 128.0 : edges[value - 248];
}

static int64_t cell(void) {
    static const int64_t edges[] = {TG_MAX_CELL - 3, TG_MAX_CELL, -TG_MAX_CELL, -TG_MAX_CELL - 1,
                                    INT32_MAX,       INT32_MIN,   INT64_MAX,    INT64_MIN};
    uint32_t value = byte();
    return value < 248 ? (int8_t)value : edges[value - 248];
}

// Fills a struct from `start` on: "u" is a uint32_t, "s" a small one, "f" a float, "d" a double,
// "c" a cell's coordinate or a seed, and "-" skips four bytes.
static void *fill(void *start, const char *fields) {
    for (char *at = start; *fields != '\0';
         at += *fields == 'd' || *fields == 'c' ? 8 : 4, fields++) {
        if (*fields == 'u' || *fields == 's')
            *(uint32_t *)at = *fields == 'u' ? whole() : byte() % 4;
        else if (*fields == 'f')
            *(float *)at = (float)real();
        else if (*fields == 'd')
            *(double *)at = real();
        else if (*fields == 'c')
            *(int64_t *)at = cell();
    }
    return start;
}

#define ANY(type, fields) ((type *)fill(&(type){0}, fields))
#define ANY_DESC(type, fields, ...) ((type *)fill(DESC(type, __VA_ARGS__), "-" fields))

static tg_tileset *any_set(void) {
    return sets[byte() % SLOTS];
}

static tg_tiling *any_tiling(void) {
    return tilings[byte() % SLOTS];
}

static void make_set(tg_tileset **made) {
    static const char text[] = "tile a\nedges g\ncorners l\nbiome x 3\nwater 0,0 1,0 0,1\ntile "
                               "b\nedges r g r g\ncorners l\nrotate\n"
                               "biome y 2\npath 0.2 0.5,0 0.5,1\npoints 0 0.5,0.5";
    uint32_t kind = byte() % 7;
    tg_tileset *pair[2] = {any_set(), any_set()};
    if (kind == 0)
        WORKS(tg_tileset_parse, context, text, sizeof text - 1, made);
    else if (kind == 1)
        WORKS(tg_tileset_create_noise, context, ANY_DESC(tg_noise_desc, "ucuusssffuuf", ), made);
    else if (kind == 2)
        WORKS(tg_tileset_create_poisson, context,
              ANY_DESC(tg_poisson_desc, "-c---u", .distance = 0.25F, .variants = 2), made);
    else if (kind == 3)
        WORKS(tg_tileset_create_edge_tiles, context, (float)real(), made);
    else if (kind == 4)
        WORKS(tg_tileset_join, pair, 2, made);
    else if (kind == 5)
        WORKS(tg_tileset_learn, any_tiling(), ANY_DESC(tg_learn_desc, "uu", ), made);
    else
        WORKS(tg_tileset_with_weights, pair[0], fill((float[5]){0}, "fffff"), 5, made);
}

static void stream_world(tg_tiling **made) {
    tg_chunk_world *world = NULL;
    tg_chunk_event events[4];
    tg_tileset_info info = {.size = sizeof info};
    tg_tileset *set = any_set();
    if (WORKS(tg_tileset_get_info, set, &info) && info.tile_count <= 32)
        WORKS(tg_chunk_world_create, set,
              ANY_DESC(tg_chunk_world_desc, "scdddusssus",
                       .pins = fill((tg_cell[3]){0}, "ccsuccsuccsu")),
              &world);
    WORKS(tg_chunk_world_update, world, ANY(tg_focus, "ddd"), 1, 500, events, 4, &(size_t){0});
    WORKS(tg_chunk_world_region, world, ANY(tg_rect, "ccss"), made);
    tg_chunk_world_release(world);
}

static void solve(tg_tiling **made) {
    uint32_t *tiles = fill((uint32_t[2]){0}, "uu");
    tg_quota quota = {tiles, 2, whole(), whole()};
    tg_allowance allowance = {.tiles = tiles, .tile_count = 2};
    tg_solve_desc desc = {.size = sizeof desc,
                          .budget = 2000,
                          .pins = ANY(tg_cell, "ccsu"),
                          .quotas = &quota,
                          .allowances = fill(&allowance, "ccuuuu"),
                          .paths.edges = byte() % 2 ? "r open" : NULL};
    fill(&desc, "-scccuuddduu");
    desc.pin_count = byte() % 2;
    desc.quota_count = byte() % 2;
    desc.allowance_count = byte() % 2;
    desc.paths.one_network = byte() % 2;
    tg_tiling_create_solved(any_set(), &desc, made, NULL, NULL);
}

static void run_board(tg_tiling **made) {
    tg_board *boards[2] = {NULL};
    tg_board_desc desc = {.size = sizeof desc, .fill = (float)real(), .history = whole()};
    WORKS(tg_board_create, context, fill(&desc, "-uuu"), &boards[0]);
    WORKS(tg_board_step, boards[0], byte() % 4);
    WORKS(tg_board_rewind, boards[0], whole());
    WORKS(tg_board_set_cells, boards[0], ANY(tg_rect, "ccss"), (uint8_t[9]){(uint8_t)byte()}, 0);
    WORKS(tg_board_join, context,
          ANY_DESC(tg_join_desc, "ssu", .tiles = (const tg_board *[9]){boards[0], NULL, boards[0]}),
          &boards[1]);
    WORKS(tg_board_tiling, boards[1], ANY(tg_placement, "ddd"), made);
    tg_board_release(boards[0]);
    tg_board_release(boards[1]);
}

static void make_tiling(tg_tiling **made) {
    tg_tileset *set = any_set();
    tg_tiling *other = any_tiling();
    switch (byte() % 13) {
    case 0:
        WORKS(tg_tiling_create_hashed, set, ANY_DESC(tg_hashed_desc, "-cuuddd", ), made);
        break;
    case 1:
        WORKS(tg_tiling_create_stored, set,
              ANY_DESC(tg_stored_desc, "uccssddd", .tiles = fill((uint32_t[9]){0}, "uuuuuuuuu")),
              made);
        break;
    case 2:
        solve(made);
        break;
    case 3:
        stream_world(made);
        break;
    case 4:
        WORKS(tg_tiling_create_cave, context, ANY_DESC(tg_cave_desc, "scccuudddfsusuf", ), made);
        break;
    case 5:
        WORKS(tg_tiling_create_maze, context, ANY_DESC(tg_maze_desc, "scuudddfffff", ), made);
        break;
    case 6:
        WORKS(tg_tiling_create_dungeon, context, ANY_DESC(tg_dungeon_desc, "scddduufff", ), made);
        break;
    case 7:
        WORKS(tg_tiling_create_river, context,
              ANY_DESC(tg_river_desc, "uufcddduuus-----fuf",
                       .terms = fill((tg_river_term[3]){0}, "ffffff")),
              made);
        break;
    case 8:
        WORKS(tg_tiling_create_runner, context, ANY_DESC(tg_runner_desc, "ucuuuuuu", ), cell(),
              made);
        break;
    case 9:
        WORKS(tg_tiling_create_track, context, ANY_DESC(tg_track_desc, "uufc--ddd", ), made);
        break;
    case 10:
        WORKS(tg_tiling_with_tileset, other, set, made);
        break;
    case 11:
        WORKS(tg_tiling_dress, other, set, NULL, made);
        break;
    default:
        run_board(made);
    }
}

static void ask(void) {
    static float numbers[2][1 << 14];
    static tg_point points[16];
    const tg_tiling *tiling = any_tiling();
    const tg_grid *grid = ANY(tg_grid, "ccuud");
    const double *at = fill((double[3]){0}, "ddd");
    size_t count = 0;
    tg_flock *flock = NULL;
    WORKS(tg_tiling_heights, tiling, grid, numbers[0], 0);
    WORKS(tg_tiling_gradients, tiling, grid, numbers[0], numbers[1], 0);
    WORKS(tg_tiling_is_water, tiling, grid, (uint8_t *)numbers[0], 0);
    WORKS(tg_tiling_path_distance_at, tiling, at[0], at[1], (float)at[2], numbers[0]);
    WORKS(tg_tiling_points_at, tiling, at[0], at[1], points, 16, &count);
    WORKS(tg_tiling_noise_array, tiling, at, at + 1, &(float){(float)at[2]}, 1, numbers[0]);
    WORKS(tg_tiling_locate_3d, tiling, at[0], at[1], at[2], &(tg_location){0});
    WORKS(tg_tiling_neighbours, tiling, grid->x, grid->y, grid->width, NULL, 0, &count);
    WORKS(tg_tiling_check, tiling, ANY(tg_rect, "ccuu"), NULL, 0, &count);
    WORKS(tg_tiling_route, tiling, ANY(tg_cell, "ccs"), ANY(tg_cell, "ccs"), NULL, 0, &count);
    WORKS(tg_tiling_height_mesh, tiling, ANY_DESC(tg_height_mesh_desc, "sccuuduuuud", ),
          DESC(tg_mesh_buffers, .positions = numbers[0], .vertex_capacity = 999,
               .triangle_capacity = 9999));
    WORKS(tg_flock_create, context, ANY_DESC(tg_flock_desc, "scfffffff", ), &flock);
    WORKS(tg_flock_set_boids, flock, whole(), ANY(tg_boid, "dddd"), 1);
    WORKS(tg_flock_step, flock, real());
    tg_flock_release(flock);
}

// Each byte picks a call or an argument. Handles are made from each other, and released in any
// order.
void fuzz(const char *bytes, size_t length) {
    next = (const uint8_t *)bytes;
    end = next + length;
    for (int call = 0; call < MOST_CALLS && next < end; call++) {
        uint32_t choice = byte();
        uint32_t slot = choice / 4 % SLOTS;
        if (choice % 4 == 0) {
            tg_tileset *made = NULL;
            make_set(&made);
            tg_tileset_release(sets[slot]);
            sets[slot] = made;
        } else if (choice % 4 == 1) {
            ask();
        } else {
            tg_tiling *made = NULL;
            make_tiling(&made);
            tg_tiling_release(tilings[slot]);
            tilings[slot] = made;
        }
    }
    for (size_t i = 0; i < SLOTS; i++) {
        tg_tileset_release(sets[i]);
        probe_tiling(tilings[i]);
        sets[i] = NULL;
        tilings[i] = NULL;
    }
}

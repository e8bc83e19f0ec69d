#include "support/meshes.h"
#include "support/pictures.h"

enum { MOST_CELLS = 1 << 18 };

typedef struct ground_map {
    tg_rect rect;
    uint32_t tiles[MOST_CELLS];
} ground_map;

static ground_map map;

static bool is_open(size_t cell) {
    return map.tiles[cell] != TG_GROUND_ROCK && map.tiles[cell] != TG_GROUND_WALL;
}

static void copy_map(const tg_tiling *tiling) {
    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_get_info, tiling, &info);
    map.rect = info.rect;
    assert_true((uint64_t)info.rect.width * info.rect.height <= MOST_CELLS);
    OK(tg_tiling_tiles, tiling, &info.rect, map.tiles, 0);
}

// Returns how many regions the open cells make. Beside one there is never bare rock.
static uint32_t count_regions(bool closed, size_t *smallest) {
    static uint32_t queue[MOST_CELLS];
    static bool seen[MOST_CELLS];
    const int width = (int)map.rect.width;
    const int height = (int)map.rect.height;
    uint32_t regions = 0;
    memset(seen, 0, (size_t)width * (size_t)height);
    for (uint32_t start = 0; start < (uint32_t)(width * height); start++) {
        size_t count = !seen[start] && is_open(start);
        seen[queue[0] = start] = true;
        for (size_t i = 0; i < count; i++) {
            div_t place = div((int)queue[i], width);
            for (int k = 0; k < 9; k++) {
                int x = place.rem + k % 3 - 1;
                int y = place.quot + k / 3 - 1;
                bool inside = x >= 0 && y >= 0 && x < width && y < height;
                uint32_t cell = (uint32_t)(y * width + x);
                if (inside ? map.tiles[cell] == TG_GROUND_ROCK : closed)
                    fail_msg("there is no wall at (%d, %d)", x, y);
                if (inside && k % 2 == 1 && !seen[cell] && is_open(cell))
                    seen[queue[count++] = cell] = true;
            }
        }
        regions += count > 0;
        *smallest = count > 0 && count < *smallest ? count : *smallest;
    }
    return regions;
}

static tg_tiling *cave_of(tg_cave_desc desc) {
    tg_tiling *cave = NULL;
    desc.size = sizeof desc;
    OK(tg_tiling_create_cave, context, &desc, &cave);
    copy_map(cave);
    return cave;
}

static void all_floor_of_a_cave_can_be_reached(void **state) {
    (void)state;
    uint32_t apart = 0;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_cave_desc desc = {.seed = seed,
                             .rect = {-7, 9, 30 + seed % 23, 32},
                             .radius = 1 + seed % 2,
                             .fill = 0.42F + 0.02F * (float)(seed % 4),
                             .water = 0.3F};
        size_t smallest = SIZE_MAX;
        tg_tiling_release(cave_of(desc));
        assert_int_equal(count_regions(true, &smallest), 1);
        if (seed % 4 != 2)
            continue;
        uint32_t regions = 0;
        desc.flags = TG_CAVE_NO_TUNNELS;
        tg_tiling *parted = cave_of(desc);
        OK(tg_tiling_regions, parted, NULL, 0, &(size_t){0}, &regions);
        tg_tiling_release(parted);
        assert_int_equal(count_regions(true, &smallest), regions);
        assert_true(smallest >= 12);
        apart += regions > 1;
    }
    assert_true(apart > 50);
    FAILS(TG_E_UNSOLVABLE, "lower its fill", tg_tiling_create_cave, context,
          DESC(tg_cave_desc, .fill = 1), &(tg_tiling *){NULL});
    FAILS(TG_E_LIMIT, "threshold is 10", tg_tiling_create_cave, context,
          DESC(tg_cave_desc, .threshold = 10), &(tg_tiling *){NULL});
    FAILS(TG_E_ARGUMENT, "3x3", tg_tiling_create_cave, context, DESC(tg_cave_desc, .rect.width = 2),
          &(tg_tiling *){NULL});
}

static void an_endless_cave_joins_up_and_any_region_is_a_crop_of_a_larger_one(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 12; seed++) {
        tg_cave_desc desc = {.flags = TG_CAVE_ENDLESS,
                             .seed = seed,
                             .rect = {-64, TG_MAX_CELL - 192, 192, 128},
                             .radius = 1 + seed % 3,
                             .fill = 0.45F + 0.05F * (float)seed,
                             .water = 0.3F};
        tg_tiling *whole = keep_tiling(cave_of(desc));
        assert_int_equal(count_regions(false, &(size_t){0}), 1);
        desc.rect = (tg_rect){desc.rect.x + random_below(100), desc.rect.y + random_below(64),
                              1 + random_below(90), 1 + random_below(64)};
        keep_tiling(cave_of(desc));
        for (uint32_t i = 0; i < desc.rect.width * desc.rect.height; i++)
            assert_int_equal(map.tiles[i], tg_tiling_tile(whole, desc.rect.x + i % desc.rect.width,
                                                          desc.rect.y + i / desc.rect.width));
    }
}

static bool holds(tg_rect room, int64_t x, int64_t y, int64_t margin) {
    return x >= room.x - margin && y >= room.y - margin && x < room.x + room.width + margin &&
           y < room.y + room.height + margin;
}

static void rooms_never_overlap_and_all_floor_of_a_dungeon_can_be_reached(void **state) {
    (void)state;
    size_t loops = 0;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_dungeon_desc desc = {.size = sizeof desc,
                                .seed = seed,
                                .rooms = 1 + seed % 23,
                                .keep = seed % 2 == 0 ? 1 : 0,
                                .least_side = 1 + seed % 5,
                                .most_side = 5,
                                .spread = seed % 3 == 0 ? 1e-30F : 0};
        tg_tiling *dungeon = NULL;
        tg_rect rooms[23];
        tg_corridor corridors[100];
        size_t counts[2];
        OK(tg_tiling_create_dungeon, context, &desc, &dungeon);
        OK(tg_dungeon_rooms, context, &desc, rooms, COUNT(rooms), &counts[0]);
        OK(tg_dungeon_corridors, context, &desc, corridors, COUNT(corridors), &counts[1]);
        copy_map(dungeon);
        tg_tiling_release(dungeon);
        assert_int_equal(count_regions(true, &(size_t){0}), 1);
        assert_int_equal(counts[0], seed % 2 == 0 ? desc.rooms : (desc.rooms + 1) / 2);
        size_t floor = 0;
        size_t tree = 0;
        for (size_t i = 0; i < (size_t)map.rect.width * map.rect.height; i++)
            floor += map.tiles[i] == TG_GROUND_FLOOR;
        for (size_t i = 0; i < counts[0]; i++) {
            floor -= (size_t)rooms[i].width * rooms[i].height;
            for (size_t k = 0; k < i; k++)
                assert_true(rooms[i].x > rooms[k].x + rooms[k].width ||
                            rooms[k].x > rooms[i].x + rooms[i].width ||
                            rooms[i].y > rooms[k].y + rooms[k].height ||
                            rooms[k].y > rooms[i].y + rooms[i].height);
        }
        for (size_t i = 0; i < 2 * counts[1]; i++) {
            tg_cell door = corridors[i / 2].doors[i % 2];
            tg_rect room = rooms[corridors[i / 2].rooms[i % 2]];
            assert_true(map.tiles[door.y * map.rect.width + door.x] == TG_GROUND_DOOR &&
                        holds(room, door.x, door.y, 1) && !holds(room, door.x, door.y, 0));
            tree += i % 2 == 0 && !corridors[i / 2].loop;
        }
        assert_int_equal(floor, 0);
        assert_int_equal(tree, counts[0] - 1);
        loops += counts[1] - tree;
    }
    assert_true(loops > 300);
    FAILS(TG_E_ARGUMENT, "more than most_side", tg_tiling_create_dungeon, context,
          DESC(tg_dungeon_desc, .least_side = 9, .most_side = 8), &(tg_tiling *){NULL});
}

static tg_tiling *maze_of(tg_maze_desc desc) {
    tg_tiling *maze = NULL;
    desc.size = sizeof desc;
    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_create_maze, context, &desc, &maze);
    OK(tg_tiling_get_info, maze, &info);
    assert_int_equal(info.queries, info_of(info.tileset).queries | TG_HAS_POINTS);
    return maze;
}

static void mazes_are_joined_and_their_chests_keep_off_junctions(void **state) {
    (void)state;
    size_t kinds[TG_POINT_BARRIER] = {0};
    size_t spare_passages = 0;
    for (uint32_t seed = 0; seed < 2000; seed++) {
        tg_maze_desc desc = {.kind = seed % 2,
                             .seed = seed,
                             .width = 1 + seed % 11,
                             .height = 1 + seed % 7,
                             .hazards = 0.5F,
                             .chests = 1,
                             .path_width = 0.02F};
        tg_tiling *maze = maze_of(desc);
        size_t spare = expect_connected_maze(text_of_tiling(maze), desc.width, desc.height) + 1 -
                       (size_t)desc.width * desc.height;
        assert_true(spare == 0 || desc.kind == TG_MAZE_FOREST);
        spare_passages += spare;
        tg_point points[160];
        size_t count = 0;
        OK(tg_tiling_points, maze, &(tg_grid){0, 0, 11, 7, 1}, points, COUNT(points), &count);
        for (size_t i = 0; i < count; i++) {
            uint8_t on_path = 0;
            OK(tg_tiling_in_path_at, maze, points[i].x, points[i].y, &on_path);
            assert_true(on_path && (points[i].kind != TG_POINT_CHEST ||
                                    __builtin_popcount(points[i].tile) < 3));
            kinds[points[i].kind]++;
        }
        tg_tiling_release(maze);
    }
    assert_true(spare_passages > 500 && kinds[TG_POINT_ENTRANCE] == 2000 &&
                kinds[TG_POINT_EXIT] == 2000 && kinds[TG_POINT_CHEST] > 30000);
    assert_near((double)kinds[TG_POINT_HAZARD], 2000 * 6 * 4 * 0.5, 600);
}

static void a_bias_for_corridors_lengthens_the_solution_which_follows_the_openings(void **state) {
    (void)state;
    size_t lengths[2] = {0, 0};
    for (uint32_t seed = 0; seed < 40; seed++) {
        tg_tiling *maze =
            keep_tiling(maze_of((tg_maze_desc){.seed = seed, .corridors = seed % 2 ? 1 : 0.1F}));
        tg_cell route[256];
        size_t count = 0;
        OK(tg_tiling_route, maze, &(tg_cell){0}, &(tg_cell){15, 15, 0, 0}, route, COUNT(route),
           &count);
        assert_true(route[0].x + route[0].y == 0 && route[count - 1].x + route[count - 1].y == 30);
        for (size_t i = 1; i < count; i++) {
            int64_t step = route[i].x - route[i - 1].x + 16 * (route[i].y - route[i - 1].y);
            assert_true(route[i - 1].tile & (step == -1    ? 1U
                                             : step == 16  ? 2U
                                             : step == 1   ? 4U
                                             : step == -16 ? 8U
                                                           : 0U));
        }
        lengths[seed % 2] += count;
    }
    assert_true(lengths[1] > 2 * lengths[0]);
    FAILS(TG_E_UNSOLVABLE, "no path", tg_tiling_route, keep_tiling(cave_of((tg_cave_desc){0})),
          &(tg_cell){0}, &(tg_cell){9, 9, 0, 0}, NULL, 0, &(size_t){0});
}

static void placed_points_survive_saving_and_another_set(void **state) {
    (void)state;
    tg_tiling *maze = keep_tiling(maze_of((tg_maze_desc){.chests = 0.3F}));
    tg_tileset *wide = NULL;
    tg_tiling *copies[2];
    tg_point points[3][128] = {0};
    size_t length = 0;
    OK(tg_tileset_create_edge_tiles, context, 0.8F, &wide);
    const uint8_t *bytes = saved(NULL, maze, &length);
    OK(tg_tiling_load, keep_tileset(wide), bytes, length, &copies[0]);
    OK(tg_tiling_with_tileset, maze, wide, &copies[1]);
    for (size_t i = 0; i < 3; i++)
        OK(tg_tiling_points, i < 2 ? keep_tiling(copies[i]) : maze, &(tg_grid){0, 0, 1, 1, 16},
           points[i], 128, &length);
    assert_true(length > 30);
    assert_memory_equal(points[0], points[1], 2 * sizeof points[0]);
}

// The 47 tiles in which a corner is rock only between two edges that are, and plain ground.
static tg_tileset *blob_set(bool corners_only) {
    static char text[8192];
    size_t length = 0;
    int count = 0;
    for (unsigned bits = 0; bits < 256; bits++) {
        unsigned edges = bits >> 4;
        if (corners_only ? edges != 0 : (bits & 15 & ~(edges & (edges << 1 | edges >> 3))) != 0)
            continue;
        length += (size_t)sprintf(text + length, "tile t%u\ncorners %u %u %u %u\n", bits, bits & 1,
                                  bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 1);
        length += (size_t)sprintf(text + length, corners_only ? "" : "edges %u %u %u %u\n",
                                  edges & 1, edges >> 1 & 1, edges >> 2 & 1, edges >> 3);
        count++;
    }
    assert_int_equal(count, corners_only ? 16 : 47);
    sprintf(text + length, corners_only ? "" : "tile ground\ncorners 0\nedges 0\n");
    return parsed(text);
}

static void a_dressed_map_fits_together_and_shows_each_cells_terrain(void **state) {
    (void)state;
    tg_tiling *cave = keep_tiling(cave_of((tg_cave_desc){.steps = 1, .least_region = 1}));
    for (int corners_only = 0; corners_only < 2; corners_only++) {
        tg_tileset *set = blob_set(corners_only);
        tg_terrain terrains[] = {{"floor", "0", NULL},
                                 {"wall rock", "1", corners_only ? NULL : "t0"}};
        tg_tiling *dressed = NULL;
        size_t bad_pairs = 0;
        size_t lone = 0;
        OK(tg_tiling_dress, cave, set,
           DESC(tg_dress_desc, .terrain_count = 2, .terrains = terrains), &dressed);
        OK(tg_tiling_check, keep_tiling(dressed), NULL, NULL, 0, &bad_pairs);
        assert_int_equal(bad_pairs, 0);
        for (uint32_t i = 0; i < 64 * 64; i++) {
            tg_location at;
            OK(tg_tiling_locate, dressed, i % 64 + 0.6, floor(i / 64.0) + 0.6, &at);
            const char *name = tile_info_of(set, at.cell.tile).name;
            assert_int_equal(is_open(i), corners_only ? tg_tileset_corner(set, at.cell.tile,
                                                                          TG_NORTH_WEST)[0] == '0'
                                                      : name[0] == 'g');
            lone += strcmp(name, "t0") == 0;
        }
        assert_true(lone > 0);
        FAILS(TG_E_ARGUMENT, "\"wall\", which is in none", tg_tiling_dress, cave, set,
              DESC(tg_dress_desc, .terrain_count = 1, .terrains = terrains), &dressed);
    }
    FAILS(TG_E_INCOMPLETE, "needs a tile with", tg_tiling_dress, cave,
          parsed("tile a\ncorners floor wall rock rock"), NULL, &(tg_tiling *){NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(all_floor_of_a_cave_can_be_reached),
        TEST(an_endless_cave_joins_up_and_any_region_is_a_crop_of_a_larger_one),
        TEST(rooms_never_overlap_and_all_floor_of_a_dungeon_can_be_reached),
        TEST(mazes_are_joined_and_their_chests_keep_off_junctions),
        TEST(a_bias_for_corridors_lengthens_the_solution_which_follows_the_openings),
        TEST(placed_points_survive_saving_and_another_set),
        TEST(a_dressed_map_fits_together_and_shows_each_cells_terrain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tilegen/maze.h"

#include "base/abi.h"
#include "base/bits.h"
#include "base/forest.h"
#include "base/hash.h"
#include "tiles/tiling.h"

enum { MAZE_WALLS, MAZE_POINTS, MOST_POINTS_IN_CELL = 16 };

typedef struct maze_builder {
    tg_maze_desc desc;
    uint32_t cell_count;
    uint8_t *sides;
    tg_point *points;
    uint32_t point_count;
} maze_builder;

// `side` is the number of a TG_OPEN_* bit.
static uint32_t cell_beside(const maze_builder *maze, uint32_t cell, uint32_t side) {
    return cell + (uint32_t[]){UINT32_MAX, maze->desc.width, 1, 0 - maze->desc.width}[side];
}

static void open_wall(const maze_builder *maze, uint32_t cell, uint32_t side) {
    maze->sides[cell] |= (uint8_t)(1 << side);
    maze->sides[cell_beside(maze, cell, side)] |= (uint8_t)(1 << (side ^ 2));
}

// A growing tree. A corridor goes on from its newest cell, and a branch starts from any that has
// room.
static tg_status grow_perfect_maze(const maze_builder *maze, tgi_pool *scratch, tgi_random *random,
                                   tg_error *error) {
    uint32_t width = maze->desc.width;
    uint32_t *growing;
    uint32_t count = 1;
    TG_ALLOC(scratch, growing, maze->cell_count, error);
    for (uint32_t at = 0; count > 0;) {
        uint32_t cell = growing[at];
        uint32_t x = cell % width;
        const bool inside[] = {x > 0, cell + width < maze->cell_count, x + 1 < width,
                               cell >= width};
        uint32_t fresh = 0;
        for (uint32_t side = 0; side < 4; side++)
            fresh |= (uint32_t)(inside[side] && maze->sides[cell_beside(maze, cell, side)] == 0)
                     << side;
        if (fresh == 0) {
            growing[at] = growing[--count];
        } else {
            uint32_t side = tgi_random_member(random, fresh);
            open_wall(maze, cell, side);
            growing[count++] = cell_beside(maze, cell, side);
        }
        at = tgi_random_share(random) < (double)maze->desc.corridors
                 ? count - 1
                 : tgi_random_below(random, count);
    }
    return TG_OK;
}

// Maung grows one piece at a time. Opening walls in a random order joins them as well, in linear
// time.
static tg_status join_random_forest(const maze_builder *maze, tgi_pool *scratch, tgi_random *random,
                                    tg_error *error) {
    uint32_t *parents;
    uint32_t *walls; // Twice the cell, and 1 for its east or 0 for its south.
    uint32_t count = 0;
    TG_ALLOC(scratch, parents, maze->cell_count, error);
    TG_ALLOC(scratch, walls, 2 * (uint64_t)maze->cell_count, error);
    for (uint32_t cell = 0; cell < maze->cell_count; cell++)
        parents[cell] = cell;
    for (uint32_t wall = 0, x = 0; wall < 2 * maze->cell_count; wall++) {
        if (wall % 2 == 1)
            x = x + 1 < maze->desc.width ? x + 1 : 0;
        uint32_t other = cell_beside(maze, wall / 2, 1 + wall % 2);
        if (wall % 2 == 1 ? x == 0 : other >= maze->cell_count)
            continue;
        if (tgi_random_share(random) >= (double)maze->desc.openness) {
            walls[count++] = wall;
            continue;
        }
        open_wall(maze, wall / 2, 1 + wall % 2);
        tgi_unite(parents, wall / 2, other);
    }
    tgi_shuffle(random, walls, count);
    for (uint32_t i = 0; i < count; i++) {
        if (tgi_unite(parents, walls[i] / 2, cell_beside(maze, walls[i] / 2, 1 + walls[i] % 2)))
            open_wall(maze, walls[i] / 2, 1 + walls[i] % 2);
    }
    return TG_OK;
}

// `along` runs from 0 in the middle of the cell to 1 on that side.
static tg_status add_maze_point(maze_builder *maze, tgi_pool *scratch, uint32_t cell, uint32_t side,
                                double along, uint32_t kind, tg_error *error) {
    uint32_t row = cell / maze->desc.width;
    TG_GROW(scratch, maze->points, maze->point_count + 1, error);
    maze->points[maze->point_count++] =
        (tg_point){.x = cell % maze->desc.width + 0.5 + along / 2 * ((side == 2) - (side == 0)),
                   .y = row + 0.5 + along / 2 * ((side == 1) - (side == 3)),
                   .kind = kind};
    return TG_OK;
}

static tg_status furnish_maze(maze_builder *maze, tgi_pool *scratch, tg_error *error) {
    tgi_random random = {tgi_hash(maze->desc.seed, MAZE_POINTS)};
    TG_TRY(add_maze_point(maze, scratch, 0, 0, 0.5, TG_POINT_ENTRANCE, error));
    TG_TRY(add_maze_point(maze, scratch, maze->cell_count - 1, 2, 0.5, TG_POINT_EXIT, error));
    for (uint32_t kind = TG_POINT_CHEST; kind <= TG_POINT_HAZARD; kind++) {
        double mean = (double)(kind == TG_POINT_CHEST ? maze->desc.chests : maze->desc.hazards);
        for (uint32_t cell = 0; mean > 0 && cell < maze->cell_count; cell++) {
            uint64_t sides = maze->sides[cell];
            int64_t count = kind == TG_POINT_CHEST && tgi_bits_count(&sides, 1) > 2
                                ? 0
                                : tgi_floor(mean + tgi_random_share(&random));
            for (; count > 0; count--) {
                uint32_t side = tgi_random_member(&random, sides);
                TG_TRY(add_maze_point(maze, scratch, cell, side, 0.99 * tgi_random_share(&random),
                                      kind, error));
            }
        }
    }
    return TG_OK;
}

static tg_status build_maze(maze_builder *maze, tg_tileset *set, tgi_pool *scratch,
                            tg_tiling **tiling, tg_error *error) {
    const tg_maze_desc *desc = &maze->desc;
    tgi_random random = {tgi_hash(desc->seed, MAZE_WALLS)};
    TG_ALLOC(scratch, maze->sides, maze->cell_count, error);
    maze->sides[0] = TG_OPEN_WEST;
    TG_TRY((desc->kind == TG_MAZE_PERFECT ? grow_perfect_maze
                                          : join_random_forest)(maze, scratch, &random, error));
    maze->sides[maze->cell_count - 1] |= TG_OPEN_EAST;
    TG_TRY(furnish_maze(maze, scratch, error));
    TG_TRY(tgi_stored_from_bytes(
        set,
        &(tg_stored_desc){.rect = {0, 0, desc->width, desc->height}, .placement = desc->placement},
        maze->sides, desc->width, tiling, error));
    return tgi_place_points(*tiling, maze->points, maze->point_count, error);
}

tg_status tg_tiling_create_maze(tg_context *context, const tg_maze_desc *desc, tg_tiling **tiling,
                                tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    maze_builder maze = {0};
    tg_maze_desc *options = &maze.desc;
    TG_TRY(TG_READ_DESC(tg_maze_desc, options, desc, error));
    TG_TRY(tgi_check_reserved(options->reserved, error));
    TG_TRY(tgi_default_count(&options->kind, 0, TG_MAZE_FOREST, "kind", error));
    TG_TRY(tgi_default_count(&options->width, 16, 1 << 13, "width", error));
    TG_TRY(tgi_default_count(&options->height, 16, 1 << 13, "height", error));
    TG_TRY(tgi_check_area(context, options->width, options->height, "the maze", error));
    TG_TRY(tgi_default_real(&options->corridors, 0.85F, 0, 1, "corridors", error));
    TG_TRY(tgi_default_real(&options->openness, 0.5F, 0, 1, "openness", error));
    TG_TRY(tgi_default_real(&options->hazards, 0, 0, MOST_POINTS_IN_CELL, "hazards", error));
    TG_TRY(tgi_default_real(&options->chests, 0, 0, MOST_POINTS_IN_CELL, "chests", error));
    maze.cell_count = options->width * options->height;
    tg_tileset *set = NULL;
    TG_TRY(tg_tileset_create_edge_tiles(context, options->path_width, &set, error));
    tgi_pool scratch = {context, NULL};
    tg_status status = build_maze(&maze, set, &scratch, tiling, error);
    tgi_pool_clear(&scratch);
    tg_tileset_release(set);
    return tgi_tiling_end(tiling, status);
}

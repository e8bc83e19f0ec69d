// Life beside a loop over bytes, and levels beside themselves at a tenth of the size.
#include <math.h>
#include <stdlib.h>

#include "bench.h"
#include "peers.h"

enum { SIDE = 2048 };

static void step_board(void *board) {
    tg_board_step(board, 2, NULL);
}

static void step_bytes(void *cells) {
    uint8_t *other = (uint8_t *)cells + (size_t)SIDE * SIDE;
    peer_life_step(cells, other, SIDE);
    peer_life_step(other, cells, SIDE);
}

typedef struct level_job {
    tg_context *context;
    uint32_t size, kind;
    tg_flock *flock;
} level_job;

static void make_dungeon(void *data) {
    const level_job *job = data;
    tg_tiling *tiling = NULL;
    tg_dungeon_desc desc = {
        .size = sizeof desc, .rooms = job->size, .spread = job->kind == 1 ? 1e-30F : 0};
    must(tg_tiling_create_dungeon(job->context, &desc, &tiling, NULL), NULL);
    tg_tiling_release(tiling);
}

static void make_maze(void *data) {
    const level_job *job = data;
    tg_tiling *tiling = NULL;
    uint32_t side = (uint32_t)lround(sqrt(job->size));
    tg_maze_desc desc = {.size = sizeof desc, .kind = job->kind, .width = side, .height = side};
    must(tg_tiling_create_maze(job->context, &desc, &tiling, NULL), NULL);
    tg_tiling_release(tiling);
}

// At the same density, and once they have gathered.
static void step_flock(void *data) {
    level_job *job = data;
    float side = 5 * sqrtf((float)job->size);
    int steps = job->flock == NULL ? 100 : 1;
    if (job->flock == NULL)
        must(tg_flock_create(job->context,
                             &(tg_flock_desc){.size = sizeof(tg_flock_desc),
                                              .count = job->size,
                                              .width = side,
                                              .height = side},
                             &job->flock, NULL),
             NULL);
    for (; steps > 0; steps--)
        tg_flock_step(job->flock, 0.05, NULL);
}

static void time_growth(const char *title, void (*run)(void *data), level_job small) {
    level_job large = small;
    large.size *= 10;
    race(title, "ms", 1e6, (contender){"", run, &small},
         (contender){"ten times as many", run, &large});
    tg_flock_release(small.flock);
    tg_flock_release(large.flock);
}

void bench_levels(void) {
    tg_context *context = NULL;
    tg_board *board = NULL;
    uint8_t *cells = must_allocate(2 * (size_t)SIDE * SIDE);
    must(tg_context_create(NULL, &context, NULL), NULL);
    must(tg_board_create(
             context,
             &(tg_board_desc){
                 .size = sizeof(tg_board_desc), .width = SIDE, .height = SIDE, .fill = 0.5F},
             &board, NULL),
         NULL);
    must(tg_board_cells(board, 0, NULL, cells, 0, NULL), NULL);
    race("Life, 2048x2048", "ps/cell", 2e-3 * SIDE * SIDE, (contender){"", step_board, board},
         (contender){"byte loop", step_bytes, cells});
    time_growth("dungeon, 200 rooms", make_dungeon, (level_job){context, 200, 0, NULL});
    time_growth("dungeon, 200 rooms from one point", make_dungeon,
                (level_job){context, 200, 1, NULL});
    time_growth("perfect maze, 40,000 cells", make_maze,
                (level_job){context, 40000, TG_MAZE_PERFECT, NULL});
    time_growth("forest maze, 40,000 cells", make_maze,
                (level_job){context, 40000, TG_MAZE_FOREST, NULL});
    time_growth("a step of 2,000 boids", step_flock, (level_job){context, 2000, 0, NULL});
    tg_board_release(board);
    tg_context_release(context);
    free(cells);
}

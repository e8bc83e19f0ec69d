// The limits of docs/limits.md. `make check-stack` runs this on a stack of 64 KiB.
#include "support/support.h"

static char *repeated(const char *before, size_t times, const char *middle, const char *after) {
    char *text = scratch(times * (strlen(before) + strlen(after)) + strlen(middle) + 1, 1);
    char *end = text;
    for (size_t i = 0; i <= 2 * times; i++)
        end = stpcpy(end, i < times ? before : i == times ? middle : after);
    return text;
}

static tg_status run_program(const char *text, tg_error *error) {
    tg_program *program = NULL;
    double values[4];
    tg_status status = tg_program_parse(context, text, strlen(text), NULL, &program, error);
    if (status == TG_OK) {
        OK(tg_program_values, program, &(tg_grid){0, 0, 2, 2, 1}, values, 0, NULL);
        OK(tg_program_values_array, program, values, values, 1, values + 2, NULL);
        OK(tg_program_print, program, NULL, 0, &(size_t){0});
    }
    tg_program_release(program);
    return status;
}

static tg_status run_regex(const char *text, tg_error *error) {
    tg_regex *regex = NULL;
    tg_tiling *picture = NULL;
    tg_status status = tg_regex_parse(context, text, strlen(text), &regex, error);
    if (status == TG_OK)
        OK(tg_regex_generate, regex, DESC(tg_pictures_desc, .width = 2, .height = 2), &picture);
    tg_tiling_release(picture);
    tg_regex_release(regex);
    return status;
}

static void the_deepest_and_longest_texts_run(void **state) {
    (void)state;
    OK(run_program, repeated("sin(", 99, "X", ")"));
    OK(run_program, repeated("(1 + ", 49, "X", ")"));
    OK(run_program, repeated("X * Y + ", 20000, "X", ""));
    OK(run_regex, repeated("", 100000, "a", "*|*-"));
    OK(run_regex, repeated("(", 97, "a*|*-", ")"));
    OK(run_regex, repeated("(b + ", 48, "a*|", ")*-"));
}

static void deeper_texts_are_refused(void **state) {
    (void)state;
    FAILS(TG_E_LIMIT, "100", run_program, repeated("sin(", 100000, "X", ")"));
    FAILS(TG_E_LIMIT, "100", run_program, repeated("-", 100000, "X", ""));
    FAILS(TG_E_LIMIT, "100", run_program, repeated("X ^ ", 100000, "X", ""));
    FAILS(TG_E_LIMIT, "100", run_regex, repeated("(", 100000, "a", ")"));
}

static void sizes_past_a_limit_are_refused_before_memory_is_taken(void **state) {
    (void)state;
    const tg_rect vast = {0, 0, 1 << 16, 1 << 16};
    tg_tileset *plain = parsed("tile a");
    tg_tileset *set = NULL;
    tg_tiling *tiling = NULL;
    tg_board *board = NULL;
    tg_chunk_world *world = NULL;
    FAILS(TG_E_LIMIT, "bands", tg_tileset_create_noise, context, DESC(tg_noise_desc, .bands = 13),
          &set);
    FAILS(TG_E_LIMIT, "tiles", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .edge_colours = 16), &set);
    FAILS(TG_E_LIMIT, "lattices", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .cells = 256, .variants = 60000), &set);
    FAILS(TG_E_LIMIT, "points", tg_tileset_create_poisson, context,
          DESC(tg_poisson_desc, .distance = 0.01F, .variants = 60000), &set);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_create_solved, plain,
          DESC(tg_solve_desc, .rect = vast), &tiling, NULL);
    FAILS(TG_E_LIMIT, "chunk_size", tg_chunk_world_create, plain,
          DESC(tg_chunk_world_desc, .chunk_size = 260), &world);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_create_cave, context,
          DESC(tg_cave_desc, .rect = vast), &tiling);
    FAILS(TG_E_LIMIT, "width", tg_tiling_create_maze, context, DESC(tg_maze_desc, .width = 8193),
          &tiling);
    FAILS(TG_E_LIMIT, "rooms", tg_tiling_create_dungeon, context,
          DESC(tg_dungeon_desc, .rooms = 65537), &tiling);
    FAILS(TG_E_LIMIT, "trees", tg_tiling_create_river, context,
          DESC(tg_river_desc, .trees = 1 << 23), &tiling);
    FAILS(TG_E_LIMIT, "width", tg_tiling_create_track, context, DESC(tg_track_desc, .width = 1025),
          &tiling);
    FAILS(TG_E_LIMIT, "history", tg_board_create, context, DESC(tg_board_desc, .history = 65537),
          &board);
    FAILS(TG_E_LIMIT, "cell_limit", tg_board_create, context,
          DESC(tg_board_desc, .width = 1 << 16, .height = 1 << 16), &board);
    FAILS(TG_E_LIMIT, "count", tg_flock_create, context, DESC(tg_flock_desc, .count = 1 << 25),
          &(tg_flock *){NULL});
    FAILS(TG_E_LIMIT, "count", tg_population_create, context,
          DESC(tg_population_desc, .count = 65537), &(tg_population *){NULL});
    assert_in_range(context_ledger.peak_bytes, 0, 1 << 20);
}

static void work_that_outgrows_a_memory_cap_says_so(void **state) {
    (void)state;
    tg_context *capped = NULL;
    tg_tileset *set = NULL;
    tg_tiling *tiling = NULL;
    OK(tg_context_create, DESC(tg_context_desc, .memory_limit = 256 << 20), &capped);
    OK(tg_tileset_create_edge_tiles, capped, 0, &set);
    const tg_rect large = {0, 0, 30000, 30000};
    FAILS(TG_E_MEMORY, "memory_limit", tg_tiling_create_solved, keep_tileset(set),
          DESC(tg_solve_desc, .rect = large), &tiling, NULL);
    FAILS(TG_E_MEMORY, "memory_limit", tg_tiling_create_cave, capped,
          DESC(tg_cave_desc, .rect = large), &tiling);
    FAILS(TG_E_MEMORY, "memory_limit", tg_flock_create, capped,
          DESC(tg_flock_desc, .count = 1 << 24), &(tg_flock *){NULL});
    tg_context_release(capped);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_deepest_and_longest_texts_run),
        TEST(deeper_texts_are_refused),
        TEST(sizes_past_a_limit_are_refused_before_memory_is_taken),
        TEST(work_that_outgrows_a_memory_cap_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

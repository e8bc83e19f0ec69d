#include <unistd.h>

#include "support/support.h"

static void release_board(void *board) {
    tg_board_release(board);
}

static tg_board *board_of(tg_context *owner, tg_board_desc desc) {
    tg_board *board = NULL;
    desc.size = sizeof desc;
    OK(tg_board_create, owner, &desc, &board);
    keep(board, release_board);
    return board;
}

static tg_board *read_board(const char *text, uint32_t margin) {
    tg_board *board = NULL;
    OK(tg_board_parse, context, text, strlen(text), DESC(tg_board_desc, .margin = margin), &board);
    keep(board, release_board);
    return board;
}

static tg_board_info facts_of(const tg_board *board) {
    tg_board_info info = {.size = sizeof info};
    OK(tg_board_get_info, board, &info);
    return info;
}

static uint8_t *states_of(const tg_board *board, uint32_t steps_ago) {
    uint8_t *states = scratch(facts_of(board).width, facts_of(board).height);
    OK(tg_board_cells, board, steps_ago, NULL, states, 0);
    return states;
}

static void populations_are_gollys(void **state) {
    (void)state;
    if (access("../shared/data/life", R_OK) != 0)
        skip();
    const char *line = read_whole("../shared/data/life/populations.tsv", &(size_t){0});
    tg_board *board = NULL;
    int rows = 0;
    for (; (line = strchr(line, '\n') + 1)[0] != '\0'; rows++) {
        char path[128] = "../shared/data/life/";
        unsigned generation = 0;
        unsigned population = 0;
        assert_int_equal(sscanf(line, "%63s %u %u", strchr(path, '\0'), &generation, &population),
                         3);
        // Only the two that run long send gliders far.
        if (generation == 0)
            board = read_board(read_whole(path, &(size_t){0}),
                               strstr(path, "acorn") != NULL ? 1250 : 400);
        OK(tg_board_step, board, generation - (uint32_t)facts_of(board).generation);
        assert_int_equal(facts_of(board).population, population);
    }
    assert_true(rows > 50);
}

typedef struct plain_rule {
    int radius, states;
    bool diamond, centre;
    bool lives[2][256];
} plain_rule;

static void draw_rule(plain_rule *rule, char *text) {
    bool large = random_below(3) == 0;
    *rule = (plain_rule){large ? 1 + (int)random_below(6) : 1,
                         random_below(2) ? 2 : 3 + (int)random_below(7),
                         random_below(3) == 0,
                         random_below(2) == 0,
                         {{0}}};
    int side = 2 * rule->radius + 1;
    uint32_t most = (uint32_t)(rule->diamond ? side * side / 2 : side * side - 1) + rule->centre;
    text += sprintf(text, large ? "R%d,C%d,M%d" : "", rule->radius, rule->states, rule->centre);
    for (int alive = 1; alive >= 0; alive--) {
        uint32_t low = random_below(most / 2 + 1);
        uint32_t high = low + random_below(most - low + 1);
        text += sprintf(text, large ? ",%s%u..%u" : "%s",
                        alive   ? "S"
                        : large ? "B"
                                : "/B",
                        low, high);
        for (uint32_t count = 0; count <= most; count++) {
            rule->lives[alive][count] = large ? count >= low && count <= high : random_below(2);
            text += sprintf(text, !large && rule->lives[alive][count] ? "%u" : "", count);
        }
    }
    if (large)
        sprintf(text, ",N%c", rule->diamond ? 'N' : 'M');
    else
        sprintf(text, "/C%d%s%s", rule->states, rule->diamond ? "V" : "", rule->centre ? "M" : "");
}

static int wrapped(int at, int side) {
    return side > 0 ? (at + 8 * side) % side : 0;
}

static int plain_next(const plain_rule *rule, const uint8_t *cells, tg_board_info board, int x,
                      int y) {
    int width = (int)board.width;
    int height = (int)board.height;
    int own = cells[y * width + x];
    int count = 0;
    for (int dy = -rule->radius; dy <= rule->radius; dy++) {
        for (int dx = -rule->radius; dx <= rule->radius; dx++) {
            bool outside = x + dx < 0 || y + dy < 0 || x + dx >= width || y + dy >= height;
            if ((dx == 0 && dy == 0 && !rule->centre) ||
                (rule->diamond && abs(dx) + abs(dy) > rule->radius))
                continue;
            count += outside && board.outside != TG_OUTSIDE_WRAPS
                         ? board.outside == TG_OUTSIDE_ALIVE
                         : cells[wrapped(y + dy, height) * width + wrapped(x + dx, width)] == 1;
        }
    }
    return own < 2 && rule->lives[own][count] ? 1 : own == 0 ? 0 : (own + 1) % rule->states;
}

static void bit_sliced_boards_equal_a_naive_one_for_random_rules_borders_and_widths(void **state) {
    (void)state;
    static const uint32_t widths[] = {1, 2, 31, 32, 33, 63, 65, 127, 511, 512, 513};
    for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++) {
        tg_context *owner = context_with(simd, 1);
        for (uint32_t round = 0; owner != NULL && round < 66; round++) {
            plain_rule rule;
            char text[64];
            draw_rule(&rule, text);
            uint32_t width = widths[round % COUNT(widths)];
            tg_board *board =
                board_of(owner, (tg_board_desc){.width = width,
                                                .height = 1 + random_below(width < 100 ? 40 : 4),
                                                .outside = round % 3,
                                                .rule = text,
                                                .seed = round,
                                                .fill = 0.4F,
                                                .history = 9});
            OK(tg_board_step, board, 9);
            tg_board_info info = facts_of(board);
            for (uint32_t ago = 0; ago < 9; ago += 1 + 3 * (rule.radius > 2)) {
                const uint8_t *before = states_of(board, ago + 1);
                const uint8_t *after = states_of(board, ago);
                for (int y = 0; y < (int)info.height; y++) {
                    for (int x = 0; x < (int)width; x++)
                        assert_int_equal(*after++, plain_next(&rule, before, info, x, y));
                }
            }
        }
    }
}

static void threads_history_and_rle_keep_a_board_as_it_is(void **state) {
    (void)state;
    tg_board_desc desc = {.width = 300,
                          .height = 260,
                          .outside = TG_OUTSIDE_WRAPS,
                          .rule = "R11,C60,M1,S150..300,B170..230,NM",
                          .fill = 0.4F,
                          .history = 3};
    tg_board *board = board_of(context, desc);
    tg_board *threaded = board_of(context_with(TG_SIMD_AUTO, 2), desc);
    OK(tg_board_step, board, 2);
    OK(tg_board_step, threaded, 5);
    FAILS(TG_E_RANGE, "kept 3 steps", tg_board_rewind, threaded, 4);
    OK(tg_board_rewind, threaded, 3);
    assert_memory_equal(states_of(board, 0), states_of(threaded, 0), (size_t)300 * 260);
    OK(tg_board_set_cells, board, &(tg_rect){297, 259, 3, 1}, (uint8_t[]){24, 25, 59}, 0);
    FAILS(TG_E_ARGUMENT, "state 60", tg_board_set_cells, board, &(tg_rect){0, 0, 2, 1},
          (uint8_t[]){7, 60}, 0);
    size_t length = 0;
    OK(tg_board_print, board, NULL, 0, &length);
    char *text = scratch(length + 1, 1);
    OK(tg_board_print, board, text, length, &length);
    tg_board *copy = read_board(text, 9);
    assert_non_null(strstr(text, "XpAqK!"));
    assert_int_not_equal(states_of(board, 0)[0], 7);
    OK(tg_board_step, board, 1);
    OK(tg_board_step, copy, 1);
    assert_memory_equal(states_of(board, 0), states_of(copy, 0), (size_t)300 * 260);
    char glider[64] = "";
    OK(tg_board_print, read_board("#C a glider\nX=3,Y = 3, rule = 23/3\n3o$o\n$bo! more", 2),
       glider, sizeof glider, &length);
    assert_string_equal(glider, "x = 7, y = 7, rule = B3/S23:P7,7\n2$2b3o$2bo$3bo!\n");
}

// The share of a line between two columns that is wall face, in straight runs of five cells or
// more.
static double straightness(const uint8_t *cells, size_t side, size_t line) {
    size_t total = 0;
    for (size_t turned = 0; turned < 2; turned++) {
        for (size_t i = 0, run = 0, last = 0; i < side; i++) {
            const uint8_t *cell = cells + (turned ? line * side + i : i * side + line);
            size_t face = (size_t)(*cell + 2 * *(cell - (turned ? side : 1))) % 3;
            run = face != 0 && face == last ? run + 1 : face != 0;
            total += run == 5 ? 5 : run > 5;
            last = face;
        }
    }
    return (double)total / 2 / (double)side;
}

static void healed_seams_are_no_straighter_than_the_insides_of_tiles(void **state) {
    (void)state;
    double seams[2] = {0, 0};
    double insides = 0;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_board *tiles[4];
        for (uint32_t i = 0; i < 4; i++) {
            OK(tg_board_create, context,
               DESC(tg_board_desc, .width = 24, .height = 24, .outside = i % 3,
                    .rule = "B5678/S45678", .seed = 4 * (uint64_t)seed + i,
                    .fill = (float)random_between(0.4, 0.6)),
               &tiles[i]);
            OK(tg_board_step, tiles[i], 2 + random_below(10));
        }
        for (uint32_t healed = seed >= 100; healed < 2; healed++) {
            uint8_t cells[48 * 48];
            tg_board *map = NULL;
            OK(tg_board_join, context,
               DESC(tg_join_desc, .columns = 2, .rows = 2, .bend = !healed,
                    .tiles = (const tg_board *const *)tiles, .seed = seed),
               &map);
            OK(tg_board_cells, map, 0, NULL, cells, 0);
            seams[healed] += straightness(cells, 48, 24) / (healed ? 1000 : 100);
            insides += healed * (straightness(cells, 48, 12) + straightness(cells, 48, 36)) / 2000;
            assert_int_equal(cells[10 * 48 + 35], states_of(tiles[1], 0)[10 * 24 + 11]);
            tg_board_release(map);
        }
        for (uint32_t i = 0; i < 4; i++)
            tg_board_release(tiles[i]);
    }
    print_message("straightness: %.4f on raw seams, %.4f on healed ones, %.4f inside\n", seams[0],
                  seams[1], insides);
    assert_true(seams[1] <= insides && seams[0] > 5 * insides);
}

static void bad_rules_patterns_and_sizes_are_named(void **state) {
    (void)state;
    static const struct {
        const char *text, *words;
        uint32_t line, column;
    } cases[] = {
        {"3o!", "expected a header", 1, 1},
        {"#N x\nx = 3, y = -1\n", "expected a header", 2, 12},
        {"x = 3, y = 1, rule = B3/S2a\n3o!", "\"B3/S2a\" is not a rule", 1, 22},
        {"x = 3, y = 1, rule = B9/S\n3o!", "at most 8", 1, 22},
        {"x = 3, y = 1, rule = B3/S23:K4,4\n3o!", "expected a torus", 1, 29},
        {"x = 3, y = 1\n3o", "cut short", 2, 3},
        {"x = 3, y = 1\n99999999999999999999999o!", "outside the 3x1", 2, 24},
        {"x = 3, y = 1\no$o!", "outside the 3x1", 2, 3},
        {"x = 3, y = 1\nB!", "state 2", 2, 1},
        {"x = 3, y = 1\no?!", "expected b, o", 2, 2},
    };
    tg_board *board = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_board_parse, context, cases[i].text,
              strlen(cases[i].text), NULL, &board);
        assert_int_equal(last_error.line * 100 + last_error.column,
                         cases[i].line * 100 + cases[i].column);
    }
    FAILS(TG_E_RANGE, "does not fit", tg_board_parse, context, "x=3,y=1\n!", 9,
          DESC(tg_board_desc, .width = 2), &board);
    FAILS(TG_E_LIMIT, "radius from 1", tg_board_create, context,
          DESC(tg_board_desc, .rule = "R32,C0,M0,S1..2,B1..2,NM"), &board);
    FAILS(TG_E_LIMIT, "the board", tg_board_create, context,
          DESC(tg_board_desc, .width = 1 << 20, .height = 1 << 20), &board);
    const tg_board *unequal[] = {board_of(context, (tg_board_desc){0}),
                                 board_of(context, (tg_board_desc){.width = 9})};
    FAILS(TG_E_ARGUMENT, "tiles[1] is 9x64", tg_board_join, context,
          DESC(tg_join_desc, .columns = 2, .rows = 1, .tiles = unequal), &board);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(populations_are_gollys),
        TEST(bit_sliced_boards_equal_a_naive_one_for_random_rules_borders_and_widths),
        TEST(threads_history_and_rle_keep_a_board_as_it_is),
        TEST(healed_seams_are_no_straighter_than_the_insides_of_tiles),
        TEST(bad_rules_patterns_and_sizes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

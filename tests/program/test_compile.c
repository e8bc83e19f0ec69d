#include "support/programs.h"
#include "support/samples.h"
#include "support/walker.h"

// NOLINTNEXTLINE(misc-no-recursion)
static char *grow_text(char *at, int depth, uint32_t functions) {
    static const char *const names[] = {"plus",   "minus",   "multiply", "myDivide", "negative",
                                        "mySqrt", "myPower", "myNoise",  "sin",      "cos",
                                        "tan",    "atan",    "exp",      "myLog"};
    uint32_t function = random_below(functions);
    if (depth == 0 || random_below(9) == 0)
        return at + sprintf(at, "%s",
                            (const char *[]){"X", "Y", "X", "Y", "0", "1.25",
                                             "7.30094"}[random_below(7)]);
    at = grow_text(at + sprintf(at, "%s(", names[function]), depth - 1, functions);
    if (function < 4 || function == 6 || function == 7)
        at = grow_text(at + sprintf(at, ", "), depth - 1, functions);
    return at + sprintf(at, ")");
}

// The first six functions round as libm's do, so any difference is the compiler's.
static void compiled_programs_equal_a_tree_walker_and_print_as_they_were_written(void **state) {
    (void)state;
    static char text[1 << 15];
    static walker_node nodes[1 << 11];
    for (int round = 0; round < 300; round++) {
        grow_text(text, round % 10, 6);
        walker_read(text, nodes);
        tg_program *program = compiled(context, text, 0);
        const double *values = values_on(program, (tg_grid){-5, -3, 19, 7, 0.25});
        for (int y = 0; y < 7; y++) {
            for (int x = 0; x < 19; x++) {
                double wanted = walker_value(nodes, (x - 5) * 0.25, (y - 3) * 0.25);
                assert_near(values[y * 19 + x], isfinite(wanted) ? wanted : 0, 0);
            }
        }
        assert_string_equal(printed_program(program), text);
    }
}

static void grids_arrays_crops_threads_and_instruction_sets_give_the_same_bits(void **state) {
    (void)state;
    enum { WIDTH = 270, HEIGHT = 263, CELLS = WIDTH * HEIGHT };
    static char text[1 << 15];
    double *x = scratch(CELLS, sizeof *x);
    double *y = scratch(CELLS, sizeof *y);
    double *listed = scratch(CELLS, sizeof *listed);
    for (int i = 0; i < CELLS; i++) {
        int row = i / WIDTH;
        x[i] = (i % WIDTH - 100) * 0.07;
        y[i] = (row - 9) * 0.07;
    }
    for (uint32_t round = 0; round < 40; round++) {
        tg_context *other = context_with(TG_SIMD_SCALAR + round % 4, 1 + round % 3);
        grow_text(text, 7, 14);
        OK(tg_program_values_array, compiled(context, text, 5), x, y, CELLS, listed, NULL);
        tg_program *program = compiled(other != NULL ? other : context, text, 5);
        assert_memory_equal(listed, values_on(program, (tg_grid){-100, -9, WIDTH, HEIGHT, 0.07}),
                            CELLS * sizeof *x);
        assert_memory_equal(listed + (size_t)9 * WIDTH + 100,
                            values_on(program, (tg_grid){0, 0, 5, 1, 0.07}), 5 * sizeof *x);
    }
}

static void long_and_shared_programs_print_to_text_that_reads_back(void **state) {
    (void)state;
    static char text[1 << 14];
    char *at =
        text +
        sprintf(text, "a0 = X * 1e-30 + 0.1234567890123456789 + Y / 1e300 + 5e-324 + 0.001\n");
    for (int i = 1; i < 200; i++)
        at += sprintf(at, "a%d = sin(a%d) + a%d * 0.5\n", i, i - 1, i - 1);
    tg_program *program = compiled(context, text, 0);
    const char *first = printed_program(program);
    tg_program *again = compiled(context, first, 0);
    assert_string_equal(printed_program(again), first);
    assert_near(value_at(again, 1e30, 1e300), value_at(program, 1e30, 1e300), 0);
}

static void faults_get_a_line_a_column_and_a_cause(void **state) {
    (void)state;
    static const struct {
        const char *text, *words;
        uint32_t line, column;
    } cases[] = {{"plus(X,\n sin(Y)", "never closed", 1, 5},
                 {"sin(X))", "has no \"(\"", 1, 7},
                 {"a = 1\nb = myNose(X, Y)", "did you mean \"myNoise\"", 2, 5},
                 {"hills = X\nhils", "did you mean \"hills\"", 2, 1},
                 {"1 + sin(X, Y)", "sin takes 1, not 2", 1, 5},
                 {"fbm(X)", "from 2 to 5", 1, 1},
                 {"fbm(X, Y, X)", "octaves", 1, 1},
                 {"0,5 * X", "decimal point", 1, 2},
                 {"X *", "the line ends", 1, 4},
                 {"# none\n", "an expression", 2, 1},
                 {"a = 1\na = 2", "has a value already", 2, 1},
                 {"X\nY", "has no name", 2, 1},
                 {"a = X\n- Y", "line before", 2, 1},
                 {"2 X", "expected an operator", 1, 3},
                 {"1e999", "expected a number", 1, 1}};
    tg_program *program = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_program_parse, context, cases[i].text,
              strlen(cases[i].text), NULL, &program);
        assert_int_equal(last_error.line, cases[i].line);
        assert_int_equal(last_error.column, cases[i].column);
    }
    char *deep = memset(scratch(100000, 1), '(', 100000);
    FAILS(TG_E_LIMIT, "nested more than 100", tg_program_parse, context, deep, 100000, NULL,
          &program);
    assert_int_equal(last_error.column, 101);
    FAILS(TG_E_NOT_FOUND, "\"b\"", tg_program_parse, context, "a = 1", 5,
          DESC(tg_program_desc, .result = "b"), &program);
    assert_null(program);
}

static const tg_grid frades_map = {0, 0, 128, 128, 10.0 / 127};

static void frades_programs_give_the_heights_and_counts_of_an_independent_evaluation(void **state) {
    (void)state;
    need_shared_data();
    size_t length = 0;
    int count = 0;
    strtok(read_whole(SHARED_DATA "programs/plain.tsv", &length), "\n");
    for (char *line; (line = strtok(NULL, "\n")) != NULL; count++) {
        double fields[6];
        line = strchr(line, '\t');
        for (size_t i = 0; i < COUNT(fields); i++)
            fields[i] = strtod(line, &line);
        tg_program *program = compiled(context, line, 0);
        assert_near(value_at(program, 1.5, 2.5), fields[3], 1e-6 * fabs(fields[3]));
        assert_near(value_at(program, 4.25, 0.75), fields[4], 1e-6 * fabs(fields[4]));
        assert_near(value_at(program, 0.5, 3.25), fields[5], 1e-6 * fabs(fields[5]));
        tg_metrics metrics = {.size = sizeof metrics};
        OK(tg_metrics_measure, context, &frades_map, values_on(program, frades_map),
           DESC(tg_goal_desc, .slope_limit = fields[0] / 100), &metrics, NULL, NULL);
        assert_near(metrics.accessible_cells, fields[1], 163);
        assert_near(metrics.edge_cells, fields[2], 163);
    }
    strtok(read_whole(SHARED_DATA "programs/with-noise.tsv", &length), "\n");
    for (char *line; (line = strtok(NULL, "\n")) != NULL; count++) {
        const double *values = values_on(compiled(context, strchr(line, '\t'), 0), frades_map);
        size_t changes = 0;
        for (size_t i = 1; i < (size_t)128 * 128; i++)
            changes += values[i] != values[i - 1];
        assert_true(changes > 1000);
    }
    assert_int_equal(count, 29);
}

static void metrics_find_the_largest_gentle_region_and_its_edge(void **state) {
    (void)state;
    // A cliff after the third column makes it and the fourth steep. The east side is the larger.
    double heights[5][10];
    float slopes[5][10];
    uint8_t accessible[5][10];
    for (int i = 0; i < 50; i++)
        heights[i / 10][i % 10] = i % 10 > 2 ? 4 : 0;
    const tg_grid grid = {0, 0, 10, 5, 2};
    tg_goal_desc desc = {.size = sizeof desc, .accessible_share = 0.5, .edge_share = 0.2};
    tg_metrics metrics = {.size = sizeof metrics};
    OK(tg_metrics_measure, context, &grid, heights[0], &desc, &metrics, slopes[0], accessible[0]);
    assert_int_equal(metrics.accessible_cells, 30);
    assert_int_equal(metrics.edge_cells, 5);
    assert_near(metrics.fitness, 0.5 * (2 - 50.0 / 30) + 0.5 * (10 - 5), 1e-12);
    assert_near(slopes[0][2], 1, 1e-6);
    assert_memory_equal(accessible[4], ((uint8_t[]){0, 0, 0, 0, 1, 1, 1, 1, 1, 1}), 10);
    heights[0][9] = NAN;
    OK(tg_metrics_measure, context, &grid, heights[0], &desc, &metrics, slopes[0], accessible[0]);
    assert_int_equal(metrics.accessible_cells, 26);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(compiled_programs_equal_a_tree_walker_and_print_as_they_were_written),
        TEST(grids_arrays_crops_threads_and_instruction_sets_give_the_same_bits),
        TEST(long_and_shared_programs_print_to_text_that_reads_back),
        TEST(faults_get_a_line_a_column_and_a_cause),
        TEST(frades_programs_give_the_heights_and_counts_of_an_independent_evaluation),
        TEST(metrics_find_the_largest_gentle_region_and_its_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

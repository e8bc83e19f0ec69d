#include "support/programs.h"

static const tg_grid frades_map = {0, 0, 128, 128, 10.0 / 127};

static void release_population(void *population) {
    tg_population_release(population);
}

static void release_program(void *program) {
    tg_program_release(program);
}

static tg_population *evolved(tg_context *owner, tg_population_desc desc, int generations) {
    tg_population *population = NULL;
    desc.size = sizeof desc;
    OK(tg_population_create, owner, &desc, &population);
    keep(population, release_population);
    for (int i = 0; i < generations; i++)
        OK(tg_population_step, population);
    return population;
}

static tg_population_info standing_of(const tg_population *population) {
    tg_population_info info = {.size = sizeof info};
    OK(tg_population_get_info, population, &info);
    return info;
}

static tg_program *member_of(const tg_population *population, uint32_t index) {
    tg_program *program = NULL;
    OK(tg_population_program, population, index, &program);
    keep(program, release_program);
    return program;
}

static uint8_t *checkpoint_of(const tg_population *population, size_t *length) {
    OK(tg_population_save, population, NULL, 0, length);
    uint8_t *bytes = scratch(*length, 1);
    OK(tg_population_save, population, bytes, *length, length);
    return bytes;
}

static void a_search_improves_and_its_best_program_has_the_fitness_that_it_claims(void **state) {
    (void)state;
    tg_goal_desc goal = {.size = sizeof goal, .slope_limit = 0.18, .accessible_share = 0.7};
    tg_population *population =
        evolved(context,
                (tg_population_desc){
                    .count = 40, .seed = 2, .goal = &goal, .functions = "plus multiply sin atan"},
                0);
    double first = standing_of(population).best_fitness;
    for (int i = 0; i < 8; i++) {
        double before = standing_of(population).best_fitness;
        OK(tg_population_step, population);
        assert_true(standing_of(population).best_fitness <= before);
    }
    tg_population_info info = standing_of(population);
    assert_true(info.best_fitness < first / 2);
    tg_metrics metrics = {.size = sizeof metrics};
    OK(tg_metrics_measure, context, &frades_map,
       values_on(compiled(context, printed_program(member_of(population, info.best)), 2),
                 frades_map),
       &goal, &metrics, NULL, NULL);
    assert_near(metrics.fitness, info.best_fitness, 0);
}

static double favour_height(void *user, const tg_program *program, const double *heights) {
    (void)user;
    (void)program;
    return -heights[1];
}

static void the_hosts_fitness_functions_terminals_and_depth_limit_are_obeyed(void **state) {
    (void)state;
    // Sums grow with their number of leaves, so this presses against the limit.
    tg_population *population = evolved(context,
                                        (tg_population_desc){.count = 20,
                                                             .terminals = TG_TERMINALS_POSITION,
                                                             .depth_limit = 6,
                                                             .functions = "plus",
                                                             .fitness = favour_height},
                                        10);
    assert_near(standing_of(population).best_fitness,
                -value_at(member_of(population, standing_of(population).best), frades_map.step, 0),
                0);
    int deepest = 0;
    for (uint32_t i = 0; i < 20; i++) {
        const char *text = printed_program(member_of(population, i));
        assert_int_equal(strspn(text, "plusXY0123456789.(), "), strlen(text));
        for (int depth = 0; *text != '\0'; text++) {
            depth += (*text == '(') - (*text == ')');
            deepest = depth > deepest ? depth : deepest;
        }
    }
    assert_int_equal(deepest, 6);
    FAILS(TG_E_ARGUMENT, "\"fbm\" is not a function", tg_population_create, context,
          DESC(tg_population_desc, .functions = "sin fbm"), &population);
}

static void threads_and_checkpoints_do_not_change_a_search(void **state) {
    (void)state;
    tg_population_desc desc = {.size = sizeof desc, .count = 16, .seed = 9};
    size_t lengths[3];
    const uint8_t *straight = checkpoint_of(evolved(context, desc, 4), &lengths[0]);
    uint8_t *early = checkpoint_of(evolved(context_with(TG_SIMD_AUTO, 3), desc, 2), &lengths[1]);
    tg_population *resumed = NULL;
    OK(tg_population_load, context, &desc, early, lengths[1], &resumed);
    keep(resumed, release_population);
    OK(tg_population_step, resumed);
    OK(tg_population_step, resumed);
    assert_memory_equal(straight, checkpoint_of(resumed, &lengths[2]), lengths[0]);
    FAILS(TG_E_DATA, "cut short", tg_population_load, context, &desc, early, lengths[1] - 1,
          &resumed);
    desc.terminals = TG_TERMINALS_NOISE;
    FAILS(TG_E_NOT_FOUND, "other settings", tg_population_load, context, &desc, early, lengths[1],
          &resumed);
}

static void a_checkpoint_of_format_1_still_loads(void **state) {
    (void)state;
    tg_population_desc desc = {.size = sizeof desc, .count = 4, .seed = 1};
    static const char *const saved[] = {"mySqrt(minus(myNoise(X, Y), X))",
                                        "mySqrt(minus(myNoise(X, Y), X))",
                                        "mySqrt(cos(sin(negative(Y))))", "myNoise(X, Y)"};
    tg_population *loaded = NULL;
    size_t length = 0;
    const char *bytes = read_whole("tests/store/format-1/sample.tgsearch", &length);
    OK(tg_population_load, context, &desc, bytes, length, &loaded);
    keep(loaded, release_population);
    for (uint32_t i = 0; i < 4; i++)
        assert_string_equal(printed_program(member_of(loaded, i)), saved[i]);
}

static void breeding_keeps_the_parents_and_gives_different_children_that_read_back(void **state) {
    (void)state;
    tg_program *parents[] = {compiled(context, "fbm(X, Y + sin(X), 3) * gauss(2)", 4),
                             compiled(context, "atan(plane(3) - sphere(4))", 4)};
    for (uint32_t round = 0; round < 9; round++) {
        tg_program *young[12];
        OK(tg_program_breed, context,
           DESC(tg_breed_desc, .seed = round % 3 == 0 ? 4 : round,
                .parents = {round % 3 > 0 ? parents[0] : NULL, round % 3 > 1 ? parents[1] : NULL}),
           young, 12);
        for (uint32_t i = 0; i < 12; i++) {
            keep(young[i], release_program);
            const char *text = printed_program(young[i]);
            assert_near(value_at(compiled(context, text, 4), 4.3, 5.1),
                        value_at(young[i], 4.3, 5.1), 0);
            if (i < round % 3)
                assert_string_equal(text, printed_program(parents[i]));
            for (uint32_t other = 0; other < i; other++)
                assert_string_not_equal(text, printed_program(young[other]));
        }
    }
}

static void frades_bred_programs_run_and_another_seed_gives_a_sibling(void **state) {
    (void)state;
    // As printed, the first lacks the exponent, which is 1 here, and several have a bracket too
    // many.
    static const char *const texts[] = {
        "myPower(cos(myDivide(myLog(smooth(fftGen(2.75))), myMod(sin(fftGen(0.50)), "
        "myDivide(myLog(smooth(fftGen(2.75))), myMod((sin(fftGen(0.50))), fftGen(2.25)))))), 1)",
        "myLog(myLog(myLog(myLog(myLog(myLog(fftGen(3.00)))))))",
        "myLog(sin(mySqrt(smooth(fftGen(1.25)))))",
        "myMod(smooth(smooth(fftGen(0.50))), smooth(plane(5)))",
        "myLog(minus(fftGen(2.75), myLog(minus(smooth(fftGen(1.50)), fftGen(2.50)))))",
        "times(sin(fftGen(3.00)), smooth(times(sin(cos(sin(cos(times(fftGen(1.75), "
        "fftGen(0.75)))))), fftGen(0.50))))"};
    for (size_t k = 0; k < COUNT(texts); k++) {
        const double *values = values_on(compiled(context, texts[k], 1), frades_map);
        const double *sibling = values_on(compiled(context, texts[k], 2), frades_map);
        size_t different = 0;
        for (size_t i = 1; i < 16384; i++)
            different += values[i] != sibling[i] && values[i] != values[i - 1];
        assert_true(different > 16000);
    }
}

static void whole_map_functions_and_shapes_match_their_definitions(void **state) {
    (void)state;
    // Over the 81 samples of the disc, the squares of the offsets in x add up to 526.
    const double step = frades_map.step;
    assert_near(value_at(compiled(context, "smooth(X * X)", 0), 50 * step, 3),
                (2500 + 526.0 / 81) * step * step, 1e-9);
    assert_near(value_at(compiled(context, "gradientX(3 * X + Y) + 10 * gradientY(3 * X + Y)", 0),
                         -0.01, 27),
                13 * step, 1e-9);
    tg_program *spectrum = compiled(context, "FFT(sin(2 * pi * (3 * X + 5 * Y) * 12.7 / 128))", 0);
    assert_near(value_at(spectrum, 3 * step, 5 * step), 64, 1e-6);
    assert_near(value_at(spectrum, 5 * step, 3 * step), 0, 1e-6);
    assert_near(value_at(compiled(context, "gradientY(plane(2)) + gradientX(plane(2))", 3), 4, 4),
                step / 10, 1e-9);
    assert_near(
        value_at(compiled(context,
                          "sphere(2) ^ 2 * (sphere(2) > 0) + gauss(1000) + step(4) + 2 * step(2)",
                          3),
                 -1, 5),
        2, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_search_improves_and_its_best_program_has_the_fitness_that_it_claims),
        TEST(the_hosts_fitness_functions_terminals_and_depth_limit_are_obeyed),
        TEST(threads_and_checkpoints_do_not_change_a_search),
        TEST(a_checkpoint_of_format_1_still_loads),
        TEST(breeding_keeps_the_parents_and_gives_different_children_that_read_back),
        TEST(frades_bred_programs_run_and_another_seed_gives_a_sibling),
        TEST(whole_map_functions_and_shapes_match_their_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

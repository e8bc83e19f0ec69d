#include <float.h>

#include "support/programs.h"
#include "support/walker.h"

enum { SAMPLES = 400000 };

static double any_size(double least_power, double most_power) {
    return exp2(random_between(least_power, most_power)) * (1 + random_between(0, 1e-9)) *
           (random_below(2) ? 1 : -1);
}

static void choose_arguments(size_t i, double *x, double *y) {
    static const double edges[] = {0,       -0.0,   1,      -1,     DBL_MIN, DBL_TRUE_MIN,
                                   DBL_MAX, 709.78, -745.1, 0x1p20, 1e22,    0.5};
    const double kinds[] = {
        any_size(-1074, 1023),     any_size(-8, 11),
        any_size(10, 70),          random_between(-4, 4),
        1 + any_size(-53, -1),     floor(fabs(any_size(0, 24))) * 0x1.921fb54442d18p0,
        random_between(0.68, 1.45)};
    *x = i < COUNT(edges) * COUNT(edges) ? edges[i % COUNT(edges)] : kinds[i % COUNT(kinds)];
    // Half of the powers lie anywhere from underflow to overflow.
    *y = i < COUNT(edges) * COUNT(edges) ? edges[i / COUNT(edges)]
         : i % 2                         ? any_size(-10, 6)
                 : random_between(-760, 720) / (log(fabs(*x) + DBL_MIN) + 1e-17);
}

static void functions_are_within_4_ulp_of_libm_and_the_same_on_every_instruction_set(void **state) {
    (void)state;
    static const char *const texts[] = {"sin(X)", "cos(X)",   "tan(X)",        "atan(X)",
                                        "exp(X)", "myLog(X)", "myPower(X, Y)", "mySqrt(X)"};
    double *x = scratch(SAMPLES, sizeof *x);
    double *y = scratch(SAMPLES, sizeof *y);
    double *values[] = {scratch(SAMPLES, sizeof *x), scratch(SAMPLES, sizeof *x)};
    for (size_t i = 0; i < SAMPLES; i++)
        choose_arguments(i, &x[i], &y[i]);
    for (size_t k = 0; k < COUNT(texts); k++) {
        walker_node nodes[3];
        walker_read(texts[k], nodes);
        OK(tg_program_values_array, compiled(context, texts[k], 0), x, y, SAMPLES, values[0], NULL);
        double worst = 0;
        for (size_t i = 0; i < SAMPLES; i++) {
            double wanted = walker_value(nodes, x[i], y[i]);
            wanted = isfinite(wanted) ? wanted : 0;
            double ulps = fabs(values[0][i] - wanted) /
                          (wanted == 0 ? DBL_TRUE_MIN : fabs(wanted) - nextafter(fabs(wanted), 0));
            if (!(ulps <= (k + 1 < COUNT(texts) ? 4 : 0)))
                fail_msg("%s at %a, %a is %a, not %a", texts[k], x[i], y[i], values[0][i], wanted);
            worst = fmax(worst, ulps);
        }
        print_message("%s is within %g ulp\n", texts[k], worst);
        for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++) {
            tg_context *owner = context_with(simd, 1);
            if (owner == NULL)
                continue;
            OK(tg_program_values_array, compiled(owner, texts[k], 0), x, y, SAMPLES, values[1],
               NULL);
            assert_memory_equal(values[0], values[1], SAMPLES * sizeof *x);
        }
    }
}

// The double nearest to a multiple of a right angle, with the rest from 450-digit arithmetic. Not
// every libm gets it right.
static void the_hardest_angle_is_reduced_exactly(void **state) {
    (void)state;
    assert_near(value_at(compiled(context, "cos(X)", 0), 0x1.6ac5b262ca1ffp849, 0),
                -0x1.14ae72e6ba22fp-61, 0);
}

static void operators_and_functions_mean_what_the_manual_says(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double value; // At (3, -2).
    } cases[] = {
        {"1 + 2 * x ^ 2 - y / 4", 19.5},
        {"-2^2 + 2^-1 + 2^3^2", 508.5},
        {"X - Y - 1", 4},
        {"Y % X + mod(X, 0) + mod(X, Y)", 0},
        {"myDivide(X, 0) + times(X, Y)", -3},
        {"(X < Y) + 2*(X > Y) + 4*(X <= 3) + 8*(Y >= 0) + 16*(X == 3) + 32*(X != 3) + 64*(X != Y)",
         86},
        {"select(Y, 1, 2) + select(X, 10, 20) + select(0, 1, 100)", 112},
        {"min(X, Y) * max(X, Y) + abs(Y) + floor(Y / 3)", -5},
        {"clamp(X, 0, 1) + clamp(Y, 0, 1) + lerp(X, Y, 0.2)", 3},
        {"smoothstep(2, 6, X) + smoothstep(0, 1, X)", 1.15625},
        {"log(0) + sqrt(Y * 8) + pow(0, 0) + pow(0, Y) + pow(Y, 3)", 13},
        {"atan(1 / (X - 3)) / pi + exp(-1 / (X - 3))", 0.5},
        {"höhe = X + # why\n 1; b = (höhe\n* 2)\r\n\tb + 0x3p-1", 9.5},
        {"T3; 18; 70; 20; 0.0; 09; 0.00000000; minus(X,Y);", 5},
        {"\xef\xbb\xbfTP = plus ( ( X ) ,\n 1.5e+1 )", 18}};
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_near(value_at(compiled(context, cases[i].text, 0), 3, -2), cases[i].value, 1e-13);
}

static void values_that_are_not_finite_become_0_and_are_counted(void **state) {
    (void)state;
    double values[4][50];
    size_t count = 0;
    OK(tg_program_values, compiled(context, "1 + 1 / Y + sin(1 / (X - 7))", 0),
       (&(tg_grid){0, 0, 50, 4, 1}), values[0], 0, &count);
    assert_int_equal(count, 53);
    assert_near(fabs(values[0][20]) + fabs(values[2][7]), 0, 0);
    assert_near(values[2][8], 1.5 + sin(1), 1e-15);
}

static void noise_has_unit_cells_keeps_its_range_and_follows_the_seed(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double low, high, steepest;
    } kinds[] = {{"noise(X, Y)", -1, 1, 3},
                 {"cellular(X, Y)", 0, 7.0 / 6, 1.0001},
                 {"ridged(X, Y, 2)", 0, 1, 8},
                 {"white(X, Y)", 0, 1, 1e9}};
    tg_grid grid = {-200, -200, 400, 400, 1.0 / 16};
    for (size_t k = 0; k < COUNT(kinds); k++) {
        const double *values = values_on(compiled(context, kinds[k].text, 1), grid);
        const double *sibling = values_on(compiled(context, kinds[k].text, 2), grid);
        double difference = 0;
        for (size_t i = 400; i < 160000; i++) {
            assert_true(values[i] >= kinds[k].low && values[i] <= kinds[k].high);
            assert_near(values[i], values[i - 400], kinds[k].steepest / 16);
            assert_near(values[i], values[i - (i % 400 > 0)], kinds[k].steepest / 16);
            difference += fabs(values[i] - sibling[i]) / 160000;
        }
        assert_true(difference > 0.1);
    }
    assert_near(value_at(compiled(context, "noise(X, Y)", 1), -7, 4), 0, 0);
    assert_near(value_at(compiled(context, "fbm(X, Y, 1) - noise(X, Y)", 1), 0.3, 0.4), 0, 0);
    // At whole multiples of a half, the second octave is 0, but still counts in the total.
    assert_near(value_at(compiled(context, "fbm(X, Y, 2, 2, 0.25) / noise(X, Y)", 1), 0.5, 1.5),
                0.8, 1e-15);
}

static void a_program_can_give_tiles_their_heights(void **state) {
    (void)state;
    tg_provider *provider = NULL;
    tg_tileset *set = NULL;
    float height = 0;
    OK(tg_provider_create_program, compiled(context, "X + 10 * Y", 0), &provider);
    OK(tg_tileset_attach, parsed("tile a\nedges x\n"), provider, &set);
    tg_provider_release(provider);
    OK(tg_tiling_height_at, hashed(keep_tileset(set), 0), 5.25, -0.5, &height);
    assert_near(height, 5.25, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(functions_are_within_4_ulp_of_libm_and_the_same_on_every_instruction_set),
        TEST(the_hardest_angle_is_reduced_exactly),
        TEST(operators_and_functions_mean_what_the_manual_says),
        TEST(values_that_are_not_finite_become_0_and_are_counted),
        TEST(noise_has_unit_cells_keeps_its_range_and_follows_the_seed),
        TEST(a_program_can_give_tiles_their_heights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

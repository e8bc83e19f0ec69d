// The core's own maths, formatting and number reading, against the C library's.
#include "base/format.h"
#include "base/keys.h"
#include "base/maths.h"
#include "base/text.h"
#include "support/support.h"

static void roots_logarithms_and_floors_agree_with_libm(void **state) {
    (void)state;
    for (int i = 0; i < 100000; i++) {
        double value = exp2(random_between(-1000, 1000));
        assert_near(tgi_sqrt(value), sqrt(value), sqrt(value) * 0x1p-52);
        assert_near(tgi_log2(value), log2(value), 1e-12);
        value = i % 2 ? random_between(-1e9, 1e9) : round(random_between(-3, 3));
        assert_true((double)tgi_floor(value) == floor(value) &&
                    (double)tgi_ceil(value) == ceil(value));
    }
    assert_true(tgi_log2(1024) == 10 && tgi_sqrt(0) == 0);
}

static void numbers_read_as_strtod_reads_them(void **state) {
    (void)state;
    char text[64];
    double number = 0;
    for (int i = 0; i < 20000; i++) {
        snprintf(text, sizeof text, i % 2 ? "%.*f" : "%+.*E", (int)random_below(9),
                 random_between(-1000, 1000));
        assert_true(tgi_text_number(tgi_text_of(text), &number));
        assert_true(number == strtod(text, NULL));
    }
    const char *bad[] = {"",    "-",   ".",     "1e",   "1,5", "1.2.3",
                         "nan", "inf", "1e999", "0x10", "--1", "1e99999999999999999999"};
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_false(tgi_text_number(tgi_text_of(bad[i]), &number));
}

static void messages_are_formatted_as_printf_does(void **state) {
    (void)state;
    char ours[96];
    char theirs[96];
    for (int i = 0; i < 2000; i++) {
        int whole = (int)random_between(-1e9, 1e9);
        double real = round(random_between(-99999, 99999)) / pow(10, random_below(5));
        tgi_format(ours, sizeof ours, "%d %u %x %lld %zu %g %.*s%c%%", whole, whole, whole,
                   whole * 99991LL, (size_t)i, real, 2, "abc", '!');
        snprintf(theirs, sizeof theirs, "%d %u %x %lld %zu %g %.*s%c%%", whole, whole, whole,
                 whole * 99991LL, (size_t)i, real + 0.0, 2, "abc", '!');
        assert_string_equal(ours, theirs);
    }
    tgi_format(ours, sizeof ours, "%g %g %g %g", 1.5e300, 1e-30, (double)NAN, -(double)INFINITY);
    assert_string_equal(ours, "1.5e300 1e-30 NaN -infinity");
    assert_int_equal(tgi_format(ours, 4, "%s!", "ab\xc3\xbc"), 2);
}

static void keys_are_sorted_once_each(void **state) {
    (void)state;
    uint64_t keys[500];
    bool present[300] = {false};
    for (size_t i = 0; i < COUNT(keys); i++) {
        keys[i] = random_below(300);
        present[keys[i]] = true;
    }
    size_t count = tgi_keys_sort(keys, COUNT(keys));
    size_t next = 0;
    for (uint64_t key = 0; key < 300; key++) {
        assert_int_equal(tgi_keys_have(keys, count, key), present[key]);
        if (present[key])
            assert_int_equal(keys[next++], key);
    }
    assert_int_equal(next, count);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(roots_logarithms_and_floors_agree_with_libm),
        TEST(numbers_read_as_strtod_reads_them),
        TEST(messages_are_formatted_as_printf_does),
        TEST(keys_are_sorted_once_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

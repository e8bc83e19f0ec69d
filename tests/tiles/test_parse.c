#include "support/support.h"

static const char sample[] =
    "# A comment\nversion 1\n\ntile \"Z\xc3\xbcri \xf0\x9f\x8c\xb2\"  # another\n"
    "\tEDGES a b a b\n  mirror\n  rotate 2\n  weight 2.5\n  preview #1aF\n"
    "tile two\n edges a\n orientations 2 5\n preview #123456";

static void expect_sample(const char *bytes, size_t length) {
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, context, bytes, length, &set);
    keep_tileset(set);
    const uint32_t orientations[] = {0, 1, 4, 5, 2, 5};
    assert_int_equal(info_of(set).tile_count, 6);
    for (uint32_t tile = 0; tile < 6; tile++) {
        tg_tile_info info = tile_info_of(set, tile);
        float weight = 0;
        OK(tg_tileset_weight, set, tile, NULL, &weight);
        assert_string_equal(info.name, tile < 4 ? "Z\xc3\xbcri \xf0\x9f\x8c\xb2" : "two");
        assert_int_equal(info.orientation, orientations[tile]);
        assert_int_equal(info.preview, tile < 4 ? 0xff11aaff : 0xff123456);
        assert_true(weight == (tile < 4 ? 2.5F : 1));
    }
    assert_string_equal(tg_tileset_edge(set, 0, TG_WEST), "b");
}

static void text_reads_the_same_with_a_mark_and_any_line_ends(void **state) {
    (void)state;
    expect_sample(sample, sizeof sample - 1);
    for (int keep_feed = 0; keep_feed <= 1; keep_feed++) {
        char text[2 * sizeof sample] = "\xef\xbb\xbf";
        size_t length = 3;
        for (const char *c = sample; *c != '\0'; c++) {
            if (*c == '\n')
                text[length++] = '\r';
            if (*c != '\n' || keep_feed)
                text[length++] = *c;
        }
        expect_sample(text, length);
    }
}

static void text_reads_the_same_in_utf16(void **state) {
    (void)state;
    uint16_t units[sizeof sample] = {0xfeff};
    size_t count = 1;
    for (const unsigned char *c = (const unsigned char *)sample; *c != '\0'; c++) {
        if (*c == 0xf0)
            units[count++] = 0xd83c;
        if (*c < 0x80 || *c >= 0xc0)
            units[count++] = *c == 0xf0 ? 0xdf32 : *c == 0xc3 ? 0xfc : *c;
    }
    for (size_t big = 0; big <= 1; big++) {
        char bytes[2 * sizeof sample];
        for (size_t i = 0; i < count; i++) {
            bytes[2 * i + big] = (char)(units[i] & 255);
            bytes[2 * i + 1 - big] = (char)(units[i] >> 8);
        }
        expect_sample(bytes, 2 * count);
        expect_sample(bytes + 2, 2 * count - 2);
    }
}

static void allowed_pairs_hold_in_every_direction_unless_given_an_axis(void **state) {
    (void)state;
    tg_tileset *set = parsed("allow a b\nallow vertical b c\noracle horizontal pairs\ntile "
                             "a\nedges a\ntile b\nedges b\ntile c\nedges c\n");
    for (uint32_t a = 0; a < 3; a++) {
        for (uint32_t b = 0; b < 3; b++) {
            assert_int_equal(tg_tileset_fits(set, a, TG_EAST, b), a + b == 1);
            assert_int_equal(tg_tileset_fits(set, a, TG_SOUTH, b),
                             a + b == 1 || a == b || (a == 1 && b == 2));
        }
    }
}

static void malformed_text_gets_line_column_and_cause(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t line, column;
        const char *words;
    } cases[] = {
        {"", 1, 1, "no tiles"},
        {"\n  edges a", 2, 3, "start one first"},
        {"tile a\r\n  egdes a", 2, 3, "unknown statement \"egdes\""},
        {"tile", 1, 5, "expected the tile's name"},
        {"tile \xc3\xa9t\xc3\xa9 b", 1, 10, "in quotes"},
        {"tile \"a b", 1, 6, "not closed"},
        {"tile a\ntile a", 2, 6, "two tiles named"},
        {"tile a\nedges a b c", 2, 7, "has 3 colours"},
        {"tile a\nedges a, b, c, d", 2, 7, "only spaces"},
        {"tile a\nedges a b c/ d", 2, 11, "each side"},
        {"tile a\nedges #fff", 2, 6, "cannot start with #"},
        {"tile a\nedges a\nedges b", 3, 1, "already has"},
        {"tile a\nedges a\ntile b\ntile c", 3, 6, "only one of \"a\" and \"b\" has edges"},
        {"tile a\nweight 0,5", 2, 8, "decimal point"},
        {"tile a\nweight -1", 2, 8, "not -1"},
        {"tile a\nweight 1e60", 2, 8, "1e60"},
        {"tile a\nrotate 3", 2, 8, "not 3"},
        {"tile a\nrotate 90", 2, 8, "not 90"},
        {"tile a\nrotate\norientations 1", 3, 1, "either"},
        {"tile a\nbiome x 1\nbiome x 2", 3, 7, "already"},
        {"tile a\npreview green", 2, 9, "#6a9f4b"},
        {"tile a\npath 0,0 1,1", 2, 6, "the path's width"},
        {"tile a\npath 0.1 0.5, 0", 2, 10, "not a vertex"},
        {"tile a\npath 0.1 0,5", 2, 10, "too far out"},
        {"tile a\npath 0.1 ~0,0 1,1", 2, 10, "start of a shape"},
        {"tile a\npath 0.1 0,0 ~1,1", 2, 14, "cannot end"},
        {"tile a\nwater 0,0 1,1", 2, 11, "at least 3"},
        {"allow a zz\ntile a\nedges a", 1, 9, "no tile has the colour \"zz\""},
        {"oracle maybe", 1, 8, "\"equal\" or \"pairs\""},
        {"tile a\n# caf\xe9\n", 2, 6, "save it as UTF-8"},
        {"tile a\x01", 1, 7, "control character"},
    };
    tg_tileset *set = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_tileset_parse, context, cases[i].text,
              strlen(cases[i].text), &set);
        assert_null(set);
        if (last_error.line != cases[i].line || last_error.column != cases[i].column)
            fail_msg("\"%s\" is at %u:%u", cases[i].words, last_error.line, last_error.column);
    }
    FAILS(TG_E_UNSUPPORTED, "version 3", tg_tileset_parse, context, "version 3", 9, &set);
    FAILS(TG_E_ARGUMENT, "text", tg_tileset_parse, context, NULL, 5, &set);
    FAILS(TG_E_LIMIT, "the most is", tg_tileset_parse, context, "", SIZE_MAX, &set);
}

static void damaged_text_is_read_or_refused_with_a_place(void **state) {
    (void)state;
    size_t length = 0;
    const char *original = read_whole("examples/countryside.tileset", &length);
    char *text = scratch(length, 1);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
        memcpy(text, original, length);
        text[random_below((uint32_t)length)] =
            (char)(round % 2 ? random_below(256) : (uint32_t) " \n#,~\"/"[random_below(7)]);
        tg_tileset *set = NULL;
        tg_status status =
            tg_tileset_parse(context, text, round % 5 ? length : random_below((uint32_t)length),
                             &set, fresh_error());
        assert_true(status == TG_OK ? set != NULL
                                    : set == NULL && last_error.line > 0 && last_error.column > 0);
        refused += status != TG_OK;
        tg_tileset_release(set);
    }
    assert_in_range(refused, 300, 1400);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(text_reads_the_same_with_a_mark_and_any_line_ends),
        TEST(text_reads_the_same_in_utf16),
        TEST(allowed_pairs_hold_in_every_direction_unless_given_an_axis),
        TEST(malformed_text_gets_line_column_and_cause),
        TEST(damaged_text_is_read_or_refused_with_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

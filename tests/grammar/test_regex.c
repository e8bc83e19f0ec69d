#include "support/pictures.h"

static void release_regex(void *regex) {
    tg_regex_release(regex);
}

static tg_regex *regex_of(const char *text) {
    tg_regex *regex = NULL;
    OK(tg_regex_parse, context, text, strlen(text), &regex);
    keep(regex, release_regex);
    return regex;
}

static tg_regex *example(const char *name) {
    char path[64];
    snprintf(path, sizeof path, "examples/pictures/%s.regex", name);
    return regex_of(read_whole(path, &(size_t){0}));
}

static tg_picture_count count_of(const tg_regex *regex, uint32_t width, uint32_t height) {
    tg_picture_count count;
    OK(tg_regex_count, regex, DESC(tg_pictures_desc, .width = width, .height = height), &count);
    return count;
}

static void the_counts_are_the_known_ones(void **state) {
    (void)state;
    assert_int_equal(count_of(example("checkerboard"), 6, 6).exact, 1);
    assert_int_equal(count_of(example("checkerboard"), 5, 5).exact, 0);
    assert_int_equal(count_of(example("truchet"), 4, 4).exact, 65536);
    assert_int_equal(count_of(example("jittered"), 6, 6).exact, 256);
    assert_int_equal(count_of(example("brick"), 6, 4).exact, 1);
    assert_int_equal(count_of(example("wang"), 2, 1).exact, 128);
    assert_int_equal(count_of(example("wang"), 3, 3).exact, 1 << 24);
    assert_true(count_of(example("wang"), 6, 7).exact == UINT64_MAX);
    assert_near(count_of(example("wang"), 6, 7).log2, 6 * 8 + 7 * 7, 1e-9);
    assert_near(count_of(example("truchet"), 50, 50).log2, 2500, 1e-9);
    // Rows without two b side by side are counted by Fibonacci's numbers, however they are cut.
    assert_int_equal(count_of(regex_of("(a ∪ a|a ∪ b|a)*|"), 80, 1).exact, 37889062373143906);
    assert_int_equal(
        count_of(regex_of("A=0|0|0\nB=1|0|0∪(0|1|0)\nC=A-B-A∪(A-A-B)\nC*|*- ∩ ?*-*|"), 6, 6).exact,
        256);
}

static void a_wang_tiling_written_as_an_intersection_is_generated_without_a_search(void **state) {
    (void)state;
    tg_tileset *edges = NULL;
    OK(tg_tileset_create_edge_tiles, context, 0, &edges);
    keep_tileset(edges);
    for (uint32_t side = 10; side < 100; side += 41) {
        tg_tiling *picture = NULL;
        tg_tiling *shown = NULL;
        size_t bad_pairs = 1;
        OK(tg_regex_generate, example("wang"),
           DESC(tg_pictures_desc, .width = side, .height = side,
                .budget = 10000 + 20 * (uint64_t)side * side),
           &picture);
        OK(tg_tiling_with_tileset, keep_tiling(picture), edges, &shown);
        OK(tg_tiling_check, keep_tiling(shown), NULL, NULL, 0, &bad_pairs);
        assert_int_equal(bad_pairs, 0);
    }
}

// An expression as a tree, which is matched by trying every cut.
typedef struct tree {
    char op; // A symbol, an operator, or for the stars > and v.
    struct tree *parts[2];
} tree;

// NOLINTBEGIN(misc-no-recursion)
static tree *grow_expression(tree **room, int depth, char *text) {
    tree *node = (*room)++;
    *node = (tree){(char)(depth == 0 ? "ab?"[random_below(3)] : "++&||-->>vv?"[random_below(12)]),
                   {NULL, NULL}};
    bool star = node->op == '>' || node->op == 'v';
    if (strchr("ab?", node->op) != NULL) {
        snprintf(strchr(text, '\0'), 2, "%c", node->op);
        return node;
    }
    snprintf(strchr(text, '\0'), 2, "(");
    node->parts[0] = grow_expression(room, depth - 1, text);
    snprintf(strchr(text, '\0'), 3, star ? "*%c" : "%c",
             node->op == '>'   ? '|'
             : node->op == 'v' ? '-'
                               : node->op);
    node->parts[1] = star ? node : grow_expression(room, depth - 1, text);
    snprintf(strchr(text, '\0'), 2, ")");
    return node;
}

static bool tree_matches(const tree *node, const char *at, size_t pitch, size_t width,
                         size_t height) {
    if (node->parts[0] == NULL)
        return width == 1 && height == 1 && (node->op == '?' || node->op == *at);
    if (node->op == '+' || node->op == '&') {
        bool first = tree_matches(node->parts[0], at, pitch, width, height);
        return first == (node->op == '+') ? first
                                          : tree_matches(node->parts[1], at, pitch, width, height);
    }
    bool star = node->parts[1] == node;
    bool beside = node->op == '|' || node->op == '>';
    if (star && width * height == 0)
        return true;
    for (size_t cut = star; cut <= (beside ? width : height); cut++) {
        if (tree_matches(node->parts[0], at, pitch, beside ? cut : width, beside ? height : cut) &&
            tree_matches(node->parts[1], at + (beside ? cut : cut * pitch), pitch,
                         beside ? width - cut : width, beside ? height : height - cut))
            return true;
    }
    return false;
}
// NOLINTEND(misc-no-recursion)

static uint32_t bits_of_picture(const tg_tiling *picture) {
    uint32_t bits = 0;
    uint32_t cell = 0;
    for (const char *text = text_of_tiling(picture); *text != '\0'; text++) {
        if (*text != '\n')
            bits |= (uint32_t)(*text == 'b') << cell++;
    }
    return bits;
}

static int32_t mark_picture(void *marks, tg_tiling *picture) {
    ((int *)marks)[bits_of_picture(picture)]++;
    return 0;
}

static double score_by_bits(void *user, const tg_tiling *picture) {
    (void)user;
    return bits_of_picture(picture);
}

static void every_call_agrees_with_brute_force_on_random_expressions(void **state) {
    (void)state;
    int mixed = 0;
    for (uint32_t round = 0; round < 400; round++) {
        tree nodes[64];
        char text[512] = "Both = a + b\n";
        const tree *root = grow_expression(&(tree *){nodes}, 3 + (int)round % 3, text);
        tg_regex *regex = NULL;
        OK(tg_regex_parse, context, text, strlen(text), &regex);
        for (uint32_t size = 0; size < 12; size++) {
            int marks[256] = {0};
            tg_pictures_desc desc = {.size = sizeof desc,
                                     .width = 1 + size % 4,
                                     .height = 1 + size / 4,
                                     .seed = round,
                                     .user = marks};
            uint32_t cells = desc.width * desc.height;
            uint32_t count = 0;
            uint32_t last = 0;
            if (cells > 8)
                continue;
            OK(tg_regex_enumerate, regex, &desc, mark_picture);
            for (uint32_t bits = 0; bits < 1U << cells; bits++) {
                char rows[16] = "\n\n\n\n\n\n\n\n\n\n\n\n";
                for (uint32_t i = 0; i < cells; i++)
                    rows[i + i / desc.width] = (char)('a' + (bits >> i & 1));
                rows[cells + desc.height] = '\0';
                int32_t accepted =
                    tree_matches(root, rows, desc.width + 1, desc.width, desc.height);
                assert_int_equal(marks[bits], accepted);
                count += (uint32_t)accepted;
                last = accepted ? bits : last;
                if (cells < 5 || bits % 16 == round % 16)
                    OK(tg_regex_accepts, regex, NULL, rows, &accepted);
                assert_int_equal(marks[bits], accepted);
            }
            assert_int_equal(count_of(regex, desc.width, desc.height).exact, count);
            mixed += count > 1 && count < 1U << cells;
            tg_tiling *pictures[2] = {NULL, NULL};
            FAILS(count > 0 ? TG_OK : TG_E_UNSOLVABLE, "", tg_regex_generate, regex, &desc,
                  &pictures[0]);
            FAILS(count > 0 ? TG_OK : TG_E_UNSOLVABLE, "", tg_regex_best, regex, &desc,
                  score_by_bits, &pictures[1]);
            assert_true(count == 0 || (marks[bits_of_picture(pictures[0])] == 1 &&
                                       bits_of_picture(pictures[1]) == last));
            tg_tiling_release(pictures[0]);
            tg_tiling_release(pictures[1]);
        }
        tg_regex_release(regex);
    }
    assert_true(mixed > 200);
}

static void pictures_that_can_be_cut_in_one_way_are_equally_likely(void **state) {
    (void)state;
    // The ways to place one b among five, and one more picture.
    tg_regex *regex = regex_of("a*||b|a*| + b*|");
    int marks[32] = {0};
    for (uint32_t seed = 0; seed < 3000; seed++) {
        tg_tiling *picture = NULL;
        OK(tg_regex_generate, regex, DESC(tg_pictures_desc, .width = 5, .height = 1, .seed = seed),
           &picture);
        mark_picture(marks, picture);
        tg_tiling_release(picture);
    }
    for (int i = 0; i < 6; i++)
        assert_near(marks[i < 5 ? 1 << i : 31], 500, 70);
}

static int32_t stop_at_once(void *user, double done) {
    *(double *)user = done;
    return 1;
}

static void late_conflicts_are_found_and_long_work_can_be_stopped(void **state) {
    (void)state;
    // Each row has one b, and so has each column.
    tg_regex *rooks = regex_of("(a*||b|a*|)*- & (a*--b-a*-)*|");
    tg_tiling *picture = NULL;
    tg_picture_count count;
    double done = 0;
    assert_int_equal(count_of(rooks, 8, 8).exact, 40320);
    OK(tg_regex_generate, rooks, DESC(tg_pictures_desc, .width = 30, .height = 30), &picture);
    keep_tiling(picture);
    FAILS(TG_E_UNSOLVABLE, "no picture of 7x8", tg_regex_generate, rooks,
          DESC(tg_pictures_desc, .width = 7, .height = 8), &picture);
    FAILS(TG_E_BUDGET, "budget of 50000", tg_regex_count, rooks,
          DESC(tg_pictures_desc, .budget = 50000), &count);
    FAILS(TG_E_CANCELLED, "stop", tg_regex_count, rooks,
          DESC(tg_pictures_desc, .progress = stop_at_once, .user = &done), &count);
    assert_true(done > 0 && done < 1);
    FAILS(TG_E_ARGUMENT, "same length", tg_regex_accepts, rooks, NULL, "ab\nb", &(int32_t){0});
}

static void faults_are_named_with_their_place(void **state) {
    (void)state;
    static const struct {
        const char *text, *words;
        uint32_t line, column;
    } cases[] = {
        {"A = a\nA ∪ Bb", "label Bb is unknown", 2, 5},
        {"A = a|B\nB = (C)\nC = b-A", "label A is defined by itself", 3, 7},
        {"A = a\n A = b", "defined twice", 2, 2},
        {"a|(b\n-c", "never closed", 1, 3},
        {"a|b)", "has no \"(\"", 1, 4},
        {"a*|b", "a*||b", 1, 4},
        {"a*", "needs a direction", 1, 3},
        {"a|", "but the line ends", 1, 3},
        {"a\nb", "only one expression", 2, 1},
        {"a ∪ ∩ b", "not \"∩\"", 1, 5},
        {"", "expected an expression", 1, 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_regex_parse, context, cases[i].text,
              strlen(cases[i].text), &(tg_regex *){NULL});
        assert_int_equal(last_error.line * 100 + last_error.column,
                         cases[i].line * 100 + cases[i].column);
    }
    char deep[200];
    memset(deep, '(', sizeof deep);
    FAILS(TG_E_LIMIT, "nested more than 100", tg_regex_parse, context, deep, sizeof deep,
          &(tg_regex *){NULL});
    assert_int_equal(last_error.column, 101);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_counts_are_the_known_ones),
        TEST(a_wang_tiling_written_as_an_intersection_is_generated_without_a_search),
        TEST(every_call_agrees_with_brute_force_on_random_expressions),
        TEST(pictures_that_can_be_cut_in_one_way_are_equally_likely),
        TEST(late_conflicts_are_found_and_long_work_can_be_stopped),
        TEST(faults_are_named_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <unistd.h>

#include "support/pictures.h"

static void release_grammar(void *grammar) {
    tg_grammar_release(grammar);
}

static tg_grammar *grammar_of(const char *text) {
    tg_grammar *grammar = NULL;
    OK(tg_grammar_parse, context, text, strlen(text), &grammar);
    keep(grammar, release_grammar);
    return grammar;
}

static tg_grammar *grammar_in(const char *path) {
    if (access(path, R_OK) != 0)
        skip();
    return grammar_of(read_whole(path, &(size_t){0}));
}

static const char *picture_now(const tg_derivation *derivation) {
    tg_tiling *tiling = NULL;
    OK(tg_derivation_tiling, derivation, &tiling);
    const char *text = text_of_tiling(tiling);
    tg_tiling_release(tiling);
    return text;
}

static const char *derived(tg_grammar *grammar, tg_derivation_desc desc, uint64_t steps) {
    tg_derivation *derivation = NULL;
    desc.size = sizeof desc;
    OK(tg_derivation_create, grammar, &desc, &derivation);
    OK(tg_derivation_run, derivation, steps);
    const char *text = picture_now(derivation);
    tg_derivation_release(derivation);
    return text;
}

static tg_derivation_desc awkward_size(uint32_t seed) {
    return (tg_derivation_desc){.width = 2 + seed % 13, .height = 2 + seed % 7, .seed = seed};
}

static void expect_spanning_trees(const char *path) {
    tg_grammar *grammar = grammar_in(path);
    for (uint32_t seed = 0; seed < 200; seed++) {
        tg_derivation_desc desc = awkward_size(seed);
        assert_int_equal(expect_connected_maze(derived(grammar, desc, 0), desc.width, desc.height),
                         desc.width * desc.height - 1);
    }
}

static void maze_grammars_give_spanning_trees_with_an_entrance_and_an_exit(void **state) {
    (void)state;
    expect_spanning_trees("examples/pictures/maze.grammar");
    expect_spanning_trees("examples/pictures/long-maze.grammar");
    expect_spanning_trees("../shared/data/grammars/maze.grammar");
}

static void maungs_terrain_always_completes_with_corners_that_agree(void **state) {
    (void)state;
    tg_grammar *grammar = grammar_in("../shared/data/grammars/terrain.grammar");
    char corners[128][4][8] = {0};
    const char *line = read_whole("../shared/data/grammars/terrain-corners.tsv", &(size_t){0});
    while ((line = strchr(line, '\n') + 1)[0] != '\0') {
        char(*own)[8] = corners[(int)line[0]];
        assert_int_equal(sscanf(line + 1, "%7s %7s %7s %7s", own[0], own[1], own[2], own[3]), 4);
    }
    for (uint32_t seed = 0; seed < 200; seed++) {
        tg_derivation_desc desc = awkward_size(seed);
        const unsigned char *text = (const unsigned char *)derived(grammar, desc, 0);
        for (size_t i = 0, pitch = desc.width + 1; text[i] != '\0'; i++) {
            for (size_t k = 0; text[i] != '\n' && k < 2; k++) {
                assert_true(corners[text[i]][k][0] != '\0');
                if (text[i + 1] != '\n')
                    assert_string_equal(corners[text[i]][1 + 2 * k], corners[text[i + 1]][2 * k]);
                if (i >= pitch)
                    assert_string_equal(corners[text[i]][k], corners[text[i - pitch]][2 + k]);
            }
        }
    }
}

typedef struct plain_rule {
    int width, height;
    const char *takes[9];
} plain_rule;

static bool plainly_matches(const plain_rule *rule, const char *text, int width, int height,
                            int left, int top) {
    bool holds = left + rule->width <= width + 1 && top + rule->height <= height + 1;
    for (int i = 0; holds && i < rule->width * rule->height; i++) {
        int x = left + i % rule->width;
        int y = top + i / rule->width;
        holds = strchr(rule->takes[i], x < 0 || y < 0 || x == width || y == height
                                           ? '#'
                                           : text[y * (width + 1) + x]) != NULL;
    }
    return holds;
}

static void write_random_rule(plain_rule *rule, int number, char *text) {
    // As written, what that takes, and what it takes if the cell is replaced.
    static const char *const sets[][3] = {{"?", "Sab#", "Sab"}, {"S", "S", "S"},
                                          {"[ab]", "ab", "ab"}, {"[^a]", "Sb#", "Sb"},
                                          {"a", "a", "a"},      {"[S*]", "S#", "S"}};
    char sides[2][128] = {"", ""};
    *rule = (plain_rule){1 + (int)random_below(3), 1 + (int)random_below(3), {0}};
    for (int i = 0; i < rule->width * rule->height; i++) {
        const char *const *set = sets[random_below(2) ? 0 : random_below(COUNT(sets))];
        uint32_t gives = random_below(5);
        const char *comma = i > 0 && i % rule->width == 0 ? "," : "";
        rule->takes[i] = set[1 + (gives > 1)];
        snprintf(strchr(sides[0], '\0'), 8, "%s%s", comma, set[0]);
        snprintf(strchr(sides[1], '\0'), 8, "%s%s", comma,
                 (const char *[]){"?", "?", "a", "S", "[a-b]"}[gives]);
    }
    snprintf(strchr(text, '\0'), 300, "%d. %s := %s ; weight %d // rule\n", number, sides[0],
             sides[1], 1 + number % 2);
}

static void the_kept_matches_equal_a_full_rescan_at_every_step(void **state) {
    (void)state;
    enum { WIDE = 5, HIGH = 4, RULES = 4 };
    size_t compared = 0;
    for (int round = 0; round < 60; round++) {
        char text[2048] = "";
        plain_rule rules[RULES];
        for (int i = 0; i < RULES; i++)
            write_random_rule(&rules[i], i, text);
        tg_derivation *derivation = NULL;
        OK(tg_derivation_create, grammar_of(text),
           DESC(tg_derivation_desc, .width = WIDE, .height = HIGH), &derivation);
        for (int step = 0; step < 40; step++) {
            tg_rule_match matches[RULES * 7 * 6];
            int listed[RULES][HIGH + 2][WIDE + 2] = {0};
            size_t count = 0;
            OK(tg_derivation_matches, derivation, matches, COUNT(matches), &count);
            for (size_t i = 0; i < count; i++)
                listed[matches[i].line - 1][matches[i].y + 1][matches[i].x + 1]++;
            const char *now = picture_now(derivation);
            for (int i = 0; i < RULES * 7 * 6; i++) {
                // Rules that lie wholly on the border do not count.
                int x = i % 7 - 1;
                int y = i / 7 % 6 - 1;
                const plain_rule *rule = &rules[i / 42];
                bool inside = x < WIDE && y < HIGH && x + rule->width > 0 && y + rule->height > 0;
                assert_int_equal(listed[i / 42][y + 1][x + 1],
                                 inside && plainly_matches(rule, now, WIDE, HIGH, x, y));
            }
            compared += count;
            tg_derivation_run(derivation, 1, NULL);
        }
        tg_derivation_release(derivation);
    }
    assert_true(compared > 10000);
}

static void the_choice_is_in_proportion_to_weight_also_among_broken_matches(void **state) {
    (void)state;
    // The first step breaks three matches and leaves five: two of weight 1, and three of weight 2.
    tg_grammar *grammar = grammar_of("AS := ab; weight 1e30\nSS := cc\nS := d ; weight 2");
    int counts[5] = {0};
    for (uint32_t seed = 0; seed < 4000; seed++) {
        const char *text =
            derived(grammar, (tg_derivation_desc){.start = "A????", .seed = seed}, 2);
        counts[strchr(text, 'c') != NULL ? strchr(text, 'c') - text - 2
                                         : strchr(text, 'd') - text]++;
    }
    double chi_square = 0;
    for (int i = 0; i < 5; i++)
        chi_square += pow(counts[i] - (i < 2 ? 500 : 1000), 2) / (i < 2 ? 500 : 1000);
    assert_true(chi_square < 18.5); // One in a thousand, with four degrees of freedom.
}

static void stages_starts_turns_and_mirrors_do_as_written(void **state) {
    (void)state;
    const tg_derivation_desc small = {.width = 3, .height = 3};
    assert_string_equal(
        derived(grammar_of("turns >^<v\nstart o\noS := ?> ; rotate\nstage\nS := ."), small, 0),
        ".^.\n<o>\n.v.\n");
    assert_string_equal(
        derived(grammar_of("mirrors bd\nstart o ; at -2, 0\no?,?S := ??,?b ; mirror\nstage\nS:=."),
                small, 0),
        ".o.\nd.b\n...\n");
    assert_string_equal(
        derived(grammar_of("1. **,*S:=**,*a\naS:=ab\nbS:=ba\na,S:=a,b\nb,S:=b,a"), small, 0),
        "aba\nbab\naba\n");
    const char *text = derived(grammar_of("stage 2\nS:=a\nstage 25%\nS:=b\nstage\nS:=c"),
                               (tg_derivation_desc){0}, 0);
    int counts[128] = {0};
    for (; *text != '\0'; text++)
        counts[(int)*text]++;
    assert_int_equal(counts['a'] * 1000 + counts['b'], 2064);
}

static void running_a_few_steps_at_a_time_gives_the_same_picture(void **state) {
    (void)state;
    tg_grammar *grammar = grammar_in("examples/pictures/terrain.grammar");
    char whole[1024];
    snprintf(whole, sizeof whole, "%s",
             derived(grammar, (tg_derivation_desc){.width = 31, .seed = 3}, 0));
    tg_derivation *derivation = NULL;
    tg_derivation_info info = {.size = sizeof info};
    OK(tg_derivation_create, grammar, DESC(tg_derivation_desc, .width = 31, .seed = 3),
       &derivation);
    for (uint64_t steps = 1; !info.finished; steps++) {
        OK(tg_derivation_run, derivation, 1);
        OK(tg_derivation_get_info, derivation, &info);
        assert_int_equal(info.steps, steps);
    }
    assert_string_equal(picture_now(derivation), whole);
    tg_derivation_release(derivation);
}

static void a_grammar_that_sticks_or_never_ends_says_where(void **state) {
    (void)state;
    tg_derivation *derivation = NULL;
    OK(tg_derivation_create, grammar_of("#S := #a\naS := ?B"),
       DESC(tg_derivation_desc, .width = 3, .height = 2), &derivation);
    FAILS(TG_E_UNSOLVABLE, "4 capitals are left (S B), the first at cell (1, 0)", tg_derivation_run,
          derivation, 0);
    assert_string_equal(picture_now(derivation), "aBS\naBS\n");
    tg_derivation_release(derivation);
    tg_grammar *restless = grammar_of("S# := A#\nA := S");
    OK(tg_derivation_create, restless,
       DESC(tg_derivation_desc, .width = 2, .height = 1, .budget = 9), &derivation);
    FAILS(TG_E_BUDGET,
          "after 9 steps; the last was line 1 at cell (1, 0), and 2 capitals are left (S A)",
          tg_derivation_run, derivation, 0);
    tg_derivation_release(derivation);
    FAILS(TG_E_NOT_FOUND, "\"z\" at (1, 0)", tg_derivation_create, restless,
          DESC(tg_derivation_desc, .start = "Az"), &derivation);
    FAILS(TG_E_RANGE, "does not fit", tg_derivation_create, grammar_of("start aa\nS:=a"),
          DESC(tg_derivation_desc, .width = 1), &derivation);
}

static void faults_are_named_with_their_place(void **state) {
    (void)state;
    static const struct {
        const char *text, *words;
        uint32_t line, column;
    } cases[] = {
        {"S:=a\naS := a,b", "right side is 1x2, but the left is 2x1", 2, 7},
        {"aS,b := ab,b", "has 1 cells, but the first has 2", 1, 6},
        {"aS := ab rotate", "options go after", 1, 7},
        {"#S := aa", "border cannot be replaced", 1, 7},
        {"S := #", "never the border", 1, 6},
        {"S := [^a]", "written out", 1, 6},
        {"## := ##", "not the border", 1, 1},
        {"[ab := a", "expected a symbol, not \":\"", 1, 5},
        {"S := [ab", "never closed", 1, 6},
        {"[f-a] := a", "range rises", 1, 4},
        {"S = a", "not \"=\"", 1, 3},
        {"S := a ; weight 0", "weight is from", 1, 17},
        {"S := a ; spin", "expected rotate", 1, 10},
        {"turns abc", "two or four", 1, 7},
        {"stage soon", "as in 12", 1, 7},
        {"# note", "starts with //", 1, 1},
        {"// nothing", "no rule", 1, 11},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        FAILS(TG_E_SYNTAX, cases[i].words, tg_grammar_parse, context, cases[i].text,
              strlen(cases[i].text), &(tg_grammar *){NULL});
        assert_int_equal(last_error.line * 100 + last_error.column,
                         cases[i].line * 100 + cases[i].column);
    }
    FAILS(TG_E_LIMIT, "62 different", tg_grammar_parse, context, "[0-9a-zA-Z.]:=a", 15,
          &(tg_grammar *){NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(maze_grammars_give_spanning_trees_with_an_entrance_and_an_exit),
        TEST(maungs_terrain_always_completes_with_corners_that_agree),
        TEST(the_kept_matches_equal_a_full_rescan_at_every_step),
        TEST(the_choice_is_in_proportion_to_weight_also_among_broken_matches),
        TEST(stages_starts_turns_and_mirrors_do_as_written),
        TEST(running_a_few_steps_at_a_time_gives_the_same_picture),
        TEST(a_grammar_that_sticks_or_never_ends_says_where),
        TEST(faults_are_named_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

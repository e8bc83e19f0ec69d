#include "grammar/matcher.h"

#include "base/bits.h"
#include "base/maths.h"

// So many tests of a rule are made without a branch, which would be mispredicted half of the time.
enum { QUICK_TESTS = 3, SPARE_STEPS = 16 };

typedef struct placed_symbols {
    uint64_t set;
    size_t offset; // From the rule's north-west cell.
} placed_symbols;

typedef struct match_list {
    tgi_match *items;
    size_t count;
    double weight;
} match_list;

typedef struct placed_rule {
    placed_symbols *tests, *writes; // The narrowest tests first, and at least QUICK_TESTS of them.
    uint32_t test_count, write_count;
    match_list *list;
} placed_rule;

// A cell of a rule that takes some symbol.
typedef struct rule_trigger {
    uint32_t rule, offset;
} rule_trigger;

struct tgi_matcher {
    tgi_pool *pool;
    uint8_t *cells;
    placed_rule *rules;
    match_list *lists; // One for each weight.
    uint32_t rule_count, list_count;
    uint64_t *listed; // A bit for each cell and rule.
    rule_trigger *triggers;
    size_t first_trigger[TG_MOST_SYMBOLS + 1];
    size_t most_added; // By one step.
    size_t room;       // That every list has at least.
};

TG_INLINE uint64_t rule_holds(const placed_rule *rule, const uint8_t *at) {
    const placed_symbols *tests = rule->tests;
    uint64_t holds = 1;
    TG_UNROLL
    for (size_t i = 0; i < QUICK_TESTS; i++)
        holds &= tests[i].set >> at[tests[i].offset];
    for (size_t i = QUICK_TESTS; i < rule->test_count && holds; i++)
        holds &= tests[i].set >> at[tests[i].offset];
    return holds;
}

// The rule's list has room for one more.
TG_INLINE void offer_match(const tgi_matcher *matcher, tgi_match match) {
    const placed_rule *rule = &matcher->rules[match.rule];
    uint64_t bit = (uint64_t)match.cell * matcher->rule_count + match.rule;
    uint64_t *word = &matcher->listed[bit / 64];
    uint64_t fresh = rule_holds(rule, matcher->cells + match.cell) & ~(*word >> bit % 64);
    *word |= fresh << bit % 64;
    rule->list->items[rule->list->count] = match;
    rule->list->count += (size_t)fresh;
}

// Takes room for `count` more matches in each list.
static tg_status take_list_room(tgi_matcher *matcher, size_t count, tg_error *error) {
    if (matcher->room < count) {
        for (match_list *list = matcher->lists; list < matcher->lists + matcher->list_count; list++)
            TG_GROW(matcher->pool, list->items, list->count + (uint64_t)SPARE_STEPS * count, error);
        matcher->room = SPARE_STEPS * count;
    }
    matcher->room -= count;
    return TG_OK;
}

// NULL if all are empty.
TG_INLINE match_list *draw_match_list(const tgi_matcher *matcher, tgi_random *random) {
    if (matcher->list_count == 1)
        return matcher->lists->count > 0 ? matcher->lists : NULL;
    double total = 0;
    for (uint32_t i = 0; i < matcher->list_count; i++)
        total += matcher->lists[i].weight * (double)matcher->lists[i].count;
    double rest = total * tgi_random_share(random);
    match_list *drawn = NULL;
    for (uint32_t i = 0; i < matcher->list_count && rest >= 0; i++) {
        drawn = matcher->lists[i].count > 0 ? &matcher->lists[i] : drawn;
        rest -= matcher->lists[i].weight * (double)matcher->lists[i].count;
    }
    return drawn;
}

TG_INLINE void apply_match(const tgi_matcher *matcher, tgi_match match, tgi_random *random) {
    const placed_rule *rule = &matcher->rules[match.rule];
    uint8_t *at = matcher->cells + match.cell;
    for (uint32_t i = 0; i < rule->write_count; i++)
        at[rule->writes[i].offset] = (uint8_t)tgi_random_member(random, rule->writes[i].set);
    for (uint32_t i = 0; i < rule->write_count; i++) {
        uint32_t cell = match.cell + (uint32_t)rule->writes[i].offset;
        const size_t *run = &matcher->first_trigger[matcher->cells[cell]];
        for (size_t k = run[0]; k < run[1]; k++)
            offer_match(matcher,
                        (tgi_match){cell - matcher->triggers[k].offset, matcher->triggers[k].rule});
    }
}

// Drops the matches that it draws on the way. False if none holds.
TG_INLINE bool draw_match(const tgi_matcher *matcher, tgi_random *random, tgi_match *drawn) {
    for (match_list *list; (list = draw_match_list(matcher, random)) != NULL;) {
        tgi_match *item = &list->items[tgi_random_below(random, (uint32_t)list->count)];
        tgi_match match = *item;
        const placed_rule *rule = &matcher->rules[match.rule];
        uint64_t bit = (uint64_t)match.cell * matcher->rule_count + match.rule;
        *item = list->items[--list->count];
        matcher->listed[bit / 64] &= ~(UINT64_C(1) << bit % 64);
        if (rule_holds(rule, matcher->cells + match.cell)) {
            *drawn = match;
            return true;
        }
    }
    return false;
}

tg_status tgi_apply_matches(tgi_matcher *matcher, tgi_random *random, uint64_t *steps,
                            tgi_match *last, tg_error *error) {
    uint64_t wanted = *steps;
    for (*steps = 0; *steps < wanted; ++*steps) {
        TG_TRY(take_list_room(matcher, matcher->most_added, error));
        if (!draw_match(matcher, random, last))
            break;
        apply_match(matcher, *last, random);
        offer_match(matcher, *last);
    }
    return TG_OK;
}

bool tgi_visit_matches(const tgi_matcher *matcher, bool (*visit)(void *user, tgi_match match),
                       void *user) {
    for (const match_list *list = matcher->lists; list < matcher->lists + matcher->list_count;
         list++) {
        for (size_t i = list->count; i-- > 0;) {
            tgi_match match = list->items[i];
            if (rule_holds(&matcher->rules[match.rule], matcher->cells + match.cell) &&
                visit(user, match))
                return true;
        }
    }
    return false;
}

static bool takes_any_symbol(uint64_t set) {
    return (set & TG_ALL_SYMBOLS) == TG_ALL_SYMBOLS;
}

static void insert_rule_test(placed_rule *placed, placed_symbols test) {
    uint32_t at = placed->test_count++;
    for (; at > 0 && tgi_bits_count(&placed->tests[at - 1].set, 1) > tgi_bits_count(&test.set, 1);
         at--)
        placed->tests[at] = placed->tests[at - 1];
    placed->tests[at] = test;
}

static tg_status place_rule(tgi_matcher *matcher, const tgi_rule *rule, size_t stride,
                            placed_rule *placed, tg_error *error) {
    uint32_t area = rule->width * rule->height;
    TG_ALLOC(matcher->pool, placed->tests, 2 * area + QUICK_TESTS, error);
    placed->writes = placed->tests + area + QUICK_TESTS;
    for (uint32_t i = 0; i < area; i++) {
        size_t offset = i / rule->width * stride + i % rule->width;
        // Two opposite corners keep the rule within the border.
        if (rule->cells[i].takes != ~TG_SYMBOL_BIT(TG_OUTSIDE_SYMBOL) || i == 0 || i + 1 == area)
            insert_rule_test(placed, (placed_symbols){rule->cells[i].takes, offset});
        if (rule->cells[i].gives != 0)
            placed->writes[placed->write_count++] = (placed_symbols){rule->cells[i].gives, offset};
    }
    for (uint32_t i = placed->test_count; i < QUICK_TESTS; i++)
        placed->tests[i] = placed->tests[0];
    placed->list = matcher->lists;
    while (placed->list < matcher->lists + matcher->list_count &&
           placed->list->weight != rule->weight)
        placed->list++;
    matcher->list_count += placed->list == matcher->lists + matcher->list_count;
    placed->list->weight = rule->weight;
    return TG_OK;
}

// Only symbols that some rule gives can set a trigger off.
static tg_status list_triggers(tgi_matcher *matcher, tg_error *error) {
    uint64_t given = 0;
    size_t most_writes = 0;
    for (const placed_rule *rule = matcher->rules; rule < matcher->rules + matcher->rule_count;
         rule++) {
        most_writes = tgi_max_size(most_writes, rule->write_count);
        for (uint32_t i = 0; i < rule->write_count; i++)
            given |= rule->writes[i].set;
    }
    size_t count = 0;
    for (uint32_t symbol = 0; symbol < TG_MOST_SYMBOLS; symbol++) {
        for (uint32_t number = 0; (given >> symbol & 1) != 0 && number < matcher->rule_count;
             number++) {
            const placed_rule *rule = &matcher->rules[number];
            for (const placed_symbols *test = rule->tests; test < rule->tests + rule->test_count;
                 test++) {
                if ((test->set >> symbol & 1) == 0 || takes_any_symbol(test->set))
                    continue;
                TG_GROW(matcher->pool, matcher->triggers, count + 1, error);
                matcher->triggers[count++] = (rule_trigger){number, (uint32_t)test->offset};
            }
        }
        matcher->first_trigger[symbol + 1] = count;
        matcher->most_added = tgi_max_size(
            matcher->most_added, (count - matcher->first_trigger[symbol]) * most_writes + 1);
    }
    return TG_OK;
}

// The test that the fewest cells pass. Its set is empty if none does.
static placed_symbols rarest_test(const placed_rule *rule, const size_t *census) {
    placed_symbols rarest = {0, 0};
    size_t fewest = SIZE_MAX;
    for (const placed_symbols *test = rule->tests; test < rule->tests + rule->test_count; test++) {
        size_t cells = 0;
        for (uint64_t set = test->set; set != 0; set &= set - 1)
            cells += census[tgi_lowest_bit(set)];
        if (cells < fewest)
            rarest = (placed_symbols){cells > 0 ? test->set : 0, test->offset};
        fewest = tgi_min_size(fewest, cells);
    }
    return rarest;
}

// A rule that lay wholly on the border could change nothing, and would match for ever.
static tg_status scan_canvas(tgi_matcher *matcher, const tgi_canvas *canvas, const tgi_rule *rules,
                             tg_error *error) {
    size_t census[TG_OUTSIDE_SYMBOL + 1] = {0};
    for (size_t i = 0; i < (size_t)canvas->stride * (canvas->height + 2 * canvas->margin); i++)
        census[canvas->cells[i]]++;
    for (uint32_t rule = 0; rule < matcher->rule_count; rule++) {
        const placed_symbols test = rarest_test(&matcher->rules[rule], census);
        const uint8_t *tested = canvas->cells + test.offset;
        for (int64_t y = rules[rule].height > 1 ? -1 : 0; test.set != 0 && y < canvas->height;
             y++) {
            uint32_t end = (uint32_t)(tgi_canvas_cell(canvas, canvas->width, y) - canvas->cells);
            TG_TRY(take_list_room(matcher, canvas->width + 1, error));
            for (uint32_t cell = end - canvas->width - (rules[rule].width > 1); cell < end;
                 cell++) {
                if (test.set >> tested[cell] & 1)
                    offer_match(matcher, (tgi_match){cell, rule});
            }
        }
    }
    return TG_OK;
}

tg_status tgi_matcher_create(tgi_pool *pool, const tgi_canvas *canvas, const tgi_rule *rules,
                             uint32_t count, tgi_matcher **matcher, tg_error *error) {
    tgi_matcher *made;
    TG_ALLOC(pool, made, 1, error);
    *made = (tgi_matcher){.pool = pool, .cells = canvas->cells, .rule_count = count};
    uint64_t places = (uint64_t)canvas->stride * (canvas->height + 2 * canvas->margin) * count;
    if (places > UINT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT, "the cells times a stage's %u rules must be below 2^32",
                       count);
    TG_ALLOC(pool, made->rules, count, error);
    TG_ALLOC(pool, made->lists, count, error);
    TG_ALLOC(pool, made->listed, places / 64 + 1, error);
    for (uint32_t i = 0; i < count; i++)
        TG_TRY(place_rule(made, &rules[i], canvas->stride, &made->rules[i], error));
    TG_TRY(list_triggers(made, error));
    TG_TRY(scan_canvas(made, canvas, rules, error));
    *matcher = made;
    return TG_OK;
}

// The handle of a grammar, and the turning of its rules.
#include "grammar/grammar.h"

#include "base/bits.h"
#include "base/maths.h"
#include "tilegen/tileset.h"

static uint64_t moved_symbols(uint64_t set, const uint8_t *moves) {
    uint64_t moved = 0;
    for (; set != 0; set &= set - 1)
        moved |= TG_SYMBOL_BIT(moves[tgi_lowest_bit(set)]);
    return moved;
}

// `to` has room for the cells.
static void orient_rule(const tgi_rule *from, const tgi_symbol_moves *moves, tgi_rule *to) {
    for (uint32_t i = 0; i < from->width * from->height; i++) {
        uint32_t x = i % from->width;
        uint32_t y = i / from->width;
        tgi_rule_cell cell = from->cells[i];
        to->width = from->width;
        to->height = from->height;
        for (uint32_t turn = 0; turn < to->orientation % 4; turn++) {
            uint32_t turned[] = {y, to->width - 1 - x, to->height, to->width};
            x = turned[0];
            y = turned[1];
            to->width = turned[2];
            to->height = turned[3];
            cell = (tgi_rule_cell){moved_symbols(cell.takes, moves->turned),
                                   moved_symbols(cell.gives, moves->turned)};
        }
        if (to->orientation >= 4) {
            x = to->width - 1 - x;
            cell = (tgi_rule_cell){moved_symbols(cell.takes, moves->mirrored),
                                   moved_symbols(cell.gives, moves->mirrored)};
        }
        to->cells[y * to->width + x] = cell;
    }
}

tg_status tgi_add_rule(tg_grammar *grammar, const tgi_rule *rule, uint32_t orientations,
                       const tgi_symbol_moves *moves, tg_error *error) {
    tgi_pool *pool = &grammar->object.pool;
    size_t area = (size_t)rule->width * rule->height;
    uint32_t first = grammar->rule_count;
    for (; orientations != 0; orientations &= orientations - 1) {
        tgi_rule oriented = *rule;
        oriented.orientation = tgi_lowest_bit(orientations);
        TG_ALLOC(pool, oriented.cells, area, error);
        orient_rule(rule, moves, &oriented);
        bool fresh = true;
        for (uint32_t i = first; i < grammar->rule_count; i++)
            fresh &= grammar->rules[i].width != oriented.width ||
                     tgi_memcmp(grammar->rules[i].cells, oriented.cells,
                                area * sizeof *oriented.cells) != 0;
        if (!fresh) {
            tgi_free(pool, oriented.cells);
            continue;
        }
        if (grammar->rule_count == TG_MOST_RULES)
            return TG_FAIL(error, TG_E_LIMIT, "a grammar has at most %d rules, with their turns",
                           TG_MOST_RULES);
        TG_GROW(pool, grammar->rules, grammar->rule_count + 1, error);
        grammar->rules[grammar->rule_count++] = oriented;
        grammar->stages[grammar->stage_count - 1].count++;
    }
    grammar->longest_side =
        (uint32_t)tgi_max_size(grammar->longest_side, tgi_max_size(rule->width, rule->height));
    return TG_OK;
}

void tg_grammar_retain(tg_grammar *grammar) {
    if (grammar != NULL)
        tgi_object_retain(&grammar->object);
}

void tg_grammar_release(tg_grammar *grammar) {
    if (grammar == NULL || !tgi_object_drop(&grammar->object))
        return;
    tg_tileset_release(grammar->symbols);
    tgi_object_destroy(&grammar->object);
}

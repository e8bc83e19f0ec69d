#include "automata/rule.h"

#include "base/format.h"

static bool take_rule_letter(tgi_text *rest, char letter) {
    while (rest->length > 0 && tgi_is_blank(rest->bytes[0]))
        *rest = (tgi_text){rest->bytes + 1, rest->length - 1};
    if (rest->length == 0 || tgi_lower(rest->bytes[0]) != letter)
        return false;
    *rest = (tgi_text){rest->bytes + 1, rest->length - 1};
    return true;
}

// Of at most `digits` digits. False if there is none.
static bool take_rule_number(tgi_text *rest, size_t digits, uint32_t *number) {
    size_t taken = 0;
    for (*number = 0; taken < digits && taken < rest->length && tgi_is_digit(rest->bytes[taken]);
         taken++)
        *number = *number * 10 + (uint32_t)(rest->bytes[taken] - '0');
    *rest = (tgi_text){rest->bytes + taken, rest->length - taken};
    return taken > 0;
}

static uint32_t take_rule_counts(tgi_text *rest) {
    uint32_t counts = 0;
    for (uint32_t count; take_rule_number(rest, 1, &count);)
        counts |= 1U << count;
    return counts;
}

static uint32_t neighbourhood_size(const tgi_cell_rule *rule) {
    uint32_t radius = rule->radius;
    return rule->diamond ? 2 * radius * (radius + 1) + 1 : (2 * radius + 1) * (2 * radius + 1);
}

// `counts` are bits, by the living neighbours of a dead cell and of a living one.
static void spell_small_rule(tgi_cell_rule *rule, const uint32_t counts[2]) {
    size_t length = 0;
    for (uint32_t alive = 0; alive < 2; alive++) {
        tgi_outcome *outcome = &rule->outcomes[alive];
        length +=
            tgi_format(rule->text + length, sizeof rule->text - length, "%s", alive ? "/S" : "B");
        for (uint32_t count = 0; count < 9; count++) {
            bool lives = counts[alive] >> count & 1;
            if (lives != (outcome->flip_count % 2 == 1))
                outcome->flips[outcome->flip_count++] = count + alive;
            if (lives)
                rule->text[length++] = (char)('0' + count);
        }
    }
    if (rule->states > 2)
        length += tgi_format(rule->text + length, sizeof rule->text - length, "/C%u", rule->states);
    tgi_format(rule->text + length, sizeof rule->text - length, "%s", rule->diamond ? "V" : "");
}

// B3/S23, S23/B3 or 23/3, and then perhaps /C4, V and M. False if it is none.
static bool read_small_rule(tgi_text *rest, tgi_cell_rule *rule, uint32_t counts[2], bool *centre) {
    bool births_first = take_rule_letter(rest, 'b');
    bool lettered = births_first || take_rule_letter(rest, 's');
    counts[!births_first] = take_rule_counts(rest);
    bool slash = take_rule_letter(rest, '/');
    if (lettered ? !take_rule_letter(rest, births_first ? 's' : 'b') : !slash)
        return false;
    counts[births_first] = take_rule_counts(rest);
    if (take_rule_letter(rest, '/')) {
        if (!take_rule_letter(rest, 'c'))
            take_rule_letter(rest, 'g');
        if (!take_rule_number(rest, 6, &rule->states))
            return false;
    }
    rule->diamond = take_rule_letter(rest, 'v');
    *centre = take_rule_letter(rest, 'm');
    return true;
}

// "S34..58", or "S34.." for no upper bound.
static bool read_rule_range(tgi_text *rest, char letter, uint32_t range[2]) {
    if (!take_rule_letter(rest, ',') || !take_rule_letter(rest, letter) ||
        !take_rule_number(rest, 6, &range[0]) || !take_rule_letter(rest, '.') ||
        !take_rule_letter(rest, '.'))
        return false;
    if (!take_rule_number(rest, 6, &range[1]))
        range[1] = UINT32_MAX;
    return true;
}

// What follows the R of R5,C0,M1,S34..58,B34..45,NM.
static bool read_large_rule(tgi_text *rest, tgi_cell_rule *rule, uint32_t ranges[2][2],
                            bool *centre) {
    uint32_t middle = 0;
    bool read = take_rule_number(rest, 6, &rule->radius) && take_rule_letter(rest, ',') &&
                take_rule_letter(rest, 'c') && take_rule_number(rest, 6, &rule->states) &&
                take_rule_letter(rest, ',') && take_rule_letter(rest, 'm') &&
                take_rule_number(rest, 1, &middle) && middle < 2 &&
                read_rule_range(rest, 's', ranges[1]) && read_rule_range(rest, 'b', ranges[0]) &&
                take_rule_letter(rest, ',') && take_rule_letter(rest, 'n');
    rule->states = rule->states < 2 ? 2 : rule->states;
    rule->diamond = take_rule_letter(rest, 'n');
    *centre = middle == 1;
    return read && (rule->diamond || take_rule_letter(rest, 'm'));
}

static bool spell_large_rule(tgi_cell_rule *rule, uint32_t ranges[2][2], bool centre) {
    uint32_t most = neighbourhood_size(rule) - !centre;
    for (uint32_t alive = 0; alive < 2; alive++) {
        uint32_t *range = ranges[alive];
        range[1] = range[1] == UINT32_MAX ? most : range[1];
        if (range[0] > range[1] || range[1] > most)
            return false;
        uint32_t own = alive && !centre;
        rule->outcomes[alive] = (tgi_outcome){{range[0] + own, range[1] + own + 1}, 2};
    }
    tgi_format(rule->text, sizeof rule->text, "R%u,C%u,M%u,S%u..%u,B%u..%u,N%s", rule->radius,
               rule->states > 2 ? rule->states : 0, (uint32_t)centre, ranges[1][0], ranges[1][1],
               ranges[0][0], ranges[0][1], rule->diamond ? "N" : "M");
    return true;
}

tg_status tgi_parse_cell_rule(tgi_text text, tgi_cell_rule *rule, tg_error *error) {
    *rule = (tgi_cell_rule){.radius = 1, .states = 2};
    tgi_text rest = tgi_text_is(text, "life") ? tgi_text_of("B3/S23") : text;
    uint32_t counts[2] = {0, 0};
    uint32_t ranges[2][2] = {{0}};
    bool centre = false;
    bool large = take_rule_letter(&rest, 'r');
    if (!(large ? read_large_rule(&rest, rule, ranges, &centre)
                : read_small_rule(&rest, rule, counts, &centre)) ||
        tgi_text_word(&rest).length > 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"%.*s\" is not a rule; write one like B3/S23, B2/S/C3, B2/S01V or "
                       "R5,C0,M1,S34..58,B34..45,NM",
                       TG_TEXT(text));
    if (rule->radius < 1 || rule->radius > TG_WIDEST_RADIUS || rule->states < 2 ||
        rule->states > 256)
        return TG_FAIL(error, TG_E_LIMIT,
                       "a rule has a radius from 1 to %d, and from 2 to 256 states",
                       TG_WIDEST_RADIUS);
    uint32_t most = neighbourhood_size(rule) - !centre;
    if (large ? !spell_large_rule(rule, ranges, centre) : (counts[0] | counts[1]) >> most > 1)
        return TG_FAIL(
            error, TG_E_SYNTAX,
            "the counts of \"%.*s\" must rise from 0 to at most %u, the size of its neighbourhood",
            TG_TEXT(text), most);
    counts[1] >>= centre;
    counts[0] &= (1U << (large ? 1 : neighbourhood_size(rule))) - 1;
    if (!large)
        spell_small_rule(rule, counts);
    return TG_OK;
}

// The text of an array grammar.
#include "base/bits.h"
#include "base/maths.h"
#include "grammar/grammar.h"
#include "tilegen/tileset.h"

enum { MOST_RULE_CELLS = TG_LONGEST_RULE_SIDE * TG_LONGEST_RULE_SIDE };

typedef struct grammar_parser {
    tgi_scanner scanner;
    tgi_alphabet alphabet;
    tgi_symbol_moves moves;
    tg_grammar *grammar;
    tgi_rule rule;       // The one being read.
    const char *counted; // The lines before this are in rule.line.
    tg_error *error;
} grammar_parser;

static tg_status read_left_cell(grammar_parser *parser, uint32_t index) {
    parser->rule.cells[index].gives = 0;
    return tgi_scan_symbols(&parser->scanner, &parser->alphabet, &parser->rule.cells[index].takes,
                            parser->error);
}

static tg_status read_right_cell(grammar_parser *parser, uint32_t index) {
    const uint64_t border = TG_SYMBOL_BIT(TG_BORDER_SYMBOL);
    tgi_rule_cell *cell = &parser->rule.cells[index];
    bool kept = tgi_peek_character(&parser->scanner) == '?';
    TG_TRY(tgi_scan_symbols(&parser->scanner, &parser->alphabet, &cell->gives, parser->error));
    if (kept || (cell->gives == cell->takes && !tgi_bits_several(&cell->gives, 1)))
        cell->gives = 0;
    if (cell->gives == 0)
        return TG_OK;
    if (cell->takes == border || (cell->gives & border) != 0 ||
        cell->gives >> parser->alphabet.names.count != 0)
        return TG_FAIL(
            parser->error, TG_E_SYNTAX, "%s",
            cell->takes == border
                ? "the border cannot be replaced; write # or ? here"
                : "a cell can only become a symbol that is written out, and never the border");
    cell->takes &= ~border;
    return TG_OK;
}

// Reads rows between commas, up to the line's end or one of ":;".
static tg_status read_side(grammar_parser *parser, bool right, uint32_t *width, uint32_t *height) {
    tgi_scanner *scanner = &parser->scanner;
    uint32_t count = 0;
    for (*height = 1;; ++*height) {
        uint32_t length = 0;
        char next = 0;
        for (;
             (next = tgi_peek_character(scanner)) != 0 && next != ',' && next != ':' && next != ';';
             length++) {
            if (length == TG_LONGEST_RULE_SIDE || *height > TG_LONGEST_RULE_SIDE)
                return TG_FAIL(parser->error, TG_E_LIMIT,
                               "a rule is at most %d cells wide and high", TG_LONGEST_RULE_SIDE);
            TG_TRY(right ? read_right_cell(parser, count++) : read_left_cell(parser, count++));
        }
        if (length == 0)
            return TG_FAIL(parser->error, TG_E_SYNTAX, "expected a row of symbols");
        if (*height > 1 && length != *width)
            return TG_FAIL(parser->error, TG_E_SYNTAX,
                           "the row before this has %u cells, but the first has %u", length,
                           *width);
        *width = length;
        if (next != ',')
            return TG_OK;
        tgi_take_character(&scanner->line);
    }
}

static tg_status expect_grammar_line_end(grammar_parser *parser, const char *wanted) {
    return tgi_peek_character(&parser->scanner) == 0
               ? TG_OK
               : TG_FAIL(parser->error, TG_E_SYNTAX, "expected %s", wanted);
}

static tg_status read_rule_options(grammar_parser *parser, uint32_t *orientations) {
    tgi_scanner *scanner = &parser->scanner;
    bool rotate = false;
    bool mirror = false;
    parser->rule.weight = 1;
    while (tgi_peek_character(scanner) == ';')
        tgi_take_character(&scanner->line);
    for (bool more = true; more;) {
        if (tgi_scan_keyword(scanner, "rotate"))
            rotate = true;
        else if (tgi_scan_keyword(scanner, "mirror"))
            mirror = true;
        else if ((more = tgi_scan_keyword(scanner, "weight")))
            TG_TRY(tgi_scan_number(scanner, "a weight", &parser->rule.weight, parser->error));
        if (!tgi_within(parser->rule.weight, 1e-30, 1e30))
            return TG_FAIL(parser->error, TG_E_SYNTAX, "a weight is from 1e-30 to 1e30");
    }
    *orientations = (rotate ? TG_ORIENT_TURNS : TG_ORIENT_FIXED) * (mirror ? TG_ORIENT_MIRROR : 1U);
    return expect_grammar_line_end(parser, "rotate, mirror or weight after a \";\"");
}

static tg_status add_stage(grammar_parser *parser, tgi_stage stage) {
    tg_grammar *grammar = parser->grammar;
    if (grammar->stage_count == TG_MOST_STAGES)
        return TG_FAIL(parser->error, TG_E_LIMIT, "a grammar has at most %d stages",
                       TG_MOST_STAGES);
    TG_GROW(&grammar->object.pool, grammar->stages, grammar->stage_count + 1, parser->error);
    stage.first = grammar->rule_count;
    grammar->stages[grammar->stage_count++] = stage;
    return TG_OK;
}

static tg_status parse_rule(grammar_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    tgi_rule *rule = &parser->rule;
    const char *start = scanner->line.bytes;
    TG_TRY(read_side(parser, false, &rule->width, &rule->height));
    if (scanner->place[0] != ':' || scanner->place[1] != '=')
        return TG_FAIL(parser->error, TG_E_SYNTAX, "expected \":=\"");
    uint64_t taken = 0;
    for (uint32_t i = 0; i < rule->width * rule->height; i++)
        taken |= rule->cells[i].takes;
    scanner->line = (tgi_text){scanner->line.bytes + 2, scanner->line.length - 2};
    tgi_peek_character(scanner);
    const char *right = scanner->place;
    uint32_t shape[2] = {0, 0};
    uint32_t orientations = 0;
    // Sides of different shapes do not line up, so that fault comes before those of cells.
    tgi_scanner again = *scanner;
    tgi_rule_cell *cells = rule->cells;
    rule->cells += MOST_RULE_CELLS;
    TG_TRY(read_side(parser, false, &shape[0], &shape[1]));
    rule->cells = cells;
    *scanner = again;
    scanner->place = right;
    if (shape[0] != rule->width || shape[1] != rule->height)
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "the right side is %ux%u, but the left is %ux%u; options go after a \";\"",
                       shape[0], shape[1], rule->width, rule->height);
    TG_TRY(read_side(parser, true, &shape[0], &shape[1]));
    TG_TRY(read_rule_options(parser, &orientations));
    scanner->place = start;
    if ((taken & TG_ALL_SYMBOLS) == 0)
        return TG_FAIL(parser->error, TG_E_SYNTAX, "a rule needs a cell that is not the border");
    for (; parser->counted < start; parser->counted++)
        rule->line += *parser->counted == '\n';
    if (parser->grammar->stage_count == 0)
        TG_TRY(add_stage(parser, (tgi_stage){0}));
    return tgi_add_rule(parser->grammar, rule, orientations, &parser->moves, parser->error);
}

static tg_status parse_stage(grammar_parser *parser) {
    tgi_stage stage = {0};
    tgi_text limit = tgi_scan_word(&parser->scanner);
    stage.per_cell = limit.length > 1 && limit.bytes[limit.length - 1] == '%';
    limit.length -= stage.per_cell;
    if (limit.length > 0 &&
        !(tgi_text_number(limit, &stage.limit) && stage.limit > 0 && stage.limit <= 1e9))
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "expected the most steps of the stage, as in 12 or 40%%");
    TG_TRY(expect_grammar_line_end(parser, "the end of the line"));
    return add_stage(parser, stage);
}

static tg_status parse_start(grammar_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    tg_grammar *grammar = parser->grammar;
    tgi_start start = {.centred = true};
    tgi_memset(parser->rule.cells, 0, MOST_RULE_CELLS * sizeof *parser->rule.cells);
    TG_TRY(read_side(parser, true, &start.piece.width, &start.piece.height));
    if (tgi_peek_character(scanner) == ';') {
        double at[2];
        tgi_take_character(&scanner->line);
        if (!tgi_scan_keyword(scanner, "at"))
            return TG_FAIL(parser->error, TG_E_SYNTAX, "expected a place, as in \"; at 0,-1\"");
        TG_TRY(tgi_scan_two_numbers(scanner, false, at, parser->error));
        start = (tgi_start){start.piece, false, tgi_floor(tgi_clamp(at[0], -1e12, 1e12)),
                            tgi_floor(tgi_clamp(at[1], -1e12, 1e12))};
    }
    TG_TRY(expect_grammar_line_end(parser, "the end of the line"));
    size_t area = (size_t)start.piece.width * start.piece.height;
    TG_ALLOC(&grammar->object.pool, start.piece.cells, area, parser->error);
    tgi_memcpy(start.piece.cells, parser->rule.cells, area * sizeof *start.piece.cells);
    TG_GROW(&grammar->object.pool, grammar->starts, grammar->start_count + 1, parser->error);
    grammar->starts[grammar->start_count++] = start;
    return TG_OK;
}

// Each word is a ring, in which every symbol becomes the next.
static tg_status parse_symbol_moves(grammar_parser *parser, uint8_t *moves, uint32_t longest) {
    tgi_scanner *scanner = &parser->scanner;
    while (tgi_peek_character(scanner) != 0) {
        const char *start = scanner->place;
        uint32_t ring[5];
        uint32_t count = 0;
        uint64_t seen = 0;
        while (count <= longest && scanner->line.length > 0 &&
               !tgi_is_blank(scanner->line.bytes[0])) {
            TG_TRY(tgi_scan_symbol(scanner, &parser->alphabet, &ring[count], parser->error));
            if (moves[ring[count]] != ring[count] || (seen & TG_SYMBOL_BIT(ring[count])) != 0)
                return TG_FAIL(parser->error, TG_E_SYNTAX, "this symbol is listed twice");
            seen |= TG_SYMBOL_BIT(ring[count++]);
        }
        scanner->place = start;
        if (count != 2 && count != longest)
            return TG_FAIL(parser->error, TG_E_SYNTAX, "expected a group of %s symbols",
                           longest == 2 ? "two" : "two or four");
        for (uint32_t i = 0; i < count; i++)
            moves[ring[i]] = (uint8_t)ring[(i + 1) % count];
    }
    return TG_OK;
}

// Such as "12. ", unless it is all of a left side.
static void skip_line_number(tgi_scanner *scanner) {
    tgi_scanner ahead = *scanner;
    tgi_text word = tgi_text_word(&ahead.line);
    size_t digits = 0;
    while (digits < word.length && tgi_is_digit(word.bytes[digits]))
        digits++;
    if (digits > 0 && digits + 1 == word.length && word.bytes[digits] == '.' &&
        tgi_peek_character(&ahead) != ':')
        *scanner = ahead;
}

static tg_status parse_grammar_line(grammar_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    skip_line_number(scanner);
    if (tgi_peek_character(scanner) == 0)
        return TG_OK;
    if (tgi_text_has(scanner->line, '='))
        return parse_rule(parser);
    if (tgi_scan_keyword(scanner, "stage"))
        return parse_stage(parser);
    if (tgi_scan_keyword(scanner, "start"))
        return parse_start(parser);
    if (tgi_scan_keyword(scanner, "turns"))
        return parse_symbol_moves(parser, parser->moves.turned, 4);
    if (tgi_scan_keyword(scanner, "mirrors"))
        return parse_symbol_moves(parser, parser->moves.mirrored, 2);
    if (tgi_scan_keyword(scanner, "colour") || tgi_scan_keyword(scanner, "color"))
        return tgi_scan_symbol_colour(scanner, &parser->alphabet, parser->error);
    return TG_FAIL(parser->error, TG_E_SYNTAX,
                   "expected a rule such as aS := ab, or stage, start, turns, mirrors or colour; a "
                   "comment starts with //");
}

static tg_status parse_grammar_lines(grammar_parser *parser) {
    tg_grammar *grammar = parser->grammar;
    tgi_names *names = &parser->alphabet.names;
    TG_TRY(tgi_names_add(names, parser->alphabet.pool, tgi_text_of("S"), &(uint32_t){0},
                         parser->error));
    TG_ALLOC(parser->alphabet.pool, parser->rule.cells, 2 * (size_t)MOST_RULE_CELLS, parser->error);
    for (size_t i = 0; i <= TG_OUTSIDE_SYMBOL; i++)
        parser->moves.turned[i] = parser->moves.mirrored[i] = (uint8_t)i;
    parser->counted = parser->scanner.source.bytes;
    while (tgi_scan_picture_line(&parser->scanner))
        TG_TRY(parse_grammar_line(parser));
    if (grammar->rule_count == 0)
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "the grammar has no rule; write one such as S := a");
    for (uint32_t i = 0; i < names->count; i++)
        grammar->nonterminals |=
            (uint64_t)(tgi_name(names, i).bytes[0] >= 'A' && tgi_name(names, i).bytes[0] <= 'Z')
            << i;
    return tgi_create_symbol_set(&parser->alphabet, &grammar->symbols, parser->error);
}

tg_status tg_grammar_parse(tg_context *context, const char *text, size_t length,
                           tg_grammar **grammar, tg_error *error) {
    TG_REQUIRE_OUT(grammar, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    tgi_pool scratch = {context, NULL};
    grammar_parser parser = {.alphabet = {.pool = &scratch, .reserved = ",[]?#*:=;-/"},
                             .grammar = tgi_object_create(context, sizeof **grammar, error),
                             .rule.line = 1,
                             .error = error};
    if (parser.grammar == NULL)
        return TG_E_MEMORY;
    tg_status status = tgi_begin_picture_text(&parser.scanner, &scratch, text, length, error);
    if (status == TG_OK)
        status = tgi_scanner_end(&parser.scanner, parse_grammar_lines(&parser), error);
    tgi_pool_clear(&scratch);
    if (status == TG_OK)
        *grammar = parser.grammar;
    else
        tg_grammar_release(parser.grammar);
    return status;
}

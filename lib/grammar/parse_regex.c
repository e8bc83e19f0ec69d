// The text of a two-dimensional regular expression.
#include "base/maths.h"
#include "grammar/regex.h"
#include "tilegen/tileset.h"

enum { DEEPEST_REGEX = 100, MOST_REGEX_NODES = 1 << 20, BINDINGS = 4 };

// From the loosest.
static const struct {
    char marks[2][4];
    tgi_regex_op op;
    uint32_t axis;
} regex_operators[BINDINGS] = {{{"+", "\xe2\x88\xaa"}, TG_UNION, 0},
                               {{"&", "\xe2\x88\xa9"}, TG_INTERSECTION, 0},
                               {{"-", "-"}, TG_CONCATENATION, 1},
                               {{"|", "|"}, TG_CONCATENATION, 0}};

typedef struct regex_label {
    tgi_scanner start; // After its "=". Once it is read, after its expression.
    enum { LABEL_UNREAD, LABEL_OPEN, LABEL_READ } state;
    uint32_t node;
} regex_label;

typedef struct regex_parser {
    tgi_scanner scanner;
    tgi_alphabet alphabet;
    tgi_names names;
    regex_label *labels;
    tg_regex *regex;
    uint32_t depth, open_brackets;
    tg_error *error;
} regex_parser;

static uint32_t lesser_side(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t greater_side(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static void bound_regex_node(tgi_regex_node *node, const tgi_regex_node *a,
                             const tgi_regex_node *b) {
    node->has_empty = node->op == TG_STAR || (node->op == TG_UNION ? a->has_empty || b->has_empty
                                                                   : a->has_empty && b->has_empty);
    for (uint32_t axis = 0; axis < 2; axis++) {
        bool along = axis == node->axis && node->op >= TG_CONCATENATION;
        bool either = node->op == TG_UNION ||
                      (node->op == TG_CONCATENATION && (a->has_empty || b->has_empty));
        node->least[axis] = (either ? lesser_side : greater_side)(a->least[axis], b->least[axis]);
        node->most[axis] = (either ? greater_side : lesser_side)(a->most[axis], b->most[axis]);
        if (along && node->op == TG_CONCATENATION && !either)
            node->least[axis] =
                lesser_side(a->least[axis] + b->least[axis], TG_LONGEST_PICTURE_SIDE + 1);
        if (along)
            node->most[axis] = node->op == TG_STAR ? TG_LONGEST_PICTURE_SIDE
                                                   : lesser_side(a->most[axis] + b->most[axis],
                                                                 TG_LONGEST_PICTURE_SIDE);
    }
}

static tg_status add_regex_node(regex_parser *parser, tgi_regex_node node, uint32_t *number) {
    tg_regex *regex = parser->regex;
    if (regex->node_count == MOST_REGEX_NODES)
        return TG_FAIL(parser->error, TG_E_LIMIT, "an expression has at most %d terms",
                       MOST_REGEX_NODES);
    TG_GROW(&regex->object.pool, regex->nodes, regex->node_count + 1, parser->error);
    if (node.op != TG_ATOM)
        bound_regex_node(&node, &regex->nodes[node.operands[0]], &regex->nodes[node.operands[1]]);
    regex->nodes[ *number = regex->node_count++] = node;
    return TG_OK;
}

// Within brackets, or where more must come, an expression goes on over lines.
static char peek_regex(regex_parser *parser, bool goes_on) {
    tgi_scanner ahead = parser->scanner;
    if (tgi_peek_character(&ahead) == 0 && (goes_on || parser->open_brackets > 0) &&
        tgi_scan_picture_line(&ahead))
        parser->scanner = ahead;
    return tgi_peek_character(&parser->scanner);
}

static bool take_regex_mark(regex_parser *parser, const char *mark) {
    if (peek_regex(parser, false) == 0)
        return false;
    tgi_text rest = parser->scanner.line;
    if (!tgi_text_is(tgi_take_character(&rest), mark))
        return false;
    parser->scanner.line = rest;
    return true;
}

// Empty if the line does not go on with a capital.
static tgi_text take_label_name(tgi_scanner *scanner) {
    char next = tgi_peek_character(scanner);
    tgi_text name = {scanner->place, 0};
    while (next >= 'A' && next <= 'Z' && name.length < scanner->line.length &&
           (tgi_is_digit(name.bytes[name.length]) || (tgi_lower(name.bytes[name.length]) >= 'a' &&
                                                      tgi_lower(name.bytes[name.length]) <= 'z')))
        name.length++;
    scanner->line = (tgi_text){name.bytes + name.length, scanner->line.length - name.length};
    return name;
}

// Takes "NAME =" if the line starts so.
static tgi_text take_definition(tgi_scanner *scanner) {
    tgi_scanner ahead = *scanner;
    tgi_text name = take_label_name(&ahead);
    if (name.length == 0 || tgi_peek_character(&ahead) != '=')
        return (tgi_text){0};
    tgi_take_character(&ahead.line);
    *scanner = ahead;
    scanner->place = name.bytes;
    return name;
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
static tg_status parse_regex_expression(regex_parser *parser, uint32_t binding, uint32_t *node);

static tg_status parse_regex_statement(regex_parser *parser, uint32_t *node) {
    TG_TRY(parse_regex_expression(parser, 0, node));
    char next = peek_regex(parser, false);
    if (next == ')')
        return TG_FAIL(parser->error, TG_E_SYNTAX, "this \")\" has no \"(\" before it");
    return next == 0
               ? TG_OK
               : TG_FAIL(parser->error, TG_E_SYNTAX,
                         "expected one of | - & + here; after a star, that makes a*||b or a*--b");
}

static tg_status read_label(regex_parser *parser, regex_label *label) {
    if (label->state == LABEL_READ)
        return TG_OK;
    tgi_scanner before = parser->scanner;
    uint32_t open_brackets = parser->open_brackets;
    parser->scanner = label->start;
    parser->open_brackets = 0;
    label->state = LABEL_OPEN;
    TG_TRY(parse_regex_statement(parser, &label->node));
    label->state = LABEL_READ;
    label->start = parser->scanner;
    parser->scanner = before;
    parser->open_brackets = open_brackets;
    return TG_OK;
}

static tg_status parse_regex_operand(regex_parser *parser, uint32_t *node) {
    char next = peek_regex(parser, true);
    const char *start = parser->scanner.place;
    tgi_text name = take_label_name(&parser->scanner);
    if (name.length > 0) {
        uint32_t number = tgi_names_find(&parser->names, name);
        if (number == TG_NO_NAME)
            return TG_FAIL(parser->error, TG_E_SYNTAX,
                           "the label %.*s is unknown; give it a line such as %.*s = a|b",
                           TG_TEXT(name), TG_TEXT(name));
        if (parser->labels[number].state == LABEL_OPEN)
            return TG_FAIL(parser->error, TG_E_SYNTAX,
                           "the label %.*s is defined by itself; to repeat something, use *| or *-",
                           TG_TEXT(name));
        TG_TRY(read_label(parser, &parser->labels[number]));
        *node = parser->labels[number].node;
        return TG_OK;
    }
    if (next != '(') {
        tgi_regex_node atom = {.op = TG_ATOM, .least = {1, 1}, .most = {1, 1}};
        TG_TRY(tgi_scan_symbols(&parser->scanner, &parser->alphabet, &atom.symbols, parser->error));
        return add_regex_node(parser, atom, node);
    }
    tgi_take_character(&parser->scanner.line);
    parser->open_brackets++;
    TG_TRY(parse_regex_expression(parser, 0, node));
    if (!take_regex_mark(parser, ")")) {
        bool ended = peek_regex(parser, false) == 0;
        parser->scanner.place = ended ? start : parser->scanner.place;
        return TG_FAIL(parser->error, TG_E_SYNTAX, "%s",
                       ended ? "this \"(\" is never closed" : "expected one of | - & + or \")\"");
    }
    parser->open_brackets--;
    return TG_OK;
}

static tg_status parse_starred(regex_parser *parser, uint32_t *node) {
    peek_regex(parser, true);
    if (++parser->depth > DEEPEST_REGEX)
        return TG_FAIL(
            parser->error, TG_E_LIMIT,
            "this is nested more than %d deep; define a part of it as a label, on an earlier line",
            DEEPEST_REGEX);
    TG_TRY(parse_regex_operand(parser, node));
    parser->depth--;
    while (take_regex_mark(parser, "*")) {
        uint32_t axis = take_regex_mark(parser, "-");
        if (axis == 0 && !take_regex_mark(parser, "|"))
            return TG_FAIL(parser->error, TG_E_SYNTAX,
                           "a star needs a direction: *| repeats beside, and *- below");
        TG_TRY(add_regex_node(
            parser, (tgi_regex_node){.op = TG_STAR, .axis = axis, .operands = {*node, *node}},
            node));
    }
    return TG_OK;
}

// Takes operators that bind at least so tightly.
static tg_status parse_regex_expression(regex_parser *parser, uint32_t binding, uint32_t *node) {
    TG_TRY(parse_starred(parser, node));
    for (uint32_t level = BINDINGS; level-- > binding;) {
        while (take_regex_mark(parser, regex_operators[level].marks[0]) ||
               take_regex_mark(parser, regex_operators[level].marks[1])) {
            tgi_regex_node joined = {.op = regex_operators[level].op,
                                     .axis = regex_operators[level].axis,
                                     .operands = {*node}};
            TG_TRY(parse_regex_expression(parser, level + 1, &joined.operands[1]));
            TG_TRY(add_regex_node(parser, joined, node));
        }
    }
    return TG_OK;
}
// NOLINTEND(misc-no-recursion)

// A label may be used before its line.
static tg_status find_labels(regex_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    while (tgi_scan_picture_line(scanner)) {
        tgi_text name = take_definition(scanner);
        uint32_t number = 0;
        if (name.length == 0)
            continue;
        if (tgi_names_find(&parser->names, name) != TG_NO_NAME)
            return TG_FAIL(parser->error, TG_E_SYNTAX, "the label %.*s is defined twice",
                           TG_TEXT(name));
        TG_TRY(tgi_names_add(&parser->names, parser->alphabet.pool, name, &number, parser->error));
        TG_GROW(parser->alphabet.pool, parser->labels, number + 1, parser->error);
        parser->labels[number].start = *scanner;
    }
    return TG_OK;
}

static tg_status parse_regex_lines(regex_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    tgi_scanner beginning = *scanner;
    TG_TRY(find_labels(parser));
    *scanner = beginning;
    for (bool has_result = false; tgi_scan_picture_line(scanner);) {
        tgi_text name = take_definition(scanner);
        if (name.length > 0) {
            regex_label *label = &parser->labels[tgi_names_find(&parser->names, name)];
            TG_TRY(read_label(parser, label));
            *scanner = label->start;
            parser->regex->root = has_result ? parser->regex->root : label->node;
        } else if (tgi_scan_keyword(scanner, "colour") || tgi_scan_keyword(scanner, "color")) {
            TG_TRY(tgi_scan_symbol_colour(scanner, &parser->alphabet, parser->error));
        } else if (has_result) {
            return TG_FAIL(
                parser->error, TG_E_SYNTAX,
                "only one expression can be without a label; to go on over lines, use brackets");
        } else {
            TG_TRY(parse_regex_statement(parser, &parser->regex->root));
            has_result = true;
        }
    }
    if (parser->regex->node_count == 0 || parser->alphabet.names.count == 0)
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "expected an expression of symbols, such as (a|b)*|*-");
    return tgi_create_symbol_set(&parser->alphabet, &parser->regex->symbols, parser->error);
}

tg_status tg_regex_parse(tg_context *context, const char *text, size_t length, tg_regex **regex,
                         tg_error *error) {
    TG_REQUIRE_OUT(regex, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    tgi_pool scratch = {context, NULL};
    regex_parser parser = {
        .alphabet = {.pool = &scratch, .reserved = "()[]?*|-&+=,/ABCDEFGHIJKLMNOPQRSTUVWXYZ"},
        .regex = tgi_object_create(context, sizeof **regex, error),
        .error = error};
    if (parser.regex == NULL)
        return TG_E_MEMORY;
    tg_status status = tgi_begin_picture_text(&parser.scanner, &scratch, text, length, error);
    if (status == TG_OK)
        status = tgi_scanner_end(&parser.scanner, parse_regex_lines(&parser), error);
    tgi_pool_clear(&scratch);
    if (status == TG_OK)
        *regex = parser.regex;
    else
        tg_regex_release(parser.regex);
    return status;
}

void tg_regex_retain(tg_regex *regex) {
    if (regex != NULL)
        tgi_object_retain(&regex->object);
}

void tg_regex_release(tg_regex *regex) {
    if (regex == NULL || !tgi_object_drop(&regex->object))
        return;
    tg_tileset_release(regex->symbols);
    tgi_object_destroy(&regex->object);
}

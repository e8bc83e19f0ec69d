// Text to a graph: calls as Frade (2012) prints them, and infix with named values.
#include "program/parse.h"
#include "base/abi.h"
#include "base/maths.h"
#include "base/names.h"
#include "base/scanner.h"
#include "program/tokens.h"

enum { COMPARING = 1, ADDING, MULTIPLYING, NEGATING, RAISING };

typedef struct infix_operator {
    char mark[3];
    uint8_t binding, op;
    bool swapped;
} infix_operator;

static const infix_operator infix_operators[] = {
    {"<", COMPARING, TG_OP_LESS, false},       {">", COMPARING, TG_OP_LESS, true},
    {"<=", COMPARING, TG_OP_AT_MOST, false},   {">=", COMPARING, TG_OP_AT_MOST, true},
    {"==", COMPARING, TG_OP_EQUAL, false},     {"!=", COMPARING, TG_OP_EQUAL, true},
    {"+", ADDING, TG_OP_PLUS, false},          {"-", ADDING, TG_OP_MINUS, false},
    {"*", MULTIPLYING, TG_OP_MULTIPLY, false}, {"/", MULTIPLYING, TG_OP_DIVIDE, false},
    {"%", MULTIPLYING, TG_OP_MOD, false},      {"^", RAISING, TG_OP_POWER, false}};

typedef struct program_parser {
    tgi_scanner scanner; // For its source, and the place of an error.
    tgi_text token;
    uint32_t depth, open_brackets;
    tgi_graph graph;
    tgi_names names;
    struct tgi_named_value *named;
    const tg_program_desc *desc; // The names of its layers come first.
    tg_error *error;
} program_parser;

#define TG_PARSE_FAIL(parser, at, ...) \
    ((parser)->scanner.place = (at).bytes, TG_FAIL((parser)->error, TG_E_SYNTAX, __VA_ARGS__))

static tgi_text take_token(program_parser *parser) {
    tgi_text taken = parser->token;
    parser->scanner.place = taken.bytes;
    parser->open_brackets += (uint32_t)(tgi_text_is(taken, "(") - tgi_text_is(taken, ")"));
    parser->token = tgi_next_token(taken.bytes + taken.length, parser->open_brackets > 0);
    return taken;
}

static bool take_mark(program_parser *parser, const char *mark) {
    return tgi_text_is(parser->token, mark) && take_token(parser).length > 0;
}

static tg_status refuse_token(program_parser *parser, const char *wanted) {
    tgi_text token = parser->token;
    if (token.length == 0 || token.bytes[0] == '\n')
        return TG_PARSE_FAIL(parser, token, "expected %s, but the line ends", wanted);
    if (token.bytes[0] == ')' && parser->open_brackets == 0)
        return TG_PARSE_FAIL(parser, token, "this \")\" has no \"(\" before it");
    return TG_PARSE_FAIL(parser, token, "expected %s, not \"%.*s\"%s", wanted, TG_TEXT(token),
                         token.bytes[0] == ',' ? "; a number has a decimal point, as in 0.25" : "");
}

static tg_status close_bracket(program_parser *parser, tgi_text opening) {
    if (parser->token.length == 0)
        return TG_PARSE_FAIL(parser, opening, "this \"(\" is never closed");
    return take_mark(parser, ")") ? TG_OK : refuse_token(parser, "an operator or \")\"");
}

static tg_status refuse_name(program_parser *parser, tgi_text name) {
    tgi_text nearest = {0};
    size_t least = name.length / 2 + 1;
    for (uint32_t i = 0; i < 2 * TG_OP_COUNT + parser->names.count; i++) {
        tgi_text known =
            i >= 2 * TG_OP_COUNT
                ? tgi_name(&parser->names, i - 2 * TG_OP_COUNT)
                : tgi_text_of(i % 2 == 0 ? tgi_functions[i / 2].name : tgi_functions[i / 2].alias);
        size_t distance = tgi_name_distance(name, known);
        nearest = distance < least ? known : nearest;
        least = tgi_min_size(distance, least);
    }
    if (nearest.length > 0)
        return TG_PARSE_FAIL(parser, name, "\"%.*s\" is unknown; did you mean \"%.*s\"?",
                             TG_TEXT(name), TG_TEXT(nearest));
    return TG_PARSE_FAIL(parser, name, "\"%.*s\" is unknown; give it a value on an earlier line",
                         TG_TEXT(name));
}

static tg_status complete_call(program_parser *parser, tgi_text name, tgi_node *call,
                               uint32_t given) {
    static const double octave_defaults[] = {0, 0, 5, 2, 0.5};
    const tgi_function *function = &tgi_functions[call->op];
    if (given > function->operands || given + function->optional < function->operands)
        return function->optional > 0
                   ? TG_PARSE_FAIL(parser, name, "%.*s takes from %d to %d values, not %u",
                                   TG_TEXT(name), function->operands - function->optional,
                                   function->operands, given)
                   : TG_PARSE_FAIL(parser, name, "%.*s takes %d, not %u values", TG_TEXT(name),
                                   function->operands, given);
    if (function->optional == 0)
        return TG_OK;
    for (; given < TG_MOST_OPERANDS; given++)
        call->operands[given] = tgi_graph_number(&parser->graph, octave_defaults[given]);
    TG_TRY(parser->graph.status);
    double octaves = parser->graph.nodes[call->operands[2]].value;
    if (!tgi_within(octaves, 1, TG_MOST_OCTAVES) || octaves != (double)(int)octaves)
        return TG_PARSE_FAIL(parser, name,
                             "the octaves of %.*s must be a plain whole number from 1 to %d",
                             TG_TEXT(name), TG_MOST_OCTAVES);
    return TG_OK;
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
static tg_status parse_expression(program_parser *parser, uint32_t binding, uint32_t *node);

static tg_status parse_name(program_parser *parser, uint32_t *node) {
    tgi_text name = take_token(parser);
    tgi_text opening = parser->token;
    uint32_t number = tgi_names_find(&parser->names, name);
    tgi_node call = {.op = tgi_function_named(name)};
    bool layer = number < parser->desc->layer_count * TG_LAYER_FIELDS;
    if (layer) {
        TG_TRY(tgi_check_layer_field(parser->desc->layers, number, parser->error));
        call = (tgi_node){.op = TG_OP_LAYER, .value = number};
    }
    if (number != TG_NO_NAME && !tgi_text_is(opening, "(")) {
        *node = parser->named[number].node;
        return TG_OK;
    }
    if (call.op == TG_OP_COUNT)
        return number != TG_NO_NAME
                   ? TG_PARSE_FAIL(parser, name,
                                   "%.*s is a value, not a function; write * to multiply",
                                   TG_TEXT(name))
                   : refuse_name(parser, name);
    uint32_t given = 0;
    if (take_mark(parser, "(")) {
        for (; given == 0 ? !tgi_text_is(parser->token, ")") : take_mark(parser, ","); given++)
            TG_TRY(parse_expression(parser, COMPARING,
                                    &call.operands[tgi_min_size(given, TG_MOST_OPERANDS - 1)]));
        TG_TRY(close_bracket(parser, opening));
    }
    TG_TRY(complete_call(parser, name, &call, given));
    *node = tgi_graph_add(&parser->graph, call);
    return TG_OK;
}

static tg_status parse_operand(program_parser *parser, uint32_t *node) {
    tgi_text token = parser->token;
    if (take_mark(parser, "(")) {
        TG_TRY(parse_expression(parser, COMPARING, node));
        return close_bracket(parser, token);
    }
    if (take_mark(parser, "-")) {
        TG_TRY(parse_expression(parser, NEGATING, node));
        *node = tgi_graph_add(&parser->graph, (tgi_node){TG_OP_NEGATIVE, {*node}, 0});
        return TG_OK;
    }
    if (tgi_starts_name(token.bytes[0]))
        return parse_name(parser, node);
    double value = 0;
    if (!tgi_token_number(token, &value) || token.bytes[0] == '+')
        return refuse_token(parser, "a number, a name or \"(\"");
    take_token(parser);
    *node = tgi_graph_number(&parser->graph, value);
    return TG_OK;
}

static const infix_operator *operator_at(const program_parser *parser, uint32_t binding) {
    for (size_t i = 0; i < TG_COUNT_OF(infix_operators); i++) {
        if (infix_operators[i].binding >= binding &&
            tgi_text_is(parser->token, infix_operators[i].mark))
            return &infix_operators[i];
    }
    return NULL;
}

// Takes operators that bind at least so tightly.
static tg_status parse_expression(program_parser *parser, uint32_t binding, uint32_t *node) {
    parser->scanner.place = parser->token.bytes;
    if (++parser->depth > TG_DEEPEST_TEXT)
        return TG_FAIL(parser->error, TG_E_LIMIT,
                       "this is nested more than %d deep; give a part of it a name",
                       TG_DEEPEST_TEXT);
    TG_TRY(parse_operand(parser, node));
    for (const infix_operator *infix; (infix = operator_at(parser, binding)) != NULL;) {
        uint32_t right = 0;
        take_token(parser);
        while (take_mark(parser, "\n"))
            continue;
        TG_TRY(parse_expression(parser, infix->binding == RAISING ? NEGATING : infix->binding + 1U,
                                &right));
        *node = tgi_graph_add(
            &parser->graph,
            (tgi_node){
                infix->op, {infix->swapped ? right : *node, infix->swapped ? *node : right}, 0});
        if (infix->mark[0] == '!')
            *node = tgi_graph_add(
                &parser->graph,
                (tgi_node){TG_OP_EQUAL, {*node, tgi_graph_number(&parser->graph, 0)}, 0});
    }
    parser->depth--;
    return parser->graph.status;
}
// NOLINTEND(misc-no-recursion)

static tg_status name_value(program_parser *parser, tgi_text name, uint32_t node,
                            const char *place) {
    uint32_t number = 0;
    uint32_t op = tgi_function_named(name);
    if (tgi_names_find(&parser->names, name) != TG_NO_NAME || op == TG_OP_X || op == TG_OP_Y)
        return TG_PARSE_FAIL(parser, name, "%.*s has a value already; choose another name",
                             TG_TEXT(name));
    TG_TRY(tgi_names_add(&parser->names, parser->graph.pool, name, &number, parser->error));
    TG_GROW(parser->graph.pool, parser->named, number + 1, parser->error);
    parser->named[number] = (struct tgi_named_value){node, place};
    return parser->graph.status;
}

static tg_status name_given_values(program_parser *parser) {
    tgi_graph *graph = &parser->graph;
    TG_TRY(tgi_name_layers(parser->desc, graph->pool, &parser->names, parser->error));
    TG_ALLOC(graph->pool, parser->named, parser->names.count, parser->error);
    for (uint32_t i = 0; i < parser->names.count; i++) {
        uint32_t x = tgi_graph_add(graph, (tgi_node){.op = TG_OP_X});
        uint32_t y = tgi_graph_add(graph, (tgi_node){.op = TG_OP_Y});
        parser->named[i].node = tgi_graph_add(graph, (tgi_node){TG_OP_LAYER, {x, y}, i});
    }
    TG_TRY(graph->status);
    return name_value(parser, tgi_text_of("pi"), tgi_graph_number(graph, 0x1.921fb54442d18p1),
                      NULL);
}

// A line of Frade's results starts with a terminal set and six numbers, between semicolons.
static tg_status skip_run_settings(program_parser *parser) {
    if (!tgi_text_is(parser->token, "t1") && !tgi_text_is(parser->token, "t2") &&
        !tgi_text_is(parser->token, "t3"))
        return TG_OK;
    if (!tgi_text_is(tgi_next_token(parser->token.bytes + 2, false), ";"))
        return TG_OK;
    for (int field = 0; field < 7; field++) {
        if (field > 0 && !tgi_token_number(parser->token, &(double){0}))
            return refuse_token(parser, "one of the six numbers of a result line");
        take_token(parser);
        if (!take_mark(parser, ";"))
            return refuse_token(parser, "\";\"");
    }
    return TG_OK;
}

static tg_status parse_statements(program_parser *parser, uint32_t *result) {
    bool any = false;
    for (bool named = true;;) {
        while (take_mark(parser, "\n") || take_mark(parser, ";"))
            continue;
        tgi_text first = parser->token;
        if (first.length == 0)
            return TG_OK;
        if (!named)
            return TG_PARSE_FAIL(parser, first,
                                 "the expression before this has no name, so it would be lost; to "
                                 "go on over lines, use brackets");
        TG_TRY(skip_run_settings(parser));
        first = parser->token;
        named = tgi_starts_name(first.bytes[0]) &&
                tgi_text_is(tgi_next_token(first.bytes + first.length, false), "=");
        for (int i = 0; named && i < 2; i++)
            take_token(parser);
        if (!named && any && first.bytes[0] == '-')
            return TG_PARSE_FAIL(
                parser, first,
                "this \"-\" may belong to the line before; end that line with it, or use brackets");
        TG_TRY(parse_expression(parser, COMPARING, result));
        if (parser->token.length > 0 && !tgi_text_is(parser->token, "\n") &&
            !tgi_text_is(parser->token, ";"))
            return refuse_token(parser, "an operator or the end of the line");
        if (named)
            TG_TRY(name_value(parser, first, *result, first.bytes));
        any = true;
    }
}

tg_status tgi_parse_statements(tgi_pool *scratch, tgi_text source, const tg_program_desc *desc,
                               tgi_statements *statements, tg_error *error) {
    program_parser parser = {.scanner = {.source = source, .place = source.bytes},
                             .token = tgi_next_token(source.bytes, false),
                             .graph = {.pool = scratch, .error = error},
                             .desc = desc,
                             .error = error};
    uint32_t last = TG_NO_NAME;
    TG_TRY(name_given_values(&parser));
    TG_TRY(tgi_scanner_end(&parser.scanner, parse_statements(&parser, &last), error));
    *statements = (tgi_statements){parser.graph, parser.names, parser.named, last};
    return TG_OK;
}

static tg_status parse_program(tgi_pool *scratch, const char *text, size_t length,
                               const tg_program_desc *desc, tg_program **program, tg_error *error) {
    tgi_text source;
    tgi_statements all;
    TG_TRY(tgi_source_decode(scratch, text, length, &source, error));
    TG_TRY(tgi_parse_statements(scratch, source, desc, &all, error));
    if (all.last == TG_NO_NAME)
        return tgi_scanner_end(
            &(tgi_scanner){.source = source, .place = source.bytes + source.length},
            TG_FAIL(error, TG_E_SYNTAX, "expected an expression, but the line ends"), error);
    if (desc->result == NULL)
        return tgi_program_create(&all.graph, all.last, desc, program);
    uint32_t number = tgi_names_find(&all.names, tgi_text_of(desc->result));
    if (number == TG_NO_NAME || all.named[number].place == NULL)
        return TG_FAIL(error, TG_E_NOT_FOUND, "the program has no value named \"%s\"",
                       desc->result);
    return tgi_program_create(&all.graph, all.named[number].node, desc, program);
}

tg_status tg_program_parse(tg_context *context, const char *text, size_t length,
                           const tg_program_desc *desc, tg_program **program, tg_error *error) {
    TG_REQUIRE_OUT(program, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    tg_program_desc options;
    TG_TRY(TG_READ_DESC(tg_program_desc, &options, desc, error));
    tgi_pool scratch = {context, NULL};
    tg_status status = parse_program(&scratch, text, length, &options, program, error);
    tgi_pool_clear(&scratch);
    return status;
}

// Boards in the run-length encoding that Life programs share.
#include "automata/board.h"
#include "base/abi.h"
#include "base/bytes.h"
#include "base/format.h"
#include "base/maths.h"
#include "base/scanner.h"

// Past A to X, a state is one of p to y and then one of those.
enum { RLE_LETTERS = 24, RLE_LINE = 70 };

typedef struct rle_parser {
    tgi_pool scratch;
    tgi_scanner scanner;
    tg_board_desc desc;
    uint32_t pattern[2]; // Its width and height.
    tg_error *error;
} rle_parser;

static tgi_text without_blanks(tgi_text text) {
    tgi_text first = tgi_text_word(&text);
    for (tgi_text word; (word = tgi_text_word(&text)).length > 0;)
        first.length = (size_t)(word.bytes + word.length - first.bytes);
    return first;
}

// Takes "NAME =" off the line, and points at what follows.
static bool take_rle_key(tgi_scanner *scanner, const char *name) {
    scanner->place = without_blanks(scanner->line).bytes;
    if (!tgi_text_is(without_blanks(tgi_text_cut(&scanner->line, '=')), name) ||
        scanner->line.bytes == NULL)
        return false;
    scanner->line = without_blanks(scanner->line);
    scanner->place = scanner->line.bytes;
    return true;
}

static bool read_rle_side(tgi_text text, uint32_t *side) {
    double number = 0;
    bool valid = text.bytes != NULL && tgi_text_number(without_blanks(text), &number) &&
                 tgi_within(number, 0, INT32_MAX) && number == (double)(int32_t)number;
    *side = valid ? (uint32_t)number : 0;
    return valid;
}

static tg_status read_rle_rule(rle_parser *parser) {
    tgi_text bounds = parser->scanner.line;
    tgi_text rule = tgi_text_cut(&bounds, ':');
    tg_board_desc *desc = &parser->desc;
    if (desc->rule == NULL) {
        TG_TRY(tgi_parse_cell_rule(rule, &(tgi_cell_rule){0}, parser->error));
        desc->rule = tgi_copy_text(&parser->scratch, rule, parser->error);
        if (desc->rule == NULL)
            return TG_E_MEMORY;
    }
    if (bounds.bytes == NULL)
        return TG_OK;
    parser->scanner.place = bounds.bytes;
    int shape = bounds.length > 0 ? tgi_lower(bounds.bytes[0]) : 0;
    uint32_t size[2];
    tgi_text height = {bounds.bytes + 1, bounds.length - 1};
    tgi_text width = shape == 't' || shape == 'p' ? tgi_text_cut(&height, ',') : (tgi_text){0};
    if (!read_rle_side(width, &size[0]) ||
        !read_rle_side(height.bytes != NULL ? height : width, &size[1]))
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "expected a torus such as T64,48 or a plane such as P64,48");
    desc->width = desc->width != 0 ? desc->width : size[0];
    desc->height = desc->height != 0 ? desc->height : size[1];
    desc->outside = desc->outside != 0 || shape == 'p' ? desc->outside : TG_OUTSIDE_WRAPS;
    return TG_OK;
}

static tg_status read_rle_header(rle_parser *parser) {
    tgi_scanner *scanner = &parser->scanner;
    bool valid = tgi_scan_line(scanner);
    for (size_t i = 0; valid && i < 2; i++)
        valid = scanner->line.bytes != NULL && take_rle_key(scanner, i == 0 ? "x" : "y") &&
                read_rle_side(tgi_text_cut(&scanner->line, ','), &parser->pattern[i]);
    if (valid && (scanner->line.bytes == NULL || tgi_scan_at_end(scanner)))
        return TG_OK;
    if (!valid || !take_rle_key(scanner, "rule"))
        return TG_FAIL(parser->error, TG_E_SYNTAX,
                       "expected a header such as: x = 3, y = 3, rule = B3/S23");
    return read_rle_rule(parser);
}

// Takes the letters of a state, which start at `*at`.
static tg_status read_rle_state(rle_parser *parser, const char **at, uint32_t states,
                                uint32_t *state) {
    const char *text = *at;
    bool prefixed = text[0] >= 'p' && text[0] <= 'y' && text[1] >= 'A' && text[1] <= 'X';
    *at += prefixed;
    if (**at >= 'A' && **at <= 'X')
        *state = (uint32_t)(**at - 'A' + 1 + (prefixed ? (text[0] - 'p' + 1) * RLE_LETTERS : 0));
    else if (**at == 'o' || **at == 'b' || **at == '.')
        *state = **at == 'o';
    else
        return TG_FAIL(parser->error, TG_E_SYNTAX, "%s",
                       **at == '\0' ? "the pattern is cut short; it must end in \"!\""
                                    : "expected b, o, $ or !, perhaps after a count");
    if (*state >= states)
        return TG_FAIL(parser->error, TG_E_SYNTAX, "this is state %u, but the rule has %u states",
                       *state, states);
    return TG_OK;
}

static tg_status read_rle_cells(rle_parser *parser, const tg_board *board) {
    const tgi_text *source = &parser->scanner.source;
    const char *at = parser->scanner.later.bytes != NULL ? parser->scanner.later.bytes
                                                         : source->bytes + source->length;
    uint32_t *frame = tgi_board_frame(board, 0);
    size_t left = (board->width - parser->pattern[0]) / 2;
    size_t top = (board->height - parser->pattern[1]) / 2;
    uint64_t count = 0;
    for (uint64_t x = 0, y = 0; *at != '!'; at++) {
        parser->scanner.place = at;
        if (tgi_is_digit(*at))
            count = count < UINT32_MAX ? count * 10 + (uint64_t)(*at - '0') : count;
        if (tgi_is_digit(*at) || tgi_is_blank(*at) || *at == '\n')
            continue;
        uint64_t run = count > 0 ? count : 1;
        uint32_t state = 0;
        count = 0;
        if (*at == '$') {
            x = 0;
            y += run;
            continue;
        }
        TG_TRY(read_rle_state(parser, &at, board->rule.states, &state));
        if (state != 0 && (x + run > parser->pattern[0] || y >= parser->pattern[1]))
            return TG_FAIL(parser->error, TG_E_SYNTAX,
                           "this lies outside the %ux%u that the header gives", parser->pattern[0],
                           parser->pattern[1]);
        for (uint64_t i = 0; state != 0 && i < run; i++)
            tgi_set_board_cell(board, frame, left + (size_t)(x + i), top + (size_t)y, state);
        x += run;
    }
    return TG_OK;
}

static tg_status parse_rle(rle_parser *parser, const char *text, size_t length, tg_board **board) {
    tg_board_desc *desc = &parser->desc;
    TG_TRY(tgi_scanner_begin(&parser->scanner, &parser->scratch, text, length, parser->error));
    TG_TRY(tgi_scanner_end(&parser->scanner, read_rle_header(parser), parser->error));
    for (size_t i = 0; i < 2; i++) {
        uint32_t *side = i == 0 ? &desc->width : &desc->height;
        *side = *side != 0 ? *side
                           : (uint32_t)tgi_clamp_int(parser->pattern[i] + 2 * (int64_t)desc->margin,
                                                     1, UINT32_MAX);
    }
    if (parser->pattern[0] > desc->width || parser->pattern[1] > desc->height)
        return TG_FAIL(parser->error, TG_E_RANGE,
                       "the pattern is %ux%u, which does not fit a board of %ux%u",
                       parser->pattern[0], parser->pattern[1], desc->width, desc->height);
    desc->size = sizeof *desc;
    TG_TRY(tg_board_create(parser->scratch.context, desc, board, parser->error));
    return tgi_board_end(
        board, tgi_scanner_end(&parser->scanner, read_rle_cells(parser, *board), parser->error));
}

tg_status tg_board_parse(tg_context *context, const char *text, size_t length,
                         const tg_board_desc *desc, tg_board **board, tg_error *error) {
    TG_REQUIRE_OUT(board, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    rle_parser parser = {.scratch = {context, NULL}, .error = error};
    TG_TRY(TG_READ_DESC(tg_board_desc, &parser.desc, desc, error));
    tg_status status = parse_rle(&parser, text, length, board);
    tgi_pool_clear(&parser.scratch);
    return status;
}

typedef struct rle_printer {
    tgi_listing listing;
    size_t column;
} rle_printer;

static void print_rle_run(rle_printer *printer, uint32_t count, const char *letters) {
    char run[128];
    size_t length = count > 1 ? tgi_format(run, sizeof run, "%u%s", count, letters)
                              : tgi_format(run, sizeof run, "%s", count > 0 ? letters : "");
    if (printer->column > 0 && printer->column + length > RLE_LINE) {
        tgi_listing_add(&printer->listing, "\n");
        printer->column = 0;
    }
    for (size_t i = 0; i < length; i++)
        tgi_listing_add(&printer->listing, &run[i]);
    printer->column += length;
}

static void print_rle_state(rle_printer *printer, uint32_t count, uint32_t state, uint32_t states) {
    const char letters[] = {(char)('p' - 1 + (state - 1) / RLE_LETTERS),
                            (char)('A' + (state - 1) % RLE_LETTERS), '\0'};
    print_rle_run(printer, count,
                  states == 2  ? (state != 0 ? "o" : "b")
                  : state == 0 ? "."
                               : letters + (state <= RLE_LETTERS));
}

tg_status tg_board_print(const tg_board *board, char *text, size_t capacity, size_t *count,
                         tg_error *error) {
    rle_printer printer = {0};
    TG_TRY(tgi_listing_begin(&printer.listing, text, 1, capacity, count, error));
    TG_REQUIRE(board, error);
    char header[128];
    tgi_format(header, sizeof header, "x = %u, y = %u, rule = %s:%s%u,%u\n", board->width,
               board->height, board->rule.text, board->outside == TG_OUTSIDE_WRAPS ? "T" : "P",
               board->width, board->height);
    print_rle_run(&printer, 1, header);
    printer.column = 0;
    const uint32_t *frame = tgi_board_frame(board, 0);
    for (uint32_t y = 0, printed_row = 0; y < board->height; y++) {
        for (uint32_t x = 0, end = 0; x < board->width; x = end) {
            uint32_t state = tgi_board_cell(board, frame, x, y);
            while (end < board->width && tgi_board_cell(board, frame, end, y) == state)
                end++;
            if (state == 0 && end == board->width)
                break;
            print_rle_run(&printer, y - printed_row, "$");
            printed_row = y;
            print_rle_state(&printer, end - x, state, board->rule.states);
        }
    }
    print_rle_run(&printer, 1, "!\n");
    return tgi_listing_end(&printer.listing, error);
}

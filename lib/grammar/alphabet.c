#include "grammar/alphabet.h"

#include "base/maths.h"
#include "tiles/builder.h"

tg_status tgi_begin_picture_text(tgi_scanner *scanner, tgi_pool *pool, const char *bytes,
                                 size_t length, tg_error *error) {
    TG_TRY(tgi_scanner_begin(scanner, pool, bytes, length, error));
    char *text = tgi_copy_text(pool, scanner->source, error);
    if (text == NULL)
        return TG_E_MEMORY;
    scanner->source.bytes = scanner->later.bytes = scanner->place = text;
    for (bool comment = false; *text != '\0'; text++) {
        comment = (text[0] == '/' && text[1] == '/') || (comment && *text != '\n');
        if (comment)
            *text = ' ';
    }
    return TG_OK;
}

char tgi_peek_character(tgi_scanner *scanner) {
    while (scanner->line.length > 0 && tgi_is_blank(scanner->line.bytes[0]))
        tgi_take_character(&scanner->line);
    scanner->place = scanner->line.bytes;
    return (char)(scanner->line.length > 0 ? scanner->line.bytes[0] : 0);
}

bool tgi_scan_picture_line(tgi_scanner *scanner) {
    while (scanner->later.bytes != NULL) {
        scanner->line = tgi_text_cut(&scanner->later, '\n');
        if (tgi_peek_character(scanner) != 0)
            return true;
    }
    return false;
}

tgi_text tgi_take_character(tgi_text *rest) {
    tgi_text character = {rest->bytes, 1};
    while (character.length < rest->length &&
           tgi_continues_character(rest->bytes[character.length]))
        character.length++;
    *rest = (tgi_text){rest->bytes + character.length, rest->length - character.length};
    return character;
}

static tg_status add_symbol(tgi_alphabet *alphabet, tgi_text character, uint32_t *symbol,
                            tg_error *error) {
    if (alphabet->names.count == TG_MOST_SYMBOLS &&
        tgi_names_find(&alphabet->names, character) == TG_NO_NAME)
        return TG_FAIL(error, TG_E_LIMIT, "there can be at most %d different symbols",
                       TG_MOST_SYMBOLS);
    return tgi_names_add(&alphabet->names, alphabet->pool, character, symbol, error);
}

tg_status tgi_scan_symbol(tgi_scanner *scanner, tgi_alphabet *alphabet, uint32_t *symbol,
                          tg_error *error) {
    char next = tgi_peek_character(scanner);
    if (next == 0)
        return TG_FAIL(error, TG_E_SYNTAX, "expected a symbol, but the line ends");
    tgi_text character = tgi_take_character(&scanner->line);
    if (tgi_text_has(tgi_text_of(alphabet->reserved), next) ||
        tgi_text_is(character, "\xe2\x88\xaa") || tgi_text_is(character, "\xe2\x88\xa9"))
        return TG_FAIL(error, TG_E_SYNTAX, "expected a symbol, not \"%.*s\"", TG_TEXT(character));
    return add_symbol(alphabet, character, symbol, error);
}

static tg_status scan_set_member(tgi_scanner *scanner, tgi_alphabet *alphabet, uint64_t *set,
                                 tg_error *error) {
    char next = tgi_peek_character(scanner);
    uint32_t symbol = TG_BORDER_SYMBOL;
    if ((next == '#' || next == '*') && tgi_text_has(tgi_text_of(alphabet->reserved), '#'))
        tgi_take_character(&scanner->line);
    else
        TG_TRY(tgi_scan_symbol(scanner, alphabet, &symbol, error));
    *set |= TG_SYMBOL_BIT(symbol);
    return TG_OK;
}

// The scanner is at the dash.
static tg_status scan_range_end(tgi_scanner *scanner, tgi_alphabet *alphabet, char first,
                                uint64_t *set, tg_error *error) {
    tgi_take_character(&scanner->line);
    char last = tgi_peek_character(scanner);
    bool digits = tgi_is_digit(first) && tgi_is_digit(last);
    bool letters =
        tgi_lower(first) >= 'a' && tgi_lower(last) <= 'z' && (first >= 'a') == (last >= 'a');
    if (!(digits || letters) || last < first)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "a range rises through digits, small letters or capitals, as in [0-9a-f]");
    for (char member = first; member < last; member++) {
        uint32_t symbol = 0;
        TG_TRY(add_symbol(alphabet, (tgi_text){&member, 1}, &symbol, error));
        *set |= TG_SYMBOL_BIT(symbol);
    }
    return scan_set_member(scanner, alphabet, set, error);
}

tg_status tgi_scan_symbols(tgi_scanner *scanner, tgi_alphabet *alphabet, uint64_t *set,
                           tg_error *error) {
    char next = tgi_peek_character(scanner);
    const char *start = scanner->place;
    *set = next == '?' ? TG_ALL_SYMBOLS | TG_SYMBOL_BIT(TG_BORDER_SYMBOL) : 0;
    if (next != '?' && next != '[')
        return scan_set_member(scanner, alphabet, set, error);
    tgi_take_character(&scanner->line);
    if (next == '?')
        return TG_OK;
    bool all_but =
        tgi_peek_character(scanner) == '^' && tgi_take_character(&scanner->line).length > 0;
    while ((next = tgi_peek_character(scanner)) != ']' || *set == 0) {
        if (next == 0) {
            scanner->place = start;
            return TG_FAIL(error, TG_E_SYNTAX, "this \"[\" is never closed");
        }
        TG_TRY(scan_set_member(scanner, alphabet, set, error));
        if (tgi_peek_character(scanner) == '-')
            TG_TRY(scan_range_end(scanner, alphabet, next, set, error));
    }
    tgi_take_character(&scanner->line);
    *set = all_but ? ~*set & (TG_ALL_SYMBOLS | TG_SYMBOL_BIT(TG_BORDER_SYMBOL)) : *set;
    scanner->place = start;
    return TG_OK;
}

tg_status tgi_scan_symbol_colour(tgi_scanner *scanner, tgi_alphabet *alphabet, tg_error *error) {
    uint32_t symbol = 0;
    TG_TRY(tgi_scan_symbol(scanner, alphabet, &symbol, error));
    TG_TRY(tgi_scan_rgb(scanner, &alphabet->colours[symbol], error));
    return tgi_peek_character(scanner) == 0
               ? TG_OK
               : TG_FAIL(error, TG_E_SYNTAX, "expected the end of the line");
}

static tg_status add_symbol_tiles(const tgi_alphabet *alphabet, tg_tileset *set, tg_error *error) {
    for (uint32_t i = 0; i < alphabet->names.count; i++) {
        tgi_prototype *prototype = NULL;
        TG_TRY(tgi_add_prototype(set, tgi_name(&alphabet->names, i), &prototype, error));
        prototype->preview = alphabet->colours[i];
    }
    return TG_OK;
}

tg_status tgi_create_symbol_set(const tgi_alphabet *alphabet, tg_tileset **set, tg_error *error) {
    TG_TRY(tgi_tileset_begin(alphabet->pool->context, TG_TOPOLOGY_SQUARE, set, error));
    return tgi_tileset_end(set, add_symbol_tiles(alphabet, *set, error), error);
}

bool tgi_take_picture_row(tgi_text *rows, tgi_text *row) {
    if (rows->bytes == NULL || rows->length == 0)
        return false;
    *row = tgi_text_cut(rows, '\n');
    row->length -= row->length > 0 && row->bytes[row->length - 1] == '\r';
    return true;
}

bool tgi_measure_picture(const char *rows, size_t *width, size_t *height) {
    tgi_text rest = tgi_text_of(rows);
    bool even = true;
    *width = *height = 0;
    for (tgi_text row; tgi_take_picture_row(&rest, &row); ++*height) {
        size_t count = 0;
        for (; row.length > 0; count++)
            tgi_take_character(&row);
        even &= *height == 0 || count == *width;
        *width = tgi_max_size(*width, count);
    }
    return even;
}

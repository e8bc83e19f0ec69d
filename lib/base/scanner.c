#include "base/scanner.h"

#include "base/maths.h"

tg_status tgi_scanner_begin(tgi_scanner *scanner, tgi_pool *pool, const char *bytes, size_t length,
                            tg_error *error) {
    *scanner = (tgi_scanner){0};
    TG_TRY(tgi_source_decode(pool, bytes, length, &scanner->source, error));
    scanner->later = scanner->source;
    scanner->place = scanner->source.bytes;
    return TG_OK;
}

tg_status tgi_scanner_end(const tgi_scanner *scanner, tg_status status, tg_error *error) {
    if (status == TG_OK || status == TG_E_MEMORY)
        return status;
    if (status == TG_E_ARGUMENT)
        status = TG_E_SYNTAX;
    if (error != NULL)
        error->status = status;
    tgi_source_point(scanner->source, scanner->place, error);
    return status;
}

bool tgi_scan_line(tgi_scanner *scanner) {
    while (scanner->later.bytes != NULL) {
        scanner->line = tgi_text_cut(&scanner->later, '\n');
        if (!tgi_scan_at_end(scanner))
            return true;
    }
    return false;
}

static tgi_text peek_word(const tgi_scanner *scanner) {
    tgi_text line = scanner->line;
    return tgi_text_word(&line);
}

bool tgi_scan_at_end(const tgi_scanner *scanner) {
    tgi_text word = peek_word(scanner);
    return word.length == 0 || word.bytes[0] == '#';
}

tgi_text tgi_scan_word(tgi_scanner *scanner) {
    tgi_text word = tgi_scan_at_end(scanner) ? (tgi_text){scanner->line.bytes, 0}
                                             : tgi_text_word(&scanner->line);
    scanner->place = word.bytes;
    return word;
}

bool tgi_scan_keyword(tgi_scanner *scanner, const char *word) {
    return tgi_text_is(peek_word(scanner), word) && tgi_scan_word(scanner).length > 0;
}

tgi_text tgi_scan_rest(tgi_scanner *scanner) {
    tgi_text rest = tgi_scan_word(scanner);
    while (!tgi_scan_at_end(scanner))
        tgi_scan_word(scanner);
    scanner->place = rest.bytes;
    return (tgi_text){rest.bytes, (size_t)(scanner->line.bytes - rest.bytes)};
}

static tg_status expected_instead(tgi_text word, const char *what, const char *hint,
                                  tg_error *error) {
    if (word.length == 0)
        return TG_FAIL(error, TG_E_SYNTAX, "expected %s, but the line ends", what);
    return TG_FAIL(error, TG_E_SYNTAX, "expected %s, not \"%.*s\"%s", what, TG_TEXT(word), hint);
}

tg_status tgi_scan_name(tgi_scanner *scanner, const char *what, tgi_text *name, tg_error *error) {
    *name = tgi_scan_word(scanner);
    if (name->length == 0)
        return expected_instead(*name, what, "", error);
    if (name->bytes[0] != '"')
        return TG_OK;
    tgi_text rest = {name->bytes + 1, name->length - 1 + scanner->line.length};
    *name = tgi_text_cut(&rest, '"');
    if (rest.bytes == NULL)
        return TG_FAIL(error, TG_E_SYNTAX, "this quote is not closed on its line");
    scanner->line = rest;
    return TG_OK;
}

tg_status tgi_scan_number(tgi_scanner *scanner, const char *what, double *number, tg_error *error) {
    tgi_text word = tgi_scan_word(scanner);
    if (tgi_text_number(word, number))
        return TG_OK;
    return expected_instead(word, what, "; write one number with a decimal point, as in 0.25",
                            error);
}

tg_status tgi_scan_count(tgi_scanner *scanner, const char *what, uint32_t most, uint32_t *count,
                         tg_error *error) {
    tgi_text word = tgi_scan_word(scanner);
    double number = 0;
    if (!tgi_text_number(word, &number))
        return expected_instead(word, what, "; write a whole number", error);
    if (!tgi_within(number, 0, most) || number != (double)(uint32_t)number)
        return TG_FAIL(error, TG_E_SYNTAX, "%s is a whole number from 0 to %u, not %.*s", what,
                       most, TG_TEXT(word));
    *count = (uint32_t)number;
    return TG_OK;
}

tg_status tgi_scan_two_numbers(tgi_scanner *scanner, bool size, double numbers[2],
                               tg_error *error) {
    tgi_text second = tgi_scan_word(scanner);
    tgi_text first = tgi_text_cut(&second, (char)(!size                       ? ','
                                                  : tgi_text_has(second, 'X') ? 'X'
                                                                              : 'x'));
    if (!size && second.bytes != NULL && second.length == 0)
        second = tgi_scan_word(scanner);
    bool valid = second.bytes != NULL && tgi_text_number(first, &numbers[0]) &&
                 tgi_text_number(second, &numbers[1]);
    for (size_t i = 0; valid && size && i < 2; i++)
        valid = tgi_within(numbers[i], 1, INT32_MAX) && numbers[i] == (double)(int32_t)numbers[i];
    return valid ? TG_OK
                 : TG_FAIL(error, TG_E_SYNTAX, "expected %s",
                           size ? "a size such as 12x8" : "a place such as 2,-1.5");
}

tg_status tgi_scan_rgb(tgi_scanner *scanner, uint32_t *colour, tg_error *error) {
    tgi_text word = tgi_text_word(&scanner->line);
    scanner->place = word.bytes;
    bool valid = (word.length == 4 || word.length == 7) && word.bytes[0] == '#';
    *colour = 0xff;
    for (size_t i = 1; valid && i < word.length; i++) {
        int c = tgi_lower(word.bytes[i]);
        uint32_t digit = (uint32_t)(c >= 'a' ? c - 'a' + 10 : c - '0');
        valid = tgi_is_digit(word.bytes[i]) || (c >= 'a' && c <= 'f');
        *colour = word.length == 4 ? *colour << 8 | digit * 0x11 : *colour << 4 | digit;
    }
    return valid ? TG_OK : expected_instead(word, "a colour such as #6a9f4b", "", error);
}

tg_status tgi_scan_line_end(tgi_scanner *scanner, tg_error *error) {
    if (tgi_scan_at_end(scanner))
        return TG_OK;
    return expected_instead(tgi_scan_word(scanner), "the end of the line",
                            "; put a name with spaces in quotes, and a comment after #", error);
}

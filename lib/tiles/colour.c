#include "tiles/colour.h"

void tgi_colour_reverse(tgi_text colour, char *out) {
    tgi_memcpy(out, colour.bytes, colour.length);
    for (tgi_text rest = colour; rest.bytes != NULL;) {
        tgi_text property = tgi_text_cut(&rest, ',');
        char *end = out + (property.bytes - colour.bytes) + property.length;
        while (property.bytes != NULL) {
            tgi_text part = tgi_text_cut(&property, '/');
            end -= part.length;
            tgi_memcpy(end, part.bytes, part.length);
            if (property.bytes != NULL)
                *--end = '/';
        }
    }
}

static bool is_colour_separator(char c) {
    return c == ',' || c == '/';
}

tg_status tgi_colour_check(tgi_text colour, bool corner, tg_error *error) {
    if (colour.length > TG_LONGEST_NAME)
        return TG_FAIL(error, TG_E_LIMIT, "colour \"%.*s...\" is longer than %d bytes",
                       TG_TEXT(colour), TG_LONGEST_NAME);
    for (size_t i = 0; i < colour.length; i++) {
        char c = colour.bytes[i];
        if ((unsigned char)c <= ' ' || c == '?')
            return TG_FAIL(error, TG_E_ARGUMENT, "colour \"%.*s\" must be one word, without \"?\"",
                           TG_TEXT(colour));
        if (corner && c == '/')
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "corner colour \"%.*s\" has a \"/\", which only an edge can have",
                           TG_TEXT(colour));
        if (is_colour_separator(c) &&
            (i == 0 || i + 1 == colour.length || is_colour_separator(colour.bytes[i + 1])))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "colour \"%.*s\" needs a word on each side of its \"%c\"; only spaces "
                           "stand between colours",
                           TG_TEXT(colour), c);
    }
    return TG_OK;
}

bool tgi_colour_matches(tgi_text pattern, tgi_text colour) {
    if (tgi_text_is(pattern, "?"))
        return true;
    while (pattern.bytes != NULL && colour.bytes != NULL) {
        tgi_text wanted = tgi_text_cut(&pattern, ',');
        tgi_text property = tgi_text_cut(&colour, ',');
        if (!tgi_text_is(wanted, "?") && !tgi_text_equal(wanted, property))
            return false;
    }
    return pattern.bytes == NULL && colour.bytes == NULL;
}

tg_status tgi_colour_split(tgi_text list, tgi_text colours[TG_SIDES], const char *what,
                           tg_error *error) {
    size_t count = 0;
    colours[0] = tgi_text_of("");
    for (tgi_text word; (word = tgi_text_word(&list)).length > 0; count++) {
        if (count < TG_SIDES)
            colours[count] = word;
    }
    if (count > 1 && count != TG_SIDES)
        return TG_FAIL(error, TG_E_ARGUMENT, "%s has %zu colours; give %d, clockwise, or 1 for all",
                       what, count, TG_SIDES);
    for (size_t side = 1; count <= 1 && side < TG_SIDES; side++)
        colours[side] = colours[0];
    return TG_OK;
}

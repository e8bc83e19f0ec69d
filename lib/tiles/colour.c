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

size_t tgi_property_parts(tgi_text property) {
    size_t parts = 1;
    for (size_t i = 0; i < property.length; i++)
        parts += property.bytes[i] == '/';
    return parts;
}

tgi_text tgi_property_part(tgi_text property, size_t index) {
    while (index-- > 0)
        tgi_text_cut(&property, '/');
    return tgi_text_cut(&property, '/');
}

tg_status tgi_colour_orient_face(tgi_text colour, uint32_t orientation, char *out,
                                 tg_error *error) {
    tgi_memcpy(out, colour.bytes, colour.length);
    for (tgi_text rest = colour; rest.bytes != NULL;) {
        tgi_text property = tgi_text_cut(&rest, ',');
        size_t parts = tgi_property_parts(property);
        if (parts > 1 && parts % TG_SIDES != 0)
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "colour \"%.*s\" has %zu parts; a cube's top or bottom has 1, or the "
                           "same number on each of its 4 sides",
                           TG_TEXT(colour), parts);
        size_t per_side = parts / TG_SIDES;
        char *next = out + (property.bytes - colour.bytes);
        for (size_t i = 0; parts > 1 && i < parts; i++) {
            size_t turned = orientation >= TG_SIDES ? parts + per_side - 1 - i : i;
            tgi_text part =
                tgi_property_part(property, (turned + orientation % TG_SIDES * per_side) % parts);
            tgi_memcpy(next, part.bytes, part.length);
            next += part.length;
            if (i + 1 < parts)
                *next++ = '/';
        }
    }
    return TG_OK;
}

tg_status tgi_colour_split(tgi_text list, uint32_t topology, bool corners,
                           tgi_text colours[TG_MOST_SIDES], tg_error *error) {
    tgi_text words[TG_MOST_SIDES] = {tgi_text_of("")};
    size_t count = 0;
    for (tgi_text word; (word = tgi_text_word(&list)).length > 0; count++) {
        if (count < TG_MOST_SIDES)
            words[count] = word;
    }
    bool triangle = topology == TG_TOPOLOGY_TRIANGLE;
    uint32_t sides = corners ? tgi_sides_round(topology) : tgi_side_count(topology);
    if (count > 1 && count != (triangle ? 3 : sides))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "%s has %zu colours; give %u, clockwise%s, or 1 for all",
                       corners ? "corners" : "edges", count, triangle ? 3 : sides,
                       sides > tgi_sides_round(topology) ? " and then up and down" : "");
    for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
        colours[side] = side >= sides ? tgi_text_of("")
                                      : words[count <= 1 ? 0
                                              : triangle ? side / 2
                                                         : side];
        if (triangle && !corners && side < sides && side % 2 == 0)
            colours[side] = tgi_text_of("-");
    }
    return TG_OK;
}

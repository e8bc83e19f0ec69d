// Pieces of UTF-8 text that need not end in a NUL.
#ifndef TG_BASE_TEXT_H
#define TG_BASE_TEXT_H

#include "base/compiler.h"

typedef struct tgi_text {
    const char *bytes;
    size_t length;
} tgi_text;

// The two arguments of "%.*s". Long text is cut, so that the rest of a message still fits.
#define TG_TEXT(text) tgi_text_shown(text), (text).bytes

// NULL gives the empty text.
tgi_text tgi_text_of(const char *string);

int tgi_text_shown(tgi_text text);
bool tgi_text_equal(tgi_text a, tgi_text b);

// Compares with a lower-case ASCII word, in any case.
bool tgi_text_is(tgi_text text, const char *word);

bool tgi_text_has(tgi_text text, char c);

// Takes what comes before the first `separator` off `rest`, with the separator. After the last
// piece, rest->bytes is NULL.
tgi_text tgi_text_cut(tgi_text *rest, char separator);

// Takes the next run of characters other than spaces and tabs off `rest`. Empty at the end.
tgi_text tgi_text_word(tgi_text *rest);

// Reads a decimal number such as -1.5e3, which must be the whole text and finite.
bool tgi_text_number(tgi_text text, double *number);

TG_INLINE bool tgi_continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

TG_INLINE bool tgi_is_digit(char c) {
    return c >= '0' && c <= '9';
}

TG_INLINE bool tgi_is_blank(char c) {
    return c == ' ' || c == '\t';
}

TG_INLINE int tgi_lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

#endif

// The words and marks of a program's text.
#ifndef TG_PROGRAM_TOKENS_H
#define TG_PROGRAM_TOKENS_H

#include "base/text.h"

// Letters, "_", and all that is not ASCII.
TG_INLINE bool tgi_starts_name(char c) {
    return (tgi_lower(c) >= 'a' && tgi_lower(c) <= 'z') || c == '_' || (unsigned char)c >= 0x80;
}

// The first token at or after `at`, in a text that ends in a NUL. Empty at the end.
tgi_text tgi_next_token(const char *at, bool skip_line_ends);

// Decimal, or "0x" with whole hexadecimal digits, "p" and a power of two.
bool tgi_token_number(tgi_text token, double *number);

// How many letters must change to make one name the other, ignoring case. Large for long names.
size_t tgi_name_distance(tgi_text a, tgi_text b);

#endif

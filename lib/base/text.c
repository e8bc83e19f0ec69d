#include "base/text.h"

#include "base/maths.h"

tgi_text tgi_text_of(const char *string) {
    tgi_text text = {string != NULL ? string : "", 0};
    while (text.bytes[text.length] != '\0')
        text.length++;
    return text;
}

int tgi_text_shown(tgi_text text) {
    size_t length = tgi_min_size(text.length, 48);
    while (length > 0 && length < text.length && tgi_continues_character(text.bytes[length]))
        length--;
    return (int)length;
}

bool tgi_text_equal(tgi_text a, tgi_text b) {
    return a.length == b.length && (a.length == 0 || tgi_memcmp(a.bytes, b.bytes, a.length) == 0);
}

bool tgi_text_is(tgi_text text, const char *word) {
    for (size_t i = 0; i < text.length; i++) {
        if (word[i] == '\0' || tgi_lower(text.bytes[i]) != word[i])
            return false;
    }
    return word[text.length] == '\0';
}

bool tgi_text_has(tgi_text text, char c) {
    tgi_text_cut(&text, c);
    return text.bytes != NULL;
}

tgi_text tgi_text_cut(tgi_text *rest, char separator) {
    tgi_text piece = {rest->bytes, 0};
    while (piece.length < rest->length && piece.bytes[piece.length] != separator)
        piece.length++;
    if (piece.length == rest->length)
        *rest = (tgi_text){NULL, 0};
    else
        *rest = (tgi_text){piece.bytes + piece.length + 1, rest->length - piece.length - 1};
    return piece;
}

tgi_text tgi_text_word(tgi_text *rest) {
    size_t start = 0;
    while (start < rest->length && tgi_is_blank(rest->bytes[start]))
        start++;
    size_t end = start;
    while (end < rest->length && !tgi_is_blank(rest->bytes[end]))
        end++;
    tgi_text word = {rest->bytes + start, end - start};
    *rest = (tgi_text){rest->bytes + end, rest->length - end};
    return word;
}

static bool take_char(tgi_text *rest, char lower) {
    if (rest->length == 0 || tgi_lower(rest->bytes[0]) != lower)
        return false;
    rest->bytes++;
    rest->length--;
    return true;
}

static bool take_minus(tgi_text *rest) {
    return !take_char(rest, '+') && take_char(rest, '-');
}

// Appends digits to `value` while it has room, and counts those that it took and left.
static void take_digits(tgi_text *rest, uint64_t *value, int64_t *taken, int64_t *left) {
    for (; rest->length > 0 && tgi_is_digit(rest->bytes[0]); rest->bytes++, rest->length--) {
        if (*value < UINT64_C(100000000000000000)) {
            *value = *value * 10 + (uint64_t)(rest->bytes[0] - '0');
            ++*taken;
        } else {
            ++*left;
        }
    }
}

// Powers of ten up to 10^22 are exact, so everyday numbers are rounded correctly.
static double scale_by_ten(double value, int64_t exponent) {
    while (exponent != 0 && value != 0 && tgi_is_finite(value)) {
        int64_t step = tgi_clamp_int(exponent, -22, 22);
        double power = 1;
        for (int64_t i = step < 0 ? -step : step; i > 0; i--)
            power *= 10;
        value = step < 0 ? value / power : value * power;
        exponent -= step;
    }
    return value;
}

bool tgi_text_number(tgi_text text, double *number) {
    bool negative = take_minus(&text);
    uint64_t digits = 0;
    int64_t whole = 0;
    int64_t places = 0;
    int64_t exponent = 0;
    int64_t ignored = 0;
    take_digits(&text, &digits, &whole, &exponent);
    if (take_char(&text, '.'))
        take_digits(&text, &digits, &places, &ignored);
    if (whole + places == 0)
        return false;
    if (take_char(&text, 'e')) {
        bool down = take_minus(&text);
        uint64_t power = 0;
        int64_t taken = 0;
        take_digits(&text, &power, &taken, &ignored);
        if (taken == 0)
            return false;
        exponent += down ? -(int64_t)power : (int64_t)power;
    }
    double value = scale_by_ten((double)digits, exponent - places);
    *number = negative ? -value : value;
    return text.length == 0 && tgi_is_finite(value);
}

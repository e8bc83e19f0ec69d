#include "program/tokens.h"

#include "base/maths.h"

tgi_text tgi_next_token(const char *at, bool skip_line_ends) {
    for (bool comment = false; *at != '\0'; at++) {
        comment = *at == '#' || (comment && *at != '\n');
        if (!comment && !tgi_is_blank(*at) && !(skip_line_ends && *at == '\n'))
            break;
    }
    bool number = tgi_is_digit(*at) || *at == '.';
    size_t length = *at != '\0';
    if (!number && !tgi_starts_name(*at))
        return (tgi_text){
            at, length + ((*at == '<' || *at == '>' || *at == '=' || *at == '!') && at[1] == '=')};
    while (tgi_starts_name(at[length]) || tgi_is_digit(at[length]) ||
           (at[length] == '.' && (number || tgi_starts_name(at[length + 1]))) ||
           (number && (at[length] == '-' || at[length] == '+') &&
            (tgi_lower(at[length - 1]) == 'e' || at[length - 1] == 'p')))
        length++;
    return (tgi_text){at, length};
}

bool tgi_token_number(tgi_text token, double *number) {
    if (token.length < 3 || token.bytes[0] != '0' || token.bytes[1] != 'x')
        return tgi_text_number(token, number);
    tgi_text power = {token.bytes + 2, token.length - 2};
    tgi_text digits = tgi_text_cut(&power, 'p');
    double exponent = 0;
    if (digits.length == 0 || power.bytes == NULL || !tgi_text_number(power, &exponent) ||
        !tgi_within(exponent, -1100, 1100) || exponent != (double)(int)exponent)
        return false;
    *number = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int c = tgi_lower(digits.bytes[i]);
        if (!tgi_is_digit(digits.bytes[i]) && (c < 'a' || c > 'f'))
            return false;
        *number = *number * 16 + (c >= 'a' ? c - 'a' + 10 : c - '0');
    }
    for (int step = (int)tgi_abs(exponent); step > 0; step--)
        *number *= exponent < 0 ? 0.5 : 2;
    return tgi_is_finite(*number);
}

size_t tgi_name_distance(tgi_text a, tgi_text b) {
    size_t row[48];
    if (a.length >= TG_COUNT_OF(row) || b.length >= TG_COUNT_OF(row))
        return SIZE_MAX;
    for (size_t i = 0; i <= b.length; i++)
        row[i] = i;
    for (size_t k = 0; k < a.length; k++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= b.length; i++) {
            size_t replaced = diagonal + (tgi_lower(a.bytes[k]) != tgi_lower(b.bytes[i - 1]));
            diagonal = row[i];
            row[i] = tgi_min_size(replaced, tgi_min_size(row[i], row[i - 1]) + 1);
        }
    }
    return row[b.length];
}

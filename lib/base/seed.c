#include "base/hash.h"
#include "tilegen/base.h"

static bool read_whole_number(tgi_text text, uint64_t *number) {
    bool negative = text.bytes[0] == '-';
    uint64_t value = 0;
    for (size_t i = negative; i < text.length; i++) {
        uint64_t digit = (uint64_t)(text.bytes[i] - '0');
        if (!tgi_is_digit(text.bytes[i]) || value > (UINT64_MAX - digit) / 10)
            return false;
        value = value * 10 + digit;
    }
    *number = negative ? 0 - value : value;
    return text.length > (size_t)negative && (!negative || value <= UINT64_C(1) << 63);
}

uint64_t tg_seed(const char *text) {
    tgi_text whole = tgi_text_of(text);
    uint64_t number = 0;
    return read_whole_number(whole, &number) ? number : tgi_hash_text(whole);
}

#include "base/bytes.h"

#include "base/maths.h"

void tgi_put(tgi_writer *out, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++, out->length++, value >>= 8) {
        if (out->length < out->capacity)
            out->bytes[out->length] = (uint8_t)value;
    }
}

void tgi_put_u32(tgi_writer *out, uint32_t value) {
    tgi_put(out, value, sizeof value);
}

void tgi_put_float(tgi_writer *out, float value) {
    tgi_put(out, tgi_float_bits(value), sizeof value);
}

void tgi_put_double(tgi_writer *out, double value) {
    tgi_put(out, tgi_double_bits(value), sizeof value);
}

void tgi_put_text(tgi_writer *out, tgi_text text) {
    tgi_put_u32(out, (uint32_t)text.length);
    for (size_t i = 0; i < text.length; i++)
        tgi_put(out, (uint8_t)text.bytes[i], 1);
}

void tgi_put_words(tgi_writer *out, const void *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        tgi_memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        tgi_put_u32(out, word);
    }
}

static uint32_t break_reader(tgi_reader *in) {
    in->broken = true;
    in->left = 0;
    return 0;
}

uint64_t tgi_get(tgi_reader *in, size_t size) {
    if (in->left < size)
        return break_reader(in);
    uint64_t value = 0;
    for (size_t i = size; i-- > 0;)
        value = value << 8 | in->bytes[i];
    in->bytes += size;
    in->left -= size;
    return value;
}

uint32_t tgi_get_u32(tgi_reader *in) {
    return (uint32_t)tgi_get(in, sizeof(uint32_t));
}

float tgi_get_float(tgi_reader *in) {
    return tgi_bits_float(tgi_get_u32(in));
}

double tgi_get_double(tgi_reader *in) {
    return tgi_bits_double(tgi_get(in, sizeof(double)));
}

uint32_t tgi_get_below(tgi_reader *in, uint64_t limit) {
    uint32_t value = tgi_get_u32(in);
    return value < limit ? value : break_reader(in);
}

uint32_t tgi_get_count(tgi_reader *in, size_t size) {
    uint32_t count = tgi_get_u32(in);
    return count <= in->left / size ? count : break_reader(in);
}

tgi_text tgi_get_text(tgi_reader *in) {
    size_t length = tgi_get_count(in, 1);
    tgi_text text = {(const char *)in->bytes, length};
    in->bytes += length;
    in->left -= length;
    if (tgi_text_has(text, '\0'))
        text.length = break_reader(in);
    return text;
}

void *tgi_get_words(tgi_reader *in, tgi_pool *pool, uint64_t count, tg_error *error) {
    if (count > in->left / sizeof(uint32_t))
        count = break_reader(in);
    char *words = tgi_alloc(pool, count, sizeof(uint32_t), error);
    for (size_t i = 0; words != NULL && i < count; i++) {
        uint32_t word = tgi_get_u32(in);
        tgi_memcpy(words + i * sizeof word, &word, sizeof word);
    }
    return words;
}

char *tgi_copy_text(tgi_pool *pool, tgi_text text, tg_error *error) {
    char *copy = tgi_alloc(pool, (uint64_t)text.length + 1, 1, error);
    return copy != NULL ? tgi_memcpy(copy, text.bytes, text.length) : NULL;
}

tg_status tgi_check_reader(const tgi_reader *in, tg_error *error) {
    if (in->broken)
        return TG_FAIL(error, TG_E_DATA, "a count or a number in it is out of range");
    return TG_OK;
}

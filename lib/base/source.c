#include "base/source.h"

#include "base/abi.h"

enum { LONGEST_SOURCE = 1 << 28, BYTE_ORDER_MARK = 0xfeff };
#define NOT_A_CHARACTER UINT32_MAX

typedef enum source_encoding { UTF8, UTF16_LITTLE, UTF16_BIG } source_encoding;

typedef struct source_reader {
    const unsigned char *next, *end;
    source_encoding encoding;
} source_reader;

// Without a mark, UTF-16 shows by the zero half of its first character.
static source_encoding detect_encoding(const unsigned char *bytes, size_t length) {
    if (length < 2)
        return UTF8;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] != 0 && bytes[1] == 0))
        return UTF16_LITTLE;
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (bytes[0] == 0 && bytes[1] != 0))
        return UTF16_BIG;
    return UTF8;
}

static bool is_surrogate(uint32_t code) {
    return code >= 0xd800 && code < 0xe000;
}

static uint32_t read_utf8(source_reader *reader) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t code = *reader->next++;
    if (code < 0x80)
        return code;
    if (code < 0xc0 || code >= 0xf8)
        return NOT_A_CHARACTER;
    uint32_t more = 1U + (code >= 0xe0) + (code >= 0xf0);
    code &= 0x3fU >> more;
    for (uint32_t i = 0; i < more; i++) {
        if (reader->next == reader->end || !tgi_continues_character((char)*reader->next))
            return NOT_A_CHARACTER;
        code = code << 6 | (*reader->next++ & 0x3fU);
    }
    return code < least[more] || code > 0x10ffff || is_surrogate(code) ? NOT_A_CHARACTER : code;
}

static uint32_t read_utf16_unit(source_reader *reader) {
    if (reader->end - reader->next < 2)
        return NOT_A_CHARACTER;
    uint32_t first = *reader->next++;
    uint32_t second = *reader->next++;
    return reader->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static uint32_t read_utf16(source_reader *reader) {
    uint32_t high = read_utf16_unit(reader);
    if (!is_surrogate(high))
        return high;
    uint32_t low = read_utf16_unit(reader);
    if (high >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
        return NOT_A_CHARACTER;
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

static size_t write_utf8(char *out, uint32_t code) {
    static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    uint32_t more = 0U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (uint32_t i = more; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(leads[more] | code);
    return more + 1;
}

static uint32_t plain_character(uint32_t code) {
    if (code == '\r')
        return '\n';
    bool space = code == '\f' || code == 0xa0 || (code >= 0x2000 && code <= 0x200a) ||
                 code == 0x202f || code == 0x3000;
    return space ? ' ' : code;
}

static tg_status check_character(uint32_t code, source_encoding encoding, tg_error *error) {
    if (code == NOT_A_CHARACTER)
        return TG_FAIL(error, TG_E_SYNTAX, "the text is not valid %s here; save it as UTF-8",
                       encoding == UTF8 ? "UTF-8" : "UTF-16");
    if (code < ' ' && code != '\n' && code != '\t')
        return TG_FAIL(error, TG_E_SYNTAX,
                       "control character %u is not text; is this the right "
                       "file, saved as UTF-8?",
                       code);
    return TG_OK;
}

tg_status tgi_source_decode(tgi_pool *pool, const char *bytes, size_t length, tgi_text *source,
                            tg_error *error) {
    if (length > LONGEST_SOURCE)
        return TG_FAIL(error, TG_E_LIMIT, "the text has %zu bytes; the most is %d", length,
                       LONGEST_SOURCE);
    const unsigned char *start = (const unsigned char *)bytes;
    source_reader reader = {start, start + length, detect_encoding(start, length)};
    char *out;
    TG_ALLOC(pool, out, length + (reader.encoding == UTF8 ? 0 : length / 2) + 1, error);
    *source = (tgi_text){out, 0};
    for (uint32_t code = 0; reader.next < reader.end;) {
        bool after_return = code == '\r';
        code = reader.encoding == UTF8 ? read_utf8(&reader) : read_utf16(&reader);
        if (code == BYTE_ORDER_MARK || code == 0x200b || (code == '\n' && after_return))
            continue;
        if (check_character(plain_character(code), reader.encoding, error) != TG_OK) {
            tgi_source_point(*source, out + source->length, error);
            return TG_E_SYNTAX;
        }
        source->length += write_utf8(out + source->length, plain_character(code));
    }
    return TG_OK;
}

void tgi_source_point(tgi_text source, const char *place, tg_error *error) {
    if (error == NULL)
        return;
    error->line = 1;
    error->column = 1;
    for (const char *at = source.bytes; at < place; at++) {
        error->line += *at == '\n';
        error->column = *at == '\n' ? 1 : error->column + !tgi_continues_character(*at);
    }
}

tg_status tg_text_decode(tg_context *context, const char *bytes, size_t length, char *text,
                         size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, text, 1, capacity, count, error));
    TG_REQUIRE(context, error);
    TG_REQUIRE(bytes, error);
    tgi_pool scratch = {context, NULL};
    tgi_text source = {0};
    tg_status status = tgi_source_decode(&scratch, bytes, length, &source, error);
    for (size_t i = 0; status == TG_OK && i < source.length; i++)
        tgi_listing_add(&listing, &source.bytes[i]);
    tgi_pool_clear(&scratch);
    return status == TG_OK ? tgi_listing_end(&listing, error) : status;
}

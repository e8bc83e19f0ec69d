#include "store/envelope.h"

#include "base/abi.h"
#include "base/maths.h"

enum { FORMAT_OFFSET = 12, HEADER_BYTES = 24, CHECKSUM_BYTES = 4 };

// "TILEGEN" and a line feed, which shows if a transfer has changed line ends.
#define STORED_MAGIC UINT64_C(0x0a4e4547454c4954)

static const char stored_kind_names[][13] = {"tile set", "tiling", "search", "set of edits"};

// The CRC-32 of zlib and PNG.
static uint32_t checksum_of(const uint8_t *bytes, size_t length) {
    uint32_t table[256];
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (0xedb88320U & (0 - (table[i] & 1)));
    }
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < length; i++)
        sum = sum >> 8 ^ table[(sum ^ bytes[i]) & 255];
    return ~sum;
}

bool tgi_is_sealed(const void *bytes, size_t length) {
    return length >= 7 && tgi_memcmp(bytes, "TILEGEN", 7) == 0;
}

tg_status tgi_seal(tgi_stored_kind kind, void (*write)(const void *subject, tgi_writer *out),
                   const void *subject, void *bytes, size_t capacity, size_t *count,
                   tg_error *error) {
    return tgi_seal_as(kind, TG_FIRST_FORMAT, write, subject, bytes, capacity, count, error);
}

tg_status tgi_seal_as(tgi_stored_kind kind, uint32_t format,
                      void (*write)(const void *subject, tgi_writer *out), const void *subject,
                      void *bytes, size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, bytes, 1, capacity, count, error));
    tgi_writer out = {.length = HEADER_BYTES + CHECKSUM_BYTES};
    write(subject, &out);
    if (out.length > SIZE_MAX / 2)
        return TG_FAIL(error, TG_E_LIMIT, "%llu bytes do not fit in memory",
                       (unsigned long long)out.length);
    *count = (size_t)out.length;
    if (bytes == NULL || *count > capacity)
        return tgi_listing_end(&listing, error);
    out = (tgi_writer){bytes, capacity, 0};
    tgi_put(&out, STORED_MAGIC, 8);
    tgi_put_u32(&out, kind);
    tgi_put_u32(&out, format);
    tgi_put(&out, *count, 8);
    write(subject, &out);
    tgi_put_u32(&out, checksum_of(bytes, *count - CHECKSUM_BYTES));
    return TG_OK;
}

tg_status tgi_unseal(tgi_stored_kind kind, const void *bytes, size_t length, tgi_reader *in,
                     tg_error *error) {
    TG_REQUIRE(bytes, error);
    *in = (tgi_reader){bytes, length, false};
    if (tgi_get(in, 8) != STORED_MAGIC)
        return TG_FAIL(error, TG_E_DATA,
                       "the data was not saved by tilegen, or its start is damaged");
    uint32_t stored_kind = tgi_get_u32(in);
    uint32_t version = tgi_get_u32(in);
    uint64_t stated = tgi_get(in, 8);
    if (stated != length || length < HEADER_BYTES + CHECKSUM_BYTES)
        return TG_FAIL(
            error, TG_E_DATA,
            "the data has %zu bytes, but its header says %llu; it is cut short or damaged", length,
            (unsigned long long)stated);
    in->left -= CHECKSUM_BYTES;
    tgi_reader end = {in->bytes + in->left, CHECKSUM_BYTES, false};
    if (tgi_get_u32(&end) != checksum_of(bytes, length - CHECKSUM_BYTES))
        return TG_FAIL(error, TG_E_DATA,
                       "the checksum is wrong: the data has changed since it was saved");
    uint32_t latest = stored_kind == TG_STORED_TILESET ? TG_LARGE_TILE_FORMAT : TG_FIRST_FORMAT;
    if (version < TG_FIRST_FORMAT || version > latest)
        return TG_FAIL(
            error, TG_E_UNSUPPORTED,
            "the data is of format %u, and this tilegen reads up to format %u; use a newer one",
            version, latest);
    if (stored_kind != (uint32_t)kind)
        return TG_FAIL(error, TG_E_DATA,
                       "the data is not a saved %s, but something else of tilegen's",
                       stored_kind_names[kind - 1]);
    return TG_OK;
}

uint32_t tgi_sealed_format(const void *bytes) {
    return tgi_get_u32(&(tgi_reader){(const uint8_t *)bytes + FORMAT_OFFSET, 4, false});
}

tg_status tgi_load_outcome(const tgi_reader *in, tg_status status, tg_error *error) {
    if (status == TG_E_MEMORY ||
        (!in->broken &&
         (status == TG_E_NOT_FOUND || status == TG_E_LIMIT || (status == TG_OK && in->left == 0))))
        return status;
    if (tgi_check_reader(in, error) == TG_OK && status == TG_OK)
        tgi_report(error, TG_E_DATA, "it has bytes left over");
    tgi_add_context(error, "the data is malformed");
    if (error != NULL)
        error->status = TG_E_DATA;
    return TG_E_DATA;
}

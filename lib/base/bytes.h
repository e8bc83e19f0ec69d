// Little-endian values in and out of memory, for the stored formats.
#ifndef TG_BASE_BYTES_H
#define TG_BASE_BYTES_H

#include "base/pool.h"
#include "base/text.h"

// It counts all that it is given, and stores what fits.
typedef struct tgi_writer {
    uint8_t *bytes;
    size_t capacity;
    uint64_t length;
} tgi_writer;

// The low `size` bytes of the value.
void tgi_put(tgi_writer *out, uint64_t value, size_t size);
void tgi_put_u32(tgi_writer *out, uint32_t value);
void tgi_put_float(tgi_writer *out, float value);
void tgi_put_double(tgi_writer *out, double value);
// Its length and its bytes.
void tgi_put_text(tgi_writer *out, tgi_text text);
// Floats or 32-bit integers.
void tgi_put_words(tgi_writer *out, const void *words, size_t count);

// Reading past the end gives zeros and sets `broken`, so it is enough to check that once.
typedef struct tgi_reader {
    const uint8_t *bytes;
    size_t left;
    bool broken;
} tgi_reader;

uint64_t tgi_get(tgi_reader *in, size_t size);
uint32_t tgi_get_u32(tgi_reader *in);
float tgi_get_float(tgi_reader *in);
double tgi_get_double(tgi_reader *in);
// A number below `limit`.
uint32_t tgi_get_below(tgi_reader *in, uint64_t limit);
// A count of items that each take at least `size` of the bytes that are left.
uint32_t tgi_get_count(tgi_reader *in, size_t size);
// It points into the reader's bytes, and has no NUL in it or after it.
tgi_text tgi_get_text(tgi_reader *in);

// These two make a copy in the pool. On NULL, `error` says TG_E_MEMORY. If the words are not all
// there, the reader is broken and the copy is empty.
void *tgi_get_words(tgi_reader *in, tgi_pool *pool, uint64_t count, tg_error *error);
char *tgi_copy_text(tgi_pool *pool, tgi_text text, tg_error *error);

// Refuses a reader that is broken.
tg_status tgi_check_reader(const tgi_reader *in, tg_error *error);

#endif

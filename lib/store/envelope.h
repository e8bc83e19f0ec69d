// What every stored format is wrapped in: a header that says what it is, and a checksum.
#ifndef TG_STORE_ENVELOPE_H
#define TG_STORE_ENVELOPE_H

#include "base/bytes.h"
#include "tilegen/store.h"

typedef enum tgi_stored_kind {
    TG_STORED_TILESET = 1,
    TG_STORED_TILING = 2,
    TG_STORED_POPULATION = 3,
    TG_STORED_EDITS = 4
} tgi_stored_kind;

// Each kind is saved in the oldest format that holds it, so that older releases read what they can.
enum { TG_FIRST_FORMAT = 1, TG_LARGE_TILE_FORMAT = 2 };

// Lists the header, what `write` writes, and the checksum. It calls `write` twice.
tg_status tgi_seal(tgi_stored_kind kind, void (*write)(const void *subject, tgi_writer *out),
                   const void *subject, void *bytes, size_t capacity, size_t *count,
                   tg_error *error);

// The same in a later format than the first.
tg_status tgi_seal_as(tgi_stored_kind kind, uint32_t format,
                      void (*write)(const void *subject, tgi_writer *out), const void *subject,
                      void *bytes, size_t capacity, size_t *count, tg_error *error);

// Whether the bytes start as saved data does.
bool tgi_is_sealed(const void *bytes, size_t length);

// Checks the envelope, and points the reader at what is in it.
tg_status tgi_unseal(tgi_stored_kind kind, const void *bytes, size_t length, tgi_reader *in,
                     tg_error *error);

// Of bytes that tgi_unseal has accepted.
uint32_t tgi_sealed_format(const void *bytes);

// The status of a load that returned `status`. Data with a right checksum that still makes no
// sense, or that is not all read, is TG_E_DATA.
tg_status tgi_load_outcome(const tgi_reader *in, tg_status status, tg_error *error);

#endif

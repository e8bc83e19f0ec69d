// The conventions of the public API: structs that grow, and lists in the caller's buffers.
#ifndef TG_BASE_ABI_H
#define TG_BASE_ABI_H

#include "base/error.h"

// Copies the caller's desc, of whatever size, into one of this release's. NULL gives zeros.
tg_status tgi_read_desc(void *ours, size_t size, const void *theirs, const char *type,
                        tg_error *error);

// Copies an info to the caller's, of whatever size, and leaves its `size` field as it is.
tg_status tgi_write_info(void *theirs, const void *ours, size_t size, const char *type,
                         tg_error *error);

#define TG_READ_DESC(type, ours, theirs, error) \
    tgi_read_desc(ours, sizeof(type), theirs, #type, error)
#define TG_WRITE_INFO(type, theirs, ours, error) \
    tgi_write_info(theirs, ours, sizeof(type), #type, error)

tg_status tgi_check_reserved(uint32_t reserved, tg_error *error);

// Replaces 0 in `*field` with `fallback`, and refuses a value above `most`.
tg_status tgi_default_count(uint32_t *field, uint32_t fallback, uint32_t most, const char *name,
                            tg_error *error);

// The same for a real number, which must lie from `least` to `most`.
tg_status tgi_default_real(float *field, float fallback, float least, float most, const char *name,
                           tg_error *error);

// The caller's buffer of a function that lists things.
typedef struct tgi_listing {
    void *items;
    size_t item_size, capacity;
    size_t *count;
} tgi_listing;

tg_status tgi_listing_begin(tgi_listing *listing, void *items, size_t item_size, size_t capacity,
                            size_t *count, tg_error *error);

TG_INLINE void tgi_listing_add(const tgi_listing *listing, const void *item) {
    size_t index = (*listing->count)++;
    if (index < listing->capacity)
        tgi_memcpy((char *)listing->items + index * listing->item_size, item, listing->item_size);
}

tg_status tgi_listing_end(const tgi_listing *listing, tg_error *error);

#endif

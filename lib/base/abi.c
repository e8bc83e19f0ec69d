#include "base/abi.h"

#include "base/maths.h"

enum { LARGEST_STRUCT = 4096 };

uint32_t tg_version(void) {
    return TG_VERSION;
}

static tg_status read_struct_size(const void *theirs, const char *type, uint32_t *size,
                                  tg_error *error) {
    tgi_memcpy(size, theirs, sizeof *size);
    if (*size == 0 || *size % 4 != 0 || *size > LARGEST_STRUCT)
        return TG_FAIL(error, TG_E_ARGUMENT, "%s.size is %u; set it to sizeof(%s)", type, *size,
                       type);
    return TG_OK;
}

tg_status tgi_read_desc(void *ours, size_t size, const void *theirs, const char *type,
                        tg_error *error) {
    tgi_memset(ours, 0, size);
    if (theirs == NULL)
        return TG_OK;
    uint32_t given = 0;
    TG_TRY(read_struct_size(theirs, type, &given, error));
    for (size_t i = size; i < given; i++) {
        if (((const unsigned char *)theirs)[i] != 0)
            return TG_FAIL(
                error, TG_E_UNSUPPORTED,
                "%s sets a field at byte %zu that this release lacks; use a newer tilegen", type,
                i);
    }
    tgi_memcpy(ours, theirs, tgi_min_size(size, given));
    return TG_OK;
}

tg_status tgi_write_info(void *theirs, const void *ours, size_t size, const char *type,
                         tg_error *error) {
    if (theirs == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "info must not be NULL");
    uint32_t given = 0;
    TG_TRY(read_struct_size(theirs, type, &given, error));
    tgi_memset(theirs, 0, given);
    tgi_memcpy(theirs, ours, tgi_min_size(size, given));
    tgi_memcpy(theirs, &given, sizeof given);
    return TG_OK;
}

tg_status tgi_check_reserved(uint32_t reserved, tg_error *error) {
    if (reserved != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "a reserved field is %u; set it to 0", reserved);
    return TG_OK;
}

tg_status tgi_default_count(uint32_t *field, uint32_t fallback, uint32_t most, const char *name,
                            tg_error *error) {
    if (*field == 0)
        *field = fallback;
    if (*field > most)
        return TG_FAIL(error, TG_E_LIMIT, "%s is %u; the most is %u", name, *field, most);
    return TG_OK;
}

tg_status tgi_default_real(float *field, float fallback, float least, float most, const char *name,
                           tg_error *error) {
    if (*field == 0)
        *field = fallback;
    if (!(*field >= least && *field <= most))
        return TG_FAIL(error, TG_E_ARGUMENT, "%s is %g; it must be from %g to %g", name,
                       (double)*field, (double)least, (double)most);
    return TG_OK;
}

tg_status tgi_listing_begin(tgi_listing *listing, void *items, size_t item_size, size_t capacity,
                            size_t *count, tg_error *error) {
    *listing = (tgi_listing){items, item_size, capacity, count};
    TG_REQUIRE(count, error);
    *count = 0;
    if (items == NULL && capacity != 0)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the buffer is NULL but its capacity is %zu; pass 0 to ask for the count",
                       capacity);
    return TG_OK;
}

tg_status tgi_listing_end(const tgi_listing *listing, tg_error *error) {
    if (listing->items != NULL && *listing->count > listing->capacity)
        return TG_FAIL(error, TG_E_CAPACITY, "the buffer holds %zu items; it needs room for %zu",
                       listing->capacity, *listing->count);
    return TG_OK;
}

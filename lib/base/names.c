#include "base/names.h"

#include "base/hash.h"

// The slot that holds the text, or the empty one where it belongs.
static uint32_t *name_slot(const tgi_names *names, tgi_text text) {
    for (uint64_t probe = tgi_hash_text(text);; probe++) {
        uint32_t *slot = &names->slots[probe & (names->slot_count - 1)];
        if (*slot == 0 || tgi_text_equal(tgi_name(names, *slot - 1), text))
            return slot;
    }
}

uint32_t tgi_names_find(const tgi_names *names, tgi_text text) {
    return names->count == 0 ? TG_NO_NAME : *name_slot(names, text) - 1;
}

static tg_status double_name_slots(tgi_names *names, tgi_pool *pool, tg_error *error) {
    uint32_t slot_count = names->slot_count == 0 ? 8 : names->slot_count * 2;
    uint32_t *slots;
    TG_ALLOC(pool, slots, slot_count, error);
    tgi_free(pool, names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (uint32_t number = 0; number < names->count; number++)
        *name_slot(names, tgi_name(names, number)) = number + 1;
    return TG_OK;
}

tg_status tgi_names_add(tgi_names *names, tgi_pool *pool, tgi_text text, uint32_t *number,
                        tg_error *error) {
    *number = tgi_names_find(names, text);
    if (*number != TG_NO_NAME)
        return TG_OK;
    if (names->count >= names->slot_count / 2)
        TG_TRY(double_name_slots(names, pool, error));
    TG_GROW(pool, names->starts, (uint64_t)names->count + 2, error);
    size_t start = names->starts[names->count];
    TG_GROW(pool, names->bytes, (uint64_t)start + text.length + 1, error);
    tgi_memcpy(names->bytes + start, text.bytes, text.length);
    *number = names->count++;
    names->starts[names->count] = start + text.length + 1;
    *name_slot(names, text) = names->count;
    return TG_OK;
}

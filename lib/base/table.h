// A map between 64-bit numbers.
#ifndef TG_BASE_TABLE_H
#define TG_BASE_TABLE_H

#include "base/hash.h"
#include "base/pool.h"

// Starts as {0}. No key is 0.
typedef struct tgi_table {
    struct tgi_table_slot {
        uint64_t key, value;
    } * slots;
    size_t count, slot_count;
} tgi_table;

TG_INLINE struct tgi_table_slot *tgi_table_slot(const tgi_table *table, uint64_t key) {
    for (size_t at = (size_t)tgi_mix(key);; at++) {
        struct tgi_table_slot *slot = &table->slots[at & (table->slot_count - 1)];
        if (slot->key == key || slot->key == 0)
            return slot;
    }
}

TG_INLINE bool tgi_table_get(const tgi_table *table, uint64_t key, uint64_t *value) {
    const struct tgi_table_slot *slot = table->count > 0 ? tgi_table_slot(table, key) : NULL;
    if (slot == NULL || slot->key == 0)
        return false;
    *value = slot->value;
    return true;
}

tg_status tgi_table_put(tgi_table *table, tgi_pool *pool, uint64_t key, uint64_t value,
                        tg_error *error);

#endif

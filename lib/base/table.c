#include "base/table.h"

tg_status tgi_table_put(tgi_table *table, tgi_pool *pool, uint64_t key, uint64_t value,
                        tg_error *error) {
    if (2 * table->count >= table->slot_count) {
        tgi_table larger = {NULL, table->count,
                            table->slot_count > 0 ? 2 * table->slot_count : 256};
        TG_ALLOC(pool, larger.slots, larger.slot_count, error);
        for (size_t i = 0; i < table->slot_count; i++) {
            if (table->slots[i].key != 0)
                *tgi_table_slot(&larger, table->slots[i].key) = table->slots[i];
        }
        tgi_free(pool, table->slots);
        *table = larger;
    }
    struct tgi_table_slot *slot = tgi_table_slot(table, key);
    table->count += slot->key == 0;
    *slot = (struct tgi_table_slot){key, value};
    return TG_OK;
}

// A table that numbers distinct texts in the order in which they come.
#ifndef TG_BASE_NAMES_H
#define TG_BASE_NAMES_H

#include "base/pool.h"
#include "base/text.h"

#define TG_NO_NAME UINT32_MAX

// Starts as {0}.
typedef struct tgi_names {
    uint32_t count;
    uint32_t slot_count; // A power of two, or 0.
    uint32_t *slots;     // Each holds a number plus 1, or 0.
    size_t *starts;      // count + 1 offsets into `bytes`.
    char *bytes;
} tgi_names;

// The text ends in a NUL, and moves when a name is added.
TG_INLINE tgi_text tgi_name(const tgi_names *names, uint32_t number) {
    size_t start = names->starts[number];
    return (tgi_text){names->bytes + start, names->starts[number + 1] - start - 1};
}

// TG_NO_NAME if it is not there.
uint32_t tgi_names_find(const tgi_names *names, tgi_text text);

// Finds the text, or adds a copy of it. `text` must not point into this table.
tg_status tgi_names_add(tgi_names *names, tgi_pool *pool, tgi_text text, uint32_t *number,
                        tg_error *error);

#endif

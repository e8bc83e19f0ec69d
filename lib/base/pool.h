// A pool owns allocations and frees them together, which gives every function one cleanup path.
#ifndef TG_BASE_POOL_H
#define TG_BASE_POOL_H

#include "base/context.h"

// Starts as {context}.
typedef struct tgi_pool {
    tg_context *context;
    struct tgi_block *blocks;
} tgi_pool;

// Zeroed memory aligned to 16 bytes, also for a count of 0. On NULL, `error` says TG_E_MEMORY.
void *tgi_alloc(tgi_pool *pool, uint64_t count, size_t item_size, tg_error *error);

// Returns `items` (NULL at first) or a longer copy, with room for `count` items. New room is
// zeroed. On NULL, `error` says TG_E_MEMORY and the pool still owns `items`.
void *tgi_grow(tgi_pool *pool, void *items, uint64_t count, size_t item_size, tg_error *error);

// Frees one allocation early. `memory` may be NULL.
void tgi_free(tgi_pool *pool, void *memory);

void tgi_pool_clear(tgi_pool *pool);

// These two assign to the typed pointer `items`, or return TG_E_MEMORY from the caller.
#define TG_ALLOC(pool, items, count, error)                       \
    do {                                                          \
        (items) = tgi_alloc(pool, count, sizeof *(items), error); \
        if ((items) == NULL)                                      \
            return TG_E_MEMORY;                                   \
    } while (0)
#define TG_GROW(pool, items, count, error)                                   \
    do {                                                                     \
        void *grown_ = tgi_grow(pool, items, count, sizeof *(items), error); \
        if (grown_ == NULL)                                                  \
            return TG_E_MEMORY;                                              \
        (items) = grown_;                                                    \
    } while (0)

// The first member of every handle but the context. The handle itself lives in the pool.
typedef struct tgi_object {
    tgi_atomic references;
    tgi_pool pool;
} tgi_object;

// A zeroed handle of `size` bytes with one reference, which keeps the context alive.
void *tgi_object_create(tg_context *context, size_t size, tg_error *error);

TG_INLINE void tgi_object_retain(tgi_object *object) {
    tgi_atomic_add(&object->references, 1);
}

// True if that was the last reference. The caller then releases what it holds, and destroys it.
TG_INLINE bool tgi_object_drop(tgi_object *object) {
    return tgi_atomic_add(&object->references, SIZE_MAX) == 1;
}

void tgi_object_destroy(tgi_object *object);

#endif

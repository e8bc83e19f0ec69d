#include "base/pool.h"

enum { BLOCK_ALIGN = 16 };

typedef struct tgi_block {
    _Alignas(BLOCK_ALIGN) struct tgi_block *next;
    struct tgi_block *previous;
    size_t size; // With this header.
} tgi_block;

static void count_as_freed(tg_context *context, size_t size) {
    for (; context != NULL; context = context->parent)
        tgi_atomic_add(&context->memory_used, 0 - size);
}

static tgi_block *take_memory(tg_context *context, size_t size, tg_error *error) {
    const tg_context *full = NULL;
    size_t used = 0;
    tg_context *counting = context;
    do {
        used = tgi_atomic_add(&counting->memory_used, size);
        if (used > counting->memory_limit || size > counting->memory_limit - used)
            full = counting;
        counting = counting->parent;
    } while (counting != NULL);
    tgi_block *block =
        full == NULL ? context->allocator.alloc(context->allocator.user, size, BLOCK_ALIGN) : NULL;
    if (block != NULL)
        return block;
    count_as_freed(context, size);
    if (full != NULL)
        tgi_report(error, TG_E_MEMORY,
                   "%zu more bytes would pass the memory_limit of %zu; raise it, or ask for less",
                   size, full->memory_limit);
    else
        tgi_report(error, TG_E_MEMORY, "the allocator refused %zu bytes, with %zu in use", size,
                   used);
    return NULL;
}

void *tgi_alloc(tgi_pool *pool, uint64_t count, size_t item_size, tg_error *error) {
    if (count > SIZE_MAX / 4 / item_size) {
        tgi_report(error, TG_E_MEMORY, "%llu items of %zu bytes do not fit in memory; ask for less",
                   (unsigned long long)count, item_size);
        return NULL;
    }
    size_t size = sizeof(tgi_block) + (size_t)count * item_size;
    tgi_block *block = take_memory(pool->context, size, error);
    if (block == NULL)
        return NULL;
    tgi_memset(block, 0, size);
    block->size = size;
    block->next = pool->blocks;
    if (block->next != NULL)
        block->next->previous = block;
    pool->blocks = block;
    return block + 1;
}

void *tgi_grow(tgi_pool *pool, void *items, uint64_t count, size_t item_size, tg_error *error) {
    if (items == NULL)
        return tgi_alloc(pool, count, item_size, error);
    size_t room = (((tgi_block *)items - 1)->size - sizeof(tgi_block)) / item_size;
    if (count <= room)
        return items;
    void *grown =
        tgi_alloc(pool, count > 2 * (uint64_t)room ? count : 2 * (uint64_t)room, item_size, error);
    if (grown != NULL) {
        tgi_memcpy(grown, items, room * item_size);
        tgi_free(pool, items);
    }
    return grown;
}

void tgi_free(tgi_pool *pool, void *memory) {
    if (memory == NULL)
        return;
    tgi_block *block = (tgi_block *)memory - 1;
    if (block->next != NULL)
        block->next->previous = block->previous;
    if (block->previous != NULL)
        block->previous->next = block->next;
    else
        pool->blocks = block->next;
    tg_context *context = pool->context;
    count_as_freed(context, block->size);
    context->allocator.free(context->allocator.user, block, block->size, BLOCK_ALIGN);
}

void tgi_pool_clear(tgi_pool *pool) {
    while (pool->blocks != NULL)
        tgi_free(pool, pool->blocks + 1);
}

void *tgi_object_create(tg_context *context, size_t size, tg_error *error) {
    tgi_pool pool = {context, NULL};
    tgi_object *object = tgi_alloc(&pool, 1, size, error);
    if (object != NULL) {
        *object = (tgi_object){{1}, pool};
        tg_context_retain(context);
    }
    return object;
}

void tgi_object_destroy(tgi_object *object) {
    tgi_pool pool = object->pool;
    tgi_pool_clear(&pool);
    tg_context_release(pool.context);
}

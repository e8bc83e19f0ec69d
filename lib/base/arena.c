// An allocator over one fixed buffer: first fit from a list of free spans in address order.
// Blocks need no header, because `free` is told their size.
#include "base/abi.h"
#include "base/maths.h"
#include "tilegen/context.h"

enum { ARENA_GRAIN = 16, SMALLEST_ARENA = 256 };

typedef struct arena_span {
    _Alignas(ARENA_GRAIN) struct arena_span *next;
    size_t size;
} arena_span;

typedef struct arena_state {
    _Alignas(ARENA_GRAIN) tgi_atomic lock;
    arena_span *spans;
    size_t capacity, used, peak;
} arena_state;

static void arena_lock(arena_state *arena) {
    while (tgi_atomic_swap(&arena->lock, 1) != 0) {
    }
}

static void arena_unlock(arena_state *arena) {
    tgi_atomic_swap(&arena->lock, 0);
}

static size_t gap_to_multiple(uintptr_t value, size_t multiple) {
    return (size_t)((0 - value) & (multiple - 1));
}

static arena_span *span_at(void *start, size_t offset) {
    return (void *)((char *)start + offset);
}

// Cuts `size` bytes out of the span at `*link`, `gap` bytes from its start.
static void *cut_span(arena_span **link, size_t gap, size_t size) {
    arena_span *span = *link;
    arena_span *after = span->next;
    if (gap + size < span->size) {
        after = span_at(span, gap + size);
        *after = (arena_span){span->next, span->size - gap - size};
    }
    if (gap > 0)
        *span = (arena_span){after, gap};
    else
        *link = after;
    return span_at(span, gap);
}

static void *arena_alloc(void *user, size_t size, size_t align) {
    arena_state *arena = user;
    if (size == 0 || size > arena->capacity)
        return NULL;
    size += gap_to_multiple(size, ARENA_GRAIN);
    void *memory = NULL;
    arena_lock(arena);
    for (arena_span **link = &arena->spans; *link != NULL; link = &(*link)->next) {
        size_t gap = gap_to_multiple((uintptr_t)*link, tgi_max_size(align, ARENA_GRAIN));
        if (gap <= (*link)->size && size <= (*link)->size - gap) {
            memory = cut_span(link, gap, size);
            arena->used += size;
            arena->peak = tgi_max_size(arena->peak, arena->used);
            break;
        }
    }
    arena_unlock(arena);
    return memory;
}

static void merge_with_next(arena_span *span) {
    if (span->next != NULL && span_at(span, span->size) == span->next)
        *span = (arena_span){span->next->next, span->size + span->next->size};
}

static void arena_free(void *user, void *memory, size_t size, size_t align) {
    (void)align;
    arena_state *arena = user;
    arena_span *span = memory;
    size += gap_to_multiple(size, ARENA_GRAIN);
    arena_lock(arena);
    arena_span *before = NULL;
    arena_span **link = &arena->spans;
    for (; *link != NULL && *link < span; link = &before->next)
        before = *link;
    *span = (arena_span){*link, size};
    *link = span;
    merge_with_next(span);
    if (before != NULL)
        merge_with_next(before);
    arena->used -= size;
    arena_unlock(arena);
}

tg_status tg_arena_init(void *buffer, size_t size, tg_allocator *allocator, tg_error *error) {
    TG_REQUIRE(buffer, error);
    TG_REQUIRE(allocator, error);
    if (size < SMALLEST_ARENA)
        return TG_FAIL(error, TG_E_ARGUMENT, "the buffer has %zu bytes; an arena needs at least %d",
                       size, SMALLEST_ARENA);
    size_t gap = gap_to_multiple((uintptr_t)buffer, ARENA_GRAIN);
    arena_state *arena = (void *)((char *)buffer + gap);
    size_t capacity = (size - gap - sizeof *arena) / ARENA_GRAIN * ARENA_GRAIN;
    *arena = (arena_state){.spans = span_at(arena, sizeof *arena), .capacity = capacity};
    *arena->spans = (arena_span){NULL, capacity};
    *allocator = (tg_allocator){arena_alloc, arena_free, arena};
    return TG_OK;
}

tg_status tg_arena_get_info(const tg_allocator *allocator, tg_arena_info *info, tg_error *error) {
    TG_REQUIRE(allocator, error);
    if (allocator->alloc != arena_alloc)
        return TG_FAIL(error, TG_E_ARGUMENT, "the allocator is not one from tg_arena_init");
    arena_state *arena = allocator->user;
    arena_lock(arena);
    tg_arena_info ours = {.capacity = arena->capacity, .used = arena->used, .peak = arena->peak};
    for (const arena_span *span = arena->spans; span != NULL; span = span->next) {
        ours.free_blocks++;
        if (span->size > ours.largest_free)
            ours.largest_free = span->size;
    }
    arena_unlock(arena);
    return TG_WRITE_INFO(tg_arena_info, info, &ours, error);
}

// The heap of the WebAssembly build. Sizes go up in quarters of a doubling, and each has a free
// list.
#include <tilegen/tilegen.h>

enum { PAGE = 1 << 16, ALIGNMENT = 16, MOST_BYTES = 1 << 30 };

static void *free_lists[4 * 32];
static uintptr_t spare, spare_end;

// Rounds the size up to that of its list.
static void **list_for(size_t *size) {
    size_t last = (*size > 4 * ALIGNMENT ? *size : 4 * ALIGNMENT + 1) - 1;
    int shift = 29 - __builtin_clz((unsigned)last);
    *size = ((last >> shift) + 1) << shift;
    return &free_lists[4 * shift + (last >> shift & 3)];
}

__attribute__((export_name("allocate"))) void *allocate(void *user, size_t size, size_t align) {
    (void)user;
    if (size > MOST_BYTES || align > ALIGNMENT)
        return NULL;
    void **list = list_for(&size);
    void *memory = *list;
    if (memory != NULL) {
        *list = *(void **)memory;
        return memory;
    }
    if (size > spare_end - spare) {
        size_t pages = size / PAGE + 16;
        size_t first = __builtin_wasm_memory_grow(0, pages);
        if (first == SIZE_MAX)
            return NULL;
        spare = first * PAGE == spare_end ? spare : first * PAGE;
        spare_end = (first + pages) * PAGE;
    }
    spare += size;
    return (void *)(spare - size); // NOLINT(performance-no-int-to-ptr): growing gives a number.
}

__attribute__((export_name("release"))) void release(void *user, void *memory, size_t size,
                                                     size_t align) {
    (void)user;
    (void)align;
    void **list = list_for(&size);
    *(void **)memory = *list;
    *list = memory;
}

__attribute__((export_name("give_heap"))) void give_heap(tg_context_desc *desc) {
    desc->allocator = (tg_allocator){allocate, release, NULL};
}

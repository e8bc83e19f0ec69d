// The default allocator: the C library's heap.
#include <stdlib.h>

#include "base/host.h"

// malloc's alignment differs by platform, so each block is aligned here, behind a pointer to its
// real start.
static void *heap_alloc(void *user, size_t size, size_t align) {
    (void)user;
    char *start = malloc(size + align + sizeof start);
    if (start == NULL)
        return NULL;
    char *memory = start + sizeof start;
    memory += (0 - (uintptr_t)memory) & (align - 1);
    tgi_memcpy(memory - sizeof start, &start, sizeof start);
    return memory;
}

static void heap_free(void *user, void *memory, size_t size, size_t align) {
    (void)user;
    (void)size;
    (void)align;
    char *start;
    tgi_memcpy(&start, (char *)memory - sizeof start, sizeof start);
    free(start);
}

tg_allocator tgi_heap_allocator(void) {
    return (tg_allocator){heap_alloc, heap_free, NULL};
}

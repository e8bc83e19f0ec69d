#include "base/keys.h"

// Puts `key` at `root` of a heap, and lets it sink to its place.
static void sink_key(uint64_t *keys, size_t count, size_t root, uint64_t key) {
    for (size_t child = 2 * root + 1; child < count; child = 2 * root + 1) {
        child += child + 1 < count && keys[child + 1] > keys[child];
        if (keys[child] <= key)
            break;
        keys[root] = keys[child];
        root = child;
    }
    keys[root] = key;
}

void tgi_heap_push(uint64_t *keys, size_t count, uint64_t key) {
    for (; count > 0 && keys[(count - 1) / 2] < key; count = (count - 1) / 2)
        keys[count] = keys[(count - 1) / 2];
    keys[count] = key;
}

uint64_t tgi_heap_pop(uint64_t *keys, size_t count) {
    uint64_t greatest = keys[0];
    sink_key(keys, count - 1, 0, keys[count - 1]);
    return greatest;
}

// Heapsort needs neither recursion nor memory.
size_t tgi_keys_sort(uint64_t *keys, size_t count) {
    for (size_t root = count / 2; root-- > 0;)
        sink_key(keys, count, root, keys[root]);
    for (size_t left = count; left > 1; left--) {
        uint64_t greatest = tgi_heap_pop(keys, left);
        keys[left - 1] = greatest;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || keys[i] != keys[kept - 1])
            keys[kept++] = keys[i];
    }
    return kept;
}

size_t tgi_keys_search(const uint64_t *keys, size_t count, uint64_t key) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (keys[middle] < key)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

bool tgi_keys_have(const uint64_t *keys, size_t count, uint64_t key) {
    size_t index = tgi_keys_search(keys, count, key);
    return index < count && keys[index] == key;
}

// A tournament among the undecided cells, which the one with the fewest tiles wins.
#include "solve/watchers.h"

#define DECIDED_KEY UINT64_MAX

typedef struct tgi_fewest {
    // Node 1 is the root, node i is the lesser of 2i and 2i + 1, and the leaves start at the cell
    // count. A key is the number of tiles, and then the cell.
    uint64_t *keys;
    uint32_t open_cells;
} tgi_fewest;

tg_status tgi_fewest_create(tgi_solver *solver, tg_error *error) {
    uint64_t count = 2 * (uint64_t)solver->cell_count;
    TG_ALLOC(&solver->pool, solver->fewest, 1, error);
    TG_ALLOC(&solver->pool, solver->fewest->keys, count, error);
    tgi_memset(solver->fewest->keys, 0xff, (size_t)count * sizeof(uint64_t));
    return TG_OK;
}

void tgi_fewest_watch(tgi_solver *solver, uint32_t cell) {
    tgi_fewest *fewest = solver->fewest;
    uint64_t count = tgi_bits_count(tgi_domain(solver, cell), solver->words);
    uint64_t key = count <= 1 ? DECIDED_KEY : count << 32 | cell;
    size_t node = (size_t)solver->cell_count + cell;
    fewest->open_cells +=
        (uint32_t)(key != DECIDED_KEY) - (uint32_t)(fewest->keys[node] != DECIDED_KEY);
    for (; node > 0 && fewest->keys[node] != key; node /= 2) {
        fewest->keys[node] = key;
        if (node > 1 && fewest->keys[node ^ 1] < key)
            key = fewest->keys[node ^ 1];
    }
}

uint32_t tgi_fewest_cell(const tgi_solver *solver) {
    return (uint32_t)solver->fewest->keys[1];
}

uint32_t tgi_fewest_open_cells(const tgi_solver *solver) {
    return solver->fewest->open_cells;
}

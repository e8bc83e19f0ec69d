// The cells round a place, and opening them again.
#include "solve/solver.h"

tg_status tgi_begin_window(tgi_solver *solver) {
    if (solver->window == NULL)
        TG_ALLOC(&solver->pool, solver->window, solver->cell_count, solver->error);
    if (solver->marks == NULL)
        TG_ALLOC(&solver->pool, solver->marks, (uint64_t)solver->cell_count + 1, solver->error);
    if (++solver->mark == 0) {
        tgi_memset(solver->marks, 0, solver->cell_count * sizeof *solver->marks);
        solver->mark = 1;
    }
    return TG_OK;
}

tgi_window tgi_spread_window(tgi_solver *solver, uint32_t count, uint32_t radius) {
    uint32_t *cells = solver->window;
    uint32_t inside = 0;
    for (uint32_t i = 0; i < count; i++)
        solver->marks[cells[i]] = solver->mark;
    for (uint32_t distance = 0; distance <= radius && inside < count; distance++) {
        for (uint32_t end = count; inside < end; inside++) {
            for (uint32_t side = 0; side < solver->sides; side++) {
                uint32_t neighbour = tgi_link(solver, cells[inside], side);
                if (solver->marks[neighbour] != solver->mark &&
                    !tgi_bits_empty(tgi_root(solver, neighbour), solver->words)) {
                    solver->marks[neighbour] = solver->mark;
                    cells[count++] = neighbour;
                }
            }
        }
    }
    return (tgi_window){cells, inside, count};
}

tg_status tgi_find_window(tgi_solver *solver, uint32_t centre, uint32_t radius, tgi_window *found) {
    TG_TRY(tgi_begin_window(solver));
    solver->window[0] = centre;
    *found = tgi_spread_window(solver, 1, radius);
    return TG_OK;
}

void tgi_open_window(tgi_solver *solver, tgi_window window) {
    tgi_commit(solver);
    for (uint32_t i = window.with_rim; i-- > 0;) {
        uint32_t cell = window.cells[i];
        tgi_touch(solver, cell);
        if (i >= window.inside)
            continue;
        tgi_bits_copy(tgi_domain(solver, cell), tgi_root(solver, cell), solver->words);
        if (solver->ranks[cell] < solver->cursor)
            solver->cursor = solver->ranks[cell];
    }
}

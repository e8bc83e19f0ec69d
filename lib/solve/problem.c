#include "solve/problem.h"

static void link_cell(tgi_solver *solver, const tg_tiling *tiling, tg_cell cell, size_t index) {
    for (uint32_t side = 0; side < solver->sides; side++) {
        tg_neighbour neighbour;
        bool linked = tgi_find_neighbour(tiling, cell, side, &neighbour);
        solver->links[index * solver->sides + side] =
            linked ? (uint32_t)tgi_cell_index(tiling, neighbour.cell) : solver->cell_count;
        if (solver->relations != NULL)
            solver->relations[index * solver->sides + side] =
                linked ? solver->rules->numbers[side][neighbour.facing] : (uint8_t)side;
    }
}

// Away from a grid's sides, a cell's links are those of the cell two before it, moved along.
static void link_row(tgi_solver *solver, const tg_tiling *tiling, size_t first) {
    const uint32_t width = tiling->x.count;
    const size_t sides = solver->sides;
    const uint32_t none = solver->cell_count;
    tg_cell cell = tgi_cell_at_index(tiling, first);
    for (uint32_t column = 0; column < width; column++, cell.x++) {
        if (column < 3 || column + 1 == width || tiling->graph != NULL) {
            link_cell(solver, tiling, cell, first + column);
            continue;
        }
        uint32_t *links = solver->links + (first + column) * sides;
        const uint32_t *model = links - 2 * sides;
        for (size_t side = 0; side < sides; side++)
            links[side] = model[side] == none ? none : model[side] + 2;
    }
}

tg_status tgi_solver_for(tgi_solver *solver, tg_context *context, const tgi_rules *rules,
                         const tg_tiling *tiling, tg_error *error) {
    size_t count = tgi_cell_count(tiling);
    if (count > INT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the solver takes fewer than 2^31 cells; use a chunk world");
    TG_TRY(tgi_solver_create(solver, context, rules, (uint32_t)count, error));
    if (tiling->graph != NULL)
        TG_ALLOC(&solver->pool, solver->relations, (uint64_t)count * solver->sides, error);
    for (size_t first = 0; first < count; first += tiling->x.count)
        link_row(solver, tiling, first);
    for (uint32_t cell = 0; cell < count; cell++) {
        solver->order[cell] = cell;
        solver->ranks[cell] = cell;
    }
    solver->active = (uint32_t)count;
    return TG_OK;
}

void tgi_store_solution(const tgi_solver *solver, tg_tiling *tiling) {
    for (uint32_t cell = 0; cell < solver->cell_count; cell++)
        tiling->cells[cell] = (uint16_t)(solver->words == 1 ? tgi_lowest_bit(solver->domains[cell])
                                                            : tgi_solved_tile(solver, cell));
}

void tgi_add_weighty_tiles(const float *weights, uint32_t count, uint64_t *tiles) {
    for (uint32_t tile = 0; tile < count; tile++) {
        if (weights[tile] > 0)
            tgi_set_bit(tiles, tile);
    }
}

void tgi_add_fellow_parts(const tg_tileset *set, uint64_t *tiles) {
    for (int pass = 0; set->part_count > 0 && pass < 2; pass++) {
        for (uint32_t tile = 0; tile < set->tile_count; tile++) {
            uint32_t anchor = tgi_anchor_of(set, tile);
            if (tgi_bit(tiles, pass == 0 ? tile : anchor))
                tgi_set_bit(tiles, pass == 0 ? anchor : tile);
        }
    }
}

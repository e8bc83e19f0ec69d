// What a block's cells wish for: the guide's inks, their biomes' tiles, and a patch's first tile.
#include "solve/choose.h"
#include "solve/wishes.h"
#include "world/block.h"

// A tile's weight, times that of all that fits each of its sides.
tg_status tgi_rate_plainness(tg_chunk_world *world, tg_error *error) {
    TG_ALLOC(&world->object.pool, world->plainness, world->set->tile_count, error);
    for (uint32_t tile = 0; tile < world->set->tile_count; tile++) {
        world->plainness[tile] = (double)world->set->weights[tile];
        for (uint32_t side = 0; side < world->rules.relation_count; side++) {
            const tgi_relation *relation = &world->rules.relations[side];
            const uint32_t *start = relation->starts + relation->class_of[tile];
            double sum = 0;
            for (uint32_t i = start[0]; i < start[1]; i++)
                sum += (double)world->set->weights[relation->partners[i]];
            world->plainness[tile] *= start[0] < start[1] ? sum : 1;
        }
    }
    return TG_OK;
}

void tgi_keep_to_biomes(const tgi_worker *worker, size_t share, uint64_t *root) {
    const tg_chunk_world *world = worker->world;
    size_t words = world->rules.words;
    for (size_t word = 0; word < words; word++) {
        uint64_t tiles = 0;
        for (size_t i = 0; i < world->biome_count; i++)
            tiles |= worker->shares[i * worker->period * worker->period + share] > 0
                         ? world->biome_tiles[i * words + word]
                         : 0;
        root[word] &= tiles;
    }
}

static const uint64_t *tiles_of_biomes_there(const void *user, uint32_t cell, uint64_t *room) {
    const tgi_worker *worker = user;
    size_t stride = worker->world->widest_period;
    tgi_memset(room, 0xff, worker->solver.words * sizeof *room);
    tgi_keep_to_biomes(worker, cell / stride % stride * worker->period + cell % stride, room);
    return room;
}

static void wish_for_tile(tgi_solver *solver, uint32_t cell, uint32_t tile) {
    tgi_bits_clear(solver->spare, solver->words);
    tgi_set_bit(solver->spare, tile);
    tgi_wish(solver, cell, solver->spare);
}

static void wish_for_plainest(tgi_worker *worker, uint32_t cell) {
    tgi_solver *solver = &worker->solver;
    const double *plainness = worker->world->plainness;
    uint32_t best = tgi_solved_tile(solver, cell);
    TG_EACH_BIT (tile, tgi_domain(solver, cell), solver->words)
        best = plainness[tile] > plainness[best] ? tile : best;
    wish_for_tile(solver, cell, best);
}

static const uint64_t *tile_in_page(const void *user, uint32_t cell, uint64_t *room) {
    const tgi_worker *worker = user;
    size_t stride = worker->world->widest_period;
    size_t row = cell / stride / stride * worker->period + cell / stride % stride;
    tgi_bits_clear(room, worker->solver.words);
    tgi_set_bit(room, worker->page->cells[row * worker->period + cell % stride]);
    return room;
}

// A cell that misses the guide is left for a later layer to put right. It must be plain, for if
// something ended on it, such as a ferry on an island, that layer could not take it away.
static tg_status follow_guide(tgi_worker *worker, const tgi_block_plan *plan,
                              uint32_t lowest_cells) {
    tgi_solver *solver = &worker->solver;
    tgi_inking inking = {&worker->world->guide->inks, worker->spots};
    uint32_t refused = 0;
    TG_TRY(tgi_wish_for_inks(solver, inking, lowest_cells, &refused));
    if (plan->sparing)
        tgi_wish_for_all(solver, solver->order, solver->active, tile_in_page, worker);
    for (uint32_t i = 0; (plan->sparing || (refused > 0 && !plan->last)) && i < lowest_cells; i++) {
        uint32_t cell = solver->order[i];
        if (tgi_bits_several(tgi_domain(solver, cell), solver->words) &&
            (plan->sparing || tgi_misses_inks(solver, inking, cell)))
            wish_for_plainest(worker, cell);
    }
    return TG_OK;
}

tg_status tgi_make_block_wishes(tgi_worker *worker, const tgi_block_plan *plan,
                                uint32_t lowest_cells) {
    const tg_chunk_world *world = worker->world;
    tgi_solver *solver = &worker->solver;
    bool for_biomes = world->biome_count > 0 && !world->strict_biomes &&
                      (world->desc.schedule == TG_SCHEDULE_QUILT || world->biome_guide != NULL);
    if (world->guide == NULL && !for_biomes && plan->order != TG_FROM_A_SEED)
        return TG_OK;
    TG_TRY(tgi_wishes_begin(solver));
    if (world->guide != NULL)
        TG_TRY(follow_guide(worker, plan, lowest_cells));
    if (for_biomes)
        tgi_wish_for_all(solver, solver->order, solver->active, tiles_of_biomes_there, worker);
    if (plan->order == TG_FROM_A_SEED)
        wish_for_tile(solver, solver->order[0],
                      tgi_choose_for_cell(solver, solver->order[0], plan->draw));
    // A block that fails keeps what it had, which is better than giving up on the guide.
    solver->wishful = world->guide == NULL || plan->sparing || plan->task != TG_REWORK;
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

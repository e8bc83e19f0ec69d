// Least and most counts. Bounds alone would crowd the counted tiles at one end of the map, so a
// least count that is demanded is met first, at random places, and a most count is rationed over
// what is left.
#include "base/hash.h"
#include "solve/watchers.h"

enum { MAY_COUNT = 1, MUST_COUNT = 2 };

typedef struct quota_state {
    uint64_t *tiles;
    uint32_t least, most;
    uint32_t given_least;       // Which holds only while it is demanded.
    uint32_t possible, certain; // Cells that may count, and those of them that must.
    bool hopeless;
    uint8_t *cells;
} quota_state;

typedef struct tgi_quotas {
    uint32_t count;
    quota_state states[TG_MOST_QUOTAS];
} tgi_quotas;

tg_status tgi_add_tile_list(const tg_tileset *set, const uint32_t *tiles, size_t count,
                            uint64_t *bits, tg_error *error) {
    if (count > 0)
        TG_REQUIRE(tiles, error);
    for (size_t i = 0; i < count; i++) {
        TG_TRY(tgi_check_tile(set, tiles[i], error));
        tgi_set_bit(bits, tiles[i]);
    }
    return TG_OK;
}

static tg_status add_quota(tgi_solver *solver, const tg_quota *quota, quota_state *state,
                           tg_error *error) {
    *state =
        (quota_state){.least = quota->least, .most = quota->most != 0 ? quota->most : UINT32_MAX};
    state->given_least = state->least;
    if (state->least > state->most)
        return TG_FAIL(error, TG_E_ARGUMENT, "least is %u, which is above most, %u", state->least,
                       state->most);
    TG_ALLOC(&solver->pool, state->tiles, solver->words, error);
    TG_ALLOC(&solver->pool, state->cells, solver->cell_count, error);
    return tgi_add_tile_list(solver->rules->set, quota->tiles, quota->tile_count, state->tiles,
                             error);
}

uint32_t tgi_quota_rival(const tgi_solver *solver, uint32_t quota) {
    const quota_state *states = solver->quotas->states;
    for (uint32_t other = 0; other < solver->quotas->count; other++) {
        if (states[quota].given_least > states[other].most &&
            tgi_bits_within(states[quota].tiles, states[other].tiles, solver->words))
            return other;
    }
    return quota;
}

tg_status tgi_quotas_create(tgi_solver *solver, const tg_quota *quotas, uint32_t count,
                            tg_error *error) {
    TG_REQUIRE(quotas, error);
    if (count > TG_MOST_QUOTAS)
        return TG_FAIL(error, TG_E_LIMIT, "quota_count is %u; the most is %d", count,
                       TG_MOST_QUOTAS);
    TG_ALLOC(&solver->pool, solver->quotas, 1, error);
    solver->quotas->count = count;
    for (uint32_t i = 0; i < count; i++)
        TG_TRY_AT(add_quota(solver, &quotas[i], &solver->quotas->states[i], error), error,
                  "quotas[%u]", i);
    // The search would take all its budget to find that out.
    for (uint32_t i = 0; i < count; i++)
        solver->quotas->states[i].hopeless = tgi_quota_rival(solver, i) != i;
    return TG_OK;
}

void tgi_quotas_demand(tgi_solver *solver, bool demanded) {
    for (uint32_t i = 0; i < solver->quotas->count; i++)
        solver->quotas->states[i].least = demanded ? solver->quotas->states[i].given_least : 0;
}

const uint64_t *tgi_quota_tiles(const tgi_solver *solver, uint32_t quota) {
    return solver->quotas->states[quota].tiles;
}

uint32_t tgi_quota_count(const tgi_solver *solver, uint32_t quota) {
    return solver->quotas->states[quota].certain;
}

void tgi_quotas_watch(tgi_solver *solver, uint32_t cell) {
    const uint64_t *domain = tgi_domain(solver, cell);
    for (uint32_t i = 0; i < solver->quotas->count; i++) {
        quota_state *state = &solver->quotas->states[i];
        bool may = tgi_bits_meet(domain, state->tiles, solver->words);
        bool must = may && tgi_bits_within(domain, state->tiles, solver->words);
        state->possible += (uint32_t)may - (state->cells[cell] != 0);
        state->certain += (uint32_t)must - (state->cells[cell] == MUST_COUNT);
        state->cells[cell] = must ? MUST_COUNT : may ? MAY_COUNT : 0;
    }
}

bool tgi_quotas_enforce(tgi_solver *solver) {
    uint32_t latest =
        solver->depth > 0 ? solver->decisions[solver->depth - 1].cell : solver->order[0];
    for (uint32_t i = 0; i < solver->quotas->count; i++) {
        const quota_state *state = &solver->quotas->states[i];
        if (state->certain > state->most || state->possible < state->least || state->hopeless)
            return tgi_stop_at(solver, latest, TG_CAUSE_QUOTA, i);
        if (state->possible == state->certain ||
            (state->certain < state->most && state->possible > state->least))
            continue;
        for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
            if (state->cells[cell] == MAY_COUNT)
                tgi_narrow(solver, cell, state->tiles, state->certain < state->most);
        }
        // The other quotas' counts are stale until these changes have been watched.
        return true;
    }
    return true;
}

bool tgi_quotas_seed(const tgi_solver *solver, uint64_t random, tgi_decision *decision) {
    for (uint32_t i = 0; i < solver->quotas->count; i++) {
        const quota_state *state = &solver->quotas->states[i];
        if (state->certain >= state->least)
            continue;
        tgi_random stream = {tgi_hash(random, solver->work)};
        uint32_t cell = tgi_random_below(&stream, solver->cell_count);
        for (int tries = 0; state->cells[cell] != MAY_COUNT; tries++)
            cell = tries < 16 ? tgi_random_below(&stream, solver->cell_count)
                              : (cell + 1) % solver->cell_count;
        decision->cell = cell;
        decision->tiles = state->tiles;
        return true;
    }
    return false;
}

const uint64_t *tgi_quotas_ration(tgi_solver *solver, uint32_t cell, const float *weights,
                                  uint64_t random) {
    uint64_t *choices = solver->spare + solver->words;
    tgi_bits_copy(choices, tgi_domain(solver, cell), solver->words);
    for (uint32_t i = 0; i < solver->quotas->count; i++) {
        const quota_state *state = &solver->quotas->states[i];
        if (state->cells[cell] != MAY_COUNT ||
            tgi_bits_within(choices, state->tiles, solver->words))
            continue;
        double counted = 0;
        double total = 0;
        TG_EACH_BIT (tile, choices, solver->words) {
            total += (double)weights[tile];
            counted += tgi_bit(state->tiles, tile) ? (double)weights[tile] : 0;
        }
        // Leave them in just often enough that their chance is the share that the quota can afford.
        double share = (double)(state->most - state->certain) / (state->possible - state->certain);
        if ((double)(tgi_hash(random, i) >> 11) * 0x1p-53 * counted < share * total)
            continue;
        for (size_t word = 0; word < solver->words; word++)
            choices[word] &= ~state->tiles[word];
    }
    return choices;
}

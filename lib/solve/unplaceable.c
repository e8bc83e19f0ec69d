// Finds the tiles that cannot lie in the middle of a large tiling.
#include "base/abi.h"
#include "solve/dead_ends.h"
#include "solve/problem.h"

enum { RING_BUDGET = 20000, QUICK_RING_BUDGET = 1 << 16, MOST_RING_CELLS = 21 };

typedef struct tile_survey {
    tg_tileset *set;
    tgi_pool pool;
    tgi_rules rules;
    tgi_solver solver;
    tg_tiling *patch;
    uint64_t *alive, *supports;
    tg_unplaceable *verdicts; // By tile.
} tile_survey;

static void condemn_tile(tile_survey *survey, uint32_t tile, uint32_t reason, uint32_t side) {
    survey->verdicts[tile] = (tg_unplaceable){tile, reason, side};
    tgi_clear_bit(survey->alive, tile);
}

// Condemns the tiles that have a side which none of `among` fits.
static void condemn_lonely_tiles(tile_survey *survey, const uint64_t *among) {
    const tg_tileset *set = survey->set;
    size_t words = survey->rules.words;
    tgi_rules_support(&survey->rules, among, survey->supports,
                      survey->supports + TG_MOST_SIDES * words);
    for (uint32_t side = 0; side < tgi_sides_round(set->topology); side++) {
        const uint64_t *fitting = survey->supports + tgi_opposite(set->topology, side) * words;
        TG_EACH_BIT (tile, survey->alive, words) {
            if (!tgi_bit(fitting, tile) && (tgi_tile_sides(set, tile) >> side & 1))
                condemn_tile(survey, tile, TG_UNPLACEABLE_NO_NEIGHBOUR, side);
        }
    }
}

// A plain search of the patch, whose cost does not grow with the set as the solver's does. Each
// cell tries the partners of one decided neighbour.
typedef struct ring_search {
    uint32_t tiles[MOST_RING_CELLS];                     // TG_NO_TILE until decided.
    uint32_t neighbours[MOST_RING_CELLS][TG_MOST_SIDES]; // TG_NO_LINK outside the patch.
    uint32_t cell_count, sides, budget;
} ring_search;

// The open cell with the most decided neighbours, and the side of one. TG_NO_LINK if none is open.
static uint32_t next_ring_cell(const ring_search *ring, uint32_t *lead) {
    uint32_t best = TG_NO_LINK;
    for (uint32_t cell = 0, most = 0; cell < ring->cell_count; cell++) {
        for (uint32_t side = 0, decided = 0; ring->tiles[cell] == TG_NO_TILE && side < ring->sides;
             side++) {
            uint32_t other = ring->neighbours[cell][side];
            if (other != TG_NO_LINK && ring->tiles[other] != TG_NO_TILE && ++decided > most) {
                most = decided;
                best = cell;
                *lead = side;
            }
        }
    }
    return best;
}

static bool suits_ring(const tg_tileset *set, const ring_search *ring, uint32_t cell, uint32_t lead,
                       uint32_t tile) {
    for (uint32_t side = 0; side < ring->sides; side++) {
        uint32_t other = ring->neighbours[cell][side];
        if (side != lead && other != TG_NO_LINK && ring->tiles[other] != TG_NO_TILE &&
            !tgi_tiles_fit(set, tile, side, ring->tiles[other], tgi_opposite(set->topology, side)))
            return false;
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than the patch has cells.
static tg_status close_ring(const tile_survey *survey, ring_search *ring) {
    uint32_t lead = 0;
    uint32_t cell = next_ring_cell(ring, &lead);
    if (cell == TG_NO_LINK)
        return TG_OK;
    const tgi_rules *rules = &survey->rules;
    const tgi_relation *relation =
        &rules->relations[rules->numbers[tgi_opposite(survey->set->topology, lead)][lead]];
    uint32_t number = relation->class_of[ring->tiles[ring->neighbours[cell][lead]]];
    for (uint32_t i = relation->starts[number]; i < relation->starts[number + 1]; i++) {
        uint32_t tile = relation->partners[i];
        if (ring->budget-- == 0)
            return TG_E_BUDGET;
        if (!tgi_bit(survey->alive, tile) || !suits_ring(survey->set, ring, cell, lead, tile))
            continue;
        ring->tiles[cell] = tile;
        tg_status status = close_ring(survey, ring);
        if (status != TG_E_UNSOLVABLE)
            return status;
    }
    ring->tiles[cell] = TG_NO_TILE;
    return TG_E_UNSOLVABLE;
}

static tg_status try_ring_quickly(const tile_survey *survey, uint32_t middle, uint32_t tile) {
    const tg_tiling *patch = survey->patch;
    ring_search ring = {.cell_count = (uint32_t)tgi_cell_count(patch),
                        .sides = tgi_sides_round(survey->set->topology),
                        .budget = QUICK_RING_BUDGET};
    for (uint32_t cell = 0; cell < ring.cell_count; cell++) {
        ring.tiles[cell] = cell == middle ? tile : TG_NO_TILE;
        for (uint32_t side = 0; side < ring.sides; side++) {
            tg_neighbour other;
            ring.neighbours[cell][side] =
                tgi_find_neighbour(patch, tgi_cell_at_index(patch, cell), side, &other)
                    ? (uint32_t)tgi_cell_index(patch, other.cell)
                    : TG_NO_LINK;
        }
    }
    return close_ring(survey, &ring);
}

// Tries the tile in the middle of a patch that holds every cell round its corners.
static tg_status try_ring(tile_survey *survey, uint32_t tile) {
    tgi_solver *solver = &survey->solver;
    const tg_tiling *patch = survey->patch;
    uint32_t middle = solver->cell_count / 2;
    tg_cell at = tgi_cell_at_index(patch, middle);
    middle +=
        tgi_cell_sides(survey->set->topology, at.x, at.y) != tgi_tile_sides(survey->set, tile);
    tg_status status = try_ring_quickly(survey, middle, tile);
    if (status != TG_E_BUDGET)
        return status;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++)
        tgi_bits_copy(tgi_root(solver, cell), survey->alive, solver->words);
    tgi_bits_clear(tgi_root(solver, middle), solver->words);
    tgi_set_bit(tgi_root(solver, middle), tile);
    TG_TRY(tgi_start_status(solver));
    return tgi_solver_run(solver);
}

static tg_status condemn_ringless_tiles(tile_survey *survey, tg_error *error) {
    const tg_tileset *set = survey->set;
    tg_stored_desc layout = {.rect = {0, 0, set->topology == TG_TOPOLOGY_TRIANGLE ? 7 : 3, 3}};
    TG_TRY(tgi_stored_begin(survey->set, &layout, &survey->patch, error));
    TG_TRY(tgi_solver_for(&survey->solver, survey->pool.context, &survey->rules, survey->patch,
                          error));
    float *weights;
    TG_ALLOC(&survey->pool, weights, set->tile_count, error);
    for (uint32_t tile = 0; tile < set->tile_count; tile++)
        weights[tile] = 1;
    survey->solver.weights = weights;
    survey->solver.budget = RING_BUDGET;
    TG_EACH_BIT (tile, survey->alive, survey->rules.words) {
        tg_status status = try_ring(survey, tile);
        if (status == TG_E_MEMORY)
            return status;
        if (status == TG_E_UNSOLVABLE)
            survey->verdicts[tile] = (tg_unplaceable){tile, TG_UNPLACEABLE_NO_RING, 0};
    }
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        if (survey->verdicts[tile].reason != 0)
            tgi_clear_bit(survey->alive, tile);
    }
    return TG_OK;
}

static tg_status survey_tiles(tile_survey *survey, tg_error *error) {
    const tg_tileset *set = survey->set;
    TG_TRY(tgi_rules_build(&survey->rules, &survey->pool, set, 0, error));
    size_t words = survey->rules.words;
    uint64_t *all;
    TG_ALLOC(&survey->pool, all, words, error);
    TG_ALLOC(&survey->pool, survey->alive, words, error);
    TG_ALLOC(&survey->pool, survey->supports, (TG_MOST_SIDES + 1) * words, error);
    TG_ALLOC(&survey->pool, survey->verdicts, set->tile_count, error);
    for (size_t table = 0; table <= set->biomes.count; table++)
        tgi_add_weighty_tiles(set->weights + table * set->tile_count, set->tile_count,
                              survey->alive);
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        tgi_set_bit(all, tile);
        if (!tgi_bit(survey->alive, tile))
            condemn_tile(survey, tile, TG_UNPLACEABLE_WEIGHT, 0);
    }
    // Which sides of octagons meet is up to the host's graph.
    if (set->topology == TG_TOPOLOGY_OCTAGON)
        return TG_OK;
    condemn_lonely_tiles(survey, all);
    TG_TRY(tgi_condemn_dead_ends(&survey->rules, survey->alive, survey->verdicts, error));
    TG_TRY(condemn_ringless_tiles(survey, error));
    return tgi_condemn_dead_ends(&survey->rules, survey->alive, survey->verdicts, error);
}

tg_status tg_tileset_unplaceable(tg_tileset *tileset, tg_unplaceable *tiles, size_t capacity,
                                 size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, tiles, sizeof *tiles, capacity, count, error));
    TG_REQUIRE(tileset, error);
    tile_survey survey = {.set = tileset, .pool = {tileset->object.pool.context, NULL}};
    tg_status status = survey_tiles(&survey, error);
    for (uint32_t tile = 0; status == TG_OK && tile < tileset->tile_count; tile++) {
        if (survey.verdicts[tile].reason != 0)
            tgi_listing_add(&listing, &survey.verdicts[tile]);
    }
    tg_tiling_release(survey.patch);
    tgi_pool_clear(&survey.solver.pool);
    tgi_pool_clear(&survey.pool);
    return status == TG_OK ? tgi_listing_end(&listing, error) : status;
}

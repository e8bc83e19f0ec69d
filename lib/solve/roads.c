// Short roads. The watcher of paths only keeps cells from being cut off, so left to it, a road
// goes wherever the order of the cells pushes it. Here a way between the cells is found first,
// over the links that may still be open, and laid as wishes.
//
// Smooth noise makes some ground dearer, so that the road bends as real ones do.
#include "base/keys.h"
#include "base/table.h"
#include "solve/finite.h"
#include "solve/watchers.h"
#include "solve/wishes.h"

enum {
    NEAREST_JOINED = 4, // Each cell gets a road to so many of those before it.
    MOST_DETOURS = 64,
    PLAIN_STEP = 8,
    DEAREST_GROUND = 56,
    BEND_COST = 6,
    GROUND_PERIOD = 9,
    ROAD_PURPOSE = 0x70ad
};

// A *state* is a cell times TG_MOST_SIDES, plus the side by which the road comes in.
typedef struct road_survey {
    tgi_solver *solver;
    const tg_tiling *tiling;
    bool winding;
    tgi_table costs; // By state plus 1: the least cost so far, and the side that came before.
    uint64_t *waiting;
    size_t waiting_count;
    uint8_t *laid, *barred; // By cell: sides, as bits.
    uint8_t *way;           // The sides by which the road leaves each cell, from the last one back.
    uint32_t length;
} road_survey;

enum { NO_ROAD_SIDE = TG_MOST_SIDES };

static bool may_pass(const road_survey *survey, uint32_t cell, uint32_t in, uint32_t out) {
    const tgi_solver *solver = survey->solver;
    const uint64_t *entries = tgi_open_tiles(solver, in != NO_ROAD_SIDE ? in : out);
    const uint64_t *exits = tgi_open_tiles(solver, out);
    uint64_t tiles = 0;
    for (size_t i = 0; i < solver->words; i++)
        tiles |= tgi_domain(solver, cell)[i] & entries[i] & exits[i];
    return tiles != 0;
}

static uint32_t cost_of_step(const road_survey *survey, uint32_t cell, uint32_t in, uint32_t out) {
    if (!survey->winding)
        return 1;
    if (survey->laid[cell] >> out & 1)
        return PLAIN_STEP;
    tg_cell at = tgi_cell_at_index(survey->tiling, cell);
    double ground =
        tgi_value_noise(tgi_hash(survey->solver->seed, ROAD_PURPOSE), at.x, at.y, GROUND_PERIOD);
    return PLAIN_STEP + (uint32_t)(DEAREST_GROUND * ground * ground) +
           (in != tgi_opposite(survey->tiling->tileset->topology, out) ? BEND_COST : 0);
}

// The heap's keys are inverted, so that its greatest is the cheapest.
static tg_status leave_cell(road_survey *survey, uint32_t cell, uint32_t in, uint32_t cost) {
    tgi_solver *solver = survey->solver;
    for (uint32_t out = 0; out < solver->sides; out++) {
        uint32_t next = tgi_link(solver, cell, out);
        uint32_t facing = tgi_link_relation(solver, cell, out)->facing;
        if (out == in || (survey->barred[cell] >> out & 1) || !may_pass(survey, cell, in, out) ||
            !may_pass(survey, next, NO_ROAD_SIDE, facing))
            continue;
        uint32_t state = next * TG_MOST_SIDES + facing;
        uint64_t known = UINT64_MAX;
        uint64_t total = (uint64_t)cost + cost_of_step(survey, cell, in, out);
        tgi_table_get(&survey->costs, (uint64_t)state + 1, &known);
        if (total >= known >> 32)
            continue;
        TG_TRY(tgi_table_put(&survey->costs, &solver->pool, (uint64_t)state + 1,
                             tgi_key((uint32_t)total, in), solver->error));
        TG_GROW(&solver->pool, survey->waiting, (uint64_t)survey->waiting_count + 1, solver->error);
        tgi_heap_push(survey->waiting, survey->waiting_count++, ~tgi_key((uint32_t)total, state));
    }
    return TG_OK;
}

static tg_status trace_way(road_survey *survey, uint32_t cell, uint32_t in) {
    tgi_solver *solver = survey->solver;
    while (in != NO_ROAD_SIDE) {
        uint64_t known = 0;
        tgi_table_get(&survey->costs, (uint64_t)cell * TG_MOST_SIDES + in + 1, &known);
        TG_GROW(&solver->pool, survey->way, (uint64_t)survey->length + 1, solver->error);
        survey->way[survey->length++] = (uint8_t)tgi_link_relation(solver, cell, in)->facing;
        cell = tgi_link(solver, cell, in);
        in = (uint32_t)known;
    }
    return TG_OK;
}

// Dijkstra's search. The length is 0 if there is no way.
static tg_status find_way(road_survey *survey, uint32_t from, uint32_t to, bool winding) {
    tgi_free(&survey->solver->pool, survey->costs.slots);
    survey->costs = (tgi_table){0};
    survey->waiting_count = survey->length = 0;
    survey->winding = winding;
    TG_TRY(leave_cell(survey, from, NO_ROAD_SIDE, 0));
    while (survey->waiting_count > 0) {
        uint64_t key = ~tgi_heap_pop(survey->waiting, survey->waiting_count--);
        uint32_t state = (uint32_t)key;
        uint64_t known = 0;
        tgi_table_get(&survey->costs, (uint64_t)state + 1, &known);
        if (state / TG_MOST_SIDES == to)
            return trace_way(survey, to, state % TG_MOST_SIDES);
        if (known >> 32 == key >> 32)
            TG_TRY(leave_cell(survey, state / TG_MOST_SIDES, state % TG_MOST_SIDES,
                              (uint32_t)(key >> 32)));
    }
    return TG_OK;
}

// Bends may make the road half as long again as the shortest.
static tg_status find_fair_way(road_survey *survey, uint32_t from, uint32_t to) {
    TG_TRY(find_way(survey, from, to, false));
    uint64_t shortest = survey->length;
    if (shortest > 0)
        TG_TRY(find_way(survey, from, to, true));
    return 2 * (uint64_t)survey->length > 3 * shortest || (shortest > 0 && survey->length == 0)
               ? find_way(survey, from, to, false)
               : TG_OK;
}

// Returns the cell that the road has reached.
static uint32_t lay_way(road_survey *survey, uint32_t cell) {
    tgi_solver *solver = survey->solver;
    while (survey->length > 0) {
        uint32_t out = survey->way[--survey->length];
        uint32_t next = tgi_link(solver, cell, out);
        uint32_t facing = tgi_link_relation(solver, cell, out)->facing;
        if (!tgi_wish(solver, cell, tgi_open_tiles(solver, out)) ||
            !tgi_wish(solver, next, tgi_open_tiles(solver, facing))) {
            survey->barred[cell] |= (uint8_t)(1U << out);
            break;
        }
        survey->laid[cell] |= (uint8_t)(1U << out);
        survey->laid[next] |= (uint8_t)(1U << facing);
        cell = next;
    }
    return cell;
}

// What is left undone is still seen to by the watcher.
static tg_status lay_road(road_survey *survey, uint32_t from, uint32_t to) {
    for (int detours = 0; from != to && detours < MOST_DETOURS; detours++) {
        TG_TRY(find_fair_way(survey, from, to));
        if (survey->length == 0)
            break;
        from = lay_way(survey, from);
    }
    return survey->solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

static uint32_t blocks_between(const tg_tiling *tiling, uint32_t first, uint32_t second) {
    tg_cell a = tgi_cell_at_index(tiling, first);
    tg_cell b = tgi_cell_at_index(tiling, second);
    return (uint32_t)((a.x > b.x ? a.x - b.x : b.x - a.x) + (a.y > b.y ? a.y - b.y : b.y - a.y));
}

tg_status tgi_lay_roads(tgi_solver *solver, const tg_tiling *tiling, const uint32_t *cells,
                        uint32_t count) {
    if (count < 2 || solver->cell_count >= UINT32_MAX / TG_MOST_SIDES)
        return TG_OK;
    road_survey survey = {.solver = solver, .tiling = tiling};
    uint64_t *nearest;
    TG_ALLOC(&solver->pool, survey.laid, (uint64_t)solver->cell_count + 1, solver->error);
    TG_ALLOC(&solver->pool, survey.barred, solver->cell_count, solver->error);
    TG_ALLOC(&solver->pool, nearest, NEAREST_JOINED + 1, solver->error);
    TG_TRY(tgi_wishes_begin(solver));
    for (uint32_t i = 1; i < count; i++) {
        size_t known = 0;
        for (uint32_t k = 0; k < i; k++) {
            tgi_heap_push(nearest, known++,
                          tgi_key(blocks_between(tiling, cells[i], cells[k]), cells[k]));
            if (known > NEAREST_JOINED)
                tgi_heap_pop(nearest, known--);
        }
        known = tgi_keys_sort(nearest, known);
        for (size_t k = 0; k < known; k++)
            TG_TRY(lay_road(&survey, cells[i], (uint32_t)nearest[k]));
    }
    return TG_OK;
}

static const uint64_t *tiles_without_paths(const void *user, uint32_t cell, uint64_t *room) {
    (void)cell;
    const tgi_solver *solver = user;
    for (size_t i = 0; i < solver->words; i++)
        room[i] = ~tgi_open_tiles(solver, solver->sides)[i];
    return room;
}

tg_status tgi_keep_one_network(tgi_solver *solver) {
    TG_TRY(tgi_begin_window(solver));
    uint32_t count = tgi_paths_list_strays(solver, solver->window);
    if (count > 0) {
        TG_TRY(tgi_wishes_begin(solver));
        tgi_wish_for_all(solver, solver->window, count, tiles_without_paths, solver);
    }
    return TG_OK;
}

// Connected paths. The links that a path could still cross form a graph, in which all required
// cells must stay in one piece.
//
// When a link is lost, two searches spread from its ends in turn. Nearly always they meet within a
// few steps, and otherwise the smaller piece is known after work in proportion to its size.
//
// In one network that piece can be huge, and such a cut is a dead end anyway. So a *hasty* watcher
// refuses any cut that has no way round nearby, which keeps the work linear in the size of the map.
#include "base/keys.h"
#include "solve/learn.h"
#include "solve/problem.h"
#include "solve/watchers.h"

// A network that closes early leaves the rest of the map without paths. That is valid but poor, so
// it is refused until the search has had to start afresh this often.
enum { CHOOSY_RESTARTS = 2, HASTY_FLOOD = 512 };

enum { IS_GIVEN = 1, IS_REQUIRED = 2 };

typedef struct tgi_paths {
    bool one_network, hasty;
    uint64_t *open_tiles; // For each side, and then for any side.
    uint8_t *open_sides;  // By cell: the sides that may still be open.
    uint8_t *roles;
    uint32_t required;
    uint32_t *marks, mark;
    uint32_t *queues[2];
} tgi_paths;

typedef struct flood {
    uint32_t *cells;
    uint32_t next, count, mark, required;
} flood;

const uint64_t *tgi_open_tiles(const tgi_solver *solver, uint32_t side) {
    return solver->paths->open_tiles + side * solver->words;
}

static const uint64_t *tiles_with_paths(const tgi_solver *solver) {
    return tgi_open_tiles(solver, solver->sides);
}

static bool side_is_open(const tg_tileset *set, const tg_paths *paths, uint32_t tile,
                         uint32_t side) {
    const tgi_tile *lying = &set->tiles[tile];
    if (lying->outline.edges[side] == TG_ABSENT_COLOUR)
        return false;
    if (paths->sides != NULL)
        return (paths->sides[lying->prototype] >>
                    tgi_own_side(set->topology, lying->orientation, side) &
                1) != 0;
    tgi_text patterns = tgi_text_of(paths->edges);
    for (tgi_text pattern; (pattern = tgi_text_word(&patterns)).length > 0;) {
        // A mirrored tile reads its edges backwards.
        uint32_t edge = lying->outline.edges[side];
        if (tgi_colour_matches(pattern, tgi_name(&set->colours, edge)) ||
            tgi_colour_matches(pattern, tgi_name(&set->colours, set->reverses[edge])))
            return true;
    }
    return false;
}

static bool tile_is_open(const tg_tileset *set, const tg_paths *paths, uint32_t tile,
                         uint32_t side) {
    tgi_text names = tgi_text_of(paths->edges);
    for (tgi_text name; (name = tgi_text_word(&names)).length > 0;) {
        if (tgi_tile_shows(set, tile, name))
            return set->tiles[tile].outline.edges[side] != TG_ABSENT_COLOUR;
    }
    return false;
}

static void mark_open_tiles(tgi_solver *solver, const tg_paths *paths, bool by_name) {
    const tg_tileset *set = solver->rules->set;
    uint64_t *open = solver->paths->open_tiles;
    uint64_t *any = open + solver->sides * solver->words;
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        for (uint32_t side = 0; side < solver->sides; side++) {
            if ((by_name ? tile_is_open : side_is_open)(set, paths, tile, side)) {
                tgi_set_bit(open + side * solver->words, tile);
                tgi_set_bit(any, tile);
            }
        }
    }
    // All of a large tile's open sides join each other, through its parts.
    tgi_add_fellow_parts(set, any);
    for (uint32_t i = 0; set->part_count > 0 && i < set->tile_count * solver->sides; i++) {
        uint32_t tile = i / solver->sides;
        if (tgi_bit(any, tile) && (tgi_inner_sides(set, tile) >> i % solver->sides & 1))
            tgi_set_bit(open + i % solver->sides * solver->words, tile);
    }
}

static tg_status find_open_tiles(tgi_solver *solver, const tg_paths *paths, tg_error *error) {
    if ((paths->edges == NULL) == (paths->sides == NULL))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "paths need either edges or sides, to say where they cross");
    const tg_tileset *set = solver->rules->set;
    if (paths->sides != NULL && paths->prototype_count != set->prototype_count)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "paths has sides for %zu prototypes, but the set has %u",
                       paths->prototype_count, set->prototype_count);
    mark_open_tiles(solver, paths, false);
    if (tgi_bits_empty(tiles_with_paths(solver), solver->words))
        mark_open_tiles(solver, paths, true);
    if (tgi_bits_empty(tiles_with_paths(solver), solver->words))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "no tile has a side that is open to paths; check the edge colours \"%.*s\", "
                       "or name the tiles",
                       TG_TEXT(tgi_text_of(paths->edges)));
    return TG_OK;
}

tg_status tgi_paths_create(tgi_solver *solver, const tg_paths *paths, const uint32_t *cells,
                           bool hasty, tg_error *error) {
    tgi_pool *pool = &solver->pool;
    uint64_t count = (uint64_t)solver->cell_count + 1;
    TG_ALLOC(pool, solver->paths, 1, error);
    tgi_paths *state = solver->paths;
    state->one_network = paths->one_network != 0;
    state->hasty = hasty && state->one_network;
    TG_ALLOC(pool, state->open_tiles, (solver->sides + 1) * solver->words, error);
    TG_ALLOC(pool, state->open_sides, count, error);
    TG_ALLOC(pool, state->roles, count, error);
    TG_ALLOC(pool, state->marks, count, error);
    TG_ALLOC(pool, state->queues[0], count, error);
    TG_ALLOC(pool, state->queues[1], count, error);
    TG_TRY(find_open_tiles(solver, paths, error));
    for (uint32_t i = 0; i < paths->cell_count; i++) {
        state->roles[cells[i]] = IS_GIVEN;
        tgi_bits_and(tgi_root(solver, cells[i]), tiles_with_paths(solver), solver->words);
    }
    return TG_OK;
}

static bool may_cross(const tgi_solver *solver, uint32_t cell, uint32_t side) {
    const uint8_t *open = solver->paths->open_sides;
    return (open[cell] >> side & 1) &&
           (open[tgi_link(solver, cell, side)] >> tgi_link_relation(solver, cell, side)->facing &
            1);
}

static void flood_cell(tgi_paths *paths, flood *water, uint32_t cell) {
    paths->marks[cell] = water->mark;
    water->cells[water->count++] = cell;
    water->required += (paths->roles[cell] & IS_REQUIRED) != 0;
}

static flood start_flood(const tgi_solver *solver, uint32_t queue, uint32_t cell) {
    tgi_paths *paths = solver->paths;
    if (queue == 0 && paths->mark > UINT32_MAX - 2) {
        tgi_memset(paths->marks, 0, solver->cell_count * sizeof *paths->marks);
        paths->mark = 0;
    }
    flood water = {.cells = paths->queues[queue], .mark = ++paths->mark};
    flood_cell(paths, &water, cell);
    return water;
}

// Spreads from one cell. True if that reaches a cell with the mark `other`.
static bool spread_flood(const tgi_solver *solver, flood *water, uint32_t other) {
    tgi_paths *paths = solver->paths;
    uint32_t cell = water->cells[water->next++];
    for (uint32_t side = 0; side < solver->sides; side++) {
        uint32_t neighbour = tgi_link(solver, cell, side);
        if (!may_cross(solver, cell, side) || paths->marks[neighbour] == water->mark)
            continue;
        if (paths->marks[neighbour] == other)
            return true;
        flood_cell(paths, water, neighbour);
    }
    return false;
}

bool tgi_paths_are_choosy(const tgi_solver *solver) {
    return solver->paths->one_network && solver->restarts < CHOOSY_RESTARTS;
}

// `piece` has been cut off from everything else.
static bool judge_piece(tgi_solver *solver, const flood *piece) {
    const tgi_paths *paths = solver->paths;
    if (piece->required > 0) {
        bool alone = piece->required == paths->required &&
                     !(tgi_paths_are_choosy(solver) && solver->depth > 0);
        return alone || tgi_stop_at(solver, piece->cells[0], TG_CAUSE_PATHS, 0);
    }
    for (uint32_t i = 0; paths->one_network && paths->required > 0 && i < piece->count; i++) {
        if (!tgi_narrow(solver, piece->cells[i], tiles_with_paths(solver), false))
            return tgi_stop_at(solver, piece->cells[i], TG_CAUSE_PATHS, 0);
    }
    return true;
}

static bool survive_cut(tgi_solver *solver, uint32_t cell, uint32_t neighbour) {
    if (cell == neighbour)
        return true;
    flood floods[2];
    floods[0] = start_flood(solver, 0, cell);
    floods[1] = start_flood(solver, 1, neighbour);
    bool hasty = solver->paths->hasty && solver->depth > 0 && tgi_paths_are_choosy(solver);
    for (uint32_t turn = 0;; turn ^= 1) {
        if (hasty && floods[turn].next > HASTY_FLOOD)
            return tgi_stop_at(solver, cell, TG_CAUSE_PATHS, 0);
        if (spread_flood(solver, &floods[turn], floods[turn ^ 1].mark))
            return true;
        if (floods[turn].next == floods[turn].count)
            return judge_piece(solver, &floods[turn]);
    }
}

bool tgi_paths_watch(tgi_solver *solver, uint32_t cell, bool checking) {
    tgi_paths *paths = solver->paths;
    const uint64_t *domain = tgi_domain(solver, cell);
    bool required =
        (paths->roles[cell] & IS_GIVEN) ||
        (paths->one_network && tgi_bits_within(domain, tiles_with_paths(solver), solver->words));
    paths->required += (uint32_t)required - ((paths->roles[cell] & IS_REQUIRED) != 0);
    paths->roles[cell] = (uint8_t)((paths->roles[cell] & IS_GIVEN) | (required ? IS_REQUIRED : 0));
    // Links go one at a time, so that each cut makes at most two pieces.
    for (uint32_t side = 0; side < solver->sides; side++) {
        bool open = tgi_bits_meet(domain, paths->open_tiles + side * solver->words, solver->words);
        bool cut = !open && may_cross(solver, cell, side);
        paths->open_sides[cell] =
            (uint8_t)((paths->open_sides[cell] & ~(1U << side)) | (uint32_t)open << side);
        if (cut && checking && !survive_cut(solver, cell, tgi_link(solver, cell, side)))
            return false;
    }
    return true;
}

bool tgi_paths_review(tgi_solver *solver, tgi_window window) {
    tgi_paths *paths = solver->paths;
    uint32_t large = 0; // The mark of the last flood that found no end.
    for (uint32_t i = 0; paths->hasty && i < window.inside; i++) {
        uint32_t cell = window.cells[i];
        if (paths->open_sides[cell] == 0 || (large != 0 && paths->marks[cell] == large))
            continue;
        flood piece = start_flood(solver, 0, cell);
        bool joined = false;
        while (!joined && piece.next < piece.count && piece.next <= HASTY_FLOOD)
            joined = spread_flood(solver, &piece, large != 0 ? large : piece.mark);
        if (!joined && piece.next < piece.count)
            large = piece.mark;
        else if (!joined && piece.required == 0 &&
                 !(judge_piece(solver, &piece) && tgi_settle(solver)))
            return false;
    }
    return true;
}

uint32_t tgi_paths_list_strays(tgi_solver *solver, uint32_t *cells) {
    tgi_paths *paths = solver->paths;
    uint64_t best = 0;
    uint32_t kept = 0;
    tgi_memset(paths->marks, 0, solver->cell_count * sizeof *paths->marks);
    paths->mark = 0;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        if (paths->marks[cell] != 0 || paths->open_sides[cell] == 0)
            continue;
        flood piece = start_flood(solver, 0, cell);
        while (piece.next < piece.count)
            spread_flood(solver, &piece, piece.mark);
        if (tgi_key(piece.required, piece.count) > best) {
            best = tgi_key(piece.required, piece.count);
            kept = piece.mark;
        }
    }
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        cells[count] = cell;
        count += paths->open_sides[cell] != 0 && paths->marks[cell] != kept;
    }
    return count;
}

bool tgi_paths_hold(tgi_solver *solver) {
    const tgi_paths *paths = solver->paths;
    uint32_t first = 0;
    if (paths->required == 0)
        return true;
    while (!(paths->roles[first] & IS_REQUIRED))
        first++;
    flood water = start_flood(solver, 0, first);
    while (water.next < water.count)
        spread_flood(solver, &water, water.mark);
    if (water.required == paths->required)
        return true;
    // Blame a cell of the smaller part.
    uint32_t blamed = first;
    while (2 * water.required >= paths->required &&
           (!(paths->roles[blamed] & IS_REQUIRED) || paths->marks[blamed] == water.mark))
        blamed++;
    return tgi_stop_at(solver, blamed, TG_CAUSE_PATHS, 0);
}

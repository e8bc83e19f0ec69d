// Following inks, and counting the misses.
//
// Where the tiles cannot draw what is asked, something must give. Wishes that were granted in a row
// would push that flaw ahead of them, and leave a trail of it. So the cells far from any trouble
// get their wishes first, and the flaw stays where it arose.
#include "solve/inks.h"
#include "solve/wishes.h"

enum { MIXED_INKS = TG_MOST_INKS + 1, WIDEST_TROUBLE = 16, MOST_CELLS_AT_ONCE = 1 << 16 };

// NULL if the ink there does not govern the spot.
TG_INLINE const uint64_t *tiles_for_spot(const tgi_inks *inks, const uint8_t *spots,
                                         uint32_t spot) {
    return inks->governed[spots[spot]] >> spot & 1
               ? inks->tiles + ((size_t)spots[spot] * inks->spot_count + spot) * inks->words
               : NULL;
}

// The ink of all the cell's spots, or MIXED_INKS.
TG_INLINE uint32_t ink_of_cell(tgi_inking inking, uint32_t cell) {
    const uint8_t *spots = inking.spots + (size_t)cell * inking.inks->spot_count;
    uint32_t ink = spots[tgi_lowest_bit(inking.inks->read_spots)];
    for (uint32_t left = inking.inks->read_spots; left != 0; left &= left - 1) {
        if (spots[tgi_lowest_bit(left)] != ink)
            return MIXED_INKS;
    }
    return ink;
}

static const uint64_t *tiles_for_cell(const void *user, uint32_t cell, uint64_t *room) {
    const tgi_inking *inking = user;
    const tgi_inks *inks = inking->inks;
    const uint64_t *wanted = NULL;
    uint32_t ink = inks->read_spots != 0 ? ink_of_cell(*inking, cell) : 0;
    if (ink != MIXED_INKS)
        return inks->governed[ink] != 0 ? inks->filled + ink * inks->words : NULL;
    for (uint32_t left = inks->read_spots; left != 0; left &= left - 1) {
        const uint64_t *tiles = tiles_for_spot(
            inks, inking->spots + (size_t)cell * inks->spot_count, tgi_lowest_bit(left));
        for (size_t i = 0; tiles != NULL && wanted != NULL && i < inks->words; i++)
            room[i] = wanted[i] & tiles[i];
        wanted = tiles == NULL ? wanted : wanted == NULL ? tiles : room;
    }
    return wanted;
}

uint32_t tgi_wish_for_spots(tgi_solver *solver, const tgi_inks *inks, const uint8_t *spots,
                            uint32_t cell) {
    uint32_t refused = 0;
    for (uint32_t left = inks->read_spots; left != 0; left &= left - 1) {
        const uint64_t *tiles = tiles_for_spot(inks, spots, tgi_lowest_bit(left));
        refused += tiles != NULL && !tgi_wish(solver, cell, tiles);
    }
    return refused;
}

static bool is_inked(const tgi_solver *solver, uint32_t cell, uint32_t count) {
    return !tgi_bits_empty(tgi_root(solver, cell), solver->words) && solver->ranks[cell] < count;
}

// Whether two inks meet at the cell, or it cannot have its own.
static bool is_troubled(tgi_solver *solver, tgi_inking inking, uint32_t cell, uint32_t count) {
    const uint64_t *wanted = tiles_for_cell(&inking, cell, solver->spare);
    uint32_t ink = ink_of_cell(inking, cell);
    bool troubled = ink == MIXED_INKS || (wanted != NULL && !tgi_bits_meet(tgi_domain(solver, cell),
                                                                           wanted, solver->words));
    for (uint32_t side = 0; !troubled && side < solver->sides; side++) {
        uint32_t neighbour = tgi_link(solver, cell, side);
        uint32_t theirs = is_inked(solver, neighbour, count) ? ink_of_cell(inking, neighbour) : ink;
        troubled = theirs != ink && theirs != MIXED_INKS;
    }
    return troubled;
}

// Lists the cells in solver->window, the troubled ones last.
static tg_status list_from_afar(tgi_solver *solver, tgi_inking inking, uint32_t count) {
    TG_TRY(tgi_begin_window(solver));
    uint32_t *cells = solver->window;
    uint32_t troubled = 0;
    for (uint32_t i = 0; i < count; i++) {
        cells[troubled] = solver->order[i];
        troubled += is_troubled(solver, inking, solver->order[i], count);
    }
    uint32_t found = tgi_spread_window(solver, troubled, WIDEST_TROUBLE).with_rim;
    uint32_t listed = 0;
    for (uint32_t i = 0; i < found; i++) {
        cells[listed] = cells[i];
        listed += is_inked(solver, cells[i], count);
    }
    for (uint32_t i = count; i-- > 0;) {
        if (solver->marks[solver->order[i]] != solver->mark)
            cells[listed++] = solver->order[i];
    }
    for (uint32_t i = 0; i < count / 2; i++) {
        uint32_t cell = cells[i];
        cells[i] = cells[count - 1 - i];
        cells[count - 1 - i] = cell;
    }
    return TG_OK;
}

bool tgi_misses_inks(tgi_solver *solver, tgi_inking inking, uint32_t cell) {
    const uint64_t *wanted = tiles_for_cell(&inking, cell, solver->spare);
    return wanted != NULL && !tgi_bits_within(tgi_root(solver, cell), wanted, solver->words);
}

tg_status tgi_wish_for_inks(tgi_solver *solver, tgi_inking inking, uint32_t count,
                            uint32_t *refused) {
    const uint32_t *cells = solver->order;
    *refused = 0;
    if (count > MOST_CELLS_AT_ONCE ||
        !tgi_wish_together(solver, cells, count, tiles_for_cell, &inking, refused)) {
        if (inking.inks->read_spots == 0)
            return TG_OK;
        TG_TRY(list_from_afar(solver, inking, count));
        *refused = tgi_wish_for_all(solver, solver->window, count, tiles_for_cell, &inking);
    }
    for (uint32_t i = 0; *refused > 0 && i < count; i++) {
        if (tgi_misses_inks(solver, inking, cells[i]))
            tgi_wish_for_spots(solver, inking.inks,
                               inking.spots + (size_t)cells[i] * inking.inks->spot_count, cells[i]);
    }
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

void tgi_count_inks(const tgi_inks *inks, const uint8_t *spots, uint32_t tile,
                    tgi_ink_count *count) {
    for (uint32_t left = inks->read_spots; left != 0; left &= left - 1) {
        const uint64_t *tiles = tiles_for_spot(inks, spots, tgi_lowest_bit(left));
        count->spots += tiles != NULL;
        count->misses += tiles != NULL && (tile == TG_NO_TILE || !tgi_bit(tiles, tile));
    }
}

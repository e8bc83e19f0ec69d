// The inner loops of colours.c. They are compiled once per instruction set.

// On each side of a square, a listed tile adds the row that fits its colour. If the tiles are
// `lost` ones, it adds the empty row where the colour lives on, which needs no branch. Otherwise
// they are all that is left, and the sum is what is allowed. `length` counts 32-bit words.
TG_INLINE void TG_ISA(forbid_by_rows)(const tgi_solver *solver, size_t count, bool lost,
                                      const uint32_t *domain, size_t length) {
    const tgi_colours *colours = solver->rules->colours;
    const size_t tested = lost ? length : 0;
    vi sums[TG_SIDES * 2 * MOST_ROW_WORDS / LANES];
    TG_UNROLL
    for (size_t k = 0; k < TG_SIDES * length / LANES; k++)
        sums[k] = vi_set(0);
    for (size_t i = 0; i < count; i++) {
        const colour_rows *rows = colours->rows + (size_t)solver->debts->listed[i] * TG_SIDES;
        TG_UNROLL
        for (size_t side = 0; side < TG_SIDES; side++) {
            const uint32_t *row = colours->table + rows[side].own;
            vi left = vi_set(0);
            TG_UNROLL
            for (size_t k = 0; k < tested; k += LANES)
                left = vi_or(left, vi_and(vi_load(row + k), vi_load(domain + k)));
            row = colours->table + (rows[side].fitting & (0U - (!lost || vi_is_zero(left))));
            vi *sum = sums + side * length / LANES;
            TG_UNROLL
            for (size_t k = 0; k < length / LANES; k++)
                sum[k] = vi_or(sum[k], vi_load(row + k * LANES));
        }
    }
    TG_UNROLL
    for (size_t k = 0; k < TG_SIDES * length / LANES; k++)
        vi_store((uint32_t *)solver->debts->forbidden + k * LANES,
                 vi_xor(sums[k], vi_set(lost ? 0 : UINT32_MAX)));
}

// Works out what each neighbour must lose, from what the cell has lost or from what it has left,
// whichever is less work.
TG_INLINE void TG_ISA(reckon_debt)(tgi_solver *solver, size_t cell, size_t words, bool by_rows) {
    const tgi_debts *debts = solver->debts;
    const uint64_t *domain = solver->domains + cell * words;
    const uint64_t *before =
        debts->owed[cell] == ALL_OWED ? NULL : solver->trail + debts->owed[cell] - FIRST_OFFSET + 1;
    bool lost =
        before != NULL && 2 * tgi_bits_count(before, words) < 3 * tgi_bits_count(domain, words);
    size_t count = list_tiles(domain, lost ? before : NULL, words, debts->listed);
    if (!by_rows)
        forbid_by_lists(solver, count, lost, domain);
    else if (lost)
        (TG_ISA(forbid_by_rows))(solver, count, true, (const uint32_t *)domain, 2 * words);
    else
        (TG_ISA(forbid_by_rows))(solver, count, false, (const uint32_t *)domain, 2 * words);
}

// Takes the forbidden tiles from a neighbour. False if that leaves it none.
TG_INLINE bool TG_ISA(charge_neighbour)(tgi_solver *solver, size_t neighbour, uint32_t side,
                                        size_t words) {
    uint32_t *domain = (uint32_t *)(solver->domains + neighbour * words);
    const uint32_t *forbidden = (const uint32_t *)(solver->debts->forbidden + side * words);
    uint64_t *entry = solver->trail + solver->trail_size;
    vi any_lost = vi_set(0);
    vi any_left = vi_set(0);
    // The entry is always written, and only kept if something changed: that needs no branch.
    entry[0] = neighbour;
    TG_UNROLL_SHORT
    for (size_t k = 0; k < 2 * words; k += LANES) {
        vi before = vi_load(domain + k);
        vi lost = vi_and(before, vi_load(forbidden + k));
        vi_store((uint32_t *)(entry + 1) + k, before);
        vi_store(domain + k, vi_xor(before, lost));
        any_lost = vi_or(any_lost, lost);
        any_left = vi_or(any_left, vi_xor(before, lost));
    }
    size_t changed = (size_t)vi_is_zero(any_lost) - 1;
    size_t *owed = &solver->debts->owed[neighbour];
    *owed |= changed & (0 - (size_t)(*owed == NOTHING_OWED)) & (solver->trail_size + FIRST_OFFSET);
    solver->trail_size += changed & (words + 1);
    return !((changed != 0) & vi_is_zero(any_left));
}

TG_INLINE bool TG_ISA(pay_debts_of)(tgi_solver *solver, size_t words, bool by_rows) {
    for (; solver->head < solver->trail_size; solver->head += words + 1) {
        uint32_t cell = (uint32_t)solver->trail[solver->head];
        if (solver->debts->owed[cell] == NOTHING_OWED)
            continue;
        if (solver->trail_size > solver->trail_room && !make_trail_room(solver))
            return false;
        TG_ISA(reckon_debt)(solver, cell, words, by_rows);
        solver->debts->owed[cell] = NOTHING_OWED;
        for (uint32_t side = 0; side < solver->sides; side++) {
            uint32_t neighbour = tgi_link(solver, cell, side);
            if (!TG_ISA(charge_neighbour)(solver, neighbour, side, words))
                return tgi_stop_at(solver, neighbour, TG_CAUSE_NEIGHBOURS, 0);
        }
    }
    return true;
}

static bool TG_ISA(pay_debts)(tgi_solver *solver) {
    if (solver->rules->colours->rows == NULL)
        return TG_ISA(pay_debts_of)(solver, solver->words, false);
    return solver->words == TG_BLOCK_WORDS ? TG_ISA(pay_debts_of)(solver, TG_BLOCK_WORDS, true)
                                           : TG_ISA(pay_debts_of)(solver, MOST_ROW_WORDS, true);
}

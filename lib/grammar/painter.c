#include "grammar/painter.h"

// A claim that was put at a cell, or with TG_NEVER a narrowing of its symbols.
struct tgi_painter_change {
    tgi_claim claim;
    uint64_t before; // The cell's `waiting`, or its `allowed`.
};

// `sign` is 1 or UINT64_MAX.
static void count_in_outlook(tgi_outlook *outlook, uint32_t cell, uint64_t content, uint64_t sign) {
    outlook->words[0] += sign * tgi_hash(cell, content);
    outlook->words[1] += sign * tgi_hash(content, cell + TG_GOLDEN_RATIO);
}

// Formulas have the top bit, which no set of symbols has.
static uint64_t formula_in_outlook(uint32_t formula) {
    return TG_SYMBOL_BIT(63) | formula;
}

static bool place_simple_claim(tgi_painter *painter, tgi_claim claim) {
    tgi_painter_cell *cell = &painter->cells[claim.cell];
    const tgi_formula *formula = &painter->formulas.all[claim.formula];
    uint64_t allowed = formula->kind == TG_HOLDS ? cell->allowed & formula->content : cell->allowed;
    if (allowed == 0 ||
        !TG_FORMULAS_GROW(&painter->formulas, painter->changes, painter->change_count + 1))
        return false;
    if (formula->kind == TG_HOLDS) {
        painter->changes[painter->change_count++] =
            (struct tgi_painter_change){{TG_NEVER, claim.cell}, cell->allowed};
        count_in_outlook(&painter->outlook, claim.cell, cell->allowed, UINT64_MAX);
        count_in_outlook(&painter->outlook, claim.cell, cell->allowed = allowed, 1);
        return true;
    }
    for (uint32_t at = cell->waiting; at != 0; at = (uint32_t)painter->changes[at].before) {
        if (painter->changes[at].claim.formula == claim.formula)
            return true;
        painter->formulas.work++;
    }
    painter->changes[painter->change_count] = (struct tgi_painter_change){claim, cell->waiting};
    cell->waiting = painter->change_count++;
    count_in_outlook(&painter->outlook, claim.cell, formula_in_outlook(claim.formula), 1);
    return true;
}

// Takes "and" apart.
static bool place_claim(tgi_painter *painter, tgi_claim claim) {
    tgi_formulas *formulas = &painter->formulas;
    if (claim.formula <= TG_ALWAYS)
        return claim.formula == TG_ALWAYS;
    for (uint32_t later = 0; tgi_formulas_spend(formulas, 1);) {
        const tgi_formula *formula = &formulas->all[claim.formula];
        if (formula->kind == TG_ALL_OF) {
            if (!TG_FORMULAS_GROW(formulas, formulas->pending, later + 1))
                break;
            formulas->pending[later++] =
                tgi_moved_claim(formulas->parts[formula->content + 1], claim.cell);
            claim = tgi_moved_claim(formulas->parts[formula->content], claim.cell);
        } else if (!place_simple_claim(painter, claim)) {
            break;
        } else if (later == 0) {
            return true;
        } else {
            claim = formulas->pending[--later];
        }
    }
    return false;
}

void tgi_painter_begin(tgi_painter *painter, const tg_regex *regex) {
    tgi_formulas *formulas = &painter->formulas;
    tgi_claim whole = tgi_claim_of_regex(formulas, regex);
    painter->cell_count = formulas->desc->width * formulas->desc->height;
    painter->change_count = 1;
    if (whole.formula == TG_NEVER ||
        !TG_FORMULAS_GROW(formulas, painter->cells, painter->cell_count + 1) ||
        !TG_FORMULAS_GROW(formulas, painter->symbols, painter->cell_count))
        return;
    for (uint32_t i = 0; i < painter->cell_count; i++)
        painter->cells[i].allowed = TG_SYMBOL_BIT(formulas->symbol_count) - 1;
    painter->possible = place_claim(painter, whole);
}

void tgi_unpaint(tgi_painter *painter) {
    const tgi_painter_cell *cell = &painter->cells[--painter->painted];
    while (painter->change_count > cell->changes) {
        struct tgi_painter_change change = painter->changes[--painter->change_count];
        if (change.claim.formula == TG_NEVER)
            painter->cells[change.claim.cell].allowed = change.before;
        else
            painter->cells[change.claim.cell].waiting = (uint32_t)change.before;
    }
    painter->outlook = cell->outlook;
}

bool tgi_paint(tgi_painter *painter, uint32_t symbol) {
    uint32_t index = painter->painted++;
    tgi_painter_cell *cell = &painter->cells[index];
    painter->symbols[index] = (uint8_t)symbol;
    cell->changes = painter->change_count;
    cell->outlook = painter->outlook;
    count_in_outlook(&painter->outlook, index, cell->allowed, UINT64_MAX);
    bool holds = tgi_formulas_spend(&painter->formulas, 1);
    for (uint32_t at = cell->waiting; holds && at != 0;
         at = (uint32_t)painter->changes[at].before) {
        uint32_t formula = painter->changes[at].claim.formula;
        count_in_outlook(&painter->outlook, index, formula_in_outlook(formula), UINT64_MAX);
        holds = place_claim(
            painter, tgi_moved_claim(tgi_remainder(&painter->formulas, formula, symbol), index));
    }
    if (!holds)
        tgi_unpaint(painter);
    return holds;
}

tgi_wide tgi_symbol_promise(tgi_painter *painter, uint32_t symbol) {
    tgi_wide promise = tgi_wide_of(1, 0);
    for (uint32_t at = painter->cells[painter->painted].waiting; at != 0;
         at = (uint32_t)painter->changes[at].before) {
        tgi_claim left =
            tgi_remainder(&painter->formulas, painter->changes[at].claim.formula, symbol);
        promise = tgi_wide_product(promise, painter->formulas.all[left.formula].share);
    }
    return promise;
}

// What a regex asks of a picture of one size, as a formula of "and" and "or" over what its cells
// hold.
//
// Cells are numbered row by row. A formula counts them from its own first, so one that occurs in
// many places is stored once, and so is what is left of it when that first cell is known.
#ifndef TG_GRAMMAR_FORMULA_H
#define TG_GRAMMAR_FORMULA_H

#include "base/keys.h"
#include "base/table.h"
#include "grammar/regex.h"
#include "grammar/wide.h"

enum { TG_NEVER, TG_ALWAYS };

// A formula at a place. TG_NEVER and TG_ALWAYS are at cell 0.
typedef struct tgi_claim {
    uint32_t formula, cell;
} tgi_claim;

typedef struct tgi_formula {
    enum { TG_HOLDS, TG_ALL_OF, TG_ANY_OF } kind;
    uint32_t part_count;
    uint64_t content; // The symbols that the cell may hold, or the index of the first part.
    // The share of all pictures that meet it, if its parts neither overlap nor depend on each
    // other.
    tgi_wide share;
} tgi_formula;

// Starts with its first five fields. After a failure it makes only TG_NEVER, so one check of
// `status` will do.
typedef struct tgi_formulas {
    tgi_pool *pool;
    tg_error *error;
    const tg_pictures_desc *desc;
    uint32_t symbol_count;
    uint64_t budget;

    tg_status status;
    uint64_t work;
    tgi_formula *all;
    tgi_claim *parts;
    tgi_claim *pending; // Parts that have yet to be joined.
    struct tgi_remainder_frame *frames;
    uint32_t count, part_count, pending_count;
    tgi_table by_content, remainders;
} tgi_formulas;

// These three return whether all is still well.
bool tgi_formulas_note(tgi_formulas *formulas, tg_status status);
bool tgi_formulas_spend(tgi_formulas *formulas, uint64_t work);
// As TG_GROW, with the address of the pointer.
bool tgi_formulas_grow(tgi_formulas *formulas, void *items, uint64_t count, size_t item_size);

#define TG_FORMULAS_GROW(formulas, items, count) \
    tgi_formulas_grow(formulas, &(items), count, sizeof *(items))

TG_INLINE tgi_claim tgi_moved_claim(tgi_claim claim, uint32_t cells) {
    return (tgi_claim){claim.formula, claim.formula > TG_ALWAYS ? claim.cell + cells : 0};
}

TG_INLINE uint64_t tgi_claim_key(tgi_claim claim) {
    return tgi_key(claim.cell, claim.formula);
}

TG_INLINE tgi_claim tgi_claim_of_key(uint64_t key) {
    return (tgi_claim){(uint32_t)key, (uint32_t)(key >> 32)};
}

tgi_claim tgi_claim_symbols(tgi_formulas *formulas, uint64_t symbols, uint32_t cell);
tgi_claim tgi_claim_both(tgi_formulas *formulas, tgi_claim a, tgi_claim b);

// Add the choices, and then join those that have come since `pending_count` was `first`.
void tgi_add_choice(tgi_formulas *formulas, tgi_claim choice);
tgi_claim tgi_claim_any(tgi_formulas *formulas, uint32_t first);

// What is left of a formula at cell 0 if that cell holds `symbol`.
tgi_claim tgi_remainder(tgi_formulas *formulas, uint32_t formula, uint32_t symbol);

// The claim of the whole picture, whose size is the desc's.
tgi_claim tgi_claim_of_regex(tgi_formulas *formulas, const tg_regex *regex);

#endif

#include "grammar/formula.h"

#include "base/bits.h"

enum { PROGRESS_SHIFT = 18 };

static const tgi_claim never = {TG_NEVER, 0};
static const tgi_claim always = {TG_ALWAYS, 0};

bool tgi_formulas_note(tgi_formulas *formulas, tg_status status) {
    formulas->status = formulas->status == TG_OK ? status : formulas->status;
    return formulas->status == TG_OK;
}

bool tgi_formulas_spend(tgi_formulas *formulas, uint64_t work) {
    const tg_pictures_desc *desc = formulas->desc;
    bool tells = desc->progress != NULL &&
                 (formulas->work + work) >> PROGRESS_SHIFT != formulas->work >> PROGRESS_SHIFT;
    formulas->work += work;
    if (formulas->status == TG_OK && formulas->work > formulas->budget)
        formulas->status =
            TG_FAIL(formulas->error, TG_E_BUDGET,
                    "the budget of %llu ran out at %ux%u; raise it, or try a smaller size",
                    (unsigned long long)formulas->budget, desc->width, desc->height);
    if (formulas->status == TG_OK && tells &&
        desc->progress(desc->user, (double)formulas->work / (double)formulas->budget) != 0)
        formulas->status =
            TG_FAIL(formulas->error, TG_E_CANCELLED, "the progress callback asked to stop");
    return formulas->status == TG_OK;
}

bool tgi_formulas_grow(tgi_formulas *formulas, void *items, uint64_t count, size_t item_size) {
    void *memory;
    if (formulas->status == TG_OK && count > INT32_MAX)
        formulas->status = TG_FAIL(formulas->error, TG_E_LIMIT,
                                   "the expression needs more than 2^31 terms at this size");
    if (formulas->status != TG_OK)
        return false;
    tgi_memcpy(&memory, items, sizeof memory);
    memory = tgi_grow(formulas->pool, memory, count, item_size, formulas->error);
    if (memory != NULL)
        tgi_memcpy(items, &memory, sizeof memory);
    return tgi_formulas_note(formulas, memory != NULL ? TG_OK : TG_E_MEMORY);
}

static tgi_wide share_of_formula(const tgi_formulas *formulas, const tgi_formula *formula,
                                 const tgi_claim *parts) {
    if (formula->kind == TG_HOLDS)
        return tgi_wide_of((double)tgi_bits_count(&formula->content, 1) / formulas->symbol_count,
                           0);
    tgi_wide share = formulas->all[parts[0].formula].share;
    for (uint32_t i = 1; i < formula->part_count; i++) {
        tgi_wide other = formulas->all[parts[i].formula].share;
        share = formula->kind == TG_ALL_OF ? tgi_wide_product(share, other)
                                           : tgi_wide_sum(share, other);
    }
    return share.exponent >= 0 ? tgi_wide_of(1, 0) : share;
}

// Finds the formula, or adds it. The first of its parts is at cell 0.
static uint32_t intern_formula(tgi_formulas *formulas, tgi_formula formula,
                               const tgi_claim *parts) {
    uint64_t key = tgi_hash(formula.kind, formula.content);
    for (uint32_t i = 0; i < formula.part_count; i++)
        key = tgi_hash(key, tgi_claim_key(parts[i]));
    uint64_t number = 0;
    for (key |= 1; tgi_table_get(&formulas->by_content, key, &number); key += 2) {
        const tgi_formula *known = &formulas->all[number];
        if (known->kind == formula.kind && known->part_count == formula.part_count &&
            (formula.kind == TG_HOLDS ? known->content == formula.content
                                      : tgi_memcmp(formulas->parts + known->content, parts,
                                                   formula.part_count * sizeof *parts) == 0))
            return (uint32_t)number;
    }
    // A new one costs more than its time, so that the budget bounds memory too.
    if (!tgi_formulas_spend(formulas, 8 + formula.part_count) ||
        !TG_FORMULAS_GROW(formulas, formulas->all, formulas->count + 1) ||
        !TG_FORMULAS_GROW(formulas, formulas->parts,
                          (uint64_t)formulas->part_count + formula.part_count) ||
        !tgi_formulas_note(formulas, tgi_table_put(&formulas->by_content, formulas->pool, key,
                                                   formulas->count, formulas->error)))
        return TG_NEVER;
    formula.share = share_of_formula(formulas, &formula, parts);
    formula.content = formula.kind == TG_HOLDS ? formula.content : formulas->part_count;
    for (uint32_t i = 0; i < formula.part_count; i++)
        formulas->parts[formulas->part_count++] = parts[i];
    formulas->all[formulas->count] = formula;
    return formulas->count++;
}

tgi_claim tgi_claim_symbols(tgi_formulas *formulas, uint64_t symbols, uint32_t cell) {
    uint64_t every = TG_SYMBOL_BIT(formulas->symbol_count) - 1;
    symbols &= every;
    if (symbols == 0 || symbols == every)
        return symbols == 0 ? never : always;
    return tgi_moved_claim(
        (tgi_claim){
            intern_formula(formulas, (tgi_formula){.kind = TG_HOLDS, .content = symbols}, NULL), 0},
        cell);
}

static bool are_about_one_cell(const tgi_formulas *formulas, tgi_claim a, tgi_claim b) {
    return a.cell == b.cell && formulas->all[a.formula].kind == TG_HOLDS &&
           formulas->all[b.formula].kind == TG_HOLDS;
}

tgi_claim tgi_claim_both(tgi_formulas *formulas, tgi_claim a, tgi_claim b) {
    if (a.formula <= TG_ALWAYS || b.formula <= TG_ALWAYS || tgi_claim_key(a) == tgi_claim_key(b))
        return a.formula == TG_NEVER || b.formula == TG_ALWAYS ? a : b;
    if (are_about_one_cell(formulas, a, b))
        return tgi_claim_symbols(
            formulas, formulas->all[a.formula].content & formulas->all[b.formula].content, a.cell);
    tgi_claim first = tgi_claim_key(a) < tgi_claim_key(b) ? a : b;
    tgi_claim second = tgi_claim_key(a) < tgi_claim_key(b) ? b : a;
    const tgi_claim parts[] = {{first.formula, 0}, {second.formula, second.cell - first.cell}};
    return tgi_moved_claim(
        (tgi_claim){
            intern_formula(formulas, (tgi_formula){.kind = TG_ALL_OF, .part_count = 2}, parts), 0},
        first.cell);
}

void tgi_add_choice(tgi_formulas *formulas, tgi_claim choice) {
    tgi_formula formula = formulas->all[choice.formula];
    uint32_t count = formula.kind == TG_ANY_OF ? formula.part_count : choice.formula != TG_NEVER;
    if (!tgi_formulas_spend(formulas, count) ||
        !TG_FORMULAS_GROW(formulas, formulas->pending, (uint64_t)formulas->pending_count + count))
        return;
    for (uint32_t i = 0; i < count; i++)
        formulas->pending[formulas->pending_count++] =
            formula.kind == TG_ANY_OF
                ? tgi_moved_claim(formulas->parts[formula.content + i], choice.cell)
                : choice;
}

// Shell's method, with Knuth's gaps.
static void sort_claims(tgi_claim *claims, uint32_t count) {
    uint32_t gap = 1;
    while (gap < count / 3)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
        for (uint32_t i = gap; i < count; i++) {
            tgi_claim claim = claims[i];
            uint32_t at = i;
            for (; at >= gap && tgi_claim_key(claims[at - gap]) > tgi_claim_key(claim); at -= gap)
                claims[at] = claims[at - gap];
            claims[at] = claim;
        }
    }
}

// With choices in order and none twice, a formula has only so many different remainders.
tgi_claim tgi_claim_any(tgi_formulas *formulas, uint32_t first) {
    uint32_t given = formulas->pending_count - first;
    formulas->pending_count = first;
    if (given == 0)
        return never;
    tgi_claim *choices = formulas->pending + first;
    sort_claims(choices, given);
    uint32_t count = 0;
    for (uint32_t i = 0; i < given; i++) {
        if (choices[i].formula == TG_ALWAYS)
            return always;
        if (count > 0 && are_about_one_cell(formulas, choices[count - 1], choices[i]))
            choices[count - 1] =
                tgi_claim_symbols(formulas,
                                  formulas->all[choices[count - 1].formula].content |
                                      formulas->all[choices[i].formula].content,
                                  choices[i].cell);
        else if (count == 0 || tgi_claim_key(choices[count - 1]) != tgi_claim_key(choices[i]))
            choices[count++] = choices[i];
        if (choices[count - 1].formula <= TG_ALWAYS)
            return choices[count - 1];
    }
    if (count == 1)
        return choices[0];
    uint32_t cell = choices[0].cell;
    for (uint32_t i = 0; i < count; i++)
        choices[i].cell -= cell;
    return tgi_moved_claim(
        (tgi_claim){intern_formula(formulas, (tgi_formula){.kind = TG_ANY_OF, .part_count = count},
                                   choices),
                    0},
        cell);
}

struct tgi_remainder_frame {
    uint32_t formula;
    uint32_t known; // How many of its parts have their remainders.
};

static bool find_remainder(const tgi_formulas *formulas, tgi_claim claim, uint32_t symbol,
                           tgi_claim *remainder) {
    const tgi_formula *formula = &formulas->all[claim.formula];
    uint64_t key = 0;
    if (claim.cell > 0)
        *remainder = claim;
    else if (formula->kind == TG_HOLDS)
        *remainder = formula->content >> symbol & 1 ? always : never;
    else if (tgi_table_get(&formulas->remainders, (uint64_t)claim.formula << 6 | symbol, &key))
        *remainder = tgi_claim_of_key(key);
    else
        return false;
    return true;
}

static void join_remainders(tgi_formulas *formulas, uint32_t number, uint32_t symbol) {
    tgi_formula formula = formulas->all[number];
    uint32_t first = formulas->pending_count;
    tgi_claim joined = always;
    for (uint32_t i = 0; i < formula.part_count; i++) {
        tgi_claim part = never;
        find_remainder(formulas, formulas->parts[formula.content + i], symbol, &part);
        if (formula.kind == TG_ALL_OF)
            joined = tgi_claim_both(formulas, joined, part);
        else
            tgi_add_choice(formulas, part);
    }
    joined = formula.kind == TG_ALL_OF ? joined : tgi_claim_any(formulas, first);
    if (tgi_formulas_spend(formulas, 4))
        tgi_formulas_note(formulas, tgi_table_put(&formulas->remainders, formulas->pool,
                                                  (uint64_t)number << 6 | symbol,
                                                  tgi_claim_key(joined), formulas->error));
}

tgi_claim tgi_remainder(tgi_formulas *formulas, uint32_t formula, uint32_t symbol) {
    tgi_claim result = never;
    // Formulas nest as deep as a picture is wide, which is too deep for the machine's stack.
    for (uint32_t depth = 0, wanted = formula; formulas->status == TG_OK;) {
        if (depth == 0 && find_remainder(formulas, (tgi_claim){formula, 0}, symbol, &result))
            return result;
        if (wanted != TG_NEVER) {
            if (!TG_FORMULAS_GROW(formulas, formulas->frames, depth + 1))
                break;
            formulas->frames[depth++] = (struct tgi_remainder_frame){wanted, 0};
        }
        struct tgi_remainder_frame *frame = &formulas->frames[depth - 1];
        const tgi_formula *whole = &formulas->all[frame->formula];
        const tgi_claim *parts = formulas->parts + whole->content;
        while (frame->known < whole->part_count &&
               find_remainder(formulas, parts[frame->known], symbol, &result))
            frame->known++;
        wanted = frame->known < whole->part_count ? parts[frame->known].formula : TG_NEVER;
        if (wanted == TG_NEVER)
            join_remainders(formulas, formulas->frames[--depth].formula, symbol);
    }
    return never;
}

// From a regex and a size to a formula. A concatenation is a choice of where to cut.
#include "grammar/formula.h"

typedef struct sized_term {
    uint32_t node;
    uint32_t size[2];
} sized_term;

typedef struct sizing_frame {
    sized_term term;
    uint32_t cut;          // The next to try.
    uint32_t first_choice; // Among the pending ones.
} sizing_frame;

typedef struct sizer {
    tgi_formulas *formulas;
    const tgi_regex_node *nodes;
    tgi_table claims;
    sizing_frame *frames;
    uint32_t depth;
} sizer;

static uint64_t key_of_term(sized_term term) {
    return (uint64_t)term.node << 32 | term.size[0] << 16 | term.size[1];
}

// False if the term has yet to be made. It then has a frame on top, and the caller starts again
// later.
static bool need_term(sizer *work, sized_term term, tgi_claim *claim) {
    const tgi_regex_node *node = &work->nodes[term.node];
    uint64_t key = 0;
    bool empty = term.size[0] == 0 || term.size[1] == 0;
    *claim = (tgi_claim){empty && node->has_empty ? TG_ALWAYS : TG_NEVER, 0};
    for (size_t axis = 0; axis < 2; axis++) {
        if (empty || term.size[axis] < node->least[axis] || term.size[axis] > node->most[axis])
            return true;
    }
    if (tgi_table_get(&work->claims, key_of_term(term), &key)) {
        *claim = tgi_claim_of_key(key);
        return true;
    }
    if (TG_FORMULAS_GROW(work->formulas, work->frames, work->depth + 1))
        work->frames[work->depth++] = (sizing_frame){term, 0, work->formulas->pending_count};
    return false;
}

// The first cut after `cut` that both sides' bounds allow, or one past the end.
static uint32_t next_cut(const tgi_regex_node *first, const tgi_regex_node *second, uint32_t axis,
                         uint32_t length, uint32_t cut) {
    if (cut == length)
        return length + 1;
    size_t next = tgi_max_size(tgi_max_size(cut + 1, first->least[axis]),
                               length - tgi_min_size(length, second->most[axis]));
    return next <= first->most[axis] && next + second->least[axis] <= length ? (uint32_t)next
                                                                             : length;
}

// A star is one of its operand, and then itself.
static bool add_cuts(sizer *work, uint32_t depth) {
    sized_term term = work->frames[depth].term;
    const tgi_regex_node *node = &work->nodes[term.node];
    uint32_t axis = node->axis;
    sized_term sides[2] = {term, term};
    sides[0].node = node->operands[0];
    sides[1].node = node->op == TG_STAR ? term.node : node->operands[1];
    for (uint32_t cut; (cut = work->frames[depth].cut) <= term.size[axis] &&
                       tgi_formulas_spend(work->formulas, 1);) {
        tgi_claim claims[2] = {{TG_NEVER, 0}, {TG_NEVER, 0}};
        sides[0].size[axis] = cut;
        sides[1].size[axis] = term.size[axis] - cut;
        if ((cut > 0 || node->op != TG_STAR) && !need_term(work, sides[0], &claims[0]))
            return false;
        if (claims[0].formula != TG_NEVER && !need_term(work, sides[1], &claims[1]))
            return false;
        claims[1] = tgi_moved_claim(claims[1], axis == 0 ? cut : cut * work->formulas->desc->width);
        tgi_add_choice(work->formulas, tgi_claim_both(work->formulas, claims[0], claims[1]));
        work->frames[depth].cut = next_cut(&work->nodes[sides[0].node], &work->nodes[sides[1].node],
                                           axis, term.size[axis], cut);
    }
    return true;
}

// Adds the choices of the term on top. False if it must wait for another.
static bool add_term_choices(sizer *work) {
    sized_term term = work->frames[work->depth - 1].term;
    const tgi_regex_node *node = &work->nodes[term.node];
    if (node->op == TG_ATOM) {
        tgi_add_choice(work->formulas, tgi_claim_symbols(work->formulas, node->symbols, 0));
        return true;
    }
    if (node->op >= TG_CONCATENATION)
        return add_cuts(work, work->depth - 1);
    tgi_claim claims[2];
    for (size_t i = 0; i < 2; i++) {
        term.node = node->operands[i];
        if (!need_term(work, term, &claims[i]))
            return false;
    }
    if (node->op == TG_UNION)
        tgi_add_choice(work->formulas, claims[0]);
    tgi_add_choice(work->formulas, node->op == TG_UNION
                                       ? claims[1]
                                       : tgi_claim_both(work->formulas, claims[0], claims[1]));
    return true;
}

tgi_claim tgi_claim_of_regex(tgi_formulas *formulas, const tg_regex *regex) {
    sizer work = {.formulas = formulas, .nodes = regex->nodes};
    tgi_claim claim = {TG_NEVER, 0};
    formulas->count = TG_ALWAYS + 1;
    if (!TG_FORMULAS_GROW(formulas, formulas->all, formulas->count))
        return claim;
    formulas->all[TG_ALWAYS].share = tgi_wide_of(1, 0);
    need_term(&work, (sized_term){regex->root, {formulas->desc->width, formulas->desc->height}},
              &claim);
    while (work.depth > 0 && tgi_formulas_spend(formulas, 4)) {
        if (!add_term_choices(&work))
            continue;
        const sizing_frame *frame = &work.frames[--work.depth];
        claim = tgi_claim_any(formulas, frame->first_choice);
        if (formulas->status == TG_OK)
            tgi_formulas_note(formulas,
                              tgi_table_put(&work.claims, formulas->pool, key_of_term(frame->term),
                                            tgi_claim_key(claim), formulas->error));
    }
    tgi_free(formulas->pool, work.frames);
    tgi_free(formulas->pool, work.claims.slots);
    return claim;
}

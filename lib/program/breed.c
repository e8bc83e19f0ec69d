// Interactive breeding, after chapter 4 of Frade (2012).
#include "base/abi.h"
#include "base/maths.h"
#include "program/genes.h"

#include "tilegen/evolve.h"

enum { MOST_ATTEMPTS = 20, MOST_BRED = 4096 };

#define TG_OP_RANGE(first, last) (2 * TG_OP_BIT(last) - TG_OP_BIT(first))

static const tgi_gene_pool breeding_pool = {
    TG_OP_RANGE(TG_OP_PLUS, TG_OP_MULTIPLY) | TG_OP_RANGE(TG_OP_SIN, TG_OP_ATAN) |
        TG_OP_RANGE(TG_OP_SMOOTH, TG_OP_FFT) | TG_OP_BIT(TG_OP_LOG) | TG_OP_BIT(TG_OP_POWER) |
        TG_OP_BIT(TG_OP_SAFE_DIVIDE) | TG_OP_BIT(TG_OP_MOD) | TG_OP_BIT(TG_OP_SQRT) |
        TG_OP_BIT(TG_OP_NEGATIVE),
    TG_OP_RANGE(TG_OP_RAND, TG_OP_SPHERE)};

typedef struct breeder {
    tgi_random random;
    tgi_tree parents[2], spare, child;
    uint32_t parent_count;
} breeder;

static void swap_subtrees(breeder *work, tgi_tree parent, uint32_t first) {
    uint32_t second = tgi_random_below(&work->random, parent.count);
    uint32_t early = first < second ? first : second;
    uint32_t late = first + second - early;
    bool apart = late >= early + tgi_subtree(parent, early).count;
    tgi_graft(parent, late, tgi_subtree(parent, early), TG_DEEPEST_TREE,
              apart ? &work->spare : &work->child);
    if (apart)
        tgi_graft(work->spare, early, tgi_subtree(parent, late), TG_DEEPEST_TREE, &work->child);
}

static void mutate_parent(breeder *work, tgi_tree parent) {
    uint32_t at = tgi_random_below(&work->random, parent.count);
    uint32_t kind = tgi_random_below(&work->random, 3);
    if (kind == 0) {
        tgi_grow_tree(&breeding_pool, &work->random, tgi_random_below(&work->random, 4), false,
                      &work->spare);
        tgi_graft(parent, at, work->spare, TG_DEEPEST_TREE, &work->child);
    } else if (kind == 1) {
        uint32_t inner = at + tgi_random_below(&work->random, tgi_subtree(parent, at).count);
        tgi_graft(parent, at, tgi_subtree(parent, inner), TG_DEEPEST_TREE, &work->child);
    } else {
        swap_subtrees(work, parent, at);
    }
}

static void conceive_child(breeder *work) {
    if (work->parent_count == 0) {
        tgi_grow_tree(&breeding_pool, &work->random, 1 + tgi_random_below(&work->random, 5), false,
                      &work->child);
        return;
    }
    uint32_t first = tgi_random_below(&work->random, work->parent_count);
    tgi_tree parent = work->parents[first];
    if (work->parent_count == 1 || tgi_random_below(&work->random, 10) == 0) {
        mutate_parent(work, parent);
        return;
    }
    tgi_tree other = work->parents[1 - first];
    uint32_t at = tgi_random_below(&work->random, parent.count);
    tgi_graft(parent, at, tgi_subtree(other, tgi_random_below(&work->random, other.count)),
              TG_DEEPEST_TREE, &work->child);
}

// Of what a coarse look at the terrain shows. 0 if it is flat.
static tg_status look_at_terrain(const tg_program *program, uint64_t *look, tg_error *error) {
    enum { SIDE = 16 };
    double heights[SIDE * SIDE];
    TG_TRY(tg_program_values(program, &(tg_grid){1, 1, SIDE, SIDE, 0.59}, heights, 0, NULL, error));
    *look = 0;
    for (size_t i = 1; i < TG_COUNT_OF(heights); i++)
        *look = heights[i] != heights[0] ? tgi_hash(*look + i, tgi_double_bits(heights[i])) : *look;
    return TG_OK;
}

// A child that is flat, past a limit, or like one before it, would waste a place. It gets other
// tries.
static tg_status breed_programs(tgi_pool *scratch, const tg_breed_desc *desc, tg_program **programs,
                                uint32_t count, tg_error *error) {
    breeder work = {.random = {tgi_hash(desc->seed, 0)}};
    uint64_t *looks;
    uint64_t seeds[2] = {desc->seed, 0};
    TG_ALLOC(scratch, looks, count, error);
    TG_ALLOC(scratch, work.child.genes, 4 * (size_t)TG_MOST_GENES, error);
    work.spare.genes = work.child.genes + TG_MOST_GENES;
    for (size_t i = 0; i < 2; i++) {
        work.parents[work.parent_count].genes = work.child.genes + (2 + i) * TG_MOST_GENES;
        if (desc->parents[i] == NULL)
            continue;
        seeds[work.parent_count] = desc->parents[i]->seed;
        TG_TRY(tgi_tree_of_program(desc->parents[i], &work.parents[work.parent_count++], error));
    }
    for (uint32_t i = 0, attempts = 0; i < count; attempts++) {
        bool parent = i < work.parent_count;
        if (!parent)
            conceive_child(&work);
        tg_program_release(programs[i]);
        programs[i] = NULL;
        tg_error cause;
        tg_status status =
            tgi_program_of_tree(scratch->context, parent ? work.parents[i] : work.child,
                                seeds[parent ? i : 0], &programs[i], &cause);
        if (status == TG_E_LIMIT && !parent && attempts < MOST_ATTEMPTS)
            continue;
        if (status != TG_OK)
            return TG_FAIL(error, status, "%s", cause.message);
        TG_TRY(look_at_terrain(programs[i], &looks[i], error));
        bool novel = looks[i] != 0;
        for (uint32_t other = 0; other < i; other++)
            novel &= looks[other] != looks[i];
        if (parent || novel || attempts >= MOST_ATTEMPTS) {
            i++;
            attempts = 0;
        }
    }
    return TG_OK;
}

tg_status tg_program_breed(tg_context *context, const tg_breed_desc *desc, tg_program **programs,
                           size_t count, tg_error *error) {
    TG_REQUIRE(programs, error);
    if (count == 0 || count > MOST_BRED)
        return TG_FAIL(error, TG_E_ARGUMENT, "count is %zu; it must be from 1 to %d", count,
                       MOST_BRED);
    for (uint32_t i = 0; i < count; i++)
        programs[i] = NULL;
    TG_REQUIRE(context, error);
    tg_breed_desc options;
    TG_TRY(TG_READ_DESC(tg_breed_desc, &options, desc, error));
    TG_TRY(tgi_check_reserved(options.reserved, error));
    tgi_pool scratch = {context, NULL};
    tg_status status = breed_programs(&scratch, &options, programs, (uint32_t)count, error);
    for (uint32_t i = 0; status != TG_OK && i < count; i++) {
        tg_program_release(programs[i]);
        programs[i] = NULL;
    }
    tgi_pool_clear(&scratch);
    return status;
}

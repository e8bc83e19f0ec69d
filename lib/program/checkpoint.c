// Saving and loading a search. Operations are stored by name, so that their numbers may change.
#include "base/maths.h"
#include "program/population.h"
#include "store/envelope.h"

static uint64_t settings_fingerprint(const tg_population *population) {
    const tg_population_desc *desc = &population->desc;
    const tg_goal_desc *goal = &population->goal;
    const double settings[] = {desc->count,
                               desc->terminals,
                               desc->depth_limit,
                               desc->tournament,
                               (double)desc->crossover,
                               desc->fitness != NULL,
                               goal->slope_limit,
                               goal->accessible_share,
                               goal->edge_share,
                               goal->accessible_weight,
                               goal->edge_weight};
    uint64_t hash = desc->seed;
    for (size_t i = 0; i < TG_COUNT_OF(settings); i++)
        hash = tgi_hash(hash, tgi_double_bits(settings[i]));
    for (uint64_t ops = population->genes.functions; ops != 0; ops &= ops - 1)
        hash = tgi_hash(hash, tgi_hash_text(tgi_text_of(tgi_functions[tgi_lowest_bit(ops)].name)));
    return hash;
}

static void put_population(const void *subject, tgi_writer *out) {
    const tg_population *population = subject;
    tgi_put(out, settings_fingerprint(population), 8);
    tgi_put_u32(out, population->current.number);
    for (uint32_t i = 0; i < population->desc.count; i++) {
        const tgi_individual *member = &population->current.members[i];
        tgi_put_double(out, member->fitness);
        tgi_put_u32(out, member->tree.count);
        for (const tgi_gene *gene = member->tree.genes;
             gene < member->tree.genes + member->tree.count; gene++) {
            tgi_put_text(out, tgi_text_of(tgi_functions[gene->op].name));
            tgi_put(out, gene->children, 1);
            if (gene->op == TG_OP_NUMBER)
                tgi_put_double(out, gene->value);
        }
    }
}

tg_status tg_population_save(const tg_population *population, void *bytes, size_t capacity,
                             size_t *count, tg_error *error) {
    TG_REQUIRE(count, error);
    *count = 0;
    TG_REQUIRE(population, error);
    return tgi_seal(TG_STORED_POPULATION, put_population, population, bytes, capacity, count,
                    error);
}

static tgi_gene get_gene(const tgi_gene_pool *pool, tgi_reader *in) {
    tgi_text name = tgi_get_text(in);
    tgi_gene gene = {name.length > 0 ? tgi_function_named(name) : TG_OP_NUMBER,
                     (uint32_t)tgi_get(in, 1), 0};
    gene.value = name.length == 0 ? tgi_get_double(in) : 0;
    bool known =
        ((gene.children == 0 ? pool->terminals : pool->functions) & TG_OP_BIT(gene.op)) != 0;
    in->broken |= !known || !tgi_within(gene.value, 0, 10) ||
                  (gene.children != 0 && gene.children != tgi_functions[gene.op].operands);
    return gene;
}

static tg_status get_population(tg_population *population, tgi_reader *in, tg_error *error) {
    tgi_generation *current = &population->current;
    if (tgi_get(in, 8) != settings_fingerprint(population))
        return TG_FAIL(
            error, TG_E_NOT_FOUND,
            "this search was saved with another seed, goal or other settings; give the same ones");
    current->number = tgi_get_below(in, UINT32_MAX);
    TG_ALLOC(&current->pool, current->members, population->desc.count, error);
    for (tgi_individual *member = current->members;
         !in->broken && member < current->members + population->desc.count; member++) {
        member->fitness = tgi_get_double(in);
        member->tree.count = tgi_get_below(in, TG_MOST_GENES + 1);
        TG_ALLOC(&current->pool, member->tree.genes, member->tree.count, error);
        for (uint32_t i = 0; i < member->tree.count; i++)
            member->tree.genes[i] = get_gene(&population->genes, in);
        in->broken |= !tgi_is_finite(member->fitness) ||
                      tgi_tree_depth(member->tree) > population->desc.depth_limit;
    }
    return TG_OK;
}

tg_status tg_population_load(tg_context *context, const tg_population_desc *desc, const void *bytes,
                             size_t length, tg_population **population, tg_error *error) {
    TG_REQUIRE_OUT(population, error);
    tgi_reader in;
    TG_TRY(tgi_unseal(TG_STORED_POPULATION, bytes, length, &in, error));
    TG_TRY(tgi_population_begin(context, desc, population, error));
    return tgi_population_end(
        population, tgi_load_outcome(&in, get_population(*population, &in, error), error));
}

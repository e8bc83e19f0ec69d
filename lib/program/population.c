// The handle of a search, and its settings.
#include "program/population.h"

#include "base/abi.h"
#include "program/metrics.h"

static const char frades_functions[] =
    "plus minus multiply sin cos tan atan exp myLog myPower myDivide mySqrt negative";

static tg_status choose_genes(tg_population *population, tg_error *error) {
    const tg_population_desc *desc = &population->desc;
    if (desc->terminals > TG_TERMINALS_POSITION)
        return TG_FAIL(error, TG_E_ARGUMENT, "terminals is %u; use a TG_TERMINALS_* value",
                       desc->terminals);
    population->genes.terminals =
        TG_OP_BIT(TG_OP_NUMBER) |
        (desc->terminals != TG_TERMINALS_POSITION ? TG_OP_BIT(TG_OP_NOISE) : 0) |
        (desc->terminals != TG_TERMINALS_NOISE ? TG_OP_BIT(TG_OP_X) | TG_OP_BIT(TG_OP_Y) : 0);
    tgi_text rest = tgi_text_of(desc->functions != NULL ? desc->functions : frades_functions);
    for (tgi_text name; (name = tgi_text_word(&rest)).length > 0;) {
        uint32_t op = tgi_function_named(name);
        if (!tgi_is_plain_function(op))
            return TG_FAIL(
                error, TG_E_ARGUMENT,
                "\"%.*s\" is not a function that a search can use; name others, between spaces",
                TG_TEXT(name));
        population->genes.functions |= TG_OP_BIT(op);
    }
    return population->genes.functions != 0
               ? TG_OK
               : TG_FAIL(error, TG_E_ARGUMENT, "functions must name at least one");
}

static tg_status read_settings(tg_population *population, const tg_population_desc *given,
                               tg_error *error) {
    tg_population_desc *desc = &population->desc;
    TG_TRY(TG_READ_DESC(tg_population_desc, desc, given, error));
    TG_TRY_AT(tgi_read_goal(&population->goal, desc->goal, error), error, "goal");
    TG_TRY(tgi_default_count(&desc->count, 500, 1 << 16, "count", error));
    TG_TRY(tgi_default_count(&desc->depth_limit, 17, 32, "depth_limit", error));
    TG_TRY(tgi_default_count(&desc->tournament, 7, 256, "tournament", error));
    TG_TRY(tgi_default_real(&desc->crossover, 0.7F, FLT_MIN, 1, "crossover", error));
    if (desc->depth_limit < 6)
        return TG_FAIL(error, TG_E_ARGUMENT, "depth_limit is %u; the first trees need 6",
                       desc->depth_limit);
    TG_TRY(choose_genes(population, error));
    return tgi_inner_context(population->object.pool.context, &population->worker, error);
}

tg_status tgi_population_begin(tg_context *context, const tg_population_desc *desc,
                               tg_population **population, tg_error *error) {
    TG_REQUIRE_OUT(population, error);
    TG_REQUIRE(context, error);
    *population = tgi_object_create(context, sizeof **population, error);
    if (*population == NULL)
        return TG_E_MEMORY;
    (*population)->current.pool.context = context;
    return tgi_population_end(population, read_settings(*population, desc, error));
}

tg_status tgi_population_end(tg_population **population, tg_status status) {
    if (status != TG_OK) {
        tg_population_release(*population);
        *population = NULL;
    }
    return status;
}

void tg_population_retain(tg_population *population) {
    if (population != NULL)
        tgi_object_retain(&population->object);
}

void tg_population_release(tg_population *population) {
    if (population == NULL || !tgi_object_drop(&population->object))
        return;
    tgi_pool_clear(&population->current.pool);
    tg_context_release(population->worker);
    tgi_object_destroy(&population->object);
}

tg_status tg_population_program(const tg_population *population, uint32_t index,
                                tg_program **program, tg_error *error) {
    TG_REQUIRE_OUT(program, error);
    TG_REQUIRE(population, error);
    if (index >= population->desc.count)
        return TG_FAIL(error, TG_E_RANGE, "there is no program %u; there are %u", index,
                       population->desc.count);
    return tgi_program_of_tree(population->object.pool.context,
                               population->current.members[index].tree, population->desc.seed,
                               program, error);
}

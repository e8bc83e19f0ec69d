// Automated search, after chapter 5 of Frade (2012): Koza's operators, with the best kept.
#include "base/abi.h"
#include "base/maths.h"
#include "base/table.h"
#include "program/maps.h"
#include "program/population.h"

enum { MOST_CONCEPTIONS = 8 };

typedef struct judging {
    const tg_population *population;
    tgi_individual *members;
} judging;

static tg_status measure_program(const tg_population *population, const tg_program *program,
                                 tgi_pool *scratch, double *fitness) {
    double *heights;
    TG_ALLOC(scratch, heights, TG_MAP_CELLS, NULL);
    TG_TRY(tgi_check_area(scratch->context, TG_MAP_SIDE, TG_MAP_SIDE, "the map", NULL));
    TG_TRY(tgi_run_on_grid(program, &TG_MAP_GRID, (tgi_delivery){TG_AS_RAW, heights, TG_MAP_SIDE},
                           1, NULL, NULL));
    if (population->desc.fitness != NULL) {
        *fitness = tgi_max(
            tgi_min(population->desc.fitness(population->desc.user, program, heights), DBL_MAX),
            -DBL_MAX);
        return TG_OK;
    }
    tg_metrics metrics = {.size = sizeof metrics};
    TG_TRY(tg_metrics_measure(scratch->context, &TG_MAP_GRID, heights, &population->goal, &metrics,
                              NULL, NULL, NULL));
    *fitness = metrics.fitness;
    return TG_OK;
}

// A program that is past a limit is as unfit as can be.
static void judge_member(void *data, uint32_t index) {
    const judging *job = data;
    tgi_individual *member = &job->members[index];
    if (member->judged)
        return;
    tgi_pool scratch = {job->population->worker, NULL};
    tg_program *program = NULL;
    member->fitness = DBL_MAX;
    tg_status status = tgi_program_of_tree(scratch.context, member->tree,
                                           job->population->desc.seed, &program, NULL);
    member->status = status == TG_OK
                         ? measure_program(job->population, program, &scratch, &member->fitness)
                     : status == TG_E_LIMIT ? TG_OK
                                            : status;
    tg_program_release(program);
    tgi_pool_clear(&scratch);
}

// Of two that are as fit, the shorter wins. That keeps programs from swelling.
static bool is_fitter(const tgi_individual *a, const tgi_individual *b) {
    return a->fitness < b->fitness || (a->fitness == b->fitness && a->tree.count < b->tree.count);
}

static uint32_t fittest_member(const tg_population *population) {
    const tgi_individual *members = population->current.members;
    uint32_t best = 0;
    for (uint32_t i = 1; i < population->desc.count; i++)
        best = is_fitter(&members[i], &members[best]) ? i : best;
    return best;
}

static tgi_tree hold_tournament(const tg_population *population, tgi_random *random) {
    const tgi_individual *winner =
        &population->current.members[tgi_random_below(random, population->desc.count)];
    for (uint32_t i = 1; i < population->desc.tournament; i++) {
        const tgi_individual *rival =
            &population->current.members[tgi_random_below(random, population->desc.count)];
        winner = is_fitter(rival, winner) ? rival : winner;
    }
    return winner->tree;
}

static void conceive_member(const tg_population *population, uint32_t generation, uint32_t index,
                            tgi_random random, tgi_tree *spare, tgi_tree *child) {
    if (generation == 0) {
        tgi_grow_tree(&population->genes, &random, 2 + index / 2 % 5, index % 2 == 0, child);
        return;
    }
    bool crosses =
        (float)tgi_random_below(&random, 1 << 24) * 0x1p-24F < population->desc.crossover;
    tgi_tree parent = hold_tournament(population, &random);
    uint32_t at = tgi_pick_gene(parent, &random);
    if (crosses) {
        tgi_tree other = hold_tournament(population, &random);
        tgi_graft(parent, at, tgi_subtree(other, tgi_pick_gene(other, &random)),
                  population->desc.depth_limit, child);
        return;
    }
    tgi_grow_tree(&population->genes, &random, tgi_random_below(&random, 5), false, spare);
    tgi_graft(parent, at, *spare, population->desc.depth_limit, child);
}

// A census has the hashes of this generation's trees and the last one's.
static tg_status enter_tree(tgi_table *census, tgi_pool *pool, tgi_tree tree, tg_error *error) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < tree.count; i++)
        hash = tgi_hash(hash + tree.genes[i].op, tgi_double_bits(tree.genes[i].value));
    return tgi_table_put(census, pool, hash | 1, 0, error);
}

// Copies would soon fill the population, and the search would stall.
static tg_status make_member(const tg_population *population, tgi_table *census,
                             tgi_generation *next, uint32_t index, tgi_tree *spare,
                             tg_error *error) {
    uint64_t place = tgi_hash(tgi_hash(population->desc.seed, next->number), index);
    tgi_tree *child = &next->members[index].tree;
    size_t known = census->count;
    for (uint32_t attempt = 0; attempt < MOST_CONCEPTIONS && census->count == known; attempt++) {
        conceive_member(population, next->number, index, (tgi_random){tgi_hash(place, attempt)},
                        spare, child);
        TG_TRY(enter_tree(census, &next->pool, *child, error));
    }
    return TG_OK;
}

static tg_status fill_generation(const tg_population *population, tgi_generation *next,
                                 tg_error *error) {
    tgi_gene *room;
    TG_ALLOC(&next->pool, room, 2 * (size_t)TG_MOST_GENES, error);
    TG_ALLOC(&next->pool, next->members, population->desc.count, error);
    tgi_table census = {0};
    for (uint32_t i = 0; next->number > 0 && i < population->desc.count; i++)
        TG_TRY(enter_tree(&census, &next->pool, population->current.members[i].tree, error));
    for (uint32_t i = 0; i < population->desc.count; i++) {
        tgi_individual *member = &next->members[i];
        member->tree.genes = room;
        if (i == 0 && next->number > 0) {
            *member = population->current.members[fittest_member(population)];
            member->judged = true;
        } else {
            TG_TRY(make_member(population, &census, next, i, &(tgi_tree){room + TG_MOST_GENES, 0},
                               error));
        }
        const tgi_gene *genes = member->tree.genes;
        TG_ALLOC(&next->pool, member->tree.genes, member->tree.count, error);
        tgi_memcpy(member->tree.genes, genes, member->tree.count * sizeof *genes);
    }
    tgi_free(&next->pool, room);
    tgi_free(&next->pool, census.slots);
    tgi_parallel_for(next->pool.context, judge_member, &(judging){population, next->members},
                     population->desc.count);
    for (uint32_t i = 0; i < population->desc.count; i++) {
        tg_status status = next->members[i].status;
        if (status != TG_OK)
            return TG_FAIL(error, status, "%s",
                           status == TG_E_MEMORY
                               ? "the memory to judge a program was refused"
                               : "judging a program needs a cell_limit of at least 16384");
    }
    return TG_OK;
}

static tg_status replace_generation(tg_population *population, uint32_t number, tg_error *error) {
    tgi_generation next = {.pool = {population->object.pool.context, NULL}, .number = number};
    tg_status status = fill_generation(population, &next, error);
    tgi_pool_clear(status == TG_OK ? &population->current.pool : &next.pool);
    if (status == TG_OK)
        population->current = next;
    return status;
}

tg_status tg_population_create(tg_context *context, const tg_population_desc *desc,
                               tg_population **population, tg_error *error) {
    TG_TRY(tgi_population_begin(context, desc, population, error));
    return tgi_population_end(population, replace_generation(*population, 0, error));
}

tg_status tg_population_step(tg_population *population, tg_error *error) {
    TG_REQUIRE(population, error);
    return replace_generation(population, population->current.number + 1, error);
}

tg_status tg_population_get_info(const tg_population *population, tg_population_info *info,
                                 tg_error *error) {
    TG_REQUIRE(population, error);
    uint32_t best = fittest_member(population);
    tg_population_info ours = {0, population->desc.count, population->current.number, best,
                               population->current.members[best].fitness};
    return TG_WRITE_INFO(tg_population_info, info, &ours, error);
}

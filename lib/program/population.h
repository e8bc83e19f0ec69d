#ifndef TG_PROGRAM_POPULATION_H
#define TG_PROGRAM_POPULATION_H

#include "program/genes.h"
#include "tilegen/evolve.h"

typedef struct tgi_individual {
    tgi_tree tree;
    double fitness;
    tg_status status; // Of judging it.
    bool judged;
} tgi_individual;

typedef struct tgi_generation {
    tgi_pool pool;
    tgi_individual *members;
    uint32_t number;
} tgi_generation;

struct tg_population {
    tgi_object object;
    tg_context *worker; // With one thread, for what runs in a job.
    tg_population_desc desc;
    tg_goal_desc goal;
    tgi_gene_pool genes;
    tgi_generation current;
};

// With its settings, and no members.
tg_status tgi_population_begin(tg_context *context, const tg_population_desc *desc,
                               tg_population **population, tg_error *error);

// Returns `status`. If that is a failure, releases and clears the population.
tg_status tgi_population_end(tg_population **population, tg_status status);

#endif

/// Finding terrain programs by genetic programming, after Frade (2012). See docs/evolution.md.
#ifndef TILEGEN_EVOLVE_H
#define TILEGEN_EVOLVE_H

#include "metrics.h"
#include "program.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Programs in an automated search. One caller at a time.
typedef struct tg_population tg_population;

/// What the leaves of programs may be, besides numbers from 0 to 10.
enum {
    TG_TERMINALS_ALL = 0,     ///< Frade's T3.
    TG_TERMINALS_NOISE = 1,   ///< T1: myNoise(X, Y). Every window of the terrain has the same look.
    TG_TERMINALS_POSITION = 2 ///< T2: X and Y.
};

/// Programs are judged on a map of this many samples a side, which spans X and Y from 0 to 10.
#define TG_FITNESS_MAP_SIDE 128

typedef struct tg_population_desc {
    uint32_t size;
    uint32_t count;       ///< Of programs, up to 65,536. Default 500.
    uint64_t seed;        ///< Of the search, and of every program's noise.
    uint32_t terminals;   ///< A TG_TERMINALS_* value.
    uint32_t depth_limit; ///< From 6 to 32. Default 17.
    uint32_t tournament;  ///< How many compete to be a parent, up to 256. Default 7.
    /// The share of children that have two parents. The rest are mutants. Default 0.7.
    float crossover;
    /// Names between spaces. Default: Frade's thirteen.
    const char *functions;
    const tg_goal_desc *goal; ///< May be NULL.
    /// If not NULL, it replaces the goal. Lower is better. `heights` is the map, with any values
    /// that are not finite. It is called from the context's jobs, so it must be safe for that.
    double (*fitness)(void *user, const tg_program *program, const double *heights);
    void *user;
} tg_population_desc;

typedef struct tg_population_info {
    uint32_t size;
    uint32_t count;
    uint32_t generation; ///< 0 at first.
    uint32_t best; ///< The index of the fittest program, which lives on into the next generation.
    double best_fitness;
} tg_population_info;

/// Makes and judges the first generation. The search does not depend on the number of threads.
TG_API tg_status tg_population_create(tg_context *context, const tg_population_desc *desc,
                                      tg_population **population, tg_error *error);
TG_API void tg_population_retain(tg_population *population);
TG_API void tg_population_release(tg_population *population);

/// Breeds and judges one more generation. After a failure, the population is as it was.
TG_API tg_status tg_population_step(tg_population *population, tg_error *error);

TG_API tg_status tg_population_get_info(const tg_population *population, tg_population_info *info,
                                        tg_error *error);

/// Compiles one of the programs, for the caller to release.
TG_API tg_status tg_population_program(const tg_population *population, uint32_t index,
                                       tg_program **program, tg_error *error);

/// Lists the bytes of a checkpoint.
TG_API tg_status tg_population_save(const tg_population *population, void *bytes, size_t capacity,
                                    size_t *count, tg_error *error);

/// Goes on as the saved search would have. TG_E_NOT_FOUND if `desc` has other settings than it had.
TG_API tg_status tg_population_load(tg_context *context, const tg_population_desc *desc,
                                    const void *bytes, size_t length, tg_population **population,
                                    tg_error *error);

typedef struct tg_breed_desc {
    uint32_t size;
    uint32_t reserved; ///< Must be 0.
    uint64_t seed;     ///< Of the choices. Use another for each round.
    /// With none, the programs are new. One gives mutants, and two give mostly crosses.
    /// Children keep the noise of their first parent.
    const tg_program *parents[2];
} tg_breed_desc;

/// One round of interactive breeding: makes `count` programs for a person to choose from.
/// The first are the parents again. After a failure, all are NULL.
TG_API tg_status tg_program_breed(tg_context *context, const tg_breed_desc *desc,
                                  tg_program **programs, size_t count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

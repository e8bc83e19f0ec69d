#ifndef TG_PROGRAM_PROGRAM_H
#define TG_PROGRAM_PROGRAM_H

#include "program/graph.h"
#include "tilegen/program.h"

// A register holds a block of samples. X is in the first, and Y in the second.
enum { TG_X_REGISTER, TG_Y_REGISTER, TG_FIRST_FREE_REGISTER, TG_MOST_PLAIN_REGISTERS = 128 };

typedef struct tgi_instruction {
    uint32_t op, target;
    uint32_t operands[3];
    uint32_t salt; // Of noise.
    double value;  // Of a number.
    const double *map;
} tgi_instruction;

typedef struct tgi_map {
    const double *samples;
} tgi_map;

// Terms of X alone run once for a block of columns, and terms of Y alone once for a block of rows.
enum { TG_PER_COLUMN, TG_PER_ROW, TG_PER_SAMPLE, TG_STAGES };

typedef struct tgi_code {
    tgi_instruction *stages[TG_STAGES];
    uint32_t lengths[TG_STAGES];
    uint32_t registers, result;
} tgi_code;

struct tg_program {
    tgi_object object;
    uint64_t seed;
    tgi_node *source; // As it was written. The last node is the result.
    uint32_t source_count;
    tgi_map *maps;
    uint32_t map_count;
    tgi_code plain;   // All per sample, for arrays.
    tgi_code hoisted; // For grids.
};

typedef struct tgi_block_run {
    double *registers;
    size_t pitch; // From one register to the next.
    size_t count; // Of samples, up to the pitch. The kernel rounds it up to whole vectors.
    size_t row;   // For TG_OP_ROW.
} tgi_block_run;

void tgi_run_code(uint32_t simd, const tgi_instruction *code, uint32_t length,
                  const tgi_block_run *run);

// Copies values, with 0 for those that are not finite, and counts those.
size_t tgi_deliver_values(uint32_t simd, const double *from, size_t count, double *to);

// As tg_program_values. If `raw`, values that are not finite stay so.
tg_status tgi_program_values(const tg_program *program, const tg_grid *grid, double *values,
                             size_t stride, size_t *not_finite, bool raw, tg_error *error);

// The instruction for a node of the kernel's, without its registers.
tgi_instruction tgi_instruction_of(const tgi_node *node, const tg_program *program);

// Rewrites the program's source in the kernel's operations, and folds constants.
tg_status tgi_lower_program(tg_program *program, tgi_graph *lowered, uint32_t *result);

// Orders the nodes that `result` needs, and gives them registers. The code lives in the program.
tg_status tgi_schedule(tg_program *program, const tgi_graph *lowered, uint32_t result, bool hoist,
                       tgi_code *code);

// Compiles the part of `source` that `result` needs. It reports to the graph's error.
tg_status tgi_program_create(const tgi_graph *source, uint32_t result, uint64_t seed,
                             tg_program **program);

#endif

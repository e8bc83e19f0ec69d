#ifndef TG_PROGRAM_PROGRAM_H
#define TG_PROGRAM_PROGRAM_H

#include "base/names.h"
#include "program/graph.h"
#include "program/layers.h"

// A register holds a block of samples. X is in the first, and Y in the second.
enum { TG_X_REGISTER, TG_Y_REGISTER, TG_FIRST_FREE_REGISTER, TG_MOST_PLAIN_REGISTERS = 128 };

enum { TG_SHORT_TARGET = 1 << 3 };

typedef struct tgi_instruction {
    uint32_t op, target;
    uint32_t operands[3];
    // Bit k: operand k is the same for all samples, and only its first vector is set.
    // TG_SHORT_TARGET says that of the target.
    uint32_t uniform;
    uint32_t number; // The salt of noise, or which read or patch it is.
    double value;    // Of a number.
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
    uint32_t *patches; // Which read fills each.
    uint32_t patch_count;
} tgi_code;

struct tg_program {
    tgi_object object;
    uint64_t seed;
    tgi_node *source; // As it was written. The last node is the result.
    uint32_t source_count;
    tgi_node *lowered; // The same in the kernel's operations.
    uint32_t lowered_count;
    tgi_names layer_names;
    tgi_read *reads; // It holds a reference to each one's tiling.
    uint32_t read_count;
    tgi_map *maps;
    uint32_t map_count;
    tgi_code plain;   // All per sample, for arrays.
    tgi_code hoisted; // For grids.
    tg_program *base; // If set, all but the reads are borrowed from it.
};

// Of a lowered node.
TG_INLINE bool tgi_is_cached_read(const tg_program *program, const tgi_node *node) {
    return node->op == TG_OP_READ && tgi_is_cached(program->reads[(size_t)node->value].tiling);
}

// If so it cannot run, but tgi_program_with_reads makes one that can.
bool tgi_reads_cached(const tg_program *program);

// A program that shares the code of `base`, and has other tilings for its reads.
tg_status tgi_program_with_reads(tg_program *base, const tgi_read *reads, tg_program **program,
                                 tg_error *error);

typedef struct tgi_block_run {
    double *registers;
    size_t pitch;         // From one register to the next.
    size_t count;         // Of samples, up to the pitch. The kernel rounds it up to whole vectors.
    size_t row;           // For TG_OP_ROW.
    const float *patches; // The present row of the first patch.
    size_t patch_size;    // From one patch to the next.
} tgi_block_run;

void tgi_run_code(uint32_t simd, const tgi_instruction *code, uint32_t length,
                  const tgi_block_run *run);

// Where values go. A raw one may be not finite; a double or float that is not becomes 0. A flag is
// 1 for a value above 0.
typedef struct tgi_delivery {
    enum { TG_AS_RAW, TG_AS_DOUBLES, TG_AS_FLOATS, TG_AS_FLAGS } form;
    void *values;
    size_t stride;
} tgi_delivery;

// Writes from index `first` on, and counts the doubles that became 0.
size_t tgi_deliver_values(uint32_t simd, const double *from, size_t count, const tgi_delivery *to,
                          size_t first);

// These take checked arguments, and fail only with TG_E_MEMORY or a layer's TG_E_CALLBACK.
tg_status tgi_run_on_grid(const tg_program *program, const tg_grid *grid, tgi_delivery to,
                          uint32_t threads, size_t *not_finite, tg_error *error);
tg_status tgi_run_on_array(const tg_program *program, const double *x, const double *y,
                           size_t count, tgi_delivery to, size_t *not_finite, tg_error *error);

// The instruction for a node of the kernel's, without its registers.
tgi_instruction tgi_instruction_of(const tgi_node *node, const tg_program *program);

// Rewrites the program's source in the kernel's operations, and folds constants.
tg_status tgi_lower_program(tg_program *program, const tg_layer *layers, tgi_graph *lowered,
                            uint32_t *result);

// Orders the nodes that `result` needs, and gives them registers. The code lives in the program.
tg_status tgi_schedule(tg_program *program, const tgi_graph *lowered, uint32_t result, bool hoist,
                       tgi_code *code);

// Compiles the part of `source` that `result` needs. It reports to the graph's error. The desc is
// checked already.
tg_status tgi_program_create(const tgi_graph *source, uint32_t result, const tg_program_desc *desc,
                             tg_program **program);

#endif

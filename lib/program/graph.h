// An expression as a list of nodes, each after its operands, in which no two are equal.
#ifndef TG_PROGRAM_GRAPH_H
#define TG_PROGRAM_GRAPH_H

#include "base/pool.h"
#include "base/text.h"

// A search draws operations by their order, so a new one must not come between old ones.
typedef enum tgi_op {
    // The kernel runs these.
    TG_OP_NUMBER,
    TG_OP_X,
    TG_OP_Y,
    TG_OP_PLUS,
    TG_OP_MINUS,
    TG_OP_MULTIPLY,
    TG_OP_DIVIDE,
    TG_OP_SAFE_DIVIDE,
    TG_OP_NEGATIVE,
    TG_OP_ABS,
    TG_OP_FLOOR,
    TG_OP_SQRT,
    TG_OP_MIN,
    TG_OP_MAX,
    TG_OP_MOD,
    TG_OP_LESS,
    TG_OP_AT_MOST,
    TG_OP_EQUAL,
    TG_OP_SELECT,
    TG_OP_SIN,
    TG_OP_COS,
    TG_OP_TAN,
    TG_OP_ATAN,
    TG_OP_EXP,
    TG_OP_LOG,
    TG_OP_POWER,
    TG_OP_NOISE,
    TG_OP_CELLULAR,
    TG_OP_WHITE,
    TG_OP_MAP,  // It has no name. Its value is the number of one of the program's maps.
    TG_OP_READ, // Nor has this. Its value is the number of one of the program's reads.
    // These are made of those above when a program is compiled.
    TG_OP_CLAMP,
    TG_OP_LERP,
    TG_OP_SMOOTHSTEP,
    TG_OP_FBM,
    TG_OP_RIDGED,
    TG_OP_RAND,
    TG_OP_FFT_GEN,
    TG_OP_GAUSS,
    TG_OP_PLANE,
    TG_OP_STEP,
    TG_OP_SPHERE,
    TG_OP_SMOOTH,
    TG_OP_GRADIENT_X,
    TG_OP_GRADIENT_Y,
    TG_OP_FFT,
    TG_OP_LAYER, // Its value is the number of its name among those of the layers.
    TG_OP_COUNT,
    // Only in code. They hand on a term of Y alone, and a read at X and Y from a patch of the grid.
    TG_OP_ROW,
    TG_OP_PATCH
} tgi_op;

enum { TG_MOST_OPERANDS = 5, TG_MOST_NODES = 1 << 16, TG_DEEPEST_TEXT = 100, TG_MOST_OCTAVES = 24 };

typedef struct tgi_function {
    char name[12], alias[8]; // The first is printed.
    uint8_t operands, optional;
} tgi_function;

extern const tgi_function tgi_functions[TG_OP_COUNT];

// TG_OP_COUNT if there is none. `name` is not empty.
uint32_t tgi_function_named(tgi_text name);

typedef struct tgi_node {
    uint32_t op;
    uint32_t operands[TG_MOST_OPERANDS]; // Those that it lacks are 0.
    double value;                        // Of a number. Of compiled noise, its salt.
} tgi_node;

// Starts as {pool, error}. After a failure it takes no more nodes, so one check of `status` will
// do.
typedef struct tgi_graph {
    tgi_pool *pool;
    tg_error *error;
    tg_status status;
    tgi_node *nodes;
    uint32_t count;
    uint32_t *slots, slot_count; // Each holds a node plus 1, or 0.
} tgi_graph;

// Finds the node, or adds it. 0 after a failure.
uint32_t tgi_graph_add(tgi_graph *graph, tgi_node node);

// Sets `needed[i]` to 1 for the nodes that `result` is made of. It starts as zeros.
void tgi_mark_needed(const tgi_node *nodes, uint32_t result, uint32_t *needed);

TG_INLINE uint32_t tgi_graph_number(tgi_graph *graph, double value) {
    return tgi_graph_add(graph, (tgi_node){.op = TG_OP_NUMBER, .value = value});
}

TG_INLINE uint32_t tgi_operand_count(const tgi_node *node) {
    return tgi_functions[node->op].operands;
}

#endif

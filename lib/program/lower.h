// Building on the graph of a program that is being compiled. Operations on numbers become numbers.
#ifndef TG_PROGRAM_LOWER_H
#define TG_PROGRAM_LOWER_H

#include "program/program.h"

typedef struct tgi_lowering {
    tgi_graph *graph;
    tg_program *program;
    const tg_layer *layers;
} tgi_lowering;

// `b` is 0 for an operation on one value.
uint32_t tgi_combine(tgi_lowering to, tgi_op op, uint32_t a, uint32_t b);

// Of a node like fbm's, whose operands are lowered.
uint32_t tgi_lower_octaves(tgi_lowering to, const tgi_node *node, uint32_t octaves);

// One of the shapes of interactive breeding, from rand to sphere.
uint32_t tgi_lower_shape(tgi_lowering to, tgi_op op, uint32_t parameter);

#endif

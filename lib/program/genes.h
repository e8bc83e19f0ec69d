// Programs as trees in prefix order, and the ways to grow and change them.
#ifndef TG_PROGRAM_GENES_H
#define TG_PROGRAM_GENES_H

#include "base/hash.h"
#include "program/program.h"

enum { TG_MOST_GENES = 2048, TG_DEEPEST_TREE = 100 };

// What no change may take apart is one gene: myNoise(X, Y), a shape with its number, and fbm with
// its octaves.
typedef struct tgi_gene {
    uint32_t op, children;
    double value;
} tgi_gene;

typedef struct tgi_tree {
    tgi_gene *genes;
    uint32_t count;
} tgi_tree;

// What trees grow from, as bits by operation.
typedef struct tgi_gene_pool {
    uint64_t functions, terminals;
} tgi_gene_pool;

#define TG_OP_BIT(op) (UINT64_C(1) << (op))

// Whether a function can join a pool: its operands may be any trees.
bool tgi_is_plain_function(uint32_t op);

// In these, the tree that is written has room for TG_MOST_GENES, and is not one that is read.

// Every leaf is at `depth` if `full`, and otherwise at most there. The root is at 0.
void tgi_grow_tree(const tgi_gene_pool *pool, tgi_random *random, uint32_t depth, bool full,
                   tgi_tree *tree);

// The subtree that starts at a gene.
tgi_tree tgi_subtree(tgi_tree tree, uint32_t start);

// Nine times in ten it is a function, if there is one.
uint32_t tgi_pick_gene(tgi_tree tree, tgi_random *random);

// `tree` with `graft` for the subtree at `start`. If that would be too deep or long, a copy of
// `tree`.
void tgi_graft(tgi_tree tree, uint32_t start, tgi_tree graft, uint32_t depth_limit,
               tgi_tree *result);

// UINT32_MAX if the genes are not one whole tree within TG_DEEPEST_TREE.
uint32_t tgi_tree_depth(tgi_tree tree);

tg_status tgi_tree_of_program(const tg_program *program, tgi_tree *tree, tg_error *error);
tg_status tgi_program_of_tree(tg_context *context, tgi_tree tree, uint64_t seed,
                              tg_program **program, tg_error *error);

#endif

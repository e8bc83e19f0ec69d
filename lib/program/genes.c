#include "program/genes.h"

#include "base/bits.h"

static bool is_numbered_shape(uint32_t op) {
    return op > TG_OP_RAND && op <= TG_OP_SPHERE;
}

bool tgi_is_plain_function(uint32_t op) {
    return op < TG_OP_COUNT && tgi_functions[op].operands > 0 && tgi_functions[op].optional == 0 &&
           tgi_functions[op].name[0] != '\0';
}

static uint32_t pick_op(uint64_t ops, tgi_random *random) {
    for (uint32_t skipped = tgi_random_below(random, tgi_bits_count(&ops, 1)); skipped > 0;
         skipped--)
        ops &= ops - 1;
    return tgi_lowest_bit(ops);
}

// Numbers have few digits, so that they print as they are.
static double draw_number(uint32_t op, tgi_random *random) {
    switch (op) {
    case TG_OP_NUMBER:
        return tgi_random_below(random, 1000001) / 1e5;
    case TG_OP_FFT_GEN:
        return (5 + tgi_random_below(random, 8)) / 4.0;
    case TG_OP_PLANE:
    case TG_OP_STEP:
        return 1 + tgi_random_below(random, op == TG_OP_PLANE ? 8 : 4);
    default:
        return is_numbered_shape(op) ? (2 + tgi_random_below(random, 19)) / 4.0 : 0;
    }
}

void tgi_grow_tree(const tgi_gene_pool *pool, tgi_random *random, uint32_t depth, bool full,
                   tgi_tree *tree) {
    uint32_t waiting[TG_DEEPEST_TREE + 2] = {1}; // Children yet to come, at each depth.
    uint32_t functions = tgi_bits_count(&pool->functions, 1);
    uint32_t all = functions + tgi_bits_count(&pool->terminals, 1);
    tree->count = 0;
    for (uint32_t level = 0; waiting[level] > 0;) {
        bool leaf =
            level == depth || (!full && level > 0 && tgi_random_below(random, all) >= functions);
        uint32_t op = pick_op(leaf ? pool->terminals : pool->functions, random);
        // The other shapes are plain, and give few terrains that are worth a look without it.
        if (leaf && (pool->terminals & TG_OP_BIT(TG_OP_FFT_GEN)) != 0 &&
            tgi_random_below(random, 3) > 0)
            op = TG_OP_FFT_GEN;
        tree->genes[tree->count++] = (tgi_gene){op, leaf ? 0 : tgi_functions[op].operands,
                                                leaf ? draw_number(op, random) : 0};
        waiting[level++]--;
        waiting[level] = leaf ? 0 : tgi_functions[op].operands;
        while (level > 0 && waiting[level] == 0)
            level--;
    }
}

tgi_tree tgi_subtree(tgi_tree tree, uint32_t start) {
    uint32_t end = start;
    for (uint32_t waiting = 1; waiting > 0; end++)
        waiting += tree.genes[end].children - 1;
    return (tgi_tree){tree.genes + start, end - start};
}

uint32_t tgi_pick_gene(tgi_tree tree, tgi_random *random) {
    bool leaf = tree.count == 1 || tgi_random_below(random, 10) == 0;
    for (;;) {
        uint32_t at = tgi_random_below(random, tree.count);
        if ((tree.genes[at].children == 0) == leaf)
            return at;
    }
}

uint32_t tgi_tree_depth(tgi_tree tree) {
    uint32_t waiting[TG_DEEPEST_TREE + 2] = {1};
    uint32_t level = 0;
    uint32_t deepest = 0;
    for (uint32_t i = 0; i < tree.count; i++) {
        if (waiting[level] == 0 || level > TG_DEEPEST_TREE)
            return UINT32_MAX;
        deepest = level > deepest ? level : deepest;
        waiting[level++]--;
        waiting[level] = tree.genes[i].children;
        while (level > 0 && waiting[level] == 0)
            level--;
    }
    return waiting[level] == 0 ? deepest : UINT32_MAX;
}

static void append_genes(tgi_tree *tree, const tgi_gene *genes, uint32_t count) {
    tgi_memcpy(tree->genes + tree->count, genes, count * sizeof *genes);
    tree->count += count;
}

void tgi_graft(tgi_tree tree, uint32_t start, tgi_tree graft, uint32_t depth_limit,
               tgi_tree *result) {
    uint32_t end = start + tgi_subtree(tree, start).count;
    result->count = 0;
    if (start + graft.count + (tree.count - end) <= TG_MOST_GENES) {
        append_genes(result, tree.genes, start);
        append_genes(result, graft.genes, graft.count);
        append_genes(result, tree.genes + end, tree.count - end);
    }
    if (tgi_tree_depth(*result) > depth_limit) {
        result->count = 0;
        append_genes(result, tree.genes, tree.count);
    }
}

static tgi_gene gene_of_node(const tgi_node *nodes, const tgi_node *node) {
    const tgi_node *first = &nodes[node->operands[0]];
    if (node->op == TG_OP_NOISE && first->op == TG_OP_X && nodes[node->operands[1]].op == TG_OP_Y)
        return (tgi_gene){node->op, 0, 0};
    if (is_numbered_shape(node->op) && first->op == TG_OP_NUMBER)
        return (tgi_gene){node->op, 0, first->value};
    if (tgi_functions[node->op].optional > 0)
        return (tgi_gene){node->op, TG_MOST_OPERANDS - 1, nodes[node->operands[2]].value};
    return (tgi_gene){node->op, tgi_operand_count(node), node->value};
}

// Which operand a gene's child is. The octaves are the third, and no child.
static uint32_t operand_of_child(const tgi_gene *gene, uint32_t child) {
    return child + (tgi_functions[gene->op].optional > 0 && child >= 2);
}

tg_status tgi_tree_of_program(const tg_program *program, tgi_tree *tree, tg_error *error) {
    uint32_t waiting[TG_MOST_OPERANDS * TG_DEEPEST_TREE];
    uint32_t count = 0;
    waiting[count++] = program->source_count - 1;
    for (tree->count = 0; count > 0 && count + TG_MOST_OPERANDS <= TG_COUNT_OF(waiting) &&
                          tree->count < TG_MOST_GENES;) {
        const tgi_node *node = &program->source[waiting[--count]];
        if (node->op == TG_OP_LAYER)
            return TG_FAIL(error, TG_E_UNSUPPORTED,
                           "a program that reads layers cannot be a parent");
        tgi_gene gene = tree->genes[tree->count++] = gene_of_node(program->source, node);
        for (uint32_t child = gene.children; child-- > 0;)
            waiting[count++] = node->operands[operand_of_child(&gene, child)];
    }
    if (tgi_tree_depth(*tree) == UINT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT,
                       "written out, a parent has at most %d terms, nested %d deep", TG_MOST_GENES,
                       TG_DEEPEST_TREE);
    return TG_OK;
}

// From the last gene to the first, so that a gene's children are on top of the stack.
static tg_status compile_tree(tgi_graph *graph, tgi_tree tree, uint64_t seed,
                              tg_program **program) {
    uint32_t *stack;
    uint32_t count = 0;
    TG_ALLOC(graph->pool, stack, tree.count, graph->error);
    for (const tgi_gene *gene = tree.genes + tree.count; gene > tree.genes;) {
        gene--;
        tgi_node node = {.op = gene->op, .value = gene->op == TG_OP_NUMBER ? gene->value : 0};
        for (uint32_t child = 0; child < gene->children; child++)
            node.operands[operand_of_child(gene, child)] = stack[--count];
        if (gene->op == TG_OP_NOISE && gene->children == 0) {
            node.operands[0] = tgi_graph_add(graph, (tgi_node){.op = TG_OP_X});
            node.operands[1] = tgi_graph_add(graph, (tgi_node){.op = TG_OP_Y});
        } else if (gene->children < tgi_operand_count(&node)) {
            node.operands[gene->children > 0 ? 2 : 0] = tgi_graph_number(graph, gene->value);
        }
        stack[count++] = tgi_graph_add(graph, node);
    }
    TG_TRY(graph->status);
    return tgi_program_create(graph, stack[0], &(tg_program_desc){.seed = seed}, program);
}

tg_status tgi_program_of_tree(tg_context *context, tgi_tree tree, uint64_t seed,
                              tg_program **program, tg_error *error) {
    tgi_pool scratch = {context, NULL};
    tg_status status =
        compile_tree(&(tgi_graph){.pool = &scratch, .error = error}, tree, seed, program);
    tgi_pool_clear(&scratch);
    return status;
}

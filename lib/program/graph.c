#include "program/graph.h"

#include "base/hash.h"
#include "base/maths.h"

const tgi_function tgi_functions[TG_OP_COUNT] = {
    [TG_OP_X] = {"X", "x", 0, 0},
    [TG_OP_Y] = {"Y", "y", 0, 0},
    [TG_OP_PLUS] = {"plus", "", 2, 0},
    [TG_OP_MINUS] = {"minus", "", 2, 0},
    [TG_OP_MULTIPLY] = {"multiply", "times", 2, 0},
    [TG_OP_DIVIDE] = {"divide", "", 2, 0},
    [TG_OP_SAFE_DIVIDE] = {"myDivide", "", 2, 0},
    [TG_OP_NEGATIVE] = {"negative", "", 1, 0},
    [TG_OP_ABS] = {"abs", "", 1, 0},
    [TG_OP_FLOOR] = {"floor", "", 1, 0},
    [TG_OP_SQRT] = {"mySqrt", "sqrt", 1, 0},
    [TG_OP_MIN] = {"min", "", 2, 0},
    [TG_OP_MAX] = {"max", "", 2, 0},
    [TG_OP_MOD] = {"myMod", "mod", 2, 0},
    [TG_OP_LESS] = {"less", "", 2, 0},
    [TG_OP_AT_MOST] = {"atMost", "", 2, 0},
    [TG_OP_EQUAL] = {"equal", "", 2, 0},
    [TG_OP_SELECT] = {"select", "", 3, 0},
    [TG_OP_SIN] = {"sin", "", 1, 0},
    [TG_OP_COS] = {"cos", "", 1, 0},
    [TG_OP_TAN] = {"tan", "", 1, 0},
    [TG_OP_ATAN] = {"atan", "", 1, 0},
    [TG_OP_EXP] = {"exp", "", 1, 0},
    [TG_OP_LOG] = {"myLog", "log", 1, 0},
    [TG_OP_POWER] = {"myPower", "pow", 2, 0},
    [TG_OP_NOISE] = {"myNoise", "noise", 2, 0},
    [TG_OP_CELLULAR] = {"cellular", "", 2, 0},
    [TG_OP_WHITE] = {"white", "", 2, 0},
    [TG_OP_CLAMP] = {"clamp", "", 3, 0},
    [TG_OP_LERP] = {"lerp", "", 3, 0},
    [TG_OP_SMOOTHSTEP] = {"smoothstep", "", 3, 0},
    [TG_OP_FBM] = {"fbm", "", 5, 3},
    [TG_OP_RIDGED] = {"ridged", "", 5, 3},
    [TG_OP_MAP] = {"", "", 2, 0},
    [TG_OP_READ] = {"", "", 2, 0},
    [TG_OP_LAYER] = {"", "", 2, 0},
    [TG_OP_RAND] = {"rand", "", 0, 0},
    [TG_OP_FFT_GEN] = {"fftGen", "", 1, 0},
    [TG_OP_GAUSS] = {"gauss", "", 1, 0},
    [TG_OP_PLANE] = {"plane", "", 1, 0},
    [TG_OP_STEP] = {"step", "", 1, 0},
    [TG_OP_SPHERE] = {"sphere", "", 1, 0},
    [TG_OP_SMOOTH] = {"smooth", "", 1, 0},
    [TG_OP_GRADIENT_X] = {"gradientX", "", 1, 0},
    [TG_OP_GRADIENT_Y] = {"gradientY", "", 1, 0},
    [TG_OP_FFT] = {"FFT", "", 1, 0},
};

uint32_t tgi_function_named(tgi_text name) {
    uint32_t op = 0;
    while (op < TG_OP_COUNT && !tgi_text_equal(name, tgi_text_of(tgi_functions[op].name)) &&
           !tgi_text_equal(name, tgi_text_of(tgi_functions[op].alias)))
        op++;
    return op;
}

static bool nodes_are_equal(const tgi_node *a, const tgi_node *b) {
    return a->op == b->op && tgi_double_bits(a->value) == tgi_double_bits(b->value) &&
           tgi_memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static uint32_t *slot_of_node(const tgi_graph *graph, const tgi_node *node) {
    uint64_t hash = tgi_mix(tgi_double_bits(node->value) + node->op);
    for (size_t i = 0; i < TG_MOST_OPERANDS; i++)
        hash = tgi_mix(hash + node->operands[i]);
    for (;; hash++) {
        uint32_t *slot = &graph->slots[hash & (graph->slot_count - 1)];
        if (*slot == 0 || nodes_are_equal(&graph->nodes[*slot - 1], node))
            return slot;
    }
}

static tg_status make_room_for_node(tgi_graph *graph) {
    if (graph->count == TG_MOST_NODES)
        return TG_FAIL(graph->error, TG_E_LIMIT, "a program has at most %d different terms",
                       TG_MOST_NODES);
    TG_GROW(graph->pool, graph->nodes, graph->count + 1, graph->error);
    if (2 * graph->count < graph->slot_count)
        return TG_OK;
    tgi_free(graph->pool, graph->slots);
    graph->slot_count = graph->slot_count > 0 ? 4 * graph->slot_count : 64;
    TG_ALLOC(graph->pool, graph->slots, graph->slot_count, graph->error);
    for (uint32_t i = 0; i < graph->count; i++)
        *slot_of_node(graph, &graph->nodes[i]) = i + 1;
    return TG_OK;
}

uint32_t tgi_graph_add(tgi_graph *graph, tgi_node node) {
    if (graph->status == TG_OK)
        graph->status = make_room_for_node(graph);
    if (graph->status != TG_OK)
        return 0;
    uint32_t *slot = slot_of_node(graph, &node);
    if (*slot == 0) {
        graph->nodes[graph->count] = node;
        *slot = ++graph->count;
    }
    return *slot - 1;
}

void tgi_mark_needed(const tgi_node *nodes, uint32_t result, uint32_t *needed) {
    needed[result] = 1;
    for (uint32_t i = result + 1; i-- > 0;) {
        for (uint32_t k = 0; needed[i] != 0 && k < tgi_operand_count(&nodes[i]); k++)
            needed[nodes[i].operands[k]] = 1;
    }
}

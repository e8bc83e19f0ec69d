// The functions that are made of others. The order of operations here defines their bits.
#include "program/lower.h"

#include "base/hash.h"
#include "program/maps.h"

static uint32_t add_folded(tgi_graph *graph, const tg_program *program, tgi_node node) {
    bool constant = graph->status == TG_OK && tgi_operand_count(&node) > 0 && node.op != TG_OP_READ;
    double registers[4] = {0};
    tgi_instruction instruction = tgi_instruction_of(&node, program);
    for (uint32_t i = 0; constant && i < tgi_operand_count(&node); i++) {
        constant = graph->nodes[node.operands[i]].op == TG_OP_NUMBER;
        registers[i + 1] = graph->nodes[node.operands[i]].value;
        instruction.operands[i] = i + 1;
    }
    if (!constant)
        return tgi_graph_add(graph, node);
    tgi_run_code(TG_SIMD_SCALAR, &instruction, 1,
                 &(tgi_block_run){.registers = registers, .pitch = 1, .count = 1});
    return tgi_graph_number(graph, registers[0]);
}

static tgi_node with_salt(tgi_lowering to, tgi_node node, uint32_t octave) {
    if (node.op >= TG_OP_NOISE && node.op <= TG_OP_WHITE)
        node.value = (uint32_t)tgi_hash(to.program->seed, octave);
    return node;
}

uint32_t tgi_combine(tgi_lowering to, tgi_op op, uint32_t a, uint32_t b) {
    return add_folded(to.graph, to.program, with_salt(to, (tgi_node){op, {a, b}, 0}, 0));
}

static uint32_t lower_clamp(tgi_lowering to, uint32_t value, uint32_t low, uint32_t high) {
    return tgi_combine(to, TG_OP_MIN, tgi_combine(to, TG_OP_MAX, value, low), high);
}

static uint32_t lower_smoothstep(tgi_lowering to, uint32_t low, uint32_t high, uint32_t value) {
    uint32_t numbers[4];
    for (uint32_t i = 0; i < 4; i++)
        numbers[i] = tgi_graph_number(to.graph, i);
    uint32_t scale =
        tgi_combine(to, TG_OP_DIVIDE, numbers[1], tgi_combine(to, TG_OP_MINUS, high, low));
    uint32_t share = lower_clamp(
        to, tgi_combine(to, TG_OP_MULTIPLY, tgi_combine(to, TG_OP_MINUS, value, low), scale),
        numbers[0], numbers[1]);
    uint32_t square = tgi_combine(to, TG_OP_MULTIPLY, share, share);
    return tgi_combine(to, TG_OP_MULTIPLY, square,
                       tgi_combine(to, TG_OP_MINUS, numbers[3],
                                   tgi_combine(to, TG_OP_MULTIPLY, numbers[2], share)));
}

// The sum is divided by that of the amplitudes, so it keeps the range of one octave.
uint32_t tgi_lower_octaves(tgi_lowering to, const tgi_node *node, uint32_t octaves) {
    uint32_t x = node->operands[0];
    uint32_t y = node->operands[1];
    uint32_t one = tgi_graph_number(to.graph, 1);
    uint32_t amplitude = one;
    uint32_t total = one;
    uint32_t sum = 0;
    for (uint32_t octave = 0; octave < octaves; octave++) {
        uint32_t band = add_folded(to.graph, to.program,
                                   with_salt(to, (tgi_node){TG_OP_NOISE, {x, y}, 0}, octave));
        if (node->op == TG_OP_RIDGED) {
            band = tgi_combine(to, TG_OP_MINUS, one, tgi_combine(to, TG_OP_ABS, band, 0));
            band = tgi_combine(to, TG_OP_MULTIPLY, band, band);
        }
        sum = octave == 0 ? band
                          : tgi_combine(to, TG_OP_PLUS, sum,
                                        tgi_combine(to, TG_OP_MULTIPLY, band, amplitude));
        total = octave == 0 ? one : tgi_combine(to, TG_OP_PLUS, total, amplitude);
        x = tgi_combine(to, TG_OP_MULTIPLY, x, node->operands[3]);
        y = tgi_combine(to, TG_OP_MULTIPLY, y, node->operands[3]);
        amplitude = tgi_combine(to, TG_OP_MULTIPLY, amplitude, node->operands[4]);
    }
    return tgi_combine(to, TG_OP_DIVIDE, sum, total);
}

static uint32_t lower_map(tgi_lowering to, const tgi_node *node) {
    double number = to.program->map_count;
    to.graph->status = tgi_add_map(to.program, to.graph, (tgi_op)node->op, node->operands[0]);
    uint32_t x = tgi_combine(to, TG_OP_X, 0, 0);
    return tgi_graph_add(to.graph,
                         (tgi_node){TG_OP_MAP, {x, tgi_combine(to, TG_OP_Y, 0, 0)}, number});
}

static bool reads_are_equal(const tgi_read *a, const tgi_read *b) {
    return a->tiling == b->tiling && a->kind == b->kind && a->reach == b->reach && a->x == b->x &&
           a->y == b->y;
}

static uint32_t lower_read(tgi_lowering to, tgi_read read, uint32_t x, uint32_t y) {
    tg_program *program = to.program;
    read.x = tgi_is_cached(read.tiling) ? x : 0;
    read.y = tgi_is_cached(read.tiling) ? y : 0;
    uint32_t number = 0;
    while (number < program->read_count && !reads_are_equal(&program->reads[number], &read))
        number++;
    tgi_read *reads =
        tgi_grow(&program->object.pool, program->reads, number + 1, sizeof read, to.graph->error);
    if (reads == NULL) {
        to.graph->status = TG_E_MEMORY;
        return 0;
    }
    program->reads = reads;
    if (number == program->read_count) {
        reads[program->read_count++] = read;
        tg_tiling_retain(read.tiling);
    }
    return tgi_graph_add(to.graph, (tgi_node){TG_OP_READ, {x, y}, number});
}

// Copies a lowered term, with `x` and `y` in the places of X and Y. It is the result of `other`, or
// if that is NULL, node `term` of the graph itself.
static uint32_t moved_term(tgi_lowering to, const tg_program *other, uint32_t term, uint32_t x,
                           uint32_t y) {
    tgi_graph *graph = to.graph;
    if (graph->status != TG_OK)
        return 0;
    uint32_t *places = tgi_alloc(graph->pool, term + 1, sizeof *places, graph->error);
    if (places == NULL) {
        graph->status = TG_E_MEMORY;
        return 0;
    }
    tgi_mark_needed(other != NULL ? other->lowered : graph->nodes, term, places);
    for (uint32_t i = 0; i <= term && graph->status == TG_OK; i++) {
        if (places[i] == 0)
            continue;
        tgi_node node = other != NULL ? other->lowered[i] : graph->nodes[i];
        for (uint32_t k = 0; k < tgi_operand_count(&node); k++)
            node.operands[k] = places[node.operands[k]];
        if (other != NULL && node.op == TG_OP_MAP)
            graph->status = tgi_copy_map(to.program, other->maps[(size_t)node.value].samples,
                                         &node.value, graph->error);
        if (other != NULL && node.op == TG_OP_READ)
            places[i] = lower_read(to, other->reads[(size_t)node.value], node.operands[0],
                                   node.operands[1]);
        else if (graph->status == TG_OK)
            places[i] = node.op == TG_OP_X   ? x
                        : node.op == TG_OP_Y ? y
                                             : add_folded(graph, to.program, node);
    }
    uint32_t result = graph->status == TG_OK ? places[term] : 0;
    tgi_free(graph->pool, places);
    return result;
}

// Half the change from one sample of Frade's map before to one after.
static uint32_t lower_gradient(tgi_lowering to, uint32_t term, size_t axis) {
    uint32_t sides[2];
    for (size_t side = 0; side < 2; side++) {
        uint32_t at[2];
        at[0] = tgi_combine(to, TG_OP_X, 0, 0);
        at[1] = tgi_combine(to, TG_OP_Y, 0, 0);
        at[axis] = tgi_combine(to, side == 0 ? TG_OP_MINUS : TG_OP_PLUS, at[axis],
                               tgi_graph_number(to.graph, TG_MAP_GRID.step));
        sides[side] = moved_term(to, NULL, term, at[0], at[1]);
    }
    uint32_t change = tgi_combine(to, TG_OP_MINUS, sides[1], sides[0]);
    return tgi_combine(to, TG_OP_MULTIPLY, change, tgi_graph_number(to.graph, 0.5));
}

static uint32_t combine_with(tgi_lowering to, tgi_op op, uint32_t term, double number) {
    return tgi_combine(to, op, term, tgi_graph_number(to.graph, number));
}

static uint32_t lower_choice(tgi_lowering to, uint32_t condition, uint32_t term) {
    uint32_t zero = tgi_graph_number(to.graph, 0);
    return add_folded(to.graph, to.program, (tgi_node){TG_OP_SELECT, {condition, term, zero}, 0});
}

// `term` where a tiling's axis has the position, and elsewhere 0. A region's cells are units.
static uint32_t lower_within(tgi_lowering to, const tgi_axis *axis, uint32_t position,
                             uint32_t term) {
    if (axis->count == 0)
        return term;
    term = lower_choice(to, combine_with(to, TG_OP_AT_MOST, position, axis->high), term);
    uint32_t low = tgi_graph_number(to.graph, axis->low);
    return lower_choice(to, tgi_combine(to, TG_OP_AT_MOST, low, position), term);
}

// What a composed tiling answers, but for the rounding of a height to a float.
static uint32_t lower_composed(tgi_lowering to, tgi_read read, uint32_t x, uint32_t y) {
    const tg_program *inner = read.tiling->composition->programs[read.kind];
    tg_placement frame = read.tiling->composition->frame;
    if (!tgi_is_plain_frame(frame)) {
        x = combine_with(to, TG_OP_DIVIDE, combine_with(to, TG_OP_MINUS, x, frame.origin_x),
                         frame.tile_size);
        y = combine_with(to, TG_OP_DIVIDE, combine_with(to, TG_OP_MINUS, y, frame.origin_y),
                         frame.tile_size);
    }
    uint32_t term = moved_term(to, inner, inner->lowered_count - 1, x, y);
    bool flag = tgi_answers_are_flags(read.kind);
    uint32_t magnitude = tgi_combine(to, TG_OP_ABS, term, 0);
    uint32_t finite = flag ? combine_with(to, TG_OP_AT_MOST, magnitude, DBL_MAX)
                           : combine_with(to, TG_OP_LESS, magnitude, (double)FLT_MAX);
    if (flag)
        term = tgi_combine(to, TG_OP_LESS, tgi_graph_number(to.graph, 0), term);
    term = lower_choice(to, finite, term);
    if (read.kind == TG_QUERY_PATH_DISTANCES)
        term = combine_with(to, TG_OP_MULTIPLY, term, frame.tile_size);
    return lower_within(to, &read.tiling->y, y, lower_within(to, &read.tiling->x, x, term));
}

// Another program becomes a part of this one, so layers cost no calls and no stack.
static uint32_t lower_layer(tgi_lowering to, const tgi_node *node) {
    uint32_t name = (uint32_t)node->value;
    const tg_program *other = to.layers[name / TG_LAYER_FIELDS].program;
    uint32_t x = node->operands[0];
    uint32_t y = node->operands[1];
    if (other != NULL)
        return moved_term(to, other, other->lowered_count - 1, x, y);
    tgi_read read = tgi_read_of(to.layers, name);
    return tgi_is_composed(read.tiling) ? lower_composed(to, read, x, y)
                                        : lower_read(to, read, x, y);
}

// Its operands are lowered already.
static uint32_t lower_node(tgi_lowering to, const tgi_node *node) {
    const uint32_t *of = node->operands;
    switch (node->op) {
    case TG_OP_CLAMP:
        return lower_clamp(to, of[0], of[1], of[2]);
    case TG_OP_LERP:
        return tgi_combine(
            to, TG_OP_PLUS, of[0],
            tgi_combine(to, TG_OP_MULTIPLY, tgi_combine(to, TG_OP_MINUS, of[1], of[0]), of[2]));
    case TG_OP_SMOOTHSTEP:
        return lower_smoothstep(to, of[0], of[1], of[2]);
    case TG_OP_FBM:
    case TG_OP_RIDGED:
        return tgi_lower_octaves(to, node, (uint32_t)to.graph->nodes[of[2]].value);
    case TG_OP_RAND:
    case TG_OP_FFT_GEN:
    case TG_OP_GAUSS:
    case TG_OP_PLANE:
    case TG_OP_STEP:
    case TG_OP_SPHERE:
        return tgi_lower_shape(to, (tgi_op)node->op, of[0]);
    case TG_OP_GRADIENT_X:
    case TG_OP_GRADIENT_Y:
        return lower_gradient(to, of[0], node->op == TG_OP_GRADIENT_Y);
    case TG_OP_LAYER:
        return lower_layer(to, node);
    case TG_OP_SMOOTH:
    case TG_OP_FFT:
        return lower_map(to, node);
    default:
        return add_folded(to.graph, to.program, with_salt(to, *node, 0));
    }
}

tg_status tgi_lower_program(tg_program *program, const tg_layer *layers, tgi_graph *lowered,
                            uint32_t *result) {
    uint32_t *places;
    TG_ALLOC(lowered->pool, places, program->source_count, lowered->error);
    for (uint32_t i = 0; i < program->source_count && lowered->status == TG_OK; i++) {
        tgi_node node = program->source[i];
        for (uint32_t k = 0; k < tgi_operand_count(&node); k++)
            node.operands[k] = places[node.operands[k]];
        *result = places[i] = lower_node((tgi_lowering){lowered, program, layers}, &node);
    }
    return lowered->status;
}

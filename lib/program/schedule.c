// From nodes to instructions: their stage, their order and their registers.
#include "program/program.h"

enum { USES_X = 1, USES_Y = 2 };

typedef struct node_plan {
    uint32_t uses;    // Of X and Y.
    uint32_t height;  // Above its furthest leaf.
    uint32_t readers; // That have yet to run.
    uint32_t stage, place;
    bool kept; // A later stage reads it, so its register is for it alone.
    bool done;
} node_plan;

typedef struct scheduler {
    tg_program *program;
    const tgi_graph *graph;
    bool hoist;
    tgi_code *code;
    node_plan *plans;
    uint32_t *spare, spare_count; // Registers.
    uint32_t *path;
} scheduler;

tgi_instruction tgi_instruction_of(const tgi_node *node, const tg_program *program) {
    bool numbered = node->op >= TG_OP_NOISE && node->op <= TG_OP_READ;
    return (tgi_instruction){
        .op = node->op,
        .number = numbered ? (uint32_t)node->value : 0,
        .value = node->value,
        .map = node->op == TG_OP_MAP ? program->maps[(size_t)node->value].samples : NULL};
}

static void plan_nodes(const scheduler *work, uint32_t result) {
    const tgi_node *nodes = work->graph->nodes;
    bool hoist = work->hoist;
    for (uint32_t i = 0; i <= result; i++) {
        node_plan *plan = &work->plans[i];
        plan->uses = nodes[i].op == TG_OP_X ? USES_X : nodes[i].op == TG_OP_Y ? USES_Y : 0;
        plan->place = nodes[i].op == TG_OP_Y ? TG_Y_REGISTER : TG_X_REGISTER;
        plan->done = tgi_operand_count(&nodes[i]) == 0;
        plan->kept = plan->done || i == result;
        for (uint32_t k = 0; k < tgi_operand_count(&nodes[i]); k++) {
            const node_plan *operand = &work->plans[nodes[i].operands[k]];
            plan->uses |= operand->uses;
            plan->height = operand->height >= plan->height ? operand->height + 1 : plan->height;
        }
        plan->stage = hoist && plan->uses == USES_X   ? TG_PER_COLUMN
                      : hoist && plan->uses == USES_Y ? TG_PER_ROW
                                                      : TG_PER_SAMPLE;
    }
    work->plans[result].readers = 1;
    for (uint32_t i = result + 1; i-- > 0;) {
        for (uint32_t k = 0; work->plans[i].readers > 0 && k < tgi_operand_count(&nodes[i]); k++) {
            node_plan *operand = &work->plans[nodes[i].operands[k]];
            operand->readers++;
            operand->kept |= operand->stage != work->plans[i].stage;
        }
    }
}

// Stages run in turn, again and again, so what one keeps must be new to all of them.
static tg_status emit_instruction(scheduler *work, uint32_t stage, tgi_instruction instruction,
                                  bool fresh, uint32_t *target) {
    tgi_code *code = work->code;
    *target = instruction.target =
        fresh || work->spare_count == 0 ? code->registers++ : work->spare[--work->spare_count];
    TG_GROW(&work->program->object.pool, code->stages[stage], code->lengths[stage] + 1,
            work->graph->error);
    code->stages[stage][code->lengths[stage]++] = instruction;
    return TG_OK;
}

static bool is_uniform(const scheduler *work, uint32_t index, uint32_t stage) {
    return work->graph->nodes[index].op == TG_OP_NUMBER ||
           (work->plans[index].stage == TG_PER_ROW && stage == TG_PER_SAMPLE);
}

// A number, or a row's value, is put in a register for each reader: in all of it, or if `uniform`
// is TG_SHORT_TARGET, in its first vector. `*spent` says whether the register is free after this
// reading.
static tg_status fetch_operand(scheduler *work, uint32_t index, uint32_t stage, uint32_t uniform,
                               uint32_t *place, bool *spent) {
    const tgi_node *node = &work->graph->nodes[index];
    node_plan *plan = &work->plans[index];
    *spent = true;
    if (is_uniform(work, index, stage))
        return emit_instruction(
            work, stage,
            node->op == TG_OP_NUMBER
                ? (tgi_instruction){.op = TG_OP_NUMBER, .uniform = uniform, .value = node->value}
                : (tgi_instruction){.op = TG_OP_ROW, .uniform = uniform, .operands = {plan->place}},
            false, place);
    *place = plan->place;
    *spent = --plan->readers == 0 && !plan->kept;
    return TG_OK;
}

// On a grid, a layer that is read at X and Y is asked for many rows at once, which is far faster.
static tg_status emit_patch(scheduler *work, const tgi_node *read, node_plan *plan) {
    tgi_code *code = work->code;
    TG_GROW(&work->program->object.pool, code->patches, code->patch_count + 1, work->graph->error);
    code->patches[code->patch_count] = (uint32_t)read->value;
    return emit_instruction(work, TG_PER_SAMPLE,
                            (tgi_instruction){.op = TG_OP_PATCH, .number = code->patch_count++},
                            plan->kept, &plan->place);
}

static tg_status emit_node(scheduler *work, uint32_t index) {
    const tgi_node *node = &work->graph->nodes[index];
    node_plan *plan = &work->plans[index];
    plan->done = true;
    if (work->hoist && node->op == TG_OP_READ &&
        work->graph->nodes[node->operands[0]].op == TG_OP_X &&
        work->graph->nodes[node->operands[1]].op == TG_OP_Y)
        return emit_patch(work, node, plan);
    tgi_instruction instruction = tgi_instruction_of(node, work->program);
    bool spent[TG_COUNT_OF(instruction.operands)] = {false};
    uint32_t uniform = node->op != TG_OP_MAP && node->op != TG_OP_READ ? TG_SHORT_TARGET : 0;
    for (uint32_t k = 0; k < TG_COUNT_OF(spent) && k < tgi_operand_count(node); k++) {
        instruction.uniform |=
            (uint32_t)(uniform != 0 && is_uniform(work, node->operands[k], plan->stage)) << k;
        TG_TRY(fetch_operand(work, node->operands[k], plan->stage, uniform,
                             &instruction.operands[k], &spent[k]));
    }
    // A uniform operand is read again for each vector, so the target may not take its register.
    for (uint32_t uniforms = 0; uniforms < 2; uniforms++) {
        for (uint32_t k = 0; k < TG_COUNT_OF(spent); k++) {
            if (spent[k] && (instruction.uniform >> k & 1) == uniforms)
                work->spare[work->spare_count++] = instruction.operands[k];
        }
        if (uniforms == 0)
            TG_TRY(emit_instruction(work, plan->stage, instruction, plan->kept, &plan->place));
    }
    return TG_OK;
}

// Depth first, and the tallest operand first, so that few values wait at once.
static tg_status emit_nodes(scheduler *work, uint32_t result) {
    uint32_t depth = !work->plans[result].done;
    work->path[0] = result;
    while (depth > 0) {
        const tgi_node *node = &work->graph->nodes[work->path[depth - 1]];
        uint32_t tallest = 0;
        for (uint32_t k = 0; k < tgi_operand_count(node); k++) {
            const node_plan *operand = &work->plans[node->operands[k]];
            if (!operand->done && operand->height > tallest) {
                tallest = operand->height;
                work->path[depth] = node->operands[k];
            }
        }
        if (tallest > 0)
            depth++;
        else
            TG_TRY(emit_node(work, work->path[--depth]));
    }
    return fetch_operand(work, result, TG_PER_SAMPLE, 0, &work->code->result, &(bool){false});
}

tg_status tgi_schedule(tg_program *program, const tgi_graph *lowered, uint32_t result, bool hoist,
                       tgi_code *code) {
    scheduler work = {.program = program, .graph = lowered, .hoist = hoist, .code = code};
    TG_ALLOC(lowered->pool, work.plans, result + 1, lowered->error);
    TG_ALLOC(lowered->pool, work.path, result + 1, lowered->error);
    TG_ALLOC(lowered->pool, work.spare, result + TG_MOST_OPERANDS, lowered->error);
    code->registers = TG_FIRST_FREE_REGISTER;
    plan_nodes(&work, result);
    return emit_nodes(&work, result);
}

// From nodes to instructions: their stage, their order and their registers.
#include "base/hash.h"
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
    tgi_code *code;
    node_plan *plans;
    uint32_t *spare, spare_count; // Registers.
    uint32_t *path;
} scheduler;

tgi_instruction tgi_instruction_of(const tgi_node *node, const tg_program *program) {
    uint64_t octave = node->op == TG_OP_NOISE ? (uint64_t)node->value : 0;
    return (tgi_instruction){
        .op = node->op,
        .salt = (uint32_t)tgi_hash(program->seed, octave),
        .value = node->value,
        .map = node->op == TG_OP_MAP ? program->maps[(size_t)node->value].samples : NULL};
}

static void plan_nodes(const scheduler *work, uint32_t result, bool hoist) {
    const tgi_node *nodes = work->graph->nodes;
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

// A number, or a row's value, is spread over a register for each reader. `*spent` says whether the
// register is free after this reading.
static tg_status fetch_operand(scheduler *work, uint32_t index, uint32_t stage, uint32_t *place,
                               bool *spent) {
    const tgi_node *node = &work->graph->nodes[index];
    node_plan *plan = &work->plans[index];
    *spent = true;
    if (node->op == TG_OP_NUMBER)
        return emit_instruction(work, stage, tgi_instruction_of(node, work->program), false, place);
    if (plan->stage == TG_PER_ROW && stage == TG_PER_SAMPLE)
        return emit_instruction(work, stage,
                                (tgi_instruction){.op = TG_OP_ROW, .operands = {plan->place}},
                                false, place);
    *place = plan->place;
    *spent = --plan->readers == 0 && !plan->kept;
    return TG_OK;
}

static tg_status emit_node(scheduler *work, uint32_t index) {
    const tgi_node *node = &work->graph->nodes[index];
    node_plan *plan = &work->plans[index];
    tgi_instruction instruction = tgi_instruction_of(node, work->program);
    bool spent[TG_COUNT_OF(instruction.operands)] = {false};
    for (uint32_t k = 0; k < TG_COUNT_OF(spent) && k < tgi_operand_count(node); k++)
        TG_TRY(fetch_operand(work, node->operands[k], plan->stage, &instruction.operands[k],
                             &spent[k]));
    for (uint32_t k = 0; k < TG_COUNT_OF(spent); k++) {
        if (spent[k])
            work->spare[work->spare_count++] = instruction.operands[k];
    }
    plan->done = true;
    return emit_instruction(work, plan->stage, instruction, plan->kept, &plan->place);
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
    return fetch_operand(work, result, TG_PER_SAMPLE, &work->code->result, &(bool){false});
}

tg_status tgi_schedule(tg_program *program, const tgi_graph *lowered, uint32_t result, bool hoist,
                       tgi_code *code) {
    scheduler work = {.program = program, .graph = lowered, .code = code};
    TG_ALLOC(lowered->pool, work.plans, result + 1, lowered->error);
    TG_ALLOC(lowered->pool, work.path, result + 1, lowered->error);
    TG_ALLOC(lowered->pool, work.spare, result + TG_MOST_OPERANDS, lowered->error);
    code->registers = TG_FIRST_FREE_REGISTER;
    plan_nodes(&work, result, hoist);
    return emit_nodes(&work, result);
}

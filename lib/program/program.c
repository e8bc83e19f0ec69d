// The handle, and the steps from a graph to code.
#include "program/program.h"

static tg_status keep_source(tg_program *program, const tgi_graph *source, uint32_t result) {
    uint32_t *places; // First 1 for each node that is needed, and then where it went.
    TG_ALLOC(source->pool, places, result + 1, source->error);
    TG_ALLOC(&program->object.pool, program->source, result + 1, source->error);
    places[result] = 1;
    for (uint32_t i = result + 1; i-- > 0;) {
        for (uint32_t k = 0; places[i] != 0 && k < tgi_operand_count(&source->nodes[i]); k++)
            places[source->nodes[i].operands[k]] = 1;
    }
    for (uint32_t i = 0; i <= result; i++) {
        if (places[i] == 0)
            continue;
        tgi_node node = source->nodes[i];
        for (uint32_t k = 0; k < tgi_operand_count(&node); k++)
            node.operands[k] = places[node.operands[k]];
        places[i] = program->source_count;
        program->source[program->source_count++] = node;
    }
    return TG_OK;
}

static tg_status compile_program(tg_program *program, const tgi_graph *source, uint32_t result) {
    tgi_graph lowered = {.pool = source->pool, .error = source->error};
    TG_TRY(keep_source(program, source, result));
    TG_TRY(tgi_lower_program(program, &lowered, &result));
    TG_TRY(tgi_schedule(program, &lowered, result, false, &program->plain));
    if (program->plain.registers > TG_MOST_PLAIN_REGISTERS)
        return TG_FAIL(source->error, TG_E_LIMIT,
                       "the program keeps %u values at once, and the most is %d; split it",
                       program->plain.registers, TG_MOST_PLAIN_REGISTERS);
    return tgi_schedule(program, &lowered, result, true, &program->hoisted);
}

tg_status tgi_program_create(const tgi_graph *source, uint32_t result, uint64_t seed,
                             tg_program **program) {
    tg_program *made = tgi_object_create(source->pool->context, sizeof *made, source->error);
    if (made == NULL)
        return TG_E_MEMORY;
    made->seed = seed;
    tg_status status = compile_program(made, source, result);
    if (status == TG_OK)
        *program = made;
    else
        tg_program_release(made);
    return status;
}

void tg_program_retain(tg_program *program) {
    if (program != NULL)
        tgi_object_retain(&program->object);
}

void tg_program_release(tg_program *program) {
    if (program != NULL && tgi_object_drop(&program->object))
        tgi_object_destroy(&program->object);
}

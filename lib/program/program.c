// The handle, and the steps from a graph to code.
#include "program/program.h"

#include "program/intervals.h"

// Copies the nodes that `result` needs into the program.
static tg_status keep_nodes(tg_program *program, const tgi_graph *graph, uint32_t result,
                            tgi_node **kept, uint32_t *count) {
    uint32_t *places; // First 1 for each node that is needed, and then where it went.
    TG_ALLOC(graph->pool, places, result + 1, graph->error);
    TG_ALLOC(&program->object.pool, *kept, result + 1, graph->error);
    tgi_mark_needed(graph->nodes, result, places);
    for (uint32_t i = 0; i <= result; i++) {
        if (places[i] == 0)
            continue;
        tgi_node node = graph->nodes[i];
        for (uint32_t k = 0; k < tgi_operand_count(&node); k++)
            node.operands[k] = places[node.operands[k]];
        places[i] = *count;
        (*kept)[(*count)++] = node;
    }
    return TG_OK;
}

static tg_status compile_program(tg_program *program, const tgi_graph *source, uint32_t result,
                                 const tg_program_desc *desc) {
    tgi_graph lowered = {.pool = source->pool, .error = source->error};
    TG_TRY(tgi_name_layers(desc, &program->object.pool, &program->layer_names, source->error));
    TG_TRY(keep_nodes(program, source, result, &program->source, &program->source_count));
    TG_TRY(tgi_lower_program(program, desc->layers, &lowered, &result));
    TG_TRY(keep_nodes(program, &lowered, result, &program->lowered, &program->lowered_count));
    TG_TRY(tgi_check_cached_reads(program, source->pool, source->error));
    TG_TRY(tgi_schedule(program, &lowered, result, false, &program->plain));
    if (program->plain.registers > TG_MOST_PLAIN_REGISTERS)
        return TG_FAIL(source->error, TG_E_LIMIT,
                       "the program keeps %u values at once, and the most is %d; split it",
                       program->plain.registers, TG_MOST_PLAIN_REGISTERS);
    return tgi_schedule(program, &lowered, result, true, &program->hoisted);
}

tg_status tgi_program_create(const tgi_graph *source, uint32_t result, const tg_program_desc *desc,
                             tg_program **program) {
    tg_program *made = tgi_object_create(source->pool->context, sizeof *made, source->error);
    if (made == NULL)
        return TG_E_MEMORY;
    made->seed = desc->seed;
    tg_status status = compile_program(made, source, result, desc);
    if (status == TG_OK)
        *program = made;
    else
        tg_program_release(made);
    return status;
}

bool tgi_reads_cached(const tg_program *program) {
    for (uint32_t i = 0; i < program->read_count; i++) {
        if (tgi_is_cached(program->reads[i].tiling))
            return true;
    }
    return false;
}

tg_status tgi_program_with_reads(tg_program *base, const tgi_read *reads, tg_program **program,
                                 tg_error *error) {
    size_t read_bytes = base->read_count * sizeof *reads;
    tg_program *made =
        tgi_object_create(base->object.pool.context, sizeof *made + read_bytes, error);
    if (made == NULL)
        return TG_E_MEMORY;
    // All but the reference count, which other threads may be changing.
    tgi_memcpy((char *)made + sizeof made->object, (const char *)base + sizeof made->object,
               sizeof *made - sizeof made->object);
    made->reads = (void *)(made + 1);
    tgi_memcpy(made->reads, reads, read_bytes);
    for (uint32_t i = 0; i < made->read_count; i++)
        tg_tiling_retain(reads[i].tiling);
    made->base = base;
    tg_program_retain(base);
    *program = made;
    return TG_OK;
}

void tg_program_retain(tg_program *program) {
    if (program != NULL)
        tgi_object_retain(&program->object);
}

void tg_program_release(tg_program *program) {
    while (program != NULL && tgi_object_drop(&program->object)) {
        tg_program *base = program->base;
        for (uint32_t i = 0; i < program->read_count; i++)
            tg_tiling_release(program->reads[i].tiling);
        tgi_object_destroy(&program->object);
        program = base;
    }
}

// The statements of a text, from which several programs can be compiled.
#ifndef TG_PROGRAM_PARSE_H
#define TG_PROGRAM_PARSE_H

#include "program/program.h"

typedef struct tgi_statements {
    tgi_graph graph;
    tgi_names names;
    struct tgi_named_value {
        uint32_t node;
        const char *place; // NULL if the text did not name it.
    } * named;
    uint32_t last; // The node of the last statement, or TG_NO_NAME.
} tgi_statements;

// `source` is from tgi_source_decode. The statements live in `scratch`.
tg_status tgi_parse_statements(tgi_pool *scratch, tgi_text source, const tg_program_desc *desc,
                               tgi_statements *statements, tg_error *error);

#endif

#include "fuzz/probe.h"

void fuzz(const char *bytes, size_t length) {
    tg_program *program = NULL;
    WORKS(tg_program_parse, context, bytes, length, NULL, &program);
    probe_program(program);
}

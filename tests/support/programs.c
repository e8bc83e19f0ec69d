#include "support/programs.h"

static void release_program(void *program) {
    tg_program_release(program);
}

tg_program *compiled(tg_context *owner, const char *text, uint64_t seed) {
    tg_program *program = NULL;
    OK(tg_program_parse, owner, text, strlen(text), DESC(tg_program_desc, .seed = seed), &program);
    keep(program, release_program);
    return program;
}

double value_at(const tg_program *program, double x, double y) {
    double value = 0;
    OK(tg_program_values_array, program, &x, &y, 1, &value, NULL);
    return value;
}

double *values_on(const tg_program *program, tg_grid grid) {
    double *values = scratch((size_t)grid.width * grid.height, sizeof *values);
    OK(tg_program_values, program, &grid, values, 0, NULL);
    return values;
}

char *printed_program(const tg_program *program) {
    size_t length = 0;
    OK(tg_program_print, program, NULL, 0, &length);
    char *text = scratch(length + 1, 1);
    OK(tg_program_print, program, text, length, &length);
    return text;
}

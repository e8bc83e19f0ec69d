#ifndef TESTS_SUPPORT_PROGRAMS_H
#define TESTS_SUPPORT_PROGRAMS_H

#include "support/support.h"

// It lasts until the test ends.
tg_program *compiled(tg_context *owner, const char *text, uint64_t seed);
double value_at(const tg_program *program, double x, double y);
double *values_on(const tg_program *program, tg_grid grid);
char *printed_program(const tg_program *program);

#endif

// A plain tree walker on libm, for the nested calls that programs print as.
#ifndef TESTS_SUPPORT_WALKER_H
#define TESTS_SUPPORT_WALKER_H

#include <stddef.h>

typedef struct walker_node {
    int function;
    double value;
    struct walker_node *operands[2];
} walker_node;

// Knows Frade's functions. `nodes` has room for all, and the result is the first. Returns how many.
size_t walker_read(const char *text, walker_node *nodes);

// Its noise has the cost and the range of the library's, but other values.
double walker_value(const walker_node *node, double x, double y);

#endif

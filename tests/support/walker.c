#include "support/walker.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    X,
    Y,
    NUMBER,
    SIN,
    COS,
    TAN,
    ATAN,
    EXP,
    LOG,
    SQRT,
    NEGATIVE,
    PLUS,
    MINUS,
    MULTIPLY,
    DIVIDE,
    POWER,
    NOISE
};

static const char *const names[] = {"X",     "Y",        "",         "sin",     "cos",      "tan",
                                    "atan",  "exp",      "myLog",    "mySqrt",  "negative", "plus",
                                    "minus", "multiply", "myDivide", "myPower", "myNoise"};

// NOLINTNEXTLINE(misc-no-recursion)
static walker_node *read_node(const char **text, walker_node *node) {
    *text += strspn(*text, "(), ");
    size_t length = strcspn(*text, "(), \n");
    *node = (walker_node){NUMBER, strtod(*text, NULL), {NULL, NULL}};
    for (int i = 0; i <= NOISE; i++) {
        if (strlen(names[i]) == length && strncmp(names[i], *text, length) == 0)
            node->function = i;
    }
    *text += length;
    walker_node *next = node + 1;
    for (int i = 0; i < (node->function > NUMBER) + (node->function >= PLUS); i++) {
        node->operands[i] = next;
        next = read_node(text, next);
    }
    return next;
}

size_t walker_read(const char *text, walker_node *nodes) {
    return (size_t)(read_node(&text, nodes) - nodes);
}

static double noise(double x, double y) {
    double u = x - floor(x);
    double v = y - floor(y);
    double dots[4];
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t bits = ((uint32_t)(int32_t)x + (i & 1)) * 0x9e3779b1U ^
                        ((uint32_t)(int32_t)y + (i >> 1)) * 0x85ebca77U;
        bits = (bits ^ bits >> 16) * 0x7feb352dU;
        bits ^= bits >> 15;
        dots[i] =
            ((int32_t)bits * (u - (i & 1)) + (int32_t)(bits << 16) * (v - (i >> 1))) * 0x1p-31;
    }
    u = u * u * u * (u * (u * 6 - 15) + 10);
    v = v * v * v * (v * (v * 6 - 15) + 10);
    return (dots[0] + (dots[1] - dots[0]) * u) * (1 - v) + (dots[2] + (dots[3] - dots[2]) * u) * v;
}

// NOLINTNEXTLINE(misc-no-recursion)
double walker_value(const walker_node *node, double x, double y) {
    double a = node->operands[0] != NULL ? walker_value(node->operands[0], x, y) : 0;
    double b = node->operands[1] != NULL ? walker_value(node->operands[1], x, y) : 0;
    switch (node->function) {
    case X:
        return x;
    case Y:
        return y;
    case SIN:
        return sin(a);
    case COS:
        return cos(a);
    case TAN:
        return tan(a);
    case ATAN:
        return atan(a);
    case EXP:
        return exp(a);
    case LOG:
        return a == 0 ? 0 : log(fabs(a));
    case SQRT:
        return sqrt(fabs(a));
    case NEGATIVE:
        return -a;
    case PLUS:
        return a + b;
    case MINUS:
        return a - b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return b == 0 ? a : a / b;
    case POWER:
        return b == 0 ? 1 : a == 0 ? 0 : pow(fabs(a), b);
    case NOISE:
        return noise(a, b);
    default:
        return node->value;
    }
}

#include "vectorised.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// GCC leaves a loop scalar if it has a branch, or the sine and cosine of one value. So the guards
// are arithmetic, myPower has none, and cos is a shifted sin.
static const char prelude[] = "#include <math.h>\n"
                              "#define F static inline __attribute__((always_inline)) double\n"
                              "F plus(double a, double b) { return a + b; }\n"
                              "F minus(double a, double b) { return a - b; }\n"
                              "F multiply(double a, double b) { return a * b; }\n"
                              "F myDivide(double a, double b) { return a / (b + (b == 0)); }\n"
                              "F myPower(double a, double b) { return pow(fabs(a), b); }\n"
                              "F myLog(double a) { return log(fabs(a) + (a == 0)); }\n"
                              "F mySqrt(double a) { return sqrt(fabs(a)); }\n"
                              "F negative(double a) { return -a; }\n"
                              "#define cos(a) sin((a) + M_PI_2)\n"
                              "void fill(double *restrict values, int side, double step) {\n"
                              "    for (int row = 0; row < side; row++)\n"
                              "        for (int column = 0; column < side; column++) {\n"
                              "            double X = column * step, Y = row * step;\n"
                              "            values[row * side + column] = ";

// Without the last three, GCC turns the guards back into branches.
static const char compiler[] =
    "gcc -O3 -ffast-math -march=native -mprefer-vector-width=512 -shared -fPIC "
    "-fno-thread-jumps -fno-tree-pre -fno-tree-sink";

vectorised_program compile_vectorised(const char *text) {
    char path[] = "/tmp/tilegen-bench-XXXXXX";
    char command[512];
    vectorised_program program = {NULL, NULL};
    int file = mkstemp(path);
    if (file < 0)
        return program;
    close(file);
    snprintf(command, sizeof command, "%s -x c - -o %s -lmvec -lm", compiler, path);
    FILE *source = popen(command, "w");
    if (source != NULL) {
        fprintf(source, "%s%s;\n}}\n", prelude, text);
        program.library = pclose(source) == 0 ? dlopen(path, RTLD_NOW) : NULL;
    }
    void *symbol = program.library != NULL ? dlsym(program.library, "fill") : NULL;
    memcpy(&program.fill, &symbol, sizeof symbol);
    unlink(path);
    return program;
}

void free_vectorised(vectorised_program program) {
    if (program.library != NULL)
        dlclose(program.library);
}

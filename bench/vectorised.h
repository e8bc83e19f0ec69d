// A program without noise, compiled as a C loop on libmvec.
#ifndef BENCH_VECTORISED_H
#define BENCH_VECTORISED_H

typedef struct vectorised_program {
    void (*fill)(double *values, int side, double step); // NULL if GCC or libmvec is not there.
    void *library;
} vectorised_program;

vectorised_program compile_vectorised(const char *text);
void free_vectorised(vectorised_program program);

#endif

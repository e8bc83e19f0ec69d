// Runs a program over grids and arrays, a block of samples at a time.
#include "program/program.h"
#include "simd/names.h"
#include "tiles/grid.h"

enum {
    GRID_BLOCK = 256,
    STACK_VALUES = TG_MOST_PLAIN_REGISTERS * TG_MOST_LANES,
    CACHE_LINE = 64,
    LEAST_TASK_SAMPLES = 1 << 14,
    MOST_WORKING_VALUES = 1 << 15
};

typedef struct values_job {
    const tg_program *program;
    const tg_grid *grid;
    double *values;
    size_t stride;
    double *registers; // For each task.
    size_t pitch;
    uint32_t tasks;
    bool raw;
    tgi_atomic not_finite;
} values_job;

static void run_stage(const tg_program *program, const tgi_code *code, uint32_t stage,
                      const tgi_block_run *run) {
    tgi_run_code(program->object.pool.context->simd, code->stages[stage], code->lengths[stage],
                 run);
}

// The samples past the end repeat the last, so that they cost no more than it does.
static tgi_block_run begin_axis(const values_job *job, double *registers, uint32_t stage,
                                size_t first, size_t end) {
    tgi_block_run run = {registers, job->pitch, tgi_min_size(job->pitch, end - first), 0};
    bool across = stage == TG_PER_COLUMN;
    double *positions = registers + (across ? TG_X_REGISTER : TG_Y_REGISTER) * job->pitch;
    for (size_t i = 0; i < job->pitch; i++)
        positions[i] = tgi_grid_position(across ? job->grid->x : job->grid->y,
                                         tgi_min_size(first + i, end - 1), job->grid->step);
    run_stage(job->program, &job->program->hoisted, stage, &run);
    return run;
}

static void run_values_task(void *data, uint32_t task) {
    values_job *job = data;
    const tgi_code *code = &job->program->hoisted;
    double *registers = job->registers + task * job->pitch * code->registers;
    size_t end = (size_t)((uint64_t)job->grid->height * (task + 1) / job->tasks);
    size_t not_finite = 0;
    for (size_t top = (size_t)((uint64_t)job->grid->height * task / job->tasks); top < end;
         top += job->pitch) {
        size_t rows = begin_axis(job, registers, TG_PER_ROW, top, end).count;
        for (size_t left = 0; left < job->grid->width; left += job->pitch) {
            tgi_block_run run = begin_axis(job, registers, TG_PER_COLUMN, left, job->grid->width);
            for (; run.row < rows; run.row++) {
                run_stage(job->program, code, TG_PER_SAMPLE, &run);
                double *row = job->values + (top + run.row) * job->stride + left;
                const double *result = registers + code->result * job->pitch;
                if (job->raw)
                    tgi_memcpy(row, result, run.count * sizeof *row);
                else
                    not_finite += tgi_deliver_values(job->program->object.pool.context->simd,
                                                     result, run.count, row);
            }
        }
    }
    tgi_atomic_add(&job->not_finite, not_finite);
}

// A multiple of the lanes, and as large as the room allows.
static size_t block_size(size_t room, uint32_t registers) {
    return tgi_max_size(tgi_min_size(room / registers, GRID_BLOCK) / TG_MOST_LANES, 1) *
           TG_MOST_LANES;
}

tg_status tgi_program_values(const tg_program *program, const tg_grid *grid, double *values,
                             size_t stride, size_t *not_finite, bool raw, tg_error *error) {
    TG_REQUIRE(program, error);
    TG_REQUIRE(values, error);
    tgi_pool scratch = {program->object.pool.context, NULL};
    TG_TRY(tgi_check_grid(grid, error));
    TG_TRY(tgi_check_area(scratch.context, grid->width, grid->height, "the grid", error));
    TG_TRY(tgi_check_stride(&stride, grid->width, grid->height, error));
    size_t worthwhile =
        tgi_min_size((size_t)grid->width * grid->height / LEAST_TASK_SAMPLES + 1, grid->height);
    values_job job = {program,
                      grid,
                      values,
                      stride,
                      NULL,
                      block_size(MOST_WORKING_VALUES, program->hoisted.registers),
                      (uint32_t)tgi_min_size(scratch.context->threads, worthwhile),
                      raw,
                      {0}};
    TG_ALLOC(&scratch, job.registers,
             (uint64_t)job.tasks * job.pitch * program->hoisted.registers +
                 CACHE_LINE / sizeof(double),
             error);
    job.registers += (0 - (uintptr_t)job.registers) % CACHE_LINE / sizeof(double);
    tgi_parallel_for(scratch.context, run_values_task, &job, job.tasks);
    tgi_pool_clear(&scratch);
    if (not_finite != NULL)
        *not_finite = tgi_atomic_load(&job.not_finite);
    return TG_OK;
}

tg_status tg_program_values(const tg_program *program, const tg_grid *grid, double *values,
                            size_t stride, size_t *not_finite, tg_error *error) {
    return tgi_program_values(program, grid, values, stride, not_finite, false, error);
}

tg_status tg_program_values_array(const tg_program *program, const double *x, const double *y,
                                  size_t count, double *values, size_t *not_finite,
                                  tg_error *error) {
    TG_REQUIRE(program, error);
    if (count > 0 && (x == NULL || y == NULL || values == NULL))
        return TG_FAIL(error, TG_E_ARGUMENT, "x, y and values must not be NULL");
    for (size_t i = 0; i < count; i++) {
        if (!tgi_is_finite(x[i]) || !tgi_is_finite(y[i]))
            return TG_FAIL(error, TG_E_ARGUMENT, "at index %zu: position (%g, %g) is not finite", i,
                           x[i], y[i]);
    }
    _Alignas(CACHE_LINE) double registers[STACK_VALUES];
    tgi_block_run run = {registers, block_size(STACK_VALUES, program->plain.registers), 0, 0};
    size_t total = 0;
    for (size_t first = 0; first < count; first += run.count) {
        run.count = tgi_min_size(run.pitch, count - first);
        for (size_t i = 0; i < run.count || i % TG_MOST_LANES != 0; i++) {
            registers[TG_X_REGISTER * run.pitch + i] = x[tgi_min_size(first + i, count - 1)];
            registers[TG_Y_REGISTER * run.pitch + i] = y[tgi_min_size(first + i, count - 1)];
        }
        run_stage(program, &program->plain, TG_PER_SAMPLE, &run);
        total += tgi_deliver_values(program->object.pool.context->simd,
                                    registers + program->plain.result * run.pitch, run.count,
                                    values + first);
    }
    if (not_finite != NULL)
        *not_finite = total;
    return TG_OK;
}

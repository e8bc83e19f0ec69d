// Runs a program over grids and arrays, a block of samples at a time.
#include "program/program.h"
#include "simd/names.h"
#include "tiles/grid.h"

enum {
    GRID_BLOCK = TG_BATCH,
    STACK_VALUES = TG_MOST_PLAIN_REGISTERS * TG_MOST_LANES,
    CACHE_LINE = 64,
    LEAST_TASK_SAMPLES = 1 << 14,
    MOST_WORKING_VALUES = 1 << 15
};

typedef struct values_task {
    double *registers;
    float *patches;
    size_t not_finite;
    tg_status status;
    tg_error error;
} values_task;

typedef struct values_job {
    const tg_program *program;
    const tg_grid *grid;
    tgi_delivery to;
    size_t pitch, patch_size;
    values_task *tasks;
    uint32_t task_count;
} values_job;

static uint32_t simd_of_program(const tg_program *program) {
    return program->object.pool.context->simd;
}

// The kernel runs all that lies between the reads of layers.
static tg_status run_stage(const tg_program *program, const tgi_code *code, uint32_t stage,
                           const tgi_block_run *run, tg_error *error) {
    const tgi_instruction *instructions = code->stages[stage];
    uint32_t done = 0;
    for (uint32_t i = 0; program->read_count > 0 && i < code->lengths[stage]; i++) {
        const tgi_instruction *read = &instructions[i];
        if (read->op != TG_OP_READ)
            continue;
        tgi_run_code(simd_of_program(program), instructions + done, i - done, run);
        done = i + 1;
        double *target = run->registers + read->target * run->pitch;
        TG_TRY(tgi_read_points(
            &program->reads[read->number], run->registers + read->operands[0] * run->pitch,
            run->registers + read->operands[1] * run->pitch, run->count, target, error));
        for (size_t spare = run->count; spare % TG_MOST_LANES != 0; spare++)
            target[spare] = target[spare - 1];
    }
    if (done < code->lengths[stage])
        tgi_run_code(simd_of_program(program), instructions + done, code->lengths[stage] - done,
                     run);
    return TG_OK;
}

// The samples past the end repeat the last, so that they cost no more than it does.
static tg_status begin_axis(const values_job *job, values_task *task, uint32_t stage, size_t first,
                            size_t end, tgi_block_run *run) {
    *run =
        (tgi_block_run){task->registers, job->pitch, tgi_min_size(job->pitch, end - first), 0, NULL,
                        job->patch_size};
    bool across = stage == TG_PER_COLUMN;
    double *positions = task->registers + (across ? TG_X_REGISTER : TG_Y_REGISTER) * job->pitch;
    for (size_t i = 0; i < job->pitch; i++)
        positions[i] = tgi_grid_position(across ? job->grid->x : job->grid->y,
                                         tgi_min_size(first + i, end - 1), job->grid->step);
    return run_stage(job->program, &job->program->hoisted, stage, run, &task->error);
}

static tg_status run_block(const values_job *job, values_task *task, size_t left, size_t top,
                           size_t rows) {
    const tg_program *program = job->program;
    const tgi_code *code = &program->hoisted;
    tgi_block_run run;
    TG_TRY(begin_axis(job, task, TG_PER_COLUMN, left, job->grid->width, &run));
    for (; run.row < rows; run.row++) {
        for (uint32_t i = 0; run.row % TG_PATCH_ROWS == 0 && i < code->patch_count; i++) {
            tg_grid patch = {job->grid->x + (int64_t)left, job->grid->y + (int64_t)(top + run.row),
                             (uint32_t)run.count,
                             (uint32_t)tgi_min_size(TG_PATCH_ROWS, rows - run.row),
                             job->grid->step};
            TG_TRY(tgi_read_patch(&program->reads[code->patches[i]], &patch,
                                  task->patches + i * job->patch_size, job->pitch, &task->error));
        }
        if (code->patch_count > 0)
            run.patches = task->patches + run.row % TG_PATCH_ROWS * job->pitch;
        TG_TRY(run_stage(program, code, TG_PER_SAMPLE, &run, &task->error));
        task->not_finite += tgi_deliver_values(
            simd_of_program(program), task->registers + code->result * job->pitch, run.count,
            &job->to, (top + run.row) * job->to.stride + left);
    }
    return TG_OK;
}

static tg_status run_rows(const values_job *job, values_task *task, size_t top, size_t end) {
    for (tgi_block_run rows; top < end; top += job->pitch) {
        TG_TRY(begin_axis(job, task, TG_PER_ROW, top, end, &rows));
        for (size_t left = 0; left < job->grid->width; left += job->pitch)
            TG_TRY(run_block(job, task, left, top, rows.count));
    }
    return TG_OK;
}

static void run_values_task(void *data, uint32_t index) {
    const values_job *job = data;
    uint64_t height = job->grid->height;
    job->tasks[index].status =
        run_rows(job, &job->tasks[index], (size_t)(height * index / job->task_count),
                 (size_t)(height * (index + 1) / job->task_count));
}

// A multiple of the lanes, and as large as the room allows.
static size_t block_size(size_t room, uint32_t registers, size_t wanted) {
    size_t most =
        tgi_min_size(tgi_min_size(wanted, GRID_BLOCK) + TG_MOST_LANES - 1, room / registers);
    return tgi_max_size(most / TG_MOST_LANES, 1) * TG_MOST_LANES;
}

static tg_status run_values_job(values_job *job, tgi_pool *scratch, size_t *not_finite,
                                tg_error *error) {
    const tgi_code *code = &job->program->hoisted;
    TG_ALLOC(scratch, job->tasks, job->task_count, error);
    for (values_task *task = job->tasks; task < job->tasks + job->task_count; task++) {
        TG_ALLOC(scratch, task->registers,
                 (uint64_t)job->pitch * code->registers +
                     (uint64_t)job->patch_size * code->patch_count / 2 +
                     CACHE_LINE / sizeof(double),
                 error);
        task->registers += (0 - (uintptr_t)task->registers) % CACHE_LINE / sizeof(double);
        task->patches = (void *)(task->registers + job->pitch * code->registers);
    }
    if (job->task_count == 1)
        run_values_task(job, 0);
    else
        tgi_parallel_for(scratch->context, run_values_task, job, job->task_count);
    size_t total = 0;
    for (const values_task *task = job->tasks; task < job->tasks + job->task_count; task++) {
        if (task->status != TG_OK)
            return TG_FAIL(error, task->status, "%s", task->error.message);
        total += task->not_finite;
    }
    if (not_finite != NULL)
        *not_finite = total;
    return TG_OK;
}

tg_status tgi_run_on_grid(const tg_program *program, const tg_grid *grid, tgi_delivery to,
                          uint32_t threads, size_t *not_finite, tg_error *error) {
    size_t worthwhile =
        tgi_min_size((size_t)grid->width * grid->height / LEAST_TASK_SAMPLES + 1, grid->height);
    size_t pitch = block_size(MOST_WORKING_VALUES, program->hoisted.registers,
                              tgi_max_size(grid->width, grid->height));
    values_job job = {program,
                      grid,
                      to,
                      pitch,
                      pitch * tgi_min_size(TG_PATCH_ROWS, grid->height),
                      NULL,
                      (uint32_t)tgi_min_size(threads, worthwhile)};
    tgi_pool scratch = {program->object.pool.context, NULL};
    tg_status status = run_values_job(&job, &scratch, not_finite, error);
    tgi_pool_clear(&scratch);
    return status;
}

tg_status tg_program_values(const tg_program *program, const tg_grid *grid, double *values,
                            size_t stride, size_t *not_finite, tg_error *error) {
    TG_REQUIRE(program, error);
    TG_REQUIRE(values, error);
    const tg_context *context = program->object.pool.context;
    TG_TRY(tgi_check_grid(grid, error));
    TG_TRY(tgi_check_area(context, grid->width, grid->height, "the grid", error));
    TG_TRY(tgi_check_stride(&stride, grid->width, grid->height, error));
    return tgi_run_on_grid(program, grid, (tgi_delivery){TG_AS_DOUBLES, values, stride},
                           context->threads, not_finite, error);
}

tg_status tgi_run_on_array(const tg_program *program, const double *x, const double *y,
                           size_t count, tgi_delivery to, size_t *not_finite, tg_error *error) {
    _Alignas(CACHE_LINE) double registers[STACK_VALUES];
    tgi_block_run run = {.registers = registers,
                         .pitch = block_size(STACK_VALUES, program->plain.registers, count)};
    size_t total = 0;
    for (size_t first = 0; first < count; first += run.count) {
        run.count = tgi_min_size(run.pitch, count - first);
        for (size_t i = 0; i < run.count || i % TG_MOST_LANES != 0; i++) {
            registers[TG_X_REGISTER * run.pitch + i] = x[tgi_min_size(first + i, count - 1)];
            registers[TG_Y_REGISTER * run.pitch + i] = y[tgi_min_size(first + i, count - 1)];
        }
        TG_TRY(run_stage(program, &program->plain, TG_PER_SAMPLE, &run, error));
        total += tgi_deliver_values(simd_of_program(program),
                                    registers + program->plain.result * run.pitch, run.count, &to,
                                    first);
    }
    if (not_finite != NULL)
        *not_finite = total;
    return TG_OK;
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
    return tgi_run_on_array(program, x, y, count, (tgi_delivery){TG_AS_DOUBLES, values, 0},
                            not_finite, error);
}

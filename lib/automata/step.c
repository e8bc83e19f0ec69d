// Steps of a board: its outside, the kernels, and the ageing of dying cells.
#include "automata/board.h"
#include "base/maths.h"

// A band fits the first cache. A task should outlast the waking of a thread.
enum { BAND_ROWS = 32, LEAST_TASK_CELLS = 1 << 22, COUNT_BITS = 12 };

typedef struct step_band {
    const tgi_cell_rule *rule;
    const uint32_t *from;
    uint32_t *to;
    size_t stride, words, rows;
} step_band;

#define TG_KERNEL_SOURCE "automata/step_kernel.h"
#include "simd/each.h"

// Fills the 32 bits before a row and after it.
static void show_outside_of_row(const tg_board *board, uint32_t *row) {
    uint32_t width = board->width;
    uint32_t before = 0U - (board->outside == TG_OUTSIDE_ALIVE);
    uint32_t after = before;
    for (uint32_t i = 0, east = 0; board->outside == TG_OUTSIDE_WRAPS && i < board->rule.radius;
         i++, east = east + 1 < width ? east + 1 : 0) {
        uint32_t west = width - 1 - east;
        after |= (row[east / 32] >> east % 32 & 1) << i;
        before |= (row[west / 32] >> west % 32 & 1) << (31 - i);
    }
    uint32_t *end = row + width / 32;
    uint64_t tail = (uint64_t)after << width % 32 | (*end & ((1U << width % 32) - 1));
    row[-1] = before;
    end[0] = (uint32_t)tail;
    if (width % 32 != 0)
        end[1] = (uint32_t)(tail >> 32);
}

static void show_outside(const tg_board *board, uint32_t *frame) {
    const int64_t stride = (int64_t)board->stride;
    for (int64_t y = 0; y < board->height; y++)
        show_outside_of_row(board, frame + y * stride);
    for (int64_t i = 0, inner = 0; i < 2 * (int64_t)board->rule.radius; i++) {
        if (i > 0 && i % 2 == 0)
            inner = inner + 1 < board->height ? inner + 1 : 0;
        int64_t y = i % 2 == 0 ? -1 - i / 2 : board->height + i / 2;
        if (board->outside == TG_OUTSIDE_WRAPS)
            tgi_memcpy(frame + y * stride - 1,
                       frame + (i % 2 == 0 ? board->height - 1 - inner : inner) * stride - 1,
                       board->stride * sizeof *frame);
        else
            tgi_memset(frame + y * stride - 1, board->outside == TG_OUTSIDE_ALIVE ? 0xff : 0,
                       board->stride * sizeof *frame);
    }
}

// A cell that has died goes through the states from 2 up, and nothing is born there meanwhile.
static void age_cells(const tg_board *board, const uint32_t *from, uint32_t *to) {
    uint32_t dying = 0;
    uint32_t last = UINT32_MAX;
    for (uint32_t plane = 1; plane < board->planes; plane++) {
        uint32_t bits = from[plane * board->plane_size];
        dying |= bits;
        last &= (board->rule.states - 1) >> (plane - 1) & 1 ? bits : ~bits;
    }
    uint32_t carry = dying;
    for (uint32_t plane = 1; plane < board->planes; plane++) {
        uint32_t bits = from[plane * board->plane_size];
        to[plane * board->plane_size] = (bits ^ carry) & ~last;
        carry &= bits;
    }
    to[2 * board->plane_size] |= *from & ~*to;
    *to &= ~dying;
}

typedef struct step_job {
    const tg_board *board;
    const uint32_t *from;
    uint32_t *to;
    uint32_t tasks;
} step_job;

static void run_step_task(void *data, uint32_t task) {
    const step_job *job = data;
    const tg_board *board = job->board;
    uint32_t simd = board->object.pool.context->simd;
    size_t end = (size_t)((uint64_t)board->height * (task + 1) / job->tasks);
    for (size_t top = (size_t)((uint64_t)board->height * task / job->tasks); top < end;
         top += BAND_ROWS) {
        step_band band = {&board->rule,
                          job->from + top * board->stride,
                          job->to + top * board->stride,
                          board->stride,
                          board->words,
                          tgi_min_size(BAND_ROWS, end - top)};
        if (board->rule.radius == 1 && !board->rule.diamond)
            TG_DISPATCH(simd, step_near)(&band);
        else
            TG_DISPATCH(simd, step_far)(&band);
        for (size_t row = 0; board->planes > 1 && row < band.rows; row++) {
            for (size_t word = row * band.stride; word < row * band.stride + band.words; word++)
                age_cells(board, band.from + word, band.to + word);
        }
    }
}

tg_status tg_board_step(tg_board *board, uint32_t steps, tg_error *error) {
    TG_REQUIRE(board, error);
    const tg_context *context = board->object.pool.context;
    uint64_t work =
        (uint64_t)board->width * board->height * board->rule.radius * board->rule.radius;
    uint32_t tasks =
        (uint32_t)tgi_clamp_int((int64_t)(work / LEAST_TASK_CELLS), 1, context->threads);
    for (; steps > 0; steps--, board->generation++) {
        uint32_t *from = tgi_board_frame(board, 0);
        show_outside(board, from);
        board->current = (board->current + 1) % board->frame_count;
        board->kept += board->kept < board->history;
        tgi_parallel_for(context, run_step_task,
                         &(step_job){board, from, tgi_board_frame(board, 0), tasks}, tasks);
    }
    return TG_OK;
}

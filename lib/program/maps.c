#include "program/maps.h"

#include "base/maths.h"

enum { SMOOTHING_RADIUS = 5, LAST_SAMPLE = TG_MAP_SIDE - 1 };

static double map_sample_at(const double *map, int64_t x, int64_t y) {
    return map[tgi_clamp_int(y, 0, LAST_SAMPLE) * TG_MAP_SIDE + tgi_clamp_int(x, 0, LAST_SAMPLE)];
}

static double disc_average(const double *map, int64_t x, int64_t y) {
    double sum = 0;
    int count = 0;
    for (int dy = -SMOOTHING_RADIUS; dy <= SMOOTHING_RADIUS; dy++) {
        for (int dx = -SMOOTHING_RADIUS; dx <= SMOOTHING_RADIUS; dx++) {
            if (dx * dx + dy * dy > SMOOTHING_RADIUS * SMOOTHING_RADIUS)
                continue;
            sum += map_sample_at(map, x + dx, y + dy);
            count++;
        }
    }
    return sum / count;
}

// Transforms each row of the complex map `from` into a column of `to`. The imaginary parts follow
// the real ones.
static void transform_rows(const double *from, const double *sines, double *to) {
    for (size_t cell = 0; cell < TG_MAP_CELLS; cell++) {
        const double *row = from + cell % TG_MAP_SIDE * TG_MAP_SIDE;
        double real = 0;
        double imaginary = 0;
        for (size_t i = 0; i < TG_MAP_SIDE; i++) {
            size_t phase = cell / TG_MAP_SIDE * i;
            double sine = sines[phase % TG_MAP_SIDE];
            double cosine = sines[(phase + TG_MAP_SIDE / 4) % TG_MAP_SIDE];
            real += row[i] * cosine + row[TG_MAP_CELLS + i] * sine;
            imaginary += row[TG_MAP_CELLS + i] * cosine - row[i] * sine;
        }
        to[cell] = real;
        to[TG_MAP_CELLS + cell] = imaginary;
    }
}

// `work` has the map, and room for three more.
static void measure_spectrum(double *work, double *result) {
    double sines[TG_MAP_SIDE];
    for (size_t i = 0; i < TG_MAP_SIDE; i++)
        sines[i] = (double)i * 0x1.921fb54442d18p2 / TG_MAP_SIDE;
    tgi_run_code(TG_SIMD_SCALAR, &(tgi_instruction){.op = TG_OP_SIN}, 1,
                 &(tgi_block_run){.registers = sines, .pitch = TG_MAP_SIDE, .count = TG_MAP_SIDE});
    transform_rows(work, sines, work + 2 * (size_t)TG_MAP_CELLS);
    transform_rows(work + 2 * (size_t)TG_MAP_CELLS, sines, work);
    for (size_t i = 0; i < TG_MAP_CELLS; i++)
        result[i] =
            tgi_rounded_sqrt(work[i] * work[i] + work[TG_MAP_CELLS + i] * work[TG_MAP_CELLS + i]) /
            TG_MAP_SIDE;
}

// `part` is a program that is only the operand.
static tg_status make_map(tg_program *part, const tgi_graph *lowered, tgi_op op, uint32_t operand,
                          double *map) {
    double *work;
    TG_ALLOC(&part->object.pool, work, (op == TG_OP_FFT ? 4U : 1U) * (size_t)TG_MAP_CELLS,
             lowered->error);
    TG_TRY(tgi_schedule(part, lowered, operand, true, &part->hoisted));
    TG_TRY(tg_program_values(part, &TG_MAP_GRID, work, 0, NULL, lowered->error));
    if (op == TG_OP_FFT)
        measure_spectrum(work, map);
    for (int64_t i = 0; op != TG_OP_FFT && i < TG_MAP_CELLS; i++)
        map[i] = disc_average(work, i % TG_MAP_SIDE, i / TG_MAP_SIDE);
    return TG_OK;
}

static tg_status append_map(tg_program *program, double **map, tg_error *error) {
    tgi_pool *pool = &program->object.pool;
    if (program->map_count == TG_MOST_MAPS)
        return TG_FAIL(error, TG_E_LIMIT, "a program has at most %d calls that need a whole map",
                       TG_MOST_MAPS);
    TG_ALLOC(pool, *map, TG_MAP_CELLS, error);
    TG_GROW(pool, program->maps, program->map_count + 1, error);
    program->maps[program->map_count++] = (tgi_map){*map};
    return TG_OK;
}

tg_status tgi_copy_map(tg_program *program, const double *samples, double *number,
                       tg_error *error) {
    const size_t bytes = TG_MAP_CELLS * sizeof *samples;
    uint32_t same = 0;
    while (same < program->map_count &&
           tgi_memcmp(program->maps[same].samples, samples, bytes) != 0)
        same++;
    *number = same;
    if (same < program->map_count)
        return TG_OK;
    double *map;
    TG_TRY(append_map(program, &map, error));
    tgi_memcpy(map, samples, bytes);
    return TG_OK;
}

// A map is worked out as the program is compiled, when a cached layer has no cells.
static tg_status check_map_operand(const tg_program *program, const tgi_graph *lowered,
                                   uint32_t operand) {
    if (!tgi_reads_cached(program))
        return TG_OK;
    uint32_t *needed;
    TG_ALLOC(lowered->pool, needed, operand + 1, lowered->error);
    tgi_mark_needed(lowered->nodes, operand, needed);
    for (uint32_t i = 0; i <= operand; i++) {
        if (needed[i] != 0 && tgi_is_cached_read(program, &lowered->nodes[i]))
            return TG_FAIL(lowered->error, TG_E_UNSUPPORTED,
                           "smooth and FFT work on one fixed map, so they cannot take a world");
    }
    return TG_OK;
}

tg_status tgi_add_map(tg_program *program, const tgi_graph *lowered, tgi_op op, uint32_t operand) {
    double *map;
    TG_TRY(check_map_operand(program, lowered, operand));
    TG_TRY(append_map(program, &map, lowered->error));
    tg_program part = {.object.pool = {program->object.pool.context, NULL},
                       .reads = program->reads,
                       .read_count = program->read_count,
                       .maps = program->maps};
    tg_status status = make_map(&part, lowered, op, operand, map);
    tgi_pool_clear(&part.object.pool);
    return status;
}

static int64_t mirrored_sample(int64_t sample) {
    sample = tgi_modulo(sample, 2 * (int64_t)LAST_SAMPLE);
    return sample <= LAST_SAMPLE ? sample : 2 * (int64_t)LAST_SAMPLE - sample;
}

double tgi_sample_map(const double *map, double x, double y) {
    x = tgi_clamp(x / TG_MAP_GRID.step, -1e18, 1e18);
    y = tgi_clamp(y / TG_MAP_GRID.step, -1e18, 1e18);
    int64_t column = tgi_floor(x);
    int64_t row = tgi_floor(y);
    double rows[2];
    for (int64_t i = 0; i < 2; i++) {
        const double *samples = map + mirrored_sample(row + i) * TG_MAP_SIDE;
        double west = samples[mirrored_sample(column)];
        rows[i] = west + (samples[mirrored_sample(column + 1)] - west) * (x - (double)column);
    }
    return rows[0] + (rows[1] - rows[0]) * (y - (double)row);
}

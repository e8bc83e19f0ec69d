// Runs instructions, each over a whole block of samples.
#include "program/maths_kernel.h"
#include "program/noise_kernel.h"

TG_UNARY(vd, TG_ISA(truth), vm, vd_select(a, vd_set(1), vd_set(0)))
TG_BINARY(vd, TG_ISA(safe_divide), vd_div(a, vd_select(TG_ISA(is_zero)(b), vd_set(1), b)))
TG_BINARY(vd, TG_ISA(modulo),
          vd_select(TG_ISA(is_zero)(b), vd_set(0), vd_sub(a, vd_mul(b, vd_floor(vd_div(a, b))))))

#define TG_OPERAND(number) vd_load(operands[number] + (i & masks[number]))
#define TG_EACH_VECTOR(op, expression)            \
    case op:                                      \
        for (size_t i = 0; i < count; i += LANES) \
            vd_store(target + i, expression);     \
        return;

static void TG_ISA(run_instruction)(const tgi_instruction *instruction, const tgi_block_run *run) {
    const double *operands[3];
    size_t masks[3];
    TG_UNROLL
    for (size_t k = 0; k < 3; k++) {
        operands[k] = run->registers + instruction->operands[k] * run->pitch;
        masks[k] = (size_t)(instruction->uniform >> k & 1) - 1;
    }
    double *target = run->registers + instruction->target * run->pitch;
    size_t count = instruction->uniform & TG_SHORT_TARGET ? 1 : run->count;
    uint32_t salt = instruction->number;
    double value = instruction->op == TG_OP_ROW ? operands[0][run->row] : instruction->value;
    switch (instruction->op) {
    case TG_OP_MAP:
        for (size_t i = 0; i < count || i % LANES != 0; i++)
            target[i] = tgi_sample_map(instruction->map, operands[0][i], operands[1][i]);
        return;
    default:
        TG_EACH_VECTOR(TG_OP_NUMBER, vd_set(value))
        TG_EACH_VECTOR(TG_OP_PATCH, vd_from_floats(vf_load(
                                        run->patches + instruction->number * run->patch_size + i)))
        TG_EACH_VECTOR(TG_OP_PLUS, vd_add(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_MINUS, vd_sub(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_MULTIPLY, vd_mul(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_DIVIDE, vd_div(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_SAFE_DIVIDE, TG_ISA(safe_divide)(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_NEGATIVE, vd_xor(TG_OPERAND(0), vd_set(-0.0)))
        TG_EACH_VECTOR(TG_OP_ABS, TG_ISA(magnitude)(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_FLOOR, vd_floor(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_SQRT, vd_sqrt(TG_ISA(magnitude)(TG_OPERAND(0))))
        TG_EACH_VECTOR(TG_OP_MIN, vd_min(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_MAX, vd_max(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_MOD, TG_ISA(modulo)(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_LESS, TG_ISA(truth)(vd_less(TG_OPERAND(0), TG_OPERAND(1))))
        TG_EACH_VECTOR(TG_OP_AT_MOST, vd_or(TG_ISA(truth)(vd_less(TG_OPERAND(0), TG_OPERAND(1))),
                                            TG_ISA(truth)(vd_equal(TG_OPERAND(0), TG_OPERAND(1)))))
        TG_EACH_VECTOR(TG_OP_EQUAL, TG_ISA(truth)(vd_equal(TG_OPERAND(0), TG_OPERAND(1))))
        TG_EACH_VECTOR(TG_OP_SELECT,
                       vd_select(vd_less(vd_set(0), TG_OPERAND(0)), TG_OPERAND(1), TG_OPERAND(2)))
        TG_EACH_VECTOR(TG_OP_SIN, TG_ISA(wave_of)(TG_OPERAND(0), 0))
        TG_EACH_VECTOR(TG_OP_COS, TG_ISA(wave_of)(TG_OPERAND(0), 1))
        TG_EACH_VECTOR(TG_OP_TAN, TG_ISA(tan_of)(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_ATAN, TG_ISA(atan_of)(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_EXP, TG_ISA(exp_of)(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_LOG, TG_ISA(log_of)(TG_OPERAND(0)))
        TG_EACH_VECTOR(TG_OP_POWER, TG_ISA(power_of)(TG_OPERAND(0), TG_OPERAND(1)))
        TG_EACH_VECTOR(TG_OP_NOISE, TG_ISA(gradient_noise)(TG_OPERAND(0), TG_OPERAND(1), salt))
        TG_EACH_VECTOR(TG_OP_CELLULAR, TG_ISA(cellular_noise)(TG_OPERAND(0), TG_OPERAND(1), salt))
        TG_EACH_VECTOR(TG_OP_WHITE, TG_ISA(white_noise)(TG_OPERAND(0), TG_OPERAND(1), salt))
    }
}

static size_t TG_ISA(deliver_doubles)(const double *from, size_t count, double *to) {
    size_t not_finite = 0;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vd values = vd_load(from + i);
        vd exponents = vd_and(values, TG_ISA(of_bits)(TG_INFINITY_BITS));
        if (vm_any(vd_equal(exponents, TG_ISA(of_bits)(TG_INFINITY_BITS))))
            break;
        vd_store(to + i, values);
    }
    for (; i < count; i++) {
        not_finite += !tgi_is_finite(from[i]);
        to[i] = tgi_is_finite(from[i]) ? from[i] : 0;
    }
    return not_finite;
}

static void TG_ISA(deliver_floats)(const double *from, size_t count, float *to) {
    const vd most = vd_set((double)FLT_MAX);
    for (size_t i = 0; i < count; i += LANES) {
        vd values = vd_load(from + i);
        vf floats =
            vd_to_floats(vd_select(vd_less(TG_ISA(magnitude)(values), most), values, vd_set(0)));
        vf_store_some(to + i, floats, count - i);
    }
}

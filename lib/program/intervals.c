// Interval arithmetic. Rounding keeps the order of numbers, so a sum, product or quotient that is
// worked out at the ends of its operands' intervals bounds what the kernel gets between them.
#include "program/intervals.h"

#include "base/maths.h"

static const tgi_interval any_value = {-DBL_MAX, DBL_MAX, true};

static tgi_interval interval_of_both(tgi_interval a, tgi_interval b) {
    return (tgi_interval){tgi_min(a.low, b.low), tgi_max(a.high, b.high),
                          a.may_be_nan || b.may_be_nan};
}

static tgi_interval interval_of_arithmetic(uint32_t op, tgi_interval a, tgi_interval b) {
    if (!tgi_is_bounded(a) || !tgi_is_bounded(b) ||
        (op == TG_OP_DIVIDE && b.low <= 0 && b.high >= 0))
        return any_value;
    tgi_interval interval = {DBL_MAX, -DBL_MAX, a.may_be_nan || b.may_be_nan};
    for (int corner = 0; corner < 4; corner++) {
        double left = corner & 1 ? a.high : a.low;
        double right = corner & 2 ? b.high : b.low;
        double value = op == TG_OP_PLUS       ? left + right
                       : op == TG_OP_MINUS    ? left - right
                       : op == TG_OP_MULTIPLY ? left * right
                                              : left / right;
        interval = interval_of_both(interval, (tgi_interval){value, value, false});
    }
    return tgi_is_bounded(interval) ? interval : any_value;
}

// Beside NaN, either may give the other operand, whatever that is.
static tgi_interval interval_of_extreme(uint32_t op, tgi_interval a, tgi_interval b) {
    bool nan = a.may_be_nan || b.may_be_nan;
    tgi_interval interval =
        op == TG_OP_MIN ? (tgi_interval){tgi_min(a.low, b.low), tgi_min(a.high, b.high), nan}
                        : (tgi_interval){tgi_max(a.low, b.low), tgi_max(a.high, b.high), nan};
    interval = a.may_be_nan ? interval_of_both(interval, b) : interval;
    return b.may_be_nan ? interval_of_both(interval, a) : interval;
}

static tgi_interval interval_of_magnitude(tgi_interval a) {
    return (tgi_interval){tgi_max(0, tgi_max(a.low, -a.high)), tgi_max(-a.low, a.high),
                          a.may_be_nan};
}

static tgi_interval interval_of_root(tgi_interval a) {
    a = interval_of_magnitude(a);
    if (!tgi_is_bounded(a))
        return any_value;
    return (tgi_interval){tgi_sqrt(a.low) * (1 - 0x1p-40), tgi_sqrt(a.high) * (1 + 0x1p-40),
                          a.may_be_nan};
}

static tgi_interval interval_of_remainder(tgi_interval a, tgi_interval b) {
    if (!tgi_is_bounded(interval_of_arithmetic(TG_OP_DIVIDE, a, b)))
        return any_value;
    double rounding = (interval_of_magnitude(a).high + interval_of_magnitude(b).high) * 0x1p-48;
    return (tgi_interval){tgi_min(b.low, 0) - rounding, tgi_max(b.high, 0) + rounding,
                          a.may_be_nan || b.may_be_nan};
}

static tgi_interval interval_of_node(const tg_program *program, const tgi_node *node,
                                     const tgi_interval *intervals) {
    tgi_interval a = intervals[node->operands[0]];
    tgi_interval b = intervals[node->operands[1]];
    switch (node->op) {
    case TG_OP_PLUS:
    case TG_OP_MINUS:
    case TG_OP_MULTIPLY:
    case TG_OP_DIVIDE:
        return interval_of_arithmetic(node->op, a, b);
    case TG_OP_SAFE_DIVIDE:
        return interval_of_arithmetic(TG_OP_DIVIDE, a, b);
    case TG_OP_NEGATIVE:
        return (tgi_interval){-a.high, -a.low, a.may_be_nan};
    case TG_OP_ABS:
        return interval_of_magnitude(a);
    case TG_OP_FLOOR:
        return (tgi_interval){a.low - 1, a.high, a.may_be_nan};
    case TG_OP_SQRT:
        return interval_of_root(a);
    case TG_OP_MIN:
    case TG_OP_MAX:
        return interval_of_extreme(node->op, a, b);
    case TG_OP_MOD:
        return interval_of_remainder(a, b);
    case TG_OP_LESS:
    case TG_OP_AT_MOST:
    case TG_OP_EQUAL:
        return (tgi_interval){0, 1, false};
    case TG_OP_SELECT:
        return interval_of_both(b, intervals[node->operands[2]]);
    case TG_OP_SIN:
    case TG_OP_COS:
    case TG_OP_NOISE:
    case TG_OP_WHITE:
        return (tgi_interval){-1.001, 1.001, true};
    case TG_OP_ATAN:
    case TG_OP_CELLULAR:
        return (tgi_interval){-1.571, 1.571, true};
    case TG_OP_READ:
        return tgi_answers_are_flags(program->reads[(size_t)node->value].kind)
                   ? (tgi_interval){0, 1, false}
                   : any_value;
    default:
        return any_value;
    }
}

void tgi_find_intervals(const tg_program *program, tgi_interval x, tgi_interval y,
                        tgi_interval *intervals) {
    for (uint32_t i = 0; i < program->lowered_count; i++) {
        const tgi_node *node = &program->lowered[i];
        intervals[i] = node->op == TG_OP_X        ? x
                       : node->op == TG_OP_Y      ? y
                       : node->op != TG_OP_NUMBER ? interval_of_node(program, node, intervals)
                       : tgi_is_finite(node->value)
                           ? (tgi_interval){node->value, node->value, false}
                           : any_value;
    }
}

tg_status tgi_check_cached_reads(const tg_program *program, tgi_pool *scratch, tg_error *error) {
    if (!tgi_reads_cached(program))
        return TG_OK;
    const tgi_interval everywhere = {-2.0 * (double)TG_MAX_CELL, 2.0 * (double)TG_MAX_CELL, false};
    tgi_interval *intervals;
    TG_ALLOC(scratch, intervals, program->lowered_count, error);
    tgi_find_intervals(program, everywhere, everywhere, intervals);
    for (uint32_t i = 0; i < program->lowered_count; i++) {
        const tgi_node *node = &program->lowered[i];
        if (tgi_is_cached_read(program, node) && !(tgi_is_bounded(intervals[node->operands[0]]) &&
                                                   tgi_is_bounded(intervals[node->operands[1]])))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "this reads a world at coordinates that could be anywhere; bound them "
                           "with clamp, as in town(X + clamp(hills, -2, 2), Y)");
    }
    return TG_OK;
}

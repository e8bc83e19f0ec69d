// The elementary functions on vectors, from basic operations alone. NaN always gives NaN.

TG_UNARY(vd, TG_ISA(of_bits), uint64_t, vd_set(tgi_bits_double(a)))
TG_UNARY(vd, TG_ISA(magnitude), vd, vd_and(a, TG_ISA(of_bits)(UINT64_MAX >> 1)))
TG_UNARY(vd, TG_ISA(sign_bit), vd, vd_and(a, vd_set(-0.0)))
TG_UNARY(vm, TG_ISA(is_zero), vd, vd_equal(a, vd_set(0)))
TG_UNARY(vd, TG_ISA(nearest_whole), vd,
         vd_sub(vd_add(a, vd_set(TG_ROUNDING_BIAS)), vd_set(TG_ROUNDING_BIAS)))
// Of a whole number from -1022 to 1023.
TG_UNARY(vd, TG_ISA(two_to_the), vd, vd_to_exponent(vd_add(a, vd_set(TG_ROUNDING_BIAS + 1023))))

TG_INLINE vd TG_ISA(scaled)(vd value, double factor) {
    return vd_mul(value, vd_set(factor));
}

// The first `count` bits of the mantissa.
TG_INLINE vd TG_ISA(leading_bits)(vd value, int count) {
    return vd_and(value, TG_ISA(of_bits)(UINT64_MAX << (53 - count)));
}

// Even and odd terms make two chains, which run side by side.
TG_INLINE vd TG_ISA(polynomial)(vd z, const double *terms, size_t count) {
    vd square = vd_mul(z, z);
    vd sums[2];
    TG_UNROLL
    for (size_t i = 1; i <= count; i++) {
        size_t at = count - i;
        sums[at % 2] =
            i <= 2 ? vd_set(terms[at]) : vd_add(vd_mul(sums[at % 2], square), vd_set(terms[at]));
    }
    return vd_add(sums[0], vd_mul(sums[1], z));
}

#define TG_POLYNOMIAL(z, terms) TG_ISA(polynomial)(z, terms, TG_COUNT_OF(terms))

// exp(r) * 2^k. Two factors reach the subnormal numbers and infinity with one rounding.
TG_INLINE vd TG_ISA(finish_exp)(vd r, vd k) {
    vd near_one =
        vd_add(vd_set(1), vd_add(r, vd_mul(vd_mul(r, r), TG_POLYNOMIAL(r, tgi_exp_terms))));
    vd half = TG_ISA(nearest_whole)(TG_ISA(scaled)(k, 0.5));
    return vd_mul(vd_mul(near_one, TG_ISA(two_to_the)(half)), TG_ISA(two_to_the)(vd_sub(k, half)));
}

TG_INLINE vd TG_ISA(exp_of)(vd x) {
    x = vd_max(vd_set(-800), vd_min(vd_set(800), x));
    vd k = TG_ISA(nearest_whole)(TG_ISA(scaled)(x, 1.4426950408889634));
    return TG_ISA(finish_exp)(
        vd_sub(vd_sub(x, TG_ISA(scaled)(k, tgi_ln2[0])), TG_ISA(scaled)(k, tgi_ln2[1])), k);
}

// A positive value is (1 + result) * 2^exponent, with 1 + result from sqrt(1/2) to sqrt(2).
TG_INLINE vd TG_ISA(split_exponent)(vd value, vd *exponent) {
    vd bias = vd_set(0x1p52 + 1023);
    vm tiny = vd_less(value, vd_set(DBL_MIN));
    if (vm_any(tiny)) {
        value = vd_mul(value, vd_select(tiny, vd_set(0x1p64), vd_set(1)));
        bias = vd_select(tiny, vd_set(0x1p52 + 1023 + 64), bias);
    }
    vd mantissa = vd_or(vd_and(value, TG_ISA(of_bits)(UINT64_MAX >> 12)), vd_set(1));
    vm large = vd_less(vd_set(1.4142135623730951), mantissa);
    vd power = vd_sub(vd_or(vd_from_exponent(value), vd_set(0x1p52)), bias);
    *exponent = vd_select(large, vd_add(power, vd_set(1)), power);
    return vd_sub(vd_select(large, TG_ISA(scaled)(mantissa, 0.5), mantissa), vd_set(1));
}

// Of the magnitude, and 0 for 0. ln(1 + f) is 2 atanh(s), and 2 s is f - s f.
TG_INLINE vd TG_ISA(log_of)(vd x) {
    x = TG_ISA(magnitude)(x);
    vd exponent;
    vd f = TG_ISA(split_exponent)(x, &exponent);
    vd s = vd_div(f, vd_add(f, vd_set(2)));
    vd z = vd_mul(s, s);
    vd rest = vd_add(vd_mul(s, vd_sub(vd_mul(z, TG_POLYNOMIAL(z, tgi_log_terms)), f)),
                     TG_ISA(scaled)(exponent, tgi_ln2[1]));
    vd result = vd_add(TG_ISA(scaled)(exponent, tgi_ln2[0]), vd_add(f, rest));
    return vd_select(TG_ISA(is_zero)(x), x,
                     vd_select(vd_less(x, TG_ISA(of_bits)(TG_INFINITY_BITS)), result, x));
}

// 1.5 ln x as a short first part and the rest, good to about 64 bits. The factor makes the series
// start 3 s + s^3, and both are exact for the first 17 bits of s.
TG_INLINE vd TG_ISA(wide_log)(vd x, vd *rest) {
    vd exponent;
    vd f = TG_ISA(split_exponent)(x, &exponent);
    vd inverse = vd_div(vd_set(1), vd_add(f, vd_set(2)));
    vd head = TG_ISA(leading_bits)(vd_mul(f, inverse), 17);
    vd f_head = TG_ISA(leading_bits)(f, 26);
    vd tail = vd_mul(vd_sub(vd_sub(vd_sub(f, vd_add(head, head)), vd_mul(head, f_head)),
                            vd_mul(head, vd_sub(f, f_head))),
                     inverse);
    vd s = vd_add(head, tail);
    vd z = vd_mul(s, s);
    vd square = vd_mul(head, head);
    vd cube = vd_mul(square, head);

    vd whole = TG_ISA(scaled)(exponent, tgi_wide_ln2[0]);
    vd triple = TG_ISA(scaled)(head, 3);
    vd first = vd_add(whole, triple);
    vd small = vd_add(vd_mul(tail, vd_add(vd_add(vd_set(3), square), vd_mul(s, vd_add(s, head)))),
                      vd_mul(vd_mul(vd_mul(z, z), s), TG_POLYNOMIAL(z, tgi_power_terms)));
    small = vd_add(small, vd_add(vd_add(vd_sub(whole, first), triple),
                                 TG_ISA(scaled)(exponent, tgi_wide_ln2[1])));
    vd result = TG_ISA(leading_bits)(vd_add(vd_add(first, cube), small), 26);
    *rest = vd_add(vd_add(vd_sub(first, result), cube), small);
    return vd_select(vd_less(x, TG_ISA(of_bits)(TG_INFINITY_BITS)), result, x);
}

// Of the magnitude of x. It is 1 if y is 0, and otherwise 0 if x is.
TG_INLINE vd TG_ISA(power_of)(vd x, vd y) {
    x = TG_ISA(magnitude)(x);
    vd log_rest;
    vd log = TG_ISA(wide_log)(x, &log_rest);
    vd y_head = TG_ISA(leading_bits)(y, 26);
    vd high = vd_mul(y_head, log);
    vd low = vd_add(vd_mul(vd_sub(y, y_head), log), vd_mul(y, log_rest));
    low = vd_select(vd_less(TG_ISA(magnitude)(high), vd_set(1200)), low, vd_set(0));
    high = vd_max(vd_set(-1200), vd_min(vd_set(1200), high));
    vd k = TG_ISA(nearest_whole)(TG_ISA(scaled)(high, 1.4426950408889634 / 1.5));
    vd r = vd_add(vd_sub(high, TG_ISA(scaled)(k, tgi_wide_ln2[0])),
                  vd_sub(low, TG_ISA(scaled)(k, tgi_wide_ln2[1])));
    vd result = TG_ISA(finish_exp)(TG_ISA(scaled)(r, 2.0 / 3), k);
    result = vd_select(vd_equal(x, vd_set(1)), x, vd_select(TG_ISA(is_zero)(x), x, result));
    return vd_select(TG_ISA(is_zero)(y), vd_set(1), result);
}

TG_NOINLINE static void TG_ISA(reduce_huge)(double lanes[3][LANES], uint32_t step,
                                            uint32_t offset) {
    for (size_t i = 0; i < LANES; i++) {
        if (tgi_within(tgi_abs(lanes[0][i]), TG_HUGE_ANGLE, DBL_MAX))
            lanes[1][i] = tgi_reduce_angle(lanes[0][i], step, offset, &lanes[2][i]);
    }
}

// As tgi_reduce_angle, for any angle. Small ones go by the method of Cody and Waite.
TG_INLINE vd TG_ISA(reduce)(vd x, uint32_t step, uint32_t offset, vd *quarters) {
    vd count = TG_ISA(scaled)(x, 0.6366197723675814 / step);
    count = TG_ISA(nearest_whole)(offset != 0 ? vd_sub(count, vd_set(0.5)) : count);
    count = step == 2 ? vd_add(count, count) : count;
    *quarters = offset != 0 ? vd_add(count, vd_set(1)) : count;
    vd r = x;
    TG_UNROLL
    for (size_t i = 0; i < TG_COUNT_OF(tgi_half_pi); i++)
        r = vd_sub(r, TG_ISA(scaled)(*quarters, tgi_half_pi[i]));
    if (!vm_any(vd_less(vd_set(TG_HUGE_ANGLE - 0x1p-33), TG_ISA(magnitude)(x))))
        return r;
    double lanes[3][LANES];
    vd_store(lanes[0], x);
    vd_store(lanes[1], r);
    vd_store(lanes[2], *quarters);
    TG_ISA(reduce_huge)(lanes, step, offset);
    *quarters = vd_load(lanes[2]);
    return vd_load(lanes[1]);
}

// The sign bit, where a whole number is odd.
TG_UNARY(vd, TG_ISA(sign_if_odd), vd,
         TG_ISA(sign_bit)(vd_to_exponent(vd_add(a, vd_set(TG_ROUNDING_BIAS / 2048)))))

// The sine, or with an offset of 1 the cosine.
TG_INLINE vd TG_ISA(wave_of)(vd x, uint32_t offset) {
    vd quarters;
    vd r = TG_ISA(reduce)(x, 2, offset, &quarters);
    vd z = vd_mul(r, r);
    vd sine = vd_add(r, vd_mul(vd_mul(r, z), TG_POLYNOMIAL(z, tgi_wide_sin_terms)));
    return vd_xor(sine, TG_ISA(sign_if_odd)(TG_ISA(scaled)(vd_add(quarters, vd_set(offset)), 0.5)));
}

TG_INLINE vd TG_ISA(tan_of)(vd x) {
    vd quarters;
    vd r = TG_ISA(reduce)(x, 1, 0, &quarters);
    vd z = vd_mul(r, r);
    vd sine = vd_add(r, vd_mul(vd_mul(r, z), TG_POLYNOMIAL(z, tgi_sin_terms)));
    vd cosine = vd_add(vd_set(1), vd_mul(z, TG_POLYNOMIAL(z, tgi_cos_terms)));
    vd sign = TG_ISA(sign_if_odd)(quarters);
    vm odd = vd_less(vd_or(sign, vd_set(1)), vd_set(0));
    return vd_xor(vd_div(vd_select(odd, cosine, sine), vd_select(odd, sine, cosine)), sign);
}

// It measures from 0, an eighth or a quarter of a turn, whichever is nearest.
TG_INLINE vd TG_ISA(atan_of)(vd x) {
    vd t = TG_ISA(magnitude)(x);
    vd one = vd_set(1);
    vm middle = vd_less(vd_set(0.41421356237309503), t);
    vm steep = vd_less(vd_set(2.414213562373095), t);
    vd r = vd_div(vd_select(steep, vd_set(-1), vd_select(middle, vd_sub(t, one), t)),
                  vd_select(steep, t, vd_select(middle, vd_add(t, one), one)));
    vd quarters = vd_select(steep, one, vd_select(middle, vd_set(0.5), vd_set(0)));
    vd z = vd_mul(r, r);
    vd rest = vd_add(vd_mul(vd_mul(r, z), TG_POLYNOMIAL(z, tgi_atan_terms)),
                     TG_ISA(scaled)(quarters, 0x1.1a62633145c07p-54));
    return vd_xor(vd_add(TG_ISA(scaled)(quarters, 0x1.921fb54442d18p0), vd_add(r, rest)),
                  TG_ISA(sign_bit)(x));
}

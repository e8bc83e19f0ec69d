// The method of Payne and Hanek: only a window of the bits of 2 / pi matters to any one angle.
#include "program/reduce.h"

#include "base/maths.h"

enum { WINDOW_WORDS = 6, LEADING_ZERO_WORDS = 2 };

static const uint32_t two_over_pi[] = {
    0,          0,          0xa2f9836e, 0x4e441529, 0xfc2757d1, 0xf534ddc0, 0xdb629599, 0x3c439041,
    0xfe5163ab, 0xdebbc561, 0xb7246e3a, 0x424dd2e0, 0x06492eea, 0x09d1921c, 0xfe1deb1c, 0xb129a73e,
    0xe88235f5, 0x2ebb4484, 0xe99c7026, 0xb45f7e41, 0x3991d639, 0x835339f4, 0x9c845f8b, 0xbdf9283b,
    0x1ff897ff, 0xde05980f, 0xef2f118b, 0x5a0a6d1f, 0x6d367ecf, 0x27cb09b7, 0x4f463f66, 0x9e5fea2d,
    0x7527bac7, 0xebe5f17b, 0x3d0739f7, 0x8a5292ea, 0x6bfb5fb1, 0x1f8d5d08, 0x56033046, 0xfc7b6bab};

// The angle in quarter turns, modulo 4, with the point after the top two bits.
static void quarter_turns(double angle, uint32_t turns[WINDOW_WORDS]) {
    uint64_t bits = tgi_double_bits(angle);
    const uint32_t mantissa[] = {(uint32_t)bits, (uint32_t)(bits >> 32 & 0xfffff) | 0x100000};
    size_t start = (size_t)(bits >> 52 & 0x7ff) + 32 * (size_t)LEADING_ZERO_WORDS - 1075 - 2;
    tgi_memset(turns, 0, WINDOW_WORDS * sizeof *turns);
    for (size_t half = 0; half < 2; half++) {
        uint64_t carry = 0;
        for (size_t i = half; i < WINDOW_WORDS; i++) {
            const uint32_t *words = two_over_pi + start / 32 + WINDOW_WORDS - 1 - (i - half);
            uint32_t window =
                (uint32_t)(((uint64_t)words[0] << 32 | words[1]) >> (32 - start % 32));
            carry += (uint64_t)window * mantissa[half] + turns[i];
            turns[i] = (uint32_t)carry;
            carry >>= 32;
        }
    }
}

static uint64_t high_product(uint64_t a, uint64_t b) {
    return (a >> 32) * (b >> 32) + ((a >> 32) * (uint32_t)b >> 32) +
           ((b >> 32) * (uint32_t)a >> 32);
}

double tgi_reduce_angle(double angle, uint32_t step, uint32_t offset, double *quarters) {
    const uint64_t quarter_pi = UINT64_C(0xc90fdaa22168c235); // Times 2^64.
    uint32_t turns[WINDOW_WORDS];
    quarter_turns(angle, turns);
    uint32_t nearest = (((turns[5] - (offset << 30) + (step << 29)) >> 30) & (0 - step)) + offset;
    uint64_t high = (uint64_t)(turns[5] - (nearest << 30)) << 32 | turns[4];
    uint64_t low = (uint64_t)turns[3] << 32 | turns[2];
    uint64_t sign = 0 - (high >> 63);
    high ^= sign;
    low ^= sign;
    // No double is within 2^-62 of a multiple of pi / 2, so `high` is not 0.
    uint64_t shift = 1023 + 62 - (tgi_double_bits((double)(int64_t)(high | 1)) >> 52);
    uint64_t scaled = high << shift | low >> 1 >> (63 - shift);
    double rest = (double)(int64_t)high_product(scaled, quarter_pi) *
                  tgi_bits_double((1023 - 61 - shift) << 52);
    *quarters = angle < 0 ? -(double)nearest : nearest;
    return (sign != 0) != (angle < 0) ? -rest : rest;
}

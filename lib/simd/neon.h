// For every little-endian 64-bit ARM processor.
#ifndef TG_SIMD_NEON_H
#define TG_SIMD_NEON_H

#include <arm_neon.h>

#include "simd/four.h"

TG_UNARY(tgi_double_pair, floor_pair, tgi_double_pair, vrndmq_f64(a))
TG_UNARY(tgi_double_pair, sqrt_pair, tgi_double_pair, vsqrtq_f64(a))
TG_BINARY(vi, pick_bytes, (vi)vqtbl1q_u8((uint8x16_t)a, (uint8x16_t)b))

#endif

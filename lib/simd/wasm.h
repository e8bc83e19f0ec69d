// For WebAssembly that is compiled with -msimd128.
#ifndef TG_SIMD_WASM_H
#define TG_SIMD_WASM_H

#include <wasm_simd128.h>

#include "simd/four.h"

TG_UNARY(tgi_double_pair, floor_pair, tgi_double_pair, (tgi_double_pair)wasm_f64x2_floor((v128_t)a))
TG_UNARY(tgi_double_pair, sqrt_pair, tgi_double_pair, (tgi_double_pair)wasm_f64x2_sqrt((v128_t)a))
TG_BINARY(vi, pick_bytes, (vi)wasm_i8x16_swizzle((v128_t)a, (v128_t)b))

#endif

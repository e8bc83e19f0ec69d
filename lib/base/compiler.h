// Every compiler extension that the library uses. A new compiler is ported here.
// Include it before any code that computes with floating point.
#ifndef TG_BASE_COMPILER_H
#define TG_BASE_COMPILER_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "fast maths changes tilegen's results: compile its sources with -fno-fast-math"
#endif
// 16 only says that half-precision values are not widened either.
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error "excess precision changes tilegen's results: compile its sources with -msse2 -mfpmath=sse"
#endif

// A fused multiply-add rounds once where the definition of every result rounds twice.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__)
// Such a pragma also lets GCC turn loops into calls to strlen, unless it says otherwise.
#pragma GCC optimize("fp-contract=off", "no-tree-loop-distribute-patterns")
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#endif

#if defined(__x86_64__) || defined(__i386__) || defined(_M_X64) || defined(_M_IX86)
#define TG_X86 1
#else
#define TG_X86 0
#endif

#if defined(__GNUC__) || defined(__clang__)

#define TG_INLINE static inline __attribute__((always_inline, unused))
#define TG_NOINLINE __attribute__((noinline))
// The formats are the library's own. Elsewhere the compiler would check them against another
// dialect.
#if defined(__linux__) || defined(__APPLE__)
#define TG_PRINTF(at, first) __attribute__((format(printf, at, first), cold))
#else
#define TG_PRINTF(at, first) __attribute__((cold))
#endif
#define TG_PRAGMA(text) _Pragma(#text)
#define TG_UNROLL TG_PRAGMA(GCC unroll 16)
#define TG_UNROLL_SHORT TG_PRAGMA(GCC unroll 4) // For a loop that some callers make long.
#define TG_VECTOR(bytes) __attribute__((vector_size(bytes)))
#define TG_CONVERT(vector, type) __builtin_convertvector(vector, type)
#define TG_PREFETCH(address) __builtin_prefetch(address)

// Code between these two may use the named instructions, whatever the compiler's flags.
#if defined(__clang__)
#define TG_TARGET_BEGIN(features) \
    TG_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define TG_TARGET_END TG_PRAGMA(clang attribute pop)
// Clang's -ffp-contract=fast ignores the pragma above, but cannot fuse through this.
#define TG_KEEP_ROUNDED(vector) __asm__("" : "+v"(vector))
#else
#define TG_TARGET_BEGIN(features) TG_PRAGMA(GCC push_options) TG_PRAGMA(GCC target(features))
#define TG_TARGET_END TG_PRAGMA(GCC pop_options)
#define TG_KEEP_ROUNDED(vector) (void)(vector)
#endif

// The built-in forms stay inline under -ffreestanding.
#define tgi_memcpy __builtin_memcpy
#define tgi_memmove __builtin_memmove
#define tgi_memset __builtin_memset
#define tgi_memcmp __builtin_memcmp

typedef struct tgi_atomic {
    size_t value;
} tgi_atomic;

// Returns the value before the addition.
TG_INLINE size_t tgi_atomic_add(tgi_atomic *atomic, size_t amount) {
    return __atomic_fetch_add(&atomic->value, amount, __ATOMIC_ACQ_REL);
}

TG_INLINE size_t tgi_atomic_swap(tgi_atomic *atomic, size_t value) {
    return __atomic_exchange_n(&atomic->value, value, __ATOMIC_ACQ_REL);
}

TG_INLINE size_t tgi_atomic_load(const tgi_atomic *atomic) {
    return __atomic_load_n(&atomic->value, __ATOMIC_ACQUIRE);
}

// `bits` is not 0.
TG_INLINE uint32_t tgi_lowest_bit(uint64_t bits) {
    return (uint32_t)__builtin_ctzll(bits);
}

#if TG_X86
#include <cpuid.h>

TG_INLINE void tgi_cpuid(uint32_t leaf, uint32_t registers[4]) {
    __cpuid_count(leaf, 0, registers[0], registers[1], registers[2], registers[3]);
}

// Which registers the operating system saves.
TG_INLINE uint32_t tgi_saved_registers(void) {
    uint32_t low = 0;
    uint32_t high = 0;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

#else
#error "this compiler is new to tilegen: give it the definitions above, in lib/base/compiler.h"
#endif

#define TG_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif

/// The context: where memory and threads come from. Everything else is made from one.
#ifndef TILEGEN_CONTEXT_H
#define TILEGEN_CONTEXT_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Memory for the library. It is called from the threads that create and release handles, and from
/// the jobs of a chunk world, also of one in another context that it guides.
typedef struct tg_allocator {
    /// Returns NULL to refuse. `size` is never 0, and `align` is a power of two.
    void *(*alloc)(void *user, size_t size, size_t align);
    /// Gets the `size` and `align` that `ptr` was allocated with. `ptr` is never NULL.
    void (*free)(void *user, void *ptr, size_t size, size_t align);
    void *user;
} tg_allocator;

typedef void (*tg_task_fn)(void *task_data, uint32_t index);

/// The host's job system. Calls `task(task_data, i)` once for each i below `count`, in any order
/// and on any threads, and returns when all have returned. It may be entered from several threads
/// at once, and from a task if a provider makes a query of its own.
typedef void (*tg_parallel_for_fn)(void *user, tg_task_fn task, void *task_data, uint32_t count);

/// Instruction sets. They differ in speed alone: results are the same, bit for bit.
enum {
    TG_SIMD_AUTO = 0, ///< The best that the processor and the operating system support.
    TG_SIMD_SCALAR = 1,
    TG_SIMD_SSE2 = 2,
    TG_SIMD_AVX2 = 3,
    TG_SIMD_AVX512 = 4, ///< With the F, BW, DQ and VL extensions.
    TG_SIMD_NEON = 5,
    TG_SIMD_WASM = 6
};

typedef struct tg_context_desc {
    uint32_t size;
    /// A TG_SIMD_* value. One that cannot run here gives TG_E_UNSUPPORTED.
    uint32_t simd;
    /// How many threads share a large call, up to 256. Default 1, or 8 with `parallel_for`.
    /// Without `parallel_for` the context starts a pool of its own; the caller is one of them.
    uint32_t threads;
    /// The most cells or samples in one stored tiling or one call. Default 2^30.
    uint32_t cell_limit;
    /// The most bytes that the context's handles hold at one time. Default: no limit.
    uint64_t memory_limit;
    /// Default: the C library's heap. A build with TG_FREESTANDING has no default.
    tg_allocator allocator;
    tg_parallel_for_fn parallel_for;
    void *parallel_for_user;
    /// Which defaults hold: 1 (the default) for those of release 1.0, or 2 for better ones. A seed
    /// keeps its world within an edition, so start a new game on the latest, and stay on it.
    uint32_t edition;
    uint32_t reserved; ///< Must be 0.
} tg_context_desc;

typedef struct tg_context_info {
    uint32_t size;
    uint32_t simd; ///< The instruction set in use. Never TG_SIMD_AUTO.
    uint32_t threads;
    uint32_t cell_limit;
    uint64_t memory_used; ///< Bytes held now by the context and everything made from it.
    uint32_t edition;     ///< Never 0.
    uint32_t reserved;
} tg_context_info;

/// A context is immutable, and safe from any thread.
TG_API tg_status tg_context_create(const tg_context_desc *desc, tg_context **context,
                                   tg_error *error);
TG_API void tg_context_retain(tg_context *context);
TG_API void tg_context_release(tg_context *context);
TG_API tg_status tg_context_get_info(const tg_context *context, tg_context_info *info,
                                     tg_error *error);

/// "auto", "scalar", "sse2", "avx2", "avx512", "neon" or "wasm". NULL for any other value.
TG_API const char *tg_simd_name(uint32_t simd);

typedef struct tg_arena_info {
    uint32_t size;
    uint32_t free_blocks;  ///< How many pieces the free space is in.
    uint64_t capacity;     ///< Bytes that can be handed out.
    uint64_t used;         ///< Bytes handed out now.
    uint64_t peak;         ///< The most that `used` has been.
    uint64_t largest_free; ///< The largest piece of free space.
} tg_arena_info;

/// Makes `allocator` serve memory from `buffer` alone, which needs at least 256 bytes. Freed blocks
/// are merged and used again. It is safe from any thread (behind a spin lock). There is nothing to
/// destroy: the buffer is the caller's again once every handle that uses it is released.
TG_API tg_status tg_arena_init(void *buffer, size_t size, tg_allocator *allocator, tg_error *error);

/// `allocator` is one that `tg_arena_init` filled in.
TG_API tg_status tg_arena_get_info(const tg_allocator *allocator, tg_arena_info *info,
                                   tg_error *error);

#ifdef __cplusplus
}
#endif

#endif

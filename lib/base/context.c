#include "base/context.h"

#include "base/abi.h"
#include "base/cpu.h"
#include "base/host.h"

enum { MOST_THREADS = 256, DEFAULT_JOB_THREADS = 8, DEFAULT_CELL_LIMIT = 1 << 30 };

// A compiler that was told to fuse in spite of compiler.h would silently make other worlds.
static tg_status check_rounding(tg_error *error) {
    volatile float factor = 1.0F + 0x1p-13F;
    volatile float addend = -(1.0F + 0x1p-12F);
    if (factor * factor + addend != 0)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "this build fuses multiplies and adds, or the rounding mode is not the "
                       "default; compile tilegen with -ffp-contract=off and round to nearest");
    return TG_OK;
}

static tg_status choose_allocator(tg_allocator *allocator, tg_error *error) {
#ifndef TG_FREESTANDING
    if (allocator->alloc == NULL && allocator->free == NULL)
        *allocator = tgi_heap_allocator();
#endif
    if (allocator->alloc == NULL || allocator->free == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the allocator needs both alloc and free; tg_arena_init can supply them");
    return TG_OK;
}

static tg_status start_threads(tg_context *context, tg_error *error) {
    if (context->threads == 1)
        context->parallel_for = NULL;
    if (context->threads == 1 || context->parallel_for != NULL)
        return TG_OK;
#ifdef TG_FREESTANDING
    return TG_FAIL(error, TG_E_UNSUPPORTED,
                   "this build has no threads of its own; set parallel_for");
#else
    return tgi_thread_pool_start(context, error);
#endif
}

tg_status tg_context_create(const tg_context_desc *desc, tg_context **context, tg_error *error) {
    TG_REQUIRE_OUT(context, error);
    tg_context_desc options;
    TG_TRY(TG_READ_DESC(tg_context_desc, &options, desc, error));
    TG_TRY(tgi_check_reserved(options.reserved, error));
    if (options.edition > TG_LATEST_EDITION)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "edition is %u, and this tilegen has editions 1 to %d; use a newer one",
                       options.edition, TG_LATEST_EDITION);
    TG_TRY(check_rounding(error));
    TG_TRY(tgi_choose_simd(&options.simd, error));
    TG_TRY(choose_allocator(&options.allocator, error));
    TG_TRY(tgi_default_count(&options.threads, options.parallel_for ? DEFAULT_JOB_THREADS : 1,
                             MOST_THREADS, "threads", error));

    tg_context *made =
        options.allocator.alloc(options.allocator.user, sizeof *made, _Alignof(tg_context));
    if (made == NULL)
        return TG_FAIL(error, TG_E_MEMORY, "the allocator refused %zu bytes", sizeof *made);
    bool limited = options.memory_limit != 0 && options.memory_limit < SIZE_MAX;
    *made = (tg_context){
        .references = {1},
        .memory_used = {sizeof *made},
        .memory_limit = limited ? (size_t)options.memory_limit : SIZE_MAX,
        .allocator = options.allocator,
        .simd = options.simd,
        .threads = options.threads,
        .cell_limit = options.cell_limit != 0 ? options.cell_limit : DEFAULT_CELL_LIMIT,
        .edition = options.edition != 0 ? options.edition : 1,
        .parallel_for = options.parallel_for,
        .parallel_for_user = options.parallel_for_user,
    };
    tg_status status = start_threads(made, error);
    if (status == TG_OK)
        *context = made;
    else
        tg_context_release(made);
    return status;
}

tg_status tgi_inner_context(tg_context *parent, tg_context **inner, tg_error *error) {
    tg_context_desc desc = {.size = sizeof desc,
                            .simd = parent->simd,
                            .cell_limit = parent->cell_limit,
                            .allocator = parent->allocator,
                            .edition = parent->edition};
    TG_TRY(tg_context_create(&desc, inner, error));
    (*inner)->parent = parent;
    tg_context_retain(parent);
    return TG_OK;
}

void tg_context_retain(tg_context *context) {
    if (context != NULL)
        tgi_atomic_add(&context->references, 1);
}

void tg_context_release(tg_context *context) {
    while (context != NULL && tgi_atomic_add(&context->references, SIZE_MAX) == 1) {
        tg_context *parent = context->parent;
        if (context->stop_threads != NULL)
            context->stop_threads(context);
        context->allocator.free(context->allocator.user, context, sizeof *context,
                                _Alignof(tg_context));
        context = parent;
    }
}

tg_status tg_context_get_info(const tg_context *context, tg_context_info *info, tg_error *error) {
    TG_REQUIRE(context, error);
    tg_context_info ours = {
        .simd = context->simd,
        .threads = context->threads,
        .cell_limit = context->cell_limit,
        .memory_used = tgi_atomic_load(&context->memory_used),
        .edition = context->edition,
    };
    return TG_WRITE_INFO(tg_context_info, info, &ours, error);
}

void tgi_parallel_for(const tg_context *context, tg_task_fn task, void *data, uint32_t count) {
    if (context->parallel_for != NULL && count > 1) {
        context->parallel_for(context->parallel_for_user, task, data, count);
        return;
    }
    for (uint32_t index = 0; index < count; index++)
        task(data, index);
}

tg_status tgi_check_area(const tg_context *context, uint64_t width, uint64_t height,
                         const char *what, tg_error *error) {
    if (width == 0 || height == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "%s is %llu by %llu; it must be at least 1 by 1", what,
                       (unsigned long long)width, (unsigned long long)height);
    uint64_t limit = context->cell_limit;
    if (width > limit || height > limit || width * height > limit)
        return TG_FAIL(error, TG_E_LIMIT,
                       "%s is %llu by %llu, past the context's cell_limit of %u; split it up", what,
                       (unsigned long long)width, (unsigned long long)height, context->cell_limit);
    return TG_OK;
}

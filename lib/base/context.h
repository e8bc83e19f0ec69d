#ifndef TG_BASE_CONTEXT_H
#define TG_BASE_CONTEXT_H

#include "base/error.h"
#include "tilegen/context.h"

enum { TG_LATEST_EDITION = 2 };

struct tg_context {
    tgi_atomic references;
    tgi_atomic memory_used;
    size_t memory_limit;
    tg_context *parent; // If set, memory counts there too.
    tg_allocator allocator;
    uint32_t simd, threads, cell_limit, edition;
    tg_parallel_for_fn parallel_for; // NULL with one thread.
    void *parallel_for_user;
    void (*stop_threads)(tg_context *context); // Set if the threads are the context's own.
};

// A context like `parent`, but with one thread, and a count and limit of its own for memory.
tg_status tgi_inner_context(tg_context *parent, tg_context **inner, tg_error *error);

// Runs the tasks through the job hook, or one after the other if there is none.
void tgi_parallel_for(const tg_context *context, tg_task_fn task, void *data, uint32_t count);

// Refuses an empty area, or one past the cell limit. `what` names it, as in "the grid".
tg_status tgi_check_area(const tg_context *context, uint64_t width, uint64_t height,
                         const char *what, tg_error *error);

#endif

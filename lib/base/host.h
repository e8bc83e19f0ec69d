// What the core takes from lib/hosted/. A build with TG_FREESTANDING leaves all of it out.
#ifndef TG_BASE_HOST_H
#define TG_BASE_HOST_H

#include "base/compiler.h"
#include "tilegen/context.h"

tg_allocator tgi_heap_allocator(void);

// Starts context->threads - 1 threads, and makes them the context's job hook.
tg_status tgi_thread_pool_start(tg_context *context, tg_error *error);

#endif

// The job hook of a context that has threads of its own.
#include "base/host.h"
#include "base/pool.h"
#include "hosted/threads.h"

// It lives on the stack of the thread that asked for it.
typedef struct pool_job {
    tg_task_fn task;
    void *data;
    size_t count;
    tgi_atomic next;
} pool_job;

typedef struct thread_pool {
    tgi_pool memory;
    tgi_lock mutex;
    tgi_signal job_posted, helpers_done;
    pool_job *job;    // NULL when there is nothing to join.
    uint32_t helpers; // Threads that are working on a job.
    bool busy, stopping;
    uint32_t thread_count;
    tgi_thread threads[];
} thread_pool;

static void run_tasks(pool_job *job) {
    for (size_t index; (index = tgi_atomic_add(&job->next, 1)) < job->count;)
        job->task(job->data, (uint32_t)index);
}

TG_THREAD_FUNCTION(help_with_jobs) {
    thread_pool *pool = data;
    tgi_take_lock(&pool->mutex);
    while (!pool->stopping) {
        pool_job *job = pool->job;
        if (job == NULL) {
            tgi_await(&pool->job_posted, &pool->mutex);
            continue;
        }
        pool->helpers++;
        tgi_drop_lock(&pool->mutex);
        run_tasks(job);
        tgi_take_lock(&pool->mutex);
        pool->job = NULL;
        if (--pool->helpers == 0)
            tgi_wake_all(&pool->helpers_done);
    }
    tgi_drop_lock(&pool->mutex);
    return 0;
}

// A caller that finds the pool busy works alone, so nested and concurrent calls cannot deadlock.
static void pool_parallel_for(void *user, tg_task_fn task, void *data, uint32_t count) {
    thread_pool *pool = user;
    pool_job job = {task, data, count, {0}};
    tgi_take_lock(&pool->mutex);
    bool shared = !pool->busy;
    if (shared) {
        pool->busy = true;
        pool->job = &job;
        tgi_wake_all(&pool->job_posted);
    }
    tgi_drop_lock(&pool->mutex);
    run_tasks(&job);
    if (!shared)
        return;
    tgi_take_lock(&pool->mutex);
    pool->job = NULL;
    while (pool->helpers > 0)
        tgi_await(&pool->helpers_done, &pool->mutex);
    pool->busy = false;
    tgi_drop_lock(&pool->mutex);
}

static void stop_thread_pool(tg_context *context) {
    thread_pool *pool = context->parallel_for_user;
    tgi_take_lock(&pool->mutex);
    pool->stopping = true;
    tgi_wake_all(&pool->job_posted);
    tgi_drop_lock(&pool->mutex);
    for (uint32_t i = 0; i < pool->thread_count; i++)
        tgi_join_thread(pool->threads[i]);
    tgi_end_signal(&pool->helpers_done);
    tgi_end_signal(&pool->job_posted);
    tgi_end_lock(&pool->mutex);
    tgi_pool memory = pool->memory;
    tgi_pool_clear(&memory);
}

tg_status tgi_thread_pool_start(tg_context *context, tg_error *error) {
    uint32_t wanted = context->threads - 1;
    tgi_pool memory = {context, NULL};
    thread_pool *pool = tgi_alloc(&memory, 1, sizeof *pool + wanted * sizeof(tgi_thread), error);
    if (pool == NULL)
        return TG_E_MEMORY;
    *pool = (thread_pool){
        .memory = memory,
        .mutex = TG_LOCK_READY,
        .job_posted = TG_SIGNAL_READY,
        .helpers_done = TG_SIGNAL_READY,
    };
    context->parallel_for = pool_parallel_for;
    context->parallel_for_user = pool;
    context->stop_threads = stop_thread_pool;
    for (; pool->thread_count < wanted; pool->thread_count++) {
        if (!tgi_start_thread(&pool->threads[pool->thread_count], help_with_jobs, pool))
            return TG_FAIL(error, TG_E_MEMORY,
                           "the system started only %u of %u threads; ask for fewer",
                           pool->thread_count + 1, context->threads);
    }
    return TG_OK;
}

// The job hook of a context that has threads of its own, on POSIX threads.
#include <pthread.h>

#include "base/host.h"
#include "base/pool.h"

// It lives on the stack of the thread that asked for it.
typedef struct pool_job {
    tg_task_fn task;
    void *data;
    size_t count;
    tgi_atomic next;
} pool_job;

typedef struct thread_pool {
    tgi_pool memory;
    pthread_mutex_t mutex;
    pthread_cond_t job_posted, helpers_done;
    pool_job *job;    // NULL when there is nothing to join.
    uint32_t helpers; // Threads that are working on a job.
    bool busy, stopping;
    uint32_t thread_count;
    pthread_t threads[];
} thread_pool;

static void run_tasks(pool_job *job) {
    for (size_t index; (index = tgi_atomic_add(&job->next, 1)) < job->count;)
        job->task(job->data, (uint32_t)index);
}

static void *help_with_jobs(void *argument) {
    thread_pool *pool = argument;
    pthread_mutex_lock(&pool->mutex);
    while (!pool->stopping) {
        pool_job *job = pool->job;
        if (job == NULL) {
            pthread_cond_wait(&pool->job_posted, &pool->mutex);
            continue;
        }
        pool->helpers++;
        pthread_mutex_unlock(&pool->mutex);
        run_tasks(job);
        pthread_mutex_lock(&pool->mutex);
        pool->job = NULL;
        if (--pool->helpers == 0)
            pthread_cond_signal(&pool->helpers_done);
    }
    pthread_mutex_unlock(&pool->mutex);
    return NULL;
}

// A caller that finds the pool busy works alone, so nested and concurrent calls cannot deadlock.
static void pool_parallel_for(void *user, tg_task_fn task, void *data, uint32_t count) {
    thread_pool *pool = user;
    pool_job job = {task, data, count, {0}};
    pthread_mutex_lock(&pool->mutex);
    bool shared = !pool->busy;
    if (shared) {
        pool->busy = true;
        pool->job = &job;
        pthread_cond_broadcast(&pool->job_posted);
    }
    pthread_mutex_unlock(&pool->mutex);
    run_tasks(&job);
    if (!shared)
        return;
    pthread_mutex_lock(&pool->mutex);
    pool->job = NULL;
    while (pool->helpers > 0)
        pthread_cond_wait(&pool->helpers_done, &pool->mutex);
    pool->busy = false;
    pthread_mutex_unlock(&pool->mutex);
}

static void stop_thread_pool(tg_context *context) {
    thread_pool *pool = context->parallel_for_user;
    pthread_mutex_lock(&pool->mutex);
    pool->stopping = true;
    pthread_cond_broadcast(&pool->job_posted);
    pthread_mutex_unlock(&pool->mutex);
    for (uint32_t i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->helpers_done);
    pthread_cond_destroy(&pool->job_posted);
    pthread_mutex_destroy(&pool->mutex);
    tgi_pool memory = pool->memory;
    tgi_pool_clear(&memory);
}

tg_status tgi_thread_pool_start(tg_context *context, tg_error *error) {
    uint32_t wanted = context->threads - 1;
    tgi_pool memory = {context, NULL};
    thread_pool *pool = tgi_alloc(&memory, 1, sizeof *pool + wanted * sizeof(pthread_t), error);
    if (pool == NULL)
        return TG_E_MEMORY;
    *pool = (thread_pool){
        .memory = memory,
        .mutex = PTHREAD_MUTEX_INITIALIZER,
        .job_posted = PTHREAD_COND_INITIALIZER,
        .helpers_done = PTHREAD_COND_INITIALIZER,
    };
    context->parallel_for = pool_parallel_for;
    context->parallel_for_user = pool;
    context->stop_threads = stop_thread_pool;
    for (; pool->thread_count < wanted; pool->thread_count++) {
        if (pthread_create(&pool->threads[pool->thread_count], NULL, help_with_jobs, pool) != 0)
            return TG_FAIL(error, TG_E_MEMORY,
                           "the system started only %u of %u threads; ask for fewer",
                           pool->thread_count + 1, context->threads);
    }
    return TG_OK;
}

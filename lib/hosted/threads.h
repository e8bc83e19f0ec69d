// What the thread pool needs of POSIX or of Windows.
#ifndef TG_HOSTED_THREADS_H
#define TG_HOSTED_THREADS_H

#include "base/compiler.h"

#if defined(_WIN32)

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef SRWLOCK tgi_lock;
typedef CONDITION_VARIABLE tgi_signal;
typedef HANDLE tgi_thread;
#define TG_LOCK_READY SRWLOCK_INIT
#define TG_SIGNAL_READY CONDITION_VARIABLE_INIT
#define TG_THREAD_FUNCTION(name) static DWORD WINAPI name(void *data)

#define tgi_take_lock AcquireSRWLockExclusive
#define tgi_drop_lock ReleaseSRWLockExclusive
#define tgi_await(signal, lock) SleepConditionVariableSRW(signal, lock, INFINITE, 0)
#define tgi_wake_all WakeAllConditionVariable
#define tgi_end_lock(lock) (void)(lock)
#define tgi_end_signal(signal) (void)(signal)
#define tgi_start_thread(thread, function, argument) \
    ((*(thread) = CreateThread(NULL, 0, function, argument, 0, NULL)) != NULL)
#define tgi_join_thread(thread) (WaitForSingleObject(thread, INFINITE), CloseHandle(thread))

#else

#include <pthread.h>

typedef pthread_mutex_t tgi_lock;
typedef pthread_cond_t tgi_signal;
typedef pthread_t tgi_thread;
#define TG_LOCK_READY PTHREAD_MUTEX_INITIALIZER
#define TG_SIGNAL_READY PTHREAD_COND_INITIALIZER
#define TG_THREAD_FUNCTION(name) static void *name(void *data)

#define tgi_take_lock pthread_mutex_lock
#define tgi_drop_lock pthread_mutex_unlock
#define tgi_await pthread_cond_wait
#define tgi_wake_all pthread_cond_broadcast
#define tgi_end_lock pthread_mutex_destroy
#define tgi_end_signal pthread_cond_destroy
#define tgi_start_thread(thread, function, argument) \
    (pthread_create(thread, NULL, function, argument) == 0)
#define tgi_join_thread(thread) pthread_join(thread, NULL)

#endif

#endif

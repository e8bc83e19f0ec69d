// Messages for the user. The functions that return false do so for `return fail(...)`.
#ifndef TOOLS_FAILURE_H
#define TOOLS_FAILURE_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define PRINTF_LIKE(at)
#endif

// Prints "tilegen: " and the message on standard error.
void complain(const char *format, ...) PRINTF_LIKE(1);

#define FAIL(...) (complain(__VA_ARGS__), false)

// Prints "file:line:column: cause", leaving out what is not known. `file` may be NULL.
void complain_of(const char *file, const tg_error *error);

// True for TG_OK. Otherwise it complains.
static inline bool succeeded(tg_status status, const char *file, const tg_error *error) {
    if (status != TG_OK)
        complain_of(file, error);
    return status == TG_OK;
}

// Zeroed memory. If there is none, the program ends with a message.
void *allocate(size_t count, size_t size);
void *reallocate(void *memory, size_t count, size_t size);

// A formatted string, for the caller to free.
char *format_text(const char *format, ...) PRINTF_LIKE(1);

// Frees such a string after a desc of the library has made it const.
void free_text(const char *text);

// Adds to such a string, or to NULL.
void append_text(char **text, const char *format, ...) PRINTF_LIKE(2);

#endif

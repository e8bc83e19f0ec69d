#include "failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("tilegen: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void complain_of(const char *file, const tg_error *error) {
    if (file == NULL)
        complain("%s", error->message);
    else if (error->line == 0)
        fprintf(stderr, "%s: %s\n", file, error->message);
    else
        fprintf(stderr, "%s:%u:%u: %s\n", file, error->line, error->column, error->message);
}

static void *or_exit(void *memory, size_t count, size_t size) {
    if (memory == NULL) {
        complain("there is no memory for %.0f bytes; ask for something smaller",
                 (double)count * (double)size);
        exit(1);
    }
    return memory;
}

void *allocate(size_t count, size_t size) {
    return or_exit(calloc(count > 0 ? count : 1, size), count, size);
}

void *reallocate(void *memory, size_t count, size_t size) {
    return or_exit(count < SIZE_MAX / size ? realloc(memory, count * size + 1) : NULL, count, size);
}

static char *append_list(char *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    size_t length = text != NULL ? strlen(text) : 0;
    text = reallocate(text, length + size, 1);
    vsnprintf(text + length, size, format, arguments);
    return text;
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = append_list(NULL, format, arguments);
    va_end(arguments);
    return text;
}

void append_text(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    *text = append_list(*text, format, arguments);
    va_end(arguments);
}

void free_text(const char *text) {
    union {
        const char *constant;
        char *own;
    } pointer = {text};
    free(pointer.own);
}

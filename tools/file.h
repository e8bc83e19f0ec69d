// Whole files in, and whole files out.
#ifndef TOOLS_FILE_H
#define TOOLS_FILE_H

#include <stdbool.h>
#include <stdio.h>

#include <tilegen/tilegen.h>

#include "path.h"

// The caller frees `*bytes`, which has a NUL after its `*length` bytes.
bool read_file(const char *path, char **bytes, size_t *length);

// Whether the two bytes are a byte-order mark of UTF-16.
bool has_utf16_mark(const char *bytes);

// The file as UTF-8 with plain line ends, for the caller to free. NULL after a complaint.
char *read_text(tg_context *context, const char *path);

// Has `write` fill a temporary file beside `path`, and renames it if all went well. A failure or an
// interruption leaves what was at `path` as it was.
bool write_file(const char *path, bool (*write)(FILE *file, const void *data), const void *data);

// Writes a file that `main` refers to, as the last step of main's `write`. It is left as it was if
// `main` has failed.
bool write_companion(FILE *main, const char *path, bool (*write)(FILE *file, const void *data),
                     const void *data);

typedef struct byte_span {
    const void *bytes;
    size_t length;
} byte_span;

// For write_file. `span` is a const byte_span *.
bool write_bytes(FILE *file, const void *span);

// Calls a function of the library's that lists bytes, and writes them. `list` passes its arguments
// on.
bool write_listing(FILE *file,
                   tg_status (*list)(const void *subject, void *bytes, size_t capacity,
                                     size_t *count, tg_error *error),
                   const void *subject);

#endif

// Whole files in, and whole files out.
#ifndef TOOLS_FILE_H
#define TOOLS_FILE_H

#include <stdbool.h>
#include <stdio.h>

// The caller frees `*bytes`, which has a NUL after its `*length` bytes.
bool read_file(const char *path, char **bytes, size_t *length);

// Has `write` fill a temporary file beside `path`, and renames it if all went well. A failure or an
// interruption leaves what was at `path` as it was.
bool write_file(const char *path, bool (*write)(FILE *file, const void *data), const void *data);

// Ignores case. `extension` includes its dot.
bool has_extension(const char *path, const char *extension);

#endif

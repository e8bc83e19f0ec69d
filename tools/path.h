// The names of files. Each string that comes back is for the caller to free.
#ifndef TOOLS_PATH_H
#define TOOLS_PATH_H

#include <stdbool.h>

// Ignores case. `extension` includes its dot.
bool has_extension(const char *path, const char *extension);

// `extensions` are between spaces.
bool has_any_extension(const char *path, const char *extensions);

bool is_folder(const char *path);

// What follows the last slash. It points into `path`.
const char *file_name_of(const char *path);

// With `ending` in the place of the extension.
char *path_ending_in(const char *path, const char *ending);

// With `suffix` before the extension, of which ".16.png" is one.
char *path_with_suffix(const char *path, const char *suffix);

// The file that the one at `path` calls `name`. Backslashes in it count as slashes.
char *path_beside(const char *path, const char *name);

// What a file at `path` would call `target`.
char *path_from(const char *path, const char *target);

#endif

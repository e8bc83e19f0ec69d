// For realpath.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier)

#include "path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "failure.h"

bool has_extension(const char *path, const char *extension) {
    return strlen(path) >= strlen(extension) &&
           strcasecmp(path + strlen(path) - strlen(extension), extension) == 0;
}

bool has_any_extension(const char *path, const char *extensions) {
    char extension[16];
    for (int used = 0; sscanf(extensions, "%15s%n", extension, &used) == 1; extensions += used) {
        if (has_extension(path, extension))
            return true;
    }
    return false;
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *file_name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

char *path_ending_in(const char *path, const char *ending) {
    const char *dot = strrchr(file_name_of(path), '.');
    return format_text("%.*s%s", (int)(dot != NULL ? (size_t)(dot - path) : strlen(path)), path,
                       ending);
}

char *path_with_suffix(const char *path, const char *suffix) {
    const char *end = path + strlen(path);
    const char *dot =
        has_extension(path, ".16.png") ? end - strlen(".16.png") : strrchr(file_name_of(path), '.');
    dot = dot != NULL ? dot : end;
    return format_text("%.*s%s%s", (int)(dot - path), path, suffix, dot);
}

char *path_beside(const char *path, const char *name) {
    int folder = name[0] == '/' ? 0 : (int)(file_name_of(path) - path);
    char *result = format_text("%.*s%s", folder, path, name);
    for (char *at = result + folder; *at != '\0'; at++)
        *at = (char)(*at == '\\' ? '/' : *at);
    return result;
}

// From the root, with a slash at the end. NULL if there is no such folder.
static char *full_folder_of(const char *path) {
    char *folder = path_beside(path, ".");
    char *full = realpath(folder, NULL);
    if (full != NULL && full[1] != '\0')
        append_text(&full, "/");
    free(folder);
    return full;
}

char *path_from(const char *path, const char *target) {
    char *from = full_folder_of(path);
    char *to = full_folder_of(target);
    char *result = NULL;
    if (from != NULL && to != NULL) {
        size_t shared = 0;
        for (size_t i = 0; from[i] != '\0' && from[i] == to[i]; i++)
            shared = from[i] == '/' ? i + 1 : shared;
        for (const char *at = from + shared; *at != '\0'; at++)
            append_text(&result, "%s", *at == '/' ? "../" : "");
        append_text(&result, "%s%s", to + shared, file_name_of(target));
    } else {
        result = format_text("%s", target);
    }
    free(from);
    free(to);
    return result;
}

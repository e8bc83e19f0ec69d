#include "file.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "failure.h"

enum { LARGEST_INPUT = 1 << 30 };

static const char *volatile unfinished_path;

bool read_file(const char *path, char **bytes, size_t *length) {
    *bytes = NULL;
    *length = 0;
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return FAIL("cannot read %s: %s", path, strerror(errno));
    size_t room = 0;
    while (*length == room && room < LARGEST_INPUT) {
        room = room == 0 ? 1 << 16 : room * 2;
        *bytes = reallocate(*bytes, room + 1, 1);
        *length += fread(*bytes + *length, 1, room - *length, file);
    }
    (*bytes)[*length] = '\0';
    const char *cause = ferror(file)      ? strerror(errno)
                        : *length == room ? "it is 1 GiB or more"
                                          : NULL;
    fclose(file);
    if (cause == NULL)
        return true;
    free(*bytes);
    *bytes = NULL;
    return FAIL("cannot read %s: %s", path, cause);
}

static void remove_unfinished(void) {
    if (unfinished_path != NULL)
        unlink(unfinished_path);
}

static void end_by_signal(int number) {
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

static void guard_unfinished(void) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    static bool guarded;
    if (guarded)
        return;
    guarded = true;
    atexit(remove_unfinished);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        if (signal(signals[i], end_by_signal) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    }
}

static bool write_and_rename(const char *temporary, const char *path,
                             bool (*write)(FILE *, const void *), const void *data) {
    FILE *file = fopen(temporary, "wbx");
    if (file == NULL)
        return FAIL("cannot write %s: %s", path, strerror(errno));
    unfinished_path = temporary;
    struct stat old;
    if (stat(path, &old) == 0)
        fchmod(fileno(file), old.st_mode & 0777);
    bool written = write(file, data);
    bool stored = !ferror(file);
    stored &= fclose(file) == 0;
    if (written && !(stored && rename(temporary, path) == 0))
        written = FAIL("cannot write %s: %s", path, strerror(errno));
    if (!written)
        remove_unfinished();
    unfinished_path = NULL;
    return written;
}

bool write_file(const char *path, bool (*write)(FILE *file, const void *data), const void *data) {
    guard_unfinished();
    char *temporary = format_text("%s.%ld.part", path, (long)getpid());
    bool written = write_and_rename(temporary, path, write, data);
    free(temporary);
    return written;
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

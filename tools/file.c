#include "file.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "failure.h"

enum { LARGEST_INPUT = 1 << 30 };

// Of a file, and of its companion.
static const char *volatile unfinished_paths[2];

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

bool has_utf16_mark(const char *bytes) {
    return strncmp(bytes, "\xff\xfe", 2) == 0 || strncmp(bytes, "\xfe\xff", 2) == 0;
}

char *read_text(tg_context *context, const char *path) {
    char *bytes = NULL;
    size_t length = 0;
    if (!read_file(path, &bytes, &length))
        return NULL;
    char *text = allocate(2 * length + 1, 1);
    tg_error error;
    if (!succeeded(tg_text_decode(context, bytes, length, text, 2 * length, &length, &error), path,
                   &error)) {
        free(text);
        text = NULL;
    }
    free(bytes);
    return text;
}

static void remove_unfinished(void) {
    for (size_t i = 0; i < 2; i++) {
        if (unfinished_paths[i] != NULL)
            unlink(unfinished_paths[i]);
    }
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
    size_t slot = unfinished_paths[0] != NULL;
    unfinished_paths[slot] = temporary;
    struct stat old;
    if (stat(path, &old) == 0)
        fchmod(fileno(file), old.st_mode & 0777);
    bool written = write(file, data);
    bool stored = !ferror(file);
    stored &= fclose(file) == 0;
    if (written && !(stored && rename(temporary, path) == 0))
        written = FAIL("cannot write %s: %s", path, strerror(errno));
    if (!written)
        unlink(temporary);
    unfinished_paths[slot] = NULL;
    return written;
}

bool write_file(const char *path, bool (*write)(FILE *file, const void *data), const void *data) {
    guard_unfinished();
    char *temporary = format_text("%s.%ld.part", path, (long)getpid());
    bool written = write_and_rename(temporary, path, write, data);
    free(temporary);
    return written;
}

bool write_companion(FILE *main, const char *path, bool (*write)(FILE *file, const void *data),
                     const void *data) {
    // The writer of `main` reports its failure.
    return fflush(main) != 0 || ferror(main) || write_file(path, write, data);
}

bool write_bytes(FILE *file, const void *span) {
    const byte_span *source = span;
    fwrite(source->bytes, 1, source->length, file);
    return true;
}

bool write_listing(FILE *file,
                   tg_status (*list)(const void *subject, void *bytes, size_t capacity,
                                     size_t *count, tg_error *error),
                   const void *subject) {
    size_t length = 0;
    tg_error error;
    if (!succeeded(list(subject, NULL, 0, &length, &error), NULL, &error))
        return false;
    void *bytes = allocate(length, 1);
    bool written = succeeded(list(subject, bytes, length, &length, &error), NULL, &error) &&
                   write_bytes(file, &(byte_span){bytes, length});
    free(bytes);
    return written;
}

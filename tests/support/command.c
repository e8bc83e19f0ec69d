#include "support/command.h"

#include <png.h>
#include <sys/wait.h>
#include <unistd.h>

const char *printed;
static char folder[32];

int open_folder(void **state) {
    snprintf(folder, sizeof folder, "/tmp/tilegen-XXXXXX");
    return mkdtemp(folder) != NULL ? open_context(state) : -1;
}

static int run_shell(const char *script) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int close_folder(void **state) {
    char script[64];
    snprintf(script, sizeof script, "rm -rf %s", folder);
    return run_shell(script) | close_context(state);
}

const char *in_folder(const char *name) {
    size_t size = sizeof folder + strlen(name) + 1;
    char *path = scratch(size, 1);
    snprintf(path, size, "%s/%s", folder, name);
    return path;
}

int shell(const char *command) {
    size_t size = strlen(command) + 512;
    char *script = scratch(size, 1);
    // A sanitizer's report must not look like an ordinary failure.
    snprintf(script, size,
             "export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99; ROOT=$PWD; BUILD=$(cd "
             "'%s' && pwd); PATH=$BUILD:$PATH; cd %s && { %s\n} >.printed 2>&1",
             BUILD_FOLDER, folder, command);
    int code = run_shell(script);
    printed = read_whole(in_folder(".printed"), NULL);
    return code;
}

void expect_run(int code, const char *words, const char *command, const char *file, int line) {
    int got = shell(command);
    if (got == code && strstr(printed, words) != NULL)
        return;
    print_error("%s\nwanted exit %d with \"%s\", got %d:\n%.600s\n", command, code, words, got,
                printed);
    _fail(file, line);
}

void write_text(const char *name, const char *text) {
    FILE *file = fopen(in_folder(name), "wb");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

picture read_picture(const char *name) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, in_folder(name)));
    png.format = PNG_FORMAT_RGBA;
    picture read = {png.width, png.height, scratch((size_t)png.width * png.height, 4)};
    assert_true(png_image_finish_read(&png, NULL, read.pixels, 0, NULL));
    assert_int_equal(png.warning_or_error, 0);
    return read;
}

void need(const char *command) {
    if (shell(command) != 0)
        skip();
}

void expect_same_pictures(const char *first, const char *second) {
    picture a = read_picture(first);
    picture b = read_picture(second);
    assert_int_equal(a.width, b.width);
    assert_int_equal(a.height, b.height);
    for (size_t i = 0; i < (size_t)a.width * a.height; i++) {
        if (a.pixels[i][3] != 0 || b.pixels[i][3] != 0)
            assert_memory_equal(a.pixels[i], b.pixels[i], 4);
    }
}

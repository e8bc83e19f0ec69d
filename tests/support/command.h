// Running the built programs as a user would, in a folder of their own.
#ifndef TESTS_SUPPORT_COMMAND_H
#define TESTS_SUPPORT_COMMAND_H

#include "support/support.h"

#define COMMAND_TEST(name) cmocka_unit_test_setup_teardown(name, open_folder, close_folder)

// What the last command printed, on both streams.
extern const char *printed;

int open_folder(void **state);
int close_folder(void **state);

// Runs a shell command in the test's folder, and returns its exit code. `tilegen` is on its PATH,
// $ROOT is the checkout, and $BUILD the build folder.
int shell(const char *command);

// Runs it, and checks the exit code and that it printed `words`.
#define RUNS(code, words, command) expect_run(code, words, command, __FILE__, __LINE__)
void expect_run(int code, const char *words, const char *command, const char *file, int line);

// Skips the test unless that command succeeds. `make deps` installs what such commands look for.
void need(const char *command);

const char *in_folder(const char *name);
void write_text(const char *name, const char *text);

typedef struct picture {
    uint32_t width, height;
    uint8_t (*pixels)[4];
} picture;

// Decodes with libpng.
picture read_picture(const char *name);

// Fully clear pixels are equal whatever their colour.
void expect_same_pictures(const char *first, const char *second);

#endif

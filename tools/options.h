// The arguments of a command, read by a table that also gives its help.
#ifndef TOOLS_OPTIONS_H
#define TOOLS_OPTIONS_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

enum { LATEST_EDITION = 2, EXIT_USAGE = 2, MOST_REPEATS = 1024 };

typedef struct extent {
    uint32_t width, height;
} extent;

typedef struct cell_position {
    int64_t x, y;
} cell_position;

typedef struct text_list {
    const char *items[MOST_REPEATS];
    uint32_t count;
} text_list;

// Each names the type that `target` points to.
typedef enum option_kind {
    OPTION_FLAG,  // bool
    OPTION_COUNT, // uint32_t, at least 1
    OPTION_WHOLE, // uint32_t, from 0
    OPTION_REAL,  // double, above 0
    OPTION_FLOAT, // float, above 0
    OPTION_SHARE, // float, from 0 to 1. Since a desc takes 0 for its default, that becomes FLT_MIN.
    OPTION_CHOICE,   // uint32_t: the index among the words of `value`, which "|" separates
    OPTION_SIZE,     // extent
    OPTION_POSITION, // cell_position
    OPTION_SEED,     // uint64_t
    OPTION_TEXT,     // const char *
    OPTION_LIST,     // text_list: the option may repeat
} option_kind;

// A table of these ends with {0}.
typedef struct option {
    const char *name;
    const char *value; // As the help shows it. NULL for a flag.
    option_kind kind;
    void *target;
    const char *help;
} option;

typedef struct usage {
    const char *command;
    const char *file;    // What the help calls the one file argument. NULL if there is none.
    const char *formats; // The extensions that -o takes, between spaces. NULL if there is no -o.
    bool needs_output;
    const char *example;
    const option *options;
} usage;

// What every command takes.
typedef struct invocation {
    const char *file;
    text_list outputs;
    uint64_t seed;
    uint32_t edition;
    tg_context *context;
} invocation;

// Reads the arguments, makes the context, and calls `run`. Returns the exit code.
int run_command(int argc, char **argv, const usage *how,
                int (*run)(const invocation *call, void *settings), void *settings);

// Reads "WxH" or "N", or a whole number, at the start of `text`, and returns what follows. NULL if
// it is not there.
const char *read_size(const char *text, extent *size);
const char *read_integer(const char *text, int64_t least, int64_t most, int64_t *value);

// Reads "X,Y" at the start of `text`, and returns what follows. NULL if it is not there.
const char *read_position(const char *text, cell_position *position);

#endif

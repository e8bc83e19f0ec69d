#include "options.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"

const char *read_integer(const char *text, int64_t least, int64_t most, int64_t *value) {
    if (!isdigit((unsigned char)text[text[0] == '-']))
        return NULL;
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return errno == 0 && *value >= least && *value <= most ? end : NULL;
}

static const char *read_count(const char *text, uint32_t *count) {
    int64_t value = 0;
    text = read_integer(text, 1, INT32_MAX, &value);
    *count = (uint32_t)value;
    return text;
}

const char *read_position(const char *text, cell_position *position) {
    text = read_integer(text, INT64_MIN, INT64_MAX, &position->x);
    return text != NULL && *text == ',' ? read_integer(text + 1, INT64_MIN, INT64_MAX, &position->y)
                                        : NULL;
}

const char *read_size(const char *text, extent *size) {
    text = read_count(text, &size->width);
    size->height = size->width;
    return text != NULL && tolower((unsigned char)*text) == 'x'
               ? read_count(text + 1, &size->height)
               : text;
}

// A number, or a fraction such as 1/64.
static const char *read_real(const char *text, double least, double most, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    if (*end == '/')
        *value /= strtod(end + 1, &end);
    return *value >= least && *value <= most ? end : NULL;
}

static const char *read_choice(const char *text, const char *choices, uint32_t *index) {
    for (*index = 0;; ++*index) {
        size_t length = strcspn(choices, "|");
        if (strlen(text) == length && strncmp(text, choices, length) == 0)
            return "";
        if (choices[length] == '\0')
            return NULL;
        choices += length + 1;
    }
}

static bool expect_end(const char *rest, const option *which, const char *text,
                       const char *wanted) {
    return (rest != NULL && *rest == '\0') ||
           FAIL("%s takes %s, not \"%s\"", which->name, wanted, text);
}

static bool read_value(const option *which, const char *text) {
    void *target = which->target;
    switch (which->kind) {
    case OPTION_COUNT:
        return expect_end(read_count(text, target), which, text,
                          "a whole number from 1 to 2147483647");
    case OPTION_WHOLE:
        *(uint32_t *)target = 0;
        return strcmp(text, "0") == 0 || expect_end(read_count(text, target), which, text,
                                                    "a whole number from 0 to 2147483647");
    case OPTION_SHARE: {
        double value = 0;
        bool valid = expect_end(*text != '\0' ? read_real(text, 0, 1, &value) : NULL, which, text,
                                "a number from 0 to 1");
        *(float *)target = valid && value > (double)FLT_MIN ? (float)value : FLT_MIN;
        return valid;
    }
    case OPTION_REAL:
        return expect_end(read_real(text, DBL_MIN, DBL_MAX, target), which, text,
                          "a number above 0, such as 0.25");
    case OPTION_FLOAT: {
        double value = 0;
        bool valid = expect_end(read_real(text, (double)FLT_MIN, (double)FLT_MAX, &value), which,
                                text, "a number above 0, such as 0.25");
        *(float *)target = valid ? (float)value : 0;
        return valid;
    }
    case OPTION_CHOICE:
        return expect_end(read_choice(text, which->value, target), which, text, which->value);
    case OPTION_SIZE:
        return expect_end(read_size(text, target), which, text,
                          "a size of at least 1x1, such as 640x480");
    case OPTION_POSITION:
        return expect_end(read_position(text, target), which, text,
                          "two whole numbers, such as -20,300");
    case OPTION_SEED:
        *(uint64_t *)target = tg_seed(text);
        return true;
    case OPTION_LIST: {
        text_list *list = target;
        if (list->count == MOST_REPEATS)
            return FAIL("%s can be given at most %d times", which->name, MOST_REPEATS);
        list->items[list->count++] = text;
        return true;
    }
    default:
        *(const char **)target = text;
        return true;
    }
}

static const option *find_option(const option *table, const char *name, size_t length) {
    for (; table->name != NULL; table++) {
        if (strlen(table->name) == length && strncmp(table->name, name, length) == 0)
            return table;
    }
    return NULL;
}

// Reads the option at `*next`, and moves past its value if that is an argument of its own.
static bool read_option(char ***next, const option *own, const option *common) {
    const char *argument = **next;
    size_t length = strcspn(argument, "=");
    const option *which = find_option(own, argument, length);
    which = which != NULL ? which : find_option(common, argument, length);
    if (which == NULL)
        return FAIL("unknown option %.*s", (int)length, argument);
    if (which->kind == OPTION_FLAG) {
        *(bool *)which->target = true;
        return argument[length] == '\0' || FAIL("%s takes no value", which->name);
    }
    const char *value = argument[length] == '=' ? argument + length + 1 : *++*next;
    return value != NULL ? read_value(which, value)
                         : FAIL("%s needs a value: %s", which->name, which->value);
}

static bool read_arguments(char **argv, const usage *how, const option *common, invocation *call) {
    for (; *argv != NULL; argv++) {
        if ((*argv)[0] == '-') {
            if (!read_option(&argv, how->options, common))
                return false;
        } else if (how->file != NULL && call->file == NULL) {
            call->file = *argv;
        } else {
            return FAIL("unexpected argument \"%s\"; an output goes after -o", *argv);
        }
    }
    if (how->file != NULL && call->file == NULL)
        return FAIL("%s needs a %s", how->command, how->file);
    if (how->needs_output && call->outputs.count == 0)
        return FAIL("%s needs an output: -o FILE, ending in one of %s", how->command, how->formats);
    for (uint32_t i = 0; i < call->outputs.count; i++) {
        if (!has_any_extension(call->outputs.items[i], how->formats))
            return FAIL("%s cannot write \"%s\"; its formats are %s", how->command,
                        call->outputs.items[i], how->formats);
    }
    return true;
}

static void print_options(const option *table) {
    enum { HELP_COLUMN = 24 };
    for (; table->name != NULL; table++) {
        int width = printf("  %s %s", table->name, table->value != NULL ? table->value : "");
        if (width >= HELP_COLUMN) {
            putchar('\n');
            width = 0;
        }
        printf("%*s%s\n", HELP_COLUMN - width, "", table->help);
    }
}

static void print_help(const usage *how, const option *common) {
    printf("usage: tilegen %s%s%s [options]%s\n\n", how->command, how->file != NULL ? " " : "",
           how->file != NULL ? how->file : "",
           how->formats == NULL ? ""
           : how->needs_output  ? " -o OUT"
                                : " [-o OUT]");
    print_options(how->options);
    print_options(common);
    if (how->formats != NULL)
        printf("\nformats: %s", how->formats);
    printf("\nexample: tilegen %s %s\n", how->command, how->example);
}

int run_command(int argc, char **argv, const usage *how,
                int (*run)(const invocation *call, void *settings), void *settings) {
    invocation call = {0};
    uint32_t edition_index = LATEST_EDITION - 1;
    tg_context_desc desc = {.size = sizeof desc};
    const option all_common[] = {
        {"-o", "OUT", OPTION_LIST, &call.outputs,
         "A file to write; its extension picks the format. May repeat."},
        {"--seed", "SEED", OPTION_SEED, &call.seed, "A number or any text. Default 0."},
        {"--edition", "1|2", OPTION_CHOICE, &edition_index,
         "Whose defaults hold. Default 2; with 1, results are those of release 1.0."},
        {"--threads", "N", OPTION_COUNT, &desc.threads,
         "Default 1. The result does not depend on it."},
        {"--simd", "auto|scalar|sse2|avx2|avx512|neon", OPTION_CHOICE, &desc.simd, "Nor on this."},
        {0},
    };
    const option *common = all_common + (how->formats == NULL);
    for (int i = 0; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help(how, common);
            return EXIT_SUCCESS;
        }
    }
    if (!read_arguments(argv, how, common, &call)) {
        fprintf(stderr, "try: tilegen %s --help\n", how->command);
        return EXIT_USAGE;
    }
    desc.edition = call.edition = edition_index + 1;
    tg_error error;
    if (!succeeded(tg_context_create(&desc, &call.context, &error), NULL, &error))
        return EXIT_FAILURE;
    int code = run(&call, settings);
    tg_context_release(call.context);
    return code;
}

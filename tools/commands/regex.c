#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/dressing.h"
#include "export/tables.h"
#include "failure.h"
#include "file.h"
#include "progress.h"

typedef struct regex_settings {
    extent size;
    uint32_t budget, listed;
    bool count, list;
    const char *accepts, *most;
    dressing look;
} regex_settings;

static tg_status print_count(const tg_regex *regex, const tg_pictures_desc *desc, tg_error *error) {
    tg_picture_count count;
    tg_status status = tg_regex_count(regex, desc, &count, error);
    double digits = count.log2 * log10(2);
    end_progress();
    if (status == TG_OK && count.exact < UINT64_MAX)
        printf("%llu\n", (unsigned long long)count.exact);
    else if (status == TG_OK)
        printf("%.6fe%.0f\n", pow(10, digits - floor(digits)), floor(digits));
    return status;
}

static int32_t print_picture(void *user, tg_tiling *picture) {
    regex_settings *settings = user;
    tile_map map = {.tiling = picture};
    tg_tiling_info info = info_of_map(&map);
    map.kit = &(tile_kit){.set = info.tileset};
    map.rect = info.rect;
    fputs(settings->listed++ > 0 ? "\n" : "", stdout);
    write_map_text(stdout, &map);
    return ferror(stdout);
}

static double count_symbol(void *user, const tg_tiling *picture) {
    const regex_settings *settings = user;
    tg_tiling_info info = info_of_map(&(tile_map){.tiling = picture});
    uint32_t tile = TG_NO_TILE;
    double count = 0;
    tg_tileset_find(info.tileset, settings->most, 0, &tile, NULL);
    for (uint32_t i = 0; i < info.rect.width * info.rect.height; i++)
        count += tg_tiling_tile(picture, i % info.rect.width, i / info.rect.width) == tile;
    return count;
}

static bool check_picture(const invocation *call, const char *path, const tg_regex *regex,
                          const tg_pictures_desc *desc) {
    char *rows = read_text(call->context, path);
    int32_t accepted = 0;
    tg_error error;
    for (size_t end = rows != NULL ? strlen(rows) : 0; end > 0 && rows[end - 1] == '\n';)
        rows[--end] = '\0';
    bool done = rows != NULL &&
                succeeded(tg_regex_accepts(regex, desc, rows, &accepted, &error), path, &error);
    end_progress();
    if (done)
        puts(accepted ? "accepted" : "not accepted");
    free(rows);
    return accepted;
}

static bool ask_regex(const invocation *call, regex_settings *settings, const tg_regex *regex) {
    tg_pictures_desc desc = {.size = sizeof desc,
                             .width = settings->size.width,
                             .height = settings->size.height,
                             .seed = call->seed,
                             .budget = settings->budget,
                             .progress = show_progress,
                             .user = settings};
    tg_tiling *picture = NULL;
    tg_error error;
    tg_status status = settings->count ? print_count(regex, &desc, &error) : TG_OK;
    if (status == TG_OK && settings->list)
        status = tg_regex_enumerate(regex, &desc, print_picture, &error);
    if (status == TG_OK && call->outputs.count > 0)
        status = settings->most != NULL
                     ? tg_regex_best(regex, &desc, count_symbol, &picture, &error)
                     : tg_regex_generate(regex, &desc, &picture, &error);
    end_progress();
    bool done = succeeded(status, call->file, &error) &&
                (picture == NULL || write_dressed(call, &settings->look, picture)) &&
                (settings->accepts == NULL || check_picture(call, settings->accepts, regex, &desc));
    tg_tiling_release(picture);
    return done;
}

static int run_regex(const invocation *call, void *data) {
    regex_settings *settings = data;
    if (call->outputs.count == 0 && !settings->count && !settings->list &&
        settings->accepts == NULL) {
        complain("regex needs an output: -o FILE, --count, --list or --accepts FILE");
        return EXIT_USAGE;
    }
    char *text = NULL;
    size_t length = 0;
    tg_regex *regex = NULL;
    tg_error error;
    bool done = read_file(call->file, &text, &length) &&
                succeeded(tg_regex_parse(call->context, text, length, &regex, &error), call->file,
                          &error) &&
                ask_regex(call, settings, regex);
    tg_regex_release(regex);
    free(text);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int regex_command(int argc, char **argv) {
    static regex_settings settings;
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 12x12."},
        {"--count", NULL, OPTION_FLAG, &settings.count, "Print how many pictures there are."},
        {"--list", NULL, OPTION_FLAG, &settings.list, "Print them all, with blank lines between."},
        {"--accepts", "FILE", OPTION_TEXT, &settings.accepts,
         "Say if this picture is one. Exit with 1 if not."},
        {"--most", "SYMBOL", OPTION_TEXT, &settings.most,
         "Write the picture that has most of it. It tries them all."},
        {"--budget", "N", OPTION_COUNT, &settings.budget,
         "The work after which it gives up. Default: about 34 million."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"regex",
                       "FILE",
                       TILING_FORMATS,
                       false,
                       "examples/pictures/wang.regex --size 10x10 --tiles edges -o wang.png",
                       options};
    return run_command(argc, argv, &how, run_regex, &settings);
}

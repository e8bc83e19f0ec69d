#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/generate.h"
#include "export/tiling.h"
#include "failure.h"
#include "import/drawing.h"
#include "octagons.h"
#include "progress.h"

// A painted colour counts as an ink's if each channel is within this, which forgives soft brushes.
enum { INK_TOLERANCE = 48 };

typedef struct solve_settings {
    generation job;
    tg_solve_desc desc;
    uint32_t budget, order;
    bool network, cut_large_tiles;
    const char *sketch;
    text_list least_texts, most_texts, connect_texts, ink_texts;

    tg_quota quotas[2 * MOST_REPEATS];
    tg_cell path_cells[MOST_REPEATS];
    const char *inks[MOST_REPEATS];
    uint8_t *sketch_pixels;
    octagon_graph octagons;
} solve_settings;

static bool read_quota(solve_settings *settings, const char *text, bool most) {
    const char *equals = strrchr(text, '=');
    int64_t count = 0;
    const char *rest = equals != NULL ? read_integer(equals + 1, 1, UINT32_MAX, &count) : NULL;
    if (rest == NULL || *rest != '\0')
        return FAIL("%s takes tiles and a count from 1 up, such as tower=3, not \"%s\"",
                    most ? "--most" : "--least", text);
    tg_quota *quota = &settings->quotas[settings->desc.quota_count++];
    *(most ? &quota->most : &quota->least) = (uint32_t)count;
    quota->tiles =
        read_tile_list(&settings->job, text, (size_t)(equals - text), &quota->tile_count);
    return quota->tiles != NULL;
}

static bool read_rules(solve_settings *settings) {
    tg_paths *paths = &settings->desc.paths;
    bool read = true;
    for (uint32_t i = 0; read && i < settings->least_texts.count; i++)
        read = read_quota(settings, settings->least_texts.items[i], false);
    for (uint32_t i = 0; read && i < settings->most_texts.count; i++)
        read = read_quota(settings, settings->most_texts.items[i], true);
    for (; read && paths->cell_count < settings->connect_texts.count; paths->cell_count++) {
        const char *text = settings->connect_texts.items[paths->cell_count];
        const char *rest = read_cell(text, &settings->path_cells[paths->cell_count]);
        read = (rest != NULL && *rest == '\0') ||
               FAIL("--connect takes a cell, such as 3,4, not \"%s\"", text);
    }
    paths->one_network = settings->network;
    if (read && (paths->edges != NULL) != (paths->cell_count > 0 || settings->network))
        return FAIL(
            "--path names the edge colour or tile that --connect and --network join up; give both");
    if (read && (settings->sketch != NULL) != (settings->ink_texts.count > 0))
        return FAIL("--ink says what the marks of a --sketch mean; give both");
    return read;
}

static bool is_ink_of(const char *text, size_t length, const char *mark, uint32_t colour) {
    if (colour == 0 || length != 7 || text[0] != '#')
        return strlen(mark) == length && strncmp(text, mark, length) == 0;
    unsigned long wanted = strtoul(text + 1, NULL, 16);
    for (int shift = 0; shift < 24; shift += 8) {
        if (labs((long)(wanted >> shift & 255) - (long)(colour >> shift & 255)) > INK_TOLERANCE)
            return false;
    }
    return true;
}

static bool apply_ink(solve_settings *settings, uint32_t number, const drawing *sketch,
                      uint8_t *inks_of_marks) {
    const char *text = settings->ink_texts.items[number];
    const char *equals = strrchr(text, '=');
    if (equals == NULL || equals == text)
        return FAIL(
            "--ink takes a mark and a word, such as '~=water' or '#0000ff=water', not \"%s\"",
            text);
    settings->inks[number] = equals + 1;
    bool used = false;
    for (uint32_t mark = 0; mark < sketch->mark_count; mark++) {
        if (inks_of_marks[mark] == 0 &&
            is_ink_of(text, (size_t)(equals - text), sketch->marks[mark], sketch->colours[mark])) {
            inks_of_marks[mark] = (uint8_t)(number + 1);
            used = true;
        }
    }
    return used || FAIL("%s has no \"%.*s\" in it; its first mark is \"%s\"", settings->sketch,
                        (int)(equals - text), text, sketch->marks[sketch->cells[0]]);
}

static bool read_sketch(solve_settings *settings, tg_context *context) {
    drawing sketch;
    bool read = read_drawing(context, settings->sketch, &sketch);
    uint8_t *inks_of_marks = allocate(sketch.mark_count, 1);
    for (uint32_t i = 0; read && i < settings->ink_texts.count; i++)
        read = apply_ink(settings, i, &sketch, inks_of_marks);
    size_t count = (size_t)sketch.width * sketch.height;
    settings->sketch_pixels = allocate(count, 1);
    for (size_t i = 0; read && i < count; i++)
        settings->sketch_pixels[i] = inks_of_marks[sketch.cells[i]];
    settings->desc.sketch = (tg_sketch){settings->sketch_pixels,
                                        settings->inks,
                                        sketch.width,
                                        sketch.height,
                                        settings->ink_texts.count,
                                        0};
    free(inks_of_marks);
    drawing_free(&sketch);
    return read;
}

static void report_solution(const tg_solve_desc *desc, const tg_solve_info *info,
                            const invocation *call) {
    if (info->sketch_misses > 0)
        complain("warning: the tiles could not follow the sketch at %u spots", info->sketch_misses);
    report_guide_misses(info->guide_spots, info->guide_misses);
    bool winds = desc->order == TG_ORDER_AUTO ? call->edition > 1 : desc->order == TG_ORDER_WINDING;
    if (winds && info->order == TG_ORDER_ROWS && desc->links == NULL)
        complain("note: the winding order met too many dead ends, so the cells were decided row by "
                 "row, which may show as a grain");
}

static void explain_failure(const solve_settings *settings, tg_status status,
                            const tg_solve_info *info) {
    explain_octagon_cell(&settings->octagons, info);
    if ((status != TG_E_UNSOLVABLE && status != TG_E_BUDGET) ||
        (settings->job.must_be_lenient && !settings->job.lenient))
        return;
    const size_t leasts = settings->least_texts.count;
    if (info->cause == TG_CAUSE_QUOTA)
        complain("quota %u is %s %s, on a map of %ux%u cells", info->culprit,
                 info->culprit < leasts ? "--least" : "--most",
                 info->culprit < leasts ? settings->least_texts.items[info->culprit]
                                        : settings->most_texts.items[info->culprit - leasts],
                 settings->job.rect.width, settings->job.rect.height);
}

static bool solve_and_write(solve_settings *settings, const invocation *call) {
    static const uint32_t orders[] = {TG_ORDER_AUTO, TG_ORDER_WINDING, TG_ORDER_ROWS,
                                      TG_ORDER_FEWEST};
    generation *job = &settings->job;
    tg_solve_desc *desc = &settings->desc;
    desc->order = orders[settings->order];
    desc->seed = call->seed;
    desc->rect = job->rect;
    desc->levels = job->levels;
    desc->biome = job->biome;
    desc->budget = settings->budget;
    desc->pin_count = job->pin_count;
    desc->allowance_count = job->allowance_count;
    desc->border_count = job->border_count;
    desc->guide = desc_of_guide(&job->guides.of_inks);
    desc->biome_guide = desc_of_guide(&job->guides.of_biomes);
    desc->cut_large_tiles = settings->cut_large_tiles;
    if (!lay_octagons(&settings->octagons, &job->rules, &call->outputs, desc))
        return false;
    tg_tiling *tiling = NULL;
    tg_solve_info info = {.size = sizeof info};
    tg_error error;
    tg_status status = tg_tiling_create_solved(job->rules.set, desc, &tiling, &info, &error);
    end_progress();
    bool solved = rules_were_met(job, status, call->file, &error);
    if (solved)
        report_solution(desc, &info, call);
    else
        explain_failure(settings, status, &info);
    bool done = solved && write_generated(job, call, tiling);
    tg_tiling_release(tiling);
    return done;
}

static int solve_generation(const invocation *call, void *data) {
    solve_settings *settings = data;
    if (!read_rules(settings))
        return EXIT_USAGE;
    bool done = (settings->sketch == NULL || read_sketch(settings, call->context)) &&
                solve_and_write(settings, call);
    free(settings->sketch_pixels);
    free_octagons(&settings->octagons);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_solve(const invocation *call, void *data) {
    return run_generation(call, data, sizeof(solve_settings), solve_generation);
}

int solve_command(int argc, char **argv) {
    static solve_settings settings;
    settings.desc = (tg_solve_desc){.size = sizeof(tg_solve_desc),
                                    .pins = settings.job.pins,
                                    .borders = settings.job.borders,
                                    .allowances = settings.job.allowances,
                                    .quotas = settings.quotas,
                                    .paths.cells = settings.path_cells,
                                    .progress = show_progress};
    const option options[] = {
        GENERATION_OPTIONS(&settings.job),
        {"--wrap", "none|x|y|both", OPTION_CHOICE, &settings.desc.wrap,
         "Which opposite sides join."},
        {"--order", "auto|winding|scanline|fewest", OPTION_CHOICE, &settings.order,
         "Which cell to decide next. Default: winding, which leaves no grain."},
        {"--steering", "auto|blunt|light", OPTION_CHOICE, &settings.desc.steering,
         "How --least and --connect are met. Default: light, which changes little else."},
        {"--ground", NULL, OPTION_FLAG, &settings.job.ground,
         "For an example seen from the side: its last row is the result's."},
        {"--cut-large-tiles", NULL, OPTION_FLAG, &settings.cut_large_tiles,
         "The border may cut a large tile."},
        {"--least", "TILES=N", OPTION_LIST, &settings.least_texts,
         "At least so many cells hold them. May repeat."},
        {"--most", "TILES=N", OPTION_LIST, &settings.most_texts, "At most so many. May repeat."},
        {"--path", "COLOURS", OPTION_TEXT, &settings.desc.paths.edges,
         "The edge colours that paths cross, or else their tiles, for the next two."},
        {"--connect", "X,Y[,LEVEL]", OPTION_LIST, &settings.connect_texts,
         "Paths join all such cells. May repeat."},
        {"--network", NULL, OPTION_FLAG, &settings.network, "All paths are joined."},
        {"--sketch", "FILE", OPTION_TEXT, &settings.sketch,
         "A PNG or a text drawing, stretched over the cells."},
        {"--ink", "MARK=WORD", OPTION_LIST, &settings.ink_texts,
         "A character or #rrggbb, and its colour or tile. May repeat."},
        {"--budget", "N", OPTION_COUNT, &settings.budget,
         "The most work. Default 64 per cell, and a million."},
        {0},
    };
    const usage how = {"solve",
                       "SET",
                       TILING_FORMATS,
                       true,
                       "examples/highlands.tileset --sketch examples/island.txt --ink '~=sea' "
                       "--ink '#=field' --ink '^=hill' -o island.png",
                       options};
    return run_command(argc, argv, &how, run_solve, &settings);
}

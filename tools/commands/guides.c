#include "commands/guides.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands/scene_files.h"
#include "commands/terrain.h"
#include "failure.h"
#include "file.h"

// With more misses than one in so many, the guide asks for what the set cannot draw.
enum { SPOTS_PER_QUIET_MISS = 20, MOST_SUGGESTIONS = 12, SURVEY_SIDE = 128 };

// Ends the piece at `*rest`, without its spaces, and moves past it. NULL after the last.
static char *take_piece(char **rest) {
    char *piece = *rest;
    if (piece == NULL)
        return NULL;
    piece += strspn(piece, " ");
    char *end = piece + strcspn(piece, ",");
    *rest = *end == ',' ? end + 1 : NULL;
    while (end > piece && end[-1] == ' ')
        end--;
    *end = '\0';
    return piece;
}

static bool read_bound(guide *one, const char *flag, const char *text) {
    uint32_t count = one->desc.bound_count++;
    char *end = NULL;
    one->bounds[count] = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(one->bounds[count]))
        return FAIL("%s needs a number after \"%s\", not \"%s\"; write words and bounds in turn, "
                    "such as sea,-0.2,field",
                    flag, one->inks[count], text);
    return count == 0 || one->bounds[count] > one->bounds[count - 1] ||
           FAIL("%s is out of order: \"%s\" would run from %g to %g; list the zones from the "
                "lowest up",
                flag, one->inks[count], one->bounds[count - 1], one->bounds[count]);
}

static bool read_zones_of(guide *one, const char *flag) {
    char *rest = one->text = format_text("%s", one->zones);
    one->desc = (tg_guide_desc){.size = sizeof one->desc, .inks = one->inks, .bounds = one->bounds};
    for (const char *bound = ""; bound != NULL;) {
        const char *word = take_piece(&rest);
        if (word == NULL || *word == '\0')
            return FAIL("%s needs a word before and after each bound, such as sea,-0.2,field, and "
                        "not \"%s\"",
                        flag, one->zones);
        if (one->desc.ink_count == MOST_ZONES)
            return FAIL("%s takes at most %d zones", flag, MOST_ZONES);
        one->inks[one->desc.ink_count++] = word;
        bound = take_piece(&rest);
        if (bound != NULL && !read_bound(one, flag, bound))
            return false;
    }
    return true;
}

bool read_zones(guides *both) {
    guide *inks = &both->of_inks;
    guide *biomes = &both->of_biomes;
    bool shares_file = biomes->zones != NULL && biomes->file == NULL;
    if (shares_file)
        biomes->file = inks->file;
    if (inks->zones != NULL ? inks->file == NULL : inks->file != NULL && !shares_file)
        return FAIL("--zones says what the values of a --guide mean; give both");
    if ((biomes->zones == NULL) != (biomes->file == NULL))
        return FAIL("--biome-zones says what the values of a --guide or --biome-guide mean; give "
                    "both");
    return (inks->zones == NULL || read_zones_of(inks, "--zones")) &&
           (biomes->zones == NULL || read_zones_of(biomes, "--biome-zones"));
}

static bool load_scene(guide *one, const invocation *call) {
    scene_files files = {call->context, one->file, NULL, 0};
    tg_scene_desc desc = {
        .size = sizeof desc, .seed = call->seed, .read = read_scene_file, .user = &files};
    char *text = NULL;
    size_t length = 0;
    tg_error error;
    if (!read_file(one->file, &text, &length))
        return false;
    tg_status status =
        tg_scene_parse(call->context, text, length, &desc, &one->desc.tiling, &error);
    free(files.bytes);
    free(text);
    if (status == TG_E_UNSUPPORTED && strstr(error.message, "tg_scene_region") != NULL)
        return FAIL("%s has a world in it, so it cannot be a --guide; add the guided world to it "
                    "as another layer, and draw that with \"tilegen scene\"",
                    one->file);
    return succeeded(status, one->file, &error);
}

static bool load_guide(guide *one, const invocation *call) {
    if (one->zones == NULL)
        return true;
    if (has_any_extension(one->file, ".png .txt"))
        return FAIL("%s is a drawing, and a guide is a program or scene; give a drawing to "
                    "\"tilegen solve\" as its --sketch",
                    one->file);
    if (has_any_extension(one->file, ".scene"))
        return load_scene(one, call);
    one->desc.program = read_program(call, one->file, NULL);
    return one->desc.program != NULL;
}

bool load_guides(guides *both, const invocation *call) {
    return load_guide(&both->of_inks, call) && load_guide(&both->of_biomes, call);
}

static void free_guide(guide *one) {
    tg_program_release(one->desc.program);
    tg_tiling_release(one->desc.tiling);
    free(one->text);
}

void free_guides(guides *both) {
    free_guide(&both->of_inks);
    free_guide(&both->of_biomes);
}

const tg_guide_desc *desc_of_guide(const guide *one) {
    return one->zones != NULL ? &one->desc : NULL;
}

bool has_open_biome_zone(const guides *both) {
    for (uint32_t i = 0; both->of_biomes.zones != NULL && i < both->of_biomes.desc.ink_count; i++) {
        if (strcmp(both->of_biomes.inks[i], "?") == 0)
            return true;
    }
    return false;
}

// The lowest and highest values at corners that are spread over the rectangle.
static bool find_range(const guide *one, tg_rect rect, double range[2]) {
    range[0] = HUGE_VAL;
    range[1] = -HUGE_VAL;
    for (int64_t row = 0; row <= SURVEY_SIDE; row++) {
        double x[SURVEY_SIDE + 1], y[SURVEY_SIDE + 1], values[SURVEY_SIDE + 1];
        float heights[SURVEY_SIDE + 1];
        size_t not_finite = 0;
        for (int64_t i = 0; i <= SURVEY_SIDE; i++) {
            int64_t column = rect.x + i * rect.width / SURVEY_SIDE;
            int64_t line = rect.y + row * rect.height / SURVEY_SIDE;
            x[i] = (double)column;
            y[i] = (double)line;
        }
        tg_status status =
            one->desc.program != NULL
                ? tg_program_values_array(one->desc.program, x, y, SURVEY_SIDE + 1, values,
                                          &not_finite, NULL)
                : tg_tiling_heights_array(one->desc.tiling, x, y, SURVEY_SIDE + 1, heights, NULL);
        if (status != TG_OK || not_finite > 0)
            return false;
        for (size_t i = 0; i <= SURVEY_SIDE; i++) {
            double value = one->desc.program != NULL ? values[i] : (double)heights[i];
            range[0] = fmin(range[0], value);
            range[1] = fmax(range[1], value);
        }
    }
    return true;
}

static void note_unused_zones_of(const guide *one, tg_rect rect) {
    double range[2];
    if (one->zones == NULL || one->desc.bound_count == 0 || !find_range(one, rect, range))
        return;
    char *unused = NULL;
    uint32_t used = 0;
    for (uint32_t i = 0; i < one->desc.ink_count; i++) {
        if ((i > 0 && range[1] < one->bounds[i - 1]) ||
            (i < one->desc.bound_count && range[0] >= one->bounds[i]))
            append_text(&unused, "%s\"%s\"", unused != NULL ? ", " : "", one->inks[i]);
        else
            used++;
    }
    if (range[0] == range[1])
        complain("warning: %s is %g at every corner here; X and Y count cells, and noise is 0 at "
                 "whole numbers, so divide them, as in fbm(X / 50, Y / 50)",
                 one->file, range[0]);
    else if (unused != NULL)
        complain("%s: %s runs from about %.3g to %.3g here, which leaves no room for %s",
                 used > 1 ? "note" : "warning", one->file, range[0], range[1], unused);
    free(unused);
}

void note_unused_zones(const guides *both, tg_rect rect) {
    note_unused_zones_of(&both->of_inks, rect);
    note_unused_zones_of(&both->of_biomes, rect);
}

typedef struct word_list {
    const char *words[MOST_SUGGESTIONS];
    size_t lengths[MOST_SUGGESTIONS];
    size_t count;
    bool more;
} word_list;

static void add_word(word_list *list, const char *word, size_t length) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->lengths[i] == length && strncmp(list->words[i], word, length) == 0)
            return;
    }
    list->more = list->count == MOST_SUGGESTIONS;
    if (length == 0 || list->more)
        return;
    list->words[list->count] = word;
    list->lengths[list->count++] = length;
}

static void print_words(const char *title, const word_list *list) {
    char *text = NULL;
    for (size_t i = 0; i < list->count; i++)
        append_text(&text, "%s%.*s", i > 0 ? ", " : "", (int)list->lengths[i], list->words[i]);
    if (text != NULL)
        complain("%s: %s%s", title, text, list->more ? ", and more" : "");
    free(text);
}

void suggest_zones(const guides *both, const tile_kit *kit) {
    word_list corners = {0};
    word_list tiles = {0};
    word_list biomes = {0};
    for (uint32_t tile = 0; both->of_inks.zones != NULL && tile < kit->info.tile_count; tile++) {
        if (kit->left_out != NULL && kit->left_out[tile])
            continue;
        const char *corner = tg_tileset_corner(kit->set, tile, 0);
        const char *name = kit_tile(kit, kit_tile(kit, tile).anchor).name;
        const char *suffix = strrchr(name, '~');
        add_word(&corners, corner, strlen(corner));
        add_word(&tiles, name,
                 suffix != NULL && suffix > name ? (size_t)(suffix - name) : strlen(name));
    }
    for (uint32_t i = 0; i < kit->info.biome_count; i++)
        add_word(&biomes, tg_tileset_biome(kit->set, i), strlen(tg_tileset_biome(kit->set, i)));
    print_words("its corner colours are", &corners);
    print_words("its tiles are", &tiles);
    print_words("its biomes, for --biome-zones, are", &biomes);
}

bool misses_are_many(uint64_t spots, uint64_t misses) {
    return misses > spots / SPOTS_PER_QUIET_MISS;
}

void report_guide_misses(uint64_t spots, uint64_t misses) {
    double percent = spots > 0 ? 100 * (double)misses / (double)spots : 0;
    if (misses_are_many(spots, misses))
        complain("warning: the tiles miss %.1f%% of the guide; each zone needs tiles that can fill "
                 "it, and "
                 "tiles or a zone \"?\" that lead to the next",
                 percent);
    else if (misses > 0)
        complain("note: the tiles miss %.2g%% of the guide", percent);
}

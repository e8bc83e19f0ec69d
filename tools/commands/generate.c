#include "commands/generate.h"

#include <stdlib.h>
#include <string.h>

#include "export/tiling.h"
#include "failure.h"

// A learned pattern is named after the tile that it shows, with "~" and a number.
static bool tile_has_name(const generation *job, tg_tile_info info, const char *name,
                          size_t length) {
    return strncmp(info.name, name, length) == 0 &&
           (info.name[length] == '\0' || (info.name[length] == '~' && job->pattern_size > 1));
}

static size_t add_named_tiles(const generation *job, const char *text, size_t length,
                              bool *chosen) {
    size_t name_length = length;
    while (name_length > 0 && text[name_length - 1] >= '0' && text[name_length - 1] <= '9')
        name_length--;
    bool oriented = name_length > 1 && name_length < length && text[name_length - 1] == ':';
    size_t found = 0;
    for (uint32_t tile = 0; tile < job->rules.info.tile_count; tile++) {
        tg_tile_info info = kit_tile(&job->rules, tile);
        if (tile_has_name(job, info, text, length) ||
            (oriented && tile_has_name(job, info, text, name_length - 1) &&
             info.orientation == strtoul(text + name_length, NULL, 10))) {
            chosen[tile] = true;
            found++;
        }
    }
    return found;
}

const uint32_t *read_tile_list(generation *job, const char *text, size_t length, size_t *count) {
    uint32_t tile_count = job->rules.info.tile_count;
    bool *chosen = allocate(tile_count, sizeof *chosen);
    bool known = true;
    // A name may have a comma in it.
    for (size_t at = add_named_tiles(job, text, length, chosen) > 0 ? length + 1 : 0, piece;
         known && at <= length; at += piece + 1) {
        piece = strcspn(text + at, ",");
        piece = piece < length - at ? piece : length - at;
        known = add_named_tiles(job, text + at, piece, chosen) > 0 ||
                FAIL("there is no tile \"%.*s\"; \"tilegen tileset\" lists them", (int)piece,
                     text + at);
    }
    uint32_t *tiles = job->lists[job->list_count++] = allocate(tile_count, sizeof *tiles);
    *count = 0;
    for (uint32_t tile = 0; tile < tile_count; tile++) {
        if (chosen[tile])
            tiles[(*count)++] = tile;
    }
    free(chosen);
    return known ? tiles : NULL;
}

const char *read_cell(const char *text, tg_cell *cell) {
    cell_position position = {0};
    int64_t level = 0;
    text = read_position(text, &position);
    if (text != NULL && *text == ',')
        text = read_integer(text + 1, 0, UINT32_MAX, &level);
    *cell = (tg_cell){position.x, position.y, (uint32_t)level, 0};
    return text;
}

static bool read_pin(generation *job, const char *text, tg_cell *pin) {
    const char *rest = read_cell(text, pin);
    if (rest == NULL || *rest != '=')
        return FAIL("--pin takes a cell and a tile, such as 3,4=tower or 3,4=tower:1, not \"%s\"",
                    text);
    size_t count = 0;
    const uint32_t *tiles = read_tile_list(job, rest + 1, strlen(rest + 1), &count);
    pin->tile = tiles != NULL ? tiles[0] : 0;
    return tiles != NULL;
}

static bool has_colour(const tile_kit *kit,
                       const char *(*colour)(const tg_tileset *, uint32_t, uint32_t),
                       const char *word) {
    for (uint32_t i = 0; i < kit->info.tile_count * kit->info.side_count; i++) {
        const char *own = colour(kit->set, i / kit->info.side_count, i % kit->info.side_count);
        if (own != NULL && strcmp(own, word) == 0)
            return true;
    }
    return false;
}

static bool read_border(generation *job, const char *text, tg_border *border) {
    const char *equals = strchr(text, '=');
    for (uint32_t side = 0; equals != NULL && side < job->rules.info.side_count; side++) {
        const char *name = tg_side_name(job->rules.info.topology, side);
        if (strlen(name) == (size_t)(equals - text) && strncmp(text, name, strlen(name)) == 0)
            border->sides = 1U << side;
    }
    const char *word = equals != NULL && border->sides != 0 ? equals + 1 : text;
    if (has_colour(&job->rules, tg_tileset_corner, word)) {
        border->corner = word;
    } else if (has_colour(&job->rules, tg_tileset_edge, word)) {
        border->edge = word;
    } else {
        size_t count = 0;
        border->tiles = read_tile_list(job, word, strlen(word), &count);
        border->tile_count = (uint32_t)count;
        return border->tiles != NULL || FAIL("--border takes a colour or a tile, or a side such as "
                                             "north, \"=\" and one of those");
    }
    return true;
}

static bool choose_rules(generation *job, const char *path) {
    static const uint32_t symmetries[] = {TG_ORIENT_FIXED, TG_ORIENT_MIRROR, TG_ORIENT_TURNS,
                                          TG_ORIENT_ALL};
    tg_tileset *rules = job->kit.set;
    tg_learn_desc desc = {.size = sizeof desc,
                          .pattern_size = job->pattern_size,
                          .orientations = symmetries[job->symmetry]};
    tg_error error;
    if (job->kit.example == NULL &&
        (job->pattern_size != 0 || job->symmetry != 0 || job->import.wrap_example))
        return FAIL("%s is a tile set; --pattern, --symmetry and --wrap-example are for an example "
                    "to learn from",
                    path);
    if (job->kit.example == NULL)
        tg_tileset_retain(rules);
    else if (!succeeded(tg_tileset_learn(job->kit.example, &desc, &rules, &error), path, &error))
        return false;
    kit_adopt(&job->rules, rules);
    return true;
}

int begin_generation(generation *job, const invocation *call) {
    extent size = job->size.width != 0 ? job->size : (extent){48, 32};
    job->rect = (tg_rect){job->at.x, job->at.y, size.width, size.height};
    job->import.pictures = any_path_draws(&call->outputs);
    if (!kit_load(&job->kit, call->context, call->file, &job->import) ||
        !choose_rules(job, call->file))
        return EXIT_FAILURE;
    bool understood = true;
    for (uint32_t i = 0; understood && i < job->pin_texts.count; i++)
        understood = read_pin(job, job->pin_texts.items[i], &job->pins[i]);
    for (uint32_t i = 0; understood && i < job->border_texts.count; i++)
        understood = read_border(job, job->border_texts.items[i], &job->borders[i]);
    return understood ? EXIT_SUCCESS : EXIT_USAGE;
}

void end_generation(generation *job) {
    for (uint32_t i = 0; i < job->list_count; i++)
        free(job->lists[i]);
    kit_free(&job->rules);
    kit_free(&job->kit);
}

bool write_generated(const generation *job, const invocation *call, tg_tiling *tiling) {
    tg_tiling *shown = NULL;
    tg_error error;
    bool written =
        succeeded(tg_tiling_with_tileset(tiling, job->kit.set, &shown, &error), NULL, &error) &&
        write_tile_map(&(tile_map){&job->kit, shown, job->rect, &job->output}, &call->outputs);
    tg_tiling_release(shown);
    return written;
}

#include "commands/generate.h"

#include <stdlib.h>
#include <string.h>

#include "commands/sameness.h"
#include "export/tiling.h"
#include "failure.h"
#include "import/weights.h"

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
        known = add_named_tiles(job, text + at, piece, chosen) > 0;
        job->must_be_lenient |= !known && !job->lenient;
        if (!known && job->lenient)
            complain("there is no tile \"%.*s\"; \"tilegen tileset\" lists them", (int)piece,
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

// A pin outside a finite tiling is an error, where an allowance would be passed over.
static bool lies_within(const generation *job, tg_cell cell) {
    return cell.level == 0 &&
           (job->endless || ((uint64_t)cell.x - (uint64_t)job->rect.x < job->rect.width &&
                             (uint64_t)cell.y - (uint64_t)job->rect.y < job->rect.height));
}

// A learned pattern is no designer's tile, so a pin takes any that shows the tile.
static bool read_pin(generation *job, const char *text) {
    tg_cell pin;
    const char *rest = read_cell(text, &pin);
    if (rest == NULL || *rest != '=')
        return FAIL("--pin takes a cell and a tile, such as 3,4=tower or 3,4=tower:1, not \"%s\"",
                    text);
    size_t count = 0;
    const uint32_t *tiles = read_tile_list(job, rest + 1, strlen(rest + 1), &count);
    if (tiles == NULL)
        return false;
    pin.tile = tiles[0];
    if (job->pattern_size > 1 && job->lenient && count > 1 && lies_within(job, pin))
        job->allowances[job->allowance_count++] =
            (tg_allowance){{pin.x, pin.y, 1, 1}, pin.level, 1, tiles, count};
    else
        job->pins[job->pin_count++] = pin;
    return true;
}

static bool read_allowance(generation *job, const char *text) {
    cell_position at;
    extent size;
    const char *rest = read_position(text, &at);
    rest = rest != NULL && *rest == ',' ? read_size(rest + 1, &size) : NULL;
    if (rest == NULL || *rest != '=')
        return FAIL("--allow takes a rectangle and tiles, such as 0,0,8x4=sea,shore, not \"%s\"",
                    text);
    tg_allowance *allowance = &job->allowances[job->allowance_count++];
    allowance->rect = (tg_rect){at.x, at.y, size.width, size.height};
    allowance->tiles = read_tile_list(job, rest + 1, strlen(rest + 1), &allowance->tile_count);
    return allowance->tiles != NULL;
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
        if (border->tiles == NULL && job->lenient)
            complain("--border takes a colour or a tile, or a side such as north, \"=\" and one of "
                     "those");
        return border->tiles != NULL;
    }
    return true;
}

// The last row of a view from the side does not join its first.
static bool stand_example_on_ground(generation *job, const char *path) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(job->kit.example, &info, NULL);
    uint32_t *cells = allocate(info.rect.height, info.rect.width * sizeof *cells);
    tg_stored_desc desc = {
        .size = sizeof desc, .wrap = info.wrap & TG_WRAP_X, .rect = info.rect, .tiles = cells};
    tg_tiling *example = NULL;
    tg_error error;
    bool done =
        succeeded(tg_tiling_tiles(job->kit.example, &info.rect, cells, 0, &error), path, &error) &&
        succeeded(tg_tiling_create_stored(job->kit.set, &desc, &example, &error), path, &error);
    tg_tiling_release(job->kit.example);
    job->kit.example = example;
    uint32_t *last_row = job->lists[job->list_count++] = cells;
    memmove(last_row, cells + (size_t)(info.rect.height - 1) * info.rect.width,
            info.rect.width * sizeof *cells);
    tg_rect rect = job->rect;
    if (job->pattern_size > 1)
        job->borders[job->border_count++] = (tg_border){.sides = 1U << TG_SOUTH, .edge = "ground"};
    else
        job->allowances[job->allowance_count++] = (tg_allowance){
            .rect = {rect.x, (int64_t)((uint64_t)rect.y + rect.height - 1), rect.width, 1},
            .tiles = last_row,
            .tile_count = sort_distinct(last_row, info.rect.width)};
    return done;
}

static bool choose_rules(generation *job, const invocation *call) {
    static const uint32_t symmetries[] = {TG_ORIENT_FIXED, TG_ORIENT_MIRROR, TG_ORIENT_TURNS,
                                          TG_ORIENT_ALL};
    const char *path = call->file;
    tg_tileset *rules = job->kit.set;
    tg_learn_desc desc = {.size = sizeof desc,
                          .pattern_size = job->pattern_size,
                          .orientations = symmetries[job->symmetry],
                          .rim = job->ground            ? TG_RIM_GROUND
                                 : job->must_be_lenient ? TG_RIM_ALL
                                                        : TG_RIM_AUTO};
    tg_error error;
    if (job->kit.example == NULL) {
        tg_tileset_retain(rules);
        kit_adopt(&job->rules, rules);
        return (job->pattern_size == 0 && job->symmetry == 0 && !job->import.wrap_example &&
                !job->ground) ||
               FAIL("%s is a tile set; --pattern, --symmetry, --ground and --wrap-example are for "
                    "an example to learn from",
                    path);
    }
    if ((job->ground && !stand_example_on_ground(job, path)) ||
        !succeeded(tg_tileset_learn(job->kit.example, &desc, &rules, &error), path, &error))
        return false;
    kit_adopt(&job->rules, rules);
    return apply_learned_biome_weights(&job->rules, &job->import.biome_weights);
}

static int begin_generation(generation *job, const invocation *call) {
    // A guide draws large shapes, which a small view would not show.
    bool wide = job->endless && job->guides.of_inks.file != NULL;
    extent size = job->size.width != 0 ? job->size : wide ? (extent){192, 128} : (extent){48, 32};
    job->rect = (tg_rect){job->at.x, job->at.y, size.width, size.height};
    job->import.pictures = any_path_draws(&call->outputs);
    job->lenient = call->edition > 1 || job->pattern_size <= 1 || job->must_be_lenient;
    if (!read_zones(&job->guides))
        return EXIT_USAGE;
    if (job->guides.of_biomes.zones != NULL && job->biome != NULL) {
        complain("--biome picks one biome, and --biome-zones lays out several; give only one");
        return EXIT_USAGE;
    }
    if (!kit_load(&job->kit, call->context, call->file, &job->import) || !choose_rules(job, call) ||
        (has_open_biome_zone(&job->guides) && !add_plain_biome(&job->rules, "?")) ||
        !load_guides(&job->guides, call))
        return EXIT_FAILURE;
    note_unused_zones(&job->guides, job->rect);
    if (job->import.biome_weights.count > 0 && job->biome == NULL &&
        job->guides.of_biomes.zones == NULL && !job->lays_out_biomes)
        complain("note: --biome-weight has no effect until %s picks biomes",
                 job->endless ? "--biome, --biomes or --biome-zones" : "--biome or --biome-zones");
    bool understood = true;
    for (uint32_t i = 0; understood && i < job->allow_texts.count; i++)
        understood = read_allowance(job, job->allow_texts.items[i]);
    for (uint32_t i = 0; understood && i < job->pin_texts.count; i++)
        understood = read_pin(job, job->pin_texts.items[i]);
    for (uint32_t i = 0; understood && i < job->border_texts.count; i++)
        understood =
            read_border(job, job->border_texts.items[i], &job->borders[job->border_count++]);
    return understood ? EXIT_SUCCESS : EXIT_USAGE;
}

static void end_generation(generation *job) {
    for (uint32_t i = 0; i < job->list_count; i++)
        free(job->lists[i]);
    free_guides(&job->guides);
    kit_free(&job->rules);
    kit_free(&job->kit);
}

int run_generation(const invocation *call, void *settings, size_t size,
                   int (*run)(const invocation *call, void *settings)) {
    generation *job = settings;
    void *given = memcpy(allocate(1, size), settings, size);
    int code = EXIT_FAILURE;
    for (int attempt = 0; attempt == 0 || (attempt == 1 && job->must_be_lenient); attempt++) {
        memcpy(settings, given, size);
        job->must_be_lenient = attempt > 0;
        code = begin_generation(job, call);
        if (code == EXIT_SUCCESS)
            code = run(call, settings);
        end_generation(job);
    }
    free(given);
    return code;
}

bool rules_were_met(generation *job, tg_status status, const char *file, const tg_error *error) {
    bool unmet = status == TG_E_UNSOLVABLE || status == TG_E_BUDGET;
    if (!job->lenient && ((unmet && job->pin_count + job->allowance_count > 0) ||
                          status == TG_E_NOT_FOUND || status == TG_E_ARGUMENT)) {
        job->must_be_lenient = true;
        return false;
    }
    if (succeeded(status, file, error))
        return true;
    if (status == TG_E_NOT_FOUND && strstr(error->message, "the guide") == error->message)
        suggest_zones(&job->guides, job->kit.example == NULL ? &job->kit : &job->rules);
    return false;
}

const char *way_out_of_sameness(const generation *job) {
    if (job->kit.example != NULL && !job->import.wrap_example && !job->ground)
        return "the patterns of the example may lead nowhere else, so try --wrap-example, "
               "--symmetry all or a smaller --pattern";
    if (job->kit.example != NULL)
        return "try --symmetry all, a smaller --pattern, or an example in which its structures end";
    return "\"tilegen tileset\" lists the tiles that can never be placed; check the weights, and "
           "add tiles that end the structures";
}

// A repeat that the world itself knows of has its own warning.
static void judge_map(generation *job, const tg_tiling *shown) {
    bool guided = job->guides.of_inks.zones != NULL;
    if (job->judged || job->levels > 1)
        return;
    job->judged =
        warn_of_one_tile(&job->kit, shown,
                         guided ? "see what the guide asks for here, or give a larger --size"
                                : way_out_of_sameness(job)) ||
        (job->endless && !guided && warn_of_repeat(&job->kit, shown, way_out_of_sameness(job)));
}

bool write_generated(generation *job, const invocation *call, tg_tiling *tiling) {
    tg_tiling *shown = NULL;
    tg_error error;
    bool written =
        succeeded(tg_tiling_with_tileset(tiling, job->kit.set, &shown, &error), NULL, &error) &&
        write_tile_map(&(tile_map){&job->kit, shown, job->rect, &job->output}, &call->outputs);
    if (written)
        judge_map(job, shown);
    tg_tiling_release(shown);
    return written;
}

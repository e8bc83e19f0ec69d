#include "scene/layer.h"

#include "base/format.h"
#include "base/hash.h"
#include "scene/drawn.h"
#include "store/envelope.h"
#include "tilegen/noise.h"
#include "tilegen/poisson.h"
#include "tilegen/solve.h"
#include "tilegen/track.h"

enum {
    NOISE_LAYER,
    POISSON_LAYER,
    TRACK_LAYER,
    SKETCH_LAYER,
    HASHED_LAYER,
    SOLVED_LAYER,
    STORED_LAYER,
    PROGRAM_LAYER
};

static const char layer_kinds[] = "noise poisson track sketch hashed solved stored program";
static const char noise_patterns[] = "fractal turbulence varying marble wood";

typedef struct layer_recipe {
    uint32_t kind;
    const char *files[2], *biome;
    uint64_t seed;
    tg_placement placement;
    uint32_t grid[2], number;
    float reach, road;
    tg_noise_desc noise;
    tg_poisson_desc poisson;
} layer_recipe;

typedef enum value_form {
    A_COUNT,
    A_FLOAT,
    A_DOUBLE,
    A_PLACE,
    A_SIZE,
    A_PATTERN,
    A_NAME,
    A_SEED
} value_form;

#define TG_KIND(name) (1 << name##_LAYER)
#define TG_OPTION(name, kinds, form, field) \
    { name, kinds, form, offsetof(layer_recipe, field) }

enum { PLACED_LAYERS = TG_KIND(STORED) - 1 };

static const struct layer_option {
    char name[12];
    uint32_t kinds;
    value_form form;
    size_t offset;
} layer_options[] = {
    TG_OPTION("size", PLACED_LAYERS, A_DOUBLE, placement.tile_size),
    TG_OPTION("at", PLACED_LAYERS, A_PLACE, placement),
    TG_OPTION("seed", (PLACED_LAYERS & ~TG_KIND(SKETCH)) | TG_KIND(PROGRAM), A_SEED, seed),
    TG_OPTION("reach", TG_KIND(TRACK) | TG_KIND(HASHED) | TG_KIND(SOLVED) | TG_KIND(STORED),
              A_FLOAT, reach),
    TG_OPTION("grid", TG_KIND(TRACK) | TG_KIND(SOLVED), A_SIZE, grid),
    TG_OPTION("biome", TG_KIND(HASHED) | TG_KIND(SOLVED), A_NAME, biome),
    TG_OPTION("road", TG_KIND(TRACK), A_FLOAT, road),
    TG_OPTION("number", TG_KIND(TRACK), A_COUNT, number),
    TG_OPTION("pattern", TG_KIND(NOISE), A_PATTERN, noise.pattern),
    TG_OPTION("cells", TG_KIND(NOISE), A_COUNT, noise.cells),
    TG_OPTION("bands", TG_KIND(NOISE), A_COUNT, noise.bands),
    TG_OPTION("gain", TG_KIND(NOISE), A_FLOAT, noise.gain),
    TG_OPTION("variants", TG_KIND(NOISE), A_COUNT, noise.variants),
    TG_OPTION("distance", TG_KIND(POISSON), A_FLOAT, poisson.distance),
    TG_OPTION("kind", TG_KIND(POISSON), A_COUNT, poisson.point_kind),
};

static tg_status scan_choice(tgi_scanner *scanner, const char *choices, uint32_t *index,
                             tg_error *error) {
    tgi_text word = tgi_scan_word(scanner);
    tgi_text rest = tgi_text_of(choices);
    *index = 0;
    for (tgi_text choice; (choice = tgi_text_word(&rest)).length > 0; ++*index) {
        size_t same = 0;
        while (same < word.length && same < choice.length &&
               tgi_lower(word.bytes[same]) == choice.bytes[same])
            same++;
        if (same == word.length && same == choice.length)
            return TG_OK;
    }
    return TG_FAIL(error, TG_E_SYNTAX, "expected one of: %s", choices);
}

static tg_status scan_string(tgi_scanner *scanner, tgi_pool *scratch, const char *what,
                             const char **string, tg_error *error) {
    tgi_text name;
    TG_TRY(tgi_scan_name(scanner, what, &name, error));
    *string = tgi_copy_text(scratch, name, error);
    return *string != NULL ? TG_OK : TG_E_MEMORY;
}

static tg_status scan_option_value(tgi_scanner *scanner, tgi_pool *scratch,
                                   const struct layer_option *option, void *field,
                                   tg_error *error) {
    double numbers[2];
    const char *text;
    switch (option->form) {
    case A_COUNT:
        return tgi_scan_count(scanner, option->name, UINT32_MAX, field, error);
    case A_PATTERN:
        return scan_choice(scanner, noise_patterns, field, error);
    case A_NAME:
        return scan_string(scanner, scratch, "a name", field, error);
    case A_SEED:
        TG_TRY(scan_string(scanner, scratch, "a seed", &text, error));
        *(uint64_t *)field = tg_seed(text);
        return TG_OK;
    case A_PLACE:
        TG_TRY(tgi_scan_two_numbers(scanner, false, numbers, error));
        ((tg_placement *)field)->origin_x = numbers[0];
        ((tg_placement *)field)->origin_y = numbers[1];
        return TG_OK;
    case A_SIZE:
        TG_TRY(tgi_scan_two_numbers(scanner, true, numbers, error));
        for (size_t i = 0; i < 2; i++)
            ((uint32_t *)field)[i] = (uint32_t)numbers[i];
        return TG_OK;
    default:
        TG_TRY(tgi_scan_number(scanner, "a number", numbers, error));
        if (!tgi_within(numbers[0], 1e-30, 1e30))
            return TG_FAIL(error, TG_E_SYNTAX, "%s must be from 1e-30 to 1e30", option->name);
        if (option->form == A_FLOAT)
            *(float *)field = (float)numbers[0];
        else
            *(double *)field = numbers[0];
        return TG_OK;
    }
}

static tg_status scan_layer_option(tgi_scanner *scanner, tgi_pool *scratch, layer_recipe *recipe,
                                   tg_error *error) {
    char known[128];
    size_t length = 0;
    for (const struct layer_option *option = layer_options;
         option < layer_options + TG_COUNT_OF(layer_options); option++) {
        if ((option->kinds >> recipe->kind & 1) == 0)
            continue;
        if (tgi_scan_keyword(scanner, option->name))
            return scan_option_value(scanner, scratch, option, (char *)recipe + option->offset,
                                     error);
        length += tgi_format(known + length, sizeof known - length, " %s", option->name);
    }
    tgi_text word = tgi_scan_word(scanner);
    return TG_FAIL(error, TG_E_SYNTAX, "this kind of layer has no option \"%.*s\"; it has:%s",
                   TG_TEXT(word), known);
}

// Takes the next line if it is a row of a sketch. A "|" may close the row, too.
static bool take_sketch_row(tgi_scanner *scanner, tgi_text *row) {
    tgi_scanner ahead = *scanner;
    if (!tgi_scan_line(&ahead))
        return false;
    tgi_text rest = ahead.line;
    if (tgi_text_word(&(tgi_text){rest.bytes, rest.length}).bytes[0] != '|')
        return false;
    tgi_text_cut(&rest, '|');
    *row = tgi_text_cut(&rest, '|');
    *scanner = ahead;
    return true;
}

// Counts the row's characters, and if `ink` is not NULL, marks those that are neither "." nor
// blank.
static uint32_t read_sketch_row(tgi_text row, uint8_t *ink) {
    uint32_t count = 0;
    for (size_t i = 0; i < row.length; i++) {
        if (!tgi_continues_character(row.bytes[i]) && ink != NULL)
            ink[count] = row.bytes[i] != '.' && !tgi_is_blank(row.bytes[i]);
        count += !tgi_continues_character(row.bytes[i]);
    }
    return count;
}

static tg_status make_sketch_layer(tgi_scanner *scanner, tgi_pool *scratch, tg_placement placement,
                                   tg_tiling **tiling, tg_error *error) {
    uint32_t width = 0;
    uint32_t height = 0;
    tgi_text row;
    for (tgi_scanner ahead = *scanner; take_sketch_row(&ahead, &row); height++)
        width = (uint32_t)tgi_max_size(width, read_sketch_row(row, NULL));
    if (width == 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "a sketch needs rows on the next lines, such as |..##..");
    TG_TRY(tgi_check_area(scratch->context, width, height, "the sketch", error));
    uint8_t *ink;
    TG_ALLOC(scratch, ink, (uint64_t)width * height, error);
    for (size_t y = 0; take_sketch_row(scanner, &row); y++)
        read_sketch_row(row, ink + y * width);
    return tgi_create_drawn_tiling(scratch->context, ink, width, height, placement, tiling, error);
}

// Reads the recipe's set or program, or with `second` its tiling of `*set`.
static tg_status load_layer_file(tg_context *context, const tg_scene_desc *scene,
                                 const layer_recipe *recipe, bool second, tg_tileset **set,
                                 tg_layer *layer, tg_error *error) {
    const char *name = recipe->files[second];
    const void *bytes = NULL;
    size_t length = 0;
    if (scene->read == NULL)
        return TG_FAIL(error, TG_E_NOT_FOUND, "\"%s\" cannot be read, since the desc has no `read`",
                       name);
    if (scene->read(scene->user, name, &bytes, &length) != TG_OK || bytes == NULL)
        return TG_FAIL(error, TG_E_CALLBACK, "\"%s\" could not be read", name);
    tg_program_desc seeded = {.size = sizeof seeded, .seed = recipe->seed};
    tg_status status =
        second ? tg_tiling_load(*set, bytes, length, &layer->tiling, error)
        : recipe->kind == PROGRAM_LAYER
            ? tg_program_parse(context, bytes, length, &seeded, &layer->program, error)
        : tgi_is_sealed(bytes, length) ? tg_tileset_load(context, bytes, length, set, error)
                                       : tg_tileset_parse(context, bytes, length, set, error);
    if (status != TG_OK && error != NULL && error->line > 0)
        tgi_add_context(error, "%s:%u:%u", name, error->line, error->column);
    else if (status != TG_OK)
        tgi_add_context(error, "%s", name);
    return status;
}

// The caller releases `*set`.
static tg_status make_layer(tg_context *context, const tg_scene_desc *scene, layer_recipe *recipe,
                            tg_tileset **set, tg_layer *layer, tg_error *error) {
    recipe->noise.seed = recipe->poisson.seed = recipe->seed;
    // Corner colours are what keeps noise from showing its grid.
    recipe->noise.corner_colours = recipe->noise.variants != 0 ? 2 : 0;
    if (recipe->kind == TRACK_LAYER)
        return tg_tiling_create_track(context,
                                      &(tg_track_desc){sizeof(tg_track_desc), recipe->grid[0],
                                                       recipe->grid[1], recipe->road, recipe->seed,
                                                       recipe->number, recipe->placement},
                                      &layer->tiling, error);
    TG_TRY(recipe->kind == NOISE_LAYER
               ? tg_tileset_create_noise(context, &recipe->noise, set, error)
           : recipe->kind == POISSON_LAYER
               ? tg_tileset_create_poisson(context, &recipe->poisson, set, error)
               : load_layer_file(context, scene, recipe, false, set, layer, error));
    if (recipe->kind == PROGRAM_LAYER)
        return TG_OK;
    if (recipe->kind == STORED_LAYER)
        return load_layer_file(context, scene, recipe, true, set, layer, error);
    if (recipe->kind == SOLVED_LAYER)
        return tg_tiling_create_solved(
            *set,
            &(tg_solve_desc){.size = sizeof(tg_solve_desc),
                             .order = TG_ORDER_ROWS,
                             .seed = recipe->seed,
                             .rect = {0, 0, recipe->grid[0], recipe->grid[1]},
                             .placement = recipe->placement,
                             .biome = recipe->biome},
            &layer->tiling, NULL, error);
    return tg_tiling_create_hashed(*set,
                                   &(tg_hashed_desc){.size = sizeof(tg_hashed_desc),
                                                     .seed = recipe->seed,
                                                     .placement = recipe->placement,
                                                     .biome = recipe->biome},
                                   &layer->tiling, error);
}

tg_status tgi_scan_layer(tgi_scanner *scanner, tgi_pool *scratch, const tg_scene_desc *scene,
                         tg_layer *layer, tg_error *error) {
    // By name, so that adding or moving a layer leaves the others as they are.
    layer_recipe recipe = {.seed = tgi_hash(scene->seed, tgi_hash_text(tgi_text_of(layer->name))),
                           .grid = {8, 8},
                           .noise.size = sizeof recipe.noise,
                           .poisson.size = sizeof recipe.poisson};
    TG_TRY(scan_choice(scanner, layer_kinds, &recipe.kind, error));
    const char *start = scanner->place;
    for (int i = 0; i < (recipe.kind >= HASHED_LAYER) + (recipe.kind == STORED_LAYER); i++)
        TG_TRY(scan_string(scanner, scratch, i == 0 ? "the name of a file" : "the name of a .tgmap",
                           &recipe.files[i], error));
    while (!tgi_scan_at_end(scanner))
        TG_TRY(scan_layer_option(scanner, scratch, &recipe, error));
    scanner->place = start;
    layer->reach = recipe.reach;
    if (recipe.kind == SKETCH_LAYER)
        return make_sketch_layer(scanner, scratch, recipe.placement, &layer->tiling, error);
    tg_tileset *set = NULL;
    tg_status status = make_layer(scratch->context, scene, &recipe, &set, layer, error);
    tg_tileset_release(set);
    return status;
}

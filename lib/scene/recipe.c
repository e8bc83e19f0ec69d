#include "scene/recipe.h"

#include "base/format.h"

enum { MOST_ZONES = 255 };

static const char layer_kinds[] =
    "noise poisson track sketch river hashed solved world scene stored program";
static const char noise_patterns[] = "fractal turbulence varying marble wood";
static const char biome_layouts[] = "one chunks blended";

typedef enum value_form {
    A_COUNT,
    A_FLOAT,
    A_DOUBLE,
    A_PLACE,
    A_SIZE,
    A_PATTERN,
    A_LAYOUT,
    A_NAME,
    A_SEED,
    A_GUIDE,
    A_SERIES
} value_form;

#define TG_KIND(name) (1 << TG_##name##_LAYER)
#define TG_OPTION(name, kinds, form, field) \
    { name, kinds, form, offsetof(tgi_recipe, field) }

enum {
    PLACED_LAYERS = TG_KIND(STORED) - 1,
    SET_LAYERS = TG_KIND(HASHED) | TG_KIND(SOLVED) | TG_KIND(WORLD)
};

static const struct layer_option {
    char name[12];
    uint32_t kinds;
    value_form form;
    size_t offset;
} layer_options[] = {
    TG_OPTION("size", PLACED_LAYERS, A_DOUBLE, placement.tile_size),
    TG_OPTION("at", PLACED_LAYERS, A_PLACE, placement),
    TG_OPTION("seed", (PLACED_LAYERS & ~TG_KIND(SKETCH)) | TG_KIND(PROGRAM), A_SEED, seed),
    TG_OPTION("reach", TG_KIND(TRACK) | TG_KIND(RIVER) | SET_LAYERS | TG_KIND(STORED), A_FLOAT,
              reach),
    TG_OPTION("grid", TG_KIND(TRACK) | TG_KIND(RIVER) | TG_KIND(SOLVED), A_SIZE, grid),
    TG_OPTION("biome", SET_LAYERS, A_NAME, biome),
    TG_OPTION("road", TG_KIND(TRACK), A_FLOAT, road),
    TG_OPTION("number", TG_KIND(TRACK), A_COUNT, number),
    TG_OPTION("pattern", TG_KIND(NOISE), A_PATTERN, noise.pattern),
    TG_OPTION("cells", TG_KIND(NOISE), A_COUNT, noise.cells),
    TG_OPTION("bands", TG_KIND(NOISE), A_COUNT, noise.bands),
    TG_OPTION("gain", TG_KIND(NOISE), A_FLOAT, noise.gain),
    TG_OPTION("variants", TG_KIND(NOISE), A_COUNT, noise.variants),
    TG_OPTION("distance", TG_KIND(POISSON), A_FLOAT, poisson.distance),
    TG_OPTION("kind", TG_KIND(POISSON), A_COUNT, poisson.point_kind),
    TG_OPTION("width", TG_KIND(RIVER), A_FLOAT, river.river_width),
    TG_OPTION("first-row", TG_KIND(RIVER), A_COUNT, river.first_row),
    TG_OPTION("last-row", TG_KIND(RIVER), A_COUNT, river.last_row),
    TG_OPTION("wander", TG_KIND(RIVER), A_COUNT, river.wander),
    TG_OPTION("terms", TG_KIND(RIVER), A_SERIES, river),
    TG_OPTION("barriers", TG_KIND(RIVER), A_FLOAT, river.barrier_spacing),
    TG_OPTION("trees", TG_KIND(RIVER), A_COUNT, river.trees),
    TG_OPTION("distance", TG_KIND(RIVER), A_FLOAT, river.tree_distance),
    TG_OPTION("biomes", TG_KIND(WORLD), A_LAYOUT, world.biome_layout),
    TG_OPTION("biome-scale", TG_KIND(WORLD), A_COUNT, world.biome_scale),
    TG_OPTION("chunk", TG_KIND(WORLD), A_COUNT, world.chunk_size),
    TG_OPTION("block", TG_KIND(WORLD), A_COUNT, world.block_size),
    TG_OPTION("guide", TG_KIND(WORLD), A_GUIDE, guides[0]),
    TG_OPTION("biome-guide", TG_KIND(WORLD), A_GUIDE, guides[1]),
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

// Takes an item of a list with commas, and says whether another follows. An item with spaces or
// commas in it stands in quotes.
static tg_status scan_item(tgi_scanner *scanner, const char *what, tgi_text *item, bool *more,
                           tg_error *error) {
    const char *end = scanner->line.bytes + scanner->line.length;
    TG_TRY(tgi_scan_name(scanner, what, item, error));
    if (scanner->place[0] != '"') {
        *item = tgi_text_cut(&(tgi_text){item->bytes, item->length}, ',');
        const char *after = item->bytes + item->length;
        scanner->line = (tgi_text){after, (size_t)(end - after)};
    }
    tgi_text next = tgi_text_word(&(tgi_text){scanner->line.bytes, scanner->line.length});
    *more = next.length > 0 && next.bytes[0] == ',';
    if (*more)
        scanner->line = (tgi_text){next.bytes + 1, (size_t)(end - next.bytes) - 1};
    return item->length > 0 ? TG_OK : TG_FAIL(error, TG_E_SYNTAX, "expected %s", what);
}

static tg_status scan_listed_number(tgi_scanner *scanner, const char *what, double *number,
                                    bool *more, tg_error *error) {
    tgi_text item;
    TG_TRY(scan_item(scanner, what, &item, more, error));
    if (!tgi_text_number(item, number) || !tgi_within(*number, -1e30, 1e30))
        return TG_FAIL(error, TG_E_SYNTAX, "expected %s, not \"%.*s\"", what, TG_TEXT(item));
    return TG_OK;
}

static tg_status scan_zone_bound(tgi_scanner *scanner, double *bounds, uint32_t count,
                                 tg_error *error) {
    bool more = false;
    TG_TRY(scan_listed_number(scanner,
                              "the value where the next zone starts, as in sea,-0.05,field",
                              &bounds[count], &more, error));
    if (count > 0 && bounds[count] <= bounds[count - 1])
        return TG_FAIL(error, TG_E_SYNTAX, "zones go in rising order, but %g comes after %g",
                       bounds[count], bounds[count - 1]);
    if (!more)
        return TG_FAIL(error, TG_E_SYNTAX, "the zones end with a number; name the one above it");
    return TG_OK;
}

static tg_status scan_guide(tgi_scanner *scanner, tgi_pool *scratch, tgi_guide_recipe *guide,
                            tg_error *error) {
    TG_TRY(tgi_scan_name(scanner, "the name of the value that guides", &guide->value, error));
    if (!tgi_text_is(tgi_scan_word(scanner), "zones"))
        return TG_FAIL(error, TG_E_SYNTAX,
                       "expected \"zones\", as in: guide land zones sea,-0.05,field,0.17,hill");
    const char **inks = NULL;
    double *bounds = NULL;
    uint32_t count = 0;
    for (bool more = true; more; count++) {
        tgi_text ink;
        TG_TRY(scan_item(scanner, "the name of a zone", &ink, &more, error));
        if (count == MOST_ZONES)
            return TG_FAIL(error, TG_E_LIMIT, "a guide has at most %d zones", MOST_ZONES);
        TG_GROW(scratch, inks, count + 1, error);
        TG_GROW(scratch, bounds, count + 1, error);
        inks[count] = tgi_copy_text(scratch, ink, error);
        if (inks[count] == NULL)
            return TG_E_MEMORY;
        if (more)
            TG_TRY(scan_zone_bound(scanner, bounds, count, error));
    }
    guide->desc = (tg_guide_desc){.size = sizeof guide->desc,
                                  .units = TG_GUIDE_WORLD,
                                  .inks = inks,
                                  .bounds = bounds,
                                  .ink_count = count,
                                  .bound_count = count - 1};
    return TG_OK;
}

static tg_status scan_river_terms(tgi_scanner *scanner, tgi_pool *scratch, tg_river_desc *river,
                                  tg_error *error) {
    tg_river_term *terms = NULL;
    uint32_t count = 0;
    for (bool more = true; more; count++) {
        double number = 0;
        TG_TRY(scan_listed_number(scanner, "a number", &number, &more, error));
        TG_GROW(scratch, terms, count / 2 + 1, error);
        *(count % 2 == 0 ? &terms[count / 2].cosine : &terms[count / 2].sine) = (float)number;
    }
    if (count % 2 != 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "terms come in pairs of a cosine and a sine, as in 0,2,0.5,-1");
    river->terms = terms;
    river->term_count = count / 2;
    return TG_OK;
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
    case A_LAYOUT:
        return scan_choice(scanner, biome_layouts, field, error);
    case A_GUIDE:
        return scan_guide(scanner, scratch, field, error);
    case A_SERIES:
        return scan_river_terms(scanner, scratch, field, error);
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

static tg_status scan_layer_option(tgi_scanner *scanner, tgi_pool *scratch, tgi_recipe *recipe,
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

tg_status tgi_scan_recipe(tgi_scanner *scanner, tgi_pool *scratch, uint64_t seed,
                          tgi_recipe *recipe, tg_error *error) {
    *recipe = (tgi_recipe){.seed = seed,
                           .noise.size = sizeof recipe->noise,
                           .poisson.size = sizeof recipe->poisson,
                           .river.size = sizeof recipe->river,
                           .world.size = sizeof recipe->world};
    TG_TRY(scan_choice(scanner, layer_kinds, &recipe->kind, error));
    recipe->place = scanner->place;
    recipe->grid[0] = recipe->grid[1] = recipe->kind == TG_RIVER_LAYER ? 0 : 8;
    for (int i = 0; i < (recipe->kind >= TG_HASHED_LAYER) + (recipe->kind == TG_STORED_LAYER); i++)
        TG_TRY(scan_string(scanner, scratch, i == 0 ? "the name of a file" : "the name of a .tgmap",
                           &recipe->files[i], error));
    while (!tgi_scan_at_end(scanner))
        TG_TRY(scan_layer_option(scanner, scratch, recipe, error));
    scanner->place = recipe->place;
    int biome_choices = (recipe->biome != NULL) + (recipe->world.biome_layout != TG_BIOMES_ONE) +
                        (recipe->guides[1].value.bytes != NULL);
    if (biome_choices > 1)
        return TG_FAIL(error, TG_E_SYNTAX, "give only one of biome, biomes and biome-guide");
    return TG_OK;
}

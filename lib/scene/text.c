#include "scene/text.h"

#include "base/format.h"
#include "base/hash.h"
#include "program/parse.h"
#include "program/tokens.h"
#include "scene/composed.h"

enum { LATEST_SCENE_VERSION = 2 };

tg_status tgi_begin_text(tgi_scene_text *text, tgi_text bytes, tg_error *error) {
    TG_TRY(tgi_scanner_begin(&text->scanner, text->scratch, bytes.bytes, bytes.length, error));
    text->statements = tgi_copy_text(text->scratch, text->scanner.source, error);
    return text->statements != NULL ? TG_OK : TG_E_MEMORY;
}

static uint32_t find_text_layer(const tgi_scene_text *text, tgi_text name) {
    uint32_t i = 0;
    while (i < text->layer_count && !tgi_text_equal(name, tgi_text_of(text->layers[i].name)))
        i++;
    return i;
}

static tg_status add_text_layer(tgi_scene_text *text, tgi_text name, tg_status if_twice,
                                tg_error *error) {
    if (text->layer_count == TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT, "a scene has at most %d layers", TG_MOST_PROGRAM_LAYERS);
    if (find_text_layer(text, name) < text->layer_count)
        return TG_FAIL(error, if_twice, "two layers are named \"%.*s\"", TG_TEXT(name));
    TG_GROW(text->scratch, text->layers, text->layer_count + 1, error);
    TG_GROW(text->scratch, text->extras, text->layer_count + 1, error);
    const char *copy = tgi_copy_text(text->scratch, name, error);
    text->layers[text->layer_count++].name = copy;
    return copy != NULL ? TG_OK : TG_E_MEMORY;
}

tg_status tgi_give_layer(tgi_scene_text *text, const tg_layer *layer, tg_error *error) {
    TG_TRY(tgi_check_layer(layer, error));
    TG_TRY(add_text_layer(text, tgi_text_of(layer->name), TG_E_ARGUMENT, error));
    text->layers[text->layer_count - 1] = *layer;
    tg_tiling_retain(layer->tiling);
    tg_program_retain(layer->program);
    return TG_OK;
}

// The folder of the text's own file goes in front, unless the name starts at a root or a drive.
static tg_status find_beside(const tgi_scene_text *text, const char **name, tg_error *error) {
    size_t folder = tgi_text_of(text->file).length;
    while (folder > 0 && text->file[folder - 1] != '/' && text->file[folder - 1] != '\\')
        folder--;
    tgi_text own = tgi_text_of(*name);
    if (folder == 0 || own.length == 0 || own.bytes[0] == '/' || own.bytes[0] == '\\' ||
        own.bytes[1] == ':')
        return TG_OK;
    char *path;
    TG_ALLOC(text->scratch, path, folder + own.length + 1, error);
    tgi_memcpy(path, text->file, folder);
    tgi_memcpy(path + folder, own.bytes, own.length);
    *name = path;
    return TG_OK;
}

static tg_status parse_layer(tgi_scene_text *text, const tgi_recipe **made, tg_error *error) {
    tgi_text name;
    tgi_recipe *recipe;
    TG_TRY(tgi_scan_name(&text->scanner, "the layer's name", &name, error));
    TG_TRY(add_text_layer(text, name, TG_E_SYNTAX, error));
    TG_ALLOC(text->scratch, recipe, 1, error);
    // By name, so that adding or moving a layer leaves the others as they are.
    TG_TRY(tgi_scan_recipe(&text->scanner, text->scratch, tgi_hash(text->seed, tgi_hash_text(name)),
                           recipe, error));
    for (size_t i = 0; i < TG_COUNT_OF(recipe->files); i++)
        TG_TRY(find_beside(text, &recipe->files[i], error));
    tg_layer *layer = &text->layers[text->layer_count - 1];
    *made = text->extras[text->layer_count - 1].recipe = recipe;
    text->version += text->version == 0;
    layer->reach = recipe->reach;
    text->scanner.place = recipe->place;
    if (recipe->kind != TG_SCENE_LAYER)
        TG_TRY(tgi_make_layer(&text->scanner, text->scratch, text->desc, text->version, recipe,
                              layer, error));
    text->scanner.place = name.bytes;
    return recipe->kind != TG_SCENE_LAYER ? tgi_check_layer(layer, error)
                                          : tgi_check_layer_name(layer->name, error);
}

static tg_status parse_scene_version(tgi_scene_text *text, tg_error *error) {
    uint32_t version = 0;
    TG_TRY(tgi_scan_count(&text->scanner, "the version", UINT32_MAX, &version, error));
    if (version < 1 || version > LATEST_SCENE_VERSION)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "this is version %u of the format; this library reads 1 to %d", version,
                       LATEST_SCENE_VERSION);
    if (text->version != 0 && text->version != version)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "the lines above are of version %u; give one version, before all layers",
                       text->version);
    text->version = version;
    return tgi_scan_line_end(&text->scanner, error);
}

// A program may give a value the name of a keyword, so what follows it decides.
static bool take_scene_keyword(tgi_scanner *scanner, const char *keyword) {
    tgi_scanner ahead = *scanner;
    if (!tgi_scan_keyword(&ahead, keyword))
        return false;
    char next = tgi_next_token(ahead.line.bytes, false).bytes[0];
    return (tgi_starts_name(next) || tgi_is_digit(next) || next == '"') &&
           tgi_scan_keyword(scanner, keyword);
}

// Their lines are blanked, not cut out, so that errors in the statements keep their places.
static tg_status parse_layers(tgi_scene_text *text, const tgi_recipe **stop, tg_error *error) {
    tgi_scanner *scanner = &text->scanner;
    while (*stop == NULL && tgi_scan_line(scanner)) {
        const char *start = scanner->line.bytes;
        const tgi_recipe *recipe = NULL;
        if (take_scene_keyword(scanner, "layer"))
            TG_TRY(parse_layer(text, &recipe, error));
        else if (take_scene_keyword(scanner, "version"))
            TG_TRY(parse_scene_version(text, error));
        else
            continue;
        for (; start < scanner->line.bytes + scanner->line.length; start++)
            text->statements[start - scanner->source.bytes] = *start == '\n' ? '\n' : ' ';
        if (recipe != NULL && (recipe->kind == TG_WORLD_LAYER || recipe->kind == TG_SCENE_LAYER))
            *stop = recipe;
    }
    return TG_OK;
}

tg_status tgi_read_layers(tgi_scene_text *text, const tgi_recipe **stop, tg_error *error) {
    *stop = NULL;
    return tgi_scanner_end(&text->scanner, parse_layers(text, stop, error), error);
}

static bool layer_has_points(const tg_layer *layer) {
    return layer->tiling != NULL && tgi_tiling_queries(layer->tiling) & TG_HAS_POINTS;
}

// The program that a named value is for, or NULL if it is only a step on the way.
static tg_status find_scene_output(tgi_scene_text *text, tgi_text name, tg_program ***output,
                                   tg_error *error) {
    bool inner = text->file != NULL;
    *output = tgi_text_is(name, "height")              ? &text->outputs[TG_QUERY_HEIGHTS]
              : tgi_text_is(name, "path")              ? &text->outputs[TG_QUERY_PATHS]
              : tgi_text_is(name, "water")             ? &text->outputs[TG_QUERY_WATER]
              : inner && tgi_text_is(name, "distance") ? &text->outputs[TG_QUERY_PATH_DISTANCES]
                                                       : NULL;
    tgi_text field = name;
    tgi_text owner = tgi_text_cut(&field, '.');
    if (field.bytes == NULL || !tgi_text_is(field, "keep"))
        return TG_OK;
    uint32_t number = find_text_layer(text, owner);
    if (number == text->layer_count || !layer_has_points(&text->layers[number]))
        return TG_FAIL(error, TG_E_SYNTAX, "there is no layer \"%.*s\" with points to keep",
                       TG_TEXT(owner));
    *output = &text->extras[number].keep;
    return TG_OK;
}

static tg_status compile_scene_outputs(tgi_scene_text *text, const tgi_statements *all,
                                       const tg_program_desc *desc, tg_error *error) {
    for (uint32_t i = 0; i < all->names.count; i++) {
        if (all->named[i].place == NULL)
            continue;
        tg_program **output = NULL;
        text->scanner.place = text->scanner.source.bytes + (all->named[i].place - text->statements);
        TG_TRY(find_scene_output(text, tgi_name(&all->names, i), &output, error));
        if (output != NULL && *output != NULL)
            return TG_FAIL(error, TG_E_SYNTAX, "%s is given twice", tgi_name(&all->names, i).bytes);
        if (output != NULL)
            TG_TRY(tgi_program_create(&all->graph, all->named[i].node, desc, output));
    }
    return TG_OK;
}

static tg_status compile_guide(tgi_scene_text *text, const tgi_statements *all,
                               const tg_program_desc *desc, tgi_text name, tg_program **guide,
                               tg_error *error) {
    text->scanner.place = name.bytes;
    uint32_t number = tgi_names_find(&all->names, name);
    if (number == TG_NO_NAME)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "a guide is a layer or a named value, and nothing is named \"%.*s\"",
                       TG_TEXT(name));
    if (number < text->layer_count * TG_LAYER_FIELDS)
        TG_TRY(tgi_check_layer_field(text->layers, number, error));
    return tgi_program_create(&all->graph, all->named[number].node, desc, guide);
}

static tg_status compile_guides(tgi_scene_text *text, const tgi_statements *all,
                                const tg_program_desc *desc, tg_error *error) {
    for (uint32_t i = 0; i < text->layer_count; i++) {
        tgi_text_layer *layer = &text->extras[i];
        for (size_t k = 0; layer->recipe != NULL && k < TG_WORLD_GUIDES; k++) {
            tgi_text name = layer->recipe->guides[k].value;
            if (name.bytes != NULL)
                TG_TRY(compile_guide(text, all, desc, name, &layer->guides[k], error));
        }
    }
    return TG_OK;
}

static tg_status compose_text(tgi_scene_text *text, tgi_pool *scratch, tg_tiling **tiling,
                              tg_error *error) {
    tg_scatter *scatters;
    TG_ALLOC(scratch, scatters, text->layer_count, error);
    tg_composed_desc desc = {.height = text->outputs[TG_QUERY_HEIGHTS],
                             .path = text->outputs[TG_QUERY_PATHS],
                             .water = text->outputs[TG_QUERY_WATER],
                             .scatters = scatters};
    for (uint32_t i = 0; i < text->layer_count; i++) {
        if (layer_has_points(&text->layers[i]))
            scatters[desc.scatter_count++] =
                (tg_scatter){text->layers[i].tiling, text->extras[i].keep};
    }
    text->scanner.place = text->scanner.source.bytes + text->scanner.source.length;
    return tgi_create_composed(scratch->context, &desc, text->outputs[TG_QUERY_PATH_DISTANCES],
                               text->frame, tiling, error);
}

static tg_status compile_statements(tgi_scene_text *text, tgi_pool *scratch, tg_tiling **tiling,
                                    tg_error *error) {
    tg_program_desc desc = {
        .seed = text->seed, .layers = text->layers, .layer_count = text->layer_count};
    tgi_statements all;
    TG_TRY(tgi_parse_statements(scratch, (tgi_text){text->statements, text->scanner.source.length},
                                &desc, &all, error));
    tg_status status = compile_scene_outputs(text, &all, &desc, error);
    if (status == TG_OK)
        status = compile_guides(text, &all, &desc, error);
    if (status == TG_OK)
        status = compose_text(text, scratch, tiling, error);
    return tgi_scanner_end(&text->scanner, status, error);
}

tg_status tgi_compile_text(tgi_scene_text *text, tg_tiling **tiling, tg_error *error) {
    tgi_pool scratch = {text->scratch->context, NULL};
    tg_status status = compile_statements(text, &scratch, tiling, error);
    tgi_pool_clear(&scratch);
    return status;
}

void tgi_release_text(const tgi_scene_text *text) {
    for (uint32_t i = 0; i < text->layer_count; i++) {
        tg_tiling_release(text->layers[i].tiling);
        tg_program_release(text->layers[i].program);
        tg_program_release(text->extras[i].keep);
        for (size_t k = 0; k < TG_WORLD_GUIDES; k++)
            tg_program_release(text->extras[i].guides[k]);
    }
    for (size_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        tg_program_release(text->outputs[kind]);
}

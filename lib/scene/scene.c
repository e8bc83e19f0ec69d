// A scene's text: layers, and between them the statements of a program.
#include "base/abi.h"
#include "program/parse.h"
#include "program/tokens.h"
#include "scene/layer.h"
#include "tiles/tiling.h"

typedef struct scene_parser {
    tgi_pool scratch;
    tgi_scanner scanner;
    tg_scene_desc desc;
    tg_layer *layers; // The host's come first, and are borrowed.
    uint32_t layer_count;
    tgi_statements statements;
    tg_scatter *scatters;
    tg_composed_desc composed; // It owns the programs.
    tg_error *error;
} scene_parser;

static tg_status parse_layer(scene_parser *parser) {
    tgi_text name;
    TG_TRY(tgi_scan_name(&parser->scanner, "the layer's name", &name, parser->error));
    if (parser->layer_count == TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(parser->error, TG_E_LIMIT, "a scene has at most %d layers",
                       TG_MOST_PROGRAM_LAYERS);
    for (uint32_t i = 0; i < parser->layer_count; i++) {
        if (tgi_text_equal(name, tgi_text_of(parser->layers[i].name)))
            return TG_FAIL(parser->error, TG_E_SYNTAX, "two layers are named \"%.*s\"",
                           TG_TEXT(name));
    }
    tg_layer *layer = &parser->layers[parser->layer_count++];
    layer->name = tgi_copy_text(&parser->scratch, name, parser->error);
    if (layer->name == NULL)
        return TG_E_MEMORY;
    TG_TRY(tgi_scan_layer(&parser->scanner, &parser->scratch, &parser->desc, layer, parser->error));
    parser->scanner.place = name.bytes;
    return tgi_check_layer(layer, parser->error);
}

static tg_status parse_scene_version(scene_parser *parser) {
    uint32_t version = 0;
    TG_TRY(tgi_scan_count(&parser->scanner, "the version", UINT32_MAX, &version, parser->error));
    if (version != 1)
        return TG_FAIL(parser->error, TG_E_UNSUPPORTED,
                       "this is version %u of the format; this library reads 1", version);
    return tgi_scan_line_end(&parser->scanner, parser->error);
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

// Blanks their lines in `rest`, a copy of the source, so that errors in it keep their places.
static tg_status parse_layers(scene_parser *parser, char *rest) {
    tgi_scanner *scanner = &parser->scanner;
    while (tgi_scan_line(scanner)) {
        const char *start = scanner->line.bytes;
        if (take_scene_keyword(scanner, "layer"))
            TG_TRY(parse_layer(parser));
        else if (take_scene_keyword(scanner, "version"))
            TG_TRY(parse_scene_version(parser));
        else
            continue;
        for (; start < scanner->line.bytes + scanner->line.length; start++)
            rest[start - scanner->source.bytes] = *start == '\n' ? '\n' : ' ';
    }
    return TG_OK;
}

// The program that a named value is for, or NULL if it is only a step on the way.
static tg_status find_scene_output(scene_parser *parser, tgi_text name, tg_program ***output) {
    *output = tgi_text_is(name, "height")  ? &parser->composed.height
              : tgi_text_is(name, "path")  ? &parser->composed.path
              : tgi_text_is(name, "water") ? &parser->composed.water
                                           : NULL;
    tgi_text field = name;
    tgi_text owner = tgi_text_cut(&field, '.');
    if (field.bytes == NULL || !tgi_text_is(field, "keep"))
        return TG_OK;
    for (uint32_t i = 0; i < parser->layer_count; i++) {
        if (parser->scatters[i].tiling != NULL &&
            tgi_text_equal(owner, tgi_text_of(parser->layers[i].name))) {
            *output = &parser->scatters[i].keep;
            return TG_OK;
        }
    }
    return TG_FAIL(parser->error, TG_E_SYNTAX, "there is no layer \"%.*s\" with points to keep",
                   TG_TEXT(owner));
}

static tg_status compile_scene_outputs(scene_parser *parser, const tg_program_desc *desc) {
    const tgi_statements *all = &parser->statements;
    for (uint32_t i = 0; i < all->names.count; i++) {
        tg_program **output = NULL;
        parser->scanner.place = all->named[i].place;
        if (all->named[i].place != NULL)
            TG_TRY(find_scene_output(parser, tgi_name(&all->names, i), &output));
        if (output != NULL && *output != NULL)
            return TG_FAIL(parser->error, TG_E_SYNTAX, "%s is given twice",
                           tgi_name(&all->names, i).bytes);
        if (output != NULL)
            TG_TRY(tgi_program_create(&all->graph, all->named[i].node, desc, output));
    }
    return TG_OK;
}

static tg_status parse_scene(scene_parser *parser, const char *text, size_t length,
                             tg_tiling **tiling) {
    tg_error *error = parser->error;
    tgi_scanner *scanner = &parser->scanner;
    tg_program_desc desc = {.seed = parser->desc.seed,
                            .layers = parser->desc.layers,
                            .layer_count = parser->desc.layer_count};
    char *rest;
    TG_TRY(tgi_name_layers(&desc, &parser->scratch, &(tgi_names){0}, error));
    TG_TRY(tgi_scanner_begin(scanner, &parser->scratch, text, length, error));
    TG_ALLOC(&parser->scratch, rest, scanner->source.length + 1, error);
    TG_ALLOC(&parser->scratch, parser->scatters, TG_MOST_PROGRAM_LAYERS, error);
    TG_ALLOC(&parser->scratch, parser->layers, TG_MOST_PROGRAM_LAYERS, error);
    tgi_memcpy(rest, scanner->source.bytes, scanner->source.length);
    for (; parser->layer_count < desc.layer_count; parser->layer_count++)
        parser->layers[parser->layer_count] = desc.layers[parser->layer_count];
    TG_TRY(tgi_scanner_end(scanner, parse_layers(parser, rest), error));
    desc.layers = parser->layers;
    desc.layer_count = parser->layer_count;
    for (uint32_t i = 0; i < parser->layer_count; i++) {
        tg_tiling *source = parser->layers[i].tiling;
        parser->scatters[i].tiling =
            source != NULL && tgi_tiling_queries(source) & TG_HAS_POINTS ? source : NULL;
    }
    scanner->source.bytes = rest;
    TG_TRY(
        tgi_parse_statements(&parser->scratch, scanner->source, &desc, &parser->statements, error));
    TG_TRY(tgi_scanner_end(scanner, compile_scene_outputs(parser, &desc), error));
    tg_scatter *scatters;
    TG_ALLOC(&parser->scratch, scatters, parser->layer_count, error);
    for (uint32_t i = 0; i < parser->layer_count; i++) {
        if (parser->scatters[i].tiling != NULL)
            scatters[parser->composed.scatter_count++] = parser->scatters[i];
    }
    parser->composed.scatters = scatters;
    scanner->place = rest + scanner->source.length;
    return tgi_scanner_end(
        scanner,
        tg_tiling_create_composed(parser->scratch.context, &parser->composed, tiling, error),
        error);
}

tg_status tg_scene_parse(tg_context *context, const char *text, size_t length,
                         const tg_scene_desc *desc, tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    scene_parser parser = {
        .scratch = {context, NULL}, .composed.size = sizeof parser.composed, .error = error};
    TG_TRY(TG_READ_DESC(tg_scene_desc, &parser.desc, desc, error));
    tg_status status = parse_scene(&parser, text, length, tiling);
    for (uint32_t i = 0; i < parser.layer_count; i++) {
        tg_program_release(parser.scatters[i].keep);
        if (i >= parser.desc.layer_count) {
            tg_tiling_release(parser.layers[i].tiling);
            tg_program_release(parser.layers[i].program);
        }
    }
    tg_program_release(parser.composed.height);
    tg_program_release(parser.composed.path);
    tg_program_release(parser.composed.water);
    tgi_pool_clear(&parser.scratch);
    return status;
}

// The `.tileset` format, as docs/tileset-format.md describes it.
#include "tiles/builder.h"
#include "tiles/cut_shape.h"
#include "tiles/parse_footprint.h"

// Version 2 only adds statements, so the version changes nothing in how a text is read.
enum { TILESET_TEXT_VERSION = 2 };

// The statements that a tile may have only once.
enum {
    SAID_EDGES = 1,
    SAID_CORNERS = 2,
    SAID_WEIGHT = 4,
    SAID_PREVIEW = 8,
    SAID_ORIENTATIONS = 16,
    SAID_ROTATE = 32,
    SAID_MIRROR = 64,
    SAID_FOOTPRINT = 128,
    SAID_SHAPE = 256 // Any number of these.
};

// An `allow` line waits for the end of the text, when every tile's colours are known.
typedef struct allowed_pair {
    tgi_text first, second;
    uint32_t axes;
} allowed_pair;

typedef struct tileset_parser {
    tgi_scanner scanner;
    tgi_pool scratch;
    tg_tileset *set;
    tgi_prototype *tile; // The one being described, or NULL.
    const char *tile_place;
    uint32_t said;
    size_t first_weight_entry;
    tgi_footprint footprint;
    tgi_shape_list shapes;
    allowed_pair *pairs;
    size_t pair_count;
} tileset_parser;

// A forgotten line would otherwise make a tile that silently fits nothing.
static tg_status check_tile_colours(const tileset_parser *parser, tg_error *error) {
    const tg_tileset *set = parser->set;
    const tgi_outline *first = &set->prototypes[0].outline;
    const tgi_outline *last = &parser->tile->outline;
    bool edges_differ = (first->edges[1] == 0) != (last->edges[1] == 0);
    if (!edges_differ && (first->corners[1] == 0) == (last->corners[1] == 0))
        return TG_OK;
    return TG_FAIL(error, TG_E_SYNTAX,
                   "only one of \"%.*s\" and \"%.*s\" has %s; give them to every tile or to none",
                   TG_TEXT(tgi_name(&set->names, 0)),
                   TG_TEXT(tgi_name(&set->names, set->prototype_count - 1)),
                   edges_differ ? "edges" : "corners");
}

static tg_status close_tile(tileset_parser *parser, tg_error *error) {
    if (parser->tile == NULL)
        return TG_OK;
    const char *place = parser->scanner.place;
    parser->scanner.place = parser->tile_place;
    TG_TRY(check_tile_colours(parser, error));
    if (parser->footprint.count > 0)
        TG_TRY(tgi_close_footprint(&parser->scanner, parser->set, &parser->footprint, error));
    parser->scanner.place = place;
    parser->tile = NULL;
    return TG_OK;
}

static tg_status parse_tile(tileset_parser *parser, tg_error *error) {
    TG_TRY(close_tile(parser, error));
    tgi_text name;
    TG_TRY(tgi_scan_name(&parser->scanner, "the tile's name", &name, error));
    parser->tile_place = parser->scanner.place;
    parser->said = 0;
    parser->first_weight_entry = parser->set->weight_entry_count;
    return tgi_add_prototype(parser->set, name, &parser->tile, error);
}

static tg_status parse_colours(tileset_parser *parser, bool corners, tg_error *error) {
    tgi_text list = tgi_scan_rest(&parser->scanner);
    if (list.length == 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "expected colours, but the line ends; a colour cannot start with #");
    tgi_text rest = list;
    for (tgi_text word; (word = tgi_text_word(&rest)).length > 0;) {
        parser->scanner.place = word.bytes;
        TG_TRY(tgi_colour_check(word, corners, error));
    }
    parser->scanner.place = list.bytes;
    tgi_outline *outline = &parser->tile->outline;
    return tgi_add_colours(parser->set, list, corners, corners ? outline->corners : outline->edges,
                           error);
}

static tg_status parse_edges(tileset_parser *parser, tg_error *error) {
    return parse_colours(parser, false, error);
}

static tg_status parse_corners(tileset_parser *parser, tg_error *error) {
    return parse_colours(parser, true, error);
}

static tg_status scan_weight(tgi_scanner *scanner, float *weight, tg_error *error) {
    double number = 0;
    TG_TRY(tgi_scan_number(scanner, "a weight", &number, error));
    TG_TRY(tgi_check_weight(number, error));
    *weight = (float)number;
    return TG_OK;
}

static tg_status parse_weight(tileset_parser *parser, tg_error *error) {
    return scan_weight(&parser->scanner, &parser->tile->weight, error);
}

static tg_status parse_biome(tileset_parser *parser, tg_error *error) {
    tg_tileset *set = parser->set;
    uint32_t biome = 0;
    tgi_text name;
    TG_TRY(tgi_scan_name(&parser->scanner, "the biome's name", &name, error));
    TG_TRY(tgi_add_biome(set, name, &biome, error));
    tgi_weight_entry entry = {biome + 1, set->prototype_count - 1, TG_EVERY_ORIENTATION, 0};
    for (size_t i = parser->first_weight_entry; i < set->weight_entry_count; i++) {
        if (set->weight_entries[i].table == entry.table)
            return TG_FAIL(error, TG_E_SYNTAX, "this tile already has a weight in \"%.*s\"",
                           TG_TEXT(name));
    }
    TG_TRY(scan_weight(&parser->scanner, &entry.weight, error));
    return tgi_add_weight(set, entry, error);
}

static tg_status parse_preview(tileset_parser *parser, tg_error *error) {
    return tgi_scan_rgb(&parser->scanner, &parser->tile->preview, error);
}

static void add_mirrors(tileset_parser *parser) {
    if (parser->said & SAID_MIRROR)
        parser->tile->orientations |= parser->tile->orientations
                                      << tgi_sides_round(parser->set->topology);
}

static tg_status parse_rotate(tileset_parser *parser, tg_error *error) {
    uint32_t round = tgi_sides_round(parser->set->topology);
    uint32_t turns = round;
    if (!tgi_scan_at_end(&parser->scanner))
        TG_TRY(
            tgi_scan_count(&parser->scanner, "the number of orientations", round, &turns, error));
    if (turns == 0 || round % turns != 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "the number of different turns must divide %u, and so is not %u", round,
                       turns);
    parser->tile->orientations = (1U << turns) - 1;
    add_mirrors(parser);
    return TG_OK;
}

static tg_status parse_mirror(tileset_parser *parser, tg_error *error) {
    (void)error;
    add_mirrors(parser);
    return TG_OK;
}

static tg_status parse_orientations(tileset_parser *parser, tg_error *error) {
    parser->tile->orientations = 0;
    do {
        uint32_t orientation = 0;
        TG_TRY(tgi_scan_count(&parser->scanner, "an orientation",
                              tgi_orientation_count(parser->set->topology) - 1, &orientation,
                              error));
        parser->tile->orientations |= 1U << orientation;
    } while (!tgi_scan_at_end(&parser->scanner));
    return TG_OK;
}

static tg_status parse_footprint(tileset_parser *parser, tg_error *error) {
    if (parser->said & SAID_SHAPE)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"footprint\" must come before the tile's paths, water and points");
    return tgi_parse_footprint(&parser->scanner, parser->set, &parser->footprint, error);
}

static tg_status parse_side(tileset_parser *parser, tg_error *error) {
    return tgi_parse_outline_change(&parser->scanner, parser->set, &parser->footprint, false,
                                    error);
}

static tg_status parse_corner(tileset_parser *parser, tg_error *error) {
    return tgi_parse_outline_change(&parser->scanner, parser->set, &parser->footprint, true, error);
}

static tg_status parse_tile_shape(tileset_parser *parser, uint32_t kind, tg_error *error) {
    const tgi_footprint *footprint = &parser->footprint;
    tg_shape shape = {.kind = kind, .prototype = parser->set->prototype_count - 1};
    parser->said |= SAID_SHAPE;
    TG_TRY(tgi_parse_shape(&parser->scanner, &parser->scratch,
                           footprint->count > 0 ? footprint->extent : (tgi_spot){1, 1}, &shape,
                           error));
    return footprint->count > 0 ? tgi_cut_shape(&parser->shapes, &shape, parser->set->topology,
                                                footprint->parts, footprint->count, error)
                                : tgi_add_shape(&parser->shapes, &shape, error);
}

static tg_status parse_path(tileset_parser *parser, tg_error *error) {
    return parse_tile_shape(parser, TG_SHAPE_PATH, error);
}

static tg_status parse_water(tileset_parser *parser, tg_error *error) {
    return parse_tile_shape(parser, TG_SHAPE_WATER, error);
}

static tg_status parse_points(tileset_parser *parser, tg_error *error) {
    return parse_tile_shape(parser, TG_SHAPE_POINTS, error);
}

enum { BOTH_AXES = 1 << TG_HORIZONTAL | 1 << TG_VERTICAL };

static uint32_t scan_axes(tgi_scanner *scanner) {
    if (tgi_scan_keyword(scanner, "horizontal"))
        return 1 << TG_HORIZONTAL;
    if (tgi_scan_keyword(scanner, "stacked"))
        return 1 << TG_STACKED;
    return tgi_scan_keyword(scanner, "vertical") ? 1 << TG_VERTICAL : BOTH_AXES;
}

static tg_status parse_oracle(tileset_parser *parser, tg_error *error) {
    uint32_t axes = scan_axes(&parser->scanner);
    tgi_text kind = tgi_scan_word(&parser->scanner);
    if (!tgi_text_is(kind, "equal") && !tgi_text_is(kind, "pairs"))
        return TG_FAIL(error, TG_E_SYNTAX, "an oracle is \"equal\" or \"pairs\", not \"%.*s\"",
                       TG_TEXT(kind));
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++) {
        if (axes >> axis & 1)
            parser->set->oracles[axis].pairs_only = tgi_text_is(kind, "pairs");
    }
    return TG_OK;
}

static tg_status parse_allow(tileset_parser *parser, tg_error *error) {
    allowed_pair pair = {.axes = scan_axes(&parser->scanner)};
    pair.first = tgi_scan_word(&parser->scanner);
    pair.second = tgi_scan_word(&parser->scanner);
    if (pair.second.length == 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"allow\" takes two edge colours, as in: allow grass sand");
    TG_GROW(&parser->scratch, parser->pairs, parser->pair_count + 1, error);
    parser->pairs[parser->pair_count++] = pair;
    return TG_OK;
}

static tg_status parse_version(tileset_parser *parser, tg_error *error) {
    uint32_t version = 0;
    TG_TRY(tgi_scan_count(&parser->scanner, "the format's version", UINT32_MAX, &version, error));
    if (version == 0 || version > TILESET_TEXT_VERSION)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "the text is of version %u, and this tilegen reads versions 1 to %d",
                       version, TILESET_TEXT_VERSION);
    return TG_OK;
}

static tg_status parse_topology(tileset_parser *parser, tg_error *error) {
    if (parser->tile != NULL)
        return TG_FAIL(error, TG_E_SYNTAX, "\"topology\" must come before the first tile");
    tgi_text word = tgi_scan_word(&parser->scanner);
    for (uint32_t topology = 0; topology <= TG_TOPOLOGY_OCTAGON; topology++) {
        if (tgi_text_is(word, tgi_topology_name(topology))) {
            parser->set->topology = topology;
            return TG_OK;
        }
    }
    return TG_FAIL(error, TG_E_SYNTAX,
                   "a topology is square, cube, hexagon, triangle or octagon, not \"%.*s\"",
                   TG_TEXT(word));
}

typedef struct tileset_statement {
    const char *word;
    tg_status (*parse)(tileset_parser *parser, tg_error *error);
    bool of_tile;
    uint32_t says, conflicts;
} tileset_statement;

static const tileset_statement tileset_statements[] = {
    {"version", parse_version, false, 0, 0},
    {"topology", parse_topology, false, 0, 0},
    {"oracle", parse_oracle, false, 0, 0},
    {"allow", parse_allow, false, 0, 0},
    {"tile", parse_tile, false, 0, 0},
    {"edges", parse_edges, true, SAID_EDGES, 0},
    {"corners", parse_corners, true, SAID_CORNERS, 0},
    {"footprint", parse_footprint, true, SAID_FOOTPRINT, 0},
    {"side", parse_side, true, 0, 0},
    {"corner", parse_corner, true, 0, 0},
    {"rotate", parse_rotate, true, SAID_ROTATE, SAID_ORIENTATIONS},
    {"mirror", parse_mirror, true, SAID_MIRROR, SAID_ORIENTATIONS},
    {"orientations", parse_orientations, true, SAID_ORIENTATIONS, SAID_ROTATE | SAID_MIRROR},
    {"weight", parse_weight, true, SAID_WEIGHT, 0},
    {"biome", parse_biome, true, 0, 0},
    {"preview", parse_preview, true, SAID_PREVIEW, 0},
    {"path", parse_path, true, 0, 0},
    {"water", parse_water, true, 0, 0},
    {"points", parse_points, true, 0, 0},
};

static tg_status run_statement(tileset_parser *parser, const tileset_statement *statement,
                               tg_error *error) {
    if (statement->of_tile && parser->tile == NULL)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"%s\" describes a tile; start one first with: tile NAME", statement->word);
    if (parser->said & statement->says)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "this tile already has \"%s\"; is a \"tile\" line missing?",
                       statement->word);
    if (parser->said & statement->conflicts)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "give a tile either \"orientations\", or \"rotate\" and \"mirror\"");
    parser->said |= statement->says;
    TG_TRY(statement->parse(parser, error));
    return tgi_scan_line_end(&parser->scanner, error);
}

static tg_status parse_tileset_line(tileset_parser *parser, tg_error *error) {
    tgi_text word = tgi_scan_word(&parser->scanner);
    for (size_t i = 0; i < TG_COUNT_OF(tileset_statements); i++) {
        if (tgi_text_is(word, tileset_statements[i].word))
            return run_statement(parser, &tileset_statements[i], error);
    }
    return TG_FAIL(error, TG_E_SYNTAX,
                   "unknown statement \"%.*s\"; use tile, edges, corners, footprint, side, corner, "
                   "rotate, mirror, "
                   "orientations, weight, biome, preview, path, water, points, allow, oracle, "
                   "topology or version",
                   TG_TEXT(word));
}

static tg_status add_allowed_pair(tileset_parser *parser, const allowed_pair *pair,
                                  tg_error *error) {
    tg_tileset *set = parser->set;
    uint32_t first = 0;
    uint32_t second = 0;
    parser->scanner.place = pair->first.bytes;
    TG_TRY(tgi_find_colour(set, pair->first, &first, error));
    parser->scanner.place = pair->second.bytes;
    TG_TRY(tgi_find_colour(set, pair->second, &second, error));
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++) {
        if (pair->axes >> axis & 1)
            TG_TRY(tgi_add_pair(set, axis, first, second, error));
        if (pair->axes != BOTH_AXES || axis == TG_STACKED)
            continue;
        // Without an axis, the pair holds however the two tiles are turned or mirrored together.
        TG_TRY(tgi_add_pair(set, axis, second, first, error));
        TG_TRY(tgi_add_pair(set, axis, set->reverses[first], set->reverses[second], error));
        TG_TRY(tgi_add_pair(set, axis, set->reverses[second], set->reverses[first], error));
    }
    return TG_OK;
}

static tg_status attach_parsed_shapes(tileset_parser *parser, tg_error *error) {
    if (parser->shapes.count == 0)
        return TG_OK;
    tg_shapes_desc desc = {sizeof desc, parser->shapes.count, parser->shapes.shapes};
    tg_provider *provider = NULL;
    TG_TRY(tg_provider_create_shapes(parser->scratch.context, &desc, &provider, error));
    tg_status status =
        tgi_add_layer(parser->set, (tgi_layer){provider, 0, parser->set->prototype_count}, error);
    tg_provider_release(provider);
    return status;
}

static tg_status parse_tileset_lines(tileset_parser *parser, tg_error *error) {
    while (tgi_scan_line(&parser->scanner))
        TG_TRY(parse_tileset_line(parser, error));
    if (parser->tile == NULL)
        return TG_FAIL(error, TG_E_SYNTAX, "the text has no tiles; start one with: tile NAME");
    TG_TRY(close_tile(parser, error));
    TG_TRY(tgi_derive_tiles(parser->set, error));
    for (size_t i = 0; i < parser->pair_count; i++)
        TG_TRY(add_allowed_pair(parser, &parser->pairs[i], error));
    return attach_parsed_shapes(parser, error);
}

static tg_status parse_tileset_text(tileset_parser *parser, const char *text, size_t length,
                                    tg_error *error) {
    TG_TRY(tgi_scanner_begin(&parser->scanner, &parser->scratch, text, length, error));
    TG_TRY(tgi_tileset_begin(parser->scratch.context, TG_TOPOLOGY_SQUARE, &parser->set, error));
    tg_status status = tgi_tileset_end(&parser->set, parse_tileset_lines(parser, error), error);
    return tgi_scanner_end(&parser->scanner, status, error);
}

tg_status tg_tileset_parse(tg_context *context, const char *text, size_t length,
                           tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    tileset_parser parser = {.scratch = {context, NULL},
                             .footprint = {.pool = &parser.scratch},
                             .shapes = {.pool = &parser.scratch}};
    tg_status status = parse_tileset_text(&parser, text, length, error);
    tgi_pool_clear(&parser.scratch);
    *tileset = parser.set;
    return status;
}

// Rules from an example: neighbours as in Merrell's model synthesis, or Gumin's overlapping
// patterns.
#include "tilegen/learn.h"

#include "base/abi.h"
#include "base/format.h"
#include "solve/learn.h"
#include "tiles/builder.h"
#include "tiles/orientation.h"
#include "tiles/tiling.h"

enum { LARGEST_PATTERN = 8, BEYOND_THE_RIM = TG_EMPTY_CELL };

// Of its count, for a pattern that hangs over the rim.
#define RIM_WEIGHT 0x1p-20F

typedef struct learner {
    const tg_tiling *example;
    const tg_tileset *source;
    tg_tileset *set;
    tgi_pool scratch;
    uint32_t size, rim;
    uint32_t orientation; // In which the example is being read.
    uint16_t *turned;     // Each tile as it is in that orientation, once it has been needed.
    uint32_t *counts;     // By tile or pattern.
    tgi_names patterns;   // The bytes of their tiles.
    tgi_names overlaps;
} learner;

// The orientation that comes of `first` and then `second`. A mirror reverses later turns.
static uint32_t compose_orientations(uint32_t first, uint32_t second) {
    uint32_t turns = first >= TG_SIDES ? first - second : first + second;
    return turns % TG_SIDES + ((first >= TG_SIDES) != (second >= TG_SIDES) ? TG_SIDES : 0);
}

static uint32_t find_turned_tile(const tg_tileset *set, uint32_t tile, uint32_t orientation) {
    const tgi_tile *own = &set->tiles[tile];
    uint32_t wanted = compose_orientations(own->orientation, orientation);
    uint32_t found = tgi_tileset_find(set, tgi_tile_name(set, tile), wanted);
    tgi_outline outline = tgi_orient_outline(set, &own->outline, orientation);
    bool one_of_several = tgi_tile_is_listed(set, tile) &&
                          set->prototypes[own->prototype].orientations != TG_ORIENT_FIXED;
    for (uint32_t other = set->prototypes[own->prototype].first_tile;
         found == TG_NO_TILE && !one_of_several && other < set->tile_count &&
         set->tiles[other].prototype == own->prototype;
         other++) {
        if (tgi_memcmp(&set->tiles[other].outline, &outline, sizeof outline) == 0)
            found = other;
    }
    return found;
}

static tg_status turn_tile(learner *study, uint32_t *tile, tg_error *error) {
    if (study->turned[*tile] == TG_EMPTY_CELL) {
        uint32_t found = find_turned_tile(study->source, *tile, study->orientation);
        if (found == TG_NO_TILE)
            return TG_FAIL(
                error, TG_E_INCOMPLETE,
                "the example in orientation %u needs \"%.*s\" turned so; let it rotate or mirror",
                study->orientation, TG_TEXT(tgi_tile_name(study->source, *tile)));
        study->turned[*tile] = (uint16_t)found;
    }
    *tile = study->turned[*tile];
    return TG_OK;
}

static uint32_t turn_side(uint32_t side, uint32_t orientation) {
    uint32_t turned = (side + 2 * TG_SIDES - orientation) % TG_SIDES;
    return orientation == 0          ? side
           : orientation >= TG_SIDES ? (TG_SIDES - turned) % TG_SIDES
                                     : turned;
}

static tg_status learn_neighbours(learner *study, tg_cell cell, tg_error *error) {
    tg_neighbour neighbours[TG_MOST_SIDES];
    size_t count = 0;
    TG_TRY(tg_tiling_neighbours(study->example, cell.x, cell.y, cell.level, neighbours,
                                TG_MOST_SIDES, &count, error));
    TG_TRY(turn_tile(study, &cell.tile, error));
    study->counts[cell.tile]++;
    for (size_t i = 0; i < count; i++) {
        if (!tgi_side_leads(study->source->topology, neighbours[i].side))
            continue;
        tg_tile_pair pair = {cell.tile, turn_side(neighbours[i].side, study->orientation),
                             neighbours[i].cell.tile};
        TG_TRY(turn_tile(study, &pair.neighbour, error));
        // A large example has few different pairs, many times over.
        uint32_t known = study->patterns.count;
        uint32_t number = 0;
        TG_TRY(tgi_names_add(&study->patterns, &study->scratch,
                             (tgi_text){(const char *)&pair, sizeof pair}, &number, error));
        if (number == known)
            TG_TRY(tgi_add_tile_pair(study->set, pair, error));
    }
    return TG_OK;
}

// Whether a pattern's cell lies where it may hang over the example's rim.
static bool hangs_over(const learner *study, int64_t x, int64_t y) {
    const tg_tiling *example = study->example;
    if (study->rim == TG_RIM_GROUND)
        return y >= example->y.start + example->y.count && study->orientation % TG_SIDES == 0 &&
               tgi_axis_has_cell(&example->x, x);
    return study->rim == TG_RIM_ALL && !tgi_has_cell(example, (tg_cell){x, y, 0, 0});
}

static uint32_t tile_of_example(const learner *study, int64_t x, int64_t y) {
    const tgi_axis *rows = &study->example->y;
    return study->rim == TG_RIM_GROUND && (uint64_t)(y - rows->start) >= rows->count
               ? TG_NO_TILE
               : tg_tiling_tile(study->example, x, y);
}

static tg_status learn_pattern(learner *study, tg_cell corner, tg_error *error) {
    uint32_t size = study->size;
    tgi_frame frame = tgi_frame_of(study->orientation);
    uint16_t tiles[LARGEST_PATTERN * LARGEST_PATTERN];
    for (uint32_t i = 0; i < size * size; i++) {
        uint32_t u = frame.swap ? i / size : i % size;
        uint32_t v = frame.swap ? i % size : i / size;
        int64_t x = corner.x + (frame.flip_u ? size - 1 - u : u);
        int64_t y = corner.y + (frame.flip_v ? size - 1 - v : v);
        uint32_t tile = tile_of_example(study, x, y);
        if (tile != TG_NO_TILE)
            TG_TRY(turn_tile(study, &tile, error));
        else if (i == 0 || !hangs_over(study, x, y))
            return TG_OK;
        tiles[i] = tile != TG_NO_TILE ? (uint16_t)tile : BEYOND_THE_RIM;
    }
    uint32_t number = 0;
    TG_TRY(tgi_names_add(&study->patterns, &study->scratch,
                         (tgi_text){(const char *)tiles, (size_t)size * size * sizeof *tiles},
                         &number, error));
    if (number >= TG_MOST_TILES)
        return TG_FAIL(
            error, TG_E_LIMIT,
            "the example has more than %d patterns; use a smaller one, or a smaller size",
            TG_MOST_TILES);
    TG_GROW(&study->scratch, study->counts, number + 1, error);
    study->counts[number]++;
    return TG_OK;
}

// The colour of a side is the pattern without the row or column on the opposite side.
static tg_status colour_overlap(learner *study, const uint16_t *tiles, uint32_t side,
                                uint32_t *colour, tg_error *error) {
    uint32_t size = study->size;
    uint16_t overlap[LARGEST_PATTERN * LARGEST_PATTERN] = {0};
    size_t count = 0;
    for (uint32_t i = 0; i < size * size; i++) {
        uint32_t along = side == TG_EAST || side == TG_WEST ? i % size : i / size;
        if (along != (side == TG_EAST || side == TG_SOUTH ? 0 : size - 1))
            overlap[count++] = tiles[i];
    }
    if (study->rim == TG_RIM_GROUND && overlap[0] == BEYOND_THE_RIM)
        return tgi_add_colour(study->set, tgi_text_of("ground"), false, colour, error);
    uint32_t number = 0;
    char name[16];
    TG_TRY(tgi_names_add(&study->overlaps, &study->scratch,
                         (tgi_text){(const char *)overlap, count * sizeof *overlap}, &number,
                         error));
    return tgi_add_colour(study->set,
                          (tgi_text){name, tgi_format(name, sizeof name, "o%u", number)}, false,
                          colour, error);
}

static tg_status add_pattern_tile(learner *study, uint32_t number, tg_error *error) {
    uint16_t tiles[LARGEST_PATTERN * LARGEST_PATTERN];
    tgi_text bytes = tgi_name(&study->patterns, number);
    tgi_memcpy(tiles, bytes.bytes, bytes.length);
    tgi_outline lying = {0};
    for (uint32_t side = 0; side < TG_SIDES; side++)
        TG_TRY(colour_overlap(study, tiles, side, &lying.edges[side], error));
    const tgi_tile *shown = &study->source->tiles[tiles[0]];
    char name[TG_LONGEST_NAME + 16];
    size_t length = tgi_format(name, sizeof name, "%s~%u",
                               tgi_tile_name(study->source, tiles[0]).bytes, number);
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(study->set, (tgi_text){name, length}, &prototype, error));
    // It takes the orientation of the tile that it shows, so its own colours are turned back.
    uint32_t back = shown->orientation >= TG_SIDES ? shown->orientation
                                                   : (TG_SIDES - shown->orientation) % TG_SIDES;
    prototype->outline = tgi_orient_outline(study->set, &lying, back);
    prototype->orientations = 1U << shown->orientation;
    prototype->preview = study->source->prototypes[shown->prototype].preview;
    prototype->weight = (float)study->counts[number];
    if (tiles[study->size * study->size - 1] == BEYOND_THE_RIM)
        prototype->weight *= RIM_WEIGHT;
    return TG_OK;
}

static tg_status add_counted_weights(learner *study, tg_error *error) {
    tg_tileset *set = study->set;
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        const tgi_tile *counted = &set->tiles[tile];
        set->prototypes[counted->prototype].listed = true;
        TG_TRY(tgi_add_weight(set,
                              (tgi_weight_entry){0, counted->prototype, 1U << counted->orientation,
                                                 (float)study->counts[tile]},
                              error));
    }
    return TG_OK;
}

// A turned pattern hangs over the other sides, and so starts before the example.
static tg_status read_patterns(learner *study, tg_error *error) {
    const tgi_axis *across = &study->example->x;
    const tgi_axis *down = &study->example->y;
    const int64_t before = study->rim >= TG_RIM_ALL ? study->size - 1 : 0;
    for (int64_t y = down->wraps ? 0 : -before; y < down->count; y++) {
        for (int64_t x = across->wraps ? 0 : -before; x < across->count; x++)
            TG_TRY(
                learn_pattern(study, (tg_cell){across->start + x, down->start + y, 0, 0}, error));
    }
    return TG_OK;
}

static tg_status read_example(learner *study, tg_error *error) {
    tgi_memset(study->turned, 0xff, study->source->tile_count * sizeof *study->turned);
    for (uint32_t tile = 0; study->orientation == 0 && tile < study->source->tile_count; tile++)
        study->turned[tile] = (uint16_t)tile;
    if (study->size > 1)
        return read_patterns(study, error);
    for (size_t i = 0; i < tgi_cell_count(study->example); i++) {
        tg_cell cell = tgi_cell_at_index(study->example, i);
        cell.tile = tg_tiling_tile_3d(study->example, cell.x, cell.y, cell.level);
        if (cell.tile != TG_NO_TILE)
            TG_TRY(learn_neighbours(study, cell, error));
    }
    return TG_OK;
}

static tg_status read_in_orientations(learner *study, uint32_t orientations, tg_error *error) {
    for (study->orientation = 0; orientations >> study->orientation != 0; study->orientation++) {
        if (orientations >> study->orientation & 1)
            TG_TRY(read_example(study, error));
    }
    return TG_OK;
}

// Whether some pattern holds a tile that none shows.
static bool loses_a_tile(const learner *study) {
    uint16_t *shown = study->turned;
    tgi_memset(shown, 0, study->source->tile_count * sizeof *shown);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t number = 0; number < study->patterns.count; number++) {
            uint16_t tiles[LARGEST_PATTERN * LARGEST_PATTERN];
            tgi_text bytes = tgi_name(&study->patterns, number);
            tgi_memcpy(tiles, bytes.bytes, bytes.length);
            shown[tiles[0]] = 1;
            for (uint32_t i = 0; pass == 1 && i < study->size * study->size; i++) {
                if (!shown[tiles[i]])
                    return true;
            }
        }
    }
    return false;
}

static tg_status read_with_rim(learner *study, uint32_t orientations, tg_error *error) {
    TG_TRY(read_in_orientations(study, orientations, error));
    if (study->size == 1 || study->rim != TG_RIM_AUTO || !loses_a_tile(study))
        return TG_OK;
    tgi_memset(study->counts, 0, study->patterns.count * sizeof *study->counts);
    study->rim = TG_RIM_ALL;
    return read_in_orientations(study, orientations, error);
}

static tg_status learn_rules(learner *study, uint32_t orientations, tg_error *error) {
    TG_ALLOC(&study->scratch, study->turned, study->source->tile_count, error);
    TG_ALLOC(&study->scratch, study->counts, study->source->tile_count, error);
    if (study->size == 1) {
        TG_TRY(tgi_add_tileset(study->set, study->source, 2, error));
        TG_TRY(tgi_derive_tiles(study->set, error));
    }
    TG_TRY(read_with_rim(study, orientations, error));
    if (study->patterns.count == 0)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "the example is too small or too empty to learn from with a pattern size of %u",
            study->size);
    for (uint32_t number = 0; study->size > 1 && number < study->patterns.count; number++)
        TG_TRY(add_pattern_tile(study, number, error));
    return study->size == 1 ? add_counted_weights(study, error) : TG_OK;
}

tg_status tg_tileset_learn(const tg_tiling *example, const tg_learn_desc *desc,
                           tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(example, error);
    tg_learn_desc options;
    TG_TRY(TG_READ_DESC(tg_learn_desc, &options, desc, error));
    TG_TRY(tgi_check_reserved(options.reserved, error));
    TG_TRY(tgi_default_count(&options.pattern_size, 1, LARGEST_PATTERN, "pattern_size", error));
    TG_TRY(tgi_default_count(&options.orientations, TG_ORIENT_FIXED, TG_ORIENT_ALL, "orientations",
                             error));
    if (options.rim > TG_RIM_GROUND)
        return TG_FAIL(error, TG_E_ARGUMENT, "rim is %u; use a TG_RIM_* value", options.rim);
    if (example->cells == NULL || example->graph != NULL)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "the example must be a stored grid; copy a region of it with tg_tiling_tiles");
    uint32_t topology = example->tileset->topology;
    if (topology != TG_TOPOLOGY_SQUARE &&
        (options.pattern_size > 1 || options.orientations != TG_ORIENT_FIXED))
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "patterns and orientations are for squares, and these tiles are %ss",
                       tgi_topology_name(topology));
    tg_context *context = tgi_tiling_context(example);
    TG_TRY(tgi_tileset_begin(context, topology, tileset, error));
    learner study = {.example = example,
                     .source = example->tileset,
                     .set = *tileset,
                     .scratch = {context, NULL},
                     .size = options.pattern_size,
                     .rim = options.rim == TG_RIM_AUTO && context->edition == 1 ? TG_RIM_NONE
                                                                                : options.rim};
    tg_status status = learn_rules(&study, options.orientations | TG_ORIENT_FIXED, error);
    tgi_pool_clear(&study.scratch);
    return tgi_tileset_end(tileset, status, error);
}

bool tgi_tile_shows(const tg_tileset *set, uint32_t tile, tgi_text name) {
    tgi_text own = tgi_tile_name(set, tile);
    return tgi_text_equal(own, name) ||
           (own.length > name.length + 1 && tgi_text_equal(tgi_without_suffix(own), name));
}

tg_status tg_tileset_showing(const tg_tileset *tileset, const char *name, uint32_t *tiles,
                             size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, tiles, sizeof *tiles, capacity, count, error));
    TG_REQUIRE(tileset, error);
    TG_REQUIRE(name, error);
    tgi_text text = tgi_text_of(name);
    for (uint32_t tile = 0; tile < tileset->tile_count; tile++) {
        if (tgi_tile_shows(tileset, tile, text))
            tgi_listing_add(&listing, &tile);
    }
    if (*count == 0)
        return TG_FAIL(error, TG_E_NOT_FOUND, "no tile of the set is or shows \"%.*s\"",
                       TG_TEXT(text));
    return tgi_listing_end(&listing, error);
}

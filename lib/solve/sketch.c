// A drawing as constraints, after Maung's water sketches. Each cell has spots at which the drawing
// is read: its corners, the halves of its edges, and its middle.
#include "base/abi.h"
#include "solve/problem.h"

enum { FIRST_EDGE_SPOT = TG_SIDES, MIDDLE_SPOT = 3 * TG_SIDES, SPOTS, MOST_INKS = 255 };

// In quarters of a cell. Edges are read clockwise.
static const uint8_t spot_places[SPOTS][2] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {1, 0},
                                              {3, 0}, {4, 1}, {4, 3}, {3, 4}, {1, 4},
                                              {0, 3}, {0, 1}, {2, 2}};

// Whether some property of the colour has the word, a quarter of the way along it or three.
static bool colour_has_word(tgi_text colour, tgi_text word, size_t quarters) {
    while (colour.bytes != NULL) {
        tgi_text property = tgi_text_cut(&colour, ',');
        if (tgi_text_equal(tgi_property_part(property, tgi_property_parts(property) * quarters / 4),
                           word))
            return true;
    }
    return false;
}

static bool spot_shows(const tg_tileset *set, uint32_t tile, uint32_t spot, tgi_text ink) {
    const tgi_outline *outline = &set->tiles[tile].outline;
    if (spot < FIRST_EDGE_SPOT)
        return colour_has_word(tgi_name(&set->colours, outline->corners[spot]), ink, 1);
    if (spot < MIDDLE_SPOT)
        return colour_has_word(
            tgi_name(&set->colours, outline->edges[(spot - FIRST_EDGE_SPOT) / 2]), ink,
            spot % 2 * 2 + 1);
    tgi_text name = tgi_tile_name(set, tile);
    return name.length >= ink.length && tgi_text_equal((tgi_text){name.bytes, ink.length}, ink);
}

// For each spot, the tiles that show the ink there. Returns the spots that it governs, as bits.
static uint32_t read_ink(const tgi_rules *rules, tgi_text ink, uint64_t *tiles) {
    const tg_tileset *set = rules->set;
    static const uint32_t groups[] = {0, FIRST_EDGE_SPOT, MIDDLE_SPOT, SPOTS};
    size_t words = rules->words;
    for (size_t group = 0; ink.length > 0 && group + 1 < TG_COUNT_OF(groups); group++) {
        bool found = false;
        for (uint32_t spot = groups[group]; spot < groups[group + 1]; spot++) {
            for (uint32_t tile = 0; tile < set->tile_count; tile++) {
                if (spot_shows(set, tile, spot, ink)) {
                    tgi_set_bit(tiles + spot * words, tile);
                    found = true;
                }
            }
        }
        if (found)
            return (1U << groups[group + 1]) - (1U << groups[group]);
    }
    return 0;
}

// A place on the line between two pixels belongs to the one before it, so that every cell that
// shares the place reads the same ink.
static uint32_t pixel_of(uint64_t quarters, uint32_t cells, uint32_t pixels, bool wraps) {
    if (quarters == 0)
        return wraps ? pixels - 1 : 0;
    return (uint32_t)((quarters * pixels - 1) / (4 * (uint64_t)cells));
}

static uint32_t ink_at(const tg_tiling *tiling, const tg_sketch *sketch, uint32_t cell,
                       uint32_t spot) {
    uint32_t width = tiling->x.count;
    size_t column = pixel_of(4 * (uint64_t)(cell % width) + spot_places[spot][0], width,
                             sketch->width, tiling->x.wraps);
    size_t row = pixel_of(4 * (uint64_t)(cell / width) + spot_places[spot][1], tiling->y.count,
                          sketch->height, tiling->y.wraps);
    return sketch->pixels[row * sketch->width + column];
}

static tg_status check_sketch(const tg_tiling *tiling, const tg_sketch *sketch, tg_error *error) {
    TG_TRY(tgi_check_reserved(sketch->reserved, error));
    TG_TRY(tgi_check_area(tgi_tiling_context(tiling), sketch->width, sketch->height, "the sketch",
                          error));
    TG_REQUIRE(sketch->inks, error);
    if (!tgi_is_square(tiling->tileset->topology) || tiling->graph != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED, "a sketch needs a grid of squares; use allowances");
    if (sketch->ink_count > MOST_INKS)
        return TG_FAIL(error, TG_E_LIMIT, "the sketch has %u inks; the most is %d",
                       sketch->ink_count, MOST_INKS);
    for (size_t i = 0; i < (size_t)sketch->width * sketch->height; i++) {
        if (sketch->pixels[i] > sketch->ink_count)
            return TG_FAIL(error, TG_E_ARGUMENT, "the sketch has a pixel of %u, but only %u inks",
                           sketch->pixels[i], sketch->ink_count);
    }
    return TG_OK;
}

static bool try_spot(tgi_solver *solver, uint32_t cell, const uint64_t *tiles) {
    bool drawn = tgi_try_narrowing(solver, cell, tiles, true);
    if (drawn)
        tgi_bits_and(tgi_root(solver, cell), tiles, solver->words);
    return drawn;
}

tg_status tgi_follow_sketch(tgi_solver *solver, const tg_tiling *tiling, const tg_sketch *sketch,
                            uint32_t *misses, tg_error *error) {
    TG_TRY(check_sketch(tiling, sketch, error));
    size_t per_ink = SPOTS * solver->words;
    uint32_t governed[MOST_INKS + 1] = {0};
    uint64_t *tiles;
    TG_ALLOC(&solver->pool, tiles, (sketch->ink_count + 1) * per_ink, error);
    for (uint32_t ink = 1; ink <= sketch->ink_count; ink++) {
        tgi_text word = tgi_text_of(sketch->inks[ink - 1]);
        governed[ink] = read_ink(solver->rules, word, tiles + ink * per_ink);
        if (governed[ink] == 0)
            return TG_FAIL(error, TG_E_NOT_FOUND,
                           "the ink \"%.*s\" is no colour of the set, and starts no tile's name",
                           TG_TEXT(word));
    }
    for (uint32_t cell = 0; cell < tiling->x.count * tiling->y.count; cell++) {
        for (uint32_t spot = 0; spot < SPOTS; spot++) {
            uint32_t ink = ink_at(tiling, sketch, cell, spot);
            if (governed[ink] >> spot & 1)
                *misses += !try_spot(solver, cell, tiles + ink * per_ink + spot * solver->words);
        }
    }
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

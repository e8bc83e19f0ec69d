#include "solve/inks.h"

// Clockwise. A triangle has each corner twice, at the ends of a side that it lacks.
static const tgi_spot_place square_corners[] = {{0, 0}, {24, 0}, {24, 24}, {0, 24}};
static const tgi_spot_place hexagon_corners[2][6] = {
    {{8, 0}, {24, 0}, {32, 12}, {24, 24}, {8, 24}, {0, 12}},
    {{8, 12}, {24, 12}, {32, 24}, {24, 36}, {8, 36}, {0, 24}}};
static const tgi_spot_place triangle_corners[2][6] = {
    {{24, 0}, {24, 0}, {48, 24}, {48, 24}, {0, 24}, {0, 24}},
    {{0, 0}, {48, 0}, {48, 0}, {24, 24}, {24, 24}, {0, 0}}};

static tgi_spot_place quarter_way(tgi_spot_place from, tgi_spot_place to) {
    return (tgi_spot_place){(uint8_t)((3 * from.x + to.x) / 4), (uint8_t)((3 * from.y + to.y) / 4)};
}

uint32_t tgi_place_spots(uint32_t topology, int64_t x, int64_t y,
                         tgi_spot_place places[TG_MOST_SPOTS]) {
    const tgi_spot_place *corners = tgi_is_square(topology) ? square_corners
                                    : topology == TG_TOPOLOGY_HEXAGON
                                        ? hexagon_corners[x % 2 != 0]
                                        : triangle_corners[(x + y) % 2 != 0];
    const size_t round = tgi_is_square(topology) ? TG_COUNT_OF(square_corners) : 6;
    uint32_t sides = tgi_cell_sides(topology, x, y);
    uint32_t spots = 1U << 3 * round;
    uint32_t sums[2] = {0, 0};
    for (size_t i = 0; i < round; i++) {
        places[i] = corners[i];
        places[round + 2 * i] = quarter_way(corners[i], corners[(i + 1) % round]);
        places[round + 2 * i + 1] = quarter_way(corners[(i + 1) % round], corners[i]);
        spots |= sides >> i & 1 ? 1U << i | 3U << (round + 2 * i) : 0;
        sums[0] += corners[i].x;
        sums[1] += corners[i].y;
    }
    places[3 * round] = (tgi_spot_place){(uint8_t)(sums[0] / round), (uint8_t)(sums[1] / round)};
    return spots;
}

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

static bool name_starts_with(tgi_text name, tgi_text ink, bool whole_numbers) {
    return name.length >= ink.length && tgi_text_equal((tgi_text){name.bytes, ink.length}, ink) &&
           !(whole_numbers && tgi_is_digit(ink.bytes[ink.length - 1]) &&
             tgi_is_digit(name.bytes[ink.length]));
}

static bool spot_shows(const tg_tileset *set, uint32_t tile, uint32_t spot, tgi_text ink,
                       bool of_guide) {
    const tgi_outline *outline = &set->tiles[tile].outline;
    uint32_t round = tgi_sides_round(set->topology);
    if (spot < round)
        return colour_has_word(tgi_name(&set->colours, outline->corners[spot]), ink, 1);
    if (spot < 3 * round)
        return colour_has_word(tgi_name(&set->colours, outline->edges[(spot - round) / 2]), ink,
                               spot % 2 * 2 + 1);
    return name_starts_with(tgi_shown_name(set, tile), ink, of_guide);
}

// No edge runs through a large tile, so any ink may.
static void add_inner_sides(const tgi_rules *rules, uint64_t *tiles) {
    for (uint32_t half = 0; half < 2 * tgi_sides_round(rules->set->topology); half++) {
        for (uint32_t tile = 0; tile < rules->set->tile_count; tile++) {
            if (tgi_inner_sides(rules->set, tile) >> half / 2 & 1)
                tgi_set_bit(tiles + half * rules->words, tile);
        }
    }
}

// For each spot, the tiles that show the ink there. Returns the spots that it governs, as bits.
static uint32_t read_ink(const tgi_rules *rules, tgi_text ink, bool of_guide, uint64_t *tiles) {
    const uint32_t round = tgi_sides_round(rules->set->topology);
    const uint32_t groups[] = {0, round, 3 * round, 3 * round + 1};
    for (size_t group = 0; ink.length > 0 && group + 1 < TG_COUNT_OF(groups); group++) {
        bool found = false;
        for (uint32_t spot = groups[group]; spot < groups[group + 1]; spot++) {
            for (uint32_t tile = 0; tile < rules->set->tile_count; tile++) {
                if (spot_shows(rules->set, tile, spot, ink, of_guide)) {
                    tgi_set_bit(tiles + spot * rules->words, tile);
                    found = true;
                }
            }
        }
        if (found && group == 1)
            add_inner_sides(rules, tiles + (size_t)round * rules->words);
        if (found)
            return (1U << groups[group + 1]) - (1U << groups[group]);
    }
    return 0;
}

static void fill_with_ink(const tgi_inks *inks, size_t ink) {
    uint64_t *filled = inks->filled + ink * inks->words;
    tgi_memset(filled, 0xff, inks->words * sizeof *filled);
    for (uint32_t left = inks->governed[ink]; left != 0; left &= left - 1)
        tgi_bits_and(filled,
                     inks->tiles + (ink * inks->spot_count + tgi_lowest_bit(left)) * inks->words,
                     inks->words);
}

tg_status tgi_inks_create(tgi_inks *inks, tgi_pool *pool, const tgi_rules *rules,
                          const char *const *words, uint32_t count, bool of_guide,
                          tg_error *error) {
    *inks = (tgi_inks){.words = rules->words, .spot_count = tgi_spot_count(rules->set->topology)};
    size_t per_ink = inks->spot_count * inks->words;
    TG_ALLOC(pool, inks->governed, count + 1, error);
    TG_ALLOC(pool, inks->tiles, (count + 1) * per_ink, error);
    TG_ALLOC(pool, inks->filled, (count + 1) * inks->words, error);
    for (uint32_t ink = 1; ink <= count; ink++) {
        tgi_text word = tgi_text_of(words[ink - 1]);
        if (of_guide && tgi_text_is(word, "?"))
            continue;
        inks->governed[ink] = read_ink(rules, word, of_guide, inks->tiles + ink * per_ink);
        inks->read_spots |= inks->governed[ink];
        fill_with_ink(inks, ink);
        if (inks->governed[ink] == 0)
            return TG_FAIL(error, TG_E_NOT_FOUND,
                           "the ink \"%.*s\" is no colour of the set, and starts no tile's name",
                           TG_TEXT(word));
    }
    return TG_OK;
}

#include "solve/problem.h"

static bool has_colour(const tg_tileset *set, uint32_t colour, const char *pattern) {
    return pattern == NULL ||
           tgi_colour_matches(tgi_text_of(pattern), tgi_name(&set->colours, colour));
}

static bool suits_border(const tg_tileset *set, const tg_border *border, uint32_t tile,
                         uint32_t side) {
    tgi_socket socket = tgi_socket_of(set, tile, side);
    bool fits = border->tile_count == 0;
    for (uint32_t i = 0; !fits && i < border->tile_count; i++) {
        tg_cell outside = {.tile = border->tiles[i]};
        for (uint32_t part = 0; part < tgi_part_count(set, outside.tile); part++)
            fits |= tg_tileset_fits(set, tile, side, tgi_part_cell(set, outside, part).tile) != 0;
    }
    return socket.edge == TG_ABSENT_COLOUR ||
           (fits && has_colour(set, socket.edge, border->edge) &&
            has_colour(set, socket.start_corner, border->corner) &&
            has_colour(set, socket.end_corner, border->corner));
}

tg_status tgi_limit_by_border(const tgi_rules *rules, const tg_border *border, uint64_t *allowed,
                              tg_error *error) {
    const tg_tileset *set = rules->set;
    uint32_t side_count = tgi_side_count(set->topology);
    if (border->sides >> side_count != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "sides is 0x%x, but the tiles have only %u",
                       border->sides, side_count);
    if (border->tile_count > 0)
        TG_REQUIRE(border->tiles, error);
    for (uint32_t i = 0; i < border->tile_count; i++)
        TG_TRY(tgi_check_tile(set, border->tiles[i], error));
    uint32_t sides =
        border->sides != 0 ? border->sides : (1U << tgi_sides_round(set->topology)) - 1;
    for (uint32_t side = 0; side < side_count; side++) {
        for (uint32_t tile = 0; (sides >> side & 1) && tile < set->tile_count; tile++) {
            if (!suits_border(set, border, tile, side))
                tgi_clear_bit(allowed + side * rules->words, tile);
        }
    }
    return TG_OK;
}

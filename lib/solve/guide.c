#include "solve/guide.h"

#include "base/abi.h"
#include "program/program.h"
#include "tiles/composition.h"
#include "tiles/query.h"

enum { SQUARE_CORNER_SPOTS = 0xf, GUIDE_GRID_SIDE = 32 };

static tg_status check_guide_source(const tg_guide_desc *desc, tg_error *error) {
    if ((desc->program != NULL) + (desc->tiling != NULL) + (desc->draw != NULL) != 1)
        return TG_FAIL(error, TG_E_ARGUMENT, "give it just one of a program, a tiling and draw");
    if (desc->units > TG_GUIDE_WORLD)
        return TG_FAIL(error, TG_E_ARGUMENT, "units is %u; use a TG_GUIDE_* value", desc->units);
    return desc->tiling != NULL ? tgi_check_query(desc->tiling, TG_QUERY_HEIGHTS, error) : TG_OK;
}

static tg_status check_guide_zones(const tg_guide_desc *desc, tg_error *error) {
    if (desc->ink_count == 0 || desc->ink_count > TG_MOST_INKS)
        return TG_FAIL(error, desc->ink_count == 0 ? TG_E_ARGUMENT : TG_E_LIMIT,
                       "it has %u inks; give it from 1 to %d", desc->ink_count, TG_MOST_INKS);
    TG_REQUIRE(desc->inks, error);
    uint32_t wanted = desc->draw != NULL ? 0 : desc->ink_count - 1;
    if (desc->bound_count != wanted)
        return TG_FAIL(error, TG_E_ARGUMENT, "it has %u bounds, and with these inks needs %u",
                       desc->bound_count, wanted);
    if (desc->bound_count > 0)
        TG_REQUIRE(desc->bounds, error);
    for (uint32_t i = 0; i < desc->bound_count; i++) {
        if (!tgi_is_finite(desc->bounds[i]))
            return TG_FAIL(error, TG_E_ARGUMENT, "the bound after \"%.*s\" is %g, and not finite",
                           TG_TEXT(tgi_text_of(desc->inks[i])), desc->bounds[i]);
        if (i > 0 && desc->bounds[i] <= desc->bounds[i - 1])
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "the zones are out of order: \"%.*s\" runs from %g to %g; list them "
                           "from the lowest up",
                           TG_TEXT(tgi_text_of(desc->inks[i])), desc->bounds[i - 1],
                           desc->bounds[i]);
    }
    return TG_OK;
}

static tg_status begin_guide(const tg_guide_desc *given, const tg_tileset *set,
                             tg_placement placement, tgi_pool *pool, tgi_guide **guide,
                             tg_error *error) {
    tg_guide_desc desc;
    TG_TRY(TG_READ_DESC(tg_guide_desc, &desc, given, error));
    TG_TRY(check_guide_source(&desc, error));
    TG_TRY(check_guide_zones(&desc, error));
    double *bounds;
    TG_ALLOC(pool, bounds, desc.bound_count, error);
    for (uint32_t i = 0; i < desc.bound_count; i++)
        bounds[i] = desc.bounds[i];
    desc.bounds = bounds;
    TG_ALLOC(pool, *guide, 1, error);
    **guide = (tgi_guide){.desc = desc, .topology = set->topology, .scale = {1, 1}};
    if (desc.units == TG_GUIDE_WORLD) {
        double size = placement.tile_size != 0 ? placement.tile_size : set->tile_size;
        tgi_spot pitch = tgi_cell_pitch(set->topology);
        (*guide)->origin = (tgi_spot){placement.origin_x, placement.origin_y};
        (*guide)->scale = (tgi_spot){pitch.x * size, pitch.y * size};
    }
    tg_program_retain(desc.program);
    tg_tiling_retain(desc.tiling);
    return TG_OK;
}

// Whether a tile that shows the ink has any weight, of its own or in a biome.
static bool can_be_drawn(const tgi_inks *inks, const tg_tileset *set, size_t ink) {
    for (uint32_t left = inks->governed[ink]; left != 0; left &= left - 1) {
        TG_EACH_BIT (tile,
                     inks->tiles + (ink * inks->spot_count + tgi_lowest_bit(left)) * inks->words,
                     inks->words) {
            for (size_t table = 0; table <= set->biomes.count; table++) {
                if (set->weights[table * set->tile_count + tile] > 0)
                    return true;
            }
        }
    }
    return inks->governed[ink] == 0;
}

tg_status tgi_guide_create(const tg_guide_desc *desc, const tgi_rules *rules,
                           tg_placement placement, tgi_pool *pool, tgi_guide **guide,
                           tg_error *error) {
    if (desc == NULL)
        return TG_OK;
    TG_TRY_AT(begin_guide(desc, rules->set, placement, pool, guide, error), error, "the guide");
    const char *const *words = (*guide)->desc.inks;
    (*guide)->desc.inks = NULL;
    TG_TRY_AT(
        tgi_inks_create(&(*guide)->inks, pool, rules, words, (*guide)->desc.ink_count, true, error),
        error, "the guide");
    for (uint32_t ink = 1; ink <= (*guide)->desc.ink_count; ink++) {
        if (!can_be_drawn(&(*guide)->inks, rules->set, ink))
            return TG_FAIL(error, TG_E_NOT_FOUND,
                           "the guide: all tiles that show the ink \"%.*s\" have weight 0, or were "
                           "left out as another family",
                           TG_TEXT(tgi_text_of(words[ink - 1])));
    }
    return TG_OK;
}

tg_status tgi_biome_guide_create(const tg_guide_desc *desc, const tgi_rules *rules,
                                 tg_placement placement, tgi_pool *pool, tgi_guide **guide,
                                 tg_error *error) {
    if (desc == NULL)
        return TG_OK;
    TG_TRY_AT(begin_guide(desc, rules->set, placement, pool, guide, error), error,
              "the guide of biomes");
    const char *const *words = (*guide)->desc.inks;
    (*guide)->desc.inks = NULL;
    TG_ALLOC(pool, (*guide)->biomes, (*guide)->desc.ink_count + 1, error);
    for (uint32_t ink = 1; ink <= (*guide)->desc.ink_count; ink++) {
        tgi_text word = tgi_text_of(words[ink - 1]);
        uint32_t biome = tgi_names_find(&rules->set->biomes, word);
        if (biome == TG_NO_NAME)
            return TG_FAIL(error, TG_E_NOT_FOUND,
                           "the guide of biomes: the tile set has no biome \"%.*s\"",
                           TG_TEXT(word));
        (*guide)->biomes[ink] = (uint8_t)biome;
    }
    (*guide)->biomes[0] = (*guide)->biomes[1];
    return TG_OK;
}

void tgi_guide_release(const tgi_guide *guide) {
    if (guide == NULL)
        return;
    tg_program_release(guide->desc.program);
    tg_tiling_release(guide->desc.tiling);
}

// A scene's own program shows the values that are not finite, where its heights would be 0.
static const tg_program *program_of_guide(const tgi_guide *guide) {
    const tg_tiling *tiling = guide->desc.tiling;
    return tiling != NULL && tiling->composition != NULL
               ? tiling->composition->programs[TG_QUERY_HEIGHTS]
               : guide->desc.program;
}

static bool guide_covers(const tgi_guide *guide, double x, double y) {
    const tg_tiling *tiling = guide->desc.tiling;
    return tiling == NULL || (tgi_axis_has(&tiling->x, tgi_coordinate(&tiling->x, x)) &&
                              tgi_axis_has(&tiling->y, tgi_coordinate(&tiling->y, y)));
}

static tg_status report_bad_value(double value, double x, double y, tg_error *error) {
    return TG_FAIL(error, TG_E_ARGUMENT,
                   "the guide is %g at (%g, %g); it must be finite everywhere, so guard its "
                   "divisions, roots and logarithms",
                   value, x, y);
}

static tg_status ask_for_inks(const tgi_guide *guide, tgi_guide_reader *reader, size_t count,
                              tg_error *error) {
    tgi_memset(reader->inks, 0, count);
    tg_status status =
        guide->desc.draw(guide->desc.user, reader->x, reader->y, count, reader->inks);
    if (status != TG_OK)
        return TG_FAIL(error, TG_E_CALLBACK, "the guide's draw failed with %d (%s)", status,
                       tg_status_name(status));
    for (size_t i = 0; i < count; i++) {
        if (reader->inks[i] > guide->desc.ink_count)
            return TG_FAIL(error, TG_E_CALLBACK,
                           "the guide's draw gave ink %u at (%g, %g), but it has only %u",
                           reader->inks[i], reader->x[i], reader->y[i], guide->desc.ink_count);
    }
    return TG_OK;
}

static tg_status work_out_inks(const tgi_guide *guide, tgi_guide_reader *reader, size_t count,
                               tg_error *error) {
    const tg_program *program = program_of_guide(guide);
    TG_TRY(program != NULL
               ? tgi_run_on_array(program, reader->x, reader->y, count,
                                  (tgi_delivery){TG_AS_RAW, reader->values, 0}, NULL, error)
               : tg_tiling_heights_array(guide->desc.tiling, reader->x, reader->y, count,
                                         reader->heights, error));
    for (size_t i = 0; i < count; i++) {
        double value = program != NULL ? reader->values[i] : (double)reader->heights[i];
        if (!tgi_is_finite(value))
            return report_bad_value(value, reader->x[i], reader->y[i], error);
        reader->inks[i] = tgi_ink_of_value(guide->desc.bounds, guide->desc.bound_count, value);
    }
    return TG_OK;
}

static tg_status find_inks(const tgi_guide *guide, tgi_guide_reader *reader, size_t count,
                           tg_error *error) {
    return (guide->desc.draw != NULL ? ask_for_inks : work_out_inks)(guide, reader, count, error);
}

// Reads the places that wait in the reader, and puts each ink at its target.
static tg_status deliver_inks(const tgi_guide *guide, tgi_guide_reader *reader, size_t *count,
                              uint8_t *inks, tg_error *error) {
    if (*count > 0)
        TG_TRY(find_inks(guide, reader, *count, error));
    for (size_t i = 0; i < *count; i++)
        inks[reader->targets[i]] = reader->inks[i];
    *count = 0;
    return TG_OK;
}

static double place_in_guide(double origin, double scale, int64_t cell, uint32_t steps) {
    return origin + (double)(cell * TG_SPOT_STEPS + steps) / TG_SPOT_STEPS * scale;
}

// Which spots are read, and where their inks go: `pitch` bytes a cell, less `first` for the spot.
typedef struct spot_layout {
    uint32_t spots, first, pitch;
    size_t stride;
} spot_layout;

static tg_status read_spots(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                            spot_layout layout, uint8_t *inks, tg_error *error) {
    tgi_spot_place places[2][2][TG_MOST_SPOTS];
    uint32_t spots[2][2];
    for (uint32_t i = 0; i < 4; i++)
        spots[i / 2][i % 2] = layout.spots & tgi_place_spots(guide->topology, rect.x + i % 2,
                                                             rect.y + i / 2, places[i / 2][i % 2]);
    size_t count = 0;
    uint8_t *base = inks; // Targets count from here, and so stay small.
    for (uint64_t i = 0; i < (uint64_t)rect.width * rect.height; i++) {
        uint32_t column = (uint32_t)(i % rect.width);
        uint32_t row = (uint32_t)(i / rect.width);
        uint8_t *own = inks + (row * layout.stride + column) * layout.pitch;
        if (count + TG_MOST_SPOTS > TG_GUIDE_BATCH || own - base > INT32_MAX) {
            TG_TRY(deliver_inks(guide, reader, &count, base, error));
            base = own;
        }
        tgi_memset(own, 0, layout.pitch);
        for (uint32_t left = spots[row % 2][column % 2]; left != 0; left &= left - 1) {
            tgi_spot_place place = places[row % 2][column % 2][tgi_lowest_bit(left)];
            reader->x[count] =
                place_in_guide(guide->origin.x, guide->scale.x, rect.x + column, place.x);
            reader->y[count] =
                place_in_guide(guide->origin.y, guide->scale.y, rect.y + row, place.y);
            reader->targets[count] = (uint32_t)(own - base) + tgi_lowest_bit(left) - layout.first;
            count += guide_covers(guide, reader->x[count], reader->y[count]);
        }
    }
    return deliver_inks(guide, reader, &count, base, error);
}

// The usual guide inks the corners of squares. Those are a grid, and each serves four cells.
static bool reads_as_grid(const tgi_guide *guide, tg_rect rect) {
    bool covered = true;
    for (int64_t far = 0; far < 2; far++)
        covered &= guide_covers(
            guide, place_in_guide(guide->origin.x, guide->scale.x, rect.x + far * rect.width, 0),
            place_in_guide(guide->origin.y, guide->scale.y, rect.y + far * rect.height, 0));
    return tgi_is_square(guide->topology) && guide->inks.read_spots == SQUARE_CORNER_SPOTS &&
           covered;
}

static tg_status read_corner_grid(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                                  uint8_t *spots, size_t stride, tg_error *error) {
    const size_t across = rect.width + 1;
    size_t count = 0;
    for (int64_t y = rect.y; y <= rect.y + rect.height; y++) {
        double down = place_in_guide(guide->origin.y, guide->scale.y, y, 0);
        for (size_t column = 0; column < across; column++, count++) {
            reader->x[count] = y > rect.y ? reader->x[column]
                                          : place_in_guide(guide->origin.x, guide->scale.x,
                                                           rect.x + (int64_t)column, 0);
            reader->y[count] = down;
        }
    }
    TG_TRY(find_inks(guide, reader, count, error));
    for (size_t row = 0; row < rect.height; row++) {
        const uint8_t *north = reader->inks + row * across;
        uint8_t *own = spots + row * stride * guide->inks.spot_count;
        for (size_t column = 0; column < rect.width; column++, own += guide->inks.spot_count) {
            own[TG_NORTH_WEST] = north[column];
            own[TG_NORTH_EAST] = north[column + 1];
            own[TG_SOUTH_EAST] = north[across + column + 1];
            own[TG_SOUTH_WEST] = north[across + column];
        }
    }
    return TG_OK;
}

tg_status tgi_read_guide(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                         uint8_t *spots, size_t stride, tg_error *error) {
    const uint32_t pitch = guide->inks.spot_count;
    if (!reads_as_grid(guide, rect))
        return read_spots(guide, reader, rect,
                          (spot_layout){guide->inks.read_spots, 0, pitch, stride}, spots, error);
    const uint32_t most = GUIDE_GRID_SIDE - 1;
    for (uint32_t top = 0; top < rect.height; top += most) {
        for (uint32_t left = 0; left < rect.width; left += most) {
            tg_rect part = {rect.x + left, rect.y + top,
                            (uint32_t)tgi_min_size(most, rect.width - left),
                            (uint32_t)tgi_min_size(most, rect.height - top)};
            TG_TRY(read_corner_grid(guide, reader, part, spots + (top * stride + left) * pitch,
                                    stride, error));
        }
    }
    return TG_OK;
}

tg_status tgi_read_biome_guide(const tgi_guide *guide, tgi_guide_reader *reader, tg_rect rect,
                               uint8_t *biomes, tg_error *error) {
    uint32_t middle = tgi_spot_count(guide->topology) - 1;
    TG_TRY(read_spots(guide, reader, rect, (spot_layout){1U << middle, middle, 1, rect.width},
                      biomes, error));
    for (size_t i = 0; i < (size_t)rect.width * rect.height; i++)
        biomes[i] = guide->biomes[biomes[i]];
    return TG_OK;
}

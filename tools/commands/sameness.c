#include "commands/sameness.h"

#include <math.h>
#include <stdlib.h>

#include "failure.h"

enum { FEWEST_JUDGED_CELLS = 256, REPEAT_VIEW = 192, LONGEST_REPEAT = 64 };

// A map is judged to be of one tile with so much of it, if its example has less than so much.
static const double nearly_all = 0.95;
static const double most_of_an_example = 0.8;

// Of the pairs of cells that differ at some shift, a repeat makes this share alike at a longer one.
static const double repeat_strength = 0.7;

static tg_rect rect_of(const tg_tiling *tiling) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(tiling, &info, NULL);
    return info.rect;
}

// The turns of a tile count for the first of them.
static uint32_t commonest_tile(const tile_kit *kit, const tg_tiling *tiling, double *share) {
    const tg_rect rect = rect_of(tiling);
    const uint32_t tiles = kit->info.tile_count;
    uint64_t *counts = allocate(tiles, sizeof *counts);
    for (int64_t y = rect.y; y < rect.y + rect.height; y++) {
        for (int64_t x = rect.x; x < rect.x + rect.width; x++) {
            uint32_t tile = tg_tiling_tile(tiling, x, y);
            if (tile < tiles)
                counts[tile]++;
        }
    }
    uint32_t best = 0;
    for (uint32_t tile = 1, first = 0; tile < tiles; tile++) {
        if (kit_tile(kit, tile).prototype == kit_tile(kit, first).prototype)
            counts[first] += counts[tile];
        else
            first = tile;
        best = counts[first] > counts[best] ? first : best;
    }
    *share = (double)counts[best] / rect.width / rect.height;
    free(counts);
    return best;
}

bool warn_of_one_tile(const tile_kit *kit, const tg_tiling *shown, const char *way_out) {
    const tg_rect rect = rect_of(shown);
    if (kit->info.prototype_count < 2 || (uint64_t)rect.width * rect.height < FEWEST_JUDGED_CELLS)
        return false;
    double share = 0;
    double in_example = 1;
    uint32_t tile = commonest_tile(kit, shown, &share);
    if (kit->example != NULL)
        commonest_tile(kit, kit->example, &in_example);
    if (share < (in_example < most_of_an_example ? nearly_all : 1))
        return false;
    complain("warning: %.0f%% of the map is \"%s\"; %s", floor(100 * share),
             kit_tile(kit, tile).name, way_out);
    return true;
}

static double share_that_differ(const uint32_t *cells, tg_rect rect, uint32_t east,
                                uint32_t south) {
    size_t differ = 0;
    for (size_t y = 0; y + south < rect.height; y++) {
        const uint32_t *row = cells + y * rect.width;
        for (size_t x = 0; x + east < rect.width; x++)
            differ += row[x] != row[x + east + (size_t)south * rect.width];
    }
    return (double)differ / (rect.width - east) / (rect.height - south);
}

// 0 if there is none. Broad shapes only grow less alike with distance, and so do not count.
static uint32_t period_along(const uint32_t *cells, tg_rect rect, bool south) {
    double most = 0;
    uint32_t length = south ? rect.height : rect.width;
    for (uint32_t shift = 1; shift <= LONGEST_REPEAT && 3 * shift <= length; shift++) {
        double differ = share_that_differ(cells, rect, south ? 0 : shift, south ? shift : 0);
        if (most > 0.1 && differ < (1 - repeat_strength) * most)
            return shift;
        most = fmax(most, differ);
    }
    return 0;
}

bool warn_of_repeat(const tile_kit *kit, const tg_tiling *shown, const char *way_out) {
    tg_rect rect = rect_of(shown);
    rect.width = rect.width < REPEAT_VIEW ? rect.width : REPEAT_VIEW;
    rect.height = rect.height < REPEAT_VIEW ? rect.height : REPEAT_VIEW;
    // The two shapes of triangles take turns.
    if ((uint64_t)rect.width * rect.height < FEWEST_JUDGED_CELLS ||
        kit->info.topology == TG_TOPOLOGY_TRIANGLE)
        return false;
    uint32_t *cells = allocate((size_t)rect.width * rect.height, sizeof *cells);
    for (uint32_t i = 0; i < rect.width * rect.height; i++)
        cells[i] = tg_tiling_tile(shown, rect.x + i % rect.width, rect.y + i / rect.width);
    uint32_t east = period_along(cells, rect, false);
    uint32_t south = period_along(cells, rect, true);
    free(cells);
    if (east != 0 || south != 0)
        complain("warning: most of this world repeats %u cells to the %s; %s",
                 east != 0 ? east : south, east != 0 ? "east" : "south", way_out);
    return east != 0 || south != 0;
}

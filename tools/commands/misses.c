#include "commands/misses.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

// A side's description is up to three colours of 255 bytes, with spaces between.
enum { MOST_LISTED = 200, LONGEST_DESCRIPTION = 3 * 256 };

typedef struct miss_finder {
    const tile_kit *kit;
    char **descriptions; // By side and tile, as a neighbour reads them. Each is made when first
                         // needed.
} miss_finder;

static uint32_t sides_round(const tile_kit *kit) {
    return kit->info.topology == TG_TOPOLOGY_CUBE ? 4 : kit->info.side_count;
}

static uint32_t opposite_of(const tile_kit *kit, uint32_t side) {
    return side >= sides_round(kit) ? TG_UP + TG_DOWN - side
                                    : (side + sides_round(kit) / 2) % sides_round(kit);
}

// Adds the edge as its neighbour reads it: "a/b,c" becomes "b/a,c".
static void append_reversed(char **text, const char *edge) {
    while (*edge != '\0') {
        size_t length = strcspn(edge, ",");
        for (size_t start = length, end = length;; start--) {
            if (start > 0 && edge[start - 1] != '/')
                continue;
            append_text(text, "%.*s%s", (int)(end - start), edge + start,
                        start > 0             ? "/"
                        : edge[length] == ',' ? ","
                                              : "");
            if (start == 0)
                break;
            end = start - 1;
        }
        edge += length + (edge[length] == ',');
    }
}

// The side's corners and edge, in the order of its own tile, or with `reversed` of the neighbour.
static char *describe_side(const tile_kit *kit, uint32_t tile, uint32_t side, bool reversed) {
    const char *ends[2] = {"", ""};
    uint32_t step = kit->info.topology == TG_TOPOLOGY_TRIANGLE ? 2 : 1;
    for (uint32_t i = 0; kit->info.corner_colours > 0 && side < sides_round(kit) && i < 2; i++)
        ends[i != reversed] =
            tg_tileset_corner(kit->set, tile, (side + i * step) % sides_round(kit));
    const char *edge = tg_tileset_edge(kit->set, tile, side);
    char *text = format_text("%s%s%s", ends[0], ends[0][0] != '\0' && edge[0] != '\0' ? " " : "",
                             reversed ? "" : edge);
    if (reversed)
        append_reversed(&text, edge);
    append_text(&text, "%s%s", ends[1][0] != '\0' ? " " : "", ends[1]);
    return text;
}

// Levenshtein's, or `limit` as soon as it cannot be less than that.
static size_t edit_distance(const char *a, const char *b, size_t limit) {
    size_t length = strlen(b);
    size_t row[LONGEST_DESCRIPTION];
    for (size_t i = 0; i <= length; i++)
        row[i] = i;
    for (; *a != '\0'; a++) {
        size_t diagonal = row[0]++;
        size_t least = row[0];
        for (size_t i = 1; i <= length; i++) {
            size_t replaced = diagonal + (*a != b[i - 1]);
            size_t shifted = (row[i] < row[i - 1] ? row[i] : row[i - 1]) + 1;
            diagonal = row[i];
            row[i] = replaced < shifted ? replaced : shifted;
            least = row[i] < least ? row[i] : least;
        }
        if (least >= limit)
            return limit;
    }
    return row[length];
}

// Between outlines for meshes, and otherwise between the names of the colours. `ours` describes the
// side. A miss of `least` or more need not be exact.
static float miss_between(const miss_finder *finder, uint32_t tile, uint32_t side, const char *ours,
                          uint32_t other, float least) {
    const tile_kit *kit = finder->kit;
    uint32_t facing = opposite_of(kit, side);
    char **theirs = &finder->descriptions[(size_t)facing * kit->info.tile_count + other];
    const char *edge = tg_tileset_edge(kit->set, other, facing);
    float gap = FLT_MAX;
    // The inside of a large tile is no near miss.
    if (edge[0] == '?' ||
        ((kit->info.queries & TG_HAS_HEIGHTS) &&
         tg_tileset_outline_gap(kit->set, tile, side, other, &gap, NULL) == TG_OK) ||
        strcmp(edge, "-") == 0 || ours[0] == '\0')
        return gap;
    if (*theirs == NULL)
        *theirs = describe_side(kit, other, facing, true);
    return (float)edit_distance(ours, *theirs,
                                least < LONGEST_DESCRIPTION ? (size_t)least + 1 : SIZE_MAX);
}

static void print_side(const tile_kit *kit, uint32_t tile, uint32_t side) {
    tg_tile_info info = kit_tile(kit, tile);
    char *colours = describe_side(kit, tile, side, false);
    printf("%s:%u %s (%s)", info.name, info.orientation, tg_side_name(kit->info.topology, side),
           colours);
    free(colours);
}

static void print_miss(const miss_finder *finder, uint32_t tile, uint32_t side, bool fits_itself) {
    const tile_kit *kit = finder->kit;
    char *ours = describe_side(kit, tile, side, false);
    uint32_t nearest = TG_NO_TILE;
    float least = FLT_MAX;
    for (uint32_t other = 0; other < kit->info.tile_count; other++) {
        float gap = fits_itself && tg_tileset_fits(kit->set, tile, side, other)
                        ? FLT_MAX
                        : miss_between(finder, tile, side, ours, other, least);
        nearest = gap < least ? other : nearest;
        least = gap < least ? gap : least;
    }
    free(ours);
    fputs("  ", stdout);
    print_side(kit, tile, side);
    fputs(fits_itself ? " matches only its own tile" : " matches nothing", stdout);
    if (nearest != TG_NO_TILE) {
        fputs("; nearest is ", stdout);
        print_side(kit, nearest, opposite_of(kit, side));
    }
    float tile_size = kit_mesh(kit, tile).tile_size;
    if (nearest != TG_NO_TILE && tile_size > 0)
        printf(least > tile_size * 1e-5F ? ", %.3g away" : ", of another material or facing",
               (double)least);
    putchar('\n');
}

// How many tiles of its own prototype fit on the side of a tile that is that prototype's first.
static uint32_t count_own_partners(const tile_kit *kit, uint32_t tile, uint32_t side) {
    uint32_t prototype = kit_tile(kit, tile).prototype;
    uint32_t count = 0;
    for (uint32_t other = tile;
         other < kit->info.tile_count && kit_tile(kit, other).prototype == prototype; other++)
        count += (uint32_t)tg_tileset_fits(kit->set, tile, side, other);
    return count;
}

static bool lacks_partner(const tile_kit *kit, uint32_t tile, uint32_t side, uint32_t partners) {
    if (strcmp(tg_tileset_edge(kit->set, tile, side), "-") == 0)
        return false;
    if (kit_mesh(kit, tile).tile_size == 0)
        return partners == 0;
    // A mesh has every turn, so one tells all. A side that only meets itself is often a slip.
    return kit_tile(kit, tile).orientation == 0 && partners == count_own_partners(kit, tile, side);
}

void print_misses(const tile_kit *kit, const tg_contacts *contacts) {
    uint32_t sides = kit->info.tile_count * kit->info.side_count;
    miss_finder finder = {kit, allocate(sides, sizeof(char *))};
    uint32_t count = 0;
    for (uint32_t i = 0; i < sides; i++) {
        uint32_t tile = i / kit->info.side_count;
        uint32_t side = i % kit->info.side_count;
        uint32_t partners = contacts[tile].partners[side];
        if (!lacks_partner(kit, tile, side, partners))
            continue;
        if (count == 0)
            puts("\nSides without a partner:");
        if (count++ < MOST_LISTED)
            print_miss(&finder, tile, side, partners > 0);
    }
    if (count > MOST_LISTED)
        printf("  and %u more\n", count - MOST_LISTED);
    for (uint32_t i = 0; i < sides; i++)
        free(finder.descriptions[i]);
    free(finder.descriptions);
}

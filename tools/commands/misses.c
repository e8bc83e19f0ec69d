#include "commands/misses.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

enum { MOST_LISTED = 200 };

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

// Levenshtein's.
static size_t edit_distance(const char *a, const char *b) {
    size_t length = strlen(b);
    size_t *row = allocate(length + 1, sizeof *row);
    for (size_t i = 0; i <= length; i++)
        row[i] = i;
    for (; *a != '\0'; a++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= length; i++) {
            size_t replaced = diagonal + (*a != b[i - 1]);
            size_t shifted = (row[i] < row[i - 1] ? row[i] : row[i - 1]) + 1;
            diagonal = row[i];
            row[i] = replaced < shifted ? replaced : shifted;
        }
    }
    size_t distance = row[length];
    free(row);
    return distance;
}

// Between outlines for meshes, and otherwise between the names of the colours.
static float miss_between(const tile_kit *kit, uint32_t tile, uint32_t side, uint32_t other) {
    float gap = FLT_MAX;
    if (tg_tileset_outline_gap(kit->set, tile, side, other, &gap, NULL) == TG_OK ||
        strcmp(tg_tileset_edge(kit->set, other, opposite_of(kit, side)), "-") == 0)
        return gap;
    char *ours = describe_side(kit, tile, side, false);
    char *theirs = describe_side(kit, other, opposite_of(kit, side), true);
    gap = ours[0] != '\0' ? (float)edit_distance(ours, theirs) : FLT_MAX;
    free(ours);
    free(theirs);
    return gap;
}

static void print_side(const tile_kit *kit, uint32_t tile, uint32_t side) {
    tg_tile_info info = kit_tile(kit, tile);
    char *colours = describe_side(kit, tile, side, false);
    printf("%s:%u %s (%s)", info.name, info.orientation, tg_side_name(kit->info.topology, side),
           colours);
    free(colours);
}

static void print_miss(const tile_kit *kit, uint32_t tile, uint32_t side, bool fits_itself) {
    uint32_t nearest = TG_NO_TILE;
    float least = FLT_MAX;
    for (uint32_t other = 0; other < kit->info.tile_count; other++) {
        float gap = tg_tileset_fits(kit->set, tile, side, other)
                        ? FLT_MAX
                        : miss_between(kit, tile, side, other);
        nearest = gap < least ? other : nearest;
        least = gap < least ? gap : least;
    }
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

void print_misses(const tile_kit *kit) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < kit->info.tile_count * kit->info.side_count; i++) {
        uint32_t tile = i / kit->info.side_count;
        uint32_t side = i % kit->info.side_count;
        tg_tile_info info = kit_tile(kit, tile);
        // A mesh has every turn, so one tells all. A side that only meets itself is often a slip.
        bool mesh = kit_mesh(kit, tile).tile_size > 0;
        bool matched = (mesh && info.orientation > 0) ||
                       strcmp(tg_tileset_edge(kit->set, tile, side), "-") == 0;
        bool fits_itself = false;
        for (uint32_t other = 0; !matched && other < kit->info.tile_count; other++) {
            if (!tg_tileset_fits(kit->set, tile, side, other))
                continue;
            fits_itself = true;
            matched = !mesh || kit_tile(kit, other).prototype != info.prototype;
        }
        if (!matched && count == 0)
            puts("\nSides without a partner:");
        if (!matched && count++ < MOST_LISTED)
            print_miss(kit, tile, side, fits_itself);
    }
    if (count > MOST_LISTED)
        printf("  and %u more\n", count - MOST_LISTED);
}

#include <stdio.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/misses.h"
#include "draw/sheet.h"
#include "export/png.h"
#include "export/stored.h"
#include "export/tiling.h"
#include "failure.h"
#include "file.h"

typedef struct tileset_settings {
    extent size;
    cell_position at;
    export_options output;
    const char *biome, *map;
    kit_options kit;
} tileset_settings;

// A side within a large tile is "=".
static void print_colours(const tile_kit *kit, uint32_t tile, const char *label,
                          const char *(*colour)(const tg_tileset *, uint32_t, uint32_t)) {
    if (colour(kit->set, tile, 0)[0] == '\0')
        return;
    printf("  %s", label);
    for (uint32_t side = 0; colour(kit->set, tile, side) != NULL; side++)
        printf(" %s", colour(kit->set, tile, side)[0] == '?' ? "=" : colour(kit->set, tile, side));
}

static void print_tile(const tile_kit *kit, uint32_t tile) {
    tg_tile_info info = kit_tile(kit, tile);
    float weight = 0;
    tg_tileset_weight(kit->set, tile, NULL, &weight, NULL);
    printf("%5u  %-18s %u  weight %-6g", tile, info.name, info.orientation, (double)weight);
    if (info.part_count == 1 || kit->info.edge_colours > 0)
        print_colours(kit, tile, "edges", tg_tileset_edge);
    print_colours(kit, tile, "corners", tg_tileset_corner);
    for (uint32_t i = 0; i < kit->info.biome_count; i++) {
        const char *biome = tg_tileset_biome(kit->set, i);
        float own = 0;
        tg_tileset_weight(kit->set, tile, biome, &own, NULL);
        if (own != weight)
            printf("  in %s %g", biome, (double)own);
    }
    putchar('\n');
}

static void print_summary(const tile_kit *kit, const tg_contacts *contacts) {
    const tg_tileset_info *info = &kit->info;
    static const char *const shapes[] = {"squares", "cubes", "hexagons", "triangles", "octagons"};
    uint32_t south = info->topology == TG_TOPOLOGY_CUBE ? TG_SOUTH : info->side_count / 2;
    uint64_t pairs[2] = {0, 0};
    for (uint32_t tile = 0; tile < info->tile_count; tile++) {
        pairs[0] += contacts[tile].partners[south / 2];
        pairs[1] += contacts[tile].partners[south];
    }
    printf("%u prototypes, %u oriented tiles, %s\n", info->prototype_count, info->tile_count,
           shapes[info->topology]);
    if (info->large_tile_count > 0)
        printf("%u large tiles, with a prototype for each cell\n", info->large_tile_count);
    printf("%u edge colours, %u corner colours, %u biomes\n", info->edge_colours,
           info->corner_colours, info->biome_count);
    printf("%llu left-right pairs, %llu top-bottom pairs\n", (unsigned long long)pairs[0],
           (unsigned long long)pairs[1]);
    printf("content:%s%s%s%s%s\n", info->queries & TG_HAS_HEIGHTS ? " heights" : "",
           info->queries & TG_HAS_PATHS ? " paths" : "",
           info->queries & TG_HAS_WATER ? " water" : "",
           info->queries & TG_HAS_POINTS ? " points" : "", info->queries == 0 ? " none" : "");
}

static bool print_unplaceable(const tile_kit *kit) {
    tg_unplaceable *found = allocate(kit->info.tile_count, sizeof *found);
    size_t count = 0;
    tg_error error;
    bool listed =
        succeeded(tg_tileset_unplaceable(kit->set, found, kit->info.tile_count, &count, &error),
                  NULL, &error);
    if (listed)
        printf("\n%zu tiles can never be placed away from a border%s\n", count,
               count > 0 ? ":" : "");
    for (size_t i = 0; listed && i < count; i++) {
        tg_tile_info info = kit_tile(kit, found[i].tile);
        const char *side = tg_side_name(kit->info.topology, found[i].side);
        printf("  %s:%u: ", info.name, info.orientation);
        if (found[i].reason == TG_UNPLACEABLE_WEIGHT)
            puts("its weight is 0, so only a pin places it");
        else if (found[i].reason == TG_UNPLACEABLE_NO_RING)
            puts("each side has a neighbour, but they cannot all be there at once");
        else
            printf(found[i].reason == TG_UNPLACEABLE_NO_NEIGHBOUR
                       ? "nothing fits its %s side\n"
                       : "all that fits its %s side is in this list\n",
                   side);
    }
    free(found);
    return listed;
}

// `unhashable` is NULL if the set can be hashed.
static bool print_report(const tile_kit *kit, const char *unhashable) {
    tg_contacts *contacts = kit_contacts(kit);
    if (contacts == NULL)
        return false;
    print_summary(kit, contacts);
    printf("endless by hashing: %s%s\n\n", unhashable == NULL ? "yes" : "no; ",
           unhashable == NULL ? "" : unhashable);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        print_tile(kit, tile);
    print_misses(kit, contacts);
    free(contacts);
    return print_unplaceable(kit);
}

static bool write_sheet(FILE *file, const void *kit) {
    image sheet = {0};
    bool written = draw_sheet(kit, &sheet) && write_png(file, &sheet);
    image_free(&sheet);
    return written;
}

static bool write_kit(const tile_kit *kit, const text_list *paths) {
    bool written = true;
    for (uint32_t i = 0; written && i < paths->count; i++)
        written = has_extension(paths->items[i], ".tgset")
                      ? write_file(paths->items[i], write_tgset, kit->set)
                      : write_file(paths->items[i], write_sheet, kit);
    return written;
}

static bool convert_map(const invocation *call, const tileset_settings *settings,
                        const tile_kit *kit) {
    char *bytes = NULL;
    size_t length = 0;
    tg_tiling *tiling = NULL;
    tg_error error;
    bool done =
        read_file(settings->map, &bytes, &length) &&
        succeeded(tg_tiling_load(kit->set, bytes, length, &tiling, &error), settings->map, &error);
    tile_map map = {kit,
                    tiling,
                    {settings->at.x, settings->at.y, settings->size.width, settings->size.height},
                    &settings->output};
    if (done && settings->size.width == 0)
        map.rect = info_of_map(&map).rect;
    done = done && (map.rect.width > 0 && map.rect.height > 0
                        ? write_tile_map(&map, &call->outputs)
                        : FAIL("%s is endless; say how much to write with --size", settings->map));
    tg_tiling_release(tiling);
    free(bytes);
    return done;
}

static bool inspect_kit(const invocation *call, const tileset_settings *settings,
                        const tile_kit *kit) {
    tg_hashed_desc desc = {.size = sizeof desc, .seed = call->seed, .biome = settings->biome};
    tg_tiling *tiling = NULL;
    tg_error error;
    tg_status status = tg_tiling_create_hashed(kit->set, &desc, &tiling, &error);
    bool done = (status == TG_E_INCOMPLETE && settings->size.width == 0) ||
                succeeded(status, call->file, &error);
    if (done && settings->size.width != 0) {
        tg_rect rect = {settings->at.x, settings->at.y, settings->size.width,
                        settings->size.height};
        done = write_tile_map(&(tile_map){kit, tiling, rect, &settings->output}, &call->outputs);
    } else if (done) {
        done = print_report(kit, status == TG_OK ? NULL : error.message) &&
               write_kit(kit, &call->outputs);
    }
    tg_tiling_release(tiling);
    return done;
}

static bool outputs_suit(const invocation *call, const tileset_settings *settings) {
    bool tiling = settings->size.width != 0 || settings->map != NULL;
    for (uint32_t i = 0; i < call->outputs.count; i++) {
        const char *path = call->outputs.items[i];
        if (tiling && has_extension(path, ".tgset"))
            return FAIL("%s would hold the set, not a tiling; leave out --size and --map", path);
        if (!tiling && (!has_any_extension(path, ".png .tgset") || has_extension(path, ".16.png")))
            return FAIL("%s would hold a tiling; say how large with --size", path);
    }
    return !tiling || call->outputs.count > 0 ||
           FAIL("%s needs an output: -o FILE", settings->map != NULL ? "--map" : "--size");
}

static int run_tileset(const invocation *call, void *data) {
    tileset_settings *settings = data;
    settings->kit.pictures = any_path_draws(&call->outputs);
    if (!outputs_suit(call, settings))
        return EXIT_USAGE;
    tile_kit kit;
    bool done = kit_load(&kit, call->context, call->file, &settings->kit) &&
                (kit.example == NULL || settings->kit.biome_weights.count == 0 ||
                 FAIL("%s is an example; --biome-weight is for what \"solve\" and \"world\" learn "
                      "from it",
                      call->file)) &&
                (settings->map != NULL ? convert_map : inspect_kit)(call, settings, &kit);
    kit_free(&kit);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int tileset_command(int argc, char **argv) {
    static tileset_settings settings;
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size,
         "Write so many cells of a hashed tiling, not a sheet."},
        {"--at", "X,Y", OPTION_POSITION, &settings.at, "The first of those cells. Default 0,0."},
        {"--biome", "NAME", OPTION_TEXT, &settings.biome, "Whose weights to use."},
        {"--map", "FILE", OPTION_TEXT, &settings.map,
         "Write this .tgmap of the set in other formats."},
        KIT_OPTIONS(&settings.kit),
        EXPORT_OPTIONS(&settings.output),
        {0},
    };
    const usage how = {"tileset",
                       "SET",
                       ".tgset " TILING_FORMATS,
                       false,
                       "examples/countryside.tileset -o sheet.png",
                       options};
    return run_command(argc, argv, &how, run_tileset, &settings);
}

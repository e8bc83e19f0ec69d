#include "commands/dressing.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "path.h"

static bool find_symbols_tile(const dressing *options, const tile_kit *kit, const char *symbol,
                              uint32_t *tile) {
    const char *wanted = symbol;
    size_t length = strlen(symbol);
    for (uint32_t i = 0; i < options->legend.count; i++) {
        if (strncmp(options->legend.items[i], symbol, length) == 0 &&
            options->legend.items[i][length] == '=')
            wanted = options->legend.items[i] + length + 1;
    }
    char *name = format_text("%s", wanted);
    char *colon = strrchr(name, ':');
    int64_t orientation = 0;
    const char *end = colon != NULL ? read_integer(colon + 1, 0, 31, &orientation) : NULL;
    if (end != NULL && *end == '\0')
        *colon = '\0';
    bool found = tg_tileset_find(kit->set, name, (uint32_t)orientation, tile, NULL) == TG_OK;
    free(name);
    if (!found)
        *tile = TG_NO_TILE;
    return found || (wanted == symbol && symbol[0] >= 'A' && symbol[0] <= 'Z') ||
           FAIL("%s has no tile \"%s\"; say which one is for \"%s\" with --tile %s=NAME",
                options->set, wanted, symbol, symbol);
}

static bool dress_symbols(const dressing *options, const tile_kit *kit, const tg_tiling *picture,
                          tg_tiling **dressed) {
    tg_tiling_info info = info_of_map(&(tile_map){.tiling = picture});
    size_t count = (size_t)info.rect.width * info.rect.height;
    uint32_t *cells = allocate(count, sizeof *cells);
    tg_tileset_info kinds = {.size = sizeof kinds};
    tg_tileset_get_info(info.tileset, &kinds, NULL);
    uint32_t *tiles = allocate(kinds.tile_count, sizeof *tiles);
    bool *known = allocate(kinds.tile_count, sizeof *known);
    tg_error error;
    bool done = succeeded(tg_tiling_tiles(picture, &info.rect, cells, 0, &error), NULL, &error);
    for (size_t i = 0; done && i < count; i++) {
        if (!known[cells[i]])
            done = find_symbols_tile(options, kit,
                                     kit_tile(&(tile_kit){.set = info.tileset}, cells[i]).name,
                                     &tiles[cells[i]]);
        known[cells[i]] = true;
        cells[i] = tiles[cells[i]];
    }
    tg_stored_desc desc = {.size = sizeof desc, .rect = info.rect, .tiles = cells};
    done =
        done && succeeded(tg_tiling_create_stored(kit->set, &desc, dressed, &error), NULL, &error);
    free(cells);
    free(tiles);
    free(known);
    return done;
}

static bool autotile(const invocation *call, const dressing *options, const tile_kit *kit,
                     const tg_tiling *map, tg_tiling **dressed) {
    tg_terrain terrains[MOST_REPEATS];
    for (uint32_t i = 0; i < options->terrains.count; i++) {
        char *kinds = format_text("%s", options->terrains.items[i]);
        char *colour = strchr(kinds, '=');
        char *lone = strrchr(colour, ':');
        *colour++ = '\0';
        if (lone != NULL)
            *lone++ = '\0';
        for (char *comma = kinds; (comma = strchr(comma, ',')) != NULL;)
            *comma = ' ';
        terrains[i] = (tg_terrain){kinds, colour, lone};
    }
    tg_dress_desc desc = {sizeof desc, options->terrains.count, terrains, call->seed};
    tg_error error;
    bool done =
        succeeded(tg_tiling_dress(map, kit->set, &desc, dressed, &error), options->set, &error);
    for (uint32_t i = 0; i < options->terrains.count; i++)
        free_text(terrains[i].kinds);
    return done;
}

static bool check_dressing_list(const dressing *options, const text_list *list, const char *form) {
    for (uint32_t i = 0; i < list->count; i++) {
        if (options->set == NULL || strchr(list->items[i], '=') == NULL)
            return FAIL("%s, and needs --tiles", form);
    }
    return true;
}

bool write_dressed(const invocation *call, dressing *options, tg_tiling *picture) {
    if (!check_dressing_list(options, &options->legend, "--tile takes NAME=TILE") ||
        !check_dressing_list(options, &options->terrains, "--terrain takes NAMES=COLOUR"))
        return false;
    if (options->set == NULL)
        return write_own_tiling(picture, &options->output, &call->outputs);
    static text_list paths[2];
    for (uint32_t i = 0; i < call->outputs.count; i++) {
        text_list *list = &paths[has_extension(call->outputs.items[i], ".txt")];
        list->items[list->count++] = call->outputs.items[i];
    }
    tile_kit kit;
    tg_tiling *dressed = NULL;
    options->import.pictures = any_path_draws(&call->outputs);
    // The library's own way keeps orientations and placed points, so it comes first.
    bool done = kit_load(&kit, call->context, options->set, &options->import) &&
                (options->terrains.count > 0
                     ? autotile(call, options, &kit, picture, &dressed)
                     : (options->legend.count == 0 &&
                        tg_tiling_with_tileset(picture, kit.set, &dressed, NULL) == TG_OK) ||
                           dress_symbols(options, &kit, picture, &dressed));
    tile_map map = {&kit, dressed, {0}, &options->output};
    map.rect = info_of_map(&map).rect;
    done = done && write_tile_map(&map, &paths[0]) &&
           write_own_tiling(picture, &options->output, &paths[1]);
    tg_tiling_release(dressed);
    kit_free(&kit);
    return done;
}

int finish_level(const invocation *call, dressing *options, tg_status status, tg_tiling *tiling,
                 const tg_error *error) {
    bool done = succeeded(status, NULL, error) && write_dressed(call, options, tiling);
    tg_tiling_release(tiling);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

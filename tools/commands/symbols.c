#include "commands/symbols.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "path.h"

static bool find_symbols_tile(const symbol_options *options, const tile_kit *kit,
                              const char *symbol, uint32_t *tile) {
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

static bool dress_symbols(const symbol_options *options, const tile_kit *kit,
                          const tg_tiling *picture, tg_tiling **dressed) {
    tg_tiling_info info = info_of_map(&(tile_map){.tiling = picture});
    size_t count = (size_t)info.rect.width * info.rect.height;
    uint32_t *cells = allocate(count, sizeof *cells);
    uint32_t tiles[64];
    uint64_t known = 0;
    tg_error error;
    bool done = succeeded(tg_tiling_tiles(picture, &info.rect, cells, 0, &error), NULL, &error);
    for (size_t i = 0; done && i < count; i++) {
        if ((known >> cells[i] & 1) == 0)
            done = find_symbols_tile(options, kit,
                                     kit_tile(&(tile_kit){.set = info.tileset}, cells[i]).name,
                                     &tiles[cells[i]]);
        known |= UINT64_C(1) << cells[i];
        cells[i] = tiles[cells[i]];
    }
    tg_stored_desc desc = {.size = sizeof desc, .rect = info.rect, .tiles = cells};
    done =
        done && succeeded(tg_tiling_create_stored(kit->set, &desc, dressed, &error), NULL, &error);
    free(cells);
    return done;
}

bool write_symbols(const invocation *call, symbol_options *options, const tg_tiling *picture) {
    for (uint32_t i = 0; i < options->legend.count; i++) {
        if (options->set == NULL || strchr(options->legend.items[i], '=') == NULL)
            return FAIL("--tile takes SYMBOL=TILE, and needs --tiles");
    }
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
    bool done = kit_load(&kit, call->context, options->set, &options->import) &&
                dress_symbols(options, &kit, picture, &dressed);
    tile_map map = {&kit, dressed, info_of_map(&(tile_map){.tiling = picture}).rect,
                    &options->output};
    done = done && write_tile_map(&map, &paths[0]) &&
           write_own_tiling(picture, &options->output, &paths[1]);
    tg_tiling_release(dressed);
    kit_free(&kit);
    return done;
}

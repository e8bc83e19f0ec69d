// The sixteen tiles whose sides are open or walled.
#include "base/abi.h"
#include "base/format.h"
#include "tilegen/maze.h"
#include "tiles/tileset.h"

enum { EDGE_TILES = 16 };

tg_status tg_tileset_create_edge_tiles(tg_context *context, float path_width, tg_tileset **tileset,
                                       tg_error *error) {
    // From the middle to the west, south, east and north.
    static const float arms[4][4] = {
        {0.5F, 0.5F, 0, 0.5F}, {0.5F, 0.5F, 0.5F, 1}, {0.5F, 0.5F, 1, 0.5F}, {0.5F, 0.5F, 0.5F, 0}};
    static const char sides[2][5] = {"wall", "open"};
    TG_REQUIRE_OUT(tileset, error);
    TG_TRY(tgi_default_real(&path_width, 0.5F, 0.01F, 0.9F, "path_width", error));
    tg_prototype prototypes[EDGE_TILES];
    tg_shape shapes[2 * EDGE_TILES];
    char names[EDGE_TILES][2];
    char edges[EDGE_TILES][20];
    uint32_t count = 0;
    for (uint32_t tile = 0; tile < EDGE_TILES; tile++) {
        tgi_format(names[tile], sizeof names[tile], "%x", tile);
        tgi_format(edges[tile], sizeof edges[tile], "%s %s %s %s", sides[tile >> 3],
                   sides[tile >> 2 & 1], sides[tile >> 1 & 1], sides[tile & 1]);
        prototypes[tile] =
            (tg_prototype){.name = names[tile], .edges = edges[tile], .preview = 0xff41603f};
        for (uint32_t arm = 0; arm < 4; arm++) {
            if (tile >> arm & 1)
                shapes[count++] = (tg_shape){arms[arm], 2, tile, TG_SHAPE_PATH, path_width, 0, 0};
        }
    }
    tg_provider *paths = NULL;
    TG_TRY(tg_provider_create_shapes(
        context, &(tg_shapes_desc){sizeof(tg_shapes_desc), count, shapes}, &paths, error));
    return tgi_create_provided_set(context, prototypes, EDGE_TILES, paths, tileset, error);
}

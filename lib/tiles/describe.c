#include "tiles/describe.h"

#include "base/format.h"

static size_t describe_colours(const tg_tileset *set, const char *label, const uint32_t *colours,
                               char *buffer, size_t size) {
    size_t length = tgi_format(buffer, size, "%s \"", label);
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        const char *name = colours[side] != 0 ? tgi_name(&set->colours, colours[side]).bytes : "?";
        length += tgi_format(buffer + length, size - length, "%s%c", name,
                             side + 1 < TG_SIDES ? ' ' : '"');
    }
    return length;
}

void tgi_describe_outline(const tg_tileset *set, const tgi_outline *outline, char *buffer,
                          size_t size) {
    size_t length = 0;
    if (set->corner_colours > 0)
        length = describe_colours(set, " corners", outline->corners, buffer, size);
    if (set->edge_colours > 0 || length == 0)
        describe_colours(set, length > 0 ? " and edges" : " edges", outline->edges, buffer + length,
                         size - length);
}

tg_status tgi_report_lonely_side(const tg_tileset *set, uint32_t tile, uint32_t side,
                                 tg_error *error) {
    tgi_socket socket = tgi_socket_of(set, tile, side);
    tgi_text name = tgi_tile_name(set, tile);
    char colours[100];
    size_t length = 0;
    if (socket.start_corner != 0)
        length = tgi_format(colours, sizeof colours, "corners \"%.*s %.*s\"%s",
                            TG_TEXT(tgi_name(&set->colours, socket.start_corner)),
                            TG_TEXT(tgi_name(&set->colours, socket.end_corner)),
                            socket.edge != 0 ? ", " : "");
    if (socket.edge != 0 || length == 0)
        tgi_format(colours + length, sizeof colours - length, "edge \"%.*s\"",
                   TG_TEXT(tgi_name(&set->colours, socket.edge)));
    return TG_FAIL(error, TG_E_INCOMPLETE,
                   "no tile fits %s of \"%.*s\" (%s); add one, or let \"%.*s\" rotate",
                   tg_side_name(set->topology, side), TG_TEXT(name), colours, TG_TEXT(name));
}

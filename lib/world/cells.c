// Rectangles of cells.
#include "world/world.h"

tg_rect tgi_pages_over(const tg_chunk_world *world, uint32_t layer, tg_rect rect) {
    const tgi_world_layer *grid = &world->layers[layer];
    int64_t west = tgi_divide(rect.x - grid->offset_x, grid->period);
    int64_t north = tgi_divide(rect.y - grid->offset_y, grid->period);
    return (tg_rect){
        west, north,
        (uint32_t)(tgi_divide(rect.x + rect.width - 1 - grid->offset_x, grid->period) - west + 1),
        (uint32_t)(tgi_divide(rect.y + rect.height - 1 - grid->offset_y, grid->period) - north +
                   1)};
}

tg_rect tgi_pages_under(const tg_chunk_world *world, uint32_t layer, tg_rect rect) {
    return tgi_pages_over(world, layer - 1, tgi_widen(rect, (int32_t)world->layers[layer].margin));
}

tg_rect tgi_bounding_rect(tg_rect a, tg_rect b) {
    int64_t west = a.x < b.x ? a.x : b.x;
    int64_t north = a.y < b.y ? a.y : b.y;
    int64_t east = a.x + a.width > b.x + b.width ? a.x + a.width : b.x + b.width;
    int64_t south = a.y + a.height > b.y + b.height ? a.y + a.height : b.y + b.height;
    return (tg_rect){west, north, (uint32_t)(east - west), (uint32_t)(south - north)};
}

tg_rect tgi_overlap(tg_rect a, tg_rect b) {
    int64_t west = a.x > b.x ? a.x : b.x;
    int64_t north = a.y > b.y ? a.y : b.y;
    int64_t east = tgi_clamp_int(b.x + b.width, a.x, a.x + a.width);
    int64_t south = tgi_clamp_int(b.y + b.height, a.y, a.y + a.height);
    if (east <= west || south <= north)
        return (tg_rect){0};
    return (tg_rect){west, north, (uint32_t)(east - west), (uint32_t)(south - north)};
}

void tgi_copy_cells(uint16_t *to, tg_rect to_rect, const uint16_t *from, tg_rect from_rect,
                    uint32_t levels) {
    tg_rect common = tgi_overlap(to_rect, from_rect);
    for (uint32_t level = 0; level < levels; level++) {
        for (int64_t y = common.y; y < common.y + common.height; y++)
            tgi_memcpy(to + tgi_index_in(to_rect, common.x, y, level),
                       from + tgi_index_in(from_rect, common.x, y, level),
                       common.width * sizeof *to);
    }
}

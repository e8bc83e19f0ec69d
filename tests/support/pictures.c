#include "support/pictures.h"

const char *text_of_tiling(const tg_tiling *tiling) {
    static char text[1 << 18];
    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_get_info, tiling, &info);
    assert_true((size_t)(info.rect.width + 1) * info.rect.height < sizeof text);
    char *end = text;
    for (int64_t y = 0; y < info.rect.height; y++) {
        for (int64_t x = 0; x < info.rect.width; x++)
            *end++ =
                tile_info_of(info.tileset, tg_tiling_tile(tiling, info.rect.x + x, info.rect.y + y))
                    .name[0];
        *end++ = '\n';
    }
    *end = '\0';
    return text;
}

static int open_sides(const char *text, int width, int x, int y) {
    return (int)strtol((char[]){text[y * (width + 1) + x], '\0'}, NULL, 16);
}

size_t expect_connected_maze(const char *text, uint32_t width, uint32_t height) {
    static int queue[1 << 16];
    static bool seen[1 << 16];
    const int across = (int)width;
    const int cells = across * (int)height;
    size_t passages = 0;
    int reached = 1;
    memset(seen, 0, (size_t)cells);
    seen[queue[0] = 0] = true;
    for (int i = 0; i < reached; i++) {
        for (int side = 0; side < 4; side++) {
            int x = queue[i] % across + (side == 2) - (side == 0);
            int y = queue[i] / across + (side == 1) - (side == 3);
            bool open = open_sides(text, across, queue[i] % across, queue[i] / across) >> side & 1;
            if (x < 0 || y < 0 || x >= across || y >= (int)height) {
                assert_int_equal(open, (queue[i] == 0 && side == 0) ||
                                           (queue[i] == cells - 1 && side == 2));
                continue;
            }
            assert_int_equal(open, open_sides(text, across, x, y) >> (side ^ 2) & 1);
            passages += open;
            if (open && !seen[y * across + x])
                seen[queue[reached++] = y * across + x] = true;
        }
    }
    assert_int_equal(reached, cells);
    return passages / 2;
}

#include "support/samples.h"

#include <unistd.h>

#include "import/kit.h"

void need_shared_data(void) {
    if (access(SHARED_DATA "README.md", R_OK) != 0)
        skip();
}

tg_tileset *imported(tg_context *owner, const char *path, const char *subset) {
    tile_kit kit;
    assert_true(kit_load(&kit, owner, path, &(kit_options){.subset = subset}));
    tg_tileset *set = keep_tileset(kit.set);
    tg_tileset_retain(set);
    kit_free(&kit);
    return set;
}

static tg_tileset *terrain_set(tg_context *owner) {
    const char *table = strchr(read_whole(SHARED_DATA "grammars/terrain-corners.tsv", NULL), '\n');
    char text[4096] = "";
    char words[5][16];
    for (int used = 0; sscanf(table, "%15s %15s %15s %15s %15s%n", words[0], words[1], words[2],
                              words[3], words[4], &used) == 5;
         table += used)
        snprintf(text + strlen(text), sizeof text - strlen(text), "tile %s\ncorners %s %s %s %s\n",
                 words[0], words[1], words[2], words[4], words[3]);
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, strlen(text), &set);
    assert_int_equal(info_of(set).tile_count, 27);
    return keep_tileset(set);
}

tg_tileset *shared_set(tg_context *owner, int number) {
    static const char *const files[][2] = {{"Summer", NULL},        {"Castle", NULL},
                                           {"Knots", "Standard"},   {"Knots", "Dense"},
                                           {"Circuit", "Turnless"}, {"Rooms", NULL}};
    need_shared_data();
    if (number == SHARED_SETS - 1)
        return terrain_set(owner);
    char path[96];
    snprintf(path, sizeof path, SHARED_DATA "simple-tiled/%s.xml", files[number][0]);
    return imported(owner, path, files[number][1]);
}

tg_tileset *random_set(tg_context *owner, uint32_t prototypes, uint32_t colours, bool turning) {
    size_t size = (size_t)prototypes * 96 + 1;
    char *text = scratch(size, 1);
    size_t length = 0;
    for (uint32_t i = 0; i < prototypes; i++) {
        length +=
            (size_t)snprintf(text + length, size - length, "tile t%u\nweight %u\n%sedges", i,
                             1 + random_below(4), turning && random_below(2) ? "rotate\n" : "");
        for (int side = 0; side < 4; side++) {
            uint32_t colour = random_below(colours);
            length += (size_t)snprintf(text + length, size - length,
                                       colour % 5 == 3   ? " a%u/b"
                                       : colour % 5 == 4 ? " b/a%u"
                                                         : " c%u",
                                       colour - (colour % 5 == 4));
        }
        text[length++] = '\n';
    }
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, length, &set);
    return keep_tileset(set);
}

tg_tiling *example_from_text(const char *path, uint32_t wrap) {
    const char *text = read_whole(path, NULL);
    uint32_t *cells = scratch(strlen(text), sizeof *cells);
    char letters[32] = "";
    char(*names)[2] = scratch(sizeof letters, sizeof *names);
    tg_prototype prototypes[sizeof letters] = {0};
    uint32_t count = 0;
    for (const char *letter = text; *letter != '\0'; letter++) {
        size_t tile = strcspn(letters, (char[]){*letter, '\0'});
        if (*letter == '\n')
            continue;
        letters[tile] = names[tile][0] = *letter;
        prototypes[tile].name = names[tile];
        cells[count++] = (uint32_t)tile;
    }
    tg_tileset *set = NULL;
    tg_tiling *example = NULL;
    uint32_t width = (uint32_t)strcspn(text, "\n");
    OK(tg_tileset_create, context,
       DESC(tg_tileset_desc, .prototypes = prototypes,
            .prototype_count = (uint32_t)strlen(letters)),
       &set);
    OK(tg_tiling_create_stored, keep_tileset(set),
       DESC(tg_stored_desc, .wrap = wrap, .rect = {0, 0, width, count / width}, .tiles = cells),
       &example);
    return keep_tiling(example);
}

tg_tileset *learned_from_text(const char *path, uint32_t wrap, tg_learn_desc desc) {
    tg_tileset *set = NULL;
    desc.size = sizeof desc;
    OK(tg_tileset_learn, example_from_text(path, wrap), &desc, &set);
    return keep_tileset(set);
}

// For colours of one property and at most two parts.
static bool is_reverse(const char *a, const char *b) {
    const char *slash = strchr(a, '/');
    if (slash == NULL)
        return strcmp(a, b) == 0;
    char reversed[64];
    snprintf(reversed, sizeof reversed, "%s/%.*s", slash + 1, (int)(slash - a), a);
    return strcmp(reversed, b) == 0;
}

bool tiles_agree(const tg_tileset *set, uint32_t tile, uint32_t side, uint32_t neighbour,
                 uint32_t facing) {
    const char *ours = tg_tileset_edge(set, tile, side);
    const char *theirs = tg_tileset_edge(set, neighbour, facing);
    const char *corner = tg_tileset_corner(set, tile, side);
    if (corner == NULL)
        return strcmp(ours, theirs) == 0;
    if (*ours == '\0' && *corner == '\0')
        return tg_tileset_fits(set, tile, side, neighbour) != 0;
    uint32_t round = tg_tileset_corner(set, tile, 4) == NULL   ? 4
                     : tg_tileset_corner(set, tile, 6) == NULL ? 6
                                                               : 8;
    return *ours != '-' && is_reverse(ours, theirs) &&
           strcmp(corner, tg_tileset_corner(set, neighbour, (facing + 1) % round)) == 0 &&
           strcmp(tg_tileset_corner(set, tile, (side + 1) % round),
                  tg_tileset_corner(set, neighbour, facing)) == 0;
}

tg_tiling_info tiling_info_of(const tg_tiling *tiling) {
    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_get_info, tiling, &info);
    return info;
}

size_t expect_valid(const tg_tiling *tiling) {
    tg_tiling_info info = tiling_info_of(tiling);
    const tg_rect *rect = &info.rect;
    size_t tiles = info_of(info.tileset).tile_count;
    // Each pair is compared once: 0 for not yet.
    uint8_t *agreed = tiles <= 300 && info.link_count == 0 ? calloc(tiles * tiles, 8) : NULL;
    size_t empty = 0;
    for (int64_t i = 0; i < (int64_t)rect->width * rect->height * info.levels; i++) {
        tg_cell cell = {rect->x + i % rect->width, rect->y + i / rect->width % rect->height,
                        (uint32_t)(i / rect->width / rect->height), 0};
        uint32_t tile = tg_tiling_tile_3d(tiling, cell.x, cell.y, cell.level);
        tg_neighbour around[8];
        size_t count = 0;
        empty += tile == TG_NO_TILE;
        tg_tiling_neighbours(tiling, cell.x, cell.y, cell.level, around, 8, &count, NULL);
        for (size_t k = 0; tile != TG_NO_TILE && k < count; k++) {
            size_t pair = (tile * tiles + around[k].cell.tile) * 8 + around[k].side;
            if ((agreed == NULL || !agreed[pair]) &&
                !tiles_agree(info.tileset, tile, around[k].side, around[k].cell.tile,
                             around[k].facing))
                fail_msg("cell (%lld, %lld) does not fit on side %u", (long long)cell.x,
                         (long long)cell.y, around[k].side);
            if (agreed != NULL)
                agreed[pair] = 1;
        }
    }
    free(agreed);
    return empty;
}

uint32_t *cells_of(const tg_tiling *tiling, size_t *count) {
    tg_tiling_info info = tiling_info_of(tiling);
    int64_t width = info.rect.width;
    *count = (size_t)width * info.rect.height * info.levels;
    uint32_t *cells = scratch(*count, sizeof *cells);
    for (int64_t i = 0; i < (int64_t)*count; i++)
        cells[i] = tg_tiling_tile_3d(tiling, info.rect.x + i % width,
                                     info.rect.y + i / width % info.rect.height,
                                     (uint32_t)(i / width / info.rect.height));
    return cells;
}

size_t count_named(const tg_tiling *tiling, const char *start) {
    const tg_tileset *set = tiling_info_of(tiling).tileset;
    size_t count = 0;
    size_t found = 0;
    const uint32_t *cells = cells_of(tiling, &count);
    for (size_t i = 0; i < count; i++)
        found += cells[i] != TG_NO_TILE &&
                 strncmp(tile_info_of(set, cells[i]).name, start, strlen(start)) == 0;
    return found;
}

tg_tiling *solved(tg_tileset *set, tg_solve_desc desc) {
    desc.size = sizeof desc;
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_solved, set, &desc, &tiling, NULL);
    assert_int_equal(expect_valid(keep_tiling(tiling)), 0);
    return tiling;
}

// A host with a provider of its own: the tile set's text gives roads and trees, and the host adds
// heights, ponds and a custom component. All memory comes from one fixed buffer.
#include <stdio.h>
#include <string.h>

#include <tilegen/tilegen.h>

enum { FIELD, POND }; // The prototypes that the provider tells apart, in the order of the text.
enum { FOOTSTEP_SOUND = 1, WIDTH = 72, HEIGHT = 24 };

static const char tiles[] =
    "tile field\n edges grass\n points 0 0.2,0.3 0.7,0.8\n"
    "tile pond\n edges grass\n weight 0.7\n"
    "tile lane\n edges grass road grass road\n weight 0.4\n path 0.2 0,0.5 1,0.5\n"
    "tile end\n edges grass road grass grass\n orientations 0 2\n weight 0.2\n"
    " path 0.2 0.5,0.5 1,0.5\n";

// A dome that is 0 all round the tile, so that any two tiles join.
static float dome(float u, float v) {
    return 16 * u * (1 - u) * v * (1 - v);
}

static tg_status heights(void *user, const tg_samples *samples, float *out) {
    const float *relief = user;
    for (size_t i = 0; i < samples->count; i++)
        out[i] = relief[samples->prototypes[i]] * dome(samples->u[i], samples->v[i]);
    return TG_OK;
}

static tg_status is_water(void *user, const tg_samples *samples, uint8_t *out) {
    (void)user;
    for (size_t i = 0; i < samples->count; i++)
        out[i] = samples->prototypes[i] == POND && dome(samples->u[i], samples->v[i]) > 0.4F;
    return TG_OK;
}

static const void *component(void *user, uint32_t prototype, uint32_t id) {
    (void)user;
    return id != FOOTSTEP_SOUND ? NULL
           : prototype == FIELD ? "rustle"
           : prototype == POND  ? "splash"
                                : "crunch";
}

static tg_status print_world(const tg_tiling *world, tg_error *error) {
    static float height[HEIGHT][WIDTH];
    static uint8_t road[HEIGHT][WIDTH];
    static uint8_t water[HEIGHT][WIDTH];
    static tg_point trees[256];
    size_t tree_count = 0;
    tg_grid grid = {.x = -40, .y = 6000, .width = WIDTH, .height = HEIGHT, .step = 1};
    if (tg_tiling_heights(world, &grid, height[0], 0, error) ||
        tg_tiling_in_path(world, &grid, road[0], 0, error) ||
        tg_tiling_is_water(world, &grid, water[0], 0, error) ||
        tg_tiling_points(world, &grid, trees, 256, &tree_count, error))
        return error->status;

    char map[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++)
            map[y][x] = (char)(road[y][x]            ? '='
                               : water[y][x]         ? '~'
                               : height[y][x] > 0.7F ? '^'
                                                     : '.');
    }
    for (size_t i = 0; i < tree_count; i++)
        map[(int)(trees[i].y - (double)grid.y)][(int)(trees[i].x - (double)grid.x)] = 'T';
    for (int y = 0; y < HEIGHT; y++)
        printf("%.*s\n", WIDTH, map[y]);
    return TG_OK;
}

int main(void) {
    static char memory[64 * 1024];
    static float relief[] = {1, -1, 0, 0};
    tg_context_desc options = {.size = sizeof options, .edition = 2};
    tg_provider_desc slots = {.size = sizeof slots,
                              .prototype_count = 4,
                              .user = relief,
                              .heights = heights,
                              .is_water = is_water,
                              .component = component};
    tg_hashed_desc endless = {.size = sizeof endless, .seed = 7, .placement.tile_size = 6};
    tg_context_info info = {.size = sizeof info};
    tg_context *context = NULL;
    tg_provider *provider = NULL;
    tg_tileset *parsed = NULL;
    tg_tileset *set = NULL;
    tg_tiling *world = NULL;
    const void *sound = NULL;
    tg_error error;

    int failed =
        tg_arena_init(memory, sizeof memory, &options.allocator, &error) ||
        tg_context_create(&options, &context, &error) ||
        tg_tileset_parse(context, tiles, strlen(tiles), &parsed, &error) ||
        tg_provider_create(context, &slots, &provider, &error) ||
        tg_tileset_attach(parsed, provider, &set, &error) ||
        tg_tiling_create_hashed(set, &endless, &world, &error) || print_world(world, &error) ||
        tg_tileset_component(set, tg_tiling_tile(world, 0, 0), FOOTSTEP_SOUND, &sound, &error) ||
        tg_context_get_info(context, &info, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("footsteps at the origin: %s\ninstruction set: %s\n", (const char *)sound,
               tg_simd_name(info.simd));

    tg_tiling_release(world);
    tg_tileset_release(set);
    tg_tileset_release(parsed);
    tg_provider_release(provider);
    tg_context_release(context);
    return failed;
}

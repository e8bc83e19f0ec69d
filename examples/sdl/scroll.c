// Scrolls through an endless world, with a fixed budget of work in each frame. The arrow keys
// steer.
//     scroll examples/highlands.tileset [FRAMES PICTURE.bmp]
#include <SDL.h>
#include <stdio.h>

#include <tilegen/tilegen.h>

enum { WIDTH = 960, HEIGHT = 540, TILE = 8, CHUNK = 16, BUDGET = 2000, MOST_EVENTS = 32 };
// Chunks that are loaded together are never this many apart, so each has a place of its own.
enum { RING = 32 };

typedef struct game {
    tg_tileset *set;
    tg_chunk_world *world;
    SDL_Renderer *renderer;
    SDL_Texture *chunks[RING][RING]; // A pixel for each cell.
    int64_t x, y;                    // The pixel at the window's corner.
    int speed_x, speed_y;
    uint64_t work, most_work;
    tg_error error;
} game;

static int64_t chunk_of(int64_t pixel) {
    const int64_t side = (int64_t)TILE * CHUNK;
    return (pixel - (pixel < 0 ? side - 1 : 0)) / side;
}

static SDL_Texture **place_of(game *state, int64_t column, int64_t row) {
    return &state->chunks[(uint64_t)row % RING][(uint64_t)column % RING];
}

// A game would draw its own art. This takes the tile's preview, or that of the tile named for its
// corner.
static uint32_t colour_of(const tg_tileset *set, uint32_t tile) {
    tg_tile_info info = {.size = sizeof info};
    tg_tileset_get_tile(set, tile, &info, NULL);
    if (info.preview == 0 &&
        tg_tileset_find(set, tg_tileset_corner(set, tile, TG_NORTH_WEST), 0, &tile, NULL) == TG_OK)
        tg_tileset_get_tile(set, tile, &info, NULL);
    return info.preview;
}

static tg_status follow_event(game *state, const tg_chunk_event *event) {
    SDL_Texture **place = place_of(state, event->rect.x / CHUNK, event->rect.y / CHUNK);
    SDL_DestroyTexture(*place);
    *place = NULL;
    if (event->kind == TG_CHUNK_UNLOADED)
        return TG_OK;
    tg_tiling *chunk = NULL;
    uint32_t pixels[CHUNK * CHUNK];
    tg_status status = tg_chunk_world_region(state->world, &event->rect, &chunk, &state->error);
    for (int i = 0; i < CHUNK * CHUNK; i++)
        pixels[i] = colour_of(state->set, tg_tiling_tile(chunk, event->rect.x + i % CHUNK,
                                                         event->rect.y + i / CHUNK));
    tg_tiling_release(chunk);
    *place = SDL_CreateTexture(state->renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STATIC,
                               CHUNK, CHUNK);
    SDL_UpdateTexture(*place, NULL, pixels, CHUNK * sizeof *pixels);
    return status;
}

static tg_status stream(game *state) {
    // It reaches past the window's corners, so that chunks are there before they are seen.
    tg_focus focus = {(double)state->x + WIDTH / 2.0, (double)state->y + HEIGHT / 2.0,
                      0.75 * WIDTH};
    tg_chunk_event events[MOST_EVENTS];
    size_t count = 0;
    tg_status status = tg_chunk_world_update(state->world, &focus, 1, BUDGET, events, MOST_EVENTS,
                                             &count, &state->error);
    for (size_t i = 0; status == TG_OK && i < count; i++)
        status = follow_event(state, &events[i]);
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world_get_info(state->world, &info, NULL);
    state->most_work = SDL_max(state->most_work, info.work - state->work);
    state->work = info.work;
    return status;
}

static void draw(game *state) {
    SDL_RenderClear(state->renderer);
    for (int64_t row = chunk_of(state->y); row <= chunk_of(state->y + HEIGHT); row++) {
        for (int64_t column = chunk_of(state->x); column <= chunk_of(state->x + WIDTH); column++) {
            SDL_Rect target = {(int)(column * CHUNK * TILE - state->x),
                               (int)(row * CHUNK * TILE - state->y), CHUNK * TILE, CHUNK * TILE};
            if (*place_of(state, column, row) != NULL)
                SDL_RenderCopy(state->renderer, *place_of(state, column, row), NULL, &target);
        }
    }
}

// Returns 0 once the player has had enough.
static int steer(game *state) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        SDL_Keycode key = event.type == SDL_KEYDOWN ? event.key.keysym.sym : SDLK_UNKNOWN;
        if (event.type == SDL_QUIT || key == SDLK_ESCAPE)
            return 0;
        state->speed_x =
            SDL_clamp(state->speed_x + (key == SDLK_RIGHT) - (key == SDLK_LEFT), -16, 16);
        state->speed_y = SDL_clamp(state->speed_y + (key == SDLK_DOWN) - (key == SDLK_UP), -16, 16);
    }
    state->x += state->speed_x;
    state->y += state->speed_y;
    return 1;
}

static int save_picture(game *state, const char *path) {
    SDL_Surface *picture =
        SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 24, SDL_PIXELFORMAT_BGR24);
    draw(state);
    int failed = picture == NULL ||
                 SDL_RenderReadPixels(state->renderer, NULL, SDL_PIXELFORMAT_BGR24, picture->pixels,
                                      picture->pitch) != 0 ||
                 SDL_SaveBMP(picture, path) != 0;
    SDL_FreeSurface(picture);
    return failed;
}

static int open_world(game *state, const char *path) {
    const tg_chunk_world_desc desc = {
        .size = sizeof desc, .seed = 7, .chunk_size = CHUNK, .placement.tile_size = TILE};
    tg_context_desc options = {.size = sizeof options, .edition = 2};
    tg_context *context = NULL;
    size_t length = 0;
    char *text = SDL_LoadFile(path, &length);
    int failed = text == NULL || tg_context_create(&options, &context, &state->error) ||
                 tg_tileset_parse(context, text, length, &state->set, &state->error) ||
                 tg_chunk_world_create(state->set, &desc, &state->world, &state->error);
    tg_context_release(context);
    SDL_free(text);
    return failed;
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 4) {
        fputs("usage: scroll SET.tileset [FRAMES PICTURE.bmp]\n", stderr);
        return 2;
    }
    static game state = {.speed_x = 4, .speed_y = -2};
    SDL_Window *window = NULL;
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, argc == 2 ? "1" : "0");
    int failed = open_world(&state, argv[1]) || SDL_Init(SDL_INIT_VIDEO) != 0 ||
                 SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, 0, &window, &state.renderer) != 0;
    for (long frame = 0;
         !failed && (argc == 2 || frame < SDL_strtol(argv[2], NULL, 10)) && steer(&state);
         frame++) {
        failed = stream(&state) != TG_OK;
        draw(&state);
        SDL_RenderPresent(state.renderer);
    }
    failed = failed || (argc == 4 && save_picture(&state, argv[3]));
    if (failed)
        fprintf(stderr, "scroll: %s\n",
                state.error.status != TG_OK ? state.error.message : SDL_GetError());
    else
        printf("most work in a frame: %llu\n", (unsigned long long)state.most_work);
    SDL_Quit();
    tg_chunk_world_release(state.world);
    tg_tileset_release(state.set);
    return failed;
}

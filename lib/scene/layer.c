#include "scene/layer.h"

#include "scene/drawn.h"
#include "store/envelope.h"
#include "tilegen/track.h"

// Takes the next line if it is a row of a sketch. A "|" may close the row, too.
static bool take_sketch_row(tgi_scanner *scanner, tgi_text *row) {
    tgi_scanner ahead = *scanner;
    if (!tgi_scan_line(&ahead))
        return false;
    tgi_text rest = ahead.line;
    if (tgi_text_word(&(tgi_text){rest.bytes, rest.length}).bytes[0] != '|')
        return false;
    tgi_text_cut(&rest, '|');
    *row = tgi_text_cut(&rest, '|');
    *scanner = ahead;
    return true;
}

// Counts the row's characters, and if `ink` is not NULL, marks those that are neither "." nor
// blank.
static uint32_t read_sketch_row(tgi_text row, uint8_t *ink) {
    uint32_t count = 0;
    for (size_t i = 0; i < row.length; i++) {
        if (!tgi_continues_character(row.bytes[i]) && ink != NULL)
            ink[count] = row.bytes[i] != '.' && !tgi_is_blank(row.bytes[i]);
        count += !tgi_continues_character(row.bytes[i]);
    }
    return count;
}

static tg_status make_sketch_layer(tgi_scanner *scanner, tgi_pool *scratch, tg_placement placement,
                                   tg_tiling **tiling, tg_error *error) {
    uint32_t width = 0;
    uint32_t height = 0;
    tgi_text row;
    for (tgi_scanner ahead = *scanner; take_sketch_row(&ahead, &row); height++)
        width = (uint32_t)tgi_max_size(width, read_sketch_row(row, NULL));
    if (width == 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "a sketch needs rows on the next lines, such as |..##..");
    TG_TRY(tgi_check_area(scratch->context, width, height, "the sketch", error));
    uint8_t *ink;
    TG_ALLOC(scratch, ink, (uint64_t)width * height, error);
    for (size_t y = 0; take_sketch_row(scanner, &row); y++)
        read_sketch_row(row, ink + y * width);
    return tgi_create_drawn_tiling(scratch->context, ink, width, height, placement, tiling, error);
}

tg_status tgi_read_scene_file(const tg_scene_desc *scene, const char *name, tgi_text *bytes,
                              tg_error *error) {
    const void *lent = NULL;
    size_t length = 0;
    if (scene->read == NULL)
        return TG_FAIL(error, TG_E_NOT_FOUND, "\"%s\" cannot be read, since the desc has no `read`",
                       name);
    if (scene->read(scene->user, name, &lent, &length) != TG_OK || lent == NULL)
        return TG_FAIL(error, TG_E_CALLBACK, "\"%s\" could not be read", name);
    *bytes = (tgi_text){lent, length};
    return TG_OK;
}

// Reads the recipe's set or program, or with `second` its tiling of `*set`.
static tg_status load_layer_file(tg_context *context, const tg_scene_desc *scene,
                                 const tgi_recipe *recipe, bool second, tg_tileset **set,
                                 tg_layer *layer, tg_error *error) {
    const char *name = recipe->files[second];
    tgi_text file;
    TG_TRY(tgi_read_scene_file(scene, name, &file, error));
    const char *bytes = file.bytes;
    size_t length = file.length;
    tg_program_desc seeded = {.size = sizeof seeded, .seed = recipe->seed};
    tg_status status =
        second ? tg_tiling_load(*set, bytes, length, &layer->tiling, error)
        : recipe->kind == TG_PROGRAM_LAYER
            ? tg_program_parse(context, bytes, length, &seeded, &layer->program, error)
        : tgi_is_sealed(bytes, length) ? tg_tileset_load(context, bytes, length, set, error)
                                       : tg_tileset_parse(context, bytes, length, set, error);
    if (status != TG_OK && error != NULL && error->line > 0)
        tgi_add_context(error, "%s:%u:%u", name, error->line, error->column);
    else if (status != TG_OK)
        tgi_add_context(error, "%s", name);
    return status;
}

static tg_status make_layer_set(tg_context *context, const tg_scene_desc *scene,
                                const tgi_recipe *recipe, tg_tileset **set, tg_error *error) {
    tg_noise_desc noise = recipe->noise;
    tg_poisson_desc poisson = recipe->poisson;
    noise.seed = poisson.seed = recipe->seed;
    // Corner colours are what keeps noise from showing its grid.
    noise.corner_colours = noise.variants != 0 ? 2 : 0;
    return recipe->kind == TG_NOISE_LAYER ? tg_tileset_create_noise(context, &noise, set, error)
           : recipe->kind == TG_POISSON_LAYER
               ? tg_tileset_create_poisson(context, &poisson, set, error)
               : load_layer_file(context, scene, recipe, false, set, &(tg_layer){0}, error);
}

// The text's version names every choice that an edition would otherwise make.
static tg_status solve_layer(tg_tileset *set, uint32_t version, const tgi_recipe *recipe,
                             tg_tiling **tiling, tg_error *error) {
    tg_solve_desc desc = {.size = sizeof desc,
                          .order = version == 1 ? TG_ORDER_ROWS : TG_ORDER_WINDING,
                          .steering = version == 1 ? TG_STEERING_BLUNT : TG_STEERING_LIGHT,
                          .seed = recipe->seed,
                          .rect = {0, 0, recipe->grid[0], recipe->grid[1]},
                          .placement = recipe->placement,
                          .biome = recipe->biome};
    return tg_tiling_create_solved(set, &desc, tiling, NULL, error);
}

static tg_status lay_set(tg_tileset *set, const tg_scene_desc *scene, uint32_t version,
                         const tgi_recipe *recipe, tg_layer *layer, tg_error *error) {
    switch (recipe->kind) {
    case TG_STORED_LAYER:
        return load_layer_file(set->object.pool.context, scene, recipe, true, &set, layer, error);
    case TG_SOLVED_LAYER:
        return solve_layer(set, version, recipe, &layer->tiling, error);
    case TG_WORLD_LAYER:
        return tgi_begin_world_layer(set, recipe->placement, &layer->tiling, error);
    default:
        return tg_tiling_create_hashed(set,
                                       &(tg_hashed_desc){.size = sizeof(tg_hashed_desc),
                                                         .seed = recipe->seed,
                                                         .placement = recipe->placement,
                                                         .biome = recipe->biome},
                                       &layer->tiling, error);
    }
}

static tg_status make_river_layer(tg_context *context, const tgi_recipe *recipe, tg_tiling **tiling,
                                  tg_error *error) {
    tg_river_desc desc = recipe->river;
    desc.width = recipe->grid[0];
    desc.height = recipe->grid[1];
    desc.seed = recipe->seed;
    desc.placement = recipe->placement;
    return tg_tiling_create_river(context, &desc, tiling, error);
}

tg_status tgi_make_layer(tgi_scanner *scanner, tgi_pool *scratch, const tg_scene_desc *scene,
                         uint32_t version, const tgi_recipe *recipe, tg_layer *layer,
                         tg_error *error) {
    tg_context *context = scratch->context;
    tg_tileset *set = NULL;
    switch (recipe->kind) {
    case TG_SKETCH_LAYER:
        return make_sketch_layer(scanner, scratch, recipe->placement, &layer->tiling, error);
    case TG_TRACK_LAYER:
        return tg_tiling_create_track(context,
                                      &(tg_track_desc){sizeof(tg_track_desc), recipe->grid[0],
                                                       recipe->grid[1], recipe->road, recipe->seed,
                                                       recipe->number, recipe->placement},
                                      &layer->tiling, error);
    case TG_RIVER_LAYER:
        return make_river_layer(context, recipe, &layer->tiling, error);
    case TG_PROGRAM_LAYER:
        return load_layer_file(context, scene, recipe, false, &set, layer, error);
    default:
        TG_TRY(make_layer_set(context, scene, recipe, &set, error));
    }
    tg_status status = lay_set(set, scene, version, recipe, layer, error);
    tg_tileset_release(set);
    return status;
}

tg_status tgi_make_layer_world(const tg_scene_desc *scene, uint32_t version,
                               const tgi_recipe *recipe, tg_program *const guides[TG_WORLD_GUIDES],
                               tg_tiling *layer, tg_error *error) {
    tg_chunk_world_desc desc = recipe->world;
    desc.schedule = version == 1 && guides[0] == NULL ? TG_SCHEDULE_BLOCKS : TG_SCHEDULE_QUILT;
    desc.seed = recipe->seed;
    desc.placement = recipe->placement;
    desc.biome = recipe->biome;
    desc.memory_limit = scene->memory_limit;
    desc.progress = scene->progress;
    desc.user = scene->user;
    tg_guide_desc given[TG_WORLD_GUIDES];
    for (size_t i = 0; i < TG_WORLD_GUIDES; i++) {
        given[i] = recipe->guides[i].desc;
        given[i].program = guides[i];
    }
    return tgi_finish_world_layer(layer, desc, given, error);
}

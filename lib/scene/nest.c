// Texts wait in a list, not on the stack: an outer one stops at a `scene` layer, and goes on when
// the inner one is compiled. Worlds are made last, when their guides are compiled and it is known
// how many share the memory.
#include "scene/nest.h"

#include "base/abi.h"
#include "base/format.h"
#include "scene/text.h"

enum {
    DEEPEST_SCENE = 8,
    MOST_INNER_SCENES = 256,
    MOST_SCENE_WORLDS = 256,
    LONGEST_SHOWN_FILE = 64
};

typedef struct nested_text {
    tgi_scene_text text;
    struct nested_text *outer, *earlier;
    uint32_t depth;
    const char *prefix; // Of its worlds' names.
    const char *origin; // The statement of the host's text that leads to it.
} nested_text;

typedef struct waiting_world {
    nested_text *owner; // NULL once it is made.
    uint32_t layer;
} waiting_world;

typedef struct scene_reader {
    tg_scene *scene;
    tgi_pool scratch;
    const tg_scene_desc *desc;
    bool allow_worlds;
    nested_text *top, *latest;
    uint32_t inner_count;
    waiting_world *waiting; // One for each of the scene's worlds.
    tg_error *error;
} scene_reader;

// An error in an inner text names its file and place, and points at the host's text.
static tg_status blame_text(const scene_reader *reader, const nested_text *nested,
                            tg_status status) {
    tg_error *error = reader->error;
    if (status == TG_OK || status == TG_E_MEMORY || nested->outer == NULL || error == NULL)
        return status;
    // Only the end of a long name, so that the cause still fits.
    const char *file = nested->text.file;
    for (size_t left = tgi_text_of(file).length;
         left > LONGEST_SHOWN_FILE || tgi_continues_character(*file); left--)
        file++;
    tgi_add_context(error, "%s%s:%u:%u", file != nested->text.file ? "..." : "", file, error->line,
                    error->column);
    tgi_source_point(reader->top->text.scanner.source, nested->origin, error);
    return status;
}

static tg_status blame_layer(const scene_reader *reader, nested_text *nested, const char *place,
                             tg_status status) {
    nested->text.scanner.place = place;
    return blame_text(reader, nested,
                      tgi_scanner_end(&nested->text.scanner, status, reader->error));
}

static tg_status join_names(tgi_pool *pool, const char *prefix, const char *name, const char *end,
                            const char **joined, tg_error *error) {
    size_t size = tgi_text_of(prefix).length + tgi_text_of(name).length + sizeof ".";
    char *bytes;
    TG_ALLOC(pool, bytes, size, error);
    tgi_format(bytes, size, "%s%s%s", prefix, name, end);
    *joined = bytes;
    return TG_OK;
}

// Lists the text's last layer among the scene's worlds.
static tg_status note_world(scene_reader *reader, nested_text *nested) {
    tg_scene *scene = reader->scene;
    tg_error *error = reader->error;
    uint32_t count = scene->world_count;
    uint32_t number = nested->text.layer_count - 1;
    const tg_layer *layer = &nested->text.layers[number];
    if (!reader->allow_worlds)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a scene with a world is not one tiling; call tg_scene_create, and then "
                       "tg_scene_region for each part");
    if (count == MOST_SCENE_WORLDS)
        return TG_FAIL(error, TG_E_LIMIT, "a scene and the scenes in it have at most %d worlds",
                       MOST_SCENE_WORLDS);
    TG_GROW(&reader->scratch, reader->waiting, count + 1, error);
    TG_GROW(&scene->object.pool, scene->worlds, count + 1, error);
    TG_TRY(join_names(&scene->object.pool, nested->prefix, layer->name, "",
                      &scene->worlds[count].name, error));
    bool made = tgi_world_of_layer(layer->tiling) != NULL;
    reader->waiting[count] = (waiting_world){made ? NULL : nested, number};
    scene->lent_count += made;
    scene->worlds[scene->world_count++].layer = layer->tiling;
    tg_tiling_retain(layer->tiling);
    return TG_OK;
}

static tg_status give_world(scene_reader *reader, const tg_world_layer *given) {
    TG_REQUIRE(given->world, reader->error);
    tg_layer layer = {.name = given->name, .reach = given->reach, .reserved = given->reserved};
    TG_TRY(tgi_create_world_layer(given->world, &layer.tiling, reader->error));
    tg_status status = tgi_give_layer(&reader->top->text, &layer, reader->error);
    tg_tiling_release(layer.tiling);
    TG_TRY(status);
    return note_world(reader, reader->top);
}

static tg_status give_host_layers(scene_reader *reader) {
    const tg_scene_desc *desc = reader->desc;
    tg_error *error = reader->error;
    TG_TRY(tgi_check_reserved(desc->reserved, error));
    if (desc->layer_count > TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT, "there are %u layers; the most is %d", desc->layer_count,
                       TG_MOST_PROGRAM_LAYERS);
    if (desc->layer_count > 0)
        TG_REQUIRE(desc->layers, error);
    if (desc->world_count > 0)
        TG_REQUIRE(desc->worlds, error);
    for (uint32_t i = 0; i < desc->layer_count; i++)
        TG_TRY_AT(tgi_give_layer(&reader->top->text, &desc->layers[i], error), error, "layers[%u]",
                  i);
    for (uint32_t i = 0; i < desc->world_count; i++)
        TG_TRY_AT(give_world(reader, &desc->worlds[i]), error, "worlds[%u]", i);
    return TG_OK;
}

static tg_status add_text(scene_reader *reader, uint64_t seed) {
    nested_text *nested;
    TG_ALLOC(&reader->scratch, nested, 1, reader->error);
    nested->text = (tgi_scene_text){
        .scratch = &reader->scratch, .desc = reader->desc, .seed = seed, .frame = TG_PLAIN_FRAME};
    nested->prefix = "";
    nested->earlier = reader->latest;
    reader->latest = nested;
    return TG_OK;
}

static tg_status check_inner_scene(scene_reader *reader, const nested_text *outer,
                                   const char *file) {
    for (const nested_text *around = outer; around->outer != NULL; around = around->outer) {
        if (tgi_text_equal(tgi_text_of(around->text.file), tgi_text_of(file)))
            return TG_FAIL(reader->error, TG_E_SYNTAX, "\"%s\" would be a layer of itself", file);
    }
    if (outer->depth == DEEPEST_SCENE)
        return TG_FAIL(reader->error, TG_E_LIMIT,
                       "scenes lie at most %d deep in each other; is one a layer of itself?",
                       DEEPEST_SCENE);
    if (reader->inner_count++ == MOST_INNER_SCENES)
        return TG_FAIL(reader->error, TG_E_LIMIT, "a scene has at most %d others in it",
                       MOST_INNER_SCENES);
    return TG_OK;
}

// Begins the scene that is the last layer of `outer`, as the reader's latest text.
static tg_status open_inner_scene(scene_reader *reader, nested_text *outer,
                                  const tgi_recipe *recipe) {
    tg_error *error = reader->error;
    tgi_text bytes;
    TG_TRY(check_inner_scene(reader, outer, recipe->files[0]));
    TG_TRY(tgi_check_placement(recipe->placement, 1, error));
    TG_TRY(tgi_read_scene_file(reader->desc, recipe->files[0], &bytes, error));
    TG_TRY(add_text(reader, recipe->seed));
    nested_text *inner = reader->latest;
    inner->outer = outer;
    inner->depth = outer->depth + 1;
    inner->origin = outer->outer != NULL ? outer->origin : recipe->place;
    inner->text.file = recipe->files[0];
    inner->text.frame = recipe->placement;
    if (inner->text.frame.tile_size == 0)
        inner->text.frame.tile_size = 1;
    TG_TRY(join_names(&reader->scratch, outer->prefix,
                      outer->text.layers[outer->text.layer_count - 1].name, ".", &inner->prefix,
                      error));
    TG_TRY_AT(tgi_begin_text(&inner->text, bytes, error), error, "%s", inner->text.file);
    return TG_OK;
}

static tg_status read_texts(scene_reader *reader) {
    for (nested_text *nested = reader->top; nested != NULL;) {
        const tgi_recipe *stop = NULL;
        TG_TRY(blame_text(reader, nested, tgi_read_layers(&nested->text, &stop, reader->error)));
        if (stop == NULL) {
            const nested_text *outer = nested->outer;
            tg_tiling **tiling = outer != NULL
                                     ? &outer->text.layers[outer->text.layer_count - 1].tiling
                                     : &reader->scene->whole;
            TG_TRY(
                blame_text(reader, nested, tgi_compile_text(&nested->text, tiling, reader->error)));
            nested = nested->outer;
        } else if (stop->kind == TG_WORLD_LAYER) {
            TG_TRY(blame_layer(reader, nested, stop->place, note_world(reader, nested)));
        } else {
            TG_TRY(
                blame_layer(reader, nested, stop->place, open_inner_scene(reader, nested, stop)));
            nested = reader->latest;
        }
    }
    return TG_OK;
}

// The first guide that reads a world which is not made yet, or TG_WORLD_GUIDES.
static size_t find_waiting_guide(const waiting_world *world) {
    size_t k = 0;
    while (k < TG_WORLD_GUIDES && tgi_can_guide(world->owner->text.extras[world->layer].guides[k]))
        k++;
    return k;
}

static tg_status make_waiting_world(scene_reader *reader, uint32_t number, uint32_t sharers) {
    nested_text *owner = reader->waiting[number].owner;
    const tgi_text_layer *extra = &owner->text.extras[reader->waiting[number].layer];
    tg_tiling *layer = reader->scene->worlds[number].layer;
    tg_scene_desc share = *reader->desc;
    if (share.memory_limit > 0)
        share.memory_limit = share.memory_limit > sharers ? share.memory_limit / sharers : 1;
    tg_status status = tgi_make_layer_world(&share, owner->text.version, extra->recipe,
                                            extra->guides, layer, reader->error);
    if (status != TG_OK && share.memory_limit > 0 && sharers > 1)
        tgi_add_context(reader->error, "with 1/%u of the scene's memory_limit", sharers);
    reader->waiting[number].owner = NULL;
    return blame_layer(reader, owner, extra->recipe->place, status);
}

static tg_status refuse_circle(const scene_reader *reader, const waiting_world *world) {
    const tgi_recipe *recipe = world->owner->text.extras[world->layer].recipe;
    tgi_text value = recipe->guides[find_waiting_guide(world) != 0].value;
    return blame_layer(reader, world->owner, value.bytes,
                       TG_FAIL(reader->error, TG_E_SYNTAX,
                               "\"%.*s\" cannot be a guide, since it depends on a world that would "
                               "guide itself; use a value from before that world is read",
                               TG_TEXT(value)));
}

// Each after those that its guides read.
static tg_status make_worlds(scene_reader *reader) {
    uint32_t sharers = reader->scene->world_count - reader->scene->lent_count;
    for (uint32_t made = 0; made < sharers;) {
        const waiting_world *stuck = NULL;
        uint32_t before = made;
        for (uint32_t i = 0; i < reader->scene->world_count; i++) {
            if (reader->waiting[i].owner == NULL)
                continue;
            if (find_waiting_guide(&reader->waiting[i]) < TG_WORLD_GUIDES) {
                stuck = stuck != NULL ? stuck : &reader->waiting[i];
                continue;
            }
            TG_TRY(make_waiting_world(reader, i, sharers));
            made++;
        }
        if (made == before && stuck != NULL)
            return refuse_circle(reader, stuck);
    }
    return TG_OK;
}

static tg_status read_nest(scene_reader *reader, tgi_text bytes) {
    TG_TRY(add_text(reader, reader->desc->seed));
    reader->top = reader->latest;
    TG_TRY(give_host_layers(reader));
    TG_TRY(tgi_begin_text(&reader->top->text, bytes, reader->error));
    TG_TRY(read_texts(reader));
    return make_worlds(reader);
}

tg_status tgi_read_scene(tg_scene *scene, tgi_text bytes, const tg_scene_desc *desc,
                         bool allow_worlds, tg_error *error) {
    scene_reader reader = {.scene = scene,
                           .scratch = {scene->object.pool.context, NULL},
                           .desc = desc,
                           .allow_worlds = allow_worlds,
                           .error = error};
    tg_status status = read_nest(&reader, bytes);
    for (const nested_text *nested = reader.latest; nested != NULL; nested = nested->earlier)
        tgi_release_text(&nested->text);
    tgi_pool_clear(&reader.scratch);
    return status;
}

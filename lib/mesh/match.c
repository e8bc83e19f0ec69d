// The tile matcher, after Scholz (2019), chapter 3: a colour for each different profile.
//
// A hash of rounded vertices would split profiles that are nearly equal. Here a profile is filed
// under two of its measurements, looked for in the neighbouring buckets too, and then compared.
#include "base/abi.h"
#include "base/format.h"
#include "base/hash.h"
#include "base/maths.h"
#include "mesh/profile.h"
#include "tiles/builder.h"
#include "tiles/orientation.h"

enum { FACE_PARTS = 8, MIRROR = 4, KNOWN_MATCH_FLAGS = 15 };

typedef struct known_profile {
    tgi_profile profile;
    bool is_face;
    uint32_t colour;
    uint32_t next; // In its bucket, plus 1.
} known_profile;

typedef struct matcher {
    tg_tileset *set;
    const tgi_mesh_library *library;
    tgi_pool scratch;
    uint32_t flags;
    double tolerance; // In tiles.
    known_profile *known;
    uint32_t known_count, shape_count;
    uint32_t *buckets;
    uint32_t bucket_mask;
    uint64_t *spans;
} matcher;

static uint32_t *bucket_near(const matcher *match, const tgi_profile *profile, int dx, int dy) {
    int64_t places[2];
    for (size_t half = 0; half < 2; half++) {
        const double *probes = profile->probes + half * TG_PROBES / 2;
        double mean = (probes[0] + probes[1] + probes[2] + probes[3]) / 4;
        places[half] = tgi_floor(tgi_clamp(mean / (3 * match->tolerance), -1e15, 1e15));
    }
    return &match->buckets[tgi_mix((uint64_t)(places[0] + dx) * TG_GOLDEN_RATIO +
                                   (uint64_t)(places[1] + dy)) &
                           match->bucket_mask];
}

// The earliest that matches, or NULL.
static const known_profile *find_profile(const matcher *match, const tgi_profile *profile,
                                         bool is_face) {
    const known_profile *found = NULL;
    for (int near = 0; near < 9; near++) {
        for (uint32_t link = *bucket_near(match, profile, near % 3 - 1, near / 3 - 1); link != 0;
             link = match->known[link - 1].next) {
            const known_profile *known = &match->known[link - 1];
            if (known->is_face == is_face && (found == NULL || known < found) &&
                tgi_profiles_match(profile, &known->profile, match->tolerance, match->flags,
                                   match->spans))
                found = known;
        }
    }
    return found;
}

static tg_status remember_profile(matcher *match, const tgi_profile *profile, bool is_face,
                                  tgi_text colour, tg_error *error) {
    TG_GROW(&match->scratch, match->known, match->known_count + 1, error);
    uint32_t *bucket = bucket_near(match, profile, 0, 0);
    known_profile *known = &match->known[match->known_count++];
    *known = (known_profile){*profile, is_face, 0, *bucket};
    *bucket = match->known_count;
    return tgi_add_colour(match->set, colour, false, &known->colour, error);
}

static tg_status name_side(matcher *match, const tgi_profile *profile, tg_error *error) {
    tgi_profile mirrored;
    TG_TRY(tgi_profile_turned(&match->scratch, profile, MIRROR, &mirrored, error));
    bool symmetric =
        tgi_profiles_match(profile, &mirrored, match->tolerance, match->flags, match->spans);
    uint32_t number = ++match->shape_count;
    char name[32];
    if (symmetric)
        return remember_profile(match, profile, false,
                                (tgi_text){name, tgi_format(name, sizeof name, "s%u", number)},
                                error);
    TG_TRY(remember_profile(
        match, profile, false,
        (tgi_text){name, tgi_format(name, sizeof name, "s%ua/s%ub", number, number)}, error));
    return remember_profile(
        match, &mirrored, false,
        (tgi_text){name, tgi_format(name, sizeof name, "s%ub/s%ua", number, number)}, error);
}

// The rim has eight halves of sides. Those that a symmetry of the profile swaps get one letter, so
// that the colour is as symmetric as the profile is.
static tg_status name_face(matcher *match, const tgi_profile *profile, tg_error *error) {
    const tgi_text all_different = tgi_text_of("a/b/c/d/e/f/g/h");
    tgi_profile turned[FACE_PARTS];
    char letters[] = "abcdefgh";
    uint32_t symmetries = 0;
    for (uint32_t orientation = 0; orientation < FACE_PARTS; orientation++) {
        char moved[2 * FACE_PARTS];
        TG_TRY(
            tgi_profile_turned(&match->scratch, profile, orientation, &turned[orientation], error));
        if (!tgi_profiles_match(profile, &turned[orientation], match->tolerance, match->flags,
                                match->spans))
            continue;
        symmetries++;
        TG_TRY(tgi_colour_orient_face(all_different, orientation, moved, error));
        for (size_t part = 0; part < FACE_PARTS; part++)
            letters[part] =
                (char)(moved[2 * part] < letters[part] ? moved[2 * part] : letters[part]);
    }
    uint32_t number = ++match->shape_count;
    char name[TG_LONGEST_NAME];
    char oriented[TG_LONGEST_NAME];
    size_t length = symmetries == FACE_PARTS ? tgi_format(name, sizeof name, "f%u", number) : 0;
    for (size_t part = 0; symmetries < FACE_PARTS && part < FACE_PARTS; part++)
        length += tgi_format(name + length, sizeof name - length, "%sf%u%c", part > 0 ? "/" : "",
                             number, letters[part]);
    for (uint32_t orientation = 0; orientation < FACE_PARTS; orientation++) {
        TG_TRY(tgi_colour_orient_face((tgi_text){name, length}, orientation, oriented, error));
        if (orientation == 0 || find_profile(match, &turned[orientation], true) == NULL)
            TG_TRY(remember_profile(match, &turned[orientation], true, (tgi_text){oriented, length},
                                    error));
    }
    return TG_OK;
}

static tg_status colour_side(matcher *match, const tg_mesh *mesh, uint32_t side, uint32_t *colour,
                             tg_error *error) {
    tgi_profile profile;
    TG_TRY(tgi_profile_of(&match->scratch, match->library, mesh, side, &profile, error));
    if (profile.count == 0)
        return tgi_add_colour(match->set, tgi_text_of("void"), false, colour, error);
    TG_GROW(&match->scratch, match->spans, profile.count, error);
    const known_profile *known = find_profile(match, &profile, side >= TG_SIDES);
    if (known != NULL) {
        *colour = known->colour;
        tgi_free(&match->scratch, profile.segments);
        return TG_OK;
    }
    uint32_t first = match->known_count;
    TG_TRY(side >= TG_SIDES ? name_face(match, &profile, error)
                            : name_side(match, &profile, error));
    *colour = match->known[first].colour;
    return TG_OK;
}

static tg_status match_prototype(matcher *match, const tg_match_desc *desc, uint32_t number,
                                 tg_error *error) {
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(match->set, tgi_text_of(desc->names[number]), &prototype, error));
    prototype->orientations = desc->flags & TG_MATCH_MIRRORS ? TG_ORIENT_ALL : TG_ORIENT_TURNS;
    prototype->weight = desc->weights != NULL ? desc->weights[number] : 1;
    TG_TRY(tgi_check_weight((double)prototype->weight, error));
    for (uint32_t side = 0; side < tgi_side_count(match->set->topology); side++)
        TG_TRY(colour_side(match, &match->library->models[number].mesh, side,
                           &prototype->outline.edges[side], error));
    return TG_OK;
}

static tg_status match_prototypes(matcher *match, const tg_match_desc *desc, tg_provider *provider,
                                  tg_error *error) {
    match->set->tile_size = (double)match->library->tile_size;
    match->tolerance = (double)match->library->tolerance / match->set->tile_size;
    while (match->bucket_mask < 16 * desc->prototype_count)
        match->bucket_mask = match->bucket_mask * 2 + 1;
    TG_ALLOC(&match->scratch, match->buckets, match->bucket_mask + 1, error);
    for (uint32_t i = 0; i < desc->prototype_count; i++)
        TG_TRY_AT(match_prototype(match, desc, i, error), error, "meshes[%u]", i);
    return tgi_add_layer(match->set, (tgi_layer){provider, 0, desc->prototype_count}, error);
}

tg_status tg_tileset_create_matched(tg_context *context, const tg_match_desc *desc,
                                    tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tg_match_desc options;
    TG_TRY(TG_READ_DESC(tg_match_desc, &options, desc, error));
    if (options.flags > KNOWN_MATCH_FLAGS)
        return TG_FAIL(error, TG_E_ARGUMENT, "flags is 0x%x; use TG_MATCH_* bits", options.flags);
    if (options.prototype_count > 0)
        TG_REQUIRE(options.names, error);
    tg_provider *provider = NULL;
    TG_TRY(tgi_mesh_provider_create(context, &options, &provider, error));
    tg_status status = tgi_tileset_begin(
        context, options.flags & TG_MATCH_CUBES ? TG_TOPOLOGY_CUBE : TG_TOPOLOGY_SQUARE, tileset,
        error);
    if (status == TG_OK) {
        matcher match = {.set = *tileset,
                         .library = provider->slots.user,
                         .scratch = {context, NULL},
                         .flags = options.flags};
        status =
            tgi_tileset_end(tileset, match_prototypes(&match, &options, provider, error), error);
        tgi_pool_clear(&match.scratch);
    }
    tg_provider_release(provider);
    return status;
}

// With `opposed`, as the neighbour on that side sees it.
static tg_status profile_of_tile(tgi_pool *pool, const tg_tileset *set, uint32_t tile,
                                 uint32_t side, bool opposed, tgi_profile *profile,
                                 tg_error *error) {
    const tgi_mesh_library *library = NULL;
    const tg_mesh *mesh = NULL;
    TG_TRY(tgi_find_mesh(set, tile, &library, &mesh, error));
    uint32_t orientation = set->tiles[tile].orientation;
    tgi_profile own;
    TG_TRY(tgi_profile_of(pool, library, mesh, tgi_own_side(set->topology, orientation, side), &own,
                          error));
    return tgi_profile_turned(pool, &own,
                              side >= TG_SIDES                     ? orientation
                              : (orientation >= MIRROR) != opposed ? MIRROR
                                                                   : 0,
                              profile, error);
}

tg_status tg_tileset_outline_gap(const tg_tileset *tileset, uint32_t tile, uint32_t side,
                                 uint32_t neighbour, float *gap, tg_error *error) {
    TG_REQUIRE(tileset, error);
    TG_REQUIRE(gap, error);
    if (!tgi_is_square(tileset->topology) || side >= tgi_side_count(tileset->topology))
        return TG_FAIL(error, TG_E_ARGUMENT, "side %u is not one of a matched square or cube",
                       side);
    tgi_pool scratch = {tileset->object.pool.context, NULL};
    tgi_profile ours;
    tgi_profile theirs;
    tg_status status = profile_of_tile(&scratch, tileset, tile, side, false, &ours, error);
    if (status == TG_OK)
        status = profile_of_tile(&scratch, tileset, neighbour,
                                 tgi_opposite(tileset->topology, side), true, &theirs, error);
    if (status == TG_OK)
        *gap =
            (float)tgi_min(tgi_profile_gap(&ours, &theirs) * tileset->tile_size, (double)FLT_MAX);
    tgi_pool_clear(&scratch);
    return status;
}

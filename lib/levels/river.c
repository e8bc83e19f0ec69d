// A river as a tiling, with its barriers and the trees on its banks.
#include "base/abi.h"
#include "base/bits.h"
#include "levels/course.h"
#include "tiles/sample.h"

enum {
    RIVER_BARRIERS = 1,
    RIVER_TREES,
    MISSES_BEFORE_HALVING = 64,
    MOST_HALVINGS = 24,
    MOST_BARRIERS = 1 << 20
};

typedef struct river_plan {
    tgi_pool pool;
    tg_river_desc desc;
    tgi_course course;
    tg_barrier *barriers; // In cells.
    uint32_t barrier_count;
    tg_point *points;
    uint32_t point_count;
} river_plan;

// Maung's tables 1 and 2, by type: the lanes that it blocks, and as bits the types that may follow.
static const uint8_t blocked_lanes[] = {0, 1, 3, 2, 6, 4, 5};
static const uint8_t following_types[] = {0x7e, 0x1c, 0x30, 0x76, 0x06, 0x1c, 0x1c};

static tg_status place_barriers(river_plan *plan, tg_error *error) {
    const tgi_vector *line = plan->course.line;
    double spacing = (double)plan->desc.barrier_spacing;
    tgi_random random = {tgi_hash(plan->desc.seed, RIVER_BARRIERS)};
    uint32_t type = 0;
    double ahead = spacing;
    for (uint32_t i = 1; spacing > 0 && i < plan->course.point_count; i++) {
        double length = tgi_distance_between(line[i - 1], line[i]);
        tgi_vector way = {(line[i].x - line[i - 1].x) / length,
                          (line[i].y - line[i - 1].y) / length};
        while (ahead < length) {
            if (plan->barrier_count == MOST_BARRIERS)
                return TG_FAIL(error, TG_E_LIMIT,
                               "a river has at most %d barriers; space them further",
                               MOST_BARRIERS);
            type = tgi_random_member(&random, following_types[type]);
            TG_GROW(&plan->pool, plan->barriers, plan->barrier_count + 1, error);
            plan->barriers[plan->barrier_count++] = (tg_barrier){line[i - 1].x + way.x * ahead,
                                                                 line[i - 1].y + way.y * ahead,
                                                                 way.x,
                                                                 way.y,
                                                                 type,
                                                                 blocked_lanes[type]};
            ahead += spacing;
        }
        ahead -= length;
    }
    return TG_OK;
}

static tg_status check_river_lists(tg_river_desc *desc, tg_error *error) {
    static const tg_river_section whole = {0, 1};
    TG_TRY(tgi_default_count(&desc->term_count, 0, 64, "term_count", error));
    desc->sections = desc->section_count > 0 ? desc->sections : &whole;
    TG_TRY(tgi_default_count(&desc->section_count, 1, 256, "section_count", error));
    TG_REQUIRE(desc->sections, error);
    for (uint32_t i = 0; i < desc->section_count; i++) {
        if (!tgi_within((double)desc->sections[i].share, 1e-30, 1e30))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "the share of sections[%u] must be from 1e-30 to 1e30", i);
    }
    for (uint32_t i = 0; i < desc->term_count; i++) {
        TG_REQUIRE(desc->terms, error);
        if (!(tgi_abs((double)desc->terms[i].cosine) + tgi_abs((double)desc->terms[i].sine) <=
              2.0 * desc->height))
            return TG_FAIL(error, TG_E_RANGE, "terms[%u] would take the river far off the map", i);
    }
    return TG_OK;
}

// The caller clears the pool, also after a failure.
static tg_status plan_river(river_plan *plan, const tg_river_desc *given, tg_error *error) {
    tg_river_desc *desc = &plan->desc;
    const tg_context *context = plan->pool.context;
    TG_REQUIRE(context, error);
    TG_TRY(TG_READ_DESC(tg_river_desc, desc, given, error));
    TG_TRY(tgi_check_placement(desc->placement, 1, error));
    TG_TRY(tgi_default_count(&desc->width, 24, 4096, "width", error));
    TG_TRY(tgi_default_count(&desc->height, 12, 4096, "height", error));
    TG_TRY(tgi_default_count(&desc->first_row, desc->height / 2 + 1, desc->height, "first_row",
                             error));
    TG_TRY(
        tgi_default_count(&desc->last_row, desc->height / 2 + 1, desc->height, "last_row", error));
    TG_TRY(tgi_default_count(&desc->wander, 2, 4096, "wander", error));
    TG_TRY(tgi_default_count(&desc->trees, 0, 1 << 22, "trees", error));
    TG_TRY(tgi_default_real(&desc->river_width, 0.6F, 0.01F, 0.9F, "river_width", error));
    if (desc->barrier_spacing != 0)
        TG_TRY(tgi_default_real(&desc->barrier_spacing, 0, 0.01F, 1e9F, "barrier_spacing", error));
    TG_TRY(tgi_default_real(&desc->tree_distance, 0, 0, 4096, "tree_distance", error));
    TG_TRY(check_river_lists(desc, error));
    TG_TRY(tgi_plot_course(desc, &plan->pool, &plan->course, error));
    return place_barriers(plan, error);
}

typedef struct river_content {
    tg_provider *shapes;
    uint32_t *kinds;
} river_content;

static tg_status river_flags(void *user, const tg_samples *samples, uint8_t *flags) {
    const tg_provider_desc *slots = &((const river_content *)user)->shapes->slots;
    return slots->in_path(slots->user, samples, flags);
}

static tg_status river_distances(void *user, const tg_samples *samples, float *distances) {
    const tg_provider_desc *slots = &((const river_content *)user)->shapes->slots;
    return slots->path_distances(slots->user, samples, distances);
}

static const void *river_section(void *user, uint32_t prototype, uint32_t id) {
    return id == TG_COMPONENT_SECTION && prototype > 0
               ? &((const river_content *)user)->kinds[prototype]
               : NULL;
}

static void release_river_content(void *user) {
    tg_provider_release(((river_content *)user)->shapes);
}

static tg_status provide_river(tg_provider *provider, const tgi_course *course, tg_error *error) {
    river_content *content = provider->slots.user;
    provider->slots = (tg_provider_desc){.prototype_count = course->prototype_count,
                                         .user = content,
                                         .release = release_river_content,
                                         .in_path = river_flags,
                                         .path_distances = river_distances,
                                         .is_water = river_flags,
                                         .component = river_section};
    TG_ALLOC(&provider->object.pool, content->kinds, course->prototype_count, error);
    tgi_memcpy(content->kinds, course->kinds, course->prototype_count * sizeof *course->kinds);
    return tg_provider_create_shapes(
        provider->object.pool.context,
        &(tg_shapes_desc){sizeof(tg_shapes_desc), course->shape_count, course->shapes},
        &content->shapes, error);
}

// Trees in square bins, each of which holds about one in the end.
typedef struct tree_bins {
    double side;
    int64_t columns, rows;
    uint32_t *newest, *older; // Each is a tree plus 1, or 0.
} tree_bins;

static bool is_clear_of_trees(const tree_bins *bins, const tg_point *trees, tgi_vector at,
                              double distance) {
    for (int64_t row = tgi_floor(tgi_max(0, at.y - distance) / bins->side);
         row < bins->rows && (double)row * bins->side < at.y + distance; row++) {
        for (int64_t column = tgi_floor(tgi_max(0, at.x - distance) / bins->side);
             column < bins->columns && (double)column * bins->side < at.x + distance; column++) {
            for (uint32_t tree = bins->newest[row * bins->columns + column]; tree != 0;
                 tree = bins->older[tree - 1]) {
                tgi_vector away = {trees[tree - 1].x - at.x, trees[tree - 1].y - at.y};
                if (away.x * away.x + away.y * away.y < distance * distance)
                    return false;
            }
        }
    }
    return true;
}

// `river` has cells of size 1 from the origin.
static tg_status plant_trees(river_plan *plan, const tg_tiling *river, tg_error *error) {
    const tg_river_desc *desc = &plan->desc;
    const float bank = 0.08F;
    tree_bins bins = {.side = tgi_sqrt((double)desc->width * desc->height / desc->trees)};
    bins.columns = tgi_floor(desc->width / bins.side) + 1;
    bins.rows = tgi_floor(desc->height / bins.side) + 1;
    TG_ALLOC(&plan->pool, bins.newest, (uint64_t)(bins.columns * bins.rows), error);
    TG_ALLOC(&plan->pool, bins.older, desc->trees, error);
    tgi_random random = {tgi_hash(desc->seed, RIVER_TREES)};
    double distance = desc->tree_distance != 0 ? (double)desc->tree_distance : 0.65 * bins.side;
    for (uint32_t misses = 0, halvings = 0; plan->point_count < desc->trees;) {
        tgi_vector at = {tgi_random_share(&random) * desc->width, 0};
        float from_water = 0;
        at.y = tgi_random_share(&random) * desc->height;
        if (is_clear_of_trees(&bins, plan->points, at, distance))
            TG_TRY(tg_tiling_path_distance_at(river, at.x, at.y, bank, &from_water, error));
        if (from_water == bank) {
            uint32_t *newest = &bins.newest[tgi_floor(at.y / bins.side) * bins.columns +
                                            tgi_floor(at.x / bins.side)];
            bins.older[plan->point_count] = *newest;
            plan->points[plan->point_count++] =
                (tg_point){.x = at.x, .y = at.y, .kind = TG_POINT_TREE};
            *newest = plan->point_count;
            misses = 0;
        } else if (++misses % MISSES_BEFORE_HALVING == 0) {
            distance /= 2;
            if (++halvings > MOST_HALVINGS)
                return TG_FAIL(error, TG_E_UNSOLVABLE,
                               "only %u of %u trees found dry land; make the river narrower",
                               plan->point_count, desc->trees);
        }
    }
    return TG_OK;
}

static tg_status furnish_river(river_plan *plan, const tg_tiling *river, tg_error *error) {
    TG_ALLOC(&plan->pool, plan->points, plan->desc.trees + 2 * (uint64_t)plan->barrier_count,
             error);
    if (plan->desc.trees > 0)
        TG_TRY(plant_trees(plan, river, error));
    for (uint32_t i = 0; i < 3 * plan->barrier_count; i++) {
        const tg_barrier *barrier = &plan->barriers[i / 3];
        double right = ((double)(i % 3) - 1) * (double)plan->desc.river_width / 3;
        if (barrier->lanes >> i % 3 & 1)
            plan->points[plan->point_count++] = (tg_point){.x = barrier->x - barrier->dy * right,
                                                           .y = barrier->y + barrier->dx * right,
                                                           .kind = TG_POINT_BARRIER};
    }
    return TG_OK;
}

static tg_status lay_river(const river_plan *plan, tg_tileset *set, tg_placement placement,
                           tg_tiling **tiling, tg_error *error) {
    TG_TRY(tgi_stored_begin(set,
                            &(tg_stored_desc){.rect = {0, 0, plan->desc.width, plan->desc.height},
                                              .placement = placement},
                            tiling, error));
    tgi_memcpy((*tiling)->cells, plan->course.cells,
               tgi_cell_count(*tiling) * sizeof *plan->course.cells);
    return TG_OK;
}

// The caller releases `*set` and `*plain`.
static tg_status build_river(river_plan *plan, tg_tileset **set, tg_tiling **plain,
                             tg_tiling **tiling, tg_error *error) {
    tg_provider *provider = NULL;
    TG_TRY(tgi_provider_begin(plan->pool.context, sizeof(river_content), &provider, error));
    TG_TRY(tgi_provider_end(&provider, provide_river(provider, &plan->course, error)));
    TG_TRY(tgi_create_provided_set(plan->pool.context, plan->course.prototypes,
                                   plan->course.prototype_count, provider, set, error));
    TG_TRY(lay_river(plan, *set, (tg_placement){0}, plain, error));
    TG_TRY(furnish_river(plan, *plain, error));
    TG_TRY(lay_river(plan, *set, plan->desc.placement, tiling, error));
    return tgi_place_points(*tiling, plan->points, plan->point_count, error);
}

tg_status tg_tiling_create_river(tg_context *context, const tg_river_desc *desc, tg_tiling **tiling,
                                 tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    river_plan plan = {.pool = {context, NULL}};
    tg_tileset *set = NULL;
    tg_tiling *plain = NULL;
    tg_status status = plan_river(&plan, desc, error);
    status = status == TG_OK ? build_river(&plan, &set, &plain, tiling, error) : status;
    tg_tiling_release(plain);
    tg_tileset_release(set);
    tgi_pool_clear(&plan.pool);
    return tgi_tiling_end(tiling, status);
}

tg_status tg_river_barriers(tg_context *context, const tg_river_desc *desc, tg_barrier *barriers,
                            size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, barriers, sizeof *barriers, capacity, count, error));
    river_plan plan = {.pool = {context, NULL}};
    tg_status status = plan_river(&plan, desc, error);
    tg_placement place = plan.desc.placement;
    double size = place.tile_size != 0 ? place.tile_size : 1;
    for (uint32_t i = 0; status == TG_OK && i < plan.barrier_count; i++) {
        tg_barrier barrier = plan.barriers[i];
        barrier.x = place.origin_x + barrier.x * size;
        barrier.y = place.origin_y + barrier.y * size;
        tgi_listing_add(&listing, &barrier);
    }
    tgi_pool_clear(&plan.pool);
    return status == TG_OK ? tgi_listing_end(&listing, error) : status;
}

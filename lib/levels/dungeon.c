// A dungeon's corridors and doors. Each wall has one place for a door, and corridors run from those
// round the other rooms.
#include "automata/ground.h"
#include "base/abi.h"
#include "base/hash.h"
#include "levels/regions.h"
#include "levels/rooms.h"
#include "tiles/tiling.h"

typedef struct dungeon_plan {
    tgi_pool pool;
    tg_dungeon_desc desc;
    tgi_rooms rooms;
    uint8_t *ground; // With a cell more on each side.
    uint32_t stride;
    tg_corridor *corridors;
    uint32_t corridor_count;
} dungeon_plan;

static uint32_t dungeon_cell(const dungeon_plan *plan, int64_t x, int64_t y) {
    return (uint32_t)((y + 1) * plan->stride + x + 1);
}

static void mark_room(const dungeon_plan *plan, uint32_t number, uint32_t *labels) {
    tg_rect room = plan->rooms.floors[number];
    for (int64_t y = room.y - 1; y <= room.y + room.height; y++) {
        tgi_memset(labels + dungeon_cell(plan, room.x - 1, y), 0xff,
                   (room.width + 2) * sizeof *labels);
        if (y >= room.y && y < room.y + room.height)
            tgi_memset(plan->ground + dungeon_cell(plan, room.x, y), TG_GROUND_FLOOR, room.width);
    }
    tgi_random random = {tgi_hash(tgi_hash(plan->desc.seed, 1), number)};
    for (int side = 0; side < 4; side++) {
        int64_t along = tgi_random_below(&random, side < 2 ? room.width : room.height);
        labels[side < 2 ? dungeon_cell(plan, room.x + along,
                                       side == 0 ? room.y - 2 : room.y + room.height + 1)
                        : dungeon_cell(plan, side == 2 ? room.x - 2 : room.x + room.width + 1,
                                       room.y + along)] = number + 1;
    }
}

// From where two rooms' grounds meet to one's door.
static void dig_to_door(const dungeon_plan *plan, const tgi_survey *survey, uint32_t cell,
                        tg_corridor *corridor, size_t end) {
    corridor->rooms[end] = tgi_nearest_region(survey, cell) - 1;
    for (uint32_t last = 0; cell != last;
         last = cell, cell = tgi_step_home(survey, cell), corridor->length++)
        plan->ground[cell] = TG_GROUND_CORRIDOR;
    tg_rect room = plan->rooms.floors[corridor->rooms[end]];
    tg_cell *door = &corridor->doors[end];
    *door = (tg_cell){tgi_clamp_int(cell % plan->stride - 1, room.x - 1, room.x + room.width),
                      tgi_clamp_int(cell / plan->stride - 1, room.y - 1, room.y + room.height), 0,
                      TG_GROUND_DOOR};
    plan->ground[dungeon_cell(plan, door->x, door->y)] = TG_GROUND_DOOR;
    corridor->length++;
}

static tg_status dig_dungeon(dungeon_plan *plan, tg_error *error) {
    const tgi_rooms *rooms = &plan->rooms;
    TG_TRY(tgi_check_area(plan->pool.context, rooms->width + UINT64_C(2),
                          rooms->height + UINT64_C(2), "the dungeon", error));
    plan->stride = rooms->width + 2;
    tgi_survey survey = {
        .width = plan->stride, .height = rooms->height + 2, .region_count = rooms->count};
    size_t cells = (size_t)survey.width * survey.height;
    TG_ALLOC(&plan->pool, plan->ground, cells, error);
    TG_ALLOC(&plan->pool, survey.labels, cells, error);
    tgi_memset(plan->ground, TG_GROUND_ROCK, cells);
    tgi_memset(survey.labels, 0xff, cells * sizeof *survey.labels);
    for (int64_t y = 1; y + 1 < rooms->height; y++)
        tgi_memset(survey.labels + dungeon_cell(plan, 1, y), 0,
                   (rooms->width - 2) * sizeof *survey.labels);
    for (uint32_t room = 0; room < rooms->count; room++)
        mark_room(plan, room, survey.labels);
    TG_TRY(tgi_survey_regions(&survey, &plan->pool, error));
    TG_ALLOC(&plan->pool, plan->corridors, survey.meeting_count, error);
    tgi_random random = {tgi_hash(plan->desc.seed, 2)};
    for (const tgi_meeting *meeting = survey.meetings;
         meeting != NULL && meeting < survey.meetings + survey.meeting_count; meeting++) {
        if (!meeting->needed && tgi_random_share(&random) >= (double)plan->desc.loops)
            continue;
        tg_corridor *corridor = &plan->corridors[plan->corridor_count++];
        corridor->loop = !meeting->needed;
        for (size_t end = 0; end < 2; end++)
            dig_to_door(plan, &survey, meeting->cells[end], corridor, end);
    }
    return TG_OK;
}

// The caller clears the pool, also after a failure.
static tg_status plan_dungeon(dungeon_plan *plan, const tg_dungeon_desc *given, tg_error *error) {
    tg_dungeon_desc *desc = &plan->desc;
    const tg_context *context = plan->pool.context;
    TG_REQUIRE(context, error);
    TG_TRY(TG_READ_DESC(tg_dungeon_desc, desc, given, error));
    TG_TRY(tgi_check_reserved(desc->reserved, error));
    TG_TRY(tgi_default_count(&desc->rooms, 40, 1 << 16, "rooms", error));
    TG_TRY(tgi_default_count(&desc->least_side,
                             desc->most_side > 0 && desc->most_side < 4 ? desc->most_side : 4, 256,
                             "least_side", error));
    TG_TRY(tgi_default_count(&desc->most_side, desc->least_side > 11 ? desc->least_side : 11, 256,
                             "most_side", error));
    TG_TRY(tgi_default_real(&desc->keep, 0.5F, 0, 1, "keep", error));
    TG_TRY(tgi_default_real(&desc->spread, 0, 0, 1e6F, "spread", error));
    TG_TRY(tgi_default_real(&desc->loops, 0.15F, 0, 1, "loops", error));
    if (desc->least_side > desc->most_side)
        return TG_FAIL(error, TG_E_ARGUMENT, "least_side is %u, which is more than most_side, %u",
                       desc->least_side, desc->most_side);
    return tgi_scatter_rooms(desc, &plan->pool, &plan->rooms, error);
}

// In corridors from the first room.
static tg_status find_furthest_room(dungeon_plan *plan, uint32_t *furthest, tg_error *error) {
    uint32_t *heads; // Of each room's list of corridor ends, plus 1.
    uint32_t *later;
    uint32_t *queue;
    TG_ALLOC(&plan->pool, heads, plan->rooms.count, error);
    TG_ALLOC(&plan->pool, queue, plan->rooms.count, error);
    TG_ALLOC(&plan->pool, later, 2 * (uint64_t)plan->corridor_count, error);
    for (uint32_t end = 0; end < 2 * plan->corridor_count; end++) {
        uint32_t *head = &heads[plan->corridors[end / 2].rooms[end % 2]];
        later[end] = *head;
        *head = end + 1;
    }
    // A room that has been reached keeps its list in the queue, and has none any more.
    uint32_t count = 1;
    queue[0] = heads[0];
    heads[0] = *furthest = 0;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t end = queue[i]; end != 0; end = later[end - 1]) {
            uint32_t other = plan->corridors[(end - 1) / 2].rooms[end % 2];
            if (heads[other] == 0)
                continue;
            queue[count++] = heads[other];
            heads[ *furthest = other] = 0;
        }
    }
    return TG_OK;
}

static tg_status build_dungeon(dungeon_plan *plan, const tg_dungeon_desc *desc, tg_tiling **tiling,
                               tg_error *error) {
    uint32_t ends[2] = {0, 0};
    tg_point points[2];
    TG_TRY(plan_dungeon(plan, desc, error));
    TG_TRY(dig_dungeon(plan, error));
    TG_TRY(find_furthest_room(plan, &ends[1], error));
    for (uint32_t i = 0; i < 2; i++) {
        tg_rect room = plan->rooms.floors[ends[i]];
        points[i] = (tg_point){.x = (double)room.x + room.width / 2.0,
                               .y = (double)room.y + room.height / 2.0,
                               .kind = TG_POINT_ENTRANCE + i};
    }
    tg_stored_desc layout = {.rect = {0, 0, plan->rooms.width, plan->rooms.height},
                             .placement = plan->desc.placement};
    TG_TRY(tgi_create_walled_ground(plan->pool.context, &layout,
                                    plan->ground + dungeon_cell(plan, 0, 0), plan->stride, tiling,
                                    error));
    return tgi_place_points(*tiling, points, 2, error);
}

tg_status tg_tiling_create_dungeon(tg_context *context, const tg_dungeon_desc *desc,
                                   tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    dungeon_plan plan = {.pool = {context, NULL}};
    tg_status status = build_dungeon(&plan, desc, tiling, error);
    tgi_pool_clear(&plan.pool);
    return tgi_tiling_end(tiling, status);
}

tg_status tg_dungeon_rooms(tg_context *context, const tg_dungeon_desc *desc, tg_rect *rooms,
                           size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, rooms, sizeof *rooms, capacity, count, error));
    dungeon_plan plan = {.pool = {context, NULL}};
    tg_status status = plan_dungeon(&plan, desc, error);
    for (uint32_t i = 0; status == TG_OK && i < plan.rooms.count; i++)
        tgi_listing_add(&listing, &plan.rooms.floors[i]);
    tgi_pool_clear(&plan.pool);
    return status == TG_OK ? tgi_listing_end(&listing, error) : status;
}

tg_status tg_dungeon_corridors(tg_context *context, const tg_dungeon_desc *desc,
                               tg_corridor *corridors, size_t capacity, size_t *count,
                               tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, corridors, sizeof *corridors, capacity, count, error));
    dungeon_plan plan = {.pool = {context, NULL}};
    tg_status status = plan_dungeon(&plan, desc, error);
    status = status == TG_OK ? dig_dungeon(&plan, error) : status;
    for (uint32_t i = 0; i < plan.corridor_count; i++)
        tgi_listing_add(&listing, &plan.corridors[i]);
    tgi_pool_clear(&plan.pool);
    return status == TG_OK ? tgi_listing_end(&listing, error) : status;
}

// The Quilt schedule.
//
// A block takes after its rim. So if blocks only rework a background, the world keeps that
// background's mix for ever. Here the first layer grows each *patch* outwards from a tile that is
// drawn by weight alone, so that it meets the background only in its last few cells. The next three
// layers solve *seams* over the lines where patches meet, which is all that is left of the
// background. Every step starts from a valid tiling and ends in one, so one that fails costs looks,
// and never validity.
#include "world/block.h"

enum { SEEDS_ALONG_A_GROUP = 4, SEEDS_IN_A_GROUP = 16, GROUP_PURPOSE = 0x5eed };

// Each is shifted from the last by half a page along one axis, so that a page rests on only two.
void tgi_add_quilt_layers(tg_chunk_world *world) {
    uint32_t period = world->desc.block_size;
    int32_t half = (int32_t)period / 2;
    tgi_add_layer_of_pages(world, TG_PATCH, period, 0, 0);
    tgi_add_layer_of_pages(world, TG_SEAM, period, half, 0);
    tgi_add_layer_of_pages(world, TG_SEAM, period, half, half);
    tgi_add_layer_of_pages(world, TG_SEAM, period, 0, half);
}

// The patches of a group share out the range of draws in a random order. That way the mix of a few
// groups is already near that of the world.
static uint64_t draw_for_patch(const tg_chunk_world *world, tgi_page_key key, tgi_random *random) {
    uint64_t column = tgi_hash(tgi_hash(world->desc.seed, GROUP_PURPOSE),
                               (uint64_t)tgi_divide(key.i, SEEDS_ALONG_A_GROUP));
    tgi_random group = {tgi_hash(column, (uint64_t)tgi_divide(key.j, SEEDS_ALONG_A_GROUP))};
    uint32_t ranges[SEEDS_IN_A_GROUP];
    for (uint32_t i = 0; i < SEEDS_IN_A_GROUP; i++)
        ranges[i] = i;
    tgi_shuffle(&group, ranges, SEEDS_IN_A_GROUP);
    uint64_t range = ranges[tgi_modulo(key.j, SEEDS_ALONG_A_GROUP) * SEEDS_ALONG_A_GROUP +
                            tgi_modulo(key.i, SEEDS_ALONG_A_GROUP)];
    return range * (UINT64_MAX / SEEDS_IN_A_GROUP) + tgi_random_bits(random) / SEEDS_IN_A_GROUP;
}

// Seams of one width would show as a grid.
static void narrow_to_seam(int64_t *start, uint32_t *length, uint32_t period, tgi_random *random) {
    uint32_t least = period * 3 / 16;
    uint32_t before = least + tgi_random_below(random, least + 1);
    uint32_t after = least + tgi_random_below(random, least + 1);
    *start = period / 2 - before;
    *length = before + after;
}

// The second layer sews the upright lines. The third sews the level ones, and the last what those
// two left at their ends.
void tgi_plan_quilt_block(const tg_chunk_world *world, tgi_page_key key, tgi_random *random,
                          tgi_block_plan *plan) {
    uint32_t period = world->desc.block_size;
    tg_rect *window = &plan->window;
    plan->task = TG_REWORK;
    plan->order = key.layer == 0 ? TG_FROM_A_SEED : TG_WINDING;
    if (key.layer == 0)
        plan->draw = draw_for_patch(world, key, random);
    if (key.layer % 2 == 1)
        narrow_to_seam(&window->x, &window->width, period, random);
    if (key.layer >= 2)
        narrow_to_seam(&window->y, &window->height, period, random);
    plan->kept = *window;
}

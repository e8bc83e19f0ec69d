#include "solve/dead_ends.h"

#include "base/keys.h"
#include "solve/solver.h"

// A group's number is its side times the count of tiles, plus its class. Lists hold numbers plus 1,
// and end in 0.
typedef struct dead_end_search {
    const tgi_rules *rules;
    uint64_t *alive;
    uint32_t tile_count;
    uint32_t *first_member, *next_member;   // By group; by side and tile.
    uint32_t *first_watcher, *next_watcher; // By tile; by group.
    uint32_t *passed;                       // By group: how many of its partners are dead.
    uint64_t *stranded;                     // The groups that have none left, and are yet to die.
    size_t stranded_count;
    uint32_t *dead; // The tiles that died in this round.
} dead_end_search;

static void watch_next_partner(dead_end_search *search, uint32_t group) {
    const tgi_relation *relation = &search->rules->relations[group / search->tile_count];
    const uint32_t *start = relation->starts + group % search->tile_count;
    for (; start[0] + search->passed[group] < start[1]; search->passed[group]++) {
        uint32_t partner = relation->partners[start[0] + search->passed[group]];
        if (tgi_bit(search->alive, partner)) {
            search->next_watcher[group] = search->first_watcher[partner];
            search->first_watcher[partner] = group + 1;
            return;
        }
    }
    search->stranded[search->stranded_count++] = group;
}

static void form_groups(dead_end_search *search, uint32_t sides) {
    const uint32_t count = search->tile_count;
    for (uint32_t member = 0; member < sides * count; member++) {
        uint32_t side = member / count;
        if (!(tgi_tile_sides(search->rules->set, member % count) >> side & 1))
            continue;
        uint32_t group = side * count + search->rules->relations[side].class_of[member % count];
        if (search->first_member[group] == 0)
            watch_next_partner(search, group);
        search->next_member[member] = search->first_member[group];
        search->first_member[group] = member + 1;
    }
}

// A tile is blamed on the first of its sides that is stranded in the round in which it dies.
static void run_round(dead_end_search *search, tg_unplaceable *verdicts) {
    uint32_t deaths = 0;
    tgi_keys_sort(search->stranded, search->stranded_count);
    for (size_t i = 0; i < search->stranded_count; i++) {
        for (uint32_t next = search->first_member[search->stranded[i]]; next != 0;
             next = search->next_member[next - 1]) {
            uint32_t tile = (next - 1) % search->tile_count;
            if (!tgi_bit(search->alive, tile))
                continue;
            verdicts[tile] =
                (tg_unplaceable){tile, TG_UNPLACEABLE_DEAD_END, (next - 1) / search->tile_count};
            tgi_clear_bit(search->alive, tile);
            search->dead[deaths++] = tile;
        }
    }
    search->stranded_count = 0;
    for (uint32_t i = 0; i < deaths; i++) {
        for (uint32_t next = search->first_watcher[search->dead[i]]; next != 0;) {
            uint32_t group = next - 1;
            next = search->next_watcher[group];
            watch_next_partner(search, group);
        }
    }
}

static tg_status find_dead_ends(dead_end_search *search, tgi_pool *pool, tg_unplaceable *verdicts,
                                tg_error *error) {
    const uint32_t sides = tgi_sides_round(search->rules->set->topology);
    const uint32_t groups = sides * search->tile_count;
    TG_ALLOC(pool, search->first_member, groups, error);
    TG_ALLOC(pool, search->next_member, groups, error);
    TG_ALLOC(pool, search->first_watcher, search->tile_count, error);
    TG_ALLOC(pool, search->next_watcher, groups, error);
    TG_ALLOC(pool, search->passed, groups, error);
    TG_ALLOC(pool, search->stranded, groups, error);
    TG_ALLOC(pool, search->dead, search->tile_count, error);
    form_groups(search, sides);
    while (search->stranded_count > 0)
        run_round(search, verdicts);
    return TG_OK;
}

tg_status tgi_condemn_dead_ends(const tgi_rules *rules, uint64_t *alive, tg_unplaceable *verdicts,
                                tg_error *error) {
    tgi_pool pool = {rules->set->object.pool.context, NULL};
    dead_end_search search = {.rules = rules, .tile_count = rules->set->tile_count};
    search.alive = alive;
    tg_status status = find_dead_ends(&search, &pool, verdicts, error);
    tgi_pool_clear(&pool);
    return status;
}

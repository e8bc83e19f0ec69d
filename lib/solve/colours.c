#include "solve/colours.h"

#include "base/maths.h"
#include "solve/propagate.h"

// With more words than this, rows of bits are nearly all zeros, and lists are faster.
enum { MOST_ROW_WORDS = 16, ROW_ALIGNMENT = 64 };

// A set of so few words has so few domains that the memo does better.
enum { MOST_SMALL_WORDS = 3 };

// Where two rows of bits start in the table, in 32-bit words: the tiles that have a colour on some
// side, and those that fit them there. The table starts with an empty row.
typedef struct colour_rows {
    uint32_t own, fitting;
} colour_rows;

// A side's colours are the classes of its relation. The last two go by tile and then side.
typedef struct tgi_colours {
    const uint32_t *table;
    colour_rows *rows;  // NULL for a huge set.
    uint16_t *siblings; // For that: the next tile with the same colour, round a ring.
} tgi_colours;

// What a cell has still to pass on: nothing, its whole domain, or else what it has lost since the
// trail's entry at that offset, less FIRST_OFFSET.
enum { NOTHING_OWED, ALL_OWED, FIRST_OFFSET };

typedef struct tgi_debts {
    size_t *owed;        // By cell.
    uint16_t *listed;    // What the cell in hand has lost, or has left.
    uint64_t *forbidden; // For each side, the tiles that its neighbour must lose.
} tgi_debts;

// Lists the domain's tiles, or those that it has lost since it was `before`. It takes four at a
// time, whether or not there are so many, since the end of a loop is a missed branch.
TG_INLINE size_t list_tiles(const uint64_t *domain, const uint64_t *before, size_t words,
                            uint16_t *tiles) {
    size_t count = 0;
    for (size_t word = 0; word < words; word++) {
        uint64_t bits = domain[word] ^ (before != NULL ? before[word] : 0);
        if (words > MOST_ROW_WORDS && bits == 0)
            continue;
        do {
            TG_UNROLL
            for (int i = 0; i < 4; i++, bits &= bits - 1) {
                tiles[count] = (uint16_t)(word * 64 + tgi_lowest_bit(bits | UINT64_C(1) << 63));
                count += bits != 0;
            }
        } while (bits != 0);
    }
    return count;
}

static bool colour_lives_on(const tgi_solver *solver, uint32_t lost, size_t side,
                            const uint64_t *domain) {
    const uint16_t *siblings = solver->rules->colours->siblings + side;
    uint32_t sibling = siblings[(size_t)lost * solver->sides];
    while (sibling != lost && !tgi_bit(domain, sibling))
        sibling = siblings[(size_t)sibling * solver->sides];
    return sibling != lost;
}

// As forbid_by_rows. A colour whose first partner is in the sum has been added already.
static void forbid_by_lists(const tgi_solver *solver, size_t count, bool lost,
                            const uint64_t *domain) {
    for (size_t side = 0; side < solver->sides; side++) {
        const tgi_relation *relation = &solver->rules->relations[side];
        uint64_t *sum = solver->debts->forbidden + side * solver->words;
        tgi_bits_clear(sum, solver->words);
        for (size_t i = 0; i < count; i++) {
            uint32_t tile = solver->debts->listed[i];
            const uint32_t *start = relation->starts + relation->class_of[tile];
            if (start[0] == start[1] || tgi_bit(sum, relation->partners[start[0]]) ||
                (lost && colour_lives_on(solver, tile, side, domain)))
                continue;
            for (uint32_t k = start[0]; k < start[1]; k++)
                tgi_set_bit(sum, relation->partners[k]);
        }
        for (size_t word = 0; !lost && word < solver->words; word++)
            sum[word] = ~sum[word];
    }
}

// At the start a cell may change hundreds of times, and what has been passed on is of no more use.
static bool make_trail_room(tgi_solver *solver) {
    const size_t done = solver->head;
    if (!solver->starting || done < solver->trail_size / 2)
        return tgi_grow_trail(solver);
    solver->head = 0;
    solver->trail_size -= done;
    tgi_memmove(solver->trail, solver->trail + done, solver->trail_size * sizeof *solver->trail);
    for (size_t at = 0; at < solver->trail_size; at += solver->words + 1) {
        size_t *owed = &solver->debts->owed[solver->trail[at]];
        if (*owed == at + done + FIRST_OFFSET)
            *owed = at + FIRST_OFFSET;
    }
    return true;
}

#define TG_KERNEL_SOURCE "solve/colours_kernel.h"
#include "simd/each.h"

static uint32_t count_classes(const tgi_rules *rules, const tgi_relation *relation) {
    size_t count = 0;
    for (uint32_t tile = 0; tile < rules->set->tile_count; tile++)
        count = tgi_max_size(count, (size_t)relation->class_of[tile] + 1);
    return (uint32_t)count;
}

// Whether no tile fits two of a side's classes. `seen` is scratch.
static bool fits_one_class(const tgi_rules *rules, const tgi_relation *relation, uint64_t *seen) {
    tgi_bits_clear(seen, rules->words);
    for (uint32_t i = relation->starts[count_classes(rules, relation)]; i-- > 0;) {
        if (tgi_bit(seen, relation->partners[i]))
            return false;
        tgi_set_bit(seen, relation->partners[i]);
    }
    return true;
}

static uint64_t *aligned_rows(tgi_pool *pool, uint64_t words, tg_error *error) {
    uint64_t *rows = tgi_alloc(pool, words + TG_BLOCK_WORDS, sizeof *rows, error);
    return rows != NULL ? rows + (0 - (uintptr_t)rows) % ROW_ALIGNMENT / sizeof *rows : NULL;
}

// What fits a colour is one colour of the facing side, so the two share a row.
static tg_status fill_colour_rows(const tgi_rules *rules, tgi_pool *pool, tg_error *error) {
    const uint32_t sides = rules->relation_count;
    const uint32_t length = 2 * (uint32_t)rules->words;
    uint32_t firsts[TG_MOST_SIDES + 1] = {1};
    for (uint32_t side = 0; side < sides; side++)
        firsts[side + 1] = firsts[side] + count_classes(rules, &rules->relations[side]);
    uint64_t *table = aligned_rows(pool, (uint64_t)firsts[sides] * rules->words, error);
    if (table == NULL)
        return TG_E_MEMORY;
    rules->colours->table = (const uint32_t *)table;
    TG_ALLOC(pool, rules->colours->rows, (uint64_t)rules->set->tile_count * sides, error);
    for (uint32_t i = 0; i < rules->set->tile_count * sides; i++) {
        const tgi_relation *relation = &rules->relations[i % sides];
        const uint16_t *facing = rules->relations[relation->facing].class_of;
        uint32_t colour = relation->class_of[i / sides];
        const uint32_t *start = relation->starts + colour;
        tgi_set_bit(table + (firsts[i % sides] + colour) * rules->words, i / sides);
        rules->colours->rows[i].own = (firsts[i % sides] + colour) * length;
        if (start[0] < start[1])
            rules->colours->rows[i].fitting =
                (firsts[relation->facing] + facing[relation->partners[*start]]) * length;
    }
    return TG_OK;
}

static tg_status link_siblings(const tgi_rules *rules, tgi_pool *pool, tg_error *error) {
    const size_t sides = rules->relation_count;
    const uint32_t count = rules->set->tile_count;
    uint32_t *firsts; // By colour and side: its first tile, plus 1.
    TG_ALLOC(pool, firsts, count * sides, error);
    TG_ALLOC(pool, rules->colours->siblings, count * sides, error);
    for (size_t side = 0; side < sides; side++) {
        uint16_t *siblings = rules->colours->siblings + side;
        for (uint32_t tile = 0; tile < count; tile++) {
            uint32_t *first = &firsts[rules->relations[side].class_of[tile] * sides + side];
            *first = *first != 0 ? *first : tile + 1;
            siblings[tile * sides] = siblings[(*first - 1) * sides];
            siblings[(*first - 1) * sides] = (uint16_t)tile;
        }
    }
    tgi_free(pool, firsts);
    return TG_OK;
}

tg_status tgi_colours_build(tgi_rules *rules, tgi_pool *pool, tg_error *error) {
    uint32_t sides = tgi_side_count(rules->set->topology);
    if (rules->relation_count != sides || rules->words <= MOST_SMALL_WORDS)
        return TG_OK;
    uint64_t *seen;
    TG_ALLOC(pool, seen, rules->words, error);
    bool by_colour = true;
    for (uint32_t side = 0; by_colour && side < sides; side++)
        by_colour = fits_one_class(rules, &rules->relations[side], seen);
    tgi_free(pool, seen);
    if (!by_colour)
        return TG_OK;
    rules->words = (rules->words + TG_BLOCK_WORDS - 1) / TG_BLOCK_WORDS * TG_BLOCK_WORDS;
    TG_ALLOC(pool, rules->colours, 1, error);
    return rules->words <= MOST_ROW_WORDS && sides == TG_SIDES
               ? fill_colour_rows(rules, pool, error)
               : link_siblings(rules, pool, error);
}

tg_status tgi_colours_prepare(tgi_solver *solver, tg_error *error) {
    tgi_pool *pool = &solver->pool;
    TG_ALLOC(pool, solver->debts, 1, error);
    tgi_debts *debts = solver->debts;
    TG_ALLOC(pool, debts->owed, (uint64_t)solver->cell_count + 1, error);
    TG_ALLOC(pool, debts->listed, solver->words * 64 + 1, error);
    debts->forbidden = aligned_rows(pool, solver->sides * solver->words, error);
    return debts->forbidden != NULL ? TG_OK : TG_E_MEMORY;
}

static void set_debts(const tgi_solver *solver, size_t owed) {
    for (size_t at = solver->head; at < solver->trail_size; at += solver->words + 1)
        solver->debts->owed[solver->trail[at]] = owed;
}

bool tgi_propagate_by_colour(tgi_solver *solver) {
    set_debts(solver, ALL_OWED);
    bool settled = TG_DISPATCH(solver->pool.context->simd, pay_debts)(solver);
    set_debts(solver, NOTHING_OWED);
    return settled;
}

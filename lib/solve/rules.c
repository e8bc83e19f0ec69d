#include "solve/rules.h"

#include "base/keys.h"
#include "base/maths.h"
#include "solve/colours.h"

enum { MOST_DENSE_WORDS = 8 };

// The classes of one side.
typedef struct side_classes {
    tgi_names sockets; // The bytes of each class's socket.
    uint16_t *class_of;
    uint32_t *starts; // By class, into `members`.
    uint16_t *members;
} side_classes;

typedef struct rules_builder {
    tgi_rules *rules;
    tgi_pool *pool, scratch;
    side_classes sides[TG_MOST_SIDES];
    uint64_t *pairs; // Classes that fit, for the two sides in hand.
    size_t pair_count;
} rules_builder;

// A tile that fits by list is a class of its own.
static tgi_socket class_socket(const tg_tileset *set, uint32_t tile, uint32_t side) {
    return tgi_tile_is_listed(set, tile) ? (tgi_socket){TG_NO_NAME, TG_NO_NAME, tile}
                                         : tgi_socket_of(set, tile, side);
}

static tgi_text socket_bytes(const tgi_socket *socket) {
    return (tgi_text){(const char *)socket, sizeof *socket};
}

static tg_status classify_side(rules_builder *builder, uint32_t side, tg_error *error) {
    const tg_tileset *set = builder->rules->set;
    side_classes *classes = &builder->sides[side];
    TG_ALLOC(builder->pool, classes->class_of, set->tile_count, error);
    TG_ALLOC(&builder->scratch, classes->members, set->tile_count, error);
    TG_ALLOC(&builder->scratch, classes->starts, set->tile_count + 1, error);
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        tgi_socket socket = class_socket(set, tile, side);
        uint32_t number = 0;
        TG_TRY(tgi_names_add(&classes->sockets, &builder->scratch, socket_bytes(&socket), &number,
                             error));
        classes->class_of[tile] = (uint16_t)number;
        classes->starts[number]++;
    }
    for (uint32_t number = 1; number <= classes->sockets.count; number++)
        classes->starts[number] += classes->starts[number - 1];
    for (uint32_t tile = set->tile_count; tile-- > 0;)
        classes->members[--classes->starts[classes->class_of[tile]]] = (uint16_t)tile;
    return TG_OK;
}

static uint32_t first_member(const side_classes *classes, uint32_t number) {
    return classes->members[classes->starts[number]];
}

static tg_status add_class_pair(rules_builder *builder, uint32_t ours, uint32_t theirs,
                                tg_error *error) {
    TG_GROW(&builder->scratch, builder->pairs, (uint64_t)builder->pair_count + 1, error);
    builder->pairs[builder->pair_count++] = tgi_key(ours, theirs);
    return TG_OK;
}

static tg_status add_socket_pair(rules_builder *builder, uint32_t ours, const side_classes *others,
                                 tgi_socket wanted, tg_error *error) {
    uint32_t theirs = tgi_names_find(&others->sockets, socket_bytes(&wanted));
    return theirs != TG_NO_NAME && wanted.edge != TG_ABSENT_COLOUR
               ? add_class_pair(builder, ours, theirs, error)
               : TG_OK;
}

// Looks up what a class fits, where trying every pair of classes would be quadratic.
static tg_status pair_class(rules_builder *builder, uint32_t side, uint32_t number,
                            tg_error *error) {
    const tg_tileset *set = builder->rules->set;
    uint32_t facing = tgi_opposite(set->topology, side);
    const side_classes *others = &builder->sides[facing];
    uint32_t tile = first_member(&builder->sides[side], number);
    tgi_socket socket = tgi_socket_of(set, tile, side);
    if (socket.edge == TG_ABSENT_COLOUR)
        return TG_OK;
    if (tgi_tile_is_listed(set, tile)) {
        uint64_t first = tgi_tile_pair_key(tile, side, 0);
        for (size_t i = tgi_keys_search(set->tile_pairs, set->tile_pair_count, first);
             i < set->tile_pair_count && set->tile_pairs[i] >> 16 == first >> 16; i++) {
            uint32_t neighbour = tgi_tile_pair_of(set->tile_pairs[i]).neighbour;
            if (tgi_socket_of(set, neighbour, facing).edge != TG_ABSENT_COLOUR)
                TG_TRY(add_class_pair(builder, number, others->class_of[neighbour], error));
        }
        return TG_OK;
    }
    uint32_t axis = tgi_oracle_of(set, side);
    const tgi_oracle *oracle = &set->oracles[axis];
    tgi_socket wanted = {socket.end_corner, socket.start_corner,
                         tgi_equal_partner(set, axis, socket.edge)};
    if (!oracle->pairs_only)
        TG_TRY(add_socket_pair(builder, number, others, wanted, error));
    for (size_t i = tgi_keys_search(oracle->pairs, oracle->pair_count, tgi_key(socket.edge, 0));
         i < oracle->pair_count && oracle->pairs[i] >> 32 == socket.edge; i++) {
        wanted.edge = (uint32_t)oracle->pairs[i];
        TG_TRY(add_socket_pair(builder, number, others, wanted, error));
    }
    return TG_OK;
}

static tg_status pair_classes(rules_builder *builder, uint32_t side, uint32_t facing,
                              tg_error *error) {
    const tg_tileset *set = builder->rules->set;
    const side_classes *ours = &builder->sides[side];
    const side_classes *theirs = &builder->sides[facing];
    builder->pair_count = 0;
    for (uint32_t number = 0; number < ours->sockets.count; number++) {
        if (facing == tgi_opposite(set->topology, side)) {
            TG_TRY(pair_class(builder, side, number, error));
            continue;
        }
        for (uint32_t other = 0; other < theirs->sockets.count; other++) {
            if (tgi_tiles_fit(set, first_member(ours, number), side, first_member(theirs, other),
                              facing))
                TG_TRY(add_class_pair(builder, number, other, error));
        }
    }
    return TG_OK;
}

// Makes a relation from the pairs in hand, read forwards or `backwards`.
static tg_status fill_relation(rules_builder *builder, uint32_t side, uint32_t facing,
                               bool backwards, tg_error *error) {
    const side_classes *ours = &builder->sides[side];
    const side_classes *theirs = &builder->sides[facing];
    tgi_relation *relation = &builder->rules->relations[builder->rules->numbers[side][facing]];
    *relation = (tgi_relation){side, facing, ours->class_of, NULL, NULL};
    TG_ALLOC(builder->pool, relation->starts, ours->sockets.count + 1, error);
    uint64_t total = 0;
    for (size_t i = 0; i < builder->pair_count; i++) {
        uint32_t other = (uint32_t)(builder->pairs[i] >> (backwards ? 32 : 0));
        uint32_t count = theirs->starts[other + 1] - theirs->starts[other];
        relation->starts[(uint32_t)(builder->pairs[i] >> (backwards ? 0 : 32))] += count;
        total += count;
    }
    if (total > INT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT,
                       "too many pairs of tiles fit for the solver to list; use fewer colours");
    TG_ALLOC(builder->pool, relation->partners, total, error);
    for (uint32_t number = 1; number <= ours->sockets.count; number++)
        relation->starts[number] += relation->starts[number - 1];
    for (size_t i = 0; i < builder->pair_count; i++) {
        uint32_t other = (uint32_t)(builder->pairs[i] >> (backwards ? 32 : 0));
        uint32_t *start = &relation->starts[(uint32_t)(builder->pairs[i] >> (backwards ? 0 : 32))];
        for (uint32_t member = theirs->starts[other]; member < theirs->starts[other + 1]; member++)
            relation->partners[--*start] = theirs->members[member];
    }
    return TG_OK;
}

static tg_status relate_sides(rules_builder *builder, uint32_t side, uint32_t facing,
                              tg_error *error) {
    TG_TRY(pair_classes(builder, side, facing, error));
    TG_TRY(fill_relation(builder, side, facing, false, error));
    return side != facing ? fill_relation(builder, facing, side, true, error) : TG_OK;
}

static void add_partners(const tgi_relation *relation, uint32_t number, uint64_t *support) {
    for (uint32_t i = relation->starts[number]; i < relation->starts[number + 1]; i++)
        tgi_set_bit(support, relation->partners[i]);
}

static tg_status fill_dense_rows(tgi_rules *rules, tgi_pool *pool, tg_error *error) {
    TG_ALLOC(pool, rules->rows,
             (size_t)rules->set->tile_count * rules->relation_count * rules->words, error);
    uint64_t *row = rules->rows;
    for (uint32_t tile = 0; tile < rules->set->tile_count; tile++) {
        for (uint32_t i = 0; i < rules->relation_count; i++, row += rules->words)
            add_partners(&rules->relations[i], rules->relations[i].class_of[tile], row);
    }
    return TG_OK;
}

static tg_status build_relations(rules_builder *builder, uint64_t extra, tg_error *error) {
    tgi_rules *rules = builder->rules;
    uint32_t topology = rules->set->topology;
    uint32_t sides = tgi_side_count(topology);
    for (uint32_t side = 0; side < sides; side++) {
        TG_TRY(classify_side(builder, side, error));
        rules->numbers[side][tgi_opposite(topology, side)] = (uint8_t)rules->relation_count++;
    }
    for (uint32_t side = 0; side < sides; side++) {
        if (tgi_side_leads(topology, side))
            TG_TRY(relate_sides(builder, side, tgi_opposite(topology, side), error));
        for (uint32_t facing = side; facing < sides; facing++) {
            if (facing == tgi_opposite(topology, side) ||
                !(extra >> (side * TG_MOST_SIDES + facing) & 1))
                continue;
            rules->numbers[side][facing] = (uint8_t)rules->relation_count++;
            if (facing != side)
                rules->numbers[facing][side] = (uint8_t)rules->relation_count++;
            TG_TRY(relate_sides(builder, side, facing, error));
        }
    }
    TG_TRY(tgi_colours_build(rules, builder->pool, error));
    return rules->words <= MOST_DENSE_WORDS ? fill_dense_rows(rules, builder->pool, error) : TG_OK;
}

tg_status tgi_rules_build(tgi_rules *rules, tgi_pool *pool, const tg_tileset *set, uint64_t extra,
                          tg_error *error) {
    *rules = (tgi_rules){.set = set, .words = tgi_words_for(set->tile_count)};
    rules_builder builder = {.rules = rules, .pool = pool, .scratch = {pool->context, NULL}};
    tg_status status = build_relations(&builder, extra, error);
    tgi_pool_clear(&builder.scratch);
    return status;
}

TG_INLINE void sum_rows(const uint64_t *rows, size_t length, const uint64_t *domain, size_t words,
                        uint64_t *restrict supports) {
    tgi_bits_clear(supports, length);
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = domain[word]; bits != 0; bits &= bits - 1)
            tgi_bits_or(supports, rows + (word * 64 + tgi_lowest_bit(bits)) * length, length);
    }
}

// The same for squares with a constant count of words, up to three, so that the sums stay in
// registers.
TG_INLINE void sum_short_rows(const uint64_t *rows, const uint64_t *domain, size_t words,
                              uint64_t *supports) {
    const size_t length = TG_SIDES * words;
    uint64_t sums[TG_SIDES * 3] = {0};
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = domain[word]; bits != 0; bits &= bits - 1) {
            const uint64_t *row = rows + (word * 64 + tgi_lowest_bit(bits)) * length;
            TG_UNROLL
            for (size_t i = 0; i < length; i++)
                sums[i] |= row[i];
        }
    }
    TG_UNROLL
    for (size_t i = 0; i < length; i++)
        supports[i] = sums[i];
}

void tgi_rules_support(const tgi_rules *rules, const uint64_t *domain, uint64_t *supports,
                       uint64_t *seen) {
    size_t words = rules->words;
    size_t length = rules->relation_count * words;
    if (rules->rows != NULL) {
        if (rules->relation_count != TG_SIDES || words > 3)
            sum_rows(rules->rows, length, domain, words, supports);
        else if (words == 1)
            sum_short_rows(rules->rows, domain, 1, supports);
        else if (words == 2)
            sum_short_rows(rules->rows, domain, 2, supports);
        else
            sum_short_rows(rules->rows, domain, 3, supports);
        return;
    }
    tgi_bits_clear(supports, length);
    for (uint32_t i = 0; i < rules->relation_count; i++) {
        const tgi_relation *relation = &rules->relations[i];
        tgi_bits_clear(seen, words);
        for (size_t word = 0; word < words; word++) {
            for (uint64_t bits = domain[word]; bits != 0; bits &= bits - 1)
                tgi_set_bit(seen, relation->class_of[word * 64 + tgi_lowest_bit(bits)]);
        }
        TG_EACH_BIT (number, seen, words)
            add_partners(relation, number, supports + i * words);
    }
}

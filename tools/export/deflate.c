#include "export/deflate.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

enum {
    WINDOW = 1 << 15,
    HASH_BITS = 15,
    CHAIN_STEPS = 24,
    SHORTEST_MATCH = 4,
    LONGEST_MATCH = 258,
    BLOCK_TOKENS = 1 << 15,
    END_OF_BLOCK = 256,
    LETTERS = 286,
    DISTANCES = 30,
    LONGEST_CODE = 15,
};

// A symbol and the plain bits that follow it.
typedef struct coded {
    uint16_t symbol, extra_bits, extra;
} coded;

typedef struct token {
    coded letter, distance; // `distance` counts if the letter is past END_OF_BLOCK.
} token;

typedef struct huffman {
    uint8_t lengths[LETTERS];
    uint16_t codes[LETTERS];
} huffman;

typedef struct deflater {
    uint8_t *out;
    size_t length;
    uint64_t pending;
    uint32_t pending_bits;
    size_t heads[1 << HASH_BITS], chain[WINDOW]; // Positions plus 1.
    token tokens[BLOCK_TOKENS + 1];
    size_t token_count;
} deflater;

static void put_bits(deflater *state, uint32_t value, uint32_t count) {
    state->pending |= (uint64_t)value << state->pending_bits;
    for (state->pending_bits += count; state->pending_bits >= 8; state->pending_bits -= 8) {
        state->out[state->length++] = (uint8_t)state->pending;
        state->pending >>= 8;
    }
}

// Lengths and distances both come in groups of 2^group_bits symbols per number of extra bits.
static coded code_range(uint32_t value, uint32_t group_bits) {
    uint32_t extra_bits = 0;
    while (value >> extra_bits >= 2U << group_bits)
        extra_bits++;
    return (coded){(uint16_t)((extra_bits << group_bits) + (value >> extra_bits)),
                   (uint16_t)extra_bits, (uint16_t)(value & ((1U << extra_bits) - 1))};
}

static token match_token(uint32_t length, uint32_t distance) {
    coded letter = length == LONGEST_MATCH ? (coded){28, 0, 0} : code_range(length - 3, 2);
    letter.symbol += END_OF_BLOCK + 1;
    return (token){letter, code_range(distance - 1, 1)};
}

// Huffman's lengths for the counts, each raised by `floor`. False if one is too long.
static bool measure_codes(const uint32_t *counts, uint32_t symbols, uint32_t floor,
                          uint8_t *lengths) {
    uint32_t weights[LETTERS];
    uint32_t trees[LETTERS];
    for (uint32_t i = 0; i < symbols; i++) {
        // A code needs two symbols.
        weights[i] = counts[i] > 0 || i < 2 ? counts[i] + floor : 0;
        trees[i] = i;
        lengths[i] = 0;
    }
    for (;;) {
        uint32_t light[2] = {symbols, symbols};
        for (uint32_t i = 0; i < symbols; i++) {
            if (weights[i] > 0 && (light[0] == symbols || weights[i] < weights[light[0]])) {
                light[1] = light[0];
                light[0] = i;
            } else if (weights[i] > 0 && (light[1] == symbols || weights[i] < weights[light[1]])) {
                light[1] = i;
            }
        }
        if (light[1] == symbols)
            return true;
        weights[light[0]] += weights[light[1]];
        weights[light[1]] = 0;
        for (uint32_t i = 0; i < symbols; i++) {
            trees[i] = trees[i] == light[1] ? light[0] : trees[i];
            if (trees[i] == light[0] && ++lengths[i] > LONGEST_CODE)
                return false;
        }
    }
}

static uint16_t reverse_bits(uint32_t code, uint32_t length) {
    uint32_t reversed = 0;
    for (; length > 0; length--, code >>= 1)
        reversed = reversed << 1 | (code & 1);
    return (uint16_t)reversed;
}

static void make_huffman(const uint32_t *counts, uint32_t symbols, huffman *made) {
    for (uint32_t floor = 1; !measure_codes(counts, symbols, floor, made->lengths);)
        floor *= 2;
    for (uint32_t length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
        for (uint32_t i = 0; i < symbols; i++) {
            if (made->lengths[i] == length)
                made->codes[i] = reverse_bits(code++, length);
        }
    }
}

static void put_coded(deflater *state, const huffman *code, coded item) {
    put_bits(state, code->codes[item.symbol], code->lengths[item.symbol]);
    put_bits(state, item.extra, item.extra_bits);
}

// Every code length is sent plainly in four bits, which costs 160 bytes a block.
static void put_block_header(deflater *state, const huffman *letters, const huffman *distances,
                             bool last) {
    put_bits(state, 2U << 1 | last, 3);
    put_bits(state, LETTERS - 257, 5);
    put_bits(state, DISTANCES - 1, 5);
    put_bits(state, 19 - 4, 4);
    for (int i = 0; i < 19; i++)
        put_bits(state, i < 3 ? 0 : 4, 3);
    for (int i = 0; i < LETTERS + DISTANCES; i++)
        put_bits(
            state,
            reverse_bits(i < LETTERS ? letters->lengths[i] : distances->lengths[i - LETTERS], 4),
            4);
}

static void put_block(deflater *state, bool last) {
    state->tokens[state->token_count++] = (token){.letter = {END_OF_BLOCK, 0, 0}};
    uint32_t letter_counts[LETTERS] = {0};
    uint32_t distance_counts[DISTANCES] = {0};
    for (size_t i = 0; i < state->token_count; i++) {
        letter_counts[state->tokens[i].letter.symbol]++;
        distance_counts[state->tokens[i].distance.symbol] +=
            state->tokens[i].letter.symbol > END_OF_BLOCK;
    }
    huffman letters;
    huffman distances;
    make_huffman(letter_counts, LETTERS, &letters);
    make_huffman(distance_counts, DISTANCES, &distances);
    // A token takes at most 48 bits.
    state->out = reallocate(state->out, state->length + 6 * state->token_count + 256, 1);
    put_block_header(state, &letters, &distances, last);
    for (size_t i = 0; i < state->token_count; i++) {
        put_coded(state, &letters, state->tokens[i].letter);
        if (state->tokens[i].letter.symbol > END_OF_BLOCK)
            put_coded(state, &distances, state->tokens[i].distance);
    }
    state->token_count = 0;
}

static void remember_position(deflater *state, const uint8_t *bytes, size_t at) {
    uint32_t word = bytes[at] | (uint32_t)bytes[at + 1] << 8 | (uint32_t)bytes[at + 2] << 16 |
                    (uint32_t)bytes[at + 3] << 24;
    size_t *head = &state->heads[word * 0x9e3779b1U >> (32 - HASH_BITS)];
    state->chain[at % WINDOW] = *head;
    *head = at + 1;
}

// Adds the token for the bytes at `at`, and returns how many it covers.
static size_t add_token(deflater *state, const uint8_t *bytes, size_t at, size_t length) {
    size_t most = length - at < LONGEST_MATCH ? length - at : LONGEST_MATCH;
    size_t best = 1;
    token *made = &state->tokens[state->token_count++];
    *made = (token){.letter = {bytes[at], 0, 0}};
    if (most < SHORTEST_MATCH)
        return best;
    remember_position(state, bytes, at);
    size_t link = state->chain[at % WINDOW];
    for (int step = 0; step < CHAIN_STEPS && best < most && link != 0 && at + 1 - link < WINDOW;
         step++) {
        size_t same = 0;
        while (same < most && bytes[link - 1 + same] == bytes[at + same])
            same++;
        if (same > best && same >= SHORTEST_MATCH) {
            best = same;
            *made = match_token((uint32_t)same, (uint32_t)(at + 1 - link));
        }
        link = state->chain[(link - 1) % WINDOW];
    }
    for (size_t i = at + 1; i < at + best && i + SHORTEST_MATCH <= length; i++)
        remember_position(state, bytes, i);
    return best;
}

static uint32_t adler32_of(const uint8_t *bytes, size_t length) {
    uint64_t sum = 1;
    uint64_t sums = 0;
    for (size_t i = 0; i < length; i++) {
        sum += bytes[i];
        sums += sum;
        if (i % 65536 == 0) {
            sum %= 65521;
            sums %= 65521;
        }
    }
    return (uint32_t)(sums % 65521 << 16 | sum % 65521);
}

uint8_t *zlib_compress(const uint8_t *bytes, size_t length, size_t *compressed_length) {
    deflater *state = allocate(1, sizeof *state);
    state->out = allocate(2, 1);
    put_bits(state, 0x0178, 16);
    for (size_t at = 0; at < length;) {
        at += add_token(state, bytes, at, length);
        if (state->token_count == BLOCK_TOKENS)
            put_block(state, false);
    }
    put_block(state, true);
    put_bits(state, 0, (8 - state->pending_bits) % 8);
    uint32_t checksum = adler32_of(bytes, length);
    for (int shift = 24; shift >= 0; shift -= 8)
        put_bits(state, checksum >> shift & 255, 8);
    uint8_t *out = state->out;
    *compressed_length = state->length;
    free(state);
    return out;
}

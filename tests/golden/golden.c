#include "golden/golden.h"

enum { MOST_KEPT = 32 };

tg_error golden_error;
static tg_tileset *sets[MOST_KEPT];
static tg_tiling *tilings[MOST_KEPT];
static size_t set_count, tiling_count;

tg_tileset *keep_tileset(tg_tileset *set) {
    return sets[set_count++] = set;
}

tg_tiling *keep_tiling(tg_tiling *tiling) {
    return tilings[tiling_count++] = tiling;
}

tg_tileset *noise_set(tg_context *owner, tg_noise_desc desc) {
    tg_tileset *set = NULL;
    desc.size = sizeof desc;
    OK(tg_tileset_create_noise, owner, &desc, &set);
    return keep_tileset(set);
}

tg_tiling *hashed(tg_tileset *set, uint64_t seed) {
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_hashed, set, DESC(tg_hashed_desc, .seed = seed), &tiling);
    return keep_tiling(tiling);
}

tg_tiling *solved(tg_tileset *set, tg_solve_desc desc) {
    tg_tiling *tiling = NULL;
    desc.size = sizeof desc;
    OK(tg_tiling_create_solved, set, &desc, &tiling, NULL);
    return keep_tiling(tiling);
}

size_t length_of(const char *text) {
    const volatile char *end = text; // Or a compiler would call strlen.
    while (*end != '\0')
        end++;
    return (size_t)(end - text);
}

static uint64_t mix_number(uint64_t hash, uint64_t number, int bytes) {
    for (int i = 0; i < bytes; i++)
        hash = (hash ^ (number >> 8 * i & 255)) * 0x100000001b3U;
    return hash;
}

static const uint64_t basis = 0xcbf29ce484222325U;

uint64_t hash_bytes(uint64_t hash, const uint8_t *bytes, size_t count) {
    hash ^= basis;
    for (size_t i = 0; i < count; i++)
        hash = mix_number(hash, bytes[i], 1);
    return hash;
}

uint64_t hash_words(uint64_t hash, const void *words, size_t count) {
    hash ^= basis;
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        __builtin_memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        hash = mix_number(hash, word, sizeof word);
    }
    return hash;
}

uint64_t hash_doubles(uint64_t hash, const double *values, size_t count) {
    hash ^= basis;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        __builtin_memcpy(&bits, &values[i], sizeof bits);
        hash = mix_number(hash, bits, sizeof bits);
    }
    return hash;
}

uint64_t hash_cells(uint64_t hash, const tg_tiling *tiling) {
    tg_tiling_info info = {.size = sizeof info};
    OK(tg_tiling_get_info, tiling, &info);
    hash ^= basis;
    for (int64_t y = info.rect.y; y < info.rect.y + info.rect.height; y++) {
        for (int64_t x = info.rect.x; x < info.rect.x + info.rect.width; x++)
            hash = mix_number(hash, tg_tiling_tile(tiling, x, y), 4);
    }
    return hash;
}

typedef struct golden_world {
    const char *name;
    uint64_t (*make)(tg_context *owner);
    uint64_t hash;
} golden_world;

static bool check_world(const golden_world *world, tg_context *owner, const char *simd,
                        void (*report)(const char *piece)) {
    golden_error = (tg_error){0};
    uint64_t hash = world->make(owner);
    while (tiling_count > 0)
        tg_tiling_release(tilings[--tiling_count]);
    while (set_count > 0)
        tg_tileset_release(sets[--set_count]);
    if (hash == world->hash && golden_error.status == TG_OK)
        return true;
    char digits[17] = "";
    for (int i = 0; i < 16; i++)
        digits[i] = "0123456789abcdef"[hash >> (60 - 4 * i) & 15];
    const char *const pieces[] = {"\n", world->name,          " on ", simd, " is 0x", digits,
                                  " ",  golden_error.message, "\n"};
    for (size_t i = 0; i < COUNT(pieces); i++)
        report(pieces[i]);
    return false;
}

int check_golden_worlds(tg_context_desc desc, void (*report)(const char *piece)) {
#define LIST_WORLD(name, hash) {#name, hash_of_##name, hash},
    static const golden_world worlds[] = {GOLDEN_WORLDS(LIST_WORLD)};
    int wrong = 0;
    for (desc.simd = TG_SIMD_SCALAR; tg_simd_name(desc.simd) != NULL; desc.simd++) {
        tg_context *owner = NULL;
        tg_status status = tg_context_create(&desc, &owner, NULL);
        wrong += status != TG_OK && (desc.simd == TG_SIMD_SCALAR || status != TG_E_UNSUPPORTED);
        for (size_t i = 0; owner != NULL && i < COUNT(worlds); i++)
            wrong += !check_world(&worlds[i], owner, tg_simd_name(desc.simd), report);
        report(owner != NULL ? tg_simd_name(desc.simd) : "");
        report(owner != NULL ? " " : "");
        tg_context_release(owner);
        desc.threads += desc.threads > 0;
    }
    report(wrong == 0 ? "give the golden hashes\n" : "do NOT give the golden hashes\n");
    return wrong;
}

#include "support/support.h"

tg_context *context;
tg_error last_error;
ledger context_ledger;

static struct kept {
    void *handle;
    void (*release)(void *);
} * kept;
static size_t kept_count;
static uint64_t random_state;
static uint32_t edition;

enum { LEDGER_HEADER = 64 };

static void *ledger_alloc(void *user, size_t size, size_t align) {
    ledger *book = user;
    assert_true(size > 0 && align <= LEDGER_HEADER && (align & (align - 1)) == 0);
    void *block = NULL;
    if (++book->requests == book->refuse || size > (size_t)1 << 31 ||
        posix_memalign(&block, LEDGER_HEADER, size + LEDGER_HEADER) != 0)
        return NULL;
    memset(block, 0xa5, size + LEDGER_HEADER);
    memcpy(block, (size_t[]){size, align}, 2 * sizeof size);
    book->live_blocks++;
    book->live_bytes += size;
    if (book->live_bytes > book->peak_bytes)
        book->peak_bytes = book->live_bytes;
    return (char *)block + LEDGER_HEADER;
}

static void ledger_free(void *user, void *memory, size_t size, size_t align) {
    ledger *book = user;
    size_t *block = (void *)((char *)memory - LEDGER_HEADER);
    assert_int_equal(block[0], size);
    assert_int_equal(block[1], align);
    book->live_blocks--;
    book->live_bytes -= size;
    free(block);
}

tg_allocator ledger_allocator(ledger *book) {
    return (tg_allocator){ledger_alloc, ledger_free, book};
}

static int open_edition(uint32_t number) {
    edition = number;
    random_state = 1;
    context_ledger = (ledger){0};
    return tg_context_create(
        DESC(tg_context_desc, .allocator = ledger_allocator(&context_ledger), .edition = edition),
        &context, NULL);
}

int open_context(void **state) {
    (void)state;
    return open_edition(0);
}

int open_context_2(void **state) {
    (void)state;
    return open_edition(2);
}

int close_context(void **state) {
    (void)state;
    // Oldest first, which is the order that only reference counts make safe.
    tg_context_release(context);
    for (size_t i = 0; i < kept_count; i++)
        kept[i].release(kept[i].handle);
    free(kept);
    kept = NULL;
    kept_count = 0;
    return context_ledger.live_blocks == 0 ? 0 : -1;
}

tg_error *fresh_error(void) {
    last_error = (tg_error){0};
    return &last_error;
}

void expect_status(tg_status got, tg_status wanted, const char *words, const char *file, int line) {
    if (got == wanted && last_error.status == wanted && strstr(last_error.message, words) != NULL)
        return;
    print_error("wanted %s with \"%s\", got %s: %s\n", tg_status_name(wanted), words,
                tg_status_name(got), last_error.message);
    _fail(file, line);
    abort();
}

void expect_near(double a, double b, double tolerance, const char *file, int line) {
    if (fabs(a - b) <= tolerance)
        return;
    print_error("%.9g and %.9g differ by more than %g\n", a, b, tolerance);
    _fail(file, line);
}

void keep(void *handle, void (*release)(void *)) {
    struct kept *longer = realloc(kept, (kept_count + 1) * sizeof *kept);
    if (longer == NULL)
        abort();
    kept = longer;
    kept[kept_count++] = (struct kept){handle, release};
}

void *scratch(size_t count, size_t size) {
    void *memory = calloc(count + (count == 0), size);
    if (memory == NULL)
        abort();
    keep(memory, free);
    return memory;
}

static void release_context(void *handle) {
    tg_context_release(handle);
}

static void release_tileset(void *handle) {
    tg_tileset_release(handle);
}

static void release_tiling(void *handle) {
    tg_tiling_release(handle);
}

tg_tileset *keep_tileset(tg_tileset *set) {
    keep(set, release_tileset);
    return set;
}

tg_tiling *keep_tiling(tg_tiling *tiling) {
    keep(tiling, release_tiling);
    return tiling;
}

char *read_whole(const char *path, size_t *length) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail_msg("cannot open %s", path);
        abort();
    }
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    fseek(file, 0, SEEK_SET);
    char *bytes = scratch(size + 1, 1);
    assert_int_equal(fread(bytes, 1, size, file), size);
    fclose(file);
    if (length != NULL)
        *length = size;
    return bytes;
}

tg_context *context_with(uint32_t simd, uint32_t threads) {
    tg_context *made = NULL;
    tg_status status = tg_context_create(
        DESC(tg_context_desc, .simd = simd, .threads = threads, .edition = edition), &made, NULL);
    assert_true(status == TG_OK || status == TG_E_UNSUPPORTED);
    keep(made, release_context);
    return made;
}

tg_tileset *parsed(const char *text) {
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, context, text, strlen(text), &set);
    return keep_tileset(set);
}

tg_tileset *parsed_file(tg_context *owner, const char *path) {
    size_t length = 0;
    const char *text = read_whole(path, &length);
    tg_tileset *set = NULL;
    OK(tg_tileset_parse, owner, text, length, &set);
    return keep_tileset(set);
}

tg_tileset *noise_set(tg_context *owner, tg_noise_desc desc) {
    desc.size = sizeof desc;
    tg_tileset *set = NULL;
    OK(tg_tileset_create_noise, owner, &desc, &set);
    return keep_tileset(set);
}

tg_tiling *hashed(tg_tileset *set, uint64_t seed) {
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_hashed, set, DESC(tg_hashed_desc, .seed = seed), &tiling);
    return keep_tiling(tiling);
}

tg_tiling *stored(tg_tileset *set, uint32_t width, uint32_t height, const uint32_t *tiles) {
    tg_tiling *tiling = NULL;
    OK(tg_tiling_create_stored, set,
       DESC(tg_stored_desc, .rect = {0, 0, width, height}, .tiles = tiles), &tiling);
    return keep_tiling(tiling);
}

tg_tileset_info info_of(const tg_tileset *set) {
    tg_tileset_info info = {.size = sizeof info};
    OK(tg_tileset_get_info, set, &info);
    return info;
}

tg_tile_info tile_info_of(const tg_tileset *set, uint32_t tile) {
    tg_tile_info info = {.size = sizeof info};
    OK(tg_tileset_get_tile, set, tile, &info);
    return info;
}

uint32_t tile_named(const tg_tileset *set, const char *name, uint32_t orientation) {
    uint32_t tile = 0;
    OK(tg_tileset_find, set, name, orientation, &tile);
    return tile;
}

double random_between(double low, double high) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * ((double)(random_state >> 11) * 0x1p-53);
}

uint32_t random_below(uint32_t count) {
    return (uint32_t)random_between(0, count);
}

uint64_t hash_words(uint64_t hash, const void *words, size_t count) {
    hash ^= 0xcbf29ce484222325U;
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)words + i * sizeof word, sizeof word);
        for (int shift = 0; shift < 32; shift += 8)
            hash = (hash ^ (word >> shift & 255)) * 0x100000001b3U;
    }
    return hash;
}

void refuse_each_allocation(tg_status (*scenario)(tg_context *owner, tg_error *error)) {
    for (size_t refuse = 1;; refuse++) {
        ledger book = {.refuse = refuse};
        tg_context *owner = NULL;
        tg_status status = tg_context_create(
            DESC(tg_context_desc, .allocator = ledger_allocator(&book), .edition = edition), &owner,
            fresh_error());
        if (status == TG_OK)
            status = scenario(owner, &last_error);
        tg_context_release(owner);
        assert_int_equal(book.live_blocks, 0);
        if (book.requests < refuse) {
            expect_status(status, TG_OK, "", __FILE__, __LINE__);
            assert_true(refuse > 2);
            return;
        }
        expect_status(status, TG_E_MEMORY, "refused", __FILE__, __LINE__);
    }
}

// Chooses the gradient at every lattice point of every tile.
//
// A point belongs to a corner colour, to a seam or to one tile, and all that could lie at the same
// place get directions that sum to zero. So the mean of all tiles is zero,
// and nothing repeats from tile to tile to put a peak in the spectrum. With only one corner colour,
// the mean is zero only if the corner's gradient is, and so it is.
#include "base/hash.h"
#include "noise/noise.h"

enum { DIRECTIONS = 12, ZERO_GRADIENT = 0 };

// A lattice of more cells than this is shared by all tiles, and repeats to stay this small.
enum { LARGEST_OWN_LATTICE = 256 * 256, LONGEST_SHARED_SIDE = 512 };

void tgi_gradient(uint32_t index, float *x, float *y) {
    // The cosine and sine of (k + 1/4) / 12 turns. The quarter keeps them off axes and diagonals.
    static const float half[TG_GRADIENTS / 2][2] = {
        {0, 0},
        {0.991444886F, 0.130526185F},
        {0.793353319F, 0.60876143F},
        {0.382683426F, 0.923879504F},
        {-0.130526185F, 0.991444886F},
        {-0.60876143F, 0.793353319F},
        {-0.923879504F, 0.382683426F},
        {0, 0},
    };
    *x = index < TG_GRADIENTS / 2 ? half[index][0] : -half[index - TG_GRADIENTS / 2][0];
    *y = index < TG_GRADIENTS / 2 ? half[index][1] : -half[index - TG_GRADIENTS / 2][1];
}

typedef struct lattice_maker {
    const tgi_band *band;
    tgi_wang_counts counts;
    uint32_t tile_count;
    uint64_t seed;
    tgi_wang_tile *tiles;
    uint8_t *dealt; // A gradient for each owner of the current point.
} lattice_maker;

// Owners get opposite directions in pairs, spread round the circle. An odd number starts with three
// that are a third of a turn apart. Then they are shuffled.
static void deal_gradients(uint8_t *dealt, uint32_t owners, uint64_t seed) {
    tgi_random random = {seed};
    uint32_t start = tgi_random_below(&random, DIRECTIONS);
    uint32_t unpaired = owners % 2 == 1 ? 3 : 0;
    for (uint32_t i = 0; i < owners; i++) {
        uint32_t paired = i - unpaired;
        uint32_t turn =
            i < unpaired ? i * (DIRECTIONS / 3) : paired / 2 + paired % 2 * (DIRECTIONS / 2);
        uint32_t direction = (start + turn) % DIRECTIONS;
        uint32_t other = tgi_random_below(&random, i + 1);
        dealt[i] = dealt[other];
        dealt[other] = (uint8_t)(direction < DIRECTIONS / 2 ? direction + 1 : direction + 3);
    }
}

static void set_gradient(const tgi_band *band, uint32_t tile, uint32_t column, uint32_t row,
                         uint8_t gradient) {
    size_t pitch = band->x.cells + 1;
    uint8_t *lattice = band->lattices + (size_t)tile * band->lattice_size + column;
    if (row < band->y.cells)
        lattice[row * pitch] |= gradient;
    if (row > 0)
        lattice[(row - 1) * pitch] |= (uint8_t)(gradient << 4);
}

// Opposite sides of a tile are the same place to its neighbours, so they hash alike.
static uint64_t seed_of_point(const tgi_band *band, uint64_t seed, uint32_t column, uint32_t row) {
    return tgi_hash(seed, (uint64_t)(row % band->y.cells) << 32 | column % band->x.cells);
}

static void fill_point(const lattice_maker *maker, uint32_t column, uint32_t row) {
    const tgi_band *band = maker->band;
    bool on_column = column % band->x.cells == 0;
    bool on_row = row % band->y.cells == 0;
    uint32_t owners = on_column && on_row   ? maker->counts.corners
                      : on_column || on_row ? tgi_wang_seam_count(maker->counts)
                                            : maker->tile_count;
    deal_gradients(maker->dealt, owners, seed_of_point(band, maker->seed, column, row));
    if (on_column && on_row && owners == 1 && maker->tile_count > 1)
        maker->dealt[0] = ZERO_GRADIENT;
    uint32_t corner = row == 0 ? (column == 0 ? TG_NORTH_WEST : TG_NORTH_EAST)
                               : (column == 0 ? TG_SOUTH_WEST : TG_SOUTH_EAST);
    uint32_t side = on_row ? (row == 0 ? TG_NORTH : TG_SOUTH) : (column == 0 ? TG_WEST : TG_EAST);
    for (uint32_t tile = 0; tile < maker->tile_count; tile++) {
        uint32_t owner = on_column && on_row   ? maker->tiles[tile].corners[corner]
                         : on_column || on_row ? maker->tiles[tile].seams[side]
                                               : tile;
        set_gradient(band, tile, column, row, maker->dealt[owner]);
    }
}

static tgi_band_axis plan_axis(uint32_t cells, bool shared) {
    uint32_t repeats = 1;
    for (; shared && cells > LONGEST_SHARED_SIDE && cells % 2 == 0; cells /= 2)
        repeats *= 2;
    return (tgi_band_axis){cells, repeats, (float)cells};
}

uint64_t tgi_plan_lattices(tgi_band *band, uint32_t columns, uint32_t rows,
                           tgi_wang_counts counts) {
    bool shared = (uint64_t)columns * rows > LARGEST_OWN_LATTICE;
    band->x = plan_axis(columns, shared);
    band->y = plan_axis(rows, shared);
    uint32_t size = (band->x.cells + 1) * band->y.cells;
    band->lattice_size = shared ? 0 : size;
    return shared ? size : (uint64_t)size * tgi_wang_tile_count(counts);
}

tg_status tgi_fill_lattices(tgi_pool *pool, const tgi_band *band, tgi_wang_counts counts,
                            uint64_t seed, tg_error *error) {
    if (band->lattice_size == 0)
        counts = (tgi_wang_counts){1, 1, 1};
    lattice_maker maker = {band, counts, tgi_wang_tile_count(counts), seed, NULL, NULL};
    TG_ALLOC(pool, maker.tiles, maker.tile_count, error);
    TG_ALLOC(pool, maker.dealt, maker.tile_count, error);
    for (uint32_t tile = 0; tile < maker.tile_count; tile++)
        maker.tiles[tile] = tgi_wang_tile_of(counts, tile);
    for (uint32_t row = 0; row <= band->y.cells; row++) {
        for (uint32_t column = 0; column <= band->x.cells; column++)
            fill_point(&maker, column, row);
    }
    tgi_free(pool, maker.dealt);
    tgi_free(pool, maker.tiles);
    return TG_OK;
}

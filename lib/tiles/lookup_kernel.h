// The vector half of lookup.c, compiled once per instruction set.
#define load_doubles TG_ISA(load_doubles)
#define find_extent TG_ISA(find_extent)
#define split_coordinate TG_ISA(split_coordinate)
#define locate_batch TG_ISA(locate_batch)
#define scramble TG_ISA(scramble)
#define line_key TG_ISA(line_key)
#define cell_keys TG_ISA(cell_keys)
#define keys_of_cell TG_ISA(keys_of_cell)
#define draw_at TG_ISA(draw_at)
#define append_digit TG_ISA(append_digit)
#define regular_tile TG_ISA(regular_tile)
#define regular_tile_of TG_ISA(regular_tile_of)
#define regular_batch TG_ISA(regular_batch)

// Lanes past `count` repeat the first value.
TG_INLINE vd load_doubles(const double *from, size_t count) {
    if (count >= LANES)
        return vd_load(from);
    double lanes[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        lanes[lane] = from[lane < count ? lane : 0];
    return vd_load(lanes);
}

// The least and the greatest value. The least is NaN if any value is not finite.
static void find_extent(const double *values, size_t count, double *least, double *greatest) {
    vd low = vd_set(values[0]);
    vd high = low;
    vd poison = vd_set(0);
    for (size_t i = 0; i < count; i += LANES) {
        vd value = load_doubles(values + i, count - i);
        low = vd_min(low, value);
        high = vd_max(high, value);
        poison = vd_add(poison, vd_mul(value, vd_set(0)));
    }
    double lows[LANES];
    double highs[LANES];
    double poisons[LANES];
    vd_store(lows, low);
    vd_store(highs, high);
    vd_store(poisons, poison);
    for (size_t lane = 1; lane < LANES; lane++) {
        lows[0] = tgi_min(lows[0], lows[lane]);
        highs[0] = tgi_max(highs[0], highs[lane]);
        poisons[0] += poisons[lane];
    }
    *least = lows[0] + poisons[0];
    *greatest = highs[0];
}

// Returns the fraction, rounded down to a multiple of 2^-24.
TG_INLINE vf split_coordinate(const tgi_axis *axis, vd coordinate, vi *low, vi *high) {
    vd bias = vd_set(TG_ROUNDING_BIAS);
    coordinate = vd_min(coordinate, vd_set(axis->last));
    vd cell = vd_floor(coordinate);
    *low = vd_low_words(vd_add(cell, bias));
    *high = vi_sub(vd_high_words(vd_add(cell, bias)), vi_set(TG_ROUNDING_BIAS_HIGH_WORD));
    vd steps = vd_sub(vd_floor(vd_mul(coordinate, vd_set(0x1p24))), vd_mul(cell, vd_set(0x1p24)));
    return vf_mul(vf_from_int(vd_truncate(steps)), vf_set(0x1p-24F));
}

static void locate_batch(const tgi_axis *axis, const double *world, size_t count,
                         tgi_places *places) {
    for (size_t i = 0; i < count; i += LANES) {
        vd offset = vd_sub(load_doubles(world + i, count - i), vd_set(axis->origin));
        vd coordinate = axis->tile_size == 1 ? offset : vd_div(offset, vd_set(axis->tile_size));
        vi low;
        vi high;
        vf_store(places->fraction + i, split_coordinate(axis, coordinate, &low, &high));
        vi_store(places->low + i, low);
        vi_store(places->high + i, high);
    }
}

// A 32-bit mixer with the constants of Wellons's "lowbias32". Its high bits are the best.
TG_INLINE vi scramble(vi bits) {
    bits = vi_mul(vi_xor(bits, vi_shift_right(bits, 16)), vi_set(0x7feb352dU));
    return vi_mul(vi_xor(bits, vi_shift_right(bits, 15)), vi_set(0x846ca68bU));
}

// Each grid line has a key. Were it linear in the cell, the world would repeat along a diagonal.
TG_INLINE vi line_key(const tgi_hashed *hashed, uint32_t salt, vi low, vi high) {
    vi key = scramble(vi_add(low, vi_set(hashed->salts[salt])));
    return vi_add(key, vi_mul(high, vi_set(salt == TG_SALT_X ? 0x9e3779b1U : 0x85ebca77U)));
}

// The keys of the four lines round a cell.
typedef struct cell_keys {
    vi west, east, north, south;
} cell_keys;

TG_INLINE void keys_of_cell(const tgi_hashed *hashed, uint32_t salt, vi low, vi high, vi *before,
                            vi *after) {
    vi next = vi_add(low, vi_set(1));
    vi carry = vi_shift_right(vi_and(low, vi_xor(low, next)), 31);
    *before = line_key(hashed, salt, low, high);
    *after = line_key(hashed, salt, next, vi_add(high, carry));
}

TG_INLINE vi draw_at(const tgi_hashed *hashed, uint32_t salt, vi x_key, vi y_key) {
    vi bits = scramble(vi_add(vi_add(x_key, y_key), vi_set(hashed->salts[salt])));
    return vi_shift_right(bits, 32 - TG_DRAW_BITS);
}

// Makes an even choice among `count`, and appends it to `number` as a digit in that base.
TG_INLINE vi append_digit(vi number, uint32_t count, vi draw) {
    return vi_add(vi_mul(number, vi_set(count)),
                  vi_shift_right(vi_mul(draw, vi_set(count)), TG_DRAW_BITS));
}

TG_INLINE vi regular_tile_of(const tgi_hashed *hashed, tgi_wang_counts counts, cell_keys keys) {
    vi tile = vi_set(0);
    if (counts.corners > 1) {
        tile = append_digit(tile, counts.corners,
                            draw_at(hashed, TG_SALT_CORNER, keys.west, keys.north));
        tile = append_digit(tile, counts.corners,
                            draw_at(hashed, TG_SALT_CORNER, keys.east, keys.north));
        tile = append_digit(tile, counts.corners,
                            draw_at(hashed, TG_SALT_CORNER, keys.east, keys.south));
        tile = append_digit(tile, counts.corners,
                            draw_at(hashed, TG_SALT_CORNER, keys.west, keys.south));
    }
    if (counts.edges > 1) {
        tile = append_digit(tile, counts.edges,
                            draw_at(hashed, TG_SALT_NORTH_EDGE, keys.west, keys.north));
        tile = append_digit(tile, counts.edges,
                            draw_at(hashed, TG_SALT_WEST_EDGE, keys.east, keys.north));
        tile = append_digit(tile, counts.edges,
                            draw_at(hashed, TG_SALT_NORTH_EDGE, keys.west, keys.south));
        tile = append_digit(tile, counts.edges,
                            draw_at(hashed, TG_SALT_WEST_EDGE, keys.west, keys.north));
    }
    return append_digit(tile, counts.variants,
                        draw_at(hashed, TG_SALT_VARIANT, keys.west, keys.north));
}

// With the default counts as constants, a third of the multiplications become shifts.
TG_INLINE vi regular_tile(const tgi_hashed *hashed, cell_keys keys) {
    const tgi_wang_counts usual = {.corners = 2, .edges = 1, .variants = 4};
    tgi_wang_counts counts = hashed->regular;
    return counts.corners == usual.corners && counts.edges == usual.edges &&
                   counts.variants == usual.variants
               ? regular_tile_of(hashed, usual, keys)
               : regular_tile_of(hashed, counts, keys);
}

static void regular_batch(const tgi_hashed *hashed, const tgi_places *x, const tgi_places *y,
                          size_t count, uint32_t *tiles) {
    for (size_t i = 0; i < count; i += LANES) {
        cell_keys keys;
        keys_of_cell(hashed, TG_SALT_X, vi_load(x->low + i), vi_load(x->high + i), &keys.west,
                     &keys.east);
        keys_of_cell(hashed, TG_SALT_Y, vi_load(y->low + i), vi_load(y->high + i), &keys.north,
                     &keys.south);
        vi_store(tiles + i, regular_tile(hashed, keys));
    }
}

// Noise at any coordinates, on a lattice of unit cells that repeats after 2^32 of them.

// Returns the place within the cell. `*key` stands for the cell, and grows by `factor` to the next.
TG_INLINE vd TG_ISA(enter_cell)(vd position, uint32_t factor, vi *key) {
    vd whole = vd_floor(position);
    *key = vi_mul(vd_low_words(vd_add(whole, vd_set(TG_ROUNDING_BIAS))), vi_set(factor));
    return vd_sub(position, whole);
}

TG_INLINE vi TG_ISA(hash_corner)(vi column, vi row, uint32_t salt, int east, int south) {
    vi bits = vi_xor(vi_add(column, vi_set((uint32_t)east * TG_COLUMN_FACTOR + salt)),
                     vi_add(row, vi_set((uint32_t)south * TG_ROW_FACTOR)));
    bits = vi_mul(vi_xor(bits, vi_shift_right(bits, 16)), vi_set(0x7feb352d));
    bits = vi_mul(vi_xor(bits, vi_shift_right(bits, 15)), vi_set(0x846ca68b));
    return vi_xor(bits, vi_shift_right(bits, 16));
}

TG_INLINE vd TG_ISA(mix)(vd a, vd b, vd share) {
    return vd_add(a, vd_mul(vd_sub(b, a), share));
}

TG_UNARY(vd, TG_ISA(ease), vd,
         vd_mul(vd_mul(vd_mul(a, a), a),
                vd_add(vd_mul(a, vd_sub(TG_ISA(scaled)(a, 6), vd_set(15))), vd_set(10))))

// Each part of a gradient lies from -1 to 1, and so does the result.
TG_INLINE vd TG_ISA(gradient_noise)(vd x, vd y, uint32_t salt) {
    vi column, row;
    vd u = TG_ISA(enter_cell)(x, TG_COLUMN_FACTOR, &column);
    vd v = TG_ISA(enter_cell)(y, TG_ROW_FACTOR, &row);
    vd corners[4];
    TG_UNROLL
    for (int i = 0; i < 4; i++) {
        vi bits = TG_ISA(hash_corner)(column, row, salt, i & 1, i >> 1);
        corners[i] =
            vd_add(vd_mul(vd_from_int(bits), vd_sub(u, vd_set(i & 1))),
                   vd_mul(vd_from_int(vi_shift_left(bits, 16)), vd_sub(v, vd_set(i >> 1))));
    }
    vd across = TG_ISA(ease)(u);
    return TG_ISA(scaled)(TG_ISA(mix)(TG_ISA(mix)(corners[0], corners[1], across),
                                      TG_ISA(mix)(corners[2], corners[3], across), TG_ISA(ease)(v)),
                          0x1p-31);
}

// After Worley. A point is within a third of its cell's middle, so one beyond these nine cells is
// at least 7/6 away, and the result stops at that.
TG_INLINE vd TG_ISA(cellular_noise)(vd x, vd y, uint32_t salt) {
    vi column, row;
    vd u = TG_ISA(enter_cell)(x, TG_COLUMN_FACTOR, &column);
    vd v = TG_ISA(enter_cell)(y, TG_ROW_FACTOR, &row);
    vd least = vd_set(49.0 / 36);
    for (int south = -1; south <= 1; south++) {
        for (int east = -1; east <= 1; east++) {
            vi bits = TG_ISA(hash_corner)(column, row, ~salt, east, south);
            vd dx = vd_add(TG_ISA(scaled)(vd_from_int(bits), 0x1p-31 / 3),
                           vd_sub(vd_set(east + 0.5), u));
            vd dy = vd_add(TG_ISA(scaled)(vd_from_int(vi_shift_left(bits, 16)), 0x1p-31 / 3),
                           vd_sub(vd_set(south + 0.5), v));
            least = vd_min(least, vd_add(vd_mul(dx, dx), vd_mul(dy, dy)));
        }
    }
    return vd_sqrt(least);
}

// The place within the cell only serves to pass NaN on.
TG_INLINE vd TG_ISA(white_noise)(vd x, vd y, uint32_t salt) {
    vi column, row;
    vd place = vd_add(TG_ISA(enter_cell)(x, TG_COLUMN_FACTOR, &column),
                      TG_ISA(enter_cell)(y, TG_ROW_FACTOR, &row));
    vi bits = TG_ISA(hash_corner)(column, row, salt ^ TG_ROW_FACTOR, 0, 0);
    return vd_add(TG_ISA(scaled)(vd_from_int(vi_shift_right(bits, 1)), 0x1p-31),
                  TG_ISA(scaled)(place, 0));
}

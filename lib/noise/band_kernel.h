// One band of gradient noise, in the separated form that grids and scattered points both use.
// The order of the operations here defines the bits of every height.
#define blend TG_ISA(blend)
#define repeat_place TG_ISA(repeat_place)
#define cell_among TG_ISA(cell_among)
#define gradient_pair TG_ISA(gradient_pair)
#define look_up_gradients TG_ISA(look_up_gradients)
#define blend_gradients TG_ISA(blend_gradients)
#define lattice_cell TG_ISA(lattice_cell)
#define blend_at TG_ISA(blend_at)
#define blend_slope_at TG_ISA(blend_slope_at)
#define lattice_row TG_ISA(lattice_row)
#define gradient_tables TG_ISA(gradient_tables)
#define tables_of TG_ISA(tables_of)
#define blend_along_row TG_ISA(blend_along_row)
#define blend_between_rows TG_ISA(blend_between_rows)
#define turbulence_of TG_ISA(turbulence_of)

// Along one axis: the weights of the lattice points before and after a place, and those weights
// times the place's offset from each.
typedef struct blend {
    vf before, after, before_offset, after_offset;
} blend;

TG_INLINE vf repeat_place(vf repeats, vf place) {
    place = vf_mul(place, repeats);
    return vf_sub(place, vf_from_int(vf_truncate(place)));
}

TG_INLINE vi cell_among(vf cells, vf place, vf *fraction) {
    vf scaled = vf_mul(place, cells);
    vi cell = vf_truncate(scaled);
    *fraction = vf_sub(scaled, vf_from_int(cell));
    return cell;
}

// The cell that a place in the tile lies in, and how far into it.
TG_INLINE vi lattice_cell(const tgi_band_axis *axis, vf place, vf *fraction) {
    if (axis->repeats > 1)
        place = repeat_place(vf_set((float)(int32_t)axis->repeats), place);
    return cell_among(vf_set(axis->real_cells), place, fraction);
}

// Perlin's fade, 6t^5 - 15t^4 + 10t^3.
TG_INLINE blend blend_at(vf t) {
    vf quadratic = vf_add(vf_mul(vf_sub(vf_mul(t, vf_set(6)), vf_set(15)), t), vf_set(10));
    vf after = vf_mul(vf_mul(vf_mul(t, t), t), quadratic);
    vf before = vf_sub(vf_set(1), after);
    return (blend){before, after, vf_mul(before, t), vf_mul(after, vf_sub(t, vf_set(1)))};
}

// The derivatives of blend_at by the place in the tile.
TG_INLINE blend blend_slope_at(tgi_band_axis axis, vf t) {
    blend weights = blend_at(t);
    vf cells = vf_set((float)(int32_t)(axis.cells * axis.repeats));
    vf back = vf_sub(t, vf_set(1));
    vf root = vf_mul(t, back);
    vf slope = vf_mul(vf_mul(root, root), vf_set(30));
    vf after = vf_mul(slope, cells);
    return (blend){vf_sub(vf_set(0), after), after,
                   vf_mul(vf_sub(weights.before, vf_mul(slope, t)), cells),
                   vf_mul(vf_add(weights.after, vf_mul(slope, back)), cells)};
}

typedef struct gradient_tables {
    vlut x, y;
} gradient_tables;

TG_INLINE gradient_tables tables_of(const tgi_band *band) {
    return (gradient_tables){vlut_load(band->gradient_x), vlut_load(band->gradient_y)};
}

// The noise along one line of the lattice, and its slope across that line.
typedef struct lattice_row {
    vf value, slope;
} lattice_row;

typedef struct gradient_pair {
    vf west_x, west_y, east_x, east_y;
} gradient_pair;

// `pair` has the western gradient in bits 0 to 3 and the eastern one in bits 8 to 11.
TG_INLINE gradient_pair look_up_gradients(gradient_tables tables, vi pair) {
    vi east = vi_shift_right(pair, 8);
    return (gradient_pair){vlut_get(tables.x, pair), vlut_get(tables.y, pair),
                           vlut_get(tables.x, east), vlut_get(tables.y, east)};
}

TG_INLINE lattice_row blend_gradients(blend across, gradient_pair pair) {
    return (lattice_row){
        vf_add(vf_mul(across.before_offset, pair.west_x), vf_mul(across.after_offset, pair.east_x)),
        vf_add(vf_mul(across.before, pair.west_y), vf_mul(across.after, pair.east_y)),
    };
}

TG_INLINE lattice_row blend_along_row(gradient_tables tables, blend across, vi pair) {
    return blend_gradients(across, look_up_gradients(tables, pair));
}

TG_INLINE vf blend_between_rows(blend down, lattice_row north, lattice_row south) {
    return vf_add(vf_add(vf_mul(down.before, north.value), vf_mul(down.before_offset, north.slope)),
                  vf_add(vf_mul(down.after, south.value), vf_mul(down.after_offset, south.slope)));
}

// From the sum of the bands' magnitudes, which is between 0 and 1.
TG_INLINE vf turbulence_of(const tgi_noise *noise, vf magnitudes) {
    return vf_mul(vf_sub(vf_add(magnitudes, magnitudes), vf_set(1)), vf_set(noise->desc.amplitude));
}

// Operations built from the others. Each instruction set's header ends by including this.

TG_UNARY(vf, vf_abs, vf, vf_from_bits(vi_and(vf_bits(a), vi_set(0x7fffffffU))))

// Negates `a` in the lanes where the sign bit of `b` is set.
TG_BINARY(vf, vf_flip_sign,
          vf_from_bits(vi_xor(vf_bits(a), vi_and(vf_bits(b), vi_set(0x80000000U)))))

// These three touch no more than `count` values. Lanes beyond are zero.
TG_INLINE vf vf_load_some(const float *from, size_t count) {
    if (count >= LANES)
        return vf_load(from);
    float lanes[LANES] = {0};
    tgi_memcpy(lanes, from, count * sizeof *from);
    return vf_load(lanes);
}

TG_INLINE vi vi_load_some(const uint32_t *from, size_t count) {
    if (count >= LANES)
        return vi_load(from);
    uint32_t lanes[LANES] = {0};
    tgi_memcpy(lanes, from, count * sizeof *from);
    return vi_load(lanes);
}

TG_INLINE void vf_store_some(float *to, vf value, size_t count) {
    if (count >= LANES) {
        vf_store(to, value);
        return;
    }
    float lanes[LANES];
    vf_store(lanes, value);
    tgi_memcpy(to, lanes, count * sizeof *to);
}

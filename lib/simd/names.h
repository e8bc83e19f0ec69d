// The vector vocabulary that kernels are written in. Each instruction set's header defines all of
// it, under names that end in that set's, so that they can share a translation unit.
//
//   vf, vi, vd    LANES floats, unsigned 32-bit integers and doubles
//   vlut          a table of 16 floats whose second half is the negative of the first
//
// Loads and stores need no alignment. Arithmetic rounds as scalar C does, and is never fused.
// min and max return the second operand if either is NaN. The _truncate and _from_int operations
// convert to and from signed integers.
#ifndef TG_SIMD_NAMES_H
#define TG_SIMD_NAMES_H

// TG_ISA(name) is the name with the current instruction set's suffix.
#define TG_ISA_PASTE(name, isa) name##_##isa
#define TG_ISA_EXPAND(name, isa) TG_ISA_PASTE(name, isa)
#define TG_ISA(name) TG_ISA_EXPAND(name, TG_CURRENT_ISA)

// Every LANES divides this.
#define TG_MOST_LANES 16

#define LANES TG_ISA(LANES)
// How many vectors of four values each a kernel can keep in registers, with room to work.
#define VECTORS_AT_ONCE TG_ISA(VECTORS_AT_ONCE)

#define vf TG_ISA(vf)
#define vf_set TG_ISA(vf_set)
#define vf_load TG_ISA(vf_load)
#define vf_store TG_ISA(vf_store)
#define vf_add TG_ISA(vf_add)
#define vf_sub TG_ISA(vf_sub)
#define vf_mul TG_ISA(vf_mul)
#define vf_min TG_ISA(vf_min)
#define vf_max TG_ISA(vf_max)
#define vf_truncate TG_ISA(vf_truncate)
#define vf_from_int TG_ISA(vf_from_int)
#define vf_bits TG_ISA(vf_bits)
#define vf_from_bits TG_ISA(vf_from_bits)

#define vi TG_ISA(vi)
#define vi_set TG_ISA(vi_set)
#define vi_load TG_ISA(vi_load)
#define vi_store TG_ISA(vi_store)
#define vi_add TG_ISA(vi_add)
#define vi_sub TG_ISA(vi_sub)
#define vi_mul TG_ISA(vi_mul)
#define vi_and TG_ISA(vi_and)
#define vi_or TG_ISA(vi_or)
#define vi_xor TG_ISA(vi_xor)
#define vi_shift_left TG_ISA(vi_shift_left)
#define vi_shift_right TG_ISA(vi_shift_right)
#define vi_first TG_ISA(vi_first)
#define vi_is_zero TG_ISA(vi_is_zero)

// Each lane gets bytes[offset] | bytes[offset + 1] << 8 in its low 16 bits, and anything above.
// Up to 4 bytes are read at each offset.
#define vi_gather_pairs TG_ISA(vi_gather_pairs)
// The same for offsets below 15, which vi_window prepares. It is faster, and reads 16 bytes.
#define vi_window TG_ISA(vi_window)
#define vi_window_pairs TG_ISA(vi_window_pairs)

// vlut_get uses the low four bits of each lane.
#define vlut TG_ISA(vlut)
#define vlut_load TG_ISA(vlut_load)
#define vlut_get TG_ISA(vlut_get)

#define vd TG_ISA(vd)
#define vd_set TG_ISA(vd_set)
#define vd_load TG_ISA(vd_load)
#define vd_store TG_ISA(vd_store)
#define vd_add TG_ISA(vd_add)
#define vd_sub TG_ISA(vd_sub)
#define vd_mul TG_ISA(vd_mul)
#define vd_div TG_ISA(vd_div)
#define vd_min TG_ISA(vd_min)
#define vd_max TG_ISA(vd_max)
#define vd_floor TG_ISA(vd_floor)
#define vd_truncate TG_ISA(vd_truncate)
// The halves of the bits of each lane.
#define vd_low_words TG_ISA(vd_low_words)
#define vd_high_words TG_ISA(vd_high_words)

#define vd_and TG_ISA(vd_and)
#define vd_or TG_ISA(vd_or)
#define vd_xor TG_ISA(vd_xor)
#define vd_from_int TG_ISA(vd_from_int)
#define vd_from_floats TG_ISA(vd_from_floats)
// Of values that a float can hold.
#define vd_to_floats TG_ISA(vd_to_floats)
// Of a value that is not negative.
#define vd_sqrt TG_ISA(vd_sqrt)
// These shift the bits of each lane up and down by 52.
#define vd_to_exponent TG_ISA(vd_to_exponent)
#define vd_from_exponent TG_ISA(vd_from_exponent)

// A truth for each lane. Comparisons with NaN are false.
#define vm TG_ISA(vm)
#define vm_any TG_ISA(vm_any)
#define vd_less TG_ISA(vd_less)
#define vd_equal TG_ISA(vd_equal)
#define vd_select TG_ISA(vd_select)

// From common.h.
#define vf_abs TG_ISA(vf_abs)
#define vf_flip_sign TG_ISA(vf_flip_sign)
#define vf_load_some TG_ISA(vf_load_some)
#define vf_store_some TG_ISA(vf_store_some)
#define vi_load_some TG_ISA(vi_load_some)

#endif

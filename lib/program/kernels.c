// The interpreter, for each instruction set.
#include "base/maths.h"
#include "program/constants.h"
#include "program/maps.h"
#include "program/reduce.h"

#define TG_INFINITY_BITS UINT64_C(0x7ff0000000000000)
#define TG_COLUMN_FACTOR 0x9e3779b1U
#define TG_ROW_FACTOR 0x85ebca77U

#define TG_KERNEL_SOURCE "program/code_kernel.h"
#include "simd/each.h"

void tgi_run_code(uint32_t simd, const tgi_instruction *code, uint32_t length,
                  const tgi_block_run *run) {
    for (uint32_t i = 0; i < length; i++)
        TG_DISPATCH(simd, run_instruction)(&code[i], run);
}

size_t tgi_deliver_values(uint32_t simd, const double *from, size_t count, const tgi_delivery *to,
                          size_t first) {
    if (to->form == TG_AS_DOUBLES)
        return TG_DISPATCH(simd, deliver_doubles)(from, count, (double *)to->values + first);
    if (to->form == TG_AS_FLOATS)
        TG_DISPATCH(simd, deliver_floats)(from, count, (float *)to->values + first);
    else if (to->form == TG_AS_RAW)
        tgi_memcpy((double *)to->values + first, from, count * sizeof *from);
    for (size_t i = 0; to->form == TG_AS_FLAGS && i < count; i++)
        ((uint8_t *)to->values)[first + i] = from[i] > 0 && from[i] <= DBL_MAX;
    return 0;
}

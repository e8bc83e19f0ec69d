// Compiled once per instruction set. The first defines a band's value for the other two.
#include "noise/band_kernel.h"

#include "noise/patch_kernel.h"
#include "noise/scatter_kernel.h"

// Life with a byte for each cell and no branch, for the compiler to vectorise.
#include "peers.h"

void peer_life_step(const uint8_t *restrict from, uint8_t *restrict to, size_t side) {
    for (size_t y = 1; y + 1 < side; y++) {
        const uint8_t *north = from + (y - 1) * side;
        const uint8_t *level = north + side;
        const uint8_t *south = level + side;
        for (size_t x = 1; x + 1 < side; x++) {
            uint8_t count = (uint8_t)(north[x - 1] + north[x] + north[x + 1] + level[x - 1] +
                                      level[x + 1] + south[x - 1] + south[x] + south[x + 1]);
            to[y * side + x] = (uint8_t)(count | level[x]) == 3;
        }
    }
}

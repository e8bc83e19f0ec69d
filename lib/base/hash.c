#include "base/hash.h"

#include "base/maths.h"

static double eased_share(int64_t place, int64_t period) {
    double share = (double)tgi_modulo(place, period) / (double)period;
    return share * share * (3 - 2 * share);
}

double tgi_value_noise(uint64_t seed, int64_t x, int64_t y, int64_t period) {
    double rows[2];
    for (int64_t i = 0; i < 2; i++) {
        uint64_t row = tgi_hash(seed, (uint64_t)(tgi_divide(y, period) + i));
        double west = tgi_share_of(tgi_hash(row, (uint64_t)tgi_divide(x, period)));
        double east = tgi_share_of(tgi_hash(row, (uint64_t)tgi_divide(x, period) + 1));
        rows[i] = west + (east - west) * eased_share(x, period);
    }
    return rows[0] + (rows[1] - rows[0]) * eased_share(y, period);
}

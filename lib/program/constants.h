// The numbers behind the elementary functions. Results depend on every bit of them.
#ifndef TG_PROGRAM_CONSTANTS_H
#define TG_PROGRAM_CONSTANTS_H

// Sums of parts. All but the last are short enough that a product with a whole number is exact.
static const double tgi_half_pi[] = {0x1.921fb54400000p+0, 0x1.0b4611a600000p-34,
                                     0x1.3198a2e000000p-69, 0x1.b839a252049c1p-104};
static const double tgi_ln2[] = {0x1.62e42fefa2000p-1, 0x1.9ef35793c7673p-41};
// One and a half times ln 2.
static const double tgi_wide_ln2[] = {0x1.0a2b23f3ba000p+0, 0x1.6e6d035dab1adp-41};

// Polynomials from the constant term up, which interpolate at Chebyshev's nodes. z is r squared.

// (exp r - 1 - r) / r^2, for |r| up to ln 2 / 2.
static const double tgi_exp_terms[] = {
    0.5000000000000001,    0.16666666666666669,    0.04166666666662399,    0.008333333333329484,
    0.001388888891728396,  0.00019841269865091555, 2.4801521186860744e-05, 2.7557265861784396e-06,
    2.762014031259617e-07, 2.51014709588459e-08};
// (sin r - r) / r^3 in z, for |r| up to pi / 2, and up to pi / 4.
static const double tgi_wide_sin_terms[] = {-0.16666666666666666,    0.008333333333333316,
                                            -0.00019841269841254971, 2.7557319219162273e-06,
                                            -2.5052107616873647e-08, 1.6058977304519656e-10,
                                            -7.643970043159376e-13,  2.731441604451164e-15};
static const double tgi_sin_terms[] = {-0.16666666666666666,    0.008333333333330948,
                                       -0.0001984126983675712,  2.755731610179909e-06,
                                       -2.5051131688000297e-08, 1.5918117983848815e-10};
// (cos r - 1) / r^2 in z, for |r| up to pi / 4.
static const double tgi_cos_terms[] = {-0.5,
                                       0.04166666666666664,
                                       -0.001388888888888077,
                                       2.4801587293690915e-05,
                                       -2.755731556545916e-07,
                                       2.0875886598136375e-09,
                                       -1.136799040692767e-11};
// (atan r - r) / r^3 in z, for |r| up to tan(pi / 8).
static const double tgi_atan_terms[] = {
    -0.3333333333333333,  0.19999999999995513, -0.1428571428466518,  0.11111111015146714,
    -0.0909090457366906,  0.07692183087342026, -0.06664509989818045, 0.058581362519061465,
    -0.05085383488842831, 0.03922974453661223, -0.019174543572021332};
// (2 atanh r - 2 r) / r^3 and (3 atanh r - 3 r - r^3) / r^5 in z, for |r| up to 3 - sqrt 8.
static const double tgi_log_terms[] = {
    0.666666666666667,   0.3999999999989945,  0.28571428626001427, 0.22222211130560726,
    0.18182889433757515, 0.15331711346672997, 0.14616576421644387};
static const double tgi_power_terms[] = {0.6,
                                         0.4285714285714405,
                                         0.3333333333248386,
                                         0.272727275030814,
                                         0.23076892444611202,
                                         0.20002206995436506,
                                         0.1755935572322456,
                                         0.1758475524119861};

#endif

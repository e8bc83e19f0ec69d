// One step of an automaton, with a bit for each cell. It is compiled once per instruction set.
#define choose_bits TG_ISA(choose_bits)
#define moved_cells TG_ISA(moved_cells)
#define add_three TG_ISA(add_three)

TG_INLINE vi choose_bits(vi where, vi set, vi clear) {
    return vi_xor(clear, vi_and(where, vi_xor(set, clear)));
}

// Each cell's neighbour so many to the east.
TG_INLINE vi moved_cells(const uint32_t *words, int by) {
    if (by == 0)
        return vi_load(words);
    return by > 0 ? vi_or(vi_shift_right(vi_load(words), by),
                          vi_shift_left(vi_load(words + 1), 32 - by))
                  : vi_or(vi_shift_left(vi_load(words), -by),
                          vi_shift_right(vi_load(words - 1), 32 + by));
}

TG_INLINE void add_three(vi a, vi b, vi c, vi *ones, vi *twos) {
    *ones = vi_xor(vi_xor(a, b), c);
    *twos = choose_bits(vi_xor(a, b), c, a);
}

// For Moore's neighbourhood of radius 1. A row's sums of three serve the rows above and below too.
static void TG_ISA(step_near)(const step_band *band) {
    vi born[10];
    vi differs[10];
    for (uint32_t count = 0; count < 10; count++) {
        born[count] = vi_set(0U - tgi_lives(&band->rule->outcomes[0], count));
        differs[count] =
            vi_xor(born[count], vi_set(0U - tgi_lives(&band->rule->outcomes[1], count)));
    }
    const size_t stride = band->stride;
    for (size_t word = 0; word < band->words; word += LANES) {
        const uint32_t *from = band->from + word;
        uint32_t *to = band->to + word;
        vi ones[3];
        vi twos[3];
        add_three(moved_cells(from - stride, -1), vi_load(from - stride),
                  moved_cells(from - stride, 1), &ones[0], &twos[0]);
        add_three(moved_cells(from, -1), vi_load(from), moved_cells(from, 1), &ones[1], &twos[1]);
        for (size_t rows = band->rows; rows > 0; rows--, from += stride, to += stride) {
            vi sum[4];
            vi carries[3];
            vi next[10];
            vi alive = vi_load(from);
            add_three(moved_cells(from + stride, -1), vi_load(from + stride),
                      moved_cells(from + stride, 1), &ones[2], &twos[2]);
            add_three(ones[0], ones[1], ones[2], &sum[0], &carries[0]);
            add_three(twos[0], twos[1], twos[2], &carries[1], &carries[2]);
            sum[1] = vi_xor(carries[0], carries[1]);
            sum[2] = vi_xor(vi_and(carries[0], carries[1]), carries[2]);
            sum[3] = vi_and(vi_and(carries[0], carries[1]), carries[2]);
            TG_UNROLL
            for (size_t i = 0; i < 5; i++)
                next[i] =
                    choose_bits(sum[0], vi_xor(born[2 * i + 1], vi_and(alive, differs[2 * i + 1])),
                                vi_xor(born[2 * i], vi_and(alive, differs[2 * i])));
            vi_store(to, choose_bits(sum[3], next[4],
                                     choose_bits(sum[2], choose_bits(sum[1], next[3], next[2]),
                                                 choose_bits(sum[1], next[1], next[0]))));
            ones[0] = ones[1];
            twos[0] = twos[1];
            ones[1] = ones[2];
            twos[1] = twos[2];
        }
    }
}

// `sum` has COUNT_BITS planes, of which the first `bits` can be set.
static vi TG_ISA(find_outcome)(const tgi_outcome *outcome, const vi *sum, uint32_t bits) {
    vi lives = vi_set(0);
    for (uint32_t i = 0; i < outcome->flip_count && outcome->flips[i] >> bits == 0; i++) {
        vi reached = vi_set(UINT32_MAX);
        for (uint32_t bit = 0; bit < bits; bit++)
            reached =
                outcome->flips[i] >> bit & 1 ? vi_and(reached, sum[bit]) : vi_or(reached, sum[bit]);
        lives = vi_xor(lives, reached);
    }
    return lives;
}

// For any neighbourhood.
static void TG_ISA(step_far)(const step_band *band) {
    const int radius = (int)band->rule->radius;
    for (size_t at = 0; at < band->rows * band->stride; at += band->stride) {
        for (size_t word = at; word < at + band->words; word += LANES) {
            vi sum[COUNT_BITS];
            uint32_t bits = 0;
            uint32_t added = 0;
            for (int dy = -radius; dy <= radius; dy++) {
                int reach = band->rule->diamond ? radius - (dy < 0 ? -dy : dy) : radius;
                for (int dx = -reach; dx <= reach; dx++) {
                    vi carry = moved_cells(band->from + word + dy * (ptrdiff_t)band->stride, dx);
                    for (uint32_t bit = 0; bit < bits; bit++) {
                        vi before = sum[bit];
                        sum[bit] = vi_xor(before, carry);
                        carry = vi_and(before, carry);
                    }
                    if (++added >> bits != 0)
                        sum[bits++] = carry;
                }
            }
            vi_store(band->to + word,
                     choose_bits(vi_load(band->from + word),
                                 TG_ISA(find_outcome)(&band->rule->outcomes[1], sum, bits),
                                 TG_ISA(find_outcome)(&band->rule->outcomes[0], sum, bits)));
        }
    }
}

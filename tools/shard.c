#include "shard.h"

#include <stdlib.h>
#include <unistd.h>

#include "failure.h"
#include "path.h"

bool read_shard(shard *share) {
    int64_t number = 1;
    int64_t count = 1;
    if (share->text != NULL) {
        const char *rest = read_integer(share->text, 1, INT32_MAX, &number);
        rest =
            rest != NULL && *rest == '/' ? read_integer(rest + 1, number, INT32_MAX, &count) : NULL;
        if (rest == NULL || *rest != '\0')
            return FAIL("--shard takes K/N with K from 1 to N, such as 3/8, not \"%s\"",
                        share->text);
    }
    share->number = (uint32_t)number;
    share->count = (uint32_t)count;
    return true;
}

bool read_region_shard(shard *share, const invocation *call, const char *range) {
    for (uint32_t i = 0; share->text != NULL && range == NULL && i < call->outputs.count; i++) {
        if (has_any_extension(call->outputs.items[i], ".16.png .r16 .raw"))
            return FAIL("the pieces of %s need one scale to fit together; give --range",
                        call->outputs.items[i]);
    }
    return read_shard(share);
}

// A file appears only once it is whole, so one that is there is finished.
bool begin_piece(const invocation *call, const char *suffix, invocation *piece) {
    bool missing = false;
    *piece = *call;
    for (uint32_t i = 0; i < call->outputs.count; i++) {
        piece->outputs.items[i] = path_with_suffix(call->outputs.items[i], suffix);
        missing |= access(piece->outputs.items[i], F_OK) != 0;
    }
    return missing;
}

void end_piece(invocation *piece) {
    for (uint32_t i = 0; i < piece->outputs.count; i++)
        free_text(piece->outputs.items[i]);
}

// The last pieces are whole too, so that they still serve when the region grows.
bool make_region(const shard *share, const invocation *call, cell_position at, extent size,
                 region_maker make, void *data) {
    if (share->text == NULL)
        return make(data, call, at, size);
    if (at.x > TG_MAX_CELL || at.y > TG_MAX_CELL)
        return FAIL("--at is too far from the origin; the most is 2^40");
    int64_t columns = (size.width - 1) / share->piece.width + 1;
    int64_t rows = (size.height - 1) / share->piece.height + 1;
    bool done = true;
    for (int64_t i = share->number - 1; done && i < columns * rows; i += share->count) {
        cell_position corner = {at.x + i % columns * share->piece.width,
                                at.y + i / columns * share->piece.height};
        char *suffix = format_text("_%lld_%lld", (long long)corner.x, (long long)corner.y);
        invocation piece;
        done = !begin_piece(call, suffix, &piece) || make(data, &piece, corner, share->piece);
        end_piece(&piece);
        free(suffix);
    }
    return done;
}

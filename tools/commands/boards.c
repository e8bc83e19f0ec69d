#include "commands/boards.h"

#include "failure.h"
#include "file.h"

static tg_status list_rle(const void *subject, void *bytes, size_t capacity, size_t *count,
                          tg_error *error) {
    return tg_board_print(subject, bytes, capacity, count, error);
}

static bool write_rle(FILE *file, const void *board) {
    return write_listing(file, list_rle, board);
}

bool write_board(const invocation *call, dressing *look, const tg_board *board) {
    static invocation rest;
    rest = *call;
    rest.outputs.count = 0;
    for (uint32_t i = 0; i < call->outputs.count; i++) {
        const char *path = call->outputs.items[i];
        if (!has_extension(path, ".rle"))
            rest.outputs.items[rest.outputs.count++] = path;
        else if (!write_file(path, write_rle, board))
            return false;
    }
    if (rest.outputs.count == 0)
        return true;
    tg_tiling *tiling = NULL;
    tg_error error;
    tg_status status = tg_board_tiling(board, NULL, &tiling, &error);
    look->output.glyphs = ".+#";
    return finish_level(&rest, look, status, tiling, &error) == 0;
}

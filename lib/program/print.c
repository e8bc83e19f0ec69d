// A program as nested calls. Only a part that is too deep or too long for that gets a name.
#include "base/abi.h"
#include "base/format.h"
#include "base/maths.h"
#include "program/program.h"

enum { DEEPEST_PRINTED = 64, LONGEST_PRINTED = 1024 };

typedef struct printed_node {
    uint32_t depth, terms;
    uint32_t name; // From 1, or 0.
} printed_node;

typedef struct program_printer {
    const tg_program *program;
    printed_node *nodes;
    tgi_listing listing;
} program_printer;

static void print_piece(const program_printer *printer, const char *piece) {
    for (; *piece != '\0'; piece++)
        tgi_listing_add(&printer->listing, piece);
}

// Decimal where a division of exact numbers gives the value, as in the parser. It is not negative.
static void format_exactly(char *text, size_t size, double value) {
    uint64_t power = 1;
    for (int places = 0; places < 19 && value * (double)power < 0x1p53; places++, power *= 10) {
        uint64_t digits = (uint64_t)tgi_floor(value * (double)power + 0.5);
        if ((double)digits / (double)power != value)
            continue;
        size_t point = tgi_format(text, size, "%llu", (unsigned long long)(digits / power));
        if (places > 0) {
            // A leading 1 keeps the zeros after the point, and then becomes the point.
            tgi_format(text + point, size - point, "%llu",
                       (unsigned long long)(digits % power) + power);
            text[point] = '.';
        }
        return;
    }
    uint64_t bits = tgi_double_bits(value);
    int exponent = (int)(bits >> 52);
    tgi_format(text, size, "0x%llxp%d",
               (unsigned long long)(bits & (UINT64_MAX >> 12)) | (uint64_t)(exponent > 0) << 52,
               (exponent > 0 ? exponent : 1) - 1075);
}

// NOLINTNEXTLINE(misc-no-recursion): names limit the depth.
static void print_node(const program_printer *printer, uint32_t index, bool by_name) {
    const tgi_node *node = &printer->program->source[index];
    char text[48];
    if (by_name && printer->nodes[index].name != 0)
        tgi_format(text, sizeof text, "part%u.value", printer->nodes[index].name);
    else if (node->op == TG_OP_NUMBER)
        format_exactly(text, sizeof text, node->value);
    else
        tgi_format(text, sizeof text, "%s", tgi_functions[node->op].name);
    if (node->op == TG_OP_LAYER && text[0] == '\0')
        print_piece(printer, tgi_name(&printer->program->layer_names, (uint32_t)node->value).bytes);
    print_piece(printer, text);
    uint32_t count = by_name && printer->nodes[index].name != 0 ? 0 : tgi_operand_count(node);
    for (uint32_t k = 0; k < count; k++) {
        print_piece(printer, k == 0 ? "(" : ", ");
        print_node(printer, node->operands[k], true);
    }
    print_piece(printer, count > 0 ? ")" : "");
}

tg_status tg_program_print(const tg_program *program, char *text, size_t capacity, size_t *count,
                           tg_error *error) {
    program_printer printer = {.program = program};
    TG_TRY(tgi_listing_begin(&printer.listing, text, 1, capacity, count, error));
    TG_REQUIRE(program, error);
    tgi_pool scratch = {program->object.pool.context, NULL};
    TG_ALLOC(&scratch, printer.nodes, program->source_count, error);
    for (uint32_t i = 0, names = 0; i + 1 < program->source_count; i++) {
        printed_node *own = &printer.nodes[i];
        *own = (printed_node){1, 1, 0};
        for (uint32_t k = 0; k < tgi_operand_count(&program->source[i]); k++) {
            const printed_node *operand = &printer.nodes[program->source[i].operands[k]];
            own->depth = operand->depth >= own->depth ? operand->depth + 1 : own->depth;
            own->terms += operand->terms;
        }
        if (own->depth < DEEPEST_PRINTED && own->terms < LONGEST_PRINTED)
            continue;
        *own = (printed_node){1, 1, ++names};
        print_node(&printer, i, true);
        print_piece(&printer, " = ");
        print_node(&printer, i, false);
        print_piece(&printer, "\n");
    }
    print_node(&printer, program->source_count - 1, false);
    tgi_pool_clear(&scratch);
    return tgi_listing_end(&printer.listing, error);
}

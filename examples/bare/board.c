#include "board.h"

enum {
    WRITE_TEXT = 4,
    EXIT = 0x18,
    EXIT_WELL = 0x20026,
    EXIT_BADLY = 0x20023,
    STACK_WORDS = 16 * 1024
};

static const uint32_t unused_stack = 0x5717ac4f;

// board.ld puts it at the start of the memory, so that running over it faults.
__attribute__((section(".stack"), aligned(8))) static uint32_t stack[STACK_WORDS];

static void ask_debugger(uint32_t request, uintptr_t argument) {
    __asm__ volatile("mov r0, %0; mov r1, %1; bkpt 0xab"
                     :
                     : "r"(request), "r"(argument)
                     : "r0", "r1", "memory");
}

void say(const char *text) {
    ask_debugger(WRITE_TEXT, (uintptr_t)text);
}

void say_number(const char *label, uint32_t number) {
    char digits[] = "0000000000\n";
    char *first = digits + 10;
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) != 0);
    say(label);
    say(first);
}

static void fault(void) {
    ask_debugger(EXIT, EXIT_BADLY);
}

// QEMU loads the data and clears the rest. A real board's start-up code does that here.
static void reset(void) {
    volatile uint32_t *word = stack;
    while (word < stack + STACK_WORDS - 64)
        *word++ = unused_stack;
    int failed = run();
    for (word = stack; *word == unused_stack;)
        word++;
    say_number("stack bytes: ", (uint32_t)(stack + STACK_WORDS - word) * 4);
    ask_debugger(EXIT, failed ? EXIT_BADLY : EXIT_WELL);
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*handlers[3])(void);
} vectors = {stack + STACK_WORDS, {reset, fault, fault}};

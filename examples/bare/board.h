// ARM's MPS2 board with a Cortex-M3, as QEMU has it. It calls `run`, and then says how much stack
// that took.
#ifndef EXAMPLES_BARE_BOARD_H
#define EXAMPLES_BARE_BOARD_H

#include <stdint.h>

// Returns 0 if all went well.
int run(void);

// These print on the debugger's console.
void say(const char *text);
void say_number(const char *label, uint32_t number);

#endif

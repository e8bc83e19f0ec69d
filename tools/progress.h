// A line on the terminal that says how far long work has come.
#ifndef TOOLS_PROGRESS_H
#define TOOLS_PROGRESS_H

#include <stdint.h>

// A tg_progress_fn. It shows nothing for quick work, or if standard error is not a terminal.
int32_t show_progress(void *user, double done);
void end_progress(void);

#endif

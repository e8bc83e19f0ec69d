#ifndef TG_PROGRAM_METRICS_H
#define TG_PROGRAM_METRICS_H

#include "tilegen/metrics.h"

// Copies and checks a goal, and leaves its zeros as they are.
tg_status tgi_read_goal(tg_goal_desc *goal, const tg_goal_desc *given, tg_error *error);

#endif

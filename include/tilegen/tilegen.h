/// tilegen: tile-based procedural generation. This header includes all the others.
#ifndef TILEGEN_TILEGEN_H
#define TILEGEN_TILEGEN_H

#include "base.h"
#include "context.h"
#include "evolve.h"
#include "grammar.h"
#include "learn.h"
#include "maze.h"
#include "mesh.h"
#include "metrics.h"
#include "noise.h"
#include "poisson.h"
#include "program.h"
#include "provider.h"
#include "query.h"
#include "regex.h"
#include "scene.h"
#include "solve.h"
#include "store.h"
#include "tileset.h"
#include "tiling.h"
#include "track.h"
#include "world.h"

#endif

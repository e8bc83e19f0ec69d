// A chunk world as a cached layer.
#ifndef TG_SCENE_WORLD_LAYER_H
#define TG_SCENE_WORLD_LAYER_H

#include "program/program.h"
#include "tilegen/world.h"

// For the tiles' inks, and for biomes.
enum { TG_WORLD_GUIDES = 2 };

// A layer that programs can be compiled with, before its world and that world's guides exist.
tg_status tgi_begin_world_layer(tg_tileset *set, tg_placement placement, tg_tiling **layer,
                                tg_error *error);

// Whether every world that the program reads has been made. True for NULL.
bool tgi_can_guide(const tg_program *program);

// Makes the layer's world. The guides, which may lack a program, take the places of the desc's.
// If the set has no background for the desc's schedule, it takes Hierarchy.
tg_status tgi_finish_world_layer(tg_tiling *layer, tg_chunk_world_desc desc,
                                 const tg_guide_desc guides[TG_WORLD_GUIDES], tg_error *error);

// A finished layer of a world that exists.
tg_status tgi_create_world_layer(tg_chunk_world *world, tg_tiling **layer, tg_error *error);

tg_chunk_world *tgi_world_of_layer(const tg_tiling *layer);

#endif

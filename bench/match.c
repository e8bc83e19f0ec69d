// How the time to match meshes grows with their number.
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

enum { MOST_MESHES = 1000, CUTS = 8, SIDE = CUTS + 1 };

typedef struct mesh_kit {
    tg_context *context;
    tg_mesh meshes[MOST_MESHES];
    const char *names[MOST_MESHES];
    char name_texts[MOST_MESHES][8];
    float positions[MOST_MESHES][SIDE * SIDE][3];
    uint32_t indices[CUTS * CUTS][6];
} mesh_kit;

typedef struct match_job {
    const mesh_kit *kit;
    uint32_t count;
} match_job;

// A vertex takes one of `steps` heights. With one, all sides are alike; with many, none.
static void shape_meshes(mesh_kit *kit, uint32_t steps) {
    uint64_t state = 1;
    for (uint32_t i = 0; i < CUTS * CUTS * 6; i++)
        kit->indices[i / 6][i % 6] = i / 6 / CUTS * SIDE + i / 6 % CUTS +
                                     (uint32_t[]){0, SIDE, SIDE + 1, 0, SIDE + 1, 1}[i % 6];
    for (uint32_t mesh = 0; mesh < MOST_MESHES; mesh++) {
        for (uint32_t i = 0; i < SIDE * SIDE; i++) {
            uint32_t row = i / SIDE;
            state = state * 6364136223846793005U + 1442695040888963407U;
            kit->positions[mesh][i][0] = (float)(i % SIDE) / CUTS - 0.5F;
            kit->positions[mesh][i][1] = (float)((state >> 33) % steps) / (float)steps / 2;
            kit->positions[mesh][i][2] = (float)row / CUTS - 0.5F;
        }
        snprintf(kit->name_texts[mesh], sizeof kit->name_texts[mesh], "%u", mesh);
        kit->names[mesh] = kit->name_texts[mesh];
        kit->meshes[mesh] = (tg_mesh){.positions = kit->positions[mesh][0],
                                      .indices = kit->indices[0],
                                      .vertex_count = SIDE * SIDE,
                                      .triangle_count = 2 * CUTS * CUTS};
    }
}

static void match_meshes(void *data) {
    const match_job *job = data;
    tg_match_desc desc = {.size = sizeof desc,
                          .prototype_count = job->count,
                          .meshes = job->kit->meshes,
                          .names = job->kit->names};
    tg_tileset *set = NULL;
    tg_error error;
    must(tg_tileset_create_matched(job->kit->context, &desc, &set, &error), &error);
    tg_tileset_release(set);
}

void bench_match(void) {
    static const struct {
        const char *title;
        uint32_t steps;
    } cases[] = {{"match 100 meshes, all sides alike", 1},
                 {"match 100 meshes, 512 kinds of side", 2},
                 {"match 100 meshes, no two sides alike", 1000}};
    mesh_kit *kit = must_allocate(sizeof *kit);
    must(tg_context_create(NULL, &kit->context, NULL), NULL);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        shape_meshes(kit, cases[i].steps);
        race(cases[i].title, "ms", 1e6,
             (contender){"tilegen", match_meshes, &(match_job){kit, 100}},
             (contender){"1,000 meshes", match_meshes, &(match_job){kit, MOST_MESHES}});
    }
    tg_context_release(kit->context);
    free(kit);
}

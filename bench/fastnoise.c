#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tilegen/tilegen.h>

#include "peers.h"

typedef struct node_api {
    int (*kind_count)(void);
    const char *(*kind_name)(int kind);
    int (*variable_count)(int kind);
    const char *(*variable_name)(int kind, int variable);
    void *(*create)(int kind, unsigned features);
    int (*kind_of)(const void *node);
    unsigned (*features_of)(const void *node);
    bool (*set_float)(void *node, int variable, float value);
    bool (*set_int)(void *node, int variable, int value);
    bool (*set_source)(void *node, int input, const void *source);
} node_api;

static _Noreturn void give_up(const char *cause) {
    fprintf(stderr, "benchmark: TILEGEN_BENCH_FASTNOISE2: %s\n", cause);
    exit(1);
}

static void bind_function(void *library, const char *name, void *slot) {
    void *function = dlsym(library, name);
    if (function == NULL)
        give_up(dlerror());
    memcpy(slot, &function, sizeof function);
}

static void *create_node(const node_api *api, const char *name, unsigned features) {
    for (int kind = 0; kind < api->kind_count(); kind++) {
        if (strcmp(api->kind_name(kind), name) == 0)
            return api->create(kind, features);
    }
    give_up("the library lacks a node that the benchmark needs");
}

static int find_variable(const node_api *api, const void *node, const char *name) {
    int kind = api->kind_of(node);
    for (int variable = 0; variable < api->variable_count(kind); variable++) {
        if (strcmp(api->variable_name(kind, variable), name) == 0)
            return variable;
    }
    give_up("the library lacks a setting that the benchmark needs");
}

bool fastnoise_open(fastnoise *peer, uint32_t simd, uint32_t bands) {
    // FastSIMD's FeatureSet values.
    unsigned features = simd == TG_SIMD_AVX512 ? 0x3ffe
                        : simd == TG_SIMD_AVX2 ? 0x3fe
                        : simd == TG_SIMD_SSE2 ? 0xe
                                               : 0;
    const char *path = getenv("TILEGEN_BENCH_FASTNOISE2");
    *peer = (fastnoise){0};
    if (path == NULL || features == 0)
        return false;
    void *library = dlopen(path, RTLD_NOW);
    if (library == NULL)
        give_up(dlerror());
    node_api api;
    const struct {
        const char *name;
        void *slot;
    } functions[] = {
        {"fnGetMetadataCount", &api.kind_count},
        {"fnGetMetadataName", &api.kind_name},
        {"fnGetMetadataVariableCount", &api.variable_count},
        {"fnGetMetadataVariableName", &api.variable_name},
        {"fnNewFromMetadata", &api.create},
        {"fnGetMetadataID", &api.kind_of},
        {"fnGetActiveFeatureSet", &api.features_of},
        {"fnSetVariableFloat", &api.set_float},
        {"fnSetVariableIntEnum", &api.set_int},
        {"fnSetNodeLookup", &api.set_source},
        {"fnGenUniformGrid2D", &peer->grid},
        {"fnGenPositionArray2D", &peer->array},
        {"fnGenSingle2D", &peer->single},
        {"fnDeleteNodeRef", &peer->release},
    };
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++)
        bind_function(library, functions[i].name, functions[i].slot);

    void *perlin = create_node(&api, "Perlin", features);
    if (perlin == NULL || api.features_of(perlin) != features)
        give_up("the library was not built for the instruction set being measured");
    bool ready = api.set_float(perlin, find_variable(&api, perlin, "Feature Scale"), 1);
    peer->node = perlin;
    if (bands > 1) {
        peer->node = create_node(&api, "FractalFBm", features);
        ready &= api.set_source(peer->node, 0, perlin);
        ready &= api.set_int(peer->node, find_variable(&api, peer->node, "Octaves"), (int)bands);
        peer->release(perlin);
    }
    if (!ready)
        give_up("the library refused a setting");
    return true;
}

void fastnoise_close(fastnoise *peer) {
    if (peer->node != NULL)
        peer->release(peer->node);
}

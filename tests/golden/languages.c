// The golden worlds of programs, scenes and picture languages.
#include "golden/golden.h"

enum { SIDE = 96, SAMPLES = SIDE * SIDE };

uint64_t hash_of_programs(tg_context *owner) {
    // Processors differ in the bits of a NaN, so the second shows that those never reach a result.
    static const char *const texts[] = {
        "a = fbm(X, Y) + ridged(Y, X) * cellular(X, Y) - white(X, Y)\n"
        "sin(exp(X * 9)) + cos(a * 40) * tan(X * Y) + atan(Y / a) * log(a) + sqrt(X) ^ a + "
        "smoothstep(0, 1, X % a) + smooth(a)",
        "n = exp(X * 900) - exp(Y * 900); m = -n\n"
        "white(n, exp(m)) + white(log(n) + m, n ^ m) + white(atan(n), tan(m)) + cellular(sin(n), "
        "m) + (atan(n) > 0) + min(noise(m, Y), 3)"};
    static double values[90 * 70];
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT(texts); i++) {
        tg_program *program = NULL;
        OK(tg_program_parse, owner, texts[i], length_of(texts[i]), DESC(tg_program_desc, .seed = 7),
           &program);
        OK(tg_program_values, program, &(tg_grid){-40, -40, 90, 70, 0.11}, values, 0, NULL);
        tg_program_release(program);
        hash = hash_doubles(hash, values, COUNT(values));
    }
    return hash;
}

uint64_t hash_of_breeding(tg_context *owner) {
    tg_program *programs[2][6] = {{NULL}};
    uint64_t hash = 0;
    OK(tg_program_breed, owner, DESC(tg_breed_desc, .seed = 7), programs[0], 6);
    OK(tg_program_breed, owner,
       DESC(tg_breed_desc, .seed = 8, .parents = {programs[0][1], programs[0][4]}), programs[1], 6);
    for (size_t i = 0; i < 12; i++) {
        double height = 0;
        OK(tg_program_values_array, programs[i / 6][i % 6], &(double){4.4}, &(double){5.3}, 1,
           &height, NULL);
        hash = hash_doubles(hash, &height, 1);
        tg_program_release(programs[i / 6][i % 6]);
    }
    return hash;
}

uint64_t hash_of_scenes(tg_context *owner) {
    static const char text[] =
        "layer a noise bands 3\nlayer b track grid 3x3\nlayer c sketch\n|#.\n|.#\n"
        "layer d poisson distance 0.2\nheight = a * b.distance + c(Y, X + a)\nd.keep = height";
    static float heights[SAMPLES];
    const tg_grid near = {-9, -9, SIDE, SIDE, 0.037};
    tg_tiling *scene = NULL;
    size_t count = 0;
    OK(tg_scene_parse, owner, text, sizeof text - 1, DESC(tg_scene_desc, .seed = 7), &scene);
    OK(tg_tiling_heights, keep_tiling(scene), &near, heights, 0);
    OK(tg_tiling_points, scene, &near, NULL, 0, &count);
    return hash_words(count, heights, SAMPLES);
}

uint64_t hash_of_searches(tg_context *owner) {
    static uint8_t checkpoint[8192];
    tg_population *population = NULL;
    size_t length = 0;
    OK(tg_population_create, owner, DESC(tg_population_desc, .count = 4, .seed = 7), &population);
    OK(tg_population_step, population);
    OK(tg_population_save, population, checkpoint, sizeof checkpoint, &length);
    tg_population_release(population);
    return hash_bytes(0, checkpoint, length);
}

uint64_t hash_of_pictures(tg_context *owner) {
    static const char rules[] =
        "stage 3\nS := [abc]\nstage\naS := ?a ; rotate\n[bc]S := ?[bc] ; rotate weight 1.5";
    static const char expression[] = "(a*||[bc]|a*|)*- & (a*--?-a*-)*|";
    tg_grammar *grammar = NULL;
    tg_derivation *derivation = NULL;
    tg_regex *regex = NULL;
    tg_tiling *pictures[2] = {NULL};
    OK(tg_grammar_parse, owner, rules, sizeof rules - 1, &grammar);
    OK(tg_derivation_create, grammar, DESC(tg_derivation_desc, .seed = 7), &derivation);
    OK(tg_derivation_run, derivation, 0);
    OK(tg_derivation_tiling, derivation, &pictures[0]);
    OK(tg_regex_parse, owner, expression, sizeof expression - 1, &regex);
    OK(tg_regex_generate, regex, DESC(tg_pictures_desc, .seed = 7), &pictures[1]);
    tg_regex_release(regex);
    tg_derivation_release(derivation);
    tg_grammar_release(grammar);
    return hash_cells(hash_cells(0, keep_tiling(pictures[0])), keep_tiling(pictures[1]));
}

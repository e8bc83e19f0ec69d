#include "support/command.h"

#define WORLD "tilegen world \"$ROOT/examples/highlands.tileset\" --seed 3 "
#define SCENE "tilegen scene \"$ROOT/examples/valleys.scene\" --pixels 4 "

static void the_pieces_of_a_world_join_to_the_whole(void **state) {
    (void)state;
    RUNS(0, "", WORLD "--at -8,5 --size 40x20 -o whole.txt");
    RUNS(0, "w_-8_5.txt w_12_15.txt\n",
         WORLD "--at -8,5 --size 35x20 --piece 20x10 --shard 1/3 -o w.txt && echo w_*");
    RUNS(0, "",
         "for k in 2 3; do " WORLD
         "--at -8,5 --size 35x20 --piece 20x10 --shard $k/3 -o w.txt || exit; done");
    RUNS(0, "", "for y in 5 15; do paste -d '' w_-8_$y.txt w_12_$y.txt; done | cmp - whole.txt");
}

static void a_rerun_makes_only_what_is_missing(void **state) {
    (void)state;
    write_text("s_0_0.f32", "finished");
    RUNS(0, "finished", SCENE "--size 16x8 --shard 1/1 -o s.f32 && cat s_0_0.f32");
    RUNS(0, "", SCENE "--size 8 --at 8,0 -o one.f32 && cmp one.f32 s_8_0.f32");
    RUNS(0, "s_0_0.16.png", SCENE "--size 8 --shard 1/1 --range 0,1 -o s.16.png && ls");
}

static void searches_are_shared_by_seed(void **state) {
    (void)state;
#define EVOLVE "tilegen evolve --population 4 --generations 1 "
    RUNS(0, "\ne_11.program e_13.program c_11 c_13\n",
         EVOLVE "--seed 10 --runs 5 --shard 2/2 --checkpoint c -o e.program && echo e_* c_*");
    RUNS(0, "", EVOLVE "--seed 13 -o one.program && cmp one.program e_13.program");
    RUNS(0, "", "test -z \"$(" EVOLVE "--seed 10 --runs 5 --shard 2/2 -o e.program)\"");
}

static void bad_shards_are_refused(void **state) {
    (void)state;
    RUNS(2, "K from 1 to N", WORLD "--shard 0/4 -o w.txt");
    RUNS(2, "K from 1 to N", SCENE "--shard 5/4 -o s.png");
    RUNS(2, "K from 1 to N", "tilegen evolve --shard 2 -o e.png");
    RUNS(2, "give --range", SCENE "--shard 1/4 -o s.r16");
    RUNS(1, "too far", WORLD "--at 9223372036854775807,0 --size 999 --shard 2/2 -o w.txt");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_pieces_of_a_world_join_to_the_whole),
        COMMAND_TEST(a_rerun_makes_only_what_is_missing),
        COMMAND_TEST(searches_are_shared_by_seed),
        COMMAND_TEST(bad_shards_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

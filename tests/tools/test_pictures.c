#include "support/command.h"

static void a_grammar_is_written_as_symbols_or_with_tiles(void **state) {
    (void)state;
    write_text("a.grammar", "xS := xx\nx,S := x,y\nyS := yy\n");
    write_text("start.txt", "x  \r\n?\r\n");
    RUNS(0, "xxx\nyyy\nbend:2,bend:2,bend:2\r\nmeadow,meadow,meadow",
         "tilegen grammar a.grammar --start start.txt --tiles $ROOT/examples/countryside.tileset "
         "--tile x=bend:2 --tile y=meadow "
         "-o a.txt -o a.csv -o a.png && cat a.txt a.csv");
    RUNS(1, "has no tile \"x\"",
         "tilegen grammar a.grammar --start start.txt --tiles edges -o b.png");
    RUNS(1, "a.grammar: the grammar is stuck", "tilegen grammar a.grammar -o b.png");
    RUNS(0, "S",
         "tilegen grammar $ROOT/examples/pictures/maze.grammar --steps 9 --tiles edges -o b.txt -o "
         "b.png && cat b.txt");
}

static void a_regex_is_counted_listed_searched_and_checked(void **state) {
    (void)state;
    write_text("a.regex", "(a + b|b)*|");
    RUNS(0, "3\naaa\n\nabb\n\nbba\n", "tilegen regex a.regex --size 3x1 --count --list");
    RUNS(0, "bbbb", "tilegen regex a.regex --size 4x1 --most b -o a.txt && cat a.txt");
    RUNS(0, "accepted", "tilegen regex a.regex --accepts a.txt");
    RUNS(1, "not accepted", "echo aba >b.txt; tilegen regex a.regex --accepts b.txt");
    RUNS(1, "no picture of 2x2", "tilegen regex a.regex --size 2 -o a.png");
    RUNS(0, "1.684997e66", "tilegen regex $ROOT/examples/pictures/wang.regex --size 10 --count");
}

static void every_example_makes_a_picture(void **state) {
    (void)state;
    RUNS(0, "12",
         "for file in $ROOT/examples/pictures/*.regex $ROOT/examples/pictures/*.grammar; do "
         "tilegen ${file##*.} $file --pixels 2 -o $(basename $file).png || exit 1; done; ls *.png "
         "| wc -l");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(a_grammar_is_written_as_symbols_or_with_tiles),
        COMMAND_TEST(a_regex_is_counted_listed_searched_and_checked),
        COMMAND_TEST(every_example_makes_a_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

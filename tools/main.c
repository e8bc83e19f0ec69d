#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "failure.h"
#include "options.h"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"noise", noise_command, "Renders tiled Perlin noise"},
    {"tileset", tileset_command, "Inspects and draws a tile set"},
    {"solve", solve_command, "Solves a finite tiling"},
    {"world", world_command, "Solves a region of an endless world"},
    {"track", track_command, "Lays a race track"},
    {"cave", cave_command, "Grows a cave"},
    {"maze", maze_command, "Makes a maze"},
    {"dungeon", dungeon_command, "Makes a dungeon of rooms and corridors"},
    {"river", river_command, "Lays a river with barriers and trees"},
    {"runner", runner_command, "Shows a stretch of an endless side-scroller"},
    {"life", life_command, "Runs a cellular automaton"},
    {"compose", compose_command, "Joins tiles that automata have grown"},
    {"flock", flock_command, "Lets a flock fly"},
    {"rock", rock_command, "Shapes a rock"},
    {"grammar", grammar_command, "Grows a tiling by an array grammar"},
    {"regex", regex_command, "Draws, counts or checks the pictures of a 2D regular expression"},
    {"program", program_command, "Renders a terrain program"},
    {"scene", scene_command, "Renders layers that programs combine"},
    {"score", score_command, "Measures how well a terrain program plays"},
    {"evolve", evolve_command, "Searches for a terrain program that plays well"},
    {"breed", breed_command, "Offers twelve terrain programs to choose from"},
};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static void list_commands(FILE *out) {
    fputs("usage: tilegen COMMAND [FILE] [options] -o OUT\n\n", out);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        fprintf(out, "  %-10s%s\n", commands[i].name, commands[i].summary);
    fputs("\n\"tilegen COMMAND --help\" has a command's options and an example.\n", out);
}

static int dispatch(int argc, char **argv) {
    const char *name = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(name, commands[i].name) == 0)
            return commands[i].run(argc - 2, argv + 2);
    }
    if (strcmp(name, "--version") == 0) {
        printf("tilegen %u.%u.%u\n", tg_version() / 10000, tg_version() / 100 % 100,
               tg_version() % 100);
        return EXIT_SUCCESS;
    }
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        list_commands(stdout);
        return EXIT_SUCCESS;
    }
    if (argc > 1)
        complain("unknown command \"%s\"", name);
    list_commands(stderr);
    return EXIT_USAGE;
}

int main(int argc, char **argv) {
    int code = dispatch(argc, argv);
    if (fflush(stdout) != 0) {
        complain("cannot write to standard output");
        return EXIT_FAILURE;
    }
    return code;
}

// Each takes the arguments after its name, and returns the exit code.
#ifndef TOOLS_COMMANDS_COMMANDS_H
#define TOOLS_COMMANDS_COMMANDS_H

int noise_command(int argc, char **argv);
int solve_command(int argc, char **argv);
int world_command(int argc, char **argv);
int track_command(int argc, char **argv);
int program_command(int argc, char **argv);
int scene_command(int argc, char **argv);
int score_command(int argc, char **argv);
int grammar_command(int argc, char **argv);
int regex_command(int argc, char **argv);
int cave_command(int argc, char **argv);
int maze_command(int argc, char **argv);
int dungeon_command(int argc, char **argv);
int river_command(int argc, char **argv);
int runner_command(int argc, char **argv);
int life_command(int argc, char **argv);
int compose_command(int argc, char **argv);
int flock_command(int argc, char **argv);
int rock_command(int argc, char **argv);
int evolve_command(int argc, char **argv);
int breed_command(int argc, char **argv);
int tileset_command(int argc, char **argv);

#endif

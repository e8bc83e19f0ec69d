#include "octagons.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "export/heights.h"
#include "failure.h"
#include "path.h"

enum { NORTH, NORTH_EAST, EAST, SOUTH_EAST, SOUTH, SOUTH_WEST, WEST, NORTH_WEST, SIDES };
enum { UPRIGHT_SIDES = 0x55, MOST_OCTAGONS = 1 << 22, LINKS_PER_OCTAGON = 6 };

uint32_t sides_of_tile(const tile_kit *kit, uint32_t tile) {
    uint32_t sides = 0;
    for (uint32_t side = 0; side < kit->info.side_count; side++)
        sides |= (uint32_t)(strcmp(tg_tileset_edge(kit->set, tile, side), "-") != 0) << side;
    return sides;
}

static uint32_t area_of(extent size) {
    return size.width * size.height;
}

uint32_t octagon_cell(const octagon_grid *grid, bool square, uint32_t x, uint32_t y) {
    return square ? area_of(grid->octagons) + y * grid->squares.width + x
                  : y * grid->octagons.width + x;
}

static extent gaps_between(extent octagons, uint32_t wrap) {
    return (extent){octagons.width - !(wrap & TG_WRAP_X), octagons.height - !(wrap & TG_WRAP_Y)};
}

static tg_link link_across(uint32_t cell, uint32_t side, uint32_t neighbour) {
    return (tg_link){cell, side, neighbour, (side + SIDES / 2) % SIDES};
}

// The links to the east and south of one octagon, and round its square. Returns how many.
static uint32_t link_octagon(const octagon_grid *grid, uint32_t cell,
                             tg_link links[LINKS_PER_OCTAGON]) {
    extent size = grid->octagons;
    extent gaps = gaps_between(size, grid->wrap);
    uint32_t x = cell % size.width;
    uint32_t y = cell / size.width;
    uint32_t east = (x + 1) % size.width;
    uint32_t south = (y + 1) % size.height;
    uint32_t count = 0;
    if (x < gaps.width)
        links[count++] = link_across(cell, EAST, octagon_cell(grid, false, east, y));
    if (y < gaps.height)
        links[count++] = link_across(cell, SOUTH, octagon_cell(grid, false, x, south));
    if (x >= grid->squares.width || y >= grid->squares.height)
        return count;
    uint32_t square = octagon_cell(grid, true, x, y);
    links[count++] = link_across(square, NORTH_WEST, cell);
    links[count++] = link_across(square, NORTH_EAST, octagon_cell(grid, false, east, y));
    links[count++] = link_across(square, SOUTH_EAST, octagon_cell(grid, false, east, south));
    links[count++] = link_across(square, SOUTH_WEST, octagon_cell(grid, false, x, south));
    return count;
}

// Says what cannot be placed. An orientation of another shape is no loss if its prototype has a
// place in another one.
static bool check_shapes(const tile_kit *kit, bool *squares) {
    bool *placed = allocate(kit->info.prototype_count, sizeof *placed);
    bool octagons = false;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        uint32_t sides = sides_of_tile(kit, tile);
        octagons |= sides == OCTAGON_SIDES;
        *squares |= sides == SQUARE_SIDES;
        placed[kit_tile(kit, tile).prototype] |= sides == OCTAGON_SIDES || sides == SQUARE_SIDES;
    }
    uint32_t odd = 0;
    while (odd < kit->info.tile_count && placed[kit_tile(kit, odd).prototype])
        odd++;
    free(placed);
    if (!octagons)
        return FAIL("no tile has all eight sides; add an octagon, or for squares alone use "
                    "\"topology square\" and four edges");
    if (odd < kit->info.tile_count && sides_of_tile(kit, odd) == UPRIGHT_SIDES)
        return FAIL(
            "\"%s\" is an upright square, but those between octagons stand on a corner; let "
            "it rotate, or write its edges as: - NE - SE - SW - NW",
            kit_tile(kit, odd).name);
    if (odd < kit->info.tile_count)
        complain(
            "warning: tiles such as \"%s\" are neither octagons nor squares, and are left out; "
            "other shapes need a host's own graph",
            kit_tile(kit, odd).name);
    if (!*squares)
        complain(
            "note: the gaps between the octagons stay empty; a tile with the edges \"- NE - SE "
            "- SW - NW\" would fill them");
    return true;
}

bool check_octagon_output(const char *path) {
    return (has_any_extension(path, ".png .json .csv .txt .tgmap") &&
            !has_any_extension(path, HEIGHT_FORMATS)) ||
           FAIL("cannot write %s: it has no place for octagons; use .png, .json, .csv, .txt or "
                ".tgmap",
                path);
}

static bool check_desc(const tg_solve_desc *desc) {
    uint64_t count = (uint64_t)desc->rect.width * desc->rect.height;
    // A lone octagon that does not wrap has no link, and so is no graph.
    if ((count < 2 && desc->wrap == 0) || count > MOST_OCTAGONS)
        return FAIL("--size counts octagons, from 2 to %d in all", MOST_OCTAGONS);
    return (desc->sketch.pixels == NULL && desc->guide == NULL && desc->biome_guide == NULL) ||
           FAIL("sketches and guides do not work with octagons; use --allow and --pin");
}

static bool find_cell(const octagon_graph *graph, bool square, tg_cell *cell) {
    extent size = square ? graph->grid.squares : graph->grid.octagons;
    uint64_t x = (uint64_t)cell->x - (uint64_t)graph->at.x;
    uint64_t y = (uint64_t)cell->y - (uint64_t)graph->at.y;
    if (x >= size.width || y >= size.height)
        return FAIL("the map has no %s %" PRId64 ",%" PRId64,
                    square ? "square south-east of octagon" : "octagon", cell->x, cell->y);
    cell->x = octagon_cell(&graph->grid, square, (uint32_t)x, (uint32_t)y);
    cell->y = 0;
    return true;
}

// A pin goes to the octagon or the square, as its tile's shape asks. A square that rotates is
// upright in every other orientation, so it takes its next one.
static bool move_pins(octagon_graph *graph, const tile_kit *kit, tg_solve_desc *desc) {
    graph->pins = allocate(desc->pin_count, sizeof *graph->pins);
    for (uint32_t i = 0; i < desc->pin_count; i++) {
        tg_cell *pin = &graph->pins[i];
        *pin = desc->pins[i];
        if (sides_of_tile(kit, pin->tile) == UPRIGHT_SIDES &&
            pin->tile + 1 < kit->info.tile_count &&
            kit_tile(kit, pin->tile + 1).prototype == kit_tile(kit, pin->tile).prototype)
            pin->tile++;
        if (!find_cell(graph, sides_of_tile(kit, pin->tile) == SQUARE_SIDES, pin))
            return false;
    }
    desc->pins = graph->pins;
    return true;
}

static bool move_path_cells(octagon_graph *graph, tg_paths *paths) {
    graph->path_cells = allocate(paths->cell_count, sizeof *graph->path_cells);
    for (uint32_t i = 0; i < paths->cell_count; i++) {
        graph->path_cells[i] = paths->cells[i];
        if (!find_cell(graph, false, &graph->path_cells[i]))
            return false;
    }
    paths->cells = graph->path_cells;
    return true;
}

static uint32_t clamp_to(int64_t value, uint32_t most) {
    return value < 0 ? 0 : value > most ? most : (uint32_t)value;
}

// Adds an allowance for each row of that shape, if it has a tile of that shape.
static void add_allowed_rows(octagon_graph *graph, const tile_kit *kit, tg_allowance allowance,
                             bool square, uint32_t *count) {
    bool named = false;
    for (size_t i = 0; i < allowance.tile_count; i++)
        named |= (sides_of_tile(kit, allowance.tiles[i]) != OCTAGON_SIDES) == square;
    extent size = square ? graph->grid.squares : graph->grid.octagons;
    tg_rect rect = allowance.rect;
    uint32_t west = clamp_to(rect.x - graph->at.x, size.width);
    uint32_t east = clamp_to(rect.x - graph->at.x + rect.width, size.width);
    uint32_t north = clamp_to(rect.y - graph->at.y, size.height);
    uint32_t south = clamp_to(rect.y - graph->at.y + rect.height, size.height);
    if (!named || west == east || north == south)
        return;
    graph->allowances =
        reallocate(graph->allowances, (size_t)*count + (south - north), sizeof allowance);
    for (uint32_t y = north; y < south; y++) {
        allowance.rect = (tg_rect){octagon_cell(&graph->grid, square, west, y), 0, east - west, 1};
        graph->allowances[(*count)++] = allowance;
    }
}

static void move_allowances(octagon_graph *graph, const tile_kit *kit, tg_solve_desc *desc) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < desc->allowance_count; i++) {
        add_allowed_rows(graph, kit, desc->allowances[i], false, &count);
        add_allowed_rows(graph, kit, desc->allowances[i], true, &count);
    }
    desc->allowances = graph->allowances;
    desc->allowance_count = count;
}

static void link_cells(octagon_graph *graph, tg_solve_desc *desc) {
    uint32_t octagons = area_of(graph->grid.octagons);
    uint32_t cells = octagons + area_of(graph->grid.squares);
    desc->links = graph->links = allocate(octagons, sizeof(tg_link[LINKS_PER_OCTAGON]));
    desc->cell_sides = graph->sides = allocate(cells, 1);
    desc->link_count = 0;
    for (uint32_t cell = 0; cell < octagons; cell++)
        desc->link_count += link_octagon(&graph->grid, cell, graph->links + desc->link_count);
    memset(graph->sides, OCTAGON_SIDES, octagons);
    memset(graph->sides + octagons, SQUARE_SIDES, cells - octagons);
    desc->rect = (tg_rect){0, 0, cells, 1};
    desc->wrap = 0;
}

bool lay_octagons(octagon_graph *graph, const tile_kit *kit, const text_list *outputs,
                  tg_solve_desc *desc) {
    if (kit->info.topology != TG_TOPOLOGY_OCTAGON)
        return true;
    for (uint32_t i = 0; i < outputs->count; i++) {
        if (!check_octagon_output(outputs->items[i]))
            return false;
    }
    bool squares = false;
    if (!check_desc(desc) || !check_shapes(kit, &squares))
        return false;
    extent size = {desc->rect.width, desc->rect.height};
    extent gaps = gaps_between(size, desc->wrap);
    graph->grid =
        (octagon_grid){size, squares && area_of(gaps) > 0 ? gaps : (extent){0}, desc->wrap};
    graph->at = (cell_position){desc->rect.x, desc->rect.y};
    link_cells(graph, desc);
    move_allowances(graph, kit, desc);
    return move_pins(graph, kit, desc) && move_path_cells(graph, &desc->paths);
}

void free_octagons(octagon_graph *graph) {
    free(graph->links);
    free(graph->sides);
    free(graph->pins);
    free(graph->path_cells);
    free(graph->allowances);
    *graph = (octagon_graph){0};
}

void explain_octagon_cell(const octagon_graph *graph, const tg_solve_info *info) {
    if (graph->links == NULL || info->cause == TG_CAUSE_NONE)
        return;
    const octagon_grid *grid = &graph->grid;
    bool square = info->cell.x >= area_of(grid->octagons);
    int64_t index = info->cell.x - (square ? area_of(grid->octagons) : 0);
    int64_t width = square ? grid->squares.width : grid->octagons.width;
    complain("note: cell %" PRId64 " is %soctagon %" PRId64 ",%" PRId64, info->cell.x,
             square ? "the square south-east of " : "", graph->at.x + index % width,
             graph->at.y + index / width);
}

// The cell whose opposite side touches that side, or UINT32_MAX.
static uint32_t cell_across(const tg_tiling *tiling, uint32_t cell, uint32_t side) {
    tg_neighbour neighbours[SIDES];
    size_t count = 0;
    tg_tiling_neighbours(tiling, cell, 0, 0, neighbours, SIDES, &count, NULL);
    for (size_t i = 0; i < count; i++) {
        if (neighbours[i].side == side && neighbours[i].facing == (side + SIDES / 2) % SIDES)
            return (uint32_t)neighbours[i].cell.x;
    }
    return UINT32_MAX;
}

// Counts the cells in a line from the first. Links hold both ways, so it ends or comes back there.
static uint32_t measure_line(const tg_tiling *tiling, uint32_t side, uint32_t bit, uint32_t *wrap) {
    uint32_t length = 0;
    uint32_t cell = 0;
    do {
        cell = cell_across(tiling, cell, side);
        length++;
    } while (cell != 0 && cell != UINT32_MAX);
    *wrap |= cell == 0 ? bit : 0;
    return length;
}

bool find_octagon_grid(const tg_tiling *tiling, octagon_grid *grid) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(tiling, &info, NULL);
    *grid = (octagon_grid){.wrap = 0};
    grid->octagons.width = measure_line(tiling, EAST, TG_WRAP_X, &grid->wrap);
    grid->octagons.height = measure_line(tiling, SOUTH, TG_WRAP_Y, &grid->wrap);
    uint64_t octagons = (uint64_t)grid->octagons.width * grid->octagons.height;
    if (octagons < info.rect.width)
        grid->squares = gaps_between(grid->octagons, grid->wrap);
    bool same = octagons + area_of(grid->squares) == info.rect.width;
    uint32_t total = 0;
    for (uint32_t cell = 0; same && cell < octagons; cell++) {
        tg_link links[LINKS_PER_OCTAGON];
        uint32_t count = link_octagon(grid, cell, links);
        for (uint32_t i = 0; i < count; i++)
            same &= cell_across(tiling, links[i].cell, links[i].side) == links[i].neighbour;
        total += count;
    }
    return same && total == info.link_count;
}

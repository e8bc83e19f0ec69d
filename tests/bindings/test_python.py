import copy
import ctypes
import gc
import os
import re
import unittest
from pathlib import Path

import numpy as np

import tilegen as tg
from tilegen import _native

ROOT = Path(__file__).parents[2]
GOLDEN = {name: int(value, 16) for name, value in
          re.findall(r"world\((\w+), (0x\w+)\)", (ROOT / "tests/golden/golden.h").read_text())}


def mix(value, data):
    value ^= 0xcbf29ce484222325
    for byte in bytes(data):
        value = (value ^ byte) * 0x100000001b3 % 2**64
    return value


def mix_cells(value, tiling):
    return mix(value, tiling.tiles(tiling.get_info().rect).tobytes())


def plain_set():
    return tg.Tileset.create(prototypes=[tg.Prototype(name="a", edges="x"), tg.Prototype(name="b", edges="x")])


class GoldenHashes(unittest.TestCase):
    def test_noise(self):
        value, grid = 0, tg.Grid(-40, 1000003, 96, 96, 0.037)
        for pattern in range(tg.NOISE_WOOD + 1):
            tiles = tg.Tileset.create_noise(pattern=pattern, seed="golden", bands=9 * (pattern == 0), edge_colours=pattern % 3)
            tiling = tg.Tiling.create_hashed(tiles, seed=7)
            value = mix(value, np.stack([tiling.heights(grid), *tiling.gradients(grid)]).tobytes())
        self.assertEqual(value, GOLDEN["noise"])

    def test_boards(self):
        boards = [tg.Board.create(width=45, height=20, outside=i % 3, rule=rule, seed=7, fill=0.5)
                  for i, rule in enumerate(["B3/S23", "B2/S345/C4", "B2/S013V", "R3,C0,M1,S24..,B26..,NM"])]
        for board in boards:
            board.step(5)
        self.assertEqual(mix_cells(0, tg.Board.join(columns=2, rows=2, tiles=boards, seed=7).tiling()), GOLDEN["boards"])

    def test_levels(self):
        levels = [tg.Tiling.create_maze(kind=i, seed=7, hazards=0.3, chests=0.2) for i in range(2)]
        levels += [tg.Tiling.create_river(seed=7, terms=terms, barrier_spacing=1, trees=99)
                   for terms in (None, [(1, 2), (0.5, -1)])]
        levels += [tg.Tiling.create_dungeon(seed=7), tg.Tiling.create_runner(5000000000, seed=7, view=200)]
        value = 0
        for level in levels:
            for point in level.points(tg.Grid(-1, -1, 2, 2, 1000)):
                value = mix(value, np.array([point.x, point.y, point.kind, int(point.id) >> 11], float).tobytes())
            value = mix_cells(value, level)
        self.assertEqual(value, GOLDEN["levels"])

    def test_searches(self):
        population = tg.Population.create(count=4, seed=7)
        population.step()
        self.assertEqual(mix(0, population.save()), GOLDEN["searches"])

    def test_breeding(self):
        first = tg.Program.breed(6, seed=7)
        value = 0
        for program in first + tg.Program.breed(6, seed=8, parents=[first[1], first[4]]):
            value = mix(value, program.values_array([4.4], [5.3]).tobytes())
        self.assertEqual(value, GOLDEN["breeding"])


class Binding(unittest.TestCase):
    def test_structs_are_laid_out_as_the_compiler_says(self):
        lines = Path(os.environ["BINDINGS"], "layout.txt").read_text().splitlines()
        self.assertGreater(len(lines), 500)
        for name, number in map(str.split, lines):
            struct, _, field = name.partition(".")
            own = _native.c_struct(struct)
            self.assertEqual(getattr(own, field).offset if field else ctypes.sizeof(own), int(number), name)

    def test_every_function_of_the_headers_is_there(self):
        text = "".join(path.read_text() for path in ROOT.glob("include/tilegen/*.h"))
        declared = set(re.findall(r"^TG_API [^(]*?(tg_\w+)\(", text, re.MULTILINE))
        self.assertEqual(declared, {each.symbol for each in _native.FUNCTIONS.values()})

    def test_a_provider_in_python_outlives_its_names(self):
        def heights(samples, out):
            out[:] = samples.u + 10 * samples.prototypes

        provider = tg.Provider.create(heights=heights, points=lambda prototype: [tg.TilePoint(0.25, 0.5, prototype)])
        tiling = tg.Tiling.create_stored(plain_set().attach(provider), rect=(0, 0, 2, 1), tiles=[0, 1])
        del provider, heights
        gc.collect()
        self.assertEqual(tiling.heights(tg.Grid(0, 0, 4, 1, 0.5)).tolist(), [[0, 0.5, 10, 10.5]])
        points = tiling.points(tg.Grid(0, 0, 2, 1, 1))
        self.assertEqual((points.x.tolist(), points.kind.tolist()), ([0.25, 1.25], [0, 1]))

    def test_an_exception_in_a_callback_reaches_the_caller(self):
        provider = tg.Provider.create(heights=lambda samples, out: 1 / 0)
        tiling = tg.Tiling.create_hashed(plain_set().attach(provider))
        self.assertRaises(ZeroDivisionError, tiling.height_at, 0, 0)

    def test_callbacks_of_every_other_kind(self):
        def weigh(x, y, level, weights):
            weights[x % 2] = 0

        self.assertEqual(tg.Tiling.create_solved(plain_set(), rect=(0, 0, 4, 1), weigh=weigh).tiles((0, 0, 4, 1)).tolist(),
                         [[1, 0, 1, 0]])
        pictures = []
        tg.Regex.parse("([ab]*|)*-").enumerate(pictures.append, width=2, height=1)
        self.assertEqual(len({each.tiles((0, 0, 2, 1)).tobytes() for each in pictures}), 4)
        scene = tg.scene_parse('layer a program a.tp\nheight = a', read=lambda name: f"{len(name)} + X".encode())
        self.assertEqual(scene.height_at(1, 0), 5)
        self.assertEqual(tg.Population.create(count=4, fitness=lambda program, heights: heights.size).get_info().best_fitness,
                         128 * 128)

    def test_arrays_are_not_copied(self):
        out = np.zeros((3, 4), np.float32)
        tiling = tg.Tiling.create_hashed(tg.Tileset.create_noise())
        self.assertIs(tiling.heights(tg.Grid(1, 1, 4, 3, 0.1), out=out), out)
        self.assertTrue(out.all())
        self.assertRaises(ValueError, tiling.heights, tg.Grid(0, 0, 5, 3, 0.1), out=out)

    def test_meshes_and_streaming(self):
        rock = tg.rock_mesh(steps=[tg.RockStep(kind=tg.ROCK_SUBDIVIDE)])
        self.assertEqual((rock.positions.shape, rock.indices.shape), ((42, 3), (80, 3)))
        events = tg.ChunkWorld.create(plain_set()).update([tg.Focus(8, 8, 1)], 0, 16)
        self.assertEqual([(event.kind, event.rect) for event in events], [(tg.CHUNK_LOADED, tg.Rect(0, 0, 16, 16))])

    def test_a_guided_world_is_edited_and_saved(self):
        tiles = tg.Tileset.parse("tile a\ntile b", context=tg.Context.create(edition=2))

        def draw(x, y, inks):
            inks[:] = 1 + (x >= 2)

        guides = [tg.GuideDesc(inks=["a", "b"], bounds=[2], program=tg.Program.parse("X")),
                  tg.GuideDesc(inks=["a", "b"], draw=draw)]
        worlds = [tg.ChunkWorld.create(tiles, guide=guide) for guide in [*guides, guides[0]]]
        worlds[0].edit(cells=[tg.Cell(0, 0, 0, 1)])
        worlds[2].load_edits(worlds[0].save_edits())
        self.assertEqual([world.region((0, 0, 4, 1)).tiles((0, 0, 4, 1)).tolist() for world in worlds],
                         [[[1, 0, 1, 1]], [[0, 0, 1, 1]], [[1, 0, 1, 1]]])

    def test_errors_are_exceptions(self):
        with self.assertRaises(tg.Error) as caught:
            tg.Program.parse("1 +\n sine(X)")
        self.assertEqual((caught.exception.status, caught.exception.line, caught.exception.column), (tg.E_SYNTAX, 2, 2))
        self.assertIn("sin", caught.exception.message)
        self.assertRaises(ValueError, tg.Tiling.create_stored, plain_set(), rect=(0, 0, 2, 2), tiles=[0])
        self.assertRaises(OverflowError, tg.Tiling.create_maze, width=-1)
        self.assertRaises(TypeError, tg.Tiling.create_hashed, "tiles")
        self.assertRaises(TypeError, copy.copy, plain_set())
        with plain_set() as closed:
            pass
        self.assertRaises(ValueError, closed.get_info)

    def test_handles_give_their_memory_back(self):
        context = tg.Context.create()
        before = context.get_info().memory_used
        tiles = tg.Tiling.create_maze(context=context).get_info().tileset
        self.assertEqual(tiles.get_info().tile_count, 16)
        del tiles
        gc.collect()
        self.assertEqual(context.get_info().memory_used, before)

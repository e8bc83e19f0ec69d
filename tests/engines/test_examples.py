import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

EXAMPLES = Path(__file__).parents[2] / "examples"
BUILD = Path(os.environ["BUILD"]).resolve()


class Examples(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_program(self, *words):
        settings = os.environ | {"SDL_VIDEODRIVER": "dummy", "HOME": str(self.folder)}
        return subprocess.run(words, cwd=self.folder, env=settings, check=True, capture_output=True, text=True).stdout

    def test_sdl_shows_the_command_lines_world_within_its_budget(self):
        tileset = EXAMPLES / "highlands.tileset"
        printed = self.run_program(BUILD / "scroll", tileset, "1200", "last.bmp")
        # The budget is 2000, and may be passed by one block.
        self.assertIn(int(printed.split()[-1]), range(2000, 3000))
        self.run_program(BUILD / "tilegen", "world", tileset, "--seed=7", "--at=600,-300", "--size=120x67", "-o", "world.json")
        world = json.loads((self.folder / "world.json").read_text())
        previews = dict(re.findall(r"^tile (\S+)\n(?:  .*\n)*?  preview #(\w{6})", tileset.read_text(), re.MULTILINE))
        pixels = np.frombuffer((self.folder / "last.bmp").read_bytes()[-540 * 960 * 3:], np.uint8).reshape(540, 960, 3)
        shown = [bytes(pixel).hex() for pixel in pixels[::-1, :, ::-1][4:536:8, 4::8].reshape(-1, 3)]
        pairs = {(world["tiles"][cell]["name"], colour) for cell, colour in zip(world["cells"], shown)}
        self.assertEqual({pair for pair in pairs if pair[0] in previews} - set(previews.items()), set())
        self.assertGreater(len(set(shown)), 2)
        self.assertNotIn("000000", shown)

    def test_godot_builds_the_exported_terrain(self):
        shutil.copytree(EXAMPLES / "godot", self.folder, dirs_exist_ok=True)
        self.run_program(BUILD / "tilegen", "scene", EXAMPLES / "valleys.scene", "--size=3", "-o", "world.f32", "-o", "world.png")
        heights = np.fromfile(self.folder / "world.f32", "<f4")
        numbers = re.search(r"terrain of (.*) by (.*), from (.*) to (.*)", self.run_program("godot3-server", "--quit")).groups()
        np.testing.assert_allclose(np.array(numbers, float), [3, 3, heights.min(), heights.max()], atol=1e-4)

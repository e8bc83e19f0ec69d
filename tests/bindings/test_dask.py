import tempfile
import unittest
from pathlib import Path

import numpy as np
from distributed import Client

import bake
import tilegen as tg

TEXT = (Path(__file__).parents[2] / "examples/highlands.tileset").read_text()


class Dask(unittest.TestCase):
    def test_a_cluster_bakes_what_one_process_does(self):
        with tempfile.TemporaryDirectory() as folder, \
                Client(n_workers=2, threads_per_worker=1, dashboard_address=None, silence_logs=50,
                       local_directory=folder) as client:
            path = Path(folder, "world.npy")
            bake.bake(client, TEXT, 250, path, piece=100)
            with self.assertRaises(tg.Error):
                bake.bake(client, "no tile set", 250, path)
            self.assertEqual([each.name for each in Path(folder).glob("world*")], ["world.npy"])
            np.testing.assert_array_equal(np.load(path), bake.solve(TEXT, tg.Rect(0, 0, 250, 250))[1])

"""Bakes a square of an endless world into one .npy of tile numbers, on a Dask cluster.

    python3 bake.py highlands.tileset 4096 world.npy [SCHEDULER]

Without a scheduler's address, it starts a cluster on this machine.
"""

import sys
from pathlib import Path

import numpy as np
from distributed import Client, as_completed
from numpy.typing import NDArray

import tilegen as tg

SEED = 7


def solve(text: str, rect: tg.Rect) -> tuple[tg.Rect, NDArray[np.uint32]]:
    # Handles do not travel, and need not: the same text and seed give every worker the same world.
    world = tg.ChunkWorld.create(tg.Tileset.parse(text, context=tg.Context.create(edition=2)), seed=SEED)
    return rect, world.region(rect).tiles(rect)


def bake(client: Client, text: str, side: int, path: Path, piece: int = 512) -> None:
    rects = [tg.Rect(x, y, min(piece, side - x), min(piece, side - y))
             for y in range(0, side, piece) for x in range(0, side, piece)]
    partial = path.with_suffix(".part")
    try:
        tiles = np.lib.format.open_memmap(partial, "w+", np.uint32, (side, side))
        for future in as_completed(client.submit(solve, text, rect) for rect in rects):
            rect, cells = future.result()
            tiles[rect.y:rect.y + rect.height, rect.x:rect.x + rect.width] = cells
        tiles.flush()
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    with Client(sys.argv[4]) if len(sys.argv) == 5 else Client(dashboard_address=None) as cluster:
        bake(cluster, Path(sys.argv[1]).read_text(encoding="utf-8"), int(sys.argv[2]), Path(sys.argv[3]))

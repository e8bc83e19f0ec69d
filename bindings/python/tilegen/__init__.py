"""Tile-based procedural generation.

    land = Tiling.create_hashed(Tileset.create_noise(bands=6), seed="hello")
    heights = land.heights(Grid(width=256, height=256, step=1 / 256))

The names are those of the C headers, and a desc's fields are keyword arguments. `raw` is the library itself.
"""

from ._api import *  # noqa: F401, F403
from ._native import Error as Error  # noqa: F401
from ._native import raw as raw  # noqa: F401

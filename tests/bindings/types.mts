// The declarations accept what is right, and refuse what is wrong.
import * as tg from "tilegen";

await tg.init();
const tiles: tg.Tileset = tg.Tileset.createNoise({ seed: "text", bands: 3 });
const tiling = tg.Tiling.createHashed(tiles, { placement: { tileSize: 2 } });
export const heights: Float32Array = tiling.heights({ width: 2, height: 2, step: 1 });
export const id: bigint = tiling.pointsAt(0, 0)[0].id;
tg.Provider.create({ heights: (samples, out) => out.set(samples.u) });
// @ts-expect-error A tiling is not a tile set.
tg.Tiling.createHashed(tiling);
// @ts-expect-error There is no such field.
tg.Tiling.createMaze({ widht: 3 });

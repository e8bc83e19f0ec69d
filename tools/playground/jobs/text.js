import * as tg from "../tilegen/index.js";
import { normalise } from "./colours.js";
import { own } from "./handles.js";
import { bitmapOf, canvasOf, paintScene, paintWhole, shade } from "./paint.js";
import { requireSquares, sceneOf, textOf, tileSetOf } from "./sources.js";

const SIDE = 512;

function dress(symbols, { files, tiles }) {
  if (tiles === "symbols") return { picture: bitmapOf(paintWhole(symbols)), saved: symbols.save() };
  const set = tileSetOf(files, tiles);
  requireSquares(set);
  const dressed = own(symbols.withTileset(set));
  return { picture: bitmapOf(paintWhole(dressed)), saved: dressed.save() };
}

const kinds = {
  scene({ files, file, seed, width, height }) {
    const size = Math.max(1, Math.floor(720 / Math.max(width, height)));
    const rect = { x: 0, y: 0, width, height };
    return { picture: bitmapOf(paintScene(sceneOf(files, file, seed, rect), rect, size)) };
  },

  program({ files, file, seed }) {
    const values = own(tg.Program.parse(textOf(files, file), { seed })).values({ width: SIDE, height: SIDE, step: 10 / (SIDE - 1) });
    return { picture: bitmapOf(canvasOf(shade(normalise(values).map((value) => 0.8 * value), SIDE, 60))), saved: Float32Array.from(values) };
  },

  grammar(settings) {
    const { files, file, seed, width, height } = settings;
    const derivation = own(tg.Derivation.create(own(tg.Grammar.parse(textOf(files, file))), { seed, width, height }));
    derivation.run(0);
    return dress(own(derivation.tiling()), settings);
  },

  regex(settings) {
    const { files, file, seed, width, height } = settings;
    return dress(own(own(tg.Regex.parse(textOf(files, file))).generate({ seed, width, height })), settings);
  },
};

export const text = (settings) => kinds[settings.kind](settings);

// Handles from the page's files.
import * as tg from "../tilegen/index.js";
import { remember } from "./handles.js";

export function textOf(files, name) {
  if (!Object.hasOwn(files, name)) throw new Error(`there is no file "${name}"`);
  return files[name];
}

/** @returns {tg.Tileset} */
export function tileSetOf(files, name) {
  if (name === "edges") return remember("set", 0, () => tg.Tileset.createEdgeTiles(0));
  return remember("set", textOf(files, name), () => tg.Tileset.parse(files[name]));
}

/** @returns {tg.Tiling} */
export function sceneOf(files, name, seed) {
  return remember("scene", [files, name, seed], () => tg.sceneParse(textOf(files, name), { seed, read: (other) => textOf(files, other) }));
}

export function requireSquares(set) {
  if (set.getInfo().topology > tg.TOPOLOGY_CUBE) throw new Error("this view draws square tiles; the command line draws all shapes");
}

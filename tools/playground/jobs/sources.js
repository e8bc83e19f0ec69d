// Handles from the page's files.
import * as tg from "../tilegen/index.js";
import { own, remember } from "./handles.js";

/** The latest edition, as on the command line. */
const latest = () => remember("context", 0, () => tg.Context.create({ edition: 2 }));

export function textOf(files, name) {
  if (!Object.hasOwn(files, name)) throw new Error(`there is no file "${name}"`);
  return files[name];
}

/** @returns {tg.Tileset} */
export function tileSetOf(files, name) {
  if (name === "edges") return remember("set", 0, () => tg.Tileset.createEdgeTiles(0, latest()));
  return remember("set", textOf(files, name), () => tg.Tileset.parse(files[name], latest()));
}

/** The part of a scene in `rect`, and a unit round it. @returns {tg.Tiling} */
export function sceneOf(files, name, seed, { x, y, width, height }) {
  const desc = { seed, read: (other) => textOf(files, other) };
  const scene = remember("scene", [files, name, seed], () => tg.Scene.create(textOf(files, name), desc, latest()));
  return own(scene.region({ x: x - 1, y: y - 1, width: width + 2, height: height + 2 }));
}

export function requireSquares(set) {
  if (set.getInfo().topology > tg.TOPOLOGY_CUBE) throw new Error("this view draws square tiles; the command line draws all shapes");
}

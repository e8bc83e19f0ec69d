import * as tg from "../tilegen/index.js";
import { infoOf, own, remember } from "./handles.js";
import { bitmapOf, paintScene, paintTiling, tilesOf } from "./paint.js";
import { requireSquares, sceneOf, tileSetOf } from "./sources.js";

const SCHEDULES = { auto: tg.SCHEDULE_AUTO, quilt: tg.SCHEDULE_QUILT, blocks: tg.SCHEDULE_BLOCKS, hierarchy: tg.SCHEDULE_HIERARCHY };
const LAYOUTS = { one: tg.BIOMES_ONE, chunks: tg.BIOMES_CHUNKS, blended: tg.BIOMES_BLENDED };

/** A pin is written as the command line takes it: X,Y=NAME:ORIENTATION. */
function readPin(set, pin) {
  const [, x, y, name, orientation] = /^(-?\d+),(-?\d+)=(.*):(\d+)$/.exec(pin) ?? [];
  if (name === undefined) throw new Error(`"${pin}" is not a pin`);
  return { x: Number(x), y: Number(y), tile: set.find(name, Number(orientation)) };
}

function regionOf({ files, file, seed, schedule, chunk, biomes, pins }, rect) {
  const set = tileSetOf(files, file);
  requireSquares(set);
  const biomeLayout = set.getInfo().biomeCount > 0 ? LAYOUTS[biomes] : tg.BIOMES_ONE;
  const desc = { seed, schedule: SCHEDULES[schedule], chunkSize: chunk, biomeLayout, pins: pins.map((pin) => readPin(set, pin)) };
  return own(remember("world", [files[file], desc], () => tg.ChunkWorld.create(set, desc)).region(rect));
}

function findWater(set, tiles) {
  const rect = { x: 0, y: 0, width: 1, height: 1 };
  const isWater = (_, tile) => own(tg.Tiling.createStored(set, { rect, tiles: [tile] }))
    .isWater({ x: 0, y: 0, width: 4, height: 4, step: 0.25 }).every(Boolean);
  return set.getInfo().queries & tg.HAS_WATER ? tiles.find(isWater) : undefined;
}

/** The names of the set's tiles, the one that is all water, and its table of weights. */
export function describeSet({ files, file }) {
  const set = tileSetOf(files, file);
  requireSquares(set);
  const tiles = tilesOf(set);
  const label = (tile) => tile && `${tile.name}:${tile.orientation}`;
  const biomes = Array.from({ length: set.getInfo().biomeCount }, (_, index) => set.biome(index));
  const rows = tiles.flatMap(({ name, prototype }, tile) => (tiles[tile - 1]?.prototype === prototype ? [] : [
    { name, weights: [undefined, ...biomes].map((biome) => Number(set.weight(tile, biome).toPrecision(6))) }]));
  return { names: tiles.map(label), water: label(findWater(set, tiles)), biomes, rows };
}

export function world(settings) {
  const { files, file, seed, rect, size } = settings;
  if (file.endsWith(".scene")) return { picture: bitmapOf(paintScene(sceneOf(files, file, seed, rect), rect, size)) };
  const region = regionOf(settings, rect);
  return { picture: bitmapOf(paintTiling(region, size)), saved: region.save() };
}

export function probe(settings) {
  const { files, file, seed, at: [x, y] } = settings;
  const cell = { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 };
  const isScene = file.endsWith(".scene");
  const tiling = isScene ? sceneOf(files, file, seed, cell) : regionOf(settings, cell);
  const { tileset: set, queries } = infoOf(tiling);
  const tile = tiling.tile(cell.x, cell.y);
  return [
    isScene ? `${x.toFixed(2)}, ${y.toFixed(2)}` : `${cell.x}, ${cell.y}`,
    !isScene && `tile ${tile === tg.NO_TILE ? "none" : set.getTile(tile).name}`,
    queries & tg.HAS_HEIGHTS && `height ${tiling.heightAt(x, y).toFixed(3)}`,
    queries & tg.HAS_PATHS && `path ${tiling.inPathAt(x, y) ? "yes" : "no"}`,
    queries & tg.HAS_WATER && `water ${tiling.isWaterAt(x, y) ? "yes" : "no"}`,
  ].filter(Boolean).join(" · ");
}

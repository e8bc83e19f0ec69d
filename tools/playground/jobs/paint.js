// Pictures of tilings, from the answers to their queries.
import * as tg from "../tilegen/index.js";
import { PATH, WATER, blend, css, distinct, landColour, unpack } from "./colours.js";
import { infoOf } from "./handles.js";

const MARKS = new Map([
  [tg.POINT_TREE, "#2f5d36"], [tg.POINT_ENTRANCE, "#2fbf5f"], [tg.POINT_EXIT, "#3b82f6"], [tg.POINT_DOOR, "#7a4a21"],
  [tg.POINT_CHEST, "#f2b84b"], [tg.POINT_HAZARD, "#d93636"], [tg.POINT_BARRIER, "#d93636"],
]);

/** @param {tg.Tileset} set */
export function tilesOf(set) {
  const { tileCount, sideCount, topology } = set.getInfo();
  const round = Array.from({ length: topology === tg.TOPOLOGY_CUBE ? 4 : sideCount }, (_, side) => side);
  const tiles = Array.from({ length: tileCount }, (_, tile) => ({
    ...set.getTile(tile), edges: round.map((side) => set.edge(tile, side)), corners: round.map((side) => set.corner(tile, side)),
  }));
  const plain = tiles.filter(({ preview, corners }) => preview && corners.every((corner) => corner === corners[0]));
  return tiles.map((tile) => ({
    ...tile,
    colours: tile.corners.map((corner) => {
      const preview = tile.preview || (corner && plain.find(({ corners }) => corners[0] === corner)?.preview);
      return preview ? unpack(preview) : blend(distinct(tile.prototype), [200, 200, 200], 0.4);
    }),
  }));
}

/** Each pixel takes the colour that its corners pull it towards most. */
function spriteOf(colours, size) {
  const names = colours.map(String);
  const sprite = new Uint8ClampedArray(4 * size * size);
  for (let i = 0; i < size * size; i++) {
    const [u, v] = [(i % size + 0.5) / size, (Math.floor(i / size) + 0.5) / size];
    const pulls = [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
    const sums = names.map((name) => pulls.reduce((sum, pull, corner) => sum + (names[corner] === name ? pull : 0), 0));
    sprite.set([...colours[sums.indexOf(Math.max(...sums))], 255], 4 * i);
  }
  return sprite;
}

function put(data, i, colour, light = 1) {
  for (let channel = 0; channel < 3; channel++) data[4 * i + channel] = colour[channel] * light;
  data[4 * i + 3] = 255;
}

/** A sunlit picture. `relief` is the slope that a difference of 1 between neighbours has. */
export function shade(heights, width, relief) {
  const image = new ImageData(width, heights.length / width);
  heights.forEach((height, i) => {
    const rise = (i % width > 0 ? height - heights[i - 1] : 0) + (i >= width ? height - heights[i - width] : 0);
    put(image.data, i, landColour(height), 1 + 0.45 * Math.tanh(rise * relief));
  });
  return image;
}

export function canvasOf(image) {
  const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
  pen.putImageData(image, 0, 0);
  return pen;
}

/** Water, paths and points go over `image`. */
function finish(image, tiling, grid, { path = PATH, radius }) {
  const { queries } = infoOf(tiling);
  const water = queries & tg.HAS_WATER ? tiling.isWater(grid) : [];
  const paths = path && queries & tg.HAS_PATHS ? tiling.inPath(grid) : [];
  for (let i = 0; i < grid.width * grid.height; i++) {
    if (water[i] || paths[i]) put(image.data, i, paths[i] ? path : WATER);
  }
  const pen = canvasOf(image);
  for (const { x, y, kind } of queries & tg.HAS_POINTS && radius > 0.7 ? tiling.points(grid) : []) {
    pen.fillStyle = MARKS.get(kind) ?? css([176, 74, 52]);
    pen.beginPath();
    pen.arc(x / grid.step - grid.x, y / grid.step - grid.y, kind >= tg.POINT_ENTRANCE ? Math.max(4, 1.3 * radius) : radius, 0, 7);
    pen.fill();
  }
  return pen;
}

const gridOf = (rect, size, unit = 1) => (
  { x: rect.x * size, y: rect.y * size, width: rect.width * size, height: rect.height * size, step: unit / size });

/** All of a stored tiling of squares, with `size` pixels along a cell. @param {tg.Tiling} tiling */
export function paintTiling(tiling, size, { path = PATH, tiles = tilesOf(infoOf(tiling).tileset) } = {}) {
  const { rect, placement } = infoOf(tiling);
  const grid = gridOf(rect, size, placement.tileSize);
  const image = new ImageData(grid.width, grid.height);
  const sprites = [];
  tiling.tiles(rect).forEach((tile, i) => {
    if (tile === tg.NO_TILE) return;
    const sprite = (sprites[tile] ??= spriteOf(tiles[tile].colours, size));
    const corner = (Math.floor(i / rect.width) * grid.width + i % rect.width) * size;
    for (let y = 0; y < size; y++) image.data.set(sprite.subarray(4 * y * size, 4 * (y + 1) * size), 4 * (corner + y * grid.width));
  });
  return finish(image, tiling, grid, { path, radius: 0.09 * size });
}

/** The same, about 1000 pixels across. */
export function paintWhole(tiling, look = {}) {
  const { rect } = infoOf(tiling);
  return paintTiling(tiling, Math.max(1, Math.min(96, Math.floor(1100 / Math.max(rect.width, rect.height)))), look);
}

export function paintScene(scene, rect, size) {
  const grid = gridOf(rect, size);
  const hasHeights = infoOf(scene).queries & tg.HAS_HEIGHTS;
  const heights = hasHeights ? scene.heights(grid) : new Float32Array(grid.width * grid.height);
  return finish(shade(heights, grid.width, size), scene, grid, { radius: 0.028 * size });
}

export const bitmapOf = (pen) => pen.canvas.transferToImageBitmap();

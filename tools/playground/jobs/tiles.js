import * as tg from "../tilegen/index.js";
import { css, distinct } from "./colours.js";
import { own } from "./handles.js";
import { bitmapOf, paintTiling, tilesOf } from "./paint.js";
import { tileSetOf } from "./sources.js";

const MOST_SHOWN = 2000;
const SIZE = 96;

export function checkTileSet(bytes) {
  own(tg.Tileset.parse(bytes));
  return tg.textDecode(bytes);
}

function whyUnplaceable({ reason, side }, topology) {
  const where = tg.sideName(topology, side);
  return {
    [tg.UNPLACEABLE_WEIGHT]: "its weight is 0",
    [tg.UNPLACEABLE_NO_NEIGHBOUR]: `nothing fits ${where}`,
    [tg.UNPLACEABLE_DEAD_END]: `only unplaceable tiles fit ${where}`,
    [tg.UNPLACEABLE_NO_RING]: "no ring of neighbours closes",
  }[reason];
}

/** The corners, clockwise from the start of side 0. A triangle has every other side of a hexagon. */
function outlineOf(edges, topology) {
  const sides = edges.map((_, side) => side).filter((side) => topology !== tg.TOPOLOGY_TRIANGLE || edges[side] !== "-");
  const half = Math.PI / sides.length;
  const radius = sides.length === 4 ? 40 * Math.SQRT2 : 42;
  const at = (angle) => [SIZE / 2 + radius * Math.sin(angle), SIZE / 2 - radius * Math.cos(angle)];
  return sides.map((side) => ({ side, from: at(2 * Math.PI * side / edges.length - half), to: at(2 * Math.PI * side / edges.length + half) }));
}

function paintMarkers(pen, tile, outline, markerOf) {
  pen.lineWidth = 6;
  for (const { side, from, to } of outline) {
    const parts = tile.edges[side].split(",").at(-1).split("/");
    const along = (share) => from.map((value, axis) => value + (to[axis] - value) * (0.15 + 0.7 * share / parts.length));
    parts.forEach((part, i) => {
      pen.strokeStyle = markerOf(part);
      pen.stroke(new Path2D(`M${along(i)} L${along(i + 1)}`));
    });
    pen.fillStyle = markerOf(tile.corners[side]);
    pen.fillRect(from[0] - 4, from[1] - 4, 8, 8);
  }
}

export function sheet({ files, file }) {
  const set = tileSetOf(files, file);
  const { topology, tileCount } = set.getInfo();
  const tiles = tilesOf(set);
  const faults = new Map(set.unplaceable().map((fault) => [fault.tile, whyUnplaceable(fault, topology)]));
  const markers = new Map([["", "transparent"], ["-", "transparent"]]);
  const markerOf = (word) => markers.get(word) ?? markers.set(word, css(distinct(markers.size))).get(word);
  const shown = tiles.slice(0, MOST_SHOWN).map((tile, number) => {
    const pen = new OffscreenCanvas(SIZE, SIZE).getContext("2d");
    const outline = outlineOf(tile.edges, topology);
    if (topology <= tg.TOPOLOGY_CUBE) {
      const alone = own(tg.Tiling.createStored(set, { rect: { width: 1, height: 1 }, tiles: [number] }));
      pen.drawImage(paintTiling(alone, 80, { tiles }).canvas, 8, 8);
    } else {
      pen.fillStyle = css(tile.colours[0]);
      pen.fill(new Path2D(`M${outline.map(({ from }) => from).join(" L")}`));
    }
    paintMarkers(pen, tile, outline, markerOf);
    const sides = outline.map(({ side }) => `${tg.sideName(topology, side)}: ${tile.edges[side] || "any"}`).join("\n");
    return { name: `${tile.name}:${tile.orientation}`, sides, fault: faults.get(number), picture: bitmapOf(pen) };
  });
  return { shown, tileCount, faultCount: faults.size, markers: [...markers].slice(2), saved: set.save(0) };
}

import * as tg from "../tilegen/index.js";
import { own } from "./handles.js";
import { bitmapOf, paintWhole } from "./paint.js";

/** A tile starts from its edited cells, or else from chance. */
function grow({ rule, fill, steps, cells, seed }, side) {
  const desc = { width: side, height: side, outside: tg.OUTSIDE_WRAPS, rule };
  const board = own(cells ? tg.Board.parse(cells, desc) : tg.Board.create({ ...desc, fill, seed }));
  board.step(steps);
  return board;
}

const paintBoard = (board) => bitmapOf(paintWhole(own(board.tiling()), { path: null }));

export function caves({ tiles, side, chosen, layout, bend, seed }) {
  const boards = tiles.map((tile) => grow(tile, side));
  const map = own(tg.Board.join({
    columns: 4, rows: 3, bend, seed, tiles: [...layout].map((letter) => boards["abc".indexOf(letter)] ?? null),
  }));
  return { tile: paintBoard(boards[chosen]), tileText: boards[chosen].print(), map: paintBoard(map), mapText: map.print() };
}

/** The tile as it is now, with one cell flipped. */
export function flipCell({ tile, side, x, y }) {
  const board = grow(tile, side);
  const cell = { x, y, width: 1, height: 1 };
  board.setCells(cell, [board.cells(0, cell)[0] ? 0 : 1]);
  return board.print();
}

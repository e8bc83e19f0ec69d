import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import * as tg from "tilegen";

await tg.init();
const golden = (name) => BigInt(readFileSync("tests/golden/golden.h", "utf8").match(`world\\(${name}, (0x\\w+)`)[1]);

function mix(value, ...arrays) {
  value ^= 0xcbf29ce484222325n;
  for (const array of arrays) {
    for (const byte of new Uint8Array(array.buffer)) value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  }
  return value;
}

const mixCells = (value, tiling) => mix(value, tiling.tiles(tiling.getInfo().rect));
const plainSet = () => tg.Tileset.create({ prototypes: [{ name: "a", edges: "x" }, { name: "b", edges: "x" }] });
const row = (width) => ({ x: 0, y: 0, width, height: 1 });

test("noise has the golden hash, in SIMD", () => {
  const grid = { x: -40, y: 1000003, width: 96, height: 96, step: 0.037 };
  let value = 0n;
  for (let pattern = 0; pattern <= tg.NOISE_WOOD; pattern++) {
    const tiles = tg.Tileset.createNoise({ pattern, seed: "golden", bands: pattern === 0 ? 9 : 0, edgeColours: pattern % 3 });
    const tiling = tg.Tiling.createHashed(tiles, { seed: 7 });
    const { dx, dy } = tiling.gradients(grid);
    value = mix(value, tiling.heights(grid), dx, dy);
  }
  assert.equal(value, golden("noise"));
  assert.equal(tg.Context.create().getInfo().simd, tg.SIMD_WASM);
});

test("boards have the golden hash", () => {
  const tiles = ["B3/S23", "B2/S345/C4", "B2/S013V", "R3,C0,M1,S24..,B26..,NM"].map(
    (rule, i) => tg.Board.create({ width: 45, height: 20, outside: i % 3, rule, seed: 7, fill: 0.5 }));
  for (const board of tiles) board.step(5);
  assert.equal(mixCells(0n, tg.Board.join({ columns: 2, rows: 2, tiles, seed: 7 }).tiling()), golden("boards"));
});

test("levels have the golden hash", () => {
  const levels = [
    ...[0, 1].map((kind) => tg.Tiling.createMaze({ kind, seed: 7, hazards: 0.3, chests: 0.2 })),
    ...[[], [{ cosine: 1, sine: 2 }, { cosine: 0.5, sine: -1 }]].map(
      (terms) => tg.Tiling.createRiver({ seed: 7, terms, barrierSpacing: 1, trees: 99 })),
    tg.Tiling.createDungeon({ seed: 7 }),
    tg.Tiling.createRunner(5000000000, { seed: 7, view: 200 }),
  ];
  let value = 0n;
  for (const level of levels) {
    for (const { x, y, kind, id } of level.points({ x: -1, y: -1, width: 2, height: 2, step: 1000 })) {
      value = mix(value, Float64Array.of(x, y, kind, Number(id >> 11n)));
    }
    value = mixCells(value, level);
  }
  assert.equal(value, golden("levels"));
});

test("searches and breeding have the golden hashes", () => {
  const population = tg.Population.create({ count: 4, seed: 7 });
  population.step();
  assert.equal(mix(0n, population.save()), golden("searches"));
  const first = tg.Program.breed(6, { seed: 7 });
  const all = [...first, ...tg.Program.breed(6, { seed: 8, parents: [first[1], first[4]] })];
  assert.equal(all.reduce((value, program) => mix(value, program.valuesArray([4.4], [5.3])), 0n), golden("breeding"));
});

test("a provider in JavaScript answers queries", () => {
  const provider = tg.Provider.create({
    heights: (samples, out) => out.set(samples.u.map((u, i) => u + 10 * samples.prototypes[i])),
    points: (kind) => [{ u: 0.25, v: 0.5, kind }],
  });
  const tiling = tg.Tiling.createStored(plainSet().attach(provider), { rect: row(2), tiles: [0, 1] });
  provider.dispose();
  assert.deepEqual([...tiling.heights({ ...row(4), step: 0.5 })], [0, 0.5, 10, 10.5]);
  assert.deepEqual(tiling.points({ ...row(2), step: 1 }).map(({ x, kind }) => [x, kind]), [[0.25, 0], [1.25, 1]]);
});

test("callbacks of every other kind", () => {
  const solved = tg.Tiling.createSolved(plainSet(), { rect: row(4), weigh: (x, y, level, weights) => (weights[x % 2] = 0) });
  assert.deepEqual([...solved.tiles(row(4))], [1, 0, 1, 0]);
  const pictures = new Set();
  tg.Regex.parse("([ab]*|)*-").enumerate((picture) => void pictures.add(picture.tiles(row(2)).join()), { width: 2, height: 1 });
  assert.equal(pictures.size, 4);
  const scene = tg.sceneParse('layer a program a.tp\nheight = a', { read: (name) => `${name.length} + X` });
  assert.equal(scene.heightAt(1, 0), 5);
  assert.equal(tg.Population.create({ count: 4, fitness: (program, heights) => heights.length }).getInfo().bestFitness, 128 * 128);
});

test("meshes and streaming", () => {
  const rock = tg.rockMesh({ steps: [{ kind: tg.ROCK_SUBDIVIDE }] });
  assert.deepEqual([rock.positions.length, rock.indices.length], [3 * 42, 3 * 80]);
  const events = tg.ChunkWorld.create(plainSet()).update([{ x: 8, y: 8, radius: 1 }], 0, 16);
  assert.deepEqual(events.map(({ rect }) => rect), [{ x: 0, y: 0, width: 16, height: 16 }]);
});

test("a guided world is edited and saved", () => {
  const tiles = tg.Tileset.parse("tile a\ntile b", tg.Context.create({ edition: 2 }));
  const guides = [{ inks: ["a", "b"], bounds: [2], program: tg.Program.parse("X") },
    { inks: ["a", "b"], draw: (x, y, inks) => x.forEach((at, i) => { inks[i] = at < 2 ? 1 : 2; }) }];
  const worlds = [...guides, guides[0]].map((guide) => tg.ChunkWorld.create(tiles, { guide }));
  worlds[0].edit({ cells: [{ x: 0, y: 0, tile: 1 }] });
  worlds[2].loadEdits(worlds[0].saveEdits());
  assert.deepEqual(worlds.map((world) => world.region(row(4)).tiles(row(4)).join("")), ["1011", "0011", "1011"]);
});

test("errors are thrown", () => {
  assert.throws(() => tg.Program.parse("1 +\n sine(X)"), { name: "TilegenError", status: tg.E_SYNTAX, line: 2, column: 2 });
  assert.throws(() => tg.Tiling.createStored(plainSet(), { rect: row(2), tiles: [0] }), /has 1 items, and needs 2/);
  assert.throws(() => tg.Tiling.createMaze({ width: -1 }), /width cannot be -1/);
  assert.throws(() => tg.Tiling.createMaze({ widht: 3 }), /no field "widht"/);
  const failing = tg.Provider.create({ heights() { throw new SyntaxError("mine"); } });
  assert.throws(() => tg.Tiling.createHashed(plainSet().attach(failing)).heightAt(0, 0), SyntaxError);
});

test("handles give their memory back", () => {
  const context = tg.Context.create();
  const before = context.getInfo().memoryUsed;
  const maze = tg.Tiling.createMaze({}, context);
  const { tileset } = maze.getInfo();
  maze.dispose();
  assert.equal(tileset.getInfo().tileCount, 16);
  tileset.dispose();
  assert.equal(context.getInfo().memoryUsed, before);
  assert.throws(() => maze.getInfo(), /disposed/);
});

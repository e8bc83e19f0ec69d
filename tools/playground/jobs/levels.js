import * as tg from "../tilegen/index.js";
import { PATH } from "./colours.js";
import { own } from "./handles.js";
import { bitmapOf, paintWhole } from "./paint.js";

const finish = (tiling, path = PATH) => ({ picture: bitmapOf(paintWhole(own(tiling), { path })), saved: tiling.save() });

// A desc takes 0 for its default.
const share = (value) => value || 2 ** -126;

function fly({ steps, ...desc }) {
  const flock = own(tg.Flock.create({ ...desc, width: 150, height: 100, speed: desc.radius }));
  for (let step = 0; step < steps; step++) flock.step(0.1);
  const boids = flock.boids();
  const pen = new OffscreenCanvas(1200, 800).getContext("2d");
  pen.fillStyle = "#dce8f0";
  pen.fillRect(0, 0, 1200, 800);
  pen.fillStyle = "#24384a";
  const arrow = new Path2D("M7,0 L-5,4 L-2,0 L-5,-4");
  for (const { x, y, velocityX, velocityY } of boids) {
    pen.setTransform(1, 0, 0, 1, 8 * x, 8 * y);
    pen.rotate(Math.atan2(velocityY, velocityX));
    pen.fill(arrow);
  }
  const rows = boids.map((boid) => Object.values(boid).join());
  return { picture: bitmapOf(pen), saved: ["x,y,velocity_x,velocity_y", ...rows, ""].join("\r\n") };
}

function carve({ seed, detail, slices, depth, roughness }) {
  const mesh = tg.rockMesh({ seed, steps: [
    { kind: tg.ROCK_SUBDIVIDE, times: detail }, { kind: tg.ROCK_ROUND }, { kind: tg.ROCK_SLICE, times: slices, amount: depth },
    { kind: tg.ROCK_DISPLACE, amount: roughness },
  ] });
  const lines = (word, numbers) => Array.from({ length: numbers.length / 3 }, (_, i) => `${word} ${numbers.slice(3 * i, 3 * i + 3).join(" ")}\n`);
  return { mesh, saved: [...lines("v", mesh.positions), ...lines("f", mesh.indices.map((index) => index + 1))].join("") };
}

const makers = {
  maze: (desc) => finish(tg.Tiling.createMaze({
    ...desc, kind: desc.kind === "forest" ? tg.MAZE_FOREST : tg.MAZE_PERFECT, corridors: share(desc.corridors),
  })),
  dungeon: (desc) => finish(tg.Tiling.createDungeon({ ...desc, loops: share(desc.loops) }), null),
  river: (desc) => finish(tg.Tiling.createRiver(desc), null),
  track: (desc) => finish(tg.Tiling.createTrack(desc), [84, 86, 92]),
  flock: fly,
  rock: carve,
};

export const level = ({ kind, desc }) => makers[kind](desc);

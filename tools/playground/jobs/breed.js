import * as tg from "../tilegen/index.js";
import { landColour, normalise } from "./colours.js";
import { own, remember } from "./handles.js";

const SIDE = 72;

function meshOf(program) {
  const heights = normalise(program.values({ width: SIDE, height: SIDE, step: 10 / (SIDE - 1) }));
  const across = (i) => 2 * i / (SIDE - 1) - 1;
  const corners = [...heights.keys()].filter((i) => i % SIDE < SIDE - 1 && i < SIDE * (SIDE - 1));
  return {
    positions: Float32Array.from([...heights].flatMap((height, i) => [across(i % SIDE), 0.4 * height - 0.15, across(Math.floor(i / SIDE))])),
    colours: Float32Array.from([...heights].flatMap((height) => landColour(0.8 * height).map((value) => (value / 255) ** 2.2))),
    indices: Uint32Array.from(corners.flatMap((i) => [i, i + SIDE, i + 1, i + 1, i + SIDE, i + SIDE + 1])),
  };
}

/** As `tilegen breed` does it. */
export function litter({ seed, round, parents }) {
  const programs = parents.map((text) => own(tg.Program.parse(text, { seed })));
  const desc = { seed: BigInt.asUintN(64, tg.seed(seed) + BigInt(parents.length > 0 ? round : 0)), parents: programs };
  return tg.Program.breed(12, desc).map(own).map((program) => ({ text: program.print(), mesh: meshOf(program) }));
}

export function siblings({ text }) {
  return [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => ({ seed, mesh: meshOf(own(tg.Program.parse(text, { seed }))) }));
}

/** Takes a search to that generation. */
export function search({ run, seed, population: count, generation }) {
  const population = remember("search", run, () => tg.Population.create({ seed, count }));
  while (population.getInfo().generation < generation) population.step();
  const { best, bestFitness } = population.getInfo();
  return { fitness: bestFitness, text: own(population.program(best)).print() };
}

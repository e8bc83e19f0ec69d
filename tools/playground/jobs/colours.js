// Colours are arrays of red, green and blue, from 0 to 255.

export const WATER = [74, 134, 184];
export const PATH = [226, 208, 165];
const LAND = [[0, [110, 156, 84]], [0.2, [132, 164, 92]], [0.4, [186, 168, 120]], [0.6, [140, 124, 110]], [0.78, [245, 245, 248]]];

export const unpack = (number) => [number >> 16 & 255, number >> 8 & 255, number & 255];
export const blend = (from, to, share) => from.map((value, i) => value + (to[i] - value) * share);
export const css = (colour) => `rgb(${colour.map(Math.round).join()})`;

/** Successive numbers give colours that are far apart. */
export const distinct = (number) => [0, 2.1, 4.2].map((phase) => 160 - 35 * (Math.floor(number / 5) % 3) + 85 * Math.cos(2.4 * number + phase));

function landAt(height) {
  const next = LAND.findIndex(([stop]) => stop > height);
  if (next <= 0) return LAND.at(next)[1];
  const [[low, from], [high, to]] = /** @type {any} */ (LAND.slice(next - 1));
  return blend(from, to, (height - low) / (high - low));
}

const ramp = Array.from({ length: 256 }, (_, i) => landAt(i / 255));

/** For heights from 0 to 1. */
export const landColour = (height) => ramp[Math.max(0, Math.min(255, Math.round(255 * height)))];

/** Heights from 0 to 1. The outermost hundredth is cut off, so that a spike does not flatten the rest. */
export function normalise(values) {
  const sorted = values.slice().sort();
  const cut = values.length / 200 | 0;
  const [low, high] = [sorted[cut] / 2, sorted[values.length - 1 - cut] / 2];
  return Float32Array.from(values, (value) => (high > low ? Math.max(0, Math.min(1, (value / 2 - low) / (high - low))) : 0));
}

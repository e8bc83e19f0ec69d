// The WebAssembly module, its memory, and its table of functions.
import description from "./description.js";

/**
 * A field or a parameter. bindings/generator/api.py explains it.
 * @typedef {{name: string, kind: string, of: string, form: string, role: string, repeat: number,
 *   shape: string[], text: string, optional: boolean}} Item
 * @typedef {{symbol: string, items: Item[], checked: boolean, result: Item | null}} Signature
 */

/**
 * @type {{structs: Record<string, Item[]>, offsets: Record<string, number[]>,
 *   callbacks: Record<string, Signature>, functions: Record<string, Signature>}}
 */
export const api = description;

/**
 * The module's exports, once `init` has run: the C functions, `memory`, `allocate` and `release`.
 * @type {Record<string, any>}
 */
export const raw = {};

/** A failure of the library's. `status` is an E_* value. `line` and `column` count from 1, or are 0. */
export class TilegenError extends Error {
  /** @param {string} message @param {number} status @param {number} line @param {number} column */
  constructor(message, status, line, column) {
    super(message);
    this.name = "TilegenError";
    this.status = status;
    this.line = line;
    this.column = column;
  }
}

/** @type {Promise<void> | undefined} */
let started;

/** @param {BufferSource | URL | string} source */
async function start(source) {
  if (source instanceof URL && source.protocol === "file:") {
    const files = "node:fs/promises"; // As a variable, so that bundlers leave it alone.
    source = await (await import(files)).readFile(source);
  } else if (source instanceof URL || typeof source === "string") {
    const response = await fetch(source);
    if (!response.ok) throw new Error(`cannot load ${source}: ${response.status}`);
    source = await response.arrayBuffer();
  }
  Object.assign(raw, (await WebAssembly.instantiate(/** @type {BufferSource} */ (source))).instance.exports);
}

/**
 * Loads the library. Await it once, before anything else.
 * @param {BufferSource | URL | string} [source] Default: tilegen.wasm, beside this file.
 */
export function init(source = new URL("tilegen.wasm", import.meta.url)) {
  started ??= start(source).catch((failure) => {
    started = undefined;
    throw failure;
  });
  return started;
}

/** @type {Record<string, any>} */
export const ARRAYS = {
  B: Uint8Array, i: Int32Array, I: Uint32Array, N: Uint32Array, q: BigInt64Array, Q: BigUint64Array,
  f: Float32Array, d: Float64Array,
};

/**
 * Numbers in the module's memory. The view is spoilt when that grows.
 * @param {string} type @param {number} address @param {number} [count]
 */
export function view(type, address, count = 1) {
  return new ARRAYS[type](raw.memory.buffer, address, count);
}

/** Zeroed memory. @param {number} size */
export function allocate(size) {
  const address = size < 2 ** 31 ? raw.allocate(0, size, 1) >>> 0 : 0;
  if (address === 0) throw new RangeError(`there is no room for ${size} bytes`);
  view("B", address, size).fill(0);
  return address;
}

/**
 * Puts a function in the module's table, which takes only WebAssembly's own. So it goes through a module
 * that imports it and exports it again.
 * @param {Signature} signature @param {(...values: any[]) => unknown} answer
 */
export function addToTable(signature, answer) {
  /** @param {Item} item */
  const typeOf = (item) => (item.form === "value" && { q: 0x7e, Q: 0x7e, f: 0x7d, d: 0x7c }[item.of]) || 0x7f;
  const results = signature.checked ? [0x7f] : signature.result ? [typeOf(signature.result)] : [];
  const type = [1, 0x60, signature.items.length, ...signature.items.map(typeOf), results.length, ...results];
  const f = "f".charCodeAt(0);
  const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, type.length, ...type, 2, 7, 1, 1, f, 1, f, 0, 0, 7, 5, 1, 1, f, 0, 0];
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), { f: { f: answer } });
  const index = raw.__indirect_function_table.grow(1);
  raw.__indirect_function_table.set(index, exports.f);
  return /** @type {number} */ (index);
}

// JavaScript's values in the module's memory, and back.
import { ARRAYS, allocate, api, raw, view } from "./native.js";

/** @typedef {import("./native.js").Item} Item */
/** @typedef {Record<string, any>} Scope */

/** @type {Record<string, any>} The class of each handle. */
export const classes = {};
const WIDE = new Set(["seed", "id", "exact"]);

/** @param {{type: string, pointer: number}} held */
const release = (held) => raw[`${held.type}_release`](held.pointer);
const collector = new FinalizationRegistry(release);

/** It is released by `dispose`, or some time after it is collected. */
export class Handle {
  /** @param {string} type @param {number} pointer @param {Set<object>} hosts Their callbacks live as long as it. */
  constructor(type, pointer, hosts) {
    if (!pointer) throw new TypeError(`a ${new.target.name} is made by one of its static methods`);
    this.held = { type, pointer, hosts };
    // The hosts are left out, or a callback that knows its handle would keep that for ever.
    collector.register(this, { type, pointer }, this);
  }

  dispose() {
    collector.unregister(this);
    release(this.held);
    this.held.pointer = 0;
  }
}

/** @param {string} name */
export const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Of one element. @param {Item} item @returns {number} */
export function sizeOf(item) {
  if (item.kind === "struct") return api.offsets[item.of][api.structs[item.of].length];
  return item.kind === "number" ? ARRAYS[item.of].BYTES_PER_ELEMENT : 4;
}

/** @param {string[]} factors @param {Scope} scope */
export function lengthOf(factors, scope) {
  return factors.reduce((product, factor) => {
    const path = factor.replace("|1", "").split(".");
    const value = Number(factor) || path.reduce((/** @type {any} */ at, name) => at?.[camel(name)], scope) || 0;
    return product * Math.max(Number(value), factor.endsWith("|1") ? 1 : 0);
  }, 1);
}

/** @param {number} address */
export function readString(address) {
  const bytes = new Uint8Array(raw.memory.buffer, address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

/** It holds the memory of one call. */
export class Marshaller {
  /** @type {number[][]} */
  blocks = [];
  /** @type {Set<any>} */
  hosts = new Set();

  /** @param {number} size */
  allocate(size) {
    const address = allocate(size);
    this.blocks.push([address, size]);
    return address;
  }

  free() {
    for (const [address, size] of this.blocks.splice(0)) raw.release(0, address, size, 1);
  }

  /** @param {string} text */
  string(text) {
    if (typeof text !== "string" || text.includes("\0")) throw new TypeError("expected a string without a NUL");
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = this.allocate(bytes.length);
    view("B", address, bytes.length).set(bytes);
    return address;
  }

  /** @param {Item} item @param {any} value */
  number(item, value) {
    if (item.name === "seed") return typeof value === "string" ? raw.tg_seed(this.string(value)) : BigInt(value);
    const wide = item.of === "q" || item.of === "Q";
    const real = item.of === "f" || item.of === "d";
    const whole = typeof value === "bigint" || Number.isInteger(value);
    const converted = wide && whole ? BigInt(value) : Number(value);
    if (real ? typeof value !== "number" : !whole || ARRAYS[item.of].of(converted)[0] !== converted) {
      throw new RangeError(`${camel(item.name)} cannot be ${value}`);
    }
    return converted;
  }

  /** @param {Item} item @param {any} value @returns {number | bigint} As it is passed or stored. */
  word(item, value) {
    if (item.kind === "number") return this.number(item, value ?? 0);
    if (value === undefined || value === null) return 0;
    if (item.kind === "string") return this.string(value);
    if (!(value instanceof classes[item.of]) || !value.held.pointer) {
      throw new TypeError(`${camel(item.name)} must be a ${classes[item.of].name} that is not disposed of`);
    }
    for (const host of value.held.hosts) this.hosts.add(host);
    return value.held.pointer;
  }

  /** @param {Item} item @param {any} value @param {number} address */
  store(item, value, address) {
    if (item.kind === "struct") return this.struct(item.of, value ?? {}, address);
    const word = this.word(item, value);
    view(item.kind === "number" ? item.of : "I", address)[0] = word;
  }

  /** @param {string} name @param {Scope} value @param {number} address */
  struct(name, value, address) {
    const items = api.structs[name];
    const stranger = Object.keys(value).find((key) => !items.some((item) => camel(item.name) === key));
    if (stranger || typeof value !== "object") throw new TypeError(`${name} has no field "${stranger ?? value}"`);
    const scope = this.fill(items, value);
    items.forEach((item, index) => {
      const at = address + api.offsets[name][index];
      const given = scope[camel(item.name)];
      if (item.role === "size") view("I", at)[0] = api.offsets[name][items.length];
      else if (item.role === "zero" || given === undefined) return;
      else if (item.form !== "value" || item.kind === "callback" || item.role === "user") view("I", at)[0] = given;
      else if (!item.repeat) this.store(item, given, at);
      else if (given.length > item.repeat) throw new RangeError(`${item.name} has at most ${item.repeat} items`);
      else [...given].forEach((each, i) => this.store(item, each, at + i * sizeOf(item)));
    });
  }

  /** @param {Item} item @param {any} value @returns {[number, number]} Its address and length. */
  array(item, value) {
    const items = item.text && item.kind === "number" && typeof value === "string" ? new TextEncoder().encode(value) : value;
    if (!Number.isInteger(items.length) || typeof items === "string") throw new TypeError(`${item.name} must be an array`);
    const address = this.allocate(items.length * sizeOf(item));
    if (item.kind === "number") view(item.of, address, items.length).set(items);
    else for (let i = 0; i < items.length; i++) this.store(item, items[i], address + i * sizeOf(item));
    return [address, items.length];
  }

  /**
   * Gives the values their counts, and puts addresses in the places of arrays and pointers.
   * @param {Item[]} items @param {Scope} values
   */
  fill(items, values) {
    const scope = { ...values };
    const made = { ...values };
    const counts = new Set(items.filter((item) => item.role === "count").map((item) => item.name));
    for (const item of items) {
      const key = camel(item.name);
      if (item.role !== "given" || item.form === "value" || (values[key] ?? null) === null) continue;
      const [address, length] = this.array(item, item.form === "array" ? values[key] : [values[key]]);
      if (counts.delete(item.shape[0])) {
        made[camel(item.shape[0])] = scope[camel(item.shape[0])] = Math.floor(length / (lengthOf(item.shape.slice(1), scope) || 1));
      }
      const wanted = lengthOf(item.shape, scope);
      if (length !== wanted) throw new RangeError(`${key} has ${length} items, and needs ${wanted}`);
      made[key] = address;
    }
    return made;
  }

  /** @param {Item} item @param {any} word @param {boolean} borrowed */
  fromWord(item, word, borrowed) {
    if (typeof word === "bigint") return WIDE.has(item.name) ? BigInt.asUintN(64, word) : Number(word);
    if (item.kind === "number") return item.of === "I" || item.of === "N" ? word >>> 0 : word;
    if (item.kind === "address") return word >>> 0;
    if (word === 0) return null;
    if (item.kind === "string") return readString(word >>> 0);
    if (borrowed) raw[`${item.of}_retain`](word);
    return new classes[item.of](item.of, word >>> 0, new Set(this.hosts));
  }

  /** @param {Item} item @param {number} address @param {boolean} borrowed @returns {any} */
  load(item, address, borrowed) {
    if (item.kind !== "struct") return this.fromWord(item, view(item.kind === "number" ? item.of : "I", address)[0], borrowed);
    const fields = api.structs[item.of].map((field, i) => ({ field, key: camel(field.name), at: address + api.offsets[item.of][i] }));
    /** @type {Scope} */
    const scope = {};
    for (const { field, key, at } of fields.filter((each) => each.field.form === "value")) {
      scope[key] = field.repeat ? [...this.loadArray(field, at, field.repeat, true)] : this.load(field, at, true);
    }
    for (const { field, key, at } of fields.filter((each) => each.field.form === "array")) {
      scope[key] = this.loadArray(field, view("I", at)[0], lengthOf(field.shape, scope), true);
    }
    return Object.fromEntries(fields.filter(({ field }) => field.role === "given").map(({ key }) => [key, scope[key]]));
  }

  /** A copy. @param {Item} item @param {number} address @param {number} length @param {boolean} borrowed */
  loadArray(item, address, length, borrowed) {
    if (item.kind !== "number") return Array.from({ length }, (_, i) => this.load(item, address + i * sizeOf(item), borrowed));
    const numbers = view(item.of, address, length);
    return item.text === "char" ? new TextDecoder().decode(numbers) : numbers.slice();
  }
}

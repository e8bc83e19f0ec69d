// One call of the library, as its description says.
import { Host } from "./callbacks.js";
import { TilegenError, api, raw, view } from "./native.js";
import { Marshaller, camel, lengthOf, readString, sizeOf } from "./values.js";

/** @typedef {import("./native.js").Item} Item */
/** @typedef {import("./values.js").Scope} Scope */

/** @type {unknown} */
let defaultContext;

/** The address of a field of the mesh buffers. @param {number} buffers @param {string} name */
function bufferField(buffers, name) {
  return buffers + api.offsets.tg_mesh_buffers[api.structs.tg_mesh_buffers.findIndex((item) => item.name === name)];
}

class Call extends Marshaller {
  /** @param {string} key */
  constructor(key) {
    super();
    this.signature = api.functions[key];
    /** @type {Scope} */
    this.scope = {};
    /** @type {Host | undefined} That of the desc, which the function's own callbacks share. */
    this.host = undefined;
  }

  /** @param {Item[]} items @param {Scope} values */
  fill(items, values) {
    const made = super.fill(items, values);
    const callbacks = items.filter((item) => item.kind === "callback" && item.role === "given" && values[camel(item.name)]);
    const isDesc = items[0]?.role === "size";
    if (callbacks.length === 0 && !(isDesc && items.some((item) => item.role === "user"))) return made;
    const host = isDesc || items === this.signature.items ? (this.host ??= new Host()) : new Host();
    for (const item of callbacks) made[camel(item.name)] = host.offer(item.of, values[camel(item.name)]);
    if (callbacks.length > 0) this.hosts.add(host);
    return { ...made, user: host.id };
  }

  /** @param {Item} item @param {number} length */
  makeRoom(item, length) {
    const address = this.allocate(length * sizeOf(item));
    if (item.kind === "struct" && api.structs[item.of][0].role === "size") view("I", address)[0] = sizeOf(item);
    this.scope[camel(item.name)] = address;
  }

  invoke() {
    return raw[this.signature.symbol](...this.signature.items.map((item) => {
      const value = this.scope[camel(item.name)];
      return item.form === "value" && item.kind !== "callback" ? this.word(item, value) : value ?? 0;
    }));
  }

  /** @param {number} status */
  check(status) {
    for (const host of this.hosts) {
      if (host.failures.length > 0) throw host.failures.splice(0)[0];
    }
    if (status === 0) return;
    const [, line, column, message] = api.offsets.tg_error.map((offset) => this.scope.error + offset);
    throw new TilegenError(readString(message), status, view("I", line)[0], view("I", column)[0]);
  }

  /** @param {number[]} origin */
  mesh(origin) {
    const buffers = this.scope.buffers;
    view("d", bufferField(buffers, "origin_x"), 2).set(origin);
    this.check(this.invoke());
    const [vertexCount, triangleCount] = view("I", bufferField(buffers, "vertex_count"), 2);
    view("I", bufferField(buffers, "vertex_capacity"), 2).set([vertexCount, triangleCount]);
    const arrays = api.structs.tg_mesh.filter((item) => item.form === "array").map((item) => {
      const length = lengthOf(item.shape, { vertexCount, triangleCount });
      const address = this.allocate(length * sizeOf(item));
      view("I", bufferField(buffers, item.name))[0] = address;
      return { item, address, length };
    });
    this.check(this.invoke());
    return Object.fromEntries(arrays.map(({ item, address, length }) => [item.name, this.loadArray(item, address, length, true)]));
  }

  /** @param {Scope} values */
  run(values) {
    const { items, result, symbol } = this.signature;
    const scope = (this.scope = this.fill(items, values));
    const sizes = { ...scope, ...values };
    if (symbol === "tg_context_create") raw.give_heap(scope.desc);
    for (const item of items.filter(({ role }) => ["out", "total", "error", "mesh"].includes(role))) {
      this.makeRoom(item, lengthOf(item.shape, sizes));
    }
    if (scope.buffers) return this.mesh(values.origin ?? [0, 0]);
    if (items.some(({ role }) => role === "capacity")) {
      this.check(this.invoke());
      scope.capacity = view("I", scope.count)[0];
    }
    for (const item of items.filter(({ role }) => role === "list")) this.makeRoom(item, scope.capacity);
    const returned = this.invoke();
    if (result) return this.fromWord(result, returned, true);
    // Handles are wrapped first, so that they are collected if a callback's exception is thrown.
    const outs = items.filter(({ role }) => returned === 0 && (role === "out" || role === "list")).map((item) => {
      const address = scope[camel(item.name)];
      const length = item.role === "list" ? view("I", scope.count)[0] : lengthOf(item.shape, sizes);
      return [camel(item.name), item.form === "array" ? this.loadArray(item, address, length, false) : this.load(item, address, false)];
    });
    this.check(returned);
    return outs.length > 1 ? Object.fromEntries(outs) : outs[0]?.[1];
  }
}

/** @param {string} key @param {Scope} values @returns {any} */
export function call(key, values) {
  if (!raw.memory) throw new Error("await init() before using tilegen");
  if ("context" in values) values.context ??= defaultContext ??= call("tg_context_create", { desc: {} });
  if ("desc" in values) values.desc ??= {};
  const one = new Call(key);
  try {
    return one.run(values);
  } finally {
    one.free();
  }
}

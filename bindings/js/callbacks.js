// The host's functions, for C to call. The table has one entry for each kind, and `user` tells whose it is.
import { addToTable, api, view } from "./native.js";
import { Marshaller, camel, lengthOf } from "./values.js";

const CALLBACK_FAILED = 11;
/** @type {Map<number, WeakRef<Host>>} */
const hosts = new Map();
/** @type {Record<string, number>} */
const entries = {};
let lastId = 0;

const collector = new FinalizationRegistry((/** @type {{id: number, loans: Marshaller}} */ { id, loans }) => {
  hosts.delete(id);
  loans.free();
});

/** The callbacks that share one `user`. Every handle that is made with them keeps them alive. */
export class Host {
  id = ++lastId;
  /** @type {Record<string, Function>} */
  functions = {};
  /** @type {Map<unknown, [number, number]>} What has been lent, by what was asked for. */
  lent = new Map();
  loans = new Marshaller();
  /** @type {unknown[]} */
  failures = [];

  constructor() {
    hosts.set(this.id, new WeakRef(this));
    collector.register(this, { id: this.id, loans: this.loans });
  }

  /** @param {string} kind @param {Function} callback @returns {number} The pointer for C. */
  offer(kind, callback) {
    if (typeof callback !== "function") throw new TypeError(`${kind} must be a function`);
    this.functions[kind] = callback;
    return (entries[kind] ??= addToTable(api.callbacks[kind], (id, ...words) => hosts.get(id)?.deref()?.guard(kind, words)));
  }

  /** An exception is thrown again once C has returned. @param {string} kind @param {any[]} words */
  guard(kind, words) {
    const { checked, result } = api.callbacks[kind];
    try {
      const answer = this.answer(kind, words);
      return checked ? 0 : result?.of === "i" ? Number(Boolean(answer)) : Number(answer);
    } catch (failure) {
      this.failures.push(failure);
      return checked || result?.of === "i" ? CALLBACK_FAILED : NaN;
    }
  }

  /** @param {string} kind @param {any[]} words All but `user`. */
  answer(kind, words) {
    const items = api.callbacks[kind].items.slice(1);
    const reader = new Marshaller();
    /** @type {Record<string, any>} */
    const scope = {};
    items.forEach((item, i) => {
      if (item.form === "value") scope[camel(item.name)] = reader.fromWord(item, words[i], true);
      else if (item.role === "given" && item.form === "pointer") scope[item.name] = reader.load(item, words[i] >>> 0, true);
    });
    items.forEach((item, i) => {
      if (item.shape.length === 0) return;
      const length = scope.samples ? scope.samples.u.length : lengthOf(item.shape, scope);
      scope[item.name] = reader.loadArray(item, words[i] >>> 0, length, true);
    });
    const taken = items.filter((item) => item.role === "given" || item.role === "out").map((item) => scope[camel(item.name)]);
    if (items.at(-1)?.role === "total") {
      const loan = this.lent.get(taken[0]) ?? this.loans.array(items[1], this.functions[kind](...taken));
      this.lent.set(taken[0], loan);
      loan.forEach((word, i) => (view("I", words[i + 1] >>> 0)[0] = word));
      return 0;
    }
    const answer = this.functions[kind](...taken);
    items.forEach((item, i) => {
      if (item.role === "out") view(item.of, words[i] >>> 0, scope[item.name].length).set(scope[item.name]);
    });
    return answer;
  }
}

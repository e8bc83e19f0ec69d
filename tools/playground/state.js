// The work, which lives in the URL's fragment. Only what differs from the defaults is written.
import examples from "./examples.js";

/** Takes from `given` what has the shape of `usual`. An array's first item gives the shape of all. */
function conform(given, usual) {
  if (Array.isArray(usual)) {
    return Array.isArray(given) ? given.map((item) => conform(item, usual[0] ?? "")) : structuredClone(usual);
  }
  if (typeof usual !== "object") return typeof given === typeof usual ? given : usual;
  return Object.fromEntries(Object.entries(usual).map(([key, value]) => [key, conform(given?.[key], value)]));
}

function difference(value, usual) {
  if (JSON.stringify(value) === JSON.stringify(usual)) return undefined;
  if (typeof usual !== "object" || Array.isArray(usual)) return value;
  return Object.fromEntries(Object.keys(usual).map((key) => [key, difference(value[key], usual[key])]));
}

export class State {
  /** The user's own files, and examples that they have changed. @type {Map<string, string>} */
  files = new Map();
  /** Whether the URL had a fragment that could not be read. */
  damaged = false;

  constructor(defaults) {
    this.defaults = defaults;
    let given = {};
    try {
      given = JSON.parse(decodeURIComponent(location.hash.slice(1)) || "{}") ?? {};
    } catch {
      this.damaged = true;
    }
    this.values = conform(given, defaults);
    for (const [name, text] of Object.entries(given.files ?? {})) {
      if (typeof text === "string") this.files.set(name, text);
    }
  }

  // Browsers limit how often the history may change, so a burst is written once.
  save() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.write(), 100);
  }

  write() {
    const files = this.files.size > 0 ? Object.fromEntries(this.files) : undefined;
    history.replaceState(null, "", `#${encodeURIComponent(JSON.stringify({ ...difference(this.values, this.defaults), files }))}`);
  }

  allFiles() {
    return { ...examples, ...Object.fromEntries(this.files) };
  }

  /** @param {RegExp} kind */
  names(kind) {
    return Object.keys(this.allFiles()).filter((name) => kind.test(name));
  }

  /** A file, and those that it names if it is a scene. None, if all are as in the checkout. */
  changedWith(name) {
    const words = name.endsWith(".scene") ? this.allFiles()[name]?.split(/\s+/) ?? [] : [];
    const used = [name, ...this.names(/\.(tileset|program)$/).filter((other) => words.includes(other))];
    return used.some((each) => this.files.has(each)) ? used : [];
  }

  pathOf(name) {
    return this.changedWith(name).length > 0 ? `./${name.split("/").pop()}` : `examples/${name}`;
  }

  /** What the command needs and the checkout lacks, to download. */
  inputs(name) {
    return Object.fromEntries(this.changedWith(name).map((each) => [each.split("/").pop(), this.allFiles()[each]]));
  }
}

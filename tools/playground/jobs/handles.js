// The lives of the library's handles in the worker.

const borrowed = [];
const kept = new Map();

/** Keeps a handle until the job ends. @template T @param {T} handle @returns {T} */
export function own(handle) {
  borrowed.push(handle);
  return handle;
}

/** The set in it is a handle too. @param {import("../tilegen/index.js").Tiling} tiling */
export function infoOf(tiling) {
  const info = tiling.getInfo();
  own(info.tileset);
  return info;
}

export function releaseAll() {
  for (const handle of borrowed.splice(0)) handle.dispose();
}

/** Keeps one handle in `slot` from job to job, while `key` stays the same. */
export function remember(slot, key, make) {
  const text = JSON.stringify(key);
  if (kept.get(slot)?.text !== text) {
    const handle = make();
    kept.get(slot)?.handle.dispose();
    kept.set(slot, { text, handle });
  }
  return kept.get(slot).handle;
}

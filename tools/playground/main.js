// The page round the views: tabs, messages, the command line and downloads.
import { button, element } from "./controls.js";
import { Engine } from "./engine.js";
import { State } from "./state.js";
import breed from "./views/breed.js";
import caves from "./views/caves.js";
import levels from "./views/levels.js";
import text from "./views/text.js";
import tiles from "./views/tiles.js";
import world from "./views/world.js";

const LARGEST_FILE = 1 << 18; // It must fit in a URL.
const views = new Map(Object.entries({ World: world, Tiles: tiles, Breed: breed, Caves: caves, Text: text, Levels: levels }));
const state = new State({ view: "World", ...Object.fromEntries([...views].map(([name, view]) => [name, view.defaults])) });
const byId = (id) => document.getElementById(id);
let busyTimer;
let mounted = new AbortController();

const engine = new Engine((busy) => {
  clearTimeout(busyTimer);
  byId("stage").setAttribute("aria-busy", String(busy));
  busyTimer = setTimeout(() => (byId("working").hidden = !busy), busy ? 200 : 50);
});

function say(message) {
  byId("message").textContent = message;
  byId("message").hidden = !message;
}

const describe = ({ message, line = 0, column = 0 }) => (line ? `line ${line}, column ${column}: ${message}` : message);

async function download(name, content) {
  const blob = content instanceof HTMLCanvasElement ? await new Promise((done) => content.toBlob(done)) : new Blob([content]);
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function copy(words) {
  if (navigator.clipboard) navigator.clipboard.writeText(words).catch((failure) => say(failure.message));
  else say("This browser copies only on a secure page. Select the text instead.");
}

/** A file is kept only once it is known to be good. */
async function addTileSet(file) {
  try {
    if (file.size > LARGEST_FILE) throw new Error("it is larger than 256 KiB");
    const source = await engine.run("checkTileSet", new Uint8Array(await file.arrayBuffer()));
    if (source === undefined) return;
    let name = `${file.name.replace(/\.tileset$/, "")}.tileset`;
    while (state.files.has(name) && state.files.get(name) !== source) name = name.replace(/\.tileset$/, "+.tileset");
    state.files.set(name, source);
    state.values.Tiles.file = name;
    open("Tiles");
  } catch (failure) {
    say(`${file.name}: ${describe(failure)}`);
  }
}

function open(name) {
  mounted.abort();
  engine.cancel();
  const { signal } = (mounted = new AbortController());
  state.values.view = name;
  state.save();
  for (const tab of byId("tabs").children) {
    if (tab.textContent === name) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  for (const id of ["panel", "stage", "command", "downloads"]) byId(id).replaceChildren();
  say("");
  views.get(name).mount({
    state, signal, say, copy, addTileSet, values: state.values[name], panel: byId("panel"), stage: byId("stage"),

    /** Opens the view anew, for a change of its controls. The keyboard keeps its place. */
    reopen() {
      const controls = () => /** @type {HTMLElement[]} */ ([...byId("panel").querySelectorAll("select, input, button")]);
      const place = controls().findIndex((control) => control === document.activeElement);
      open(name);
      controls()[place]?.focus();
    },

    /** Saves the work and runs a job. After a failure it says why, and resolves with undefined. */
    async run(job, settings, onFailure = undefined) {
      state.save();
      try {
        const result = await engine.run(job, settings);
        return signal.aborted ? undefined : result;
      } catch (failure) {
        say(describe(failure));
        onFailure?.(failure);
      }
    },

    /** Announces a result. `files` are strings, bytes or canvases, by name. */
    offer(command, files) {
      say("");
      byId("command").textContent = command;
      byId("downloads").replaceChildren(...Object.entries(files).map(([file, content]) =>
        button(`↓ ${file}`, () => download(file, content), { title: `Download ${file}` })));
    },
  });
}

byId("tabs").append(...[...views.keys()].map((name) => button(name, () => open(name))));
byId("cancel").onclick = () => engine.cancel();
byId("copy").onclick = () => copy(byId("command").textContent);
addEventListener("keydown", ({ key }) => key === "Escape" && engine.cancel());
addEventListener("hashchange", () => location.reload());
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  addTileSet(event.dataTransfer.files[0]);
});
if (state.damaged) alert("This link is damaged or cut short, so the playground starts afresh.");
open(views.has(state.values.view) ? state.values.view : "World");

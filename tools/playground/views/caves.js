import { ARROWS, button, buttons, commandOf, controlsFor, element, heading, note, show } from "../controls.js";

const LETTERS = ["a", "b", "c"];
const SIDE = 32;

function commandFor({ tiles, layout, bend, seed }) {
  const grown = tiles.map(({ rule, fill, steps, cells, seed: own }, i) => commandOf(
    "life", cells ? `${LETTERS[i]}-start.rle` : ["random", "--fill", fill, "--seed", own], "--size", SIDE, "--border", "wrap",
    "--rule", rule, "--steps", steps, "-o", `${LETTERS[i]}.rle`));
  const joined = commandOf("compose", "--layout", layout.match(/.{4}/g).join("/"), LETTERS.map((letter) => ["--kind", `${letter}=${letter}.rle`]),
    "--bend", bend, "--seed", seed, "-o", "map.rle");
  return [...grown, joined].join("\n");
}

class CavesView {
  tileCanvas = element("canvas", { className: "cells", tabIndex: 0, "aria-label": "The tile. Arrows move, and Enter flips a cell." });
  mapCanvas = element("canvas", { className: "fitted", "aria-label": "The joined map" });
  tileControls = element("div");
  cursor = [SIDE / 2, SIDE / 2];
  flips = Promise.resolve();

  constructor(page) {
    const { values } = page;
    this.page = page;
    this.values = values;
    if (values.tiles.length !== LETTERS.length || values.layout.length !== 12 || !LETTERS.includes(values.letter)) {
      Object.assign(values, structuredClone(page.state.defaults.Caves));
    }
    const { choice, number, text } = controlsFor(values, (key) => (key === "letter" ? page.reopen() : this.render()));
    page.panel.append(heading("Tile"), choice("Tile", "letter", LETTERS), this.tileControls, note("Click a cell to flip it. The tile then starts from there."),
      heading("Map"), note("Click a place to lay this tile there, and again for solid rock."),
      element("div", { className: "layout" }, ...[...values.layout].map((letter, i) => button(letter, ({ target }) => this.lay(i, target)))),
      number("Bend of seams", "bend", 1, 16), text("Map seed", "seed"));
    page.stage.append(element("div", { className: "halves" }, this.tileCanvas, this.mapCanvas));
    this.addTileControls();
    this.listen();
  }

  get tile() {
    return this.values.tiles[LETTERS.indexOf(this.values.letter)];
  }

  addTileControls() {
    const { text, number } = controlsFor(this.tile, () => this.render());
    const reset = button("Forget the edits", () => this.restart(""));
    this.tileControls.replaceChildren(text("Rule", "rule"),
      ...(this.tile.cells ? [buttons(reset)] : [number("Fill", "fill", 0.01, 1, 0.01), text("Seed", "seed")]), number("Step", "steps", 0, 200));
  }

  restart(cells) {
    Object.assign(this.tile, { cells, steps: 0 });
    this.addTileControls();
    this.render();
  }

  listen() {
    const canvas = this.tileCanvas;
    canvas.onpointerdown = ({ offsetX, offsetY }) => {
      this.cursor = [offsetX, offsetY].map((offset) => Math.min(SIDE - 1, Math.floor(offset * SIDE / canvas.clientWidth)));
      this.flip();
    };
    canvas.onkeydown = (event) => {
      if (ARROWS[event.key]) this.cursor = this.cursor.map((at, axis) => (at + ARROWS[event.key][axis] + SIDE) % SIDE);
      else if (event.key === "Enter" || event.key === " ") this.flip();
      else return;
      event.preventDefault();
      this.drawTile();
    };
    canvas.onfocus = canvas.onblur = () => this.drawTile();
  }

  // Each flip starts from the last one's result.
  flip() {
    const [x, y] = this.cursor;
    this.flips = this.flips.then(async () => {
      const cells = await this.page.run("flipCell", { tile: this.tile, side: SIDE, x, y });
      if (cells) this.restart(cells);
    });
  }

  lay(place, target) {
    const { layout, letter } = this.values;
    target.textContent = layout[place] === letter ? "#" : letter;
    this.values.layout = layout.slice(0, place) + target.textContent + layout.slice(place + 1);
    this.render();
  }

  drawTile() {
    if (!this.picture) return;
    const pen = show(this.tileCanvas, this.picture).getContext("2d");
    const cell = this.picture.width / SIDE;
    Object.assign(pen, { strokeStyle: "#d93636", lineWidth: 5 });
    if (this.tileCanvas.matches(":focus-visible")) pen.strokeRect(this.cursor[0] * cell, this.cursor[1] * cell, cell, cell);
  }

  async render() {
    const values = structuredClone(this.values);
    const made = await this.page.run("caves", { ...values, side: SIDE, chosen: LETTERS.indexOf(values.letter) });
    if (!made) return;
    this.picture = made.tile;
    this.drawTile();
    const starts = values.tiles.flatMap(({ cells }, i) => (cells ? [[`${LETTERS[i]}-start.rle`, cells]] : []));
    this.page.offer(commandFor(values), {
      ...Object.fromEntries(starts), [`${values.letter}.rle`]: made.tileText, "map.png": show(this.mapCanvas, made.map), "map.rle": made.mapText,
    });
  }
}

export default {
  defaults: {
    letter: "a", layout: "aab#abbc#cca", bend: 4, seed: "1",
    tiles: [
      { rule: "B5678/S45678", fill: 0.5, steps: 4, seed: "1", cells: "" },
      { rule: "B5678/S45678", fill: 0.4, steps: 3, seed: "2", cells: "" },
      { rule: "B3/S12345", fill: 0.2, steps: 30, seed: "3", cells: "" },
    ],
  },
  mount: (page) => new CavesView(page).render(),
};

import { button, buttons, commandOf, controlsFor, element, heading, note } from "../controls.js";
import { MapCanvas } from "./map.js";
import { weightTable } from "./weights.js";

const MOST_PINS = 1024; // As many as the command line takes.

class WorldView {
  constructor(page) {
    this.page = page;
    this.values = page.values;
    this.isScene = this.values.file.endsWith(".scene");
    this.goodPins = [...this.values.pins];
    this.map = new MapCanvas(this.values, this.isScene ? 96 : 16, this);
    this.readout = element("p", { className: "readout" });
    page.stage.append(this.map.canvas, this.readout);
    addEventListener("resize", () => this.map.move(0, 0), { signal: page.signal });
  }

  get settings() {
    return { ...this.values, files: this.page.state.allFiles() };
  }

  command({ file, seed, schedule, chunk, biomes, pins }, { x, y, width, height }) {
    const region = [this.page.state.pathOf(file), "--seed", seed, "--at", `${x},${y}`, "--size", `${width}x${height}`];
    if (this.isScene) return commandOf("scene", region, "-o", "world.png");
    return commandOf("world", region, "--schedule", schedule, "--chunk", chunk, this.set?.biomes.length > 0 && ["--biomes", biomes],
      pins.map((pin) => ["--pin", pin]), "-o", "world.tgmap");
  }

  async moved() {
    const { page, map, values } = this;
    const settings = structuredClone({ ...this.settings, rect: map.rect, size: Math.ceil(map.scale * (this.isScene ? 0.7 : 1)) });
    const made = await page.run("world", settings, () => {
      values.pins = [...this.goodPins];
      page.state.save();
      map.draw();
    });
    if (!made) return;
    this.goodPins = settings.pins;
    map.show(made.picture, settings.rect);
    page.offer(this.command(settings, settings.rect),
      { ...page.state.inputs(values.file), "world.png": map.canvas, ...(made.saved && { "world.tgmap": made.saved }) });
  }

  async hover(at) {
    if (!this.map.shown) return;
    this.readout.textContent = await this.page.run("probe", { ...this.settings, at }) ?? this.readout.textContent;
  }

  /** Returns false if the tool is not one that paints. */
  paint([x, y]) {
    const { values } = this;
    if (this.isScene || values.tool === "pan" || !this.set) return false;
    const cell = `${Math.floor(x)},${Math.floor(y)}=`;
    const tile = { "sketch water": this.set.water, "pin a tile": values.tile }[values.tool];
    if (values.pins.includes(cell + tile)) return true;
    const pins = [...values.pins.filter((pin) => !pin.startsWith(cell)), ...(tile ? [cell + tile] : [])];
    if (pins.length > MOST_PINS) this.page.say(`There can be ${MOST_PINS} pins. Erase some.`);
    else this.setPins(pins);
    return true;
  }

  setPins(pins) {
    this.values.pins = pins;
    this.map.move(0, 0);
  }

  decorate(pen, box) {
    const { chunk, borders, pins } = this.values;
    const { x, y, width, height } = this.map.rect;
    pen.strokeStyle = "#15181d99";
    for (let i = 0; !this.isScene && borders && chunk >= 8 && i <= Math.max(width, height) + chunk; i += chunk) {
      pen.strokeRect(...box({ x: Math.floor(x / chunk) * chunk + i, y, width: 0, height }));
      pen.strokeRect(...box({ x, y: Math.floor(y / chunk) * chunk + i, width, height: 0 }));
    }
    pen.strokeStyle = "#ffffff90";
    for (const [column, row] of pins.map((pin) => pin.split(/[,=]/).map(Number))) pen.strokeRect(...box({ x: column, y: row, width: 1, height: 1 }));
  }

  async addControls() {
    const { page, values } = this;
    const { state } = page;
    const { text, number, flag, choice } = controlsFor(values, (key) => {
      if (key !== "file") return this.map.move(0, 0);
      values.pins = [];
      page.reopen();
    });
    page.panel.append(heading("World"), choice("Source", "file", state.names(/^[^/]*\.(tileset|scene)$/)), text("Seed", "seed"));
    if (this.isScene) return page.panel.append(note("Drag or use the arrow keys to pan, and scroll or press + and − to zoom. Edit the scene under Text."));
    const set = (this.set = await page.run("describeSet", this.settings));
    if (!set) return;
    if (!set.names.includes(values.tile)) values.tile = set.names[0];
    page.panel.append(
      choice("Schedule", "schedule", ["auto", "quilt", "blocks", "hierarchy"]), number("Chunk size", "chunk", 8, 256, 4),
      set.biomes.length > 0 ? choice("Biomes", "biomes", ["one", "chunks", "blended"]) : "", flag("Chunk borders", "borders"),
      heading("Paint"), choice("Tool", "tool", ["pan", ...(set.water ? ["sketch water"] : []), "pin a tile", "erase"]),
      choice("Tile to pin", "tile", set.names), buttons(button("Clear pins", () => this.setPins([]))),
      heading("Weights"), weightTable(set, (edit) => {
        state.files.set(values.file, edit(state.allFiles()[values.file]));
        this.moved();
      }));
  }
}

export default {
  defaults: {
    file: "highlands.tileset", seed: "1", schedule: "auto", chunk: 16, biomes: "blended", borders: false,
    tool: "pan", tile: "", pins: [], x: 0, y: 0, zoom: 0,
  },

  async mount(page) {
    const view = new WorldView(page);
    await view.addControls();
    if (!page.signal.aborted) view.moved();
  },
};

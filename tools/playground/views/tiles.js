import { commandOf, controlsFor, element, heading, note, show } from "../controls.js";

function figureOf({ name, sides, fault, picture }) {
  return element("figure", { className: fault ? "unplaceable" : "", title: sides },
    show(element("canvas"), picture), element("figcaption", {}, fault ? `${name}, ${fault}` : name));
}

function legendOf([word, colour]) {
  const swatch = element("span", {}, "■ ");
  swatch.style.color = colour;
  return element("div", {}, swatch, word);
}

export default {
  defaults: { file: "highlands.tileset", faultsOnly: false },

  async mount(page) {
    const { values, state } = page;
    const { choice, flag } = controlsFor(values, page.reopen);
    page.panel.append(heading("Tile set"), choice("File", "file", state.names(/\.tileset$/)), flag("Only faults", "faultsOnly"),
      heading("Your own"), note("Drop a .tileset anywhere on the page, or choose one. It is then under World too."),
      element("input", { type: "file", "aria-label": "A tile set", onchange: ({ target }) => target.files[0] && page.addTileSet(target.files[0]) }));
    const made = await page.run("sheet", { files: state.allFiles(), file: values.file });
    if (!made) return;
    const cut = made.shown.length < made.tileCount ? ` The first ${made.shown.length} are shown.` : "";
    page.panel.append(heading("Markers"), note(`${made.tileCount} tiles, of which ${made.faultCount} can never be placed.${cut}`),
      ...made.markers.map(legendOf));
    page.stage.append(element("div", { className: "sheet" }, ...made.shown.filter(({ fault }) => fault || !values.faultsOnly).map(figureOf)));
    page.offer(commandOf("tileset", state.pathOf(values.file), "-o", "sheet.png", "-o", "tiles.tgset"),
      { ...state.inputs(values.file), "tiles.tgset": made.saved });
  },
};

import { button, buttons, commandOf, controlsFor, element, heading, note, show } from "../controls.js";

const OUTPUTS = { scene: "picture.png", program: "heights.f32", grammar: "picture.tgmap", regex: "picture.tgmap" };
const KINDS = /\.(scene|program|grammar|regex)$/;

function editorOf(text, onEdit) {
  const marks = element("pre", { "aria-hidden": "true" });
  const area = element("textarea", {
    value: text, spellcheck: false, wrap: "off", "aria-label": "The text",
    oninput() {
      marks.replaceChildren();
      onEdit(area.value);
    },
    onscroll: () => marks.scrollTo(area.scrollLeft, area.scrollTop),
  });
  return {
    root: element("div", { className: "editor" }, marks, area),
    /** Columns count characters, not UTF-16 units. */
    mark({ line, column }) {
      const lines = area.value.split("\n");
      if (!line || line > lines.length) return;
      const characters = [...lines[line - 1]];
      const before = [...lines.slice(0, line - 1), characters.slice(0, column - 1).join("")].join("\n");
      const [, word, rest] = /^(\w+|.?)(.*)/u.exec(characters.slice(column - 1).join(""));
      marks.replaceChildren(before, element("mark", {}, word || " "), [rest, ...lines.slice(line)].join("\n"));
      area.onscroll();
    },
  };
}

export default {
  defaults: { file: "racetrack.scene", seed: "1", width: 12, height: 8, tiles: "symbols" },

  mount(page) {
    const { values, state } = page;
    if (!state.names(KINDS).includes(values.file)) values.file = this.defaults.file;
    const kind = values.file.split(".").pop();
    const hasSymbols = kind === "grammar" || kind === "regex";
    const canvas = element("canvas", { className: "fitted", "aria-label": "The picture" });
    const editor = editorOf(state.allFiles()[values.file], (text) => {
      state.files.set(values.file, text);
      render();
    });

    async function render() {
      const { file, seed, width, height, tiles } = values;
      const made = await page.run("text", { ...values, kind, files: state.allFiles() }, editor.mark);
      if (!made) return;
      const dressed = hasSymbols && tiles !== "symbols";
      page.offer(commandOf(kind, state.pathOf(file), "--seed", seed, kind !== "program" && ["--size", `${width}x${height}`],
        dressed && ["--tiles", tiles === "edges" ? tiles : state.pathOf(tiles)], "-o", OUTPUTS[kind]), {
        ...state.inputs(file), ...(dressed && state.inputs(tiles)), "picture.png": show(canvas, made.picture),
        ...(made.saved && { [OUTPUTS[kind]]: made.saved }),
      });
    }

    // An example says in a comment which tiles it is meant for.
    function openExample() {
      const side = { scene: [12, 8], grammar: [32, 32] }[values.file.split(".").pop()] ?? [12, 12];
      const tiles = /--tiles (?:examples\/)?(\S+)/.exec(state.allFiles()[values.file])?.[1] ?? "symbols";
      Object.assign(values, { width: side[0], height: side[1], tiles });
      page.reopen();
    }

    const { choice, text, number } = controlsFor(values, (key) => (key === "file" ? openExample() : render()));
    page.panel.append(heading("Text"), choice("Example", "file", state.names(KINDS)), text("Seed", "seed"),
      ...(kind === "program" ? [] : [number("Width", "width", 1, 512), number("Height", "height", 1, 512)]),
      hasSymbols ? choice("Tiles", "tiles", ["symbols", "edges", ...state.names(/\.tileset$/)]) : "",
      note("The picture follows as you type. Each example keeps your changes."),
      buttons(button("Restore the example", () => confirm(`Drop your changes to ${values.file}?`) && state.files.delete(values.file) && page.reopen())));
    page.stage.append(element("div", { className: "halves" }, editor.root, canvas));
    render();
  },
};

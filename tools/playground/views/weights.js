// The table of weights per biome. A change is written into the tile set's text, which is what the command reads.
import { element } from "../controls.js";

function withWeight(text, prototype, biome, weight) {
  const blocks = text.split(/^(?=[ \t]*tile[ \t])/im);
  const index = prototype + Number(!/^[ \t]*tile[ \t]/i.test(blocks[0]));
  const isOld = (line) => {
    const [, word, name = ""] = /^\s*(\S*)\s*("[^"]*"|\S+)?/.exec(line);
    return biome === undefined ? word.toLowerCase() === "weight" : word.toLowerCase() === "biome" && name.replaceAll('"', "") === biome;
  };
  const [first, ...rest] = blocks[index].split("\n");
  const statement = biome === undefined ? "weight " : `biome   ${/\s/.test(biome) ? `"${biome}"` : biome}`;
  blocks[index] = [first, `  ${statement} ${weight}`, ...rest.filter((line) => !isOld(line))].join("\n");
  return blocks.join("");
}

/** `edit` gets a function from the old text to the new. */
export function weightTable({ biomes, rows }, edit) {
  const columns = [undefined, ...biomes];
  return element("table", {},
    element("tr", {}, element("th"), ...columns.map((biome) => element("th", { title: biome ?? "" }, biome ?? "own"))),
    ...rows.map(({ name, weights }, prototype) => element("tr", {}, element("th", { title: name }, name), ...columns.map((biome, i) =>
      element("td", {}, element("input", {
        value: weights[i], required: true, pattern: "[0-9]*\\.?[0-9]+(e[\\-+]?[0-9]+)?", title: "A number from 0 up",
        "aria-label": `${name} in ${biome ?? "no biome"}`,
        onchange: ({ target }) => target.reportValidity() && edit((text) => withWeight(text, prototype, biome, target.value)),
      }))))));
}

import { commandOf, controlsFor, element, heading, show } from "../controls.js";
import { drawSolid } from "../solid.js";

const size = (width, height, most) => ({ width: ["Width", width, 2, most], height: ["Height", height, 2, most] });
const sizeOption = ({ width, height }) => ["--size", `${width}x${height}`];
const urge = (label) => [label, 1, 0.1, 10, 0.1];

/** An option is its label and default, and then its least, most and step, or its choices. */
const LEVELS = {
  maze: {
    output: "maze.tgmap",
    options: {
      ...size(24, 16, 250), kind: ["Kind", "perfect", ["perfect", "forest"]], corridors: ["Corridors", 0.85, 0, 1, 0.05],
      hazards: ["Hazards", 0.1, 0, 4, 0.05], chests: ["Chests", 0.05, 0, 4, 0.05],
    },
    flags: (desc) => [sizeOption(desc), "--kind", desc.kind, "--corridors", desc.corridors,
      desc.hazards > 0 && ["--hazards", desc.hazards], desc.chests > 0 && ["--chests", desc.chests]],
  },
  dungeon: {
    output: "dungeon.tgmap",
    options: {
      rooms: ["Rooms", 40, 1, 2000], keep: ["Share kept", 0.5, 0.05, 1, 0.05], leastSide: ["Least side", 4, 1, 40],
      mostSide: ["Most side", 11, 1, 40], loops: ["Loops", 0.15, 0, 1, 0.05],
    },
    flags: (desc) => ["--rooms", desc.rooms, "--keep", desc.keep, "--least-side", desc.leastSide, "--most-side", desc.mostSide, "--loops", desc.loops],
  },
  river: {
    output: "river.tgmap",
    options: {
      ...size(18, 12, 200), wander: ["Wander", 2, 1, 20], riverWidth: ["River width", 0.6, 0.05, 0.9, 0.05],
      barrierSpacing: ["Barrier spacing", 2, 0, 20, 0.5], trees: ["Trees", 600, 0, 20000],
    },
    flags: (desc) => [sizeOption(desc), "--wander", desc.wander, "--width", desc.riverWidth,
      desc.barrierSpacing > 0 && ["--barriers", desc.barrierSpacing], desc.trees > 0 && ["--trees", desc.trees]],
  },
  track: {
    output: "track.tgmap",
    options: { ...size(10, 7, 100), roadWidth: ["Road width", 0.3, 0.05, 0.9, 0.05] },
    flags: (desc) => [sizeOption(desc), "--road", desc.roadWidth],
  },
  flock: {
    output: "flock.csv",
    options: {
      count: ["Boids", 600, 1, 20000], steps: ["Steps", 300, 1, 100000, 1], radius: ["Sight", 5, 1, 30],
      separation: urge("Separation"), alignment: urge("Alignment"), cohesion: urge("Cohesion"),
    },
    flags: (desc) => Object.entries(desc).map(([key, value]) => [`--${key}`, value]),
  },
  rock: {
    output: "rock.obj",
    options: { detail: ["Detail", 4, 1, 6], slices: ["Slices", 24, 1, 256], depth: ["Slice depth", 0.4, 0.05, 0.9, 0.05], roughness: ["Roughness", 0.01, 0.005, 0.3, 0.005] },
    flags: (desc) => [`subdivide:${desc.detail}`, "round", `slice:${desc.slices}:${desc.depth}`, `displace:1:${desc.roughness}`].map((step) => ["--do", step]),
  },
};

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export default {
  defaults: { kind: "maze", seed: "1", ...mapValues(LEVELS, ({ options }) => mapValues(options, (option) => option[1])) },

  mount(page) {
    const { values } = page;
    const kind = Object.hasOwn(LEVELS, values.kind) ? values.kind : "maze";
    const { options, flags, output } = LEVELS[kind];
    const canvas = element("canvas", { className: "fitted", "aria-label": `The ${kind}` });

    async function render() {
      const command = commandOf(kind, "--seed", values.seed, flags(values[kind]), "-o", output);
      const made = await page.run("level", { kind, desc: { ...values[kind], seed: values.seed } });
      if (!made) return;
      page.offer(command, { [`${kind}.png`]: canvas, [output]: made.saved });
      try {
        if (made.mesh) drawSolid(canvas, made.mesh, { width: 1000, height: 800 });
        else show(canvas, made.picture);
      } catch (failure) {
        page.say(`A rock needs WebGL: ${failure.message}`);
      }
    }

    const common = controlsFor(values, (key) => (key === "kind" ? page.reopen() : render()));
    const { choice, number } = controlsFor(values[kind], render);
    page.panel.append(heading("Level"), common.choice("Level", "kind", Object.keys(LEVELS)), common.text("Seed", "seed"), heading("Options"),
      ...Object.entries(options).map(([key, [label, , least, most, step]]) => (
        Array.isArray(least) ? choice(label, key, least) : number(label, key, least, most, step))));
    page.stage.append(canvas);
    render();
  },
};

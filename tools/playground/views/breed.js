import { button, buttons, commandOf, controlsFor, element, heading, note } from "../controls.js";
import { drawSolid } from "../solid.js";

class BreedView {
  grid = element("div", { className: "litter" });
  program = element("p", { className: "program", tabIndex: 0 });
  progress = element("progress", { value: 0, "aria-label": "Generations" });
  fitness = element("p", { "aria-live": "polite" });
  next = button("Next generation", () => this.adopt(this.picked), { className: "main" });
  inspect = button("Eight seeds", () => this.showSiblings());
  copy = button("Copy program", () => this.page.copy(this.picked.at(-1)));
  litter = [];

  constructor(page) {
    this.page = page;
    this.values = page.values;
    const { text, number } = controlsFor(this.values, (key) => (key === "seed" ? this.showLitter() : page.state.save()));
    page.stage.append(this.grid);
    page.panel.append(heading("Breed"), text("Seed", "seed"), note("Pick one terrain for mutants, or two for crosses."),
      buttons(this.next, button("Start over", () => this.adopt([]))),
      heading("The last picked"), buttons(this.inspect, this.copy), this.program,
      heading("Search"), note("Looks for land that is mostly gentle, with obstacles spread through it. The best becomes the parent."),
      number("Programs", "population", 2, 5000), number("Generations", "generations", 1, 1000),
      buttons(button("Search", () => this.search())), this.progress, this.fitness);
  }

  get picked() {
    return this.values.picks.map((pick) => this.litter[pick]?.text).filter(Boolean);
  }

  adopt(parents, found = { seed: "", population: 0, generation: 0 }) {
    Object.assign(this.values, { parents, found, picks: [], round: parents.length > 0 ? this.values.round + 1 : 0 });
    this.showLitter();
  }

  /** One at a time, so that the page stays quick where WebGL is slow. */
  async fill(items) {
    const cards = items.map(({ label, onclick }) => element("button", { onclick, "aria-label": label }, element("canvas"), element("span", {}, label)));
    this.grid.replaceChildren(...cards);
    this.markPicks();
    for (const [i, card] of cards.entries()) {
      await new Promise(requestAnimationFrame);
      if (!card.isConnected) return;
      try {
        drawSolid(card.firstChild, items[i].mesh);
      } catch (failure) {
        return this.page.say(`The terrains need WebGL: ${failure.message}`);
      }
    }
  }

  markPicks() {
    const { picked, values, page } = this;
    const isLitter = this.grid.children.length === this.litter.length;
    [...this.grid.children].forEach((card, i) => isLitter && card.setAttribute("aria-pressed", values.picks.includes(String(i))));
    for (const control of [this.next, this.inspect, this.copy]) control.disabled = picked.length === 0;
    this.program.textContent = picked.at(-1) ?? "";
    const parents = Object.fromEntries(values.parents.map((source, i) => [`parent${i + 1}.program`, `${source}\n`]));
    const command = commandOf("breed", "--seed", values.seed, values.round > 0 && ["--round", values.round],
      Object.keys(parents).map((name) => ["--parent", name]), "-o", "litter.png");
    const { seed, population, generation } = values.found;
    const search = commandOf("evolve", "--seed", seed, "--population", population, "--generations", generation, "-o", "parent1.program");
    page.offer(population > 0 ? `${search}\n${command}` : command, {
      ...parents, ...Object.fromEntries(values.picks.filter((pick) => this.litter[pick]).map(
        (pick) => [`litter-${Number(pick) + 1}.program`, `${this.litter[pick].text}\n`])),
    });
    page.state.save();
  }

  pick(number) {
    const { picks } = this.values;
    this.values.picks = picks.includes(number) ? picks.filter((each) => each !== number) : [...picks.slice(-1), number];
    this.markPicks();
  }

  async showLitter() {
    const litter = await this.page.run("litter", this.values);
    if (!litter) return;
    this.litter = litter;
    this.fill(litter.map(({ mesh }, i) => ({ mesh, label: String(i + 1), onclick: () => this.pick(String(i)) })));
  }

  async showSiblings() {
    const siblings = await this.page.run("siblings", { text: this.picked.at(-1) });
    if (!siblings) return;
    this.fill(siblings.map(({ seed, mesh }) => ({ mesh, label: `Seed ${seed}`, onclick: () => this.showLitter() })));
    this.grid.append(button("Back to the twelve", () => this.showLitter()));
  }

  /** A search that is cancelled keeps its best so far. */
  async search() {
    const { seed, population, generations } = this.values;
    const run = (this.lastRun = performance.now());
    let best;
    for (let generation = 0; generation <= generations && best?.fitness !== 0; generation++) {
      const step = await this.page.run("search", { run, seed, population, generation });
      if (!step || run !== this.lastRun) break;
      best = { ...step, generation };
      this.progress.value = step.fitness === 0 ? 1 : generation / generations;
      this.fitness.textContent = `Generation ${generation}: fitness ${step.fitness.toPrecision(3)}, where 0 is best`;
    }
    if (!best || this.page.signal.aborted || run !== this.lastRun) return;
    this.adopt([best.text], { seed, population, generation: best.generation });
  }
}

export default {
  defaults: {
    seed: "1", round: 0, parents: [], picks: [], population: 100, generations: 20,
    found: { seed: "", population: 0, generation: 0 },
  },
  mount: (page) => new BreedView(page).showLitter(),
};

// Drives the page in headless Chromium. Pictures of each view are left in $BUILD/screenshots.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFile, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { after, test } from "node:test";

const BUILD = resolve(process.env.BUILD);
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const server = createServer(({ url }, response) => readFile(join(BUILD, "playground", url), (failure, bytes) =>
  response.writeHead(failure ? 404 : 200, { "content-type": TYPES[extname(url)] ?? "" }).end(bytes)));
await new Promise((done) => server.listen(0, "127.0.0.1", done));
server.unref();
const browser = await createRequire(import.meta.url)("playwright-core").chromium.launch({
  executablePath: "/usr/bin/chromium", args: ["--enable-unsafe-swiftshader"],
});
mkdirSync(join(BUILD, "screenshots"), { recursive: true });
let page;

async function settle() {
  do await page.waitForTimeout(250);
  while (await page.getAttribute("#stage", "aria-busy") === "true");
}

async function set(label, value) {
  const control = page.getByLabel(label, { exact: true });
  await (await control.evaluate(({ tagName }) => tagName) === "SELECT" ? control.selectOption(value) : control.fill(value));
  await settle();
}

async function press(name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settle();
}

const message = () => page.textContent("#message");
const command = () => page.textContent("#command");
const screenshot = (name) => page.screenshot({ path: join(BUILD, "screenshots", `${name}.png`) });

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByTitle(`Download ${name}`).click()]);
  return readFileSync(await file.path());
}

/** Runs the page's command on the inputs that it offers, and compares the result with the page's own. */
async function reproduce(output, inputs = [], read = (bytes) => bytes) {
  assert.equal(await message(), "");
  const folder = mkdtempSync(join(tmpdir(), "playground-"));
  try {
    symlinkSync(resolve("examples"), join(folder, "examples"));
    for (const name of inputs) writeFileSync(join(folder, name), await download(name));
    execSync(`set -e\n${await command()}`, { cwd: folder, env: { PATH: BUILD }, stdio: "pipe" });
    const own = await download(output);
    assert.ok(own.length > 0);
    assert.ok(Buffer.from(read(own)).equals(Buffer.from(read(readFileSync(join(folder, output))))), await command());
    return own;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function scenario(name, state, body) {
  test(name, { timeout: 240000 }, async () => {
    page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
    const faults = [];
    page.on("pageerror", (fault) => faults.push(fault.message));
    try {
      await page.goto(`http://127.0.0.1:${server.address().port}/index.html#${encodeURIComponent(JSON.stringify(state))}`);
      await settle();
      await body();
    } finally {
      await page.close();
      assert.deepEqual(faults, []);
    }
  });
}

scenario("a world is the command line's, however it is changed", {}, async () => {
  const seen = new Set();
  const check = async (...inputs) => {
    await settle();
    const bytes = (await reproduce("world.tgmap", inputs)).toString("hex");
    assert.ok(!seen.has(bytes));
    seen.add(bytes);
  };
  await check();
  await page.getByLabel("Chunk borders").check();
  await page.mouse.move(800, 400);
  await settle();
  assert.match(await page.textContent(".readout"), /tile \S+ · path (yes|no) · water (yes|no)/);
  await screenshot("world");
  await page.mouse.down();
  await page.mouse.move(600, 300);
  await page.mouse.up();
  await page.mouse.wheel(0, -200);
  await check();
  await set("Seed", "it's $HOME");
  await set("Chunk size", "24");
  await check();
  await set("Tool", "sketch water");
  await page.mouse.move(700, 300);
  await page.mouse.down();
  await page.mouse.move(900, 380, { steps: 12 });
  await page.mouse.up();
  await check();
  assert.match(await command(), /--pin -?\d+,-?\d+=sea:0/);
  await set("wood in isles", "30");
  await page.keyboard.press("Tab");
  await check("highlands.tileset");
  await set("Schedule", "hierarchy");
  await check("highlands.tileset");
  const before = await command();
  await page.reload();
  await settle();
  assert.equal(await command(), before);
  assert.equal(await page.getByLabel("wood in isles").inputValue(), "30");
});

scenario("pins work from the keyboard, and one that cannot be met is taken back", { World: { tool: "pin a tile", tile: "sea:0" } }, async () => {
  await page.locator(".map").press("Enter");
  await settle();
  await set("Tile to pin", "crag:0");
  await page.locator(".map").press("Shift+ArrowRight");
  await settle();
  await page.keyboard.press("Enter");
  await settle();
  assert.match(await message(), /pin/);
  await page.keyboard.press("ArrowDown");
  await settle();
  assert.deepEqual((await command()).match(/--pin \S+/g), ["--pin 0,0=sea:0"]);
});

scenario("a scene is endless too", { World: { file: "valleys.scene", x: 1e6 } }, async () => {
  await page.mouse.move(800, 400);
  await settle();
  assert.match(await page.textContent(".readout"), /height -?\d/);
  assert.match(await command(), /scene examples\/valleys.scene --seed 1 --at 99999\d,/);
  await screenshot("scene");
  await set("Source", "countryside.tileset");
  await page.locator("td input").first().fill("7");
  await page.keyboard.press("Tab");
  await set("Source", "valleys.scene");
  assert.match(await command(), /scene .\/valleys.scene/);
  assert.match(String(await download("countryside.tileset")), /weight +7/);
});

scenario("a tile set can be dropped in, and a bad one loses nothing", { view: "Tiles" }, async () => {
  const drop = async (name, text) => {
    await page.evaluate(([file, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], file));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [name, text]);
    await settle();
  };
  assert.equal(await page.locator("figure").count(), 132);
  await screenshot("tiles");
  await set("File", "triangles.tileset");
  await screenshot("triangles");
  await drop("mine.tileset", "tile <img>\nedges a\ntile lonely\nedges a b a a\n");
  assert.deepEqual(await page.locator("figcaption").allTextContents(), ["<img>:0", "lonely:0, nothing fits east"]);
  assert.equal(await page.locator("img").count(), 0);
  await reproduce("tiles.tgset", ["mine.tileset"]);
  const url = page.url();
  await drop("mine.tileset", "tile a\n  edgse x");
  assert.match(await message(), /^mine.tileset: line 2, column 3: unknown statement/);
  assert.deepEqual([page.url(), await page.locator("figure").count()], [url, 2]);
});

scenario("terrains are bred, inspected and searched for", { view: "Breed", Breed: { population: 8, generations: 2 } }, async () => {
  await press("3");
  await press("7");
  await reproduce("litter-7.program");
  await screenshot("breed");
  await press("Next generation");
  await press("9");
  await reproduce("litter-9.program", ["parent1.program", "parent2.program"]);
  await press("Eight seeds");
  assert.equal(await page.locator(".litter canvas").count(), 8);
  await press("Search");
  assert.equal(await page.getByLabel("Generations").last().evaluate(({ value }) => value), 1);
  await reproduce("parent1.program");
});

scenario("long work can be cancelled while the page goes on", { view: "Levels", Levels: { kind: "flock" } }, async () => {
  const before = await command();
  await set("Boids", "601");
  await page.getByLabel("Steps").fill("100000");
  await press("Cancel");
  assert.equal(await command(), before.replace("600", "601"));
  await set("Steps", "2");
  assert.match(await command(), /--steps 2 /);
});

scenario("cave tiles are stepped, edited and joined", { view: "Caves" }, async () => {
  const first = await reproduce("map.rle");
  await screenshot("caves");
  await set("Step", "1");
  const before = await download("a.rle");
  await page.locator(".cells").press("Enter");
  await settle();
  assert.notDeepEqual(await download("a.rle"), before);
  await page.locator(".cells").press("Enter");
  await settle();
  assert.deepEqual(await download("a.rle"), before);
  await set("Rule", "B9");
  assert.notEqual(await message(), "");
  await set("Rule", "B678/S345678");
  await set("Step", "2");
  await press("#");
  assert.notDeepEqual(await reproduce("map.rle", ["a-start.rle"]), first);
});

scenario("every text makes its picture, and errors are marked", { view: "Text" }, async () => {
  await screenshot("text");
  for (const name of await page.getByLabel("Example").locator("option").allTextContents()) {
    await set("Example", name);
    assert.equal(await message(), "", name);
    if (!name.endsWith(".scene")) await reproduce(name.endsWith(".program") ? "heights.f32" : "picture.tgmap");
  }
  await screenshot("regex");
  await set("Example", "ranges.program");
  await set("The text", "a = 1\nb = a + sine(X)");
  assert.match(await message(), /^line 2, column 9/);
  assert.equal(await page.textContent("mark"), "sine");
  await screenshot("error");
  await page.reload();
  await settle();
  assert.equal(await page.getByLabel("The text").inputValue(), "a = 1\nb = a + sine(X)");
  await set("The text", "sin(X)");
  await reproduce("heights.f32", ["ranges.program"]);
});

scenario("every level is the command line's", { view: "Levels" }, async () => {
  const table = (bytes) => Float64Array.from(String(bytes).split(/[,\s]+/).slice(4), Number).buffer;
  const vertices = (bytes) => Float32Array.from(String(bytes).match(/^v .*/gm).flatMap((line) => line.split(" ").slice(1)), Number).buffer;
  for (const output of ["maze.tgmap", "dungeon.tgmap", "river.tgmap", "track.tgmap", "flock.csv", "rock.obj"]) {
    const [kind] = output.split(".");
    await set("Level", kind);
    await reproduce(output, [], { flock: table, rock: vertices }[kind]);
    await screenshot(kind);
  }
});

scenario("a URL with the wrong things in it still opens", { view: "constructor", World: { chunk: "x", pins: 3, zoom: 99 }, files: { a: 1 } }, async () => {
  await reproduce("world.tgmap");
});

test("the browser closes", () => browser.close());
after(() => server.close());

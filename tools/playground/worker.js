import * as breed from "./jobs/breed.js";
import * as caves from "./jobs/caves.js";
import { releaseAll } from "./jobs/handles.js";
import * as levels from "./jobs/levels.js";
import * as text from "./jobs/text.js";
import * as tiles from "./jobs/tiles.js";
import * as world from "./jobs/world.js";
import { TilegenError, init } from "./tilegen/index.js";

const jobs = { ...breed, ...caves, ...levels, ...text, ...tiles, ...world };

onmessage = async ({ data: { name, settings } }) => {
  try {
    await init();
    postMessage({ result: jobs[name](settings) });
  } catch (failure) {
    const { message, line, column } = failure;
    postMessage({ failure: { message, line, column, fatal: !(failure instanceof TilegenError) } });
  } finally {
    releaseAll();
  }
};

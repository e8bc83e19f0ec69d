// Usage: node wasm_main.mjs GOLDEN.wasm
import { readFileSync } from "node:fs";

function print(address) {
  const bytes = new Uint8Array(instance.exports.memory.buffer, address);
  process.stdout.write(bytes.slice(0, bytes.indexOf(0)));
}

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { env: { print } });
process.exitCode = instance.exports.run() === 0 ? 0 : 1;

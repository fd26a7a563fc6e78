// Puts the page, its styles, its scripts and the WebAssembly into one file: `node bundle.js ENGINE.wasm OUT.html`.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_BYTES = 3_000_000;
const [engine, out] = process.argv.slice(2);
if (!engine || !out) throw new Error("give the engine's file and the page's");

/** @type {Set<string>} */
const packages = new Set();

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundle(entry, define = {}) {
  const built = buildSync({ entryPoints: [entry], define, bundle: true, minify: true, metafile: true, write: false });
  for (const input of Object.keys(built.metafile.inputs)) {
    const folder = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder) packages.add(folder[0]);
  }
  return built.outputFiles.map((file) => file.text).join("");
}

/** @param {string} folder */
function licence(folder) {
  return `${folder.replace("node_modules/", "")}\n${readFileSync(`${folder}/${folder.endsWith("idb-keyval") ? "LICENCE" : "LICENSE"}`, "utf8")}`;
}

/** @type {Record<string, string>} */
const parts = {
  styles: bundle("src/page.css"),
  script: bundle("src/main.ts", { WORKER_SCRIPT: JSON.stringify(bundle("src/worker.ts")) }),
  engine: gzipSync(readFileSync(engine), { level: 9 }).toString("base64"),
  licences: [...packages].sort().map(licence).join("\n"),
};
const page = readFileSync("src/page.html", "utf8").replace(/\/\* (\w+) \*\//g, (mark, name) => parts[name] ?? mark);
const size = Buffer.byteLength(page);
if (size > MOST_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MOST_BYTES}`);
writeFileSync(out, page);

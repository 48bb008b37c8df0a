// assemble.mjs CORE.wasm PAGE.html: bundles the playground into one file.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const player = join(here, "../player");
const [corePath, pagePath] = process.argv.slice(2);

/** What is inside Viz.js and the core, which npm does not list: name, licence, where to read it. */
const COMPILED_IN = [
  ["Graphviz, in Viz.js", "Eclipse Public License", "https://graphviz.org/license/"],
  ["Expat, in Viz.js", "MIT", "https://libexpat.github.io/"],
  ["wasi-libc, with musl", "MIT, BSD-2-Clause and CC0", "https://github.com/WebAssembly/wasi-libc"],
  ["The Unicode Character Database", "Unicode License", "https://www.unicode.org/license.txt"],
  ["LLVM's compiler-rt", "Apache-2.0 with LLVM exceptions", "https://llvm.org/LICENSE.txt"],
];

/** @type {Set<string>} The folders of the packages that went into a bundle. */
const packages = new Set();

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");
/** @type {(bytes: string | Buffer) => string} */
const packed = (bytes) => gzipSync(bytes, { level: 9 }).toString("base64");
/** @type {(text: string) => string} */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @type {(ending: string) => string} */
function playerFiles(ending) {
  const names = readdirSync(player).filter((name) => name.endsWith(ending));
  return names
    .sort()
    .map((name) => read(join(player, name)))
    .join("");
}

/** @type {(entry: string) => string} */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join(here, entry)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    // Viz.js asks for its own address, but has no use for it.
    define: { "import.meta.url": '""' },
  });
  for (const path of Object.keys(metafile.inputs))
    for (const folder of path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [])
      packages.add(folder);
  return outputFiles[0].text;
}

/** @type {(title: string, licence: string, text: string) => string} */
function licenceEntry(title, licence, text) {
  const summary = `<summary>${escaped(title)}: ${escaped(licence)}</summary>`;
  return `<details>${summary}<pre>${escaped(text)}</pre></details>\n`;
}

/** @type {(folder: string) => string} */
function packageLicence(folder) {
  const { name, version, license, main } = JSON.parse(read(join(folder, "package.json")));
  const file = readdirSync(folder).find((entry) => /^LICENSE(-MIT)?(\.\w+)?$/.test(entry));
  // Viz.js has no such file, and gives its copyright in the first comment of its script.
  const text = file ? read(join(folder, file)) : read(join(folder, main)).split("*/")[0];
  return licenceEntry(`${name} ${version}`, license, text.replace("/*!", "").trim());
}

const script = playerFiles(".js") + bundle("main.ts");
if (/<\/script|<!--/i.test(script)) throw new Error("the script cannot stand inside a page");

/** @type {Record<string, string>} */
const slots = {
  style: playerFiles(".css") + read(join(here, "page.css")),
  script,
  hash: createHash("sha256").update(script).digest("base64"),
  core: packed(readFileSync(corePath)),
  worker: packed(bundle("worker/worker.ts")),
  licences: [
    ...[...packages].sort().map(packageLicence),
    ...COMPILED_IN.map(([title, licence, address]) => licenceEntry(title, licence, address)),
  ].join(""),
};

writeFileSync(
  pagePath,
  read(join(here, "page.html")).replace(/{{(\w+)}}/g, (_, name) => slots[name]),
);

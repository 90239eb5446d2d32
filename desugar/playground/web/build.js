// The steps of the build that need npm's packages. site.py runs a copy of this beside them.
//
//   node build.js python PACKAGES SITE     compiles the packages, and adds Pyodide's own files
//   node build.js page SOURCES SITE        bundles the scripts and the styles

import { copyFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

const [step, input, site] = process.argv.slice(2);
const MODULES = resolve("node_modules");

async function python() {
  const { loadPyodide } = await import("pyodide");
  const pyodide = await loadPyodide();
  pyodide.mountNodeFS("/packages", input);
  pyodide.mountNodeFS("/site", site);
  pyodide.runPython(`
import sys
library = next(path for path in sys.path if path.endswith(".zip"))
sys.path.insert(0, "/packages")
sys.dont_write_bytecode = True
from desugar.playground.bytecode import compile_all
compile_all("/packages", library, "/site/python_stdlib.zip")`);
  copyFileSync(join(MODULES, "pyodide", "pyodide.asm.wasm"), join(site, "pyodide.asm.wasm"));
}

// Everything becomes `.js`, since some hosts give `.mjs` a type that browsers refuse.
async function page() {
  const { build } = await import("esbuild");
  const sizes = ["pyodide.asm.wasm", "python_stdlib.zip", "desugar.bin"].map((name) => statSync(join(site, name)).size);
  await build({
    entryPoints: ["playground.js", "playground.css", "worker.js"].map((name) => join(input, name)),
    outdir: site,
    nodePaths: [MODULES],
    external: ["node:*", "ws"], // what Pyodide imports only under Node
    define: { DOWNLOAD_BYTES: String(sizes.reduce((a, b) => a + b)) },
    bundle: true,
    minify: true,
    keepNames: true,
    format: "esm",
    logLevel: "error",
  });
}

try {
  await { python, page }[step]();
} catch (error) {
  console.error(error.message); // Node itself would quote a line of a million characters
  process.exit(1);
}

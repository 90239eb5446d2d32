// Starts Pyodide with the package in it, and then hands each message to service.py.
/* global DOWNLOAD_BYTES */

import { loadPyodide } from "pyodide";
import { info } from "pyodide/pyodide-lock.json";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { guardStack } from "./stack.js";

const PACKAGES = "/packages";

// Pyodide fetches its own files. This counts their bytes, and mends the type that some hosts give
// to WebAssembly. An untouched response lets the browser keep the code that it compiles.
const plainFetch = fetch;
let [received, percent] = [0, 0];
globalThis.fetch = async (address) => {
  try {
    const response = await plainFetch(address);
    if (!response.ok) throw new Error(`status ${response.status}`);
    response.clone().body.pipeTo(new WritableStream({ write: count })).catch(() => {});
    const headers = { "Content-Type": "application/wasm" };
    const isMistyped = String(address).endsWith(".wasm") && response.headers.get("Content-Type") !== "application/wasm";
    return isMistyped ? new Response(response.body, { headers }) : response;
  } catch (error) {
    postMessage({ crash: `${address} could not be fetched (${error.message})` });
    throw error;
  }
};

function count(chunk) {
  received += chunk.length;
  const now = Math.min(100, Math.floor((100 * received) / DOWNLOAD_BYTES));
  if (now > percent) postMessage({ percent: (percent = now) });
}

// site.py describes the format.
async function fetchArchive() {
  const { body } = await fetch("desugar.bin");
  return new Uint8Array(await new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
}

function unpack(archive, FS) {
  let offset = archive.indexOf(10) + 1;
  const sizes = JSON.parse(new TextDecoder().decode(archive.subarray(0, offset)));
  const folders = new Set(Object.keys(sizes).map((path) => path.slice(0, path.lastIndexOf("/"))));
  for (const folder of folders) FS.mkdirTree(`${PACKAGES}/${folder}`);
  for (const [path, size] of Object.entries(sizes)) {
    FS.writeFile(`${PACKAGES}/${path}`, archive.subarray(offset, (offset += size)), { canOwn: true });
  }
}

async function start() {
  const indexURL = new URL(".", location).href;
  const options = { indexURL, packageBaseUrl: indexURL, createPyodideModule, lockFileContents: { info, packages: {} } };
  const [archive, pyodide] = await Promise.all([fetchArchive(), loadPyodide(options)]);
  unpack(archive, pyodide.FS);
  pyodide.pyimport("sys").path.insert(0, PACKAGES);
  const { answer } = pyodide.pyimport("desugar.playground.service");
  guardStack(pyodide);
  return answer;
}

const crash = (error) => postMessage({ crash: String(error) });

start().then((answer) => {
  addEventListener("message", ({ data: request }) => {
    try {
      postMessage({ answer: answer(request, (output) => postMessage({ output })) });
    } catch (error) {
      crash(error);
    }
  });
  postMessage({ ready: true });
}, crash);

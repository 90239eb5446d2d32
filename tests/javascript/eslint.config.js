// .ci/lint-javascript runs this from the top of the repository.

import js from "@eslint/js";
import globals from "globals";

const WORKER = ["**/web/worker.js", "**/web/stack.js"];
const NODE = ["**/web/build.js", "**/eslint.config.js"];

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  { ignores: [...WORKER, ...NODE], languageOptions: { globals: globals.browser } },
  { files: WORKER, languageOptions: { globals: globals.worker } },
  { files: NODE, languageOptions: { globals: globals.node } },
  {
    rules: {
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(
        (property) => ({ property, message: "Source and output are always shown as text." }))],
    },
  },
];

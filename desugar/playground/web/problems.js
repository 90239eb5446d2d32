// What went wrong with a job, as elements.

import { element } from "../../teach/steps/assets/dom.js";

// A report leads to its place in `editor`, if there is one.
export function reportsOf({ problems, crash }, editor) {
  if (crash) return [element("pre", "report error", crashMessage(crash))];
  return problems.map(({ severity, report, range }) => {
    const [, place, rest] = /^(\S+?:\d+:\d+)?([^]*)/.exec(report);
    const link = place && range && editor && element("button", "link", place);
    if (link) link.addEventListener("click", () => editor.moveTo(range[0]));
    return element("pre", `report ${severity}`, link || place, rest);
  });
}

function crashMessage(crash) {
  if (/call stack|too much recursion/i.test(crash)) {
    return "error: stack overflow: this is nested more deeply than the browser allows";
  }
  if (/memory/i.test(crash)) return "error: the browser has no more memory for this";
  return `error: desugar itself failed here, and has been started again\n  ${crash.trim().split("\n").at(-1)}`;
}

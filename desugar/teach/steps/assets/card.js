// The card under the panes, which explains where the reader is. Each function gives its columns.

import { element, prose } from "./dom.js";
import { codeBlock } from "./words.js";

const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

// Code that is broken only at its spaces, and not after each `?` as a browser would.
const ruleText = (text, className) => element("code", `words ${className}`,
  ...text.split(" ").flatMap((word) => [element("span", "", word), " "]));

export function startCard(data) {
  const hints = [
    "Step with the buttons, the arrow keys, or PageDown and PageUp. The outermost rewrite comes first.",
    "Untick a rule to pass over its steps. Point at code on either side to light up its counterpart.",
    "A coloured name was made by an expansion, and each expansion takes the next colour. " +
      "Click the name to go to its step, or click the source to go to the step that rewrites it.",
    "A macro's definition leaves nothing to run, so the program leaves it out.",
  ];
  return [element("div", "",
    element("h3", "", "The program as written ",
      element("small", "", `${counted(data.steps.length, "step")} to go`)),
    ...hints.map((hint) => element("p", "", hint)))];
}

export function endCard(data) {
  const steps = element("small", "", `after ${counted(data.steps.length, "step")}`);
  if (data.error) {
    return [element("div", "",
      element("h3", "bad", "The expansion fails ", steps), element("pre", "report", data.error))];
  }
  return [element("div", "",
    element("h3", "", "The result ", steps),
    element("p", "", ...prose("This is the expansion, as `desugar expand` prints it.")))];
}

// `go(number)` moves to another step.
export function stepCard(data, step, hue, go) {
  const place = element("small", "", ` line ${step.line}`);
  if (step.within) {
    const link = element("button", "link", `step ${step.within}`);
    link.addEventListener("click", () => go(step.within));
    place.append(", in what ", link, ` (${data.ruleOf(step.within).name}) made`);
  }
  const rule = data.rules[step.rule];
  const about = element("div", "",
    element("h3", "", element("span", hue, rule.name), place),
    element("p", "", ...prose(rule.reason)),
    element("p", "faint", `Manual: ${rule.section}`),
    ...(step.renamed ?? []).map(({ why }) => element("p", "hygiene",
      element("b", "", "Hygiene. "), ...prose(why), element("span", "faint", ` (${data.hygiene})`))));
  const change = element("div", "wide",
    element("h4", "", "Before"), codeBlock(step.before.text || "(nothing)"),
    element("h4", "", "After"), codeBlock(step.after.text || "(nothing)", "changed"),
    step.after.excerpt && element("p", "faint", "This form is very large, so only an excerpt is shown."));
  return step.matches ? [about, change, matchesColumn(step)] : [about, change];
}

function matchesColumn(step) {
  const rows = step.matches.flatMap((match) => {
    const name = (number) => (match.set ? `${match.set}: rule ${number} ` : `Rule ${number} `);
    const refusals = match.refused.map(({ number, pattern, why }) => element("p", "rule",
      element("b", "bad", `${name(number)}fails `), ruleText(pattern, ""),
      element("br"), ...prose(why)));
    const bindings = Object.entries(match.bindings).flatMap(([variable, value]) => {
      const text = [value].flat().join("\n");
      return [
        element("dt", "", element("code", "", `${variable} =`)),
        element("dd", "", text ? codeBlock(text) : element("span", "faint", "nothing")),
      ];
    });
    const matched = element("p", "rule",
      element("b", "good", `${name(match.number)}matches `), ruleText(match.pattern, ""),
      element("br"), ruleText(`=> ${match.template}`, "faint"));
    return [...refusals, matched, element("dl", "", ...bindings)];
  });
  const more = step.more_matches &&
    element("p", "faint", `… and ${step.more_matches} more matches of auxiliary rules`);
  return element("div", "wide", element("h4", "", "The macro's rules"), ...rows, more);
}

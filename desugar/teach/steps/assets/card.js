// The card under the panes, which explains where the reader is. Each function gives its columns.

const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const code = (text) => (text ? element("code", "", text) : element("span", "faint", "nothing"));

// Code that is broken only at its spaces, and not after each `?` as a browser would.
const ruleText = (text, className) => element("code", `words ${className}`,
  ...text.split(" ").flatMap((word) => [element("span", "", word), " "]));

// A sentence in which backquotes mark code.
function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

function startCard(data) {
  const hints = [
    "Step with the buttons or the arrow keys. The outermost rewrite comes first.",
    "Point at code on either side to light up its counterpart.",
    "A coloured name was made by an expansion, and each expansion takes the next colour. " +
      "Click the name to go to its step, or click the source to go to the step that rewrites it.",
    "A macro's definition leaves nothing to run, so the right side leaves it out.",
  ];
  return [element("div", "",
    element("h3", "", "The program as written ",
      element("small", "", `${counted(data.steps.length, "step")} to go`)),
    ...hints.map((hint) => element("p", "", hint)))];
}

function endCard(data) {
  const steps = element("small", "", `after ${counted(data.steps.length, "step")}`);
  if (data.error) {
    return [element("div", "",
      element("h3", "bad", "The expansion fails ", steps), element("pre", "", data.error))];
  }
  return [element("div", "",
    element("h3", "", "The result ", steps),
    element("p", "", ...prose("This is the expansion, as `desugar expand` prints it.")))];
}

function stepCard(data, step, hue) {
  const place = element("small", "", ` line ${step.line}`);
  if (step.within) {
    const link = element("a", "", `step ${step.within}`);
    link.href = `#${step.within}`;
    place.append(", in what ", link, ` (${data.steps[step.within - 1].rule}) made`);
  }
  const about = element("div", "",
    element("h3", "", element("span", hue, step.rule), place),
    element("p", "", ...prose(step.reason)),
    element("p", "faint", `Manual: ${step.section}`),
    ...(step.renamed ?? []).map(({ why }) => element("p", "hygiene",
      element("b", "", "Hygiene. "), ...prose(why), element("span", "faint", ` (${data.hygiene})`))));
  const change = element("div", "",
    element("h4", "", "Before"), element("pre", "", step.before.text || "(nothing)"),
    element("h4", "", "After"), element("pre", "changed", step.after.text || "(nothing)"),
    step.after.excerpt &&
      element("p", "faint", "This form is very large, so the right side shows only an excerpt."));
  return step.matches ? [about, change, matchesColumn(step)] : [about, change];
}

function matchesColumn(step) {
  const rows = step.matches.flatMap((match) => {
    const name = (number) => (match.set ? `${match.set}: rule ${number} ` : `Rule ${number} `);
    const refusals = match.refused.map(({ number, pattern, why }) => element("p", "rule",
      element("b", "bad", `${name(number)}fails `), ruleText(pattern, ""),
      element("br"), ...prose(why)));
    const bindings = Object.entries(match.bindings).flatMap(([variable, value]) => [
      element("dt", "", code(variable)),
      element("dd", "", code("= "), code([value].flat().join("\n"))),
    ]);
    const matched = element("p", "rule",
      element("b", "good", `${name(match.number)}matches `), ruleText(match.pattern, ""),
      element("br"), ruleText(`=> ${match.template}`, "faint"));
    return [...refusals, matched, element("dl", "", ...bindings)];
  });
  const more = step.more_matches &&
    element("p", "faint", `… and ${step.more_matches} more matches of auxiliary rules`);
  return element("div", "wide", element("h4", "", "The macro's rules"), ...rows, more);
}

// The page's state as a link, and as what the browser keeps. docs/playground.md gives the format.
// Links that people have sent must go on opening.

const KEY = `desugar playground ${location.pathname.replace(/index\.html$/, "")}`;
const VIEWS = ["whole", "macros", "rules"];
const PANELS = ["expand", "steps", "compare"];

// A link that was made by hand may have a stray `%`, or an `&` or `+` that was not encoded.
const FIELD = /&(?=(?:code|view|rules|panel|step|fragment)=)/;

function decoded(text) {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => (
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (pair) => parseInt(pair, 16)))));
}

// Chat and mail programs end a link before some of what encodeURIComponent leaves.
const encoded = (text) => encodeURIComponent(text.toWellFormed())
  .replace(/[!'()*.~]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

export function linkTo({ code, view, rules, panel, step, fragments }) {
  const fields = [
    `code=${encoded(code)}`,
    view !== "whole" && `view=${view}`,
    view === "rules" && `rules=${rules.map(encoded).join(",")}`,
    panel !== "expand" && `panel=${panel}`,
    panel === "steps" && step && `step=${step}`,
    ...(panel === "compare" ? fragments.map((fragment) => `fragment=${encoded(fragment)}`) : []),
  ];
  return `${location.href.split("#")[0]}#${fields.filter(Boolean).join("&")}`;
}

// The state that the address gives, or null.
export function linkedState() {
  const fields = location.hash.slice(1).split(FIELD).map((field) => /^(\w*)=?([^]*)/.exec(field));
  const all = (name) => fields.filter((field) => field[1] === name).map((field) => field[2]);
  if (!all("code").length) return null;
  const fragments = all("fragment").map(decoded);
  return {
    code: decoded(all("code")[0]),
    view: VIEWS.find((view) => view === all("view")[0]) ?? "whole",
    rules: all("rules").flatMap((names) => names.split(",")).filter(Boolean).map(decoded),
    panel: PANELS.find((panel) => panel === all("panel")[0]) ?? "expand",
    step: parseInt(all("step")[0], 10) || 0,
    ...(fragments.length && { fragments }),
  };
}

// A browser may refuse storage, or have no room. The page then merely forgets.

export function savedState() {
  try {
    return JSON.parse(localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

// Gives whether it was kept.
export function save(state) {
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}

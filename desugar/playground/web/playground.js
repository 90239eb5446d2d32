// The page: its state, and the controls that change it.

import { byId, element, ruleBox } from "../../teach/steps/assets/dom.js";
import { Stepper } from "../../teach/steps/assets/stepper.js";
import { Comparer, EXAMPLES } from "./comparing.js";
import { Editor } from "./editor.js";
import { Expansion } from "./expansion.js";
import { reportsOf } from "./problems.js";
import { Python } from "./python.js";
import { Runner } from "./running.js";
import { linkedState, linkTo, save, savedState } from "./sharing.js";

const EXAMPLE = byId("example").content.textContent;
const LESSONS = JSON.parse(byId("shelf").textContent);

// `own` is the last text that the reader typed, which a lesson or a link does not take away.
const state = { code: EXAMPLE, own: null, view: "whole", rules: ["assign"], panel: "expand", step: 0, fragments: EXAMPLES[0] };
let isRestoring = false;

const python = startPython();
const editor = new Editor(byId("editor"), {
  label: "Dylan source",
  hint: "Write some Dylan here",
  numbered: true,
  onEdit: (isTyped) => update({ code: editor.text, step: 0, ...(isTyped && { own: editor.text }) }, isTyped),
  onPointing: (offset) => expansion.pointAtSource(offset),
});
const expansion = new Expansion(python, editor, { onRules: showRules, onStep: (step) => update({ panel: "steps", step }) });
const runner = new Runner(python, editor);
const comparer = new Comparer(python, () => update({ fragments: comparer.fragments }));
const stepper = new Stepper((step) => step !== state.step && update({ step }));

function startPython() {
  const onLoading = (percent) => {
    byId("loading").hidden = percent === null;
    if (percent < 100) byId("progress").value = percent;
    else byId("progress").removeAttribute("value");
    byId("stage").textContent = percent < 100 ? `Fetching Python: ${percent}%` : "Starting Python…";
  };
  const onFailure = (why) => {
    byId("loading").hidden = false;
    byId("progress").hidden = true;
    byId("stage").replaceChildren(element("b", "bad", "Python did not start. "), `${why}. Reload the page to try again.`);
  };
  return new Python({ onLoading, onFailure });
}

// The state

function update(changes, isTyped = false) {
  if (isRestoring) return;
  Object.assign(state, changes);
  show(isTyped);
  // The address would undo the change at a reload, unless it is all that can keep it.
  if (save(state) && location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

function restore(whole) {
  isRestoring = true;
  Object.assign(state, whole);
  editor.text = state.code;
  comparer.fragments = state.fragments;
  state.code = editor.text; // with the editor's line endings
  runner.clear();
  isRestoring = false;
  show(false);
}

const filter = () => ({ whole: {}, macros: { macros: true }, rules: { only: state.rules } })[state.view];
const asked = {}; // what each panel last asked Python about

function isNews(panel) {
  const [old, now] = [asked[panel], JSON.stringify([state.code, filter()])];
  return (asked[panel] = now) !== old;
}

function show(isTyped) {
  if (isNews("expand")) expansion.follow(state.code, filter(), isTyped);
  byId("panels").elements.panel.value = state.panel;
  byId("views").elements.view.value = state.view;
  const header = byId(state.panel === "steps" ? "stepper" : "reading").firstElementChild;
  if (byId("views").parentElement !== header) header.append(byId("views"));
  byId("chosen").hidden = state.view !== "rules";
  for (const panel of document.querySelectorAll("[data-panel]")) panel.hidden = panel.dataset.panel !== state.panel;
  byId("own").hidden = byId("own").disabled = state.own === null;
  byId("lessons").value = Object.entries(texts()).find(([, text]) => text === state.code)?.[0] ?? "";
  if (state.panel === "steps") showSteps();
}

async function showSteps() {
  if (!isNews("steps")) {
    if (byId("stepper").ariaBusy === "false" && stepper.position !== state.step) stepper.go(state.step);
    return;
  }
  const question = asked.steps;
  byId("stepper").ariaBusy = true;
  const answer = await python.ask(["steps", state.code, filter()]);
  if (question !== asked.steps) return;
  if (answer.failed) {
    byId("card").replaceChildren(element("div", "", ...reportsOf(answer)));
    return;
  }
  stepper.load(answer, state.step);
  byId("stepper").ariaBusy = false;
}

// The controls

function texts() {
  return { example: EXAMPLE, ...Object.fromEntries(LESSONS.map(({ name, code }) => [name, code])), own: state.own };
}

function addLessons() {
  for (const [label, lessons] of Map.groupBy(LESSONS, (lesson) => lesson.heading)) {
    const options = lessons.map(({ name, title }) => new Option(`${name}: ${title.replaceAll("`", "")}`, name));
    byId("lessons").append(Object.assign(element("optgroup", "", ...options), { label }));
  }
  byId("lessons").addEventListener("change", ({ target }) => {
    editor.text = texts()[target.value];
    runner.clear();
    if (state.panel === "compare") update({ panel: "expand" });
  });
}

function showRules(rules) {
  const focused = byId("chosen").contains(document.activeElement) && document.activeElement.value;
  const boxes = rules.map((rule) => ruleBox(rule, state.rules.includes(rule.name)));
  byId("chosen").replaceChildren(...(boxes.length ? boxes : [element("small", "", "No rule applies to this source.")]));
  boxes.find(({ control }) => control.value === focused)?.control.focus();
}

async function share() {
  const link = linkTo(state);
  history.replaceState(null, "", link);
  byId("link").value = link;
  byId("copied").textContent = "Copy this link.";
  byId("shared").showPopover();
  byId("link").select();
  // There is no clipboard on a plain http: host, and the reader may have forbidden it.
  await navigator.clipboard?.writeText(link).then(() => (byId("copied").textContent = "The link is copied."), () => {});
}

function connect() {
  byId("panels").addEventListener("change", ({ target }) => update({ panel: target.value }));
  byId("views").addEventListener("change", ({ target }) => update({ view: target.value, step: 0 }));
  byId("chosen").addEventListener("change", ({ target: { value, checked } }) => {
    const others = state.rules.filter((name) => name !== value);
    update({ rules: checked ? [...others, value] : others });
  });
  byId("share").addEventListener("click", share);
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") (state.panel === "compare" ? comparer : runner).job?.stop();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    if (state.panel === "expand") runner.run();
    if (state.panel === "compare") comparer.decide();
  });
  addEventListener("hashchange", () => linkedState() && restore(linkedState()));
}

addLessons();
connect();
restore({ ...savedState(), ...linkedState() });

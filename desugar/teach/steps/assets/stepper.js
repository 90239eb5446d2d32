// Ties the panes, the card and the controls of stepper.html together. page.py describes the data.

import { endCard, startCard, stepCard } from "./card.js";
import { byId, element, ruleBox } from "./dom.js";
import { counterpart, covers, isLit, Listing, readLinks } from "./listing.js";
import { blocksOf, Pane } from "./pane.js";
import { wordsOf } from "./words.js";

const MOST_RULES_UNFOLDED = 36;
const TAKE_ARROWS = "select, [type=text], [type=radio]";

const firstLineOf = ({ text, range: [start], excerpt }) => (
  excerpt ? null : [start, start + [...text.split("\n")[0]].length]);

export class Stepper {
  // `onMove(position)` hears of each move. Position 0 is the program as written, n is after
  // step n, and `end` is the result.
  constructor(onMove = () => {}) {
    this.onMove = onMove;
    this.pointed = null;
    this.source = new Pane(byId("source"), (word) => this.sourceMarks(word));
    this.program = new Pane(byId("program"), (word, form) => this.programMarks(word, form));
    this.connectControls();
    this.connectRules();
    this.connectPanes();
  }

  load(data, position) {
    const ruleOf = (number) => data.rules[data.steps[number - 1].rule];
    const { links, hues } = readLinks(data.links, (number) => ruleOf(number).name);
    Object.assign(this, { data: { ...data, ruleOf }, hues, position: 0, end: data.steps.length + 1 });
    this.undoing = [];
    this.source.clear();
    this.program.clear();
    let base = 0;
    for (const { name, text } of data.sources) {
      if (data.sources.length > 1) this.source.container.append(element("div", "file", name));
      this.source.add(blocksOf(wordsOf(text.replace(/\n$/, ""), base), { numbered: true }));
      base += [...text].length;
    }
    this.program.add(data.forms.map((form) => new Listing(form, links)));
    byId("slider").max = this.end;
    byId("rule-boxes").replaceChildren(...data.rules.map((rule) => ruleBox(rule, true)));
    byId("rules").hidden = !data.rules.length;
    this.unfoldRules(data.rules.length <= MOST_RULES_UNFOLDED && innerWidth > 900 && innerHeight > 560);
    this.tick(() => true);
    this.go(position);
  }

  stepAt(number) {
    return this.data.steps[number - 1];
  }

  // Moving

  go(target) {
    if (!this.data) return;
    target = Math.max(0, Math.min(this.end, target));
    const changed = new Set();
    while (this.position !== target) {
      const forward = this.position < target;
      const step = this.stepAt(forward ? ++this.position : this.position--);
      if (!step) continue;
      const form = this.program.blocks[step.form];
      if (forward) this.undoing.push(form.splice(...step.splice));
      else form.splice(...this.undoing.pop());
      changed.add(form);
    }
    for (const form of changed) this.program.refresh(form);
    this.show();
    this.onMove(this.position);
  }

  move(direction) {
    if (!this.data) return;
    let target = this.position + direction;
    while (this.stepAt(target) && !this.boxes()[this.stepAt(target).rule].checked) target += direction;
    this.go(target);
  }

  show() {
    const { data, position, end } = this;
    const step = this.stepAt(position);
    const card = step ? stepCard(data, step, this.hues.get(position), (number) => this.go(number))
      : position ? endCard(data) : startCard(data);
    byId("card").replaceChildren(...card);
    byId("card").scrollTop = 0;
    byId("counter").textContent = step ? `Step ${position} of ${end - 1}`
      : !position ? "Start" : data.error ? "Failed" : "Result";
    byId("slider").value = position;
    byId("first").disabled = byId("back").disabled = position === 0;
    byId("next").disabled = byId("last").disabled = position === end;
    if (document.activeElement.disabled) document.activeElement.blur(); // or it would swallow keys
    this.point(null);
    this.revealStep();
  }

  revealStep() {
    const { source, program, data } = this;
    const step = this.stepAt(this.position);
    if (step) {
      source.reveal(source.blockAt(step.source[0]), "changed");
      program.reveal(program.blocks[step.form], "changed");
    } else if (this.position === this.end && data.errorAt) {
      source.reveal(source.blockAt(data.errorAt[0]), "failed");
    }
  }

  goToStepFor(at) {
    let best = null;
    this.data.steps.forEach(({ source: range }, index) => {
      const size = range[1] - range[0];
      if (covers(range, at) && !(best?.size <= size)) best = { number: index + 1, size };
    });
    if (best) this.go(best.number);
  }

  // Marking and pointing

  sourceMarks({ at }) {
    return [
      covers(this.stepAt(this.position)?.source, at) && "changed",
      this.position === this.end && covers(this.data.errorAt, at) && "failed",
      covers(this.pointed?.written, at) && "lit",
      covers(this.pointed?.template, at) && "template",
    ];
  }

  programMarks({ at, link }, form) {
    const [step, next] = [this.stepAt(this.position), this.stepAt(this.position + 1)];
    const isHere = (each) => each && this.program.blocks[each.form] === form;
    return [
      isHere(step) && covers(step.after.range, at) && "changed",
      isHere(next) && covers(firstLineOf(next.before), at) && "upcoming",
      isLit(link, this.pointed) && "lit",
    ];
  }

  point(pointed) {
    this.pointed = pointed;
    this.source.paint();
    this.program.paint();
  }

  connectPanes() {
    const { source, program } = this;
    source.onClick((word) => this.goToStepFor(word.at));
    program.onClick((word) => word.hue && this.go(word.link.step));
    source.onPointing((word) => {
      const found = word && counterpart(program.blocks, word.at);
      this.point(found?.pointed);
      if (found && !program.shows("lit")) program.reveal(found.block, "lit");
    });
    program.onPointing((word) => {
      this.point(word?.link);
      if (word?.link && !source.shows("lit")) source.reveal(source.blockAt(word.link.written[0]), "lit");
    });
    byId("sides").addEventListener("change", () => this.data && this.revealStep());
  }

  // The controls

  connectControls() {
    const actions = {
      first: [() => this.go(0), "Home"],
      back: [() => this.move(-1), "ArrowLeft", "PageUp"],
      next: [() => this.move(1), "ArrowRight", "PageDown"],
      last: [() => this.go(this.end), "End"],
    };
    for (const [id, [action]] of Object.entries(actions)) byId(id).addEventListener("click", action);
    byId("slider").addEventListener("input", (event) => this.go(event.target.valueAsNumber));
    // After a click on a switch, the arrows should step, and not flip it again.
    addEventListener("click", ({ target, detail }) => detail && target.type === "radio" && target.blur());
    addEventListener("keydown", (event) => {
      const [action] = Object.values(actions).find((each) => each.includes(event.key)) ?? [];
      const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      const isOthers = event.target.matches(event.key.startsWith("Arrow") ? TAKE_ARROWS : "select, [type=text]");
      if (!action || isModified || isOthers || !byId("stepper").checkVisibility()) return;
      event.preventDefault();
      action();
    });
  }

  boxes() {
    return byId("rule-boxes").getElementsByTagName("input");
  }

  tick(wanted) {
    if (!this.data) return;
    this.data.rules.forEach((rule, index) => (this.boxes()[index].checked = wanted(rule)));
    this.countTicks();
  }

  countTicks() {
    const ticked = [...this.boxes()].filter((box) => box.checked);
    byId("unfold").textContent = `${ticked.length} of ${this.data.rules.length} rules`;
  }

  unfoldRules(open) {
    byId("unfold").ariaExpanded = open;
    byId("rule-boxes").hidden = !open;
  }

  connectRules() {
    const choices = { all: () => true, none: () => false, "macros-only": (rule) => rule.macro };
    for (const [id, wanted] of Object.entries(choices)) byId(id).addEventListener("click", () => this.tick(wanted));
    byId("rule-boxes").addEventListener("change", () => this.countTicks());
    byId("unfold").addEventListener("click", () => this.unfoldRules(byId("rule-boxes").hidden));
  }
}

// The panel that says whether fragments mean the same.

import { byId, element, prose } from "../../teach/steps/assets/dom.js";
import { Editor } from "./editor.js";
import { reportsOf } from "./problems.js";

const MOST_FRAGMENTS = 6;
export const EXAMPLES = [
  ["x.f := g()", "f(x) := g()"],
  ["f(x) := g()", "f-setter(g(), x)"],
  ["a() | b()", "if (a()) a() else b() end"],
  ["unless (p) q() end", "if (p) #f else q() end", "~p & q()"],
];

export class Comparer {
  constructor(python, onEdit) {
    Object.assign(this, { python, onEdit, editors: [], job: null });
    byId("decide").addEventListener("click", () => this.decide());
    byId("give-up").addEventListener("click", () => this.job?.stop());
    byId("add-fragment").addEventListener("click", () => this.addFragment().view.focus());
    byId("examples").append(...EXAMPLES.map((fragments) => {
      const button = element("button", "", ...fragments.map((code) => element("code", "", code)));
      button.addEventListener("click", () => {
        this.fragments = fragments;
        this.decide();
      });
      return button;
    }));
  }

  get fragments() {
    return this.editors.map((editor) => editor.text);
  }

  set fragments(fragments) {
    for (const editor of this.editors.splice(0)) editor.view.destroy();
    byId("fragments").replaceChildren();
    for (const code of [...fragments, "", ""].slice(0, Math.max(fragments.length, 2)).slice(0, MOST_FRAGMENTS)) {
      this.addFragment().text = code;
    }
  }

  addFragment() {
    const letter = String.fromCharCode(65 + this.editors.length);
    const row = byId("fragments").appendChild(element("div", "fragment", element("b", "", letter)));
    const onEdit = () => {
      this.forget();
      this.onEdit();
    };
    this.editors.push(new Editor(row, { label: `Fragment ${letter}`, hint: "an expression, or several forms", onEdit }));
    byId("add-fragment").disabled = this.editors.length === MOST_FRAGMENTS;
    return this.editors.at(-1);
  }

  forget() {
    const { job } = this;
    this.job = null;
    job?.stop();
    this.show("");
  }

  async decide() {
    this.forget();
    const fragments = this.fragments.filter((code, index) => index < 2 || code.trim());
    const job = (this.job = this.python.ask(["compare", fragments]));
    this.show("", element("p", "faint", "Comparing…"));
    const answer = await job;
    if (job !== this.job) return;
    this.job = null;
    if (answer.failed) return this.show("", ...reportsOf(answer));
    const [, word, reason, details] = /^(\w+):? *([^]*?)(?:\n\n([^]*))?$/.exec(answer.text);
    return this.show(answer.verdict,
      element("h3", "", word), element("p", "", ...prose(reason)), details && element("pre", "report", details));
  }

  show(verdict, ...parts) {
    byId("verdict").className = verdict;
    byId("verdict").replaceChildren(...parts.filter(Boolean));
    byId("give-up").hidden = !this.job;
  }
}

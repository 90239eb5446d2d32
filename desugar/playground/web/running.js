// The Run and Stop buttons, and the output.

import { byId, element } from "../../teach/steps/assets/dom.js";
import { reportsOf } from "./problems.js";

export class Runner {
  constructor(python, editor) {
    Object.assign(this, { python, editor, job: null, unshown: "" });
    byId("run").addEventListener("click", () => this.run());
    byId("stop").addEventListener("click", () => this.job?.stop());
    byId("close").addEventListener("click", () => {
      this.clear();
      byId("run").focus();
    });
  }

  async run() {
    this.clear();
    const code = this.editor.text;
    const job = (this.job = this.python.ask(["run", code], (text) => this.print(text)));
    byId("results").hidden = false;
    this.setRunning(true);
    const answer = await job;
    if (job !== this.job) return;
    this.job = null;
    this.flush();
    this.setRunning(false);
    const isCurrent = code === this.editor.text;
    if (isCurrent && answer.problems.length) this.editor.underline(answer.problems);
    const { values = [], ending = answer.stopped && "Stopped." } = answer;
    const isSilent = !answer.failed && !values.length && !byId("output").textContent;
    const note = ending || (isSilent && "The program printed nothing, and has no values.");
    byId("values").textContent = values.join("\n");
    byId("ending").replaceChildren(...reportsOf(answer, isCurrent && this.editor));
    if (note) byId("ending").append(element("p", "faint", note));
    this.scrollDown();
  }

  clear() {
    const { job } = this;
    [this.job, this.unshown] = [null, ""];
    job?.stop();
    for (const id of ["output", "values", "ending"]) byId(id).replaceChildren();
    byId("results").hidden = true;
    this.setRunning(false);
  }

  setRunning(isRunning) {
    if (!isRunning && document.activeElement === byId("stop")) byId("run").focus();
    byId("stop").disabled = !isRunning;
    byId("results").ariaBusy = isRunning;
  }

  // A program may print far more often than the screen is drawn.
  print(text) {
    if (!this.unshown) requestAnimationFrame(() => this.flush());
    this.unshown += text;
  }

  flush() {
    if (!this.unshown) return;
    // Whole lines go in a block of their own, so that those above are not laid out again.
    const output = byId("output");
    if (!output.lastChild || output.lastChild.textContent.endsWith("\n")) output.append(element("samp"));
    output.lastChild.append(this.unshown);
    this.unshown = "";
    this.scrollDown();
  }

  scrollDown() {
    byId("transcript").scrollTop = byId("transcript").scrollHeight;
  }
}

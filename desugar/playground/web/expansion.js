// The right side: the expansion, which follows the source. Its text comes first, and its links to
// the source follow in a pause, since they take as long again.

import { byId } from "../../teach/steps/assets/dom.js";
import { counterpart, isLit, Listing, readLinks } from "../../teach/steps/assets/listing.js";
import { blocksOf, Pane } from "../../teach/steps/assets/pane.js";
import { wordsOf } from "../../teach/steps/assets/words.js";
import { reportsOf } from "./problems.js";

const PAUSE = 150; // milliseconds
const PAUSE_BEFORE_ERRORS = 450; // a line that is half typed is not yet a mistake

export class Expansion {
  // `onRules` hears of the rules that the source uses, and `onStep` of a click on a made name.
  constructor(python, editor, { onRules, onStep }) {
    Object.assign(this, { python, editor, onRules, pointed: null, isLinked: false });
    this.pane = new Pane(byId("expansion"), ({ link }) => [isLit(link, this.pointed) && "lit"]);
    this.pane.onClick(({ link, hue }) => this.isLinked && link && (hue ? onStep(link.step) : this.revealSource(link)));
    this.pane.onPointing((word) => {
      this.point(this.isLinked && word?.link);
      if (this.pointed) this.revealSource(word.link);
    });
  }

  // At most one request is out at a time, and only the newest of those that wait is made.
  async follow(code, view, isTyped) {
    this.wanted = { code, view, isTyped };
    this.isLinked = false;
    this.point(null);
    clearTimeout(this.pausing);
    byId("expansion").ariaBusy = true;
    if (this.isAsking) return;
    this.isAsking = true;
    let [asked, answer] = [null, null];
    while (asked !== this.wanted) {
      asked = this.wanted;
      answer = await this.python.ask(["expand", asked.code, asked.view]);
      if (!answer.failed) this.showText(answer.text);
    }
    this.isAsking = false;
    if (!answer.failed) this.showProblems(answer);
    const next = answer.failed ? () => this.showProblems(answer) : () => this.link(asked);
    this.pausing = setTimeout(next, !asked.isTyped ? 0 : answer.failed ? PAUSE_BEFORE_ERRORS : PAUSE);
  }

  async link(asked) {
    const answer = await this.python.ask(["link", asked.code, asked.view]);
    if (asked !== this.wanted) return;
    byId("expansion").ariaBusy = false;
    if (answer.failed) return;
    const { links } = readLinks(answer.links, (step) => answer.steps[step - 1]);
    const words = answer.forms.flatMap((form) => new Listing(form, links).words());
    this.replace(0, this.pane.blocks.length, blocksOf(words, { numbered: false }));
    this.isLinked = true;
    this.onRules(answer.rules);
  }

  // Only the blocks that differ are made anew. Until the links come, their unchanged lines keep
  // their colours, and so do not flicker.
  showText(text) {
    const [old, now] = [this.pane.blocks, blocksOf(wordsOf(text.replace(/\n$/, "")), { numbered: false })];
    const most = Math.min(old.length, now.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head].text() === now[head].text()) head += 1;
    while (head + tail < most && old.at(-1 - tail).text() === now.at(-1 - tail).text()) tail += 1;
    const [gone, come] = [old, now].map((blocks) => blocks.slice(head, blocks.length - tail));
    const before = new Map(wordsByLine(gone));
    for (const [key, word] of wordsByLine(come)) word.hue = before.get(key)?.hue;
    this.replace(head, gone.length, come);
  }

  replace(index, count, blocks) {
    const { container } = this.pane;
    const top = container.scrollTop;
    this.pane.splice(index, count, blocks);
    container.scrollTop = top;
    this.pane.paintInView(blocks);
  }

  showProblems(answer) {
    this.editor.underline(answer.problems);
    byId("problems").replaceChildren(...reportsOf(answer, this.editor));
    byId("expansion").classList.toggle("stale", Boolean(answer.failed));
    if (answer.failed) byId("expansion").ariaBusy = false;
  }

  pointAtSource(offset) {
    const found = this.isLinked && offset !== null && counterpart(this.pane.blocks, offset);
    this.point(found?.pointed);
    if (found && !this.pane.shows("lit")) this.pane.reveal(found.block, "lit");
  }

  point(pointed) {
    if (JSON.stringify(pointed || null) === JSON.stringify(this.pointed)) return;
    this.pointed = pointed || null;
    this.pane.paint();
    // The editor may be in the middle of telling of a change.
    queueMicrotask(() => this.editor.light({ lit: this.pointed?.written, template: this.pointed?.template }));
  }

  revealSource({ written: [start] }) {
    if (start >= 0) this.editor.reveal(start);
  }
}

// Each word with a key that is made of its line's text and its place in that.
function* wordsByLine(blocks) {
  let line = [];
  for (const word of blocks.flatMap((block) => [...block.words(), { kind: "break" }])) {
    if (word.kind !== "break") {
      line.push(word);
      continue;
    }
    const text = line.map((each) => each.text).join("");
    yield* line.map((each, index) => [`${index} ${text}`, each]);
    line = [];
  }
}

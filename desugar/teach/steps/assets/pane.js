// A pane shows code in blocks. A block is plain text until it comes near the window, and only
// then gets an element for each word, so a long file costs little more than a short one.

import { element } from "./dom.js";
import { linesOf } from "./words.js";

const LINES_IN_A_BLOCK = 60;
const WORDS_IN_A_LONG_BLOCK = 1500;

// A text's blocks, which end before each blank line, so that an edit changes few of them.
export function blocksOf(words, { numbered }) {
  const blocks = [];
  let [own, firstLine, lines] = [[], 1, 0];
  const finish = (kept) => {
    const text = kept.map((word) => word.text).join("");
    blocks.push({ start: kept[0].at, firstLine: numbered && firstLine, text: () => text, words: () => kept });
    [own, firstLine, lines] = [[], firstLine + lines, 0];
  };
  words.forEach((word, index) => {
    if (word.kind === "break") lines += 1;
    const mayEnd = word.kind === "break" && own.length && own.at(-1).kind !== "break";
    if (!mayEnd || (lines < LINES_IN_A_BLOCK && words[index + 1]?.kind !== "break")) {
      own.push(word);
      return;
    }
    finish(own);
    if (word.text.length > 1) own.push({ text: word.text.slice(1), at: word.at + 1, kind: "space" });
  });
  if (own.length) finish(own);
  return blocks;
}

export class Pane {
  // `marksOf(word, block)` gives the classes that a word should have now.
  constructor(container, marksOf) {
    this.container = container;
    this.marksOf = marksOf;
    this.blocks = [];
    this.near = new Set();
    this.owners = new WeakMap(); // the block of each block's element, and the word of each word's
    this.observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries.filter((each) => each.target.isConnected)) {
        const block = this.owners.get(target);
        if (isIntersecting) this.paintBlock(block);
        else if (this.near.delete(block)) this.rest(block);
      }
    }, { root: container, rootMargin: "400px" });
  }

  clear() {
    this.splice(0, this.blocks.length, []);
    this.container.replaceChildren();
  }

  // A block has the methods `text()` and `words()`, and if its lines are numbered, a `firstLine`.
  add(blocks) {
    this.splice(this.blocks.length, 0, blocks);
  }

  splice(index, count, blocks) {
    for (const block of this.blocks.slice(index, index + count)) {
      this.observer.unobserve(block.code);
      this.near.delete(block);
      block.code.remove();
    }
    const later = this.blocks.slice(index + count);
    this.blocks = [...this.blocks.slice(0, index), ...blocks, ...later];
    for (const block of blocks) {
      block.code = element("pre", block.firstLine ? "numbered" : "", block.text());
      this.owners.set(block.code, block);
      this.container.insertBefore(block.code, later[0]?.code ?? null);
      this.observer.observe(block.code);
    }
  }

  blockAt(at) {
    return this.blocks.findLast((block) => block.start <= at);
  }

  // Back to plain text, at the height that it had.
  rest(block) {
    const height = block.code.offsetHeight;
    this.refresh(block);
    block.code.style.minHeight = `${height}px`;
  }

  refresh(block) {
    block.shown = null;
    block.code.style.minHeight = "";
    block.code.textContent = block.text();
  }

  paint() {
    for (const block of this.near) this.paintBlock(block);
  }

  // Paints those of `blocks` that can be seen, before the screen shows them plain.
  paintInView(blocks) {
    const view = this.container.getBoundingClientRect();
    const isSeen = ({ top, bottom }) => top < view.bottom && bottom > view.top;
    for (const block of blocks.filter(({ code }) => isSeen(code.getBoundingClientRect()))) this.paintBlock(block);
  }

  paintBlock(block) {
    this.near.add(block);
    block.shown ??= this.build(block);
    const marks = block.shown.map((word) => (word.span ? this.marksOf(word, block).filter(Boolean) : []));
    block.shown.forEach((word, index) => {
      if (!word.span) return;
      const own = word.kind === "space"
        ? (marks[index - 1] ?? []).filter((mark) => marks[index + 1]?.includes(mark))
        : marks[index];
      const className = [...own, word.kind, word.hue].filter(Boolean).join(" ");
      if (word.span.className !== className) word.span.className = className;
    });
  }

  build(block) {
    const words = block.words();
    block.code.style.minHeight = "";
    block.code.classList.toggle("long", !block.firstLine && words.length > WORDS_IN_A_LONG_BLOCK);
    block.code.replaceChildren(linesOf(words, block.firstLine));
    for (const word of words.filter((each) => each.span)) {
      if (word.title) word.span.title = word.title;
      this.owners.set(word.span, word);
    }
    return words;
  }

  // Calls `listener` with the word that is clicked, unless text is being selected.
  onClick(listener) {
    this.container.addEventListener("click", (event) => {
      const word = this.wordOf(event);
      if (word && getSelection().isCollapsed) listener(word);
    });
  }

  // Calls `listener` with the word that the pointer has moved to, or with undefined.
  onPointing(listener) {
    let last;
    const move = (word) => word !== last && word?.kind !== "space" && listener(last = word);
    this.container.addEventListener("mousemove", (event) => move(this.wordOf(event)));
    this.container.addEventListener("mouseleave", () => move(undefined));
  }

  wordOf({ target }) {
    return target.tagName === "SPAN" ? this.owners.get(target) : undefined;
  }

  // Whether any word with this mark can be seen.
  shows(mark) {
    const view = this.container.getBoundingClientRect();
    return [...this.container.getElementsByClassName(mark)].some((span) => {
      const box = span.getBoundingClientRect();
      return box.top >= view.top && box.bottom <= view.bottom;
    });
  }

  // Scrolls, if need be, to the words of `block` that have this mark.
  reveal(block, mark) {
    if (!block) return;
    const index = this.blocks.indexOf(block);
    for (const each of this.blocks.slice(Math.max(index - 1, 0), index + 1)) this.paintBlock(each);
    const marked = block.code.getElementsByClassName(mark);
    const first = (marked[0] ?? block.code).getBoundingClientRect();
    const last = (marked[marked.length - 1] ?? block.code).getBoundingClientRect();
    const view = this.container.getBoundingClientRect();
    if (first.top < view.top || last.bottom > view.bottom - 16) {
      const spare = view.height - (last.bottom - first.top);
      this.container.scrollTop += first.top - view.top - Math.max(spare / 2, 24);
    }
  }
}

// A pane shows code in blocks. A block is plain text until it comes near the window, and only
// then gets an element for each word, so a long file costs little more than a short one.

const WORDS = new RegExp([
  /\/\/.*|\/\*[^]*?\*\//, // a comment
  /#?"""[^]*?"""|#?"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[^'\n]*)'/,
  /\n[ \t]*|[ \t]+/,
  /~(?!=)|[^\s()[\]{},;."]+|[^]/,
].map((part) => part.source).join("|"), "gu");
const KEYWORDS = new Set(
  ("define end let local handler method begin if else elseif block cleanup afterwards exception " +
   "for while until unless when case select otherwise finally macro class constant variable " +
   "function generic slot module library").split(" "));

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

// Each word has its text, its offset from `base`, and its kind. A blank has the kind "space".
function wordsOf(text, base = 0) {
  return Array.from(text.matchAll(WORDS), ({ 0: word, index }) => {
    const kind = word[0] === "\n" ? "break"
      : !word.trim() ? "space"
      : /^\/[/*]/.test(word) ? "comment"
      : KEYWORDS.has(word) ? "keyword" : "";
    return { text: word, at: base + index, kind };
  });
}

class Pane {
  // `marksOf(word, block)` gives the classes that a word should have now.
  constructor(container, marksOf) {
    this.container = container;
    this.marksOf = marksOf;
    this.blocks = [];
    this.near = new Set();
    this.owners = new WeakMap(); // the block of each block's element, and the word of each word's
    this.observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        const block = this.owners.get(target);
        if (isIntersecting) this.paintBlock(block);
        else if (this.near.delete(block)) this.refresh(block);
      }
    }, { root: container, rootMargin: "400px" });
  }

  // `block` has the methods `text()` and `words()`.
  add(block, gutter) {
    block.code = element("pre", "", block.text());
    const row = element("div", "block", gutter, block.code);
    this.owners.set(row, block);
    this.blocks.push(block);
    this.container.append(row);
    this.observer.observe(row);
  }

  refresh(block) {
    block.shown = null;
    block.code.textContent = block.text();
  }

  paint() {
    for (const block of this.near) this.paintBlock(block);
  }

  paintBlock(block) {
    this.near.add(block);
    block.shown ??= this.build(block);
    const marks = block.shown.map((word) => (word.span ? this.marksOf(word, block) : []));
    block.shown.forEach((word, index) => {
      if (!word.span) return;
      const own = word.kind === "space"
        ? (marks[index - 1] ?? []).filter((mark) => marks[index + 1]?.includes(mark))
        : [...marks[index], word.kind, word.hue];
      const className = own.filter(Boolean).join(" ");
      if (word.span.className !== className) word.span.className = className;
    });
  }

  build(block) {
    const words = block.words();
    const content = document.createDocumentFragment();
    for (const word of words) {
      if (word.kind !== "break") {
        word.span = element("span", "", word.text);
        if (word.title) word.span.title = word.title;
        this.owners.set(word.span, word);
      }
      content.append(word.span ?? word.text);
    }
    block.code.replaceChildren(content);
    return words;
  }

  // Calls `listener` with the word that an event is about, or with undefined.
  on(type, listener) {
    this.container.addEventListener(type, (event) => {
      listener(event.target.tagName === "SPAN" ? this.owners.get(event.target) : undefined);
    });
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
    this.paintBlock(block);
    const marked = block.code.getElementsByClassName(mark);
    const first = (marked[0] ?? block.code).getBoundingClientRect();
    const last = (marked[marked.length - 1] ?? block.code).getBoundingClientRect();
    const view = this.container.getBoundingClientRect();
    if (first.top < view.top || last.bottom > view.bottom - 16) {
      const spare = view.height - (last.bottom - first.top);
      this.container.scrollTop += first.top - view.top - Math.max(spare / 2, 24);
    }
    if (first.left < view.left || first.left > view.right - 120) {
      const left = this.container.scrollLeft + first.left - view.left;
      this.container.scrollLeft = left < view.width - 120 ? 0 : left - view.width / 3;
    }
  }
}

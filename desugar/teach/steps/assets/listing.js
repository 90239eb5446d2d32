// Printed code in which each word is linked to the source. stamps.py and links.py make the data.

import { wordsOf } from "./words.js";

const FIRST_STAMP = 0x40000;
const CLOSES = -1; // a stamp that is neither this nor the number of a place means nothing here
const HUES = 5;

export const covers = (range, at) => Boolean(range) && range[0] <= at && at < range[1];
const inside = (inner, outer) => Boolean(outer) && inner[0] >= Math.max(outer[0], 0) && inner[1] <= outer[1];

// The links as objects. A name that a step made has a `hue`: each such step takes the next.
export function readLinks(rows, ruleOf) {
  const makers = [...new Set(rows.map((row) => row[4]))].filter(Boolean).sort((a, b) => a - b);
  const hues = new Map(makers.map((step, index) => [step, `made hue${index % HUES}`]));
  const links = rows.map(([start, end, templateStart, templateEnd, step, spelling]) => ({
    written: [start, end],
    template: [templateStart, templateEnd],
    step,
    spelling,
    hue: hues.get(step),
    title: step ? `made by step ${step}, ${ruleOf(step)}` : "",
  }));
  return { links, hues };
}

export class Listing {
  // `before` and `after` are the comments around the code.
  constructor({ before = "", lines, after = "", hidden, stamps, places }, links) {
    Object.assign(this, { before, lines, after, hidden, stamps, places, links });
  }

  // Replaces `count` lines, and gives the arguments that would undo that.
  splice(at, count, lines) {
    const gone = this.lines.slice(at, at + count);
    this.lines = [...this.lines.slice(0, at), ...lines, ...this.lines.slice(at + count)];
    this.unstamped = this.linkedWords = null;
    return [at, lines.length, gone];
  }

  text() {
    return this.before + this.read().text + this.after;
  }

  // Offsets count from the start of the code.
  words() {
    if (this.linkedWords) return this.linkedWords;
    const { text, owners } = this.read();
    const words = wordsOf(text);
    for (const word of words.filter(({ kind }) => kind !== "space" && kind !== "break")) {
      word.link = this.linkOf(word.text, owners[word.at]);
      [word.hue, word.title] = [word.link?.hue, word.link?.title];
    }
    const comments = (around) => wordsOf(around, -Infinity);
    return (this.linkedWords = [...comments(this.before), ...words, ...comments(this.after)]);
  }

  // The plain text, and for each of its characters the innermost place that it is in.
  read() {
    if (this.unstamped) return this.unstamped;
    const [characters, owners, open] = [[], [], []];
    if (typeof this.hidden === "string") this.hidden = [...this.hidden];
    for (let character of this.lines.join("\n")) {
      let closing = 0;
      for (;;) {
        const index = character.codePointAt(0) - FIRST_STAMP;
        if ((this.hidden[index] ?? character) === character) break;
        const stamp = this.stamps[index];
        if (stamp >= 0) open.push({ place: this.places[stamp] });
        if (stamp === CLOSES) closing += 1;
        character = this.hidden[index];
      }
      characters.push(character);
      owners.push(open.at(-1));
      open.length = Math.max(open.length - closing, 0);
    }
    return (this.unstamped = { text: characters.join(""), owners });
  }

  // A place is its own link and those of the names that it printed, which words take in turn.
  // The last of a spelling also serves for a repeat, as in `end method name`.
  linkOf(spelling, owner) {
    if (!owner) return undefined;
    owner.names ??= Map.groupBy(owner.place.slice(1).map((n) => this.links[n]), (link) => link.spelling);
    const names = owner.names.get(spelling);
    if (!names) return this.links[owner.place[0]];
    return names.length > 1 ? names.shift() : names[0];
  }
}

// What to light for an offset in the source: the least range around it that some word came from.
// Gives that as a `written` or a `template` range, and the first block with such a word.
export function counterpart(blocks, at) {
  let best = null;
  for (const block of blocks) {
    for (const { link } of block.words()) {
      for (const side of link ? ["written", "template"] : []) {
        const size = link[side][1] - link[side][0];
        if (covers(link[side], at) && !(best?.size <= size)) best = { block, size, pointed: { [side]: link[side] } };
      }
    }
  }
  return best;
}

// Whether a word with this link is lit while `pointed` is: a link, or what `counterpart` gave.
export function isLit(link, pointed) {
  if (!link || !pointed) return false;
  return pointed.written ? inside(link.written, pointed.written) : inside(link.template, pointed.template);
}

// Code as words, and words as lines on the page. Every offset counts code points, as Python does.

import { element } from "./dom.js";

const WORDS = new RegExp([
  /\/\/.*|\/\*[^]*?\*\//, // a comment
  /#?"""[^]*?"""|#?"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[^'\n]*)'/,
  /\n[ \t]*|[ \t]+/,
  /~(?!=)|[^\s()[\]{},;."]+|[^]/,
].map((part) => part.source).join("|"), "gu");

export const KEYWORDS = new Set(
  ("define end let local handler method begin if else elseif block cleanup afterwards exception " +
   "for while until unless when case select otherwise finally macro class constant variable " +
   "function generic slot module library").split(" "));

function kindOf(word) {
  if (!word.trim()) return "space";
  if (/^\/[/*]/.test(word)) return "comment";
  if (/^(#?"|'|#[tf]$|-?\d+$|#x[\da-f]+$)/i.test(word)) return "literal";
  return KEYWORDS.has(word) ? "keyword" : "";
}

// Each word has its text, its offset from `base`, and its kind. None reaches over a line's end:
// that is a word of the kind "break", which includes the indentation after it.
export function wordsOf(text, base = 0) {
  const words = [];
  let at = base;
  for (const [word] of text.matchAll(WORDS)) {
    const kind = kindOf(word);
    for (const part of word.includes("\n") ? word.split(/(\n[ \t]*)/).filter(Boolean) : [word]) {
      words.push({ text: part, at, kind: part[0] === "\n" ? "break" : kind });
      at += [...part].length;
    }
  }
  return words;
}

// An element for each line, which wraps between words with a hanging indent. Gives each word its
// `span`, apart from the breaks and indentation.
export function linesOf(words, firstNumber) {
  const lines = document.createDocumentFragment();
  let [line, number] = [null, firstNumber];
  const begin = (indentation) => {
    line = lines.appendChild(element("code", "line", indentation && element("b", "", indentation)));
    line.style.setProperty("--indent", indentation.replaceAll("\t", "        ").length);
    if (number) line.dataset.number = number++;
  };
  const isIndented = words[0]?.kind === "space";
  begin(isIndented ? words[0].text : "");
  for (const word of isIndented ? words.slice(1) : words) {
    if (word.kind === "break") {
      line.append("\n");
      begin(word.text.slice(1));
    } else {
      word.span = line.appendChild(element("span", word.kind, word.text));
      if (word.text === "(") line.append(element("wbr"));
    }
  }
  return lines;
}

export const codeBlock = (text, className = "") => element("pre", className, linesOf(wordsOf(text)));

// CodeMirror, set up for Dylan. Offsets that pass in or out count code points, as Python does.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { dylan } from "@codemirror/legacy-modes/mode/dylan";
import { diagnosticCount, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { KEYWORDS } from "../../teach/steps/assets/words.js";

// The mode would see the keyword `end` in `end-offset` and a number in `x.f`, so those come first.
const NAME = /^\.(?!\d)|^[a-z_\\<*$%?][\w\-!?*/<>=+%$@^&|~]*/i;
const betweenTokens = dylan.startState().tokenize;
const language = StreamLanguage.define({
  ...dylan,
  token(stream, state) {
    if (state.tokenize !== betweenTokens || !stream.match(NAME)) return dylan.token(stream, state);
    return KEYWORDS.has(stream.current()) ? "keyword" : null;
  },
  languageData: { commentTokens: { line: "//" } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.number, tags.atom], class: "literal" },
  { tag: tags.comment, class: "comment" },
]);

const lighting = StateEffect.define();
const lights = StateField.define({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(lighting))?.value
    ?? (change.docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  // `onEdit(isTyped)` hears of each change, and `onPointing(offset)` of where the pointer or the
  // cursor has gone, or null.
  constructor(parent, { label, hint = "", numbered = false, onEdit, onPointing = () => {} }) {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
      if (docChanged) onEdit(transactions.some((each) => each.annotation(Transaction.userEvent)));
      else if (selectionSet) onPointing(this.outward(state.selection.main.head));
    });
    const pointing = EditorView.domEventHandlers({
      mousemove: (event) => onPointing(this.offsetUnder(event)),
      mouseleave: () => onPointing(null),
      blur: () => onPointing(null),
    });
    const keys = [{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]; // the page has that one
    const extensions = [
      ...[language, syntaxHighlighting(colours), bracketMatching(), history(), keymap.of(keys)],
      ...[lights, listener, pointing, placeholder(hint), numbered ? lineNumbers() : []],
      ...[EditorView.lineWrapping, EditorState.tabSize.of(8), EditorView.contentAttributes.of({ "aria-label": label })],
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  // The reader can undo this, unless it is the first text.
  set text(text) {
    const { length } = this.view.state.doc;
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: length ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
    });
  }

  inward(offset) {
    return [...this.text].slice(0, offset).join("").length;
  }

  outward(position) {
    return [...this.text.slice(0, position)].length;
  }

  offsetUnder({ clientX: x, clientY: y }) {
    const near = this.view.posAtCoords({ x, y });
    const isUnder = (position) => {
      const box = position >= 0 && this.view.coordsForChar(position);
      return box && box.left <= x && x <= box.right;
    };
    const position = near === null ? undefined : [near, near - 1].find(isUnder);
    return position === undefined ? null : this.outward(position);
  }

  // Marks each of `ranges` with its key as the class.
  light(ranges) {
    const marks = Object.entries(ranges).filter(([, range]) => range && range[0] >= 0 && range[0] < range[1])
      .map(([name, range]) => Decoration.mark({ class: name }).range(...range.map((at) => this.inward(at))));
    if (marks.length || this.view.state.field(lights).size) {
      this.view.dispatch({ effects: lighting.of(Decoration.set(marks, true)) });
    }
  }

  reveal(offset) {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.inward(offset), { yMargin: 60 }) });
  }

  moveTo(offset) {
    this.view.dispatch({ selection: { anchor: this.inward(offset) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(problems) {
    const marks = problems.filter(({ range }) => range).map(({ range, severity, message }) => (
      { from: this.inward(range[0]), to: this.inward(range[1]), severity, message }));
    if (marks.length || diagnosticCount(this.view.state)) this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}

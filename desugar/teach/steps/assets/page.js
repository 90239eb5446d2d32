// Ties the panes, the card and the controls together. page.py and links.py describe the data.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const END = data.steps.length + 1; // position 0 is the program as written, and n is after step n
const HUES = 6;
const LINES_IN_A_BLOCK = 60;

const links = data.links.map(([start, end, templateStart, templateEnd, step]) => (
  { written: [start, end], template: [templateStart, templateEnd], step }));
const namingSteps = [...new Set(links.map((link) => link.step))].filter(Boolean).sort((a, b) => a - b);
const hues = new Map(namingSteps.map((step, index) => [step, `made hue${index % HUES}`]));
const skipped = new Set();
let position = 0;
let pointed = null; // the `written` or `template` range of what is pointed at, or both

const covers = (range, at) => Boolean(range) && range[0] <= at && at < range[1];
const inside = (inner, outer) => Boolean(outer) && inner[0] >= Math.max(outer[0], 0) && inner[1] <= outer[1];
const stepAt = (number) => data.steps[number - 1];
const firstLineOf = ({ text, range: [start], excerpt }) => (
  excerpt ? null : [start, start + text.split("\n")[0].length]);

// The panes

const source = new Pane(byId("source"), ({ at }) => [
  covers(stepAt(position)?.source, at) && "changed",
  position === END && covers(data.errorAt, at) && "failed",
  covers(pointed?.written, at) && "lit",
  covers(pointed?.template, at) && "template",
].filter(Boolean));

const program = new Pane(byId("program"), ({ at, link }, form) => {
  const [step, next] = [stepAt(position), stepAt(position + 1)];
  const isLit = link && pointed && (pointed.written
    ? inside(link.written, pointed.written) : inside(link.template, pointed.template));
  return [
    step?.form === form.index && covers(step.after.range, at) && "changed",
    next?.form === form.index && covers(firstLineOf(next.before), at) && "upcoming",
    isLit && "lit",
  ].filter(Boolean);
});

function addSources() {
  let base = 0;
  for (const { name, text } of data.sources) {
    if (data.sources.length > 1) source.container.append(element("div", "file", name));
    const digits = String(text.split("\n").length).length;
    let [words, line, lines] = [[], 1, 1];
    const flush = () => {
      const own = words;
      const numbers = Array.from({ length: lines }, (_, i) => String(line + i).padStart(digits));
      const block = { start: own[0].at, words: () => own, text: () => own.map((w) => w.text).join("") };
      source.add(block, element("pre", "numbers", numbers.join("\n")));
      [words, line, lines] = [[], line + lines, 1];
    };
    for (const word of wordsOf(text.replace(/\n$/, ""), base)) {
      if (word.kind === "break" && lines >= LINES_IN_A_BLOCK) {
        flush();
        word.text = word.text.slice(1);
      }
      lines += word.text.split("\n").length - 1;
      words.push(word);
    }
    if (words.length) flush();
    base += text.length;
  }
}

class Form {
  constructor({ comments, lines }, index) {
    Object.assign(this, { comments, lines, index });
  }

  codeText() {
    return this.lines.map((number) => data.lines[number][0]).join("\n");
  }

  text() {
    return this.comments + this.codeText();
  }

  // The offset at which each link begins to hold, in order.
  *runs() {
    let offset = 0;
    for (const number of this.lines) {
      const line = data.lines[number];
      for (let i = 1; i < line.length; i += 2) yield { at: offset + line[i], link: links[line[i + 1]] };
      offset += line[0].length + 1;
    }
  }

  words() {
    const [words, runs] = [wordsOf(this.codeText()), [...this.runs()]];
    let index = -1;
    for (const word of words) {
      while (runs[index + 1]?.at <= word.at) index += 1;
      word.link = runs[index]?.link;
      if (word.link?.step && !["space", "break"].includes(word.kind)) {
        word.hue = hues.get(word.link.step);
        word.title = `made by step ${word.link.step}, ${stepAt(word.link.step).rule}`;
      }
    }
    return [...wordsOf(this.comments, -this.comments.length), ...words];
  }
}

const sourceBlockAt = (at) => source.blocks.findLast((block) => block.start <= at);

// Moving

function go(target) {
  target = Math.max(0, Math.min(END, target));
  const changed = new Set();
  while (position !== target) {
    const forward = position < target;
    const step = stepAt(forward ? ++position : position--);
    if (!step) continue;
    const [at, gone, come] = step.splice;
    const [removed, added] = forward ? [gone, come] : [come, gone];
    const form = program.blocks[step.form];
    form.lines = [...form.lines.slice(0, at), ...added, ...form.lines.slice(at + removed.length)];
    changed.add(form);
  }
  for (const form of changed) program.refresh(form);
  show();
}

function move(direction) {
  let target = position + direction;
  while (skipped.has(stepAt(target)?.rule)) target += direction;
  go(target);
}

function show() {
  const step = stepAt(position);
  const card = step ? stepCard(data, step, hues.get(position)) : position ? endCard(data) : startCard(data);
  byId("card").replaceChildren(...card);
  byId("counter").textContent = step ? `Step ${position} of ${END - 1}`
    : !position ? "Start" : data.error ? "Failed" : "Result";
  byId("slider").value = position;
  byId("first").disabled = byId("back").disabled = position === 0;
  byId("next").disabled = byId("last").disabled = position === END;
  if (document.activeElement.disabled) document.activeElement.blur(); // or it would swallow keys
  point(null);
  if (step) {
    source.reveal(sourceBlockAt(step.source[0]), "changed");
    program.reveal(program.blocks[step.form], "changed");
  } else if (position === END && data.errorAt) {
    source.reveal(sourceBlockAt(data.errorAt[0]), "failed");
  }
  rememberPosition();
}

// Browsers limit how often the address may change, so this waits for a pause.
let remembering;
function rememberPosition() {
  clearTimeout(remembering);
  remembering = setTimeout(() => history.replaceState(null, "", `#${position}`), 300);
}

// Pointing

function point(ranges) {
  pointed = ranges;
  source.paint();
  program.paint();
}

function pointAtSource(word) {
  if (word?.kind === "space") return;
  let best = null;
  for (const form of word ? program.blocks : []) {
    for (const { link } of form.runs()) {
      for (const side of link ? ["written", "template"] : []) {
        const size = link[side][1] - link[side][0];
        if (covers(link[side], word.at) && !(best?.size <= size)) best = { form, link, side, size };
      }
    }
  }
  point(best && { [best.side]: best.link[best.side] });
  if (best && !program.shows("lit")) program.reveal(best.form, "lit");
}

function pointAtProgram(word) {
  if (word?.kind === "space") return;
  point(word?.link);
  if (pointed && !source.shows("lit")) source.reveal(sourceBlockAt(pointed.written[0]), "lit");
}

function goToStepFor(word) {
  let best = null;
  data.steps.forEach(({ source: range }, index) => {
    const size = range[1] - range[0];
    if (covers(range, word.at) && !(best?.size <= size)) best = { number: index + 1, size };
  });
  if (best) go(best.number);
}

// The controls

function addRules() {
  const counts = new Map();
  for (const { rule } of data.steps) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  for (const [rule, count] of counts) {
    const box = Object.assign(element("input"), { type: "checkbox", checked: true, value: rule });
    box.addEventListener("change", () => (box.checked ? skipped.delete(rule) : skipped.add(rule)));
    byId("rules").append(element("label", "", box, ` ${rule} `, element("small", "", `${count}`)));
  }
  if (!counts.size) byId("rules").remove();
}

function switchTheme() {
  const style = document.documentElement.style;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

function connect() {
  const actions = { first: () => go(0), back: () => move(-1), next: () => move(1), last: () => go(END) };
  const keys = { Home: actions.first, ArrowLeft: actions.back, ArrowRight: actions.next, End: actions.last };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("slider").max = END;
  byId("slider").addEventListener("input", (event) => go(event.target.valueAsNumber));
  byId("theme").addEventListener("click", switchTheme);
  const isSelecting = () => !getSelection().isCollapsed;
  source.on("click", (word) => word && !isSelecting() && goToStepFor(word));
  program.on("click", (word) => word?.hue && !isSelecting() && go(word.link.step));
  for (const [pane, pointAt] of [[source, pointAtSource], [program, pointAtProgram]]) {
    // Code that moves under a resting pointer is not being pointed at.
    let last;
    pane.on("mousemove", (word) => word !== last && pointAt(last = word));
    pane.on("mouseleave", () => point(last = null));
  }
  const followAddress = () => go(parseInt(location.hash.slice(1), 10) || 0);
  addEventListener("hashchange", followAddress);
  followAddress();
}

addSources();
data.forms.forEach((form, index) => program.add(new Form(form, index)));
addRules();
connect();

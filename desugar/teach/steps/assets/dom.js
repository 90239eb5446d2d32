// Making elements. Text only ever enters a page through these, and so stays text.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

// A sentence in which backquotes mark code.
export function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

// A rule that can be ticked, with the number of its steps.
export function ruleBox({ name, count }, checked) {
  const box = Object.assign(element("input"), { type: "checkbox", checked, value: name });
  return element("label", "tick", box, name, element("small", "", `${count}`));
}

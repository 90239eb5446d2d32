// The page that `desugar steps --html` writes: a stepper whose position is in the address.

import { byId } from "./dom.js";
import { Stepper } from "./stepper.js";

// Browsers limit how often the address may change, so this waits for a pause.
let remembering;
function remember(position) {
  clearTimeout(remembering);
  remembering = setTimeout(() => history.replaceState(null, "", `#${position}`), 300);
}

function switchTheme() {
  const style = document.documentElement.style;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

const addressed = () => parseInt(location.hash.slice(1), 10) || 0;
const stepper = new Stepper(remember);
stepper.load(JSON.parse(byId("data").textContent), addressed());
addEventListener("hashchange", () => stepper.go(addressed()));
byId("theme").addEventListener("click", switchTheme);

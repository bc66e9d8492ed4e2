// Keeps the keyboard's place. A key can remove or disable the very control that took it, as
// "Next question" and "Remove" do. Focus then goes to whatever now stands there.

const STOPS = "a[href], button, input, select, textarea, summary, [tabindex]";
const JUMP = "a[href^='#']"; // leaves nothing focused, but Tab goes on from where it led
const CHECK_MS = 100;
const MOST_CHECKS = 150;

let timer = 0;

function isStop(node) {
  const isShown = node.checkVisibility?.({ visibilityProperty: true }) ?? node.isConnected;
  return isShown && node.tabIndex >= 0 && !node.disabled;
}

// Every page has the toolbar, which is mounted a moment after the rest.
const isDrawn = () =>
  document.querySelector(".pb") && !document.querySelector(".pb-bench[aria-busy=true]");

function watch(pressed, isHostBusy) {
  const all = Array.from(document.querySelectorAll(STOPS));
  const earlier = all.slice(0, all.indexOf(pressed));
  let checks = 0;
  timer = setInterval(() => {
    if (++checks > MOST_CHECKS) clearInterval(timer);
    const focused = document.activeElement;
    const isLost = focused === document.body || focused?.disabled;
    if (!isLost || !document.hasFocus() || !isDrawn() || isHostBusy()) return;
    const stops = Array.from(document.querySelectorAll(STOPS)).filter(isStop);
    const heir = stops[stops.indexOf(earlier.findLast(isStop)) + 1] ?? stops.at(-1);
    (isStop(pressed) ? pressed : heir)?.focus();
  }, CHECK_MS);
}

export function keepFocus(isHostBusy) {
  const onKey = ({ key, target }) => {
    clearInterval(timer);
    if (key !== "Enter" && key !== " ") return;
    if (target.matches?.(STOPS) && !target.matches(JUMP)) watch(target, isHostBusy);
  };
  window.addEventListener("keydown", onKey, true);
  window.addEventListener("pointerdown", () => clearInterval(timer), true);
}

/** Returns "undo" or "redo" if the keys that were pressed ask for one. */
export function historyStep({ key, ctrlKey, metaKey, shiftKey }) {
  return (ctrlKey || metaKey) && { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
}

// Makes a click that follows typing act on what was typed.
//
// The host's field sends its text when the click takes the focus away. The run that follows may
// move the button before it is released, and a click that overtakes that run acts on the old page,
// or even stops the run before it has taken the edit.

const FIELDS = "textarea, input:not([type=range], [type=checkbox], [type=radio], [type=file])";
const CONTROLS = "button, a[href], summary";
// These start a run or hand something out. A download's button waits by itself, and the clipboard
// and a file picker open only during a real click.
const WAITING = [
  ".pb-toolbar button:not([data-needs-click])",
  "button[kind]:not([role=radio], [data-testid=stFileUploader] *)",
  "a[href]",
].join();
const START_MS = 1000; // an edit that has started no run by then changed nothing
const DRAW_MS = 50; // components are drawn a moment after their run has ended
const STILL_PIXELS = 5;

export function keepClicks(isHostBusy) {
  let typedIn = null; // the field whose text has not been sent
  let pending = null; // resolves when the host has shown the last edit's outcome
  let press = null;
  const held = new Set();

  function send() {
    const isHosts = !typedIn.closest(".pb");
    typedIn = null;
    if (!isHosts) return;
    const edit = nextRun(isHostBusy);
    pending = edit;
    document.documentElement.toggleAttribute("data-edit-pending", true);
    edit.then(() => {
      if (pending !== edit) return;
      pending = null;
      document.documentElement.removeAttribute("data-edit-pending");
    });
  }

  async function clickWhenDrawn(control, find, event) {
    if (held.has(control)) return;
    held.add(control);
    if (control.matches(WAITING)) await pending;
    held.delete(control);
    find()?.dispatchEvent(new MouseEvent("click", event));
  }

  const listeners = {
    input({ target }) {
      if (target.matches(FIELDS)) typedIn = target;
    },
    focusout({ target }) {
      if (target === typedIn) send();
    },
    keydown({ target, key, ctrlKey, metaKey }) {
      const isSending = key === "Enter" && (target.tagName === "INPUT" || ctrlKey || metaKey);
      if (isSending && target === typedIn) send();
    },
    mousedown({ target, button, clientX, clientY }) {
      const control = button === 0 && (typedIn || pending) && target.closest?.(CONTROLS);
      press = control && { control, find: finder(control), clientX, clientY };
    },
    mouseup(event) {
      if (!press) return;
      const { control, find, clientX, clientY } = press;
      press = null;
      const isStill = Math.hypot(event.clientX - clientX, event.clientY - clientY) < STILL_PIXELS;
      if (isStill && !control.contains(event.target)) clickWhenDrawn(control, find, event);
    },
    click(event) {
      const control = event.isTrusted && event.target.closest?.(CONTROLS);
      if (!control) return;
      typedIn?.blur(); // an iPhone leaves the focus in the field
      if (!pending || !control.matches(WAITING)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      clickWhenDrawn(control, finder(control), event);
    },
  };
  for (const name in listeners) window.addEventListener(name, listeners[name], true);
}

/** Returns a function that finds the control, or the only one like it if a run has replaced it. */
function finder(control) {
  const nameOf = (node) => `${node.closest("[class*=st-key-]")?.className} ${node.textContent}`;
  const name = nameOf(control);
  return () => {
    if (control.isConnected) return control;
    const alike = [...document.querySelectorAll(CONTROLS)].filter((node) => nameOf(node) === name);
    return alike.length === 1 ? alike[0] : null;
  };
}

/** Resolves once the host has been busy and is idle again, or has not become busy in good time. */
function nextRun(isHostBusy) {
  return new Promise((resolve) => {
    let hasStarted = false;
    const check = () => {
      if (isHostBusy()) hasStarted = true;
      else if (hasStarted) {
        observer.disconnect();
        setTimeout(resolve, DRAW_MS);
      }
    };
    const observer = new MutationObserver(check);
    observer.observe(document.body, { subtree: true, attributes: true, childList: true });
    setTimeout(() => {
      hasStarted = true;
      check();
    }, START_MS);
  });
}

// The browser's half of downloads.py. A control outlives its component, which a run may replace.

const CHECK_MS = 25;
const GONE_MS = 700; // a button that only moves is back on the page sooner than this
const COPIED_MS = 2500;
const ICONS = {
  download: "M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 16v3h14v-3",
  copy: "M9 4h10v12H9zM5 8v12h10",
  busy: "M12 4a8 8 0 1 1-8 8",
  copied: "m5 13 4 4L19 7",
};

const controls = new Map();
let failure = null;

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
// bench/web/clicks.js keeps this mark on the page until the run that an edit started has ended.
const isEditOnItsWay = () => document.documentElement.hasAttribute("data-edit-pending");
const isRunning = () => !document.querySelector("[data-test-script-state=notRunning]");

export default function (component) {
  const split = component.data.indexOf(10);
  const header = JSON.parse(new TextDecoder().decode(component.data.subarray(0, split)));
  if (!controls.has(header.key)) controls.set(header.key, new Control("text" in header));
  controls.get(header.key).render(component, header, component.data.subarray(split + 1));
}

class Control {
  #header = null;
  #send = null;
  #request = null; // which is open
  #hasFocus = false;
  #state = "ready";

  constructor(isCopy) {
    this.button = make("button", { type: "button", className: "pd-button" });
    this.button.innerHTML =
      '<svg viewBox="0 0 24 24" aria-hidden="true"><path/></svg><span aria-live="polite"></span>';
    this.button.onclick = () => this.#click();
    this.element = this.button;
    if (isCopy) {
      this.title = make("p", { className: "pb-text pb-title" });
      this.text = make("code");
      this.element = make("div", { className: "pd-copy" });
      this.element.setAttribute("role", "group");
      this.element.append(this.title, this.text, this.button);
    }
  }

  render({ parentElement, setStateValue }, header, part) {
    if (!parentElement.isConnected) return;
    this.#header = header;
    this.#send = (request) => setStateValue("request", request);
    if (this.element.parentNode !== parentElement) {
      // The component in this place may have been another control's.
      parentElement.querySelector(".pd-copy, .pd-button")?.remove();
      parentElement.append(this.element);
      const isFocusLost = this.#hasFocus && document.activeElement === document.body;
      if (isFocusLost) this.button.focus({ preventScroll: true });
    }
    this.#draw();
    if (header.answer) this.#receive(header.answer, part);
  }

  #draw(state = this.#state) {
    const { label, copied, isPrimary, title, text } = this.#header;
    const write = (node, words) => node.textContent === words || node.replaceChildren(words);
    this.#state = state;
    this.button.classList.toggle("pd-primary", Boolean(isPrimary));
    this.button.setAttribute("aria-busy", state === "busy");
    const icon = ICONS[state] ?? (this.text ? ICONS.copy : ICONS.download);
    this.button.querySelector("path").setAttribute("d", icon);
    write(this.button.lastChild, state === "copied" ? copied : label);
    if (!this.text) return;
    this.element.setAttribute("aria-label", title);
    write(this.title, title);
    write(this.text, text);
  }

  async #click() {
    if (this.#state === "busy") return;
    failure?.remove();
    this.#hasFocus = document.activeElement === this.button;
    this.#draw("busy");
    try {
      const followsEdit = isEditOnItsWay();
      const content = this.#fetch(followsEdit);
      if (this.text) await this.#copy(content, followsEdit);
      else save(await content, this.#header);
      this.#draw(this.text ? "copied" : "ready");
      await pause(COPIED_MS);
      if (this.#state === "copied") this.#draw("ready");
    } catch (error) {
      this.#draw("ready");
      showFailure(`${this.#header.failed} ${error.message}`, this.#header.close);
    }
    if (this.#state !== "busy") this.#hasFocus = false;
  }

  /** Resolves to the content's parts, or rejects with the reason in the reader's words. */
  async #fetch(followsEdit) {
    // A run that starts during the last one's callbacks can cut them short, and lose the edit.
    while (isEditOnItsWay()) await pause(CHECK_MS);
    const request = { id: Math.random().toString(36), followsEdit, parts: [], start: 0 };
    this.#request = request;
    if (this.element.isConnected) this.#ask();
    let seenAt = performance.now();
    let isAsked = this.element.isConnected;
    while (this.#request === request && performance.now() - seenAt < GONE_MS) {
      await pause(CHECK_MS);
      if (this.element.isConnected || isRunning()) seenAt = performance.now();
      // Streamlit forgets the state of a component that was away for a run.
      if (!isAsked && this.element.isConnected && this.#request === request) this.#ask();
      isAsked = this.element.isConnected;
    }
    const problem = this.#request === request ? this.#header.gone : request.problem;
    this.#request = null;
    if (problem) throw new Error(problem);
    return request.parts;
  }

  #ask() {
    const { id, start, followsEdit } = this.#request;
    this.#send({ id, start, followsEdit });
  }

  /** Every run repeats its answer until the request is withdrawn, so most repeats are ignored. */
  #receive({ id, start, size, problem }, part) {
    const request = this.#request;
    if (request?.id !== id) return;
    if (start === 0) Object.assign(request, { parts: [], start }); // a new server starts again
    if (start !== request.start) return;
    request.parts.push(new Blob([part]));
    Object.assign(request, { start: start + part.length, problem });
    if (request.start < size) return this.#ask();
    this.#request = null;
    this.#send(null);
  }

  /** Browsers open the clipboard only during a click, or for a short time after it. */
  async #copy(content, followsEdit) {
    const shown = this.#header.text;
    const blob = content.then((parts) => new Blob(parts, { type: "text/plain" }));
    const isShownCopied = !followsEdit && this.#copySelection();
    const isPromised = !isShownCopied && promiseToClipboard(blob);
    const text = await (await blob).text();
    if ((isShownCopied && text === shown) || (await isPromised) || this.#copySelection()) return;
    getSelection().selectAllChildren(this.text);
    throw new Error(this.#header.denied);
  }

  /** This way also works on plain http, and in a frame that is denied the clipboard interface. */
  #copySelection() {
    const supply = (event) => {
      event.clipboardData.setData("text/plain", this.#header.text);
      event.preventDefault();
    };
    getSelection().selectAllChildren(this.text);
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    getSelection().removeAllRanges();
    return isCopied;
  }
}

/** Safari takes text that comes after the click only if it was promised during the click. */
async function promiseToClipboard(blob) {
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return false;
  }
}

function save(parts, { fileName, mediaType }) {
  const href = URL.createObjectURL(new Blob(parts, { type: mediaType }));
  make("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  window.dispatchEvent(new CustomEvent("pumpbench-download"));
}

function showFailure(words, closeLabel) {
  failure?.remove();
  failure = make("div", { className: "pd-failure" });
  failure.setAttribute("role", "alert");
  const onclick = () => failure.remove();
  failure.append(words, make("button", { type: "button", textContent: closeLabel, onclick }));
  document.body.append(failure);
}

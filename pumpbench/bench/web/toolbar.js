// The toolbar of every page, with its dialogs and messages.

import { gallery, linkForm, sharing, unitChoices } from "./dialogs.js";
import { box, el, patch } from "./dom.js";
import { isFramed, mayLoseDownloads, resumeFrame, unframed } from "./embedding.js";
import { icon } from "./icons.js";
import { historyStep } from "./keyboard.js";
import { addressWith, contentOf, copyText, download, isLocal, keepInAddress } from "./transfer.js";

const NEWS_MS = 5000; // a fault stays until it is closed
const OFFER_MS = 12000;
// The clipboard and the file picker open only during a real click, so nothing may hold it back.
const NEEDS_THE_CLICK = { "data-needs-click": true };
const TEXT_FIELDS = "textarea, input:not([type=range], [type=checkbox])";

export class Toolbar {
  #state = null;
  #path = null; // of the page that the state describes
  #isBench = false;
  #revision = null;
  #toast = null;
  #toastTimer = 0;
  #openDialog = null;

  constructor(queue, { send, settle }) {
    resumeFrame();
    this.queue = queue;
    this.send = send;
    this.settle = settle;
    this.bar = box("div", "pb-toolbar");
    this.toast = box("div", "pb-toast");
    this.dialog = box("dialog", "pb-dialog");
    this.picker = Object.assign(box("input", ""), { type: "file", hidden: true });
    this.picker.accept = ".json,.txt,.url,application/json";
    this.picker.onchange = () => this.#upload();
    this.picker.oncancel = () => {
      if (this.picker.dataset.kind === "open") this.#offerPasting();
      delete this.picker.dataset.kind;
    };
    this.dialog.onclick = (event) => {
      if (event.target === this.dialog) this.dialog.close(); // on the backdrop
    };
    this.element = box("div", "", this.bar, this.toast, this.dialog, this.picker);
    window.addEventListener("keydown", (event) => this.#shortcut(event));
    window.addEventListener("paste", (event) => this.#paste(event));
  }

  show(state, { isBench, revision }) {
    this.#state = state;
    this.#path = window.location.pathname;
    this.#isBench = isBench;
    document.documentElement.lang = state.language;
    this.keepAddress();
    if (revision !== this.#revision) {
      this.#revision = revision;
      this.#tell(state.message?.control ? null : state.message);
    }
    patch(this.bar, this.#buttons());
    if (this.dialog.open && !this.queue.commands.length) this.#drawDialog();
  }

  /** While another page loads, this one's parameters stay out: a reload would take them for its. */
  keepAddress() {
    if (!this.#state) return;
    const { query, commonQuery } = this.#state;
    keepInAddress(window.location.pathname === this.#path ? query : commonQuery);
  }

  async saveLibrary() {
    download(await this.queue.ask({ kind: "library" }));
    this.mindDownload();
  }

  openLibrary() {
    this.#pick("openLibrary");
  }

  #buttons() {
    const { words, canUndo, canRedo, isPinned, language, languages } = this.#state;
    const button = (name, onclick, { label = words[name], isNamed = false, ...more } = {}) =>
      el(
        "button",
        { key: name, type: "button", title: label, "aria-label": label, onclick, ...more },
        icon(name),
        el("span", { class: !isNamed && "pb-optional" }, label),
      );
    const command = (kind, more) => button(kind, () => this.send({ kind }), more);
    const known = Object.keys(languages);
    const other = known[(known.indexOf(language) + 1) % known.length];
    const pin = { label: isPinned ? words.unpin : words.pin, "aria-pressed": String(isPinned) };
    const preferences = [
      button("units", () => this.#showUnits(), { isNamed: true }),
      button("language", () => this.#prefer({ lang: other }), {
        label: languages[other],
        lang: other,
        isNamed: true,
      }),
    ];
    if (!this.#state.hasBenchTools) {
      // A frame has no address bar from which to keep one's answers.
      const copy =
        isFramed && button("copy", () => this.#copyPage(), { ...NEEDS_THE_CLICK, isNamed: true });
      return [el("span"), el("div", null, copy, preferences)];
    }
    return [
      el(
        "div",
        null,
        button("examples", () => this.#showGallery(), { isNamed: true }),
        command("undo", { disabled: !canUndo }),
        command("redo", { disabled: !canRedo }),
        command("reset"),
        this.#isBench && command("pin", { ...pin, isNamed: true }),
      ),
      el(
        "div",
        null,
        button("copy", () => this.#copyLink(), NEEDS_THE_CLICK),
        button("qr", async () => this.showCode(await this.#link())),
        button("save", () => this.#save()),
        button("open", () => this.#pick("open"), NEEDS_THE_CLICK),
        preferences,
      ),
    ];
  }

  #shortcut(event) {
    const isTyping = event.target.matches?.(TEXT_FIELDS);
    const kind = historyStep(event);
    if (!kind || isTyping || !this.#isBench || !this.#state.hasBenchTools) return;
    event.preventDefault();
    this.send({ kind });
  }

  #prefer(value) {
    this.send({ kind: "prefer", value });
  }

  #showGallery() {
    this.#open("examples", () =>
      gallery(this.#state.examples, (value) => {
        this.dialog.close();
        this.send({ kind: "example", value });
      }),
    );
  }

  #showUnits() {
    this.#open("units", () => unitChoices(this.#state.unitChoices, (value) => this.#prefer(value)));
  }

  /** Resolves once the address and the link hold all that is on the screen. */
  async #catchUp() {
    await this.settle();
    await this.queue.ask({ kind: "link" });
  }

  async #link() {
    await this.#catchUp();
    return unframed(addressWith(this.#state.linkQuery));
  }

  #copyLink() {
    this.#copy(this.#link(), this.#state.words.copied);
  }

  /** Copies the address with all that the visitor filled in, such as their answers. */
  #copyPage() {
    const link = this.#catchUp().then(() => unframed(window.location.href));
    this.#copy(link, this.#state.words.copiedPage);
  }

  async #copy(link, copied) {
    const { notCopied, localOnly } = this.#state.words;
    if (!(await copyText(link))) return this.showCode(await link, notCopied);
    this.#tell({ text: isLocal() ? `${copied} ${localOnly}` : copied });
  }

  async showCode(address, note) {
    const link = unframed(address);
    const code = await this.queue.ask({ kind: "qr", link });
    this.#open("qr", () => sharing(link, code, this.#state.words, note));
  }

  async #save() {
    await this.settle();
    download(await this.queue.ask({ kind: "scenario" }));
    this.mindDownload();
  }

  /** Warns that a course page may have blocked the download that has just begun. */
  mindDownload() {
    if (!mayLoseDownloads || !this.#state) return;
    const { framedDownload: text, copy: label } = this.#state.words;
    this.#tell({ text, stays: true, offer: { label, onclick: () => this.#copyPage() } });
  }

  warn(name) {
    this.#tell({ text: this.#state.words[name], isFault: true });
  }

  #pick(kind) {
    this.picker.dataset.kind = kind;
    this.picker.click();
  }

  /** Whoever closes the file picker with no file may have come with a link. */
  #offerPasting() {
    const { words } = this.#state;
    const onclick = () => {
      this.#tell(null);
      this.#open("pasteLink", () => linkForm(words, (text) => this.#openLink(text)));
    };
    this.#tell({ text: words.hasLink, offer: { label: words.pasteLink, onclick } });
  }

  #paste({ target, clipboardData, defaultPrevented }) {
    const text = clipboardData?.getData("text/plain") ?? "";
    const isTaken = defaultPrevented || target.closest?.(`${TEXT_FIELDS}, canvas`);
    if (this.#state?.hasBenchTools && !isTaken && /https?[:%]/i.test(text)) this.#openLink(text);
  }

  #openLink(text) {
    this.dialog.close();
    this.send({ kind: "openLink", value: text.slice(0, this.#state.maxFileBytes) });
  }

  async #upload() {
    const [file] = this.picker.files;
    if (!file) return;
    const kind = this.picker.dataset.kind ?? "open";
    const value = await contentOf(file, this.#state.maxFileBytes);
    delete this.picker.dataset.kind;
    this.picker.value = ""; // so that the same file can be opened again
    this.send({ kind, value, name: file.name });
  }

  #open(name, content) {
    this.#openDialog = { name, content };
    this.#drawDialog();
    if (!this.dialog.open) this.dialog.showModal();
  }

  #drawDialog() {
    const { name, content } = this.#openDialog;
    const title = this.#state.words[name];
    const close = this.#closing(() => this.dialog.close());
    this.dialog.ariaLabel = title;
    patch(this.dialog, [
      el("div", { key: name }, el("header", null, el("h2", null, title), close), content()),
    ]);
  }

  #closing(onclick) {
    const label = this.#state.words.close;
    return el("button", { type: "button", "aria-label": label, onclick }, icon("close"));
  }

  #tell(message) {
    if (!message && !this.#toast) return;
    clearTimeout(this.#toastTimer);
    this.#toast = message;
    const dismiss = () => this.#tell(null);
    const stays = message?.isFault || message?.stays;
    if (message && !stays)
      this.#toastTimer = setTimeout(dismiss, message.offer ? OFFER_MS : NEWS_MS);
    const tone = message?.isFault ? "pb-danger" : "pb-hint";
    patch(this.toast, [
      message &&
        el(
          "div",
          { class: tone, role: message.isFault ? "alert" : "status" },
          el("p", { class: "pb-text" }, message.text),
          message.offer &&
            el(
              "button",
              { type: "button", onclick: message.offer.onclick },
              el("u", null, message.offer.label),
            ),
          this.#closing(dismiss),
        ),
    ]);
  }
}

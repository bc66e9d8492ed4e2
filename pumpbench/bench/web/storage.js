// Keeps the entries that Python sends, and gives them back after a reload or a server's restart.
// See visitor/storage.py for what they hold, and bench/stored.py for how changes are numbered.

import { frameName, isLeaving } from "./embedding.js";

const PREFIX = "pumpbench.1."; // with the version of the entries' format
const MOST_CHARACTERS = 15_000_000; // in one message; Streamlit refuses 25 MB
const WORTH_A_WARNING = /^(work\.|library\.|page\.|pin$)/;

export class Storage {
  /** The number of the last change that is here. */
  held = 0;
  #tab = new Area("sessionStorage", `${PREFIX}tab${frameName}.`);
  #browser = new Area("localStorage", `${PREFIX}browser.`);
  #hasToldOfDenial = false;

  /** Returns the entries for a new session, without the largest if a message cannot hold all. */
  handOver() {
    this.held = 0;
    const entries = [...this.#browser.read(), ...this.#tab.read()];
    entries.sort(([, one], [, other]) => one.length - other.length);
    let room = MOST_CHARACTERS;
    const fits = ([, text]) => {
      room -= text.length;
      return room >= 0;
    };
    return Object.fromEntries(entries.filter(fits));
  }

  /** Whether a reply with earlier changes was lost. */
  lacksChangesBefore({ since }) {
    return since > this.held;
  }

  /** Writes a reply's changes, and returns the name of the words for what went wrong, if any. */
  take(changes) {
    if (isLeaving || changes.until <= this.held || this.lacksChangesBefore(changes)) return null;
    const isFirst = this.held === 0; // the visitor has done nothing yet
    this.held = changes.until;
    const failed = [
      [this.#tab, changes.tab],
      [this.#browser, changes.browser],
    ].filter(([area, texts]) => area.write(texts).some((name) => WORTH_A_WARNING.test(name)));
    if (failed.some(([area]) => !area.isDenied)) return "storageFull";
    if (!failed.length || isFirst || this.#hasToldOfDenial) return null;
    this.#hasToldOfDenial = true;
    return "storageDenied";
  }
}

/** The tab's or the browser's storage. What it refuses stays in memory, for a server's restart. */
class Area {
  #store = null;
  #prefix;
  #refused = new Map();

  constructor(kind, prefix) {
    this.#prefix = prefix;
    try {
      this.#store = window[kind];
    } catch {
      // A browser may deny storage, above all to another site's frame.
    }
  }

  get isDenied() {
    return !this.#store;
  }

  read() {
    const keys = Object.keys(this.#store ?? {}).filter((key) => key.startsWith(this.#prefix));
    const stored = keys.map((key) => [key.slice(this.#prefix.length), this.#store.getItem(key)]);
    return [...stored, ...this.#refused].filter(([, text]) => text);
  }

  /** Returns the names of the texts that were refused. An empty one stands for too large a text. */
  write(texts) {
    const changes = Object.entries(texts);
    // All old values go first, which makes room, and leaves none to pass for a refused new one.
    let hasFreed = false;
    for (const [name, text] of changes) {
      const old = this.#store?.getItem(this.#prefix + name) ?? "";
      hasFreed ||= name.startsWith("work.") && old.length > (text?.length ?? 0);
      this.#store?.removeItem(this.#prefix + name);
      this.#refused.delete(name);
    }
    const waiting = hasFreed ? [...this.#refused] : [];
    for (const [name, text] of [...changes, ...waiting]) if (text !== null) this.#put(name, text);
    return Object.keys(texts).filter((name) => this.#refused.has(name));
  }

  #put(name, text) {
    this.#refused.set(name, text);
    if (!text || !this.#store) return;
    try {
      this.#store.setItem(this.#prefix + name, text);
      this.#refused.delete(name);
    } catch {
      // It is full.
    }
  }
}

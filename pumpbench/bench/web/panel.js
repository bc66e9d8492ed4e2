// The controls that Python described. Typed numbers go to Python as text, to be read there.

import { box, el, patch } from "./dom.js";
import { historyStep } from "./keyboard.js";
import { plain, withUnit } from "./numbers.js";

export class Panel {
  #drafts = new Map(); // text that is being typed, or was refused
  #message = null;
  #drawn = new WeakMap();
  #isPressed = false;
  #hasHistory = false;

  constructor(player, toolbar, redraw, className) {
    this.player = player;
    this.toolbar = toolbar;
    this.redraw = redraw;
    this.element = box("div", className);
    const ending = (act) => () => {
      if (!this.#isPressed) return;
      this.#isPressed = false;
      act.call(player);
    };
    window.addEventListener("pointerup", ending(player.release));
    window.addEventListener("pointercancel", ending(player.cancel));
    // A finger leaves the focus in the field, whose text would then be sent after what it did next.
    const sendOthers = ({ target }) => {
      for (const id of this.#drafts.keys()) if (id !== target.dataset?.field) this.#submit(id);
    };
    window.addEventListener("pointerdown", sendOthers, true);
  }

  receive({ message, hasBenchTools }) {
    this.#message = message;
    this.#hasHistory = hasBenchTools;
    if (this.player.queue.commands.length) return;
    for (const [id, draft] of this.#drafts) {
      const isRefused = message?.isFault && message.control === id;
      if (draft.isSent && !isRefused) this.#drafts.delete(id);
    }
  }

  draw(items) {
    patch(this.element, this.#items(items));
  }

  #items(items) {
    return items.flatMap((item) => [this.#item(item), this.#messageAbout(item)]);
  }

  #item(item) {
    if (item.type === "group") {
      const badge = item.badge && el("span", { class: "pb-badge" }, String(item.badge));
      return el(
        "details",
        { key: item.id, "data-group": item.id, atFirst: { open: Boolean(item.isOpen) } },
        el("summary", null, el("span", null, item.label), badge),
        el("div", null, this.#items(item.items)),
      );
    }
    // A control is described again only when it shows something new, since most do not.
    const value = item.type === "number" ? this.player.value(item.id) : null;
    const state = `${value} ${this.#drafts.get(item.id)?.text} ${this.#isRefused(item)}`;
    if (this.#drawn.get(item)?.state !== state || this.player.isMovingAt(item.id)) {
      this.#drawn.set(item, { state, node: this.#control(item) });
    }
    return this.#drawn.get(item).node;
  }

  #messageAbout({ id, type }) {
    const message = this.#message;
    if (message?.control !== id || type === "group") return null;
    const tone = message.isFault ? "pb-danger" : "pb-hint";
    return el("p", { key: `${id} message`, class: `pb-text ${tone}`, role: "alert" }, message.text);
  }

  #isRefused({ id }) {
    return Boolean(this.#message?.isFault) && this.#message.control === id;
  }

  #control(item) {
    const { id: key, label, tone } = item;
    const act = (value) => this.player.send({ kind: "act", control: key, value });
    const button = (onclick) =>
      el("button", { key, type: "button", "data-tone": tone, onclick }, label);
    switch (item.type) {
      case "number":
        return this.#number(item);
      case "select":
        return this.#select(item, act);
      case "text":
        return el(
          "label",
          { key, class: `pb-row ${item.unit ? "" : "pb-wide"}` },
          el("span", null, label),
          this.#field(item, item.value, "act"),
          item.unit && el("span", { class: "pb-unit" }, item.unit),
        );
      case "toggle": {
        const onchange = (event) => act(event.target.checked);
        const input = el("input", { type: "checkbox", checked: item.value, onchange });
        return el("label", { key, class: "pb-toggle" }, input, label);
      }
      case "button":
        return button(() => {
          // A second click must not remove the part that has moved into the first one's place.
          if (!this.player.queue.commands.some(({ control }) => control === key)) act(null);
        });
      case "tool":
        return button(() => this.toolbar[key]());
      default:
        return el("p", { key, class: "pb-text pb-about", "data-tone": tone }, label);
    }
  }

  #number(item) {
    const value = this.player.shownValue(item.id);
    const text = plain(value, Math.abs(value) < 0.01 ? 3 : 6); // which then fits its field
    return el(
      "div",
      { key: item.id, class: "pb-number" },
      el(
        "label",
        { class: "pb-row" },
        el("span", null, item.label),
        this.#field(item, text, "type"),
        el("span", { class: "pb-unit" }, item.unit),
      ),
      item.stops !== null && this.#slider(item, text),
    );
  }

  #slider({ id, fullLabel, unit }, text) {
    const { player } = this;
    const last = player.stops(id).length - 1;
    const position = player.position(id);
    return el("input", {
      type: "range",
      "data-control": id,
      "aria-label": fullLabel,
      "aria-valuetext": text && withUnit(text, unit),
      min: 0,
      max: last,
      value: String(position),
      class: !text && "pb-unset",
      style: `--filled: ${position / last}`,
      onpointerenter: () => player.hover(id),
      onpointerleave: () => player.hover(null),
      onfocus: () => player.attend(id),
      onblur: () => player.leave(id),
      onpointerdown: () => {
        this.#isPressed = true;
        player.attend(id);
      },
      oninput: (event) => {
        this.#drafts.delete(id);
        player.moveTo(id, Number(event.target.value));
        if (!this.#isPressed) player.releaseAfterPause();
      },
    });
  }

  #submit(id) {
    const draft = this.#drafts.get(id);
    if (!draft || draft.isSent) return;
    draft.isSent = true;
    this.player.send({ kind: draft.kind, control: id, value: draft.text });
  }

  #field(item, text, kind) {
    const { id } = item;
    const discard = (field) => {
      this.#drafts.delete(id);
      field.value = text;
      this.redraw();
    };
    // A phone's number pad has no minus sign, which levels and pressures need.
    const isPositive = kind === "type" && !(this.player.stops(id)?.[0] < 0);
    return el("input", {
      type: "text",
      "data-field": id,
      "aria-label":
        item.fullLabel && (item.unit ? `${item.fullLabel} (${item.unit})` : item.fullLabel),
      "aria-invalid": this.#isRefused(item) && "true",
      inputmode: isPositive && "decimal",
      autocomplete: "off",
      spellcheck: "false",
      value: this.#drafts.get(id)?.text ?? text,
      oninput: ({ target, inputType }) => {
        this.#drafts.set(id, { kind, text: target.value });
        if (inputType?.startsWith("history")) this.#submit(id); // undone from a menu, or by a shake
      },
      onblur: () => this.#submit(id),
      onkeydown: (event) => {
        if (event.key === "Enter") this.#submit(id);
        if (event.key === "Escape") discard(event.target);
        // The browser's own undo would change the text and leave the results as they are.
        const step = historyStep(event);
        if (!step) return;
        event.preventDefault();
        const draft = this.#drafts.get(id);
        const isTextOnly = draft && (!draft.isSent || this.#isRefused(item));
        if (isTextOnly && step === "undo") discard(event.target);
        else if (!isTextOnly && this.#hasHistory) this.player.send({ kind: step });
      },
    });
  }

  #select({ id, label, value, options, placeholder }, act) {
    const listed = (entries) => entries.map(([key, text]) => el("option", { value: key }, text));
    const groups = this.player.view.shared[options].map(([title, entries]) =>
      title ? el("optgroup", { label: title }, listed(entries)) : listed(entries),
    );
    const blank = value === null && el("option", { value: "", disabled: true }, placeholder);
    const onchange = (event) => act(event.target.value);
    return el(
      "label",
      { key: id, class: "pb-row pb-wide" },
      el("span", null, label),
      el("select", { "data-choice": id, value: value ?? "", onchange }, blank, groups),
    );
  }
}

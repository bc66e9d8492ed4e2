// What a lesson or a projector adds above the bench: its title, its tools and a lesson's card.

import { box, el, patch } from "./dom.js";
import { icon } from "./icons.js";
import { Panel } from "./panel.js";
import { addressWith } from "./transfer.js";

export class FocusBar {
  /** The class is still to predict the results. */
  isVeiled = false;
  #isShown = false;

  constructor(player, toolbar, redraw) {
    this.player = player;
    this.toolbar = toolbar;
    this.redraw = redraw;
    this.heading = box("div", "pb-focus-heading");
    this.tools = new Panel(player, toolbar, redraw, "pb-focus-tools");
    this.card = new Panel(player, toolbar, redraw, "pb-lesson");
    this.card.element.ariaLive = "polite";
    this.element = box("header", "pb-focus-bar", this.heading, this.tools.element);
    window.addEventListener("keydown", (event) => this.#shortcut(event));
  }

  draw(view, words, isPinned) {
    const { focus } = view;
    if (this.#isShown !== Boolean(focus)) this.isVeiled = Boolean(focus?.startsHidden);
    this.#isShown = Boolean(focus);
    this.tools.draw(focus?.tools ?? []);
    this.card.draw(focus?.card ?? []);
    if (!focus) return patch(this.heading, []);
    const button = (name, label, onclick, isPressed) => {
      const pressed = isPressed !== undefined && String(isPressed);
      const props = { key: name, type: "button", onclick, "aria-pressed": pressed };
      const isNamed = name === "eye";
      const named = isNamed ? props : { ...props, title: label, "aria-label": label };
      return el("button", named, icon(name), isNamed && label);
    };
    const isLecture = !focus.card.length;
    const veilLabel = this.isVeiled ? words.reveal : words.hide;
    patch(this.heading, [
      el("h1", null, focus.title || view.about.title),
      isLecture && button("eye", veilLabel, () => this.#toggleVeil()),
      isLecture && button("pin", isPinned ? words.unpin : words.pin, () => this.#pin(), isPinned),
      button("qr", words.qr, () => this.#share()),
      focus.isProjected &&
        document.fullscreenEnabled &&
        button("screen", words.fullScreen, toggleFullScreen),
    ]);
  }

  #toggleVeil() {
    this.isVeiled = !this.isVeiled;
    this.player.send({ kind: "veil", value: this.isVeiled }); // for a reload
  }

  #pin() {
    this.player.send({ kind: "pin" });
  }

  async #share() {
    await this.toolbar.settle();
    const { page, query } = this.player.view.focus.share;
    this.toolbar.showCode(addressWith(query, new URL(`./${page}`, window.location.href)));
  }

  #shortcut(event) {
    const focus = this.element.isConnected && this.player.view?.focus;
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    const act = { h: () => this.#toggleVeil(), p: () => this.#pin() }[event.key?.toLowerCase()];
    if (!focus || focus.card.length || !isPlain || !act || event.target.closest?.("dialog input"))
      return;
    // The projector's fields take only numbers, and one keeps the focus after it is typed in.
    event.preventDefault();
    if (event.target.type === "text") event.target.blur();
    act();
  }
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

// What the toolbar's dialogs hold.

import { el } from "./dom.js";
import { isLocal } from "./transfer.js";

export function gallery(examples, choose) {
  const card = ({ key, title, summary, source }) =>
    el(
      "button",
      { key, type: "button", "data-example": key, onclick: () => choose(key) },
      el("strong", null, title),
      el("span", null, summary),
      source && el("small", null, source),
    );
  return el("div", { class: "pb-gallery" }, examples.map(card));
}

export function unitChoices(choices, prefer) {
  const group = ({ parameter, label, options }) => {
    // A new system brings its own units of flow and power.
    const others = parameter === "units" ? { flow: null, power: null } : {};
    const option = ([value, name, checked]) => {
      const onchange = () => prefer({ ...others, [parameter]: value });
      const input = el("input", { type: "radio", name: parameter, checked, onchange });
      return el("label", null, input, name);
    };
    return el("fieldset", null, el("legend", null, label), options.map(option));
  };
  return el("div", { class: "pb-choices" }, choices.map(group));
}

export function linkForm(words, open) {
  const onsubmit = (event) => {
    event.preventDefault();
    open(event.target.elements.link.value);
  };
  const field = { name: "link", type: "text", inputmode: "url", autocomplete: "off" };
  return el(
    "form",
    { class: "pb-sharing", onsubmit },
    el("input", { ...field, required: true, autofocus: true, "aria-label": words.pasteLink }),
    el("button", { type: "submit" }, words.open),
  );
}

export function sharing(link, { image, problem }, words, note) {
  return el(
    "div",
    { class: "pb-sharing" },
    isLocal() && el("p", { class: "pb-text pb-warning" }, words.localOnly),
    image && el("img", { src: image, alt: words.qr }),
    problem && el("p", { class: "pb-text pb-warning" }, problem),
    note && el("p", { class: "pb-text pb-hint" }, note),
    el("input", {
      type: "text",
      readonly: true,
      "aria-label": words.link,
      value: link,
      onfocus: (event) => event.target.select(),
    }),
  );
}

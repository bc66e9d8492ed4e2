// Readouts, notices and tables.

import { el } from "./dom.js";
import { icon } from "./icons.js";
import { figure, UNKNOWN, withUnit } from "./numbers.js";

const ABOUT = "≈";

export function mainReadouts(view, frame, isVeiled) {
  const isShown = ({ key, isMain }) => view.focus?.results.includes(key) ?? isMain;
  return view.readouts.filter(isShown).map((item) => readout(item, frame, isVeiled));
}

/** Writes flow, head and efficiency after their `symbols`. Without symbols the text is for a
 * screen reader, so it has their labels and the warnings too. */
export function pointInBrief(view, frame, symbols = null) {
  const said = ({ key, label, unit }, index) => {
    const name = symbols?.[index] ?? label;
    const lead = frame.isEstimate(key) ? name.replace(/( =)?$/, ` ${ABOUT}`) : name;
    return `${lead} ${withUnit(figure(frame.number(key)), unit)}`;
  };
  const warnings = symbols ? [] : frame.notices().filter(({ severity }) => severity !== "hint");
  return [...view.readouts.slice(0, 3).map(said), ...warnings.map(({ text }) => text)].join(" · ");
}

export function notices(view, frame) {
  const note = !view.focus && view.about.note;
  return [
    ...frame.notices().map(({ severity, text }) =>
      el(
        "p",
        { class: `pb-text pb-${severity}`, "data-notice": severity },
        icon(severity),
        text.replace(/(\d) (?=%|m\b|ft\b)/g, "$1\u00a0"), // a unit stays with its number
      ),
    ),
    note && el("p", { class: "pb-text pb-about", key: "about" }, note),
  ];
}

export function details(view, frame, words) {
  const others = view.readouts.filter((item) => !item.isMain);
  return [
    el("h2", null, words.moreResults),
    el(
      "dl",
      { class: "pb-readouts" },
      others.map((item) => readout(item, frame)),
    ),
    view.scene.outlets.length > 1 && el("p", { class: "pb-text pb-about" }, words.branched),
    ...view.tables.flatMap((item) => [el("h2", null, item.title), table(item, frame)]),
    el("p", { class: "pb-text pb-about", key: "dashes" }, words.beyondData),
  ];
}

function readout({ key, label, unit, pinned }, frame, isVeiled = false) {
  const value = isVeiled ? Number.NaN : frame.number(key);
  const text = isVeiled ? "?" : figure(value);
  const symbol = text !== UNKNOWN && el("small", null, ` ${unit}`);
  const shown = el("span", { "data-readout": key }, text, symbol);
  const isShort = key === "npsh_margin_m" && value < 0;
  return el(
    "div",
    { key, class: isShort ? "pb-card pb-short" : "pb-card" },
    el("dt", null, label),
    el(
      "dd",
      null,
      !isVeiled && frame.isEstimate(key) ? asEstimate("span", shown) : shown,
      pinned &&
        el("span", { class: "pb-change", "data-change": key }, change(value, frame, pinned)),
    ),
  );
}

function change(value, frame, pinned) {
  const difference = value - frame.number(pinned);
  if (Number.isNaN(difference)) return "\u00a0"; // which keeps its line
  if (Math.abs(difference) <= 1e-5 * Math.abs(value)) return "± 0";
  return `${difference > 0 ? "▲ +" : "▼ −"}${figure(Math.abs(difference))}`;
}

function table({ title, headings, rows }, frame) {
  const cell = (name) =>
    name === null ? el("td") : textCell(frame.text(name)) || numberCell(name, frame);
  const row = ({ name, cells, isInner }) =>
    el("tr", { class: isInner && "pb-inner" }, el("th", { scope: "row" }, name), cells.map(cell));
  const head = headings.map((heading) => el("th", { scope: "col" }, heading));
  return el(
    "div",
    { class: "pb-scroll", tabindex: 0, role: "group", "aria-label": title },
    el(
      "table",
      { class: "pb-table" },
      el("thead", null, el("tr", null, head)),
      el("tbody", null, rows.map(row)),
    ),
  );
}

function textCell(text) {
  return text && el("td", null, text);
}

function numberCell(name, frame) {
  const shown = (tag) => el(tag, { "data-readout": name }, figure(frame.number(name)));
  return frame.isEstimate(name) ? asEstimate("td", shown("span")) : shown("td");
}

function asEstimate(tag, shown) {
  return el(tag, { "data-estimate": "" }, el("small", null, `${ABOUT}\u202f`), shown);
}

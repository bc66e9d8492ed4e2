// The symbols of a pipe's fittings, spread along its level run.

import { el } from "../dom.js";
import { handle, settingOf } from "./handles.js";

const AT_THE_MOUTH = ["foot_valve", "entrance", "entrance_projecting"];
const PITCH = { least: 17, most: 44 };
const VALVE_PLACES = 1.4; // its caption is wider than a symbol
const BOW_TIE = "M-9-8 9 8V-8L-9 8z";
const BODIES = {
  check_valve: "M-7-8 6 0-7 8zM7-8V8",
  foot_valve: "M-9-8H3V8H-9zM-5-8V8M-1-8V8",
  entrance: "M-2-9H2V9H-2z",
  entrance_projecting: "M-5-9 3-6V6L-5 9z",
  exit: "M-3-6 5-9V9L-3 6z",
  reducer: "M-7-9 7-5V5L-7 9z",
  filter: "M0-10 10 0 0 10-10 0zM0-10V10",
};
const COLLAR = "M-3-7H3V7H-3z";
const SKETCHES = {
  elbow_90: "M-4 4H3V-4",
  elbow_45: "M-5 3H0L5-3",
  bend_90: "M-4 4Q4 4 4-4",
  bend_45: "M-5 3Q1 3 5-3",
  tee_run: "M-5 3H5M0 3V-4",
  tee_side: "M-5-3H5M0-3V4",
  tee_both_sides: "M3-5V5M3 0H-4",
};

export function fittingSymbols(pipe, player) {
  const parts = [...pipe.part.fittings];
  if (pipe.hasCheckValve) parts.push({ path: "check", kind: "check_valve", count: 1 });
  const lengths = pipe.points.slice(1).map((point, index) => distance(point, pipe.points[index]));
  const total = lengths.reduce((sum, length) => sum + length);
  const mouth = pipe.part.path === "suction.0" && parts.find((p) => AT_THE_MOUTH.includes(p.kind));
  const spread = parts.filter((part) => part !== mouth);

  // They keep to the level run, which stays put while a tank moves, unless it is too short.
  const room = lengths[1] - pipe.clear[0] - pipe.clear[1];
  const places = placesOf(spread);
  const roomy = Math.min(PITCH.most, room / places);
  const pitch = Math.min(Math.max(roomy, PITCH.least), total / (places + 1));
  const overflow = Math.max(0, pitch * places - room);
  const isSuction = pipe.part.path.startsWith("suction");
  const first = Math.max(0, lengths[0] + pipe.clear[0] - (isSuction ? overflow : 0));
  return [
    mouth && symbol(mouth, placeAt(pipe.points, lengths, 0), pipe.thickness, player),
    ...spread.map((part, index) => {
      const middle = placesOf(spread.slice(0, index)) + placesOf([part]) / 2;
      const place = placeAt(pipe.points, lengths, first + middle * pitch);
      return symbol(part, place, pipe.thickness, player);
    }),
  ];
}

function placesOf(parts) {
  return parts.reduce((sum, part) => sum + (part.isValve ? VALVE_PLACES : 1), 0);
}

function distance([x, y], [otherX, otherY]) {
  return Math.hypot(x - otherX, y - otherY);
}

function placeAt(points, lengths, along) {
  let left = along;
  let leg = 0;
  for (; leg < lengths.length - 1 && left >= lengths[leg]; leg++) left -= lengths[leg];
  const [[x, y], [toX, toY]] = points.slice(leg);
  const angle = Math.atan2(toY - y, toX - x);
  const run = Math.min(left, lengths[leg]);
  return { x: x + run * Math.cos(angle), y: y + run * Math.sin(angle), angle };
}

function symbol(part, { x, y, angle }, thickness, player) {
  const stretch = Math.max(1, (thickness + 6) / 15);
  const at = `translate(${x.toFixed(1)} ${y.toFixed(1)})`;
  const turned = `rotate(${Math.round((angle * 180) / Math.PI)}) scale(1 ${stretch.toFixed(2)})`;
  const title = part.name && el("title", null, part.name);
  // Captions hang below a level pipe, and stand beside an upright one.
  const isLevel = Math.abs(Math.sin(angle)) < 0.5;
  const reach = 9 * stretch + 10;
  const [captionX, captionY] = isLevel ? [0, reach] : [reach + 6, 0];
  const caption = (text, drop = 0) =>
    el("text", { class: "pb-small", x: captionX, y: captionY + 4 + drop }, text);
  if (part.isValve) {
    const path = `${part.path}.opening_pct`;
    const opening = player.value(path) / 100;
    return el(
      "g",
      { ...handle(player, path, "pb-valve"), transform: at },
      title,
      el("rect", { class: "pb-grip", x: -15, y: -36, width: 30, height: 62, rx: 8 }),
      el("g", { transform: turned }, valve(part.kind, opening)),
      caption(settingOf(player, path)),
    );
  }
  const sketch = SKETCHES[part.kind];
  const clogged = part.kind === "filter" && player.value(`${part.path}.clogged_pct`) / 100;
  const body = { d: BODIES[part.kind] ?? COLLAR, transform: turned };
  return el(
    "g",
    { key: part.path, class: "pb-fitting", transform: at },
    title,
    el("path", body),
    clogged && el("path", { ...body, class: "pb-clog", opacity: clogged }),
    sketch &&
      el("path", {
        class: "pb-sketch",
        d: sketch,
        transform: `translate(${captionX} ${captionY})`,
      }),
    part.count > 1 && caption(`×${part.count}`, sketch ? 13 : 0),
  );
}

function valve(kind, opening) {
  const top = (-13 - 11 * opening).toFixed(1);
  return [
    el("path", { class: "pb-body", d: BOW_TIE }),
    el("path", { class: "pb-shut", d: BOW_TIE, opacity: (1 - opening).toFixed(2) }),
    el("path", { class: "pb-stem", d: `M0 0V${top}` }),
    el("path", { class: "pb-wheel", d: `M-9 ${top}H9` }),
    kind === "globe_valve" && el("circle", { class: "pb-body", r: 4 }),
    kind === "angle_valve" && el("path", { class: "pb-body", d: "M0 0-5 9H5z" }),
  ];
}

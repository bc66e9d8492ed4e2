// Tanks, and the dimension between their surfaces.

import { el } from "../dom.js";
import { figure, withUnit } from "../numbers.js";
import { handle, settingOf } from "./handles.js";
import { TANK } from "./plan.js";

const LINE_HEIGHT = 13;
const LONGEST_NAME = 22;

export function tankBody({ part, x, surface }, player) {
  const { width, freeboard, depth } = TANK;
  const lid = isClosed(part, player) ? `q${-width / 2} -12 ${-width} 0z` : "";
  const wall = `M0 ${-freeboard}V${depth - 6}q0 6 6 6h${width - 12}q6 0 6-6V${-freeboard}${lid}`;
  return el(
    "g",
    { key: part.path, transform: `translate(${x.toFixed(1)} ${surface.toFixed(1)})` },
    el("rect", { class: "pb-liquid", width, height: depth, rx: 3 }),
    el("path", { class: "pb-surface", d: `M0 0H${width}` }),
    el("path", { class: "pb-wall", d: wall }),
  );
}

export function tankHandle(tank, scene, player) {
  const { part, x, surface, mouth, isFedFromAbove } = tank;
  const { width, freeboard, depth } = TANK;
  const path = `${part.path}.level_m`;
  const middle = width / 2 + (mouth[0] < x + width / 2 ? 10 : -10); // clear of the pipe
  const flow = scene.outlets.length > 1 && part.flow && player.frame.number(part.flow);
  const lines = [
    part.name.length > LONGEST_NAME ? `${part.name.slice(0, LONGEST_NAME - 1)}…` : part.name,
    isClosed(part, player) && settingOf(player, `${part.path}.pressure_kpa`),
    typeof flow === "number" && withUnit(figure(flow), scene.units.flow),
  ].filter(Boolean);
  const gap = isClosed(part, player) ? 13 : 8;
  const top = isFedFromAbove ? depth + 14 : -freeboard - gap - LINE_HEIGHT * (lines.length - 1);
  const caption = (text, index) => {
    const squeeze = text.length > 16 && {
      textLength: width + 12,
      lengthAdjust: "spacingAndGlyphs",
    };
    const place = { x: width / 2, y: top + index * LINE_HEIGHT, ...squeeze };
    const isFlow = typeof flow === "number" && index === lines.length - 1;
    const className = index ? `pb-small ${isFlow ? "pb-result" : ""}` : "pb-name";
    return el("text", { class: className, ...place }, text);
  };
  const arrows = "M0-7V7M-4-3 0-7 4-3M-4 3 0 7 4 3";
  const grip = { x: -3, y: -freeboard - 3, width: width + 6, height: freeboard + depth + 6, rx: 8 };
  return el(
    "g",
    { key: part.path, transform: `translate(${x.toFixed(1)} ${surface.toFixed(1)})` },
    lines.map(caption),
    el(
      "g",
      { ...handle(player, path, "pb-tank"), "aria-orientation": "vertical" },
      el("rect", { class: "pb-grip", ...grip }),
      el("text", { class: "pb-level", x: middle, y: 17 }, settingOf(player, path)),
      el("path", { class: "pb-arrows", d: arrows, transform: `translate(${middle} 31)` }),
    ),
  );
}

export function riseDimension({ source, tanks, width }, scene, frame) {
  if (tanks.length > 1) return null;
  const x = width - 20;
  const [from, to] = [source.surface, tanks[0].surface];
  const tip = (y, way) => `M${x - 3.5} ${y + 7 * way}L${x} ${y}L${x + 3.5} ${y + 7 * way}`;
  const way = Math.sign(to - from);
  const reach = (tank) => `M${tank.x + TANK.width + 4} ${tank.surface}H${x + 5}`;
  return el(
    "g",
    { key: "rise", class: "pb-dimension" },
    el("path", { class: "pb-extension", d: reach(source) + reach(tanks[0]) }),
    el("path", { d: `M${x} ${from}V${to}${tip(from, way)}${tip(to, -way)}` }),
    el(
      "text",
      { transform: `translate(${x + 14} ${(from + to) / 2}) rotate(-90)` },
      `Δz = ${withUnit(figure(frame.number(scene.rise)), scene.units.length)}`,
    ),
  );
}

function isClosed({ path }, player) {
  return player.value(`${path}.pressure_kpa`) !== 0;
}

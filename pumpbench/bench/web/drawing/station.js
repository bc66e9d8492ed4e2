// The pumps, their headers and their two gauges.

import { el } from "../dom.js";
import { clamp, figure, withUnit } from "../numbers.js";
import { handle, settingOf } from "./handles.js";
import { PUMP_RADIUS } from "./plan.js";

const VANES = [0, 72, 144, 216, 288];
const BUBBLES = [
  [-9, -5, 3],
  [-5, 7, 2.4],
  [-13, 3, 2],
  [-2, -10, 2],
];

/** The short lines that join the pumps to the pipes. */
export function stationLinks({ station, axis }, scene) {
  const { inlet, outlet, left, right, pumps } = station;
  const heights = scene.inParallel ? pumps.map(({ y }) => y) : [axis];
  return heights.map((y) => [
    [inlet, axis],
    [left, axis],
    [left, y],
    [right, y],
    [right, axis],
    [outlet, axis],
  ]);
}

export function pumpBodies({ station, axis }) {
  if (!station.pumps.length) {
    const cx = (station.left + station.right) / 2;
    return el("circle", { key: "none", class: "pb-no-pump", cx, cy: axis, r: PUMP_RADIUS });
  }
  return station.pumps.map(({ part, x, y }) =>
    el(
      "g",
      { key: part.path, transform: `translate(${x} ${y.toFixed(1)})` },
      el("path", { class: "pb-foot", d: "M-9 12-15 23H15L9 12z" }),
      el("circle", { class: "pb-casing", r: PUMP_RADIUS, fill: part.colour }),
    ),
  );
}

export function impellers({ station }, player) {
  return station.pumps.map(({ part, x, y }) => {
    const size = Math.min(player.value(`${part.path}.trim_ratio`), 1.1);
    const vane = (angle) => el("path", { d: "M3 0Q9 1 12-6", transform: `rotate(${angle})` });
    return el(
      "g",
      { key: part.path, transform: `translate(${x} ${y.toFixed(1)}) scale(${size})` },
      el(
        "g",
        { class: "pb-impeller", "data-turning": player.value(`${part.path}.speed_ratio`) },
        VANES.map(vane),
        el("circle", { r: 2.5 }),
      ),
    );
  });
}

export function pumpHandles({ station }, scene, player, words) {
  const { frame } = player;
  return station.pumps.map(({ part, x, y }, index) => {
    const speed = `${part.path}.speed_ratio`;
    const isIdle = frame.holds(`${part.path}.pump_idle`);
    const cavitates = frame.holds(`${part.path}.cavitation`);
    const number = station.pumps.length > 1 ? `${index + 1}: ` : "";
    const flow = isIdle ? words.idle : withUnit(figure(frame.number(part.flow)), scene.units.flow);
    const caption = scene.inParallel
      ? [
          el(
            "text",
            { class: "pb-small pb-start", x: 21, y: -9 },
            number + settingOf(player, speed, 4),
          ),
          el(
            "text",
            { class: `pb-small pb-start pb-result ${isIdle ? "pb-alarm" : ""}`, x: 21, y: 17 },
            flow,
          ),
        ]
      : el("text", { class: "pb-small", y: 36 }, number + settingOf(player, speed, 4));
    return el(
      "g",
      { key: part.path, transform: `translate(${x} ${y.toFixed(1)})` },
      caption,
      (cavitates || isIdle) &&
        el("circle", { class: "pb-alarm-ring pb-result", r: PUMP_RADIUS + 3 }),
      cavitates &&
        BUBBLES.map(([cx, cy, r]) => el("circle", { class: "pb-bubble pb-result", cx, cy, r })),
      el(
        "g",
        { ...handle(player, speed, "pb-pump") },
        el("title", null, part.name),
        el("circle", { class: "pb-grip", r: PUMP_RADIUS + 5 }),
      ),
    );
  });
}

export function gauges({ station, axis }, scene, frame) {
  const lift = Math.max(44, axis - Math.min(...station.pumps.map(({ y }) => y), axis) + 24);
  return scene.gauges.map(({ name, pressure }, index) => {
    const value = frame.number(pressure);
    const x = index ? station.outlet - 11 : station.inlet + 11;
    const turn = clamp(-70 + (200 * (value || 0)) / scene.fullScale, -135, 135);
    return el(
      "g",
      {
        key: pressure,
        class: "pb-gauge",
        transform: `translate(${x} ${(axis - lift).toFixed(1)})`,
      },
      el("title", null, name),
      el("path", { d: `M0 11V${lift - 5}` }),
      el("circle", { r: 11 }),
      Number.isFinite(value) &&
        el("path", { class: "pb-needle", d: "M0 2V-8", transform: `rotate(${turn.toFixed(0)})` }),
      el(
        "text",
        { class: "pb-small pb-result", y: -16 },
        withUnit(figure(value), scene.units.pressure),
      ),
    );
  });
}

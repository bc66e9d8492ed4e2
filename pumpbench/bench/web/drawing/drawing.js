// The installation, in three layers, so that the moving liquid repaints only one of them.

import { box, el, patch, zoomOf } from "../dom.js";
import { icon } from "../icons.js";
import { fittingSymbols } from "./fittings.js";
import { handle, listenForDrags, settingOf } from "./handles.js";
import { keepMoving } from "./motion.js";
import { pathOf, planOf } from "./plan.js";
import { gauges, impellers, pumpBodies, pumpHandles, stationLinks } from "./station.js";
import { riseDimension, tankBody, tankHandle } from "./tanks.js";

const LINK_THICKNESS = 7;

export class Drawing {
  #size = null;
  #plan = null;

  constructor(player, redraw) {
    this.player = player;
    this.canvas = box("div", "pb-canvas");
    this.dimensions = box("div", "pb-pipe-strip");
    this.element = box("div", "pb-drawing", this.canvas, this.dimensions);
    this.element.role = "group";
    new ResizeObserver(([{ contentRect }]) => {
      const zoom = zoomOf(this.canvas);
      this.#size = { width: contentRect.width / zoom, height: contentRect.height / zoom, zoom };
      redraw();
    }).observe(this.canvas);
    listenForDrags(this.element, player, () => ({
      plan: this.#plan,
      zoom: this.#plan.width / (this.#size.width * this.#size.zoom),
    }));
    keepMoving(this.canvas);
  }

  draw(words) {
    if (!this.#size?.width) return;
    const { player } = this;
    const { scene } = player.view;
    const plan = planOf(scene, player, this.#size);
    this.#plan = plan;
    const viewBox = `0 0 ${plan.width.toFixed(1)} ${plan.height.toFixed(1)}`;
    const unspoken = { viewBox, "aria-hidden": "true" };
    this.element.ariaLabel = words.drawing;
    patch(this.canvas, [
      el("svg", unspoken, background(plan, scene, player, words)),
      el("svg", { ...unspoken, class: "pb-moving" }, moving(plan, player)),
      el("svg", { viewBox, role: "none" }, foreground(plan, scene, player, words)),
    ]);
    patch(
      this.dimensions,
      plan.pipes.map(({ part }) => pipeDimensions(part, player)),
    );
  }
}

function background(plan, scene, player, words) {
  const links = [...plan.links, ...stationLinks(plan, scene)];
  const lines = [...links.map((points) => ({ points, thickness: LINK_THICKNESS })), ...plan.pipes];
  const strokes = (className, extra) =>
    el(
      "g",
      { class: className },
      lines.map(({ points, thickness }) =>
        el("path", { d: pathOf(points), "stroke-width": (thickness + extra).toFixed(1) }),
      ),
    );
  const label = { x: plan.width - 26, y: plan.axis - 4 };
  const hasRoom = plan.tanks.length === 1 && Math.abs(plan.tanks[0].surface + 15 - label.y) > 62;
  return [
    el("path", { class: "pb-axis", d: `M0 ${plan.axis}H${plan.width}` }),
    hasRoom && el("text", { class: "pb-small pb-end pb-faint", ...label }, words.pumpAxis),
    riseDimension(plan, scene, player.frame),
    el(
      "g",
      null,
      [plan.source, ...plan.tanks].map((tank) => tankBody(tank, player)),
    ),
    strokes("pb-pipe-walls", 3),
    strokes("pb-pipe-bores", 0),
    pumpBodies(plan),
  ];
}

function moving(plan, player) {
  const dots = ({ part, points, thickness }) => {
    const velocity = player.frame.number(part.velocity);
    const width = Math.min(thickness * 0.55, 7).toFixed(1);
    const props = { key: part.path, class: "pb-flow", d: pathOf(points), "stroke-width": width };
    return Math.abs(velocity) > 0 && el("path", { ...props, "data-velocity": velocity });
  };
  return [plan.pipes.map(dots), impellers(plan, player)];
}

function foreground(plan, scene, player, words) {
  const grip = ({ part, points, thickness }) =>
    el(
      "path",
      {
        key: `${part.path} grip`,
        class: "pb-pipe-grip",
        "data-pipe": part.path,
        d: pathOf(points),
        "stroke-width": thickness + 16,
      },
      el("title", null, part.name),
    );
  const badge = ({ part, corner: [x, y] }) =>
    el(
      "g",
      { key: `${part.path} badge`, class: "pb-pipe-badge", "aria-hidden": "true" },
      el("circle", { cx: x.toFixed(1), cy: y.toFixed(1), r: 8 }),
      el("text", { x: x.toFixed(1), y: (y + 4).toFixed(1) }, String(part.number)),
    );
  return [
    plan.pipes.filter(({ part }) => isDraggable(part, player)).map(grip),
    plan.pipes.map(badge),
    gauges(plan, scene, player.frame),
    plan.pipes.map((pipe) => el("g", { key: pipe.part.path }, fittingSymbols(pipe, player))),
    pumpHandles(plan, scene, player, words),
    [plan.source, ...plan.tanks].map((tank) => tankHandle(tank, scene, player)),
  ];
}

function isDraggable({ path }, player) {
  return player.isOffered(`${path}.length_m`) || player.isOffered(`${path}.diameter_mm`);
}

function pipeDimensions({ path, number, name }, player) {
  const pill = (key, arrows, sign) => {
    const sizePath = `${path}.${key}`;
    const props = {
      ...handle(player, sizePath, `pb-${arrows}`),
      title: player.control(sizePath).fullLabel,
    };
    return el("span", props, icon(arrows), `${sign} ${settingOf(player, sizePath)}`);
  };
  return el(
    "div",
    { key: path },
    el("span", { class: "pb-badge", title: name }, String(number)),
    pill("length_m", "across", "L"),
    pill("diameter_mm", "upright", "Ø"),
  );
}

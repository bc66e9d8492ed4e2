// The two charts, with their legends and tabs.

import { box, el, patch, zoomOf } from "./dom.js";
import { figure } from "./numbers.js";
import { Plot } from "./plot.js";

export class Charts {
  constructor(player, redraw) {
    this.player = player;
    this.upper = new Chart(redraw);
    this.lower = new Chart(redraw);
    this.tabs = box("div", "pb-tabs");
    this.head = box("section", "pb-chart pb-head pb-card", ...this.upper.parts);
    this.second = box("section", "pb-chart pb-second pb-card", this.tabs, ...this.lower.parts);
  }

  draw(view, frame, words, isAtRest) {
    const [head, ...others] = view.charts;
    const tab = ({ name, title }) => {
      const onclick = () => this.player.chooseChart(name);
      const pressed = String(name === this.player.chart);
      return el("button", { type: "button", "aria-pressed": pressed, onclick }, title);
    };
    patch(this.tabs, others.map(tab));
    const chosen = others.find(({ name }) => name === this.player.chart);
    this.upper.draw(head, frame, words, isAtRest);
    if (chosen) this.lower.draw(chosen, frame, words, isAtRest);
  }
}

class Chart {
  constructor(redraw) {
    this.plot = new Plot();
    this.legend = box("ul", "pb-legend");
    this.holder = box("div", "pb-plot", this.plot.element);
    this.holder.role = "img";
    this.plot.element.ariaHidden = "true";
    this.veil = box("p", "pb-veil");
    this.parts = [this.legend, this.holder, this.veil];
    new ResizeObserver(([{ contentRect }]) => {
      this.plot.resize(contentRect, zoomOf(this.holder));
      redraw();
    }).observe(this.holder);
  }

  draw(spec, frame, words, isAtRest) {
    const points = spec.traces.map((trace) => pointsOf(trace, frame));
    const named = spec.traces
      .filter((trace, index) => trace.legend && isDrawn(points[index]))
      .filter(({ legend }, index, all) => all.findIndex((one) => one.legend === legend) === index)
      .sort((first, second) => first.rank - second.rank);
    patch(this.legend, named.length ? named.map(legendItem) : [el("li", null, words.noData)]);
    patch(this.veil, [words.veil]);
    const axes = [spec.layout.yaxis, spec.layout.xaxis].map(({ title }) => title.text).join(" × ");
    const shown = named.map(({ legend }) => legend).join(", ") || words.noData;
    this.holder.ariaLabel = `${axes}: ${shown}`;
    this.plot.show(spec, points, isAtRest);
  }
}

function pointsOf(trace, frame) {
  const x = Array.from(frame.points(trace.x));
  const y = Array.from(frame.points(trace.y));
  const { tag } = trace;
  if (!tag) return { x, y };
  const label = tag.text ?? `${figure(frame.number(tag.percent), 2)} %`;
  const known = x.flatMap((flow, index) => (Number.isFinite(flow + y[index]) ? index : []));
  const place = known[Math.floor(tag.along * (known.length - 1))];
  return { x, y, text: x.map((_, index) => (index === place ? label : "")) };
}

function isDrawn({ x, y }) {
  return y.some((value, index) => Number.isFinite(value + x[index]));
}

const legendItems = new WeakMap();

function legendItem(trace) {
  if (!legendItems.has(trace)) {
    const { opacity } = trace.style;
    const attributes = { viewBox: "0 0 24 12", "aria-hidden": "true", opacity };
    const item = el(
      "li",
      { key: trace.x },
      el("svg", attributes, swatch(trace.style)),
      trace.legend,
    );
    legendItems.set(trace, item);
  }
  return legendItems.get(trace);
}

function swatch({ line, marker, fillcolor }) {
  if (fillcolor) return el("rect", { width: 24, height: 12, fill: fillcolor });
  if (marker) {
    const isOpen = marker.symbol?.endsWith("open");
    const [fill, stroke] = isOpen ? ["none", marker.color] : [marker.color, marker.line?.color];
    return el("circle", { cx: 12, cy: 6, r: 4.5, fill, stroke, "stroke-width": 1.5 });
  }
  return el("path", {
    d: "M0 6H24",
    stroke: line.color,
    "stroke-width": line.width,
    "stroke-dasharray": line.dash === "dot" ? "3 3" : line.dash,
  });
}

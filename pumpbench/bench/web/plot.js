// One Plotly chart. Plotly draws it, and draws it again whenever the bench comes to rest.
//
// In between, the shapes that Plotly drew are moved directly. Its own `animate` re-reads every
// trace in every frame, which is nine tenths of a frame's time and too slow for several pumps.
// If a shape is not where it is expected, Plotly draws that frame too.

const MARGIN = { l: 52, r: 10, t: 4, b: 38 };
const OUT_OF_SIGHT = [-999, -999];

let Plotly = null;

export function loadPlotly(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = () => {
      Plotly = window.Plotly;
      resolve();
    };
    script.onerror = reject;
    document.head.append(script);
  });
}

export class Plot {
  element = document.createElement("div");
  #spec = null;
  #shape = "";
  #size = null;
  #drawn = { shape: "", size: null, points: [] };
  #isMovedByHand = false;

  resize({ width, height }, zoom) {
    const sides = Object.entries(MARGIN).map(([side, size]) => [side, Math.round(size * zoom)]);
    const margin = Object.fromEntries(sides);
    const size = { width: Math.floor(width), height: Math.floor(height), margin, zoom };
    this.#size = height > margin.t + margin.b + 10 ? size : null;
  }

  show(spec, points, isAtRest) {
    if (!Plotly || !this.#size) return;
    if (spec !== this.#spec) [this.#spec, this.#shape] = [spec, JSON.stringify(spec)];
    const drawn = this.#drawn;
    this.#drawn = { shape: this.#shape, size: this.#size, points };
    if (drawn.shape !== this.#shape || drawn.size !== this.#size) return this.#redraw(points);
    const moved = points.flatMap((now, index) => (areSame(now, drawn.points[index]) ? [] : index));
    this.#isMovedByHand ||= moved.length > 0;
    if (
      isAtRest ? this.#isMovedByHand : !moved.every((index) => this.#move(index, points[index]))
    ) {
      this.#redraw(points);
    }
  }

  #redraw(points) {
    const { traces, config } = this.#spec;
    const { width, height, margin, zoom } = this.#size;
    const layout = structuredClone(this.#spec.layout);
    for (const axis of [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, {
        gridcolor: "rgba(125, 136, 150, 0.2)",
        zerolinecolor: "#7d8896",
        hoverformat: ".3r",
      });
    }
    // A long title, as the Portuguese for head is, must fit beside a low chart.
    const { title } = layout.yaxis;
    const room = (height - margin.b) / (0.48 * title.text.length);
    title.font = { size: Math.min(13 * zoom, room) };
    layout.xaxis.title.font = { size: 13 * zoom };
    Object.assign(layout, {
      width,
      height,
      margin: { ...margin, autoexpand: false },
      showlegend: false,
      hovermode: "closest",
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font: { family: getComputedStyle(this.element).fontFamily, size: 12 * zoom },
    });
    const data = traces.map((trace, index) => ({
      type: "scatter",
      uid: `n${index}`,
      name: trace.legend,
      showlegend: traces.findIndex(({ legend }) => legend === trace.legend) === index,
      ...enlarged(trace.style, zoom),
      ...withShapes(trace.style, points[index], layout),
    }));
    for (const { line } of data) if (line) line.simplify = false; // as a drag draws every point
    this.#isMovedByHand = false;
    Plotly.react(this.element, data, layout, config);
  }

  /** Moves a trace's shapes. Returns false if it needs a shape that has not been drawn. */
  #move(index, { x, y, text }) {
    const { mode } = this.#spec.traces[index].style;
    const shapes = (name) => this.element.querySelectorAll(`.tracen${index} ${name}`);
    const { xaxis, yaxis } = this.#spec.layout;
    const { margin } = this.#size;
    const width = this.#size.width - margin.l - margin.r;
    const height = this.#size.height - margin.t - margin.b;
    const pixels = x.map((flow, at) => {
      const place = [share(flow, xaxis) * width, (1 - share(y[at], yaxis)) * height];
      return place.every(Number.isFinite)
        ? place.map((pixel) => Math.round(100 * pixel) / 100)
        : null;
    });
    const last = pixels.at(-1);
    if (mode === "markers") {
      const isInside =
        last && last[0] >= 0 && last[0] <= width && last[1] >= 0 && last[1] <= height;
      const [marker] = shapes(".point");
      marker?.setAttribute("transform", `translate(${isInside ? last : OUT_OF_SIGHT})`);
      if (isInside) marker?.removeAttribute("display"); // as Plotly hides one off its axes
      return Boolean(marker) || !isInside;
    }
    const path = pixels
      .map((pixel, at) => (pixel ? `${pixels[at - 1] ? "L" : "M"}${pixel}` : ""))
      .join("");
    const lines = shapes(".js-line");
    for (const area of shapes(".js-fill")) area.setAttribute("d", path);
    for (const [at, line] of lines.entries()) line.setAttribute("d", at ? "" : path);
    const [label] = text ? shapes(".textpoint text") : [];
    if (label) {
      const at = text.findIndex(Boolean);
      const [labelX, labelY] = pixels[at] ?? OUT_OF_SIGHT;
      label.setAttribute("x", labelX);
      label.setAttribute("y", labelY);
      label.textContent = text[at] ?? "";
    }
    return !path || (lines.length > 0 && (!text || Boolean(label)));
  }
}

/** A curve that is not shown yet gets a line of no length, ready for a drag to move. */
function withShapes({ mode }, points, { yaxis }) {
  if (mode === "markers" || points.y.some(Number.isFinite)) return points;
  const low = yaxis.range[0];
  const text = points.text && { text: ["", "\u200b"] };
  return { x: [0, 0], y: [low, low], hoverinfo: "skip", ...text };
}

/** Returns a copy with thicker lines, longer dashes and larger markers. */
function enlarged(style, zoom) {
  return JSON.parse(JSON.stringify(style), (key, value) => {
    if (key === "dash") return value.replace(/\d+/g, (length) => Math.round(length * zoom));
    return key === "width" || key === "size" ? value * zoom : value;
  });
}

function share(value, { range: [low, high] }) {
  return (value - low) / (high - low);
}

function areSame(first, second) {
  return Object.keys(first).every((key) =>
    first[key].every((value, index) => Object.is(value, second[key][index])),
  );
}

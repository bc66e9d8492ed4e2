import { el } from "./dom.js";

const PATHS = {
  examples: "M3 3h6v6H3zM11 3h6v6h-6zM3 11h6v6H3zM11 11h6v6h-6z",
  undo: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H8",
  redo: "m13 4 4 4-4 4M17 8H8a4.5 4.5 0 0 0 0 9h4",
  reset: "M3 3v4h4M3.6 7A7 7 0 1 1 3.2 12",
  pin: "M6.5 3h7M8 3v5l-3 4h10l-3-4V3M10 12v6",
  copy: "m8 12 4-4M9 5.5l1.5-1.5a3.8 3.8 0 0 1 5.5 5.5L14.5 11M11 14.5 9.5 16A3.8 3.8 0 0 1 4 10.5L5.5 9",
  qr: "M3 3h5v5H3zM12 3h5v5h-5zM3 12h5v5H3zM12 12h2v2M17 12v5h-5",
  save: "M10 3v10M6 9l4 4 4-4M3 14v3h14v-3",
  open: "M10 13V3M6 7l4-4 4 4M3 14v3h14v-3",
  units: "M2 7h16v6H2zM6 7v3M10 7v2M14 7v3",
  language: "M10 2.5a7.5 7.5 0 1 0 .01 0zM2.5 10h15M10 2.5c-4 4-4 11 0 15M10 2.5c4 4 4 11 0 15",
  danger: "M7 2.5h6L17.5 7v6L13 17.5H7L2.5 13V7zM7.5 7.5l5 5M12.5 7.5l-5 5",
  warning: "M10 2.5 18.5 17h-17zM10 8v4M10 14.5v.1",
  hint: "M10 2.5a7.5 7.5 0 1 0 .01 0zM10 9.5V14M10 6.5v.1",
  eye: "M1.5 10Q10 0 18.5 10 10 20 1.5 10zM10 7.7a2.3 2.3 0 1 0 .01 0z",
  screen: "M3 8V3h5M12 3h5v5M17 12v5h-5M8 17H3v-5",
  close: "m5 5 10 10M15 5 5 15",
  across: "M2 10h16M6 6l-4 4 4 4M14 6l4 4-4 4",
  upright: "M10 2v16M6 6l4-4 4 4M6 14l4 4 4-4",
};

export function icon(name) {
  const props = {
    class: "pb-icon",
    viewBox: "0 0 20 20",
    "aria-hidden": "true",
    "data-icon": name,
  };
  return el("svg", props, el("path", { d: PATHS[name] }));
}

// Dragging in the drawing, by mouse, finger or keyboard.

import { nearestIndex, plain, withUnit } from "../numbers.js";

const FULL_TRAVEL = 220; // pixels from one end of a slider to the other
const DECIDING_DISTANCE = 4;
const KEY_STEPS = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

export function settingOf(player, path, digits = 3) {
  return withUnit(plain(player.shownValue(path), digits), player.control(path).unit);
}

/** Returns the properties that make an element the handle of the number at `path`. */
export function handle(player, path, className) {
  if (!player.isOffered(path)) return { key: path, class: "pb-locked" };
  const stops = player.stops(path);
  const { fullLabel, scale, offset } = player.control(path);
  return {
    key: path,
    class: `pb-handle ${className}`,
    "data-handle": path,
    tabindex: 0,
    role: "slider",
    "aria-label": fullLabel,
    "aria-valuemin": stops[0] * scale + offset,
    "aria-valuemax": stops.at(-1) * scale + offset,
    "aria-valuenow": player.shownValue(path),
    "aria-valuetext": settingOf(player, path, 6),
  };
}

/** `geometry` gives the present plan, and how many of its pixels make one of the screen. */
export function listenForDrags(element, player, geometry) {
  let drag = null;
  const grabbed = (event) => event.target.closest("[data-handle], [data-pipe]");

  function begin(path, direction) {
    const { plan } = geometry();
    const startY = plan.scale.y(player.value(path));
    Object.assign(drag, { path, direction, startY, startPosition: player.position(path) });
    player.attend(path);
  }

  function follow(across, up) {
    const { path, direction, startY, startPosition } = drag;
    const stops = player.stops(path);
    if (!stops) return;
    if (path.endsWith(".level_m")) {
      const { plan, zoom } = geometry();
      player.moveTo(path, nearestIndex(stops, plan.scale.level(startY - up * zoom)));
    } else {
      const travel = across * direction[0] + up * direction[1];
      player.moveTo(path, startPosition + (travel * stops.length) / FULL_TRAVEL);
    }
  }

  element.addEventListener("pointerdown", (event) => {
    const target = grabbed(event);
    if (!target || drag || event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    drag = { id: event.pointerId, x: event.clientX, y: event.clientY, pipe: target.dataset.pipe };
    element.classList.add("pb-dragging");
    if (target.dataset.handle) begin(target.dataset.handle, [1, 1]);
  });

  element.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.id) return;
    const [across, up] = [event.clientX - drag.x, drag.y - event.clientY];
    if (!drag.path) {
      // A pipe is stretched by pulling away from the pump, and widened by pulling up.
      if (Math.hypot(across, up) < DECIDING_DISTANCE) return;
      const away = drag.pipe.startsWith("suction") ? -1 : 1;
      if (Math.abs(across) > Math.abs(up)) begin(`${drag.pipe}.length_m`, [away, 0]);
      else begin(`${drag.pipe}.diameter_mm`, [0, 1]);
    }
    follow(across, up);
  });

  element.addEventListener("lostpointercapture", (event) => {
    if (event.pointerId !== drag?.id || event.target !== element) return;
    drag = null;
    element.classList.remove("pb-dragging");
    player.release();
  });

  element.addEventListener("keydown", (event) => {
    const path = event.target.dataset.handle;
    if (!path || !(event.key in KEY_STEPS)) return;
    event.preventDefault();
    player.moveTo(path, player.position(path) + KEY_STEPS[event.key]);
    player.releaseAfterPause();
  });

  element.addEventListener("pointerover", (event) => {
    if (!drag) player.hover(grabbed(event)?.dataset.handle ?? null);
  });
  element.addEventListener("focusin", ({ target }) => player.attend(target.dataset.handle ?? null));
  element.addEventListener("focusout", ({ target }) => drag || player.leave(target.dataset.handle));
  // Safari ignores touch-action inside an SVG, and would scroll the page instead.
  const holdPage = (event) => grabbed(event) && event.preventDefault();
  element.addEventListener("touchstart", holdPage, { passive: false });
}

// Keeps the liquid moving at its velocity and the impellers turning, while they are in view.

import { clamp } from "../numbers.js";

const PIXELS_PER_METRE = 30;
const FASTEST = 200; // pixels a second; faster dots would seem to run backwards
const DEGREES_PER_SECOND = 300;
const FRAME_MS = 30;

export function keepMoving(layer) {
  const stillness = window.matchMedia("(prefers-reduced-motion: reduce)");
  const travelled = new WeakMap();
  let request = 0;
  let last = 0;

  function advance(node, step) {
    const total = ((travelled.get(node) ?? 0) + step) % 3600;
    travelled.set(node, total);
    return total;
  }

  function tick(now) {
    request = requestAnimationFrame(tick);
    if (now - last < FRAME_MS || stillness.matches || layer.closest(".pb-waiting")) return;
    const seconds = Math.min(now - last, 100) / 1000;
    last = now;
    for (const node of layer.querySelectorAll("[data-velocity]")) {
      const speed = clamp(node.dataset.velocity * PIXELS_PER_METRE, -FASTEST, FASTEST);
      node.style.strokeDashoffset = -advance(node, speed * seconds);
    }
    for (const node of layer.querySelectorAll("[data-turning]")) {
      const angle = advance(node, node.dataset.turning * DEGREES_PER_SECOND * seconds);
      node.setAttribute("transform", `rotate(${angle.toFixed(0)})`);
    }
  }

  new IntersectionObserver((entries) => {
    cancelAnimationFrame(request);
    if (entries.at(-1).isIntersecting) request = requestAnimationFrame(tick);
  }).observe(layer);
}

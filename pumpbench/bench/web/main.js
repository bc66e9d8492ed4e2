// The component's entry. Its parts are built once, and outlive a change of page.

import { Bench } from "./bench.js";
import { box } from "./dom.js";
import { useDecimalMark } from "./numbers.js";
import { unpack } from "./packing.js";
import { CommandQueue } from "./queue.js";
import { Toolbar } from "./toolbar.js";

const STYLES = ["toolbar.css", "bench.css", "panel.css", "drawing/drawing.css", "focus.css"];

const queue = new CommandQueue(receive);
const root = box("div", "pb");
let bench = null;
let isBench = false;
let lastRendered = null;
const toolbar = new Toolbar(queue, {
  send: (command) => (bench?.element.isConnected ? bench.player : queue).send(command),
  settle: () => {
    bench?.player.release();
    return queue.idle();
  },
});

const styled = Promise.all(
  STYLES.map(
    (name) =>
      new Promise((resolve) => {
        const href = new URL(name, import.meta.url);
        const link = document.createElement("link");
        Object.assign(link, { rel: "stylesheet", href, onload: resolve, onerror: resolve });
        document.head.append(link);
      }),
  ),
);

export async function render(component, plotlyAddress) {
  await styled;
  if (!component.parentElement.isConnected) return;
  const isNewPage = root.parentNode !== component.parentElement;
  const reply = unpack(component.data);
  isBench = reply.page === "bench";
  queue.connect(component, { isNewPage, isBench });
  const rendered = `${reply.session} ${reply.stamp}`;
  if (!isNewPage && rendered === lastRendered) return;
  lastRendered = rendered;
  if (isBench) bench ??= new Bench(queue, toolbar, plotlyAddress);
  if (isNewPage) {
    if (isBench) bench.element.ariaBusy = "true"; // it is empty, or the last page's, until drawn
    root.replaceChildren(toolbar.element, ...(isBench ? [bench.element] : []));
    component.parentElement.append(root);
  }
  receive(reply);
}

function receive(reply) {
  if (!queue.accept(reply)) return;
  useDecimalMark(reply.toolbar.decimalMark);
  toolbar.show(reply.toolbar, { isBench, revision: reply.revision });
  if (isBench) bench.receive(reply);
}

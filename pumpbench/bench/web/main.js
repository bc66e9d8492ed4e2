// The entry. Its parts are built once, and outlive a change of page.

import { Bench } from "./bench.js";
import { keepClicks } from "./clicks.js";
import { box } from "./dom.js";
import { keepFocus } from "./keyboard.js";
import { useDecimalMark } from "./numbers.js";
import { CommandQueue } from "./queue.js";
import { Storage } from "./storage.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

const STYLES = ["toolbar.css", "bench.css", "panel.css", "drawing/drawing.css", "focus.css"];

const storage = new Storage();
const queue = new CommandQueue((message) => transport.send(message), storage);
const root = box("div", "pb");
let bench = null;
let isBench = false;
const toolbar = new Toolbar(queue, {
  send: (command) => (bench?.element.isConnected ? bench.player : queue).send(command),
  settle: async () => {
    // A field sends its text as it loses the focus, which Safari does not give to a button.
    if (document.activeElement?.matches("input, textarea")) document.activeElement.blur();
    bench?.player.release();
    await transport.editsSent();
    await queue.idle();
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

/** Each host brings a transport.js, with `send`, `editsSent` and `isBusy`, which calls these. */
export const transport = new Transport({
  styled,
  mount,
  receive,
  resend: () => queue.post(),
  keepAddress: () => toolbar.keepAddress(),
  mindDownload: () => toolbar.mindDownload(),
});
keepClicks(() => transport.isBusy);
keepFocus(() => transport.isBusy);

/** Shows a page's first reply in `parent`: the toolbar, with the bench if the page has one. */
function mount(parent, reply, plotlyAddress) {
  isBench = reply.isBench;
  if (isBench) {
    bench ??= new Bench(queue, toolbar, plotlyAddress);
    bench.element.ariaBusy = "true"; // it is empty, or the last page's, until drawn
  }
  root.replaceChildren(toolbar.element, ...(isBench ? [bench.element] : []));
  parent.append(root);
  if (!queue.isLatest(reply)) queue.post(); // a message was lost with the last page
  receive(reply);
}

function receive(reply) {
  if (!queue.accept(reply)) return;
  useDecimalMark(reply.toolbar.decimalMark);
  toolbar.show(reply.toolbar, { isBench, revision: reply.revision });
  const problem = storage.take(reply.storage);
  if (problem) toolbar.warn(problem);
  if (isBench) bench.receive(reply);
}

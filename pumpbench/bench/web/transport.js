// All that the scripts know of Streamlit and of the drag socket. Another host replaces this file.

import { unpack } from "./packing.js";

const PATIENCE_MS = 5000; // a socket can die unnoticed, as when a phone changes network
const RETRY_MS = 10000;
const FIELD_DELAY_MS = 250; // a slider waits 200 ms for the next key
const CHECK_MS = 25;
const CONNECTION = "data-test-connection-state";
const BUSY = [
  "[data-testid=stApp]:not([data-test-script-state=notRunning])",
  "[data-testid=stSkeleton]", // a kind of widget whose script is still loading
].join();

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class Transport {
  #screen;
  #socket;
  #component = null;
  #rendered = null; // the last reply that came through the component

  constructor(screen) {
    this.#screen = screen;
    const onReply = (reply) => reply.session === this.#rendered.session && screen.receive(reply);
    this.#socket = new DragSocket(onReply, screen.resend);
    // Streamlit reconnects without a run, but a new server knows none of a page's fields or files.
    new MutationObserver((changes) => {
      const isConnected = changes.at(-1).target.getAttribute(CONNECTION) === "CONNECTED";
      if (!this.#rendered || this.#rendered.isBench) return;
      if (isConnected) screen.resend();
      // Streamlit reads the address again only after Back. Without that, a new server would draw
      // the page as it was first opened, and drop the fields that are being typed in.
      else window.dispatchEvent(new PopStateEvent("popstate", { state: history.state }));
    }).observe(document.body, { subtree: true, attributeFilter: [CONNECTION] });
    // Streamlit drops the parameters as it changes page, which may then take a while to load.
    window.navigation?.addEventListener("currententrychange", () => setTimeout(screen.keepAddress));
    window.addEventListener("pumpbench-download", screen.mindDownload);
    window.addEventListener("pointerdown", offerKeypad);
    window.addEventListener("focusin", offerKeypad);
  }

  /** Whether Streamlit is still drawing its part of the page. */
  get isBusy() {
    return document.querySelector(BUSY) !== null;
  }

  /** Resolves once Streamlit's fields have sent what they hold, ahead of any later message. */
  async editsSent() {
    if (!this.#rendered.isBench) await pause(FIELD_DELAY_MS);
    // A message would start a run, which can cut short the one that is taking an edit.
    while (document.documentElement.hasAttribute("data-edit-pending")) await pause(CHECK_MS);
  }

  /** Streamlit calls this with each reply, and may call it again with the same one. */
  async render(component, plotlyAddress) {
    await this.#screen.styled;
    const parent = component.parentElement;
    if (!parent.isConnected) return;
    const [last, reply] = [this.#rendered, unpack(component.data)];
    this.#component = component;
    this.#rendered = reply;
    if (reply.isBench) this.#socket.open();
    if (!parent.querySelector(".pb")) this.#screen.mount(parent, reply, plotlyAddress);
    else if (reply.session !== last.session || reply.stamp !== last.stamp)
      this.#screen.receive(reply);
  }

  send(message) {
    const onlySlides = message.commands.every(({ kind }) => kind === "slide");
    const isDrag = this.#rendered.isBench && onlySlides && !message.question;
    if (!(isDrag && this.#socket.send(message))) this.#component.setStateValue("message", message);
  }
}

/** Streamlit's text fields cannot ask for a phone's number pad, so a page marks those to get it. */
function offerKeypad({ target }) {
  if (target.matches?.("[class*=st-key-keypad-] input")) target.inputMode = "decimal";
}

/** The quick way to Python, for drags. See app/drag_socket.py. */
class DragSocket {
  #socket = null;
  #triedAt = Number.NEGATIVE_INFINITY;
  #awaited = 0;
  #timer = 0;

  /** `onLoss` is called when something that was sent will get no reply. */
  constructor(onReply, onLoss) {
    this.onReply = onReply;
    this.onLoss = onLoss;
  }

  open() {
    // Scripts that came by Streamlit's component route tell of a host that drops the app's own.
    const hasRoute = import.meta.url.includes("/bench-assets/");
    if (!hasRoute || this.#socket || performance.now() - this.#triedAt < RETRY_MS) return;
    this.#triedAt = performance.now();
    this.#socket = new WebSocket(new URL("../drags", import.meta.url).href.replace("http", "ws"));
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onclose = () => this.#giveUp();
    this.#socket.onmessage = ({ data }) => {
      this.#awaited--;
      this.#watch();
      this.onReply(unpack(new Uint8Array(data)));
    };
  }

  /** Returns false if the socket is not open. */
  send(message) {
    this.open();
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(message));
    if (++this.#awaited === 1) this.#watch();
    return true;
  }

  #watch() {
    clearTimeout(this.#timer);
    if (this.#awaited) this.#timer = setTimeout(() => this.#giveUp(), PATIENCE_MS);
  }

  #giveUp() {
    const wasAwaiting = this.#awaited > 0;
    this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
    this.#socket = null;
    this.#triedAt = performance.now();
    this.#awaited = 0;
    this.#watch();
    if (wasAwaiting) this.onLoss();
  }
}

// The quick way to Python, for drags. See app/drag_socket.py.

import { unpack } from "./packing.js";

const PATIENCE_MS = 5000; // a socket can die unnoticed, as when a phone changes network
const RETRY_MS = 10000;

export class DragSocket {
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

  /** False where it is not open. */
  send(outbox) {
    this.open();
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(outbox));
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

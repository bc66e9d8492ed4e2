// Talks to Python. Streamlit may merge or drop messages, so each one repeats all that is open.

import { DragSocket } from "./socket.js";

export class CommandQueue {
  commands = [];
  /** The slider whose frames are needed, their second chart, and the view that is here. */
  want = null;
  chart = null;
  revision = null;
  #session = null;
  #query = null;
  #question = null;
  #nextId = 1;
  #serial = 0;
  #isPosting = false;
  #deliver = null;
  #socket;
  #isBench = false;
  #stamp = 0;
  #whenIdle = [];

  /** `onReply` gets the replies that do not come through the component. */
  constructor(onReply) {
    this.#socket = new DragSocket(
      (reply) => reply.session === this.#session && onReply(reply),
      () => this.post(),
    );
  }

  connect(component, { isNewPage, isBench }) {
    this.#deliver = (outbox) => component.setStateValue("outbox", outbox);
    this.#isBench = isBench;
    if (isBench) this.#socket.open();
    if (isNewPage && this.commands.length) this.post();
  }

  send(command) {
    this.commands.push({ ...command, id: this.#nextId++ });
    this.post();
  }

  ask(question) {
    return new Promise((resolve) => {
      this.#question = { asked: { ...question, id: this.#nextId++ }, resolve };
      this.post();
    });
  }

  /** Resolves once every command has been carried out. */
  idle() {
    return new Promise((resolve) =>
      this.commands.length ? this.#whenIdle.push(resolve) : resolve(),
    );
  }

  isLatest(reply) {
    return !this.#isPosting && (reply.serial ?? this.#serial) === this.#serial;
  }

  /** False for a reply that was overtaken, or whose server must first be told the bench again. */
  accept(reply) {
    const isForgotten = this.#session !== null && reply.session !== this.#session;
    if (!isForgotten && reply.stamp < this.#stamp) {
      this.post(); // it may have held something that is still awaited
      return false;
    }
    this.#session = reply.session;
    this.#stamp = reply.stamp;
    if (isForgotten) {
      const open = this.commands.splice(0);
      this.revision = null;
      for (const command of [{ kind: "restore", value: this.#query }, ...open]) this.send(command);
      return false;
    }
    this.#nextId = Math.max(this.#nextId, reply.lastCommand + 1);
    this.commands = this.commands.filter((command) => command.id > reply.lastCommand);
    if (this.commands[0]?.kind === "restore") return false;
    this.#query = reply.toolbar.query;
    if (reply.answer && reply.answer.id === this.#question?.asked.id) {
      this.#question.resolve(reply.answer);
      this.#question = null;
    }
    if (!this.commands.length) for (const resolve of this.#whenIdle.splice(0)) resolve();
    return true;
  }

  post() {
    if (this.#isPosting) return;
    this.#isPosting = true;
    queueMicrotask(() => {
      this.#isPosting = false;
      const outbox = {
        session: this.#session,
        serial: ++this.#serial,
        commands: [...this.commands],
        want: this.want,
        chart: this.chart,
        revision: this.revision,
        question: this.#question?.asked ?? null,
      };
      const onlySlides = this.commands.every(({ kind }) => kind === "slide");
      const isDrag = this.#isBench && onlySlides && !this.#question;
      if (!(isDrag && this.#socket.send(outbox))) this.#deliver(outbox);
    });
  }
}

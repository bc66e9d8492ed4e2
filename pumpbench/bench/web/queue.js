// Talks to Python. A message may be merged with the next or lost, so each repeats all that is open.
// See bench/messages.py for what it holds.

import { arrival } from "./embedding.js";

const HEAVY = 20_000; // characters in a command

export class CommandQueue {
  commands = [];
  /** The slider whose preview is needed, its second chart, and the view that is here. */
  want = null;
  chart = null;
  revision = null;
  #deliver;
  #storage;
  #session = null;
  #query = null;
  #question = null;
  #count = 0; // numbers commands, questions and messages alike
  #serial = 0; // of the last message
  #stamp = 0; // of the last reply
  #isPosting = false;
  #whenIdle = [];

  constructor(deliver, storage) {
    this.#storage = storage;
    this.#deliver = deliver;
  }

  send(command) {
    this.commands.push({ ...command, id: ++this.#count });
    this.post();
  }

  ask(question) {
    return new Promise((resolve) => {
      this.#question = { asked: { ...question, id: ++this.#count }, resolve };
      this.post();
    });
  }

  /** Resolves once every command has been carried out. */
  idle() {
    return new Promise((resolve) =>
      this.commands.length ? this.#whenIdle.push(resolve) : resolve(),
    );
  }

  /** Whether Python had seen every message when it made this reply. */
  isLatest(reply) {
    return !this.#isPosting && reply.serial >= this.#serial;
  }

  /** Returns false for an overtaken reply, and until a new session has the stored work. */
  accept(reply) {
    const isRestarted = this.#session !== null && reply.session !== this.#session;
    if (!isRestarted && reply.stamp < this.#stamp) {
      this.post(); // it may have held something that is still awaited
      return false;
    }
    const isFirst = this.#session === null;
    this.#session = reply.session;
    this.#stamp = reply.stamp;
    if ((isFirst || isRestarted) && this.#restore(isRestarted)) return false;
    this.#count = Math.max(this.#count, reply.serial);
    const done = this.commands.filter((command) => command.id <= reply.serial);
    this.commands = this.commands.filter((command) => command.id > reply.serial);
    if (this.commands[0]?.kind === "restore") return false;
    // A host may repeat the last message with each of its own, until another takes its place.
    const wasHeavy = done.some((command) => JSON.stringify(command).length > HEAVY);
    if (wasHeavy || reply.isUnfinished || this.#storage.lacksChangesBefore(reply.storage))
      this.post();
    this.#query = reply.toolbar.query;
    if (reply.answer && reply.answer.id === this.#question?.asked.id) {
      this.#question.resolve(reply.answer);
      this.#question = null;
    }
    if (!this.commands.length) for (const resolve of this.#whenIdle.splice(0)) resolve();
    return true;
  }

  /** Sends a new session what it lacks, ahead of any open commands. Says whether it lacks any. */
  #restore(isRestarted) {
    const entries = this.#storage.handOver();
    if (!isRestarted && !Object.keys(entries).length) return false;
    const value = this.#query ?? Object.fromEntries(new URLSearchParams(window.location.search));
    const restore = { kind: "restore", value, entries };
    if (!this.#query) restore.arrival = arrival;
    const open = this.commands.splice(0).filter(({ kind }) => kind !== "restore");
    this.revision = null;
    for (const command of [restore, ...open]) this.send(command);
    return true;
  }

  post() {
    if (this.#isPosting) return;
    this.#isPosting = true;
    queueMicrotask(() => {
      this.#isPosting = false;
      this.#serial = ++this.#count;
      this.#deliver({
        session: this.#session,
        serial: this.#serial,
        commands: [...this.commands],
        question: this.#question?.asked ?? null,
        revision: this.revision,
        stored: this.#storage.held,
        want: this.want,
        chart: this.chart,
      });
    });
  }
}

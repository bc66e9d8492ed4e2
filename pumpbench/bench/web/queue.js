// Talks to Python. A message may be merged with the next or lost, so each repeats all that is open.
// See bench/messages.py for what it holds.

export class CommandQueue {
  commands = [];
  /** The slider whose preview is needed, its second chart, and the view that is here. */
  want = null;
  chart = null;
  revision = null;
  #deliver;
  #session = null;
  #query = null;
  #question = null;
  #count = 0; // numbers commands, questions and messages alike
  #serial = 0; // of the last message
  #stamp = 0; // of the last reply
  #isPosting = false;
  #whenIdle = [];

  constructor(deliver) {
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

  /** Returns false for an overtaken reply, and until a restarted server has the bench again. */
  accept(reply) {
    const isRestarted = this.#session !== null && reply.session !== this.#session;
    if (!isRestarted && reply.stamp < this.#stamp) {
      this.post(); // it may have held something that is still awaited
      return false;
    }
    this.#session = reply.session;
    this.#stamp = reply.stamp;
    if (isRestarted) {
      const open = this.commands.splice(0);
      this.revision = null;
      for (const command of [{ kind: "restore", value: this.#query }, ...open]) this.send(command);
      return false;
    }
    this.#count = Math.max(this.#count, reply.serial);
    this.commands = this.commands.filter((command) => command.id > reply.serial);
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
      this.#serial = ++this.#count;
      this.#deliver({
        session: this.#session,
        serial: this.#serial,
        commands: [...this.commands],
        question: this.#question?.asked ?? null,
        revision: this.revision,
        want: this.want,
        chart: this.chart,
      });
    });
  }
}

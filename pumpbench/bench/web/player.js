// Chooses the frame to show. While a control moves, it comes from that control's preview.

import { Frame } from "./frames.js";
import { clamp, nearestIndex } from "./numbers.js";

const HOVER_DELAY_MS = 60; // a pointer that only passes over a control asks for nothing
const KEY_PAUSE_MS = 350;

export class Player {
  view = null;
  frame = null;
  /** The handle is ahead of the results, whose frames have not come yet. */
  isWaiting = false;
  #chosenChart = null;
  #base = null;
  #numbers = new Map();
  #previews = new Map();
  #gesture = null;
  #attended = null;
  #hoverTimer = 0;
  #releaseTimer = 0;

  constructor(queue, onChange) {
    this.queue = queue;
    this.onChange = onChange;
  }

  receive(reply) {
    if (reply.view) this.#take(reply.view);
    if (reply.preview) this.#previews.set(reply.preview.path, reply.preview);
    if (this.queue.isLatest(reply)) {
      this.queue.want = null;
      if (reply.preview === null) this.#attended = null;
    }
    for (const [path, preview] of this.#previews)
      if (!this.#isCurrent(preview)) this.#previews.delete(path);
    this.#refresh();
  }

  /** Names the chart below the head chart. Previews omit the others, which nearly halves them. */
  get chart() {
    return this.view.focus?.chart ?? this.#chosenChart ?? this.view.firstChart;
  }

  chooseChart(name) {
    this.release();
    this.#chosenChart = name;
    this.#refresh();
  }

  control(path) {
    return this.#numbers.get(path);
  }

  stops(path) {
    return this.view.shared[this.control(path)?.stops];
  }

  /** Returns a control's value in the file's unit, counting slides that are not yet confirmed. */
  value(path) {
    const slide = this.#slides().findLast((item) => item.control === path);
    if (slide) return slide.value;
    if (this.frame.varies(`value.${path}`)) return this.frame.number(`value.${path}`);
    return this.control(path)?.value ?? Number.NaN;
  }

  shownValue(path) {
    const { scale, offset } = this.control(path);
    return this.value(path) * scale + offset;
  }

  position(path) {
    return nearestIndex(this.stops(path), this.value(path));
  }

  /** A lesson or a lecture locks all but its own controls. */
  isOffered(path) {
    return this.view.focus?.sliders.some(({ id }) => id === path) ?? true;
  }

  get isMoving() {
    return this.#gesture !== null;
  }

  isMovingAt(path) {
    return this.#gesture?.control === path;
  }

  /** Focus has left a control. */
  leave(path) {
    if (this.isMovingAt(path)) this.release();
    if (this.#attended === path) this.attend(null);
  }

  hover(path) {
    clearTimeout(this.#hoverTimer);
    if (!this.#gesture) this.#hoverTimer = setTimeout(() => this.attend(path), HOVER_DELAY_MS);
  }

  /** Fetches a control's frames before they are needed. */
  attend(path) {
    clearTimeout(this.#hoverTimer);
    if (path && this.#gesture && this.#gesture.control !== path) this.release();
    this.#attended = path;
    this.#fetch();
  }

  moveTo(path, position) {
    const stops = this.stops(path);
    if (!stops || !this.isOffered(path)) return;
    this.attend(path);
    clearTimeout(this.#releaseTimer);
    const value = stops[clamp(Math.round(position), 0, stops.length - 1)];
    if (value === this.value(path)) return;
    this.#gesture = { kind: "slide", control: path, value };
    this.#refresh();
  }

  release() {
    clearTimeout(this.#releaseTimer);
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = null;
    this.send(gesture);
  }

  /** The touch was the start of a scroll, so the control goes back. */
  cancel() {
    this.#gesture = null;
    this.#refresh();
  }

  releaseAfterPause() {
    clearTimeout(this.#releaseTimer);
    this.#releaseTimer = setTimeout(() => this.release(), KEY_PAUSE_MS);
  }

  send(command) {
    this.release();
    this.queue.send(command);
    this.#refresh();
  }

  /** A reply holds only those parts of the view that have changed. */
  #take(parts) {
    const { queue } = this;
    if (queue.revision === null) this.#previews.clear(); // another server's revisions
    this.view = { ...this.view, ...parts };
    queue.revision = this.view.revision;
    this.#base = this.frame = new Frame(this.view.frames);
    this.#numbers = new Map(numberControls(this.view.panel).map((item) => [item.id, item]));
    if (!this.#numbers.has(this.#gesture?.control)) this.#gesture = null;
  }

  #slides() {
    return [...this.queue.commands, this.#gesture].filter((item) => item?.kind === "slide");
  }

  #isCurrent({ path, revision }) {
    const { run } = this.view;
    return revision === this.view.revision || (run?.path === path && revision >= run.since);
  }

  #previewFor(path) {
    const isAlone = (command) => command.kind === "slide" && command.control === path;
    const preview = this.#previews.get(path);
    return preview?.chart === this.chart && this.queue.commands.every(isAlone)
      ? preview
      : undefined;
  }

  #fetch() {
    const path = this.#gesture?.control ?? this.#attended;
    const want = path && this.stops(path) && !this.#previewFor(path) ? path : null;
    if (want === this.queue.want && this.chart === this.queue.chart) return;
    this.queue.chart = this.chart;
    this.queue.want = want;
    if (want) this.queue.post();
  }

  #refresh() {
    if (!this.view) return;
    const slide = this.#slides().at(-1);
    const preview = slide && this.#previewFor(slide.control);
    // Past a preview's ends the bench would be impossible, so the handle stops there.
    if (preview && this.#gesture)
      slide.value = clamp(slide.value, preview.values[0], preview.values.at(-1));
    const index = preview ? preview.values.indexOf(slide.value) : -1;
    if (index >= 0) this.frame = new Frame(preview.frames, index, this.#base);
    else if (!slide) this.frame = this.#base;
    this.isWaiting = index < 0 && (Boolean(slide) || this.queue.commands.length > 0);
    this.#fetch();
    this.onChange();
  }
}

function numberControls(items) {
  return items.flatMap((item) => {
    if (item.type === "group") return numberControls(item.items);
    return item.type === "number" ? [item] : [];
  });
}

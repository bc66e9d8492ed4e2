// The Bench page. All of its parts show the same frame.

import { Charts } from "./charts.js";
import { box, el, patch } from "./dom.js";
import { Drawing } from "./drawing/drawing.js";
import { FocusBar } from "./focus.js";
import { Panel } from "./panel.js";
import { Player } from "./player.js";
import { loadPlotly } from "./plot.js";
import { details, mainReadouts, notices, pointInBrief } from "./results.js";

const AWAITING_FRAME_MS = 45;

export class Bench {
  #toolbarState = null;
  #isScheduled = false;
  #drawnAt = 0;
  #areDetailsInView = true;

  constructor(queue, toolbar, plotlyAddress) {
    const redraw = () => this.#schedule();
    this.player = new Player(queue, redraw);
    this.panel = new Panel(this.player, toolbar, redraw, "pb-panel pb-card");
    this.panel.element.role = "group";
    this.focusBar = new FocusBar(this.player, toolbar, redraw);
    this.drawing = new Drawing(this.player, redraw);
    this.charts = new Charts(this.player, redraw);
    loadPlotly(plotlyAddress).then(redraw);
    this.readouts = box("dl", "pb-readouts");
    this.heading = box("header", "pb-heading");
    this.notices = box("div", "pb-notices");
    this.brief = box("p", "pb-brief");
    this.details = box("div", "pb-details");
    this.announcer = box("p", "pb-unseen");
    this.announcer.role = "status";
    this.notices.tabIndex = 0;
    this.charts.head.prepend(this.brief);
    this.element = box(
      "div",
      "pb-bench",
      box(
        "div",
        "pb-layout",
        this.focusBar.element,
        this.focusBar.card.element,
        this.readouts,
        box("section", "pb-site pb-card", this.heading, this.drawing.element, this.notices),
        box("div", "pb-together", this.charts.head, this.panel.element),
        this.charts.second,
      ),
      this.details,
      this.announcer,
    );
    new IntersectionObserver((entries) => {
      this.#areDetailsInView = entries.at(-1).isIntersecting;
      redraw();
    }).observe(this.details);
  }

  receive(reply) {
    this.#toolbarState = reply.toolbar;
    this.panel.receive(reply.toolbar);
    this.player.receive(reply);
  }

  #schedule() {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    const draw = (now) => {
      // Drawing every frame would leave the host no time to deliver the frames that are awaited.
      const isAwaiting = this.player.isMoving && this.player.isWaiting;
      if (isAwaiting && now - this.#drawnAt < AWAITING_FRAME_MS) return requestAnimationFrame(draw);
      this.#isScheduled = false;
      this.#drawnAt = now;
      if (this.player.view && this.element.isConnected) this.#draw();
    };
    requestAnimationFrame(draw);
  }

  #draw() {
    const { view, frame, isMoving, isWaiting, queue } = this.player;
    const { words, isPinned } = this.#toolbarState;
    const { focus } = view;
    const isAtRest = !isMoving && !queue.commands.length;
    // A legend or a warning that grew by a line would move things under the hand.
    for (const part of [this.charts.upper.legend, this.charts.lower.legend, this.notices]) {
      if (isMoving) part.style.height ||= `${part.offsetHeight}px`;
      else part.style.height = "";
    }
    this.element.dataset.status = frame.text("status");
    this.focusBar.draw(view, words, isPinned);
    const { isVeiled } = this.focusBar;
    const states = {
      "pb-waiting": isWaiting,
      "pb-focus": focus,
      "pb-projected": focus?.isProjected,
      "pb-one-chart": focus?.chart === "none",
      "pb-veiled": isVeiled,
    };
    for (const name in states) this.element.classList.toggle(name, Boolean(states[name]));
    this.element.ariaBusy = String(!isAtRest);
    patch(this.heading, [el("h1", null, view.about.title), el("span", null, words.dragHint)]);
    patch(this.readouts, mainReadouts(view, frame, isVeiled));
    patch(this.notices, notices(view, frame));
    patch(this.brief, [pointInBrief(view, frame, ["Q =", "H =", "η ="])]);
    if (!isMoving) patch(this.announcer, [!isVeiled && pointInBrief(view, frame)]);
    if (focus) patch(this.details, []);
    else if (!isMoving || this.#areDetailsInView) patch(this.details, details(view, frame, words));
    this.panel.element.ariaLabel = words.controls;
    this.panel.draw(focus?.sliders ?? view.panel);
    this.drawing.draw(words);
    this.charts.draw(view, frame, words, isAtRest);
  }
}

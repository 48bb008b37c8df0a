// The controls, which move all the panels along one timeline.

const PLAY_INTERVAL_MS = 700;

/** @typedef {number[]} Moment The frame that each run is at. */

/**
 * @typedef {object} Viewpoint All that the controls choose.
 * @property {number} at The moment.
 * @property {boolean} isTogether The methods go token by token.
 * @property {string} alone The key of the one method that is shown, or "".
 */

/**
 * Every run takes one step at a time. Token by token, a run that is about to take a word waits for
 * those that are still working up to that word.
 * @param {Run[]} runs
 * @param {boolean} isTokenByToken
 * @returns {Moment[]}
 */
function timeline(runs, isTokenByToken) {
  const moments = [runs.map(() => 0)];
  for (;;) {
    const now = moments[moments.length - 1];
    const ranks = runs.map(({ frames }, index) => {
      const frame = frames[now[index]];
      if (now[index] === frames.length - 1) return Infinity;
      return isTokenByToken ? 2 * frame.position + Number(takesWord(frame)) : 0;
    });
    const lowest = Math.min(...ranks);
    if (lowest === Infinity) return moments;
    moments.push(now.map((frame, index) => frame + Number(ranks[index] === lowest)));
  }
}

/** @type {[id: string, key: string, title: string, icon: string][]} */
const BUTTONS = [
  ["first", "Home", "First step (Home)", "M4 3v10M12 3 7 8l5 5"],
  ["back", "ArrowLeft", "Step back (←)", "M10.5 3l-5 5 5 5"],
  ["play", "p", "Play or pause (P)", ""],
  ["forward", "ArrowRight", "Step forward (→)", "M5.5 3l5 5-5 5"],
  ["last", "End", "Last step (End)", "M12 3v10M4 3l5 5-5 5"],
];

function playerControls() {
  const buttons = BUTTONS.map(([id, , title, icon]) => {
    const face = icon ? shape("svg", { viewBox: "0 0 16 16" }, shape("path", { d: icon })) : "Play";
    return withAttributes(element("button", "", face), { id, title, "aria-label": title });
  });
  /** @type {(attributes: Record<string, string>) => HTMLElement} */
  const input = (attributes) => withAttributes(element("input", ""), attributes);
  return withAttributes(element("div", "", ...buttons,
    input({ id: "slider", type: "range", min: "0", value: "0", "aria-label": "Step" }),
    withAttributes(element("output", ""), { id: "counter", for: "slider" }),
    withAttributes(
      element("label", "", input({ id: "together", type: "checkbox" }), " Token by token"),
      { title: "A method waits until all are ready to take the next token" })),
  { id: "controls" });
}

class Player {
  /**
   * Fills the page's #player, which shows nothing until load().
   * @param {(frames: Frame[]) => void} onMove Told where each method now is.
   * @param {(viewpoint: Viewpoint) => void} [steer] Told what the controls ask for, on a page that
   *   keeps the viewpoint itself and answers by look().
   */
  constructor(onMove, steer) {
    byId("player").append(playerControls(), withAttributes(element("div", ""), { id: "panels" }));
    this.onMove = onMove;
    this.steer = steer || ((viewpoint) => this.look(viewpoint));
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
    this.together = /** @type {HTMLInputElement} */ (byId("together"));
    /** @type {Panel[]} */
    this.panels = [];
    /** @type {Moment[]} */
    this.moments = [[]];
    /** @type {Viewpoint} */
    this.viewpoint = { at: 0, isTogether: false, alone: "" };
    this.timer = 0;
    this.listen();
  }

  listen() {
    /** @type {Record<string, () => void>} */
    const commands = {
      first: () => this.seek(0),
      back: () => this.seek(this.viewpoint.at - 1),
      play: () => this.setPlaying(!this.timer),
      forward: () => this.seek(this.viewpoint.at + 1),
      last: () => this.seek(Infinity),
    };
    for (const [id] of BUTTONS) byId(id).addEventListener("click", commands[id]);
    document.addEventListener("keydown", (event) => {
      const button = BUTTONS.find(([, key]) => key === event.key);
      if (!button || !this.takesKey(event)) return;
      event.preventDefault();
      commands[button[0]]();
    });
    this.slider.addEventListener("input", () => this.seek(Number(this.slider.value)));
    this.together.addEventListener("change", () => {
      this.setPlaying(false);
      this.steer({ ...this.viewpoint, at: 0, isTogether: this.together.checked });
    });
    new ResizeObserver(() => this.show()).observe(byId("player"));
  }

  /**
   * Keys go to the player unless it is hidden, or something else has a use for them.
   * @param {KeyboardEvent} event
   */
  takesKey({ key, target, altKey, ctrlKey, metaKey, defaultPrevented }) {
    const { width, bottom } = byId("player").getBoundingClientRect();
    const isTyping = target instanceof Element &&
      target.closest("[contenteditable], select, input[type=text]") !== null;
    const scrolls = bottom < 0 && (key === "Home" || key === "End");
    return width > 0 && !(isTyping || scrolls || altKey || ctrlKey || metaKey || defaultPrevented);
  }

  /** @param {PlayerData} data */
  load({ words, methods }) {
    this.setPlaying(false);
    this.panels = [];
    byId("panels").replaceChildren(...methods.map((method) => {
      if ("refusal" in method) return refusedPanel(method);
      const panel = new Panel(method, words);
      panel.enlarge.addEventListener("click", () => {
        const alone = this.viewpoint.alone === method.key ? "" : method.key;
        this.steer({ ...this.viewpoint, alone });
      });
      this.panels.push(panel);
      return panel.element;
    }));
    this.moments = [];
    this.look({ ...this.viewpoint, at: 0 });
  }

  /** @param {Viewpoint} viewpoint */
  look({ at, isTogether, alone }) {
    if (this.moments.length === 0 || isTogether !== this.viewpoint.isTogether)
      this.moments = timeline(this.panels.map((panel) => panel.run), isTogether);
    this.viewpoint = { at: this.bounded(at), isTogether, alone };
    this.show();
  }

  /** @param {number} at */
  bounded(at) {
    return Math.max(0, Math.min(this.moments.length - 1, at));
  }

  /** @param {number} at */
  moveTo(at) {
    this.steer({ ...this.viewpoint, at: this.bounded(at) });
  }

  /** @param {number} at */
  seek(at) {
    this.setPlaying(false);
    this.moveTo(at);
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    const isAtEnd = () => this.viewpoint.at === this.moments.length - 1;
    window.clearInterval(this.timer);
    this.timer = 0;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    if (!isPlaying) return;
    if (isAtEnd()) this.moveTo(0);
    this.timer = window.setInterval(() => {
      this.moveTo(this.viewpoint.at + 1);
      if (isAtEnd()) this.setPlaying(false);
    }, PLAY_INTERVAL_MS);
  }

  show() {
    const { at, isTogether, alone } = this.viewpoint;
    const now = this.moments[at], next = this.moments[this.bounded(at + 1)];
    this.slider.max = String(this.moments.length - 1);
    this.slider.value = String(at);
    this.together.checked = isTogether;
    byId("counter").textContent = `${at + 1} / ${this.moments.length}`;
    for (const { element, run } of this.panels)
      element.classList.toggle("alone", run.key === alone);
    byId("panels").classList.toggle("solo", this.panels.some(({ run }) => run.key === alone));
    this.panels.forEach((panel, index) => panel.show(now[index], now[index] === next[index]));
    this.panels.forEach((panel, index) => panel.fit(now[index]));
    this.onMove(this.panels.map((panel, index) => panel.run.frames[now[index]]));
  }
}

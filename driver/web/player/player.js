// The controls, which move all the panels along one timeline.

const PLAY_INTERVAL_MS = 700;

/** @typedef {number[]} Moment The frame that each run is at. */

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

class Player {
  /** @param {Panel[]} panels */
  constructor(panels) {
    this.panels = panels;
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));
    this.together = /** @type {HTMLInputElement} */ (byId("together"));
    /** @type {Moment[]} */
    this.moments = [];
    this.at = 0;
    this.timer = 0;
    this.listen();
    this.rewind();
  }

  listen() {
    /** @type {Record<string, () => void>} */
    const commands = {
      first: () => this.seek(0),
      back: () => this.seek(this.at - 1),
      play: () => this.setPlaying(!this.timer),
      forward: () => this.seek(this.at + 1),
      last: () => this.seek(Infinity),
    };
    /** @type {Record<string, string>} */
    const keys = {
      Home: "first", ArrowLeft: "back", p: "play", ArrowRight: "forward", End: "last",
    };
    for (const [id, command] of Object.entries(commands))
      byId(id).addEventListener("click", command);
    document.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
      // Once the player is out of sight, Home and End scroll as usual.
      const isAway = byId("stage").getBoundingClientRect().bottom < 0;
      if (isAway && (event.key === "Home" || event.key === "End")) return;
      event.preventDefault();
      commands[keys[event.key]]();
    });
    for (const panel of this.panels)
      panel.enlarge.addEventListener("click", () => {
        byId("panels").classList.toggle("solo", panel.element.classList.toggle("alone"));
        this.show(this.at);
      });
    this.slider.addEventListener("input", () => this.seek(Number(this.slider.value)));
    this.together.addEventListener("change", () => this.rewind());
    window.addEventListener("resize", () => this.show(this.at));
  }

  rewind() {
    this.moments = timeline(this.panels.map((panel) => panel.run), this.together.checked);
    this.slider.max = String(this.moments.length - 1);
    this.seek(0);
  }

  /** @param {number} at */
  seek(at) {
    this.setPlaying(false);
    this.show(at);
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    const isAtEnd = () => this.at === this.moments.length - 1;
    window.clearInterval(this.timer);
    this.timer = 0;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    if (!isPlaying) return;
    if (isAtEnd()) this.show(0);
    this.timer = window.setInterval(() => {
      this.show(this.at + 1);
      if (isAtEnd()) this.setPlaying(false);
    }, PLAY_INTERVAL_MS);
  }

  /** @param {number} at */
  show(at) {
    const last = this.moments.length - 1;
    this.at = Math.max(0, Math.min(last, at));
    const now = this.moments[this.at], next = this.moments[Math.min(last, this.at + 1)];
    this.slider.value = String(this.at);
    byId("counter").textContent = `${this.at + 1} / ${last + 1}`;
    this.panels.forEach((panel, index) => {
      panel.show(now[index], now[index] === next[index]);
      markState(panel.run.frames[now[index]]);
    });
  }
}

/**
 * Lights the state on top of an LR stack, in the drawing and among the item sets.
 * @param {Frame} frame
 */
function markState({ stack }) {
  const state = stack.length > 0 ? stack[stack.length - 1].state : undefined;
  if (state === undefined) return;
  for (const old of document.querySelectorAll("#automaton .current"))
    old.classList.remove("current");
  for (const found of document.querySelectorAll(`#n${state}, #I${state}`))
    found.classList.add("current");
  const drawing = document.querySelector(".drawing"), drawn = document.getElementById(`n${state}`);
  if (drawing && drawn) reveal(drawing, drawn, 0);
}

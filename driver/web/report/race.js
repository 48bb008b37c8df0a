// The chart of --bench: for each workload, a pair of bars for each parser.

/** @typedef {{speedup: number, ns_per_token: number, within_noise: boolean}} Timing */

/**
 * @typedef {object} Workload
 * @property {string} name
 * @property {string} description
 * @property {number} rounds
 * @property {Record<string, {parse: Timing, total: Timing}>} parsers
 */

/** @typedef {{machine: string, workloads: Workload[]}} Bench */

/**
 * @param {Timing} timing
 * @param {string} stage
 * @param {number} fastest The speed-up that fills the track.
 */
function speedBar(timing, stage, fastest) {
  const bar = element("span", `bar ${stage}`);
  bar.style.width = `${(100 * timing.speedup) / fastest}%`;
  const figure = `${timing.within_noise ? "≈" : ""}${timing.speedup.toFixed(2)}×`;
  const track = element("span", "track", bar, element("span", "figure", figure));
  track.title = `${timing.ns_per_token.toFixed(2)} ns per token`;
  return track;
}

/** @param {Workload} workload */
function workloadChart({ name, description, rounds, parsers }) {
  const fastest = Math.max(
    ...Object.values(parsers).flatMap(({ parse, total }) => [parse.speedup, total.speedup]));
  const rows = Object.entries(parsers).map(([parser, { parse, total }]) =>
    element("div", "racer", element("code", "", parser), element("span", "bars",
      speedBar(parse, "parse", fastest), speedBar(total, "total", fastest))));
  const chart = element("div", "card", element("h3", "", name),
    element("p", "dim", `${description}; ${rounds} rounds`), ...rows);
  chart.style.setProperty("--baseline", `${100 / fastest}%`);
  return chart;
}

/** @param {Bench} bench */
function showRace({ machine, workloads }) {
  byId("race").append(
    element("p", "", "How many times as fast as the faster Bison parser (the dashed line), on " +
      "the calc language: the median of paired rounds. ≈ marks a difference within the noise."),
    element("p", "", "A -plain parser is the method as a textbook gives it, so compare those to " +
      "compare methods. The gap to the same method without -plain is technique: the same " +
      "decisions, worked out ahead of time or compiled into code."),
    element("p", "", element("span", "bar parse key"), " parsing alone ",
      element("span", "bar total key"), " scanning, parsing and evaluating"),
    element("div", "charts", ...workloads.map(workloadChart)),
    element("p", "dim", machine));
  byId("race").hidden = byId("race-link").hidden = false;
}

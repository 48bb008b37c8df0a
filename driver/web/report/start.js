// Builds the page from its data. The scripts run in the order of their names, so this is the last.

function followTheme() {
  const { classList } = document.documentElement;
  const dark = window.matchMedia("(prefers-color-scheme: dark)");
  classList.toggle("dark", dark.matches);
  dark.addEventListener("change", () => classList.toggle("dark", dark.matches));
  byId("theme").addEventListener("click", () => classList.toggle("dark"));
}

/** @param {PageData} data */
function start({ words, methods, bench }) {
  /** @type {Panel[]} */
  const panels = [];
  for (const method of methods) {
    const panel = "refusal" in method ? null : new Panel(method, words);
    if (panel) panels.push(panel);
    byId("panels").append(panel ? panel.element : refusedPanel(/** @type {Refusal} */ (method)));
  }
  if (bench) showRace(bench);
  return new Player(panels);
}

followTheme();
start(JSON.parse(byId("data").textContent || ""));

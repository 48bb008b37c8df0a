// Builds the page from its data. The player's scripts run first, and this one last.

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

/** @param {PlayerData & {bench?: Bench}} data */
function start(data) {
  followTheme();
  new Player((frames) => frames.forEach(markState)).load(data);
  if (data.bench) showRace(data.bench);
}

start(JSON.parse(byId("data").textContent || ""));

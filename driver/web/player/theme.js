// Light or dark: as the system has it, until the #theme button is pressed. That is remembered.

/**
 * Storage may be forbidden, and then the choice lasts only as long as the page.
 * @param {(storage: Storage) => string | null | void} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function followTheme() {
  const { classList } = document.documentElement;
  const system = window.matchMedia("(prefers-color-scheme: dark)");
  let choice = withStorage((storage) => storage.getItem("exprlab-theme"));
  const apply = () => classList.toggle("dark", choice ? choice === "dark" : system.matches);
  apply();
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    const other = classList.contains("dark") ? "light" : "dark";
    withStorage((storage) => storage.setItem("exprlab-theme", other));
    choice = other;
    apply();
  });
}

// Light or dark: as the system has it, until the #theme button is pressed.

function followTheme() {
  const { classList } = document.documentElement;
  const dark = window.matchMedia("(prefers-color-scheme: dark)");
  classList.toggle("dark", dark.matches);
  dark.addEventListener("change", () => classList.toggle("dark", dark.matches));
  byId("theme").addEventListener("click", () => classList.toggle("dark"));
}

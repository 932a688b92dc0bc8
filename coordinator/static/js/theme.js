// Runs before the first paint, so that a night watch is never dazzled between pages.
{
  const root = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

  const chosen = () => {
    try {
      return localStorage.getItem("theme");
    } catch {
      return null; // The browser forbids storage.
    }
  };

  const apply = (theme = chosen() ?? (systemIsDark.matches ? "night" : "day")) => {
    root.dataset.theme = theme;
    for (const button of document.querySelectorAll("[data-theme-switch]")) {
      button.setAttribute("aria-pressed", theme === "night");
    }
    document.dispatchEvent(new Event("theme:change"));
  };

  apply();
  document.addEventListener("DOMContentLoaded", () => apply());
  systemIsDark.addEventListener("change", () => apply());
  addEventListener("storage", ({ key }) => key === "theme" && apply());
  document.addEventListener("click", ({ target }) => {
    if (!target.closest("[data-theme-switch]")) return;
    apply(root.dataset.theme === "night" ? "day" : "night");
    localStorage.setItem("theme", root.dataset.theme);
  });
}

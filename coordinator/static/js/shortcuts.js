// A control with data-key="n" answers to that key; J, K and X work the rows marked data-row.
const TYPING = "textarea, select, input:not([type=checkbox], [type=radio]), [contenteditable]";
const singleKeys = document.getElementById("single-keys");

function moveAmongRows(step) {
  const rows = [...document.querySelectorAll("[data-row]")].filter((row) => row.offsetParent);
  const current = rows.indexOf(document.activeElement.closest("[data-row]"));
  rows[current < 0 ? 0 : current + step]?.querySelector("a")?.focus();
}

const rowKeys = new Map([
  ["j", () => moveAmongRows(1)],
  ["k", () => moveAmongRows(-1)],
  ["x", () => document.activeElement.closest("[data-row]")?.querySelector("[type=checkbox]")?.click()],
]);

function keyOf(event) {
  if (event.altKey || !event.key || document.querySelector("dialog[open]")) return null;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) return `ctrl+${key}`;
  return singleKeys.checked && !event.target.matches(TYPING) ? key : null;
}

document.addEventListener("keydown", (event) => {
  const key = keyOf(event);
  if (!key || event.defaultPrevented) return;
  const control = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!control && !rowKeys.has(key)) return;
  event.preventDefault();
  if (!control) rowKeys.get(key)();
  else if (control.matches(TYPING)) control.focus();
  else if (!event.repeat) control.click();
});

function listKeysOfThisPage() {
  const entries = [...document.querySelectorAll("[data-key]")].flatMap((control) => {
    const [term, key, meaning] = ["dt", "kbd", "dd"].map((tag) => document.createElement(tag));
    key.textContent = control.dataset.key.toUpperCase();
    term.append(key);
    meaning.textContent = control.getAttribute("aria-label") ?? (control.labels?.[0] ?? control).firstChild?.textContent;
    return [term, meaning];
  });
  document.getElementById("page-keys").replaceChildren(...entries);
}

document.querySelector("[data-opens=shortcuts]").addEventListener("click", listKeysOfThisPage);
singleKeys.checked = localStorage.getItem("single-keys") !== "false";
singleKeys.addEventListener("change", () => localStorage.setItem("single-keys", singleKeys.checked));

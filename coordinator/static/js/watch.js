// The filter and the selection, which have to outlast each refresh of the list.
const byId = (id) => document.getElementById(id);
const rows = () => [...byId("in-force").querySelectorAll("[data-row]")];
const boxes = () => [...byId("in-force").querySelectorAll("[type=checkbox]")];
const title = document.title;
let selected = new Set();

function readSelection() {
  selected = new Set(boxes().filter((box) => box.checked).map((box) => box.value));
  byId("selection").hidden = !selected.size;
  byId("selected-count").textContent = `(${selected.size})`;
  byId("cancel-selected").querySelector("button").disabled = !selected.size;
}

/** A selected row stays in sight, so that nothing unseen is cancelled. */
function filter() {
  const words = byId("filter").value.toUpperCase().split(/\s+/);
  const all = rows();
  for (const row of all) {
    const text = row.textContent.toUpperCase();
    row.hidden = !selected.has(row.dataset.feature) && !words.every((word) => text.includes(word));
  }
  const shown = all.filter((row) => !row.hidden).length;
  byId("in-force-count").textContent = shown === all.length ? shown : `${shown} / ${all.length}`;
  byId("no-match").hidden = shown > 0 || all.length === 0;
}

function update() {
  readSelection();
  filter();
  const waiting = byId("waiting").querySelectorAll("[data-row]").length;
  document.title = waiting ? `(${waiting}) ${title}` : title;
}

byId("in-force").addEventListener("change", update);
byId("cancel-selected").addEventListener("reset", () => setTimeout(update));
byId("filter").addEventListener("input", filter);
byId("filter").addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  rows().find((row) => !row.hidden)?.querySelector("a").focus();
});
document.addEventListener("htmx:afterSwap", () => {
  for (const box of boxes()) box.checked = selected.has(box.value);
  update();
});
addEventListener("pageshow", update);
update();

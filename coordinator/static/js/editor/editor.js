/**
 * The editor's page. The server writes and checks the text; this only carries the form there and back.
 * Fields are never swapped, so focus, undo and whatever is typed survive every answer.
 *
 * The hidden field `way` names the pane that was last typed in, which is the one that the text comes from.
 */
import { offerDrawing } from "./drawing.js";
import { fieldValues, insertAtCaret, selectWords, setValues } from "./fields.js";
import { offerPhrases } from "./phrases.js";
import { Recovery } from "./recovery.js";
import { Tabs } from "./tabs.js";

const PAUSE_MS = 120;
const form = document.getElementById("editor");
const preview = document.getElementById("preview");
const { way } = form.elements;
const recovery = new Recovery(form);

let queue = Promise.resolve();
let pause;
let keystrokes = 0;
let leaving = false;

/** Requests go one at a time and in order, so a check never overtakes a save. */
function send(values) {
  clearTimeout(pause);
  queue = queue.then(() => leaving || exchange(values)).catch(() => {});
}

async function exchange(values) {
  const sentAfter = keystrokes;
  const focused = preview.contains(document.activeElement);
  preview.setAttribute("aria-busy", "true");
  await htmx.ajax("POST", form.getAttribute("action"), { source: form, target: preview, values });
  const answer = preview.querySelector("#answer");
  if (answer) apply(JSON.parse(answer.textContent), sentAfter === keystrokes);
  answer?.remove();
  if (focused && document.activeElement === document.body) (preview.querySelector("button") ?? preview).focus();
  if (sentAfter === keystrokes) preview.removeAttribute("aria-busy");
}

function apply({ changes, insert, invalid }, isCurrent) {
  for (const field of form.elements) field.ariaInvalid = invalid.includes(field.name) ? "true" : null;
  if (insert) insertAtCaret(geometryField(), insert, "\n");
  // What was typed while the answer travelled comes first.
  if (!isCurrent || !Object.keys(changes).length) return;
  if (changes.way === "text") tabs.show("text");
  setValues(form, changes);
  recovery.update();
}

const geometryField = () => [...form.querySelectorAll("[data-takes-geometry]")].find((field) => field.offsetParent);
const tabs = new Tabs(form, (tab) => send({ action: `open-${tab}` }));

form.addEventListener("input", ({ target }) => {
  if (!target.name || form.dataset.settingValues) return;
  const pane = target.closest("[data-way]")?.dataset.way;
  // Mending the report must not undo what was since mended in the elements.
  if (pane && !(pane === "report" && way.value === "fields")) way.value = pane;
  keystrokes += 1;
  recovery.keep();
  preview.setAttribute("aria-busy", "true");
  clearTimeout(pause);
  pause = setTimeout(() => send({ action: "check" }), PAUSE_MS);
});

form.addEventListener("submit", (event) => event.preventDefault());

form.addEventListener("click", ({ target }) => {
  const { action, finding = "", version } = target.closest("[data-action]")?.dataset ?? {};
  if (action) send({ action, finding, ...(version && { version }) });
  const place = target.closest("[data-words], [data-field]")?.dataset;
  if (place?.field) form.elements[place.field].focus();
  else if (place) selectWords(form, place.words, Number(place.occurrence));
});

form.addEventListener("editor:saved", ({ detail }) => {
  leaving = true;
  recovery.forget();
  history.replaceState(null, "", detail.url);
});
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

function resume() {
  if (!recovery.restore()) return false;
  tabs.show(way.value);
  send({ action: "check" });
  return true;
}
addEventListener("hashchange", resume);
// After a lost connection, or a new login in another tab.
addEventListener("focus", () => document.body.matches(".out-of-date") && send({ action: "check" }));

offerPhrases(form);
offerDrawing(document.getElementById("plot"), geometryField, (drawn) => send({ action: "draw", drawn }));
if (!resume()) tabs.showFirst(fieldValues(form).text || way.value !== "text" ? way.value : null);

import { insertAtCaret } from "./fields.js";
import { rove } from "./tabs.js";

/** Shows what the manual has for the chosen subject, and types its standard words on request. */
export function offerPhrases(form) {
  const { subject, key_subject: keySubject, remarks } = form.elements;
  if (!form.querySelector(".phrases")) return;
  let lastUsed = keySubject;

  function showForSubject() {
    for (const element of form.querySelectorAll("[data-subjects]")) {
      element.hidden = !element.dataset.subjects.split(" ").includes(subject.value);
    }
  }

  for (const field of [keySubject, remarks]) field.addEventListener("focus", () => (lastUsed = field));
  for (const row of form.querySelectorAll(".phrases")) {
    rove(row);
    row.addEventListener("click", ({ target }) => {
      if (target.matches("button")) insertAtCaret(form.elements[row.dataset.into] ?? lastUsed, target.textContent);
    });
  }
  subject.addEventListener("change", showForSubject);
  form.addEventListener("editor:filled", showForSubject);
  showForSubject();
}

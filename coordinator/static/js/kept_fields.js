// Keeps a field's text in this tab, so that a detour through the login page does not lose it.
for (const field of document.querySelectorAll("[data-kept]")) {
  const name = `kept:${field.form.getAttribute("action")}:${field.name}`;
  const kept = sessionStorage.getItem(name);
  if (kept && !field.value) {
    field.value = kept;
    field.closest("details")?.setAttribute("open", "");
  }
  field.addEventListener("input", () => sessionStorage.setItem(name, field.value));
}

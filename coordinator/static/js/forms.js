const TOKEN_FIELD = "csrfmiddlewaretoken";
const RESUBMIT_AFTER_MS = 4000;

// Logging in again in another tab changes the token, so the cookie is fresher than the page.
function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? document.body.dataset.csrfToken;
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = csrfToken();
  delete detail.parameters[TOKEN_FIELD];
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  const token = form.elements[TOKEN_FIELD];
  if (event.defaultPrevented || !token) return;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.getAttribute("aria-busy") || (question && !confirm(question))) {
    event.preventDefault();
    return;
  }
  token.value = csrfToken();
  form.setAttribute("aria-busy", "true");
  setTimeout(() => form.removeAttribute("aria-busy"), RESUBMIT_AFTER_MS);
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submit-on-change]")) target.form.requestSubmit();
});

// Says so when a background request fails. The page, and whatever is typed in it, stays as it is.
import { serverTime, timeOfDay } from "./clock.js";

const banners = document.querySelectorAll("[data-trouble]");
const loginPath = new URL(document.querySelector("[data-trouble=login] a").href).pathname;
let lastContact = serverTime();

function report(trouble) {
  if (!trouble) lastContact = serverTime();
  document.querySelector("[data-last-contact]").textContent = timeOfDay(lastContact);
  document.body.classList.toggle("out-of-date", Boolean(trouble));
  for (const banner of banners) banner.hidden = banner.dataset.trouble !== trouble;
}

function troubleWith({ status, responseURL }) {
  if (status === 401 || new URL(responseURL).pathname.startsWith(loginPath)) return "login";
  if (status >= 500) return "server";
  if (status >= 400 && status !== 409 && status !== 422) return "refused";
  return null;
}

document.addEventListener("htmx:beforeOnLoad", (event) => {
  const trouble = troubleWith(event.detail.xhr);
  report(trouble);
  if (trouble) event.preventDefault();
});
document.addEventListener("htmx:sendError", () => report("server"));
document.addEventListener("htmx:timeout", () => report("server"));

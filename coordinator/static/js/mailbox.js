// Shows only the fields whose `data-logins` names the chosen way to log in.
const choice = document.querySelector("select[name=login]");

function showFields() {
  for (const part of choice.form.querySelectorAll("[data-logins]")) {
    part.hidden = !part.dataset.logins.split(" ").includes(choice.value);
  }
}

choice.addEventListener("change", showFields);
// The browser may restore an earlier choice after going back.
window.addEventListener("pageshow", showFields);
showFields();

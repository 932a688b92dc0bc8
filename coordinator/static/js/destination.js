// Shows only the parts of the form whose `data-channels` names the chosen channel.
const choice = document.querySelector(".destination select[name$=channel]");

function showParts() {
  for (const part of choice.form.querySelectorAll("[data-channels]")) {
    part.hidden = !part.dataset.channels.split(" ").includes(choice.value);
  }
}

choice.addEventListener("change", showParts);
// The browser may restore an earlier choice after going back.
window.addEventListener("pageshow", showParts);
showParts();

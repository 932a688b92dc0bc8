// "Show" points at a place in the report. The address stays as it is: the editor keeps its unsaved copy's name there.
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-shows-source]");
  const place = link && document.getElementById(link.hash.slice(1));
  if (!place) return;
  event.preventDefault();
  document.querySelector(".source .shown")?.classList.remove("shown");
  place.classList.add("shown");
  place.focus();
});

// A long mail opens at its first fact.
const text = document.querySelector(".source > pre");
const first = text?.querySelector("mark");
if (first && first.offsetTop + first.offsetHeight > text.clientHeight) text.scrollTop = first.offsetTop - text.clientHeight / 4;

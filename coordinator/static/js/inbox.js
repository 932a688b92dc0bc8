// Files that are dropped anywhere on the inbox's page are added at once, to the series that is chosen.
const form = document.getElementById("adding");
// Room for the other fields, and for the form's own framing.
const MARGIN_BYTES = 1_000_000;

const carriesFiles = ({ dataTransfer }) => dataTransfer.types.includes("Files");
const showDropping = (isDropping) => document.body.classList.toggle("dropping", isDropping);

function takeDrops() {
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    showDropping(true);
  });
  document.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showDropping(false));
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    showDropping(false);
    const { files } = event.dataTransfer;
    document.getElementById("no-file").hidden = files.length > 0;
    if (!files.length) return;
    form.elements.uploads.files = files;
    form.requestSubmit();
  });
}

// The server would only cut the connection, and what was typed would be lost.
function refuseTooMuch(event) {
  const bytes = [...form.elements.uploads.files].reduce((sum, file) => sum + file.size, MARGIN_BYTES);
  const fits = bytes <= Number(form.dataset.mostBytes);
  document.getElementById("too-large").hidden = fits;
  if (!fits) event.preventDefault();
}

if (form) {
  takeDrops();
  form.addEventListener("submit", refuseTooMuch);
}

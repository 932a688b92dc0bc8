const form = document.getElementById("search");

document.getElementById("search-view")?.addEventListener("click", () => {
  const { south, west, north, east } = document.getElementById("chart").box;
  form.elements.area.value = [south, west, north, east].map((degrees) => degrees.toFixed(4)).join(",");
  form.requestSubmit();
});

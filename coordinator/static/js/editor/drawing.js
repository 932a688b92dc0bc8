import { near } from "../chart/longitudes.js";

const METRES_PER_MILE = 1852;
const SAME_PLACE_PX = 6;
const FEWEST_CLICKS = { point: 1, line: 2, area: 3, circle: 2 };
const SKETCH = { className: "plot guide", interactive: false };

/** Lets a shape be clicked out on the chart. `done` gets it as JSON, for the server to put into words. */
export async function offerDrawing(chart, target, done) {
  await customElements.whenDefined("warning-chart");
  const map = chart.leaflet;
  const tools = document.getElementById("drawing");
  const sketch = L.layerGroup().addTo(map);
  let shape = null;
  let clicks = [];

  function choose(next) {
    [shape, clicks] = [next, []];
    sketch.clearLayers();
    chart.classList.toggle("drawing", Boolean(shape));
    for (const tool of tools.querySelectorAll("[data-draw]")) tool.ariaPressed = tool.dataset.draw === shape;
    for (const hint of tools.querySelectorAll("[data-while]")) hint.hidden = !hint.dataset.while.split(" ").includes(shape);
    // The second click of a double click that ends a shape must not zoom.
    if (shape) map.doubleClickZoom.disable();
    else setTimeout(() => shape || map.doubleClickZoom.enable(), 500);
  }

  function redraw(pointer) {
    const path = [...clicks, pointer];
    sketch.clearLayers();
    for (const click of clicks) L.circleMarker(click, { ...SKETCH, className: "plot guide point", radius: 3 }).addTo(sketch);
    if (!clicks.length) return;
    if (shape === "circle") L.circle(clicks[0], { ...SKETCH, radius: clicks[0].distanceTo(pointer) }).addTo(sketch);
    else (shape === "area" ? L.polygon : L.polyline)(path, SKETCH).addTo(sketch);
  }

  function finish() {
    if (clicks.length < FEWEST_CLICKS[shape]) return;
    const drawn = { type: shape, positions: clicks.map(({ lat, lng }) => [lat, near(lng, 0)]) };
    if (shape === "circle") {
      const miles = clicks[0].distanceTo(clicks[1]) / METRES_PER_MILE;
      drawn.radius_nm = miles < 10 ? Math.ceil(miles * 10) / 10 : Math.ceil(miles);
      drawn.positions.pop();
    }
    choose(null);
    done(JSON.stringify(drawn));
  }

  map.on("click", ({ latlng, containerPoint }) => {
    if (!shape) return;
    const isAt = (click) => click && map.latLngToContainerPoint(click).distanceTo(containerPoint) < SAME_PLACE_PX;
    if (isAt(clicks.at(-1)) || (shape === "area" && isAt(clicks[0]))) return finish();
    clicks.push(latlng);
    redraw(latlng);
    if (shape === "point" || shape === "circle") finish();
  });
  map.on("mousemove", ({ latlng }) => shape && redraw(latlng));

  tools.addEventListener("click", ({ target: { dataset } }) => {
    if (dataset.draw) choose(dataset.draw === shape ? null : dataset.draw);
    if ("finish" in dataset) finish();
  });
  document.addEventListener("keydown", (event) => {
    if (shape && event.key === "Escape") choose(null);
    if (clicks.length && event.key === "Enter") {
      event.preventDefault();
      finish();
    }
  });

  const showIfUseful = () => {
    tools.hidden = !target();
    choose(null);
  };
  tools.closest("form").addEventListener("editor:tab", showIfUseful);
  showIfUseful();
}

import { CanvasLayer } from "./canvas.js";
import { near } from "./longitudes.js";

const STEPS_IN_MINUTES = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600, 5400];
const LEAST_SPACING_PX = 85;
const BORDER_PX = 4;
const BARS_PER_STEP = 4;

function label(minutes, [positive, negative]) {
  const size = Math.abs(minutes);
  const hemisphere = size % (180 * 60) === 0 ? "" : minutes > 0 ? positive : negative;
  return `${Math.floor(size / 60)}°${size % 60 ? `${String(size % 60).padStart(2, "0")}′` : ""}${hemisphere}`;
}

/** Every multiple of `step` minutes from just before `from` degrees to just past `to`. */
function multiples(step, from, to) {
  const first = Math.floor((from * 60) / step);
  return Array.from({ length: Math.ceil((to * 60) / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Meridians and parallels, with their values and the chequered border of a paper chart. */
export const Graticule = CanvasLayer.extend({
  options: { pane: "graticule" },

  paint(pen, map, colour) {
    const { x: width, y: height } = map.getSize();
    const view = map.getBounds();
    const pixelsPerMinute = map.options.crs.scale(map.getZoom()) / (360 * 60);
    const step = STEPS_IN_MINUTES.find((minutes) => minutes * pixelsPerMinute >= LEAST_SPACING_PX) ?? 5400;
    const xOf = (minutes) => map.latLngToContainerPoint([0, minutes / 60]).x;
    const yOf = (minutes) => map.latLngToContainerPoint([minutes / 60, 0]).y;
    const meridians = multiples(step, view.getWest(), view.getEast());
    const parallels = multiples(step, view.getSouth(), view.getNorth());
    const charted = parallels.filter((minutes) => Math.abs(minutes) < 85 * 60);

    pen.fillStyle = colour("--graticule");
    for (const minutes of meridians) pen.fillRect(xOf(minutes), 0, 1, height);
    for (const minutes of charted) pen.fillRect(0, yOf(minutes), width, 1);

    Object.assign(pen, { fillStyle: colour("--muted"), font: `10px ${colour("--sans")}` });
    for (const minutes of meridians) pen.fillText(label(Math.round(near(minutes / 60, 0) * 60), "EW"), xOf(minutes) + 4, 16);
    for (const minutes of charted) if (yOf(minutes) > 32) pen.fillText(label(minutes, "NS"), 8, yOf(minutes) - 4);

    Object.assign(pen, { strokeStyle: colour("--surface"), lineWidth: 2 * BORDER_PX });
    pen.strokeRect(0, 0, width, height);
    pen.fillStyle = colour("--line-strong");
    const bar = step / BARS_PER_STEP;
    for (const minutes of multiples(2 * bar, view.getWest(), view.getEast())) {
      for (const y of [0, height - BORDER_PX]) pen.fillRect(xOf(minutes), y, xOf(minutes + bar) - xOf(minutes), BORDER_PX);
    }
    for (const minutes of multiples(2 * bar, view.getSouth(), view.getNorth())) {
      for (const x of [0, width - BORDER_PX]) pen.fillRect(x, yOf(minutes), BORDER_PX, yOf(minutes + bar) - yOf(minutes));
    }
    Object.assign(pen, { strokeStyle: colour("--line-strong"), lineWidth: 1 });
    for (const inset of [0.5, BORDER_PX + 0.5]) pen.strokeRect(inset, inset, width - 2 * inset, height - 2 * inset);
  },
});

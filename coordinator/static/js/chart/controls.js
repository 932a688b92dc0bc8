import { near } from "./longitudes.js";

const FIT_ICON = `<svg width="14" height="14" viewBox="0 0 14 14" aria-hidden="true">
  <path d="M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9" fill="none" stroke="currentColor" stroke-width="2"/></svg>`;

function angle(degrees, width, [positive, negative]) {
  const hundredths = Math.round(Math.abs(degrees) * 6000);
  const whole = String(Math.floor(hundredths / 6000)).padStart(width, "0");
  const minutes = ((hundredths % 6000) / 100).toFixed(2).padStart(5, "0");
  return `${whole}-${minutes}${degrees < 0 ? negative : positive}`;
}

/** The position under the pointer, written as in a warning. */
export const PointerPosition = L.Control.extend({
  options: { position: "bottomright" },

  onAdd(map) {
    const readout = Object.assign(L.DomUtil.create("div", "chart-position"), { hidden: true });
    map.on("mousemove", ({ latlng }) => {
      readout.textContent = `${angle(latlng.lat, 2, "NS")} ${angle(near(latlng.lng, 0), 3, "EW")}`;
      readout.hidden = false;
    });
    map.on("mouseout", () => (readout.hidden = true));
    return readout;
  },
});

/** Leaflet's zoom buttons, and a third that calls `options.fit`. */
export const Zoom = L.Control.Zoom.extend({
  options: { position: "topright" },

  onAdd(map) {
    const bar = L.Control.Zoom.prototype.onAdd.call(this, map);
    this._createButton(FIT_ICON, this.options.fitTitle, "chart-fit", bar, this.options.fit);
    return bar;
  },
});

/**
 * <warning-chart source="ID"> plots the GeoJSON in the JSON script with that id, and again whenever
 * htmx replaces that script. A feature may have an `id` and the properties `label`, `url` and `tone`
 * ("vital", "muted", "guide" or "waters"). It lights up together with any element whose data-feature is its id.
 * Pointing at an element with data-position="LAT,LON" draws a ring there.
 *
 * The view follows the features until the user moves it; with the `follow` attribute, whenever they
 * leave it. Events: "chart:click" with {lat, lon}, and "chart:move".
 */
import { Coastline } from "./coastline.js";
import { PointerPosition, Zoom } from "./controls.js";
import { Graticule } from "./graticule.js";
import { near } from "./longitudes.js";
import { Plots } from "./plots.js";

const settings = JSON.parse(document.getElementById("chart-settings").textContent);
const CLOSEST_FIT_ZOOM = 7;
const CLOSEST_FIT_OF_SHAPES_ZOOM = 9;

const charts = () => document.querySelectorAll("warning-chart");
const rowsOf = (id) => document.querySelectorAll(`[data-feature="${CSS.escape(id)}"]`);

function highlight(id) {
  for (const row of document.querySelectorAll("[data-feature].highlighted")) row.classList.remove("highlighted");
  if (id) for (const row of rowsOf(id)) row.classList.add("highlighted");
  for (const chart of charts()) chart.plots.highlight(id);
}

function chartLayer({ url, wms_layers: layers, attribution }) {
  return layers
    ? L.tileLayer.wms(url, { layers, attribution, format: "image/png", transparent: true })
    : L.tileLayer(url, { attribution, referrerPolicy: "strict-origin" });
}

class WarningChart extends HTMLElement {
  #source;
  #ring;
  #fitting = false;
  #movedByUser = false;
  #resizes = new ResizeObserver(() => {
    this.#keepingControl(() => this.leaflet.invalidateSize({ animate: false }));
    if (!this.#movedByUser) this.fit();
  });

  connectedCallback() {
    if (!this.leaflet) this.#build();
    this.#resizes.observe(this);
    this.refresh();
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    // An element that htmx only moves is back in the page by then.
    setTimeout(() => {
      if (this.isConnected) return;
      this.leaflet?.remove();
      this.leaflet = null;
    });
  }

  /** Plots a FeatureCollection in place of what was there. */
  show(collection) {
    this.plots.setFeatures(collection?.features ?? []);
    const extent = this.plots.extent();
    const lost = extent && this.hasAttribute("follow") && !this.leaflet.getBounds().intersects(extent);
    if (extent && (!this.#movedByUser || lost)) this.fit();
  }

  /** Brings one feature, or all of them, into view. */
  fit(id) {
    const extent = this.plots.extent(id);
    if (!extent) return;
    const isPoint = extent.getNorthEast().equals(extent.getSouthWest(), 0.01);
    const maxZoom = isPoint ? CLOSEST_FIT_ZOOM : CLOSEST_FIT_OF_SHAPES_ZOOM;
    this.#keepingControl(() => this.leaflet.fitBounds(extent, { padding: [36, 36], maxZoom, animate: false }));
    this.#movedByUser = Boolean(id);
  }

  /** Draws a ring at a position, and brings it into view. With none, takes the ring away. */
  pointAt(position) {
    this.#ring?.remove();
    if (!position) return;
    const [lat, lon] = position.split(",").map(Number);
    const centre = L.latLng(lat, near(lon, this.leaflet.getCenter().lng));
    if (!this.leaflet.getBounds().contains(centre)) this.leaflet.panTo(centre, { animate: false });
    this.#ring = L.circleMarker(centre, { radius: 11, className: "plot pointer", interactive: false }).addTo(this.leaflet);
  }

  /** What is in view; `west` exceeds `east` across 180 degrees. */
  get box() {
    const view = this.leaflet.getBounds();
    const [west, east] =
      view.getEast() - view.getWest() >= 360 ? [-180, 180] : [near(view.getWest(), 0), near(view.getEast(), 0)];
    return { south: view.getSouth(), west, north: view.getNorth(), east };
  }

  refresh() {
    const source = document.getElementById(this.getAttribute("source"))?.textContent;
    if (!source || source === this.#source) return;
    this.#source = source;
    this.show(JSON.parse(source));
  }

  #keepingControl(move) {
    this.#fitting = true;
    move();
    this.#fitting = false;
  }

  #announce(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  }

  #build() {
    const options = { minZoom: 1, maxZoom: 15, zoomSnap: 0.25, zoomAnimation: false, zoomControl: false };
    const map = (this.leaflet = L.map(this, options).setView([25, 0], 1));
    map.createPane("land").style.zIndex = 150;
    map.createPane("graticule").style.zIndex = 350;
    map.attributionControl.setPrefix(false);
    new Coastline({ ...settings.coastline, pane: "land", attribution: settings.labels.credit }).addTo(map);
    if (settings.layer) chartLayer(settings.layer).addTo(map);
    new Graticule().addTo(map);
    new Zoom({ ...settings.labels.zoom, fit: () => this.fit() }).addTo(map);
    new PointerPosition().addTo(map);
    this.plots = new Plots().addTo(map);

    this.plots.on("mouseover", ({ propagatedFrom: { feature } }) => highlight(feature.id && String(feature.id)));
    this.plots.on("mouseout", () => highlight(null));
    this.plots.on("click", ({ propagatedFrom: { feature } }) => this.#open(feature));
    map.on("click", ({ latlng }) => this.#announce("chart:click", { lat: latlng.lat, lon: near(latlng.lng, 0) }));
    map.on("movestart", () => (this.#movedByUser ||= !this.#fitting));
    map.on("moveend", () => this.#announce("chart:move"));
  }

  #open({ id, properties }) {
    const row = [...rowsOf(id)].findLast((candidate) => candidate.offsetParent);
    if (row) {
      row.scrollIntoView({ block: "nearest" });
      row.querySelector("a")?.focus();
    } else if (properties?.url) {
      location.assign(properties.url);
    }
  }
}

customElements.define("warning-chart", WarningChart);

let pointedAt;
for (const type of ["mouseover", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    const id = target.closest?.("[data-feature]")?.dataset.feature;
    if (id !== pointedAt && !target.closest?.("warning-chart")) highlight(id);
    pointedAt = id;
    for (const chart of charts()) chart.pointAt(target.closest?.("[data-position]")?.dataset.position);
  });
}
document.addEventListener("click", ({ target }) => {
  const id = target.closest("[data-locate]")?.closest("[data-feature]").dataset.feature;
  if (id) for (const chart of charts()) chart.fit(id);
});
document.addEventListener("htmx:afterSettle", () => charts().forEach((chart) => chart.refresh()));
document.addEventListener("theme:change", () => charts().forEach((chart) => chart.leaflet.fire("themechange")));
matchMedia("print").addEventListener("change", () => charts().forEach((chart) => chart.leaflet.fire("themechange")));

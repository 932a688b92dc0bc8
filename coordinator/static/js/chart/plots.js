import { narrowestCover, near, unwrapped } from "./longitudes.js";

const POINT_RADIUS_PX = 5;
const SMALLEST_VISIBLE_PX = 9;

/** Any GeoJSON geometry as single points, lines and areas, each a list of rings. */
function partsOf(geometry) {
  const { type, coordinates } = geometry ?? {};
  if (type === "GeometryCollection") return geometry.geometries.flatMap(partsOf);
  if (type?.startsWith("Multi")) return coordinates.flatMap((one) => partsOf({ type: type.slice(5), coordinates: one }));
  if (type === "Point") return [{ kind: "point", rings: [[coordinates]] }];
  if (type === "LineString") return [{ kind: "line", rings: [coordinates] }];
  if (type === "Polygon") return [{ kind: "area", rings: coordinates }];
  return [];
}

const toLatLngs = (ring, shift = 0) => ring.map(([lon, lat]) => L.latLng(lat, lon + shift));
const onSeam = (point) => Math.abs(near(point.lng, 0)) === 180;

/** A ring's outline without the edges that only come of cutting it at 180 degrees. */
function outlineOf(ring) {
  const runs = [[]];
  ring.forEach((point, index) => {
    if (index && onSeam(point) && onSeam(ring[index - 1])) runs.push([]);
    runs.at(-1).push(point);
  });
  return runs;
}

function textNode(text) {
  return Object.assign(document.createElement("span"), { textContent: text });
}

/** GeoJSON features, each drawn on the copy of the world that is in view. */
export const Plots = L.FeatureGroup.extend({
  parts: [],

  getEvents() {
    return { moveend: this.redrawIfNeeded };
  },

  setFeatures(features) {
    this.parts = features
      .flatMap((feature) => partsOf(feature.geometry).map((part) => ({ ...part, feature })))
      .filter(({ rings }) => rings[0]?.length)
      .map((part) => ({ ...part, rings: part.rings.map(unwrapped) }))
      .map((part) => ({ ...part, bounds: L.latLngBounds(toLatLngs(part.rings[0])) }));
    // The largest go underneath, so that everything can be pointed at.
    const size = ({ bounds }) => (bounds.getEast() - bounds.getWest()) * (bounds.getNorth() - bounds.getSouth());
    this.parts.sort((a, b) => size(b) - size(a));
    this.redraw();
  },

  /** The narrowest view of one feature, or of them all; null if there is nothing to see. */
  extent(id) {
    const asked = this.parts.filter(({ feature }) => !id || String(feature.id) === id);
    // A station's waters are far wider than a warning, which would be too small to check.
    const own = asked.filter(({ feature }) => feature.properties?.tone !== "waters");
    const boxes = (own.length ? own : asked).map(({ bounds }) => bounds);
    if (!boxes.length) return null;
    const [west, east] = narrowestCover(boxes.map((box) => [box.getWest(), box.getEast()]));
    const [south, north] = [Math.min(...boxes.map((box) => box.getSouth())), Math.max(...boxes.map((box) => box.getNorth()))];
    return L.latLngBounds([south, west], [north, east]);
  },

  highlight(id) {
    this.highlighted = id;
    this.eachLayer((layer) => layer.getElement()?.classList.toggle("highlighted", String(layer.feature.id) === id));
  },

  redrawIfNeeded() {
    if (this._map.getZoom() !== this.zoom || Math.abs(this._map.getCenter().lng - this.anchor) > 45) this.redraw();
  },

  redraw() {
    this.zoom = this._map.getZoom();
    this.anchor = this._map.getCenter().lng;
    this.clearLayers();
    for (const part of this.parts) {
      for (const layer of this.layersOf(part)) {
        const { label } = part.feature.properties ?? {};
        layer.feature = part.feature;
        if (label) layer.bindTooltip(() => textNode(label), { sticky: true });
        this.addLayer(layer);
      }
    }
    this.highlight(this.highlighted);
  },

  layersOf({ kind, rings, bounds, feature }) {
    const centre = bounds.getCenter();
    const shift = near(centre.lng, this.anchor) - centre.lng;
    const tone = feature.properties?.tone ?? "";
    const style = (form) => ({ className: `plot ${form} ${tone}`, interactive: tone !== "guide", smoothFactor: 0.3 });
    const span = this._map.project(bounds.getNorthEast()).distanceTo(this._map.project(bounds.getSouthWest()));
    if (span < SMALLEST_VISIBLE_PX) {
      return [L.circleMarker([centre.lat, centre.lng + shift], { ...style("point"), radius: POINT_RADIUS_PX })];
    }
    const paths = rings.map((ring) => toLatLngs(ring, shift));
    if (kind === "line") return [L.polyline(paths, style("line"))];
    if (!paths[0].some(onSeam)) return [L.polygon(paths, style("area"))];
    return [L.polygon(paths, style("fill")), L.polyline(paths.flatMap(outlineOf), style("line"))];
  },
});

import { CanvasLayer } from "./canvas.js";
import { near } from "./longitudes.js";

const DETAIL_FROM_ZOOM = 6;
const loaded = new Map();

/** TopoJSON stores each arc as steps on an integer grid. */
function decodeArcs({ arcs, transform: { scale, translate } }) {
  return arcs.map((steps) => {
    let [x, y] = [0, 0];
    return steps.map(([dx, dy]) => [(x += dx) * scale[0] + translate[0], (y += dy) * scale[1] + translate[1]]);
  });
}

/** A ring on a Mercator world one unit wide. One that circles the world is Antarctica, closed by the pole. */
function project(ring) {
  let previous = ring[0][0];
  const points = ring.map(([lon, lat]) => [(previous = near(lon, previous)), lat]);
  if (Math.abs(previous - ring[0][0]) > 180) points.push([previous, -90], [ring[0][0], -90]);
  const bounds = L.bounds([]);
  const [xs, ys] = [new Float64Array(points.length), new Float64Array(points.length)];
  points.forEach(([lon, lat], index) => {
    const point = L.CRS.EPSG3857.latLngToPoint({ lat, lng: lon }, -8);
    [xs[index], ys[index]] = [point.x, point.y];
    bounds.extend(point);
  });
  return { xs, ys, bounds };
}

async function fetchRings(url) {
  const { body } = await fetch(url);
  const topology = await new Response(body.pipeThrough(new DecompressionStream("gzip"))).json();
  const arcs = decodeArcs(topology);
  return topology.objects.land.geometries
    .flatMap((geometry) => geometry.arcs.flat())
    .map((ring) => project(ring.flatMap((index) => (index < 0 ? [...arcs[~index]].reverse() : arcs[index]))));
}

/** Leaves out points that cannot show: those within a pixel of the last, and runs beyond one edge of the view. */
function trace(pen, { xs, ys }, scale, origin, size) {
  const edgesBeyond = (index) => {
    const [x, y] = [xs[index] * scale - origin.x, ys[index] * scale - origin.y];
    return (x < -2) | ((x > size.x + 2) << 1) | ((y < -2) << 2) | ((y > size.y + 2) << 3);
  };
  let [lastX, lastY, lastEdges] = [xs[0] * scale - origin.x, ys[0] * scale - origin.y, edgesBeyond(0)];
  pen.moveTo(lastX, lastY);
  for (let index = 1; index < xs.length; index++) {
    const x = xs[index] * scale - origin.x;
    const y = ys[index] * scale - origin.y;
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
    const edges = edgesBeyond(index);
    if (edges & lastEdges && edges & edgesBeyond(index + 1)) continue;
    pen.lineTo(x, y);
    [lastX, lastY, lastEdges] = [x, y, edges];
  }
}

/** Land from `options.coarse`, and from `options.fine` once the view is close enough to need it. */
export const Coastline = CanvasLayer.extend({
  initialize(options) {
    L.setOptions(this, options);
    this.rings = new Map();
  },

  /** The rings of `url` if they have arrived; if not, they are painted when they do. */
  ringsOf(url) {
    if (!this.rings.has(url)) {
      this.rings.set(url, null);
      // A chart without land still shows the warnings.
      if (!loaded.has(url)) loaded.set(url, fetchRings(url).catch(() => null));
      loaded.get(url).then((rings) => {
        this.rings.set(url, rings);
        this.redraw();
      });
    }
    return this.rings.get(url);
  },

  paint(pen, map, colour) {
    const { coarse, fine } = this.options;
    const rings = (map.getZoom() >= DETAIL_FROM_ZOOM && this.ringsOf(fine)) || this.ringsOf(coarse);
    if (!rings) return;
    const scale = map.options.crs.scale(map.getZoom());
    const { min, max } = map.getPixelBounds();
    for (const ring of rings) {
      const { min: from, max: to } = ring.bounds;
      if (to.y * scale < min.y || from.y * scale > max.y) continue;
      for (let world = Math.ceil(min.x / scale - to.x); world <= max.x / scale - from.x; world++) {
        trace(pen, ring, scale, min.subtract([world * scale, 0]), map.getSize());
      }
    }
    Object.assign(pen, { fillStyle: colour("--land"), strokeStyle: colour("--coast"), lineWidth: 0.7, lineJoin: "round" });
    pen.fill("evenodd");
    pen.stroke();
    map.getContainer().dataset.coastline = "drawn";
  },
});

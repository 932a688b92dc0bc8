/** The same meridian, written within 180 degrees of `anchor`. */
export const near = (lon, anchor) => lon - 360 * Math.round((lon - anchor) / 360);

/** [lon, lat] pairs with no jump at 180 degrees. An edge from -180 to 180 is meant to circle the world. */
export function unwrapped(points) {
  let shift = 0;
  return points.map(([lon, lat], index) => {
    const step = index ? lon - points[index - 1][0] : 0;
    if (Math.abs(step) > 180 && Math.abs(step) < 360) shift -= 360 * Math.sign(step);
    return [lon + shift, lat];
  });
}

/** The narrowest [west, east] that covers every [west, east] span: all but the widest gap between them. */
export function narrowestCover(spans) {
  const sorted = spans
    .map(([west, east]) => [near(west, 0), near(west, 0) + east - west])
    .sort(([a], [b]) => a - b);
  let reached = Math.max(...sorted.map(([, east]) => east)) - 360;
  let widest = { gap: 0, cover: [-180, 180] };
  for (const [west, east] of sorted) {
    if (west - reached > widest.gap) widest = { gap: west - reached, cover: [west, reached + 360] };
    reached = Math.max(reached, east);
  }
  return widest.cover;
}

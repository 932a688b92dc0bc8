/** A Leaflet layer that repaints one canvas, the size of the view, whenever the view or the theme changes. */
export const CanvasLayer = L.Layer.extend({
  onAdd(map) {
    this.canvas = L.DomUtil.create("canvas", "leaflet-layer", this.getPane());
    this.redraw();
  },

  onRemove() {
    this.canvas.remove();
  },

  getEvents() {
    return { move: this.redraw, resize: this.redraw, themechange: this.redraw };
  },

  redraw() {
    const map = this._map;
    if (!map) return;
    const size = map.getSize();
    const { canvas } = this;
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const style = getComputedStyle(canvas);
    this.paint(pen, map, (token) => style.getPropertyValue(token));
  },
});

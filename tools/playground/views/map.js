// A canvas that pans and zooms. The last picture moves along until the next one comes.
import { ARROWS, element } from "../controls.js";

export class MapCanvas {
  canvas = element("canvas", { className: "map", tabIndex: 0, "aria-label": "The world. Arrows pan, plus and minus zoom, Enter uses the tool." });

  /**
   * `place` has the x and y at the middle, and the zoom. The host is told when it has `moved`, and where the pointer
   * is to `hover` or `paint`. It may `decorate` the picture.
   */
  constructor(place, pixelsAtZoom0, host) {
    Object.assign(this, { place, host, pixelsAtZoom0 });
    const { canvas } = this;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.last = event;
      this.drag(event);
    };
    canvas.onpointermove = (event) => (canvas.hasPointerCapture(event.pointerId) ? this.drag(event) : host.hover(this.under(event)));
    canvas.onkeydown = (event) => this.press(event);
    canvas.onfocus = canvas.onblur = () => this.draw();
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(-Math.max(-0.5, Math.min(0.5, event.deltaY / 300)), event);
    }, { passive: false });
  }

  /** @type {any} */ place;
  /** @type {any} */ host;
  /** @type {any} */ pixelsAtZoom0;

  get scale() {
    return this.pixelsAtZoom0 * 2 ** Math.max(-2, Math.min(2, this.place.zoom));
  }

  under({ offsetX, offsetY }) {
    return [this.place.x + (offsetX - this.canvas.clientWidth / 2) / this.scale, this.place.y + (offsetY - this.canvas.clientHeight / 2) / this.scale];
  }

  /** The whole units that show. */
  get rect() {
    const [x, y] = this.under({ offsetX: 0, offsetY: 0 }).map(Math.floor);
    const [right, bottom] = this.under({ offsetX: this.canvas.clientWidth, offsetY: this.canvas.clientHeight });
    return { x, y, width: Math.floor(right) + 1 - x, height: Math.floor(bottom) + 1 - y };
  }

  move(x, y) {
    this.place.x += x;
    this.place.y += y;
    this.draw();
    this.host.moved();
  }

  zoom(change, event = { offsetX: this.canvas.clientWidth / 2, offsetY: this.canvas.clientHeight / 2 }) {
    const before = this.under(event);
    this.place.zoom = Math.max(-2, Math.min(2, this.place.zoom + change));
    const after = this.under(event);
    this.move(before[0] - after[0], before[1] - after[1]);
  }

  drag(event) {
    if (event.buttons !== 1 || !this.host.paint(this.under(event))) {
      this.move((this.last.clientX - event.clientX) / this.scale, (this.last.clientY - event.clientY) / this.scale);
    }
    this.last = event;
  }

  press(event) {
    const arrow = ARROWS[event.key];
    const stride = event.shiftKey ? 16 / this.pixelsAtZoom0 : 64 / this.scale;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) this.move(arrow[0] * stride, arrow[1] * stride);
    else if (["+", "=", "-"].includes(event.key)) this.zoom(event.key === "-" ? -0.5 : 0.5);
    else if (event.key === "Enter") this.host.paint([this.place.x, this.place.y]);
    else return;
    event.preventDefault();
    this.host.hover([this.place.x, this.place.y]);
  }

  show(picture, rect) {
    this.shown?.picture.close();
    this.shown = { picture, rect };
    this.draw();
  }

  draw() {
    const { canvas, scale, shown } = this;
    Object.assign(canvas, { width: canvas.clientWidth, height: canvas.clientHeight });
    const pen = canvas.getContext("2d");
    const [left, top] = this.under({ offsetX: 0, offsetY: 0 });
    const box = ({ x, y, width, height }) => [(x - left) * scale, (y - top) * scale, width * scale, height * scale];
    if (shown) pen.drawImage(shown.picture, ...box(shown.rect));
    this.host.decorate(pen, box);
    pen.strokeStyle = "#fff";
    if (canvas.matches(":focus-visible")) pen.stroke(new Path2D(`M${canvas.width / 2 - 8},${canvas.height / 2} h16 m-8,-8 v16`));
  }
}

// A canvas that pans and zooms by mouse, touch and keyboard, with handles that can be dragged.
// Handles are invisible buttons over what is drawn, so that focus and screen readers find them.

/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./server.js').Box} Box */
/** @typedef {import('./address.js').View} View */

/** @type {Record<string, Point>} */
const arrows = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

/** @type {(from: Point, to: Point) => number} */
export const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** @type {(root: ParentNode, selector: string) => HTMLElement} */
export const part = (root, selector) => /** @type {HTMLElement} */ (root.querySelector(selector));

/** @type {(at: Point) => number} Any closer, and neighbouring pixels would be the same double. */
export const leastSpan = ([x, y]) => 2e-13 * Math.max(Math.abs(x), Math.abs(y), 1e-3);

export class Pane {
  /**
   * @param {HTMLElement} root
   * @param {object} owner
   * @param {() => View} owner.view
   * @param {(view: View) => void} owner.setView
   * @param {() => void} owner.fit
   * @param {() => Point} owner.focus The point that is being studied, which zooming keeps in place.
   * @param {(point: Point) => void} owner.setFocus
   * @param {(point: Point | null) => void} owner.hover
   */
  constructor(root, owner) {
    this.root = root;
    this.owner = owner;
    this.canvas = /** @type {HTMLCanvasElement} */ (part(root, 'canvas'));
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext('2d'));
    /** @type {Map<number, Point>} */
    this.fingers = new Map();
    this.listenToPointers();
    this.listenToKeys();
    part(root, '.in').onclick = () => this.zoom(2);
    part(root, '.out').onclick = () => this.zoom(1 / 2);
    part(root, '.fit').onclick = owner.fit;
  }

  get width() { return this.root.clientWidth || 1; }
  get height() { return this.root.clientHeight || 1; }
  /** The size of a pixel, in metres or radians. */
  get pixel() { return this.owner.view().span / Math.min(this.width, this.height); }

  /** @returns {Box} */
  get box() {
    const [left, top] = this.fromScreen([0, 0]);
    const [right, bottom] = this.fromScreen([this.width, this.height]);
    return {left, right, bottom, top};
  }

  /** @param {Point} point @returns {Point} */
  toScreen([x, y]) {
    const {pixel} = this;
    const view = this.owner.view();
    return [this.width / 2 + (x - view.x) / pixel, this.height / 2 - (y - view.y) / pixel];
  }

  /** @param {Point} place @returns {Point} */
  fromScreen([x, y]) {
    const {pixel} = this;
    const view = this.owner.view();
    return [view.x + (x - this.width / 2) * pixel, view.y - (y - this.height / 2) * pixel];
  }

  /** @param {Point} place */
  shows([x, y]) { return x >= 0 && x <= this.width && y >= 0 && y <= this.height; }

  /**
   * @param {number} factor
   * @param {Point} [place] What stays put. The focus is taken if that is near, or none is given.
   */
  zoom(factor, place) {
    const view = this.owner.view();
    const focus = this.toScreen(this.owner.focus());
    const takeFocus = place ? distance(place, focus) < 20 : this.shows(focus);
    const elsewhere = place ? this.fromScreen(place) : [view.x, view.y];
    const [x, y] = takeFocus ? this.owner.focus() : elsewhere;
    const span = Math.min(Math.max(view.span / factor, leastSpan([x, y])), 1e15);
    const kept = span / view.span;
    this.owner.setView({x: x + (view.x - x) * kept, y: y + (view.y - y) * kept, span});
  }

  /** @param {number} right @param {number} down In pixels. */
  pan(right, down) {
    const {x, y, span} = this.owner.view();
    this.owner.setView({x: x - right * this.pixel, y: y + down * this.pixel, span});
  }

  /** @param {MouseEvent} event @returns {Point} */
  placeOf(event) {
    const {left, top} = this.root.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  listenToPointers() {
    const {canvas, fingers, owner} = this;
    canvas.onpointerdown = (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, this.placeOf(event));
    };
    canvas.onlostpointercapture = (event) => fingers.delete(event.pointerId);
    canvas.onpointerleave = () => owner.hover(null);
    canvas.ondblclick = (event) => owner.setFocus(this.fromScreen(this.placeOf(event)));
    canvas.onpointermove = (event) => {
      const [from, to] = [fingers.get(event.pointerId), this.placeOf(event)];
      owner.hover(from ? null : this.fromScreen(to));
      if (!from) return;
      const other = [...fingers.values()].find((place) => place !== from);
      fingers.set(event.pointerId, to);
      this.pan((to[0] - from[0]) / fingers.size, (to[1] - from[1]) / fingers.size);
      if (!other) return;
      const factor = (distance(other, to) + 1) / (distance(other, from) + 1);
      this.zoom(factor, [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
    };
    this.root.addEventListener('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
      this.zoom(2 ** (-pixels / 200), this.placeOf(event));
    }, {passive: false});
  }

  listenToKeys() {
    this.root.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const arrow = event.target === this.canvas && arrows[event.key];
      if (arrow) this.pan(-40 * arrow[0], -40 * arrow[1]);
      else if (event.key === '+' || event.key === '=') this.zoom(2);
      else if (event.key === '-') this.zoom(1 / 2);
      else return;
      event.preventDefault();
    };
  }

  /**
   * @param {string} id
   * @param {(place: Point) => void} moveTo
   * @param {(right: number, down: number) => void} [nudge] By default, arrow keys move it.
   * @returns {(place: Point | null) => void} Says where it is now drawn, if anywhere.
   */
  addHandle(id, moveTo, nudge) {
    const button = part(this.root, `#${id}`);
    /** @type {Point} */
    let centre = [0, 0];
    /** @type {Point} */
    let grip = [0, 0];
    button.onpointerdown = (event) => {
      button.setPointerCapture(event.pointerId);
      const [x, y] = this.placeOf(event);
      grip = [x - centre[0], y - centre[1]];
    };
    button.onpointermove = (event) => {
      if (!button.hasPointerCapture(event.pointerId)) return;
      const [x, y] = this.placeOf(event);
      const inside = (/** @type {number} */ value, /** @type {number} */ most) =>
        Math.min(Math.max(value, 2), most - 2);
      moveTo([inside(x - grip[0], this.width), inside(y - grip[1], this.height)]);
    };
    button.onkeydown = (event) => {
      if (!arrows[event.key] || event.altKey) return;
      event.preventDefault();
      const [right, down] = arrows[event.key].map((step) => step * (event.shiftKey ? 20 : 2));
      if (nudge) return nudge(right, down);
      centre = [centre[0] + right, centre[1] + down];
      moveTo(centre);
    };
    return (place) => {
      const held = button.matches(':active');
      button.hidden = !place || (!held && !this.shows(place));
      if (!place || button.hidden) return;
      centre = place;
      button.style.left = `${place[0]}px`;
      button.style.top = `${place[1]}px`;
    };
  }

  /** Starts a frame, with the pen in CSS pixels. */
  clear() {
    const density = window.devicePixelRatio;
    this.canvas.width = Math.round(this.width * density);
    this.canvas.height = Math.round(this.height * density);
    this.pen.scale(density, density);
    this.pen.fillStyle = '#fff';
    this.pen.fillRect(0, 0, this.width, this.height);
  }
}

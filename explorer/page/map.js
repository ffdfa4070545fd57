// The live map. It is filled in passes, each twice as fine as the last and drawn over it. A pass
// comes in pieces sized to the solver's speed, so a change never waits long for the piece in hand.
// The first pass is the finest that can be had at once.

import {palettes} from './palette.js';
import {askForCells, oneAtATime} from './server.js';
import {drawLabel} from './strokes.js';

/** @typedef {import('./server.js').Box} Box */
/** @typedef {import('./server.js').Cells} Cells */
/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./pane.js').Pane} Pane */
/**
 * @typedef {object} Order What a map should show.
 * @property {import('./server.js').Query} query
 * @property {string} show
 * @property {Box} box
 * @property {Point} size In pixels.
 */

// In milliseconds.
const firstPassTime = 40;
const pieceTime = 250;
const fewestCells = 64;

class Pass {
  /** @param {Order} order @param {number} cellSize In pixels. */
  constructor(order, cellSize) {
    this.order = order;
    this.columns = Math.ceil(order.size[0] / cellSize);
    this.rows = Math.ceil(order.size[1] / cellSize);
    this.count = this.columns * this.rows;
    this.done = 0;
    const codes = () => new Uint8Array(this.count);
    /** @type {Cells} */
    this.cells = {values: new Float64Array(this.count), words: codes(), causes: codes(), faults: codes()};
    this.image = new ImageData(this.columns, this.rows);
    this.canvas = Object.assign(document.createElement('canvas'), {width: this.columns, height: this.rows});
  }

  /** @param {Cells} piece @param {import('./palette.js').Palette} palette */
  add(piece, palette) {
    for (const key of /** @type {(keyof Cells)[]} */ (Object.keys(piece))) {
      this.cells[key].set(piece[key], this.done);
    }
    const bytes = this.image.data;
    for (const end = this.done + piece.values.length; this.done < end; ++this.done) {
      const colour = palette.colour(this.cells, this.done);
      for (let i = 0; i < 3; ++i) bytes[4 * this.done + i] = colour[i];
      bytes[4 * this.done + 3] = 255;
    }
    /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext('2d')).putImageData(this.image, 0, 0);
  }

  /** @param {Point} point @returns {number} Its cell, or -1 if that is not known. */
  cellAt([x, y]) {
    const {left, right, bottom, top} = this.order.box;
    const column = Math.floor((x - left) / (right - left) * this.columns);
    const cell = Math.floor((top - y) / (top - bottom) * this.rows) * this.columns + column;
    return column >= 0 && column < this.columns && cell >= 0 && cell < this.done ? cell : -1;
  }
}

export class LiveMap {
  /**
   * @param {import('./server.js').Setup} setup
   * @param {() => void} onChange
   */
  constructor(setup, onChange) {
    this.setup = setup;
    this.onChange = onChange;
    /** @type {Order | null} */
    this.order = null;
    /** @type {Pass[]} The last whole pass, and the one in hand. */
    this.passes = [];
    /** @type {import('./palette.js').Palette | null} */
    this.palette = null;
    this.finished = false;
    this.failure = '';
    /** @type {Map<unknown, () => Promise<void>>} One for each solver, so that none holds up another. */
    this.workers = new Map();
  }

  /** @param {Order} order */
  show(order) {
    if (JSON.stringify(order) === JSON.stringify(this.order)) return;
    if (this.order && this.order.query.over !== order.query.over) this.passes = [];
    Object.assign(this, {order, finished: false, failure: ''});
    const {solver} = order.query;
    const worker = this.workers.get(solver) || this.newWorker(solver);
    this.workers.set(solver, worker);
    worker();
  }

  /** @param {unknown} solver */
  newWorker(solver) {
    const speed = {cellsPerMillisecond: solver ? 0 : 500};
    return oneAtATime(async () => {
      const {order} = this;
      if (!order || order.query.solver !== solver) return;
      const failure = await this.fill(order, speed).then(() => '', (error) => error.message);
      if (order === this.order) Object.assign(this, {finished: true, failure});
      this.onChange();
    });
  }

  /** @param {Order} order @param {{cellsPerMillisecond: number}} speed */
  async fill(order, speed) {
    const affordable = (/** @type {number} */ time) =>
      Math.round(Math.min(Math.max(speed.cellsPerMillisecond * time, fewestCells), this.setup.most_cells));
    const finest = Math.max(1, Math.max(...order.size) / (this.setup.longest_side - 1));
    let cellSize = finest;
    while (order.size[0] * order.size[1] / cellSize ** 2 > affordable(firstPassTime)) cellSize *= 2;

    let palette = null;
    for (; cellSize >= finest; cellSize /= 2) {
      const pass = new Pass(order, cellSize);
      while (pass.done < pass.count) {
        const {columns, rows, done: first} = pass;
        const count = Math.min(pass.count - first, affordable(pieceTime));
        const began = performance.now();
        const piece = await askForCells({...order.query, ...order.box, columns, rows, first, count});
        const measured = piece.values.length / Math.max(performance.now() - began, 1);
        // A short last piece is mostly the cost of asking.
        if (first === 0 || first + count < pass.count) speed.cellsPerMillisecond = measured;
        // During a drag every first pass is a little late, and still the best that there is.
        const isLate = order !== this.order;
        if (isLate && (palette || !this.isOfKind(order))) return;
        palette = palette || palettes[order.show](this.setup, piece);
        pass.add(piece, palette);
        this.palette = palette;
        this.passes = [...this.passes.filter((old) => old.done === old.count).slice(-1), pass];
        this.onChange();
        if (isLate) return;
      }
    }
  }

  /** @param {Order} other Whether it is the map that is wanted, but perhaps for another problem. */
  isOfKind({show, query}) {
    const {order} = this;
    return order !== null && order.show === show && order.query.over === query.over &&
      order.query.solver === query.solver;
  }

  /** @param {Point} point */
  describe(point) {
    const pass = [...this.passes].reverse().find((each) => each.order === this.order && each.cellAt(point) >= 0);
    return pass && this.palette ? this.palette.describe(pass.cells, pass.cellAt(point)) : '';
  }

  /** @param {Pane} pane */
  draw(pane) {
    pane.pen.imageSmoothingEnabled = false;
    const passes = this.passes.filter(({order}) => this.isOfKind(order));
    for (const {order: {box}, canvas} of passes) {
      const [left, top] = pane.toScreen([box.left, box.top]);
      const [right, bottom] = pane.toScreen([box.right, box.bottom]);
      if (right - left < 1e6) pane.pen.drawImage(canvas, left, top, right - left, bottom - top);
    }
    const whole = passes.filter((pass) => pass.done === pass.count).pop();
    if (whole && whole.order.show === 'word') this.labelWords(pane, whole);
  }

  /**
   * Names each word where it has the most room, for those who cannot tell the colours apart.
   * @param {Pane} pane
   * @param {Pass} pass
   */
  labelWords(pane, pass) {
    const {width, height} = pane;
    const {left, top} = pane.box;
    const {pixel} = pane;
    const wordAt = (/** @type {number} */ x, /** @type {number} */ y) =>
      pass.cells.words[pass.cellAt([left + x * pixel, top - y * pixel])];
    /** @type {Map<number, {room: number, place: Point}>} */
    const best = new Map();
    for (let x = 60; x < width - 30; x += 20) {
      for (let y = 60; y < height - 40; y += 20) {
        const word = wordAt(x, y);
        let room = 0;
        const fits = (/** @type {number} */ reach) =>
          [-reach, 0, reach].every((dx) => [-reach, reach].every((dy) => wordAt(x + dx, y + dy) === word));
        while (word !== undefined && room < 96 && fits(room + 16)) room += 16;
        if (room > (best.get(word) || {room: 0}).room) best.set(word, {room, place: [x, y]});
      }
    }
    for (const [word, {place}] of best) drawLabel(pane.pen, this.setup.words[word], place, {bold: true});
  }
}

/**
 * Zooms in on a point in its mind, until a good share of the view has some fault.
 * @param {import('./server.js').Query} query
 * @param {Point} point
 * @param {number} span The widest to try.
 * @param {number} leastSpan
 * @returns {Promise<number | null>} That view's span.
 */
export async function spanOfFault(query, [x, y], span, leastSpan) {
  const side = 16;
  for (let half = span / 2; 2 * half >= leastSpan; half /= 4) {
    const box = {left: x - half, right: x + half, bottom: y - half, top: y + half};
    const {faults} = await askForCells({...query, ...box, columns: side, rows: side, first: 0, count: side ** 2});
    if (faults.filter(Boolean).length >= faults.length / 12) return 2 * half;
  }
  return null;
}

// The live map. It is filled in passes, each twice as fine as the last and drawn over it. A pass
// comes in pieces sized to the solver's speed, so a change never waits long for the piece in hand.
// The first pass is the finest that can be had at once. An outside program pays for a start with
// every piece, so it gets fewer passes, and pieces as large as the harness likes to give it.

import {newPen} from './look.js';
import {palettes} from './palette.js';
import {distance, leastSpan} from './pane.js';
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
// In an outside program's finest pass, whatever the size of the window.
const programCells = 250000;

class Pass {
  /** @param {Order} order @param {number} cellSize In pixels. */
  constructor(order, cellSize) {
    this.order = order;
    this.columns = Math.ceil(order.size[0] / cellSize);
    this.rows = Math.ceil(order.size[1] / cellSize);
    this.count = this.columns * this.rows;
    this.done = 0;
    const codes = () => new Uint8Array(this.count);
    const values = new Float64Array(this.count);
    /** @type {Cells} */
    this.cells = {values, words: codes(), causes: codes(), faults: codes()};
    this.image = new ImageData(this.columns, this.rows);
    this.pen = newPen(this.columns, this.rows);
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
    this.pen.putImageData(this.image, 0, 0);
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
   * @param {(message: string) => void} onFailure
   */
  constructor(setup, onChange, onFailure) {
    this.setup = setup;
    this.onChange = onChange;
    this.onFailure = onFailure;
    /** @type {Order | null} */
    this.order = null;
    /** @type {Pass[]} The last whole pass, and the one in hand. */
    this.passes = [];
    /** @type {import('./palette.js').Palette | null} */
    this.palette = null;
    this.finished = false;
    /** @type {Map<unknown, () => Promise<void>>} By solver, so that none holds up another. */
    this.workers = new Map();
  }

  /** @param {Order} order */
  show(order) {
    if (JSON.stringify(order) === JSON.stringify(this.order)) return;
    if (this.order && this.order.query.over !== order.query.over) this.passes = [];
    this.order = order;
    this.finished = false;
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
      if (order !== this.order) return;
      this.finished = true;
      if (failure) {
        this.passes = this.passes.filter((pass) => pass.order === order);
        this.onFailure(`The map stopped: ${failure}`);
      }
      this.onChange();
    });
  }

  /** @param {Order} order @param {{cellsPerMillisecond: number}} speed */
  async fill(order, speed) {
    const {query, box} = order;
    const affordable = (/** @type {number} */ time) => Math.min(
      Math.max(Math.round(speed.cellsPerMillisecond * time), fewestCells), this.setup.most_cells);
    const isProgram = this.setup.solvers.some((one) => one.is_program && one.id === query.solver);
    const forProgram = isProgram ? Math.sqrt(order.size[0] * order.size[1] / programCells) : 1;
    const finest = Math.max(1, forProgram, Math.max(...order.size) / (this.setup.longest_side - 1));
    let cellSize = finest;
    while (order.size[0] * order.size[1] / cellSize ** 2 > affordable(firstPassTime)) cellSize *= 2;

    const halvingsLeft = () => Math.round(Math.log2(cellSize / finest));
    const finer = () => cellSize / (isProgram && halvingsLeft() % 2 === 0 ? 4 : 2);
    let palette = null;
    for (; cellSize >= finest; cellSize = finer()) {
      const pass = new Pass(order, cellSize);
      while (pass.done < pass.count) {
        const {columns, rows, done: first} = pass;
        const most = isProgram ? this.setup.most_cells : affordable(pieceTime);
        const count = Math.min(pass.count - first, most);
        const began = performance.now();
        const piece = await askForCells({...query, ...box, columns, rows, first, count});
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

  legend() {
    const isDrawn = this.passes.some(({order}) => this.isOfKind(order));
    return this.palette && isDrawn ? this.palette.legend() : [];
  }

  /** @param {Point} point */
  describe(point) {
    const current = this.passes.filter(({order}) => order === this.order);
    const pass = current.reverse().find((each) => each.cellAt(point) >= 0);
    return pass && this.palette ? this.palette.describe(pass.cells, pass.cellAt(point)) : '';
  }

  /** @param {Pane} pane @param {Point[]} taken Points that labels keep away from. */
  draw(pane, taken) {
    pane.pen.imageSmoothingEnabled = false;
    const passes = this.passes.filter(({order}) => this.isOfKind(order));
    for (const {order: {box}, pen: {canvas}} of passes) {
      const [left, top] = pane.toScreen([box.left, box.top]);
      const [right, bottom] = pane.toScreen([box.right, box.bottom]);
      if (right - left < 1e6) pane.pen.drawImage(canvas, left, top, right - left, bottom - top);
    }
    const whole = passes.filter((pass) => pass.done === pass.count).pop();
    if (whole && whole.order.show === 'word') this.labelWords(pane, whole, taken);
  }

  /**
   * Names each word where it has the most room, for those who cannot tell the colours apart.
   * @param {Pane} pane
   * @param {Pass} pass
   * @param {Point[]} taken
   */
  labelWords(pane, pass, taken) {
    const places = taken.map((point) => pane.toScreen(point));
    const {width, height} = pane;
    const {left, top} = pane.box;
    const {pixel} = pane;
    const wordAt = (/** @type {number} */ x, /** @type {number} */ y) =>
      pass.cells.words[pass.cellAt([left + x * pixel, top - y * pixel])];
    /** @type {Map<number, {room: number, place: Point}>} */
    const best = new Map();
    for (let x = 60; x < width - 110; x += 20) {
      for (let y = 60; y < height - 40; y += 20) {
        const word = wordAt(x, y);
        let room = 0;
        const fits = (/** @type {number} */ reach) => [-reach, 0, reach].every((right) =>
          [-reach, reach].every((down) => wordAt(x + right, y + down) === word));
        while (word !== undefined && room < 72 && fits(room + 12)) room += 12;
        if (room <= (best.get(word) || {room: 0}).room) continue;
        const isFree = places.every((place) => distance(place, [x, y]) > 36);
        if (isFree) best.set(word, {room, place: [x, y]});
      }
    }
    best.forEach(({place}, word) => drawLabel(pane.pen, this.setup.words[word], place));
  }
}

/**
 * Tries ever smaller views of a point, until a good share of one has some fault.
 * @param {import('./server.js').Query} query
 * @param {Point} point
 * @param {number} span The widest to try.
 * @returns {Promise<number | null>} That view's span.
 */
export async function spanOfFault(query, [x, y], span) {
  const grid = {columns: 16, rows: 16, first: 0, count: 16 * 16};
  for (let half = span / 2; 2 * half >= leastSpan([x, y]); half /= 4) {
    const box = {left: x - half, right: x + half, bottom: y - half, top: y + half};
    const {faults} = await askForCells({...query, ...box, ...grid});
    if (faults.filter(Boolean).length >= faults.length / 12) return 2 * half;
  }
  return null;
}

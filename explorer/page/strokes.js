// Lines, marks, labels and axes. Places are in pixels, and points in the pane's own units.

import {brief, font, ink, roundStep, soft} from './look.js';

/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./pane.js').Pane} Pane */
/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{colour: string, dashes?: number[], width?: number, halo?: boolean}} Stroke */

/**
 * The part of a line that is near the screen. A canvas keeps coordinates in single precision, so
 * it cannot be left to do this at a deep zoom.
 * @param {Point} from
 * @param {Point} to
 * @param {Point} size
 * @returns {Point[]} Two places, or none.
 */
function clipped(from, to, size) {
  const margin = 20;
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis] || Number.MIN_VALUE;
    const crossings = [-margin, size[axis] + margin].map((edge) => (edge - from[axis]) / run);
    enters = Math.max(enters, Math.min(...crossings));
    leaves = Math.min(leaves, Math.max(...crossings));
  }
  /** @type {(share: number) => Point} */
  const at = (share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
  return enters > leaves ? [] : [enters === 0 ? from : at(enters), leaves === 1 ? to : at(leaves)];
}

/** @param {Pen} pen @param {Stroke} stroke */
export function finish(pen, {colour, dashes = [], width = 1, halo = false}) {
  pen.lineJoin = 'round';
  if (halo) finish(pen, {colour: '#ffffffd0', width: width + 3});
  pen.setLineDash(dashes);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

/** @param {Pane} pane @param {Point[]} track @param {Stroke} stroke */
export function drawTrack(pane, track, stroke) {
  const places = track.map((point) => pane.toScreen(point));
  /** @type {Point} */
  const size = [pane.width, pane.height];
  let reached = null;
  pane.pen.beginPath();
  for (let i = 1; i < places.length; ++i) {
    const [from, to] = clipped(places[i - 1], places[i], size);
    if (!from) continue;
    if (from !== reached) pane.pen.moveTo(...from);
    pane.pen.lineTo(...to);
    reached = to;
  }
  finish(pane.pen, stroke);
}

/** @param {Pen} pen @param {Point} place @param {number} radius @param {string} fill */
export function drawDot(pen, place, radius, fill, edge = '#fff') {
  pen.beginPath();
  pen.arc(...place, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill();
  finish(pen, {colour: edge, width: 1.5});
}

/** @type {(place: Point, heading: number, pixels: number) => Point} */
export const ahead = ([x, y], heading, pixels) =>
  [x + pixels * Math.cos(heading), y - pixels * Math.sin(heading)];

/** @param {Pen} pen @param {Point} from @param {number} heading @param {number} length */
export function drawArrow(pen, from, heading, length, colour = ink) {
  const tip = ahead(from, heading, length);
  const head = Math.min(11, 0.6 * length);
  pen.beginPath();
  pen.moveTo(...from);
  pen.lineTo(...ahead(from, heading, length - 0.7 * head));
  pen.moveTo(...tip);
  for (const side of [-0.42, 0.42]) pen.lineTo(...ahead(tip, heading + side, -head));
  pen.closePath();
  finish(pen, {colour, width: 2, halo: true});
  pen.fillStyle = colour;
  pen.fill();
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {Point} place
 * @param {{colour?: string, align?: CanvasTextAlign, bold?: boolean}} style
 */
export function drawLabel(pen, text, place, {colour = soft, align = 'center', bold = false} = {}) {
  Object.assign(pen, {font: bold ? `600 ${font}` : font, textAlign: align, textBaseline: 'middle'});
  Object.assign(pen, {fillStyle: colour, strokeStyle: '#ffffffb0', lineWidth: 3});
  pen.lineJoin = 'round';
  pen.setLineDash([]);
  pen.strokeText(text, ...place);
  pen.fillText(text, ...place);
}

/**
 * At a deep zoom the ticks count from the focus, since their own digits would not fit.
 * @param {Pane} pane
 * @param {string[]} names
 * @param {string} unit
 */
export function drawAxes(pane, names, unit) {
  const {pen, width, height, box} = pane;
  const step = roundStep(70 * pane.pixel);
  const focus = pane.owner.focus();
  const near = pane.shows(pane.toScreen(focus)) ? focus : [box.left, box.bottom];
  [[box.left, box.right], [box.bottom, box.top]].forEach(([low, high], axis) => {
    const origin = Math.max(-low, high) > 1e4 * step ? near[axis] : 0;
    const first = Math.ceil((low - origin) / step);
    for (let tick = first; tick < first + 100 && origin + tick * step < high; ++tick) {
      const at = pane.toScreen([origin + tick * step, origin + tick * step])[axis];
      pen.fillStyle = '#1d232912';
      if (axis === 0) pen.fillRect(Math.round(at), 0, 1, height);
      else pen.fillRect(0, Math.round(at), width, 1);
      const text = brief(tick * step, 6);
      if (axis === 0 && at > 30 && at < width - 20) drawLabel(pen, text, [at, height - 10]);
      if (axis === 1 && at > 35 && at < height - 25) drawLabel(pen, text, [6, at], {align: 'left'});
    }
    const sign = origin < 0 ? '+' : '−';
    const offset = origin === 0 ? '' : ` ${sign} ${brief(Math.abs(origin), 15)}`;
    drawLabel(pen, `${names[axis]}${offset} (${unit})`, axis ? [6, 14] : [width - 8, height - 27],
      {align: axis ? 'left' : 'right'});
  });
}

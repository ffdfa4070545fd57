// The report's colours and dashes, from plots/style.gp and hole.gp, and how numbers are shown.

/** @typedef {{colour: string, dashes: number[]}} Line */
/** @typedef {number[]} Rgb */

export const ink = '#1d2329';
export const soft = '#4a5560';
export const accent = '#0b4f8a';
export const faultColour = '#b3261e';
export const font = '12px system-ui, sans-serif';

/** @type {Record<string, Line>} */
const wordLines = {
  LSL: {colour: '#7ac943', dashes: [6, 4]},
  LSR: {colour: '#3fa9f5', dashes: []},
  RSL: {colour: '#ff1d25', dashes: [16, 5]},
  RSR: {colour: '#ff931e', dashes: [12, 4, 2, 4]},
  LRL: {colour: '#9467bd', dashes: [2, 3]},
  RLR: {colour: '#a9846b', dashes: [12, 3, 2, 3, 2, 3]},
};

/** @type {(word: string) => Line} A flight with further terms may have a longer word. */
export const lineOf = (word) => wordLines[word] || {colour: accent, dashes: []};

/** @type {Line} */
export const solverLine = {colour: '#000000', dashes: [5, 5]};

export const lossRamp = ['#f6bd8f', '#e8825a', '#9c2e6b', '#26104a'];
export const excusedRamp = ['#e6e8eb', '#dcdfe3', '#cfd3d9', '#8993a0'];
export const timeRamp = ['#f7fafd', '#c3dbee', '#6f9fcb'];

/** @type {(width: number, height: number) => CanvasRenderingContext2D} Of a new canvas. */
export function newPen(width, height) {
  const canvas = Object.assign(document.createElement('canvas'), {width, height});
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
}

/** @type {(colour: string) => Rgb} */
const rgbOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/**
 * @param {string[]} ramp
 * @param {number} share From 0 to 1.
 * @returns {Rgb}
 */
export function along(ramp, share) {
  const place = Math.min(Math.max(share, 0), 1) * (ramp.length - 1);
  const index = Math.min(Math.floor(place), ramp.length - 2);
  const [from, to] = [rgbOf(ramp[index]), rgbOf(ramp[index + 1])];
  return from.map((value, i) => Math.round(value + (to[i] - value) * (place - index)));
}

/** @type {(colour: string, strength: number) => Rgb} */
export const tint = (colour, strength) => along(['#ffffff', colour], strength);

/** @type {(value: number, digits?: number) => string} */
export function brief(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** @type {(value: number, step: number) => string} With no more digits than `step` resolves. */
export function roundedTo(value, step) {
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(step)), 0), 100);
  return String(Number(value.toFixed(decimals)));
}

/** @type {(least: number) => number} The next 1, 2 or 5 times a power of ten. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) || 10);
}

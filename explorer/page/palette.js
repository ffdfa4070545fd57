// How a map's cells are coloured, and the legend that says so.

import {
  along, brief, excusedRamp, faultColour, ink, lineOf, lossRamp, roundStep, timeRamp, tint,
} from './look.js';

/** @typedef {import('./server.js').Cells} Cells */
/** @typedef {import('./server.js').Setup} Setup */
/** @typedef {import('./look.js').Rgb} Rgb */
/** @typedef {{text: string, colours: Rgb[]}} LegendEntry */
/**
 * @typedef {object} Palette
 * @property {(cells: Cells, i: number) => Rgb} colour
 * @property {(cells: Cells, i: number) => string} describe
 * @property {() => LegendEntry[]} legend Of the colours that were asked for.
 */

const blank = tint(ink, 0.1);

/** @type {(ramp: string[], count: number) => Rgb[]} */
const steps = (ramp, count) => Array.from({length: count}, (_, i) => along(ramp, i / (count - 1)));

/** @type {(setup: Setup) => Palette['describe']} */
const wordAndTime = ({words}) => (cells, i) => Number.isFinite(cells.values[i]) ?
  `${words[cells.words[i]]} in ${brief(cells.values[i], 6)} s` : words[cells.words[i]];

/** @type {(setup: Setup, strength: number) => Rgb[]} The last word stands for no path. */
const wordTints = ({words}, strength) =>
  words.map((word, i) => i === words.length - 1 ? blank : tint(lineOf(word).colour, strength));

/** @type {(setup: Setup) => Palette} */
function wordPalette(setup) {
  const tints = wordTints(setup, 0.2);
  const seen = setup.words.map(() => false);
  return {
    colour(cells, i) {
      seen[cells.words[i]] = true;
      return tints[cells.words[i]];
    },
    describe: wordAndTime(setup),
    legend: () => setup.words.flatMap((text, i) => seen[i] ? [{text, colours: [tints[i]]}] : []),
  };
}

/** @type {(setup: Setup, first: Cells) => Palette} In bands, over the first cells' range. */
function timePalette(setup, first) {
  const times = first.values.filter(Number.isFinite);
  if (times.length === 0) return wordPalette(setup);
  const [least, most] = [Math.min, Math.max].map((pick) => times.reduce((a, b) => pick(a, b)));
  const step = roundStep(Math.max(most - least, 1e-14 * most, 1e-300) / 24);
  const from = Math.floor(least / step) * step;
  const bands = steps(timeRamp, Math.max(Math.ceil((most - from) / step), 2));
  const digits = Math.min(Math.max(Math.ceil(Math.log10(most / step)) + 1, 2), 16);
  const text = `${brief(from, digits)} to ${brief(from + bands.length * step, digits)} s`;
  return {
    colour({values}, i) {
      const band = Math.floor((values[i] - from) / step);
      return Number.isFinite(band) ? bands[Math.min(Math.max(band, 0), bands.length - 1)] : blank;
    },
    describe: wordAndTime(setup),
    legend: () => [{text: `${text}, in bands of ${brief(step)} s`, colours: bands}],
  };
}

/** @type {(setup: Setup) => Palette} Right answers keep a trace of their word, to steer by. */
function lossPalette(setup) {
  const decades = 6;
  const optimal = setup.causes.findIndex(({name}) => name === 'optimal');
  const right = wordTints(setup, 0.07);
  // By whether it is a fault, and then by whether time is lost.
  const scales = [
    [[tint(ink, 0.25)], steps(excusedRamp, 64)],
    [[tint(faultColour, 1)], steps(lossRamp, 64)],
  ];
  /** @type {Map<number, Rgb[]>} */
  const seen = new Map();
  return {
    colour({values, words, causes, faults}, i) {
      if (causes[i] === optimal) return right[words[i]];
      const colours = scales[faults[i]][values[i] > 0 ? 1 : 0];
      seen.set(causes[i], colours);
      const share = Math.min(Math.max(1 + Math.log10(values[i] || 0) / decades, 0), 1);
      return colours[Math.round(share * (colours.length - 1))];
    },
    describe: ({values, causes}, i) => setup.causes[causes[i]].meaning +
      (causes[i] !== optimal && values[i] > 0 ? `: ${brief(100 * values[i], 3)}% lost` : ''),
    legend: () => seen.size === 0 ? [{text: 'no loss in view', colours: []}] :
      [...seen].map(([cause, colours]) => ({
        text: setup.causes[cause].name + (colours.length > 1 ? ', 0.0001% to 100% lost' : ''),
        colours,
      })),
  };
}

/** @type {Record<string, (setup: Setup, first: Cells) => Palette>} */
export const palettes = {word: wordPalette, time: timePalette, loss: lossPalette};

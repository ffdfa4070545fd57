// The page's whole state, which lives after the # of its address.

/** @typedef {{x: number, y: number, span: number}} View `span` is across the shorter side. */
/**
 * @typedef {object} State
 * @property {import('./server.js').Fields} fields
 * @property {Record<string, string>} choices The frame, the solver, and what the map shows.
 * @property {number} row Of the file, from 1.
 * @property {View | null} plane Null until it is fitted to the path.
 * @property {View} headings
 */

/** @type {View} */
export const allHeadings = {x: 0, y: 0, span: 2 * Math.PI};

/**
 * @param {string | null} text
 * @returns {View | null}
 */
function parseView(text) {
  const [x, y, span] = (text || '').split(',').map(Number);
  return [x, y, span].every(Number.isFinite) && span > 0 ? {x, y, span} : null;
}

/**
 * @param {string[]} fieldNames
 * @param {Record<string, string[]>} options For each choice, with the default first.
 * @returns {State | null} Null if the address holds no problem.
 */
export function readAddress(fieldNames, options) {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!fieldNames.some((name) => given.has(name))) return null;
  const choices = Object.entries(options).map(([name, values]) =>
    [name, values.find((value) => value === given.get(name)) || values[0]]);
  return {
    fields: Object.fromEntries(fieldNames.map((name) => [name, given.get(name) || ''])),
    choices: Object.fromEntries(choices),
    row: Number(given.get('row')) || 1,
    plane: parseView(given.get('plane')),
    headings: parseView(given.get('headings')) || allHeadings,
  };
}

let timer = 0;

/**
 * Waits for a pause, because browsers limit how often an address may change.
 * @param {State} state
 */
export function writeAddress({fields, choices, row, plane, headings}) {
  const text = (/** @type {View | null} */ view) => view ? `${view.x},${view.y},${view.span}` : '';
  const all = {...fields, ...choices, row: `${row}`, plane: text(plane), headings: text(headings)};
  const query = new URLSearchParams(Object.entries(all).filter(([, value]) => value !== ''));
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState(null, '', `#${query}`.replace(/%2C/g, ',')), 100);
}

// The text beside the pictures. Everything enters the page as text, and never as markup.

import {brief, lineOf, newPen} from './look.js';
import {part} from './pane.js';
import {finish} from './strokes.js';

/** @typedef {import('./server.js').Scene} Scene */

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => part(document, `#${id}`);

/** @type {(id: string, text: string) => void} Unchanged text is not read out again. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
export function element(tag, children, className = '') {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...children);
  return made;
}

/** @type {(seconds: number) => string} */
const timeText = (seconds) => `${seconds.toPrecision(7)} s`;

/** @param {string} word @param {boolean} isBest */
function lineSample(word, isBest) {
  const pen = newPen(72, 16);
  pen.scale(2, 2);
  pen.moveTo(0, 4);
  pen.lineTo(36, 4);
  finish(pen, isBest ? {colour: lineOf(word).colour, width: 4.5} : {...lineOf(word), width: 2});
  return pen.canvas;
}

/** @type {(scene: Scene) => string} */
export const headline = ({best}) => best ? `${best.word} in ${timeText(best.time)}` : 'No path';

/** @param {Scene} scene */
function showWords({best, words}) {
  part(byId('words'), 'tbody').replaceChildren(...words.map(({word, time}) => {
    const isBest = best !== null && best.word === word;
    /** @type {(className: string, texts: string[]) => HTMLElement} */
    const row = (className, texts) => element('tr', [
      element('td', [lineSample(word, isBest), word]),
      ...texts.map((text) => element('td', [text])),
    ], className);
    if (time === null || !best) return row('none', ['no path', '']);
    if (isBest) return row('best', [timeText(time), '']);
    return row('', [timeText(time), `+${brief(Math.max(time - best.time, 0), 3)}`]);
  }));
}

/**
 * @param {import('./server.js').DriftSegment} segment
 * @param {boolean} isLast
 * @param {string} cell
 */
function segmentText({from, to, closest, aircraft_time: aircraft, goal_time: goal}, isLast, cell) {
  const drift = to === null ? `From ${brief(from, 3)} m of drift on` :
    to === 0 ? 'In still air' : `Up to ${brief(to, 3)} m of drift`;
  if (isLast && !cell) return `${drift}, the goal comes within ${brief(closest, 3)} R.`;
  if (aircraft === null || goal === null) {
    return `${drift}, the goal is at least ${brief(closest, 3)} R away.`;
  }
  return `${drift}: aircraft ${brief(aircraft, 3)} s, goal ${brief(goal, 3)} s, ` +
    `so they meet ${isLast ? 'here' : 'later'}.`;
}

/** @param {Scene} scene */
function showAlgorithm({algorithm, cells: table, table_owner: owner}) {
  const sectors = Math.sqrt(table.length);
  // Beyond the paper's quadrants there is no room for text, and a cell's shade counts its words.
  const isFine = sectors > 4;
  const cells = table.map(({name, words}) => {
    const cell = element('td', isFine ? [] : [element('b', [name]), words]);
    if (isFine) cell.title = `${name}: ${words}`;
    if (isFine) cell.dataset.words = String(Math.min(3, words.split(' ').length));
    if (algorithm && algorithm.cell === name) cell.setAttribute('aria-current', 'true');
    return cell;
  });
  byId('cells').classList.toggle('fine', isFine);
  byId('cells').classList.toggle('finest', sectors > 24);
  part(byId('cells'), 'tbody').replaceChildren(...Array.from({length: sectors}, (_, row) =>
    element('tr', cells.slice(row * sectors, (row + 1) * sectors))));
  setText('table-name', owner === 'table' ? 'with your table' : `with the table “${owner}”`);
  const {cell, decision, tries} = algorithm || {cell: '', decision: '', tries: ''};
  const segments = algorithm ? algorithm.segments : [];
  setText('decision', algorithm ? `${decision}, so it tries ${tries || 'nothing'}.` :
    'It does not apply: this is beyond the paper\'s problem.');
  byId('segments').replaceChildren(...segments.map((segment, i) =>
    element('li', [segmentText(segment, i === segments.length - 1, cell)])));
}

/** @param {Scene} scene */
export function showScene(scene) {
  setText('best', headline(scene));
  setText('remarks', scene.remarks.map(sentence).join(' '));
  showWords(scene);
  showAlgorithm(scene);
}

/** @type {(text: string) => string} */
const sentence = (text) => text && `${text[0].toUpperCase()}${text.slice(1)}.`;

/** @type {(verdict: import('./server.js').Verdict) => string} */
export const verdictText = ({meaning, word, description}) =>
  [...new Set([meaning, word && `the solver flies ${word}, dashed in black`, description])]
    .filter(Boolean).map(sentence).join(' ');

/** @param {import('./server.js').Verdict} verdict */
export function showVerdict(verdict) {
  const {cause, fault} = verdict;
  setText('cause', cause);
  byId('cause').className = fault ? 'fault' : cause === 'optimal' ? 'right' : '';
  setText('description', verdictText(verdict));
  byId('find').hidden = !fault;
}

/**
 * For a phone, on which the rest is out of sight during a drag.
 * @param {Scene} scene
 * @param {string} cause
 */
export function showSummary(scene, cause) {
  const cell = scene.algorithm && (scene.algorithm.cell || 'no cell');
  setText('summary', [headline(scene), cell, cause].filter(Boolean).join(' · '));
}

/** @param {import('./palette.js').LegendEntry[]} entries */
export function showLegend(entries) {
  byId('legend').replaceChildren(...entries.map(({text, colours}) => {
    const swatch = element('i', [], colours.length > 1 ? 'ramp' : '');
    const stops = [colours[0], ...colours].map((colour) => `rgb(${colour})`);
    swatch.style.background = `linear-gradient(to right, ${stops})`;
    return element('li', colours.length ? [swatch, text] : [text]);
  }));
}

/** The inputs of the problem, each with a place for its message. */
export class Form {
  /**
   * @param {import('./server.js').Setup['terms']} terms
   * @param {(fields: import('./server.js').Fields) => void} edit
   */
  constructor(terms, edit) {
    for (const {name, unit, help} of terms) {
      const input = Object.assign(document.createElement('input'), {name, title: help});
      const label = element('label', [name.replace(/_/g, ' '), element('i', [unit]), input]);
      byId('terms').append(label);
    }
    this.inputs = [...byId('problem').querySelectorAll('input')];
    this.names = this.inputs.map((input) => input.name);
    for (const input of this.inputs) {
      const message = Object.assign(element('span', [], 'error'), {id: `${input.name}-error`});
      message.setAttribute('role', 'alert');
      input.after(message);
      input.setAttribute('aria-describedby', message.id);
      Object.assign(input, {autocomplete: 'off', autocapitalize: 'off', spellcheck: false});
      input.maxLength = 64;
      input.oninput = () => edit({[input.name]: input.value});
    }
  }

  /** @param {import('./server.js').Fields} fields */
  show(fields) {
    for (const input of this.inputs) {
      const text = fields[input.name] || '';
      if (input.value === text) continue;
      input.value = text;
      if (text) this.reveal(input);
    }
  }

  /** @param {string} field Empty to clear them all. @param {string} message */
  blame(field, message) {
    for (const input of this.inputs) {
      input.setAttribute('aria-invalid', String(input.name === field));
      setText(`${input.name}-error`, input.name === field ? message : '');
      if (input.name === field) this.reveal(input);
    }
  }

  /** @param {HTMLElement} input */
  reveal(input) {
    const folded = input.closest('details');
    if (folded) folded.open = true;
  }
}

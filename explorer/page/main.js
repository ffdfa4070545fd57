// The page's one loop. A gesture changes the state, the program turns the state into a scene, and
// the pictures, the verdict and the map all follow the latest scene. Nothing here solves anything.

import {allHeadings, readAddress, writeAddress} from './address.js';
import {brief, roundedTo} from './look.js';
import {LiveMap, spanOfFault} from './map.js';
import {Pane} from './pane.js';
import {byId, Form, headline, setText, showLegend, showScene, showVerdict, verdictText} from './panel.js';
import {savePicture} from './picture.js';
import {fittedView, headingPicture, pathPicture, turnedNear} from './plane.js';
import {askFor, askForScene, oneAtATime, Refusal} from './server.js';

/** @typedef {import('./address.js').State} State */
/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./server.js').Fields} Fields */

/** @type {State} The appendix of Moon et al. 2023. */
const counterexample = {
  fields: {x0: '0', y0: '0', psi0: '0.36', x1: '4.01', y1: '0', psi1: '3.111', wind_x: '0', wind_y: '0', airspeed: '1', radius: '1'},
  choices: {frame: 'ground', show: 'loss', over: 'headings', solver: 'shkel'},
  row: 1,
  plane: null,
  headings: {x: 0.36, y: 3.05, span: 0.5},
};

/** @type {import('./server.js').Setup} */
let setup;
/** @type {State} */
let state;
/** @type {Form} */
let form;
/** @type {LiveMap} */
let map;
/** @type {import('./server.js').Scene | null} The last one that was valid. */
let scene = null;
/** @type {{question: string, answer: import('./server.js').Verdict} | null} */
let verdict = null;
/** @type {Point | null} */
let hovered = null;
let isSceneCurrent = false;
let frameRequest = 0;

const radios = [...byId('choices').querySelectorAll('input')];
const solverMenu = /** @type {HTMLSelectElement} */ (byId('solver'));
const rowInput = /** @type {HTMLInputElement} */ (byId('row'));

/** @type {(text: string) => void} */
const notify = (text) => setText('notice', text);
const isOverHeadings = () => state.choices.over === 'headings';
const mapPane = () => isOverHeadings() ? headings : plane;

/** @param {Point | null} point */
function hover(point) {
  hovered = point;
  showReadout();
}

const plane = new Pane(byId('plane'), {
  view: () => state.plane || {x: 0, y: 0, span: 1},
  setView: (view) => change({plane: view}),
  fit: () => change({plane: null}),
  focus: () => scene ? [scene.numbers.x1, scene.numbers.y1] : [0, 0],
  setFocus: ([x, y]) => edit({x1: roundedTo(x, plane.pixel), y1: roundedTo(y, plane.pixel)}),
  hover: (point) => hover(isOverHeadings() ? null : point),
});
const headings = new Pane(byId('headings'), {
  view: () => state.headings,
  setView: (view) => change({headings: view}),
  fit: () => change({headings: allHeadings}),
  focus() {
    const {psi0, psi1} = scene ? scene.numbers : {psi0: 0, psi1: 0};
    const {x, y} = state.headings;
    /** @type {Point} */
    const asTyped = [psi0, psi1];
    return headings.shows(headings.toScreen(asTyped)) ? asTyped : [turnedNear(psi0, x), turnedNear(psi1, y)];
  },
  setFocus: ([x, y]) => edit({psi0: roundedTo(x, headings.pixel), psi1: roundedTo(y, headings.pixel)}),
  hover,
});
const drawPaths = pathPicture(plane, edit);
const drawHeadings = headingPicture(headings);

/** @param {Fields} fields */
function edit(fields) {
  notify('');
  change({fields: {...state.fields, ...fields}});
}

/** @param {Record<string, string>} chosen */
function choose(chosen) {
  const choices = {...state.choices, ...chosen};
  // A loss needs somebody to lose it.
  if (choices.show === 'loss' && !choices.solver) {
    if ('solver' in chosen) choices.show = 'word';
    else choices.solver = setup.solver || counterexample.choices.solver;
  }
  change({choices});
}

/** @param {Partial<State>} changes */
function change(changes) {
  state = {...state, ...changes};
  isSceneCurrent = false;
  form.show(state.fields);
  for (const radio of radios) radio.checked = state.choices[radio.name] === radio.value;
  solverMenu.value = state.choices.solver;
  byId('headings').hidden = !isOverHeadings();
  byId('verdict').hidden = !state.choices.solver;
  writeAddress(state);
  updateScene();
  redraw();
}

/** @param {Fields} fields */
function sceneQuery(fields) {
  const {frame, solver} = state.choices;
  return {...fields, frame, solver, ...state.plane ? plane.box : {}};
}

/**
 * Without the two terms that the map runs over, so that moving them leaves it as it is.
 * @param {Fields} fields
 * @param {string} solver
 */
function mapQuery(fields, solver) {
  const [across, up] = isOverHeadings() ? ['psi0', 'psi1'] : ['x1', 'y1'];
  return {...fields, [across]: '', [up]: '', over: state.choices.over, solver};
}

const updateScene = oneAtATime(async () => {
  const asked = state;
  try {
    scene = await askForScene(sceneQuery(asked.fields));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    form.blame(error.field, error.message);
    if (!form.names.includes(error.field)) notify(error.message);
    byId('answers').classList.add('stale');
    byId('panes').classList.add('stale');
    document.body.setAttribute('aria-busy', 'false');
    return;
  }
  form.blame('', '');
  for (const id of ['answers', 'panes']) byId(id).classList.remove('stale');
  showScene(scene);
  isSceneCurrent = asked === state;
  if (!state.plane) {
    if (isSceneCurrent) change({plane: fittedView(plane, scene)});
    return;
  }
  const {show, solver} = state.choices;
  const {box, width, height} = mapPane();
  map.show({query: mapQuery(scene.fields, show === 'loss' ? solver : ''), show, box, size: [width, height]});
  if (solver) verdictWorkers[solver]();
  redraw();
});

/** @type {Record<string, () => Promise<void>>} One for each solver, so that none holds up another. */
const verdictWorkers = {};
const verdictQuestion = () => JSON.stringify([state.choices.solver, state.choices.frame, scene && scene.fields]);

/** @param {string} solver */
async function updateVerdict(solver) {
  if (!scene || solver !== state.choices.solver) return;
  const question = verdictQuestion();
  const answer = await askFor('verdict', sceneQuery(scene.fields))
    .catch((error) => ({cause: 'no verdict', description: error.message, track: []}));
  if (solver !== state.choices.solver) return;
  verdict = {question, answer};
  showVerdict(answer);
  redraw();
}

function showReadout() {
  const there = hovered && map.describe(hovered);
  setText('readout', map.failure || there || (map.finished ? '' : 'filling in…'));
}

function redraw() {
  document.body.setAttribute('aria-busy', 'true');
  frameRequest = frameRequest || requestAnimationFrame(() => {
    frameRequest = 0;
    const isJudged = !state.choices.solver || (verdict !== null && verdict.question === verdictQuestion());
    byId('verdict').classList.toggle('stale', !isJudged);
    const isRefused = byId('answers').classList.contains('stale');
    document.body.setAttribute('aria-busy', String(!isRefused && !(isSceneCurrent && isJudged && map.finished)));
    if (!scene || !state.plane) return;
    plane.clear();
    headings.clear();
    map.draw(mapPane());
    drawPaths(scene, state.choices.solver && verdict && isJudged ? verdict.answer.track : []);
    if (isOverHeadings()) drawHeadings();
    showLegend(legend());
    showReadout();
  });
}

const legend = () => map.palette ? map.palette.legend() : [];

/** @param {number} wanted @returns {Promise<Fields>} */
async function showRow(wanted) {
  const row = Math.min(Math.max(Math.round(wanted) || 1, 1), setup.rows);
  state.row = row;
  rowInput.value = String(row);
  byId('previous').toggleAttribute('disabled', row === 1);
  byId('next').toggleAttribute('disabled', row === setup.rows);
  /** @type {import('./server.js').Row} */
  const {id, fields, fault} = await askFor('row', {row});
  if (row !== state.row) return state.fields;
  setText('row-id', id);
  notify(fault);
  return fields;
}

/** @param {number} row @param {Record<string, string>} choices */
async function openRow(row, choices = state.choices) {
  change({fields: await showRow(row), choices, plane: null, headings: allHeadings});
}

function reset() {
  const show = setup.solver ? 'loss' : 'word';
  return openRow(state.row, {frame: 'ground', over: 'position', show, solver: setup.solver});
}

async function followAddress() {
  /** @type {Record<string, string[]>} */
  const options = {solver: ['', ...setup.solvers.map(({id}) => id)]};
  for (const {name, value} of radios) options[name] = [...options[name] || [], value];
  const given = readAddress(form.names, options);
  if (!given) return reset();
  state = given;
  await showRow(given.row);
  return choose({});
}

async function zoomToFault() {
  if (!scene) return;
  const pane = mapPane();
  const [x, y] = pane.owner.focus();
  const widest = isOverHeadings() ? allHeadings.span : fittedView(plane, scene).span;
  const leastSpan = 2e-13 * Math.max(Math.abs(x), Math.abs(y), 1e-3);
  const span = await spanOfFault(mapQuery(scene.fields, state.choices.solver), [x, y], widest, leastSpan);
  notify(span ? `The view is now ${brief(span, 2)} ${isOverHeadings() ? 'rad' : 'm'} across.` :
    'On this map the fault has no width that doubles can show.');
  if (span) pane.owner.setView({x, y, span});
  choose({show: 'loss'});
}

async function copyCommand() {
  if (!scene) return;
  const outcome = await navigator.clipboard.writeText(scene.command).then(() => 'Copied', () => 'Copy this');
  notify(`${outcome}: ${scene.command}`);
}

function save() {
  if (!scene) return;
  const judged = state.choices.solver && verdict ?
    [`Beside it, ${solverMenu.selectedOptions[0].text}: ${verdictText(verdict.answer)}`] : [];
  savePicture(isOverHeadings() ? [plane.canvas, headings.canvas] : [plane.canvas], legend(),
    [`${headline(scene)}, drawn ${state.choices.frame === 'air' ? 'through the air' : 'over the ground'}.`, ...judged, scene.command]);
}

function showCounterexample() {
  change({...counterexample, row: state.row});
  notify('The table of Shkel and Lumelsky leaves LSR out of cell a12, and here LSR is the fastest. ' +
    'The map shows the headings at which that table loses. Choose “corrected” beside it, and the loss is gone.');
}

/** @type {(action: () => unknown) => () => Promise<unknown>} */
const reporting = (action) => async () => {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify(error.message);
  }
};

async function start() {
  setup = await askFor('setup');
  form = new Form(setup.terms, edit);
  map = new LiveMap(setup, redraw);
  solverMenu.append(new Option('no other solver', ''), ...setup.solvers.map(({id, label}) => new Option(label, id)));
  for (const {id} of setup.solvers) verdictWorkers[id] = oneAtATime(() => updateVerdict(id));
  byId('file').hidden = !setup.file;
  setText('row-count', `of ${setup.rows} in ${setup.file}`);
  state = {...counterexample};
  await followAddress();

  const actions = {
    previous: () => openRow(state.row - 1),
    next: () => openRow(state.row + 1),
    counterexample: showCounterexample,
    reset,
    copy: copyCommand,
    save,
    find: zoomToFault,
  };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = reporting(action);
  rowInput.onchange = reporting(() => openRow(Number(rowInput.value)));
  window.onhashchange = reporting(followAddress);
  for (const radio of radios) radio.onchange = () => choose({[radio.name]: radio.value});
  solverMenu.onchange = () => choose({solver: solverMenu.value});
  new ResizeObserver(() => change({})).observe(plane.root);
}

reporting(start)();

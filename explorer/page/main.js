// The page's one loop. A gesture changes the state, the program turns the state into a scene, and
// the pictures, the verdict and the map all follow the latest scene. Nothing here solves anything.

import {allHeadings, readAddress, writeAddress} from './address.js';
import {brief, roundedTo} from './look.js';
import {LiveMap, spanOfFault} from './map.js';
import {Pane} from './pane.js';
import {
  byId, Form, headline, setText, showLegend, showScene, showSummary, showVerdict, verdictText,
} from './panel.js';
import {savePicture} from './picture.js';
import {fittedView, headingPicture, pathPicture, turnedNear} from './plane.js';
import {askFor, askForScene, oneAtATime, Refusal} from './server.js';

/** @typedef {import('./address.js').State} State */
/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./server.js').Fields} Fields */
/** @typedef {import('./server.js').Scene} Scene */

/** @type {State} The appendix of Moon et al. 2023. */
const counterexample = {
  fields: {
    x0: '0', y0: '0', psi0: '0.36', x1: '4.01', y1: '0', psi1: '3.111',
    wind_x: '0', wind_y: '0', airspeed: '1', radius: '1',
  },
  choices: {frame: 'ground', show: 'loss', over: 'headings', solver: 'shkel'},
  row: 1,
  plane: null,
  headings: {x: 0.36, y: 3.111, span: 0.4},
};

/** @type {import('./server.js').Setup} */
let setup;
/** @type {State} */
let state;
/** @type {Form} */
let form;
/** @type {LiveMap} */
let map;
/** @type {Scene | null} The last one that was valid. */
let scene = null;
/** @type {{solver: string, question: string, answer: import('./server.js').Verdict} | null} */
let verdict = null;
/** @type {Point | null} */
let hovered = null;
/** @type {State | null} The last one to which the program gave a scene or a refusal. */
let answered = null;
let isRefused = false;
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

/** The scene's, with what a gesture has changed since, so that handles never lag behind it. */
function latestNumbers() {
  const numbers = {...scene && scene.numbers};
  for (const name of ['x0', 'y0', 'psi0', 'x1', 'y1', 'psi1', 'wind_x', 'wind_y']) {
    const given = isRefused ? NaN : Number(state.fields[name] || NaN);
    numbers[name] = Number.isFinite(given) ? given : numbers[name] || 0;
  }
  return numbers;
}

/** @type {Pane} */
const plane = new Pane(byId('plane'), {
  view: () => state.plane || {x: 0, y: 0, span: 1},
  setView: (view) => change({plane: view}),
  fit: () => change({plane: null}),
  focus: () => [latestNumbers().x1, latestNumbers().y1],
  setFocus: ([x, y]) => edit({x1: roundedTo(x, plane.pixel), y1: roundedTo(y, plane.pixel)}),
  hover: (point) => hover(isOverHeadings() ? null : point),
});
/** @type {Pane} */
const headings = new Pane(byId('headings'), {
  view: () => state.headings,
  setView: (view) => change({headings: view}),
  fit: () => change({headings: allHeadings}),
  focus() {
    const {psi0, psi1} = latestNumbers();
    const {x, y} = state.headings;
    /** @type {Point} */
    const asTyped = [psi0, psi1];
    if (headings.shows(headings.toScreen(asTyped))) return asTyped;
    return [turnedNear(psi0, x), turnedNear(psi1, y)];
  },
  setFocus: ([x, y]) =>
    edit({psi0: roundedTo(x, headings.pixel), psi1: roundedTo(y, headings.pixel)}),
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

/** @param {Refusal | null} refusal */
function showRefusal(refusal) {
  const {field, message} = refusal || {field: '', message: ''};
  isRefused = refusal !== null;
  form.blame(field, message);
  if (refusal && !form.names.includes(field)) notify(message);
  for (const id of ['answers', 'panes']) byId(id).classList.toggle('stale', isRefused);
  for (const id of ['copy', 'save', 'find']) byId(id).toggleAttribute('disabled', isRefused);
  // A bad row of a file has nothing to do with the last scene, unlike a half-typed number.
  document.body.classList.toggle('blank', isRefused && !state.plane);
}

/** @type {(before: Scene, after: Scene) => boolean} */
const losesAPose = (before, after) => [0, 1].some((pose) => {
  const [was, is] = [before, after].map(({numbers}) =>
    plane.shows(plane.toScreen([numbers[`x${pose}`], numbers[`y${pose}`]])));
  return was && !is;
});

const updateScene = oneAtATime(async () => {
  const [asked, before] = [state, scene];
  const keepsView = answered !== null && answered.plane === asked.plane;
  try {
    scene = await askForScene(sceneQuery(asked.fields));
    showRefusal(null);
    showScene(scene);
    const needsFit = !state.plane || (keepsView && before && losesAPose(before, scene));
    if (needsFit && asked === state) change({plane: fittedView(plane, scene)});
    if (!needsFit) followScene(scene);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showRefusal(error);
  }
  answered = asked;
  redraw();
});

/** @param {Scene} latest */
function followScene({fields}) {
  const {show, solver} = state.choices;
  const {box, width, height} = mapPane();
  const query = mapQuery(fields, show === 'loss' ? solver : '');
  map.show({query, show, box, size: [width, height]});
  if (solver) verdictWorkers[solver]();
}

/** @type {Record<string, () => Promise<void>>} By solver, so that none holds up another. */
const verdictWorkers = {};
const verdictQuestion = () =>
  JSON.stringify([state.choices.solver, state.choices.frame, scene && scene.fields]);

/** @type {(cause: string, description: string) => import('./server.js').Verdict} */
const noVerdict = (cause, description) =>
  ({cause, description, meaning: '', fault: false, word: '', track: []});

/** @param {string} solver */
async function updateVerdict(solver) {
  if (!scene || solver !== state.choices.solver) return;
  if (!verdict || verdict.solver !== solver) showVerdict(noVerdict('asking…', ''));
  const question = verdictQuestion();
  const answer = await askFor('verdict', sceneQuery(scene.fields))
    .catch((error) => noVerdict('no verdict', error.message));
  if (solver !== state.choices.solver) return;
  verdict = {solver, question, answer};
  showVerdict(answer);
  redraw();
}

const currentVerdict = () =>
  verdict && verdict.question === verdictQuestion() ? verdict.answer : null;

function showReadout() {
  setText('readout', (hovered && map.describe(hovered)) || (map.finished ? '' : 'filling in…'));
}

function draw() {
  const judged = currentVerdict();
  const awaitsVerdict = state.choices.solver !== '' && !judged;
  const isBusy = answered !== state || (!isRefused && (awaitsVerdict || !map.finished));
  document.body.setAttribute('aria-busy', String(isBusy));
  byId('verdict').classList.toggle('stale', awaitsVerdict);
  if (!scene || !state.plane) return;
  plane.clear();
  headings.clear();
  const pathPoints = scene.best ? scene.best.track : [];
  map.draw(mapPane(), isOverHeadings() ? [headings.owner.focus()] : pathPoints);
  drawPaths({...scene, numbers: latestNumbers()}, judged ? judged.track : []);
  if (isOverHeadings()) drawHeadings();
  showSummary(scene, judged ? judged.cause : '');
  showLegend(map.legend());
  showReadout();
}

function redraw() {
  document.body.setAttribute('aria-busy', 'true');
  cancelAnimationFrame(frameRequest);
  frameRequest = requestAnimationFrame(draw);
}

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
  byId('row-id').title = id;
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
  if (!given) {
    await reset();
    return;
  }
  state = given;
  choose({});
  await showRow(given.row);
}

async function zoomToFault() {
  if (!scene) return;
  const [pane, asked] = [mapPane(), state];
  const [x, y] = pane.owner.focus();
  const widest = isOverHeadings() ? allHeadings.span : fittedView(plane, scene).span;
  notify('Looking for the fault…');
  const span = await spanOfFault(mapQuery(scene.fields, state.choices.solver), [x, y], widest);
  if (state.fields !== asked.fields || state.choices !== asked.choices) {
    notify('');
    return;
  }
  notify(span ? `The view is now ${brief(span, 2)} ${isOverHeadings() ? 'rad' : 'm'} across.` :
    'On this map the fault has no width that doubles can show.');
  if (span) pane.owner.setView({x, y, span});
  choose({show: 'loss'});
}

async function copyCommand() {
  if (!scene) return;
  const {command} = scene;
  const copied = await navigator.clipboard.writeText(command).then(() => true, () => false);
  notify(`${copied ? 'Copied' : 'Copy this'}: ${command}`);
}

function save() {
  if (!scene) return;
  const judged = currentVerdict();
  const frame = state.choices.frame === 'air' ? 'through the air' : 'over the ground';
  savePicture(isOverHeadings() ? [plane.canvas, headings.canvas] : [plane.canvas], map.legend(), [
    `${headline(scene)}, drawn ${frame}.`,
    ...judged ? [`Beside it, ${solverMenu.selectedOptions[0].text}. ${verdictText(judged)}`] : [],
    scene.command,
  ]);
}

function showCounterexample() {
  change({...counterexample, row: state.row});
  notify('The table of Shkel and Lumelsky leaves LSR out of cell a12, and here LSR is the ' +
    'fastest. The map shows the headings at which that table loses. Put “corrected” beside it, ' +
    'and the loss is gone.');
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
  map = new LiveMap(setup, redraw, notify);
  solverMenu.append(new Option('no other solver', ''));
  for (const {id, label} of setup.solvers) {
    solverMenu.append(new Option(label, id));
    verdictWorkers[id] = oneAtATime(() => updateVerdict(id));
  }
  byId('file').hidden = !setup.file;
  setText('row-count', `of ${setup.rows}`);
  if (setup.file) document.title = byId('file').title = `${setup.file} – ${document.title}`;
  state = {fields: {}, choices: {}, row: 1, plane: null, headings: allHeadings};
  await followAddress();

  const actions = {
    previous: () => openRow(state.row - 1),
    next: () => openRow(state.row + 1),
    counterexample: showCounterexample,
    reset,
    copy: copyCommand,
    save,
    find: zoomToFault,
    dismiss: () => notify(''),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = reporting(action);
  rowInput.onchange = reporting(() => openRow(Number(rowInput.value)));
  window.onhashchange = reporting(followAddress);
  for (const radio of radios) radio.onchange = () => choose({[radio.name]: radio.value});
  solverMenu.onchange = () => choose({solver: solverMenu.value});
  new ResizeObserver(() => change({})).observe(plane.root);
}

reporting(start)();

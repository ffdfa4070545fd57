// The two pictures and their handles: the paths in the plane, and the problem among all headings.

import {accent, brief, ink, lineOf, roundedTo, soft, solverLine} from './look.js';
import {distance} from './pane.js';
import {ahead, drawArrow, drawAxes, drawDot, drawLabel, drawTrack, finish} from './strokes.js';

/** @typedef {import('./server.js').Point} Point */
/** @typedef {import('./server.js').Scene} Scene */
/** @typedef {import('./server.js').Fields} Fields */
/** @typedef {import('./pane.js').Pane} Pane */

// In pixels.
const arrowLength = 52;

/** @type {(angle: number, centre: number) => number} The same angle, nearest to `centre`. */
export const turnedNear = (angle, centre) =>
  angle - 2 * Math.PI * Math.round((angle - centre) / (2 * Math.PI));

/** @param {Pane} pane @param {import('./server.js').Algorithm1} algorithm */
function drawAlgorithm(pane, {circle, drift, segments, transitions}) {
  drawTrack(pane, circle, {colour: soft, dashes: [2, 4]});
  for (const top of circle.slice(0, 1).map((point) => pane.toScreen(point))) {
    if (pane.shows(top)) drawLabel(pane.pen, '4R', top);
  }
  drawTrack(pane, drift, {colour: accent, dashes: [7, 4]});
  drawTrack(pane, segments[segments.length - 1].track, {colour: `${accent}40`, width: 7});
  const [goal, far] = drift.map((point) => pane.toScreen(point));
  if (pane.shows(goal) && distance(goal, far) > 0) {
    const upwind = Math.atan2(goal[1] - far[1], far[0] - goal[0]);
    const beside = ahead(goal, upwind, Math.min(pane.width, pane.height) * 0.36);
    drawLabel(pane.pen, 'drift', ahead(beside, upwind + Math.PI / 2, 20), {colour: accent});
  }
  for (const place of transitions.map((point) => pane.toScreen(point))) {
    if (pane.shows(place)) drawDot(pane.pen, place, 3.5, '#fff', accent);
  }
}

/**
 * @param {Pane} pane
 * @param {string} name
 * @param {number} index The digit in its fields' names.
 * @param {(fields: Fields) => void} edit
 * @returns {(scene: Scene) => void} Draws it.
 */
function addPose(pane, name, index, edit) {
  const [x, y, psi] = ['x', 'y', 'psi'].map((letter) => `${letter}${index}`);
  /** @type {Point} */
  let place = [0, 0];
  let heading = 0;
  const turnTo = (/** @type {number} */ angle) => {
    heading = turnedNear(angle, 0);
    edit({[psi]: roundedTo(heading, 0.01)});
  };
  const placeBody = pane.addHandle(name, (to) => {
    const [east, north] = pane.fromScreen(to).map((value) => roundedTo(value, pane.pixel));
    edit({[x]: east, [y]: north});
  });
  const placeNose = pane.addHandle(`${name}-heading`,
    (to) => turnTo(Math.atan2(place[1] - to[1], to[0] - place[0])),
    (right, down) => turnTo(heading - (right + down) / 100));
  return ({numbers, fields}) => {
    const free = fields[psi] === 'free';
    place = pane.toScreen([numbers[x], numbers[y]]);
    heading = numbers[psi];
    placeBody(place);
    placeNose(free ? null : ahead(place, heading, arrowLength - 6));
    if (!pane.shows(place)) return;
    if (!free) drawArrow(pane.pen, place, heading, arrowLength);
    drawDot(pane.pen, place, 6.5, index ? '#fff' : ink, index ? ink : '#fff');
    const below = Math.sin(heading) > 0 ? 19 : -19;
    drawLabel(pane.pen, name, [place[0], place[1] + below], {colour: ink, bold: true});
  };
}

/**
 * A dial whose radius is the airspeed.
 * @param {Pane} pane
 * @param {(fields: Fields) => void} edit
 * @returns {(scene: Scene) => void} Draws it.
 */
function addWind(pane, edit) {
  let dialRadius = 1;
  /** @type {() => Point} */
  const centre = () => [pane.width - dialRadius - 12, pane.height - dialRadius - 62];
  let perPixel = 1;
  const placeTip = pane.addHandle('wind', (to) => {
    const [x, y] = centre();
    const pixels = distance([x, y], to);
    // Still air is easy to hit, and a wind beyond the airspeed has to be typed.
    const scale = pixels < 1.5 ? 0 : perPixel * Math.min(1, 0.95 * dialRadius / pixels);
    const speed = (/** @type {number} */ run) => roundedTo(run * scale, perPixel / 4);
    edit({wind_x: speed(to[0] - x), wind_y: speed(y - to[1])});
  });
  return ({numbers: {wind_x: x, wind_y: y, airspeed}}) => {
    dialRadius = pane.width < 450 ? 28 : 44;
    perPixel = airspeed / dialRadius;
    const [speed, direction] = [Math.hypot(x, y), Math.atan2(y, x)];
    const length = Math.min(speed / perPixel, dialRadius + 6);
    drawDot(pane.pen, centre(), dialRadius, '#ffffffd8', '#1d232930');
    drawDot(pane.pen, centre(), 3, accent);
    drawArrow(pane.pen, centre(), direction, length, accent);
    drawLabel(pane.pen, speed ? `wind ${brief(speed, 3)} m/s` : 'still air',
      [pane.width - 10, centre()[1] + dialRadius + 11], {colour: accent, align: 'right'});
    placeTip(ahead(centre(), direction, length));
  };
}

/**
 * @param {Pane} pane
 * @param {(fields: Fields) => void} edit
 * @returns {(scene: Scene, solversTrack: Point[]) => void} Draws the picture.
 */
export function pathPicture(pane, edit) {
  const poses = ['start', 'goal'].map((name, index) => addPose(pane, name, index, edit));
  const parts = [...poses, addWind(pane, edit)];
  return (scene, solversTrack) => {
    const {best, fields} = scene;
    drawAxes(pane, ['x', 'y'], 'm');
    if (scene.algorithm) drawAlgorithm(pane, scene.algorithm);
    for (const {word, track} of scene.words) {
      if (!best || word !== best.word) drawTrack(pane, track, {...lineOf(word), width: 1.5});
    }
    if (best) {
      drawTrack(pane, best.track, {colour: lineOf(best.word).colour, width: 4.5, halo: true});
      // Through the air the path ends where the goal has drifted to.
      const end = pane.toScreen(best.end);
      const goal = pane.toScreen([Number(fields.x1), Number(fields.y1)]);
      if (pane.shows(end) && distance(end, goal) > 12) {
        drawArrow(pane.pen, end, best.heading, 30, accent);
        drawDot(pane.pen, end, 5, accent);
        drawLabel(pane.pen, 'they meet', [end[0], end[1] + (Math.sin(best.heading) > 0 ? 17 : -17)],
          {colour: accent});
      }
    }
    drawTrack(pane, solversTrack, {...solverLine, width: 1.5});
    for (const draw of parts) draw(scene);
  };
}

/**
 * @param {Pane} pane
 * @returns {() => void} Draws the picture.
 */
export function headingPicture(pane) {
  const placeMark = pane.addHandle('both-headings',
    (to) => pane.owner.setFocus(pane.fromScreen(to)));
  return () => {
    drawAxes(pane, ['start heading', 'goal heading'], 'rad');
    const place = pane.toScreen(pane.owner.focus());
    placeMark(place);
    if (!pane.shows(place)) return;
    pane.pen.beginPath();
    pane.pen.arc(...place, 8, 0, 2 * Math.PI);
    finish(pane.pen, {colour: ink, width: 2, halo: true});
  };
}

/**
 * @param {Pane} pane
 * @param {Scene} scene
 * @returns {import('./address.js').View} One that holds the poses and the best path.
 */
export function fittedView(pane, {numbers: {x0, y0, x1, y1, radius}, best}) {
  const room = 3 * radius;
  const points = [[x0 - room, y0 - room], [x0 + room, y0 + room], [x1, y1]];
  points.push(...best ? best.track : []);
  const [[x, wide], [y, high]] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, top] = [Math.min(...values), Math.max(...values)];
    return [(low + top) / 2, 1.2 * (top - low) + room];
  });
  const shorter = Math.min(pane.width, pane.height);
  return {x, y, span: shorter * Math.max(wide / pane.width, high / pane.height)};
}

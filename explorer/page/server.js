// What the program answers, and how to ask it. The other side is explorer/explorer.cpp.

/** @typedef {[number, number]} Point */
/** @typedef {{left: number, right: number, bottom: number, top: number}} Box */
/** @typedef {Record<string, string>} Fields A request's terms as text, by their column names. */
/**
 * @typedef {object} Setup
 * @property {{id: string, label: string, is_program: boolean}[]} solvers
 * @property {string} solver The one that the command line chose, or empty.
 * @property {string} file
 * @property {number} rows
 * @property {string[]} words Indexed by a map's codes, as `causes` is.
 * @property {{name: string, meaning: string}[]} causes
 * @property {{name: string, unit: string, help: string}[]} terms The further terms of a request.
 * @property {number} most_cells In one piece of a map.
 * @property {number} longest_side
 */
/** @typedef {{id: string, fields: Fields, fault: string}} Row */
/** @typedef {{word: string, time: number | null, track: Point[]}} Path */
/**
 * @typedef {object} DriftSegment
 * @property {number} from
 * @property {number | null} to
 * @property {number} closest In radii.
 * @property {number | null} aircraft_time
 * @property {number | null} goal_time
 * @property {Point[]} track
 */
/**
 * @typedef {object} Algorithm1
 * @property {string} cell Empty if the table does not apply.
 * @property {string} decision The row that applies, or why none does.
 * @property {string} tries
 * @property {DriftSegment[]} segments Those that it examined. The last one decided.
 * @property {Point[]} transitions
 * @property {Point[]} drift
 * @property {Point[]} circle
 */
/**
 * @typedef {object} Scene
 * @property {Fields} fields
 * @property {Record<string, number>} numbers The fields, as `askForScene` reads them.
 * @property {(Path & {time: number, end: Point, heading: number}) | null} best
 * @property {Path[]} words
 * @property {string[]} remarks
 * @property {{name: string, words: string}[]} cells
 * @property {string} table_owner
 * @property {Algorithm1 | null} algorithm
 * @property {string} command
 */
/**
 * @typedef {object} Verdict
 * @property {string} cause
 * @property {string} meaning
 * @property {boolean} fault
 * @property {string} description
 * @property {string} word Empty if the solver gave no path.
 * @property {Point[]} track
 */
/**
 * @typedef {object} Cells
 * @property {Float64Array} values The least time, or the share of it that a solver loses.
 * @property {Uint8Array} words
 * @property {Uint8Array} causes
 * @property {Uint8Array} faults
 */
/** @typedef {Record<string, string | number>} Query */

/** What the program said against a question, and the field that it blames, if any. */
export class Refusal extends Error {
  /** @param {{message: string, field?: string}} reason */
  constructor({message, field = ''}) {
    super(message);
    this.field = field;
  }
}

/**
 * @param {string} name
 * @param {Query} query
 * @returns {Promise<Response>}
 */
async function ask(name, query) {
  const pairs = Object.entries(query).map(([key, value]) => [key, String(value)]);
  const response = await fetch(`${name}?${new URLSearchParams(pairs)}`).catch(() => {
    throw new Refusal({message: 'The program has stopped. Run trochoid explore again.'});
  });
  // The solver is still at work on another question, and the program has waited a while for it.
  if (response.status === 503) return ask(name, query);
  if (response.ok) return response;
  throw new Refusal(await response.json().catch(() => ({message: response.statusText})));
}

/** @type {(name: string, query?: Query) => Promise<any>} */
export const askFor = async (name, query = {}) => (await ask(name, query)).json();

/** @type {(query: Query) => Promise<Scene>} */
export async function askForScene(query) {
  const scene = await askFor('scene', query);
  const numbers = Object.entries(scene.fields).map(([name, text]) => [name, Number(text) || 0]);
  return {...scene, numbers: Object.fromEntries(numbers)};
}

/**
 * @param {Query} query
 * @returns {Promise<Cells>} Fewer than were asked for, if the solver is slow.
 */
export async function askForCells(query) {
  const bytes = await (await ask('map', query)).arrayBuffer();
  const count = bytes.byteLength / 11;
  const codes = (/** @type {number} */ place) => new Uint8Array(bytes, place * count, count);
  const values = new Float64Array(bytes, 0, count);
  return {values, words: codes(8), causes: codes(9), faults: codes(10)};
}

/**
 * Runs one job at a time. Calls made meanwhile become a single further run, so a drag never
 * builds a queue.
 * @param {() => Promise<void>} job
 * @returns {() => Promise<void>}
 */
export function oneAtATime(job) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await job();
      }
    } finally {
      running = false;
    }
  };
}

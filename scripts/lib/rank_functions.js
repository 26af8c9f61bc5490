// Names the functions of a WebAssembly module so that, in the order of their names, each resembles
// those before it. gzip looks back only 32 KB, and so finds far more that is repeated.

import { appendFileSync, readFileSync } from 'node:fs';

import { nameSection, readModule } from './wasm_module.js';

/** Functions are compared by their runs of this many bytes. */
const RUN_BYTES = 6;
/** A run that more functions have is in reach wherever it stands. */
const MOST_USERS = 1000;
const REACH_BYTES = 24_000;
/** Keeps the smallest functions from winning by one run. */
const HANDICAP = 40;

/** @typedef {{ users: Body[], inReach: number }} Run */
/** @typedef {{ index: number, size: number, runs: Run[], weight: number, shared: number }} Body */

/** @param {Buffer[]} codes @returns {Body[]} */
function withRuns(codes) {
  /** @type {Map<number, Run>} */
  const runs = new Map();
  const bodies = codes.map((code, index) => {
    const keys = new Set(Array.from({ length: code.length - RUN_BYTES + 1 }, (_, at) => code.readUIntBE(at, RUN_BYTES)));
    /** @type {Body} */
    const body = { index, size: code.length, runs: [], weight: keys.size + HANDICAP, shared: 0 };
    for (const key of keys) {
      const run = runs.get(key) ?? { users: [], inReach: 0 };
      runs.set(key, run);
      run.users.push(body);
      body.runs.push(run);
    }
    return body;
  });
  for (const body of bodies) body.runs = body.runs.filter(({ users }) => users.length > 1 && users.length <= MOST_USERS);
  return bodies;
}

/** Brings a body into reach, or takes it out. A rare run counts for more. @param {Body} body @param {1 | -1} change */
function move(body, change) {
  for (const run of body.runs) {
    const before = run.inReach;
    run.inReach += change;
    if (before === 0 || run.inReach === 0) run.users.forEach((user) => (user.shared += change / Math.sqrt(run.users.length)));
  }
}

/** Each time, takes the body that has the most in common with those in reach. @param {Body[]} waiting */
function ranks(waiting) {
  const [found, inReach] = [waiting.map(() => 0), /** @type {Body[]} */ ([])];
  for (let rank = 0, bytes = 0; waiting.length > 0; rank++) {
    const best = waiting.reduce((one, other) => (other.shared / other.weight > one.shared / one.weight ? other : one));
    waiting.splice(waiting.indexOf(best), 1);
    found[best.index] = rank;
    inReach.push(best);
    move(best, 1);
    for (bytes += best.size; bytes > REACH_BYTES && inReach.length > 1; inReach.shift()) {
      move(inReach[0], -1);
      bytes -= inReach[0].size;
    }
  }
  return found;
}

const file = process.argv[2];
const { bodies, imported } = readModule(readFileSync(file));
const names = ranks(withRuns(bodies)).map((rank) => `f${String(rank).padStart(6, '0')}`);
appendFileSync(file, nameSection(names, imported));

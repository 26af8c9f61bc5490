// How long the fullest preview takes to paint, and whether a still one is painted at all.

import { setTimeout as sleep } from 'node:timers/promises';

import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';
import { spread } from './support/figures.js';
import { timePaints } from './support/page.js';

const SECONDS = 15;

/** Both lines full of digits, all lit, of which the first row ends in `message`. */
function fullestProject(message) {
  const zones = [0, 1, 2, 3, 4, 5, 6, 7].map((id) => ({
    id,
    name: `Row ${id + 1}`,
    line: 1 + (id >> 2),
    start: (id % 4) * 40,
    part: { cells: { kind: 'seven', count: 40 } },
    row: id,
  }));
  const entry = (id) => ({ message: id === 0 ? '8.'.repeat(38) + message : '8.'.repeat(40) });
  const contents = Object.fromEntries(zones.map(({ id }) => [id, { entries: [entry(id)] }]));
  const displays = [{ id: 1, name: 'Full', device: { dca2x16: { zones } }, contents, brightness: 100 }];
  return JSON.stringify({ format: 'glowline-project', version: 1, project: { name: 'Full', displays } });
}

async function paintsOf(message, deviceScaleFactor) {
  return withCleanUp(async (t) => {
    const app = await openApp(t, { before: timePaints, deviceScaleFactor });
    await app.openTab('Project');
    await app.upload('Import…', 'full.json', fullestProject(message));
    await app.shows(/^Full/);
    await sleep(5000);
    await app.page.evaluate(() => (window.paints = []));
    await sleep(SECONDS * 1000);
    return app.page.evaluate(() => window.paints);
  });
}

for (const scale of [1, 2]) console.log(`320 lit cells at ${scale}×: ${spread(await paintsOf('{time ss}', scale))}`);
console.log(`paints of a still picture in ${SECONDS} s: ${(await paintsOf('8.8.', 1)).length}`);

// A colour panel on a model of WLED, through real Web Serial: how many frames arrive, and how long a
// large one takes to compute and to paint.

import { setTimeout as sleep } from 'node:timers/promises';

import { projectJson } from '../../tests/e2e/support/command.js';
import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';
import { startModel } from '../../tests/e2e/support/model.js';
import { Wled } from '../../tests/e2e/support/receivers.js';
import { spread } from './support/figures.js';
import { timePaints } from './support/page.js';

const SECONDS = 20;
const TEXT = 'The quick brown fox jumps over the lazy dog. '.repeat(8);

async function connect(t, wled, baud, message, options) {
  const unit = await startModel(t, wled);
  const app = await openApp(t, { path: '?device=adalight', units: [unit], ...options });
  await app.drop('panel.json', projectJson([['Panel', { adalight: { 'fastest-baud': baud } }, message]]));
  await app.shows(/^Panel/);
  await app.connect();
  await app.reports(new RegExp(`at ${baud} baud$`));
  await sleep(2000);
  return { app, unit };
}

/** Runs in the page. The time from the app's alarm to its writing of a frame. */
function timeFrames() {
  window.computed = [];
  let rangAt;
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', () => ((rangAt = performance.now()), setTimeout(() => (rangAt = undefined))));
    }
  };
  const { write } = WritableStreamDefaultWriter.prototype;
  WritableStreamDefaultWriter.prototype.write = function (bytes) {
    if (bytes.length > 6000 && rangAt) window.computed.push(performance.now() - rangAt);
    return write.call(this, bytes);
  };
}

for (const baud of [115200, 460800]) {
  await withCleanUp(async (t) => {
    const { unit } = await connect(t, new Wled(), baud, `{speed 100}{colour rainbow}${TEXT}`);
    const before = await unit.control('state');
    await sleep(SECONDS * 1000);
    const frames = ((await unit.control('state')).frames - before.frames) / SECONDS;
    const limit = baud / 10 / (6 + 3 * 256 + 4);
    console.log(`32 × 8 at ${baud} baud: ${frames.toFixed(1)} frames a second; the wire allows ${limit.toFixed(1)}`);
  });
}

for (const deviceScaleFactor of [1, 2]) {
  await withCleanUp(async (t) => {
    const message = `{speed 10}{font large}{colour rainbow}${TEXT}{new line}{colour cyan}{icon heartbeat}${TEXT}`;
    const before = `(${timePaints})(); (${timeFrames})();`;
    const { app } = await connect(t, new Wled({ columns: 64, rows: 32 }), 921600, message, { before, deviceScaleFactor });
    await app.page.evaluate(() => (window.computed.length = window.paints.length = 0));
    await sleep(SECONDS * 1000);
    const [computed, painted] = await app.page.evaluate(() => [window.computed, window.paints]);
    console.log(`64 × 32 at ${deviceScaleFactor}×, computed: ${spread(computed)}; painted: ${spread(painted)}`);
  });
}

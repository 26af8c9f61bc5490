// From a key going down on the operator's screen to its effect arriving at the far end of the port.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { eventually, openApp, startEmulator, withCleanUp } from '../../tests/e2e/support/index.js';
import { isRoutine } from './support/dca2x16.js';
import { spread } from './support/figures.js';

const PRESSES = 60;
/** A routine read of a whole line keeps the link busy for about 30 ms. */
const BUSY_MS = 35;

await withCleanUp(async (t) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '0101', '--area2', '0101']);
  const app = await openApp(t, { units: [unit] });
  await app.press('Nothing yet', 'Open Basketball', 'Run');
  await app.connect();
  await app.page.evaluate(() =>
    addEventListener('keydown', ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp), true),
  );

  async function measure(name, prepare) {
    const delays = { idle: [], busy: [] };
    for (let press = 0; press < PRESSES; press++) {
      const key = await prepare();
      await sleep(900 + ((press * 37) % 100));
      await app.page.keyboard.press(key);
      const pressedAt = await app.page.evaluate(() => window.pressedAt);
      const arrival = await eventually(() => {
        const write = unit.writes.find(({ at, bytes }) => at > pressedAt && !isRoutine(bytes));
        assert.ok(write);
        return write.at;
      });
      const busy = unit.writes.some(({ at }) => at > pressedAt - BUSY_MS && at < pressedAt);
      delays[busy ? 'busy' : 'idle'].push(arrival - pressedAt);
    }
    for (const [link, samples] of Object.entries(delays)) {
      if (samples.length > 0) console.log(`${name} to wire, link ${link}: ${spread(samples)}`);
    }
  }

  await measure('action', () => 'q');
  await measure('notification', async () => {
    for (const dismiss of await app.button('Dismiss the notification').all()) await dismiss.click();
    await app.field('Notification').fill('TIME OUT');
    return 'Enter';
  });
});

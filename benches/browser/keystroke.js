// From a key going down in the page to its character arriving at the far end of the port.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { eventually, openApp, startEmulator, withCleanUp } from '../../tests/e2e/support/index.js';
import { spread } from './support/figures.js';

const KEYS = 100;
const ESC = 0x1b;
/** A routine read of a whole line keeps the link busy for about 30 ms. */
const BUSY_MS = 35;

await withCleanUp(async (t) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '0102']);
  const app = await openApp(t, { units: [unit] });
  await app.connect();
  await app.message.fill('A');
  await app.message.evaluate((box) =>
    box.addEventListener('keydown', ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp)),
  );

  const delays = { idle: [], busy: [] };
  for (let press = 0; press < KEYS; press++) {
    const letter = 'KLMNOPQ'[press % 7];
    await app.message.selectText();
    await sleep(300 + ((press * 37) % 100));
    const earlier = unit.writes.length;
    await app.page.keyboard.press(letter);
    const arrival = await eventually(() => {
      const text = unit.writes.slice(earlier).find(({ bytes }) => bytes[0] !== ESC && bytes.includes(letter));
      assert.ok(text);
      return text.at;
    });
    const pressedAt = await app.page.evaluate(() => window.pressedAt);
    const busy = unit.writes.some(({ at }) => at > pressedAt - BUSY_MS && at < pressedAt);
    delays[busy ? 'busy' : 'idle'].push(arrival - pressedAt);
  }
  for (const [link, samples] of Object.entries(delays)) {
    if (samples.length > 0) console.log(`keystroke to wire, link ${link}: ${spread(samples)}`);
  }
});

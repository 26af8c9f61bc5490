// From a key going down in the page to its character arriving at the far end of the port.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { eventually, openApp, startEmulator, withCleanUp } from '../../tests/e2e/support/index.js';
import { spread } from './support/figures.js';

const KEYS = 100;
const ESC = 0x1b;

await withCleanUp(async (t) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '0102']);
  const app = await openApp(t, { units: [unit] });
  await app.connect();
  await app.message.fill('A');
  await app.message.evaluate((box) =>
    box.addEventListener('keydown', ({ timeStamp }) => (window.pressedAt = performance.timeOrigin + timeStamp)),
  );

  const delays = [];
  for (let press = 0; press < KEYS; press++) {
    const letter = 'KLMNOPQ'[press % 7];
    await app.message.selectText();
    await sleep(300 + ((press * 37) % 100));
    unit.writes.length = 0;
    await app.page.keyboard.press(letter);
    const arrival = await eventually(() => {
      const text = unit.writes.find(({ bytes }) => bytes[0] !== ESC && bytes.includes(letter));
      assert.ok(text);
      return text.at;
    });
    delays.push(arrival - (await app.page.evaluate(() => window.pressedAt)));
  }
  console.log(`keystroke to wire: ${spread(delays)}`);
});

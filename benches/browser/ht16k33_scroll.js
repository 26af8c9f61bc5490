// The whole way, on real time: the app, Web Serial, and the real StandardFirmata in avr8js.
// The simulated AVR needs a core to itself; if it falls behind, so does the figure.

import { setTimeout as sleep } from 'node:timers/promises';

import { startArduino } from '../../tests/e2e/arduino/index.js';
import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';

const SECONDS = 10;

await withCleanUp(async (t) => {
  const arduino = await startArduino(t, '2.5', ['70', '71', '72', '73']);
  const app = await openApp(t, { path: '?device=ht16k33', units: [arduino] });
  await app.openTab('Modules');
  await app.button('50 × 7 sign').click();
  await app.field('Columns used').fill('64');
  await app.openTab('Display');
  await app.message.fill(`{speed 100}{pause 0s}${'The quick brown fox jumps over the lazy dog. '.repeat(8)}`);
  await app.connect();
  await sleep(1000);

  const before = await arduino.control('frames');
  await sleep(SECONDS * 1000);
  const rate = ((await arduino.control('frames')) - before) / SECONDS;
  console.log(`Four 16x8 matrices, text, through the real firmware: ${rate.toFixed(1)} frames a second`);
});
